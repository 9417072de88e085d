"""How far a ranking moves when its weights and its normalisation are drawn at random."""

import numpy as np

from soundness.stats.arrays import Floats, Ints


def draw_weights(weights: Floats, variants: int, draws: int, noise: float, seed: int) -> Floats:
    """Draws by variants by categories. A draw moves each weight by up to `noise` of itself and uses one variant."""
    generator = np.random.default_rng(seed)
    moved = weights * generator.uniform(1 - noise, 1 + noise, (draws, len(weights)))
    drawn = np.zeros((draws, variants, len(weights)))
    drawn[np.arange(draws), np.arange(draws) % variants] = moved / moved.sum(axis=1, keepdims=True)
    return drawn


def rank_interval(scores: Floats, drawn: Floats, level: float) -> Ints:
    """The best, median and worst rank of each row of `scores` (rows by variants by categories)."""
    values = -(drawn.reshape(len(drawn), -1) @ scores.reshape(len(scores), -1).T).round(10)
    order = values.argsort(axis=1)
    ordered = np.take_along_axis(values, order, axis=1)
    is_new = np.ones(values.shape, bool)
    is_new[:, 1:] = ordered[:, 1:] != ordered[:, :-1]
    ranks = np.empty(values.shape, np.int32)
    np.put_along_axis(ranks, order, np.maximum.accumulate(is_new * np.arange(1, len(scores) + 1), axis=1), axis=1)
    shares = np.array([(1 - level) / 2, 0.5, (1 + level) / 2])
    return np.sort(ranks.T, axis=1)[:, np.round(shares * (len(drawn) - 1)).astype(int)]
