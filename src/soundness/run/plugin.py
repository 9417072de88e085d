"""The dbt-duckdb plugin through which macros/run_hooks.sql reaches Python."""

import json
from pathlib import Path
from typing import Any

import duckdb
from dbt.adapters.duckdb.plugins import BasePlugin
from dbt_common.exceptions import DbtRuntimeError

from soundness.folders import Folders, claim
from soundness.machine import duckdb_config
from soundness.outcomes import Stop, explain
from soundness.run.lifecycle import Run


class Plugin(BasePlugin):
    def update_connection_config(self, creds: Any, config: dict[str, Any]) -> None:
        try:
            claim(Folders.from_environment())
            config.update(duckdb_config())
        except Stop as stop:
            raise DbtRuntimeError(str(stop)) from None
        _discard_if_damaged(Path(creds.path), config)

    def configure_connection(self, conn: duckdb.DuckDBPyConnection) -> None:
        run = Run(Folders.from_environment(), conn.cursor())
        functions: dict[str, Any] = {"open": run.open, "start": run.start, "seed": run.seed, "finish": run.finish}

        def soundness(function: str, argument: str) -> str:
            try:
                return json.dumps(functions[function](json.loads(argument)))
            except Stop as stop:
                return json.dumps({"error": str(stop)})
            except (OSError, duckdb.Error) as error:
                return json.dumps({"error": str(explain(str(error)))})

        conn.create_function("soundness", soundness, side_effects=True)


def _discard_if_damaged(database: Path, config: dict[str, Any]) -> None:
    """The working database holds nothing that a build cannot make again."""
    log = database.with_name(database.name + ".wal")
    if not database.exists():
        log.unlink(missing_ok=True)
        return
    try:
        duckdb.connect(database, config=config).close()
    except duckdb.Error as error:
        if "lock" in str(error).lower().split():
            raise DbtRuntimeError(
                f"Another program has {database} open. Close it, and read soundness.duckdb."
            ) from None
        database.unlink()
        log.unlink(missing_ok=True)
