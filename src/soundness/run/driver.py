"""Runs `dbt build` with a line of progress in place of dbt's log."""

import logging
import os
import sys
from typing import Any

import duckdb
from rich.console import Console
from rich.progress import BarColumn, MofNCompleteColumn, Progress, TextColumn, TimeElapsedColumn

from soundness.folders import Folders, claim
from soundness.intake.folder import answer_queries
from soundness.machine import duckdb_config
from soundness.outcomes import Outcome, Stop, explain
from soundness.project import project_folder
from soundness.run.head_start import head_start, is_worth_it
from soundness.run.sending import destination
from soundness.run.settings import checked_settings
from soundness.run.unchanged import publish_again


def build(folders: Folders, vars_yaml: str | None, select: str | None, full_refresh: bool) -> dict[str, Any]:
    """The run's record, published or not. Raises Stop if the run could not start."""
    settings = checked_settings(vars_yaml)
    try:
        duckdb.connect(config={**duckdb_config()}).close()
    except duckdb.Error as error:
        raise Stop(Outcome.BAD_SETTINGS, f"Write the memory limit as, say, 4GB. {error}") from error
    destination()
    claim(folders)
    answers = answer_queries(folders.data, folders.answers)
    if not select and not full_refresh and (record := publish_again(folders, settings, answers)):
        return record
    project = str(project_folder())
    os.environ.update(SOUNDNESS_DATA=str(folders.data), SOUNDNESS_OUT=str(folders.out), DO_NOT_TRACK="1")
    arguments = ["build", "--project-dir", project, "--profiles-dir", project, "--target", "local"]
    arguments += ["--target-path", str(folders.work / "target"), "--log-path", str(folders.work / "logs")]
    arguments += ["--log-level", "none", "--log-level-file", "info", "--no-write-json"]
    # Unit tests check the code on made-up rows, not the data. `dbt build` runs them.
    arguments += ["--exclude-resource-type", "unit_test"]
    arguments += ["--vars", vars_yaml] if vars_yaml else []
    arguments += ["--select", select] if select else []
    arguments += ["--full-refresh"] * full_refresh

    # On a full disk, dbt's log would print a traceback for every line that it cannot write.
    logging.raiseExceptions = False
    # A second process would run the queries a second time.
    with (
        head_start(settings["max_set_aside_share"], not answers and is_worth_it(folders.data)),
        _Progress() as progress,
    ):
        from dbt.cli.main import dbtRunner

        from soundness.run.lifecycle import Run

        Run.answers_in_hand = answers
        result = dbtRunner(callbacks=[progress.show]).invoke(arguments)
    if Run.last_record and "outcome" in Run.last_record.fields:
        return Run.last_record.fields
    if isinstance(result.exception, KeyboardInterrupt):
        raise Stop(Outcome.INTERRUPTED, "The build was interrupted.")
    errors = (
        [str(result.exception)]
        if result.exception
        else [item.message for item in result.result or [] if item.status == "error"]
    )
    if not errors:
        raise Stop(Outcome.NOTHING_TO_PUBLISH, f"No model matches the selection {select}.")
    raise explain("\n".join(errors))


class _Progress(Progress):
    """A bar on a terminal; elsewhere, a line for every fifth of the work."""

    def __init__(self) -> None:
        columns = BarColumn(), MofNCompleteColumn(), TimeElapsedColumn(), TextColumn("{task.description}")
        super().__init__(*columns, console=Console(stderr=True), transient=True, disable=not sys.stderr.isatty())
        self._task = self.add_task("reading the project and the inputs", total=None)

    def show(self, event: Any) -> None:
        if event.info.name == "LogStartLine" and event.data.total and event.data.index:
            index, total, name = event.data.index, event.data.total, event.data.node_info.node_name
            self.update(self._task, completed=index, total=total, description="publishing" if index == total else name)
            if self.disable and (index == 1 or 5 * index // total != 5 * (index - 1) // total):
                print(f"Building: step {index} of {total}", file=sys.stderr, flush=True)
