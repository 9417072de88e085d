"""Crisis warnings on publishers' files. These skip unless SOUNDNESS_REAL_DATA names their folder."""

import pytest
from sklearn.metrics import roc_auc_score
from warehouses import build, real_data


def test_credit_cycles(tmp_path):
    built = build(real_data("credit_cycles"), tmp_path, warning_train_end="2001-12-31", warning_sample_end="2016-12-31")
    count, error = built.one(
        "select count(gap), max(abs(gap - value)) from country_series join credit_gap using (country, "
        "period) where measure = 'published_credit_gap'"
    )
    assert count == 7576
    assert error < 1e-4
    gap = built.frame(
        "from warning_signals where model = 'credit_gap' and period >= '1970-01-01' and is_pre_crisis is not null"
    )
    assert (len(gap), gap.is_pre_crisis.sum()) == (2225, 200)
    assert roc_auc_score(gap.is_pre_crisis, gap.signal) == pytest.approx(0.726, abs=5e-4)
    assert built.one(
        "select count(is_pre_crisis), count(distinct model) from warning_signals where country = 'US'"
    ) == (0, 3)
    assert built.one("select count(*) from warning_signals where country = 'XM'") == 0
    auroc, shared, baseline = built.one(
        "select auroc, shared_auroc, baseline_auroc from warning_model_performance where model = 'mmsm_dl' and "
        "sample = 'out_of_time'"
    )
    assert auroc >= 0.75
    assert shared > baseline
