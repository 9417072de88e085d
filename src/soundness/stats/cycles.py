"""Trends and cycles of an evenly spaced series. Lengths count its periods."""

from functools import lru_cache

import numpy as np

from soundness.stats.arrays import Floats


def one_sided_hp_trend(series: Floats, smoothing: float) -> Floats:
    """At each date, the end point of the Hodrick-Prescott trend of the series up to that date.

    This is the Kalman filter of y[t] = trend[t] + e, trend[t] = 2 trend[t-1] - trend[t-2] + u, with
    var(e) / var(u) = smoothing, so it takes linear time. It starts exactly, at the first two adjacent
    values, and steps over NaN.
    """
    trend = np.full(len(series), np.nan)
    adjacent = np.flatnonzero(np.isfinite(series[:-1] + series[1:]))
    if not len(adjacent):
        return trend
    start = int(adjacent[0])
    trend[start : start + 2] = before, now = series[start : start + 2].tolist()
    variance, covariance, variance_before = 1.0, 0.0, 1.0
    for at, value in enumerate(series[start + 2 :].tolist(), start + 2):
        now, before = 2 * now - before, now
        variance, covariance, variance_before = (
            4 * variance - 4 * covariance + variance_before + 1 / smoothing,
            2 * variance - covariance,
            variance,
        )
        if value == value:
            total = variance + 1
            now, before = now + variance / total * (value - now), before + covariance / total * (value - now)
            variance, covariance, variance_before = (
                variance / total,
                covariance / total,
                variance_before - covariance**2 / total,
            )
            trend[at] = now
    return trend


def two_sided_cycles(series: Floats, shortest: int, longest: int) -> dict[str, Floats]:
    """The cycle by three filters. They look ahead, so they describe the past and must never feed a signal."""
    from statsmodels.tsa.filters.bk_filter import bkfilter
    from statsmodels.tsa.filters.cf_filter import cffilter
    from statsmodels.tsa.filters.hp_filter import hpfilter

    # The smoothing at which the Hodrick-Prescott filter passes half of a cycle of the longest length.
    smoothing = (2 * np.sin(np.pi / longest)) ** -4
    reach = max(min(longest // 2, len(series) // 4), 1)
    return {
        "hodrick_prescott": hpfilter(series, smoothing)[0],
        "christiano_fitzgerald": cffilter(series, shortest, longest)[0],
        "baxter_king": np.pad(bkfilter(series, shortest, longest, reach), reach, constant_values=np.nan),
    }


@lru_cache(maxsize=8)
def _waves(shortest: int, longest: int, length: int) -> Floats:
    """The cosine and sine of each period in the band, which many series share."""
    angles = 2 * np.pi * np.arange(length) / np.arange(shortest, min(longest, length) + 0.25, 0.5)[:, None]
    return np.array([np.cos(angles), np.sin(angles)])


def cycle_length(cycle: Floats, shortest: int, longest: int) -> float:
    """The period of the highest peak of the periodogram within the band; NaN if it lies on the band's edge."""
    known = cycle[np.isfinite(cycle)]
    periods = np.arange(shortest, min(longest, len(known)) + 0.25, 0.5)
    if len(periods) < 3 or known.std() < 1e-6:
        return np.nan
    waves = _waves(shortest, longest, 1 << len(known).bit_length())[:, : len(periods), : len(known)]
    power = (np.einsum("kpt,t->kp", waves, known - known.mean()) ** 2).sum(axis=0)
    peak = int(power.argmax())
    return float(periods[peak]) if 0 < peak < len(periods) - 1 else np.nan
