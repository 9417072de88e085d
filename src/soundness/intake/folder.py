"""A data folder to checked Parquet files, which are the dbt project's sources."""

import hashlib
import os
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path, PurePosixPath

import pyarrow as pa

from soundness.intake.files import read_file
from soundness.intake.formats import limits
from soundness.intake.formats.containers import DOCUMENTS, is_hidden
from soundness.intake.issues import ERROR, INFO, SEVERITIES, WARNING, InputError, Issue
from soundness.intake.merging import merge, rewritten
from soundness.intake.methodology.catalogue import Catalogue, Row
from soundness.intake.methodology.seeds import read_methodology
from soundness.intake.readings import SCHEMAS
from soundness.intake.register import Register, lookalike_ids
from soundness.intake.store import Store, read_tables, write_tables
from soundness.intake.templates import INPUTS, is_untouched_template
from soundness.phrases import suggestion


@dataclass
class Intake:
    issues: list[Issue] = field(default_factory=list)
    accounts: list[Row] = field(default_factory=list)
    tables: dict[str, list[Path]] = field(default_factory=dict)
    parsed: list[str] = field(default_factory=list)  # the files that were not in the store


def take_in(data: Path, store_folder: Path, max_share: float, db_config: dict[str, str] | None = None) -> Intake:
    result, store = Intake(), Store(store_folder)
    if not any((data / name).is_dir() for name in INPUTS):
        cause = f"The folder has none of {', '.join(INPUTS)}." if data.is_dir() else "There is no such folder."
        result.issues.append(InputError(f"{cause} `soundness init` makes a data folder.").issue(str(data)))
        return result
    methodology = read_methodology(data)
    result.issues += methodology.issues
    if any(issue.severity == ERROR for issue in result.issues):
        return result
    result.issues += _strays(data)
    register = Register()
    for input in INPUTS:
        entries = [
            _file_entry(path, data, input, methodology.seeds, register, max_share, store, result)
            for path in _files(data, input, result)
        ]
        _combine(input, entries, store, result, db_config or {})
        if input == "banks":
            register = Register.of(read_tables(_parts(entries, input, store)).to_pylist())
    result.issues += lookalike_ids(_bank_ids(result))
    result.issues.sort(key=lambda issue: (SEVERITIES.index(issue.severity), issue.file, issue.row or 0))
    if all(issue.severity != ERROR for issue in result.issues):
        tables = {"issues": [issue._asdict() for issue in result.issues], "accounts": result.accounts}
        summary = store.entry(
            tables,
            lambda folder: write_tables(
                folder, {name: pa.Table.from_pylist(rows, SCHEMAS[name]) for name, rows in tables.items()}
            ),
        )
        result.tables |= {name: [summary / f"{name}.parquet"] for name in tables}
        store.drop_unused()
    return result


def input_hashes(data: Path) -> dict[str, str]:
    """The SHA-256 of each file that a build would read."""
    paths = [path for name in (*INPUTS, "methodology") for path in sorted((data / name).rglob("*"))]
    return {
        _name(path, data): _sha256(path)
        for path in paths
        if path.is_file() and os.access(path, os.R_OK) and path.stat().st_size <= limits.FILE_BYTES
        if not is_hidden(PurePosixPath(_name(path, data)))
    }


def input_names(data: Path) -> list[tuple[str, bool]]:
    """All that a build would look at, with whether it can be read. A stray file changes the warnings."""
    paths = [*data.glob("*"), *(path for name in (*INPUTS, "methodology") for path in (data / name).rglob("*"))]
    return sorted((_name(path, data), os.access(path, os.R_OK)) for path in paths)


def _name(path: Path, data: Path) -> str:
    return path.relative_to(data).as_posix().encode(errors="replace").decode()


def _sha256(path: Path) -> str:
    with path.open("rb") as stream:
        return hashlib.file_digest(stream, "sha256").hexdigest()


