"""Where the dbt project is, and a fingerprint of the code that cached results depend on."""

import hashlib
from functools import cache
from importlib.metadata import version
from pathlib import Path

PACKAGE = Path(__file__).parent
# A wheel carries the project inside the package; a checkout has it at the top.
PROJECT = PACKAGE / "dbt" if (PACKAGE / "dbt").is_dir() else PACKAGE.parent.parent

_LIBRARIES = ("duckdb", "great-expectations", "numba", "numpy", "pyarrow", "pycountry", "scipy", "statsmodels")


def digest(*parts: object) -> str:
    """A short name for a combination of values."""
    return hashlib.sha256(repr(parts).encode()).hexdigest()[:32]


@cache
def code_fingerprint(*subpackages: str) -> str:
    """Changes with the version, these subpackages' source, the expectations or a numerical library."""
    files = [path for name in subpackages for path in sorted((PACKAGE / name).rglob("*.py"))]
    files += [PACKAGE / "__init__.py", *sorted((PROJECT / "expectations").glob("*.yml"))]
    return digest([path.read_bytes() for path in files], [version(name) for name in _LIBRARIES])
