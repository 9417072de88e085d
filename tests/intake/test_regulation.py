"""Requirements in filings, and the seeds of rules and scenarios."""

import pytest
from taken import filing

RULES = "jurisdiction,requirement,required,scope\n"
SCENARIOS = "scenario,shock,value\n"


@pytest.mark.parametrize(
    ("seed", "content", "expected"),
    [
        ("stress_scenarios", SCENARIOS + "mine,loan_loss,5", "Did you mean loan_loss_rate?"),
        ("stress_scenarios", SCENARIOS + "deposit_run,uninsured_deposit_runoff,150", "from 0 to 100"),
        ("stress_scenarios", SCENARIOS + "mine,npl_increase,50", "needs npl_provision_rate"),
        ("requirement_rules", RULES + "Poland,lcr_minimum,100,", "not a known jurisdiction"),
        ("requirement_rules", RULES + "EU,lcr_minimum,100,", "not a known jurisdiction"),
        ("requirement_rules", RULES + "PL,lcr,100,", "not a known requirement"),
        ("requirement_rules", RULES + "PL,lcr_minimum,,", "needs its level"),
        ("requirement_rules", RULES + "PL,total_capital_minimum,0.08,", "in percent"),
        ("requirement_rules", RULES + "PL,lcr_minimum,100,per_bank", "is no scope"),
        ("jurisdictions", "country,jurisdiction\nNO,eea", "could breach none"),
    ],
)
def test_a_row_that_would_mean_nothing_is_refused(take, seed, content, expected):
    said = take({f"methodology/extra/{seed}.csv": content + "\n"} | filing("2025-06-30", "dp85153,0.18")).said("error")
    assert f"methodology/extra/{seed}.csv" in said
    assert expected in said


def test_a_filings_requirements_are_read(take):
    taken = take(filing("2025-06-30", "dp410438,0.02\ndp424336,0.01125\ndp85156,0.1\ndp410432,0.135\ndp457447,0.031"))
    assert {key[2]: value for key, value in taken.figures().items()} == pytest.approx(
        {
            "pillar2_requirement": 2,
            "pillar2_cet1_requirement": 1.125,
            "total_srep_requirement": 10,
            "overall_capital_requirement": 13.5,
            "srep_leverage_requirement": 3.1,
        }
    )


@pytest.mark.parametrize("values", [(2, 10, 13.5), (0.0002, 0.001, 0.00135), (0, 0, 0)])
def test_requirements_in_the_wrong_unit_do_not_stop_a_filing(take, values):
    codes = (("dp410438", "dp475486"), ("dp85156", "dp475470"), ("dp410432", "dp410433", "dp475474"))
    rows = [f"{code},{value}" for same, value in zip(codes, values, strict=True) for code in same]
    taken = take(filing("2025-09-30", "\n".join(["dp85153,0.18", "dp475466,0.18", *rows])))
    assert taken.figures()["LEI1", "2025-09-30", "capital_adequacy_ratio"] == 18
