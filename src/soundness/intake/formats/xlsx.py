"""What the workbook reader does not show of an xlsx file: number formats, error cells, and its size before reading.

Patterns are used and no XML parser, so that no flaw in a workbook's styling can stop it from being read.
"""

import html
import io
import re
import zipfile
from dataclasses import dataclass, field
from functools import lru_cache

from soundness.intake.formats import limits
from soundness.intake.issues import InputError

_ATTRIBUTE = re.compile(rb"""(?:\w+:)?(\w+)\s*=\s*(["'])(.*?)\2""", re.DOTALL)
_FILLED_CELL = re.compile(
    rb"<(?:\w+:)?c\s([^<>]*[^/<>])>(?!</)(?:<(?:\w+:)?f[\s>/][^<]*(?:</[^<>]*>)?)?(?:<(?:\w+:)?v>([^<]*))?"
)
_PLACE, _STYLE, _KIND = (
    re.compile(rb"""\b%b=["']%b""" % pair) for pair in ((b"r", rb"([A-Z]+)(\d+)"), (b"s", rb"(\d+)"), (b"t", rb"(\w+)"))
)
_FORMULA_WITHOUT_VALUE = re.compile(rb'<c r="(\w+)"(?![^<>]*t="str")[^<>]*><f[ >][^<]*</f>(?:<v ?/>|<v></v>)?</c>')
_BUILT_IN = {"9": "0%", "10": "0.00%"}


@dataclass
class Marks:
    """By row and column, from 0."""

    formats: dict[tuple[int, int], str] = field(default_factory=dict)
    errors: dict[tuple[int, int], str] = field(default_factory=dict)


def marks_by_sheet(archive: zipfile.ZipFile) -> dict[str, Marks]:
    members = {name.lower().replace("\\", "/"): name for name in archive.namelist()}

    def read(name: str) -> bytes:
        return archive.read(members[name]) if name in members else b""

    formats = _formats(read("xl/styles.xml"))
    lengths = list(map(len, re.split(rb"<(?:\w+:)?si[\s>/]", read("xl/sharedstrings.xml"))[1:]))
    targets = {
        link.get("Id"): "xl/" + link.get("Target", "").lower().removeprefix("/").removeprefix("xl/")
        for link in _elements(read("xl/_rels/workbook.xml.rels"), b"Relationship")
    }
    return {
        sheet.get("name", ""): _marks(read(targets.get(sheet.get("id"), "")), formats, lengths)
        for sheet in _elements(read("xl/workbook.xml"), b"sheet")
    }


def without_styles(archive: zipfile.ZipFile) -> bytes:
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w") as copy:
        for name in archive.namelist():
            if name.lower() != "xl/styles.xml":
                copy.writestr(name, archive.read(name))
    return stream.getvalue()


def _elements(xml: bytes, name: bytes) -> list[dict[str, str]]:
    return [
        {key.decode(): html.unescape(value.decode(errors="replace")) for key, _, value in _ATTRIBUTE.findall(tag)}
        for tag in re.findall(rb"<(?:\w+:)?%b([\s/>][^<]{0,2000})" % name, xml)
    ]


def _formats(styles: bytes) -> dict[bytes, str]:
    """The number formats that change what a cell shows, by style number."""
    codes = _BUILT_IN | {
        item.get("numFmtId", ""): item.get("formatCode", "")
        for item in _elements(styles.split(b"cellXfs")[0], b"numFmt")
    }
    of_cells = b"".join(styles.split(b"cellXfs")[1:2])
    found = {
        b"%d" % at: codes.get(style.get("numFmtId", ""), "") for at, style in enumerate(_elements(of_cells, b"xf"))
    }
    return {at: code for at, code in found.items() if re.search(r"%|^00+$|[0#],+(?![0#?,])", code)}


@lru_cache(maxsize=1024)
def _column(letters: bytes) -> int:
    return sum((letter - 64) * 26**power for power, letter in enumerate(reversed(letters[:6])))


def _marks(xml: bytes, formats: dict[bytes, str], lengths: list[int]) -> Marks:
    if cell := _FORMULA_WITHOUT_VALUE.search(xml):
        raise InputError(
            f"Cell {cell[1].decode()} holds a formula that was never calculated. "
            "Open the workbook in a spreadsheet and save it."
        )
    marks, height, width, size = Marks(), 0, 0, 0
    for cell in _FILLED_CELL.finditer(xml):
        tag, value = cell.groups(b"")
        kind = found[1] if (found := _KIND.search(tag)) else b""
        if kind == b"s" and value.isdigit() and int(value) < len(lengths):
            size += lengths[int(value)]
        if place := _PLACE.search(tag):
            row, column = int(place[2]), _column(place[1])
            height, width = max(height, row), max(width, column)
            if kind == b"e":
                marks.errors[row - 1, column - 1] = value.decode(errors="replace")
            elif formats and (style := _STYLE.search(tag)) and style[1] in formats:
                marks.formats[row - 1, column - 1] = formats[style[1]]
    # The reader lays out the whole rectangle, and a copy of a shared text for each cell that has it.
    limits.enforce(height * width, limits.WORKBOOK_CELLS, "cells")
    limits.enforce(size, limits.UNPACKED_BYTES, "bytes when unpacked")
    return marks
