"""A bank's EBA filings, taken together."""

import pytest
from taken import case, filing

T, T1, T2, T3, T4 = "dp85153", "dp475466", "dp475467", "dp475468", "dp475469"


def ratios(taken):
    return {key[1]: value for key, value in taken.figures().items() if key[2] == "capital_adequacy_ratio"}


def test_the_later_submission_wins_and_the_revision_is_listed(take):
    taken = take(case("eba_resubmission"))
    assert ratios(taken) == {"2025-12-31": 18.4}
    assert "was revised from 18.1 to 18.4" in taken.said("info")


def test_what_a_resubmission_leaves_out_is_withdrawn(take):
    taken = take(filing("2025-12-31", f"{T},0.18\ndp143076,1.5", "1") | filing("2025-12-31", f"{T},0.18", "2"))
    assert list(taken.figures().values()) == [18]
    assert "lcr for LEI1 and 2025-12-31 is 150 here, but the later" in taken.said("warning")


def test_packed_half_years_make_no_september(take):
    assert ratios(take(case("eba_packed_columns"))) == {"2025-06-30": 30, "2025-12-31": 32}


@pytest.mark.parametrize(
    ("earlier", "expected"),
    [("2025-09-30", "2025-06-30"), ("2025-06-30", "2024-12-31"), ("2024-12-31", "2023-12-31")],
)
def test_an_earlier_filing_shows_how_far_apart_the_columns_are(take, earlier, expected):
    taken = take(filing("2025-12-31", f"{T},0.2\n{T1},0.19\n{T2},0.18") | filing(earlier, f"{T},0.19"))
    assert ratios(taken) == {"2025-12-31": 20, earlier: 19, expected: 18}
    assert min(str(account["first_period"]) for account in taken.accounts) == expected


def test_columns_with_gaps_are_where_the_template_puts_them(take):
    taken = take(filing("2025-12-31", f"{T},0.2\n{T2},0.19\n{T4},0.18"))
    assert ratios(taken) == {"2025-12-31": 20, "2025-06-30": 19, "2024-12-31": 18}


def test_a_date_is_never_guessed_and_a_setting_gives_it(take):
    files = filing("2025-12-31", f"{T},0.2\n{T1},0.19")
    taken = take(files)
    assert ratios(taken) == {"2025-12-31": 20}
    assert "nothing shows whether they are quarters" in taken.said("set_aside")
    taken = take(files | {"methodology/file_settings.csv": "file,frequency\nLEI1*,annual\n"})
    assert ratios(taken) == {"2025-12-31": 20, "2024-12-31": 19}


def test_currencies(take):
    rows = take(case("eba_two_currencies")).described("measure", "currency", "value")
    assert [row[3:] for row in rows if row[2] == "own_funds"] == [("SEK", 33e6), ("EUR", 1e6)]
    facts = f"dp33413,5000,iso4217:PLN\ndp38483,9000,\n{T},0.2,"
    taken = take(filing("2025-12-31", facts, header="datapoint,factValue,unit"))
    assert [row[3] for row in taken.described("measure", "currency")] == [None, "PLN", "EUR"]


def test_an_individual_filing_follows_its_group_to_the_registers_id(take):
    files = filing("2025-12-31", f"{T},0.2") | filing("2025-12-31", f"{T},0.3", bank="LEI1.IND")
    assert [key[0] for key in sorted(take(files | {"banks/a.csv": "bank_id,other_ids\nA,LEI1\n"}).figures())] == [
        "A",
        "A.IND",
    ]
