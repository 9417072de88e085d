"""Queries on a published warehouse, which after a partial build may lack some tables."""

from typing import Any

import duckdb

Row = dict[str, Any]


class Marts:
    def __init__(self, db: duckdb.DuckDBPyConnection) -> None:
        self._db = db

    def rows(self, query: str, *parameters: object) -> list[Row]:
        """No rows where the query needs a table that has not been published."""
        try:
            result = self._db.execute(query, list(parameters))
        except duckdb.CatalogException as error:
            if "Table with name" in str(error):
                return []
            raise
        names = [column[0] for column in result.description]
        assert len(set(names)) == len(names), f"one column would hide another in {query}"
        return [dict(zip(names, row, strict=True)) for row in result.fetchall()]
