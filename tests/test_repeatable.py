"""A night is skipped only if nothing can have changed."""

import time

import pytest
from warehouses import Project, write_files

from soundness.folders import Folders
from soundness.intake.folder import input_hashes
from soundness.run.graph import Graph
from soundness.run.unchanged import origin, was_edited_since

OURS = {
    **{"name": "m", "kind": "model", "relation": "m", "materialized": "table", "parents": [], "file": None},
    **{"code": "select 1", "configuration": "", "description": "", "columns": {}},
    **{"is_mart": True, "has_contract": True, "has_hooks": False, "is_declared_repeatable": True},
}


@pytest.mark.parametrize(
    "difference",
    [
        {"is_declared_repeatable": False},
        {"kind": "source"},
        {"kind": "operation", "code": "copy m to 'elsewhere'"},
        {"materialized": "incremental"},
        {"has_hooks": True},
        {"code": "from read_csv('x')"},
        {"code": "from 'x.parquet'"},
        {"code": "select current_date"},
        {"code": "select '{{ env_var(\"X\") }}'"},
    ],
)
def test_what_may_read_or_write_outside_the_project_is_not_repeatable(difference):
    graph = Graph({"ours": OURS, "theirs": OURS | difference})
    assert (graph.is_repeatable("ours"), graph.is_repeatable("theirs")) == (True, False)


def test_each_file_and_setting_is_part_of_the_origin(tmp_path, monkeypatch):
    project = Project(tmp_path)
    monkeypatch.setenv("SOUNDNESS_PROJECT", str(project.folder))

    def now(**settings):
        return origin(Folders(project.data, project.out), input_hashes(project.data), settings)

    seen = [now(), now(random_seed=2)]
    for name in ("bank_figures/a.csv", "bank_figures/a.pdf", "methodology/measures.csv", "stray.csv"):
        write_files(project.data, {name: "new"})
        seen.append(now())
    for name in ("models/new.sql", "macros/ratio.sql", "seeds/banks/iibs_bands.csv", "expectations/crises.yml"):
        write_files(project.folder, {name: "new"})
        seen.append(now())
    assert len(set(seen)) == len(seen)
    assert now() == seen[-1]


def test_a_project_that_changed_while_dbt_read_it_has_no_origin(tmp_path, monkeypatch):
    assert not was_edited_since(time.time())
    monkeypatch.setenv("SOUNDNESS_PROJECT", str(Project(tmp_path).folder))
    assert was_edited_since(time.time())
