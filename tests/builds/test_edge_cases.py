"""One data folder of awkward cases, built once."""

import random

import pytest
from warehouses import assert_same_marts, build, write_files

from soundness.project import PROJECT

FLOORS = {
    "capital_adequacy_ratio": (18.25, 17, 8),
    "lcr": (160, 146, 100),
    "nsfr": (130, 120, 100),
    "leverage_ratio": (10, 7.3, 3),
}
BUFFERS_ON_THE_BOUNDS = (5.25, 6.25, 0)
CORE = {"capital_adequacy_ratio": 15, "tier1_ratio": 12, "npl_ratio": 5, "roa": 1, "liquid_assets_to_assets": 20}
# Appenzeller and Nowara (2004), Table 3: the distressed and the healthy banks' means.
GROUP_MEANS = {
    "fixed_asset_growth": (215.9, 104.7), "loan_growth": (102.9, 74), "deposit_growth": (128.1, 65.6),
    "securities_to_assets": (9, 17.7), "assets_per_employee": (1972, 2674), "capital_adequacy_ratio": (26.939, 20.838),
}  # fmt: skip


def bank_rows():
    def bank(name, country="PL", period="2019Q4", **figures):
        return [f"{name},{country},{period},{measure},{value}" for measure, value in figures.items()]

    rows = []
    for at, buffer in enumerate(BUFFERS_ON_THE_BOUNDS):
        rows += bank(f"on_{at + 1}", combined_buffer=buffer, **{ratio: floors[at] for ratio, floors in FLOORS.items()})
        rows += bank(
            f"under_{at + 1}", combined_buffer=buffer, **{ratio: floors[at] - 0.001 for ratio, floors in FLOORS.items()}
        )
    rows += bank("float", capital_adequacy_ratio=16.4, combined_buffer=5.65)
    rows += bank("00123", "NA", lcr=90)
    rows += bank(
        "amounts",
        tier1_capital=73,
        tier2_capital=12,
        risk_weighted_assets=500,
        leverage_exposure=1000,
        high_quality_liquid_assets=146,
        net_cash_outflows=100,
        available_stable_funding=60,
        required_stable_funding=50,
        gsii_buffer=1,
        osii_buffer=2,
        countercyclical_buffer=0.5,
    )
    rows += bank("both", "DE", capital_adequacy_ratio=20, own_funds=10, risk_weighted_assets=100)
    rows += bank("czech", "CZ", lcr=150) + bank("czech", "CZ", "2021Q4", lcr=150)
    rows += bank("small", "FR", net_income_ytd=1, total_assets=100, equity=10, nonperforming_loans=0, gross_loans=0)
    rows += bank("insolvent", "FR", net_income_ytd=-9, total_assets=300, equity=-3)
    rows += bank("flattering", "IT", roe=12, equity=-3)
    rows += bank("early", "PL", "2020Q1", capital_adequacy_ratio=30)
    rows += bank("silent", "FR", total_assets=400, equity=40)
    rows += bank("branch", "FR", net_income_ytd=50, total_assets=1000, is_foreign_branch="yes")
    for at, group in enumerate(("distressed", "healthy")):
        rows += bank(group, "SK", **{measure: means[at] for measure, means in GROUP_MEANS.items()})
    return rows


def country_rows():
    def country(code, period="2019Q4", **figures):
        return [f"{code},{period},{measure},{value}" for measure, value in figures.items()]

    rows = country("PL", "2018Q1", conservation_buffer=2.5, systemic_risk_buffer=3, countercyclical_buffer=1)
    rows += country("AT", **CORE, net_npl_to_capital=-5) + country("BE", **CORE, net_npl_to_capital=-5)
    rows += country(
        "DK",
        **CORE | {"capital_adequacy_ratio": 13, "npl_ratio": 10, "roa": 0.5, "liquid_assets_to_assets": 10},
        net_npl_to_capital=15,
    )
    rows += country("EE", capital_adequacy_ratio=14, npl_ratio=8, net_fx_position_to_capital=-4)
    rows += country("SE", "2018", unemployment_rate=6) + country("SE", "2019", unemployment_rate=9)
    for month, (rate, gdp, money) in enumerate([(6, 1, 5), (7, 2, 6), (11, 3, 7)], 10):
        rows += country("SE", f"2019-{month}", unemployment_rate=rate, nominal_gdp=gdp, m3=money)
    rows += country("SE", "2020-01", unemployment_rate=7, nominal_gdp=4)
    for at in range(16):
        period = f"{2010 + at // 4}Q{at % 4 + 1}"
        rows += country(
            "XA",
            period,
            roa=1 + (at * 7 % 16) / 8,
            npl_ratio=5 if at < 12 else 15,
            tier1_ratio=12,
            **({"roe": at} if at < 5 else {}),
        )
        rows += country("XB", period, npl_ratio=5 if at < 12 else 15) + country("XC", period, roa=at + 1, roe=at + 3)
    return rows


