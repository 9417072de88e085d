"""Holds a file's figures against the suite's `cells` and `columns` expectations."""

from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from soundness.intake.checks.expectations import validate
from soundness.intake.formats.sheets import as_text
from soundness.intake.issues import SET_ASIDE, WARNING
from soundness.intake.methodology.catalogue import Catalogue
from soundness.intake.readings import Reading
from soundness.intake.rows.series import Cells, Gathered, Series

_RANGES = ("possible_min", "possible_max", "plausible_min", "plausible_max")
_INSOLVENT_DOWN_TO = -100
_SAMPLE = 20_000
_TOO_FEW_TO_SHOW_A_UNIT = 3


@dataclass
class Verdict:
    is_set_aside: NDArray[np.bool_]
    is_plausible: NDArray[np.bool_]


def check_values(
    gathered: Gathered, rows: NDArray[np.int32], catalogue: Catalogue, reading: Reading, max_share: float, is_own: bool
) -> dict[Series, Verdict]:
    input = reading.account.input
    everything = list(gathered.series.items())
    verdicts = {
        series: Verdict(np.zeros(len(cells.value), bool), np.ones(len(cells.value), bool))
        for series, cells in everything
    }
    if not everything:
        return verdicts

    def frame(values: list[tuple[int, NDArray[np.float64]]]) -> pd.DataFrame:
        number = np.repeat([number for number, _ in values], [len(part) for _, part in values])
        value = np.concatenate([part for _, part in values])
        measures = [catalogue.measures[series.meaning.measure] for series, _ in everything]
        ranges = {name: np.array([row[name] for row in measures], float)[number] for name in _RANGES}
        ranges["plausible_min"] = np.where(
            np.array(list(map(_is_capital, measures)))[number] & (value < 0),
            _INSOLVENT_DOWN_TO,
            ranges["plausible_min"],
        )
        floor = np.array([0 if row["zero_is_missing"] else -1 for row in measures], np.int8)[number]
        return pd.DataFrame(
            {"number": number, "value": value, "size": np.abs(value), "size_must_exceed": floor, **ranges}
        )

    def written(cells: Cells, at: int) -> str:
        return as_text(gathered.columns[cells.column[at]].cells[int(cells.position[at])].as_py())[:60]

    # Where a series' extremes pass, all of it does. Only the others are validated cell by cell.
    extremes = frame([(number, _extremes(cells.value)) for number, (_, cells) in enumerate(everything)])
    suspects = sorted(
        {int(n) for found in validate(input, "cells", extremes) for n in extremes.number[found.positions]}
    )
    for batch in _batches(suspects, [len(cells.value) for _, cells in everything]):
        table = frame([(number, everything[number][1].value) for number in batch])
        table["at"] = table.groupby("number").cumcount()
        for failure in validate(input, "cells", table):
            for row in table.iloc[failure.positions].to_dict("records"):
                (series, cells), at = everything[row["number"]], row["at"]
                verdict = verdicts[series]
                if verdict.is_plausible[at]:
                    verdict.is_plausible[at], verdict.is_set_aside[at] = False, failure.severity == SET_ASIDE
                    message = failure.template.format(measure=series.meaning.measure, written=written(cells, at), **row)
                    reading.report(
                        failure.severity,
                        message,
                        int(rows[cells.position[at]]),
                        gathered.columns[cells.column[at]].header,
                    )

    profiles = []
    for series, cells in everything:
        set_aside = verdicts[series].is_set_aside
        first = int(set_aside.argmax())
        measure = catalogue.measures[series.meaning.measure]
        is_unit_in_doubt = is_own and not series.meaning.is_scale_declared
        # Publishers' series have impossible stretches that users cannot mend. If every cell is a number, the
        # column was not misread, and it is refused only when most of it is impossible.
        is_published = (not is_own or series.meaning.is_publishers_code) and not np.isnan(cells.value).any()
        share = max(max_share, 0.5) if is_published else max_share
        profiles.append(
            _sizes(_showing_unit(cells.value, measure) if is_unit_in_doubt else np.empty(0))
            | {name: measure[name] for name in ("measure", "unit", "typical_min", "typical_max")}
            | {"code": series.code, "count": len(set_aside), "set_aside": int(set_aside.sum())}
            | {"may_be_set_aside": max(1, share * len(set_aside) + 1e-9)}
            | {"example": written(cells, first), "example_row": int(rows[cells.position[first]])}
        )
    table = pd.DataFrame(profiles).astype({"typical_min": float, "typical_max": float})
    problems: dict[str, tuple[dict[str, Any], str, str]] = {}
    for failure in validate(input, "columns", table):
        for row, message in failure.messages(table):
            problems.setdefault(row["code"], (row, failure.severity, message))
    for code, (row, severity, message) in problems.items():
        # One or two odd values in one column may be a failing bank and not a unit.
        is_slight = row["count"] < _TOO_FEW_TO_SHOW_A_UNIT and row["set_aside"] <= 1 and len(problems) == 1
        reading.report(WARNING if is_slight else severity, message, column=code)
    return verdicts


def _is_capital(measure: dict[str, Any]) -> bool:
    """Its plausible floor is there to catch fractions. Below zero, it is an insolvency and no slip."""
    return (measure["possible_min"] or 0) < 0 < (measure["plausible_min"] or 0)


def _showing_unit(values: NDArray[np.float64], measure: dict[str, Any]) -> NDArray[np.float64]:
    return values[values > 0] if _is_capital(measure) else values


def _extremes(values: NDArray[np.float64]) -> NDArray[np.float64]:
    """The lowest, the highest and the lowest not below zero. One cell that is no number makes them all NaN."""
    low, high = values.min(), values.max()
    return np.array([low, high, values.min(where=values >= 0, initial=high) if low < 0 else low])


def _batches(numbers: list[int], sizes: list[int], cells: int = 2_000_000) -> list[list[int]]:
    """Many short series share a validation; a long one has its own, to bound memory."""
    batches: list[list[int]] = []
    for number in numbers:
        if not batches or sum(sizes[other] for other in batches[-1]) + sizes[number] > cells:
            batches.append([])
        batches[-1].append(number)
    return batches


def _sizes(values: NDArray[np.float64]) -> dict[str, float]:
    """A column is in the wrong unit only if its median is out of place and nearly all the rest is near it."""
    sizes = np.abs(values[:: len(values) // _SAMPLE + 1])
    sizes = sizes[sizes > 0]
    low, median, high = np.quantile(sizes, [0.1, 0.5, 0.9]) if len(sizes) else (np.nan,) * 3
    return {"median": median, "upper_size": max(median, high / 10), "lower_size": min(median, 2 * low)}
