"""From a layout's columns of text to series of numbers, each with one meaning."""

from collections import defaultdict
from dataclasses import dataclass, fields
from typing import NamedTuple

import numpy as np
import pyarrow.compute as pc
from numpy.typing import NDArray

from soundness.intake.formats.sheets import Labels
from soundness.intake.issues import INFO, WARNING, InputError
from soundness.intake.layouts.base import Figures, ValueColumn
from soundness.intake.methodology.catalogue import Catalogue, Meaning
from soundness.intake.readings import Reading
from soundness.intake.rows.scales import in_unit
from soundness.intake.values.numbers import MISSING, read_numbers
from soundness.intake.values.units import Unit, parse_unit
from soundness.phrases import some, suggestion


class Series(NamedTuple):
    code: str
    meaning: Meaning


@dataclass
class Cells:
    """The filled cells of one series. `column`, `entity` and `period` index the lists in Gathered."""

    position: NDArray[np.int32]
    column: NDArray[np.int32]
    entity: NDArray[np.int32]
    period: NDArray[np.int32]
    value: NDArray[np.float64]

    def where(self, keep: NDArray[np.bool_]) -> "Cells":
        return self if keep.all() else Cells(*(getattr(self, part.name)[keep] for part in fields(self)))

    @classmethod
    def joined(cls, pieces: list["Cells"]) -> "Cells":
        if len(pieces) == 1:
            return pieces[0]
        return cls(*(np.concatenate([getattr(piece, part.name) for piece in pieces]) for part in fields(cls)))


class Vocabulary:
    """One numbering for the texts of many columns of labels."""

    def __init__(self) -> None:
        self._numbers: dict[str, int] = {}
        self._done: dict[int, tuple[Labels, NDArray[np.int32]]] = {}

    def codes(self, labels: Labels) -> NDArray[np.int32]:
        if id(labels) not in self._done:
            numbers = [self._numbers.setdefault(text, len(self._numbers)) for text in labels.values]
            self._done[id(labels)] = labels, np.array(numbers, np.int32)[labels.codes]
        return self._done[id(labels)][1]

    @property
    def texts(self) -> list[str]:
        return list(self._numbers)


@dataclass
class Gathered:
    series: dict[Series, Cells]
    columns: list[ValueColumn]
    entities: Vocabulary
    periods: Vocabulary


def gather(figures: Figures, publisher: str, catalogue: Catalogue, reading: Reading) -> Gathered:
    names = _Names(publisher, catalogue, figures)
    used = [(column, found) for column in figures.columns if (found := names.series_in(column))]
    names.report(reading, figures)
    body = figures.table.body
    texts = []
    for column, found in used:
        is_wanted = np.logical_or.reduce(list(found.values()))
        texts.append((column.header, column.cells if is_wanted.all() else pc.if_else(is_wanted, column.cells, None)))
    numbers = read_numbers(texts, body.rows, catalogue.settings.decimal_mark, body.delimiter)

    entities, periods = Vocabulary(), Vocabulary()
    pieces: dict[Series, list[Cells]] = defaultdict(list)
    positions = np.arange(len(body.rows), dtype=np.int32)
    for at, ((column, found), read) in enumerate(zip(used, numbers, strict=True)):
        reading.account.values_read += int(read.is_filled.sum())
        for series, is_of_series in found.items():
            entity = column.entity or figures.table.constant(series.meaning.country or catalogue.settings.country or "")
            values = read.values if series.meaning.scale == 1 else _rescaled(read.values, series.meaning.scale)
            if read.is_percent is not None:
                # A percent sign settles the cell's unit, whatever the column's scale.
                is_rate = catalogue.measures[series.meaning.measure]["unit"] == "percent"
                values = np.where(read.is_percent, read.values if is_rate else np.nan, values)
            cells = Cells(
                positions,
                np.full(len(positions), at, np.int32),
                entities.codes(entity),
                periods.codes(column.period),
                values,
            ).where(read.is_filled & is_of_series)
            if len(cells.value):
                pieces[series].append(cells)
    return Gathered(
        {series: Cells.joined(found) for series, found in pieces.items()},
        [column for column, _ in used],
        entities,
        periods,
    )


def _rescaled(values: NDArray[np.float64], scale: float) -> NDArray[np.float64]:
    """Rounded, so that 0.073 times 100 is 7.3 as another file may give it."""
    scaled = values * scale if scale > 1 else values / round(1 / scale, 6)
    return np.where(np.abs(scaled) < 1e5, scaled.round(10), scaled)


