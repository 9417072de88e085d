"""Takes in the data folder in a second process while dbt reads the project.

It only fills intake's store. The run's own intake then finds everything there, or does the work itself and
reports what is wrong, so no outcome depends on this process.
"""

import os
import subprocess
import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress

from soundness.folders import Folders
from soundness.machine import collect_garbage_rarely, duckdb_config, threads

_running: list[subprocess.Popen[bytes]] = []


@contextmanager
def head_start(max_set_aside_share: float, has_queries: bool) -> Iterator[None]:
    # A second process would run the queries a second time.
    if (threads() or os.cpu_count() or 1) > 1 and not has_queries:
        with suppress(OSError):
            command = [sys.executable, "-P", "-m", __name__, str(max_set_aside_share)]
            _running.append(subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.DEVNULL))
    try:
        yield
    finally:
        while _running:
            with _running.pop() as process:
                process.kill()


def wait_for_head_start() -> None:
    for process in _running:
        process.wait()


def _end_with_the_build() -> None:
    """The pipe closes however the build ends, and the output folder is then no longer ours to write to."""
    os.read(0, 1)
    os._exit(1)


if __name__ == "__main__":
    threading.Thread(target=_end_with_the_build, daemon=True).start()
    with suppress(BaseException):
        collect_garbage_rarely()
        from soundness.intake.folder import take_in

        folders = Folders.from_environment()
        take_in(folders.data, folders.intake, float(sys.argv[1]), duckdb_config())
    os._exit(0)
