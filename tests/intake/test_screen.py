"""The screen may spare Great Expectations only rows that it would pass."""

import numpy as np
import pandas as pd
import pytest

from soundness.intake.checks import expectations
from soundness.intake.checks.expectations import validate


@pytest.mark.parametrize(
    ("input", "part"),
    [("bank_figures", "cells"), ("bank_figures", "amounts"), ("exchange_rates", "rows"), ("crises", "rows")],
)
def test_great_expectations_finds_the_same_without_the_screen(monkeypatch, input, part):
    random = np.random.default_rng(1)
    names = sorted(expectations._columns_named(input, part))
    frame = pd.DataFrame({name: random.choice([np.nan, -1, 0, 0.001, 1, 20, 300, 301], 200) for name in names})
    frame = frame.assign(**{name: random.random(200) < 0.5 for name in names if name.startswith("is_")})

    def failures():
        return [(failure.template, failure.positions.tolist()) for failure in validate(input, part, frame)]

    screened = failures()
    monkeypatch.setattr(expectations, "in_doubt", lambda *_: None)
    assert screened == failures()
    assert len(screened) == len(expectations._written(input, part))
