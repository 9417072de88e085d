import numpy as np
import pytest
from statsmodels.tsa.filters.hp_filter import hpfilter

from soundness.stats.cycles import cycle_length, one_sided_hp_trend, two_sided_cycles

SERIES = 100 + np.random.default_rng(0).normal(size=90).cumsum()


def test_the_one_sided_trend_is_the_end_point_of_each_two_sided_one():
    expected = [hpfilter(SERIES[:end], 400_000)[1][-1] for end in range(3, 91)]
    assert one_sided_hp_trend(SERIES, 400_000)[2:] == pytest.approx(expected, abs=1e-6)


def test_a_hole_is_a_missing_observation():
    weights, series = np.ones(90), SERIES.copy()
    weights[40:43], series[40:43] = 0, np.nan
    second = np.diff(np.eye(90), 2, axis=0)
    expected = np.linalg.solve(np.diag(weights) + 1600 * second.T @ second, weights * SERIES)
    assert one_sided_hp_trend(series, 1600)[-1] == pytest.approx(expected[-1])


def test_each_filter_finds_the_length_of_a_cycle():
    quarters = np.arange(240)
    for cycle in two_sided_cycles(0.3 * quarters + 5 * np.sin(2 * np.pi * quarters / 40), 8, 80).values():
        assert cycle_length(cycle, 8, 80) == pytest.approx(40, abs=2)


def test_a_constant_has_no_cycle():
    assert np.isnan(cycle_length(np.zeros(100), 8, 80))
