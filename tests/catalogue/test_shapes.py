"""Products in other shapes than a row each, and a heat pump's two flow temperatures."""

import pytest
from books import read, workbook
from helpers import build, problems, read_rows, the_problem, write
from pytest import approx

import generator
from generator.methods.pipeline import read_catalogue
from generator.sheets.options import ReadOptions

PACKAGE = "supplier,model,heater,control_class\nM,P,H,II"


def folder(tmp_path, **files):
    for name, text in files.items():
        write(tmp_path / f"{name}.csv", text)
    return tmp_path


def rated(source):
    """Space heating under today's law, by climate."""
    ratings = generator.evaluate(source, rules="eu-2013").ratings.query("service == 'space'")
    return dict(zip(ratings["climate"], ratings["efficiency_pct"], strict=True))


@pytest.mark.parametrize(
    "heaters",
    [
        "supplier;model;kind;ηs 35 °C;ηs 55 °C\nM;H;heat pump;175;126",
        "supplier;model;kind;ηs;ηs W35\nM;H;heat pump;126;175",
        ";;;Low temperature;Medium temperature\nsupplier;model;kind;ηs;ηs\nM;H;heat pump;175;126",
        "supplier;model;kind;Anwendung;ηs\nM;H;heat pump;55 °C;126\nM;H;heat pump;35 °C;175",
        "supplier;model;kind;Betriebspunkt;ηs\nM;H;heat pump;W35;175\nM;H;heat pump;W55;126",
        "supplierOrTrademark;modelIdentifier;type;seasonalSpaceHeatingEnergyEfficiency;"
        "seasonalSpaceHeatingEnergyEfficiencyCold;"
        "mediumTempSeasonalSpaceHeatingEnergyEfficiencyAverage\nM;H;HEAT_PUMP;175;150;126",
        "Model;H;Remark\nSupplier;M\nKind;heat pump\nLow-temperature application\nηs;175;new\n"
        "Medium-temperature application\nηs;126",
        "Supplier;;M;\nModel;;H;\nAir-to-water heat pump;;no;\nBrine-to-water heat pump;;yes;\n"
        "Low-temperature heat pump;;no;\nItem;Symbol;Value;Unit\nRated heat output;Prated;8;kW\n"
        "Seasonal space heating energy efficiency;ηs;126;%",
    ],
)
def test_a_package_takes_the_figure_at_55_degrees(tmp_path, heaters):
    assert rated(folder(tmp_path, heaters=heaters, packages=PACKAGE)) == {"average": 126 + 2}


def test_a_low_temperature_heat_pump_is_rated_at_35_degrees_on_its_own_scale(tmp_path):
    heaters = "supplier;model;kind;Niedertemperatur-Wärmepumpe;ηs 35;ηs 55\nM;H;heat pump;ja;170;"
    source = folder(tmp_path, heaters=heaters, packages=PACKAGE)
    ratings = generator.evaluate(source, rules="eu-2013").ratings
    assert ratings[["efficiency_pct", "class"]].to_numpy().tolist() == [[172, "A++"]]


def test_a_figure_at_35_degrees_alone_rates_no_other_heat_pump(tmp_path):
    source = folder(tmp_path, a="supplier;model;kind;ηs 35\nM;H;heat pump;175", b=PACKAGE)
    assert "efficiency" in the_problem(source, rules="eu-2013").message
    assert the_problem(source, "warning", rules="eu-2013").place.cell == "D2"


DATA_SHEET = [
    ["Technical data", "Unit", "C 1", "C 2"],
    ["Manufacturer", None, "M", None],
    ["Gross area", "m²", 2, 2.5],
    ["Weight", "kg", 30, 36],
    ["GTY", "MWh", 1.1, 1.4],
]


def test_a_product_per_column(tmp_path):
    assert read(workbook(tmp_path / "a.xlsx", DATA_SHEET, merged=["C2:D2"])) == [
        {"supplier": "M", "model": "C 1", "gross_area_m2": 2, "gty_average_kwh": 1100},
        {"supplier": "M", "model": "C 2", "gross_area_m2": 2.5, "gty_average_kwh": 1400},
    ]


def test_a_fault_in_a_product_per_column_names_its_cell(tmp_path):
    path = write(tmp_path / "a.csv", "Model;A;B\nSupplier;M;M\n\nGross area;2;2\nGTY;1000;x")
    assert the_problem(path).place.cell == "C5"


def test_a_caption_among_products_per_column_is_not_overlooked(tmp_path):
    text = "Model;A\nSupplier;M\nGross area;2\nFigures for the colder climate\nGTY;1000"
    assert "average climate's" in the_problem(write(tmp_path / "a.csv", text)).message


