"""A connection to PostgreSQL, whose errors are in the server's words and never hold a password."""

import os
import re
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from types import ModuleType
from typing import Any

import pyarrow as pa

from soundness.outcomes import Outcome, Stop
from soundness.postgres_address import Address

_DRIVER_WORDS = re.compile(
    r"^.*?\b(?:ERROR|FATAL): +|^.*?\[libpq\] *|^(?:DETAIL|HINT): +|Is the server running.*|\.? SQLSTATE: \w+.*"
)
# The query is left out, as its text may hold a password for another database.
_QUOTED_QUERY = re.compile(r"(?s:Query was:.*)|(?m:^(?:LINE \d+:|QUERY:|CONTEXT:).*|^ *\^ *$)")


class ServerError(Exception):
    def __init__(self, message: str, code: str | None = None) -> None:
        super().__init__(message)
        self.code = code  # the SQLSTATE


def driver() -> ModuleType:
    try:
        from adbc_driver_postgresql import dbapi
    except ImportError:
        raise Stop(
            Outcome.BAD_SETTINGS,
            "PostgreSQL needs the extra `postgres`. In a checkout, run pip install '.[postgres]'; "
            "from a git address, pip install 'soundness[postgres] @ git+URL'.",
        ) from None
    return dbapi


def patience() -> int:
    """The seconds to wait for a connection or a lock, and before asking whether a silent server is still there."""
    text = os.environ.get("SOUNDNESS_DATABASE_WAIT") or "60"
    if not text.isdecimal() or not 1 <= int(text) <= 86_400:
        raise Stop(Outcome.BAD_SETTINGS, f"SOUNDNESS_DATABASE_WAIT must be from 1 to 86400 seconds, not {text}.")
    return int(text)


class Server:
    """What is not committed is rolled back when the `with` block ends."""

    def __init__(self, address: Address) -> None:
        self._address, self._driver, wait = address, driver(), patience()
        defaults = {"application_name": "soundness", "connect_timeout": str(wait)}
        defaults |= {"keepalives_idle": str(wait), "keepalives_interval": "10", "keepalives_count": "6"}
        with self._explaining():
            self._connection = self._driver.connect(address.for_libpq(defaults), autocommit=True)

    def __enter__(self) -> "Server":
        return self

    def __exit__(self, *_: object) -> None:
        with suppress(self._driver.Error):
            self._connection.close()

    def begin(self, mode: str) -> None:
        self.run(
            f"begin isolation level {mode}; set local lock_timeout = '{patience()}s'; set local datestyle = 'ISO';"
            "set local standard_conforming_strings = on; set local client_min_messages = error"
        )

    def run(self, statements: str) -> None:
        with self._cursor() as cursor:
            cursor.executescript(statements)

    def rows(self, query: str) -> list[tuple[Any, ...]]:
        with self._cursor() as cursor:
            cursor.execute(query)
            return list(cursor.fetchall())

    def column_names(self, query: str) -> list[str]:
        """Has the server parse the query without running it. It refuses more than one statement."""
        with self._cursor() as cursor:
            return list(cursor.adbc_execute_schema(query).names)

    @contextmanager
    def batches(self, query: str) -> Iterator[pa.RecordBatchReader]:
        with self._cursor() as cursor:
            cursor.execute(query)
            yield cursor.fetch_record_batch()

    def append(self, schema: str, table: str, rows: pa.RecordBatchReader) -> None:
        with self._cursor() as cursor:
            cursor.adbc_ingest(table, rows, mode="append", db_schema_name=schema)

    @contextmanager
    def _cursor(self) -> Iterator[Any]:
        with self._explaining(), self._connection.cursor() as cursor:
            yield cursor

    @contextmanager
    def _explaining(self) -> Iterator[None]:
        try:
            yield
        except (self._driver.Error, OSError, pa.ArrowException) as error:
            lines = _QUOTED_QUERY.sub("", self._address.without_passwords(str(error))).splitlines()
            parts = (_DRIVER_WORDS.sub("", line).strip().rstrip(".") for line in lines)
            message = "; ".join(dict.fromkeys(filter(None, parts)))
            raise ServerError(message, getattr(error, "sqlstate", None)) from None