def _strays(data: Path) -> Iterator[Issue]:
    known = (*INPUTS, "methodology")
    for path in sorted(data.iterdir()):
        is_skipped = (
            is_hidden(PurePosixPath(path.name)) or path.suffix.lower() in DOCUMENTS or (path / ".work").is_dir()
        )
        if path.name not in known and not is_skipped:
            message = (
                f"Only what is in {', '.join(known)} is read.{suggestion(path.name, known) if path.is_dir() else ''}"
            )
            yield Issue(path.name, None, None, None, WARNING, message)


def _files(data: Path, input: str, result: Intake) -> Iterator[Path]:
    for path in sorted((data / input).rglob("*")):
        name = PurePosixPath(_name(path, data))
        if path.is_dir() or is_hidden(name):
            continue
        if path.suffix.lower() in DOCUMENTS:
            result.issues.append(Issue(str(name), None, None, None, INFO, "This kind of file is not read."))
            continue
        try:
            if not path.is_file():
                raise InputError("This is a broken link or not a regular file. Mend or remove it.")
            limits.enforce(path.stat().st_size, limits.FILE_BYTES, "bytes")
            path.open("rb").close()
        except OSError as error:
            result.issues.append(
                InputError(f"The file cannot be opened ({error.strerror}). Check its permissions.").issue(str(name))
            )
        except InputError as error:
            result.issues.append(error.issue(str(name)))
        else:
            if is_untouched_template(path, input):
                result.issues.append(Issue(str(name), None, None, None, INFO, "This template is not filled in yet."))
            else:
                yield path


def _file_entry(
    path: Path,
    data: Path,
    input: str,
    seeds: dict[str, list[Row]],
    register: Register,
    max_share: float,
    store: Store,
    result: Intake,
) -> Path:
    file = _name(path, data)
    catalogue = (
        Catalogue(seeds, file, "bank", register) if input.startswith("bank") else Catalogue(seeds, file, "country")
    )
    sha256 = _sha256(path)

    def fill(folder: Path) -> None:
        result.parsed.append(file)
        write_tables(folder, read_file(path, input, sha256, catalogue, max_share))

    return store.entry((file, sha256, catalogue.fingerprint, max_share), fill)


def _parts(entries: list[Path], name: str, store: Store) -> list[Path]:
    return [path for entry in entries if (path := entry / f"{name}.parquet").exists()] or [store.empty(name)]


def _combine(input: str, entries: list[Path], store: Store, result: Intake, db_config: dict[str, str]) -> None:
    names = ("figures", "series", "entities") if input.endswith("figures") else (input,)
    parts = {name: _parts(entries, name, store) for name in (*names, "issues", "accounts")}
    banks = read_tables(result.tables["banks"]).to_pylist() if input == "bank_figures" else []
    currencies = {bank["bank_id"]: bank["currency"] for bank in banks if bank["currency"]}
    merged = store.entry(
        (input, [entry.name for entry in entries], currencies),
        lambda folder: merge(input, parts, folder, currencies, db_config),
    )
    result.issues += [Issue(**row) for row in read_tables([*parts["issues"], merged / "issues.parquet"]).to_pylist()]
    result.accounts += read_tables([merged / "accounts.parquet"]).to_pylist()
    if input.endswith("figures"):
        result.tables[input] = [new if (new := rewritten(merged, part)).exists() else part for part in parts["figures"]]
        result.tables |= {f"{input}_{name}": parts[name] for name in names[1:]}
    else:
        result.tables[input] = [merged / f"{input}.parquet"]


def _bank_ids(result: Intake) -> Iterator[tuple[str, str]]:
    for name, column in (("banks", "bank_id"), ("bank_figures_entities", "entity"), ("bank_events", "bank_id")):
        table = read_tables(result.tables[name]).group_by(column, use_threads=False).aggregate([("file", "min")])
        yield from zip(table[column].to_pylist(), table["file_min"].to_pylist(), strict=True)
