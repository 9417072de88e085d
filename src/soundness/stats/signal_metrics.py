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

    def _losses(self, preference: float) -> Floats:
        """Łupiński (2022), equation 8, from signalling never to signalling always."""
        base_rate = self.events.sum() / (self.events.sum() + self.others.sum())
        return np.asarray(preference * base_rate * (1 - self.tpr) + (1 - preference) * (1 - base_rate) * self.fpr)

    def best_threshold(self, preference: float) -> float:
        """The score with the least loss. Never signalling is no threshold; its loss is the yardstick of usefulness."""
        return float(self.scores[self._losses(preference)[1:].round(12).argmin()])

    def at(self, threshold: float, preference: float) -> Threshold:
        """Usefulness is the share of the loss saved against the better of never and always signalling."""
        step = int((self.scores >= threshold).sum())
        losses = self._losses(preference)
        blind = min(losses[0], losses[-1])
        usefulness = 1 - losses[step] / blind if blind else np.nan
        return Threshold(threshold, float(self.tpr[step]), float(self.fpr[step]), float(usefulness))

    def points(self, most: int = 100) -> list[tuple[float, float, float]]:
        """(threshold, fpr, tpr), evenly spaced along the curve."""
        steps = np.unique(np.searchsorted(self.tpr + self.fpr, np.linspace(0, 2, most)).clip(max=len(self.scores)))
        return [(self.scores[step - 1] if step else np.nan, self.fpr[step], self.tpr[step]) for step in steps]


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


def resampled_interval(
    scores: Floats, is_event: Flags, clusters: Ints, seed: int, draws: int = 500
) -> tuple[float, float]:
    """A 95% interval for the area from resampling whole clusters, such as countries or blocks of time."""
    cluster = np.unique(clusters, return_inverse=True)[1]
    distinct, level = np.unique(-scores, return_inverse=True)
    count, generator, areas = cluster.max() + 1, np.random.default_rng(seed), []
    if len(np.unique(cluster[is_event])) < 2:
        return np.nan, np.nan
    for _ in range(draws):
        weight = np.bincount(generator.integers(count, size=count), minlength=count)[cluster]
        events, others = (np.bincount(level, weight * side, len(distinct)) for side in (is_event, ~is_event))
        if events.any() and others.any():
            areas.append(Roc(-distinct, events.astype(float), others.astype(float)).area)
    low, high = np.quantile(areas, [0.025, 0.975])
    return float(low), float(high)
