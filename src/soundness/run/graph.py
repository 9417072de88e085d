"""Which tables a run may publish, given dbt's graph and results."""

from dataclasses import dataclass
from typing import Any

import duckdb

from soundness.run.outcomes import Outcome, Stop, explain

LEDGER = """
create schema if not exists run;
create table if not exists run.ledger (name varchar, build_key varchar, content_hash varchar, is_tested boolean);
"""
_PASSED = ("success", "pass", "warn", "no-op")


@dataclass(frozen=True)
class Mart:
    name: str
    description: str
    columns: dict[str, str]
    content_hash: str


@dataclass
class Graph:
    nodes: dict[str, dict[str, Any]]
    outcomes: dict[str, dict[str, Any]]

    def _passed(self, id: str) -> bool:
        return id in self.outcomes and self.outcomes[id]["status"] in _PASSED

    def _tests_of(self, id: str) -> list[str]:
        return [test for test, node in self.nodes.items() if node["kind"] == "test" and id in node["parents"]]

    def record_tests(self, db: duckdb.DuckDBPyConnection) -> None:
        """The ledger remembers which relations have passed all their tests, for later partial builds."""
        tested, failed = [], []
        for id, node in self.nodes.items():
            checks = [id, *self._tests_of(id)]
            if all(map(self._passed, checks)):
                tested.append(node["name"])
            elif any(self.outcomes.get(check, {}).get("status") in ("error", "fail") for check in checks):
                failed.append(node["name"])
        db.execute(
            "update run.ledger set is_tested = name in $1 where name in $1 or name in $2",
            [tested or [""], failed or [""]],
        )

    def failure(self) -> Stop | None:
        stops = []
        for id, outcome in self.outcomes.items():
            if outcome["status"] == "fail":
                stops.append(Stop(Outcome.FAILED, f"The test {id.split('.')[2]} failed: {outcome['message']}"))
            elif outcome["status"] == "error":
                stops.append(explain(outcome["message"]))
        if not stops and any(outcome["status"] == "skipped" for outcome in self.outcomes.values()):
            stops.append(Stop(Outcome.FAILED, "Some models or tests were skipped."))
        if stops:
            return Stop(max(stop.outcome for stop in stops), "\n".join(dict.fromkeys(map(str, stops))))
        return None

    def publishable(self, db: duckdb.DuckDBPyConnection) -> list[Mart]:
        """The marts of this run, provided that they and all they were built from have passed their tests."""
        hashes = dict(db.sql("select name, content_hash from run.ledger where is_tested").fetchall())
        marts = [id for id, node in self.nodes.items() if node["kind"] == "mart" and self._passed(id)]
        if not marts:
            raise Stop(Outcome.NOTHING_TO_PUBLISH, "The selection holds no mart, so there is nothing to publish.")
        lineage, waiting = set(), list(marts)
        while waiting:
            if (id := waiting.pop()) not in lineage:
                lineage.add(id)
                waiting += self.nodes[id]["parents"]
        if untested := sorted(self.nodes[id]["name"] for id in lineage if self.nodes[id]["name"] not in hashes):
            raise Stop(
                Outcome.NOTHING_TO_PUBLISH,
                f"These tables have not passed their tests: {', '.join(untested[:10])}. Run a whole build.",
            )
        nodes = sorted((self.nodes[id] for id in marts), key=lambda node: node["name"])
        return [Mart(node["name"], node["description"], node["columns"], hashes[node["name"]]) for node in nodes]

    def timings(self) -> dict[str, Any]:
        models = {
            id: outcome
            for id, outcome in self.outcomes.items()
            if id.startswith("model.") and outcome["status"] == "success"
        }
        seconds: dict[str, float] = {}
        for id, outcome in self.outcomes.items():
            kind = id.split(".")[0]
            seconds[kind] = round(seconds.get(kind, 0) + outcome["seconds"], 2)
        slowest = sorted(models, key=lambda id: -models[id]["seconds"])[:10]
        return {
            "rebuilt": sorted(id.split(".")[-1] for id, outcome in models.items() if outcome["message"] != "UNCHANGED"),
            "seconds_by_kind": seconds,
            "slowest_models": {id.split(".")[-1]: round(models[id]["seconds"], 2) for id in slowest},
        }