def _with_currency(unit: Unit, text: str) -> Unit:
    """A column of currencies says nothing of the multiple, unless it gives one."""
    stated = parse_unit(text.upper() if len(text) == 3 else text)
    if stated.rest and text.lower() not in MISSING:
        raise InputError(f"'{text}' is not a currency. Use its ISO 4217 code, such as EUR.", column="currency")
    return unit._replace(currency=stated.currency or unit.currency, multiple=unit.multiple or stated.multiple)


class _Names:
    """Looks series up in the catalogue, and remembers which it has and lacks."""

    def __init__(self, publisher: str, catalogue: Catalogue, figures: Figures) -> None:
        self.publisher, self.catalogue = publisher, catalogue
        blank = figures.table.constant("")
        self._of_rows = (figures.units or blank).join(figures.currencies or blank, "{}\t{}".format)
        self._blank = blank
        self._of_table = figures.unit._replace(currency=catalogue.settings.currency or figures.unit.currency)
        self.mapped: dict[str, Meaning] = {}
        self.unknown: dict[str, None] = {}
        self.ignored: dict[str, None] = {}
        self._done: dict[tuple[int, int], dict[Series, NDArray[np.bool_]]] = {}

    def series_in(self, column: ValueColumn) -> dict[Series, NDArray[np.bool_]]:
        """Each known series of a column, and which rows hold it."""
        if not column.header and not any(Labels.of(column.cells).values):
            return {}
        key = id(column.series), id(column.unit)
        if key not in self._done:
            both = column.series.join(column.unit or self._blank, "{}\t{}".format).join(self._of_rows, "{}\t{}".format)
            found: dict[Series, list[int]] = defaultdict(list)
            for number, text in enumerate(both.values):
                code, unit, of_row, currency = text.split("\t")
                # A blank code is a blank row, unless the row has a value.
                if not code and not any(Labels.of(column.cells.filter(np.asarray(both.codes == number))).values):
                    continue
                if meaning := self._meaning(code, unit, of_row, currency):
                    found[Series(code, meaning)].append(number)
            self._done[key] = {
                series: np.isin(both.codes, numbers) if len(both.values) > 1 else np.ones(len(both.codes), bool)
                for series, numbers in found.items()
            }
        return self._done[key]

    def _meaning(self, code: str, unit: str, of_row: str, currency: str) -> Meaning | None:
        meaning = self.catalogue.meaning(self.publisher, code)
        if meaning and meaning.measure not in self.catalogue.measures:
            self.ignored[code] = None
            return None
        if meaning:
            shared = parse_unit(of_row)
            if currency and self.catalogue.measures[meaning.measure]["unit"] == "amount":
                shared = _with_currency(shared, currency)
            meaning = in_unit(code, meaning, self.catalogue, parse_unit(unit), shared, self._of_table)
        if meaning:
            self.mapped[code] = meaning
        else:
            self.unknown[f"{code} ({unit})" if unit and self.publisher == "own" else code or "(no name)"] = None
        return meaning

    def report(self, reading: Reading, figures: Figures) -> None:
        def mapping(code: str, meaning: Meaning) -> str:
            scale = f" x {meaning.scale:g}" if meaning.scale != 1 else ""
            scale += f" {meaning.currency}" if meaning.currency else ""
            return (code if code == meaning.measure else f"{code} -> {meaning.measure}") + scale

        keys = [mapping(header, Meaning(key)) for key, header in figures.key_headers.items()]
        reading.account.columns_mapped = some([*keys, *(mapping(*item) for item in sorted(self.mapped.items()))], 60)
        reading.account.columns_ignored = some([*self.unknown, *self.ignored], 20)
        remedy = "Name the measure in methodology/column_mappings.csv to use it."
        if self.publisher == "own":
            for code in list(self.unknown)[:200]:
                nearest = suggestion(code, self.catalogue.measures)
                message = f"'{code}' is no known {self.catalogue.level} measure and was not read.{nearest} {remedy}"
                reading.report(WARNING, message, figures.table.header_row, code)
        if self.unknown and (self.publisher != "own" or len(self.unknown) > 200):
            message = (
                f"{len(self.unknown):,} series that the catalogue lacks went unread: {some(self.unknown)}. {remedy}"
            )
            reading.report(INFO if self.mapped else WARNING, message)
