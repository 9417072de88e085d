"""A file to its sheets, by what it contains and whatever it is called."""

import gzip
import io
import zipfile
from pathlib import Path, PurePosixPath

from soundness.intake.formats import limits
from soundness.intake.formats.json_records import is_json, read_json
from soundness.intake.formats.sheets import Sheet
from soundness.intake.formats.text_files import read_text
from soundness.intake.formats.typed_tables import is_stata, read_parquet, read_stata
from soundness.intake.formats.workbooks import read_workbook, read_xlsx
from soundness.intake.issues import InputError

DOCUMENTS = {".md", ".pdf", ".doc", ".docx", ".rtf", ".png", ".jpg", ".bak", ".tmp", ".part", ".crdownload"}
_TABLES = {".csv", ".tsv", ".txt", ".parquet", ".xlsx", ".xlsm", ".xls", ".xlsb", ".ods", ".dta", ".json", ".jsonl"}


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
        return [read_parquet(content)]
    if content.startswith(b"\xd0\xcf\x11\xe0"):
        return read_workbook(content)
    if content.startswith((b"PK\x03\x04", b"PK\x05\x06")):
        return _read_zip(content, encoding, depth)
    if is_stata(content):
        return [read_stata(content)]
    if is_json(content):
        return [read_json(content, encoding)]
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
    if "xl/workbook.xml" in {name.lower().replace("\\", "/") for name in names}:
        return read_xlsx(content, archive)
    if "xl/workbook.bin" in names or "content.xml" in names:
        return read_workbook(content)
    sheets = []
    for name in sorted(names):
        member = PurePosixPath(name)
        if member.suffix.lower() in _TABLES and not is_hidden(member) and archive.getinfo(name).file_size:
            try:
                found = _unpack(archive.read(name), encoding, depth + 1)
            except InputError as error:
                # Whether that matters depends on the layout. JSON beside tables mostly describes them.
                if isinstance(error, limits.TooLarge):
                    raise
                found = [] if member.suffix.lower() == ".json" else [Sheet.from_rows(None, [])]
                for sheet in found:
                    sheet.problem = error
            for sheet in found:
                sheet.name = f"{name}: {sheet.name}" if sheet.name else name
                sheets.append(sheet)
    if not sheets:
        raise InputError("The archive holds no table. Remove it.")
    return sheets
