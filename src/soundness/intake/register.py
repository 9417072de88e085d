"""The register of banks: one row for each bank from all the files in banks/, and its part in reading the others."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from typing import Any

from soundness.intake.issues import ERROR, INFO, WARNING, Issue
from soundness.intake.values.totals import may_be_total
from soundness.phrases import some

Row = dict[str, Any]
INDIVIDUAL = ".IND"
_FACTS = ("bank_name", "country", "parent_id", "currency", "fiscal_year_end", "segment")


@dataclass(frozen=True)
class Register:
    ids: dict[str, str] = field(default_factory=dict)  # the register's id for each other one
    year_ends: dict[str, int] = field(default_factory=dict)
    named_like_totals: tuple[str, ...] = ()  # ids and names that are banks all the same

    @classmethod
    def of(cls, rows: list[Row]) -> "Register":
        return cls(
            {other: row["bank_id"] for row in rows for other in row["other_ids"] if other != row["bank_id"]},
            {row["bank_id"]: row["fiscal_year_end"] for row in rows if row["fiscal_year_end"]},
            tuple(
                sorted(
                    {name for row in rows for name in (row["bank_id"], row["bank_name"] or "") if may_be_total(name)}
                )
            ),
        )

    def bank_id(self, written: str) -> str:
        """An individual filing follows its group to the new id."""
        if written not in self.ids and written.endswith(INDIVIDUAL):
            return self.bank_id(written.removesuffix(INDIVIDUAL)) + INDIVIDUAL
        return self.ids.get(written, written)


def one_row_per_bank(rows: list[Row]) -> tuple[list[Row], list[Issue], Counter[tuple[str, str | None]]]:
    """Rows for one bank may fill each other's blanks. Also gives the issues, and how many rows each table lost."""
    issues = list(_claimed_twice(rows))
    register = Register.of(rows)
    banks: dict[str, Row] = {}
    merged: Counter[tuple[str, str | None]] = Counter()
    for row in rows:
        row = row | {"parent_id": row["parent_id"] and register.bank_id(row["parent_id"])}
        if row["parent_id"] == row["bank_id"]:
            issues.append(_issue(row, "parent_id", INFO, f"{row['bank_id']} is its own parent, so it heads its group."))
            row["parent_id"] = None
        first = banks.setdefault(row["bank_id"], row)
        if first is row:
            continue
        merged[row["file"], row["sheet"]] += 1
        for fact in _FACTS:
            if first[fact] is None:
                first[fact] = row[fact]
            elif row[fact] not in (None, first[fact]):
                message = (
                    f"{row['bank_id']} has the {fact} {row[fact]} here and {first[fact]} in another row; its first is "
                    f"in {first['file']}, row {first['row']}. Remove or correct one."
                )
                issues.append(_issue(row, fact, ERROR, message))
    for place, count in merged.items():
        issues.append(
            Issue(*place, None, None, INFO, f"{count:,} rows are joined to an earlier one for the same bank.")
        )
    return list(banks.values()), [*issues, *_cycles(banks)], merged


def _issue(row: Row, column: str, severity: str, message: str) -> Issue:
    return Issue(row["file"], row["sheet"], row["row"], column, severity, message)


def _claimed_twice(rows: list[Row]) -> Iterator[Issue]:
    owners = {row["bank_id"]: row for row in reversed(rows)}
    for row in rows:
        for other in row["other_ids"]:
            if (owner := owners.setdefault(other, row))["bank_id"] != row["bank_id"]:
                message = (
                    f"The id {other} belongs to {row['bank_id']} here and to {owner['bank_id']} in {owner['file']}, "
                    f"row {owner['row']}. Give it to one bank."
                )
                yield _issue(row, "other_ids", ERROR, message)


def _cycles(banks: dict[str, Row]) -> Iterator[Issue]:
    seen: set[str] = set()
    for bank in banks:
        path = []
        while bank in banks and bank not in seen:
            seen.add(bank)
            path.append(bank)
            bank = banks[bank]["parent_id"]
        if bank in path:
            circle = " -> ".join([*path[path.index(bank) :], bank])
            message = f"The parents go round in a circle: {circle}. Leave the parent_id of the group's head blank."
            yield _issue(banks[bank], "parent_id", ERROR, message)


def lookalike_ids(uses: Iterable[tuple[str, str]]) -> Iterator[Issue]:
    """Takes each id with a file that has it. Spreadsheets drop leading zeros, and people change case."""
    spellings: dict[str, dict[str, str]] = defaultdict(dict)
    for bank, file in uses:
        spellings[bank.casefold().lstrip("0")].setdefault(bank, file)
    for files in spellings.values():
        if len(files) > 1:
            message = (
                f"The ids {some(f'{bank!r} in {file}' for bank, file in sorted(files.items()))} differ only in case or "
                "leading zeros, and are taken for different banks. If they are one, give it one row in banks/, with "
                "the other spellings in other_ids."
            )
            yield Issue(min(files.values()), None, None, "bank_id", WARNING, message)
