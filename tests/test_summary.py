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


def test_a_bank_that_leaves_the_inputs_is_named_with_its_breach():
    with duckdb.connect() as db:
        db.execute(
            """
            attach ':memory:' as history;
            create table banks as select 'stays' as bank_id, 'AT' as country, date '2025-09-30' as position_period,
                true as is_current;
            create table changes as select 'run' as run_id, 'withdrawn_figure' as kind,
                unnest(['stays', 'gone', 'weak', null]) as bank_id;
            create table history.bank_safety as
                select 'weak' as bank_id, date '2025-09-30' as period, true as has_breach, 'run' as closed_by
            """
        )
        record = {"started_at": "2025-11-01", "settings": {"as_of": None, "stale_after_days": 270}}
        (warning,) = of_warehouse(Marts(db), Findings({}, {}, []), record)["warnings"]
    assert warning.startswith("2 banks have left the inputs since the last run: weak (in breach)")
