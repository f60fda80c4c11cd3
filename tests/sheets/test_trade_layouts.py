"""Files as the trade lays them out. The makers and their figures are fictional."""

import json

import pytest
from books import read
from cases import built, classes, folder_of, questions
from helpers import problems, run, the_problem, write
from pytest import approx

import generator

WITH_CONTROL_VI = "\n== packages.csv\nsupplier,model,heater,control_class\nDealer,Pack,*,VI"
SPACE_KIT = """
    == heaters.csv
    supplier,model,kind,prated_kw,eta_s_pct
    Maker,Boiler,boiler,18,93
    == kits.csv
    supplier,model,collector,count,tank_volume_l,tank_loss_w,heater,solar_use
    Maker,Set,C,3,600,100,Boiler,space
"""
HEAT_PUMP = {
    "supplierOrTrademark": "Maker",
    "modelIdentifier": "Air 7",
    "type": "HEAT_PUMP",
    "lowTemperatureApplication": True,
    "seasonalSpaceHeatingEnergyEfficiencyAverage35": 181,
    "seasonalSpaceHeatingEnergyEfficiencyAverage55": 131,
    "ratedHeatOutputAverage55": 7,
}
# Each has its heaters' efficiency plus the 4 points of a control of class VI.
HEATERS = {
    "letters that look like eta": (
        """Model;;;Small;Large
        Supplier;;;Maker;Maker
        Condensing boiler;;;yes;yes
        Rated heat output;Prated;kW;22;30
        Seasonal efficiency;ƞs;%;91;94
        Declared load profile;;;L;XL
        Water heating energy efficiency;ƞwh;%;79;84""",
        [(95, "A"), (79, "A"), (98, "A+"), (84, "A")],
    ),
    "models in a row with another caption": (
        """Description;Symbol;Unit;Small;Large
        Supplier;;;Maker;Maker
        Condensing boiler;;;yes;yes
        Rated heat output;Prated;kW;22;31
        Seasonal space heating energy efficiency;ηs;%;92;94""",
        [(96, "A"), (98, "A+")],
    ),
    "two figures in a cell": (
        """Modell;Small;Large
        Hersteller;Maker;Maker
        Art;Wärmepumpe;Wärmepumpe
        ηs (35 / 55 °C);184 % / 133 %;197 % / 148 %""",
        [(137, "A++"), (152, "A+++")],
    ),
    "a subsidy list": (
        """markeHersteller,geraetebezeichnung,pumpentyp,etas35C,heizleistungPrated35C,etas55C
        Maker,Small,LUFT_WASSER,188.00,8.20,139.00
        Maker,Large,DIREKTKONDENSATION,171.00,12.10,122.00""",
        [(143, "A++"), (126, "A++")],
    ),
}
TANKS = {
    "each file's own supplier": (
        """== kollektoren.csv
        Hersteller;Other
        Modell;Bruttofläche;Aperturfläche;η0;a1;a2;IAM
        C;2,4;2,2;0,79;3,6;0,013;0,93
        == speicher.csv
        Hersteller;Vessels
        Modell;Speichervolumen;Warmhalteverlust
        Small;287;64
        Large;478;103""",
        [(287, 64, "B"), (478, 103, "C")],
    ),
    "a catalogue's words": (
        """== speicher.csv
        Hersteller;Typ;Inhalt;Warmhalteverlust 65 °C
        Vessels;Small;196 l;57 W
        Vessels;Large;392 l;91 W""",
        [(196, 57, "B"), (392, 91, "C")],
    ),
    "a shop's attributes": (
        """== shop.csv
        Name,Marke,Attribut 1 Name,Attribut 1 Wert(e),Attribut 2 Name,Attribut 2 Wert(e)
        Small,Vessels,Speichervolumen,243 l,Warmhalteverlust,61 W
        Large,Vessels,Warmhalteverlust,88 W,Speichervolumen,341 l""",
        [(243, 61, "B"), (341, 88, "C")],
    ),
    "limits": (
        """== tanks.csv
        supplier;model;tank_volume_l;Standing loss (kWh/24h)
        Vessels;Small;300;≤ 1,8
        Vessels;Large;500;< 2,4""",
        [(300, 75, "C"), (500, 100, "C")],
    ),
}


@pytest.mark.slow
@pytest.mark.parametrize("name", HEATERS)
def test_heaters(tmp_path, name):
    text, expected = HEATERS[name]
    source = folder_of(tmp_path / "in", f"== erp.csv\n{text}{WITH_CONTROL_VI}")
    assert sorted(classes(built(source)).values()) == sorted(expected)


@pytest.mark.slow
@pytest.mark.parametrize("name", TANKS)
def test_tanks(tmp_path, name):
    text, expected = TANKS[name]
    rows = {row["model"]: row for row in built(folder_of(tmp_path / "in", text))("tanks")}
    for model, (volume, loss, letter) in zip(("Small", "Large"), expected, strict=True):
        row = rows[model]
        assert (row["supplier"], row["class"]) == ("Vessels", letter)
        assert (float(row["tank_volume_l"]), float(row["tank_loss_w"])) == approx((volume, loss))


def test_a_subsidy_lists_output_at_55_degrees(tmp_path):
    header = "markeHersteller,geraetebezeichnung,pumpentyp,etas55C,heizleistungPrated55C"
    text = f"{header},heizleistungPrated35C\nMaker,H,LUFT_WASSER,139.00,7.60,8.20"
    [heater] = read(write(tmp_path / "liste.csv", text), "heaters")
    assert (heater["prated_55_kw"], heater["prated_35_kw"]) == (7.6, 8.2)


