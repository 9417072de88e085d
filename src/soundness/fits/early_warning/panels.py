"""Each target's countries and quarters, as the arrays that the warning models take."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
import pandas as pd

from soundness.fits.tables import Relation
from soundness.stats.arrays import Floats
from soundness.stats.warning_models import Stage, Training, validation_folds

REFERENCE = "stability_index"


@dataclass
class Panel:
    """A row for every quarter of every country, holes included, and an empty row after each country."""

    target: str
    rows: pd.DataFrame
    names: list[str]
    values: Floats  # turned so that a higher value warns
    signs: Floats

    def training(self, lag_shrinkage: float, seed: int) -> Training:
        """Only countries with labels, and nothing after the training years."""
        rows = self.rows
        labelled = rows.country.isin(rows.country[rows.training_stage.notna()])
        is_known = (labelled & (rows.period <= rows.train_end)).to_numpy()
        keep = is_known | np.roll(is_known, 1)
        stage = (
            rows.training_stage[keep].map({stage.name.lower(): int(stage) for stage in Stage}).fillna(0).to_numpy(int)
        )
        values = np.where(is_known[keep, None], self.values[keep], np.nan)
        folds = validation_folds(pd.factorize(rows.country[keep])[0], stage) if keep.any() else stage
        reference = (self.names.index(REFERENCE),) if REFERENCE in self.names else ()
        return Training(values, stage, folds, reference, lag_shrinkage, seed)


def panels(labels: Relation, indicators: Relation) -> Iterator[Panel]:
    found = indicators.df()
    for target, rows in labels.df().groupby("target"):
        spans = rows.groupby("country").quarter_number.agg(["min", "max"])
        every = [
            (country, quarter) for country, first, last in spans.itertuples() for quarter in range(first, last + 2)
        ]
        rows = (
            rows.set_index(["country", "quarter_number"])
            .reindex(pd.MultiIndex.from_tuples(every, names=["country", "quarter_number"]))
            .reset_index()
        )
        mine = found[found.country.isin(spans.index)]
        signs = mine.groupby("indicator").risk_when.first().map({"higher": 1.0, "lower": -1.0})
        wide = mine.pivot(index=["country", "period"], columns="indicator", values="value")
        values = wide.reindex(pd.MultiIndex.from_frame(rows[["country", "period"]]))[signs.index].reset_index(drop=True)
        if rows.reference.notna().any():
            values[REFERENCE], signs[REFERENCE] = rows.reference, 1.0
        yield Panel(str(target), rows, list(signs.index), (values * signs).to_numpy(float), signs.to_numpy(float))
