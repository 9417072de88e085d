"""A file to its sheets, by what it contains and whatever it is called."""

import gzip
import io
import zipfile
from pathlib import Path, PurePosixPath

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
import pyarrow.parquet as pq

from soundness.intake.formats import limits
from soundness.intake.formats.sheets import Sheet
from soundness.intake.formats.text_files import read_text
from soundness.intake.formats.workbooks import read_other_workbook, read_xlsx
from soundness.intake.issues import InputError

DOCUMENTS = {".md", ".pdf", ".doc", ".docx", ".rtf", ".png", ".jpg", ".bak", ".tmp", ".part", ".crdownload"}
_TABLES = {".csv", ".tsv", ".txt", ".parquet", ".xlsx", ".xlsm", ".xls", ".xlsb", ".ods"}


def is_hidden(path: PurePosixPath) -> bool:
    """Hidden files, spreadsheet lock files and what operating systems leave in folders."""
    is_litter = path.name.lower() in ("thumbs.db", "desktop.ini")
    return is_litter or any(part.startswith((".", "~$", "__MACOSX")) for part in path.parts)


def read_sheets(path: Path, encoding: str | None = None) -> list[Sheet]:
    try:
        limits.enforce(path.stat().st_size, limits.FILE_BYTES, "bytes")
        content = path.read_bytes()
        return _unpack(content, encoding, depth=0)
    except (InputError, MemoryError):
        raise
    except Exception as error:  # Each reader has errors of its own for a damaged file.
        raise InputError(
            f"The file cannot be read ({error}). If it is damaged or has a password, save or download it again."
        ) from error


def _unpack(content: bytes, encoding: str | None, depth: int) -> list[Sheet]:
    if depth > 2:
        raise InputError("The file is an archive of archives. Unpack it.")
    if content.startswith(b"\x1f\x8b"):
        return _unpack(_gunzip(content), encoding, depth + 1)
    if content.startswith(b"PAR1"):
        return [_read_parquet(content)]
    if content.startswith(b"\xd0\xcf\x11\xe0"):
        return read_other_workbook(content)
    if content.startswith((b"PK\x03\x04", b"PK\x05\x06")):
        return _read_zip(content, encoding, depth)
    return [read_text(None, content, encoding)]


def _gunzip(content: bytes) -> bytes:
    stream, parts, size = gzip.GzipFile(fileobj=io.BytesIO(content)), [], 0
    while part := stream.read(2**24):
        size += len(part)
        limits.enforce(size, limits.UNPACKED_BYTES, "bytes when unpacked")
        parts.append(part)
    return b"".join(parts)


def _read_zip(content: bytes, encoding: str | None, depth: int) -> list[Sheet]:
    archive = zipfile.ZipFile(io.BytesIO(content))
    names = archive.namelist()
    limits.enforce(len(names), limits.ARCHIVE_MEMBERS, "files inside it")
    limits.enforce(sum(item.file_size for item in archive.infolist()), limits.UNPACKED_BYTES, "bytes when unpacked")
    if "xl/workbook.xml" in names:
        return read_xlsx(content, archive)
    if "xl/workbook.bin" in names or "content.xml" in names:
        return read_other_workbook(content)
    sheets = []
    for name in sorted(names):
        member = PurePosixPath(name)
        if member.suffix.lower() in _TABLES and not is_hidden(member) and archive.getinfo(name).file_size:
            for sheet in _unpack(archive.read(name), encoding, depth + 1):
                sheet.name = f"{name}: {sheet.name}" if sheet.name else name
                sheets.append(sheet)
    if not sheets:
        raise InputError("The archive holds no CSV, Excel or Parquet file. Remove it.")
    return sheets


def _read_parquet(content: bytes) -> Sheet:
    file = pq.ParquetFile(pa.BufferReader(content))
    groups = (file.metadata.row_group(at) for at in range(file.num_row_groups))
    limits.enforce(sum(group.total_byte_size for group in groups), limits.UNPACKED_BYTES, "bytes when unpacked")
    limits.enforce(file.metadata.num_columns, limits.COLUMNS, "columns")
    cells = file.read()
    for at, column in enumerate(cells.columns):
        is_text = pa.types.is_dictionary(column.type) or pa.types.is_large_string(column.type)
        if is_text or pa.types.is_string(column.type) or pa.types.is_float32(column.type):
            # By way of text, a 32-bit 7.3 stays 7.3 and keeps its place on a rating bound.
            text = column.cast(pa.string())
            limits.enforce(pc.max(pc.binary_length(text)).as_py() or 0, limits.CELL_LENGTH, "bytes in one cell")
            cast = text.cast(pa.float64()) if pa.types.is_float32(column.type) else text
            cells = cells.set_column(at, cells.column_names[at], cast)
    return Sheet(None, cells, np.arange(1, len(cells) + 1, dtype=np.int32), has_header=True)
