"""Each publisher's layout, in small files with made-up figures."""

import pytest
from taken import archive, workbook

COUNTRY_FILES = {
    "IMF legacy export": (
        "Country Name,Country Code,Indicator Name,Indicator Code,Attribute,2019,2019Q3,Latest Submission Data\n"
        '"Poland, Rep. of",964,x,FSKRC_PT,Value,19.1,18.9,2020\n"Poland, Rep. of",964,x,FSKRC_PT,Status,K,K,\n'
        "Euro Area,163,x,FSKRC_PT,Value,18,,\nPoland,964,x,FSXYZ_PT,Value,1,,\n",
        {("PL", "2019-12-31", "capital_adequacy_ratio"): 19.1, ("PL", "2019-09-30", "capital_adequacy_ratio"): 18.9},
    ),
    "IMF portal export": (
        "DATASET,SERIES_CODE,OBS_MEASURE,COUNTRY,SCALE,2019-Q1\n"
        "IMF.STA:FSIC,NAM.S12CFSI.ROA_CFSI_PT.Q,OBS_VALUE,Namibia,Units,2.5\n"
        "IMF.STA:FSIC,G163.S12CFSI.ROA_CFSI_PT.Q,OBS_VALUE,Euro Area,Units,0.5\n",
        {("NA", "2019-03-31", "roa"): 2.5},
    ),
    "IMF SDMX-CSV": (
        "STRUCTURE[;],STRUCTURE_ID,ACTION,COUNTRY,SECTOR,INDICATOR,FREQUENCY,TIME_PERIOD,OBS_VALUE,SCALE\n"
        "dataflow,IMF.STA:FSIC,R,POL,S12CFSI,AQ12_CFSI_PT,M,2008-M01,4.5,0\n"
        "dataflow,IMF.STA:FSIC,R,POL,S12CFSI,ROE_CFSI_PT,A,2001,12,0\n"
        "dataflow,IMF.STA:FSIC,R,POL,S128,ROE_CFSI_PT,A,2001,30,0\n",
        {("PL", "2008-01-31", "npl_ratio"): 4.5, ("PL", "2001-12-31", "roe"): 12},
    ),
    "BIS bulk file or portal export": (
        "FREQ,REF_AREA,Value,VALUE,UNIT_MEASURE,Series,2019-Q1\nQ,PL,Real,R,628,Q:PL:R:628,101.5\n"
        "Q,5R,Real,R,628,Q:5R:R:628,99\n",
        {("PL", "2019-03-31", "real_house_prices"): 101.5},
    ),
    "BIS bulk file or portal export (flat)": (
        "FREQ:Frequency,BORROWERS_CTY:Country,TC_BORROWERS:B,TC_LENDERS:L,"
        "VALUATION:V,UNIT_TYPE:U,TC_ADJUST:A,TIME_PERIOD:T,OBS_VALUE:O,UNIT_MULT:M\n"
        "Q: Quarterly,PL: Poland,P: Private,B: Banks,M: Market,XDC: Domestic,A: Adjusted,2019-Q2,1.25,9: Billions\n",
        {("PL", "2019-06-30", "bank_credit"): 1250},
    ),
    "BIS workbook": (
        workbook(
            {
                "Content": [["BIS"]],
                "Quarterly Series": [
                    ["Back", "Poland"],
                    ["", "Per Cent (Units)"],
                    ["Period", "Q:PL:H"],
                    ["31.03.2019", 7.5],
                ],
            }
        ),
        {("PL", "2019-03-31", "household_debt_service_ratio"): 7.5},
    ),
    "World Bank download": (
        '"Data Source","WDI",\n\n"Country Name","Country Code","Indicator Name","Indicator Code","2018","2019",\n'
        '"Poland","POL","GDP","NY.GDP.MKTP.CN","","2500000000000",\n"World","WLD","GDP","NY.GDP.MKTP.CN","1","2",\n',
        {("PL", "2019-12-31", "nominal_gdp"): 2_500_000},
    ),
    "World Bank download (DataBank)": (
        "Series Name,Series Code,Country Name,Country Code,2018 [YR2018],2019 "
        "[YR2019]\nNPL,FB.AST.NPER.ZS,Kosovo,XKX,..,2.5\n"
        ",,,,,\nData from database: WDI,,,,,\nLast Updated: 07/01/2026,,,,,\n",
        {("XK", "2019-12-31", "npl_ratio"): 2.5},
    ),
    "World Bank download (series across)": (
        "Time,Time Code,Country Name,Country Code,Bad loans (%) [FB.AST.NPER.ZS]\n2019,YR2019,Poland,POL,3.5\n",
        {("PL", "2019-12-31", "npl_ratio"): 3.5},
    ),
    "ECB Data Portal download": (
        '"DATE","TIME PERIOD","Long-term rate (IRS.M.PL.L.L40.CI.0000.PLN.N.Z)"\n"2019-01-31","2019Jan","2.75"\n',
        {("PL", "2019-01-31", "long_rate"): 2.75},
    ),
    "ECB SDMX-CSV": (
        "KEY,FREQ,REF_AREA,TIME_PERIOD,OBS_VALUE,UNIT_MULT\n"
        "CBD2.Q.IT.W0.11._Z._Z.A.F.I3632._Z._Z._Z._Z._Z._Z.PC,Q,IT,2019-Q4,6.5,0\n"
        "CBD2.Q.U2.W0.11._Z._Z.A.F.I3632._Z._Z._Z._Z._Z._Z.PC,Q,U2,2019-Q4,3,0\n",
        {("IT", "2019-12-31", "npl_ratio"): 6.5},
    ),
    "Eurostat SDMX-CSV": (
        "DATAFLOW,LAST UPDATE,freq,purchase,unit,geo,TIME_PERIOD,OBS_VALUE,OBS_FLAG\n"
        "ESTAT:PRC_HPI_Q(1.0),01/10/26,Q,TOTAL,I15_Q,EL,2019-Q1,104.5,p\n"
        "ESTAT:PRC_HPI_Q(1.0),01/10/26,Q,TOTAL,RCH_A,EL,2019-Q1,3,\n",
        {("GR", "2019-03-31", "house_prices"): 104.5},
    ),
    "Eurostat TSV": (
        "freq,purchase,unit,geo\\TIME_PERIOD\t2019-Q1 \t2019-Q2 \nQ,TOTAL,I15_Q,UK\t104.5 p\t: "
        "c\nQ,TOTAL,I15_Q,EA20\t100 \t: \n",
        {("GB", "2019-03-31", "house_prices"): 104.5},
    ),
    "FRED download": (
        "observation_date,GDP,QPLPAM770A\n2019-07-01,20000,80.5\n2019-10-01,,81\n",
        {
            ("US", "2019-09-30", "nominal_gdp"): 5_000_000,
            ("PL", "2019-09-30", "credit_to_gdp"): 80.5,
            ("PL", "2019-12-31", "credit_to_gdp"): 81,
        },
    ),
    "OECD Data Explorer workbook": (
        workbook(
            {
                "Table": [
                    ["", "Analytical house prices indicators"],
                    ["", "Frequency of observation: Quarterly"],
                    [],
                    ["", "Time period", "", "2019-Q1"],
                    ["", "Reference area"],
                    ["", "Measure: Real house price indices"],
                    ["", "Combined unit of measure: Index, Seasonally adjusted, 2015"],
                    ["", "·  Poland", "", 110.5],
                    ["", "OECD", "", 112],
                    ["", "Measure: Share prices"],
                    ["", "Poland", "", 95],
                    ["", "Combined unit of measure: Growth rate, over 1 year"],
                    ["", "Poland", "", 3],
                ]
            }
        ),
        {("PL", "2019-03-31", "real_house_prices"): 110.5, ("PL", "2019-03-31", "equity_prices"): 95},
    ),
    "OECD SDMX-CSV": (
        "DATAFLOW,REF_AREA,FREQ,MEASURE,UNIT_MEASURE,TIME_PERIOD,OBS_VALUE\n"
        "OECD.SDD.STES:DSD_STES@DF_FINMARK(4.0),POL,M,IRLT,PA,2019-01,2.8\n",
        {("PL", "2019-01-31", "long_rate"): 2.8},
    ),
    "IMF SDMX-CSV (national accounts)": (
        "STRUCTURE[;],COUNTRY,INDICATOR,PRICE_TYPE,TYPE_OF_TRANSFORMATION,FREQUENCY,TIME_PERIOD,OBS_VALUE\n"
        "dataflow,POL,B1GQ,V,XDC,A,2019,2000000000000\ndataflow,POL,B1GQ,V,USD,A,2019,500000000000\n",
        {("PL", "2019-12-31", "nominal_gdp"): 2_000_000},
    ),
    "World Bank API reply": (
        '[{"total": 1}, [{"indicator": {"id": "GFDD.SI.05", "value": "Capital"}, "country": {"id": "PL"}, '
        '"countryiso3code": "POL", "date": "2019", "value": 18.5}]]',
        {("PL", "2019-12-31", "capital_adequacy_ratio"): 18.5},
    ),
    "World Bank GFDD workbook": (
        "iso3,iso2,imfn,country,year,si01,si02\nPOL,PL,964,Poland,2019,9,3.8\n",
        {("PL", "2019-12-31", "npl_ratio"): 3.8},
    ),
    "FRED download (older)": ("DATE,VIXCLS\n2019-01-01,.\n2019-01-02,23.2\n", {("US", "2019-01-02", "vix"): 23.2}),
}


