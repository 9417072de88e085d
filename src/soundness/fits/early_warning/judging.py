"""How a signal did on some of a panel's rows, and how that compares with the credit gap."""

import numpy as np

from soundness.fits.early_warning.panels import Panel
from soundness.fits.early_warning.signals import Signal
from soundness.fits.roc import ROC_POINTS, roc_points
from soundness.fits.tables import COUNT, NUMBER, Row, columns
from soundness.stats.arrays import Flags
from soundness.stats.signal_metrics import Roc, middle_95, resampled_areas, resampled_interval, usefulness
from soundness.stats.warning_models import Stage, clusters, is_judged

FIGURES = {
    **columns(COUNT, "observations events episodes"),
    **columns(NUMBER, "auroc auroc_sd psauroc psauroc_tpr_from psauroc_tpr_to threshold tpr fpr usefulness"),
    **{"episodes_signalled": COUNT, "lead_quarters": NUMBER, "alarms": COUNT, "false_alarms": COUNT},
}
COMPARISON = {
    **{"auroc_low": NUMBER, "auroc_high": NUMBER, "shared_observations": COUNT},
    **columns(NUMBER, "shared_auroc baseline_auroc auroc_difference_sd auroc_difference_low auroc_difference_high"),
    "roc": ROC_POINTS,
}


def _judged(panel: Panel, signal: Signal, rows: Flags) -> tuple[Flags, Flags]:
    rows = rows & is_judged(panel.stage) & ~np.isnan(signal.score)
    return rows, panel.stage[rows] == Stage.PRE_CRISIS


def figures(panel: Panel, signal: Signal, rows: Flags, settings: Row) -> Row:
    """As much of FIGURES as the rows allow. There is an `auroc` if they are both pre-crisis and calm."""
    rows, is_event = _judged(panel, signal, rows)
    episode, thresholds = panel.episode[rows], np.unique(signal.threshold[rows])
    found: Row = {"observations": rows.sum(), "events": is_event.sum(), "episodes": len(np.unique(episode[is_event]))}
    if has_both := is_event.any() and not is_event.all():
        roc, lowest_tpr = Roc.of(signal.score[rows], is_event), settings["partial_from"]
        found |= {"auroc": roc.area, "auroc_sd": np.sqrt(roc.variance), "psauroc": roc.partial_area(lowest_tpr, 1)}
        found |= {"psauroc_tpr_from": lowest_tpr, "psauroc_tpr_to": 1}
    if not rows.any() or np.isnan(thresholds).any():
        return found
    is_on = signal.value[rows] >= signal.threshold[rows]
    hits = is_on & is_event
    leads = [panel.lead[rows][hits & (episode == one)].max() for one in np.unique(episode[hits])]
    found |= {"threshold": thresholds[0] if len(thresholds) == 1 else None}
    found |= {"alarms": is_on.sum(), "false_alarms": (is_on & ~is_event).sum()}
    found |= {"episodes_signalled": len(leads), "lead_quarters": np.mean(leads) if leads else None}
    found |= {name: is_on[side].mean() for name, side in (("tpr", is_event), ("fpr", ~is_event)) if side.any()}
    if has_both:
        base_rate = is_event.mean() if settings["by_base_rate"] else None
        found["usefulness"] = usefulness(found["tpr"], found["fpr"], settings["preference"], base_rate)
    return found


def comparison(panel: Panel, signal: Signal, rows: Flags, seed: int) -> Row:
    """The intervals resample whole countries, or blocks of time among few countries."""
    rows, is_event = _judged(panel, signal, rows)
    score, gap, cluster = signal.score[rows], panel.gap[rows], clusters(panel.country[rows], panel.quarter[rows])
    is_one_fit = len(np.unique(signal.threshold[rows])) == 1
    found: Row = {"roc": roc_points(Roc.of(signal.value[rows], is_event)) if is_one_fit else []}
    if len(np.unique(panel.episode[rows][is_event])) > 1:
        found["auroc_low"], found["auroc_high"] = resampled_interval(score, is_event, cluster, seed)
    shared = ~np.isnan(gap)
    if is_event[shared].any() and not is_event[shared].all():
        found["shared_observations"] = shared.sum()
        for name, values in (("shared_auroc", score), ("baseline_auroc", gap)):
            found[name] = Roc.of(values[shared], is_event[shared]).area
        own, gaps = (
            resampled_areas(values[shared], is_event[shared], cluster[shared], seed) for values in (score, gap)
        )
        if len(own) and len(np.unique(panel.episode[rows][is_event & shared])) > 1:
            found["auroc_difference_sd"] = (own - gaps).std()
            found["auroc_difference_low"], found["auroc_difference_high"] = middle_95(own - gaps)
    return found
