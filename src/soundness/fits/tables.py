"""Tables to and from Python models. A fit declares its columns once, and nests the outputs of one model in its row."""

import math
from collections.abc import Iterable
from typing import Any

import duckdb
import numpy as np
import pyarrow as pa

Relation = duckdb.DuckDBPyRelation
Row = dict[str, Any]
Columns = dict[str, pa.DataType]

TEXT, NUMBER, INTEGER, COUNT, FLAG, DATE = pa.string(), pa.float64(), pa.int32(), pa.int64(), pa.bool_(), pa.date32()
TEXTS, NUMBERS, INTEGERS, DATES = map(pa.list_, (TEXT, NUMBER, INTEGER, DATE))


def columns(kind: pa.DataType, names: str) -> Columns:
    return dict.fromkeys(names.split(), kind)


def nested(fields: Columns) -> pa.DataType:
    """A table in a cell. SQL opens it with unnest(cell, max_depth := 2)."""
    return pa.list_(pa.struct(fields))


def typed(rows: Iterable[Row], fields: Columns) -> pa.Table:
    """What a row lacks is null, and so are NaN and infinity. A field that was not declared is an error."""
    return pa.Table.from_pylist([_plain(row, pa.struct(fields)) for row in rows], pa.schema(fields))


def _plain(value: Any, kind: pa.DataType) -> Any:
    if isinstance(value, np.ndarray | np.generic):
        value = value.tolist()
    if isinstance(value, dict):
        return {name: _plain(item, kind[name].type) for name, item in value.items()}
    if isinstance(value, list | tuple):
        inner = kind.value_type
        return [_plain(item, inner) for item in value]
    return None if isinstance(value, float) and not math.isfinite(value) else value


def rows_of(relation: Relation) -> list[Row]:
    return list(relation.to_arrow_table().to_pylist())


def settings_of(relation: Relation) -> Row:
    """Empty under `dbt build --empty`, where there is nothing to fit either."""
    return next(iter(rows_of(relation)), {})


def where(relation: Relation, column: str, value: str) -> Relation:
    """The value may come from a user's file, so it never becomes SQL."""
    return relation.filter(duckdb.ColumnExpression(column) == duckdb.ConstantExpression(value))