def folder(path, seed):
    def shuffled(header, rows):
        return "\n".join([header, *random.Random(seed).sample(rows, len(rows))]) + "\n"

    bands = (PROJECT / "seeds" / "banks" / "iibs_bands.csv").read_text()
    files = {
        "bank_figures/b'; drop table x; {{ 1 }}.csv": shuffled("bank_id,country,period,measure,value", bank_rows()),
        "bank_events/e.csv": "bank_id,event_date,event_type\nunder_3,2015-01-01,distress\non_1,2020-02-01,merger\n",
        "country_figures/c.csv": shuffled("country,period,measure,value", country_rows()),
        "methodology/iibs_bands.csv": bands + "lcr,1,150,CZ,2020,\nlcr,2,120,CZ,2020,\nlcr,3,100,CZ,2020,\n",
        "methodology/peer_groups.csv": (
            "country,peer_group\nXA,series\nXB,series\nXC,series\nFR,banks\nDE,banks\nPL,banks\n"
        ),
        "methodology/ssi_fixed_indicators.csv": "country,indicator\nXC,roe\n",
        "methodology/custom_indices.csv": (
            "index_name,category,category_weight,indicator,impact\n"
            "mine,a,0.75,capital_adequacy_ratio,positive\n"
            "mine,b,0.25,npl_ratio,negative\n"
        ),
    }
    return write_files(path, files)


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    base = tmp_path_factory.mktemp("edges")
    return build(folder(base / "data", seed=1), base / "out")


def test_a_value_on_a_bound_gets_the_better_rating_and_one_just_under_the_worse(built):
    found = built.rows(
        "select bank_id, list(distinct rating), "
        "count(*) from bank_safety_ratings where bank_id ~ '(on|under)_.' group by 1"
    )
    assert sorted(found) == [
        (f"{side}_{at}", [at + worse], 5) for worse, side in enumerate(("on", "under")) for at in (1, 2, 3)
    ]
    assert built.one("select own_funds_surplus, surplus_rating from bank_safety where bank_id = 'float'") == (2.75, 2)
    levels = built.rows(
        "select safety_level from bank_safety where bank_id like 'on%' or bank_id = 'under_3' order by iibs"
    )
    assert levels == [("high",), ("good",), ("sufficient",), ("insufficient",)]


def test_a_missing_ratio_gives_no_index_but_a_breach_shows(built):
    found = built.one(
        "select country, iibs, safety_level, strict_safety_level, weakest_ratio, "
        "missing_ratios from bank_safety where bank_id = '00123'"
    )
    assert found == (
        "NA",
        None,
        None,
        "insufficient",
        "lcr",
        "capital_adequacy_ratio, nsfr, leverage_ratio, own_funds_surplus",
    )


def test_ratios_from_amounts_and_buffers_from_components_and_country_defaults(built):
    found = built.one(
        "select capital_adequacy_ratio, lcr, nsfr, leverage_ratio, combined_buffer, own_funds_surplus, "
        "iibs from bank_safety where bank_id = 'amounts'"
    )
    assert found == (17, 146, 120, 7.3, 2.5 + 0.5 + 3 + 2, 1, 2.2)
    assert built.one("select capital_adequacy_ratio, own_funds_surplus from bank_safety where bank_id = 'both'") == (
        20,
        None,
    )


def test_neither_past_distress_nor_an_early_filer_takes_a_bank_off_the_watch_list(built):
    found = built.rows("select bank_id, is_active, risk_rank from bank_overview where bank_id in ('on_1', 'under_3')")
    assert [row[:2] for row in found] == [("on_1", False), ("under_3", True)]
    assert found[1][2] == 1


def test_floors_differ_by_country_and_date(built):
    assert built.rows("select lcr_rating from bank_safety where bank_id = 'czech' order by period") == [(2,), (1,)]


def test_zero_and_negative_denominators_give_null(built):
    found = built.rows("select bank_id, indicator from bank_indicators where value is null order by all")
    assert found == [("flattering", "roe"), ("insolvent", "roe"), ("insolvent", "trailing_roe"), ("small", "npl_ratio")]


def test_a_sector_is_a_ratio_of_sums_without_foreign_branches(built):
    found = built.one(
        "select value, source, banks, asset_coverage from sector_indicators where country = 'FR' and indicator = 'roa'"
    )
    assert found == (-2, "compiled", 2, 0.5)
    assert built.one("select value from sector_indicators where indicator = 'net_fx_position_to_capital'") == 4


