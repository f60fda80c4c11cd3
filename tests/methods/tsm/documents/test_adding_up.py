"""A reader who redoes a TSM package fiche from its printed figures gets its printed results."""

from decimal import Decimal

import pytest
from documents.random_range import Page, write_range
from helpers import BOILER, build, one, sheets

COUNT = 200


@pytest.mark.slow
def test_every_line_of_the_package_fiche(tmp_path):
    source = write_range(tmp_path / "sheets", COUNT, seed=2024)
    build(source, tmp_path / "out", "--format", "html", "--modules", 1)
    limits = []
    for n in range(COUNT):
        page = Page(one(tmp_path / "out", f"p{n}-*package-fiche.html"))
        for column in (name.removesuffix(".gty") for name in page.texts if name.endswith(".gty")):
            limits.append(page.marks[f"{column}.factor"])
            redo(page, column)
    assert len(limits) > 4 * COUNT
    assert {"", "▲", "◆"} <= set(limits)


def redo(page, column):
    def box(name):
        return page[f"{column}.{name}"]

    a, b, c, x = box("a"), box("b"), box("c"), box("gty") / box("demand")
    mark = page.marks[f"{column}.factor"]
    if mark == "◆":
        assert x > -b / (2 * a)
    x = min(x, -b / (2 * a)) if a < 0 else x
    factor = a * x * x + b * x + c
    if mark in ("▲", "▼"):
        assert (factor > box("factor")) == (mark == "▲")
    else:
        assert page.shows(f"{column}.factor", factor)
    assert page.shows(f"{column}.device_efficiency", box("factor") * box("tank_factor"))
    control = box("control") if column.startswith("space") else Decimal(0)
    efficiency = box("device_efficiency") * box("heater_efficiency") / 100 + control
    assert page.shows(f"{column}.efficiency", efficiency)
    service = column.partition(".")[0]
    assert page.texts[f"{column}.class"] == page.class_of(efficiency, f"{service}.limit.")


def test_a_recurring_factor_whose_product_lies_on_a_half(tmp_path):
    # 2 · 3,640 kWh on 12,000 kWh gives 130.333… %, and 1.05 times that is 136.85 exactly.
    collector = {"gross_area_m2": 6, "gty_average_kwh": 3640}
    source = sheets(tmp_path, collector, {"tank_class": "D"}, BOILER | {"prated_kw": 15})
    build(source, tmp_path / "out", "--format", "html", "--modules", 1)
    page = Page(one(tmp_path / "out", "*package-fiche.html"))
    redo(page, "space.average")
    assert page.texts["space.average.device_efficiency"] == "136.85"
