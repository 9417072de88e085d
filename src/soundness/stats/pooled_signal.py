"""A warning signal that pools indicators instead of choosing among them.

Each factor takes the first of its indicators that a row has, as a z-score. The score is their weighted mean over the
factors that the row has. The weights average two logits that err differently: one gives every factor the same weight,
and the other learns a weight for each, under a ridge penalty and never against its declared direction.
"""

from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np
from scipy.optimize import minimize
from scipy.special import expit, ndtri

from soundness.stats.arrays import CannotFit, Flags, Floats, Ints

_CLIP = 3.0
_LEAST_ROWS = 10
_LEAST_SLOPE = 0.01
_PRIOR_PRECISION = 4.0  # of a factor's coefficient, where an episode counts as one observation


class Factors(NamedTuple):
    """What each column is. Within a factor, the earlier column is preferred."""

    number: Ints
    is_essential: Flags
    is_own: Flags  # False for what a country shares with the world
    gives_way_to: Ints | None = None  # the factor that makes a last resort needless, or -1


class Calibration(NamedTuple):
    """Platt's scaling, from a score to the chance of an event."""

    intercept: float
    slope: float

    @classmethod
    def of(cls, score: Floats, is_event: Flags) -> "Calibration":
        centre, scale = score.mean(), score.std() or 1.0
        intercept, (slope,) = rising_logit((score[:, None] - centre) / scale, is_event, 1.0, _LEAST_SLOPE)
        return cls(float(intercept - slope * centre / scale), float(slope / scale))

    def chance(self, score: Floats) -> Floats:
        return np.asarray(expit(self.intercept + self.slope * score))


class Parts(NamedTuple):
    """A column for each factor, with NaN where a row lacks it."""

    column: Ints
    z_score: Floats
    share: Floats  # of the row's weight
    has_essential: Flags  # one for each row


@dataclass(frozen=True)
class Pool:
    factors: Factors
    centre: Floats  # NaN for a column that is not used
    scale: Floats
    weight: Floats  # of each factor

    def parts(self, values: Floats) -> Parts:
        """A row needs an essential indicator, or two factors of its own. Otherwise it has no parts."""
        scores = ((values - self.centre) / self.scale).clip(-_CLIP, _CLIP)
        column = np.full((len(values), len(self.weight)), -1)
        for at in reversed(range(values.shape[1])):
            column[~np.isnan(scores[:, at]), self.factors.number[at]] = at
        has = column >= 0
        if self.factors.gives_way_to is not None:
            better = self.factors.gives_way_to[column]
            has &= ~((better >= 0) & np.take_along_axis(has, better, axis=1))
        has_essential = (has & self.factors.is_essential[column]).any(axis=1)
        has &= (has_essential | ((has & self.factors.is_own[column]).sum(axis=1) >= 2))[:, None]
        weight = np.where(has, self.weight, np.nan)
        z_score = np.where(has, np.take_along_axis(scores, column, axis=1), np.nan)
        return Parts(column, z_score, weight / np.nansum(weight, axis=1, keepdims=True), has_essential)

    def score(self, values: Floats) -> Floats:
        parts = self.parts(values)
        return np.where(np.isnan(parts.share).all(axis=1), np.nan, np.nansum(parts.share * parts.z_score, axis=1))


def fit_pool(values: Floats, is_event: Flags, factors: Factors, rows_per_episode: float) -> Pool:
    """`values` are the judged training rows, turned so that higher warns."""
    centre, scale = np.full((2, values.shape[1]), np.nan)
    for at, column in enumerate(values.T):
        known = column[~np.isnan(column)]
        if len(known) >= _LEAST_ROWS:
            # Quartiles, because one hyperinflation would set a mean and a deviation for everyone.
            low, middle, high = np.quantile(known, [0.25, 0.5, 0.75])
            if high - low > 1e-9 * abs(middle):
                centre[at], scale[at] = middle, (high - low) / (2 * ndtri(0.75))
    if np.isnan(centre).all():
        raise CannotFit("no indicator of warning_pool varies in the training years")
    is_used = np.bincount(factors.number, ~np.isnan(centre)) > 0
    equal = Pool(factors, centre, scale, is_used / is_used.sum())
    score = equal.score(values)
    rows = ~np.isnan(score)
    if min((rows & is_event).sum(), (rows & ~is_event).sum()) < 2:
        raise CannotFit("the indicators of warning_pool cover too few pre-crisis or calm periods")
    z_scores = np.nan_to_num(equal.parts(values[rows]).z_score)
    learnt = rising_logit(z_scores, is_event[rows], _PRIOR_PRECISION * rows_per_episode)[1]
    weight = Calibration.of(score[rows], is_event[rows]).slope * equal.weight + learnt
    return replace(equal, weight=weight / weight.sum())


def rising_logit(features: Floats, is_event: Flags, ridge: float, least: float = 0.0) -> tuple[float, Floats]:
    """The intercept and coefficients of a ridge logit in which no coefficient is under `least`."""

    def loss(at: Floats) -> tuple[float, Floats]:
        odds = at[0] + features @ at[1:]
        residuals = expit(odds) - is_event
        value = np.logaddexp(0, odds).sum() - odds[is_event].sum() + ridge * at[1:] @ at[1:] / 2
        return value, np.append(residuals.sum(), residuals @ features + ridge * at[1:])

    count, rate = features.shape[1], is_event.mean()
    start, bounds = [np.log(rate / (1 - rate))] + [least] * count, [(None, None)] + [(least, None)] * count
    found = minimize(loss, start, jac=True, method="L-BFGS-B", bounds=bounds, options={"ftol": 1e-13}).x
    return float(found[0]), found[1:]
