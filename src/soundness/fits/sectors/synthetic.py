"""The synthetic indices' fits: Hellwig's selection, Weber medians and factors."""

import numpy as np
import pyarrow as pa

from soundness.fits.tables import (
    NUMBER,
    TEXT,
    Relation,
    Row,
    columns,
    rows_of,
    settings_of,
    typed,
)
from soundness.stats import taxonomy
from soundness.stats.arrays import runs

_ROLES = columns(TEXT, "country indicator role central")
_PARAMETERS = columns(TEXT, "country indicator") | columns(NUMBER, "weber_median factor_loading variance_explained")


def indicator_selection(correlations: Relation, candidates: Relation, settings: Relation) -> pa.Table:
    order = [row["indicator"] for row in rows_of(candidates.order("position, indicator"))]
    chosen = settings_of(settings)
    pairs: dict[str, dict[tuple[str, str], float | None]] = {}
    for country, one, other, value in correlations.select(
        "country, indicator, other_indicator, correlation"
    ).fetchall():
        pairs.setdefault(country, {})[one, other] = value
    roles: list[Row] = []
    for country, found in sorted(pairs.items()):
        names = [name for name in order if (name, name) in found]
        matrix = np.array([[found.get((one, other)) for other in names] for one in names], float)
        for name, (role, central) in zip(names, taxonomy.hellwig(matrix, chosen["correlation_threshold"]), strict=True):
            roles.append(
                {
                    "country": country,
                    "indicator": name,
                    "role": role,
                    "central": None if central is None else names[central],
                }
            )
    return typed(roles, _ROLES)


def ssi_parameters(oriented: Relation) -> pa.Table:
    table = oriented.order("country, period, indicator").to_arrow_table()
    country, indicator, value, z_score = (
        table[name].to_numpy() for name in ("country", "indicator", "value", "z_score")
    )
    parameters: list[Row] = []
    for rows in runs(country):
        names = list(dict.fromkeys(indicator[rows]))
        median = taxonomy.weber_median(value[rows].reshape(-1, len(names)))
        loadings, explained = taxonomy.first_factor(z_score[rows].reshape(-1, len(names)))
        for name, centre, loading in zip(names, median, loadings, strict=True):
            key = {"country": country[rows.start], "indicator": name}
            parameters.append(
                key | {"weber_median": centre, "factor_loading": loading, "variance_explained": explained}
            )
    return typed(parameters, _PARAMETERS)
