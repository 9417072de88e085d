"""The chosen warning models' signals, regimes and performance, beside the credit gap's."""

from dataclasses import dataclass

import numpy as np
import pandas as pd
import pyarrow as pa

from soundness.fits.early_warning.panels import REFERENCE, Panel, panels
from soundness.fits.kept import kept
from soundness.fits.roc import ROC_POINTS, roc_points
from soundness.fits.tables import (
    COUNT,
    DATE,
    FLAG,
    INTEGER,
    INTEGERS,
    NUMBER,
    NUMBERS,
    TEXT,
    Relation,
    Row,
    columns,
    nested,
    rows_of,
    settings_of,
    typed,
)
from soundness.stats.arrays import Floats
from soundness.stats.signal_metrics import Roc, difference_sd, resampled_interval
from soundness.stats.warning_models import Spec, WarningModel, fit_warning_model, regime_names

_BEST_MODELS = 6
_BLOCK_QUARTERS = 12
_COUNTRIES_TO_RESAMPLE = 5

_FIGURES = {
    **{"sample": TEXT, **columns(COUNT, "observations events episodes")},
    **columns(NUMBER, "auroc auroc_sd psauroc psauroc_tpr_from psauroc_tpr_to threshold tpr fpr usefulness"),
    **{"episodes_signalled": COUNT, "lead_quarters": NUMBER},
}
_OUTPUTS = {
    "singles": nested({"indicator": TEXT, **_FIGURES}),
    "best": nested({"model": TEXT, "rank": INTEGER, **_FIGURES}),
    "performance": nested(
        {"model": TEXT, "indicators": TEXT, "order": INTEGERS, **_FIGURES}
        | {"auroc_low": NUMBER, "auroc_high": NUMBER, "shared_observations": COUNT}
        | columns(NUMBER, "shared_auroc baseline_auroc auroc_difference_sd")
        | {"roc": ROC_POINTS}
    ),
    "signals": nested({"model": TEXT, "country": TEXT, "period": DATE, "signal": NUMBER}),
    "parameters": nested(
        columns(TEXT, "model parameter")
        | columns(INTEGER, "regime lag")
        | columns(TEXT, "series other_series")
        | {"value": NUMBER}
    ),
    "regimes": nested(
        {"regime": INTEGER, "name": TEXT, "transitions": NUMBERS, "observations": COUNT, "steps": INTEGER}
        | columns(NUMBER, "duration share objective")
        | {"is_converged": FLAG}
    ),
    "probabilities": nested(
        {"regime": INTEGER, "country": TEXT, "period": DATE} | columns(NUMBER, "filtered smoothed")
    ),
}


@kept
def warning_models(search: Relation, labels: Relation, indicators: Relation, settings: Relation) -> pa.Table:
    chosen, targets = settings_of(settings), []
    results = {row["target"]: row["results"] for row in rows_of(search)}
    for panel in panels(labels, indicators):
        judge = _Judge(panel, chosen, {name: [] for name in _OUTPUTS})
        judge.headline("credit_gap", "credit_gap", judge.gap)
        for at, name in enumerate(panel.names):
            for result, _ in judge.samples(panel.values[:, at]) if name != REFERENCE else ():
                judge.add("singles", **result | {"threshold": result["threshold"] * panel.signs[at]}, indicator=name)
        training = panel.training(chosen["lag_shrinkage"], chosen["seed"])
        for found in results[panel.target]:
            if found["stage"] != "final" or not 0 < (found["rank"] or 0) <= _BEST_MODELS:
                continue
            spec = Spec(tuple(map(panel.names.index, found["indicators"])), found["order"] and tuple(found["order"]))
            model = fit_warning_model(training, spec)
            signal = model.signal(panel.values)
            for result, _ in judge.samples(signal):
                judge.add("best", **result, model=found["model"], rank=found["rank"])
            if found["rank"] == 1:
                judge.headline(found["model"], ", ".join(found["indicators"]), signal, found["order"])
                judge.by_period("signals", {"signal": signal}, model=found["model"])
                judge.describe(model)
        targets.append({"target": panel.target, **judge.outputs})
    return typed(targets, {"target": TEXT, **_OUTPUTS})


