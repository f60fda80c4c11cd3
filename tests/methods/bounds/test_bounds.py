"""A figure that can't be true, or is unusual and flatters the product, holds its documents back."""

import json
from dataclasses import dataclass, field

import pytest
from helpers import EXAMPLES, read_rows, run, sheets, write

import generator

LAW, DRAFT = "eu-2013", "tsm-2024"
PLANO = {"gross_area_m2": 2.5, "aperture_area_m2": 2.32, "eta0": 0.79, "a1": 3.6, "a2": 0.014}
PLANO |= {"iam": 0.94, "gty_average_kwh": 1400}
FOR_ROOMS = {"tank_volume_l": 300, "tank_loss_w": 66, "pump_w": 23, "standby_w": 0.8}
FOR_ROOMS |= {"solar_use": "space"}
QNONSOL = {"qnonsol_m_kwh": 610, "qnonsol_l_kwh": 1180}
QNONSOL |= {"qnonsol_xl_kwh": 2280, "qnonsol_xxl_kwh": 3240}
FOR_WATER = FOR_ROOMS | QNONSOL | {"solar_use": "water"}
AS_ONE = {"count": 1, "tank_volume_l": 160, "tank_loss_w": 55, "pump_w": 0, "standby_w": 0}
AS_ONE |= {"arrangement": "solar_water_heater", "sound_db": 15, "thermostat_c": 60}
AS_ONE |= {"qnonsol_kwh": 640, "qnonsol_colder_kwh": 790, "qnonsol_warmer_kwh": 330}
SMALL = AS_ONE | {"tank_volume_l": 36, "tank_loss_w": 30}
SMALL |= {"qnonsol_kwh": 250, "qnonsol_colder_kwh": 300, "qnonsol_warmer_kwh": 150}
BOILER = {"kind": "boiler", "prated_kw": 15, "eta_s_pct": 92}
COMBI = BOILER | {"load_profile": "XL", "eta_wh_pct": 82}
HEAT_PUMP = {"kind": "heat_pump", "prated_kw": 6, "eta_s_pct": 128}
HEAT_PUMP |= {"eta_s_colder_pct": 109, "eta_s_warmer_pct": 157}
WATER_HEATER = {"kind": "water_heater", "prated_kw": 2, "load_profile": "M", "eta_wh_pct": 38}
ELECTRIC = WATER_HEATER | {"kind": "Electric water heater"}


@dataclass
class Slip:
    """A sound package, and the cells that make it doubtful. The first of them is asked about."""

    rules: str
    package: dict
    heater: dict
    cells: dict
    says: str
    can_be_confirmed: bool = True
    collector: dict = field(default_factory=lambda: PLANO)

    def sheets(self, folder, cells):
        tables = {"collector": self.collector, "heater": self.heater, "package": self.package}
        for key, value in cells.items():
            table, column = key.split(".")
            tables[table] = tables[table] | {column: value}
        return sheets(folder, **tables)


