"""One value for each key, across all the files of an input.

The same value twice counts once. Two different values stop the build, unless one has precedence.
"""

from collections import Counter
from dataclasses import dataclass, field
from datetime import date
from itertools import pairwise
from typing import Any

import duckdb
import pyarrow as pa
import pyarrow.compute as pc

from soundness.intake.issues import ERROR, INFO, Issue
from soundness.phrases import some

_LISTED = 1000
Row = dict[str, Any]


@dataclass
class Repeats:
    issues: list[Issue] = field(default_factory=list)
    dropped: Counter[tuple[str, str | None]] = field(default_factory=Counter)  # by file and sheet
    spans: dict[tuple[str, str | None], tuple[date, date]] = field(default_factory=dict)  # where periods changed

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
repeated as (select entity, period, measure from candidates group by all having count(*) > 1),
-- Flows that have only a date are one figure, whatever rhythm each file suggests. Of one figure in two currencies,
-- that in the register's currency is used.
keyed as (
    select
        *,
        case
            when is_flow and length_from = 'date'
                then min(frequency) over (partition by entity, period, measure, length_from)
            else frequency
        end as length,
        concat_ws(', ', file, sheet) as place_name,
        (precedence, coalesce(currency != kept_in, false)) as rank
    from candidates semi join repeated using (entity, period, measure)
    left join currencies using (entity)
),
ranked as (
    select
        *,
        first({'value': value, 'currency': currency, 'file': place_name, 'row': row}) over by_key as winner,
        first({'value': value, 'currency': currency, 'file': place_name, 'row': row}) over by_rank as peer,
        row_number() over by_key as place
    from keyed
    window
        by_key as (
            partition by entity, period, measure, length
            order by rank, filed_for, currency nulls last, length_from desc, file, sheet, row, "column"
        ),
        by_rank as (
            partition by entity, period, measure, length, rank, filed_for
            order by currency nulls last, length_from desc, file, sheet, row, "column"
        )
)
select
    *,
    case
        when currency != peer.currency then 'conflict'
        when abs(value - peer.value) > 1e-9 * greatest(abs(value), 1) then 'conflict'
        when currency != winner.currency then 'outranked'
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


def may_repeat(accounts: list[Row], series: list[Row], has_repeats: pa.ChunkedArray) -> bool:
    """False where the tables show at a glance that they cannot, as a file for each quarter does."""
    spans = sorted((row["first_period"], row["last_period"]) for row in accounts if row["first_period"])
    has_rival_indices = len({row["precedence"] for row in series if row["is_index"]}) > 1
    return has_rival_indices or bool(pc.any(has_repeats).as_py()) or any(a[1] >= b[0] for a, b in pairwise(spans))


def find_repeated_figures(db: duckdb.DuckDBPyConnection) -> Repeats:
    """Reads the views `figures`, `series`, `entities` and `currencies`. Leaves `losers` and `other_bases` to drop."""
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
        remedy = "Remove or correct one, or choose with sheet or keep_rows in methodology/file_settings.csv."
        if row["currency"] and peer["currency"] not in (None, row["currency"]):
            remedy = "Remove one, or give a bank's currency in banks/ to choose between them."
        message = (
            f"Two different values of {row['measure']} for {row['entity']} and {row['period']}: {_shown(row)} here "
            f"and {_shown(peer)} in {peer['file']}, row {peer['row']}. {remedy}"
        )
        repeats.issues.append(Issue(row["file"], row["sheet"], row["row"], row["column"], ERROR, message))
    for row in losers("outranked", None):
        winner = row["winner"]
        message = (
            f"{row['measure']} for {row['entity']} and {row['period']} is {_shown(row)} here; "
            f"{_shown(winner)} from {winner['file']}, row {winner['row']}, has precedence and is used."
        )
        repeats.issues.append(Issue(row["file"], row["sheet"], row["row"], row["column"], INFO, message))
        repeats.dropped[row["file"], row["sheet"]] += 1
    twins = db.sql("select file, sheet, count(*) from losers where kind = 'twin' group by all order by all").fetchall()
    repeats.count_twins({(file, sheet): count for file, sheet, count in twins})
    return repeats


def _shown(figure: Row) -> str:
    return f"{figure['value']:.12g} {figure['currency'] or ''}".strip()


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
