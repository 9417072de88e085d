"""Keeps an expensive fit's result until the content of its tables, or the code, changes."""

from collections.abc import Callable
from contextlib import suppress
from functools import wraps

import pyarrow as pa
import pyarrow.parquet as pq
from threadpoolctl import threadpool_limits

from soundness.fits.tables import Relation
from soundness.folders import Folders
from soundness.project import code_fingerprint, digest
from soundness.sql_text import content_hash

Fit = Callable[..., pa.Table]


def kept(fit: Fit) -> Fit:
    """The order of a table's rows does not count, so the fit must sort what it reads."""

    @wraps(fit)
    def from_the_store(*tables: Relation) -> pa.Table:
        contents = [
            (table.columns, table.set_alias("_row").aggregate(content_hash("_row")).fetchall()) for table in tables
        ]
        folder = Folders.from_environment().fits / f"{fit.__module__}.{fit.__name__}"
        path = folder / f"{digest(contents, code_fingerprint('fits', 'stats'))}.parquet"
        with suppress(OSError, pa.ArrowInvalid):
            return pq.ParquetFile(path).read()
        # The matrices are narrow, so threads gain little, and on a busy machine they wait for each other.
        with threadpool_limits(1, "blas"):
            result = fit(*tables)
        folder.mkdir(parents=True, exist_ok=True)
        for outdated in folder.iterdir():
            outdated.unlink()
        pq.write_table(result, folder / "draft")
        (folder / "draft").replace(path)
        return result

    return from_the_store
