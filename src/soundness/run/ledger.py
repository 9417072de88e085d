"""What each table in dbt's database was built from, so that only a consistent set of marts is published.

A node's key digests its definition and its parents' keys. The ledger has the key that each node was built
with, and each test passed with. A node is up to date when that is the key which today's inputs, settings and code
would give it. What is not repeatable also has the run that last read or built it in its key.
"""

from collections.abc import Iterable
from dataclasses import astuple, dataclass
from functools import cache
from graphlib import TopologicalSorter

import duckdb

from soundness.outcomes import Outcome, Stop
from soundness.phrases import some
from soundness.project import digest
from soundness.publish.warehouse import Mart
from soundness.run.graph import Graph

_TABLE = """
create schema if not exists run;
create table if not exists run.built (id varchar, definition varchar, key varchar, run_id varchar);
"""
_MOST_NAMES = 12


@dataclass(frozen=True)
class _Entry:
    definition: str
    key: str
    run_id: str


class Ledger:
    def __init__(self, db: duckdb.DuckDBPyConnection, graph: Graph, definitions: dict[str, str], run_id: str) -> None:
        self._db, self._graph, self._definitions, self._run_id = db, graph, definitions, run_id
        db.execute(_TABLE)
        self._entries = {id: _Entry(*fields) for id, *fields in db.sql("from run.built").fetchall()}

    def begin(self, selected: Iterable[str], sources: dict[str, str]) -> None:
        """Forgets first, so that a build killed half way leaves no claim about a table that it has replaced."""
        for id in selected:
            self._entries.pop(id, None)
        self._entries |= {id: _Entry("", key, self._run_id) for id, key in sources.items()}
        self._save()

    def record(self, passed: set[str]) -> None:
        nodes = self._graph.nodes
        for id in passed & nodes.keys():
            if nodes[id].materialized in ("table", "incremental", "snapshot", "external"):
                self._note_own_sources(id)
        for id in TopologicalSorter({id: node.parents for id, node in nodes.items()}).static_order():
            if id in passed:
                self._entries[id] = _Entry(self._definitions[id], "", self._run_id)
                key = self._key(id, self._definitions[id], map(self._held, nodes[id].parents))
                self._entries[id] = _Entry(self._definitions[id], key, self._run_id)
        self._save()

    def _note_own_sources(self, reader: str) -> None:
        """A user's source may have changed whenever it is read, so its earlier readers are then out of date."""
        for id in self._graph.nodes[reader].parents:
            node = self._graph.nodes[id]
            if node.kind == "source" and not self._graph.is_repeatable(id):
                self._entries[id] = _Entry("", self._run_id, self._run_id)
            elif node.materialized in ("view", "ephemeral"):
                self._note_own_sources(id)

    def _save(self) -> None:
        rows = [(id, *astuple(entry)) for id, entry in self._entries.items()]
        self._db.execute(
            "create or replace table run.built as select unnest($1::varchar[]) as id, "
            "unnest($2::varchar[]) as definition, unnest($3::varchar[]) as key, unnest($4::varchar[]) as run_id",
            [[row[at] for row in rows] for at in range(4)],
        )

    def _key(self, id: str, definition: str, parents: Iterable[str | None]) -> str:
        entry, is_stored = self._entries.get(id), self._graph.nodes[id].materialized not in ("view", "ephemeral")
        built_by = entry.run_id if entry and is_stored and not self._graph.is_repeatable(id) else None
        return digest(definition, sorted(map(str, parents)), built_by)

    def _held(self, id: str) -> str | None:
        """The key of what reading the node would give now.

        A view's SQL may be written from its parents' rows, so once they change it is neither the old nor the new.
        """
        node, entry = self._graph.nodes[id], self._entries.get(id)
        if node.materialized == "ephemeral":
            return self._key(id, self._definitions[id], map(self._held, node.parents))
        if entry and node.materialized == "view":
            now = self._key(id, entry.definition, map(self._held, node.parents))
            return now if now == entry.key else digest(now, entry.key)
        return entry.key if entry else None

    def publishable(self, passed: set[str], published: dict[str, str | None]) -> tuple[list[Mart], bool]:
        """Every mart that is up to date and tested, and whether that is all of them.

        They must include this run's, and all that are published.
        """
        nodes = self._graph.nodes

        @cache
        def wanted(id: str) -> str | None:
            if nodes[id].kind == "source":
                return self._held(id)
            return self._key(id, self._definitions[id], map(wanted, nodes[id].parents))

        behind = {id for id in nodes if self._held(id) != wanted(id)}
        failing = [set(nodes[id].parents) for id in behind if nodes[id].kind == "test"]
        marts, lacking = [], {}
        for id, node in sorted(nodes.items(), key=lambda item: item[1].name):
            if not node.is_mart or node.materialized == "ephemeral":
                continue
            lineage = self._graph.lineage([id])
            untested = {one for tested in failing if tested & lineage and not tested & behind for one in tested}
            is_ready = id not in behind and not untested
            if is_ready or published.get(node.name) == wanted(id):
                built_by = self._entries[id].run_id if is_ready else None
                relation = node.relation if is_ready else None
                marts.append(
                    Mart(
                        node.name,
                        node.description,
                        node.columns,
                        str(wanted(id)),
                        relation,
                        built_by,
                        node.has_contract,
                        self._graph.key(id),
                    )
                )
            elif id in passed or node.name in published:
                lacking[id] = untested
        if lacking:
            raise Stop(Outcome.NOTHING_TO_PUBLISH, self._what_to_add(lacking))
        return marts, len(marts) == sum(node.is_mart and node.materialized != "ephemeral" for node in nodes.values())

    def _what_to_add(self, lacking: dict[str, set[str]]) -> str:
        def names(ids: Iterable[str]) -> list[str]:
            return sorted(id.split(".", 2)[2] for id in ids)

        untested = set().union(*lacking.values())
        stale = [id for id, tests in lacking.items() if not tests]
        causes = [f"These tables have not passed their tests: {some(names(untested))}."] if untested else []
        if stale:
            causes.append(
                f"These marts would rest on other inputs, settings or code than the rest: {some(names(stale))}."
            )
        needed = lacking.keys() | untested
        last = needed - self._graph.lineage(parent for id in needed for parent in self._graph.nodes[id].parents)
        selection = " ".join(f"+{name}" for name in names(last)) if len(last) <= _MOST_NAMES else "+tag:mart"
        return " ".join([*causes, f"Add '{selection}' to the selection, or run a whole build."])
