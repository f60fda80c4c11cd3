"""Declared figures. P is 2 × 1400 kWh with a tank of today's class B, and a 92 % boiler."""

import json

import pytest
from books import workbook
from helpers import BOILER, EXAMPLES, THREE_CLIMATES, pdf_text, run, sheets, write, write_rows

import generator

HEAD = "supplier,model,climate,service,load,count"
HEAD += ",factor_pct,device_efficiency_pct,efficiency_pct,class"
SAMMLER = sorted(EXAMPLES.glob("sammler-*.csv"))


@pytest.fixture
def verify(tmp_path):
    source = sheets(tmp_path, THREE_CLIMATES, {"tank_class_2013": "B"}, BOILER)

    def findings(row, *flags, code=1):
        declared = write(tmp_path / "declared.csv", f"{HEAD}\nMaker,{row}")
        return json.loads(
            run("verify", source, "--declared", declared, "--json", *flags, code=code).stdout
        )["findings"]

    return findings


@pytest.mark.parametrize(
    "row",
    [
        "P,average,space,10000,,114,120,110,F",
        "P,average,space,,,114.0,119.70,110.1,f",
        "P,average,space,7000,,120 %,126",  # Not a bin: 1 + 0.5 · 0.4.
        "C,average,space,5000,14,296",  # More modules than our table has.
        "C,average,water,4XL,1,-",
        "C,average,water,4XL,1,100",
    ],
)
def test_right_claims(verify, row):
    assert verify(row, code=0) == []


@pytest.mark.parametrize(
    ("row", "verdict", "calculated", "cause"),
    [
        ("P,average,space,10000,,115", "overstated", "114", ""),
        ("P,average,space,10000,,,119.6", "understated", "119.7", ""),
        ("P,average,space,10000,,,,,D", "overstated", "F", ""),
        ("P,average,space,10000,,,,,G", "understated", "F", ""),
        ("C,average,water,M,1,-", "understated", "214", ""),
        # x = 3900 / 1522.926 = 2.5609: -0.52 x² + 1.94 x + 0.6 = 2.158.
        ("C,colder,water,M,3,216", "understated", "241", "no hold at the peak"),
        # 1 + 0.5 · 21000 / 5000 = 3.1.
        ("C,average,space,5000,15,310", "overstated", "300", "no maximum"),
        # Today's B taken for the draft's: 1.14 · 1.15 = 1.311, and that times 92 is 120.6.
        ("P,average,space,10000,,,131", "overstated", "120", "the wrong tank scale"),
        ("P,average,space,10000,,,,121", "overstated", "110", "the wrong tank scale"),
        ("P,average,space,10000,,,,,E", "overstated", "F", "the wrong tank scale"),
        # Colder: 1 + 0.61 · 2600 / 5000 = 1.317.
        ("P,average,space,5000,,132", "overstated", "128", "the wrong climate: this is the colder"),
    ],
)
def test_wrong_claims(verify, row, verdict, calculated, cause):
    (finding,) = verify(row)
    assert (finding["verdict"], finding["calculated"]) == (verdict, calculated)
    assert cause in finding["note"] if cause else finding["note"] == ""


@pytest.mark.parametrize(
    ("row", "why"),
    [
        ("PP,average,space,10000,,114", "nearest is 'P'"),
        ("C,average,space,10000,,114", "needs the count"),
        ("C,average,space,10000,2,,120", "needs a tank class"),
        ("C,average,space,10000,2,,,110", "package with a heater"),
        ("P,average,water,XL,,,,150", "rated only for space 10000, water L"),
        ("P,average,water,XS,,150", "no load profile XS"),
        ("P,average,water,10000,,150", "must be a profile"),
        ("P,average,space,10000,3,114", "has 2 × C"),
        ("P,average,,,,,,110", "Name the service"),
    ],
)
def test_a_claim_that_matches_nothing_is_a_finding(verify, row, why):
    (finding,) = verify(row)
    assert (finding["verdict"], why in finding["note"]) == ("unmatched", True)


def test_tolerance(verify):
    assert verify("P,average,space,10000,,115", "--tolerance", 1, code=0) == []
    assert len(verify("P,average,space,10000,,115.1", "--tolerance", 1)) == 1


@pytest.mark.parametrize("text", [HEAD, f"{HEAD}\nMaker,P,average,space,10000", "model,price\nP,3"])
def test_a_file_with_no_claims_is_an_error(tmp_path, text):
    assert (
        "error"
        in run(
            "verify", sheets(tmp_path), "--declared", write(tmp_path / "d.csv", text), code=2
        ).stderr
    )


TABLE_3 = """Solar device efficiency factor, average climate
name;no. x type;gross area;GTY;M;L;XL;XXL;3XL;4XL
A168;1 x ARIS 2004;2,11 m²;1095 kWh;182%;140%;114%;103%;-;-
A338;2 x ARIS 2904;5,86 m²;3334 kWh;372%;293%;225%;197%;142%;106%
"""
TABLE_2 = [
    [None, None, "Pdesign", "≤ 2,4 kW", "≤ 4,8 kW", "≤ 7,3 kW"],
    [None, None, "Prated", "≤ 6,3 kW", "≤ 12,5 kW", "≤ 18,8 kW"],
    ["no. x type", "gross area", "GTY", "≤ 5.000", "≤ 10.000", 15000],
    ["5 x ARIS 2004", "10,6 m²", "5475 kWh", "155%", 1.27, 118],
    ["9 x ARIS 2004", "19,9 m²", "9856 kWh", "199%", 1.49, 133],
]


