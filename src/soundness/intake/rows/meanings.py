"""Looks a table's series up in the catalogue, and reports which it has and lacks."""

import difflib
import re
from collections import defaultdict
from fnmatch import fnmatchcase
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from soundness.intake.formats.sheets import Labels, as_text, is_numeric
from soundness.intake.issues import INFO, WARNING, InputError, mapping, setting
from soundness.intake.layouts.base import Figures, ValueColumn
from soundness.intake.methodology.catalogue import IGNORE, Catalogue
from soundness.intake.methodology.names import Meaning
from soundness.intake.readings import Reading
from soundness.intake.rows.scales import in_unit
from soundness.intake.values.numbers import MISSING
from soundness.intake.values.qualifiers import are_harmless
from soundness.intake.values.units import NO_UNIT, Unit, hints_at_a_unit, parse_unit, units_in_prose
from soundness.phrases import some

_NAMED_ONE_BY_ONE = 200
_NO_NAME = "(no name)"
_REMEDY = "Name the measure in methodology/column_mappings.csv to use it."


class Series(NamedTuple):
    code: str
    meaning: Meaning


class Meanings:
    def __init__(self, publisher: str, catalogue: Catalogue, figures: Figures) -> None:
        self._publisher, self._catalogue, self._figures = publisher, catalogue, figures
        self._blank = figures.table.constant("")
        self._of_rows = (figures.units or self._blank).join(figures.currencies or self._blank, "{}\t{}".format)
        declared, found = parse_unit(catalogue.settings.unit or ""), figures.unit
        self._of_table = (declared if declared.is_stated else found)._replace(
            rest=(), currency=catalogue.settings.currency or declared.currency or found.currency
        )
        self._mapped: dict[Series, None] = {}
        self._unknown: dict[str, str] = {}  # the code, by what is shown of it
        self._ignored: dict[str, None] = {}
        self._stated: set[Series] = set()
        self._unstated: set[Series] = set()
        self._signs: dict[str, None] = {}
        self._done: dict[tuple[int, int, str], dict[Series, NDArray[np.bool_]]] = {}

    def series_in(self, column: ValueColumn) -> dict[Series, NDArray[np.bool_]]:
        """Each known series of a column, and which rows hold it."""
        if not column.header and not any(Labels.of(column.cells).values):
            return {}
        key = id(column.series), id(column.unit), column.heading
        if key not in self._done:
            both = column.series.join(column.unit or self._blank, "{}\t{}".format).join(self._of_rows, "{}\t{}".format)
            found: dict[Series, list[int]] = defaultdict(list)
            for number, text in enumerate(both.values):
                code, *units = text.split("\t")
                # A blank code is a blank row, unless the row has a value.
                if not code and not any(Labels.of(column.cells.filter(np.asarray(both.codes == number))).values):
                    continue
                if meaning := self._meaning(code, column, *units):
                    found[Series(code, meaning)].append(number)
            self._mapped |= dict.fromkeys(found)
            self._done[key] = {
                series: np.isin(both.codes, numbers) if len(both.values) > 1 else np.ones(len(both.codes), bool)
                for series, numbers in found.items()
            }
        return self._done[key]

    def _meaning(self, code: str, column: ValueColumn, unit: str, of_row: str, currency: str) -> Meaning | None:
        catalogue, dataflow = self._catalogue, self._figures.dataflow
        meaning = catalogue.meaning(self._publisher, code or _NO_NAME)
        if meaning and meaning.measure not in catalogue.measures:
            self._ignored[code] = None
            return None
        if (
            meaning
            and meaning.dataflows
            and dataflow
            and not any(fnmatchcase(dataflow, name) for name in meaning.dataflows.split())
        ):
            self._unknown[f"{code} in {dataflow}"] = code
            return None
        if meaning:
            measure = catalogue.measures[meaning.measure]
            own, shared = (NO_UNIT if text.lower() in MISSING else parse_unit(text) for text in (unit, of_row))
            if measure["unit"] == "amount":
                shared = _with_currency(shared, currency)
            is_checked = self._publisher == "own" and not meaning.is_scale_declared
            if (
                is_checked
                and measure["unit"] == "amount"
                and not shared.rate
                and not are_harmless(shared.rest, measure)
            ):
                raise InputError(
                    f"'{of_row}' is not a unit that is known here. Write it like EUR million, or map its column to "
                    "ignore in methodology/column_mappings.csv and give the file's unit in "
                    "methodology/file_settings.csv.",
                    column=(header := self._figures.key_headers.get("unit") or self._figures.key_headers.get("scale")),
                    draft=mapping(header or "unit", IGNORE),
                )
            above = next(iter(units_in_prose(column.heading)), NO_UNIT)
            stated = (meaning.unit, own, shared, above, self._of_table)
            is_understood = not is_checked or are_harmless(own.rest, measure)
            meaning = in_unit(code, meaning, catalogue, own, (shared, above), self._of_table) if is_understood else None
            if meaning and measure["unit"] == "amount" and not meaning.currency:
                self._signs |= dict.fromkeys(unit.sign for unit in stated if unit.sign)
            if meaning and measure["unit"] == "amount" and is_checked:
                is_stated = any(unit.multiple or unit.is_money for unit in stated)
                (self._stated if is_stated else self._unstated).add(Series(code, meaning))
        if not meaning:
            self._unknown[f"{code} ({unit})" if unit and self._publisher == "own" else code or _NO_NAME] = (
                code or _NO_NAME
            )
        return meaning

    def report(self, reading: Reading, filled: set[Series]) -> None:
        def shown(code: str, meaning: Meaning) -> str:
            scale = f" x {meaning.scale:g}" if meaning.scale != 1 else ""
            name = code if code == meaning.measure else f"{code} -> {meaning.measure}"
            return f"{name}{scale} {meaning.currency or ''}".strip()

        keys = [shown(header, Meaning(key)) for key, header in self._figures.key_headers.items()]
        reading.account.columns_mapped = some([*keys, *sorted({shown(*series) for series in self._mapped})], 60)
        reading.account.columns_ignored = some([*self._unknown, *self._ignored], 20)
        self._report_unknown(reading)
        self._report_units(reading, filled)
        has_values = {series.meaning.measure for series in filled}
        for code, measure in sorted({(code, meaning.measure) for code, meaning in self._mapped}):
            if measure not in has_values and self._catalogue.measures[measure]["unit"] == "percent" and filled:
                message = f"'{code}' is blank in every row, so this table gives no {measure}."
                reading.report(WARNING, message, self._figures.table.header_row, code)

    def _report_unknown(self, reading: Reading) -> None:
        table = self._figures.table
        if self._publisher == "own":
            for name, code in list(self._unknown.items())[:_NAMED_ONE_BY_ONE]:
                message, guess = self._why_unknown(name, code)
                reading.report(WARNING, message, table.header_row, name, mapping(code, guess))
        if self._unknown and (self._publisher != "own" or len(self._unknown) > _NAMED_ONE_BY_ONE):
            message = (
                f"{len(self._unknown):,} series that the catalogue lacks went unread: {some(self._unknown)}. {_REMEDY}"
            )
            draft = None if self._mapped else mapping(next(iter(self._unknown.values())), "a measure of the catalogue")
            reading.report(INFO, message, draft=None if reading.account.sheet else draft)

    def _why_unknown(self, name: str, code: str) -> tuple[str, str]:
        """Also the likeliest measure, for a draft."""
        catalogue, table = self._catalogue, self._figures.table
        at = table.find(code)
        if at is not None and not any(
            is_numeric(as_text(cell)) for cell in table.body.cells.column(at)[:50].to_pylist()
        ):
            return (
                f"'{name}' has no figures and is no key, so it was not read. Say what it is, or ignore, in "
                "methodology/column_mappings.csv."
            ), IGNORE
        message = f"'{name}' is no known {catalogue.level} measure and was not read."
        stem, *rest = re.split(r"\s*[(\[,/]\s*", name, maxsplit=1)
        if rest and (measure := catalogue.measure_named(stem)):
            if hints_at_a_unit(rest[0]):
                return (
                    f"{message} '{rest[0].rstrip(')]')}' is no unit that is known here, or makes it something other "
                    f"than {measure}. Name the measure and its scale in methodology/column_mappings.csv to use it."
                ), IGNORE
            return f"{message} '{rest[0].rstrip(')]')}' may make it something other than {measure}. {_REMEDY}", IGNORE
        nearest = difflib.get_close_matches(name.lower().replace(" ", "_"), catalogue.measures, 1, 0.7)
        if not nearest:
            return f"{message} {_REMEDY}", IGNORE
        return f"{message} Did you mean {nearest[0]}? {_REMEDY}", nearest[0]

    def _report_units(self, reading: Reading, filled: set[Series]) -> None:
        catalogue, used = self._catalogue, [series for series in self._mapped if series in filled]
        amounts = [series for series in used if catalogue.measures[series.meaning.measure]["unit"] == "amount"]
        # Beside amounts in another unit, the default is a poor guess even under the catalogue's own name.
        odd = self._unstated if any(series.meaning.scale != 1 for series in self._stated & filled) else set()
        unsure = [series for series in amounts if series in odd or not series.meaning.is_unit_known]
        unclear = [*self._figures.unit.rest, *(code for code, _ in self._unstated & filled if hints_at_a_unit(code))]
        if unclear and self._unstated & filled:
            message = (
                f"{some(repr(text[:60]) for text in sorted(unclear))} may give a unit, but none that is known here "
                "to hold, so the amounts are assumed to be "
                f"{'thousands' if catalogue.level == 'bank' else 'millions'}. "
                "Give the file's unit in methodology/file_settings.csv."
            )
            reading.report(WARNING, message, draft=setting(unit="units, thousands, millions or billions"))
        elif assumed := list(dict.fromkeys(series.code for series in unsure)):
            # A bank's amounts are checked against each other, and returns are mostly in thousands.
            is_bank = catalogue.level == "bank"
            message = (
                f"Nothing states the unit of {some(assumed)}, which is assumed to be "
                f"{'thousands' if is_bank else 'millions'}. "
                "Give the file's unit in methodology/file_settings.csv."
            )
            reading.report(
                INFO if is_bank and not odd else WARNING,
                message,
                draft=setting(unit="units, thousands, millions or billions"),
            )
        if self._signs:
            message = (
                f"{some(self._signs)} may be one of several currencies, so these amounts have none. Give the file's "
                "currency in methodology/file_settings.csv."
            )
            reading.report(WARNING, message, draft=setting(currency="an ISO 4217 code"))
        for code, meaning in used:
            if (
                meaning.dataflows
                and self._figures.dataflow == ""
                and catalogue.measures[meaning.measure]["unit"] == "index"
            ):
                message = (
                    f"The file does not name its dataset, and {code} is taken for {meaning.measure}. "
                    "Other datasets have the same code. If it is right, map it so in "
                    "methodology/column_mappings.csv."
                )
                reading.report(WARNING, message, draft=mapping(code, meaning.measure))


def _with_currency(unit: Unit, text: str) -> Unit:
    """A column of currencies says nothing of the multiple, unless it gives one."""
    stated = parse_unit(text.upper() if len(text) == 3 else text)
    if stated.rest and text.lower() not in MISSING:
        raise InputError(f"'{text}' is not a currency. Use its ISO 4217 code, such as EUR.", column="currency")
    return unit._replace(
        currency=stated.currency or unit.currency,
        multiple=unit.multiple or stated.multiple,
        sign=stated.sign or unit.sign,
    )
