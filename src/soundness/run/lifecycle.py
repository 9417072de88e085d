"""One run, from dbt's on-run-start hook to its on-run-end hook."""

import json
import secrets
from contextlib import suppress
from datetime import UTC, datetime
from functools import cached_property
from pathlib import Path
from typing import Any

import duckdb
import pyarrow.parquet as pq

from soundness import __version__
from soundness.intake.folder import input_hashes, literal_path
from soundness.intake.issues import refusal
from soundness.intake.methodology import Methodology, read_methodology
from soundness.project import code_fingerprint, digest
from soundness.report.page import write_report
from soundness.run import files, history, summary
from soundness.run.folders import Folders
from soundness.run.graph import LEDGER, Graph
from soundness.run.outcomes import Outcome, Stop, explain
from soundness.run.publishing import Publication, attached
from soundness.run.settings import checked_settings


def _now() -> str:
    return datetime.now(UTC).replace(tzinfo=None).isoformat(timespec="microseconds")


class Run:
    last: "Run | None" = None  # for the command line, which runs dbt in its own process

    def __init__(self, folders: Folders, db: duckdb.DuckDBPyConnection) -> None:
        self.folders, self.db = folders, db
        self.record: dict[str, Any] = {}
        self._is_build = False
        self._marker = folders.out / ".running.json"

    def start(self, request: dict[str, Any]) -> dict[str, Any]:
        Run.last = self
        files.finish_moves(self.folders)
        self._is_build = request["command"] in ("build", "retry")
        run_id = f"{datetime.now(UTC):%Y%m%dT%H%M%SZ}-{secrets.token_hex(3)}"
        self.record = {
            "run_id": run_id,
            "started_at": _now(),
            "version": __version__,
            "data": str(self.folders.data),
            "out": str(self.folders.out),
        }
        self.record["settings"] = checked_settings(request["vars"])
        if self._is_build:
            self.record["inputs"] = input_hashes(self.folders.data)
            self._record_killed_run()
            self._marker.write_text(json.dumps(self.record))
        self.db.execute(LEDGER)
        self.db.execute("delete from run.ledger where name = '(package)'")
        self.db.execute("insert into run.ledger values ('(package)', '', ?, true)", [code_fingerprint("fits", "stats")])
        return {}

    def _record_killed_run(self) -> None:
        with suppress(FileNotFoundError, json.JSONDecodeError):
            killed = json.loads(self._marker.read_text())
            self._commit_unpublished(killed | {"outcome": "interrupted"}, is_latest=False)

    @cached_property
    def _methodology(self) -> Methodology:
        return read_methodology(self.folders.data)

    def seed(self, name: str) -> dict[str, str]:
        if message := refusal(self._methodology.issues):
            raise Stop(Outcome.BAD_INPUT, message)
        table, path = self._methodology.table(name), self.folders.work / "seed.parquet"
        pq.write_table(table, path)
        return {"path": literal_path(path), "hash": digest(self._methodology.seeds[name], str(table.schema))}

    def finish(self, request: dict[str, Any]) -> dict[str, str | None]:
        if "settings" not in self.record:
            return {"summary": None}
        graph = Graph(request["nodes"], request["outcomes"])
        self.record |= graph.timings()
        failure = graph.failure()
        try:
            if not request["is_rehearsal"]:
                graph.record_tests(self.db)
            if not self._is_build:
                return {"summary": None}
            if request["is_rehearsal"]:
                failure = failure or Stop(Outcome.NOTHING_TO_PUBLISH, "A build on part of the rows is never published.")
            if not failure:
                self._publish(graph)
        except Stop as stop:
            failure = failure or stop
        except (OSError, duckdb.Error) as error:
            failure = failure or explain(str(error))
        if failure:
            self._give_up(failure)
        self._marker.unlink(missing_ok=True)
        text = summary.as_text(self.record)
        if failure and not graph.failure():
            raise Stop(failure.outcome, text)
        return {"summary": text}

    def _publish(self, graph: Graph) -> None:
        marts = graph.publishable(self.db)
        is_partial = len(marts) < sum(node["kind"] == "mart" for node in graph.nodes.values())
        draft, run_id = files.new_draft(self.folders), self.record["run_id"]
        publication = Publication(self.folders, draft, run_id, is_partial)
        with attached(self.db, publication.path, "published"), history.drafted(self.db, self.folders, draft):
            publication.add_marts(self.db, marts)
            counts = dict(
                self.db.sql("select table_name, row_count from published.published_tables order by 1").fetchall()
            )
            record = self.record | {"finished_at": _now(), "outcome": "published", "exit_code": 0, "counts": counts}
            history.record_versions(self.db, run_id, record["finished_at"])
            history.record_run(self.db, record)
            publication.add_run_tables(self.db)
            publication.write_parquet(self.db)
            with self.db.cursor() as published:
                published.execute("use published")
                record |= summary.of_warehouse(published, record)
                started = datetime.now(UTC)
                write_report(published, record, draft / "report.html")
                record["seconds_by_kind"]["report"] = round((datetime.now(UTC) - started).total_seconds(), 2)
        publication.seal()
        self._commit(draft, record)
        self.record = record

    def _give_up(self, stop: Stop) -> None:
        self.record |= {"finished_at": _now(), **stop.as_record()}
        if (self.folders.out / ".publishing").exists():
            self.record["message"] += " The new result is complete, and the next build will move it into place."
            return
        # On a full disk even this may fail. The message still reaches the user.
        with suppress(OSError, duckdb.Error, Stop):
            self._commit_unpublished(self.record, is_latest=True)
        files.discard_draft(self.folders)

    def _commit_unpublished(self, record: dict[str, Any], is_latest: bool) -> None:
        draft = files.new_draft(self.folders)
        with duckdb.connect() as db, history.drafted(db, self.folders, draft):
            history.record_run(db, record)
        self._commit(draft, record if is_latest else None)

    def _commit(self, draft: Path, record: dict[str, Any] | None) -> None:
        if record:
            (draft / "last_run.json").write_text(json.dumps(record, indent=2, default=str) + "\n", "utf-8")
        files.commit(draft, self.folders)
