"""One file, from its bytes to the tables that intake keeps for it."""

from dataclasses import asdict
from pathlib import Path

import pyarrow as pa

from soundness.intake.formats.containers import read_sheets
from soundness.intake.formats.sheets import Sheet, Table
from soundness.intake.issues import ERROR, INFO, WARNING, InputError, Issue
from soundness.intake.layouts import not_recognised, recognise
from soundness.intake.layouts.base import Context, Figures, Layout, Rates
from soundness.intake.methodology.catalogue import Catalogue
from soundness.intake.readings import SCHEMAS, Account, Reading
from soundness.intake.rows.figures import read_figures
from soundness.intake.rows.rates import read_rates
from soundness.intake.rows.records import read_records
from soundness.phrases import some


def read_file(path: Path, input: str, sha256: str, catalogue: Catalogue, max_share: float) -> dict[str, pa.Table]:
    """Always has `issues` and `accounts`. What is wrong with the file is in `issues`, never raised."""
    readings, issues = [], []
    try:
        sheets = read_sheets(path, catalogue.settings.encoding)
        context = Context(catalogue, sheets)
        found = [(sheet, recognise(sheet, input, context)) for sheet in sheets]
        tables = [match for _, match in found if match]
        if not tables:
            raise not_recognised(sheets, input, context)
        is_own = any(layout.publisher == "own" for layout, _ in tables)
        if skipped := [sheet for sheet, match in found if not match and sheet.cells.num_columns]:
            message = f"These parts have no table with the key columns and were not read: {some(map(_name, skipped))}."
            issues.append(Issue(catalogue.file, None, None, None, WARNING if is_own else INFO, message))
        for layout, table in tables:
            sheet_name = table.body.name if len(sheets) > 1 else None
            account = Account(catalogue.file, sheet_name, input, layout.name, table.body.encoding, 0, sha256)
            readings.append(Reading(account))
            try:
                _read_table(layout, table, context, readings[-1], max_share)
            except InputError as error:
                readings[-1].issues.append(error.issue(catalogue.file, sheet_name))
        issues += [issue for reading in readings for issue in reading.issues]
        if not any(reading.account.rows for reading in readings) and all(issue.severity != ERROR for issue in issues):
            raise InputError("The file has a header but no data rows. Fill it or remove it.")
    except InputError as error:
        issues.append(error.issue(catalogue.file))
    names = {name for reading in readings for name in reading.tables}
    return {
        name: pa.concat_tables([reading.tables[name] for reading in readings if name in reading.tables])
        for name in names
    } | {
        "issues": pa.Table.from_pylist([issue._asdict() for issue in issues], SCHEMAS["issues"]),
        "accounts": pa.Table.from_pylist([asdict(reading.account) for reading in readings], SCHEMAS["accounts"]),
    }


def _name(sheet: Sheet) -> str:
    return (sheet.name or "").rsplit("/", 1)[-1]


def _read_table(layout: Layout, table: Table, context: Context, reading: Reading, max_share: float) -> None:
    table, notes = table.without_notes()
    if notes:
        reading.report(INFO, f"{len(notes)} rows were taken for notes or repeated headers: {some(map(str, notes))}.")
    if short := table.short_rows():
        message = (
            f"{len(short):,} rows have fewer cells than the header. The missing ones are taken to be the last, "
            "and blank."
        )
        reading.report(WARNING, message, short[0])
    if table.body.is_encoding_a_guess:
        message = (
            f"The encoding is unclear and was taken as {table.body.encoding}. If names look wrong, give it in "
            "methodology/file_settings.csv."
        )
        reading.report(WARNING, message)
    reading.account.rows = table.filled_rows()
    if not reading.account.rows:
        return
    found = layout.read(table, context)
    if isinstance(found, Figures):
        read_figures(found, layout.publisher, context.catalogue, reading, max_share)
        if not reading.account.values_read:
            reading.report(WARNING, "No figure was read from this table.")
    elif isinstance(found, Rates):
        read_rates(found, layout.publisher, context.catalogue, reading)
    else:
        read_records(found, layout.publisher, context.catalogue, reading)
