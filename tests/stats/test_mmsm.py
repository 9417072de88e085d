from itertools import product

import numpy as np
import pytest
from hmmlearn.hmm import GaussianHMM
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.stats import multivariate_normal
from statsmodels.tsa.api import VAR, MarkovRegression
from statsmodels.tsa.regime_switching.tests.test_markov_autoregression import rgnp

from soundness.stats.mmsm import MMSMDL, CannotFit, Parameters
from soundness.stats.mmsm_kernels import exponentiate

LIKELIHOOD = {
    "nu_shrinkage": 0,
    "ar_shrinkage": 0,
    "prior_rows": 0,
    "prior_moves": 0,
    "tolerance": 1e-12,
    "max_steps": 5000,
}


def random_model(r, regimes, p, series, seed=0):
    generator = np.random.default_rng(seed)
    roots = generator.normal(size=(regimes, series, series)) / 3
    return Parameters(
        generator.normal(size=(r + 1, regimes, series)) * 1.5,
        generator.normal(size=(regimes, p, series, series)) / (3 * max(p, 1) * series),
        roots @ roots.transpose(0, 2, 1) + 0.3 * np.eye(series),
        0.7 * np.eye(regimes) + 0.3 * generator.dirichlet(np.full(regimes, 3), regimes),
    )


def test_hamiltons_gnp_model():
    mean, phi = np.array([-0.358811, 1.163516]), np.array([0.013486, -0.057521, -0.246983, -0.212923])
    model = Parameters(
        np.outer([1, *-phi], mean)[:, :, None],
        np.tile(phi[:, None, None], (2, 1, 1, 1)),
        np.full((2, 1, 1), np.exp(-0.262658) ** 2),
        [[0.754673, 0.245327], [0.095915, 0.904085]],
    )
    assert model.log_likelihood(rgnp) == pytest.approx(-181.26339, abs=1e-5)


def test_without_lagged_regimes_it_is_statsmodels():
    y = random_model(0, 2, 1, 1).simulate(300, seed=1)[0][:, 0]
    reference = MarkovRegression(y[1:], 2, exog=y[:-1], switching_variance=True).fit()
    stay, enter, *rest = reference.params
    same = Parameters(
        *(np.reshape(rest[at : at + 2], shape) for at, shape in ((0, (1, 2, 1)), (2, (2, 1, 1, 1)), (4, (2, 1, 1)))),
        [[stay, 1 - stay], [enter, 1 - enter]],
    )
    assert same.log_likelihood(y) == pytest.approx(reference.llf)
    assert same.filter(y)[1:] == pytest.approx(reference.filtered_marginal_probabilities)
    assert same.smooth(y)[1:] == pytest.approx(reference.smoothed_marginal_probabilities)
    fitted = MMSMDL(0, 2, 1, switching_ar=True, switching_covariance=True, **LIKELIHOOD).fit(y)
    assert fitted.parameters.log_likelihood(y) == pytest.approx(reference.llf, abs=1e-4)


def test_without_any_lags_it_is_hmmlearn():
    model = random_model(0, 3, 0, 2)
    first, second = model.simulate(60, seed=1)[0], model.simulate(40, seed=2)[0]
    reference = GaussianHMM(3, "full")
    reference.startprob_, reference.transmat_ = model.stationary, model.transition
    reference.means_, reference.covars_ = model.nu[0], model.covariance
    likelihood, smoothed = reference.score_samples(np.vstack([first, second]), [60, 40])
    stacked = np.vstack([first, [np.nan, np.nan], second])
    assert model.log_likelihood(stacked) == pytest.approx(likelihood)
    assert np.delete(model.smooth(stacked), 60, axis=0) == pytest.approx(smoothed)


def test_with_one_regime_it_is_a_least_squares_var():
    y = random_model(0, 1, 2, 3).simulate(200)[0] * [1, 100, 0.01] + 5
    fitted, reference = MMSMDL(2, 1, 2, **LIKELIHOOD).fit(y).parameters, VAR(y).fit(2)
    assert fitted.ar[0] == pytest.approx(reference.coefs, rel=1e-6)
    assert fitted.nu[0, 0] == pytest.approx(reference.intercept, rel=1e-6)
    assert fitted.covariance[0] == pytest.approx(reference.sigma_u_mle, rel=1e-6)
    assert fitted.forecast(y, 5).mean == pytest.approx(reference.forecast(y[-2:], 5), rel=1e-6)


def all_paths(model, y, ahead=0):
    """Each path of regimes from r before the first usable row, with its joint density."""
    r, p = len(model.nu) - 1, model.ar.shape[1]
    for path in product(range(len(model.transition)), repeat=r + len(y) - p + ahead):
        weight, values = model.stationary[path[0]] * model.transition[path[:-1], path[1:]].prod(), list(y)
        for t in range(p, len(y) + ahead):
            at = t - p + r
            mean = sum(model.nu[j, path[at - j]] for j in range(r + 1)) + sum(
                model.ar[path[at], i] @ values[t - 1 - i] for i in range(p)
            )
            if t < len(y):
                weight *= multivariate_normal.pdf(y[t], mean, model.covariance[path[at]])
            else:
                values.append(mean)
        yield np.array(path[r:]), weight, np.array(values[len(y) :])


