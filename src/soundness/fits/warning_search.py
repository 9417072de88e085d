"""Which warning models are tried for each target, and which are chosen. Only training years are seen here."""

import os
from collections import Counter
from itertools import combinations

import numpy as np
import pyarrow as pa

from soundness.fits.outputs import Outputs, Relation, Row, rows_of
from soundness.fits.search import AssessmentStore, Search
from soundness.fits.warning_panels import Panel, panels
from soundness.intake.issues import some
from soundness.run.folders import Folders, threads
from soundness.stats.warning_models import Assessment, Spec, Stage

Results = dict[Spec, Assessment]


def warning_search(labels: Relation, indicators: Relation, settings: Relation) -> pa.Table:
    outputs, chosen = Outputs(), rows_of(settings)[0]
    store = AssessmentStore(Folders.from_environment().work / "assessments.sqlite")
    search = Search(store, threads(), os.environ.get("SOUNDNESS_SCHEDULER"))
    for panel in panels(labels, indicators):
        _search_target(panel, chosen, search, outputs)
    store.close()
    return outputs.table()


def _search_target(panel: Panel, settings: Row, search: Search, outputs: Outputs) -> None:
    def note(message: str) -> None:
        outputs.note("warning_signals", f"For {panel.target}, {message}.")

    training = panel.training(settings["lag_shrinkage"], settings["seed"])
    is_event = training.stage == Stage.PRE_CRISIS
    if not is_event.any():
        note(
            "no model is fitted, as no crisis or spell starts within the training years. Add crises/, "
            "or move warning_train_end"
        )
        return
    coverage = (~np.isnan(training.values[is_event])).mean(axis=0)
    others = [at for at in range(len(panel.names)) if at not in training.reference]
    candidates = [at for at in others if coverage[at] >= settings["min_coverage"]]
    if thin := [panel.names[at] for at in others if at not in candidates]:
        note(
            f"these indicators cover too few pre-crisis quarters of the training years to be searched: {some(thin, 20)}"
        )
    sets = sorted(
        {*combinations(candidates, 1), *combinations(candidates, min(3, max(len(candidates), 1)))},
        key=lambda s: (-len(s), s),
    )

    def tried(order: list[int] | None, among: list[tuple[int, ...]]) -> Results:
        shape = (order[0], order[1], order[2]) if order else None
        return search.run(training, [Spec(columns, shape) for columns in among])

    def ranked(results: Results) -> list[Spec]:
        return sorted(
            (spec for spec, found in results.items() if not found.failure),
            key=lambda spec: _merit(spec, results[spec], settings),
        )

    stages = {("logit", "final"): tried(None, sets)}
    if settings["search"] == "screened":
        stages["mmsm_dl", "screening"] = screened = tried(settings["screen_order"], sets)
        sets = [spec.columns for spec in ranked(screened)[: settings["refits"]]]
    refits = {spec: found for order in settings["orders"] for spec, found in tried(order, sets).items()}
    stages["mmsm_dl", "final"] = refits
    if not ranked(refits) and ranked(screened := stages.get(("mmsm_dl", "screening"), {})):
        note("no MMSM-DL could be fitted at warning_orders, so the screening order is used")
        stages["mmsm_dl", "final"] = refits | {spec: screened[spec] for spec in ranked(screened)[:1]}

    for (model, stage), results in stages.items():
        order = ranked(results)
        ranks = {spec: rank for rank, spec in enumerate(order, 1)}
        for spec, found in results.items():
            names = [panel.names[at] for at in spec.columns]
            outputs.add(
                "results",
                target=panel.target,
                model=model,
                stage=stage,
                order=spec.order,
                indicators=names,
                rank=ranks.get(spec),
                **found._asdict(),
            )
        for reason, count in Counter(found.failure for found in results.values() if found.failure).items():
            note(f"{count} {model} {stage} fits are left out, as {reason}")
        if stage == "final" and order and results[order[0]].validation_auroc is None:
            note(
                "the training years have too few episodes to validate on, "
                f"so {model} is chosen by its in-sample fit, which flatters"
            )


def _merit(spec: Spec, found: Assessment, settings: Row) -> tuple[object, ...]:
    """Lower is better. Coverage and the declared directions come before the score, which few crises make noisy."""
    return (
        found.validation_auroc is None,
        (found.coverage or 0) < settings["min_coverage"],
        -len(spec.columns),
        not found.has_declared_directions,
        -round(found.validation_auroc or found.training_auroc or 0, 9),
        spec,
    )
