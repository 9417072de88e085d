"""One value for each key, across all the files of an input.

The same value twice counts once. Two different values stop the build, unless one has precedence.
"""

from collections import Counter
from dataclasses import dataclass, field
from typing import Any

import duckdb
import pyarrow as pa

from soundness.intake.issues import ERROR, INFO, Issue
from soundness.phrases import some

_LISTED = 1000
Row = dict[str, Any]


@dataclass
class Repeats:
    issues: list[Issue] = field(default_factory=list)
    dropped: Counter[tuple[str, str | None]] = field(default_factory=Counter)  # by file and sheet

    def count_twins(self, twins: dict[tuple[str, str | None], int]) -> None:
        self.dropped.update(twins)
        for (file, sheet), count in twins.items():
            self.issues.append(Issue(file, sheet, None, None, INFO, f"{count:,} values repeat others and count once."))


# Only a bank or country that repeats within a table, or is in two tables that overlap in time, can have a key twice.
_LOSERS = """
create table losers as
with parts as (select distinct entity, file, sheet, has_repeats, first_period, last_period from entities),
suspects as (
    select entity from parts
    qualify has_repeats or first_period <= max(last_period) over (
        partition by entity order by first_period, file, sheet rows between unbounded preceding and 1 preceding
    )
),
candidates as (
    select * from figures inner join series using (series)
    anti join other_bases using (series, row, "column")
    where entity in (from suspects)
),
repeated as (select entity, period, measure, frequency from candidates group by all having count(*) > 1),
ranked as (
    select
        *,
        first({'value': value, 'file': file, 'row': row, 'precedence': precedence}) over by_key as winner,
        first({'value': value, 'file': file, 'row': row}) over by_rank as peer,
        row_number() over by_key as place
    from candidates semi join repeated using (entity, period, measure, frequency)
    window
        by_key as (partition by entity, period, measure, frequency order by precedence, file, sheet, row, "column"),
        by_rank as (partition by entity, period, measure, frequency, precedence order by file, sheet, row, "column")
)
select
    *,
    case
        when abs(value - peer.value) > 1e-9 * greatest(abs(value), 1) then 'conflict'
        when abs(value - winner.value) > 1e-9 * greatest(abs(value), 1) then 'outranked'
        else 'twin'
    end as kind
from ranked where place > 1
"""
# Publishers base an index on different years, so filling one's series from another's would make a jump.
_OTHER_BASES = """
create table other_bases as
select * from figures inner join (from series where is_index) using (series)
qualify precedence > min(precedence) over (partition by entity, measure)
"""


def find_repeated_figures(db: duckdb.DuckDBPyConnection) -> Repeats:
    """Reads the views `figures`, `series` and `entities`, and leaves the rows to drop in `losers` and `other_bases`."""
    db.execute(_OTHER_BASES)
    db.execute(_LOSERS)
    repeats = Repeats()
    for file, sheet, measure, count, entities in db.sql(
        "select file, sheet, measure, count(*), "
        "list_sort(list(distinct entity)) from other_bases group by all order by all"
    ).fetchall():
        message = f"{count:,} values of {measure} are not used, as an index with precedence covers {some(entities)}."
        repeats.issues.append(Issue(file, sheet, None, None, INFO, message))
        repeats.dropped[file, sheet] += count

    def losers(kind: str, most: int | None) -> list[Row]:
        query = "from losers where kind = ? order by file, sheet, row, period, measure limit ?"
        return list(db.sql(query, params=[kind, most]).to_arrow_table().to_pylist())

    for row in losers("conflict", _LISTED):
        peer = row["peer"]
        message = (
            f"Two different values of {row['measure']} for {row['entity']} and {row['period']}: "
            f"{row['value']:.12g} here "
            f"and {peer['value']:.12g} in {peer['file']}, row {peer['row']}. Remove or correct one."
        )
        repeats.issues.append(Issue(row["file"], row["sheet"], row["row"], row["column"], ERROR, message))
    for row in losers("outranked", None):
        winner = row["winner"]
        message = (
            f"{row['measure']} for {row['entity']} and {row['period']} is {row['value']:.12g} here; "
            f"{winner['value']:.12g} from {winner['file']}, row {winner['row']}, has precedence and is used."
        )
        repeats.issues.append(Issue(row["file"], row["sheet"], row["row"], row["column"], INFO, message))
        repeats.dropped[row["file"], row["sheet"]] += 1
    twins = db.sql("select file, sheet, count(*) from losers where kind = 'twin' group by all order by all").fetchall()
    repeats.count_twins({(file, sheet): count for file, sheet, count in twins})
    return repeats


def without_repeated_records(table: pa.Table, input: str) -> tuple[pa.Table, Repeats]:
    rows = sorted(table.to_pylist(), key=lambda row: (row["precedence"], row["file"], row["row"] or 0))
    repeats = Repeats()
    if input == "crises":
        rows = _one_list_per_country(rows, repeats)
    *key, fact = table.column_names[:3]
    kept: dict[tuple[object, ...], Row] = {}
    twins: Counter[tuple[str, str | None]] = Counter()
    for row in rows:
        first = kept.setdefault(tuple(row[name] for name in key), row)
        if first is row or row["row"] is None:
            continue
        if first[fact] == row[fact]:
            twins[row["file"], row["sheet"]] += 1
            continue
        message = (
            f"{' on '.join(str(row[name]) for name in key)} has the {fact} {row[fact]} here and "
            f"{first[fact]} in {first['file']}, row {first['row']}."
        )
        is_conflict = first["precedence"] == row["precedence"]
        remedy = " Remove or correct one." if is_conflict else " That one has precedence."
        repeats.issues.append(
            Issue(row["file"], row["sheet"], row["row"], fact, ERROR if is_conflict else INFO, message + remedy)
        )
        repeats.dropped[row["file"], row["sheet"]] += 1
    repeats.count_twins(twins)
    return pa.Table.from_pylist(list(kept.values()), table.schema), repeats


def _one_list_per_country(rows: list[Row], repeats: Repeats) -> list[Row]:
    """Publishers date the same crisis differently, so their lists are never mixed within a country."""
    best = {row["country"]: row["precedence"] for row in reversed(rows)}
    outranked = [row for row in rows if row["precedence"] != best[row["country"]] and row["row"] is not None]
    for place, count in Counter((row["file"], row["sheet"]) for row in outranked).items():
        countries = some(sorted({row["country"] for row in outranked if (row["file"], row["sheet"]) == place}), 60)
        repeats.dropped[place] += count
        repeats.issues.append(
            Issue(*place, None, None, INFO, f"{count} rows are not used, as a list with precedence covers {countries}.")
        )
    return [row for row in rows if row["precedence"] == best[row["country"]]]
