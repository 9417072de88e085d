"""What each node is made of, apart from its parents: its code, its configuration and the settings that it names."""

import re
from pathlib import Path
from typing import Any

from soundness.intake.methodology.seeds import Methodology
from soundness.project import code_fingerprint, digest, project_folder
from soundness.run.graph import Graph

_MACRO = re.compile(r"\{%-?\s*macro\b")
_QUOTED = re.compile(r"""['"](\w+)['"]""")
_VARIABLE_NAME = re.compile(r"""\b(var|setting)\(\s*[^\s'"]""")


def definitions(
    graph: Graph, settings: dict[str, Any], methodology: Methodology, files: list[Path], root: Path
) -> dict[str, str]:
    """Macros are not traced: a change in one, or in a setting that one names, changes every node."""
    texts = [path.read_text("utf-8", "replace") for path in files if path.suffix == ".sql"]
    macros = [text for text in texts if _MACRO.search(text)]
    # Where soundness is a package, the vars of the project that uses it are not among the settings.
    outer = None if root == project_folder() else (root / "dbt_project.yml").read_bytes()
    shared = digest(macros, _named("".join(macros), settings), outer)
    found = {}
    for id, node in graph.nodes.items():
        parts: list[object] = [shared, node.code, node.configuration]
        parts.append(sorted(settings.items()) if _VARIABLE_NAME.search(node.code) else _named(node.code, settings))
        if node.kind == "seed" and node.file:
            parts += [Path(node.file).read_bytes(), methodology.seeds.get(node.name)]
        if "def model(" in node.code:
            parts.append(code_fingerprint("fits", "stats"))
        found[id] = digest(parts)
    return found


def _named(code: str, settings: dict[str, Any]) -> list[tuple[str, Any]]:
    return [(name, settings[name]) for name in sorted(set(_QUOTED.findall(code)) & settings.keys())]
