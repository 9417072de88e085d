"""World Bank: an indicator's download and DataBank extracts, with years across or series across."""

import re

from soundness.intake.formats.sheets import Table
from soundness.intake.layouts.base import (
    Context,
    Figures,
    Layout,
    one_period_per_column,
    one_series_per_column,
    period_headers,
)

_CODE_IN_HEADER = re.compile(r".*\[(\w+(?:\.\w+)+)\]")


def _recognises(table: Table, context: Context) -> bool:
    years_across = table.find("Indicator Code", "Series Code") is not None and bool(period_headers(table))
    series_across = table.has("Time") and any(map(_CODE_IN_HEADER.fullmatch, table.headers))
    return table.has("Country Code") and (years_across or series_across)


def _read(table: Table, context: Context) -> Figures:
    country = table.labels("Country Code")
    if period_headers(table):
        return Figures(
            table, one_period_per_column(table, country, table.labels("Indicator Code", "Series Code"), None)
        )
    series = [at for at, header in enumerate(table.headers) if _CODE_IN_HEADER.fullmatch(header)]
    columns = one_series_per_column(
        table, series, country, table.labels("Time"), lambda header: _CODE_IN_HEADER.sub(r"\1", header)
    )
    return Figures(table, columns)


LAYOUTS = [Layout("World Bank download", "world_bank", "country_figures", _recognises, _read)]
