"""Choosing, filling and taming features, learnt from training rows alone."""

from dataclasses import dataclass

import numpy as np

from soundness.stats.arrays import Floats

# A feature that the earlier ones explain to this degree (a variance inflation above 20) only blurs the drivers.
_LEAST_TOLERANCE = 0.05
_BEYOND = 1e6


@dataclass(frozen=True)
class Preparation:
    """A value that is missing becomes the median. With `spread`, values become asinh((x - median) / spread).

    Infinity stands for the worst value. It is clipped like any other, or else put far beyond every real one.
    """

    columns: list[int]
    lower: Floats
    median: Floats
    upper: Floats
    spread: Floats | None

    def apply(self, raw: Floats, clip: bool) -> Floats:
        prepared = np.empty((len(raw), len(self.columns)), order="F")
        for at, column in enumerate(self.columns):
            values = np.where(np.isnan(raw[:, column]), self.median[at], raw[:, column])
            values = (
                values.clip(self.lower[at], self.upper[at])
                if clip
                else np.nan_to_num(values, posinf=_BEYOND, neginf=-_BEYOND)
            )
            prepared[:, at] = (
                values if self.spread is None else np.arcsinh((values - self.median[at]) / self.spread[at])
            )
        return prepared


def learn(
    raw: Floats, columns: list[int], min_coverage: float, tail: float, compress: bool
) -> tuple[Preparation, dict[int, str]]:
    """The preparation, and why each unused column is unused. `tail` is the share clipped at each end."""
    unused, rows = {}, {}
    for column in columns:
        known = np.sort(raw[:, column][np.isfinite(raw[:, column])])
        if len(known) < max(min_coverage * len(raw), 2):
            unused[column] = "too rarely reported" if len(known) else "not reported"
            continue
        lower, first, median, third, upper = known[
            (np.array([tail, 0.25, 0.5, 0.75, 1 - tail]) * (len(known) - 1)).round().astype(int)
        ]
        if upper - lower <= 1e-9 * abs(median):
            unused[column] = "constant"
        else:
            rows[column] = (
                lower,
                median,
                upper,
                third - first if third - first > 1e-6 * (upper - lower) else upper - lower,
            )

    def of(kept: list[int]) -> Preparation:
        lower, median, upper, spread = np.array([rows[column] for column in kept]).reshape(-1, 4).T
        return Preparation(kept, lower, median, upper, spread if compress else None)

    candidates = list(rows)
    if len(candidates) < 2:
        return of(candidates), unused
    # Every k-th row shows collinearity as well as all do.
    sample = of(candidates).apply(raw[:: len(raw) // 100_000 + 1], clip=True)
    covariance = np.cov(sample.T)
    kept: list[int] = []
    for at, column in enumerate(candidates):
        shared = covariance[kept, at]
        explained = shared @ np.linalg.solve(covariance[np.ix_(kept, kept)], shared) if kept else 0
        if covariance[at, at] - explained > _LEAST_TOLERANCE * covariance[at, at]:
            kept.append(at)
        else:
            unused[column] = "collinear with earlier features"
    return of([candidates[at] for at in kept]), unused
