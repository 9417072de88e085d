"""The compiled parts of MMSM-DL: filter, smoother and EM.

There are two filters. Without lagged regimes, the `chain` kernels work on arrays of (M, T), whole rows at a time.
With them, the `history` kernels work on the last r + 1 regimes, numbered h = s[t] + M s[t-1] + ... + M^r s[t-r], and
visit only those that the evidence allows: row t has the histories `allowed[offsets[t]:offsets[t + 1]]`.

Shapes: T rows, N series, M regimes, H histories, Q = N p lagged values. `data` is (Q + N, T), the lags
above the series, `evidence` is (M, T), and `ends` holds the row after each sequence.
nu is (r + 1, M, N); ar is (M, N, Q); covariance is (M, N, N).

The kernels share one file because Numba's cache notices a change only in the file of the function that is called.
"""

import math

import numba
import numpy as np
from platformdirs import user_cache_dir

from soundness.stats.arrays import Floats, Ints

# Numba would otherwise cache beside this file, inside site-packages.
numba.config.CACHE_DIR = numba.config.CACHE_DIR or f"{user_cache_dir('soundness')}/numba"
kernel = numba.njit(cache=True, nogil=True, error_model="numpy", fastmath={"reassoc", "contract"})
# Inlined where a constant number of regimes lets the compiler unroll its loops.
inlined = numba.njit(inline="always", error_model="numpy")

_TINY = 1e-200
_TAYLOR = tuple(1 / math.factorial(power) for power in range(13, -1, -1))


@kernel
def add_multiple(target: Floats, factor: float, source: Floats) -> None:
    for i in range(len(target)):
        target[i] += factor * source[i]


@numba.njit(cache=True, nogil=True, error_model="numpy", fastmath={"contract"})
def exponentiate(values: Floats) -> None:
    """exp(x) = exp(x / 1024)^1024 for x <= 0, to 9 digits or better. Unlike the library's, this loop vectorises."""
    for i in range(len(values)):
        small, total = max(values[i], -700.0) / 1024, 0.0
        for coefficient in _TAYLOR:
            total = total * small + coefficient
        for _ in range(10):
            total *= total
        values[i] = 0.0 if values[i] < -700 else total


@kernel
def cholesky(matrix: Floats) -> Floats:
    """matrix = L L'. A matrix that is not positive definite gives NaN, which the caller sees in the objective."""
    size = np.uint64(len(matrix))
    lower, column = matrix.copy(), np.empty(size)
    for j in range(size):
        lower[j, j] = np.sqrt(lower[j, j])
        scale, below = 1 / lower[j, j], j + np.uint64(1)
        for i in range(below, size):
            column[i] = lower[i, j] = lower[i, j] * scale
            lower[j, i] = 0
            # Regimes with lags of their own leave whole blocks at zero.
            if column[i] != 0:
                factor = column[i]
                for k in range(below, i + np.uint64(1)):
                    lower[i, k] -= factor * column[k]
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
        row = np.uint64(i)
        vector[row] = found = vector[row] / lower[row, row]
        for k in range(row):
            vector[k] -= lower[row, k] * found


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
    residuals, means = np.empty((regimes, series, length)), np.zeros((len(table), series))
    constant = np.zeros(regimes)
    for m in range(regimes):
        lower = cholesky(covariance[m])
        for n in range(series):
            constant[m] -= np.log(lower[n, n] * np.sqrt(2 * np.pi))
            row, scale = residuals[m, n], 1 / lower[n, n]
            for t in range(length):
                row[t] = scale * data[width + n, t]
            for q in range(width):
                factor = ar[m, n, q] * scale
                for t in range(length):
                    residuals[m, n, t] -= factor * data[q, t]
            for k in range(n):
                add_multiple(row, -lower[n, k] * scale, residuals[m, k])
        for h in range(m, len(table), regimes):
            for j in range(depth):
                for n in range(series):
                    means[h, n] += nu[j, table[h, j], n]
            whiten(lower, means[h])
    return residuals, means, constant


