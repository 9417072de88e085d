"""Periods and dates in the many ways they are written."""

import re
from collections.abc import Iterable
from datetime import date, timedelta
from functools import lru_cache
from typing import NamedTuple

from soundness.intake.issues import InputError
from soundness.periods import MONTHS_IN, month_end

_MONTH_NAMES = "january february march april may june july august september october november december"
_MONTHS = {name[:length]: number for number, name in enumerate(_MONTH_NAMES.split(), 1) for length in (3, 4, 9)}
_ROMAN = {"i": 1, "ii": 2, "iii": 3, "iv": 4}
_PARTS = {"q": "quarterly", "h": "half_yearly", "s": "half_yearly", "m": "monthly"}
_YEAR, _ANY_YEAR, _GAP = r"(?P<y>\d{4})", r"(?P<y>\d{4}|\d\d)", r"[-/._ ',:]*"
_FORMS = [
    re.compile(form)
    for form in (
        rf"(?:fy ?)?{_YEAR}(?:\.0+|-?a1?| \[yr\d{{4}}\])?",
        rf"{_YEAR}{_GAP}(?P<part>[qhsm]) ?(?P<n>\d\d?)",
        rf"{_YEAR}[-/ ](?P<n>\d)(?P<part>[qh])",
        rf"(?P<part>[qh])(?P<n>\d){_GAP}{_ANY_YEAR}",
        rf"(?P<n>\d)(?P<part>[qh]){_GAP}{_ANY_YEAR}",
        rf"(?P<n>\d|iv|i{{1,3}}) ?kw\.? ?{_YEAR}",
        rf"{_YEAR}(?P<gap>[-/.]?)(?P<m>\d\d)(?P=gap)(?P<d>\d\d)",
        rf"{_YEAR}[-/.] ?(?P<m>\d\d?)[-/.] ?(?P<d>\d\d?)\.?",
        rf"{_YEAR}[-/]?(?P<m>\d\d)",
        rf"(?P<m>\d\d?)[-/.]{_YEAR}",
        rf"(?P<d>\d\d?)\. ?(?P<m>\d\d?)\. ?{_ANY_YEAR}\.?",
        rf"(?P<first>\d\d?)[-/](?P<second>\d\d?)[-/]{_ANY_YEAR}",
        rf"(?P<d>\d\d?)(?:st|nd|rd|th)?{_GAP}(?P<m>[a-z]{{3,9}}){_GAP}{_ANY_YEAR}",
        rf"(?P<m>[a-z]{{3,9}}){_GAP}(?P<d>\d\d?)(?:st|nd|rd|th)?[-, /]+{_YEAR}",
        rf"(?P<m>[a-z]{{3,9}}){_GAP}{_ANY_YEAR}",
        rf"{_YEAR}{_GAP}(?P<m>[a-z]{{3,9}})",
        r"(?P<serial>[1-6]\d{4})(?:\.\d+)?",
    )
]
_TIME = re.compile(r"[t ]\d\d?:\d\d(:\d\d(\.\d+)?)? ?([ap]m)? ?(z|utc|[-+]\d\d:?\d\d)?$")
_SLASHED = re.compile(r"(\d\d?)[-/](\d\d?)[-/](?:\d{4}|\d\d)\b")


class Period(NamedTuple):
    end: date
    frequency: str  # a key of MONTHS_IN, or daily for a date

    @property
    def start(self) -> date:
        if self.frequency == "daily":
            return self.end
        return date(self.end.year, self.end.month - MONTHS_IN[self.frequency] + 1, 1)


@lru_cache(maxsize=65536)
def parse_period(text: str, date_order: str = "day_first") -> Period | None:
    text = _TIME.sub("", text.strip().lower().replace("–", "-")).removeprefix("'")
    match = next(filter(None, (form.fullmatch(text) for form in _FORMS)), None)
    try:
        period = _period(match.groupdict(), date_order) if match else None
    except (ValueError, KeyError):
        return None
    return period if period and 1000 <= period.end.year <= 2999 else None


def _period(parts: dict[str, str], date_order: str) -> Period:
    if "serial" in parts:
        return Period(date(1899, 12, 30) + timedelta(int(parts["serial"])), "daily")
    year = int(parts["y"])
    if len(parts["y"]) == 2:
        year += 2000 if year < 50 else 1900
    if "first" in parts:
        parts["d"], parts["m"] = (parts["first"], parts["second"])[:: 1 if date_order == "day_first" else -1]
    if "n" in parts:
        frequency = _PARTS[parts.get("part", "q")]
        month = (_ROMAN.get(parts["n"]) or int(parts["n"])) * MONTHS_IN[frequency]
    elif "m" in parts:
        frequency, month = "monthly", _MONTHS.get(parts["m"]) or int(parts["m"])
    else:
        frequency, month = "annual", 12
    day = date(year, month, int(parts.get("d", 1)))
    return Period(day, "daily") if "d" in parts else Period(month_end(year, month), frequency)


def date_order_of(texts: Iterable[str], declared: str | None, column: str | None) -> str:
    """Whether 03/04/2019 puts the day first, as the rest of the column shows or the user says."""
    if declared:
        return declared
    pairs = {text: (int(match[1]), int(match[2])) for text in texts if (match := _SLASHED.match(text))}
    day_first = [text for text, (first, second) in pairs.items() if first > 12 >= second]
    month_first = [text for text, (first, second) in pairs.items() if second > 12 >= first]
    if day_first and month_first:
        raise InputError(
            f"'{day_first[0]}' puts the day first and '{month_first[0]}' the month. Write all dates one way.",
            column=column,
        )
    unclear = [text for text, (first, second) in pairs.items() if first != second and max(first, second) <= 12]
    if unclear and not day_first and not month_first:
        raise InputError(
            f"'{unclear[0]}' could put the day or the month first. Give the file's date_order "
            "(day_first or month_first) in methodology/file_settings.csv.",
            column=column,
        )
    return "month_first" if month_first else "day_first"


def name_dates(dates: set[date], is_flow: bool) -> dict[date, Period]:
    """The period that each date of one series stands for.

    Dates that all end a quarter or a month stand for it, and so do dates that all begin one, as
    FRED writes them. For a flow it matters whether 31 December ends a quarter or a year.
    """
    months = {day.month for day in dates}
    begin = all(day.day == 1 for day in dates)
    if not begin and any(day != month_end(day.year, day.month) for day in dates):
        return {day: Period(day, "daily") for day in dates}
    for frequency, length in MONTHS_IN.items():
        could_be = frequency in ("quarterly", "monthly") or (frequency == "annual" and (is_flow or begin))
        if could_be and all((month - begin) % length == 0 for month in months):
            if frequency == "annual" and len(dates) == 1:
                if is_flow:
                    raise InputError(
                        f"A flow dated {min(dates)} could cover a year or a quarter. Write the period as "
                        f"{min(dates).year} or as a quarter, such as {min(dates).year}Q4."
                    )
                continue
            ahead = length - 1 if begin else 0
            return {day: Period(month_end(day.year, day.month + ahead), frequency) for day in dates}
    raise AssertionError("every date begins or ends a month")
