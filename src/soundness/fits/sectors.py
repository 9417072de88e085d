"""The sector marts' fits: Hellwig's selection, Weber medians and factors, and rank intervals."""

import numpy as np
import pyarrow as pa

from soundness.fits.outputs import Outputs, Relation, rows_of
from soundness.stats import rank_uncertainty, taxonomy
from soundness.stats.arrays import runs


def indicator_selection(correlations: Relation, candidates: Relation, settings: Relation) -> pa.Table:
    order = [row["indicator"] for row in rows_of(candidates.order("position, indicator"))]
    threshold = rows_of(settings)[0]["correlation_threshold"]
    pairs: dict[str, dict[tuple[str, str], float | None]] = {}
    for country, one, other, value in correlations.select(
        "country, indicator, other_indicator, correlation"
    ).fetchall():
        pairs.setdefault(country, {})[one, other] = value
    outputs = Outputs()
    for country, found in sorted(pairs.items()):
        names = [name for name in order if (name, name) in found]
        matrix = np.array([[found.get((one, other)) for other in names] for one in names], float)
        for name, (role, central) in zip(names, taxonomy.hellwig(matrix, threshold), strict=True):
            outputs.add(
                "roles", country=country, indicator=name, role=role, central=None if central is None else names[central]
            )
    return outputs.table()


def ssi_parameters(oriented: Relation) -> pa.Table:
    table = oriented.order("country, period, indicator").to_arrow_table()
    country, indicator, value, z_score = (
        table[name].to_numpy() for name in ("country", "indicator", "value", "z_score")
    )
    outputs = Outputs()
    for rows in runs(country):
        names = list(dict.fromkeys(indicator[rows]))
        median = taxonomy.weber_median(value[rows].reshape(-1, len(names)))
        loadings, explained = taxonomy.first_factor(z_score[rows].reshape(-1, len(names)))
        for name, centre, loading in zip(names, median, loadings, strict=True):
            outputs.add(
                "parameters",
                country=country[rows.start],
                indicator=name,
                weber_median=centre,
                factor_loading=loading,
                variance_explained=explained,
            )
    return outputs.table()


def rank_intervals(variants: Relation, settings: Relation) -> pa.Table:
    chosen = rows_of(settings)[0]
    table = (
        variants.aggregate(
            "index_name, peer_group, period, country, count(distinct variant) as variants, "
            "list(score order by variant, category) as scores, "
            "list(category_weight order by category) filter (where variant = 1) as weights"
        )
        .order("index_name, peer_group, period, country")
        .to_arrow_table()
        .combine_chunks()
    )
    ranks = np.zeros((len(table), 3), np.int32)
    for rows in runs(*(table[name].to_numpy() for name in ("index_name", "peer_group", "period"))):
        part = table[rows]
        count, weights = part["variants"][0].as_py(), np.array(part["weights"][0].as_py())
        # Every period sees the same draws, so that a new period leaves the old intervals alone.
        drawn = rank_uncertainty.draw_weights(weights, count, chosen["draws"], chosen["weight_noise"], chosen["seed"])
        scores = part["scores"].chunk(0).flatten().to_numpy().reshape(len(part), count, len(weights))
        ranks[rows] = rank_uncertainty.rank_interval(scores, drawn, chosen["level"])
    keys = {name: table[name] for name in ("index_name", "country", "period")}
    return pa.table(keys | dict(zip(("best_rank", "median_rank", "worst_rank"), ranks.T.copy(), strict=True)))