def test_the_papers_table_3(tmp_path):
    assert (
        "16 of 16 agree"
        in run("verify", *SAMMLER, "--declared", write(tmp_path / "d.csv", TABLE_3)).stdout
    )
    planted = write(tmp_path / "d.csv", TABLE_3.replace("103%;-", "103%;101%"))
    assert (
        "overstated: d.csv, cell I3, A168: average water 3XL"
        in run("verify", *SAMMLER, "--declared", planted, code=1).stdout
    )


def test_the_papers_table_2_with_its_slip(tmp_path):
    declared = workbook(tmp_path / "d.xlsx", TABLE_2, {"E4": "0%", "E5": "0%"})
    result = generator.verify(SAMMLER, declared=declared)
    assert result["checked"] == 10
    assert [(f["declared"], f["calculated"]) for f in result["findings"]] == [("19.9", "19.0")]


def test_a_caption_names_the_climate(tmp_path):
    text = "Average climate\nmodel,5000,10000\nP,128,114\n\n"
    text += "Colder climate\nmodel,5000,10000\nP,132,116"
    assert (
        "4 of 4 agree"
        in run(
            "verify",
            sheets(tmp_path, THREE_CLIMATES),
            "--declared",
            write(tmp_path / "d.csv", text),
        ).stdout
    )


@pytest.mark.slow
def test_our_own_tables_verify(tsm_output, eu2013_output):
    for name in ("factors.csv", "ratings.csv"):
        run("verify", EXAMPLES, "--declared", tsm_output / name)
    run("verify", EXAMPLES, "--declared", eu2013_output / "ratings.csv", "--rules", "eu-2013")
    run("verify", EXAMPLES, "--declared", tsm_output / "ratings.csv", "--rules", "eu-2013", code=1)


def test_the_report_and_a_declared_file_among_the_sheets(tmp_path):
    source = sheets(tmp_path, THREE_CLIMATES)
    declared = write(source / "declared.csv", f"{HEAD}\nMaker,C,colder,water,M,3,216")
    run("verify", source, "--declared", declared, "-o", tmp_path / "review", code=1)
    text = pdf_text(tmp_path / "review" / "review.pdf")
    assert all(words in text for words in ("Differences found", "216 241", "no hold at the peak"))
    assert (tmp_path / "review" / "review.html").is_file()


@pytest.mark.parametrize(
    "caption",
    [
        "Kälteres Klima",
        "Condiciones climáticas más frías",
        "Ψυχρότερο κλίμα",
        "Stockholm",
        "Colder climate\nSpace heating",
    ],
)
def test_captions_in_other_words(tmp_path, caption):
    text = f"{caption}\nmodel,5000\nP,132\nWater heating\nmodel,Water XL\nP,179 †"
    result = generator.verify(
        sheets(tmp_path, THREE_CLIMATES), declared=write(tmp_path / "d.csv", text)
    )
    assert (result["checked"], result["findings"]) == (2, [])


def test_a_caption_that_names_two_climates_is_an_error(tmp_path):
    declared = write(tmp_path / "d.csv", "Colder and average climate\nmodel,5000\nP,128")
    assert "--climate" in run("verify", sheets(tmp_path), "--declared", declared, code=2).stderr
    run("verify", sheets(tmp_path), "--declared", declared, "--climate", "average")


def test_a_claim_cannot_hide_in_a_column_that_is_not_read(tmp_path):
    source = sheets(tmp_path, heater=BOILER)
    declared = write(tmp_path / "d.csv", "model,load,factor_pct,efficency,price\nP,10000,114,999,5")
    assert (
        "unmatched: d.csv, cell D1, efficency"
        in run("verify", source, "--declared", declared, code=1).stdout
    )
    write(source / "solfiche.toml", '[columns]\nefficency = "ignore"')
    run("verify", source, "--declared", declared, code=1)
    run("verify", source, "--declared", declared, "--column", "efficency=ignore")


@pytest.mark.slow
def test_our_own_workbook_verifies_with_all_its_decimals(tsm_output):
    assert generator.verify(EXAMPLES, declared=tsm_output / "results.xlsx")["findings"] == []


def test_eprels_names_tell_the_package_from_its_heater(tmp_path):
    """Space: 92 + 4 = 96 %, class A as the boiler's. Water, on profile L: 76 %, class A."""
    source = sheets(tmp_path, None, {"control_class": "VI"}, BOILER)
    claims = {
        "packageSeasonalSpaceHeatingEfficiency": 96,
        "seasonalHeatingEnergyEfficiency": 92,
        "packageEnergyClass": "AP",
        "energyClass": "A",
        "packageWaterHeatingEfficiency": 76,
        "packageWaterHeatingEnergyClass": "A",
    }
    others = {"modelIdentifier": "P", "packageLoadProfile": "L", "energyClassImage": "A.png"}
    declared = write_rows(tmp_path / "declared.csv", [others | claims])
    said = run("verify", source, "--declared", declared, "--rules", "eu-2013", "--json", code=1)
    (finding,) = json.loads(said.stdout)["findings"]
    assert (finding["verdict"], finding["figure"], finding["calculated"]) == (
        "overstated",
        "class",
        "A",
    )
    assert finding["place"].endswith("F2")


def test_a_round_figure_beside_a_load_makes_no_table_of_a_list(tmp_path):
    """x = 2,800 / 10,000, and 1 + 0.5 x = 114 %. 'P, M, 500' looks like a row of loads."""
    declared = write(tmp_path / "d.csv", "model,load,factor_pct\nP,M,500\nP,10000,114\nP,L,1000")
    result = generator.verify(sheets(tmp_path), declared=declared, climate="average")
    assert result["checked"] == 3
    assert [finding["declared"] for finding in result["findings"]] == ["500", "1000"]