def test_a_limit_on_the_favourable_side_is_no_figure(tmp_path):
    text = "supplier;model;tank_volume_l;tank_loss_w\nMaker;T;300;≥ 50"
    assert the_problem(write(tmp_path / "tanks.csv", text)).place.cell == "D2"


@pytest.mark.slow
@pytest.mark.parametrize(
    ("collector", "expected"),
    [
        # η0 = 0.752 (0.85 + 0.15 · 0.86) = 0.7362, and η_col = 59.06 % on the gross area.
        ("parameter_area;η0,b;Kd;a1;a2\nMaker;C;2,5;2,3;gross;0,752;0,86;3,2;0,011", (98.1, "A+")),
        # η_col = 54.68 % on the gross area, so 65 % on the aperture.
        ("test_reference_area;eta0;a1;a2\nMaker;C;2,62;2,2;gross;0,69;3,1;0,012", (97.9, "A+")),
    ],
    ids=["beam efficiency", "reference area"],
)
def test_a_keymark_data_sheet(tmp_path, collector, expected):
    text = (
        f"== collectors.csv\nsupplier;model;gross_area_m2;aperture_area_m2;{collector}{SPACE_KIT}"
    )
    assert classes(built(folder_of(tmp_path / "in", text))) == {("Set", "space"): expected}


@pytest.mark.slow
def test_a_setting_wins_over_a_unit_that_was_only_inferred(tmp_path):
    text = "== hp.csv\nsupplier,model,kind,eta_l,eta_h\nMaker,H,heat pump,179,128"
    flags = ("--column", "eta_l=eta_s_35_pct", "--column", "eta_h=eta_s_55_pct")
    tables = built(folder_of(tmp_path / "in", text + WITH_CONTROL_VI), *flags)
    assert list(classes(tables).values()) == [(132, "A++")]


@pytest.mark.slow
@pytest.mark.parametrize(
    "content",
    [{"size": 1, "hits": [HEAT_PUMP]}, [HEAT_PUMP], HEAT_PUMP],
    ids=["page", "list", "one"],
)
def test_eprels_json(tmp_path, content):
    source = folder_of(tmp_path / "in", WITH_CONTROL_VI)
    write(source / "eprel.json", json.dumps(content))
    assert list(classes(built(source)).values()) == [(131 + 4, "A++")]


@pytest.mark.slow
def test_eprels_flag_is_not_taken_for_the_application(tmp_path):
    rows = [
        ",".join(HEAT_PUMP),
        "Maker,A,HEAT_PUMP,TRUE,181,131,7",
        "Maker,B,HEAT_PUMP,FALSE,174,127,7",
    ]
    source = folder_of(tmp_path / "in", "\n".join(["== hp.csv", *rows, WITH_CONTROL_VI]))
    assert list(classes(built(source)).values()) == [(135, "A++"), (131, "A++")]
    assert "=application" not in run("check", source, "--rules", "eu-2013").output


@pytest.mark.slow
def test_an_eprel_package_gives_its_output_by_its_factor(tmp_path):
    """P = 294 / (11 · 1.78) = 15.02 kW.

    93 + 4 + (1.78 · 7.2 + 0.696 · 0.5) · 0.9 · 0.62 · 0.86 = 103.3 %.
    """
    header = (
        "supplierOrTrademark,modelIdentifier,spaceHeaterType,seasonalHeatingEnergyEfficiency,"
        "mathExprIII,mathExprIV,solarCollectorSize,solarTankVolume,collectorEfficiency,"
        "solarTankRatingClass,temperatureControlContribution"
    )
    row = "Maker,P,BOILER,93,1.78,0.7,7.2,0.5,62,B,CLASS_VI"
    source = folder_of(tmp_path / "in", f"== pkg.csv\n{header}\n{row}")
    [in_cubic_metres] = questions(source)
    flags = in_cubic_metres["answers"][0]["flags"]
    assert classes(built(source, *flags)) == {("P", "space"): (103.3, "A+")}


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ('{"hits": [{"model": "A",}]}', "line 1"),
        ("[" * 100_000, "deep"),
        ('{"a":' * 30 + "1" + "}" * 30, "deep"),
    ],
    ids=["syntax", "very deep", "deep"],
)
def test_faulty_json_names_its_fault(tmp_path, text, said):
    problem = problems(write(tmp_path / "eprel.json", text))[0]
    assert (problem.place.file, said in str(problem)) == ("eprel.json", True)


def test_a_fault_in_json_names_the_record_and_its_key(tmp_path):
    wrong = HEAT_PUMP | {"modelIdentifier": "B", "ratedHeatOutputAverage55": -7}
    path = write(tmp_path / "eprel.json", json.dumps([HEAT_PUMP, wrong]))
    assert "record 2, 'ratedHeatOutputAverage55'" in str(the_problem(path, rules="eu-2013"))


def test_other_json_in_the_folder_is_only_noted(tmp_path):
    source = folder_of(tmp_path / "in", TANKS["a catalogue's words"][0])
    write(source / "settings.json", '{"theme": "dark"}')
    found = generator.check(source, rules="eu-2013")
    assert [p.severity for p in found if p.place.file == "settings.json"] == ["note"]
