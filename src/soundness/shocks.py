"""The shocks that the stress models know, and what makes a scenario impossible."""

from collections.abc import Iterator, Mapping
from typing import NamedTuple

from soundness.phrases import suggestion


class Shock(NamedTuple):
    meaning: str
    lowest: float = 0
    highest: float = 100


SHOCKS = {
    "loan_loss_rate": Shock("percent lost on gross loans that have no rate of their own"),
    "corporate_loan_loss_rate": Shock("percent lost on corporate loans"),
    "business_loan_loss_rate": Shock("percent lost on commercial and industrial loans"),
    "commercial_property_loss_rate": Shock("percent lost on commercial property, multifamily and construction loans"),
    "construction_loss_rate": Shock("percent lost on construction loans"),
    "household_loan_loss_rate": Shock("percent lost on household loans"),
    "mortgage_loss_rate": Shock("percent lost on residential mortgages"),
    "consumer_loan_loss_rate": Shock("percent lost on consumer loans"),
    "credit_card_loss_rate": Shock("percent lost on credit card loans"),
    "npl_increase": Shock("percent by which bad loans rise", highest=10_000),
    "npl_provision_rate": Shock("percent of the new bad loans that is provisioned"),
    "npl_coverage": Shock("percent of today's bad loans to which provisions are raised"),
    "securities_loss_rate": Shock("percent lost on securities"),
    "rate_rise": Shock("percentage points by which interest rates rise", -20, 20),
    "securities_duration": Shock("years of duration, for banks that do not give their own", highest=50),
    "depreciation": Shock("percent by which foreign currency gains, which a long position earns", -100, 1000),
    "exchange_rate_move": Shock("percent lost on the open position, whether long or short", highest=1000),
    "rwa_loss_rate": Shock("a loss in percent of risk-weighted assets"),
    "deposit_runoff": Shock("percent withdrawn of deposits that have no rate of their own"),
    "insured_deposit_runoff": Shock("percent of insured deposits withdrawn"),
    "uninsured_deposit_runoff": Shock("percent of uninsured deposits withdrawn"),
    "wholesale_runoff": Shock("percent of wholesale funding withdrawn"),
    "outflow_increase": Shock("percent by which the LCR's net outflows rise", highest=10_000),
    "earnings_offset": Shock("percent of a year's net income that counts against the loss", highest=500),
    "provisions_offset": Shock("percent of existing provisions that may absorb loan losses"),
    "tax_rate": Shock("percent of the net loss that tax gives back"),
}
_NEEDS = {
    "npl_increase": "npl_provision_rate",
    "npl_provision_rate": "npl_increase",
    "securities_duration": "rate_rise",
}
_CLASHES = {
    ("npl_coverage", "provisions_offset"): "both would use the same provisions",
    ("depreciation", "exchange_rate_move"): "both move the same exchange rate",
}


def faults(scenario: Mapping[str, float]) -> Iterator[tuple[str, str]]:
    """Each shock of a scenario that cannot be run, with the reason and the remedy."""
    for name, value in scenario.items():
        if (shock := SHOCKS.get(name)) is None:
            known = "`soundness stress --list` shows them all."
            yield name, f"'{name}' is not a known shock.{suggestion(name, SHOCKS)} {known}"
        elif not shock.lowest <= value <= shock.highest:
            limits = f"from {shock.lowest:,g} to {shock.highest:,g}"
            yield name, f"{name} cannot be {value:g}. Give a number {limits}: {shock.meaning}."
        elif (other := _NEEDS.get(name)) and other not in scenario:
            yield name, f"{name} needs {other} too: {SHOCKS[other].meaning}."
    for (one, other), reason in _CLASHES.items():
        if one in scenario and other in scenario:
            yield other, f"{one} and {other} do not go together, as {reason}. Keep one."
