"""Failure models on publishers' files. These skip unless SOUNDNESS_REAL_DATA names their folder."""

import pytest
from sklearn.metrics import average_precision_score, roc_auc_score
from warehouses import build, real_data


def test_us_banks(tmp_path):
    built = build(real_data("us_banks"), tmp_path, failure_train_end="2008-12-31")
    tested = (
        "from failure_scores where model = '{}' and period between '2009-12-31' and '2012-12-31' and "
        "will_fail is "
        "not null"
    ).format
    logit, capital = built.frame(tested("logit")), built.frame(tested("capital_ratio"))
    assert logit.will_fail.sum() == 1012
    assert roc_auc_score(capital.will_fail, capital.risk_score) == pytest.approx(0.9885, abs=1e-4)
    assert roc_auc_score(logit.will_fail, logit.risk_score) >= 0.985
    assert average_precision_score(logit.will_fail, logit.risk_score) >= 0.66
    later = built.frame("from failure_scores where model = 'capital_ratio' and sample = 'out_of_time'")
    published = built.one(
        "select baseline_auroc from failure_model_performance where model = 'logit' and sample = 'out_of_time'"
    )
    assert published == pytest.approx(roc_auc_score(later.will_fail, later.risk_score))
    assert (built.out / "report.html").stat().st_size < 15e6
