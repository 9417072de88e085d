"""Rows of totals that do not say so, found by their figures."""

import numpy as np
from numpy.typing import NDArray

from soundness.intake.issues import WARNING
from soundness.intake.methodology.catalogue import Catalogue
from soundness.intake.readings import Reading
from soundness.intake.rows.series import Gathered
from soundness.intake.values.totals import may_be_total

_ROUNDING = 2e-4


def sums_of_others(
    gathered: Gathered, is_known: NDArray[np.bool_], catalogue: Catalogue, reading: Reading
) -> list[int]:
    """The entities whose every amount is the sum of the others', and whose names agree. Others get a warning."""
    is_sum, is_seen = np.ones(len(is_known), bool), np.zeros(len(is_known), bool)
    for series, cells in gathered.series.items():
        if catalogue.measures[series.meaning.measure]["unit"] == "amount":
            cells = cells.where(~is_known[cells.entity] & (np.abs(cells.value) > 0))
            total, count = (np.bincount(cells.period, weights)[cells.period] for weights in (cells.value, None))
            is_seen[cells.entity] = True
            is_sum[cells.entity[(count < 3) | ~np.isclose(2 * cells.value, total, _ROUNDING, 0)]] = False
            if is_seen.sum() + is_known.sum() == len(is_known) and not (is_sum & is_seen).any():
                break
    totals = []
    for at in np.flatnonzero(is_sum & is_seen).tolist():
        name = gathered.entities.texts[at]
        if may_be_total(name) or (len(name) > 3 and catalogue.countries.code(name)):
            totals.append(at)
        else:
            message = (
                f"The amounts of '{name}' are the sums of the other banks', but it was read as a bank. "
                f"If it is a total, leave it out with keep_rows in methodology/file_settings.csv, "
                f"as bank_id!={name}."
            )
            reading.report(WARNING, message)
    return totals
