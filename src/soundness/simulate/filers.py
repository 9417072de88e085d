"""Late and partial filers: holes in a complete panel, as real returns have them."""

import numpy as np
import pandas as pd

_LIQUIDITY = ["lcr", "nsfr"]
_KEYS = ["bank_id", "bank_name", "country", "period"]


def with_holes(reports: pd.DataFrame, late: float, partial: float, generator: np.random.Generator) -> pd.DataFrame:
    """`late` of the banks lack their last one or two reports. `partial` of the reports give a figure or two."""
    banks = pd.factorize(reports.bank_id)[0]
    behind = np.where(generator.random(banks.max() + 1) < late, generator.integers(1, 3, banks.max() + 1), 0)
    periods = pd.factorize(reports.period, sort=True)[0]
    figures = reports.columns.difference(_KEYS)
    kept = reports.astype(dict.fromkeys(figures.difference(_LIQUIDITY), "Int64"))
    draw = generator.random(len(reports))
    kept.loc[draw < partial / 2, figures.difference(_LIQUIDITY)] = None
    kept.loc[(partial / 2 <= draw) & (draw < partial), figures.difference(["total_assets"])] = None
    return kept[periods <= periods.max() - behind[banks]]
