"""Scores every report with its peer group's fitted models."""

import numpy as np
import pyarrow as pa

from soundness.fits.failure.reports import Features, peer_groups
from soundness.fits.tables import (
    Relation,
    Row,
    rows_of,
)
from soundness.stats.failure_models import Scorer
from soundness.stats.preparation import Preparation

_DRIVERS = 3
_CHUNK = 500_000
_NAME = pa.dictionary(pa.int8(), pa.string())
_SCORES = pa.schema(
    [
        *[("report_number", pa.int32()), ("model", _NAME), ("risk_score", pa.float64()), ("probability", pa.float64())],
        *[(f"driver_{place + 1}", _NAME) for place in range(_DRIVERS)],
        ("filled_features", pa.int8()),
    ]
)


def failure_scores(models: Relation, rows: Relation, features: Relation) -> pa.Table:
    fitted, batches = rows_of(models.filter("features is not null").order("peer_group, model")), []
    for reports in peer_groups(rows):
        if mine := [model for model in fitted if model["peer_group"] == reports.peer_group]:
            values = reports.features(features)
            for model in mine:
                scorer = _scorer(model, values)
                missing = np.isnan(values.values[:, scorer.preparation.columns]).sum(axis=1, dtype=np.int8)
                # The refit has seen every closed window, so it scores only what the watch list needs.
                has_features = missing < len(scorer.weights)
                has_features[values.lapsed[0][np.isin(values.lapsed[1], scorer.preparation.columns)]] = True
                wanted = np.flatnonzero(has_features & (reports.is_recent | (model["model"] != "logit_refit")))
                for start in range(0, len(wanted), _CHUNK):
                    at = wanted[start : start + _CHUNK]
                    raw = scorer.no_safer_than(values.values[at], values.lapsed_at(at))
                    risk = scorer.risk(raw)
                    columns = [
                        (at + reports.first_number).astype(np.int32),
                        pa.DictionaryArray.from_arrays(np.zeros(len(at), np.int8), [model["model"]]),
                        *(risk, scorer.probability(risk)),
                        *(
                            pa.DictionaryArray.from_arrays(found, model["features"], found < 0)
                            for found in scorer.drivers(raw, _DRIVERS).T.copy()
                        ),
                        missing[at],
                    ]
                    batches.append(pa.record_batch(columns, schema=_SCORES))
    return pa.Table.from_batches(batches, _SCORES)


def _scorer(model: Row, features: Features) -> Scorer:
    columns = [features.numbers.index(number) for number in model["column_numbers"]]
    lower, median, upper, weights = (np.array(model[name]) for name in ("lower", "median", "upper", "weights"))
    prepared = Preparation(columns, lower, median, upper, np.array(model["spread"]) if model["spread"] else None)
    return Scorer(prepared, model["intercept"], weights, model["offset"], model["slope"])
