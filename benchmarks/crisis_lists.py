"""The build on all the BIS countries with the world's crises, against the example's."""

from collections.abc import Iterator
from pathlib import Path

from benchmarks.builds import _against_the_example
from benchmarks.measuring import NO_REAL_DATA, real_data
from studies.warnings_data import public_panel


def world(scratch: Path) -> Iterator[str]:
    """With the default split, whose training years are longer and have more candidates than those of the results."""
    if not (data := real_data("credit_cycles")):
        yield NO_REAL_DATA
        return
    yield from _against_the_example("world", public_panel(data.parent, scratch / "world_data", "world"), scratch)
