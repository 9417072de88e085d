"""Each target's countries and periods, as the arrays that the warning models take."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import pandas as pd

from soundness.fits.tables import Relation, Row
from soundness.stats.arrays import Flags, Floats, Ints
from soundness.stats.pooled_signal import Factors
from soundness.stats.warning_models import Stage, Training, clusters, validation_folds

STABILITY_INDEX = "stability_index"


@dataclass
class Panel:
    """Evenly spaced rows for every country, holes included, with an empty row after each sequence.

    `rows.date` is set in all but the empty rows, and `rows.period` only where the country has figures of its own.
    """

    target: str
    is_own: bool
    train_end: pd.Timestamp  # NaT where the target has no labels
    step: int  # the quarters from one row to the next
    rows: pd.DataFrame
    indicators: pd.DataFrame  # the definition of each column of `values`
    values: Floats  # turned so that a higher value warns

    @cached_property
    def names(self) -> list[str]:
        return list(self.indicators.index)

    @cached_property
    def country(self) -> Ints:
        return np.asarray(pd.factorize(self.rows.country)[0])

    @cached_property
    def quarter(self) -> Ints:
        return np.asarray(self.rows.quarter_number)

    @cached_property
    def gap(self) -> Floats:
        return np.asarray(self.rows.credit_gap.to_numpy(float, na_value=np.nan))

    @cached_property
    def stage(self) -> Ints:
        """As it is known today."""
        return np.asarray(self.rows.stage.map({stage.name.lower(): int(stage) for stage in Stage}).fillna(0), int)

    @cached_property
    def lead(self) -> Ints:
        """The quarters from a pre-crisis period to its crisis."""
        return np.asarray(self.rows.quarters_to_start.fillna(0), int)

    @cached_property
    def episode(self) -> Ints:
        """The same number for the pre-crisis periods of one crisis."""
        return np.asarray(self.country * 100_000 + self.quarter + self.lead)

    def stage_known_on(self, day: pd.Timestamp) -> Ints:
        return np.where(self.rows.known_on <= day, self.stage, 0)

    def is_in(self, sample: str) -> Flags:
        return np.asarray((self.rows["sample"] == sample).fillna(False), bool)

    def training(self, settings: Row, until: pd.Timestamp) -> Training:
        """Only countries with labels, and nothing after the day."""
        stage = self.stage_known_on(until)
        is_known = np.isin(self.country, self.country[stage > 0]) & (self.rows.date <= until).to_numpy()
        keep = is_known | np.roll(is_known, 1)
        country, stage = pd.factorize(self.country[keep])[0], stage[keep]
        return Training(
            np.where(is_known[keep, None], self.values[keep], np.nan),
            stage,
            validation_folds(country, stage, step=self.step) if keep.any() else stage,
            (self.names.index(STABILITY_INDEX),) if STABILITY_INDEX in self.names else (),
            settings["lag_shrinkage"],
            settings["seed"],
            clusters(country, self.quarter[keep]),
            self.step,
            settings["is_tied"],
        )

    def pooled(self, with_global: bool = True) -> "Pooled":
        found = self.indicators.assign(at=np.arange(len(self.names)))
        found = found.assign(is_own=found["transform"] != "global_change").dropna(subset="factor")
        found = found[found.is_own | with_global].sort_values(["factor", "preference", "at"])
        numbers, names = pd.factorize(found.factor)
        # Nominal growth must not stand in for one factor where another has the same growth deflated.
        real = dict(zip(found.measure.where(found["transform"] == "real_growth"), numbers, strict=True))
        twins = found.measure.map(real).fillna(-1).to_numpy(int)
        gives_way_to = np.where(found.is_nominal_stand_in.to_numpy(bool) & (twins != numbers), twins, -1)
        factors = Factors(numbers, found.is_essential.to_numpy(bool), found.is_own.to_numpy(bool), gives_way_to)
        return Pooled(list(found.index), list(names), factors, self.values[:, found["at"].to_numpy()])


@dataclass
class Pooled:
    """The panel's columns of warning_pool."""

    names: list[str]
    factor_names: list[str]
    factors: Factors
    values: Floats


def panels(labels: Relation, positions: Relation, definitions: Relation) -> Iterator[Panel]:
    defined = definitions.df().set_index("indicator").sort_index()
    defined["sign"] = np.where(defined.risk_when == "lower", -1.0, 1.0)
    known = positions.select("country, quarter_number, indicator, value").df()
    wide = known.pivot(index=["country", "quarter_number"], columns="indicator", values="value")
    for target, labelled in labels.order("target, country, period").df().groupby("target"):
        train_end, step = labelled.train_end.iloc[0], _step(labelled)
        rows = _grid(labelled, step).merge(labelled, "left", ["country", "quarter_number"])
        values = wide.reindex(pd.MultiIndex.from_frame(rows[["country", "quarter_number"]])).reset_index(drop=True)
        values = values.where(rows.date.notna(), axis=0).dropna(axis=1, how="all")
        indicators = defined[defined.index.isin(values.columns)]
        table = values[indicators.index].to_numpy(float) * indicators.sign.to_numpy()
        if rows.reference.notna().any():
            indicators = indicators.reindex([*indicators.index, STABILITY_INDEX])
            table = np.column_stack([table, rows.reference.to_numpy(float)])
        yield Panel(str(target), bool(labelled.is_own.iloc[0]), train_end, step, rows, indicators, table)


def _step(labelled: pd.DataFrame) -> int:
    """The usual distance between a country's periods in training: a quarter, half a year or a year."""
    training = labelled[labelled.training_stage.notna()]
    distances = training.groupby("country").quarter_number.diff().dropna()
    usual = distances.median() if len(distances) else 1
    return 4 if usual >= 4 else 2 if usual >= 2 else 1


def _grid(labelled: pd.DataFrame, step: int) -> pd.DataFrame:
    """A country that reports more often than the step has a sequence for each time of the year."""
    spans = labelled.groupby(["country", labelled.quarter_number % step]).quarter_number.agg(["min", "max"])
    every = [
        (country, quarter, quarter <= last)
        for (country, _), first, last in spans.itertuples()
        for quarter in range(first, last + step + 1, step)
    ]
    grid = pd.DataFrame(every, columns=["country", "quarter_number", "is_within"])
    return grid.assign(date=pd.Series(quarter_ends(grid.quarter_number.to_numpy())).where(grid.pop("is_within")))


def quarter_ends(numbers: Ints) -> np.ndarray:
    """The inverse of the quarter_number macro."""
    return np.asarray(
        (3 * (numbers - 4 * 1970)).astype("datetime64[M]").astype("datetime64[s]") - np.timedelta64(1, "D")
    )
