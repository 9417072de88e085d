"""A table of bank or country figures to checked rows, each with its file, row and column."""

from collections import Counter
from collections.abc import Callable, Sequence
from datetime import date

import numpy as np
import pandas as pd
import pyarrow as pa
from numpy.typing import NDArray

from soundness.intake.checks.expectations import validate
from soundness.intake.checks.ranges import check_values
from soundness.intake.formats.sheets import Labels
from soundness.intake.issues import ERROR, INFO, SET_ASIDE
from soundness.intake.layouts.base import Figures
from soundness.intake.methodology.catalogue import Catalogue
from soundness.intake.readings import SCHEMAS, Reading
from soundness.intake.rows.dating import Calendar
from soundness.intake.rows.series import Cells, Gathered, Series, gather
from soundness.intake.values.countries import AGGREGATE
from soundness.phrases import some
from soundness.project import digest

_SUMMARY_ROWS = {"total", "totals", "sum", "average", "mean", "median", "all banks", "razem", "ogółem"}
_EPOCH = date(1970, 1, 1)


def read_figures(figures: Figures, publisher: str, catalogue: Catalogue, reading: Reading, max_share: float) -> None:
    gathered = gather(figures, publisher, catalogue, reading)
    keys = _Keys(figures, gathered, publisher, catalogue, reading)
    if any(issue.severity == ERROR for issue in reading.issues):
        return
    _leave_out_non_figures(gathered, keys, reading)
    rows = figures.table.body.rows
    verdicts = check_values(gathered, rows, catalogue, reading, max_share, publisher == "own")

    names = sorted(set(filter(None, keys.entities)))
    number_of = {name: number for number, name in enumerate(names)}
    entity_numbers = np.array([number_of.get(name or "", -1) for name in keys.entities], np.int32)
    entity_names = pa.array(names, pa.string())
    headers = Labels.of(pa.chunked_array([[column.header for column in gathered.columns]], pa.string()))
    series_per_measure = Counter(series.meaning.measure for series in gathered.series)
    is_loaded, has_repeats = np.zeros(len(names), bool), np.zeros(len(names), bool)
    batches, described, ends = [], [], []
    for series, cells in gathered.series.items():
        kept = ~verdicts[series].is_set_aside
        reading.account.values_set_aside += len(kept) - int(kept.sum())
        cells = cells.where(kept)
        if not len(cells.value):
            continue
        periods, at = keys.calendar.date(series, cells)
        ends += [period.end for period in periods]
        numbers = {
            kind: int(digest(catalogue.file, reading.account.sheet, series, kind)[:15], 16)
            for kind in sorted({period[1:] for period in periods})
        }
        shared = _described(series, figures, publisher, catalogue) | {"sheet": reading.account.sheet}
        if figures.submitted is not None:
            shared["filed_for"] = next(filter(None, keys.calendar.periods)).end
        described += [
            shared | {"series": number, "frequency": frequency, "length_from": length_from}
            for (frequency, length_from), number in numbers.items()
        ]
        entity = entity_numbers[cells.entity]
        days = np.array([(period.end - _EPOCH).days for period in periods], np.int32)[at]
        is_loaded[entity] = True
        may_repeat = series_per_measure[series.meaning.measure] > 1 or figures.submitted is not None
        has_repeats[entity if may_repeat else _repeated(entity, days)] = True
        columns = [
            pa.DictionaryArray.from_arrays(entity, entity_names, safe=False),
            pa.array(days, pa.date32()),
            np.array([numbers[period[1:]] for period in periods], np.int64)[at],
            cells.value,
            verdicts[series].is_plausible[kept],
            rows[cells.position],
            pa.DictionaryArray.from_arrays(headers.codes[cells.column], pa.array(headers.values), safe=False),
        ]
        batches.append(pa.record_batch(columns, schema=SCHEMAS["figures"]))
        reading.account.values_loaded += len(entity)

    reading.account.first_period, reading.account.last_period = (min(ends, default=None), max(ends, default=None))
    reading.tables["figures"] = pa.Table.from_batches(batches, SCHEMAS["figures"])
    reading.tables["series"] = pa.Table.from_pylist(described, SCHEMAS["series"])
    repeats = {name: bool(flag) for name, flag, is_in in zip(names, has_repeats, is_loaded, strict=True) if is_in}
    reading.tables["entities"] = _entities(figures, gathered, keys, repeats, reading)


def _described(series: Series, figures: Figures, publisher: str, catalogue: Catalogue) -> dict[str, object]:
    meaning, measure = series.meaning, catalogue.measures[series.meaning.measure]
    # With a frequency in the settings, a filing's comparison columns have their dates already.
    is_open = figures.submitted is not None and not (meaning.quarters_back and catalogue.settings.frequency)
    return {
        "measure": meaning.measure,
        "is_index": measure["unit"] == "index",
        "is_flow": measure["quarterly_rule"] == "sum",
        "file": catalogue.file,
        "precedence": catalogue.precedence_of(publisher, meaning.preference),
        "currency": meaning.currency,
        "is_census": catalogue.is_census(publisher),
        "fiscal_year_end": catalogue.settings.fiscal_year_end,
        "submitted": figures.submitted,
        "columns_back": meaning.quarters_back if is_open else None,
    }


def _repeated(entity: NDArray[np.int32], days: NDArray[np.integer]) -> NDArray[np.int64]:
    """The entities that have one date twice."""
    keys = np.sort(entity.astype(np.int64) << 32 | (days - days.min()))
    return keys[1:][keys[1:] == keys[:-1]] >> 32


