"""Eurostat: SDMX-CSV, and TSV with the periods across.

TSV does not name its dataset, so a series is known by its dimensions other than frequency and
place, in alphabetical order: `purchase=TOTAL unit=I15_Q`.
"""

import re
from dataclasses import replace
from functools import reduce

import pyarrow.compute as pc

from soundness.intake.formats.sheets import Table
from soundness.intake.layouts.base import Context, Figures, Layout, sdmx_column, sdmx_figures, sdmx_labels

_TSV_CORNER = re.compile(r"(?i)(.*\bgeo\b.*)[\\/]time(_period)?")


def _series(dimensions: dict[str, str]) -> str:
    return " ".join(f"{name}={code}" for name, code in sorted(dimensions.items()) if name not in ("freq", "geo"))


def _sdmx(table: Table, context: Context) -> Figures:
    names = [name for header in table.headers if re.fullmatch(r"[a-z][a-z0-9_]*", name := header.split(":")[0])]
    keys = reduce(lambda key, part: key.join(part, "{}\t{}".format), (sdmx_labels(table, name) for name in names))
    series = keys.map(lambda key: _series(dict(zip(names, key.split("\t"), strict=True))))
    return sdmx_figures(table, sdmx_labels(table, "geo"), series)


def _tsv(table: Table, context: Context) -> Figures:
    names = _TSV_CORNER.sub(r"\1", table.headers[0]).lower().split(",")

    def dimensions(key: str) -> dict[str, str]:
        return dict(zip(names, key.split(","), strict=False))

    keys = table.at(0)
    figures = sdmx_figures(
        table, keys.map(lambda key: dimensions(key).get("geo", "")), keys.map(lambda key: _series(dimensions(key)))
    )
    # Flags such as p (provisional) follow the value after a space.
    figures.columns = [
        replace(column, cells=pc.replace_substring_regex(column.cells, r" [a-zA-Z@]*$", ""))
        for column in figures.columns
    ]
    return figures


def _is_sdmx(table: Table, context: Context) -> bool:
    return all(sdmx_column(table, name) is not None for name in ("geo", "TIME_PERIOD", "OBS_VALUE"))


LAYOUTS = [
    Layout("Eurostat SDMX-CSV", "eurostat", "country_figures", _is_sdmx, _sdmx),
    Layout(
        "Eurostat TSV",
        "eurostat",
        "country_figures",
        lambda table, _: bool(_TSV_CORNER.fullmatch(table.headers[0])),
        _tsv,
    ),
]
