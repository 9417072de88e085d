"""dbt's graph and results, as macros/run_hooks.sql hands them over."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Any

from soundness.outcomes import Outcome, Stop, explain

OUR_SOURCES = "source.soundness.inputs."
_OUR_HOOK = re.compile(r"\{\{ soundness\.(start|finish)_run\(\w*\) \}\}")
_PASSED = ("success", "pass", "warn", "no-op")
_REACHES_OUTSIDE = re.compile(
    r"(?i)\b(env_var|read_\w+|\w+_scan|now|today|random|uuid)\s*\(|\b(current_(date|time\w*)|run_started_at)\b"
    r"|\.(csv|parquet|json)['\"]"
)


@dataclass(frozen=True)
class Node:
    name: str
    kind: str
    relation: str | None
    materialized: str | None
    parents: list[str]
    file: str | None  # of a seed
    code: str
    configuration: str  # a digest
    is_mart: bool
    has_contract: bool
    has_hooks: bool
    is_declared_repeatable: bool
    description: str
    columns: dict[str, str]
    required: list[str] = field(default_factory=list)  # the columns that its contract keeps from being null
    tested_key: list[str] = field(default_factory=list)  # of a unique_key test that every row must pass

    @property
    def is_built(self) -> bool:
        """Whether a whole build runs it."""
        return self.kind in ("model", "seed", "snapshot", "test") and self.materialized != "ephemeral"


class Graph:
    def __init__(self, nodes: dict[str, dict[str, Any]]) -> None:
        self.nodes = {id: Node(**fields) for id, fields in nodes.items()}

    def is_repeatable(self, id: str) -> bool:
        """Whether the same code, vars and parents are sure to give the same rows. A user's own source is not."""
        node = self.nodes[id]
        if node.kind == "source":
            return id.startswith(OUR_SOURCES)
        if node.kind == "operation":
            return bool(_OUR_HOOK.fullmatch(node.code))
        if node.kind in ("seed", "test"):
            return not _REACHES_OUTSIDE.search(node.code)
        is_plain = node.materialized in ("table", "view", "ephemeral") and not node.has_hooks
        return node.is_declared_repeatable and is_plain and not _REACHES_OUTSIDE.search(node.code)

    def key(self, id: str) -> list[str]:
        """The columns that are sure to tell a model's rows apart and never to be null, if there are such."""
        keys = (node.tested_key for node in self.nodes.values() if node.tested_key and node.parents == [id])
        return min((key for key in keys if set(key) <= set(self.nodes[id].required)), default=[])

    def lineage(self, ids: Iterable[str]) -> set[str]:
        """These nodes and all that they are built from."""
        found, waiting = set(), list(ids)
        while waiting:
            if (id := waiting.pop()) not in found:
                found.add(id)
                waiting += self.nodes[id].parents
        return found


@dataclass(frozen=True)
class Results:
    outcomes: dict[str, dict[str, Any]]

    @property
    def passed(self) -> set[str]:
        return {id for id, outcome in self.outcomes.items() if outcome["status"] in _PASSED}

    def failure(self) -> Stop | None:
        stops = []
        for id, outcome in self.outcomes.items():
            if outcome["status"] == "fail":
                stops.append(Stop(Outcome.FAILED, f"The test {id.split('.', 2)[2]} failed: {outcome['message']}"))
            elif outcome["status"] == "error":
                stops.append(explain(outcome["message"]))
        if not stops and any(outcome["status"] == "skipped" for outcome in self.outcomes.values()):
            stops.append(Stop(Outcome.FAILED, "Some models or tests were skipped."))
        if stops:
            return Stop(max(stop.outcome for stop in stops), "\n".join(dict.fromkeys(map(str, stops))))
        return None

    def timings(self) -> dict[str, Any]:
        models = {id.split(".")[2]: self.outcomes[id]["seconds"] for id in self.passed if id.startswith("model.")}
        seconds: dict[str, float] = {}
        for id, outcome in self.outcomes.items():
            kind = id.split(".")[0]
            seconds[kind] = round(seconds.get(kind, 0) + outcome["seconds"], 2)
        slowest = sorted(models, key=lambda name: -models[name])[:10]
        return {
            "rebuilt": sorted(models),
            "seconds_by_kind": seconds,
            "seconds_by_model": {name: round(models[name], 2) for name in sorted(models)},
            "slowest_models": {name: round(models[name], 2) for name in slowest},
        }
