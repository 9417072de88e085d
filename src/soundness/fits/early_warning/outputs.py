"""The tables that the warning models give for one target, and their columns."""

import numpy as np
import pandas as pd
import pyarrow as pa

from soundness.fits.early_warning.judging import COMPARISON, FIGURES
from soundness.fits.early_warning.panels import Panel
from soundness.fits.tables import (
    COUNT,
    DATE,
    FLAG,
    INTEGER,
    INTEGERS,
    NUMBER,
    NUMBERS,
    TEXT,
    Columns,
    Row,
    columns,
    typed,
)
from soundness.stats.arrays import Flags

_WHERE = {"country": TEXT, "period": DATE}
_TABLES: dict[str, Columns] = {
    "notes": {"message": TEXT},
    "singles": {"indicator": TEXT, "sample": TEXT, **FIGURES},
    "best": {"model": TEXT, "rank": INTEGER, "sample": TEXT, **FIGURES},
    "performance": {**columns(TEXT, "model indicators sample"), "order": INTEGERS, **FIGURES, **COMPARISON},
    "years": {"model": TEXT, "year": INTEGER, "training_episodes": COUNT, **FIGURES},
    "signals": {
        **{"model": TEXT, **_WHERE},
        **columns(NUMBER, "signal threshold estimate backtest_signal backtest_threshold coverage"),
        **columns(FLAG, "has_essential is_trained_on"),
    },
    "contributions": {**columns(TEXT, "model indicator"), **_WHERE, **columns(NUMBER, "z_score weight contribution")},
    "parameters": {
        **columns(TEXT, "model parameter"),
        **columns(INTEGER, "regime lag"),
        **{"series": TEXT, "other_series": TEXT, "value": NUMBER},
    },
    "regimes": {
        **{"regime": INTEGER, "name": TEXT, "transitions": NUMBERS, "observations": COUNT, "steps": INTEGER},
        **columns(NUMBER, "duration share objective risk"),
        **{"is_converged": FLAG, "step": INTEGER},
    },
    "probabilities": {"regime": INTEGER, **_WHERE, **columns(NUMBER, "filtered smoothed")},
    "forecasts": {
        **_WHERE,
        **columns(INTEGER, "quarters_ahead regime"),
        **columns(NUMBER, "probability entry stability_index"),
    },
}


class Outputs:
    def __init__(self, panel: Panel) -> None:
        self.panel = panel
        self._rows: dict[str, list[Row]] = {name: [] for name in _TABLES}
        self._tables: dict[str, list[pa.Table]] = {name: [] for name in _TABLES}

    def add(self, table: str, **fields: object) -> None:
        self._rows[table].append(fields)

    def by_period(self, table: str, rows: Flags, **fields: object) -> None:
        """Adds those of the rows that are a period of their country. A field is one value, or one for each row."""
        frame = self.panel.rows[["country", "period"]].assign(**fields)[rows & self.panel.rows.period.notna()]
        self._tables[table].append(
            pa.table({name: _column(frame, name, kind) for name, kind in _TABLES[table].items()})
        )

    def cell(self, table: str) -> pa.StructArray:
        whole = pa.concat_tables([typed(self._rows[table], _TABLES[table]), *self._tables[table]])
        return pa.StructArray.from_arrays([column.combine_chunks() for column in whole.columns], whole.column_names)


def _column(frame: pd.DataFrame, name: str, kind: pa.DataType) -> pa.Array:
    return pa.array(frame[name], from_pandas=True).cast(kind) if name in frame else pa.nulls(len(frame), kind)


def one_row_each(targets: list[Outputs]) -> pa.Table:
    """Each table is nested in a cell of its target's row."""
    result = {"target": pa.array([outputs.panel.target for outputs in targets], TEXT)}
    for name, fields in _TABLES.items():
        cells = [pa.array([], pa.struct(fields)), *(outputs.cell(name) for outputs in targets)]
        offsets = pa.array(np.cumsum([len(cell) for cell in cells]), INTEGER)
        result[name] = pa.ListArray.from_arrays(offsets, pa.concat_arrays(cells))
    return pa.table(result)
