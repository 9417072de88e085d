"""A grid of cells, whatever file it came from, and the same grid read under a header row."""

import re
import unicodedata
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property, lru_cache, reduce

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
from numpy.typing import NDArray

from soundness.intake.issues import InputError

HEADER_WITHIN = 60
_NOTE = re.compile(r"(?i)(notes?|sources?|źródło|uwag\w*|quelle|last updated|data from)\b|[*#†¹²³]|\(\w\)|\d+[/)] ")
_NUMERIC = re.compile(r"[-+−(]?\d[\d.,\s/Q-]*[%)]?")


@lru_cache(maxsize=65536)
def squash(name: str) -> str:
    """A name without its case, accents, spaces and punctuation."""
    return "".join(letter for letter in unicodedata.normalize("NFKD", name).casefold() if letter.isalnum())


@dataclass
class Labels:
    """A column of few distinct texts, so that each is interpreted once however long the file."""

    codes: NDArray[np.int32]
    values: list[str]

    @classmethod
    def of(cls, cells: pa.ChunkedArray) -> "Labels":
        encoded = pc.dictionary_encode(cells.combine_chunks(), null_encoding="encode")
        return cls(encoded.indices.to_numpy(), [as_text(value) for value in encoded.dictionary.to_pylist()])

    @classmethod
    def constant(cls, text: str, length: int) -> "Labels":
        return cls(np.broadcast_to(np.int32(0), length), [text])

    def map(self, change: Callable[[str], str]) -> "Labels":
        return Labels(self.codes, [change(value) for value in self.values])

    def join(self, other: "Labels", combine: Callable[[str, str], str]) -> "Labels":
        if len(other.values) == 1:
            return self.map(lambda value: combine(value, other.values[0]))
        if len(self.values) == 1:
            return other.map(lambda value: combine(self.values[0], value))
        size = len(other.values)
        pairs, codes = np.unique(self.codes.astype(np.int64) * size + other.codes, return_inverse=True)
        values = [combine(self.values[pair // size], other.values[pair % size]) for pair in pairs]
        return Labels(codes.astype(np.int32), values)

    def texts(self) -> list[str]:
        return [self.values[code] for code in self.codes]


def as_text(value: object) -> str:
    if value is None or value != value:
        return ""
    if isinstance(value, float) and value.is_integer():
        return str(int(value))
    return " ".join(unicodedata.normalize("NFC", str(value)).replace("\u200b", "").replace("\ufeff", "").split())


@dataclass
class Sheet:
    """Cells are text, except in Parquet. Rows are numbered as a spreadsheet would show them."""

    name: str | None
    cells: pa.Table
    rows: NDArray[np.int32]
    encoding: str | None = None
    delimiter: str | None = None
    has_header: bool = False
    widths: dict[int, int] = field(default_factory=dict)  # of rows that differ from `usual_width`
    usual_width: int = 0
    is_encoding_a_guess: bool = False

    @classmethod
    def from_rows(cls, name: str | None, rows: Sequence[Sequence[str]]) -> "Sheet":
        width = max(map(len, rows), default=0)
        columns = {
            str(at): pa.array([(row[at] or None) if at < len(row) else None for row in rows], pa.string())
            for at in range(width)
        }
        return cls(name, pa.table(columns), np.arange(1, len(rows) + 1, dtype=np.int32))

    def lines(self, start: int, count: int) -> list[list[str]]:
        columns = [column.to_pylist() for column in self.cells.slice(start, count).columns]
        return [[as_text(cell) for cell in line] for line in zip(*columns, strict=True)]

    def tables(self) -> Iterator["Table"]:
        """The sheet under each row that could be its header, from the top."""
        if self.has_header:
            yield Table([as_text(name) for name in self.cells.column_names], self, [], None)
            return
        top = self.lines(0, HEADER_WITHIN)
        for at, line in enumerate(top):
            if any(line):
                body = replace(self, cells=self.cells.slice(at + 1), rows=self.rows[at + 1 :])
                yield Table(line, body, top[:at], int(self.rows[at]))


@dataclass
class Table:
    headers: list[str]
    body: Sheet
    above: list[list[str]]
    header_row: int | None

    def __len__(self) -> int:
        return len(self.body.rows)

    @cached_property
    def _positions(self) -> dict[str, int]:
        return {squash(header): at for at, header in reversed(list(enumerate(self.headers)))}

    def find(self, *names: str) -> int | None:
        """The position of the first of these headers that the table has."""
        return next((self._positions[key] for key in map(squash, names) if key in self._positions), None)

    def has(self, *names: str) -> bool:
        return all(self.find(name) is not None for name in names)

    def at(self, position: int) -> Labels:
        return Labels.of(self.body.cells.column(position))

    def labels(self, *names: str) -> Labels:
        """The first of these columns that exists, or blanks."""
        position = self.find(*names)
        return self.constant("") if position is None else self.at(position)

    def constant(self, text: str) -> Labels:
        return Labels.constant(text, len(self))

    def where(self, keep: NDArray[np.bool_]) -> "Table":
        if keep.all():
            return self
        return replace(self, body=replace(self.body, cells=self.body.cells.filter(keep), rows=self.body.rows[keep]))

    def filled_rows(self) -> int:
        columns = self.body.cells.columns
        if any(column.null_count == 0 for column in columns):
            return len(self)
        return int(reduce(pc.or_, (column.is_valid() for column in columns)).to_numpy().sum())

    def without_notes(self) -> tuple["Table", list[int]]:
        """Drops the footnotes under the data and repeats of the header within it, and gives their rows."""
        if self.body.has_header or not len(self):
            return self, []
        is_note = np.ones(len(self), bool)
        for at in [at for at, header in enumerate(self.headers) if header][:2]:
            is_note &= pc.equal(self.body.cells.column(at), self.headers[at]).fill_null(False).to_numpy()
        start = max(len(self) - HEADER_WITHIN, 0)
        for at, line in reversed(list(enumerate(self.body.lines(start, HEADER_WITHIN), start))):
            if cells := list(filter(None, line)):
                if _is_note(cells):
                    is_note[at] = True
                elif len(cells) > 1:
                    break
        return self.where(~is_note), self.body.rows[is_note].tolist()

    def short_rows(self) -> list[int]:
        """Rows of a text file that end before the header does. A longer row is an error."""
        body = self.body
        if not body.widths:
            return []
        named = max(at for at, header in enumerate(self.headers) if header) + 1
        written = body.widths.get(self.header_row or 0, body.usual_width)
        filled = sum(column.is_valid().to_numpy().astype(np.int32) for column in body.cells.columns)
        widths = np.full(len(self), body.usual_width)
        odd = np.isin(body.rows, list(body.widths))
        widths[odd] = [body.widths[row] for row in body.rows[odd]]
        for at in np.flatnonzero(widths > written):
            if any(body.lines(int(at), 1)[0][named:]):
                raise InputError(
                    f"The row has {widths[at]} cells and the header has {written}. A name or number "
                    f"that contains '{body.delimiter}' needs quotation marks.",
                    int(body.rows[at]),
                )
        return [int(row) for row in body.rows[(widths < named) & (filled > 1)]]


def _is_note(cells: list[str]) -> bool:
    if _NOTE.match(cells[0]):
        return len(cells[0]) > 80 or len(cells) <= 2 or not any(map(_NUMERIC.fullmatch, cells[1:]))
    if len(cells) == 1 and not squash(cells[0]):
        return True
    # A sentence, as opposed to a lone name such as 'United Kingdom' in a crisis list.
    text, words = cells[0], cells[0].split()
    is_prose = text.endswith(".") or ":" in text or any(map(str.isdigit, text)) or words[-1].islower()
    return len(cells) == 1 and len(words) > 1 and is_prose and not _NUMERIC.fullmatch(text)
