import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.optimize import minimize
from scipy.stats import rankdata, zscore
from sklearn.decomposition import PCA

from soundness.stats.rank_uncertainty import draw_weights, rank_interval
from soundness.stats.taxonomy import first_factor, hellwig, weber_median

# Maliszewski (2009), Table 6: the upper triangle, in hundredths.
NAMES = ["CAR", "NPLnfin", "NPLall", "corporates", "households", "ROA", "ROE", "IM", "NE", "LAR", "LASRL", "FX"]
TABLE_6 = """
    3 24 0 1 -27 -30 -27 51 57 55 -13
    94 68 -68 -67 -58 -24 63 -29 -34 43
    60 -59 -71 -65 -36 73 2 -4 27
    -100 -3 8 45 28 -52 -58 69
    3 -9 -46 -27 53 59 -69
    99 69 -80 -30 -27 6
    75 -78 -40 -37 16
    -50 -49 -49 41
    28 23 5
    100 -63
    -66
"""
POINTS = np.array([(12, 2), (15, 1), (9, 6), (20, 3), (11, 9)], float)


def test_table_6_gives_table_7():
    upper = np.zeros((12, 12))
    upper[np.triu_indices(12, 1)] = np.array(TABLE_6.split(), float) / 100
    roles = hellwig(upper + upper.T + np.eye(12), 0.65)
    found = {
        NAMES[at]: [NAMES[other] for other, satellite in enumerate(roles) if satellite.central == at]
        for at, role in enumerate(roles)
        if role.role != "satellite"
    }
    assert found == {
        "NPLnfin": ["NPLall", "corporates", "households", "ROA"],
        "LAR": ["LASRL"],
        "ROE": ["IM", "NE"],
        "CAR": [],
        "FX": [],
    }
    assert [NAMES[at] for at, role in enumerate(roles) if role.role == "isolated"] == ["CAR", "FX"]


def test_a_tie_goes_to_the_earlier_indicator_and_the_threshold_is_inclusive():
    assert hellwig(np.array([[1, -0.65], [-0.65, 1]]), 0.65) == [("central", None), ("satellite", 0)]


def test_weber_median():
    assert weber_median(POINTS) == pytest.approx([12.859110, 3.173445], abs=1e-6)
    assert weber_median(POINTS / [1, 100]).tolist() == [12, 0.02]


@given(st.integers(0, 10_000))
def test_no_optimiser_finds_a_better_median(seed):
    generator = np.random.default_rng(seed)
    points = generator.normal(size=(generator.integers(3, 30), 3)).round(1) * 10.0 ** generator.integers(-2, 3, 3)

    def total(centre):
        return np.linalg.norm(points - centre, axis=1).sum()

    assert total(weber_median(points)) <= minimize(total, points.mean(axis=0), method="Nelder-Mead").fun * (1 + 1e-9)


def test_the_factor_agrees_with_scikit_learn():
    generator = np.random.default_rng(0)
    z_scores = zscore(generator.normal(size=(50, 1)) * [1, 1, -0.4] + generator.normal(size=(50, 3)), ddof=1)
    loadings, explained = first_factor(z_scores)
    reference = PCA().fit(z_scores)
    assert explained == pytest.approx(reference.explained_variance_ratio_[0])
    assert np.abs(loadings) == pytest.approx(
        np.abs(reference.components_[0]) * np.sqrt(reference.explained_variance_[0])
    )
    assert np.corrcoef(z_scores @ loadings, z_scores.mean(axis=1))[0, 1] > 0


def test_rank_intervals_agree_with_ranking_each_draw():
    scores = np.random.default_rng(0).random((7, 2, 3))
    scores[1] = scores[0]
    drawn = draw_weights(np.array([0.5, 0.3, 0.2]), 2, 201, 0.25, seed=1)
    ranks = rankdata(-np.einsum("dvc,nvc->dn", drawn, scores).round(10), "min", axis=1)
    assert drawn.sum(axis=(1, 2)) == pytest.approx(1)
    assert (
        rank_interval(scores, drawn, 0.9).tolist()
        == np.quantile(ranks, [0.05, 0.5, 0.95], axis=0, method="nearest").T.tolist()
    )
