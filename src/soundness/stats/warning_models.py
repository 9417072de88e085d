"""Early-warning models on a panel of countries: fitting one, and assessing it within the training years."""

from dataclasses import dataclass, replace
from enum import IntEnum
from typing import NamedTuple

import numpy as np
from scipy.special import expit

from soundness.stats.arrays import CannotFit, Flags, Floats, Ints
from soundness.stats.logit import fit_logit
from soundness.stats.mmsm import MMSMDL, Fit
from soundness.stats.signal_metrics import Roc

_TAIL = 0.01
_NU_SHRINKAGE = 30.0


class Stage(IntEnum):
    UNKNOWN = 0
    CALM = 1
    PRE_CRISIS = 2
    IMMINENT = 3
    CRISIS = 4


class Spec(NamedTuple):
    columns: tuple[int, ...]
    order: tuple[int, int, int] | None = None  # (r, M, p) of an MMSM-DL; None for a logit


@dataclass(frozen=True)
class Training:
    """The training years, countries stacked with a row of NaN between them. A higher value warns."""

    values: Floats
    stage: Ints
    fold: Ints
    reference: tuple[int, ...]  # the column of a stability index, which then joins every model
    lag_shrinkage: float
    seed: int

    @property
    def is_judged(self) -> Flags:
        return np.isin(self.stage, (Stage.CALM, Stage.PRE_CRISIS))


@dataclass(frozen=True)
class WarningModel:
    columns: list[int]
    lower: Floats
    upper: Floats
    centre: Floats
    scale: Floats
    weights: Floats  # a logit's coefficients; for an MMSM-DL, the direction that marks the pre-crisis regime
    intercept: float = 0.0
    fit: Fit | None = None

    def standardised(self, values: Floats) -> Floats:
        return np.asarray((values[:, self.columns].clip(self.lower, self.upper) - self.centre) / self.scale)

    def signal(self, values: Floats) -> Floats:
        """The probability that a crisis starts within the horizon, from each row and those before it."""
        if self.fit:
            return self.fit.parameters.filter(self.standardised(values))[:, -1]
        return np.asarray(expit(self.intercept + self.standardised(values) @ self.weights))


def fit_warning_model(training: Training, spec: Spec) -> WarningModel:
    columns = [*training.reference, *spec.columns]
    raw = training.values[:, columns]
    is_complete = ~np.isnan(raw).any(axis=1)
    is_event = training.stage == Stage.PRE_CRISIS
    judged = is_complete & training.is_judged
    if min((judged & is_event).sum(), (judged & ~is_event).sum()) < 2:
        raise CannotFit("its series cover too few pre-crisis or calm quarters")
    # Clipping to observed values at both ends keeps one outlier from taking a regime for itself.
    ordered = np.sort(raw[is_complete], axis=0)
    cut = int(np.ceil(_TAIL * (len(ordered) - 1)))
    lower, upper = ordered[cut], ordered[-1 - cut]
    if (upper - lower <= 1e-9 * np.abs(upper)).any():
        raise CannotFit("a series is constant")
    clipped = ordered.clip(lower, upper)
    model = WarningModel(columns, lower, upper, clipped.mean(axis=0), clipped.std(axis=0), np.zeros(0))
    data = model.standardised(training.values)
    if spec.order is None:
        coefficients = fit_logit(data[judged], is_event[judged], penalise=True).coefficients
        return replace(model, intercept=float(coefficients[0]), weights=coefficients[1:])

    # Left free, the lags of persistent series absorb their level, which is what warns. docs/early-warning.md has the
    # evidence.
    r, regimes, p = spec.order
    shrinkage = training.lag_shrinkage * is_complete.sum()
    estimator = MMSMDL(
        r, regimes, p, nu_shrinkage=_NU_SHRINKAGE, ar_shrinkage=shrinkage, starts=2, tolerance=1e-4, seed=training.seed
    )
    fit = estimator.fit(data, regime_evidence(training.stage, regimes))
    seen = ~np.isnan(fit.parameters.filter(data)[:, 0])
    if not (seen & is_event).any():
        raise CannotFit("no pre-crisis quarter has all its lags")
    calm = max(regimes - 2, 1)
    order = np.append(fit.parameters.transition[:calm, -1].argsort(kind="stable"), np.arange(calm, regimes))
    parameters = fit.parameters.reordered(order)
    levels, shares = parameters.nu.sum(axis=0), parameters.stationary[:calm]
    weights = np.linalg.solve(parameters.covariance[-1], levels[-1] - shares @ levels[:calm] / shares.sum())
    return replace(model, weights=weights, fit=replace(fit, parameters=parameters))