@kernel
def chain_densities(residuals: Floats, means: Floats, constant: Floats, evidence: Floats, densities: Floats) -> float:
    """evidence[m, t] N(y[t]; m), over the largest N of its row so that an outlier does not make them all zero.

    Returns the sum of the logarithms of those largest.
    """
    regimes, series, length = residuals.shape
    highest = np.full(length, -1e300)
    for m in range(regimes):
        row, weights = densities[m], evidence[m]
        for t in range(length):
            row[t] = constant[m] if weights[t] > 0 else -np.inf
        for n in range(series):
            errors, mean = residuals[m, n], means[m, n]
            for t in range(length):
                row[t] -= 0.5 * (errors[t] - mean) ** 2
        for t in range(length):
            highest[t] = row[t] if row[t] > highest[t] else highest[t]
    for m in range(regimes):
        row, weights = densities[m], evidence[m]
        add_multiple(row, -1.0, highest)
        exponentiate(row)
        for t in range(length):
            row[t] *= weights[t]
    total = 0.0
    for t in range(length):
        total += highest[t]
    return total


@inlined
def _forward(regimes: int, ends: Ints, transition: Floats, predicted: Floats, filtered: Floats) -> float:
    first, one = stationary(transition), np.uint64(1)
    total, product, start = 0.0, 1.0, np.uint64(0)
    for end in ends:
        for t in range(start, np.uint64(end)):
            mass = 0.0
            for m in range(regimes):
                chance = first[m]
                if t > start:
                    chance = 0.0
                    for before in range(regimes):
                        chance += filtered[before, t - one] * transition[before, m]
                predicted[m, t] = chance
                mass += chance * filtered[m, t]
            scale = 1 / mass
            for m in range(regimes):
                filtered[m, t] *= predicted[m, t] * scale
            # Logarithms are slow, so the masses are multiplied until they near the limits of a float.
            product *= mass
            if not 1e-50 < product < 1e50:
                total, product = total + np.log(product), 1.0
        start = np.uint64(end)
    return total + np.log(product)


