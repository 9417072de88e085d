"""One-sided trends for the gaps, and two-sided cycles for description."""

from collections.abc import Iterator

import numpy as np
import pyarrow as pa

from soundness.fits.tables import (
    DATES,
    INTEGER,
    NUMBER,
    NUMBERS,
    TEXT,
    Relation,
    Row,
    columns,
    settings_of,
    typed,
)
from soundness.stats import cycles as filters
from soundness.stats.arrays import Floats, Ints, runs

_LEAST_QUARTERS, _LEAST_VALUES = 24, 12
_CYCLES = {
    **columns(TEXT, "country measure method problem"),
    **{"step": INTEGER, "length": NUMBER, "periods": DATES, "cycles": NUMBERS},
}


def _each_series(table: pa.Table) -> Iterator[tuple[slice, int, Ints, Floats]]:
    """The rows of each series at each frequency, the quarters in a step, and each value's place in steps."""
    quarter, value, steps = (table[name].to_numpy() for name in ("quarter_number", "value", "step"))
    for rows in runs(table["country"].to_numpy(), table["measure"].to_numpy(), steps):
        step = int(steps[rows.start])
        # Rounded, as a year end may move.
        places = np.maximum(np.rint(np.diff(quarter[rows]) / step), 1).astype(int).cumsum()
        yield rows, step, np.append(0, places), value[rows]


def trends(series: Relation, settings: Relation) -> pa.Table:
    table, chosen = series.order("country, measure, step, period").to_arrow_table(), settings_of(settings)
    trend = np.empty(len(table))
    for rows, step, places, values in _each_series(table):
        by_date = np.full(places[-1] + 1, np.nan)
        by_date[places] = values
        # The smoothing scales with the fourth power of the frequency.
        trend[rows] = filters.one_sided_hp_trend(by_date, chosen["smoothing"] / step**4)[places]
    return table.append_column("trend", pa.array(trend, from_pandas=True))


def cycles(series: Relation, settings: Relation) -> pa.Table:
    table, chosen = series.order("country, measure, step, period").to_arrow_table(), settings_of(settings)
    stretches: dict[tuple[str, str], list[tuple[int, slice]]] = {}
    for rows, step, places, _ in _each_series(table):
        name = table["country"][rows.start].as_py(), table["measure"][rows.start].as_py()
        for run in runs(places - np.arange(len(places))):
            stretches.setdefault(name, []).append((step, slice(rows.start + run.start, rows.start + run.stop)))
    found: list[Row] = []
    for (country, measure), unbroken in stretches.items():
        step, rows = max(unbroken, key=lambda stretch: stretch[1].stop - stretch[1].start)
        key, values = {"country": country, "measure": measure, "step": step}, table["value"][rows].to_numpy()
        if len(values) < _LEAST_VALUES or step * len(values) < _LEAST_QUARTERS:
            found.append(key | {"problem": f"A cycle needs {_LEAST_VALUES} unbroken values, over six years or more"})
            continue
        shortest = max(chosen["shortest"] // step, 2)
        band, periods = (shortest, max(chosen["longest"] // step, shortest + 1)), table["period"][rows].to_pylist()
        for method, cycle in filters.two_sided_cycles(values, *band).items():
            length = step * filters.cycle_length(cycle, *band)
            found.append(key | {"method": method, "periods": periods, "cycles": cycle, "length": length})
    return typed(found, _CYCLES)
