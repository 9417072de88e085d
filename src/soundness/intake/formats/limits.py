"""Limits on what one file may hold, well above real use. docs/inputs.md states them."""

from soundness.intake.issues import InputError

GIB = 2**30
FILE_BYTES = 2 * GIB
UNPACKED_BYTES = 2 * GIB
ARCHIVE_MEMBERS = 2_000
COLUMNS = 50_000
CELL_LENGTH = 100_000
WORKBOOK_CELLS = 50_000_000  # also in JSON and Stata
PARQUET_CELLS = 500_000_000
JSON_BYTES = GIB // 4


class TooLarge(InputError):
    """A file is over one of the limits."""


def enforce(found: int, limit: int, what: str, row: int | None = None) -> None:
    if found > limit:
        raise TooLarge(
            f"The file has more than {limit:,} {what}, which is the limit. Split it, or remove what is not needed.", row
        )
