"""The tables of all an input's files, made one: each key once, and the accounts kept true."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

import duckdb
import pyarrow as pa

from soundness.intake.checks.amounts import compare_amounts
from soundness.intake.checks.filings import Corrections, correct_filings
from soundness.intake.checks.repeats import Repeats, find_repeated_figures, may_repeat, without_repeated_records
from soundness.intake.readings import SCHEMAS, SOURCE_COLUMNS
from soundness.intake.register import one_row_per_bank
from soundness.intake.store import read_tables, write_tables
from soundness.sql_text import literal_path

Parts = dict[str, list[Path]]
_CELL = 'series, row, "column"'
_MOVES = pa.schema([("series", pa.int64()), ("row", pa.int32()), ("column", pa.string()), ("moved_to", pa.date32())])


def merge(input: str, parts: Parts, folder: Path, currencies: Mapping[str, str], db_config: dict[str, str]) -> None:
    """Writes `accounts`, `issues` and the input's table. Of figures, only those of the files that change."""
    accounts = read_tables(parts["accounts"]).to_pylist()
    if input.endswith("figures"):
        repeats = _merge_figures(input, parts, accounts, folder, currencies, db_config)
    else:
        table = read_tables(parts[input])
        if input == "banks":
            rows, *found = one_row_per_bank(table.to_pylist())
            table, repeats = pa.Table.from_pylist(rows, table.schema), Repeats(*found)  # type: ignore[arg-type]
        else:
            table, repeats = without_repeated_records(table, input)
        write_tables(folder, {input: table.select(SOURCE_COLUMNS.get(input, table.column_names))})
    for account in accounts:
        place = account["file"], account["sheet"]
        account["values_loaded"] -= repeats.dropped[place]
        account["values_set_aside"] += repeats.dropped[place]
        if place in repeats.spans:
            account["first_period"], account["last_period"] = repeats.spans[place]
    issues = pa.Table.from_pylist([issue._asdict() for issue in repeats.issues], SCHEMAS["issues"])
    write_tables(folder, {"accounts": pa.Table.from_pylist(accounts, SCHEMAS["accounts"]), "issues": issues})


def rewritten(folder: Path, part: Path) -> Path:
    """Where a merge puts one file's figures if any of them had to change."""
    return folder / f"figures_{part.parent.name}.parquet"


def _merge_figures(
    input: str,
    parts: Parts,
    accounts: list[dict[str, Any]],
    folder: Path,
    currencies: Mapping[str, str],
    db_config: dict[str, str],
) -> Repeats:
    described = read_tables(parts["series"]).to_pylist()
    can_repeat = may_repeat(accounts, described, read_tables(parts["entities"], ["has_repeats"])["has_repeats"])
    has_doubtful_units = any(row["is_amount"] and row["is_unit_in_doubt"] for row in described)
    if not can_repeat and not has_doubtful_units:
        return Repeats()
    with duckdb.connect(config={**db_config, "temp_directory": str(folder / "spill")}) as db:

        def scan(paths: list[Path]) -> duckdb.DuckDBPyRelation:
            return db.read_parquet([literal_path(path) for path in paths], hive_partitioning=False)

        for name in ("figures", "series", "entities"):
            scan(parts[name]).create_view(name)
        kept_in = {"entity": pa.array(currencies, pa.string()), "kept_in": pa.array(currencies.values(), pa.string())}
        db.register("currencies", pa.table(kept_in))
        corrections = correct_filings(db) if any(row["filed_for"] for row in described) else Corrections()
        db.register("moves", _moves(corrections))
        moved = (
            f"select figures.* replace (coalesce(moved_to, period) as period) from {{}} as figures "
            f"left join moves using ({_CELL}) where moves.series is null or moved_to is not null"
        )
        if corrections.moved:
            scan(parts["figures"]).create_view("as_filed")
            db.execute(f"create or replace view figures as {moved.format('as_filed')}")
        repeats = find_repeated_figures(db) if can_repeat else Repeats()
        repeats.issues += corrections.issues
        repeats.dropped.update((fact["file"], fact["sheet"]) for fact, period in corrections.moved if period is None)
        if corrections.moved:
            spans = db.sql(
                "select file, sheet, min(period), max(period) from figures inner join series using (series) "
                "where filed_for is not null group by all"
            )
            repeats.spans = {(file, sheet): (first, last) for file, sheet, first, last in spans.fetchall()}
        changed = {file for file, _ in +repeats.dropped} | {fact["file"] for fact, _ in corrections.moved}
        issues, doubted = compare_amounts(db, input) if has_doubtful_units else ([], [])
        repeats.issues += issues
        db.register("doubted", pa.Table.from_pylist(doubted, _MOVES))
        changed |= {fact["file"] for fact in doubted}
        for series in parts["series"] if changed else ():
            if changed & set(read_tables([series], ["file"])["file"].to_pylist()):
                part = series.with_name("figures.parquet")
                scan([part]).create_view("part")
                kept = (
                    f"select kept.* replace (is_plausible and doubted.series is null as is_plausible) "
                    f"from ({moved.format('part')}) as kept left join doubted using ({_CELL}) "
                )
                if can_repeat:
                    kept += f"anti join losers using ({_CELL}) anti join other_bases using ({_CELL})"
                db.sql(kept).write_parquet(str(rewritten(folder, part)))
    return repeats


def _moves(corrections: Corrections) -> pa.Table:
    return pa.Table.from_pylist([fact | {"moved_to": period} for fact, period in corrections.moved], _MOVES)