@pytest.mark.parametrize("layout", COUNTRY_FILES)
def test_country_layouts_are_recognised_by_content(take, layout):
    content, expected = COUNTRY_FILES[layout]
    taken = take({"country_figures/download": content})
    assert taken.countries() == expected
    assert taken.accounts[0]["layout"] == layout.split(" (")[0]


def test_series_that_the_catalogue_lacks_are_reported_once(take):
    rows = "".join(f"Poland,964,FSX{at},Value,1\n" for at in range(30))
    taken = take(
        {
            "country_figures/a.csv": (
                "Country Name,Country Code,Indicator Code,Attribute,2019\nPoland,964,FSERA_PT,Value,1\n"
            )
            + rows
        }
    )
    assert [issue.message[:9] for issue in taken.result.issues] == ["30 series"]


def test_precedence_decides_and_the_difference_is_listed(take):
    files = {
        "country_figures/a.csv": (
            "Country Name,Country Code,Indicator Code,2018,2019\nPoland,POL,FB.AST.NPER.ZS,4.1,3.5\n"
        ),
        "country_figures/b.csv": "Country Name,Country Code,Indicator Code,2019\nPoland,964,FSANL_PT,3.8\n",
    }
    taken = take(files)
    assert sorted(taken.countries().values()) == [3.8, 4.1]
    assert "is 3.5 here; 3.8 from country_figures/b.csv, row 2, has precedence" in taken.said("info")
    assert sorted(
        take(files | {"country_figures/c.csv": "country,period,npl_ratio\nPL,2019,3.9\n"}).countries().values()
    ) == [3.9, 4.1]


