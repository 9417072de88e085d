"""JSON to a sheet: a list of records, wherever in the document it is, or a record on each line."""

import json
import re
from typing import Any

import numpy as np
import pyarrow as pa

from soundness.intake.formats import limits
from soundness.intake.formats.encodings import to_utf8
from soundness.intake.formats.sheets import Sheet
from soundness.intake.issues import InputError

_BEGINNING = re.compile(rb'\s*(\{\s*["}]|\[\s*[\[{\]])')
_SPACE = re.compile(r"\s*")
_DEPTH = 4
_UNITS = {"unit": "unit", "units": "unit", "scale": "scale", "currency": "currency"}


def is_json(content: bytes) -> bool:
    return bool(_BEGINNING.match(content[:400].replace(b"\0", b"").lstrip(b"\xef\xbb\xbf\xff\xfe")))


def read_json(content: bytes, encoding: str | None) -> Sheet:
    limits.enforce(len(content), limits.JSON_BYTES, "bytes of JSON")
    content, encoding, _ = to_utf8(content, encoding)
    documents = _documents(content.decode())
    records = [record for document in documents for record in _records(document, _DEPTH)]
    if len(documents) > len(records):
        records = [document for document in documents if isinstance(document, dict) and len(documents) > 1]
    if not records:
        raise InputError("The JSON holds no list of records. Save the table as a list with an object for each row.")
    units = _units(documents[0]) if len(documents) == 1 else {}
    rows = [units | _flat(record, _DEPTH) for record in records]
    names = list(dict.fromkeys(name for row in rows for name in row))
    limits.enforce(len(names), limits.COLUMNS, "columns")
    limits.enforce(len(names) * len(rows), limits.WORKBOOK_CELLS, "cells")
    cells = pa.table({name: pa.array([row.get(name) for row in rows], pa.string()) for name in names})
    sheet = Sheet(None, cells, np.arange(1, len(rows) + 1, dtype=np.int32), encoding, has_header=True)
    sheet.check_cell_lengths()
    if (total := _total(documents[0])) > len(rows):
        sheet.caution = (
            f"The file holds {len(rows):,} of the {total:,} records that the service has. Add the other pages, or "
            "download it with a higher limit."
        )
    return sheet


def _documents(text: str) -> list[Any]:
    """Numbers stay text, as in any other table, so that an id keeps all its digits."""
    decoder = json.JSONDecoder(parse_float=str, parse_int=str, parse_constant=str)
    documents, text, at = [], text.strip(), 0
    try:
        while at < len(text):
            document, at = decoder.raw_decode(text, at)
            documents.append(document)
            at = _SPACE.match(text, at).end()  # type: ignore[union-attr]
    except json.JSONDecodeError as error:
        raise InputError(f"The JSON is damaged or cut off ({error.msg}). Download it again.", error.lineno) from error
    except RecursionError as error:
        raise InputError("The JSON is nested too deeply to be a table. Save it as a list of records.") from error
    return documents


def _records(item: Any, depth: int) -> list[dict[str, Any]]:
    """The longest list of objects."""
    if isinstance(item, list) and item and all(isinstance(part, dict) for part in item):
        return item
    parts = item.values() if isinstance(item, dict) else item if isinstance(item, list) else ()
    return max((_records(part, depth - 1) for part in parts if depth), key=len, default=[])


def _flat(record: dict[str, Any], depth: int, prefix: str = "") -> dict[str, str | None]:
    """A service may wrap each record in `data`, and give a code as an object with an `id`."""
    if depth and isinstance(record.get("data"), dict):
        return _flat(record["data"], depth - 1, prefix)
    flat: dict[str, str | None] = {}
    for name, value in record.items():
        if isinstance(value, dict) and "id" in value:
            value = value["id"]
        if isinstance(value, dict) and depth:
            flat |= _flat(value, depth - 1, f"{prefix}{name} ")
        else:
            flat[prefix + name] = None if value in (None, "") else str(value)
    return flat


def _units(document: Any) -> dict[str, str | None]:
    """A unit that stands beside the records, or in a part that describes them, holds for each."""
    parts = [document, *document.values()] if isinstance(document, dict) else []
    fields = (field for part in parts if isinstance(part, dict) for field in part.items())
    return {_UNITS[name.lower()]: text for name, text in fields if name.lower() in _UNITS and isinstance(text, str)}


def _total(document: Any) -> int:
    about = document[0] if isinstance(document, list) and document and isinstance(document[-1], list) else None
    about = document.get("meta") if isinstance(document, dict) else about
    total = about.get("total") if isinstance(about, dict) else None
    return int(total) if isinstance(total, str) and re.fullmatch(r"\d{1,12}", total) else 0
