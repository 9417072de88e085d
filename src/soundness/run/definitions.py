"""What each node is made of, apart from its parents: its code, its configuration and the settings that it names."""

import re
from pathlib import Path
from typing import Any

from soundness.intake.methodology.seeds import Methodology
from soundness.project import code_fingerprint, digest
from soundness.run.graph import Graph

_QUOTED = re.compile(r"""['"](\w+)['"]""")
_VARIABLE_NAME = re.compile(r"""\b(var|setting)\(\s*[^\s'"]""")


def definitions(graph: Graph, settings: dict[str, Any], methodology: Methodology, files: list[Path]) -> dict[str, str]:
    """Macros are not traced: a change in one, or in a setting that one names, changes every node."""
    macros = [text for path in files if path.suffix == ".sql" and b"macro" in (text := path.read_bytes())]
    macros = [text for text in macros if re.search(rb"\{%-?\s*macro\b", text)]
    shared = digest(macros, _named(b"".join(macros).decode(errors="replace"), settings))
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
