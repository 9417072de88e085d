"""The seeds, or the files in methodology/ that replace them, as typed rows."""

import re
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path, PurePosixPath
from typing import Any

import pyarrow as pa
import yaml

from soundness.intake.formats.containers import DOCUMENTS, is_hidden, read_sheets
from soundness.intake.formats.sheets import Table
from soundness.intake.issues import INFO, WARNING, InputError, Issue
from soundness.intake.methodology.catalogue import Row
from soundness.intake.methodology.rules import broken_rules
from soundness.intake.values.numbers import read_numbers
from soundness.intake.values.periods import date_order_of, month_of, parse_period
from soundness.phrases import some, suggestion
from soundness.project import project_folder

_TYPES = {
    "varchar": pa.string(),
    "double": pa.float64(),
    "integer": pa.int32(),
    "boolean": pa.bool_(),
    "date": pa.date32(),
}
_NAMING_MEASURES = (
    "measure",
    "indicator",
    "term",
    "numerator",
    "denominator",
    "formula",
    "first_measure",
    "second_measure",
)
# A published model or an index without one of its parts would be another under the same name.
_ALL_OR_NOTHING = {"published_models": "model", "custom_indices": "index_name"}


@dataclass
class Methodology:
    seeds: dict[str, list[Row]] = field(default_factory=dict)
    issues: list[Issue] = field(default_factory=list)
    changed: set[str] = field(default_factory=set)  # the seeds whose rows are not those of the project's file

    def table(self, seed: str) -> pa.Table:
        types = _specs(project_folder())[seed]["config"]["column_types"]
        schema = pa.schema([(name, _TYPES[kind]) for name, kind in types.items()])
        return pa.Table.from_pylist(self.seeds[seed], schema)


@cache
def _specs(project: Path) -> dict[str, dict[str, Any]]:
    """The seeds that declare a key. Any other is the user's own, and is left to dbt."""
    files = sorted((project / "seeds").rglob("*.yml"))
    loader = getattr(yaml, "CSafeLoader", yaml.SafeLoader)
    seeds = [seed for file in files for seed in (yaml.load(file.read_bytes(), loader) or {}).get("seeds") or []]
    return {seed["name"]: seed for seed in seeds if {"key", "required"} <= set(seed.get("config", {}).get("meta", {}))}


def read_methodology(data: Path | None) -> Methodology:
    """Without a data folder, the project's seeds as they are."""
    result, project = Methodology(), project_folder()
    specs = _specs(project)
    paths = {path.stem: path for path in sorted((project / "seeds").rglob("*.csv")) if path.stem in specs}
    files = {seed: path.relative_to(project).as_posix() for seed, path in paths.items()}
    shipped = dict(paths)
    for path in sorted((data / "methodology").glob("*")) if data else ():
        file, seed = f"methodology/{path.name}", path.stem.lower()
        if is_hidden(PurePosixPath(path.name)) or path.suffix.lower() in DOCUMENTS or path.is_dir():
            continue
        if seed not in paths:
            result.issues.append(
                InputError(f"No seed has this name.{suggestion(seed, paths)} Rename or remove the file.").issue(file)
            )
        elif files[seed].startswith("methodology"):
            result.issues.append(InputError(f"{files[seed]} replaces the same seed. Remove one.").issue(file))
        else:
            paths[seed], files[seed] = path, file
            result.changed.add(seed)
            result.issues.append(Issue(file, None, None, None, INFO, f"This file replaces the seed {seed}."))
    lines = {}
    for seed, path in paths.items():
        try:
            result.seeds[seed], lines[seed] = _read_seed(path, specs[seed], files[seed], result.issues)
        except InputError as error:
            result.issues.append(error.issue(files[seed]))
    if len(result.seeds) == len(paths):
        for seed in sorted(result.changed):
            ours = _read_seed(shipped[seed], specs[seed], files[seed], [])[0]
            _inherit(result.seeds[seed], ours, specs[seed])
            if seed == "measures":
                lacking = {row["measure"] for row in ours} - {row["measure"] for row in result.seeds[seed]}
        if "measures" in result.changed:
            _leave_out_rows_naming(lacking, result, lines, files["measures"])
        for seed, at, column, message in broken_rules(result.seeds):
            result.issues.append(
                InputError(message, None if at is None else lines[seed][at], column).issue(files[seed])
            )
    return result


