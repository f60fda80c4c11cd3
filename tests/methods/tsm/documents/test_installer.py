"""An installer gets from a boiler's fiche to a class with nothing but the printed pages."""

import re
from decimal import ROUND_HALF_UP, Decimal

import pytest
from helpers import (
    BOILER,
    THREE_CLIMATES,
    build,
    figures,
    one,
    pdf_lines,
    pdf_text,
    rules_file,
    run,
    sheets,
    write_rows,
)

from generator.documents.charts import line_chart

FAST = ("--engine", "plutoprint", "--modules", 5)
REASON = "take the upper edge of each range. The label takes the exact load"
OUTPUTS_KW = (4, 7, 12.5, 13, 24, 38, 90)


def numbers(line):
    return [Decimal(text.replace(",", "")) for text in re.findall(r"\d[\d,.]*", line)]


def after(lines, start):
    """What follows the title in the first line that has it."""
    return next(line.partition(start)[2] for line in lines if start in line)


def finish(lines, device_pct):
    """The last steps that a page prints, for a boiler of 92 % with a control of class VI."""
    controls = after(lines, "Temperature control").split()
    benefit = numbers(after(lines, "Contribution of the control (%)"))[controls.index("VI")]
    efficiency = int((device_pct * 92 / 100 + benefit).quantize(1, ROUND_HALF_UP))
    letters = after(lines, "Efficiency of the package (%)").split()
    limits = numbers(after(lines, "Medium-temperature application"))
    return efficiency, letters[sum(efficiency >= limit for limit in limits[1:])]


@pytest.fixture(scope="module")
def output(tmp_path_factory):
    """One kit, whose tank is a B today, with boilers within, at the edge of and beyond a range."""
    source = tmp_path_factory.mktemp("installer")
    maker = {"supplier": "Maker"}
    write_rows(source / "collectors.csv", [maker | {"model": "C"} | THREE_CLIMATES])
    boilers = [maker | BOILER | {"model": f"B{kw}", "prated_kw": kw} for kw in OUTPUTS_KW]
    write_rows(source / "heaters.csv", [boiler | {"eta_s_pct": 92} for boiler in boilers])
    kit = {"model": "Kit", "collector": "C", "count": 5, "tank_class_2013": "B"}
    write_rows(source / "packages.csv", [kit | {"heater": "*", "control_class": "VI"}])
    build(source, source / "out", *FAST)
    return source / "out"


@pytest.mark.slow
def test_a_kits_table_leads_to_the_packages_class_or_its_fiche_says_why_not(output):
    (page,) = pdf_lines(one(output, "kit-*device-fiche.pdf"))
    rows = [numbers(line) for line in page if line.startswith("≤") and line.count("≤") == 5]
    assert REASON in pdf_text(one(output, "kit-*device-fiche.pdf"))
    outcomes = {}
    for kw in OUTPUTS_KW:
        name = f"kit-b{kw}-*".replace(".", "-")
        fiche = figures(one(output, f"{name}package-fiche.html"))
        fiche = {key: " ".join(text.replace("†", "").split()) for key, text in fiche.items()}
        own = (int(fiche["space.average.efficiency"]), fiche["space.average.class"])
        row = next((row for row in rows if kw <= row[0]), None)
        found = row and finish(page, row[3])
        assert fiche["by_table.space.average"] == ("{} % · {}".format(*found) if row else "–")
        if found != own:
            for document in ("package-fiche", "label"):
                assert REASON in pdf_text(one(output, f"{name}{document}.pdf"))
        outcomes[kw] = (found, own)
    # 7,000 kWh on 10,000 kWh: 1.35 · 1.05 = 142 %, and 142 % · 92 % + 4 % = 134.6 %.
    # On the 5,600 kWh of 7 kW: 1.625 · 1.05 · 92 % + 4 % = 161.0 %.
    assert outcomes[7] == ((135, "E"), (161, "D"))
    assert outcomes[12.5] == ((135, "E"), (134, "E"))
    assert outcomes[90] == (None, (105, "F"))


@pytest.mark.slow
def test_a_collectors_page_leads_from_todays_tank_class_to_a_class(output):
    """5 modules at 24 kW: 118 % · 1.05 · 92 % + 4 % = 118.0 %."""
    page = pdf_lines(one(output, "c-*lookup.pdf"))[0]
    column = sum(edge < 24 for edge in numbers(after(page, "Boiler output").partition("≤")[2]))
    factor = numbers(next(line for line in page if line.startswith("5 12.50")))[3 + column]
    today = figures_named(one(output, "c-*lookup.html"), "guide.average.today")
    assert today == ["–", "–", "–", "A+†, A†, B", "C–G†"]
    tank = numbers(after(page, "Tank factor"))[3]
    assert (factor, finish(page, factor * tank)) == (118, (118, "E"))
    # 4 modules on 15,000 kWh have 118.7 %, and 2 modules on profile L have 259 %.
    text = " ".join(page).replace("†", "")
    assert re.search(r"119 % × 1.05 × 92 % \+ 4 % = 119 % +→ E", text)
    assert re.search(r"259 % × 1.05 × 76 % = 207 % +→ B", text)


def figures_named(page, name):
    found = re.findall(f'data-figure="{name}">(.*?)</td>', page.read_text("utf-8"), re.DOTALL)
    return [" ".join(re.sub("<[^>]*>", "", text).split()) for text in found]


