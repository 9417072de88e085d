"""Fits the logit and the discriminant function of each peer group, and scores every report."""

from collections import defaultdict
from dataclasses import asdict, dataclass

import numpy as np
import pyarrow as pa

from soundness.fits.failure_data import Features, Reports, peer_groups
from soundness.fits.outputs import Outputs, Relation, Row, output_of, rows_of
from soundness.stats import discriminant, preparation
from soundness.stats.arrays import CannotFit, Flags, Floats
from soundness.stats.failure_models import Scorer, fit_failure_logit
from soundness.stats.preparation import Preparation

_LDA_TAIL = 0.025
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


def failure_models(rows: Relation, features: Relation, terms: Relation, settings: Relation) -> pa.Table:
    outputs, chosen = Outputs(), rows_of(settings)[0]
    for reports in peer_groups(rows):
        if not reports.will_fail.any():
            continue
        group = _Group(reports, reports.features(features), rows_of(terms), chosen, outputs)
        for model in ("logit", "logit_refit", "capital_ratio", "lda"):
            try:
                if model == "lda":
                    group.lda()
                else:
                    group.logit(model)
            except (CannotFit, np.linalg.LinAlgError) as reason:
                group.note(
                    model,
                    f"gives no probabilities: {reason}" if model == "capital_ratio" else f"is not fitted: {reason}",
                )
    return outputs.table()


