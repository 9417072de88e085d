"""Eurostat: SDMX-CSV, and TSV with the periods across.

A series is known by its dimensions other than frequency and place, in alphabetical order, as codes or as labels:
`purchase=TOTAL unit=I15_Q`. House sales have the same as house prices, so an alias also names its datasets.
"""

import re
from dataclasses import replace
from functools import reduce
from pathlib import PurePosixPath

import pyarrow.compute as pc

from soundness.intake.formats.sheets import Table
from soundness.intake.layouts.base import (
    Context,
    Figures,
    Layout,
    sdmx_column,
    sdmx_dataflow,
    sdmx_figures,
    sdmx_labels,
)

_TSV_CORNER = re.compile(r"(?i)(.*\bgeo\b.*)[\\/]time(_period)?")
_NO_DIMENSION = re.compile(r"dataflow|structure\w*|last_update|time_period|obs_\w+|conf_status")
_DATASET_IN_NAME = re.compile(
    r"(?:estat_|(?=(?:prc|une|nama|namq|gov|irt|ei|lfs[aiq])_|tips[a-z]+\d))(\w+?)(?:__custom|_tabular|_linear|_page|_filtered|\W|$)"
)


def _series(dimensions: dict[str, str]) -> str:
    return " ".join(f"{name}={code}" for name, code in sorted(dimensions.items()) if name not in ("freq", "geo"))


def _sdmx(table: Table, context: Context) -> Figures:
    names = [name for header in table.headers if re.fullmatch(r"[a-z][a-z0-9_]*", name := header.split(":")[0])]
    names = [name for name in names if not _NO_DIMENSION.fullmatch(name)]
    keys = reduce(lambda key, part: key.join(part, "{}\t{}".format), (sdmx_labels(table, name) for name in names))
    series = keys.map(lambda key: _series(dict(zip(names, key.split("\t"), strict=True))))
    figures = sdmx_figures(table, sdmx_labels(table, "geo"), series, sdmx_labels(table, "unit").map(_multiple))
    named = re.match(r"ESTAT:(\w+)", sdmx_dataflow(table))
    figures.dataflow = named[1].lower() if named else _dataset_in_name(context)
    return figures


def _dataset_in_name(context: Context) -> str:
    named = _DATASET_IN_NAME.match(PurePosixPath(context.catalogue.file).name.lower())
    return named[1] if named else ""


def _multiple(unit: str) -> str:
    """Of amounts, such as CP_MEUR or 'Million euro'."""
    if not re.search(r"(?i)million|MIO_|_M(NAC|EUR)$", unit):
        return ""
    return "EUR million" if re.search(r"EUR$|euro", unit) else "million"


def _tsv(table: Table, context: Context) -> Figures:
    names = _TSV_CORNER.sub(r"\1", table.headers[0]).lower().split(",")

    def dimensions(key: str) -> dict[str, str]:
        return dict(zip(names, key.split(","), strict=False))

    keys = table.at(0)
    figures = sdmx_figures(
        table,
        keys.map(lambda key: dimensions(key).get("geo", "")),
        keys.map(lambda key: _series(dimensions(key))),
        keys.map(lambda key: _multiple(dimensions(key).get("unit", ""))),
    )
    figures.dataflow = _dataset_in_name(context)
    # Flags such as p (provisional) follow the value after a space.
    figures.columns = [
        replace(column, cells=pc.replace_substring_regex(column.cells, r" [a-zA-Z@]*$", ""))
        for column in figures.columns
    ]
    return figures


def _is_sdmx(table: Table, context: Context) -> bool:
    has_keys = all(sdmx_column(table, name) is not None for name in ("geo", "TIME_PERIOD", "OBS_VALUE"))
    # In lower case, these are as likely to be the user's own headers.
    return has_keys and (not "".join(table.headers).islower() or bool(sdmx_dataflow(table)))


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