@pytest.mark.slow
def test_the_table_of_kits_has_the_heaters_sizes(output):
    """Q_H over 2,066 h in the average climate, and over a boiler's 800 h."""
    text = pdf_text(one(output, "packages-lookup.pdf"))
    assert "≤ 2.4 ≤ 4.8 ≤ 7.3 ≤ 9.7 ≤ 14.5 ≤ 29.0" in text
    assert "≤ 6.3 ≤ 12.5 ≤ 18.8 ≤ 25.0 ≤ 37.5 ≤ 75.0" in text
    assert REASON in text
    run("verify", *(one(output, f"{name}.pdf") for name in ("packages-*", "c-*", "kit-*device-*")))


@pytest.mark.slow
def test_an_assumption_is_marked_where_it_enters_and_on_the_heads(tmp_path):
    marked = {}
    for today in "AB":
        source = sheets(tmp_path / today, THREE_CLIMATES, {"tank_class_2013": today})
        build(source, tmp_path / today / "out", "--format", "html", "--modules", 1)
        shown = figures(one(tmp_path / today / "out", "*device-fiche.html"))
        marked[today] = {n for n, text in shown.items() if "†" in text and "guide" not in n}
    assert marked["A"] == {"tank_class", "tank_factor", "marks.space", "marks.water"}
    # That a B is a D is published, but the limits outside the average climate are not.
    assert "water.warmer.M.device_efficiency" in marked["B"]
    assert not any(name.startswith(("marks", "tank")) or "average" in name for name in marked["B"])


def test_the_guide_follows_the_rules(tmp_path):
    changes = '[tank_factor]\nF = 0.95\n[tank_class_from_2013]\nG = "F"\n'
    changes += '[classes.space_medium]\nF = "none"\n[classes.water_M]\nA = 250\n'
    flags = ("--rules", rules_file(tmp_path, changes), "--format", "html", "--modules", 1)
    build(sheets(tmp_path), tmp_path / "out", *flags)
    page = one(tmp_path / "out", "c-*lookup.html")
    assert figures_named(page, "guide.average.today")[-2:] == ["C–F†", "G"]
    shown = {name: "".join(text.split()) for name, text in figures(page).items()}
    assert shown["guide.average.space_medium"].endswith("–<115≥115≥140≥165≥200≥260")
    assert re.fullmatch("WaterheatingM†.*≥250", shown["guide.average.water_M"])
    assert re.fullmatch("WaterheatingL,XL,XXL,3XL,4XL†.*≥260", shown["guide.average.water_L"])


@pytest.mark.slow
def test_a_thermosiphon_is_a_solar_water_heater(tmp_path):
    names = {"supplier": "Maker", "model": "C"}
    write_rows(tmp_path / "in" / "collectors.csv", [names | THREE_CLIMATES])
    row = {"model": "Thermo", "collector": "C", "count": 1, "load_profile": "M"}
    row |= {"tank_volume_l": 187, "tank_loss_w": 55}
    write_rows(tmp_path / "in" / "solar water heaters.csv", [row])
    build(tmp_path / "in", tmp_path / "out", *FAST)
    fiche, label = (one(tmp_path / "out", f"thermo-*-{n}.pdf") for n in ("package-fiche", "label"))
    text = pdf_text(fiche)
    for words in (
        "Product fiche · Solar water heater",
        "volume (l) 187",
        "Heater Electric element",
    ):
        assert words in text
    assert "package" not in text.lower()
    assert text.count("Thermo") == pdf_text(label).count("Thermo") == 1
    for page in (tmp_path / "out" / "index.html", label.with_suffix(".html")):
        assert "Package fiche" not in page.read_text("utf-8")
    run("verify", fiche, label)


def test_lines_that_run_together_are_named_where_they_level_off():
    series = {"M": [2, 4, 4, 4], "L": [1, 3, 4, 4], "XL": [1, 2, 4, 4], "XXL": [1, 1, 2, 3]}
    m, large, xl, xxl = line_chart([1, 2, 3, 4], series, 86, 40).lines
    assert (m.knee, large.knee, xl.knee, xxl.knee) == (m.points[1], *[xl.points[2]] * 2, None)
    assert m.name_at + 4 < large.name_at < xl.name_at - 4


def test_each_line_of_a_chart_has_its_own_dashes(tmp_path):
    build(sheets(tmp_path), tmp_path / "out", "--format", "html")
    page = one(tmp_path / "out", "c-*lookup.html").read_text("utf-8")
    for chart in page.split("<svg")[1:]:
        assert len(set(re.findall('stroke-dasharray="(.*?)"', chart))) == 6


def contrast(*colours, in_grey):
    """WCAG's contrast of two colours, or of the greys that a printer makes of them."""

    def luminance(colour):
        digits = colour[1:] if len(colour) == 7 else "".join(2 * digit for digit in colour[1:])
        red, green, blue = (part / 255 for part in bytes.fromhex(digits))
        parts = [0.3 * red + 0.59 * green + 0.11 * blue] * 3 if in_grey else (red, green, blue)
        linear = (p / 12.92 if p <= 0.04045 else ((p + 0.055) / 1.055) ** 2.4 for p in parts)
        return sum(w * p for w, p in zip((0.2126, 0.7152, 0.0722), linear, strict=True))

    dark, light = sorted(map(luminance, colours))
    return (light + 0.05) / (dark + 0.05)


@pytest.mark.slow
@pytest.mark.parametrize("page", ["c-*-lookup", "kit-*-device-fiche", "kit-b24-*-package-fiche"])
def test_each_class_letter_is_legible_in_colour_and_in_grey(output, page):
    markup = one(output, f"{page}.html").read_text("utf-8")
    found = re.findall(r'"background:(#\w+);color:(#\w+)">([A-G])<', markup)
    assert {letter for *_, letter in found} == set("ABCDEFG")
    for background, ink, letter in found:
        assert contrast(background, ink, in_grey=False) >= 4.5, letter
        assert contrast(background, ink, in_grey=True) >= 4.5, letter