def _inherit(rows: list[Row], ours: list[Row], spec: dict[str, Any]) -> None:
    meta = spec["config"]["meta"]
    by_key = {tuple(row[name] for name in meta["key"]): row for row in ours}
    for column in meta.get("inherited", ()):
        for row in rows:
            if row[column] is None:
                row[column] = by_key.get(tuple(row[name] for name in meta["key"]), row)[column]


def _leave_out_rows_naming(lacking: set[str], result: Methodology, lines: dict[str, list[int]], file: str) -> None:
    """A catalogue copied from an earlier release lacks the measures that came later, and must still work."""
    for seed in sorted(result.seeds.keys() - result.changed - {"iibs_bands"}):
        rows = result.seeds[seed]
        named = [
            lacking & {term.strip() for column in _NAMING_MEASURES for term in re.split(r"[-+]", row.get(column) or "")}
            for row in rows
        ]
        if not any(named):
            continue
        whole = _ALL_OR_NOTHING.get(seed)
        broken = {row[whole] for row, names in zip(rows, named, strict=True) if whole and names}
        kept = [at for at, row in enumerate(rows) if not named[at] and not (whole and row[whole] in broken)]
        result.seeds[seed], lines[seed] = [rows[at] for at in kept], [lines[seed][at] for at in kept]
        result.changed.add(seed)
        message = (
            f"{len(rows) - len(kept)} rows of the seed {seed} are left out, as this catalogue lacks "
            f"{some(sorted(set().union(*named)))}."
        )
        result.issues.append(Issue(file, None, None, None, INFO, message))


def _read_seed(path: Path, spec: dict[str, Any], file: str, issues: list[Issue]) -> tuple[list[Row], list[int]]:
    required, key = spec["config"]["meta"]["required"], spec["config"]["meta"]["key"]
    table = next((table for sheet in read_sheets(path) for table in sheet.tables() if table.has(*required)), None)
    if table is None:
        raise InputError(f"The file needs the columns {', '.join(required)}. Start from a copy of the seed.")
    table.short_rows()
    types = spec["config"]["column_types"]
    known = {table.find(name) for name in types}
    for at, header in enumerate(table.headers):
        if header and at not in known:
            issues.append(
                Issue(
                    file,
                    None,
                    table.header_row,
                    header,
                    WARNING,
                    f"The seed has no such column.{suggestion(header, types)}",
                )
            )
    columns = {name: _typed(table, name, kind) for name, kind in types.items()}
    rows: dict[int, Row] = {}
    seen: dict[tuple[object, ...], int] = {}
    for line, *cells in zip(table.body.rows.tolist(), *columns.values(), strict=True):
        row = dict(zip(columns, cells, strict=True))
        if all(cell is None for cell in cells):
            continue
        if blank := [name for name in required if row[name] is None]:
            raise InputError("This cell must be filled in.", line, blank[0])
        if (first := seen.setdefault(tuple(row[name] for name in key), line)) != line:
            raise InputError(f"Row {first} has the same {' and '.join(key)}. Remove one.", line)
        rows[line] = row
    return list(rows.values()), list(rows)


def _typed(table: Table, name: str, kind: str) -> list[Any]:
    texts, at = table.labels(name).texts(), table.find(name)
    values: list[Any]
    if kind == "varchar" or at is None:
        return [text or None for text in texts]
    if name == "fiscal_year_end":
        kind, values = "month", list(map(month_of, texts))
    elif kind == "date":
        order = date_order_of(texts, None, name)
        periods = [parse_period(text, order) for text in texts]
        values = [period and (period.start if name.endswith("from") else period.end) for period in periods]
    else:
        column = [(name, table.body.cells.column(at))]
        # Methodology has no use for thousands separators, so a lone comma is a decimal mark.
        mark = "comma" if any("," in text for text in texts) and table.body.delimiter != "," else None
        mark = mark or (None if any("," in text for text in texts) else "point")
        numbers = read_numbers(column, table.body.rows, mark, table.body.delimiter)[0].values.tolist()
        convert, fits = {
            "double": (float, lambda number: number == number),
            "integer": (int, lambda number: number.is_integer() and abs(number) < 2**31),
            "boolean": (bool, lambda number: number in (0, 1)),
        }[kind]
        values = [convert(number) if fits(number) else None for number in numbers]
    for line, text, value in zip(table.body.rows, texts, values, strict=True):
        if text and value is None:
            wanted = {"double": "a number", "integer": "a whole number", "boolean": "true or false", "date": "a date"}
            wanted["month"] = "a month"
            raise InputError(f"'{text}' is not {wanted[kind]}. Correct it.", int(line), name)
    return values