@dataclass
class _Group:
    reports: Reports
    features: Features
    terms: list[Row]
    settings: Row
    outputs: Outputs

    def note(self, model: str, message: str) -> None:
        self.outputs.note("failure_scores", f"In peer group {self.reports.peer_group}, {model} {message}.")

    def logit(self, model: str) -> None:
        reports = self.reports
        rows, feature_set = (reports.is_closed, "logit") if model == "logit_refit" else (reports.is_training, model)
        terms = [term for term in self.terms if term["peer_group"] in (None, reports.peer_group)]
        names = self.features.names(terms, feature_set)
        fitted = fit_failure_logit(
            *(self.features.values[rows], reports.will_fail[rows], reports.bank_number[rows], list(names)),
            *(self.settings["min_events"], self.settings["min_coverage"]),
        )
        if fitted.logit.is_penalised:
            cause = (
                "has few failures for its features"
                if fitted.has_few_failures
                else "separates failures from survivors completely"
            )
            self.note(model, f"{cause}, so it is fitted with a ridge penalty and has no standard errors")
        logit = fitted.logit
        self._publish(
            model,
            fitted.scorer,
            names,
            fitted.unused,
            rows,
            (logit.coefficients, logit.std_errors, logit.p_values),
            logit.is_penalised,
        )

    def lda(self) -> None:
        reports, names = self.reports, self.features.names(self.terms, "lda")
        raw, is_distressed = self.features.values[reports.is_paired], reports.will_fail[reports.is_paired]
        if is_distressed.sum() < self.settings["min_events"]:
            raise CannotFit(
                f"{is_distressed.sum()} failed banks have a healthy match by total_assets, "
                f"and failure_min_events is {self.settings['min_events']}"
            )
        candidates, unused = preparation.learn(
            raw, list(names), self.settings["min_coverage"], _LDA_TAIL, compress=False
        )
        if not candidates.columns:
            raise CannotFit("none of its features in failure_features is reported, and varies, among the matched banks")
        values = candidates.apply(raw, clip=True)
        kept = discriminant.select_backward(values, is_distressed, self.settings["lda_alpha"])
        fitted = discriminant.fit_discriminant(values[:, kept], is_distressed)
        if fitted.p_values.max() > self.settings["lda_alpha"]:
            self.note("lda", "has no significant variable. Its last one is kept, and its scores mean little")

        group = {"peer_group": reports.peer_group}
        distressed, healthy = values[is_distressed].mean(axis=0), values[~is_distressed].mean(axis=0)
        fields = {
            "coefficient": fitted.coefficients,
            "standardised": fitted.standardised,
            "p_value": fitted.p_values,
            "tolerance": fitted.tolerances,
        }
        for at, (column, ratio) in enumerate(
            zip(candidates.columns, discriminant.mean_ratio(distressed, healthy), strict=True)
        ):
            selected = {name: found[kept.index(at)] for name, found in fields.items() if at in kept}
            self.outputs.add(
                "variables",
                **group,
                term=names[column],
                distressed_mean=distressed[at],
                healthy_mean=healthy[at],
                mean_ratio=ratio,
                **selected,
            )
        scores = {
            "in_sample": fitted.score(values[:, kept]),
            "leave_one_out": discriminant.leave_one_out_scores(values[:, kept], is_distressed),
        }
        for validation, score in scores.items():
            is_right = (score < 0) == is_distressed
            accuracy = {
                "distressed": is_right[is_distressed].mean(),
                "healthy": is_right[~is_distressed].mean(),
                "total": is_right.mean(),
            }
            self.outputs.add("accuracy", **group, validation=validation, pairs=is_distressed.sum(), **accuracy)

        # Half of a matched sample fails. A probability needs the real base rate instead.
        base_rate = reports.will_fail[reports.is_training].mean()
        selection = Preparation(
            [candidates.columns[at] for at in kept],
            candidates.lower[kept],
            candidates.median[kept],
            candidates.upper[kept],
            None,
        )
        scorer = Scorer(
            selection,
            -fitted.intercept,
            -fitted.coefficients,
            float(np.log(base_rate / (1 - base_rate))),
            fitted.distance,
        )
        estimates = np.append(fitted.intercept, fitted.coefficients)
        self._publish(
            "lda",
            scorer,
            names,
            unused,
            reports.is_paired,
            (estimates, estimates * np.nan, np.append(np.nan, fitted.p_values)),
            False,
        )

    def _publish(
        self,
        model: str,
        scorer: Scorer,
        names: dict[int, str],
        unused: dict[int, str],
        rows: Flags,
        estimates: tuple[Floats, Floats, Floats],
        is_penalised: bool,
    ) -> None:
        key, prepared = {"peer_group": self.reports.peer_group, "model": model}, scorer.preparation
        used = [names[column] for column in prepared.columns]
        reasons = defaultdict(list)
        for column, reason in unused.items():
            reasons[reason].append(names[column])
        for reason, features in reasons.items():
            self.note(model, f"leaves out what is {reason} in training: {', '.join(features)}")
        shapes = {name: value for name, value in asdict(prepared).items() if name != "columns"}
        self.outputs.add(
            "models",
            **key,
            **shapes,
            **{name: value for name, value in vars(scorer).items() if name != "preparation"},
            features=used,
            column_numbers=[self.features.numbers[column] for column in prepared.columns],
            observations=rows.sum(),
            failed_banks=len(np.unique(self.reports.bank_number[rows & self.reports.will_fail])),
            is_penalised=is_penalised,
        )
        for at, (term, estimate, error, p_value) in enumerate(zip(["intercept", *used], *estimates, strict=True)):
            shape = {name: values[at - 1] for name, values in shapes.items() if at and values is not None}
            self.outputs.add(
                "coefficients", **key, term=term, estimate=estimate, std_error=error, p_value=p_value, **shape
            )


def failure_scores(models: Relation, rows: Relation, features: Relation) -> pa.Table:
    fitted, batches = output_of(models, "models"), []
    for reports in peer_groups(rows):
        if mine := [model for model in fitted if model["peer_group"] == reports.peer_group]:
            values = reports.features(features)
            for model in mine:
                scorer = _scorer(model, values)
                missing = np.isnan(values.values[:, scorer.preparation.columns]).sum(axis=1, dtype=np.int8)
                # The refit has seen every closed window, so it scores only what the watch list needs.
                wanted = np.flatnonzero(
                    (missing < len(scorer.weights)) & (reports.is_recent | (model["model"] != "logit_refit"))
                )
                for start in range(0, len(wanted), _CHUNK):
                    at = wanted[start : start + _CHUNK]
                    raw = values.values[at]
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
