"""Publishing to PostgreSQL, against a bare ADBC ingest of the same tables into the same server."""

import json
import os
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path

import duckdb

from benchmarks.builds import US_SETTINGS, first_build
from benchmarks.measuring import NO_REAL_DATA, real_data, run_build, timed, watching_memory
from soundness.folders import Folders
from soundness.project import PROJECT
from soundness.run.sending import send_again
from tests.servers import Database, Postgres, programs

_FORGET_THE_LAST_PERIOD = """
update soundness._sent set note = jsonb_set(
    note::jsonb || '{"content_hash": null}',
    array['parts', (select coalesce(max(part), '') from json_object_keys(note::json -> 'parts') as part), '0'],
    '"other"'
)
"""


def postgres(scratch: Path) -> Iterator[str]:
    if not programs():
        yield "skipped: PostgreSQL's server is not installed"
        return
    run_build(PROJECT / "examples", scratch / "publishing")
    yield from (f"the example, {line}" for line in compare(scratch / "publishing"))
    if data := real_data("us_banks"):
        first_build(data, scratch / "us_banks", **US_SETTINGS)
    yield from (f"us_banks, {line}" for line in (compare(scratch / "us_banks") if data else [NO_REAL_DATA]))


def compare(out: Path) -> Iterator[str]:
    counts = json.loads((out / "last_run.json").read_text("utf-8"))["counts"]
    yield f"{sum(counts.values()):,} rows in {len(counts)} marts"
    with Postgres(is_durable=True) as server:
        bare, gigabytes = _measured("ingest", out, server.new_database())
        yield f"bare ADBC ingest, without keys: {bare:.1f} s, {gigabytes:.2f} GB"
        database = server.new_database()
        for night, preparation in {
            "first publication": "select",
            "nothing changed": "select",
            "the last period of every table revised": _FORGET_THE_LAST_PERIOD,
            "every row replaced": "delete from soundness._sent",
        }.items():
            database.run(preparation)
            seconds, gigabytes = _measured("publish", out, database)
            yield f"{night}: {seconds:.1f} s, {seconds / bare:.2f} times the bare ingest, {gigabytes:.2f} GB"


def _measured(work: str, out: Path, database: Database) -> tuple[float, float]:
    """In a process of its own, for its memory. Python's start is not timed."""
    database.run("checkpoint")
    with watching_memory() as peak:
        seconds = subprocess.check_output(
            [sys.executable, "-m", __name__, work, out], env=os.environ | {"SOUNDNESS_PUBLISH_TO": database.url}
        )
    return float(seconds), peak.total


def _ingest(folders: Folders) -> None:
    from adbc_driver_postgresql import dbapi

    with (
        duckdb.connect(folders.warehouse, read_only=True) as db,
        dbapi.connect(os.environ["SOUNDNESS_PUBLISH_TO"]) as connection,
        connection.cursor() as cursor,
    ):
        for (name,) in db.sql("show tables").fetchall():
            cursor.adbc_ingest(name, db.table(name).to_arrow_reader(20_000))
        connection.commit()


def _publish(folders: Folders) -> None:
    if (fields := send_again(folders))["exit_code"]:
        sys.exit(fields["postgres"]["message"])


if __name__ == "__main__":
    folders = Folders(Path(), Path(sys.argv[2]))
    print(timed(lambda: {"ingest": _ingest, "publish": _publish}[sys.argv[1]](folders))[0])
