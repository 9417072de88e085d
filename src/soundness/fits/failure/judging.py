"""How the failure models do, always beside the capital ratio alone on the same reports."""

import numpy as np
import pyarrow as pa

from soundness.fits.failure.reports import Reports, peer_groups
from soundness.fits.kept import kept
from soundness.fits.roc import ROC_POINTS, roc_points
from soundness.fits.tables import (
    COUNT,
    DATE,
    INTEGER,
    NUMBER,
    TEXT,
    Relation,
    Row,
    columns,
    rows_of,
    settings_of,
    typed,
    where,
)
from soundness.periods import month_end
from soundness.stats.arrays import Flags, Floats
from soundness.stats.failure_models import walk_forward
from soundness.stats.signal_metrics import Roc, difference_sd

_BASELINE = "capital_ratio"
_LEAST_FAILURES = 3
_FIGURES = {
    **columns(COUNT, "observations events failed_banks"),
    **columns(NUMBER, "auroc auroc_sd average_precision recall_top_1 recall_top_5 brier_score expected_events"),
    **columns(NUMBER, "baseline_auroc baseline_average_precision"),
}
_PERFORMANCE = {
    **columns(TEXT, "peer_group model sample"),
    **_FIGURES,
    **{"auroc_difference_sd": NUMBER, "roc": ROC_POINTS, "note": TEXT},
}
_BACKTEST = {"peer_group": TEXT, "year": INTEGER, "train_end": DATE, **_FIGURES}


def _scores(reports: Reports, scores: Relation, model: str) -> tuple[Floats, Floats]:
    mine = where(reports.of(scores), "model", model)
    table = mine.select("report_number, risk_score, probability").to_arrow_table()
    risk, probability = np.full((2, len(reports)), np.nan)
    at = table["report_number"].to_numpy() - reports.first_number
    risk[at], probability[at] = table["risk_score"].to_numpy(), table["probability"].to_numpy()
    return risk, probability


def _comparable(risk: Floats, baseline: Floats, rows: Flags) -> Flags:
    """The rows with a score, and with the baseline too unless that would lose most of them."""
    scored = rows & ~np.isnan(risk)
    shared = scored & ~np.isnan(baseline)
    return np.asarray(shared if shared.sum() >= scored.sum() / 2 else scored)


def _judge(
    risk: Floats, probability: Floats, baseline: Floats, will_fail: Flags, failed_banks: int
) -> tuple[Row, Roc | None]:
    """Counts alone where there are too few failures to judge by."""
    result: Row = {"observations": len(risk), "events": will_fail.sum(), "failed_banks": failed_banks}
    result |= {"expected_events": probability.sum(), "brier_score": np.mean((probability - will_fail) ** 2)}
    if failed_banks < _LEAST_FAILURES or will_fail.all():
        return result, None
    roc = Roc.of(risk, will_fail)
    result |= {"auroc": roc.area, "auroc_sd": np.sqrt(roc.variance), "average_precision": roc.average_precision}
    result |= {"recall_top_1": roc.recall_in_top(0.01), "recall_top_5": roc.recall_in_top(0.05)}
    if not np.isnan(baseline).any():
        alone = Roc.of(baseline, will_fail)
        result |= {"baseline_auroc": alone.area, "baseline_average_precision": alone.average_precision}
    return result, roc


@kept
def performance(scores: Relation, rows: Relation) -> pa.Table:
    judged: list[Row] = []
    for reports in peer_groups(rows):
        if not reports.will_fail.any():
            continue
        baseline = _scores(reports, scores, _BASELINE)[0]
        for (model,) in (
            reports.of(scores).filter("model != 'logit_refit'").select("model").distinct().order("model").fetchall()
        ):
            risk, probability = _scores(reports, scores, model)
            for sample, in_sample in (("training", reports.is_training), ("out_of_time", reports.is_out_of_time)):
                at = _comparable(risk, baseline, in_sample)
                key, will_fail = (
                    {"peer_group": reports.peer_group, "model": model, "sample": sample},
                    reports.will_fail[at],
                )
                failed = len(np.unique(reports.bank_number[at][will_fail]))
                result, roc = (
                    _judge(risk[at], probability[at], baseline[at], will_fail, failed) if at.any() else ({}, None)
                )
                if roc is None:
                    note = (
                        f"In peer group {reports.peer_group}, the {sample} sample has fewer than {_LEAST_FAILURES} "
                        "scored failures or no survivor, so a model is not judged on it. Add data, "
                        "or move failure_train_end."
                    )
                    judged.append(key | {"note": note})
                    continue
                if "baseline_auroc" in result and model != _BASELINE:
                    result["auroc_difference_sd"] = difference_sd(risk[at], baseline[at], will_fail)
                judged.append(key | result | {"roc": roc_points(roc)})
    return typed(judged, _PERFORMANCE)


@kept
def backtest(
    rows: Relation, features: Relation, terms: Relation, fixed_scores: Relation, settings: Relation
) -> pa.Table:
    years: list[Row] = []
    chosen = settings_of(settings)
    for reports in peer_groups(rows):
        if not reports.will_fail.any():
            continue
        values = reports.features(features)
        used = list(values.names(rows_of(terms), "logit"))
        order = reports.closed_by_quarter()
        raw, will_fail, bank = (
            np.asfortranarray(values.values[order]),
            reports.will_fail[order],
            reports.bank_number[order],
        )
        del values
        baseline = _scores(reports, fixed_scores, _BASELINE)[0][order]
        for year, last, test, fitted in walk_forward(
            raw,
            will_fail,
            bank,
            reports.quarter_number[order],
            chosen["horizon"],
            used,
            chosen["min_events"],
            chosen["min_coverage"],
        ):
            risk = fitted.scorer.risk(raw[test])
            at = _comparable(
                risk, baseline[test], np.isfinite(raw[test][:, fitted.scorer.preparation.columns]).sum(axis=1) > 0
            )
            if at.any():
                failed = len(np.unique(bank[test][at & will_fail[test]]))
                result, _ = _judge(
                    risk[at], fitted.scorer.probability(risk[at]), baseline[test][at], will_fail[test][at], failed
                )
                years.append(
                    {"peer_group": reports.peer_group, "year": year, "train_end": month_end(0, 3 * last + 3), **result}
                )
    return typed(years, _BACKTEST)
