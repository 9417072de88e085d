"""Single US states and random samples of banks as countries with 10 to 40 failures to learn from."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from itertools import cycle

import numpy as np

from soundness.fits.failure.reports import CAPITAL
from soundness.stats.arrays import CannotFit, Flags
from soundness.stats.combined import Design
from soundness.stats.failure_models import fit_failure_logit
from soundness.stats.signal_metrics import Roc
from studies.failure_panel import Panel

DESIGNS = {
    "`combined`": Design(),
    "without trees": Design(tree_share=0),
    "without the shrunken logit": Design(tree_share=1),
    "with little shrinkage": Design(ridge=2),
    "without the capital logit": Design(most_weight=1, half_weight_at=0),
}
_KINDS = ((4, False), (4, True), (12, False))  # the horizon, and whether only year ends are reported
_BASIC = ("capital_to_assets", "npl_ratio", "roa", "cost_to_income", "liquid_assets_to_assets", "npl_ratio_change")
_RANDOM_SAMPLES, _LEAST_FAILURES, _LEAST_TESTED = 90, 15, 4


@dataclass
class Sample:
    horizon: int
    train: Flags
    test: Flags
    directions: dict[int, int]


def samples(panel: Panel, half: int) -> Iterator[Sample]:
    """Each is split in time once half of its failures, or 10 to 40, are known. Every other one has few features."""
    generator, states = np.random.default_rng(half), panel.states(half)
    bank, quarter = panel.reports.bank_number, panel.reports.quarter_number
    banks = np.unique(bank[np.isin(panel.state, states)])
    countries = [(panel.state == state, kind) for state in states for kind in _KINDS]
    for _, kind in zip(range(_RANDOM_SAMPLES), cycle(_KINDS), strict=False):
        countries.append((np.isin(bank, generator.choice(banks, generator.integers(500, 1600), replace=False)), kind))
    few = [term for term in panel.terms if term["feature"] in _BASIC]
    for (rows, (horizon, is_annual)), terms in zip(countries, cycle((panel.terms, few)), strict=False):
        outcomes = panel.horizons[horizon]
        rows = rows & outcomes.is_closed & ~np.isnan(panel.reports.capital_ratio) & (quarter % 4 >= 3 * is_annual)
        failing = rows & outcomes.will_fail
        firsts = np.sort(quarter[failing][np.unique(bank[failing], return_index=True)[1]])
        if len(firsts) >= _LEAST_FAILURES:
            last = firsts[max(min(generator.integers(10, 41), len(firsts) // 2), 10) - 1]
            train, test = rows & (quarter <= last), rows & (quarter >= last + horizon)
            if panel.failed_banks(train, horizon) <= 40 and panel.failed_banks(test, horizon) >= _LEAST_TESTED:
                yield Sample(horizon, train, test, panel.features.directions(terms, "combined"))


def results(panel: Panel, sample: Sample) -> Iterator[tuple[str, list[float]]]:
    """Each model's gains in AUROC and average precision, and its expected failures over the actual ones."""
    values, fails = panel.features.values, panel.horizons[sample.horizon].will_fail
    raw, later = values[sample.test], fails[sample.test]
    risks = {
        name: panel.fit(sample.horizon, sample.train, sample.directions, design).risk(raw)
        for name, design in DESIGNS.items()
    }
    with suppress(CannotFit):
        risks["`logit`"] = fit_failure_logit(
            *(values[sample.train], fails[sample.train], panel.reports.bank_number[sample.train]),
            *(list(panel.features.names(panel.terms, "logit")), 10, panel.settings["min_coverage"]),
        ).scorer.risk(raw)
    alone = Roc.of(-raw[:, CAPITAL], later)
    for name, risk in risks.items():
        roc, expected = Roc.of(risk, later), (1 / (1 + np.exp(-risk.clip(-50, 50)))).sum()
        yield name, [roc.area - alone.area, roc.average_precision - alone.average_precision, expected / later.sum()]


if __name__ == "__main__":
    panel = Panel.from_the_command_line()
    print("| States | Model | Samples | Within 0.02 | Mean gain in AUROC | Worst | Mean gain in precision ", end="")
    print("| Expected over actual |\n" + "|---" * 8 + "|")
    for half, title in enumerate(("Design", "Check")):
        found: dict[str, list[list[float]]] = {}
        for sample in samples(panel, half):
            for name, figures in results(panel, sample):
                found.setdefault(name, []).append(figures)
        for name, rows in found.items():
            area, precision, level = np.array(rows).T
            print(
                f"| {title} | {name} | {len(rows)} | {(area >= -0.02).mean():.0%} | {area.mean():+.3f} "
                f"| {area.min():+.3f} | {precision.mean():+.2f} "
                f"| {np.quantile(level, 0.1):.1f} to {np.quantile(level, 0.9):.1f} |"
            )
