"""The ECB/ESRB crises database and Laeven and Valencia's systemic banking crises."""

import re

from soundness.intake.formats.sheets import Labels, Table, squash
from soundness.intake.layouts.base import Context, Layout, Records


def _column(table: Table, beginning: str) -> Labels | None:
    """Headers gain words and footnote marks from one vintage to the next."""
    found = [at for at, header in enumerate(table.headers) if squash(header).startswith(squash(beginning))]
    return table.at(found[0]) if found else None


def _date(text: str) -> str:
    text = re.sub(r"(\s*\d{1,2}/|\*+)+$", "", re.sub(r"^(\d{4})(\d{1,2}/)", r"\1 \2", text))
    return "" if squash(text) in ("", "ongoing", "na") else text


def _records(table: Table, left_out: Labels | None) -> Records:
    start, end = _column(table, "start"), _column(table, "end")
    assert start is not None and end is not None
    return Records(
        table, {"country": table.labels("Country"), "start": start.map(_date), "end": end.map(_date)}, left_out
    )


def _esrb(table: Table, context: Context) -> Records:
    relevant = _column(table, "Macropru relevant") or table.constant("1")
    reason = "are not both banking crises and macroprudentially relevant; their countries count as covered"
    left_out = table.labels("Banking").join(
        relevant, lambda *flags: "" if all(flag in ("1", "1.0") for flag in flags) else reason
    )
    systemic = _column(table, "Systemic crisis") or table.constant("1")
    return _records(
        table, left_out.join(systemic, lambda why, flag: why or ("are not systemic" if flag in ("0", "0.0") else ""))
    )


def _has(table: Table, *beginnings: str) -> bool:
    found = [squash(header) for header in table.headers]
    return table.has("Country") and all(any(name.startswith(squash(start)) for name in found) for start in beginnings)


LAYOUTS = [
    Layout(
        "ECB/ESRB crises database",
        "esrb",
        "crises",
        lambda table, _: _has(table, "Start date", "End of crisis management") and table.has("Banking"),
        _esrb,
    ),
    Layout(
        "Laeven and Valencia crisis list",
        "laeven_valencia",
        "crises",
        lambda table, _: _has(table, "Start", "End", "Output loss"),
        lambda table, _: _records(table, None),
    ),
]
