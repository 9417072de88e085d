"""A header of several rows to one name, period and unit for each column."""

import re
from collections.abc import Collection
from dataclasses import dataclass, field, replace

from soundness.intake.formats.sheets import Table, is_numeric
from soundness.intake.methodology.catalogue import Catalogue
from soundness.intake.values.numbers import MISSING
from soundness.intake.values.qualifiers import ANOTHER_CONCEPT, are_harmless, is_topic
from soundness.intake.values.rhythms import is_period, periods_in
from soundness.intake.values.units import parse_unit, units_in_prose

_MOST_ROWS = 3  # above the row that names the keys, and below it
_YEARS_BACK = re.compile(r"(?i)(.+?)[\s_]+(?:last avail(?:\.|able)? y(?:ea)?r|year ?- ?(\d\d?))")


@dataclass
class Column:
    """What its header says of a column. `name` is blank where the row, or the whole table, gives the measure."""

    at: int
    header: str
    name: str = ""
    period: str | None = None
    years_back: int | None = None  # from the row's last available year
    unit: str = ""  # which holds if it suits the measure
    heading: str | None = None  # above it, and not understood


@dataclass
class Header:
    table: Table  # without the header's lower rows
    columns: list[Column]
    titles: list[str]
    lower_rows: list[int] = field(default_factory=list)
    corner: list[str] = field(default_factory=list)  # the headers of the keys, where a unit often stands
    value_unit: str = ""  # what the header says of a column of values


def read_header(table: Table, keys: dict[str, int], catalogue: Catalogue) -> Header:
    """The table's own header row is the one that names the keys."""
    others = [at for at in range(len(table.headers)) if at not in keys.values()]
    upper, titles = _upper_rows(table, keys.values(), catalogue)
    count, lower = _lower_rows(table, keys)
    numbers = table.body.rows[:count].tolist()
    rows = [*upper, (table.header_row or 0, table.headers), *lower]
    spread = _spread(table, rows, others, len(upper))
    columns = []
    for at in others:
        above, own, below = (
            [line[at] for line in spread[: len(upper)]],
            spread[len(upper)][at],
            spread[len(upper) + 1 :],
        )
        is_alone = bool(own) and own not in [spread[len(upper)][near] for near in (at - 1, at + 1) if near in others]
        parts = [line[at] for line in below] + table.body.descriptions[at : at + 1]
        columns.append(_column(at, above, own, parts, is_alone, "period" in keys, catalogue))
    body = replace(table.body, cells=table.body.cells.slice(count), rows=table.body.rows[count:])
    corner = [
        line[at] for _, line in rows for key, at in keys.items() if key not in ("value", "unit", "scale", "currency")
    ]
    of_values = [line[keys["value"]] for _, line in rows] if "value" in keys else []
    unit = " ".join(text for text in of_values if units_in_prose(text.replace("_", " ")))
    return Header(replace(table, body=body), columns, titles, numbers, corner, unit.replace("_", " "))


def is_unit(text: str) -> bool:
    unit = parse_unit(text)
    return text == "000" or (unit.is_stated and not unit.rest and not text.isdigit())


def _upper_rows(
    table: Table, keys: Collection[int], catalogue: Catalogue
) -> tuple[list[tuple[int, list[str]]], list[str]]:
    """Cells over the columns of figures are part of the header. All else above it is a title."""
    upper: list[tuple[int, list[str]]] = []
    titles: list[str] = []
    is_joined = True
    for back, line in enumerate(reversed(table.above), 1):
        row, filled = (table.header_row or 0) - back, [at for at, cell in enumerate(line) if cell]
        is_joined = is_joined and bool(filled) and back <= _MOST_ROWS
        over = [at for at in filled if at > min(keys, default=0) and at not in keys]
        is_labelled = len(filled) == 2 and line[filled[0]].endswith(":")
        if len(over) == 1:
            cell = line[over[0]]
            is_part = catalogue.measure_named(cell) or (ANOTHER_CONCEPT.search(cell) and len(cell.split()) <= 3)
            is_merged = any(merge[:2] == (row, over[0]) for merge in table.body.merges)
            over = over if is_part or (is_merged and (is_unit(cell) or is_period(cell))) else []
        if is_labelled or not is_joined:
            over = []
        rest = [line[at] for at in filled if at not in over]
        titles[:0] = [": ".join(cell.rstrip(":") for cell in rest)] if len(rest) == 2 and rest[0][-1:] == ":" else rest
        if over:
            upper.insert(0, (row, [cell if at in over else "" for at, cell in enumerate(line)]))
    return upper, titles


