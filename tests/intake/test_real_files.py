"""Sample values of publishers' files, as they stand in them."""

import pytest
from warehouses import real_data

SAMPLES = [
    ("layouts/bis_dsr.xlsx", "country", ("AU", "1999-03-31", "corporate_debt_service_ratio"), 44.1),
    ("layouts/bis_portal_export.xlsx", "country", ("US", "2025-03-31", "credit_to_gdp"), 142.1),
    ("layouts/imf_portal_long_rates.csv", "country", ("TH", "2006-12-31", "long_rate"), 5.385),
    ("layouts/imf_portal_short_rates.csv", "country", ("TH", "2007-12-31", "short_rate"), 3.75),
    ("layouts/world_bank_databank.csv", "country", ("AF", "2006-12-31", "domestic_credit_to_gdp"), 4.84285686566253),
    ("layouts/world_bank_npl.csv", "country", ("PL", "2015-12-31", "npl_ratio"), 4.34151201326804),
    ("layouts/eba_pillar3_filing.zip", "bank", ("0W2PZJM8XOY22M4GG883", "2025-06-30", "lcr"), 173.1389),
    (
        "layouts/eba_pillar3_filing.zip",
        "bank",
        ("0W2PZJM8XOY22M4GG883", "2024-06-30", "capital_adequacy_ratio"),
        22.7721,
    ),
    ("layouts/oecd_interest_rates.xlsx", "country", ("AU", "1970-12-31", "long_rate"), 6.646667),
    ("layouts/ffiec_call_bulk_12312019.zip", "bank", ("10057", "2019-12-31", "capital_adequacy_ratio"), 52.1251),
    ("layouts/fdic_sdi_bulk.csv", "bank", ("57899", "2008-12-31", "residential_mortgages"), 17559),
    (
        "imf_fsi/country_figures/imf_fsi_wide.csv",
        "country",
        ("BR", "2005-03-31", "liquid_assets_to_short_term_liabilities"),
        305.088004988324,
    ),
    ("credit_cycles/country_figures/WS_TC_csv_col.csv", "country", ("KR", "1962-12-31", "credit_to_gdp"), 26.3),
]
RECORDS = [
    ("layouts/fdic_failures_export.csv", "bank_events", ("14361", "2020-04-03", "failure")),
    ("us_call_reports/bank_events/banklist.csv", "bank_events", ("27332", "2024-04-26", "failure")),
    ("us_banks/bank_events/fdic_failures.csv", "bank_events", ("7213", "2008-11-23", "assistance")),
    ("layouts/laeven_valencia_2026.xlsx", "crises", ("DZ", "1990-01-01", "1994-12-31")),
    ("layouts/laeven_valencia_2026.xlsx", "crises", ("CD", "1983-01-01", "1983-12-31")),
    ("credit_cycles/crises/esrb.fcdb20220120.en.csv", "crises", ("GB", "2007-08-01", "2010-01-31")),
]


@pytest.mark.parametrize(("file", "level", "key", "value"), SAMPLES)
def test_figures(take, file, level, key, value):
    figures = take({f"{level}_figures/download": real_data(file).read_bytes()}).figures(f"{level}_figures")
    assert figures[key] == pytest.approx(value, rel=1e-12)
    assert level == "bank" or {len(country) for country, _, _ in figures} == {2}


@pytest.mark.parametrize(("file", "input", "row"), RECORDS)
def test_records(take, file, input, row):
    rows = take({f"{input}/download": real_data(file).read_bytes()}).query(
        f"select #1, #2::varchar, #3::varchar from {input}"
    )
    assert row in rows
