"""The data folder, and the names of countries, as tables."""

import pyarrow as pa
import pycountry

from soundness.fits.outputs import Relation, rows_of
from soundness.intake.folder import literal_path, take_in
from soundness.intake.issues import refusal
from soundness.run.folders import Folders, duckdb_config


def intake(settings: Relation) -> pa.Table:
    """Where each checked table is stored, or why the inputs are refused."""
    folders = Folders.from_environment()
    result = take_in(
        folders.data, folders.work / "intake", rows_of(settings)[0]["max_set_aside_share"], duckdb_config()
    )
    rows = [{"name": name, "path": literal_path(path)} for name, paths in result.tables.items() for path in paths]
    if message := refusal(result.issues):
        rows = [{"refusal": message}]
    return pa.Table.from_pylist(rows, pa.schema([(name, pa.string()) for name in ("name", "path", "refusal")]))


def iso_countries() -> pa.Table:
    return pa.Table.from_pylist(
        [
            {
                "country": country.alpha_2,
                "alpha_3": country.alpha_3,
                "country_name": getattr(country, "common_name", country.name),
            }
            for country in pycountry.countries
        ]
    )
