"""The parts of Maliszewski's (2009) synthetic indices that SQL cannot say plainly."""

from typing import NamedTuple

import numpy as np

from soundness.stats.arrays import Floats


class Role(NamedTuple):
    role: str
    central: int | None = None


def hellwig(correlations: Floats, threshold: float) -> list[Role]:
    """Hellwig's parametric selection. Ties go to the earlier column; an unknown correlation counts as 0."""
    strength = np.abs(np.nan_to_num(correlations))
    np.fill_diagonal(strength, 1)
    roles = [Role("isolated")] * len(strength)
    left = list(range(len(strength)))
    while left:
        central = left[int(strength[np.ix_(left, left)].sum(axis=0).round(10).argmax())]
        satellites = [other for other in left if other != central and strength[central, other] >= threshold]
        if satellites:
            roles[central] = Role("central")
        for satellite in satellites:
            roles[satellite] = Role("satellite", central)
        left = [other for other in left if other != central and other not in satellites]
    return roles


def weber_median(points: Floats) -> Floats:
    """The point with the least sum of Euclidean distances to the rows.

    The median is often one of the rows, which Weiszfeld's iteration only creeps towards. So the nearest
    row is tested for optimality at each step, and a step from a row follows Vardi and Zhang (2000).
    """
    if points.shape[1] == 1:
        return np.asarray(np.median(points, axis=0))

    def total(centre: Floats) -> float:
        return float(np.linalg.norm(points - centre, axis=1).sum())

    def pull(centre: Floats) -> tuple[Floats, Floats, int]:
        """Unit vectors to the other rows, their inverse distances, and how many rows are at the centre."""
        distances = np.linalg.norm(points - centre, axis=1)
        apart = distances > 0
        return (points[apart] - centre) / distances[apart, None], 1 / distances[apart], int((~apart).sum())

    centre = points.mean(axis=0)
    tolerance = 1e-13 * float(np.ptp(points, axis=0).max())
    for _ in range(2000):
        nearest = points[np.linalg.norm(points - centre, axis=1).argmin()]
        directions, _, weight = pull(nearest)
        if np.linalg.norm(directions.sum(axis=0)) < weight:
            return np.array(nearest)
        directions, closeness, weight = pull(centre)
        force = directions.sum(axis=0)
        if np.linalg.norm(force) <= weight + 1e-11 * len(points):
            break
        step = (1 - weight / np.linalg.norm(force)) * force / closeness.sum()
        # Newton's step is far quicker where the columns differ in scale; it is taken when it gains more.
        curvature = closeness.sum() * np.eye(len(centre)) - (directions.T * closeness) @ directions
        newton = np.linalg.lstsq(curvature, force, rcond=None)[0]
        step = min((newton, newton / 2, newton / 8, step), key=lambda move: total(centre + move))
        centre = centre + step
        if np.linalg.norm(step) <= tolerance:
            break
    return np.asarray(centre)


def first_factor(z_scores: Floats) -> tuple[Floats, float]:
    """Principal-component loadings, signed to agree with the mean of the columns, and the variance explained."""
    values, vectors = np.linalg.eigh(z_scores.T @ z_scores / (len(z_scores) - 1))
    loadings = vectors[:, -1] * np.sqrt(values[-1])
    # Two opposed columns sum to zero either way; the first then counts as positive.
    sign = np.sign(loadings.sum().round(10)) or np.sign(loadings[np.abs(loadings).round(10).argmax()])
    return sign * loadings, float(values[-1] / values.sum())
