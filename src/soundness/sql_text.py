"""Text, names and paths as SQL must be given them."""

from pathlib import Path


def literal(text: object) -> str:
    return "'" + str(text).replace("'", "''") + "'"


def identifier(name: str) -> str:
    return '"' + name.replace('"', '""') + '"'


def literal_path(path: Path) -> str:
    """DuckDB takes *, ? and [ in a path as a pattern."""
    return "".join(f"[{letter}]" if letter in "*?[" else letter for letter in path.as_posix())


def content_hash(table: str) -> str:
    """An aggregate that changes with a table's rows and column types, but not with the order of the rows."""
    return f"md5(concat(count(*), ':', sum(hash(hash({table}))), ':', any_value(typeof({table}))))"
