"""IMF: the legacy portal's wide export, the current portal's export and SDMX-CSV."""

import re

import numpy as np

from soundness.intake.formats.sheets import Labels, Table
from soundness.intake.layouts.base import (
    Context,
    Figures,
    Layout,
    multiplier_in_words,
    sdmx_column,
    sdmx_figures,
    sdmx_labels,
)

# Insurers, funds, households and companies have soundness indicators too.
_NOT_DEPOSIT_TAKERS = re.compile(r"S1[1345].*|S12[3-9R].*|OFC.*|NFC.*|HH.*")


def _rows_without(table: Table, labels: Labels, unwanted: set[str]) -> Table:
    return table.where(np.array([value not in unwanted for value in labels.values], bool)[labels.codes])


def _series(sector: str, indicator: str) -> str:
    return f"{sector}.{indicator}" if _NOT_DEPOSIT_TAKERS.fullmatch(sector) else indicator


def _is_legacy(table: Table, context: Context) -> bool:
    """The World Bank uses the same headers, with letters for countries where the IMF has numbers."""
    if not table.has("Country Name", "Country Code", "Indicator Code"):
        return False
    return table.has("Attribute") or any(code.isdigit() for code in table.labels("Country Code").values)


def _legacy(table: Table, context: Context) -> Figures:
    attribute = table.labels("Attribute")
    table = _rows_without(table, attribute, {value for value in attribute.values if value.lower() not in ("value", "")})
    return sdmx_figures(table, table.labels("Country Name"), table.labels("Indicator Code"))


def _portal(table: Table, context: Context) -> Figures:
    measure = table.labels("OBS_MEASURE")
    table = _rows_without(table, measure, set(measure.values) - {"OBS_VALUE", ""})

    def series(key: str) -> str:
        inner = key.split(".")[1:-1]
        return _series(*inner) if len(inner) == 2 else ".".join(inner)

    keys = table.labels("SERIES_CODE")
    unit = table.labels("SCALE", "SCALE.ID").map(multiplier_in_words)
    return sdmx_figures(table, keys.map(lambda key: key.split(".")[0]), keys.map(series), unit)


def _sdmx(table: Table, context: Context) -> Figures:
    table = _rows_without(table, sdmx_labels(table, "ACTION"), {"D"})
    series = sdmx_labels(table, "SECTOR").join(sdmx_labels(table, "INDICATOR"), _series)
    # Here SCALE only says how to display a value; OBS_VALUE is in units.
    return sdmx_figures(table, sdmx_labels(table, "COUNTRY"), series, table.constant("units"))


def _is_sdmx(table: Table, context: Context) -> bool:
    return all(sdmx_column(table, name) is not None for name in ("COUNTRY", "INDICATOR", "TIME_PERIOD", "OBS_VALUE"))


LAYOUTS = [
    Layout("IMF legacy export", "imf", "country_figures", _is_legacy, _legacy),
    Layout(
        "IMF portal export", "imf", "country_figures", lambda table, _: table.has("DATASET", "SERIES_CODE"), _portal
    ),
    Layout("IMF SDMX-CSV", "imf", "country_figures", _is_sdmx, _sdmx),
]
