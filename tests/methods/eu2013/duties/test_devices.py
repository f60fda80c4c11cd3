"""Each solar device gets the fiches that it owes, with the figures of its own parts."""

import pytest
from cases import built
from helpers import BOILER, build, figures, one, run, sheets, the_problem, write_rows

import generator

SOLAR = {"aperture_area_m2": 2.32, "eta0": 0.79, "a1": 3.6, "a2": 0.014, "iam": 0.94}
POWERS = {"pump_w": 23, "standby_w": 0.8}
QNONSOL = {
    "qnonsol_m_kwh": 610,
    "qnonsol_l_kwh": 1180,
    "qnonsol_xl_kwh": 2280,
    "qnonsol_xxl_kwh": 3240,
}
WATER_HEATER = {"kind": "water_heater", "load_profile": "M", "eta_wh_pct": 37}
TANK = {"supplier": "Maker", "model": "T", "tank_volume_l": 300, "tank_loss_w": 66}
OF_COLLECTORS = ["aperture", "eta0", "a1", "a2", "iam"]
OF_PROFILES = ["qnonsol.M", "qnonsol.L", "qnonsol.XL", "qnonsol.XXL"]
OF_PUMP = ["pump", "standby", "qaux"]


def fiches(source, model="P"):
    rows = built(source)("readiness")
    return {
        r["document"][-3:]: r["ready"]
        for r in rows
        if r["model"] == model and "device" in r["document"]
    }


def lines(source, pattern):
    output = source.with_name("pages")
    build(source, output, "--rules", "eu-2013", "--format", "html")
    page = one(output, pattern)
    assert "not declared" not in page.read_text("utf-8")
    return {
        name: text
        for name, text in figures(page).items()
        if name not in ("supplier", "model") and "_line" not in name
    }


@pytest.mark.parametrize(("loss", "ready"), [(66, "yes"), ("", "no")])
def test_a_hot_water_kit_beside_a_combination_heater_owes_both_fiches(tmp_path, loss, ready):
    kit = {"solar_use": "water", "tank_volume_l": 300, "tank_loss_w": loss} | POWERS | QNONSOL
    source = sheets(tmp_path, SOLAR, kit, BOILER)
    assert fiches(source) == {"811": ready, "812": "yes"}
    said = run("check", source, "--rules", "eu-2013", "--strict").stderr
    assert ("standing loss is missing" in said) == (ready == "no")


def test_beside_a_water_heater_it_owes_one(tmp_path):
    kit = {"solar_use": "water", "tank_volume_l": 300} | POWERS | QNONSOL
    assert fiches(sheets(tmp_path, SOLAR, kit, WATER_HEATER)) == {"812": "yes"}


@pytest.mark.slow
@pytest.mark.parametrize(
    ("collector", "kit", "heater", "expected"),
    [
        (None, {"supplier": "Maker"} | POWERS, None, OF_PUMP),
        (None, {"supplier": "Maker", "pump_w": 23}, None, ["pump"]),
        (SOLAR, {}, None, OF_COLLECTORS),
        (SOLAR, POWERS, None, OF_COLLECTORS + OF_PUMP),
        (
            SOLAR,
            {"solar_use": "water"} | POWERS | QNONSOL,
            WATER_HEATER,
            OF_COLLECTORS + OF_PROFILES + OF_PUMP,
        ),
    ],
    ids=["pump station", "pump", "collectors", "collectors and pump", "no tank"],
)
def test_a_device_needs_only_its_own_figures(tmp_path, collector, kit, heater, expected):
    source = sheets(tmp_path, collector, kit, heater)
    assert set(fiches(source).values()) == {"yes"}
    assert list(lines(source, "p-*-device-fiche-812.html")) == expected


@pytest.mark.parametrize(
    ("kit", "cells", "is_solar"),
    [
        ({"tank": "T"}, {}, True),
        ({}, {}, False),
        ({}, {"solar_device": "yes"}, True),
        ({"tank": "T"}, {"solar_device": "no"}, False),
    ],
)
def test_a_solar_tank(tmp_path, kit, cells, is_solar):
    source = sheets(tmp_path, SOLAR, kit)
    write_rows(source / "tanks.csv", [TANK | cells])
    assert fiches(source, "T") == ({"811": "yes", "812": "yes"} if is_solar else {})


@pytest.mark.slow
def test_an_integrated_store_has_its_volume_and_its_non_solar_heat(tmp_path):
    store = SOLAR | {"type": "integrated_store"}
    assert set(fiches(sheets(tmp_path, store), "C").values()) == {"no"}
    kit = {"count": 1, "tank_volume_l": 150, "solar_use": "water", "pump_w": 0, "standby_w": 0}
    source = sheets(tmp_path, store, kit | QNONSOL)
    assert fiches(source, "C") == {"811": "yes", "812": "yes"}
    shown = lines(source, "c-*-device-fiche-811.html")
    assert (shown["volume_l"], shown["qnonsol.M"], "tank_class" in shown) == ("150", "610", False)


def test_a_kit_whose_collector_was_forgotten_is_no_pump(tmp_path):
    source = sheets(tmp_path, None, {"supplier": "Maker"} | POWERS | QNONSOL)
    assert "neither a collector nor a heater" in the_problem(source, rules="eu-2013").message


@pytest.mark.slow
def test_the_fiches_of_parts_can_be_verified(tmp_path):
    source = sheets(
        tmp_path, SOLAR | {"type": "integrated_store"}, {"count": 1, "tank_volume_l": 150}
    )
    write_rows(source / "tanks.csv", [TANK | {"solar_device": "yes"}])
    write_rows(source / "pumps.csv", [{"supplier": "Maker", "model": "Pump"} | POWERS])
    build(
        source, tmp_path / "out", "--rules", "eu-2013", "--format", "pdf", "--engine", "plutoprint"
    )
    review = generator.verify(tmp_path / "out")
    assert review["findings"] == []
    assert {(p["kind"], p["model"]): len(p["documents"]) for p in review["products"]} == {
        ("collector", "C"): 2,
        ("package", "P"): 2,
        ("package", "Pump"): 2,
        ("tank", "T"): 4,
    }
