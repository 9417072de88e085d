"""A query's result as columns, which take a fraction of the room of rows. templates/data.js unpacks them."""

from datetime import date
from typing import Any

from soundness.report.marts import Marts

Packed = dict[str, Any]
# A period travels as 4 * year + (0 to 3).
QUARTER = "(4 * year({0}) + quarter({0}) - 1)".format


def packed(marts: Marts, query: str) -> Packed:
    """A column of nulls is left out, and repeated text is listed once."""
    columns = marts.columns(query)
    return {
        "length": len(next(iter(columns.values()), [])),
        "columns": {name: found for name, values in columns.items() if (found := _column(name, values))},
    }


def _column(name: str, values: list[Any]) -> list[Any] | Packed | None:
    first = next((value for value in values if value is not None), None)
    if first is None:
        return None
    if isinstance(first, str):
        words = {word: at for at, word in enumerate(dict.fromkeys(values))}
        is_repeated = 2 * len(words) < len(values)
        return {"words": list(words), "at": [words[value] for value in values]} if is_repeated else values
    if isinstance(first, date) and name.endswith(("period", "_end", "_since")):
        return [value and 4 * value.year + (value.month - 1) // 3 for value in values]
    if isinstance(first, bool):
        return [None if value is None else int(value) for value in values]
    if isinstance(first, float):
        return [value and (round(value) if abs(value) >= 1e4 else float(f"{value:.5g}")) for value in values]
    return values
