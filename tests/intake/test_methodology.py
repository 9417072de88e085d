import pytest

from soundness.intake.methodology.seeds import read_methodology
from soundness.project import PROJECT

BANKS = {"bank_figures/a.csv": "bank_id,period,lcr\nA,2019,150\nB,2019,250\n"}
INDEX = "index_name,category,category_weight,indicator,impact\n"
MEASURES = (PROJECT / "seeds" / "inputs" / "measures.csv").read_text("utf-8")


def test_the_seeds_pass_their_own_checks(tmp_path):
    assert read_methodology(tmp_path).issues == []


@pytest.mark.parametrize(
    ("seed", "content", "expected"),
    [
        (
            "custom_indices",
            INDEX + "mine,a,0.5,roa,positive\nmine,b,0.4,roe,positive\n",
            "weights of mine add up to 0.9",
        ),
        (
            "custom_indices",
            INDEX + "mine,a,1,npl_raito,negative\n",
            "row 2, column indicator: 'npl_raito' is not a known indicator. Did you mean npl_ratio?",
        ),
        ("amount_formulas", "measure,preference,formula,step\ncash,1,equity - cahs,1\n", "Did you mean cash?"),
        ("custom_indices", INDEX + "mine,a,1,roa,up\n", "Use one of positive, negative"),
        ("custom_indices", INDEX + "mine,a,all,roa,positive\n", "'all' is not a number"),
        ("custom_indices", INDEX + "mine,a,1,roa,positive\nmine,a,1,roa,positive\n", "Row 2 has the same"),
        ("custom_indices", "index_name,indicator\nmine,roa\n", "needs the columns"),
        ("custom_index", INDEX, "Did you mean custom_indices?"),
        ("iibs_bands", "indicator,rating,floor\nlcr,1,100\nlcr,2,146\nlcr,3,160\n", "from highest to lowest"),
        (
            "ratio_formulas",
            "indicator,preference,numerator,denominator,kind\nroa,1,1); drop table x,equity,percent\n",
            "is not a known bank measure",
        ),
        ("peer_groups", "country,peer_group\nPoland,east\n", "not an ISO alpha-2 code"),
    ],
)
def test_a_bad_override_stops_the_build(take, seed, content, expected):
    assert expected in take(BANKS | {f"methodology/{seed}.csv": content}).said("error")


def test_an_override_may_be_saved_by_a_european_spreadsheet(take, tmp_path):
    take(
        BANKS
        | {
            "methodology/custom_indices.csv": (
                INDEX.replace(",", ";") + "m;a;0,125;roa;positive\nm;b;0,875;roe;positive\n"
            ).encode("utf-16")
        }
    )
    assert [row["category_weight"] for row in read_methodology(tmp_path / "data").seeds["custom_indices"]] == [
        0.125,
        0.875,
    ]


def test_ranges_come_from_the_catalogue(take):
    narrowed = MEASURES.replace("both,percent,higher,last,0,1000000,30", "both,percent,higher,last,0,200,30")
    assert "cannot be above 200" in take(BANKS | {"methodology/measures.csv": narrowed}).said("set_aside")


def test_a_new_measure_needs_only_a_seed_row(take):
    files = {
        "bank_figures/a.csv": "bank_id,period,mrel\nA,2019,25\n",
        "methodology/measures.csv": MEASURES + "mrel,MREL,bank,percent,higher,last,0,,,,,,false\n",
    }
    assert take(files).figures() == {("A", "2019-12-31", "mrel"): 25}


def test_a_catalogue_without_the_newer_measures_still_works(take, tmp_path):
    older = "".join(line for line in MEASURES.splitlines(True) if not line.startswith(("cash,", "fee_income,")))
    taken = take(BANKS | {"methodology/measures.csv": older})
    assert len(taken.figures()) == 2
    assert "rows of the seed aliases are left out, as this catalogue lacks cash" in taken.said("info")
    methodology = read_methodology(tmp_path / "data")
    assert {"aliases", "measures", "ratio_formulas"} <= methodology.changed
    assert "fee_income" not in methodology.table("ratio_formulas")["numerator"].to_pylist()


def test_extra_adds_rows_and_replaces_those_with_the_same_key(take, tmp_path):
    header = MEASURES.splitlines(True)[0]
    files = {
        "bank_figures/a.csv": "bank_id,period,mrel,lcr,assets,car\nA,2019,25,250,7,15\nB,2019,,150,,\n",
        "methodology/extra/measures.csv": header
        + "mrel,MREL,bank,percent,higher,last,,,,,,,\nlcr,LCR,both,percent,higher,last,0,200,,,,,\n",
        "methodology/extra/aliases.csv": "publisher,code,measure\nown,assets,liquid_assets\n",
    }
    figures = take(files).figures()
    assert {key[2]: value for key, value in figures.items()} == {
        "mrel": 25,
        "lcr": 150,
        "liquid_assets": 7,
        "capital_adequacy_ratio": 15,
    }
    assert read_methodology(tmp_path / "data").changed == {"measures", "aliases"}


def test_a_bad_extra_row_is_named_in_its_own_file(take):
    files = BANKS | {"methodology/extra/aliases.csv": "publisher,code,measure\nown,x,lrc\n"}
    assert "methodology/extra/aliases.csv, row 2, column measure: 'lrc'" in take(files).said("error")
