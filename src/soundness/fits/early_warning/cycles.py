"""One-sided trends for the gaps, and two-sided cycles for description."""

from collections.abc import Iterator

import numpy as np
import pyarrow as pa

from soundness.fits.tables import (
    DATES,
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

_SHORTEST_SERIES = 24
_CYCLES = columns(TEXT, "country measure method problem") | {"length": NUMBER, "periods": DATES, "cycles": NUMBERS}


def _each_series(table: pa.Table) -> Iterator[tuple[slice, Ints, Floats]]:
    quarter, value = table["quarter_number"].to_numpy(), table["value"].to_numpy()
    for rows in runs(table["country"].to_numpy(), table["measure"].to_numpy()):
        yield rows, quarter[rows] - quarter[rows.start], value[rows]


def trends(series: Relation, settings: Relation) -> pa.Table:
    table, chosen = series.order("country, measure, period").to_arrow_table(), settings_of(settings)
    trend = np.empty(len(table))
    for rows, quarters, values in _each_series(table):
        by_date = np.full(quarters[-1] + 1, np.nan)
        by_date[quarters] = values
        trend[rows] = filters.one_sided_hp_trend(by_date, chosen["smoothing"])[quarters]
    return table.append_column("trend", pa.array(trend, from_pandas=True))


def cycles(series: Relation, settings: Relation) -> pa.Table:
    table, chosen = series.order("country, measure, period").to_arrow_table(), settings_of(settings)
    found: list[Row] = []
    for rows, quarters, values in _each_series(table):
        key = {name: table[name][rows.start].as_py() for name in ("country", "measure")}
        unbroken = max(runs(quarters - np.arange(len(quarters))), key=lambda run: run.stop - run.start)
        if len(values[unbroken]) < _SHORTEST_SERIES:
            found.append(key | {"problem": f"A cycle needs {_SHORTEST_SERIES} unbroken quarters"})
            continue
        periods = table["period"][rows][unbroken].to_pylist()
        band = max(chosen["shortest"], 2), max(chosen["longest"], 3)
        found += [
            key | {"method": name, "periods": periods, "cycles": cycle, "length": filters.cycle_length(cycle, *band)}
            for name, cycle in filters.two_sided_cycles(values[unbroken], *band).items()
        ]
    return typed(found, _CYCLES)
