"""From a layout's columns of text to series of numbers, each with one meaning."""

from collections import defaultdict
from dataclasses import dataclass, fields

import numpy as np
import pandas as pd
import pyarrow.compute as pc
from numpy.typing import NDArray

from soundness.intake.formats.sheets import Labels
from soundness.intake.layouts.base import Figures, ValueColumn
from soundness.intake.methodology.catalogue import Catalogue
from soundness.intake.readings import Reading
from soundness.intake.rows.meanings import Meanings, Series
from soundness.intake.values.numbers import read_numbers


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

    def keys(self) -> NDArray[np.int64]:
        """One number for each entity and period."""
        return self.entity.astype(np.int64) << 32 | self.period

    @classmethod
    def joined(cls, pieces: list["Cells"]) -> "Cells":
        if len(pieces) == 1:
            return pieces[0]
        return cls(*(np.concatenate([getattr(piece, part.name) for piece in pieces]) for part in fields(cls)))


class Vocabulary:
    """One numbering for the texts of many columns of labels."""

    def __init__(self) -> None:
        self._texts: NDArray[np.object_] = np.empty(0, object)
        self._done: dict[int, tuple[Labels, NDArray[np.int32]]] = {}

    def codes(self, labels: Labels) -> NDArray[np.int32]:
        if id(labels) not in self._done:
            known = len(self._texts)
            numbers, self._texts = pd.factorize(np.concatenate([self._texts, np.array(labels.values, object)]))
            self._done[id(labels)] = labels, numbers[known:].astype(np.int32)[labels.codes]
        return self._done[id(labels)][1]

    @property
    def texts(self) -> list[str]:
        return list(self._texts.tolist())


@dataclass
class Gathered:
    series: dict[Series, Cells]
    columns: list[ValueColumn]
    entities: Vocabulary
    periods: Vocabulary


def gather(figures: Figures, publisher: str, catalogue: Catalogue, reading: Reading) -> Gathered:
    names = Meanings(publisher, catalogue, figures)
    used = [(column, found) for column in figures.columns if (found := names.series_in(column))]
    body = figures.table.body
    texts = []
    for column, found in used:
        is_wanted = np.logical_or.reduce(list(found.values()))
        texts.append((column.header, column.cells if is_wanted.all() else pc.if_else(is_wanted, column.cells, None)))
    numbers = read_numbers(texts, body.rows, catalogue.settings.decimal_mark or figures.decimal_mark, body.delimiter)

    entities, periods = Vocabulary(), Vocabulary()
    pieces: dict[Series, list[Cells]] = defaultdict(list)
    positions = np.arange(len(body.rows), dtype=np.int32)
    for at, ((column, found), read) in enumerate(zip(used, numbers, strict=True)):
        reading.account.values_read += int(read.is_filled.sum())
        for series, is_of_series in found.items():
            entity = column.entity or figures.table.constant(series.meaning.country or catalogue.settings.country or "")
            values = read.values if series.meaning.scale == 1 else _rescaled(read.values, series.meaning.scale)
            values = np.abs(values) if series.meaning.basis == "unsigned" else values
            if read.is_percent is not None:
                # A percent sign settles the cell's unit, whatever the column's scale.
                is_rate = catalogue.measures[series.meaning.measure]["unit"] == "percent"
                values = np.where(read.is_percent, read.values if is_rate else np.nan, values)
            cells = Cells(
                positions,
                np.broadcast_to(np.int32(at), len(positions)),
                entities.codes(entity),
                periods.codes(column.period),
                values,
            ).where(read.is_filled & is_of_series)
            if len(cells.value):
                pieces[series].append(cells)
    names.report(reading, set(pieces))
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