class _Keys:
    """What each distinct bank, country and period of a table stands for, checked by the suite."""

    def __init__(
        self, figures: Figures, gathered: Gathered, publisher: str, catalogue: Catalogue, reading: Reading
    ) -> None:
        self.figures, self.catalogue, self.reading = figures, catalogue, reading
        everything = list(gathered.series.values())
        written = gathered.entities.texts
        is_bank = catalogue.level == "bank"
        self.entities: list[str | None]
        if is_bank:
            self.entities = [
                AGGREGATE if text.lower() in _SUMMARY_ROWS else catalogue.register.bank_id(text) or None
                for text in written
            ]
        else:
            # Publishers have codes of their own for regions; in a user's table an unknown one is a mistake.
            unknown = None if publisher == "own" else AGGREGATE
            self.entities = [catalogue.countries.code(text) if text else None for text in written]
            self.entities = [
                unknown if code is None and text else code for code, text in zip(self.entities, written, strict=True)
            ]
        self._check(
            "bank_id" if is_bank else "country", written, self.entities, [(c.entity, c.position) for c in everything]
        )

        # A row of totals is set aside, whatever stands in its other keys.
        self.is_aggregate = np.array([entity == AGGREGATE for entity in self.entities], bool)
        everything = [cells.where(~self.is_aggregate[cells.entity]) for cells in everything]
        written = gathered.periods.texts
        self.calendar = Calendar(written, self.entities, figures, publisher, catalogue, reading)
        self._check("period", written, self.calendar.periods, [(cells.period, cells.position) for cells in everything])

        self.countries: list[str | None] = []
        if labels := figures.bank_countries:
            self.countries = [catalogue.countries.code(text) if text else "" for text in labels.values]
            self._check(
                "country", labels.values, self.countries, [(labels.codes[c.position], c.position) for c in everything]
            )

    def _check(
        self,
        key: str,
        written: list[str],
        understood: Sequence[object],
        uses: list[tuple[NDArray[np.int32], NDArray[np.int32]]],
    ) -> None:
        is_used = np.zeros(len(written), bool)
        for codes, _ in uses:
            is_used[codes] = True
        frame = pd.DataFrame(
            {
                "code": range(len(written)),
                "written": written,
                "understood": [item if item is None else True for item in understood],
            }
        )[is_used]
        for failure in validate(self.reading.account.input, key, frame):
            for (row, message), _ in zip(failure.messages(frame), range(20), strict=False):
                first = min(int(at[codes == row["code"]].min(initial=2**31 - 1)) for codes, at in uses)
                line = int(self.figures.table.body.rows[first])
                self.reading.report(failure.severity, message, line, self.figures.key_headers.get(key, key))


def _leave_out_non_figures(gathered: Gathered, keys: _Keys, reading: Reading) -> None:
    """Aggregates, and a publisher's zeros for 'not reported'. They are counted, not listed one by one."""
    is_aggregate = keys.is_aggregate
    aggregates = np.zeros(len(is_aggregate), int)

    def leave_out(series: Series, select: Callable[[Cells], NDArray[np.bool_]]) -> Cells:
        cells = gathered.series[series]
        unwanted = select(cells)
        gathered.series[series] = cells.where(~unwanted)
        reading.account.values_set_aside += int(unwanted.sum())
        return cells.where(unwanted)

    for series in list(gathered.series):
        if is_aggregate.any():
            aggregates += np.bincount(
                leave_out(series, lambda cells: is_aggregate[cells.entity]).entity, minlength=len(aggregates)
            )
        if series.meaning.zero_is_missing and (zeros := len(leave_out(series, lambda cells: cells.value == 0).value)):
            reading.report(INFO, f"{zeros:,} zeros mean not reported and were set aside.", column=series.code)
        if not len(gathered.series[series].value):
            del gathered.series[series]
    if aggregates.any():
        names = some((gathered.entities.texts[at] for at in np.flatnonzero(aggregates)), 60)
        message = (
            f"{aggregates.sum():,} values are of aggregates or of no known {keys.catalogue.level} and were set "
            f"aside: {names}."
        )
        reading.report(SET_ASIDE, message)


def _entities(
    figures: Figures, gathered: Gathered, keys: _Keys, repeats: dict[str, bool], reading: Reading
) -> pa.Table:
    """Each bank or country with figures, and each name and country a bank has had, with the last date it had them."""
    account = reading.account
    found: list[tuple[str | None, str | None, str | None, date | None]] = [
        (entity, None, None, None) for entity in repeats
    ]
    if gathered.columns and (entity := gathered.columns[0].entity) and (figures.bank_names or figures.bank_countries):
        names = figures.bank_names or figures.table.constant("")
        days = np.array([(period.end - _EPOCH).days if period else 0 for period in keys.calendar.periods], np.int32)
        codes = {
            "entity": gathered.entities.codes(entity),
            "name": np.ascontiguousarray(names.codes),
            "country": np.ascontiguousarray((figures.bank_countries or figures.table.constant("")).codes),
            "day": pa.array(days[gathered.periods.codes(gathered.columns[0].period)], pa.date32()),
        }
        countries = keys.countries or [None]
        found = [
            (
                keys.entities[row["entity"]],
                names.values[row["name"]] or None,
                countries[row["country"]] or None,
                row["day_max"],
            )
            for row in pa.table(codes).group_by(["entity", "name", "country"]).aggregate([("day", "max")]).to_pylist()
        ]
    shared = {
        "file": account.file,
        "sheet": account.sheet,
        "first_period": account.first_period,
        "last_period": account.last_period,
    }
    rows = [
        {"entity": entity, "name": name, "country": country, "as_of": as_of, "has_repeats": repeats[entity], **shared}
        for entity, name, country, as_of in found
        if entity in repeats
    ]
    return pa.Table.from_pylist(rows, SCHEMAS["entities"])
