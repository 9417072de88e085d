"""What is inside a fitted model: its parameters, each indicator's contribution, and its regimes and their forecast."""

import numpy as np

from soundness.fits.early_warning.outputs import Outputs
from soundness.fits.early_warning.panels import STABILITY_INDEX, Pooled
from soundness.fits.early_warning.reference import parameters_of
from soundness.fits.early_warning.signals import PooledModel
from soundness.fits.tables import Row
from soundness.stats.arrays import Floats, runs
from soundness.stats.mmsm import Parameters
from soundness.stats.warning_models import WarningModel


def describe_pooled(outputs: Outputs, name: str, model: PooledModel, pooled: Pooled) -> Row:
    """Returns how complete each row's indicators are."""
    for (parameter, item), value in parameters_of(model, pooled).items():
        place = {"parameter": item} if parameter == "signal" else {"parameter": parameter, "series": item}
        outputs.add("parameters", model=name, value=value, **place)
    parts = model.pool.parts(pooled.values)
    for column, z_score, share in zip(parts.column.T, parts.z_score.T, parts.share.T, strict=True):
        outputs.by_period(
            "contributions",
            ~np.isnan(share),
            model=name,
            indicator=np.array(pooled.names)[column],
            z_score=z_score,
            weight=share,
            contribution=model.calibration.slope * share * z_score,
        )
    return {"has_essential": parts.has_essential, "coverage": (~np.isnan(parts.share) * model.pool.weight).sum(axis=1)}


def describe_searched(outputs: Outputs, model: WarningModel, settings: Row) -> None:
    """Parameters are those of the standardised series, turned so that higher warns."""
    panel = outputs.panel
    names = [panel.names[at] for at in model.columns]

    def parameter(name: str, value: float, **place: object) -> None:
        outputs.add("parameters", model="mmsm_dl" if model.fit else "logit", parameter=name, value=value, **place)

    for name in ("lower", "upper", "centre", "scale"):
        for series, value in zip(names, getattr(model, name), strict=True):
            parameter(name, value, series=series)
    if model.fit is None or model.risk is None:
        parameter("intercept", model.intercept)
        for series, value in zip(names, model.weights, strict=True):
            parameter("coefficient", value, series=series)
        return
    fit, parameters, data = model.fit, model.fit.parameters, model.standardised(panel.values)
    for (lag, regime, row), value in np.ndenumerate(parameters.nu):
        parameter("nu", value, regime=regime + 1, lag=lag * panel.step, series=names[row])
    # What all regimes share is given once, without a regime.
    for at, number in enumerate([None] if settings["is_tied"] else range(1, len(model.risk) + 1)):
        for (lag, row, column), value in np.ndenumerate(parameters.ar[at]):
            place = {"regime": number, "lag": (lag + 1) * panel.step}
            parameter("ar", value, **place, series=names[row], other_series=names[column])
        for (row, column), value in np.ndenumerate(parameters.covariance[at]):
            parameter("covariance", value, regime=number, series=names[row], other_series=names[column])
    filtered, smoothed = parameters.filter(data), parameters.smooth(data)
    is_seen = ~np.isnan(filtered[:, 0])
    for at, name in enumerate(model.regime_names):
        outputs.by_period("probabilities", is_seen, filtered=filtered[:, at], smoothed=smoothed[:, at], regime=at + 1)
        outputs.add(
            "regimes",
            **{"regime": at + 1, "name": name, "transitions": parameters.transition[at], "risk": model.risk[at]},
            **{"duration": panel.step * parameters.durations[at], "share": parameters.stationary[at]},
            **{"observations": fit.observations, "steps": len(fit.objective), "objective": fit.objective[-1]},
            **{"is_converged": fit.is_converged, "step": panel.step},
        )
    _forecast(outputs, model, parameters, data, filtered, -(-settings["horizon"] // panel.step))


def _forecast(
    outputs: Outputs, model: WarningModel, parameters: Parameters, data: Floats, filtered: Floats, steps: int
) -> None:
    """From each country's last period with a signal."""
    panel = outputs.panel
    quarters = np.where(~np.isnan(filtered[:, 0]) & panel.rows.period.notna(), panel.quarter, 0)
    has_index = panel.names[model.columns[0]] == STABILITY_INDEX
    for rows in runs(panel.country):
        last = rows.start + int(quarters[rows].argmax())
        if not quarters[last]:
            continue
        ahead = parameters.forecast(data[rows.start : last + 1], steps)
        # A regime is entered if it holds in a period and did not in the one before.
        entries = ahead.regimes - np.vstack([filtered[last], ahead.regimes[:-1]]) * np.diag(parameters.transition)
        index = model.centre[0] + model.scale[0] * ahead.mean[:, 0]
        where = {"country": panel.rows.country[last], "period": panel.rows.period[last].date()}
        for (at, regime), chance in np.ndenumerate(ahead.regimes):
            outputs.add(
                "forecasts",
                **where,
                **{"quarters_ahead": (at + 1) * panel.step, "regime": regime + 1, "probability": chance},
                **{"entry": max(entries[at, regime], 0.0), "stability_index": index[at] if has_index else None},
            )
