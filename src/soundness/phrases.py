"""Pieces of the messages that users read."""

import difflib
from collections.abc import Iterable


def suggestion(name: str, known: Iterable[str]) -> str:
    nearest = difflib.get_close_matches(name.lower().replace(" ", "_"), list(known), n=1, cutoff=0.5)
    return f" Did you mean {nearest[0]}?" if nearest else ""


def some(names: Iterable[str], most: int = 8) -> str:
    """The first few of a list that may be long."""
    listed = list(names)
    return ", ".join(listed[:most]) + (f" and {len(listed) - most} more" if len(listed) > most else "")


def printable(text: object) -> str:
    return "".join(letter if letter.isprintable() else " " for letter in str(text or ""))
