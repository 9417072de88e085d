"""What a stress test needs of a simulated bank: its loan mix, fair values, funding and open position."""

import numpy as np

from soundness.stats.arrays import Floats, Ints

_STREAM = 1


def simulate_books(seed: list[int], numbers: Ints, report: dict[str, Floats]) -> dict[str, Floats]:
    """Splits a report's totals. Each bank draws its shares from a stream of its own, so they last."""
    draws = np.array([np.random.default_rng([*seed, _STREAM, number]).random(12) for number in numbers]).T
    loans, securities, equity = report["gross_loans"], report["securities"], report["equity"]
    weights = 0.2 + draws[:4]
    business, commercial_property, mortgages, consumer = 0.9 * loans * weights / weights.sum(axis=0)
    cards, held, price, cash, uninsured, position, hybrid, wholesale = draws[4:]
    held_to_maturity, price = 0.8 * held * securities, 1 - 0.25 * price
    return {
        "cet1_capital": equity - 0.1 * hybrid * np.abs(equity),
        "business_loans": business,
        "commercial_property_loans": commercial_property,
        "residential_mortgages": mortgages,
        "consumer_loans": consumer,
        "credit_card_loans": 0.4 * cards * consumer,
        "cash": (0.2 + 0.6 * cash) * report["liquid_assets"],
        "afs_securities_cost": (securities - held_to_maturity) / price,
        "afs_securities_fair_value": securities - held_to_maturity,
        "htm_securities_cost": held_to_maturity,
        "htm_securities_fair_value": held_to_maturity * price,
        "uninsured_deposits": (0.1 + 0.7 * uninsured**2) * report["deposits"],
        "wholesale_funding": (0.5 + 0.4 * wholesale) * (report["total_assets"] - equity - report["deposits"]),
        "net_fx_position": 0.3 * (position - 0.5) * np.abs(equity),
    }
