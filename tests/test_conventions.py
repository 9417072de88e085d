"""The rules that keep the project easy to extend, checked on dbt's manifest and on the source."""

import json
import re
import subprocess
import sys

import pytest
import yaml
from warehouses import environment

from soundness.project import PACKAGE, PROJECT


@pytest.fixture(scope="module")
def nodes(tmp_path_factory):
    """From `dbt docs generate` before any build, which must work too."""
    base = tmp_path_factory.mktemp("docs")
    command = [
        sys.executable,
        "-c",
        "from dbt.cli.main import cli; cli()",
        "docs",
        "generate",
        "--target-path",
        base,
        "--log-path",
        base,
    ]
    done = subprocess.run(
        command, cwd=PROJECT, env=environment(SOUNDNESS_OUT=str(base / "out")), capture_output=True, text=True
    )
    assert done.returncode == 0, done.stdout
    assert (base / "index.html").exists()
    return json.loads((base / "manifest.json").read_text("utf-8"))["nodes"]


def models(nodes):
    return [node for node in nodes.values() if node["resource_type"] == "model"]


def test_every_mart_has_a_contract_a_tested_key_and_descriptions(nodes):
    keyed = {
        node["attached_node"] for node in nodes.values() if node.get("test_metadata", {}).get("name") == "unique_key"
    }
    documented = (PROJECT / "docs" / "tables.md").read_text("utf-8")
    for mart in (node for node in models(nodes) if "mart" in node["tags"]):
        assert mart["contract"]["enforced"], mart["name"]
        assert mart["unique_id"] in keyed, mart["name"]
        assert all(item["description"] for item in (mart, *mart["columns"].values())), mart["name"]
        assert f"`{mart['name']}`" in documented


def test_only_staging_reads_intake_and_every_model_is_used(nodes):
    used = {parent for node in models(nodes) for parent in node["depends_on"]["nodes"]}
    for node in models(nodes):
        assert ("model.soundness.intake" in node["depends_on"]["nodes"]) == node["name"].startswith("stg_"), node[
            "name"
        ]
        assert "mart" in node["tags"] or node["unique_id"] in used, node["name"]


def test_every_setting_is_used_and_documented():
    code = "".join(
        path.read_text("utf-8")
        for folder, kind in (("models", "sql"), ("src", "py"))
        for path in (PROJECT / folder).rglob(f"*.{kind}")
    )
    documented = (PROJECT / "docs" / "settings.md").read_text("utf-8")
    settings = yaml.safe_load((PROJECT / "dbt_project.yml").read_text("utf-8"))["vars"]
    assert set(re.findall(r"setting\('(\w+)'", code)) | {"stale_after_days"} == set(settings)
    assert [name for name in settings if f"`{name}`" not in documented] == []


@pytest.mark.parametrize(
    ("package", "forbidden"),
    [
        ("stats", r"dbt|duckdb|pyarrow|soundness\.(?!stats)"),
        ("intake", r"dbt|statsmodels|soundness\.(stats|fits|run|report)"),
    ],
)
def test_layers(package, forbidden):
    for path in (PACKAGE / package).rglob("*.py"):
        assert not re.search(rf"^\s*(from|import) ({forbidden})", path.read_text("utf-8"), re.MULTILINE), path


def test_the_report_reads_only_what_its_exposure_declares(nodes):
    source = "".join(
        (PACKAGE / "report" / f"{name}.py").read_text("utf-8") for name in ("findings", "chart_data", "page")
    )
    read = set(re.findall(r"(?:from|join)\s+(\w+)", source)) & {node["name"] for node in models(nodes)}
    assert read <= set(re.findall(r"ref\('(\w+)'\)", (PROJECT / "models" / "_exposures.yml").read_text()))
