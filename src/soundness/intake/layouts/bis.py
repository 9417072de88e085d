"""BIS: bulk files, Data Portal exports and the older workbooks with a series in each column.

A series is known by its key without frequency and country: Q:PL:P:A:M:770:A is P.A.M.770.A.
"""

import re
from functools import reduce

from soundness.intake.formats.sheets import Labels, Table
from soundness.intake.layouts.base import (
    Context,
    Figures,
    Layout,
    ValueColumn,
    multiplier_in_words,
    sdmx_column,
    sdmx_dataflow,
    sdmx_figures,
    sdmx_labels,
)

_DIMENSIONS = (
    *("TC_BORROWERS", "DSR_BORROWERS", "TC_LENDERS", "VALUATION", "UNIT_TYPE", "TC_ADJUST", "CG_DTYPE"),
    *("VALUE", "EER_TYPE", "EER_BASKET"),
)
_SERIES_KEY = re.compile(r"[AQM][:.](\w\w)((?:[:.]\w+)+)")


def _is_sdmx(table: Table, context: Context) -> bool:
    has_area = sdmx_column(table, "BORROWERS_CTY", "REF_AREA") is not None
    is_named = table.has("Series", "FREQ") or sdmx_dataflow(table).startswith("BIS")
    return has_area and (sdmx_column(table, *_DIMENSIONS) is not None or is_named)


def _sdmx(table: Table, context: Context) -> Figures:
    present = [name for name in _DIMENSIONS if sdmx_column(table, name) is not None]
    if "VALUE" in present:
        present.append("UNIT_MEASURE")
    parts = [sdmx_labels(table, name) for name in present] or [_other_series(table, context)]
    series = reduce(lambda key, part: key.join(part, "{}.{}".format), parts)
    unit = sdmx_labels(table, "UNIT_MULT", "Unit multiplier").map(multiplier_in_words)
    return sdmx_figures(table, sdmx_labels(table, "BORROWERS_CTY", "REF_AREA"), series, unit)


def _other_series(table: Table, context: Context) -> Labels:
    """Of a dataset whose dimensions are not listed here, such as consumer prices."""

    def code(key: str) -> str:
        match = _SERIES_KEY.fullmatch(key)
        return match[2][1:].replace(":", ".") if match and not context.catalogue.mapping(key) else key

    at = sdmx_column(table, "Series", "KEY")
    if at is not None:
        return table.at(at).map(code)
    dataflow = sdmx_dataflow(table)
    return sdmx_labels(table, "UNIT_MEASURE") if "CPI" in dataflow else table.constant(dataflow)


def _workbook(table: Table, context: Context) -> Figures:
    period = table.labels("Period")
    columns = []
    for at, header in enumerate(table.headers):
        if key := _SERIES_KEY.fullmatch(header):
            units = re.findall(r"\((Units|Thousands|Millions|Billions)\)", " ".join(line[at] for line in table.above))
            country, series = table.constant(key[1]), table.constant(key[2][1:].replace(":", "."))
            unit = table.constant(units[0]) if units else None
            columns.append(ValueColumn(header, table.body.cells.column(at), country, period, series, unit))
    return Figures(table, columns)


LAYOUTS = [
    Layout("BIS bulk file or portal export", "bis", "country_figures", _is_sdmx, _sdmx),
    Layout(
        "BIS workbook",
        "bis",
        "country_figures",
        lambda table, _: table.has("Period") and any(map(_SERIES_KEY.fullmatch, table.headers)),
        _workbook,
    ),
]
