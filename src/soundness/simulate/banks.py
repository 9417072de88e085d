"""One simulated country's banks. Statements add up, losses eat equity, and thin equity brings failure."""

from collections.abc import Iterator

import numpy as np

from soundness.simulate.economy import BOOM, Economy, persistent
from soundness.stats.arrays import Flags, Floats, Ints


def simulate_banks(
    generator: np.random.Generator, economy: Economy, count: int, quarter_of_year: Ints
) -> Iterator[tuple[Ints, dict[str, Floats], Flags]]:
    """For each quarter: the banks' numbers, their reports, and which fail before the next. New banks replace those."""

    def founded() -> dict[str, Floats]:
        assets = np.exp(generator.normal(14, 0.9, count))
        risk = generator.lognormal(0, 0.55, count)
        target = generator.uniform(0.085, 0.13, count) - 0.012 * np.log(risk)
        state = {"assets": assets, "equity": target * assets, "target": target, "risk": risk, "npl": 0.02 * risk}
        state |= {
            "loan_share": generator.uniform(0.5, 0.7, count),
            "liquid_share": generator.uniform(0.14, 0.24, count),
        }
        state |= {"provisions": 0.5 * state["npl"] * state["loan_share"] * assets}
        return state | {name: np.zeros(count) for name in ("interest", "other_income", "expense", "profit")}

    def noise(size: float) -> Floats:
        return np.exp(generator.normal(0, size, count))

    bank, numbers = founded(), np.arange(1, count + 1)
    # Slow drifts that all the country's banks share, so that its indicators do not all move as one.
    drifts = np.exp([persistent(generator, 0 * economy.stress, 0.92, 0.045) for _ in range(4)]).T
    for stress, regime, quarter, drift in zip(economy.stress, economy.regime, quarter_of_year, drifts, strict=True):
        capital_drift, liquidity_drift, cost_drift, income_drift = drift
        is_boom = regime == BOOM
        bank["assets"] = assets = (
            bank["assets"] * noise(0.015) * (1.006 + 0.015 * is_boom * bank["risk"] - 0.02 * stress)
        )
        bank["npl"] = np.minimum((0.8 * bank["npl"] + 0.2 * bank["risk"] * (0.02 + 0.13 * stress)) * noise(0.08), 0.7)
        loans = assets * bank["loan_share"] * noise(0.01)
        bad_loans = loans * bank["npl"]
        provisions = 0.5 * bad_loans
        impairment = provisions - bank["provisions"] + 0.06 * bad_loans
        bank["provisions"] = provisions
        interest, other_income = (
            0.011 * (loans - bad_loans) * noise(0.05),
            0.003 * assets * income_drift**2 * noise(0.15),
        )
        expense = 0.0055 * assets * cost_drift * noise(0.05)
        profit = interest + other_income - expense - impairment
        for name, flow in (
            ("interest", interest),
            ("other_income", other_income),
            ("expense", expense),
            ("profit", profit),
        ):
            bank[name] = flow + (bank[name] if quarter > 1 else 0)
        dividend = np.clip(bank["equity"] + profit - bank["target"] * capital_drift * assets, 0, np.maximum(profit, 0))
        bank["equity"] = equity = bank["equity"] + profit - dividend
        liquid = np.minimum(
            assets - loans, assets * bank["liquid_share"] * liquidity_drift * (1 - 0.25 * stress) * noise(0.04)
        )
        deposits = 0.8 * (assets - equity) * noise(0.02)
        other_assets = assets - loans + provisions - liquid
        report = {
            "total_assets": assets,
            "equity": equity,
            "own_funds": equity + 0.012 * assets,
            "tier1_capital": equity,
            "risk_weighted_assets": 0.8 * loans + 0.15 * assets,
            "leverage_exposure": 1.08 * assets,
            "gross_loans": loans,
            "nonperforming_loans": bad_loans,
            "loan_loss_provisions": provisions,
            "liquid_assets": liquid,
            "securities": 0.7 * other_assets,
            "fixed_assets": 0.05 * other_assets,
            "deposits": deposits,
            "short_term_liabilities": 0.6 * deposits,
            "employees": assets**0.8 / 180,
            "net_interest_income_ytd": bank["interest"],
            "noninterest_income_ytd": bank["other_income"],
            "noninterest_expense_ytd": bank["expense"],
            "net_income_ytd": bank["profit"],
            "lcr": 100 * liquid / (0.15 * deposits),
            "nsfr": 100 * (equity + 0.85 * deposits) / (0.85 * loans + 0.06 * assets),
        }
        fails = generator.random(count) < 1 / (1 + np.exp(np.minimum(110 * equity / assets - 3, 50)))
        yield numbers, report, fails
        if fails.any():
            numbers = np.where(fails, numbers.max() + np.cumsum(fails), numbers)
            bank = {name: np.where(fails, new, bank[name]) for name, new in founded().items()}
