"""How each model does in training and out of time, always beside the capital ratio alone on the same reports."""

from collections.abc import Iterator

import numpy as np
import pyarrow as pa

from soundness.fits.failure.comparing import (
    COMPARISONS,
    FIGURES,
    LEAST_FAILURES,
    comparable,
    comparisons,
    figures,
)
from soundness.fits.failure.reports import Reports, peer_groups
from soundness.fits.kept import kept
from soundness.fits.roc import ROC_POINTS, roc_points
from soundness.fits.tables import NUMBER, TEXT, Relation, Row, columns, settings_of, typed, where
from soundness.stats.arrays import Flags, Floats
from soundness.stats.signal_metrics import Roc, difference_sd

_PERFORMANCE = {
    **columns(TEXT, "peer_group model sample"),
    **FIGURES,
    **{"auroc_difference_sd": NUMBER, "roc": ROC_POINTS, "comparisons": COMPARISONS, "note": TEXT},
}


@kept
def performance(scores: Relation, rows: Relation, settings: Relation) -> pa.Table:
    judged: list[Row] = []
    for reports in peer_groups(rows):
        others = reports.baselines
        models = reports.of(scores).filter("not suffix(model, '_refit')").select("model").distinct().order("model")
        for (model,) in models.fetchall():
            found = reports.columns(where(scores, "model", model), "risk_score", "probability", "long_probability")
            if model == "reference":
                found[:, reports.is_seen_by_reference] = np.nan
                if np.isnan(found[0]).all():
                    continue
            judged += _samples(reports, model, found, others, settings_of(settings))
    return typed(judged, _PERFORMANCE)


def _samples(reports: Reports, model: str, scores: Floats, others: dict[str, Floats], settings: Row) -> Iterator[Row]:
    risk, probability, long = scores
    for sample, rows in (("training", reports.is_training), ("out_of_time", reports.is_out_of_time)):
        row = {"peer_group": reports.peer_group, "model": model, "sample": sample}
        row |= _judged(reports, rows, risk, probability, others["capital_ratio"], sample)
        if model == "capital_ratio":
            row.pop("auroc_difference_sd", None)
        compared: list[Row] = []
        rivals = {name: baseline for name, baseline in others.items() if name != model}
        for outcomes, pair in zip(reports.horizons(settings), ((risk, probability), (long, long)), strict=False):
            if sample == "out_of_time":
                compared += comparisons(reports, outcomes, outcomes.is_out_of_time, pair, rivals, settings, False)
        yield row | {"comparisons": [found | {"model": model} for found in compared]}


def _judged(reports: Reports, rows: Flags, risk: Floats, probability: Floats, baseline: Floats, sample: str) -> Row:
    at = comparable(risk, baseline, rows)
    fails = reports.will_fail[at]
    failed = len(np.unique(reports.bank_number[at][fails]))
    result = figures(risk[at], probability[at], baseline[at], fails, failed) if at.any() else {}
    if "auroc" not in result:
        return {
            "note": f"In peer group {reports.peer_group}, the {sample} sample has fewer than {LEAST_FAILURES} scored "
            "failures or no survivor, so a model is not judged on it. Add data, or move failure_train_end."
        }
    if "baseline_auroc" in result:
        result["auroc_difference_sd"] = difference_sd(risk[at], baseline[at], fails)
    return result | {"roc": roc_points(Roc.of(risk[at], fails))}