def test_a_list_that_explains_the_columns_is_no_table(tmp_path):
    legend = "supplier;Who makes it\nmodel;Its name\ngross area;In square metres\nGTY;See the paper"
    assert "No header" in the_problem(write(tmp_path / "a.csv", legend)).message


def test_the_supplier_may_be_named_above_the_table(tmp_path):
    text = "Licence holder;M\n;;Athens;\nCollector name;AG;25 °C;50 °C\nC;2;2400;1700"
    assert read(write(tmp_path / "a.csv", text)) == [
        {"supplier": "M", "model": "C", "gross_area_m2": 2}
        | {"athens_25_kwh": 2400, "athens_50_kwh": 1700}
    ]


AREAS = "supplier;model;gross area\nM;C;2"


@pytest.mark.parametrize("start", [("supplier;", "M;"), ("", "")])
def test_a_product_in_two_tables(tmp_path, start):
    yields = "{}model;Würzburg 25;Würzburg 50\n{}C;1500;900".format(*start)
    source = folder(tmp_path, areas=AREAS, yields=yields)
    assert set(generator.evaluate(source, modules=1).factors["gty_kwh"]) == {1200}
    write(source / "yields.csv", yields.replace("900", "1900"))
    assert str(the_problem(source).place).startswith("yields.csv, cell")


def test_two_tables_that_conflict(tmp_path):
    source = folder(tmp_path, a=AREAS, b="supplier;model;gross area;GTY\nM;C;2.1;1200")
    assert any("another gross_area_m2" in problem.message for problem in problems(source))


def test_one_row_adds_to_each_of_a_kits_rows(tmp_path):
    source = folder(
        tmp_path,
        a="model;Tank volume;Control\nK;300;II",
        heaters="supplier;model;kind;ηs\nM;H;boiler;90\nM;J;boiler;93",
        kits="supplier;model;heater\nM;K;H\nM;K;J",
    )
    assert list(generator.evaluate(source, rules="eu-2013").ratings["efficiency_pct"]) == [92, 95]


def test_a_whole_package_on_one_row(tmp_path):
    """90 + 2 + (294 / 220 × 8 + 115 / 220 × 0.4) × 0.9 × 0.60 × 0.91"""
    text = (
        "Supplier;Model;Type;Prated;ηs;Control;Aperture area;Tank volume;ηcol;Tank energy class\n"
        "M;P;Gas boiler;20;90;II;8;400;60;A"
    )
    assert rated(folder(tmp_path, a=text)) == {"average": approx(97.356, abs=0.01)}
    build(tmp_path, tmp_path / "out", "--rules", "eu-2013", "--format", "csv")
    documents = [row["document"] for row in read_rows(tmp_path / "out" / "readiness.csv")]
    assert documents.count("device-fiche-811") == 1  # The kit's: its collectors aren't sold alone.


def test_a_supplementary_boiler_on_the_same_row(tmp_path):
    """A share of 0.5 without a tank weighs the boiler by 0.05: 140 − 0.05 × (140 − 90)."""
    text = (
        "Supplier;Model;Type;Prated;ηs;Supplementary boiler ηs;Supplementary boiler Prated\n"
        "M;P;heat pump;10;140;90;10"
    )
    assert rated(folder(tmp_path, a=text)) == {"average": approx(137.5)}


def test_an_area_beside_a_count_is_refused(tmp_path):
    text = "Supplier;Model;Count;Aperture area;ηcol;Qnonsol M\nM;P;2;4;60;500"
    assert the_problem(folder(tmp_path, a=text), rules="eu-2013").place.column == "count"


def test_a_heater_with_a_control_of_its_own_is_still_a_heater(tmp_path):
    text = "Supplier;Model;Type;ηs;Temperature control class\nM;H;boiler;90;II"
    assert read(write(tmp_path / "boilers.csv", text), "heaters")[0]["eta_s_pct"] == 90
    assert rated(write(tmp_path / "packages.csv", text)) == {"average": 92}


def test_a_solar_device_on_one_row_has_no_heater(tmp_path):
    text = "Supplier;Model;Aperture area;ηcol;Load profile;Qnonsol\nM;K;4;60;XL;2100"
    catalogue = read_catalogue([write(tmp_path / "a.csv", text)], ReadOptions()).catalogue
    assert (catalogue.heaters, catalogue.kits[0].qnonsol_kwh["XL"].value) == ((), 2100)


def test_a_package_may_list_its_type_and_its_result_beside_its_parts(tmp_path):
    source = folder(
        tmp_path,
        heaters="supplier;model;kind;ηs\nM;H;boiler;90",
        packages="Model;Type;Collector;Heater;Control;ηs\nP;Forced circulation;;H;II;99",
    )
    assert rated(source) == {"average": 92}
