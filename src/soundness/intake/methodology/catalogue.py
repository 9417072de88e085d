"""What the seeds say about names: which measure a header or a publisher's code means, in what unit."""

import re
from collections import defaultdict
from dataclasses import dataclass, replace
from fnmatch import fnmatchcase
from pathlib import PurePosixPath
from typing import Any

from soundness.intake.formats.sheets import squash
from soundness.intake.register import Register
from soundness.intake.values.countries import Countries
from soundness.intake.values.units import NO_UNIT, Unit, parse_unit, units_in_prose

Row = dict[str, Any]

KEY_COLUMNS = (
    *("bank_id", "bank_name", "country", "period", "measure", "value", "unit"),
    *("event_date", "event_type", "start", "end"),
    *("parent_id", "currency", "fiscal_year_end", "segment", "other_ids", "per_euro"),
)
IGNORE = "ignore"
SEEDS_THAT_SHAPE_READING = ("measures", "aliases", "publishers", "country_names")

_FOOTNOTE_MARK = re.compile(r"\s*(\*+|\s\d/|[¹²³†]|\[\d\])$")
_ANOTHER_CONCEPT = re.compile(r"(?i)chang|growth|yoy|y/y|qoq|q/q|\blog\b|\blag|per capita|target|minimum|require")


@dataclass(frozen=True)
class Meaning:
    """What a header or code stands for."""

    measure: str
    scale: float = 1.0
    is_scale_declared: bool = False
    preference: int = 1
    country: str | None = None
    zero_is_missing: bool = False
    quarters_back: int = 0
    is_publishers_code: bool = False
    unit: Unit = NO_UNIT  # as the name states it
    currency: str | None = None


@dataclass(frozen=True)
class FileSettings:
    encoding: str | None = None
    decimal_mark: str | None = None
    date_order: str | None = None
    country: str | None = None
    measure: str | None = None
    frequency: str | None = None
    currency: str | None = None
    fiscal_year_end: int | None = None
    is_census: bool | None = None


def applies_to(pattern: str | None, file: str) -> bool:
    names = (file.lower(), PurePosixPath(file).name.lower())
    return not pattern or any(name == pattern.lower() or fnmatchcase(name, pattern.lower()) for name in names)


class Catalogue:
    """The methodology as it applies to one file."""

    def __init__(self, seeds: dict[str, list[Row]], file: str, level: str, register: Register | None = None) -> None:
        self.file, self.level, self.register = file, level, register or Register()
        self._censuses = {row["publisher"] for row in seeds["publishers"] if row["is_census"]}
        self.measures = {row["measure"]: row for row in seeds["measures"] if row["level"] in (level, "both")}
        self._precedence = {row["publisher"]: row["precedence"] for row in seeds["publishers"]}
        self.countries = Countries(
            {row["name"]: row["country"] for row in seeds["country_names"]},
            [row["country"] for row in seeds["peer_groups"]],
        )
        settings = [row for row in seeds["file_settings"] if applies_to(row["file"], file)]
        self.settings = FileSettings(
            **{name: value for row in settings for name, value in row.items() if value is not None and name != "file"}
        )
        self._mappings = {
            squash(row["column"]): Meaning(row["measure"], row["scale"] or 1.0, row["scale"] is not None)
            for row in seeds["column_mappings"]
            if applies_to(row["file"], file)
        }
        self._codes: dict[str, dict[str, Meaning]] = defaultdict(dict)
        self._patterns: dict[str, list[tuple[re.Pattern[str], Meaning]]] = defaultdict(list)
        for name in (*KEY_COLUMNS, *self.measures):
            self._codes["own"][squash(name)] = Meaning(name)
        for row in seeds["aliases"]:
            self._add_alias(row)
        for name, row in self.measures.items():
            self._codes["own"].setdefault(squash(row["label"]), Meaning(name))
        self.fingerprint = (
            [seeds[name] for name in SEEDS_THAT_SHAPE_READING],
            sorted(row["country"] for row in seeds["peer_groups"]),
            self.settings,
            self._mappings,
            self.register,
        )

    def _add_alias(self, row: Row) -> None:
        if row["measure"] not in self.measures and row["measure"] not in KEY_COLUMNS:
            return
        meaning = Meaning(
            row["measure"],
            row["scale"] or 1.0,
            preference=row["preference"] or 1,
            country=row["country"],
            zero_is_missing=bool(row["zero_is_missing"]),
            quarters_back=row["quarters_back"] or 0,
        )
        if "*" in row["code"] or "{country}" in row["code"]:
            form = re.escape(row["code"]).replace(r"\*", "[^.]*").replace(r"\{country\}", r"(?P<country>\w\w)")
            self._patterns[row["publisher"]].append((re.compile(form, re.IGNORECASE), meaning))
        else:
            self._codes[row["publisher"]].setdefault(squash(row["code"]), meaning)

    def meaning(self, publisher: str, code: str) -> Meaning | None:
        """The user's mapping comes first, then the publisher's codes."""
        if mapped := self._mappings.get(squash(code)):
            is_usable = mapped.measure in self.measures or mapped.measure in (*KEY_COLUMNS, IGNORE)
            units = units_in_prose(code) if publisher == "own" else []
            return replace(mapped, unit=units[-1] if units else NO_UNIT) if is_usable else None
        if publisher == "own":
            return self._own_name(_FOOTNOTE_MARK.sub("", code))
        if known := self._codes[publisher].get(squash(code)):
            return known
        for pattern, meaning in self._patterns[publisher]:
            if match := pattern.fullmatch(code):
                return replace(meaning, country=match.groupdict().get("country", meaning.country))
        return None

    def precedence_of(self, publisher: str, preference: int = 1) -> int:
        """Lower wins. A publisher that the seed lacks comes last."""
        return 100 * self._precedence.get(publisher, 10_000) + preference

    def is_census(self, publisher: str) -> bool:
        return publisher in self._censuses if self.settings.is_census is None else self.settings.is_census

    def key_rank(self, header: str) -> int:
        """Of two headers for one key, the user's mapping wins, then the key's own name, then the earlier alias."""
        names = list(self._codes["own"])
        if squash(header) in self._mappings:
            return -1
        return names.index(squash(header)) if squash(header) in names else len(names)

    def _own_name(self, name: str) -> Meaning | None:
        # FDIC field names stay out: NIM, say, is an amount there and a ratio elsewhere.
        for publisher in ("own", "imf", "world_bank"):
            if "%" not in name and (known := self._codes[publisher].get(squash(name))):
                return replace(known, preference=1, is_publishers_code=publisher != "own")
        for gap in reversed(list(re.finditer(r"[\s,_(\[%]", name))):
            if stem := self._mappings.get(squash(name[: gap.start()])) or self._codes["own"].get(
                squash(name[: gap.start()])
            ):
                unit = parse_unit(name[gap.start() :])
                is_bracketed = name[gap.start() :].lstrip(" ,_")[:1] in "(["
                if not unit.rest or (is_bracketed and not _ANOTHER_CONCEPT.search(name[gap.start() :])):
                    return replace(stem, unit=unit._replace(rest=()))
        return None