@pytest.mark.parametrize(("r", "regimes", "p", "length"), [(2, 2, 2, 7), (1, 3, 1, 4), (4, 2, 0, 3)])
def test_against_enumerating_all_paths(r, regimes, p, length):
    model = random_model(r, regimes, p, 2)
    y = model.simulate(length)[0]
    paths, weights, futures = map(np.array, zip(*all_paths(model, y, ahead=2), strict=True))
    shares = np.einsum("n,ntm->tm", weights / weights.sum(), np.eye(regimes)[paths])
    assert model.log_likelihood(y) == pytest.approx(np.log(weights.sum()))
    assert model.smooth(y)[p:] == pytest.approx(shares[:-2])
    assert model.filter(y)[-1] == pytest.approx(shares[-3])
    assert model.filter(y)[-2] == pytest.approx(model.smooth(y[:-1])[-1])
    assert model.forecast(y, 2).regimes == pytest.approx(shares[-2:])
    assert model.forecast(y, 2).mean == pytest.approx(np.tensordot(weights / weights.sum(), futures, 1))


def test_it_recovers_simulated_parameters():
    true = Parameters(
        [[[0, 1], [3, -2]], [[0, 0], [1, 0.5]], [[0, 0], [-0.7, 0.8]]],
        [[[[0.4, 0.1], [0, 0.3]]], [[[0.1, 0], [-0.2, 0.5]]]],
        [[[1, 0.3], [0.3, 0.5]], [[0.4, 0], [0, 0.9]]],
        [[0.92, 0.08], [0.15, 0.85]],
    )
    y, path = true.simulate(8000)
    fitted = MMSMDL(2, 2, 1, switching_ar=True, switching_covariance=True).fit(y)
    moves = np.bincount(2 * path[:-1] + path[1:]).reshape(2, 2)
    assert fitted.parameters.transition == pytest.approx(moves / moves.sum(axis=1, keepdims=True), abs=0.01)
    assert fitted.is_converged
    for name, tolerance in (("nu", 0.15), ("ar", 0.05), ("covariance", 0.07), ("transition", 0.03)):
        assert getattr(fitted.parameters, name) == pytest.approx(getattr(true, name), abs=tolerance)


@settings(max_examples=40)
@given(
    st.integers(0, 3),
    st.integers(1, 3),
    st.integers(0, 2),
    st.integers(1, 3),
    st.booleans(),
    st.booleans(),
    st.booleans(),
)
def test_the_objective_never_falls(r, regimes, p, series, switching_ar, switching_covariance, has_outlier):
    y = random_model(1, 2, 1, series, seed=r).simulate(60)[0]
    y[20], y[40] = np.nan, y[40] + 1e4 * has_outlier
    fitted = MMSMDL(r, regimes, p, switching_ar, switching_covariance, starts=2, tolerance=1e-10).fit(y)
    assert np.diff(fitted.objective).min() > -1e-7
    assert np.isfinite(fitted.parameters.log_likelihood(y))
    assert not fitted.parameters.nu[1:, 0].any()


def test_the_filter_survives_an_outlier_that_no_regime_explains():
    model = random_model(2, 2, 1, 2)
    y = model.simulate(30)[0]
    y[15] = 1e8
    assert model.smooth(y)[1:].sum(axis=1) == pytest.approx(1)


def test_reordering_regimes_keeps_the_model():
    model = random_model(2, 3, 1, 2)
    y = model.simulate(30)[0]
    assert model.reordered([2, 0, 1]).filter(y)[1:] == pytest.approx(model.filter(y)[1:, [2, 0, 1]])


def test_evidence_decides_which_regime_is_which():
    y, regime = Parameters([[[0], [4]]], np.zeros((2, 0, 1, 1)), np.ones((2, 1, 1)), [[0.9, 0.1], [0.1, 0.9]]).simulate(
        200
    )
    evidence = np.where(np.arange(200)[:, None] < 100, np.eye(2)[1 - regime], 1)
    assert MMSMDL(0, 2, 0).fit(y, evidence).parameters.nu.ravel() == pytest.approx([4, 0], abs=0.3)
    assert MMSMDL(0, 2, 0).fit(y).parameters.nu.ravel() == pytest.approx([0, 4], abs=0.3)


@pytest.mark.parametrize(
    ("y", "reason"), [(np.ones(50), "constant"), (np.arange(9.0), "too few"), (np.full(50, np.nan), "no periods")]
)
def test_data_that_cannot_be_fitted_says_why(y, reason):
    with pytest.raises(CannotFit, match=reason):
        MMSMDL(4, 2, 4).fit(y)


def test_the_vectorised_exponential_is_numpys():
    values = np.append(-np.geomspace(1e-12, 699, 500), [0, -800, -np.inf])
    found = values.copy()
    exponentiate(found)
    assert found == pytest.approx(np.exp(values), rel=1e-9, abs=0)


@pytest.mark.parametrize("r", [0, 2])
def test_evidence_weighs_each_path_by_its_regimes(r):
    model = random_model(r, 3, 1, 2)
    y = model.simulate(5)[0]
    evidence = np.array([[1, 1, 1], [0, 1, 1], [0.5, 0, 2], [0, 0, 1], [1, 1, 0]])
    paths, weights, _ = map(np.array, zip(*all_paths(model, y), strict=True))
    weights = weights * evidence[np.arange(1, 5), paths].prod(axis=1)
    shares = np.einsum("n,ntm->tm", weights / weights.sum(), np.eye(3)[paths])
    assert model.smooth(y, evidence)[1:] == pytest.approx(shares)


def test_a_move_that_cannot_happen_is_not_made_for_an_outlier():
    cycle = [[0.5, 0.5, 0], [0, 0.5, 0.5], [0.5, 0, 0.5]]
    model = Parameters([[[0], [1], [100]]], np.zeros((3, 0, 1, 1)), np.ones((3, 1, 1)), cycle)
    assert model.filter([0, 100], [[1, 0, 0], [1, 1, 1]])[1] == pytest.approx([0, 1, 0])
    assert model.forecast([100.0], 1).regimes[0] == pytest.approx(cycle[2])
