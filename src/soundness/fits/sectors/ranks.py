"""The range of each rank in a composite index."""

import numpy as np
import pyarrow as pa

from soundness.fits.kept import kept
from soundness.fits.tables import (
    Relation,
    settings_of,
)
from soundness.stats import rank_uncertainty
from soundness.stats.arrays import runs


@kept
def rank_intervals(variants: Relation, settings: Relation) -> pa.Table:
    chosen = settings_of(settings)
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
