"""ECB Data Portal: the download with a series in each column, and the API's SDMX-CSV."""

import re

from soundness.intake.formats.sheets import Table
from soundness.intake.layouts.base import (
    Context,
    Figures,
    Layout,
    multiplier_in_words,
    one_series_per_column,
    sdmx_figures,
)

_KEY_IN_HEADER = re.compile(r".*\((\w+(?:\.\w+){2,})\)")


def _download(table: Table, context: Context) -> Figures:
    series = [at for at, header in enumerate(table.headers) if _KEY_IN_HEADER.fullmatch(header)]
    period = table.labels("TIME PERIOD").join(table.labels("DATE"), lambda period, day: period or day)
    return Figures(
        table, one_series_per_column(table, series, None, period, lambda header: _KEY_IN_HEADER.sub(r"\1", header))
    )


def _sdmx(table: Table, context: Context) -> Figures:
    return sdmx_figures(table, None, table.labels("KEY"), table.labels("UNIT_MULT").map(multiplier_in_words))


LAYOUTS = [
    Layout(
        "ECB Data Portal download",
        "ecb",
        "country_figures",
        lambda table, _: table.has("DATE") and any(map(_KEY_IN_HEADER.fullmatch, table.headers)),
        _download,
    ),
    Layout(
        "ECB SDMX-CSV", "ecb", "country_figures", lambda table, _: table.has("KEY", "TIME_PERIOD", "OBS_VALUE"), _sdmx
    ),
]
