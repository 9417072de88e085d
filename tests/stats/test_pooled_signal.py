import numpy as np
import pytest
from sklearn.linear_model import LogisticRegression

from soundness.stats.arrays import CannotFit
from soundness.stats.pooled_signal import Calibration, Factors, Pool, fit_pool, rising_logit

# Credit, which is essential; house prices and their stand-in; equity; and a global factor.
FACTORS = Factors(np.array([0, 1, 1, 2, 3]), np.arange(5) == 0, np.arange(5) < 4)
NAN = np.nan


def sample(effects):
    generator = np.random.default_rng(0)
    is_event = generator.random(2000) < 0.1
    return generator.normal(size=(2000, len(effects))) + np.outer(is_event, effects), is_event


def test_the_rising_logit_is_a_ridge_logit_without_the_features_of_the_wrong_sign():
    features, is_event = sample([1, 0.5, -1])
    intercept, coefficients = rising_logit(features, is_event, 30)
    peer = LogisticRegression(C=1 / 30, tol=1e-10).fit(features[:, :2], is_event)
    assert [intercept, *coefficients] == pytest.approx([*peer.intercept_, *peer.coef_[0], 0], abs=1e-5)


def test_a_factor_that_warns_gains_weight_and_none_is_turned_round():
    weight = fit_pool(*sample([1.5, 0, 0, -1, 0]), FACTORS, 8).weight
    assert (weight.argmax(), weight.sum()) == (0, pytest.approx(1))
    assert weight.min() > 0


def test_a_row_is_scored_on_what_it_has():
    pool = Pool(FACTORS, np.zeros(5), np.ones(5), np.array([0.4, 0.3, 0.2, 0.1]))
    rows = [[1, 2, -9, 1e9, 0], [1, NAN, 2, NAN, NAN], [2, *[NAN] * 4], [NAN, 1, NAN, 2, NAN], [NAN, 1, 1, NAN, 1]]
    assert pool.score(np.array(rows)) == pytest.approx([1.6, 1 / 0.7, 2, 1.4, NAN], nan_ok=True)
    assert pool.parts(np.array(rows)).has_essential.tolist() == [True, True, True, False, False]


def test_a_hyperinflation_does_not_set_the_scale():
    values, is_event = sample([1, 1, 1, 1, 1])
    values[:40] = 1e9
    assert fit_pool(values, is_event, FACTORS, 8).scale == pytest.approx(1, abs=0.2)


def test_constant_indicators_say_why_they_cannot_be_pooled():
    with pytest.raises(CannotFit, match="varies"):
        fit_pool(np.ones((50, 5)), np.arange(50) < 9, FACTORS, 8)


def test_calibration_finds_the_true_odds_and_never_reverses_a_score():
    score, is_event = sample([1])
    assert Calibration.of(score[:, 0], is_event) == pytest.approx((np.log(1 / 9) - 0.5, 1), abs=0.15)
    assert Calibration.of(-score[:, 0], is_event).slope > 0
