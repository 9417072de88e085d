"""A clean 100 MB CSV, against DuckDB reading it into a table."""

import shutil
from collections.abc import Iterator
from pathlib import Path

import duckdb

from benchmarks.measuring import timed
from soundness.intake.folder import take_in
from soundness.project import PROJECT
from soundness.simulate.folder import write_folder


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
    yield f"apart from that, {first_use:.1f} s once for importing Great Expectations and a small folder"
