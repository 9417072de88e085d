"""However a table is saved, it gives the same values."""

import csv
import gzip
import io
from datetime import date

import pyarrow as pa
import pyarrow.parquet as pq
import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st
from taken import archive, workbook

from soundness.intake.values.periods import parse_period

FILE = "bank_figures/a.csv"
BANKS = [("00123", "Škoda Bank; Zürich, S.A.", ("NA", "NAM", "Namibia")), ("B", "Crédit Süd", ("PL", "POL", "Poland"))]
MEASURES = ("capital_adequacy_ratio", "roa", "total_assets")
VALUES = {
    ("00123", date(2019, 12, 31)): (17.25, -0.125, 1234567.5),
    ("00123", date(2020, 3, 31)): (16.4, None, 1234.0),
    ("B", date(2019, 12, 31)): (9.0, 1.5, 987.25),
    ("B", date(2020, 3, 31)): (12.345, -2.0, 45000.0),
}
EXPECTED = {
    (bank, str(day), measure): value
    for (bank, day), values in VALUES.items()
    for measure, value in zip(MEASURES, values, strict=True)
    if value is not None
}
PERIODS = [
    str,
    lambda day: f"{day.year}Q{day.month // 3}",
    lambda day: f"Q{day.month // 3} {day.year}",
    lambda day: f"{day:%d.%m.%Y}",
    lambda day: f"{day:%Y%m%d}",
    lambda day: f"{day:%m/%d/%Y}",
    lambda day: f"{day:%d-%b-%y}",
    lambda day: str((day - date(1899, 12, 30)).days),
]
HEADERS = [str, str.upper, lambda name: f" {name.replace('_', ' ').capitalize()} "]


@st.composite
def saved(draw):
    def one(*choices):
        return draw(st.sampled_from(choices))

    decimal, thousands = one((".", ""), (".", ","), (",", ""), (",", "."), (",", " "), (",", "\xa0"), (".", "'"))
    encoding = one("utf-8", "utf-8-sig", "utf-16", "utf-16-le", "cp1250", "cp1252")
    negative, percent = one("-{}", "({})", "−{}" if "utf" in encoding else "–{}"), one("", "%", " %")
    missing, period, header, country = (
        one("", "NA", "n/a", "..", "-", "#N/A"),
        one(*PERIODS),
        one(*HEADERS),
        one(0, 1, 2),
    )
    unit = one("", " (%)", " [percent]", ", %")

    def number(value, measure):
        if value is None:
            return missing
        text = f"{abs(value):,}".removesuffix(".0").translate(str.maketrans({",": thousands, ".": decimal}))
        text += percent * (measure != "total_assets")
        return negative.format(text) if value < 0 else text

    names = {measure: header(measure) + unit * (measure != "total_assets") for measure in MEASURES}
    keys = {bank: [bank, name, countries[country]] for bank, name, countries in BANKS}
    cells = {
        (*key, measure): number(value, measure)
        for key, values in VALUES.items()
        for measure, value in zip(MEASURES, values, strict=True)
    }
    days = sorted({day for _, day in VALUES})
    shape, top = one("wide", "long", "across"), [header(name) for name in ("bank_id", "bank_name", "country")]
    if shape == "wide":
        top += [header("period"), *names.values()]
        rows = [
            [*keys[bank], period(day), *(cells[bank, day, measure] for measure in MEASURES)] for bank, day in VALUES
        ]
    elif shape == "long":
        top += map(header, ("period", "measure", "value"))
        rows = [[*keys[bank], period(day), names[measure], cell] for (bank, day, measure), cell in cells.items()]
    else:
        top += [header("measure"), *map(period, days)]
        rows = [
            [*keys[bank], names[measure], *(cells[bank, day, measure] for day in days)]
            for bank in keys
            for measure in MEASURES
        ]
    order = draw(st.permutations(range(len(top))))
    rows = [[row[at] for at in order] for row in (top, *draw(st.permutations(rows)))]
    rows[2:2] = one([], [[]], [[""] * len(top)])
    rows = (
        one([], [["Key figures, 2019-2020"], []]) + rows + one([], [[], ["Source: annual reports"], ["* provisional"]])
    )
    container = one("plain", "gzip", "zip", "xlsx")
    if container == "xlsx":
        return workbook({"Data": rows})
    text = io.StringIO()
    csv.writer(
        text,
        delimiter=one(",", ";", "\t"),
        lineterminator=one("\n", "\r\n"),
        quoting=one(csv.QUOTE_MINIMAL, csv.QUOTE_ALL),
    ).writerows(rows)
    content = text.getvalue().encode(encoding)
    return {"plain": content, "gzip": gzip.compress(content), "zip": archive({"in/a.csv": content})}[container]


@settings(max_examples=30, suppress_health_check=[HealthCheck.function_scoped_fixture])
@given(content=saved())
def test_every_form_gives_the_same_values(take, content):
    taken = take({FILE: content})
    assert taken.figures() == EXPECTED
    found = taken.query("select distinct entity, name, country from bank_figures_entities order by 1")
    assert found == [(bank, name, countries[0]) for bank, name, countries in BANKS]


