"""The user's own tables: wide, long, or with the periods across."""

from pathlib import PurePosixPath

from soundness.intake.formats.sheets import Labels, Table, squash
from soundness.intake.issues import InputError
from soundness.intake.layouts.base import (
    Context,
    Figures,
    Layout,
    Records,
    ValueColumn,
    one_period_per_column,
    one_series_per_column,
    period_headers,
)
from soundness.intake.methodology.catalogue import Catalogue
from soundness.intake.values.units import NO_UNIT, units_in_prose

KEYS = {
    "bank_figures": ("bank_id", "period"),
    "country_figures": ("country", "period"),
    "bank_events": ("bank_id", "event_date", "event_type"),
    "crises": ("country", "start", "end"),
    "banks": ("bank_id",),
    "exchange_rates": ("currency", "period", "per_euro"),
}
_OF_FIGURES = ("country", "measure", "value", "unit", "currency")
OPTIONAL = {
    "bank_figures": ("bank_name", *_OF_FIGURES),
    "country_figures": _OF_FIGURES,
    "bank_events": ("period",),
    "banks": ("bank_name", "country", "parent_id", "currency", "fiscal_year_end", "segment", "other_ids"),
}


def key_columns(table: Table, catalogue: Catalogue, input: str) -> dict[str, int]:
    found: dict[str, int] = {}
    named = [(at, header) for at, header in enumerate(table.headers) if header]
    for at, header in sorted(named, key=lambda item: catalogue.key_rank(item[1])):
        meaning = catalogue.meaning("own", header)
        if meaning and meaning.measure in (*KEYS[input], *OPTIONAL.get(input, ())):
            found.setdefault(meaning.measure, at)
    return found


def missing_keys(table: Table, catalogue: Catalogue, input: str) -> list[str]:
    found = set(key_columns(table, catalogue, input))
    if "period" in found:
        found.add("event_date")
    if input.endswith("figures") and period_headers(table) and not found & {"value"}:
        found.add("period")
    if catalogue.settings.country:
        found.add("country")
    return [key for key in KEYS[input] if key not in found]


def _read_figures(table: Table, context: Context) -> Figures:
    catalogue = context.catalogue
    keys = key_columns(table, catalogue, f"{catalogue.level}_figures")
    _refuse_repeated_keys(table, keys)
    labels = {key: table.at(at) for key, at in keys.items() if key != "value"}
    if "country" not in labels and catalogue.settings.country:
        labels["country"] = table.constant(catalogue.settings.country)
    entity = labels["bank_id" if catalogue.level == "bank" else "country"]
    used = set(keys.values())
    year, part = table.find("year"), table.find("quarter", "month")
    if year is not None and part is not None and keys.get("period") in (year, part):
        letter = table.headers[part][0].upper()
        labels["period"] = table.at(year).join(table.at(part), lambda year, part: _year_and_part(year, letter, part))
        used |= {year, part}

    if "period" not in labels:
        columns = one_period_per_column(table, entity, _series(table, labels, catalogue), labels.get("unit"))
        used |= set(period_headers(table))
    elif "value" in keys:
        at, series = keys["value"], _series(table, labels, catalogue)
        cells = table.body.cells.column(at)
        columns = [ValueColumn(table.headers[at], cells, entity, labels["period"], series, labels.get("unit"))]
    else:
        columns = []
    others = [at for at in range(len(table.headers)) if at not in used]
    columns += one_series_per_column(table, others, entity, labels.get("period") or table.constant(""))
    figures = Figures(table, columns, key_headers={key: table.headers[at] for key, at in keys.items()})
    figures.currencies = labels.get("currency")
    figures.units = labels.get("unit") if "period" in labels and "value" not in keys else None
    titles = {unit for line in table.above for cell in line for unit in units_in_prose(cell) if not unit.rate}
    figures.unit = titles.pop() if len(titles) == 1 else NO_UNIT
    if catalogue.level == "bank":
        figures.bank_names, figures.bank_countries = labels.get("bank_name"), labels.get("country")
    return figures


def _year_and_part(year: str, letter: str, part: str) -> str:
    if part.isdigit() and len(part) <= 2:
        return f"{year}{letter}{part}"
    return part if year in part else f"{year} {part}".strip()


def _series(table: Table, labels: dict[str, Labels], catalogue: Catalogue) -> Labels:
    """The measure column, or else the one measure that the settings, the sheet or the file name gives."""
    if "measure" in labels:
        return labels["measure"]
    for name in filter(None, (catalogue.settings.measure, table.body.name, PurePosixPath(catalogue.file).stem)):
        if (meaning := catalogue.meaning("own", name)) and meaning.measure in catalogue.measures:
            return table.constant(name)
    raise InputError(
        "The table does not say which measure its values are. Add a column named measure, or give the "
        "file's measure in methodology/file_settings.csv."
    )


def _refuse_repeated_keys(table: Table, keys: dict[str, int]) -> None:
    for at in keys.values():
        twins = [other for other, header in enumerate(table.headers) if squash(header) == squash(table.headers[at])]
        if any(not table.body.cells.column(other).equals(table.body.cells.column(at)) for other in twins):
            raise InputError("Two different columns have this header. Rename or remove one.", column=table.headers[at])


def _layout(input: str) -> Layout:
    def read_records(table: Table, context: Context) -> Records:
        keys = key_columns(table, context.catalogue, input)
        _refuse_repeated_keys(table, keys)
        if "period" in keys:
            keys.setdefault("event_date", keys["period"])
        wanted = (*KEYS[input], *(OPTIONAL[input] if input == "banks" else ()))
        settings = context.catalogue.settings
        fields = {
            key: table.at(keys[key]) if key in keys else table.constant(str(getattr(settings, key, None) or ""))
            for key in wanted
        }
        return Records(table, fields, key_headers={key: table.headers[keys[key]] for key in fields if key in keys})

    return Layout(
        "plain table",
        "own",
        input,
        lambda table, context: not missing_keys(table, context.catalogue, input),
        _read_figures if input.endswith("figures") else read_records,
    )


LAYOUTS = [_layout(input) for input in KEYS if input != "exchange_rates"]
