"""The calculator and the search, offline in a real browser."""

from urllib.parse import unquote

import pytest
from helpers import EXAMPLES, build, figures, one, printed, read_rows, sheets
from playwright.sync_api import expect

import generator

TUBO = {
    "gross_area_m2": 3,
    "gty_average_kwh_m2": 670,
    "gty_colder_kwh_m2": 620,
    "gty_warmer_kwh_m2": 1080,
}


@pytest.fixture
def page(browser):
    context = browser.new_context(offline=True, viewport={"width": 375, "height": 700})
    tab, faults = context.new_page(), []
    tab.on("pageerror", lambda error: faults.append(error))

    def note_failure(request):
        if request.failure != "net::ERR_ABORTED":  # A page was left while its fonts were loading.
            faults.append(request.url)

    tab.on("requestfailed", note_failure)
    yield tab
    context.close()
    assert faults == []


def calculate(page, climate, load, efficiency, scale=None):
    page.select_option("[name=climate]", climate)
    page.select_option("[name=load]", load)
    if scale:
        page.select_option("[name=scale]", scale)
    page.fill("[name=heater]", str(efficiency))
    return result(page)


def result(page):
    """The result's first line. A limit is named in the second."""
    return page.inner_text("output").partition("\n")[0].replace("\u00a0", " ").replace(" †", "")


@pytest.mark.slow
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


@pytest.mark.slow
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


def there_and_back(page):
    page.locator("nav a:visible, tbody a:visible").first.click()
    page.go_back()


@pytest.mark.slow
def test_after_back_the_result_belongs_to_the_fields(tsm_output, page):
    """The fiche itself has 217 % and B for water in the colder climate."""
    page.goto(one(tsm_output, "combi-set*package-fiche.html").as_uri())
    page.select_option("[name=climate]", "colder")
    page.select_option("[name=load]", "XL")
    there_and_back(page)
    names = ("climate", "load", "heater")
    assert [page.input_value(f"[name={name}]") for name in names] == ["colder", "XL", "79"]
    assert result(page) == "Efficiency of the package 217 % · Class B"


@pytest.mark.slow
def test_after_back_the_rows_belong_to_the_search(tsm_output, page):
    page.goto((tsm_output / "index.html").as_uri())
    page.fill("#search", "flamma")
    there_and_back(page)
    assert page.input_value("#search") == "flamma"
    expect(page.locator("tbody tr:visible th")).to_have_text(["Combi Set 750", "Duo Set 1000"])


@pytest.mark.slow
def test_a_size_follows_its_unit_and_a_limit_is_named(tsm_output, page):
    """24 kW · 800 h = 19,200 kWh, which is 9.29 kW over 2,066 h.

    With 5,600 kWh, f = 1.1458, and 1.1458 · 1.05 · 92 % + 4 % = 114.7 %.
    """
    page.goto(one(tsm_output, "combi-set*package-fiche.html").as_uri())
    page.fill("[name=size]", "24")
    for load, size in (("demand", "19200"), ("design", "9.29")):
        page.select_option("[name=load]", load)
        assert (page.input_value("[name=size]"), result(page)[-15:]) == (size, "115 % · Class E")
    assert "maximum" not in page.inner_text("output")
    page.select_option("[name=load]", "demand")
    page.fill("[name=size]", "24")
    assert "At the maximum factor." in page.inner_text("output")
    page.select_option("[name=climate]", "colder")
    page.select_option("[name=load]", "M")
    assert "Held at the formula’s peak" in page.inner_text("output")


@pytest.mark.slow
def test_an_efficiency_for_rooms_is_not_taken_for_water(tsm_output, page):
    page.goto(one(tsm_output, "solar-set*device-fiche.html").as_uri())
    calculate(page, "average", "10000", 94)
    page.select_option("[name=load]", "XL")
    assert (page.input_value("[name=heater]"), result(page)) == ("", "")
    page.select_option("[name=load]", "15000")
    assert page.input_value("[name=heater]") == "94"


@pytest.mark.slow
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


@pytest.mark.slow
@pytest.mark.parametrize("name", ["combi-set", "aero-set", "duo-set", "aqua-set", "aero-hybrid"])
def test_the_calculator_opens_on_the_packages_own_result(tsm_output, page, name):
    path = one(tsm_output, f"{name}*package-fiche.html")
    page.goto(path.as_uri())
    printed_there = {key: text.strip("†") for key, text in figures(path).items()}
    service = "water" if name == "aqua-set" else "space"
    for climate in ("average", "colder", "warmer"):
        if f"{service}.{climate}.class" in printed_there:
            if climate != "average":
                page.select_option("[name=climate]", climate)
            efficiency, letter = (
                printed_there[f"{service}.{climate}.{k}"] for k in ("efficiency", "class")
            )
            assert result(page) == f"Efficiency of the package {efficiency} % · Class {letter}"
    assert "upper edge" not in page.inner_text(".calculator .notes")


