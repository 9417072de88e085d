"""The dbt vars of a run, checked before anything is built. A misspelt one must not pass unnoticed."""

from collections.abc import Callable
from datetime import date
from typing import Any

import yaml

from soundness.intake.issues import suggestion
from soundness.project import PROJECT
from soundness.run.outcomes import Outcome, Stop

Rule = tuple[Callable[[Any], bool], str]


def _is_date(value: Any) -> bool:
    try:
        return value is None or date.fromisoformat(str(value)).isoformat() == str(value)
    except ValueError:
        return False


def _is_order(value: Any) -> bool:
    is_triple = isinstance(value, list) and len(value) == 3 and all(type(part) is int and part >= 0 for part in value)
    return is_triple and value[1] >= 2 and value[0] <= 12 and value[1] ** (value[0] + 1) <= 4096


def _one_of(*choices: str) -> Rule:
    return (lambda value: value in choices), " or ".join(choices)


_DATE: Rule = _is_date, "a date written as YYYY-MM-DD"
_WHOLE: Rule = (lambda value: type(value) is int and 0 <= value < 2**31), "a whole number, 0 or more"
_COUNT: Rule = (lambda value: _WHOLE[0](value) and value >= 1), "a whole number, 1 or more"
_NUMBER: Rule = ((lambda value: type(value) in (int, float) and 0 <= value < float("inf")), "a number, 0 or more")
_SHARE: Rule = (lambda value: _NUMBER[0](value) and value <= 1), "a number from 0 to 1"
_RULES: dict[str, Rule] = {
    "bsi_normalisation": _one_of("min_max", "z_score"),
    "bsi_negative_impact": _one_of("reciprocal", "reversal"),
    "warning_search": _one_of("screened", "exhaustive"),
    "warning_screen_order": (_is_order, "[r, M, p] with 2 regimes or more and at most 4,096 histories"),
    "warning_orders": (lambda value: isinstance(value, list) and all(map(_is_order, value)), "a list of [r, M, p]"),
    "random_seed": _WHOLE,
    "credit_gap_burn_in": _WHOLE,
    "warning_refits": _WHOLE,
}
_ORDERED = (
    ("bsi_base_start", "bsi_base_end"),
    ("failure_train_end", "failure_test_end"),
    ("warning_sample_start", "warning_sample_end"),
    ("warning_horizon_from", "warning_horizon_to"),
    ("buffer_guide_lower_gap", "buffer_guide_upper_gap"),
    ("cycle_shortest_quarters", "cycle_longest_quarters"),
)


def _rule(name: str, default: Any) -> Rule | None:
    """Most rules follow from the default's kind."""
    if name in _RULES:
        return _RULES[name]
    if default is None:
        return _DATE if name.endswith(("_start", "_end")) else None
    return {int: _COUNT, float: _SHARE if isinstance(default, float) and default < 1 else _NUMBER}.get(type(default))


def checked_settings(vars_yaml: str | None) -> dict[str, Any]:
    defaults = yaml.safe_load((PROJECT / "dbt_project.yml").read_text("utf-8"))["vars"]
    try:
        given = yaml.safe_load(vars_yaml or "") or {}
    except (yaml.YAMLError, ValueError) as error:
        raise Stop(Outcome.BAD_SETTINGS, f"The vars cannot be read: {error}") from error
    if not isinstance(given, dict):
        raise Stop(Outcome.BAD_SETTINGS, "Write the vars as YAML, such as '{failure_train_end: 2008-12-31}'.")
    problems = [
        f"There is no setting {name}.{suggestion(str(name), defaults)}" for name in given if name not in defaults
    ]
    settings = defaults | {name: str(value) if isinstance(value, date) else value for name, value in given.items()}
    for name, default in defaults.items():
        if (rule := _rule(name, default)) and not rule[0](settings[name]):
            problems.append(f"{name} must be {rule[1]}, not {settings[name]}.")
    for first, second in [] if problems else _ORDERED:
        low, high = settings[first], settings[second]
        if (
            low is not None
            and high is not None
            and (low > high or (low == high and first.startswith(("buffer", "cycle"))))
        ):
            problems.append(f"{first} must come before {second}.")
    if problems:
        raise Stop(Outcome.BAD_SETTINGS, "\n".join(problems))
    return dict(settings)