def _lower_rows(table: Table, keys: dict[str, int]) -> tuple[int, list[tuple[int, list[str]]]]:
    """How many rows under the header are no data, and those of them that say something."""
    if table.body.has_header:
        return 0, []
    lines = table.body.lines(0, _MOST_ROWS + 1)
    lower: list[tuple[int, list[str]]] = []
    for at, line in enumerate(lines[:-1]):
        cells = [
            cell for column, cell in enumerate(line) if column not in keys.values() and cell.lower() not in MISSING
        ]
        of_keys = [line[column] for column in keys.values() if line[column] not in ("", table.headers[column])]
        filled = list(filter(None, line))
        if len(filled) > 2 and filled == [str(number + 1) for number in range(len(filled))]:
            continue
        has_figures = any(is_numeric(cell) and not is_period(cell) and cell != "000" for cell in cells)
        is_dated = "period" in keys and any(map(str.isdigit, line[keys["period"]]))
        is_wordy = not is_dated and all((len(cell) > 3 and not is_numeric(cell)) or is_unit(cell) for cell in cells)
        if "value" in keys and not of_keys and filled:
            cells = cells or filled
        is_section = len(filled) == 1 and not is_unit(filled[0]) and filled[0] == line[0]
        if not cells or is_section or has_figures or (of_keys and not is_wordy):
            return at, lower
        lower.append((int(table.body.rows[at]), line))
    return max(len(lines) - 1, 0), lower


def _spread(table: Table, rows: list[tuple[int, list[str]]], others: list[int], own: int) -> list[list[str]]:
    """Gives a heading to all the columns under it: those it is merged over, or else those up to the next heading."""
    spread, is_other = [], set(others)
    starts: set[int] = set()
    for number, (row, written) in enumerate(rows):
        line = list(written)
        merges = [merge for merge in table.body.merges if merge.top == row and merge.right > merge.left]
        if number < len(rows) - 1:
            for merge in merges:
                line[merge.left : merge.right + 1] = line[merge.left : merge.left + 1] * len(
                    line[merge.left : merge.right + 1]
                )
            is_units = number != own and all(map(is_unit, filter(None, written)))
            for at in others if not merges and not is_units else ():
                has_lower = any(lower[at] for _, lower in rows[number + 1 :])
                if not line[at] and at - 1 in is_other and at not in starts and has_lower:
                    line[at] = line[at - 1]
        starts |= {at for at, cell in enumerate(written) if cell}
        spread.append(line)
    return spread


def _column(
    at: int, above: list[str], own: str, below: list[str], is_alone: bool, has_period: bool, catalogue: Catalogue
) -> Column:
    parts = list(dict.fromkeys(filter(None, (*above, own, *below))))
    column = Column(at, " / ".join(parts))
    if len(parts) > 1 and catalogue.mapping(column.header):
        return replace(column, name=column.header)
    texts = []
    for part in parts:
        if not has_period and column.period and is_period(f"{column.period} {part}"):
            column.period += f" {part}"
        elif not has_period and is_period(part) and not catalogue.mapping(part):
            column.period = part
        elif len(parts) > 1 and is_unit(part) and not catalogue.meaning("own", part):
            column.unit += f" {part}"
        elif part in below and is_alone and _describes(part, own, catalogue):
            column.unit += f" {part}" if units_in_prose(part) else ""
            column.header = own
        else:
            texts.append(part if has_period or column.period else _without_period(part, column, catalogue))
    column.name = _name(list(filter(None, texts)), [text for text in texts if text in above], column, catalogue)
    return column


def _describes(text: str, header: str, catalogue: Catalogue) -> bool:
    """Under a known column without siblings, as opposed to narrowing it as 'Retail' does 'Deposits'."""
    measure = catalogue.measure_named(header)
    if not measure or catalogue.mapping(header):
        return bool(measure)
    if named := catalogue.measure_named(text):
        return named == measure
    return bool(units_in_prose(text) or len(text.split()) > 2) and not ANOTHER_CONCEPT.search(text)


def _without_period(text: str, column: Column, catalogue: Catalogue) -> str:
    """'Total assets th USD 2022', as Orbis writes it."""
    if not catalogue.mapping(text) and catalogue.meaning("own", text):
        return text
    if relative := _YEARS_BACK.fullmatch(text):
        column.years_back, rest = int(relative[2] or 0), relative[1]
    elif len(found := periods_in(text)) == 1:
        column.period, rest = found[0]
    else:
        return text
    if catalogue.mapping(text):
        return text
    column.unit += f" {rest}" if is_unit(rest) else ""
    return "" if is_unit(rest) else rest


def _name(texts: list[str], headings: list[str], column: Column, catalogue: Catalogue) -> str:
    """The lowest text that is a measure, provided that nothing under it or over it makes it something else."""
    whole = " / ".join(texts)
    if len(texts) > 1 and not (catalogue.measure_named(texts[-1]) and is_topic(texts[-2])):
        for name in (whole, f"{texts[-1]} {texts[-2]}", f"{texts[-2]} ({texts[-1]})"):
            if catalogue.measure_named(name) and (name == whole or len(texts) == 2):
                return name
    named = [at for at, text in enumerate(texts) if catalogue.meaning("own", text)]
    if not named and texts != headings:
        return whole
    name, over, under = (texts[named[-1]], texts[: named[-1]], texts[named[-1] + 1 :]) if named else ("", texts, [])
    measure = catalogue.measures.get(catalogue.measure_named(name) or "")
    if under and not (measure and are_harmless(re.findall(r"\w+", " ".join(under)), measure)):
        return whole
    # Buffers are requirements, so that heading changes nothing for them.
    if any(map(ANOTHER_CONCEPT.search, over)) and not (measure and re.search("buffer|growth", measure["measure"])):
        return whole
    for heading in over:
        if units_in_prose(heading):
            column.unit += f" {heading}"
        elif not is_topic(heading) and not is_period(heading):
            column.heading = heading
    return name
