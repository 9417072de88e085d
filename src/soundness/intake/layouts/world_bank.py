"""World Bank: an indicator's download and DataBank extracts, with years across or series across."""

import re
from collections.abc import Callable

from soundness.intake.formats.sheets import Table
from soundness.intake.layouts.base import (
    Context,
    Figures,
    Layout,
    ValueColumn,
    multiplier_in_words,
    one_period_per_column,
    one_series_per_column,
    period_headers,
    sdmx_figures,
    sdmx_labels,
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


def _data360(table: Table, context: Context) -> Figures:
    """WB_WDI_FB_AST_NPER_ZS is FB.AST.NPER.ZS. A breakdown other than the total is another series."""
    series = sdmx_labels(table, "DATABASE_ID").join(
        sdmx_labels(table, "INDICATOR"), lambda database, code: _dotted(code.removeprefix(f"{database}_"), database)
    )
    for name in ("SEX", "AGE", "URBANISATION", "COMP_BREAKDOWN_1", "COMP_BREAKDOWN_2", "COMP_BREAKDOWN_3"):
        series = series.join(
            sdmx_labels(table, name), lambda code, part: code if part in ("", "_T", "_Z") else f"{code} {part}"
        )
    return sdmx_figures(
        table, sdmx_labels(table, "REF_AREA"), series, sdmx_labels(table, "UNIT_MULT").map(multiplier_in_words)
    )


def _dotted(code: str, database: str) -> str:
    return "GFDD." * (database.endswith("GFDD") and not code.startswith("GFDD")) + code.replace("_", ".")


def _api(table: Table, context: Context) -> Figures:
    country = table.labels("countryiso3code").join(table.labels("country"), lambda code, other: code or other)
    cells = table.body.cells.column(table.find("value"))
    return Figures(table, [ValueColumn("value", cells, country, table.labels("date"), table.labels("indicator"))])


def _gfdd(table: Table, context: Context) -> Figures:
    """The database's own workbook writes GFDD.SI.02 as si02."""
    series = [at for at, header in enumerate(table.headers) if re.fullmatch(r"[a-z]{2}\d\d[a-z]?", header)]
    country, year = table.labels("iso3"), table.labels("year")
    return Figures(
        table, one_series_per_column(table, series, country, year, lambda name: f"GFDD.{name[:2]}.{name[2:]}".upper())
    )


def _having(*headers: str) -> Callable[[Table, Context], bool]:
    return lambda table, _: table.has(*headers)


LAYOUTS = [
    Layout(f"World Bank {name}", "world_bank", "country_figures", recognises, read)
    for name, recognises, read in (
        ("download", _recognises, _read),
        ("Data360 download", _having("DATABASE_ID", "INDICATOR", "REF_AREA"), _data360),
        ("API reply", _having("countryiso3code", "indicator", "date", "value"), _api),
        ("GFDD workbook", _having("iso3", "imfn", "year", "si02"), _gfdd),
    )
]
