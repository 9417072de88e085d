import duckdb

from soundness.report.findings import Findings
from soundness.report.marts import Marts
from soundness.run.summary import of_warehouse


def test_neither_a_fresh_country_nor_an_early_filer_hides_stale_banks():
    with duckdb.connect() as db:
        db.execute(
            "create table banks as select country, day::date as position_period, true as is_current from (values "
            "('AT', '2025-09-30'), ('BE', '2019-12-31'), ('BE', '2025-09-30')) as rows (country, day)"
        )
        record = {"started_at": "2025-11-01", "settings": {"as_of": None, "stale_after_days": 270}}
        summary = of_warehouse(Marts(db), Findings({}, {}, []), record)
    assert summary["is_stale"]
    assert summary["warnings"] == ["The newest bank figures are over 270 days old in BE (2019-12-31)."]