@dataclass
class _Judge:
    panel: Panel
    settings: Row
    outputs: dict[str, list[Row]]

    def add(self, output: str, **fields: object) -> None:
        self.outputs[output].append(fields)

    @property
    def gap(self) -> Floats:
        return np.asarray(self.panel.rows.credit_gap.to_numpy(float))

    def samples(self, signal: Floats) -> list[tuple[Row, pd.DataFrame]]:
        """The figures and rows of each sample that can be judged. The threshold always comes from training."""
        rows = self.panel.rows.assign(signal=signal).dropna(subset=["signal", "sample"]).astype({"is_pre_crisis": bool})
        preference, lowest_tpr = self.settings["preference"], self.settings["partial_from"]
        results, threshold = [], np.nan
        for sample in ("training", "out_of_time"):
            judged = rows[rows["sample"] == sample]
            if judged.is_pre_crisis.nunique() < 2:
                continue
            roc = Roc.of(judged.signal.to_numpy(), judged.is_pre_crisis.to_numpy())
            threshold = roc.best_threshold(preference) if sample == "training" else threshold
            events = judged[judged.is_pre_crisis]
            episode = [events.country, events.quarter_number + events.quarters_to_start]
            result: Row = {"sample": sample, "observations": len(judged), "events": len(events)}
            result |= {
                "episodes": events.groupby(episode).ngroups,
                "auroc": roc.area,
                "auroc_sd": np.sqrt(roc.variance),
                "threshold": threshold,
            }
            result |= {"psauroc": roc.partial_area(lowest_tpr, 1), "psauroc_tpr_from": lowest_tpr, "psauroc_tpr_to": 1}
            if not np.isnan(threshold):
                point = roc.at(threshold, preference)
                leads = events.quarters_to_start.astype(float).where(events.signal >= threshold).groupby(episode).max()
                result |= {"tpr": point.tpr, "fpr": point.fpr, "usefulness": point.usefulness}
                result |= {"episodes_signalled": leads.count(), "lead_quarters": leads.mean()}
            results.append((result, judged))
        return results

    def headline(self, model: str, indicators: str, signal: Floats, order: list[int] | None = None) -> None:
        for result, judged in self.samples(signal):
            scores, is_event = judged.signal.to_numpy(), judged.is_pre_crisis.to_numpy()
            clusters = pd.factorize(judged.country)[0]
            if judged.country.nunique() < _COUNTRIES_TO_RESAMPLE:
                clusters = clusters * 10_000 + judged.quarter_number.to_numpy() // _BLOCK_QUARTERS
            if result["episodes"] > 1:
                result["auroc_low"], result["auroc_high"] = resampled_interval(
                    scores, is_event, clusters, self.settings["seed"]
                )
            shared = judged.dropna(subset="credit_gap")
            if shared.is_pre_crisis.nunique() == 2:
                own, gap, is_shared_event = (
                    shared.signal.to_numpy(),
                    shared.credit_gap.to_numpy(),
                    shared.is_pre_crisis.to_numpy(),
                )
                result |= {
                    "shared_observations": len(shared),
                    "auroc_difference_sd": difference_sd(own, gap, is_shared_event),
                }
                result |= {
                    "shared_auroc": Roc.of(own, is_shared_event).area,
                    "baseline_auroc": Roc.of(gap, is_shared_event).area,
                }
            roc = roc_points(Roc.of(scores, is_event))
            self.add("performance", **result, model=model, indicators=indicators, order=order, roc=roc)

    def by_period(self, output: str, series: dict[str, Floats], **fields: object) -> None:
        rows = self.panel.rows[["country", "period"]].assign(**series, **fields).dropna()
        self.outputs[output] += rows.assign(period=rows.period.dt.date).to_dict("records")

    def describe(self, model: WarningModel) -> None:
        """Parameters are those of the standardised series, turned so that higher warns."""
        names = [self.panel.names[at] for at in model.columns]

        def parameter(name: str, value: float, **place: object) -> None:
            self.add("parameters", model="mmsm_dl" if model.fit else "logit", parameter=name, value=value, **place)

        for name in ("lower", "upper", "centre", "scale"):
            for series, value in zip(names, getattr(model, name), strict=True):
                parameter(name, value, series=series)
        if model.fit is None:
            parameter("intercept", model.intercept)
            for series, value in zip(names, model.weights, strict=True):
                parameter("coefficient", value, series=series)
            return
        fit, parameters, data = model.fit, model.fit.parameters, model.standardised(self.panel.values)
        for (lag, regime, row), value in np.ndenumerate(parameters.nu):
            parameter("nu", value, regime=regime + 1, lag=lag, series=names[row])
        for (lag, row, column), value in np.ndenumerate(parameters.ar[0]):
            parameter("ar", value, lag=lag + 1, series=names[row], other_series=names[column])
        for (row, column), value in np.ndenumerate(parameters.covariance[0]):
            parameter("covariance", value, series=names[row], other_series=names[column])
        filtered, smoothed = parameters.filter(data), parameters.smooth(data)
        for at, name in enumerate(regime_names(len(parameters.transition))):
            self.by_period("probabilities", {"filtered": filtered[:, at], "smoothed": smoothed[:, at]}, regime=at + 1)
            self.add(
                "regimes",
                **{"regime": at + 1, "name": name, "transitions": parameters.transition[at]},
                **{
                    "duration": parameters.durations[at],
                    "share": parameters.stationary[at],
                    "observations": fit.observations,
                },
                **{"steps": len(fit.objective), "objective": fit.objective[-1], "is_converged": fit.is_converged},
            )
