import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from sklearn.metrics import average_precision_score, roc_auc_score

from soundness.stats.arrays import CannotFit
from soundness.stats.signal_metrics import Roc, difference_sd, resampled_areas, resampled_interval


def sample(seed, size=80):
    generator = np.random.default_rng(seed)
    is_event = np.arange(size) % 4 == 0
    return (generator.normal(size=size) + is_event).round(1), is_event


def test_against_proc():
    scores = np.repeat(np.tile([1.0, 2, 3, 4, 5], 2), [37, 20, 3, 8, 4, 2, 12, 1, 8, 18])
    roc = Roc.of(scores, np.arange(113) >= 72)
    assert roc.area == pytest.approx(0.823678861788618, abs=1e-14)
    assert roc.variance == pytest.approx(0.00146991470882363, abs=1e-16)
    assert roc.partial_area(0.9, 1) == pytest.approx(0.68473648552275, abs=1e-13)


@given(st.integers(0, 10_000))
def test_against_scikit_learn(seed):
    scores, is_event = sample(seed)
    roc = Roc.of(scores, is_event)
    assert roc.area == pytest.approx(roc_auc_score(is_event, scores))
    assert roc.average_precision == pytest.approx(average_precision_score(is_event, scores))
    assert roc.partial_area(0.7, 1) == pytest.approx(roc_auc_score(~is_event, -scores, max_fpr=0.3))


@given(st.integers(0, 10_000))
def test_the_threshold_minimises_equation_8(seed):
    scores, is_event = sample(seed)

    def loss(threshold):
        return (0.7 * (scores[is_event] < threshold).sum() + 0.3 * (scores[~is_event] >= threshold).sum()) / len(scores)

    roc = Roc.of(scores, is_event)
    best = roc.at(roc.best_threshold(0.7), 0.7)
    assert loss(best.value) == pytest.approx(min(map(loss, scores)))
    assert best.tpr == pytest.approx((scores[is_event] >= best.value).mean())
    assert best.usefulness == pytest.approx(1 - loss(best.value) / min(loss(np.inf), loss(-np.inf)))


def test_direction_is_never_guessed():
    assert Roc.of(np.array([3.0, 2, 1]), np.array([False, False, True])).area == 0


def test_ties_at_the_cut_count_in_proportion():
    assert Roc.of(np.array([2.0, 1, 1, 0]), np.array([True, True, False, False])).recall_in_top(0.5) == 0.75


def test_one_class_cannot_be_judged():
    with pytest.raises(CannotFit):
        Roc.of(np.arange(3.0), np.zeros(3, bool))


def test_the_difference_from_a_constant_has_the_scores_own_variance():
    scores, is_event = sample(1)
    assert difference_sd(scores, 0 * scores, is_event) ** 2 == pytest.approx(Roc.of(scores, is_event).variance)
    assert difference_sd(scores, 2 * scores, is_event) == 0


def test_resampling_clusters_is_not_fooled_by_repeated_rows():
    scores, is_event = sample(2)
    low, high = resampled_interval(scores.repeat(10), is_event.repeat(10), np.arange(80).repeat(10), seed=0)
    assert high - low == pytest.approx(2 * 1.96 * np.sqrt(Roc.of(scores, is_event).variance), rel=0.15)


@given(st.integers(0, 10_000))
def test_without_the_base_rate_the_threshold_minimises_alessi_and_detkens_loss(seed):
    scores, is_event = sample(seed)

    def loss(threshold):
        return 0.6 * (scores[is_event] < threshold).mean() + 0.4 * (scores[~is_event] >= threshold).mean()

    roc = Roc.of(scores, is_event)
    best = roc.at(roc.best_threshold(0.6, by_base_rate=False), 0.6, by_base_rate=False)
    assert loss(best.value) == pytest.approx(min(map(loss, scores)))
    assert best.usefulness == pytest.approx(1 - loss(best.value) / 0.4)


def test_each_resampled_area_is_that_of_the_drawn_clusters():
    (scores, is_event), clusters = sample(3), np.arange(80) // 10
    drawn = np.random.default_rng(5).multinomial(8, np.full(8, 1 / 8), 20)
    expected = [roc_auc_score(is_event, scores, sample_weight=times[clusters]) for times in drawn]
    assert resampled_areas(scores, is_event, clusters, seed=5, draws=20) == pytest.approx(expected)


def test_a_clustered_difference_is_not_fooled_by_repeated_rows():
    (first, is_event), second = sample(4), sample(5)[0]
    areas = [resampled_areas(one.repeat(9), is_event.repeat(9), np.arange(80).repeat(9), 0) for one in (first, second)]
    assert np.std(areas[0] - areas[1]) == pytest.approx(difference_sd(first, second, is_event), rel=0.15)
