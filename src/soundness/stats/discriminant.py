"""Two-group discriminant analysis as in Appenzeller and Nowara (2004). A positive score means healthy."""

from contextlib import suppress
from dataclasses import dataclass

import numpy as np
from scipy.special import fdtrc

from soundness.stats.arrays import CannotFit, Flags, Floats

_MOST_FOLDS = 200


@dataclass(frozen=True)
class Discriminant:
    """Equations 2 and 3, divided by `distance` so that the score has unit variance within the groups."""

    coefficients: Floats
    intercept: float
    distance: float  # Mahalanobis, between the group means
    standardised: Floats
    p_values: Floats  # of the partial F for removing each variable
    tolerances: Floats

    def score(self, features: Floats) -> Floats:
        return np.asarray(features @ self.coefficients + self.intercept)


def _moments(features: Floats, is_distressed: Flags) -> tuple[Floats, Floats, Floats]:
    """The healthy and distressed means, and the within-group sums of squares."""
    healthy, distressed = features[~is_distressed].mean(axis=0), features[is_distressed].mean(axis=0)
    centred = features - np.where(is_distressed[:, None], distressed, healthy)
    return healthy, distressed, centred.T @ centred


def fit_discriminant(features: Floats, is_distressed: Flags) -> Discriminant:
    count, size = features.shape
    if count < size + 4 or not 2 <= is_distressed.sum() <= count - 2:
        raise CannotFit(f"{count} banks are too few for {size} variables")
    healthy, distressed, squares = _moments(features, is_distressed)
    spread = np.sqrt(np.diag(squares) / (count - 2))
    if not (spread > 1e-9 * np.abs(features).max(axis=0)).all():
        raise CannotFit("a variable does not vary within the groups")
    correlations = squares / (count - 2) / np.outer(spread, spread)
    if np.linalg.cond(correlations) > 1e10:
        raise CannotFit("the variables are collinear within the groups")
    inverse, gap = np.linalg.inv(correlations), (healthy - distressed) / spread
    direction = inverse @ gap
    distance = float(np.sqrt(gap @ direction))
    if distance < 1e-9:
        raise CannotFit("the two groups have the same means")
    coefficients = direction / distance / spread
    # Rao's test, from the squared distance that is lost without each variable.
    lost = direction**2 / np.diag(inverse)
    factor = is_distressed.sum() * (~is_distressed).sum() / (count * (count - 2))
    freedom = count - size - 1
    partial_f = freedom * factor * lost / (1 + factor * (distance**2 - lost))
    intercept = float(-coefficients @ (healthy + distressed) / 2)
    return Discriminant(
        coefficients, intercept, distance, direction / distance, fdtrc(1, freedom, partial_f), 1 / np.diag(inverse)
    )


def select_backward(features: Floats, is_distressed: Flags, alpha: float) -> list[int]:
    """Removes the least significant variable until all are significant or one is left."""
    kept = list(range(features.shape[1]))
    while len(kept) > 1:
        p_values = fit_discriminant(features[:, kept], is_distressed).p_values
        if p_values.max() <= alpha:
            break
        del kept[int(p_values.argmax())]
    return kept


def held_out_scores(features: Floats, is_distressed: Flags, alpha: float) -> Floats:
    """Each bank's score when it is left out of both the selection and the fit; 0 where the rest give no function.

    Past 200 banks, every 200th is left out at once.
    """
    fold, scores = np.arange(len(features)) % _MOST_FOLDS, np.zeros(len(features))
    for number in np.unique(fold):
        rest, labels = features[fold != number], is_distressed[fold != number]
        with suppress(CannotFit):
            kept = select_backward(rest, labels, alpha)
            scores[fold == number] = fit_discriminant(rest[:, kept], labels).score(features[fold == number][:, kept])
    return scores


def mean_ratio(first: Floats, second: Floats) -> Floats:
    """R* of equation 7. It means nothing unless both means are positive."""
    low = np.minimum(first, second)
    return np.asarray(np.divide(np.maximum(first, second), low, out=np.full(len(low), np.nan), where=low > 0))