BARE = {"gross_area_m2": 2.0, "gty_average_kwh": 1200}
SLIPS = {
    "a boiler of 930 % under the draft": Slip(
        DRAFT, FOR_ROOMS, BOILER, {"heater.eta_s_pct": 930}, "30 % to 100 %", False
    ),
    # 2,300 kWh / 2 m² = 1,150 kWh per m².
    "a high yield": Slip(
        DRAFT, FOR_ROOMS, BOILER, {"collector.gty_average_kwh": 2300}, "1150 kWh", collector=BARE
    ),
    # 812/2013, Annex VII, Table 5: the months add up to 1,848 W/m², × 0.732 = 1,352.7 kWh/m².
    "a yield above the sunshine": Slip(
        DRAFT, FOR_ROOMS, BOILER, {"collector.gty_average_kwh": 2800}, "2,705 kWh", False, BARE
    ),
    # 0.55 × 2.32 m² × 1,353 kWh per m² = 1,726 kWh.
    "a yield beyond η0": Slip(
        DRAFT,
        FOR_ROOMS,
        BOILER,
        {"collector.gty_average_kwh": 2100, "collector.eta0": 0.55},
        "1,726 kWh without any heat loss",
    ),
    "forty collectors under the draft": Slip(
        DRAFT, FOR_WATER, COMBI, {"package.count": 40}, "100 m² of collectors on a tank of 300 l"
    ),
    "an electric boiler of 99 % under the draft": Slip(
        DRAFT,
        FOR_ROOMS,
        BOILER | {"kind": "Electric boiler", "eta_s_pct": 70},
        {"heater.eta_s_pct": 99},
        "above 70 %",
    ),
    "forty collectors": Slip(LAW, FOR_ROOMS, BOILER, {"package.count": 40}, "93 m² of collectors"),
    "an electric heater of 95 %": Slip(
        LAW, AS_ONE, ELECTRIC | {"daily_electricity_kwh": 6.5}, {"heater.eta_wh_pct": 95}, "50 %"
    ),
    # 5.845 kWh / (2.5 × 6.5 kWh) = 36 %.
    "an efficiency beyond the daily consumption": Slip(
        LAW,
        AS_ONE,
        WATER_HEATER | {"daily_electricity_kwh": 6.5},
        {"heater.eta_wh_pct": 95},
        "gives 36 %",
    ),
    "an electric heater of 95 % in a package": Slip(
        LAW, FOR_WATER, ELECTRIC, {"heater.eta_wh_pct": 95}, "above 50 %"
    ),
    "an electric boiler of 99 %": Slip(
        LAW,
        FOR_ROOMS,
        BOILER | {"kind": "Electric boiler", "eta_s_pct": 37},
        {"heater.eta_s_pct": 99},
        "above 50 %",
    ),
    "a boiler's water at 180 %": Slip(LAW, FOR_WATER, COMBI, {"heater.eta_wh_pct": 180}, "110 %"),
    "a gas water heater of 180 %": Slip(
        LAW,
        FOR_WATER,
        WATER_HEATER | {"kind": "Gas water heater"},
        {"heater.eta_wh_pct": 180},
        "110",
    ),
    "the same Q_nonsol on each profile": Slip(
        LAW,
        FOR_WATER | {"count": 4},
        COMBI,
        {f"package.qnonsol_{profile}_kwh": 610 for profile in ("l", "xl", "xxl")},
        "the same as the 610 kWh",
    ),
    "a benefit of no class": Slip(
        LAW, FOR_ROOMS, BOILER, {"package.control_benefit_pct": 4.7}, "3.5, 4, 5 %", False
    ),
    # With Q_nonsol = 2,270 kWh and Q_aux = 53 kWh, II = 1.8482 and III = 3.158 %. A++ starts at
    # 160 %: (1.1 × 89.4 − 10) × II − III = 160.1 %, and with 89 it is 159.3 %.
    "decimals that decide the class": Slip(
        LAW,
        FOR_WATER | {"qnonsol_xl_kwh": 2270},
        COMBI | {"eta_wh_pct": 89},
        {"heater.eta_wh_pct": 89.4},
        "With 89 %, P has class A+ for water heating, and not A++",
        False,
    ),
    "a heat pump's climates swapped": Slip(
        LAW,
        FOR_ROOMS,
        HEAT_PUMP,
        {"heater.eta_s_colder_pct": 157, "heater.eta_s_warmer_pct": 109},
        "only 109 %",
    ),
    "a heat pump of 821 %": Slip(LAW, FOR_ROOMS, HEAT_PUMP, {"heater.eta_s_pct": 821}, "600 %"),
    # A+ allows 5.5 + 3.16 × 300^0.4 = 36 W.
    "a tank that loses 6.6 W": Slip(LAW, FOR_ROOMS, BOILER, {"package.tank_loss_w": 6.6}, "36 W"),
    "160 l on profile S": Slip(
        LAW,
        SMALL,
        {"kind": "electric_element", "load_profile": "S"},
        {"package.tank_volume_l": 160, "package.tank_loss_w": 55},
        "at most 36 l",
        False,
    ),
    "a water heater that may not be sold": Slip(
        LAW,
        FOR_WATER,
        WATER_HEATER | {"load_profile": "XXL", "eta_wh_pct": 60},
        {"heater.eta_wh_pct": 38},
        "is 60 %",
    ),
    "biogas": Slip(LAW, FOR_ROOMS, BOILER, {"heater.kind": "Biogas boiler"}, "Article 1(2)(a)"),
    "a name without glyphs": Slip(
        LAW, FOR_ROOMS, BOILER, {"package.model": "Set Ⅲ ①"}, "Ⅲ (U+2162)", False
    ),
    "a name without glyphs under the draft": Slip(
        DRAFT, FOR_ROOMS, BOILER, {"package.model": "Set Ⅲ"}, "Ⅲ (U+2162)", False
    ),
}


def readiness(source, rules, *flags):
    """Whether each of the range's documents is ready, by its kind."""
    output = source.with_name("output")
    run("build", source, "-o", output, "--rules", rules, "--format", "csv", *flags)
    return {row["document"]: row["ready"] == "yes" for row in read_rows(output / "readiness.csv")}


def is_label_ready(source, rules, *flags):
    (is_ready,) = (v for k, v in readiness(source, rules, *flags).items() if k.endswith("label"))
    return is_ready


def questions(source, rules):
    return json.loads(run("check", source, "--rules", rules, "--json").stdout)["questions"]


