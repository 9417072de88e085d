"""What the seeds say about names: which measure a header or a publisher's code means, in what unit."""

import re
from collections import defaultdict
from dataclasses import dataclass, replace
from fnmatch import fnmatchcase
from pathlib import PurePosixPath
from typing import Any

from soundness.intake.formats.sheets import squash
from soundness.intake.values.countries import Countries

Row = dict[str, Any]

KEY_COLUMNS = (
    *("bank_id", "bank_name", "country", "period", "measure", "value", "unit"),
    *("event_date", "event_type", "start", "end"),
)
IGNORE = "ignore"
SEEDS_THAT_SHAPE_READING = ("measures", "aliases", "publishers", "country_names")
# Bank amounts are kept in thousands, as supervisory returns give them, and country amounts in millions.
AMOUNT_UNIT = {"bank": 1e3, "country": 1e6}

_UNIT_IN_NAME = re.compile(
    r"(?i)(.+?)[\s,_]*(?:[(\[](.*)[)\]]|(?:[\s_]in)?[\s_]*(%)|(?:[\s_]in)?[\s_](pct|percent|bps?|thousands|millions))"
)
_FOOTNOTE_MARK = re.compile(r"\s*(\*+|\s\d/|[¹²³†]|\[\d\])$")
_ANOTHER_CONCEPT = re.compile(r"(?i)chang|growth|yoy|y/y|qoq|q/q|\blog\b|\blag|per capita|target|minimum|require")
_MULTIPLES = {
    1e3: r"thousands?|ths|tys|k|'?000s?|k(eur|usd|pln)|t(eur|usd)",
    1e6: r"millions?|m|mn|mm|mln|mio|m(eur|usd|pln)",
    1e9: r"billions?|b|bn|bln|mld|mrd",
    1e12: r"trillions?|tn",
}
_RATES = {1.0: r"%|pct|per ?cent|percentage( points)?|pp", 0.01: r"bps?|basis points", 100.0: r"fraction|decimal"}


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


@dataclass(frozen=True)
class FileSettings:
    encoding: str | None = None
    decimal_mark: str | None = None
    date_order: str | None = None
    country: str | None = None
    measure: str | None = None


def applies_to(pattern: str | None, file: str) -> bool:
    names = (file.lower(), PurePosixPath(file).name.lower())
    return not pattern or any(name == pattern.lower() or fnmatchcase(name, pattern.lower()) for name in names)


def multiple_in(unit: str) -> float | None:
    """1e6 for 'EUR millions'."""
    words = re.findall(r"[\w']+", unit.lower().replace("’", "'"))
    return next((size for size, form in _MULTIPLES.items() if any(re.fullmatch(form, word) for word in words)), None)


class Catalogue:
    """The methodology as it applies to one file."""

    def __init__(self, seeds: dict[str, list[Row]], file: str, level: str) -> None:
        self.file, self.level = file, level
        self.measures = {row["measure"]: row for row in seeds["measures"] if row["level"] in (level, "both")}
        self._precedence = {row["publisher"]: row["precedence"] for row in seeds["publishers"]}
        self.countries = Countries(
            {row["name"]: row["country"] for row in seeds["country_names"]},
            [row["country"] for row in seeds["peer_groups"]],
        )
        settings = [row for row in seeds["file_settings"] if applies_to(row["file"], file)]
        self.settings = FileSettings(
            **{name: value for row in settings for name, value in row.items() if value and name != "file"}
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
            return mapped if is_usable else None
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

    def key_rank(self, header: str) -> int:
        """Of two headers for one key, the user's mapping wins, then the key's own name, then the earlier alias."""
        names = list(self._codes["own"])
        if squash(header) in self._mappings:
            return -1
        return names.index(squash(header)) if squash(header) in names else len(names)

    def in_unit(self, meaning: Meaning, unit: str) -> Meaning | None:
        """The meaning once a stated unit is honoured, or None where the unit shows it to be something else."""
        if not unit or meaning.measure not in self.measures or meaning.is_scale_declared:
            return meaning
        own_unit = self.measures[meaning.measure]["unit"]
        rate = next(
            (size for size, form in _RATES.items() if re.search(rf"(?i)(?<![a-z])({form})(?![a-z])", unit)), None
        )
        multiple = multiple_in(unit)
        if _ANOTHER_CONCEPT.search(unit) and "growth" not in meaning.measure and "buffer" not in meaning.measure:
            return None
        if own_unit in ("percent", "basis_points"):
            if rate is None:
                return None if multiple else meaning
            return replace(meaning, scale=rate * (100 if own_unit == "basis_points" else 1))
        if rate is not None:
            return None
        base = AMOUNT_UNIT[self.level] if own_unit == "amount" else 1
        return replace(meaning, scale=multiple / base) if multiple else meaning

    def _own_name(self, name: str) -> Meaning | None:
        # FDIC field names stay out: NIM, say, is an amount there and a ratio elsewhere.
        for publisher in ("own", "imf", "world_bank"):
            if "%" not in name and (known := self._codes[publisher].get(squash(name))):
                return replace(known, preference=1, is_publishers_code=publisher != "own")
        if match := _UNIT_IN_NAME.fullmatch(name):
            unit = next(filter(None, match.groups()[1:]), "")
            stem = self.meaning("own", match[1])
            return stem and self.in_unit(stem, unit)
        return None
