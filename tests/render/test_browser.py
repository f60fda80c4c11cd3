"""The calculator and the search, offline in a real browser."""

import pytest
from helpers import EXAMPLES, build, one, printed, program, read_rows, sheets
from playwright.sync_api import sync_playwright

import generator

TUBO = {
    "gross_area_m2": 3,
    "gty_average_kwh_m2": 670,
    "gty_colder_kwh_m2": 620,
    "gty_warmer_kwh_m2": 1080,
}


@pytest.fixture(scope="module")
def browser():
    executable = program("chromium")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=executable)


@pytest.fixture
def page(browser):
    context = browser.new_context(offline=True, viewport={"width": 375, "height": 700})
    tab, faults = context.new_page(), []
    tab.on("pageerror", lambda error: faults.append(error))
    tab.on("requestfailed", lambda request: faults.append(request.url))
    yield tab
    context.close()
    assert faults == []


def calculate(page, climate, load, efficiency, scale=None):
    page.select_option("[name=climate]", climate)
    page.select_option("[name=load]", load)
    if scale:
        page.select_option("[name=scale]", scale)
    page.fill("[name=heater]", str(efficiency))
    return page.inner_text("output").replace("\u00a0", " ").replace(" †", "")


@pytest.mark.parametrize("climate", ["average", "colder", "warmer"])
@pytest.mark.parametrize(
    ("load", "kind", "efficiency"),
    [
        ("M", "boiler", 68),
        ("XXL", "boiler", 79.5),
        ("10000", "boiler", 92),
        ("5000", "low_temperature_heat_pump", 220),
    ],
)
def test_the_calculator_agrees_with_python(
    tsm_output, tmp_path, page, climate, load, kind, efficiency
):
    """The Aero Set 800's solar device, with a heater whose load is exactly the one picked."""
    is_space = load.isdigit()
    hours = {"average": 2066, "colder": 2465, "warmer": 1336}[climate]
    heater = {"kind": kind, "pdesign_kw": int(load) / hours if is_space else 5}
    heater |= dict.fromkeys(("eta_s_pct", "eta_s_colder_pct", "eta_s_warmer_pct"), efficiency)
    heater |= {} if is_space else {"load_profile": load, "eta_wh_pct": efficiency}
    source = sheets(tmp_path, TUBO, {"count": 4, "tank_class": "C", "control_class": "VI"}, heater)
    rating = generator.evaluate(source).ratings.set_index(["climate", "load"]).loc[climate, load]

    page.goto(one(tsm_output, "aero-set*device-fiche.html").as_uri())
    scale = ("space_medium" if kind == "boiler" else "space_low") if is_space else None
    expected = (
        f"Efficiency of the package {printed(rating['efficiency_pct'])} % · Class {rating['class']}"
    )
    assert calculate(page, climate, load, efficiency, scale) == expected


def test_the_calculator_rounds_halves_up_and_refuses_a_fraction(tmp_path, page):
    # 2 · 1825 kWh on 5,000 kWh is 136.5 %.
    build(
        sheets(tmp_path, {"gross_area_m2": 3, "gty_average_kwh": 1825}),
        tmp_path / "out",
        "--format",
        "html",
        "--lang",
        "de",
    )
    page.goto(one(tmp_path / "out", "*fiche.de.html").as_uri())
    assert "137 %" in calculate(page, "average", "5000", "100,0")
    assert calculate(page, "average", "5000", "0.92") == ""


def test_the_search(tsm_output, page):
    page.goto((tsm_output / "index.html").as_uri())

    def found(words):
        page.fill("#search", words)
        return page.locator("tbody tr:visible th").all_inner_texts()

    packages = read_rows(EXAMPLES / "sammler-packages.csv")
    expected = [row["model"] for row in packages if row["collector"] == "ARIS 2504"]
    assert found("sammler  ÁRIS 2504") == [*expected, "ARIS 2504"]
    assert found("flamma") == ["Combi Set 750", "Duo Set 1000"]
    assert found("zzz") == []
    assert page.is_visible("#nothing")
    assert len(found("")) == 6 + 21 + 2


def test_pages_fit_a_phone(tsm_output, page):
    for pattern in (
        "index.html",
        "combi*device-fiche.html",
        "combi*package-fiche.html",
        "combi*label.html",
        "plano*.html",
        "example*/packages*.html",
    ):
        page.goto(one(tsm_output, pattern).as_uri())
        assert page.evaluate("document.documentElement.scrollWidth") <= 375, pattern
