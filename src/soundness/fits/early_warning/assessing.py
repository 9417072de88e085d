"""Assesses many warning models: on all cores or a Dask cluster, remembering each result as it comes."""

import hashlib
import json
import sqlite3
import sys
import time
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

import joblib
from threadpoolctl import threadpool_limits

from soundness.project import code_fingerprint, digest
from soundness.stats.warning_models import Assessment, Spec, Training, assess_all

_PROGRESS_SECONDS = 10
_TASK_SECONDS = 0.5
_THREAD_SECONDS = 0.05
_HANDFUL = 6


class AssessmentStore:
    """Results by all they depend on, so that an interrupted search resumes and an unchanged fit is not redone."""

    def __init__(self, path: Path) -> None:
        self._used: set[str] = set()
        try:
            self._open(path)
        except sqlite3.DatabaseError:
            path.unlink()
            self._open(path)

    def _open(self, path: Path) -> None:
        self._db = sqlite3.connect(path)
        self._db.execute("pragma synchronous = off")
        self._db.execute("create table if not exists assessments (key text primary key, result text)")
        self._known = dict(self._db.execute("select key, result from assessments"))

    def get(self, key: str) -> Assessment | None:
        self._used.add(key)
        if key not in self._known:
            return None
        return Assessment._make(
            tuple(part) if isinstance(part, list) else part for part in json.loads(self._known[key])
        )

    def put(self, results: dict[str, Assessment]) -> None:
        rows = {key: json.dumps(result) for key, result in results.items()}
        with self._db:
            self._db.executemany("insert or replace into assessments values (?, ?)", rows.items())
        self._known |= rows

    def close(self) -> None:
        """Forgets what this search did not ask for."""
        with self._db:
            self._db.executemany(
                "delete from assessments where key = ?", [(key,) for key in self._known.keys() - self._used]
            )
        self._db.close()


@dataclass
class Search:
    store: AssessmentStore
    jobs: int | None = None  # all cores
    scheduler: str | None = None
    seconds_worth_sharing: float = 8.0  # starting workers takes a few seconds

    def run(self, training: Training, specs: list[Spec]) -> dict[Spec, Assessment]:
        """The specs should be alike in cost: the first few are timed to size the tasks."""
        series = [hashlib.sha256(column.tobytes()).hexdigest() for column in training.values.T]
        shared = digest(
            training.stage.tobytes(),
            training.fold.tobytes(),
            training.cluster.tobytes(),
            (training.lag_shrinkage, training.seed, training.step, training.is_tied),
            code_fingerprint("stats"),
        )
        keys = {
            spec: digest(
                shared, spec.order, [series[at] for at in training.reference], [series[at] for at in spec.columns]
            )
            for spec in specs
        }
        results = {spec: found for spec, key in keys.items() if (found := self.store.get(key))}
        shown = time.monotonic()
        for task, assessments in self._assess(training, [spec for spec in specs if spec not in results]):
            results |= zip(task, assessments, strict=True)
            self.store.put({keys[spec]: results[spec] for spec in task})
            if time.monotonic() - shown > _PROGRESS_SECONDS:
                shown = time.monotonic()
                print(f"Model search: {len(results):,} of {len(specs):,} fitted", file=sys.stderr, flush=True)
        return {spec: results[spec] for spec in specs}

    def _assess(self, training: Training, specs: list[Spec]) -> Iterator[tuple[list[Spec], list[Assessment]]]:
        # The first also compiles the kernels, once, for the workers to find in the cache.
        # A handful is not worth timing.
        timed = 0 if len(specs) <= _HANDFUL and not self.scheduler else 2
        seconds = _TASK_SECONDS
        for spec in specs[:timed]:
            started = time.monotonic()
            found = assess_all(training, [spec])
            seconds = time.monotonic() - started
            yield [spec], found
        size = int(min(max(_TASK_SECONDS / max(seconds, 1e-3), 1), 50))
        tasks = [specs[at : at + size] for at in range(timed, len(specs), size)]
        if self.scheduler and tasks:
            yield from _on_dask(self.scheduler, training, tasks)
        elif tasks:
            # A short search cannot pay for processes, but long fits are mostly kernels, which threads can share.
            is_long = seconds * len(specs[timed:]) >= self.seconds_worth_sharing
            jobs = (self.jobs or -1) if is_long or seconds >= _THREAD_SECONDS else 1
            backend = "loky" if is_long else "threading"
            parallel = joblib.Parallel(jobs, backend, return_as="generator", batch_size=1, max_nbytes=None)
            with threadpool_limits(1):
                results = parallel(joblib.delayed(assess_all)(training, task) for task in tasks)
                yield from zip(tasks, results, strict=True)


def _on_dask(
    address: str, training: Training, tasks: list[list[Spec]]
) -> Iterator[tuple[list[Spec], list[Assessment]]]:
    try:
        from distributed import Client, as_completed
    except ImportError:
        raise RuntimeError("A scheduler needs the dask extra of soundness. Install it, or build without one.") from None
    try:
        client = Client(address, timeout=15, set_as_default=False)
    except OSError:
        raise RuntimeError(f"No Dask scheduler answers at {address}. Start one, or build without it.") from None
    with client:
        client.wait_for_workers(1, timeout=60)
        # Each task carries its data. Data scattered once would be lost with the worker that held it.
        futures = {client.submit(assess_all, training, task, pure=False, retries=2): task for task in tasks}
        for future in as_completed(futures, loop=client.loop):
            yield futures[future], future.result()
