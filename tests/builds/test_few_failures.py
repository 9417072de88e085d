"""Where the events cannot carry a model, the build succeeds, says why, and publishes no misleading number."""

import numpy as np
import pytest
from warehouses import build, write_files

# A peer group for each case: how many of its 40 banks fail, and whether low capital gives them away.
CASES = {"XA": ("few", 2, False), "XB": ("one_class", 40, False), "XC": ("separated", 20, True)}


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    base, generator = tmp_path_factory.mktemp("few"), np.random.default_rng(0)
    figures, events = (
        ["bank_id,country,period,capital_adequacy_ratio,tier1_ratio,total_assets"],
        ["bank_id,event_date,event_type"],
    )
    for country, (_, failures, is_separated) in CASES.items():
        for bank in range(40):
            for quarter in (1, 2):
                capital = (4 if is_separated and bank < failures else 14) + generator.random()
                figures.append(
                    f"{country}{bank},{country},2019Q{quarter},{capital:.4f},{capital - 1:.4f},"
                    f"{1000 + generator.integers(500)}"
                )
            events += [f"{country}{bank},2019-08-01,failure"] * (bank < failures)
    groups = ["country,peer_group", *(f"{country},{case[0]}" for country, case in CASES.items())]
    files = {"bank_figures/a.csv": figures, "bank_events/a.csv": events, "methodology/peer_groups.csv": groups}
    data = write_files(base / "data", {name: "\n".join(rows) + "\n" for name, rows in files.items()})
    return build(data, base / "out", failure_events_end="2021-12-31")


def test_too_few_events_or_one_class_give_no_probability(built):
    assert "few, logit is not fitted: the training reports lead up to 2 failures" in built.notes()
    assert "one_class, logit is not fitted: every training report is followed by a failure" in built.notes()
    assert built.rows("select distinct bank_id[:2] from failure_scores where probability is not null") == [("XC",)]
    assert built.rows("select distinct peer_group, sample from failure_model_performance") == [
        ("separated", "training")
    ]


def test_separation_gives_a_penalised_fit_without_p_values(built):
    assert "separated, logit separates failures from survivors completely" in built.notes()
    assert built.rows("select distinct std_error, p_value from failure_model_coefficients where model = 'logit'") == [
        (None, None)
    ]


def test_a_collinear_feature_is_left_out(built):
    assert "logit leaves out what is collinear with earlier features in training: tier1_ratio" in built.notes()
