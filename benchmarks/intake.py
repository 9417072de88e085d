"""Intake of one large file and of many, against DuckDB reading them into a table."""

import os
import shutil
import subprocess
import sys
import time
from collections.abc import Iterator
from pathlib import Path

import duckdb

from benchmarks.measuring import NO_REAL_DATA, real_data, timed, watching_memory
from soundness.intake.folder import take_in
from soundness.project import PROJECT
from soundness.simulate.folder import write_folder
from soundness.sql_text import literal


def large_csv(scratch: Path) -> Iterator[str]:
    data, store = scratch / "large", scratch / "store"
    write_folder(data, countries=6, banks=780, quarters=120, seed=1)
    for other in ("bank_events", "country_figures", "crises"):
        shutil.rmtree(data / other)
    path = data / "bank_figures" / "simulated.csv"

    def bare() -> None:
        with duckdb.connect() as db:
            db.read_csv(str(path)).create("figures")

    def checked() -> int:
        shutil.rmtree(store, ignore_errors=True)
        return sum(account["values_loaded"] for account in take_in(data, store, 0.05).accounts)

    first_use, _ = timed(lambda: take_in(PROJECT / "examples", store, 0.05))
    (peer, _), (own, values) = timed(bare, 3), timed(checked, 3)
    yield (
        f"{path.stat().st_size / 1e6:.0f} MB, {values:,} values: {own:.2f} s against {peer:.2f} s, "
        f"{own / peer:.1f} times"
    )
    yield f"apart from that, {first_use:.1f} s once for a small folder"


def many_files(scratch: Path) -> Iterator[str]:
    """`soundness check` on us_camels as one file and as its 122 quarters, in processor seconds."""
    source = real_data("us_camels/bank_figures/fdic_financials.parquet")
    if source is None:
        yield NO_REAL_DATA
        return
    # The start-up includes importing Great Expectations, which these folders all need.
    tiny = scratch / "tiny" / "bank_figures"
    tiny.mkdir(parents=True)
    (tiny / "a.csv").write_text("bank_id,period,lcr\nA,2019,150\nB,2019,1\nC,2019,160\n")
    start_up, _, _ = _check(tiny.parent)
    yield f"start-up: {start_up:.1f} s"
    for kind in ("csv", "parquet"):
        whole, split = (scratch / f"{name}_{kind}" / "bank_figures" for name in ("whole", "split"))
        _write_quarters(source, whole, split, kind)
        started = time.process_time()
        with duckdb.connect() as db:
            db.execute(f"create table figures as from {literal(str(split / f'*.{kind}'))}")
        bare = time.process_time() - started
        (one, _, one_peak), (many, lines, peak) = _check(whole.parent), _check(split.parent)
        yield (
            f"{kind}: {len(list(split.iterdir()))} files {many:.1f} s and {peak:.1f} GB, in {lines} lines; one file "
            f"{one:.1f} s and {one_peak:.1f} GB ({many / one:.2f} times); DuckDB's bare read {bare:.1f} s "
            f"({(many - start_up) / bare:.1f} times, after start-up)"
        )


def _write_quarters(source: Path, whole: Path, split: Path, kind: str) -> None:
    whole.mkdir(parents=True)
    split.mkdir(parents=True)
    with duckdb.connect() as db:
        db.read_parquet(str(source)).order("REPDTE, CERT").create("figures")
        db.execute(f"copy figures to {literal(str(whole / f'all.{kind}'))}")
        for (day,) in db.sql("select distinct REPDTE from figures").fetchall():
            db.execute(f"copy (from figures where REPDTE = {literal(day)}) to {literal(str(split / f'{day}.{kind}'))}")


def _check(data: Path) -> tuple[float, int, float]:
    """Processor seconds, lines printed and peak memory."""
    command, before = [sys.executable, "-m", "soundness", "check", "--data", str(data)], os.times()
    with watching_memory() as peak:
        done = subprocess.run(command, capture_output=True, text=True, check=True)
    after = os.times()
    seconds = after.children_user + after.children_system - before.children_user - before.children_system
    return seconds, len((done.stdout + done.stderr).splitlines()), peak.largest
