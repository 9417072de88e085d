"""The compiled parts of MMSM-DL: filter, smoother and EM.

A history is the last r + 1 regimes, numbered h = s[t] + M s[t-1] + ... + M^r s[t-r]. Its M successors
are (h mod M^r) M + m, so a step costs M^(r+2) and not M^(2r+2).

Shapes: T rows, N series, M regimes, H histories, Q = N p lagged values. `data` is (Q + N, T), the lags
above the series, and `ends` holds the row after each sequence.
nu is (r + 1, M, N); ar is (M, N, Q); covariance is (M, N, N).
"""

import numba
import numpy as np
from platformdirs import user_cache_dir

from soundness.stats.arrays import Floats, Ints

# Numba would otherwise cache beside this file, inside site-packages.
numba.config.CACHE_DIR = numba.config.CACHE_DIR or f"{user_cache_dir('soundness')}/numba"
kernel = numba.njit(cache=True, nogil=True, error_model="numpy", fastmath={"reassoc", "contract"})

_TINY = 1e-200


@kernel
def add_multiple(target: Floats, factor: float, source: Floats) -> None:
    for i in range(len(target)):
        target[i] += factor * source[i]


@kernel
def cholesky(matrix: Floats) -> Floats:
    """matrix = L L'. A matrix that is not positive definite gives NaN, which the caller sees in the objective."""
    size = len(matrix)
    lower = np.zeros((size, size))
    for i in range(size):
        for j in range(i + 1):
            total = matrix[i, j]
            for k in range(j):
                total -= lower[i, k] * lower[j, k]
            lower[i, j] = np.sqrt(total) if i == j else total / lower[j, j]
    return lower


@kernel
def whiten(lower: Floats, vector: Floats) -> None:
    """vector <- L^-1 vector"""
    for i in range(len(vector)):
        total = vector[i]
        for k in range(i):
            total -= lower[i, k] * vector[k]
        vector[i] = total / lower[i, i]


@kernel
def solve(lower: Floats, vector: Floats) -> None:
    """vector <- (L L')^-1 vector"""
    whiten(lower, vector)
    for i in range(len(vector) - 1, -1, -1):
        vector[i] /= lower[i, i]
        for k in range(i):
            vector[k] -= lower[i, k] * vector[i]


@kernel
def fundamental(transition: Floats) -> Floats:
    """G = (I - P + 1 1' / M)^-1, by Gauss-Jordan elimination. The means of its columns are the stationary pi."""
    size = len(transition)
    work = np.zeros((size, 2 * size))
    for i in range(size):
        for j in range(size):
            work[i, j] = (i == j) - transition[i, j] + 1 / size
        work[i, size + i] = 1
    for i in range(size):
        pivot = i
        for k in range(i, size):
            if abs(work[k, i]) > abs(work[pivot, i]):
                pivot = k
        lead = work[pivot, i]
        for j in range(2 * size):
            work[pivot, j], work[i, j] = work[i, j], work[pivot, j] / lead
        for k in range(size):
            factor = work[k, i] * (k != i)
            for j in range(2 * size):
                work[k, j] -= factor * work[i, j]
    return work[:, size:]


@kernel
def stationary(transition: Floats) -> Floats:
    inverse, size = fundamental(transition), len(transition)
    shares = np.zeros(size)
    for j in range(size):
        for i in range(size):
            shares[j] += inverse[i, j] / size
        shares[j] = max(shares[j], _TINY)
    return shares


@kernel
def regimes_of_histories(regimes: int, depth: int) -> Ints:
    """[h, j] is s[t-j]."""
    table = np.empty((regimes**depth, depth), np.int64)
    for history in range(len(table)):
        rest = history
        for lag in range(depth):
            table[history, lag] = rest % regimes
            rest //= regimes
    return table


@kernel
def whitened_errors(
    data: Floats, nu: Floats, ar: Floats, covariance: Floats, table: Ints
) -> tuple[Floats, Floats, Floats]:
    """log N(y[t]; h) = constant[m] - |residuals[m, :, t] - means[h]|^2 / 2, where m = s[t].

    With covariance[m] = L L', residuals are L^-1 (y[t] - ar[m] lags[t]) and means are L^-1 sum_j nu[j, s[t-j]].
    """
    depth, regimes, series = nu.shape
    width, length = len(data) - series, data.shape[1]
    residuals, means = np.zeros((regimes, series, length)), np.zeros((len(table), series))
    constant = np.zeros(regimes)
    for m in range(regimes):
        lower = cholesky(covariance[m])
        for n in range(series):
            constant[m] -= np.log(lower[n, n] * np.sqrt(2 * np.pi))
            row = residuals[m, n]
            add_multiple(row, 1 / lower[n, n], data[width + n])
            for q in range(width):
                add_multiple(row, -ar[m, n, q] / lower[n, n], data[q])
            for k in range(n):
                add_multiple(row, -lower[n, k] / lower[n, n], residuals[m, k])
        for h in range(m, len(table), regimes):
            for j in range(depth):
                for n in range(series):
                    means[h, n] += nu[j, table[h, j], n]
            whiten(lower, means[h])
    return residuals, means, constant