@kernel
def chain_filter(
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
    """Hamilton's filter, where every move is possible. Returns the log-likelihood.

    Fills P(s[t] | y[..t-1]) and P(s[t] | y[..t]).
    """
    regimes = len(transition)
    residuals, means, constant = whitened_errors(data, nu, ar, covariance, regimes_of_histories(regimes, 1))
    total = chain_densities(residuals, means, constant, evidence, filtered)
    if regimes == 2:
        return total + _forward(2, ends, transition, predicted, filtered)
    return total + _forward(regimes, ends, transition, predicted, filtered)


@inlined
def _backward(regimes: int, ends: Ints, transition: Floats, ratios: Floats, filtered: Floats) -> None:
    start = 0
    for end in ends:
        for step in range(end - 1, start, -1):
            t, earlier = np.uint64(step), np.uint64(step - 1)
            for before in range(regimes):
                total = 0.0
                for m in range(regimes):
                    total += transition[before, m] * ratios[m, t] * filtered[m, t]
                filtered[before, earlier] *= total
        for m in range(regimes):
            ratios[m, start] = 0
        start = end


@kernel
def chain_smoother(ends: Ints, transition: Floats, predicted: Floats, filtered: Floats) -> tuple[Floats, Floats]:
    """Kim's smoother. Turns `filtered` into P(s[t] | all of y), and spoils `predicted`.

    Returns the expected counts of transitions and of first regimes.
    """
    regimes, length = filtered.shape
    so_far, moves, firsts = filtered.copy(), np.zeros((regimes, regimes)), np.zeros(regimes)
    for m in range(regimes):
        for t in range(length):
            predicted[m, t] = 1 / predicted[m, t]
    if regimes == 2:
        _backward(2, ends, transition, predicted, filtered)
    else:
        _backward(regimes, ends, transition, predicted, filtered)
    for m in range(regimes):
        ratios, smoothed = predicted[m, 1:], filtered[m, 1:]
        for before in range(regimes):
            total = 0.0
            for t in range(length - 1):
                total += so_far[before, t] * ratios[t] * smoothed[t]
            moves[before, m] = total * transition[before, m]
        for at in range(len(ends)):
            firsts[m] += filtered[m, ends[at - 1] if at else 0]
    return moves, firsts


@kernel
def allowed_histories(ends: Ints, evidence: Floats, depth: int) -> tuple[Ints, Ints]:
    """The offsets and histories that the evidence allows. Before a sequence begins, it allows every regime."""
    regimes, length = evidence.shape
    offsets, start = np.zeros(length + 1, np.uint64), 0
    for end in ends:
        for t in range(start, end):
            count = 1
            for earlier in range(t - depth + 1, t + 1):
                choices = 0
                for m in range(regimes):
                    choices += earlier < start or evidence[m, earlier] > 0
                count *= choices
            offsets[t + 1] = offsets[t] + np.uint64(count)
        start = end
    allowed, start = np.zeros(offsets[length], np.uint32), 0
    for end in ends:
        for t in range(start, end):
            row, count, place = allowed[offsets[t] : offsets[t + 1]], 1, 1
            for earlier in range(t, t - depth, -1):
                filled, lowest = 0, 0
                for m in range(regimes):
                    if earlier < start or evidence[m, earlier] > 0:
                        shift, copy = np.uint32(place * (m - lowest)), row[filled : filled + count]
                        for i in range(count):
                            copy[i] = row[i] + shift
                        filled, lowest = filled + count, lowest if filled else m
                count, place = filled, place * regimes
        start = end
    return offsets, allowed


@kernel
def history_guess(ends: Ints, offsets: Ints, allowed: Ints, table: Ints, shares: Floats) -> Floats:
    """The chances of the histories if each row's regime were drawn by itself from `shares`."""
    chances, start = np.ones(len(allowed)), 0
    for end in ends:
        for t in range(start, end):
            for j in range(table.shape[1]):
                earlier = max(t - j, start)
                for i in range(offsets[t], offsets[t + 1]):
                    chances[i] *= shares[table[allowed[i], j], earlier]
        start = end
    return chances


@kernel
def history_filter(
    data: Floats,
    ends: Ints,
    evidence: Floats,
    offsets: Ints,
    allowed: Ints,
    nu: Floats,
    ar: Floats,
    covariance: Floats,
    transition: Floats,
    filtered: Floats,
) -> float:
    """Hamilton's filter for r >= 1. Fills P(h[t] | y[..t]), and returns the log-likelihood.

    P(h[t] | y[..t-1]) = P[s[t-1], s[t]] P(s[t-1], ..., s[t-r] | y[..t-1]), so a step is linear in the histories.
    """
    depth, regimes, series = nu.shape
    table = regimes_of_histories(regimes, depth)
    histories, tails = len(table), len(table) // regimes
    residuals, means, constant = whitened_errors(data, nu, ar, covariance, table)
    shares, first, move = stationary(transition), np.empty(tails), np.empty(histories)
    now, older, newer = np.empty(histories, np.uint32), np.empty(histories, np.uint32), np.empty(histories, np.uint32)
    for h in range(histories):
        now[h], older[h], newer[h] = table[h, 0], h // regimes, h % tails
        move[h], first[older[h]] = transition[table[h, 1], table[h, 0]], shares[table[h, depth - 1]]
        for j in range(2, depth):
            first[older[h]] *= transition[table[h, j], table[h, j - 1]]

    past, weights = np.empty(tails), np.empty(histories)
    total, product, start = 0.0, 1.0, 0
    for end in ends:
        for tail in range(tails):
            past[tail] = first[tail]
        for t in range(start, end):
            mine, row = allowed[offsets[t] : offsets[t + 1]], filtered[offsets[t] : offsets[t + 1]]
            # Densities are taken relative to the largest, so that an outlier does not make them all zero.
            highest = -1e300
            for i in range(len(mine)):
                h = mine[i]
                m = now[h]
                weights[i], density = past[older[h]] * move[h] * evidence[m, t], constant[m]
                for n in range(series):
                    density -= 0.5 * (residuals[m, n, t] - means[h, n]) ** 2
                row[i] = density if weights[i] > 0 else -np.inf
                highest = row[i] if row[i] > highest else highest
            for i in range(len(row)):
                row[i] -= highest
            exponentiate(row)
            mass = 0.0
            for i in range(len(row)):
                row[i] *= weights[i]
                mass += row[i]
            scale = 1 / mass
            past[:] = 0
            for i in range(len(row)):
                # A possible history keeps a trace of probability, in case it alone explains a later row.
                row[i] = max(row[i] * scale, _TINY) if weights[i] > 0 else 0.0
                past[newer[mine[i]]] += row[i]
            total, product = total + highest, product * mass
            if not 1e-50 < product < 1e50:
                total, product = total + np.log(product), 1.0
        start = end
    return total + np.log(product)


@kernel
def history_smoother(ends: Ints, offsets: Ints, allowed: Ints, table: Ints, filtered: Floats) -> tuple[Floats, Floats]:
    """Kim's smoother, which is exact over histories. Turns `filtered` into P(h[t] | all of y).

    With g = (s[t], ..., s[t-r+1]), P(h[t] | all) = P(h[t] | y[..t]) P(g | all) / P(g | y[..t]).
    Returns the expected counts of transitions and of first regimes.
    """
    histories, depth = table.shape
    regimes = table[histories - 1, 0] + 1
    tails = histories // regimes
    older, newer = np.empty(histories, np.uint32), np.empty(histories, np.uint32)
    for h in range(histories):
        older[h], newer[h] = h // regimes, h % tails
    visits, openings, start = np.zeros(histories), np.zeros(histories), 0
    so_far, in_all = np.empty(tails), np.empty(tails)
    for end in ends:
        for t in range(end - 1, start, -1):
            so_far[:], in_all[:] = 0, 0
            for i in range(offsets[t], offsets[t + 1]):
                visits[allowed[i]] += filtered[i]
                in_all[older[allowed[i]]] += filtered[i]
            for i in range(offsets[t - 1], offsets[t]):
                so_far[newer[allowed[i]]] += filtered[i]
            for tail in range(tails):
                in_all[tail] /= max(so_far[tail], _TINY)
            for i in range(offsets[t - 1], offsets[t]):
                filtered[i] *= in_all[newer[allowed[i]]]
        for i in range(offsets[start], offsets[start + 1]):
            openings[allowed[i]] += filtered[i]
        start = end
    moves, firsts = np.zeros((regimes, regimes)), np.zeros(regimes)
    for h in range(histories):
        moves[table[h, 1], table[h, 0]] += visits[h]
        firsts[table[h, depth - 1]] += openings[h]
        for j in range(1, depth):
            moves[table[h, j], table[h, j - 1]] += openings[h]
    return moves, firsts


@kernel
def history_shares(offsets: Ints, allowed: Ints, table: Ints, chances: Floats, shares: Floats) -> None:
    """Fills P(s[t] = m) from the chances of the histories."""
    shares[:] = 0
    for t in range(shares.shape[1]):
        for i in range(offsets[t], offsets[t + 1]):
            shares[np.uint64(table[allowed[i], 0]), t] += chances[i]


@kernel
def history_moments(
    offsets: Ints, allowed: Ints, table: Ints, smoothed: Floats, lagged: Floats, moments: Floats
) -> None:
    """Fills lagged[m, d, t] = E 1{s[t] = m} d[t] for each dummy d of a lagged regime, and the dummies' own moments."""
    histories, depth = table.shape
    regimes, count, length = lagged.shape
    # A lagged regime 0 has no dummy, and goes to a spare place.
    place = np.empty((histories, depth), np.uint32)
    for h in range(histories):
        place[h, 0] = table[h, 0]
        for j in range(1, depth):
            place[h, j] = regimes + ((j - 1) * (regimes - 1) + table[h, j] - 1 if table[h, j] else count)
    visits, sums = np.zeros(histories), np.empty((regimes, regimes + count + 1))
    for t in range(length):
        sums[:] = 0
        for i in range(offsets[t], offsets[t + 1]):
            h, chance = allowed[i], smoothed[i]
            visits[h] += chance
            for j in range(1, depth):
                sums[place[h, 0], place[h, j]] += chance
        for m in range(regimes):
            for d in range(count):
                lagged[m, d, t] = sums[m, regimes + d]
    for h in range(histories):
        for i in place[h]:
            for j in place[h]:
                if i < regimes + count and j < regimes + count:
                    moments[table[h, 0], i, j] += visits[h]


@kernel
def weighted_moments(data: Floats, shares: Floats, lagged: Floats, weighted: Floats, moments: Floats) -> None:
    """For each current regime, the expected sum of v v', where v = (regime dummies, lags[t], y[t]).

    The dummies are 1{s[t] = m}, then 1{s[t-j] = m} for j >= 1 and m >= 1. `weighted` is room to work in.
    """
    regimes, count, length = lagged.shape
    width, dummies = len(data), regimes + count
    for m in range(regimes):
        total = 0.0
        for t in range(length):
            weighted[0, t] = shares[m, t]
            total += shares[m, t]
        moments[m, m, m] = total
        for d in range(count):
            for t in range(length):
                weighted[1 + d, t] = lagged[m, d, t]
        for i in range(width):
            into = np.uint64(1 + count + i)
            for t in range(length):
                weighted[into, t] = shares[m, t] * data[i, t]
        products = np.dot(weighted, data.T)
        for i in range(len(weighted)):
            at = np.uint64(regimes + i - 1 if i else m)
            for j in range(width):
                other = np.uint64(dummies + j)
                moments[m, at, other] = moments[m, other, at] = products[i, j]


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
                row = np.uint64(columns[m, i] * series + n)
                for k in range(series):
                    factor = precision[k]
                    right[row] += factor * moments[m, i, regressors + k]
                    # The columns rise, so this fills the lower triangle, which is all that Cholesky reads.
                    for j in range(i + 1):
                        system[row, np.uint64(columns[m, j] * series + k)] += factor * moments[m, i, j]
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
    offsets: Ints,
    allowed: Ints,
    shares: Floats,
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
    """EM from the regime probabilities in `shares`. Updates the parameters in place and returns the steps taken.

    Each update raises the expected penalised log-likelihood given the others, so `objective` never falls.
    """
    depth, regimes, series = nu.shape
    table = regimes_of_histories(regimes, depth)
    dummies = regimes + (depth - 1) * (regimes - 1)
    width, length = data.shape
    predicted, histories = np.empty(shares.shape), history_guess(ends, offsets, allowed, table, shares)
    lagged, weighted = np.empty((regimes, dummies - regimes, length)), np.empty((1 + dummies - regimes + width, length))
    for step in range(len(objective)):
        if step:
            if depth == 1:
                moves, firsts = chain_smoother(ends, transition, predicted, shares)
            else:
                moves, firsts = history_smoother(ends, offsets, allowed, table, histories)
            for i in range(regimes):
                for j in range(regimes):
                    moves[i, j] += prior_moves
            update_transition(transition, moves, firsts)
        moments = np.zeros((regimes, dummies + width, dummies + width))
        if depth > 1:
            history_shares(offsets, allowed, table, histories, shares)
            history_moments(offsets, allowed, table, histories, lagged, moments)
        weighted_moments(data, shares, lagged, weighted, moments)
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
        if depth == 1:
            total += chain_filter(data, ends, evidence, nu, ar, covariance, transition, predicted, shares)
        else:
            total += history_filter(data, ends, evidence, offsets, allowed, nu, ar, covariance, transition, histories)
        objective[step] = total
        if not np.isfinite(total) or (step and total - objective[step - 1] < tolerance * length):
            return step + 1
    return len(objective)