def test_an_index_is_never_spliced_from_two_publishers(take):
    bis = "FREQ,REF_AREA,VALUE,UNIT_MEASURE,2019-Q1\nQ,PL,N,628,130\n"
    eurostat = "freq,purchase,unit,geo\\TIME_PERIOD\t2019-Q2\nQ,TOTAL,I15_Q,PL\t110\nQ,TOTAL,I15_Q,EE\t120\n"
    taken = take({"country_figures/a.csv": bis, "country_figures/b.tsv": eurostat})
    assert sorted(taken.countries().values()) == [120, 130]


def test_fdic_financials(take):
    rows = "".join(f"{cert},12/31/2020,Bank {cert},N,100,0,7\n" for cert in (1, 2, 3))
    taken = take(
        {
            "bank_figures/a.csv": "cert,repdte,name,bkclass,asset,rbcrwaj,netinc\n"
            + rows
            + "4,12/31/2020,Branch,OI,100,14.5,7\n"
        }
    )
    figures = taken.figures()
    assert [key[0] for key in figures if key[2] == "capital_adequacy_ratio"] == ["4"]
    assert figures["4", "2020-12-31", "is_foreign_branch"] == 1
    assert figures["1", "2020-12-31", "net_income_ytd"] == 7
    assert "3 zeros mean not reported" in taken.said("info")


