"""What `soundness check --suggest` writes: rows that would settle the issues, for the user to confirm."""

import csv
import json
from collections import defaultdict
from pathlib import Path
from typing import Any

from soundness.intake.issues import Issue
from soundness.intake.methodology.seeds import read_methodology

Row = dict[str, Any]
_ALWAYS = {"file_settings": ["file"], "column_mappings": ["file", "column", "measure", "scale"]}


def write_drafts(data: Path, issues: list[Issue]) -> list[Path]:
    """Nothing reads methodology/drafts/. A draft has the user's present rows too, so that it can take their place."""
    present, drafted = read_methodology(data).seeds, defaultdict[str, dict[tuple[str | None, ...], Row]](dict)
    for issue in issues:
        if issue.draft:
            row = json.loads(issue.draft) | {"file": issue.file}
            seed = row.pop("seed")
            # Naming a sheet leaves the others unread, so only a sheet to skip is named.
            row |= {"sheet": issue.sheet} if "skip" in row and issue.sheet else {}
            rows = drafted[seed]
            rows[_key(row)] = row | rows.get(_key(row), {})
    folder, written = data / "methodology" / "drafts", []
    for seed, first_columns in _ALWAYS.items():
        path = folder / f"{seed}.csv"
        path.unlink(missing_ok=True)
        if not drafted[seed]:
            continue
        rows = {
            _key(row): {name: cell for name, cell in row.items() if cell is not None} for row in present.get(seed, [])
        }
        for row in _for_all_files(list(drafted[seed].values())):
            rows[_key(row)] = rows.get(_key(row), {}) | row
        folder.mkdir(parents=True, exist_ok=True)
        with path.open("w", newline="", encoding="utf-8-sig") as file:
            writer = csv.DictWriter(
                file, list(dict.fromkeys([*first_columns, *(name for row in rows.values() for name in row)]))
            )
            writer.writeheader()
            writer.writerows(rows.values())
        written.append(path)
    return written


def _key(row: Row) -> tuple[str | None, ...]:
    return row.get("file"), row.get("sheet"), row.get("column")


def _for_all_files(rows: list[Row]) -> list[Row]:
    """A mapping that several files need is written once."""
    alike: dict[object, list[Row]] = defaultdict(list)
    for row in rows:
        alike[(row["column"], row["measure"]) if "column" in row and row["scale"] is None else id(row)].append(row)
    return [first | {"file": None} if others else first for first, *others in alike.values()]