@pytest.mark.slow
@pytest.mark.parametrize(
    ("field", "size", "heater"),
    [
        ("rated", "23,5", {"kind": "boiler", "prated_kw": 23.5}),
        ("design", "1.2", {"kind": "heat_pump", "pdesign_kw": 1.2}),
        ("demand", "12,000", {"kind": "boiler", "prated_kw": 15}),
    ],
)
def test_the_calculator_takes_a_heaters_size(tsm_output, tmp_path, page, field, size, heater):
    package = {"count": 4, "tank_class": "C", "control_class": "VI"}
    rating = generator.evaluate(
        sheets(tmp_path, TUBO, package, heater | {"eta_s_pct": 94})
    ).ratings.iloc[0]
    page.goto(one(tsm_output, "aero-set*device-fiche.html").as_uri())
    page.select_option("[name=load]", field)
    page.fill("[name=size]", size)
    assert f" {printed(rating['efficiency_pct'])} % " in calculate(page, "average", field, 94)
    calculate(page, "average", "10000", 94)
    assert "upper edge" in page.inner_text(".calculator .notes")


@pytest.mark.slow
@pytest.mark.parametrize("width", [375, 1280])
def test_no_page_scrolls_sideways_and_each_leads_somewhere(tsm_output, eu2013_output, page, width):
    page.set_viewport_size({"width": width, "height": 700})
    for output in (tsm_output, eu2013_output):
        names = (
            "combi-set",
            "plano",
            "packages",
            "family-set-300-a",
            "roof-heater",
            "aqua-store-2",
        )
        for path in output.glob("example*/*.html"):
            if path.name.startswith(names) and "snippet" not in path.name:
                page.goto(path.as_uri())
                assert page.evaluate("document.documentElement.scrollWidth") <= width, path.name
                links = [unquote(a.get_attribute("href")) for a in page.locator("nav a").all()]
                targets = [(path.parent / link).resolve() for link in links]
                assert targets[:2] == [output / "index.html", path.with_suffix(".pdf")]
                assert all(target.is_file() for target in targets)
        page.goto((output / "index.html").as_uri())
        assert right_edge(page, "tbody a, tbody .grade") <= width


@pytest.mark.slow
@pytest.mark.parametrize("width", [375, 1280])
def test_a_package_fiche_shows_its_results_at_once(tsm_output, eu2013_output, page, width):
    page.set_viewport_size({"width": width, "height": 700})
    for output, shown in ((tsm_output, "123 %"), (eu2013_output, "105 %")):
        page.goto(one(output, "combi-set*package-fiche.html").as_uri())
        box = page.locator(".results").bounding_box()
        assert box["y"] + box["height"] < 700
        assert shown in page.inner_text(".results")
        assert right_edge(page, "[data-figure], nav a, .results .grade") <= width
        assert "Energy label" in page.inner_text("nav")


BROKEN_OR_SPILT_WORDS = """() => [...document.querySelectorAll("th, td")].flatMap((cell) => {
  const texts = document.createTreeWalker(cell, NodeFilter.SHOW_TEXT), faults = [];
  const box = cell.getBoundingClientRect(), range = new Range();
  while (texts.nextNode()) {
    for (const word of texts.currentNode.data.matchAll(/\\p{L}{4,}/gu)) {
      range.setStart(texts.currentNode, word.index);
      range.setEnd(texts.currentNode, word.index + word[0].length);
      const pieces = [...range.getClientRects()].filter((piece) => piece.width);
      const spills = (piece) => piece.left < box.left - 1 || piece.right > box.right + 1;
      if (pieces.length > 1 || pieces.some(spills)) faults.push(word[0]);
    }
  }
  return faults;
})"""


@pytest.mark.slow
def test_on_a_phone_no_word_breaks_and_no_factor_is_hidden(tmp_path, page):
    build(EXAMPLES, tmp_path, "--format", "html", "--lang", "de,el", "--modules", 2)
    page.set_viewport_size({"width": 390, "height": 700})
    for name in ("plano*", "packages*", "trio*fiche*", "family*table*", "roof-heater*fiche*"):
        for path in tmp_path.glob(f"example*/{name}.html"):
            page.goto(path.as_uri())
            assert page.evaluate(BROKEN_OR_SPILT_WORDS) == [], path.name
            assert page.evaluate("document.documentElement.scrollWidth") <= 390, path.name
    page.goto(one(tmp_path, "example*/packages*.de.html").as_uri())
    tank_factor = page.locator("tbody td").get_by_text("1,10").first.bounding_box()
    assert tank_factor["width"] > 20
    assert tank_factor["x"] + tank_factor["width"] < 390


def right_edge(page, selector):
    furthest = "all => Math.max(...all.map(each => each.getBoundingClientRect().right))"
    return page.eval_on_selector_all(selector, furthest)


@pytest.mark.slow
def test_a_wide_table_holds_its_first_column(tsm_output, page):
    page.goto(one(tsm_output, "example*/packages*.html").as_uri())
    name = page.locator("tbody th").first
    before = name.bounding_box()["x"]
    assert (
        page.locator(".scroll").first.evaluate(
            "table => (table.scrollLeft = 300, table.scrollLeft)"
        )
        == 300
    )
    assert name.bounding_box()["x"] == before


@pytest.mark.slow
def test_tables_and_charts_can_be_read_on_a_phone(tsm_output, eu2013_output, page):
    page.goto(one(tsm_output, "example*/packages*.html").as_uri())
    assert right_edge(page, "tbody tr:first-child td:nth-child(-n+9)") <= 375
    page.goto(one(tsm_output, "family*package-table.html").as_uri())
    spill = "all => all.filter(each => each.scrollWidth > each.clientWidth).length"
    assert page.eval_on_selector_all(".offers th, .offers td", spill) == 0
    page.goto(one(eu2013_output, "plano*fiche-811.html").as_uri())
    assert page.locator(".chart text").nth(1).bounding_box()["height"] >= 11
