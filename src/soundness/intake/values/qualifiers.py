"""Words beside a measure's name: those that change nothing, and those that make it another figure."""

import re
from collections.abc import Iterable
from typing import Any

NOT_ACTUAL = re.compile(
    r"(?i)\b(scenarios?|adverse|baseline|stressed|forecasts?|projections?|projected|budget(ed)?|plan(ned)?|"
    r"pro ?-?forma|prognoza?e?)\b"
)
ANOTHER_CONCEPT = re.compile(
    rf"{NOT_ACTUAL.pattern}|chang|growth|\byoy\b|y/y|\bqoq\b|q/q|\blog\b|\blag|per capita|target|minimum|require|"
    r"\blimit|\bpeer|\brank|\bmarket share|of which"
)
_HARMLESS = (
    "total all actual reported audited unaudited provisional preliminary final restated revised consolidated group "
    "ratio level stock outstanding end period year quarter eop the at as to a and on ifrs number no count fte index "
    "points sa nsa seasonally not adjusted transitional phased"
)
_BY_KIND = {
    "percent": "annualised annualized annual per annum p pa rwa rwas trea risk weighted exposure labour labor force",
    "amount": "current prices nominal book carrying",
}
_OF_A_GROWTH_RATE = "yoy y o change growth cpi hicp over"
_TOPICS = (
    "capital adequacy liquidity funding profitability earnings solvency leverage asset assets liabilities quality "
    "ratios amounts balance sheet income statement key figures indicators metrics data own funds buffers size results "
    "financial financials regulatory performance efficiency profit loss credit"
)


def are_harmless(words: Iterable[str], measure: dict[str, Any]) -> bool:
    """Whether they only repeat what the catalogue says of the measure, or say nothing of what it is."""
    allowed = f"{_HARMLESS} {_BY_KIND.get(measure['unit'], '')} {measure['measure']} {measure['label']}".lower()
    if measure["measure"] == "inflation" or "growth" in measure["measure"]:
        allowed += f" {_OF_A_GROWTH_RATE}"
    known = set(re.findall(r"[a-z]+|\d+", allowed))
    if measure["measure"].startswith("real"):
        known = known - {"current", "nominal"} | {"constant", "chained", "volume"}
    is_based = measure["unit"] == "index" or measure["measure"].startswith("real")
    return all(word.lower() in known or (is_based and (word.isdigit() or word.lower() == "q")) for word in words)


def is_topic(heading: str) -> bool:
    """A heading such as 'Liquidity' groups columns without changing them."""
    return set(re.findall(r"[^\W\d_]+", heading.lower())) <= {*_TOPICS.split(), *_HARMLESS.split(), "of"}
