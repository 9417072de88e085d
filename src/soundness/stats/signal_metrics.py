"""How well a score tells events from non-events. A higher score always means an event is likelier."""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from soundness.stats.arrays import CannotFit, Flags, Floats, Ints


class Threshold(NamedTuple):
    """A signal is on at `value` and above."""

    value: float
    tpr: float
    fpr: float
    usefulness: float


@dataclass(frozen=True)
class Roc:
    """The counts of events and non-events at each distinct score, from the highest down."""

    scores: Floats
    events: Floats
    others: Floats

    @classmethod
    def of(cls, scores: Floats, is_event: Flags) -> "Roc":
        if is_event.all() or not is_event.any():
            raise CannotFit("a score can be judged only on both events and non-events")
        distinct, counts = np.unique(scores, return_counts=True)
        events = np.bincount(np.searchsorted(distinct, scores[is_event]), minlength=len(distinct)).astype(float)
        return cls(distinct[::-1], events[::-1], (counts - events)[::-1])

    @cached_property
    def tpr(self) -> Floats:
        return np.concatenate([[0], self.events.cumsum() / self.events.sum()])

    @cached_property
    def fpr(self) -> Floats:
        return np.concatenate([[0], self.others.cumsum() / self.others.sum()])

    @cached_property
    def _placements(self) -> tuple[Floats, Floats]:
        """At each score, the share of non-events below it and of events above it; ties count half."""
        return 1 - (self.fpr[1:] + self.fpr[:-1]) / 2, (self.tpr[1:] + self.tpr[:-1]) / 2

    @cached_property
    def area(self) -> float:
        return float(self.events @ self._placements[0] / self.events.sum())

    @property
    def variance(self) -> float:
        """Of the area, by DeLong, DeLong and Clarke-Pearson (1988). It takes the rows as independent."""
        if min(self.events.sum(), self.others.sum()) < 2:
            return np.nan
        parts = zip((self.events, self.others), self._placements, strict=True)
        return float(
            sum(count @ (placed - self.area) ** 2 / (count.sum() * (count.sum() - 1)) for count, placed in parts)
        )

    def partial_area(self, low: float, high: float) -> float:
        """The area for a true positive rate from `low` to `high`, on McClish's (1989) scale: 0.5 is chance."""
        start, end = self.tpr[:-1], self.tpr[1:]
        left, right = start.clip(low, high), end.clip(low, high)
        middle = np.divide((left + right) / 2 - start, end - start, out=np.zeros(len(start)), where=right > left)
        area = (right - left) @ (1 - self.fpr[:-1] - middle * np.diff(self.fpr))
        chance = (high - low) * (1 - (high + low) / 2)
        return float((1 + (area - chance) / (high - low - chance)) / 2)

    @property
    def average_precision(self) -> float:
        return float(np.diff(self.tpr) @ (self.events.cumsum() / (self.events + self.others).cumsum()))

    def recall_in_top(self, share: float) -> float:
        """The share of events among the highest scores. Ties at the cut count in proportion."""
        flagged = np.concatenate([[0], (self.events + self.others).cumsum()])
        return float(np.interp(share * flagged[-1], flagged, self.tpr))

    def _base_rate(self, by_base_rate: bool) -> float | None:
        return float(self.events.sum() / (self.events.sum() + self.others.sum())) if by_base_rate else None

    def best_threshold(self, preference: float, by_base_rate: bool = True) -> float:
        """The score with the least loss. Never signalling is no threshold; its loss is the yardstick of usefulness."""
        miss, false_alarm = _costs(preference, self._base_rate(by_base_rate))
        return float(self.scores[(miss * (1 - self.tpr) + false_alarm * self.fpr)[1:].round(12).argmin()])

    def at(self, threshold: float, preference: float, by_base_rate: bool = True) -> Threshold:
        step = int((self.scores >= threshold).sum())
        tpr, fpr = float(self.tpr[step]), float(self.fpr[step])
        return Threshold(threshold, tpr, fpr, usefulness(tpr, fpr, preference, self._base_rate(by_base_rate)))

    def points(self, most: int = 100) -> list[tuple[float, float, float]]:
        """(threshold, fpr, tpr), evenly spaced along the curve."""
        steps = np.unique(np.searchsorted(self.tpr + self.fpr, np.linspace(0, 2, most)).clip(max=len(self.scores)))
        return [(self.scores[step - 1] if step else np.nan, self.fpr[step], self.tpr[step]) for step in steps]


def _costs(preference: float, base_rate: float | None) -> tuple[float, float]:
    """Of missing every event, and of flagging every non-event.

    With a base rate this is equation 8 of Łupiński (2022), and without one the loss of Alessi and Detken (2011).
    """
    if base_rate is None:
        return preference, 1 - preference
    return preference * base_rate, (1 - preference) * (1 - base_rate)


def usefulness(tpr: float, fpr: float, preference: float, base_rate: float | None) -> float:
    """The share of the loss saved against the better of never and always signalling."""
    miss, false_alarm = _costs(preference, base_rate)
    blind = min(miss, false_alarm)
    return 1 - (miss * (1 - tpr) + false_alarm * fpr) / blind if blind else np.nan


def difference_sd(first: Floats, second: Floats, is_event: Flags) -> float:
    """DeLong's standard deviation of the difference between two scores' areas on the same rows."""
    differences = []
    for side, rows in enumerate((is_event, ~is_event)):
        placed = []
        for scores in (first, second):
            opposite = np.sort(scores[~rows])
            below = (
                np.searchsorted(opposite, scores[rows], "left") + np.searchsorted(opposite, scores[rows], "right")
            ) / 2
            placed.append(abs(side - below / len(opposite)))
        differences.append(placed[0] - placed[1])
    if min(map(len, differences)) < 2:
        return np.nan
    return float(np.sqrt(sum(part.var(ddof=1) / len(part) for part in differences)))


def resampled_areas(scores: Floats, is_event: Flags, clusters: Ints, seed: int, draws: int = 2000) -> Floats:
    """The area in each resampling of whole clusters. Scores on the same rows get the same draws.

    With u[c, d] the pairs in which an event of cluster c outranks a non-event of cluster d, a draw that has each
    cluster w times has the area w'u w / (w'events w'others). Empty unless two clusters have events.
    """
    cluster = np.unique(clusters, return_inverse=True)[1]
    count = cluster.max() + 1
    events, others = (np.bincount(cluster[side], minlength=count) for side in (is_event, ~is_event))
    if (events > 0).sum() < 2:
        return np.empty(0)
    pairs, positive, of_positive = np.empty((count, count)), scores[is_event], cluster[is_event]
    for at in range(count):
        negative = np.sort(scores[~is_event & (cluster == at)])
        below = (np.searchsorted(negative, positive, "left") + np.searchsorted(negative, positive, "right")) / 2
        pairs[:, at] = np.bincount(of_positive, below, count)
    times = np.random.default_rng(seed).multinomial(count, np.full(count, 1 / count), draws).astype(float)
    possible = (times @ events) * (times @ others)
    return np.asarray(((times @ pairs) * times).sum(axis=1)[possible > 0] / possible[possible > 0])


def resampled_interval(
    scores: Floats, is_event: Flags, clusters: Ints, seed: int, draws: int = 2000
) -> tuple[float, float]:
    """A 95% interval for the area from resampling whole clusters, such as countries or blocks of time."""
    return middle_95(resampled_areas(scores, is_event, clusters, seed, draws))


def middle_95(draws: Floats) -> tuple[float, float]:
    low, high = np.quantile(draws, [0.025, 0.975]) if len(draws) else (np.nan, np.nan)
    return float(low), float(high)