def test_negative_net_npl_is_reversed_and_recorded(built):
    found = built.rows(
        "select country, adjustment, score from index_scores where indicator = 'net_npl_to_capital' order by 1"
    )
    assert found == [("AT", "reversal", 1), ("BE", "reversal", 1), ("DK", "reversal", 0)]
    assert "reversed instead of taking the reciprocal: net_npl_to_capital" in built.notes()


def test_a_constant_indicator_is_left_out_and_an_empty_category_gives_no_bsi(built):
    assert "peer group all, these indicators are constant and left out: tier1_ratio" in built.notes()
    found = built.rows("select country, bsi, coverage from banking_stability_index order by 1")
    assert found == [("AT", 1, 0.5), ("BE", 1, 0.5), ("DK", 0, 0.5)]
    assert "have no bsi, as a category is empty" in built.notes("banking_stability_index")


def test_ties(built):
    assert built.rows("select final_rank from soundness_rankings order by country") == [(1.5,), (1.5,), (3,)]
    assert built.rows("select bsi_rank from banking_stability_index order by country") == [(1,), (1,), (3,)]


def test_a_users_index(built):
    found = built.one("select value from composite_indices where index_name = 'mine' and country = 'EE'")
    assert found == pytest.approx(0.75 * 0.5 + 0.25 * (1 / 8 - 1 / 10) / (1 / 5 - 1 / 10))


def test_other_frequencies_become_quarters(built):
    assert built.rows(
        "select period::varchar, measure, value, is_whole_period from country_series where country = 'SE'"
    ) == [
        ("2018-12-31", "unemployment_rate", 6, True),
        ("2019-12-31", "m3", 7, True),
        ("2019-12-31", "nominal_gdp", 6, True),
        ("2019-12-31", "unemployment_rate", 8, True),
        ("2020-03-31", "unemployment_rate", 7, False),
    ]
    assert "their quarter is incomplete: nominal_gdp" in built.notes()


def test_short_constant_and_lumpy_series_give_notes(built):
    notes = built.notes("synthetic_stability_index")
    for expected in (
        "too short",
        "tier1_ratio is constant",
        "roe covers too few periods",
        "npl_ratio has a zero MAD in XB",
        "XB has no Weber index",
    ):
        assert expected in notes
    assert dict(built.rows("select country, count(distinct method) from synthetic_stability_index group by 1")) == {
        "XA": 5,
        "XB": 4,
        "XC": 5,
    }
    assert built.rows("select indicator from ssi_parameters where country = 'XC'") == [("roe",)]


def test_the_published_models_at_the_papers_group_means(built):
    found = built.rows("select -risk_score from failure_scores where model like 'published%' order by model, bank_id")
    assert [score for (score,) in found] == pytest.approx([-0.604, 0.604, -0.545, 0.545], abs=0.002)


def test_without_events_or_series_the_marts_are_empty_and_the_notes_say_why(built):
    assert built.summary["counts"]["failure_model_performance"] == built.summary["counts"]["credit_gap"] == 0
    assert "no model is fitted" in built.notes("failure_scores")
    assert "credit_to_gdp" in built.notes("credit_gap")
    assert (
        built.one(
            "select data_type from duckdb_columns() where table_name = 'credit_gap' and column_name = 'gap' limit 1"
        )
        == "DOUBLE"
    )


def test_shuffled_rows_give_the_same_result(built, tmp_path):
    assert_same_marts(
        built, build(folder(tmp_path / "data", seed=2), tmp_path / "out"), ["row", "sha256"], ["input_issues"]
    )


def test_a_base_period_keeps_old_scores_and_z_scores_are_a_setting(tmp_path):
    rows = [
        "country,period,capital_adequacy_ratio,npl_ratio,roa,liquid_assets_to_assets",
        "AT,2018,10,9,1,10",
        "BE,2018,20,6,2,20",
        "DK,2018,30,3,3,30",
        "AT,2019,40,0,4,40",
    ]
    data = write_files(tmp_path / "data", {"country_figures/a.csv": "\n".join(rows) + "\n"})
    settings = {"bsi_base_end": "2018-12-31", "bsi_normalisation": "z_score", "bsi_negative_impact": "reversal"}
    built = build(data, tmp_path / "out", "+banking_stability_index", **settings)
    assert [
        bsi for (bsi,) in built.rows("select bsi from banking_stability_index order by period, country")
    ] == pytest.approx([-1, 0, 1, 2])
