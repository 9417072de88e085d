"""Exchange rates: a row for each rate, or a column for each currency as in the ECB's history file."""

import re

from soundness.intake.formats.sheets import Table
from soundness.intake.issues import InputError
from soundness.intake.layouts.base import Context, Layout, Rates, ValueColumn, one_series_per_column
from soundness.intake.layouts.own.keys import key_columns, missing_keys

_INPUT = "exchange_rates"


def _long(table: Table, context: Context) -> Rates:
    keys = key_columns(table, context.catalogue, _INPUT)
    at = keys["per_euro"]
    if (unit := table.find("unit", "units", "scale", "quantity", "amount", "nominal")) is not None and not (
        set(table.at(unit).values) <= {"", "1"} or context.catalogue.mapping(table.headers[unit])
    ):
        raise InputError(
            "This column may change what the rates mean. Give each as units of the currency for one euro, and map the "
            "column to ignore in methodology/column_mappings.csv.",
            column=table.headers[unit],
        )
    column = ValueColumn(
        table.headers[at], table.body.cells.column(at), None, table.at(keys["period"]), table.at(keys["currency"])
    )
    return Rates(table, [column], [name for at, name in enumerate(table.headers) if name and at not in keys.values()])


def _is_history(table: Table, context: Context) -> bool:
    """Only the ECB's own form: in another table of currencies, nothing says which way round the rates are."""
    first, *rest = filter(None, table.headers)
    are_currencies = all(re.fullmatch(r"[A-Z]{3}", name) and name != "EUR" for name in rest)
    return first == table.headers[0] and first.lower() == "date" and bool(rest) and are_currencies


def _history(table: Table, context: Context) -> Rates:
    if table.header_row != 1:
        raise InputError(
            "The ECB's file has no title, so these rates may not be units for one euro. If they are, remove the rows "
            "above the header. If not, convert them and give them as currency, period, per_euro."
        )
    currencies = [at for at, header in enumerate(table.headers) if at and header]
    return Rates(table, one_series_per_column(table, currencies, None, table.at(0)), [])


LAYOUTS = [
    Layout("ECB reference rates", "ecb", _INPUT, _is_history, _history),
    Layout(
        "plain table", "own", _INPUT, lambda table, context: not missing_keys(table, context.catalogue, _INPUT), _long
    ),
]