@pytest.mark.slow
@pytest.mark.parametrize("name", SLIPS)
def test_a_slip_is_asked_about_and_holds_the_label_back(tmp_path, name):
    slip = SLIPS[name]
    assert is_label_ready(slip.sheets(tmp_path, {}), slip.rules, "--strict")

    source = slip.sheets(tmp_path, slip.cells)
    assert not is_label_ready(source, slip.rules)
    run("check", source, "--rules", slip.rules, "--strict", code=2)
    question, *others = questions(source, slip.rules)
    assert question["column"] == next(iter(slip.cells)).split(".")[1]
    assert question["cell"]
    assert slip.says in question["question"]

    answers = [each["answers"][-1]["flags"] for each in (question, *others)]
    assert (answers[0][:1] == ["--confirm"]) == slip.can_be_confirmed
    if slip.can_be_confirmed:
        assert is_label_ready(source, slip.rules, *(word for flags in answers for word in flags))
    else:
        model = (
            "H" if "heater." in next(iter(slip.cells)) else "C" if slip.collector is BARE else "P"
        )
        pair = f"{model}:{question['column']}={question['value']}"
        assert not is_label_ready(source, slip.rules, "--confirm", pair)


@pytest.mark.slow
def test_a_tank_alone_that_loses_too_little(tmp_path):
    source = write(
        tmp_path / "s" / "t.csv", "supplier,model,tank_volume_l,tank_loss_w\nS,T,300,6.6"
    )
    assert readiness(source.parent, LAW) == {"tank-label": False, "tank-fiche": False}
    assert all(readiness(source.parent, LAW, "--confirm", "T:tank_loss_w=6,6", "--strict").values())


@pytest.mark.slow
def test_a_collector_that_gives_no_heat_at_40_k(tmp_path):
    """0.46 − 17.2 × 40 / 1000 = −23 %."""
    text = "supplier,model,aperture_area_m2,eta0,a1,a2,iam\nBrisa,Duo 410,1.88,0.46,17.2,0,0.96"
    source = write(tmp_path / "s" / "c.csv", text).parent
    assert not readiness(source, LAW)["device-fiche-811"]
    assert "−23 %" in questions(source, LAW)[0]["question"]
    assert readiness(source, LAW, "--confirm", "Duo 410:a1=17.2")["device-fiche-811"]


@pytest.mark.parametrize(
    ("rules", "cells"),
    [
        (DRAFT, {"collector.gty_average_kwh": 500}),
        (DRAFT, {"heater.eta_s_pct": 25}),
        (LAW, {"heater.eta_s_pct": 25}),
        (LAW, {"collector.iam": 0.11}),
    ],
)
def test_an_unusual_figure_that_can_only_do_harm_stays_a_warning(tmp_path, rules, cells):
    source = Slip(rules, FOR_ROOMS, BOILER, cells, "").sheets(tmp_path, cells)
    column = next(iter(cells)).split(".")[1]
    warned = [p for p in generator.check(source, rules=rules) if p.place.column == column]
    assert [(p.severity, p.question) for p in warned] == [("warning", None)]
    assert is_label_ready(source, rules)


@pytest.mark.parametrize(
    "heater",
    [
        WATER_HEATER | {"kind": "Electric heat pump water heater", "eta_wh_pct": 120},
        COMBI | {"eta_wh_pct": 110},
        HEAT_PUMP | {"eta_s_colder_pct": 143, "eta_s_warmer_pct": 128},
    ],
)
def test_real_heaters_at_the_edge_get_no_question(tmp_path, heater):
    assert questions(sheets(tmp_path, PLANO, FOR_WATER, heater), LAW) == []


@pytest.mark.parametrize(("rules", "pattern"), [(DRAFT, "*.csv"), (LAW, "fictional-*.csv")])
def test_the_examples_get_no_question(rules, pattern):
    problems = generator.check(sorted(EXAMPLES.glob(pattern)), rules=rules)
    assert [problem for problem in problems if problem.question] == []


@pytest.mark.parametrize(("loss_w", "code"), [(76.4, 0), (56, 2)])
def test_a_large_tank_is_asked_about_only_in_the_best_class(tmp_path, loss_w, code):
    # 1,024^0.4 = 16, so A ends at 8.5 + 4.25 · 16 = 76.5 W, and A+ at 5.5 + 3.16 · 16 = 56.06 W.
    tank = write(tmp_path / "t.csv", f"supplier,model,tank_volume_l,tank_loss_w\nS,T,1024,{loss_w}")
    said = run("check", tank, "--rules", LAW, "--strict", code=code).output
    assert ("vacuum" in said) == bool(code)


@pytest.mark.parametrize(("benefit_pct", "code"), [(9.9, 0), (10, 2)])
def test_the_draft_takes_a_benefit_of_less_than_twice_class_viii(tmp_path, benefit_pct, code):
    source = sheets(tmp_path, PLANO, FOR_ROOMS | {"control_benefit_pct": benefit_pct}, BOILER)
    said = run("check", source, "--strict", code=code).output
    assert ("--confirm" in said) == bool(code)
