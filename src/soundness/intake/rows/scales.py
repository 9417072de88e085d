"""From the units that a file states to the factor and the currency of a series."""

from dataclasses import replace
from typing import TypeVar

from soundness.intake.issues import InputError
from soundness.intake.methodology.catalogue import Catalogue
from soundness.intake.methodology.names import Meaning
from soundness.intake.values.units import NO_UNIT, Unit

# Bank amounts are kept in thousands, as supervisory returns give them, and country amounts in millions.
AMOUNT_UNIT = {"bank": 1e3, "country": 1e6}
T = TypeVar("T", str, float)


def in_unit(
    code: str, meaning: Meaning, catalogue: Catalogue, of_series: Unit, shared: tuple[Unit, ...], of_table: Unit
) -> Meaning | None:
    """The meaning once its units are honoured, or None where they show the series to be something else.

    A unit shared by a row, a heading or the table holds only for the measures that it suits. The table's gives way
    to any other.
    """
    kind = catalogue.measures[meaning.measure]["unit"]
    own, meaning = [meaning.unit, of_series], replace(meaning, unit=NO_UNIT)
    if kind == "amount":
        stated = [*own, *shared]
        currency = _agreed(code, [unit.currency for unit in stated]) or of_table.currency
        meaning = replace(meaning, currency=currency)
    if meaning.is_scale_declared:
        return meaning
    if kind in ("percent", "basis_points"):
        rate = _agreed(code, [unit.rate for unit in own])
        if rate is None and any((unit.multiple or 1) != 1 or unit.is_money for unit in own):
            return None
        rate = rate or next((unit.rate for unit in shared if unit.rate), of_table.rate)
        return replace(meaning, scale=rate * (100 if kind == "basis_points" else 1)) if rate else meaning
    if any(unit.rate for unit in own):
        return None
    if kind != "amount":
        return replace(meaning, scale=_agreed(code, [unit.multiple for unit in own]) or meaning.scale)
    multiple = _agreed(code, [unit.multiple for unit in stated])
    if multiple is None and meaning.scale == 1:
        multiple = of_table.multiple or (1 if any(unit.is_money for unit in (*stated, of_table)) else None)
    return replace(meaning, scale=multiple / AMOUNT_UNIT[catalogue.level], is_unit_known=True) if multiple else meaning


def _agreed(code: str, stated: list[T | None]) -> T | None:
    found = list(dict.fromkeys(filter(None, stated)))
    if len(found) > 1:
        first, second = (item if isinstance(item, str) else f"{item:,.10g}" for item in found[:2])
        raise InputError(
            f"The header and the row give different units, {first} and {second}. Correct one, or map the column of "
            "units to ignore in methodology/column_mappings.csv.",
            column=code,
        )
    return found[0] if found else None
