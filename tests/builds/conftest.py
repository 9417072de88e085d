import os

import pytest
from filelock import FileLock
from untidy_returns import untidy_folder
from warehouses import Warehouse, build


@pytest.fixture(scope="session")
def untidy(tmp_path_factory):
    """The folder of untidy returns, built once however many workers run the tests."""
    base = tmp_path_factory.getbasetemp()
    base = (base.parent if "PYTEST_XDIST_WORKER" in os.environ else base) / "untidy"
    with FileLock(f"{base}.lock"):
        if (base / "out" / "soundness.duckdb").exists():
            return Warehouse(base / "out")
        return build(untidy_folder(base / "data"), base / "out")
