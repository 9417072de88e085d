"""The walk-forward backtest: each year's reports, scored by the models as they could be fitted when it began."""

from collections.abc import Iterator
from contextlib import suppress

import numpy as np
import pyarrow as pa
from scipy.special import expit

from soundness.fits.failure.comparing import COMPARISONS, FIGURES, comparable, comparisons, figures
from soundness.fits.failure.reports import Features, Outcomes, Reports, peer_groups
from soundness.fits.kept import kept
from soundness.fits.tables import DATE, INTEGER, TEXT, Relation, Row, columns, nested, rows_of, settings_of, typed
from soundness.periods import month_end
from soundness.stats.arrays import CannotFit, Floats
from soundness.stats.combined import fit_combined
from soundness.stats.failure_models import walk_forward, years

_BACKTEST = {
    "peer_group": TEXT,
    "years": nested({"model": TEXT, **columns(INTEGER, "horizon_quarters year"), "train_end": DATE, **FIGURES}),
    "comparisons": COMPARISONS,
}


@kept
def backtest(rows: Relation, features: Relation, terms: Relation, reference: Relation, settings: Relation) -> pa.Table:
    tested, chosen = [], settings_of(settings)
    for reports in peer_groups(rows):
        row: Row = {"peer_group": reports.peer_group, "years": [], "comparisons": []}
        for model, outcomes, scores in _scores(reports, reports.features(features), rows_of(terms), reference, chosen):
            found = comparisons(reports, outcomes, outcomes.is_closed, scores, reports.baselines, chosen, True)
            row["comparisons"] += [compared | {"model": model} for compared in found]
            row["years"] += _by_year(reports, outcomes, model, *scores)
        tested.append(row)
    return typed(tested, _BACKTEST)


def _scores(
    reports: Reports, features: Features, terms: list[Row], reference: Relation, settings: Row
) -> Iterator[tuple[str, Outcomes, tuple[Floats, Floats]]]:
    """Each model's risk and probability at each horizon; NaN where it could not have scored the report."""
    fixed = reports.columns(reference, "risk_score", "probability", "long_probability")
    fixed[:, reports.is_seen_by_reference] = np.nan
    horizons = reports.horizons(settings)
    for outcomes, pair in zip(horizons, ((fixed[0], fixed[1]), (fixed[2], fixed[2])), strict=False):
        yield "reference", outcomes, pair
        risk = _combined(reports, features, features.directions(terms, "combined"), outcomes, settings)
        yield "combined", outcomes, (risk, expit(risk))
    risk = _logit(reports, features, list(features.names(terms, "logit")), settings)
    yield "logit", horizons[0], (risk, expit(risk))


def _combined(
    reports: Reports, features: Features, directions: dict[int, int], outcomes: Outcomes, settings: Row
) -> Floats:
    order, risk = reports.by_quarter(outcomes.is_closed), np.full(len(reports), np.nan)
    for _, _, known, of_year in years(reports.quarter_number[order], outcomes.quarters):
        with suppress(CannotFit):
            card, _ = fit_combined(
                *(features.values, outcomes.will_fail, reports.bank_number, order[:known], directions),
                *(settings["min_events"], settings["min_coverage"]),
            )
            at = np.sort(order[of_year])
            risk[at] = card.risk(features.at(at), features.lapsed_at(at))
    return risk


def _logit(reports: Reports, features: Features, used: list[int], settings: Row) -> Floats:
    order, risk = reports.by_quarter(reports.is_closed), np.full(len(reports), np.nan)
    raw = features.values[:, used].T.take(order, axis=1).T
    for _, _, of_year, fitted in walk_forward(
        *(raw, reports.will_fail[order], reports.bank_number[order], reports.quarter_number[order]),
        *(settings["horizon"], list(range(len(used))), settings["min_events"], settings["min_coverage"]),
    ):
        has_features = np.isfinite(raw[of_year][:, fitted.scorer.preparation.columns]).any(axis=1)
        risk[order[of_year]] = np.where(has_features, fitted.scorer.risk(raw[of_year]), np.nan)
    return risk


def _by_year(reports: Reports, outcomes: Outcomes, model: str, risk: Floats, probability: Floats) -> Iterator[Row]:
    order = reports.by_quarter(outcomes.is_closed & ~np.isnan(risk))
    for year, last, _, of_year in years(reports.quarter_number[order], outcomes.quarters):
        at = order[of_year]
        at = at[comparable(risk[at], reports.capital_ratio[at], outcomes.is_closed[at])]
        fails = outcomes.will_fail[at]
        failed = len(np.unique(reports.bank_number[at][fails]))
        yield {
            **{"model": model, "horizon_quarters": outcomes.quarters, "year": year},
            "train_end": None if model == "reference" else month_end(0, 3 * last + 3),
            **figures(risk[at], probability[at], -reports.capital_ratio[at], fails, failed),
        }
