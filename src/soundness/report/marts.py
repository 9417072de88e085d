"""Queries on a published warehouse, which after a partial build may lack some tables."""

from typing import Any

import duckdb

Row = dict[str, Any]


class Marts:
    """A query that needs a table that has not been published gives nothing."""

    def __init__(self, db: duckdb.DuckDBPyConnection) -> None:
        self._db = db

    def rows(self, query: str, *parameters: object) -> list[Row]:
        names, rows = self._run(query, parameters)
        return [dict(zip(names, row, strict=True)) for row in rows]

    def columns(self, query: str) -> dict[str, list[Any]]:
        names, rows = self._run(query, ())
        return dict(zip(names, map(list, zip(*rows, strict=True)), strict=False))

    def _run(self, query: str, parameters: tuple[object, ...]) -> tuple[list[str], list[tuple[Any, ...]]]:
        try:
            result = self._db.execute(query, list(parameters))
        except duckdb.CatalogException as error:
            if "Table with name" in str(error):
                return [], []
            raise
        names = [column[0] for column in result.description]
        assert len(set(names)) == len(names), f"one column would hide another in {query}"
        return names, result.fetchall()
