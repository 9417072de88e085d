"""What only all of a bank's EBA filings together can show: which one stands, and what its comparison columns mean.

The template's columns T-1 to T-4 are quarters, so a half-yearly filer should fill T-2 and T-4. Many fill T-1 and
T-2 instead.
"""

from collections import defaultdict
from dataclasses import dataclass, field
from datetime import date
from math import isclose
from typing import Any

import duckdb

from soundness.intake.issues import INFO, SET_ASIDE, WARNING, Issue
from soundness.periods import month_end

Row = dict[str, Any]
_STEPS = {3: "quarters", 6: "half-years", 12: "years"}


@dataclass
class Corrections:
    issues: list[Issue] = field(default_factory=list)
    moved: list[tuple[Row, date | None]] = field(default_factory=list)  # to another period, or out


def correct_filings(db: duckdb.DuckDBPyConnection) -> Corrections:
    """Reads the views `figures` and `series`."""
    corrections = Corrections()
    facts = db.sql(
        "from figures inner join (from series where filed_for is not null) using (series) order by file, sheet, row"
    )
    banks: dict[str, dict[tuple[date, str], list[Row]]] = defaultdict(lambda: defaultdict(list))
    for fact in facts.to_arrow_table().to_pylist():
        banks[fact["entity"]][fact["filed_for"], fact["submitted"]].append(fact)
    for submissions in banks.values():
        standing: dict[date, list[Row]] = {}
        for (day, submitted), filing in sorted(submissions.items(), reverse=True):
            if day in standing and submitted:
                _supersede(filing, standing[day], corrections)
            else:
                standing.setdefault(day, []).extend(filing)
        for day in standing:
            _date_comparisons(day, standing, corrections)
    return corrections


def _issue(fact: Row, severity: str, message: str, is_of_cell: bool = False) -> Issue:
    row, column = (fact["row"], fact["column"]) if is_of_cell else (None, None)
    return Issue(fact["file"], fact["sheet"], row, column, severity, message)


def _supersede(earlier: list[Row], later: list[Row], corrections: Corrections) -> None:
    """A resubmission is a whole filing, so what it leaves out is withdrawn."""
    revised = {(fact["measure"], fact["period"]): fact["value"] for fact in later}
    file = later[0]["file"]
    corrections.issues.append(_issue(earlier[0], INFO, f"This filing is replaced by the later submission {file}."))
    for fact in earlier:
        corrections.moved.append((fact, None))
        what = f"{fact['measure']} for {fact['entity']} and {fact['period']}"
        value = revised.get((fact["measure"], fact["period"]))
        if value is None:
            message = f"{what} is {fact['value']:.12g} here, but the later submission {file} lacks it. It is not used."
            corrections.issues.append(_issue(fact, WARNING, message, is_of_cell=True))
        elif not isclose(value, fact["value"]):
            message = f"{what} was revised from {fact['value']:.12g} to {value:.12g} by the later submission {file}."
            corrections.issues.append(_issue(fact, INFO, message, is_of_cell=True))


def _date_comparisons(day: date, filings: dict[date, list[Row]], corrections: Corrections) -> None:
    comparisons = [fact for fact in filings[day] if fact["columns_back"]]
    if not comparisons:
        return
    step = _step(day, comparisons, filings)
    if step == 3:
        return
    for fact in comparisons:
        corrections.moved.append((fact, _before(day, step * fact["columns_back"]) if step else None))
    if step:
        message = f"The comparison columns are {_STEPS[step]} apart, as the bank's earlier filings show."
    else:
        message = (
            f"{len(comparisons):,} values in the comparison columns were set aside, as nothing shows whether they are "
            "quarters, half-years or years apart. Add the bank's filing before this one, or give the file's frequency "
            "in methodology/file_settings.csv."
        )
    corrections.issues.append(_issue(comparisons[0], INFO if step else SET_ASIDE, message))


def _before(day: date, months: int) -> date:
    return month_end(day.year, day.month - months)


def _step(day: date, comparisons: list[Row], filings: dict[date, list[Row]]) -> int | None:
    """The months between the columns. Buffers and zeros stay the same for years, so they show nothing."""
    own = {(at, fact["measure"]): fact["value"] for at in filings for fact in filings[at] if fact["columns_back"] == 0}
    telling = [fact for fact in comparisons if fact["value"] and not fact["measure"].endswith("buffer")]
    shown = []
    for step in _STEPS:
        pairs = [
            (fact["value"], own.get((_before(day, step * fact["columns_back"]), fact["measure"]))) for fact in telling
        ]
        agree = [isclose(value, other, rel_tol=1e-3) for value, other in pairs if other is not None]
        if 2 * sum(agree) > len(agree):
            shown.append(step)
    if len(shown) == 1:
        return shown[0]
    filled = {fact["columns_back"] for fact in telling or comparisons}
    files_quarterly = any(at.month % 6 and 0 <= (day - at).days < 366 for at in filings)
    return 3 if files_quarterly or 4 in filled or max(filled) > len(filled) else None
