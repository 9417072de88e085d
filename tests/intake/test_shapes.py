"""Tables whose keys are not in one row of headers, and formats other than text and Excel."""

import io
import json

import pandas as pd
import pytest
from taken import archive, repacked, workbook

EXPECTED = {
    ("Alder", "2022-12-31", "lcr"): 141,
    ("Alder", "2023-12-31", "lcr"): 152,
    ("Birch", "2022-12-31", "lcr"): 163,
    ("Birch", "2023-12-31", "lcr"): 174,
}
RECORDS = [{"bank": bank, "year": int(day[:4]), "lcr": value} for (bank, day, _), value in EXPECTED.items()]
SHAPES = {
    "measure over years": {"a.csv": ",LCR,\nBank,2022,2023\nAlder,141,152\nBirch,163,174\n"},
    "years over measures": {"a.csv": ",2022,2023\nBank,LCR,LCR\nAlder,141,152\nBirch,163,174\n"},
    "three rows": {"a.csv": "Bank,LCR,\n,2022,2023\n,Q4,Q4\nAlder,141,152\nBirch,163,174\n"},
    "descriptions": {
        "a.csv": "bank,year,lcr\nName of bank,Reporting year,Buffer over outflows\n"
        + "".join("{bank},{year},{lcr}\n".format(**row) for row in RECORDS)
    },
    "years in headers": {"a.csv": "Company name,lcr2022,2023 LCR (%)\nAlder,141,152\nBirch,163,174\n"},
    "relative years": {
        "a.csv": 'Company name,Last avail. year,"LCR\n%\nLast avail. yr","LCR\n%\nYear - 1"\n'
        "Alder,2023,152,141\nBirch,2023,174,163\n"
    },
    "banks across": {"lcr.csv": "Year,Alder,Birch\n2022,141,163\n2023,152,174\n"},
    "no corner": {"a.csv": "Liquidity coverage ratio (%)\n\n,2022,2023\nAlder,141,152\nBirch,163,174\n"},
    "banks named once": {"a.csv": "Bank,Year,LCR\nAlder,2022,141\n,2023,152\nBirch,2022,163\n,2023,174\n"},
    "a file for each bank": {
        "Alder.csv": ",2022,2023\nLCR,141,152\n",
        "b.csv": "Bank:,Birch\n\nYear,LCR\n2022,163\n2023,174\n",
    },
    "a file for each year": {
        "returns_2022.csv": "Bank,LCR\nAlder,141\nBirch,163\n",
        "b.csv": "Liquidity at 31 December 2023\nPrinted on 2 May 2024\nBank,LCR\nAlder,152\nBirch,174\n",
    },
    "JSON": {"a.json": json.dumps({"about": {"rows": 4}, "result": {"records": RECORDS}}).encode("utf-16")},
    "JSON lines in a zip": {"a.zip": archive({"a.jsonl": "\n".join(map(json.dumps, RECORDS)), "about.json": "{}"})},
}


@pytest.mark.parametrize("shape", SHAPES)
def test_every_shape_gives_the_same_values(take, shape):
    assert take({f"bank_figures/{name}": content for name, content in SHAPES[shape].items()}).figures() == EXPECTED


def test_countries_across(take):
    taken = take({"country_figures/npl_ratio.csv": ",Poland,CZ,Euro area\n2019Q4,4,2,3\n"})
    assert taken.countries() == {("PL", "2019-12-31", "npl_ratio"): 4, ("CZ", "2019-12-31", "npl_ratio"): 2}


def test_headings_that_change_a_column_keep_it_out(take):
    table = "Bank,Year,Deposits,,Adverse,Northern\n,,Total,Retail,CET1 ratio,LCR\nAlder,2023,900,400,9,150\n"
    taken = take({"bank_figures/a.csv": table})
    assert {key[2]: value for key, value in taken.figures().items()} == {"deposits": 900, "lcr": 150}
    for name in ("'Deposits / Retail' is no", "'Adverse / CET1 ratio' is no", "heading 'Northern' is not understood"):
        assert name in taken.said("warning")


@pytest.mark.parametrize(
    ("name", "content", "expected"),
    [
        ("Survey.csv", "Kod,Year,LCR\nA,2022,141\nB,2023,152\n", "bank_id is missing"),
        ("Survey.csv", "Kod,Year,LCR\n1,2022,141\n2,2022,152\n", "bank_id is missing"),
        ("a_2023.csv", "Bank,Stan na,LCR\nA,2022-12-31,141\n", "period is missing"),
        ("export_2024-05-17.csv", "Bank,LCR\nA,141\n", "period is missing"),
        ("a.csv", "From 2019 to 2023\nBank,LCR\nA,141\n", "period is missing"),
        ("lcr.csv", "Bank,2020,2021\nA,141,142\n\nBank,2022,2023\nA,143,144\n", "row 4: A second table"),
        ("a.csv", "Bank,Year,Equity\nA,2022,5\nIn EUR million\nB,2022,6\n", "row 3: The heading 'In EUR million'"),
        ("a.csv", "Bank,Year,LCR\nA,2022,141\nA,2023,142\nB,2022,143\n,2023,144\n", "The bank_id is blank"),
        ("a.csv", ",,LCR,,NSFR\nBank,2022,2023,2021,2022\nA,141,142,121,122\n", "headings may be out of place"),
        ("a.json", '[{"bank": "A", "year": 20', "The JSON is damaged or cut off"),
        ("a.json", '{"error": "none"}', "no list of records"),
    ],
)
def test_a_key_is_not_taken_from_where_it_may_be_wrong(take, name, content, expected):
    assert expected in take({f"bank_figures/{name}": content}).said("error")


def test_a_forecast_is_known_under_any_header(take):
    taken = take({"bank_figures/a.csv": "Bank,Year,Type,LCR\nA,2023,Actual,150\nA,2024,Forecast,170\n"})
    assert list(taken.figures().values()) == [150]
    assert "of the scenarios Forecast" in taken.said("warning")


def test_stata_gives_quarters_labels_and_units(take):
    frame = pd.DataFrame({"country": pd.Categorical(["Poland"]), "date": pd.to_datetime(["2019-01-01"]), "gdp": [2.5]})
    stream = io.BytesIO()
    frame.to_stata(
        stream, convert_dates={"date": "tq"}, write_index=False, variable_labels={"gdp": "Output, PLN billion"}
    )
    found = take({"country_figures/a.dta": stream.getvalue()}).described(
        "frequency", "value", "currency", input="country_figures"
    )
    assert found == [("PL", "2019-03-31", "quarterly", 2500, "PLN")]


def test_a_page_of_a_longer_reply_gets_a_warning(take):
    reply = {"meta": {"total": 4500}, "data": [{"data": {"CERT": 1, "REPDTE": "20231231", "ASSET": 5}}]}
    assert "1 of the 4,500 records" in take({"bank_figures/a.json": json.dumps(reply)}).said("warning")


@pytest.mark.parametrize("damage", [lambda xml: xml[:-40], lambda xml: xml.replace(b"<fonts", b"<fonts <")])
def test_damaged_styles_do_not_stop_a_workbook_or_lose_its_percentages(take, damage):
    book = workbook({"Data": [["bank", "year", "lcr"], ["A", 2019, 1.5], ["B", 2019, "#DIV/0!"]]}, {2: "0%"})
    taken = take({"bank_figures/a.xlsx": repacked(book, {"xl/styles.xml": damage})})
    assert list(taken.figures().values()) == [150]
    assert "'#DIV/0!' is not a number" in taken.said("set_aside")