@pytest.mark.parametrize(
    ("name", "encoding"),
    [
        ("Bank Ochrony Środowiska", "cp1250"),
        ("Bank Śląski", "cp1250"),
        ("Česká spořitelna", "cp1250"),
        ("Bank Gdański", "cp1250"),
        ("Banco de España", "cp1252"),
        ("SpareBank Sør", "cp1252"),
        ("Società Banca", "cp1252"),
    ],
)
def test_code_pages(take, name, encoding):
    taken = take({FILE: f"bank_id,bank_name,period,lcr\nA,{name},2019,150\n".encode(encoding)})
    assert taken.query("select name from bank_figures_entities") == [(name,)]


def test_another_script_gets_a_warning_and_can_be_declared(take):
    files = {FILE: "bank_id,bank_name,period,lcr\nA,Банка,2019,150\n".encode("cp1251")}
    assert "The encoding is unclear" in take(files).said("warning")
    taken = take(files | {"methodology/file_settings.csv": "file,encoding\na.csv,cp1251\n"})
    assert taken.query("select name from bank_figures_entities") == [("Банка",)]


def test_workbook_cells_are_read_as_they_show(take):
    rows = [["bank_id", "period", "leverage_ratio", "total_assets"], [123, date(2019, 12, 31), 0.073, 1.234]]
    taken = take(
        {
            "bank_figures/a.xlsx": workbook({"Notes": [["About"]], "Data": rows}, {}),
            "bank_figures/b.xlsx": workbook({"Data": rows}, {0: "00000", 2: "0.0%"}),
        }
    )
    assert taken.figures()["00123", "2019-12-31", "leverage_ratio"] == 7.3
    assert taken.figures()["00123", "2019-12-31", "total_assets"] == 1.234
    assert "were not read: Notes" in taken.said("warning")


def test_parquet_types(take):
    columns = {
        "bank_id": [7.0],
        "period": pa.array([date(2019, 12, 31)]).cast(pa.timestamp("ns")),
        "leverage_ratio": pa.array([7.3], pa.float32()),
    }
    stream = io.BytesIO()
    pq.write_table(pa.table(columns), stream)
    assert take({"bank_figures/a.parquet": stream.getvalue()}).figures() == {("7", "2019-12-31", "leverage_ratio"): 7.3}


def test_rows_are_numbered_as_a_spreadsheet_shows_them(take):
    taken = take({FILE: 'Title\n\nbank_id,bank_name,period,lcr\nA,"two\nlines",2019,150\n\nB,b,2019,160\n'})
    assert taken.query('select entity, row, "column" from bank_figures order by 1') == [
        ("A", 4, "lcr"),
        ("B", 6, "lcr"),
    ]


def test_units_in_headers_are_honoured_or_make_the_column_unknown(take):
    taken = take(
        {
            FILE: (
                "bank_id,period,Total assets (EUR m),Leverage ratio (bps),Equity (%),LCR (yoy "
                "change)\nA,2019,2,730,9,5\n"
            )
        }
    )
    assert {key[2]: value for key, value in taken.figures().items()} == {"total_assets": 2000, "leverage_ratio": 7.3}
    assert taken.said("warning").count("is no known bank measure") == 2


def test_year_and_quarter_columns(take):
    assert list(take({FILE: "bank_id,Year,Quarter,lcr\nA,2019,3,150\n"}).figures()) == [("A", "2019-09-30", "lcr")]


def test_the_user_settles_what_is_ambiguous_and_maps_columns(take):
    taken = take(
        {
            FILE: "Kod;Stan na;Aktywa;Płynność;Uwagi\nA;03/06/2019;1,234;1,500;x\n",
            "methodology/file_settings.csv": "file,decimal_mark,date_order\n*.csv,comma,day_first\n",
            "methodology/column_mappings.csv": (
                "column,measure,scale\nKod,bank_id,\nStan "
                "na,period,\nAktywa,total_assets,\nPłynność,lcr,100\nUwagi,ignore,\n"
            ),
        }
    )
    assert taken.figures() == {("A", "2019-06-03", "total_assets"): 1.234, ("A", "2019-06-03", "lcr"): 150}
    assert not taken.said("warning")


def test_crises(take):
    taken = take({"crises/a.csv": "country,start,end\nSpain,2008Q3,2012\nGR,2010-05,\nUnited Kingdom,,\n"})
    assert taken.query("select country, start_date::varchar, end_date::varchar from crises order by 1") == [
        ("ES", "2008-07-01", "2012-12-31"),
        ("GB", None, None),
        ("GR", "2010-05-01", None),
    ]


@pytest.mark.parametrize(
    ("frequency", "texts"),
    [
        ("annual", "2019|2019.0|FY2019|2019 [YR2019]"),
        ("half_yearly", "2019H2|2019-S2|H2 2019"),
        ("quarterly", "2019Q4|2019-Q4|2019 q4|Q4 2019|Q4/2019|4Q19|IV kw. 2019"),
        ("monthly", "2019-12|201912|2019M12|2019-M12|12/2019|Dec 2019|Dec-19"),
        ("daily", "2019-12-31|20191231|31.12.2019|2019/12/31|31 Dec 2019|December 31, 2019|43830|2019-12-31T00:00:00Z"),
    ],
)
def test_periods(frequency, texts):
    assert {parse_period(text) for text in texts.split("|")} == {(date(2019, 12, 31), frequency)}


@pytest.mark.parametrize("text", ["2019Q5", "2019-13", "19", "Q4", "total 2019", ""])
def test_what_is_no_period(text):
    assert parse_period(text) is None
