"""FRED: a date column, and a column for each series id. Dates are the first day of their period."""

import re

from soundness.intake.formats.sheets import Table
from soundness.intake.layouts.base import Context, Figures, Layout, one_series_per_column


def _recognises(table: Table, context: Context) -> bool:
    first, *series = filter(None, table.headers)
    are_ids = all(re.fullmatch(r"[A-Z0-9_]+", name) for name in series) and not table.has("COUNTRY")
    # A column for each country is the user's own table.
    are_ids = are_ids and not all(
        len(name) <= 3 and name != "GDP" and context.catalogue.countries.code(name) for name in series
    )
    return first == table.headers[0] and bool(series) and (first == "observation_date" or (first == "DATE" and are_ids))


def _read(table: Table, context: Context) -> Figures:
    return Figures(table, one_series_per_column(table, list(range(1, len(table.headers))), None, table.at(0)))


LAYOUTS = [Layout("FRED download", "fred", "country_figures", _recognises, _read)]
