"""OECD Data Explorer: its workbooks, and SDMX-CSV.

A series is known by its measure and unit, and its transformation if it has one: `Share prices | Index`, `SHARE | IX`.
"""

import re
from functools import reduce

import pyarrow as pa

from soundness.intake.formats.sheets import Labels, Table, squash
from soundness.intake.layouts.base import (
    Context,
    Figures,
    Layout,
    multiplier_in_words,
    one_period_per_column,
    period_headers,
    sdmx_dataflow,
    sdmx_figures,
    sdmx_labels,
)
from soundness.intake.values.units import parse_unit

_AREA, _MEASURE, _UNIT, _CHANGE = "referencearea", "measure", "unitofmeasure", "transformation"
_DIMENSIONS = {_AREA, _MEASURE, _UNIT, _CHANGE, "unitmultiplier", "frequencyofobservation"}
_NONE = {"", "_Z", "N", "Not applicable", "Non transformed data"}


def _dimension(name: str) -> str:
    return squash(name).removeprefix("combined")


def _facts(cells: list[str]) -> dict[str, str]:
    """From cells such as 'Unit of measure: Percent per annum'."""
    pairs = (cell.partition(":") for cell in cells)
    return {_dimension(name): value.strip() for name, _, value in pairs if value and _dimension(name) in _DIMENSIONS}


def _series(measure: str, unit: str, change: str) -> str:
    """The workbooks add the base year and the adjustment to a unit."""
    kind, *more = (part.strip() for part in unit.split(","))
    changes = [part for part in (change, *more) if part not in _NONE and re.search(r"(?i)growth|change|^G\w$", part)]
    return " | ".join(filter(None, (measure, kind, *changes)))


def _is_workbook(table: Table, context: Context) -> bool:
    is_titled = any(map(_facts, table.above))
    return is_titled and table.find("Reference area", "Time period") is not None and bool(period_headers(table))


def _workbook(table: Table, context: Context) -> Figures:
    """A dimension is fixed in a title, heads a block of rows, or has a column, which the second row may name."""
    first = period_headers(table)[0]
    table = table.with_merges_filled(range(first))
    facts = {name: value for line in table.above for name, value in _facts(line).items()}
    names = [_dimension(header) for header in table.headers[:first]]
    rows = []
    for line in table.body.lines(0, len(table)):
        keys = [cell.lstrip("· ") for cell in line[:first]]
        if not any(line[first:]) and _DIMENSIONS & set(map(_dimension, keys)):
            names = list(map(_dimension, keys))
        facts |= _facts(keys)
        is_heading = bool(_facts(keys)) or not any(keys) or keys[0][:1] == "©" or "©" in "".join(keys)
        rows.append(None if is_heading else facts | {name: key for name, key in zip(names, keys, strict=True) if key})
    table = table.where(pa.array([row is not None for row in rows], pa.bool_()).to_numpy(zero_copy_only=False))

    def labels(name: str) -> Labels:
        return Labels.of(pa.chunked_array([[row.get(name, "") for row in rows if row is not None]], pa.string()))

    keys_of_rows = reduce(lambda key, part: key.join(part, "{}\t{}".format), map(labels, (_MEASURE, _UNIT, _CHANGE)))
    multiples = labels("unitmultiplier").join(
        labels(_UNIT),
        lambda given, unit: given or next((part for part in unit.split(",") if parse_unit(part).multiple), ""),
    )
    series = keys_of_rows.map(lambda key: _series(*key.split("\t")))
    return Figures(table, one_period_per_column(table, labels(_AREA), series, multiples))


def _sdmx(table: Table, context: Context) -> Figures:
    parts = (sdmx_labels(table, name) for name in ("MEASURE", "UNIT_MEASURE", "TRANSFORMATION"))
    series = reduce(lambda key, part: key.join(part, "{}\t{}".format), parts).map(lambda key: _series(*key.split("\t")))
    return sdmx_figures(
        table, sdmx_labels(table, "REF_AREA"), series, sdmx_labels(table, "UNIT_MULT").map(multiplier_in_words)
    )


LAYOUTS = [
    Layout("OECD Data Explorer workbook", "oecd", "country_figures", _is_workbook, _workbook),
    Layout("OECD SDMX-CSV", "oecd", "country_figures", lambda table, _: sdmx_dataflow(table).startswith("OECD"), _sdmx),
]
