"""The chosen warning models' signals, regimes and performance, beside the credit gap's."""

from dataclasses import dataclass

import numpy as np
import pandas as pd
import pyarrow as pa

from soundness.fits.outputs import Outputs, Relation, Row, output_of, rows_of
from soundness.fits.warning_panels import REFERENCE, Panel, panels
from soundness.stats.arrays import Floats
from soundness.stats.signal_metrics import Roc, difference_sd, resampled_interval
from soundness.stats.warning_models import Spec, WarningModel, fit_warning_model, regime_names

_BEST_MODELS = 6
_BLOCK_QUARTERS = 12
_COUNTRIES_TO_RESAMPLE = 5


def warning_models(search: Relation, labels: Relation, indicators: Relation, settings: Relation) -> pa.Table:
    outputs, chosen = Outputs(), rows_of(settings)[0]
    best = [
        found
        for found in output_of(search, "results")
        if found["stage"] == "final" and 0 < (found["rank"] or 0) <= _BEST_MODELS
    ]
    for panel in panels(labels, indicators):
        judge = _Judge(panel, chosen, outputs)
        judge.headline("credit_gap", "credit_gap", judge.gap)
        for at, name in enumerate(panel.names):
            for result, _ in judge.samples(panel.values[:, at]) if name != REFERENCE else ():
                outputs.add("singles", **result | {"threshold": result["threshold"] * panel.signs[at]}, indicator=name)
        training = panel.training(chosen["lag_shrinkage"], chosen["seed"])
        for found in (found for found in best if found["target"] == panel.target):
            spec = Spec(tuple(map(panel.names.index, found["indicators"])), found["order"] and tuple(found["order"]))
            model = fit_warning_model(training, spec)
            signal = model.signal(panel.values)
            for result, _ in judge.samples(signal):
                outputs.add("best", **result, model=found["model"], rank=found["rank"])
            if found["rank"] == 1:
                judge.headline(found["model"], ", ".join(found["indicators"]), signal, found["order"])
                judge.by_country("signals", signal, model=found["model"])
                judge.describe(model)
    return outputs.table()


@dataclass
class _Judge:
    panel: Panel
    settings: Row
    outputs: Outputs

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
            result: Row = {
                "target": self.panel.target,
                "sample": sample,
                "observations": len(judged),
                "events": len(events),
            }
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
            self.outputs.add("performance", **result, model=model, indicators=indicators, order=order)
            for number, (threshold, fpr, tpr) in enumerate(Roc.of(scores, is_event).points()):
                self.outputs.add(
                    "roc",
                    target=self.panel.target,
                    model=model,
                    sample=result["sample"],
                    point=number,
                    threshold=threshold,
                    fpr=fpr,
                    tpr=tpr,
                )

    def by_country(self, output: str, values: Floats, **fields: object) -> None:
        for country, rows in self.panel.rows.assign(value=values).dropna(subset="value").groupby("country"):
            periods = rows.period.dt.strftime("%Y-%m-%d").tolist()
            self.outputs.add(
                output, target=self.panel.target, country=country, periods=periods, values=rows.value.tolist(), **fields
            )

    def describe(self, model: WarningModel) -> None:
        """Parameters are those of the standardised series, turned so that higher warns."""
        target, names = self.panel.target, [self.panel.names[at] for at in model.columns]

        def parameter(name: str, value: float, **place: object) -> None:
            self.outputs.add(
                "parameters",
                target=target,
                model="mmsm_dl" if model.fit else "logit",
                parameter=name,
                value=value,
                **place,
            )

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
            self.by_country("filtered", filtered[:, at], regime=at + 1)
            self.by_country("smoothed", smoothed[:, at], regime=at + 1)
            self.outputs.add(
                "regimes",
                **{"target": target, "regime": at + 1, "name": name, "transitions": parameters.transition[at]},
                **{
                    "duration": parameters.durations[at],
                    "share": parameters.stationary[at],
                    "observations": fit.observations,
                },
                **{"steps": len(fit.objective), "objective": fit.objective[-1], "is_converged": fit.is_converged},
            )
