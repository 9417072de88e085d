"""Stress scenarios, against the build that they are part of."""

import csv
import json
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path

import duckdb

from benchmarks.builds import first_build
from benchmarks.measuring import NO_REAL_DATA, real_data, timed
from soundness.project import PROJECT
from soundness.run.what_if import stressed

_SEVERITIES = (0.5, 1, 1.5, 2)


def twenty_scenarios(scratch: Path) -> Iterator[str]:
    if not (data := real_data("us_camels")):
        yield NO_REAL_DATA
        return
    out = scratch / "us_camels"
    build = first_build(data, out)
    yield from against_a_build(data, out, scratch / "scenarios", build.seconds)


def against_a_build(data: Path, out: Path, folder: Path, build_seconds: float) -> Iterator[str]:
    """Builds the stress models and all that follows them again, with each shipped scenario at four severities."""
    (folder / "methodology").mkdir(parents=True)
    for part in data.iterdir():
        (folder / part.name).symlink_to(part)
    with (PROJECT / "seeds" / "stress" / "stress_scenarios.csv").open(encoding="utf-8") as file:
        rows = [
            f"{row['scenario']}_{severity},{row['shock']},{float(row['value']) * severity}\n"
            for row in csv.DictReader(file)
            for severity in _SEVERITIES
        ]
    (folder / "methodology" / "stress_scenarios.csv").write_text("scenario,shock,value\n" + "".join(rows), "utf-8")
    command = [sys.executable, "-m", "soundness", "build", "--json", "--data", str(folder), "--out", str(out)]
    selection = [
        "--select",
        "stress_scenarios+ int_stress_amounts+ source:inputs.accounts+ source:inputs.issues+",
    ]
    done = subprocess.run([*command, *selection], capture_output=True, text=True)
    if done.returncode:
        raise RuntimeError(done.stdout + done.stderr)
    kinds = json.loads(done.stdout)["seconds_by_kind"]
    seconds = sum(kinds.get(kind, 0) for kind in ("seed", "model", "test"))
    with duckdb.connect(out / "soundness.duckdb", read_only=True) as db:
        ((scenarios, banks),) = db.sql(
            "select count(distinct scenario), count(distinct bank_id) from stress_results"
        ).fetchall()
    yield f"{scenarios} scenarios on {banks:,} banks: {seconds:.1f} s, {seconds / build_seconds:.1%} of the whole build"

    def what_if() -> None:
        with stressed(out, {"loan_loss_rate": 5}, None):
            pass

    yield f"one what-if on the published warehouse: {timed(what_if)[0]:.1f} s"