@kernel
def run_filter(
    data: Floats,
    ends: Ints,
    evidence: Floats,
    nu: Floats,
    ar: Floats,
    covariance: Floats,
    transition: Floats,
    predicted: Floats,
    filtered: Floats,
) -> float:
    """Hamilton's filter. Fills P(h[t] | y[..t-1]) and P(h[t] | y[..t]), and returns the log-likelihood.

    f(y[t] | h) = evidence[t, s[t]] N(y[t]; h)
    """
    depth, regimes, series = nu.shape
    table = regimes_of_histories(regimes, depth)
    histories, tails = len(table), len(table) // regimes
    residuals, means, constant = whitened_errors(data, nu, ar, covariance, table)
    shares, first, moves = stationary(transition), np.empty(histories), np.empty((histories, regimes))
    now, tail = np.empty(histories, np.uint64), np.empty(histories, np.uint64)
    for h in range(histories):
        now[h], tail[h], first[h] = h % regimes, h // regimes, shares[table[h, depth - 1]]
        for j in range(1, depth):
            first[h] *= transition[table[h, j], table[h, j - 1]]
        for oldest in range(regimes):
            moves[h, oldest] = transition[table[oldest * tails + h // regimes, 0], h % regimes]

    earlier = filtered.reshape(len(filtered), regimes, tails)
    total, product, start = 0.0, 1.0, 0
    for end in ends:
        for t in range(start, end):
            # Densities are taken relative to the largest, so that an outlier does not make them all zero.
            highest = -1e300
            for h in range(histories):
                m, chance = now[h], first[h]
                if t > start:
                    chance = 0.0
                    for oldest in range(regimes):
                        chance += earlier[t - 1, oldest, tail[h]] * moves[h, oldest]
                predicted[t, h] = chance
                if chance * evidence[t, m] > 0:
                    density = constant[m]
                    for n in range(series):
                        density -= 0.5 * (residuals[m, n, t] - means[h, n]) ** 2
                    filtered[t, h], highest = density, max(highest, density)
            mass = 0.0
            for h in range(histories):
                weight = predicted[t, h] * evidence[t, now[h]]
                if weight > 0:
                    if filtered[t, h] != highest:
                        weight *= np.exp(filtered[t, h] - highest)
                    # A possible history keeps a trace of probability, in case it alone explains a later row.
                    weight = max(weight, 1e-300)
                filtered[t, h] = weight
                mass += weight
            scale = 1 / mass
            for h in range(histories):
                if filtered[t, h] > 0:
                    filtered[t, h] = max(filtered[t, h] * scale, _TINY)
            # Logarithms are slow, so the masses are multiplied until they near the limits of a float.
            total, product = total + highest, product * mass
            if not 1e-50 < product < 1e50:
                total, product = total + np.log(product), 1.0
        start = end
    return total + np.log(product)


@kernel
def run_smoother(
    ends: Ints, depth: int, transition: Floats, predicted: Floats, filtered: Floats
) -> tuple[Floats, Floats]:
    """Kim's smoother, which is exact over histories. Turns `filtered` into P(h[t] | all of y).

    Returns the expected counts of transitions and of first regimes.
    """
    regimes = len(transition)
    table = regimes_of_histories(regimes, depth)
    tails = len(table) // regimes
    moves, firsts, start = np.zeros((regimes, regimes)), np.zeros(regimes), 0
    for end in ends:
        for t in range(end - 2, start - 1, -1):
            for h in range(len(table)):
                predicted[t + 1, h] = filtered[t + 1, h] / predicted[t + 1, h] if predicted[t + 1, h] > 0 else 0.0
            for oldest in range(regimes):
                for tail in range(tails):
                    h = oldest * tails + tail
                    now, total = table[h, 0], 0.0
                    for m in range(regimes):
                        joint = filtered[t, h] * transition[now, m] * predicted[t + 1, tail * regimes + m]
                        moves[now, m] += joint
                        total += joint
                    filtered[t, h] = total
        for h in range(len(table)):
            firsts[table[h, depth - 1]] += filtered[start, h]
            for j in range(1, depth):
                moves[table[h, j], table[h, j - 1]] += filtered[start, h]
        start = end
    return moves, firsts


@kernel
def weighted_moments(data: Floats, smoothed: Floats, table: Ints, regimes: int) -> Floats:
    """For each current regime, the expected sum of v v', where v = (regime dummies, lags[t], y[t]).

    The dummies are 1{s[t] = m}, then 1{s[t-j] = m} for j >= 1 and m >= 1.
    """
    histories, depth = table.shape
    dummies, width = regimes + (depth - 1) * (regimes - 1), len(data)
    length = data.shape[1]
    place = np.empty((histories, depth), np.uint64)
    for h in range(histories):
        for j in range(depth):
            regime = table[h, j]
            place[h, j] = regime if j == 0 else (regimes + (j - 1) * (regimes - 1) + regime - 1 if regime else dummies)
    moments = np.zeros((regimes, dummies + width, dummies + width))
    visits = np.zeros(histories)
    expected = np.zeros((regimes, dummies + 1, length))
    for t in range(length):
        for h in range(histories):
            if smoothed[t, h] > 0:
                visits[h] += smoothed[t, h]
                for j in range(depth):
                    expected[table[h, 0], place[h, j], t] += smoothed[t, h]
    for h in range(histories):
        for i in place[h]:
            for j in place[h]:
                if i < dummies and j < dummies:
                    moments[table[h, 0], i, j] += visits[h]
    weighted = np.empty((dummies + width, length))
    for m in range(regimes):
        for i in range(dummies):
            for t in range(length):
                weighted[i, t] = expected[m, i, t]
        for i in range(width):
            for t in range(length):
                weighted[dummies + i, t] = expected[m, m, t] * data[i, t]
        products = np.dot(weighted, data.T)
        for i in range(dummies + width):
            for j in range(width):
                moments[m, i, dummies + j] = moments[m, dummies + j, i] = products[i, j]
    return moments


@kernel
def update_coefficients(moments: Floats, covariance: Floats, columns: Ints, ridge: Floats) -> Floats:
    """Generalised least squares: (sum_m Z'Z[m] (x) S[m]^-1 + ridge) vec B = sum_m vec(S[m]^-1 Y'Z[m]).

    columns[m] says where regime m's regressors stand in B, which is (len(ridge), N).
    """
    regimes, series = len(covariance), covariance.shape[1]
    regressors, size = columns.shape[1], len(ridge) * series
    system, right = np.zeros((size, size)), np.zeros(size)
    for i in range(size):
        system[i, i] = ridge[i // series]
    precision = np.empty(series)
    for m in range(regimes):
        lower = cholesky(covariance[m])
        for n in range(series):
            for k in range(series):
                precision[k] = k == n
            solve(lower, precision)
            for i in range(regressors):
                row = columns[m, i] * series + n
                for k in range(series):
                    right[row] += precision[k] * moments[m, i, regressors + k]
                    for j in range(regressors):
                        system[row, columns[m, j] * series + k] += precision[k] * moments[m, i, j]
    solve(cholesky(system), right)
    return right.reshape(len(ridge), series)


@kernel
def with_floor(matrix: Floats, floor: float) -> Floats:
    """The matrix with no eigenvalue under the floor. A Cholesky factor shows cheaply that most have none."""
    if cholesky(matrix - floor * np.eye(len(matrix)))[-1, -1] > 0:
        return matrix
    values, vectors = np.linalg.eigh(matrix)
    raised = np.zeros(matrix.shape)
    for n in range(len(matrix)):
        for k in range(len(matrix)):
            for i in range(len(matrix)):
                raised[n, k] += vectors[n, i] * max(values[i], floor) * vectors[k, i]
    return raised


@kernel
def update_covariance(
    moments: Floats,
    coefficients: Floats,
    columns: Ints,
    is_switching: bool,
    prior_rows: float,
    floor: float,
    covariance: Floats,
) -> float:
    """S = (E'E + prior_rows I) / (rows + prior_rows), with no eigenvalue under the floor. Returns the log prior."""
    regimes, series = len(covariance), covariance.shape[1]
    regressors, log_prior = columns.shape[1], 0.0
    squares, counts = np.zeros((regimes, series, series)), np.zeros(regimes)
    weights = np.zeros((series, regressors + series))
    for m in range(regimes):
        into = m if is_switching else 0
        counts[into] += moments[m, m, m]
        for n in range(series):
            weights[n, regressors + n] = 1
            for i in range(regressors):
                weights[n, i] = -coefficients[columns[m, i], n]
        for n in range(series):
            for i in range(regressors + series):
                total = 0.0
                for j in range(regressors + series):
                    total += moments[m, i, j] * weights[n, j]
                for k in range(series):
                    squares[into, n, k] += total * weights[k, i]
    for m in range(regimes if is_switching else 1):
        for n in range(series):
            squares[m, n, n] += prior_rows
        estimate = with_floor(squares[m] / max(counts[m] + prior_rows, _TINY), floor)
        lower = cholesky(estimate)
        for n in range(series):
            column = np.zeros(series)
            column[n] = 1
            solve(lower, column)
            log_prior -= prior_rows * (np.log(lower[n, n]) + column[n] / 2)
            for k in range(series):
                for into in range(m, m + 1 if is_switching else regimes):
                    covariance[into, n, k] = estimate[n, k]
    return log_prior


@kernel
def chain_objective(transition: Floats, moves: Floats, firsts: Floats) -> float:
    """sum moves[i, j] log P[i, j] + sum firsts[i] log pi[i]"""
    shares, total = stationary(transition), 0.0
    for i in range(len(shares)):
        total += firsts[i] * np.log(shares[i])
        for j in range(len(shares)):
            total += moves[i, j] * np.log(transition[i, j])
    return total


@kernel
def update_transition(transition: Floats, moves: Floats, firsts: Floats) -> None:
    """Raises chain_objective, which has no closed maximum because sequences start from the stationary pi.

    d pi[k] / d P[i, j] = pi[i] G[j, k] along rows that sum to one. That slope enters as extra counts,
    and the step is halved until it gains.
    """
    size = len(transition)
    inverse, shares = fundamental(transition), stationary(transition)
    slope, lowest = np.zeros(size), 1e300
    for j in range(size):
        for k in range(size):
            slope[j] += inverse[j, k] * firsts[k] / shares[k]
        lowest = min(lowest, slope[j])
    trial = np.empty((size, size))
    for i in range(size):
        total = 0.0
        for j in range(size):
            trial[i, j] = max(moves[i, j] + transition[i, j] * shares[i] * (slope[j] - lowest), 1e-12)
            total += trial[i, j]
        for j in range(size):
            trial[i, j] /= total
    before = chain_objective(transition, moves, firsts)
    for _ in range(8):
        is_better = chain_objective(trial, moves, firsts) >= before
        for i in range(size):
            for j in range(size):
                if is_better:
                    transition[i, j] = trial[i, j]
                trial[i, j] = (trial[i, j] + transition[i, j]) / 2
        if is_better:
            return


@kernel
def run_em(
    data: Floats,
    ends: Ints,
    evidence: Floats,
    smoothed: Floats,
    columns: Ints,
    ridge: Floats,
    is_covariance_switching: bool,
    prior_rows: float,
    prior_moves: float,
    floor: float,
    tolerance: float,
    nu: Floats,
    ar: Floats,
    covariance: Floats,
    transition: Floats,
    objective: Floats,
) -> int:
    """EM from the history probabilities in `smoothed`. Updates the parameters in place and returns the steps taken.

    Each update raises the expected penalised log-likelihood given the others, so `objective` never falls.
    """
    depth, regimes, series = nu.shape
    table = regimes_of_histories(regimes, depth)
    dummies = regimes + (depth - 1) * (regimes - 1)
    predicted = np.empty(smoothed.shape)
    for step in range(len(objective)):
        if step:
            moves, firsts = run_smoother(ends, depth, transition, predicted, smoothed)
            for i in range(regimes):
                for j in range(regimes):
                    moves[i, j] += prior_moves
            update_transition(transition, moves, firsts)
        moments = weighted_moments(data, smoothed, table, regimes)
        coefficients = update_coefficients(moments, covariance, columns, ridge)
        total = update_covariance(
            moments, coefficients, columns, is_covariance_switching, prior_rows, floor, covariance
        )
        for n in range(series):
            for i in range(len(ridge)):
                total -= ridge[i] * coefficients[i, n] ** 2 / 2
            for m in range(regimes):
                nu[0, m, n] = coefficients[m, n]
                for j in range(1, depth):
                    nu[j, m, n] = coefficients[regimes + (j - 1) * (regimes - 1) + m - 1, n] if m else 0.0
                for q in range(len(data) - series):
                    ar[m, n, q] = coefficients[columns[m, dummies + q], n]
        for i in range(regimes):
            for j in range(regimes):
                total += prior_moves * np.log(transition[i, j])
        objective[step] = total + run_filter(data, ends, evidence, nu, ar, covariance, transition, predicted, smoothed)
        if not np.isfinite(objective[step]) or (
            step and objective[step] - objective[step - 1] < tolerance * len(smoothed)
        ):
            return step + 1
    return len(objective)
