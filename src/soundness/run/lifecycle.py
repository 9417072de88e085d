"""One dbt invocation, from its on-run-start hook to its on-run-end hook."""

import os
import shutil
import time
from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial
from pathlib import Path
from typing import Any

import duckdb
import pyarrow.parquet as pq

from soundness.folders import Folders
from soundness.intake.folder import answer_queries, input_hashes
from soundness.intake.issues import refusal
from soundness.intake.methodology.seeds import read_methodology
from soundness.intake.queries import Answers
from soundness.outcomes import Outcome, Stop, explain
from soundness.project import project_files, project_folder
from soundness.publish import files
from soundness.run import sending, summary, unchanged
from soundness.run.definitions import definitions
from soundness.run.graph import Graph, Results
from soundness.run.ledger import Ledger
from soundness.run.record import Record
from soundness.run.settings import checked_settings, default_settings
from soundness.run.sources import fill_sources
from soundness.sql_text import literal_path


class Run:
    # To and from the command line, which runs dbt in its own process.
    answers_in_hand: Answers | None = None
    last_record: Record | None = None

    def __init__(self, folders: Folders, db: duckdb.DuckDBPyConnection) -> None:
        self.folders, self.db = folders, db

    def open(self, request: dict[str, str]) -> dict[str, Any]:
        """The seeds and expectations are those of the project that dbt is running, wherever the package is."""
        self._root = Path(request["root"]).resolve()
        os.environ["SOUNDNESS_PROJECT"] = str(Path(request["project"]).resolve())
        return {"settings": list(default_settings())}

    def start(self, request: dict[str, Any]) -> dict[str, Any]:
        files.finish_moves(self.folders)
        settings = checked_settings(request["vars"], self._root)
        self._command, self._is_rehearsal = request["command"], request["is_rehearsal"]
        self._is_build = self._command in ("build", "retry") and not self._is_rehearsal
        self._graph, self._selected = Graph(request["nodes"]), request["selected"]
        if self._is_build:
            sending.destination()
        needs_sources = self._command not in ("seed", "test")
        answers = self._answers() if needs_sources else {}
        self._record = Run.last_record = Record(self.folders, settings)
        with self._recording_failure():
            if self._is_build:
                self._record.begin(input_hashes(self.folders.data, answers))
                origin = unchanged.origin(self.folders, self._record.fields["inputs"], settings)
                self._origin = None if unchanged.was_edited_since(request["started_at"]) else origin
            if request["is_full_refresh"]:
                shutil.rmtree(self.folders.fits, ignore_errors=True)
            self._methodology = read_methodology(self.folders.data)
            if message := refusal(self._methodology.issues):
                raise Stop(Outcome.BAD_INPUT, message)
            started, share = time.monotonic(), settings["max_set_aside_share"]
            sources = fill_sources(self.db, self.folders, share, answers) if needs_sources else {}
            self._intake_seconds = round(time.monotonic() - started, 2)
            code = [path for folder in sorted({self._root, project_folder()}) for path in project_files(folder)]
            defined = definitions(self._graph, settings, self._methodology, code, self._root)
            self._ledger = Ledger(self.db, self._graph, defined, self._record.fields["run_id"])
            self._ledger.begin(self._selected, sources)
        return {}

    def _answers(self) -> Answers:
        """Each query runs once in a run, so the rows that are recorded are those that are built from."""
        answers, Run.answers_in_hand = Run.answers_in_hand, None
        return answer_queries(self.folders.data, self.folders.answers) if answers is None else answers

    def seed(self, name: str) -> dict[str, str | None]:
        """Where the seed's rows are, if methodology/ changes them."""
        if name not in self._methodology.changed:
            return {"path": None}
        path = self.folders.work / "methodology" / f"{name}.parquet"
        path.parent.mkdir(exist_ok=True)
        pq.write_table(self._methodology.table(name), path)
        return {"path": literal_path(path)}

    def finish(self, outcomes: dict[str, dict[str, Any]]) -> dict[str, str | None]:
        results, nodes = Results(outcomes), self._graph.nodes
        if self._is_rehearsal:
            return {"summary": "A build on part of the rows is never published."}
        self._record.fields |= results.timings()
        self._record.fields["seconds_by_kind"]["intake"] = self._intake_seconds
        failure = results.failure()
        if (
            self._command == "build"
            and not failure
            and not any(nodes[id].is_mart for id in results.passed & nodes.keys())
        ):
            failure = Stop(Outcome.NOTHING_TO_PUBLISH, "The selection holds no mart, so there is nothing to publish.")
        with self._recording_failure(failure):
            self._ledger.record(results.passed)
            if not self._is_build:
                return {"summary": None}
            if failure:
                self._record.give_up(failure)
            else:
                self._publish(results.passed)
        fields = self._record.fields
        if fields["exit_code"] == Outcome.NOT_SENT:
            raise Stop(Outcome.NOT_SENT, f"The result is in {self.folders.out}. {fields['postgres']['message']}")
        return {"summary": summary.as_text(fields)}

    def _publish(self, passed: set[str]) -> None:
        nodes = self._graph.nodes
        is_whole = all(id in passed for id, node in nodes.items() if node.is_built)
        is_repeatable = is_whole and self._root == project_folder() and all(map(self._graph.is_repeatable, nodes))
        choose = partial(self._ledger.publishable, passed)
        self._record.publish(self.db, choose, not is_whole, self._origin if is_repeatable else None)

    @contextmanager
    def _recording_failure(self, earlier: Stop | None = None) -> Iterator[None]:
        """dbt ends at once when a hook raises, so the outcome is recorded first."""
        try:
            yield
        except (Stop, OSError, MemoryError, duckdb.Error) as error:
            stop = earlier or (error if isinstance(error, Stop) else explain(f"{type(error).__name__}: {error}"))
            if not self._is_build:
                raise stop from None
            self._record.give_up(stop)
            raise Stop(stop.outcome, summary.as_text(self._record.fields)) from None
