"""Names for the kinds of array that estimators take and give."""

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Ints = NDArray[np.integer]
Flags = NDArray[np.bool_]


class CannotFit(ValueError):
    """The data does not support the model. The message says why, for a build note."""


def runs(*keys: NDArray[np.generic]) -> list[slice]:
    """The stretches of sorted rows over which all keys stay the same."""
    if not len(keys[0]):
        return []
    starts = np.flatnonzero(np.logical_or.reduce([key[1:] != key[:-1] for key in keys])) + 1
    return [slice(int(start), int(stop)) for start, stop in zip([0, *starts], [*starts, len(keys[0])], strict=True)]