def test_call_reports_go_by_certificate_and_for_the_whole_bank(take):
    def tabs(*lines):
        return "".join(line.replace(",", "\t") + "\t\n" for line in lines)

    keys = "IDRSSD,FDIC Certificate Number,Financial Institution Name"
    bulk = {
        "FFIEC CDR Call Bulk POR 12312019.txt": tabs(keys, "71,1,Big", "72,2,Small"),
        "FFIEC CDR Call Schedule RC 12312019.txt": tabs(
            "IDRSSD,RCFD2170,RCON2170,RCFN2200,RCON2200",
            ",ASSETS,ASSETS,DEPOSITS,DEPOSITS",
            "71,900,700,100,500",
            "72,,90,,60",
        ),
        "FFIEC CDR Call Schedule RCRI 12312019.txt": tabs("IDRSSD,RCOA7205", ",RATIO", "72,14.5000%"),
        "FFIEC CDR Call Schedule NARR 12312019.txt": 'IDRSSD\tTEXT6980\n71\t"never closed\n72\t\n',
    }
    subset = tabs(
        f"Reporting Period End Date,{keys},RCON1403,RCON1407,RCON7205", ",,,,A,B,C", "2012-12-31,72,2,Small,3,4,0.125"
    )
    taken = take({"bank_figures/a.zip": archive(bulk), "bank_figures/b.txt": subset})
    assert taken.figures() == {
        ("1", "2019-12-31", "total_assets"): 900,
        ("1", "2019-12-31", "deposits"): 600,
        ("2", "2019-12-31", "total_assets"): 90,
        ("2", "2019-12-31", "deposits"): 60,
        ("2", "2019-12-31", "capital_adequacy_ratio"): 14.5,
        ("2", "2012-12-31", "capital_adequacy_ratio"): 12.5,
        ("2", "2012-12-31", "nonperforming_loans"): 7,
    }
    name = "FFIEC CDR Call Schedule RC 12312019.txt"
    assert "Use the whole zip file" in take({f"bank_figures/{name}": bulk[name]}).said("error")


def test_fdic_events(take):
    taken = take(
        {
            "bank_events/a.csv": (
                "CERT,FAILDATE,RESTYPE,RESTYPE1\n1,4/3/2020,FAILURE,PA\n2,1/2/2009,FAILURE,OBAM\n"
                "3,1/2/1990,ASSISTANCE,A/A\n,1/2/1935,FAILURE,PO\n"
            ),
            "bank_events/b.csv": "Bank Name\xa0,Cert\xa0,Closing Date\xa0\nOne,1,3-Apr-20\nFive,5,26-Apr-24\n".encode(
                "cp1252"
            ),
        }
    )
    assert taken.query("select bank_id, event_date::varchar, event_type from bank_events order by 1") == [
        ("1", "2020-04-03", "failure"),
        ("2", "2009-01-02", "assistance"),
        ("3", "1990-01-02", "assistance"),
        ("5", "2024-04-26", "failure"),
    ]


def test_eba_filings_give_five_periods_and_a_period_its_own_filing(take):
    def filing(period, facts):
        folder = f"LEI1.CON_DE_PILLAR3_{period}/reports"
        parameters = f"name,value\nentityID,rs:LEI1.CON\nrefPeriod,{period}\n"
        return archive(
            {f"{folder}/parameters.csv": parameters, f"{folder}/k_61.00.csv": "datapoint,factValue\n" + facts}
        )

    taken = take(
        {
            "bank_figures/a.zip": filing(
                "2025-06-30", "dp475724,0.073\ndp475725,0.07\ndp475728,0.06\ndp33413,5000000\n"
            ),
            "bank_figures/b.zip": filing("2025-03-31", "dp475724,0.0712\n"),
        }
    )
    assert {key[1:]: value for key, value in taken.figures().items()} == {
        ("2025-06-30", "leverage_ratio"): 7.3,
        ("2025-03-31", "leverage_ratio"): 7.12,
        ("2024-06-30", "leverage_ratio"): 6,
        ("2025-06-30", "own_funds"): 5000,
    }
    assert taken.query("select distinct entity, country from bank_figures_entities") == [("LEI1", "DE")]


def test_crisis_lists_are_not_mixed_within_a_country(take):
    esrb = (
        "Country,Start date,End of crisis management date,Banking,Macropru relevant\n"
        "UK*,2007-08,2010-01,1.0,1\nAT,2020-03,2021-04,0.0,1\nNotes: made up,,,,\n"
    )
    rows = [
        ["Country", "Start", "End", "Output loss 1/"],
        ["United Kingdom", 2007, "2011 5/", 1],
        ["Korea 6/", 1997, "…", 1],
        ["1/ A note."],
    ]
    taken = take({"crises/a.csv": esrb, "crises/b.xlsx": workbook({"Outcomes": rows})})
    assert taken.query(
        "select country, start_date::varchar, end_date::varchar, covered_until::varchar from crises order by 1"
    ) == [
        ("AT", None, None, "2021-04-30"),
        ("GB", "2007-08-01", "2010-01-31", "2021-04-30"),
        ("KR", "1997-01-01", None, "2011-12-31"),
    ]
