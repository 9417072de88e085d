"""Amounts against the bank's total assets and their own past, which shows a wrong unit where nothing states it.

A publisher's series have a unit by definition, so only the user's own are judged.
"""

from collections import Counter
from typing import Any

import duckdb

from soundness.intake.checks.expectations import validate
from soundness.intake.issues import ERROR, WARNING, Issue, mapping

Row = dict[str, Any]

_CAPITAL = ("equity", "own_funds", "tier1_capital", "cet1_capital")
_NEVER_TINY = (*_CAPITAL, "risk_weighted_assets")
# Of other amounts a bank may have next to none, and a thousand times more a quarter later.
_STEADY = (*_NEVER_TINY, "total_assets", "deposits", "gross_loans", "net_loans")
_MAY_VANISH = ("current_account",)
_MOST, _FEW, _LISTED = 0.8, 3, 1000

# Windows over all amounts are dear, so the extremes of each bank's series pick the few that need one. The bounds
# here are wider than those of the suite, which judges.
_COMPARISONS = """
create table comparisons as
with
wanted as (
    from series
    where is_amount and (measure = 'total_assets' or measure in (select measure from series where is_unit_in_doubt))
),
amounts as not materialized (
    select entity, period, series, "row", "column", abs(value) as size, value
    from figures where series in (select series from wanted) and value != 0
),
spans as (
    select entity, measure, min(low) as low, max(high) as high, bool_or(is_unit_in_doubt) as is_unit_in_doubt
    from (select entity, series, min(size) as low, max(size) as high from amounts group by all)
    inner join wanted using (series)
    group by all
),
suspects as (
    select parts.entity, parts.measure
    from spans as parts
    left join (from spans where measure = 'total_assets') as assets using (entity)
    where (parts.is_unit_in_doubt or assets.is_unit_in_doubt) and (
        parts.high > 100 * parts.low
        or parts.high > (case when parts.measure in $capital then 1 else 10 end) * assets.low
        or (parts.measure in $steady and parts.low < assets.high / 500)
    )
),
candidates as (
    select * from amounts inner join wanted using (series) semi join suspects using (entity, measure)
),
assets as (
    select
        entity, period,
        arg_min({'size': size, 'currency': currency, 'is_declared': is_scale_declared}, precedence) as whole
    from amounts inner join (from wanted where measure = 'total_assets') using (series)
    semi join suspects using (entity)
    group by all
),
compared as (
    select
        *,
        lag({
            'size': size, 'period': period, 'file': file, 'currency': currency,
            'is_declared': is_scale_declared, 'is_in_doubt': is_unit_in_doubt
        }) over (partition by entity, measure order by period, precedence, size) as earlier
    from candidates left join assets using (entity, period)
)
select
    entity, period::varchar as period, measure, value, series, "row", "column", file, sheet,
    earlier.size as earlier_size, earlier.period::varchar as earlier_period, earlier.file as earlier_file,
    whole.size as total_assets,
    case
        when not is_scale_declared and not earlier.is_declared and (is_unit_in_doubt or earlier.is_in_doubt)
            and coalesce(currency = earlier.currency, true) and period - earlier.period < 1900
            then greatest(size / earlier.size, earlier.size / size)
    end as jump,
    case
        when not is_scale_declared and not whole.is_declared and coalesce(currency = whole.currency, true)
            and measure != 'total_assets'
            then size / whole.size
    end as to_assets,
    case when measure in $capital and value > 0 then to_assets end as capital_to_assets,
    case when measure in $steady and value > 0 then to_assets end as core_to_assets
from compared
where jump > 100 or to_assets > 10 or capital_to_assets > 1 or core_to_assets < 0.002
"""


def compare_amounts(db: duckdb.DuckDBPyConnection, input: str) -> tuple[list[Issue], list[Row]]:
    """Reads the views `figures` and `series`. Also gives the figures that are to count as implausible."""
    db.execute(_COMPARISONS, {"capital": list(_CAPITAL), "steady": list(_STEADY)})
    table = db.sql('from comparisons order by file, sheet, "row", "column"').df()
    failed: dict[tuple[int, int, str], tuple[Row, str, str | None]] = {}
    for failure in validate(input, "amounts", table):
        for row, message in failure.messages(table):
            row["sheet"] = row["sheet"] if isinstance(row["sheet"], str) else None
            failed.setdefault((row["series"], row["row"], row["column"]), (row, message, failure.column))
    if not failed:
        return [], []
    counts = Counter(series for series, _, _ in failed)
    sizes = dict(
        db.sql(
            "select series, count(*) from figures semi join comparisons using (series) where value != 0 group by all"
        ).fetchall()
    )
    issues, doubted, refused = [], [], set()
    for row, message, test in failed.values():
        place, count = (row["file"], row["sheet"], row["row"], row["column"]), counts[row["series"]]
        remedy = (
            "Give the unit of the file that is wrong in methodology/file_settings.csv, or the column's scale (1 if it "
            "is right) in methodology/column_mappings.csv."
        )
        is_whole_column = count >= _MOST * sizes[row["series"]]
        if is_whole_column and count >= _FEW and (test == "to_assets" or _is_telling(row["measure"], "jump", input)):
            if row["series"] not in refused:
                refused.add(row["series"])
                message = f"{count:,} values seem to be in the wrong unit. {message} {remedy}"
                issues.append(Issue(*place, ERROR, message, mapping(row["column"], row["measure"], 1)))
        elif _is_telling(row["measure"], test, input) or (is_whole_column and (count >= _FEW or test != "jump")):
            # A failing bank's capital does all but vanish, and must not be doubted for it.
            is_lost = test == "core_to_assets" or (test == "jump" and abs(row["value"]) < row["earlier_size"])
            doubted += [] if is_lost and row["measure"] in _CAPITAL else [row]
            if len(issues) < _LISTED:
                issues.append(Issue(*place, WARNING, f"{message} It is used. {remedy}"))
    return issues, doubted


def _is_telling(measure: str, test: str | None, input: str) -> bool:
    """Whether one such value is odd by itself."""
    if test == "jump":
        return measure in _STEADY if input == "bank_figures" else measure not in _MAY_VANISH
    return test != "core_to_assets" or measure in _NEVER_TINY
