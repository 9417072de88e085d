"""A table of bank events or crises to checked rows."""

from collections import Counter
from typing import Any

import pandas as pd
import pyarrow as pa

from soundness.intake.checks.expectations import validate
from soundness.intake.issues import ERROR, SET_ASIDE
from soundness.intake.layouts.base import Records
from soundness.intake.methodology.catalogue import Catalogue
from soundness.intake.readings import SCHEMAS, Reading
from soundness.intake.values.numbers import MISSING
from soundness.intake.values.periods import date_order_of, parse_period

Row = dict[str, Any]


def read_records(records: Records, publisher: str, catalogue: Catalogue, reading: Reading) -> None:
    account, table = reading.account, records.table
    columns = {f"written_{name}": labels.texts() for name, labels in records.fields.items()}
    reasons = (records.left_out or table.constant("")).texts()
    rows = [
        dict(zip(columns, cells, strict=True)) | {"row": int(row), "left_out": reason}
        for row, reason, *cells in zip(table.body.rows, reasons, *columns.values(), strict=True)
        if any(cell for name, cell in zip(columns, cells, strict=True) if name != "written_event_type")
    ]
    dates = [row[name] for row in rows for name in columns if name.endswith(("date", "start", "end"))]
    order = date_order_of(dates, catalogue.settings.date_order or records.date_order, None)
    for row in rows:
        row |= _event(row, order) if account.input == "bank_events" else _crisis(row, order, catalogue)

    account.rows = account.values_read = len(rows)
    account.columns_mapped = ", ".join(records.fields)
    if records.key_headers:
        account.columns_ignored = ", ".join(
            name for name in table.headers if name and name not in records.key_headers.values()
        )
    for reason, count in Counter(row["left_out"] for row in rows if row["left_out"]).items():
        account.values_set_aside += count
        reading.report(SET_ASIDE, f"{count:,} rows {reason}.")
    counted = [row for row in rows if not row["left_out"]]
    frame = pd.DataFrame(counted)
    for failure in validate(account.input, "rows", frame):
        for row, message in failure.messages(frame):
            reading.report(
                failure.severity, message, row["row"], records.key_headers.get(failure.column or "", failure.column)
            )
    if any(issue.severity == ERROR for issue in reading.issues):
        return

    account.values_loaded = len(counted)
    days = [row[name] for row in rows for name in ("event_date", "start_date", "end_date") if row.get(name)]
    account.first_period, account.last_period = min(days, default=None), max(days, default=None)
    shared = {"file": account.file, "sheet": account.sheet, "precedence": catalogue.precedence_of(publisher)}
    if account.input == "crises":
        # A publisher's list knows nothing after its last date. The user's own is taken as up to date.
        shared["covered_until"] = None if publisher == "own" else account.last_period
        counted += [
            {"country": country}
            for country in sorted({row["country"] for row in rows if row["left_out"] and row["country"]})
        ]
    reading.tables[account.input] = pa.Table.from_pylist([row | shared for row in counted], SCHEMAS[account.input])


def _event(row: Row, order: str) -> Row:
    period = parse_period(row["written_event_date"], order)
    return {
        "bank_id": row["written_bank_id"] or None,
        "event_date": period and period.end,
        "event_type": row["written_event_type"].lower(),
    }


def _crisis(row: Row, order: str, catalogue: Catalogue) -> Row:
    has_start, has_end = (row[name].lower() not in (*MISSING, "ongoing") for name in ("written_start", "written_end"))
    start, end = parse_period(row["written_start"], order), parse_period(row["written_end"], order)
    return {
        "country": catalogue.countries.code(row["written_country"]) or None,
        "start_date": start and start.start,
        "end_date": end and end.end,
        "is_start_understood": bool(start) or not (has_start or has_end),
        "is_end_understood": bool(end) or not has_end,
        "days": (end.end - start.start).days if start and end else 0,
    }
