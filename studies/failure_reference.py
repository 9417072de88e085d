"""Refits the seed reference_scorecard: the combined model without its trees, on ratios that any bank reports."""

import csv
from datetime import date

from soundness.fits.failure.reports import CAPITAL
from soundness.periods import month_end
from soundness.project import PROJECT
from soundness.stats.combined import Design
from studies.failure_panel import Panel

FEATURES = ("capital_to_assets", "npl_ratio", "roa", "liquid_assets_to_assets")
LAST_YEAR = 2024  # of the outcomes, so that later US reports can judge it
_SHAPE = ("coefficient", "median", "spread", "lower", "upper", "capital_share")
_DEFINITION = ("feature", "measure", "transform", "stand_in")

if __name__ == "__main__":
    panel, rows = Panel.from_the_command_line(), []
    terms = [term for term in panel.terms if term["model"] == "combined" and term["feature"] in FEATURES]
    named = {panel.features.numbers.index(term["column_number"]): term for term in terms}
    for horizon in panel.horizons:
        is_known = panel.reports.quarter_number + horizon <= 4 * LAST_YEAR + 3
        card = panel.fit(horizon, is_known, panel.features.directions(terms, "combined"), Design(tree_share=0))
        origin: dict[str, str | int | date] = {"horizon_quarters": horizon, "trained_on": "US"}
        origin["trained_to"] = month_end(LAST_YEAR, 12)
        rows.append(origin | {"feature": "intercept", "coefficient": round(card.intercept, 4)})
        for curve in card.curves:
            is_capital = curve.column == CAPITAL
            term = {"feature": "capital_ratio"} if is_capital else named[curve.column]
            shape = {name: round(getattr(curve, name), 4) for name in (_SHAPE[:3] if is_capital else _SHAPE)}
            rows.append(origin | {name: term.get(name) for name in _DEFINITION} | shape)
        print(f"{horizon} quarters: {panel.failed_banks(is_known, horizon)} failed banks")
    with (PROJECT / "seeds" / "failure" / "reference_scorecard.csv").open("w", newline="") as file:
        fields = ["horizon_quarters", *_DEFINITION, *_SHAPE, "trained_on", "trained_to"]
        writer = csv.DictWriter(file, fields, lineterminator="\n")
        writer.writeheader()
        writer.writerows(rows)
