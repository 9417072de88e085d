"""What a table's titles and notes, its sheet's name and its file's name say about it."""

import re
from collections.abc import Iterator
from pathlib import PurePosixPath
from typing import NamedTuple

from soundness.intake.formats.sheets import Table
from soundness.intake.methodology.catalogue import Catalogue
from soundness.intake.values.periods import parse_period
from soundness.intake.values.rhythms import is_month_end, is_period, periods_in

_NOT_OF_THE_FIGURES = re.compile(r"(?i)print|generat|updat|download|export|extract|publish|creat|releas|prepar|source")
_ANY_TABLE = re.compile(
    r"(?i)(?:(?:sheet|tabelle|arkusz|feuil|hoja|list|лист|table|tab|page|book|data|dane|results?|export|download|"
    r"banks?|banking|sector|figures|key|ratios|indicators|metrics|reports?|returns?|summary|overview|notes?|annual|"
    r"quarterly|monthly|financials?|capital|liquidity|balance|income|statement|consolidated|solo|individual|final|"
    r"new|old|copy|input|panel|test|all|total|my|v)(?![a-z])|[\W\d_])*"
)


class Given(NamedTuple):
    """A key that no column has."""

    value: str
    source: str


def names_of(table: Table, catalogue: Catalogue) -> Iterator[tuple[str, str]]:
    member, _, sheet = (table.body.name or "").rpartition(": ")
    if PurePosixPath(sheet).suffix[1:].isalpha() and len(PurePosixPath(sheet).suffix) > 3:
        member, sheet = sheet, ""
    if sheet:
        yield sheet.strip(), "the sheet's name"
    for file in filter(None, (member, catalogue.file)):
        yield PurePosixPath(file.removesuffix(".gz")).stem, "the file's name"


def _without_periods(name: str) -> str:
    while found := periods_in(name):
        name = found[0][1]
    return name.strip(" _-")


def _labelled(titles: list[str], key: str, catalogue: Catalogue) -> Iterator[Given]:
    """'Bank: Alder'."""
    for label, _, value in (title.partition(":") for title in titles):
        meaning = catalogue.meaning("own", label)
        if value.strip() and meaning and meaning.measure.replace("bank_name", "bank_id") == key:
            yield Given(value.strip(), "a title")


def given_period(table: Table, titles: list[str], catalogue: Catalogue) -> Given | None:
    names = list(names_of(table, catalogue))
    found = {text for title in titles if not _NOT_OF_THE_FIGURES.search(title) for text, _ in periods_in(title)}
    if names[0][1] == "the sheet's name" and is_period(names[0][0]):
        # A title may say which day of the sheet's year it is.
        found = {text for text in found if names[0][0] in text and text != names[0][0]}
        if len(found) != 1:
            return Given(*names[0])
    if found:
        # 'Annual report 2023' beside '31 December 2023' is no contradiction.
        exact = [text for text in found if not any(text in other and text != other for other in found)]
        return Given(exact[0], "a title") if len(exact) == 1 else None
    for name, source in names:
        if len(periods := periods_in(name)) == 1:
            period = parse_period(periods[0][0])
            # Any other day in a name is likelier to be that of the download.
            if not period or period.frequency != "daily" or is_month_end(period.end):
                return Given(periods[0][0], source)
    return None


def given_entity(table: Table, titles: list[str], catalogue: Catalogue) -> Given | None:
    names = [Given(_without_periods(name), source) for name, source in names_of(table, catalogue)]
    if catalogue.level == "country":
        for given in (*_labelled(titles, "country", catalogue), *names, *(Given(text, "a title") for text in titles)):
            if (len(given.value) > 3 or given.value.isupper()) and catalogue.countries.code(given.value):
                return None if catalogue.measure_named(given.value) else given
        return None
    named = (
        given
        for given in names
        if len(given.value) > 1 and not _ANY_TABLE.fullmatch(given.value) and not catalogue.measure_named(given.value)
        if len(given.value) <= 3 or not catalogue.countries.code(given.value)
    )
    return next(_labelled(titles, "bank_id", catalogue), None) or next(named, None)


def given_measure(table: Table, titles: list[str], catalogue: Catalogue) -> Given | None:
    """A title is nearer to the figures than a name is, and may give their unit."""
    candidates = [*_labelled(titles, "measure", catalogue), *(Given(title, "a title") for title in titles)]
    candidates += [Given(*name) for name in names_of(table, catalogue)]
    for text, source in candidates:
        for name in (text, _without_periods(text)):
            if catalogue.measure_named(name):
                return Given(name, source)
    return None
