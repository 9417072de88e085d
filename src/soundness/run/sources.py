"""Takes in the data folder and points dbt's sources at the result."""

import duckdb

from soundness.folders import Folders
from soundness.intake.folder import take_in
from soundness.intake.issues import refusal
from soundness.intake.queries import Answers
from soundness.machine import duckdb_config
from soundness.outcomes import Outcome, Stop
from soundness.project import digest
from soundness.run.graph import OUR_SOURCES
from soundness.run.head_start import wait_for_head_start
from soundness.sql_text import literal, literal_path


def fill_sources(
    db: duckdb.DuckDBPyConnection, folders: Folders, max_set_aside_share: float, answers: Answers
) -> dict[str, str]:
    """Returns a digest of each source's content."""
    wait_for_head_start()
    result = take_in(folders.data, folders.intake, max_set_aside_share, duckdb_config(), answers=answers)
    if message := refusal(result.issues):
        raise Stop(Outcome.BAD_INPUT, message)
    db.execute("create schema if not exists inputs")
    for name, paths in result.tables.items():
        listed = ", ".join(literal(literal_path(path)) for path in paths)
        db.execute(f"create or replace view inputs.{name} as from read_parquet([{listed}], hive_partitioning = false)")
    return {OUR_SOURCES + name: digest([path.parent.name for path in paths]) for name, paths in result.tables.items()}