def regime_names(regimes: int) -> list[str]:
    """In rising order of the risk that a new crisis starts within the horizon, which only the last one carries."""
    return ["calm", "pre_crisis"] if regimes == 2 else [*["calm"] * (regimes - 2), "crisis", "pre_crisis"]


def regime_evidence(stage: Ints, regimes: int) -> Floats:
    """Ties regimes to the target: a quarter whose stage is known can only be in a regime of that name."""
    names = np.array(regime_names(regimes))
    allowed = np.ones((len(Stage), regimes))
    allowed[Stage.CALM], allowed[Stage.PRE_CRISIS] = names == "calm", names == "pre_crisis"
    if "crisis" in names:
        allowed[[Stage.IMMINENT, Stage.CRISIS]] = names == "crisis"
    return allowed[stage]


class Assessment(NamedTuple):
    """A model's showing in the training years. With a `failure`, there is nothing else."""

    failure: str | None = None
    training_auroc: float | None = None
    validation_auroc: float | None = None
    coverage: float | None = None  # of the pre-crisis quarters
    has_declared_directions: bool | None = None
    is_converged: bool | None = None


def assess(training: Training, spec: Spec) -> Assessment:
    """Validation scores each fold, a set of countries or an episode, with a model fitted on the other folds."""
    columns = [*training.reference, *spec.columns]
    shift = len(training.reference)
    training = replace(training, values=training.values[:, columns], reference=tuple(range(shift)))
    spec = spec._replace(columns=tuple(range(shift, len(columns))))
    is_event = training.stage == Stage.PRE_CRISIS

    def area(signal: Floats) -> float:
        rows = training.is_judged & ~np.isnan(signal)
        return Roc.of(signal[rows], is_event[rows]).area

    try:
        model = fit_warning_model(training, spec)
        signal = model.signal(training.values)
        result = Assessment(
            training_auroc=area(signal),
            coverage=float((~np.isnan(signal[is_event])).mean()),
            has_declared_directions=bool((model.weights[shift:] > 0).all()),
            is_converged=model.fit.is_converged if model.fit else True,
        )
    except (CannotFit, np.linalg.LinAlgError) as reason:
        return Assessment(failure=str(reason))
    held_out = np.full(len(signal), np.nan)
    try:
        for fold in np.unique(training.fold[training.is_judged & ~np.isnan(signal)]):
            rows = training.fold == fold
            others = replace(training, values=np.where(rows[:, None], np.nan, training.values))
            held_out[rows] = fit_warning_model(others, spec).signal(training.values)[rows]
        return result._replace(validation_auroc=area(held_out))
    except (CannotFit, np.linalg.LinAlgError):
        return result


def assess_all(training: Training, specs: list[Spec]) -> list[Assessment]:
    """One task of a search. A single BLAS thread gives the same digits on any worker."""
    from threadpoolctl import threadpool_limits

    with threadpool_limits(1):
        return [assess(training, spec) for spec in specs]


def validation_folds(country: Ints, stage: Ints, most: int = 5) -> Ints:
    """Whole countries where three or more have a pre-crisis spell; otherwise stretches of time with one each."""
    is_event = stage == Stage.PRE_CRISIS
    with_events = np.unique(country[is_event])
    if len(with_events) >= 3:
        fold_of = np.zeros(country.max() + 1, int)
        ordered = np.concatenate([with_events, np.setdiff1d(country, with_events)])
        fold_of[ordered] = np.arange(len(ordered)) % min(most, len(with_events))
        return np.asarray(fold_of[country])
    starts = np.flatnonzero(is_event & ~np.roll(is_event, 1))
    # A stretch ends halfway between one pre-crisis spell and the next.
    return np.searchsorted((starts[1:] + starts[:-1]) // 2 + 4, np.arange(len(stage)), "right") % most
