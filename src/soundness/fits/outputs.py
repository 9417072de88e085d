"""Tables to and from Python models."""

import json
import math
from typing import Any

import duckdb
import numpy as np
import pyarrow as pa

Relation = duckdb.DuckDBPyRelation
Row = dict[str, Any]


def rows_of(relation: Relation) -> list[Row]:
    return list(relation.to_arrow_table().to_pylist())


def where(relation: Relation, column: str, value: str) -> Relation:
    """The value may come from a user's file, so it never becomes SQL."""
    return relation.filter(duckdb.ColumnExpression(column) == duckdb.ConstantExpression(value))


class Outputs:
    """Several small tables in one, as JSON rows. macros/fit_output.sql takes them apart again."""

    def __init__(self) -> None:
        self._rows: list[tuple[str, str]] = []

    def add(self, output: str, **fields: Any) -> None:
        self._rows.append((output, json.dumps({name: _plain(value) for name, value in fields.items()}, default=str)))

    def note(self, subject: str, message: str) -> None:
        self.add("notes", subject=subject, message=message)

    def table(self) -> pa.Table:
        schema = pa.schema([("output", pa.string()), ("fields", pa.string())])
        return pa.Table.from_pylist([dict(zip(schema.names, row, strict=True)) for row in self._rows], schema)


def output_of(relation: Relation, output: str) -> list[Row]:
    return [json.loads(fields) for name, fields in relation.order("all").fetchall() if name == output]


def _plain(value: Any) -> Any:
    """NaN and infinity become null."""
    if isinstance(value, np.ndarray | np.generic):
        value = value.tolist()
    if isinstance(value, list | tuple):
        return [_plain(item) for item in value]
    return None if isinstance(value, float) and not math.isfinite(value) else value
