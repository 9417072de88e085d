"""The reference signal to and from the rows of its seed."""

import numpy as np

from soundness.fits.early_warning.panels import Panel, Pooled
from soundness.fits.early_warning.signals import PooledModel
from soundness.fits.tables import Row
from soundness.stats.arrays import Flags
from soundness.stats.pooled_signal import Calibration, Pool

Seed = dict[tuple[str, str], float]


def from_rows(rows: list[Row]) -> Seed:
    return {(row["parameter"], row["item"]): row["value"] for row in rows}


def parameters_of(model: PooledModel, pooled: Pooled) -> Seed:
    pool = model.pool
    found = {("signal", name): value for name, value in model.calibration._asdict().items()}
    found["signal", "threshold"] = model.threshold
    found |= {("weight", name): value for name, value in zip(pooled.factor_names, pool.weight, strict=True) if value}
    for parameter, values in (("centre", pool.centre), ("scale", pool.scale)):
        found |= {(parameter, name): value for name, value in zip(pooled.names, values, strict=True) if value == value}
    return found


def model_of(seed: Seed, pooled: Pooled) -> PooledModel:
    """An indicator or a factor that the seed does not know is left out."""
    weight = np.array([seed.get(("weight", name), 0.0) for name in pooled.factor_names])
    centre, scale = (
        np.array([seed.get((part, name), np.nan) for name in pooled.names]) for part in ("centre", "scale")
    )
    centre[weight[pooled.factors.number] == 0] = np.nan
    calibration = Calibration(seed["signal", "intercept"], seed["signal", "slope"])
    return PooledModel(Pool(pooled.factors, centre, scale, weight), calibration, seed["signal", "threshold"])


def is_trained_on(seed: Seed, panel: Panel) -> Flags:
    first, last = (
        panel.rows.country.map({item: value for (parameter, item), value in seed.items() if parameter == end}).astype(
            float
        )
        for end in ("first_year", "last_year")
    )
    return np.asarray(panel.rows.date.dt.year.between(first, last))
