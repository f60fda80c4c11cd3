"""A reviewer types a fiche's lines into a table, under its own captions."""

import re

import pytest
import tinyhtml5
from helpers import EXAMPLES, build, one, write_rows
from review.submissions import sound_sheets

import generator

RANGE = sorted(EXAMPLES.glob("fictional-*.csv"))
LISTS = (
    "aero-set-800-*-device-fiche-811",
    "aero-set-800-*-device-fiche-812",
    "aqua-store-200-*-tank-fiche",
    "roof-heater-160-*-water-heater-fiche",
)
NO_FIGURES = ("Supplier", "Declared load profile", "Precautions")
# By hand. Space: (294 × 9.28 + 115 × 0.75) / (11 × 15) × 0.9 × 0.62 × 0.86 = 8.19 %, and with the
# boiler's 93 % and the control's 4 %, 105 %. Water: (1.1 × 82 − 10) × 220 × 19.07 / 1490, less
# 2.5 × 71 / (220 × 19.07) = 4.23 %, is 221.59 %, of which the sun gives 139.59.
PACKAGE = {
    "Seasonal space heating energy efficiency · Boiler (%)": "93",
    "Temperature control (%)": "4",
    "Solar contribution (%)": "8.2",
    "Collector size (m²)": "9.28",
    "Collector efficiency (%)": "62",
    "Tank rating": "0.86",
    "Seasonal space heating energy efficiency of the package (%)": "105",
    "Seasonal space heating energy efficiency class of the package": "A+",
    "Water heating energy efficiency · Combination heater (%)": "82",
    "Water heating energy efficiency of the package (%)": "222",
    "Water heating energy efficiency class of the package": "A+++",
}
# By hand. 4 × (1720 + 1080) / 2 = 5,600 kWh, and 79 % × 343 % = 271 %.
DRAFT = {
    "Gross area (m²)": "10.00",
    "Gross thermal yield (kWh)": "5600",
    "Water heating demand (kWh)": "4427",
    "Tank factor": "1.05",
    "Efficiency without the solar device (%)": "79",
    "Heater alone": "79 %",
    "Efficiency of the package (%)": "271",
    "Class of the package": "A",
}


@pytest.fixture(scope="module")
def pages(tmp_path_factory):
    output = tmp_path_factory.mktemp("fiches")
    build(EXAMPLES, output, "--rules", "eu-2013", "--format", "html", "--lang", "en,pl")
    return output


def lines_of(path):
    page = tinyhtml5.parse(path.read_text("utf-8"), namespace_html_elements=False)
    rows = [[" ".join("".join(c.itertext()).split()) for c in line] for line in page.iter("tr")]
    return {
        f"{row[0]} ({row[3]})" if row[3:] and row[3] else row[0]: row[2] if row[2:] else row[1]
        for row in rows
    }


def verified(tmp_path, row, rules="eu-2013"):
    return generator.verify(RANGE, declared=write_rows(tmp_path / "d.csv", [row]), rules=rules)


def spoilt(text):
    return "G" if text[0].isalpha() else re.sub(r"\d(?=\D*$)", lambda d: "73"[d[0] == "7"], text)


@pytest.mark.parametrize("name", LISTS)
@pytest.mark.parametrize("ending", [".html", ".pl.html"])
def test_a_fiche_that_is_a_list_agrees(tmp_path, pages, name, ending):
    review = verified(tmp_path, lines_of(one(pages, name + ending)))
    figures = [c for c in lines_of(one(pages, f"{name}.html")) if not c.startswith(NO_FIGURES)]
    assert review["findings"] == []
    assert review["checked"] == len([c for c in figures if not c.endswith("(m³)")])


@pytest.mark.parametrize("name", LISTS)
def test_each_wrong_line_is_found(tmp_path, pages, name):
    lines = {c: text for c, text in lines_of(one(pages, f"{name}.html")).items() if "m³" not in c}
    wrong = {c: spoilt(text) for c, text in lines.items() if not c.startswith(NO_FIGURES)}
    verdicts = [finding["verdict"] for finding in verified(tmp_path, lines | wrong)["findings"]]
    assert len(verdicts) == len(wrong)
    assert "unmatched" not in verdicts


@pytest.mark.parametrize(("rules", "lines"), [("eu-2013", PACKAGE), ("tsm-2024", DRAFT)])
def test_a_package_fiche(tmp_path, rules, lines):
    names = {"Model": "Combi Set 750", "Collectors": "4 × Plano 250", "Load profile": "XL"}
    review = verified(tmp_path, names | lines, rules)
    assert (review["checked"], review["findings"]) == (len(lines), [])
    wrong = {caption: spoilt(text) for caption, text in lines.items()}
    assert len(verified(tmp_path, names | wrong, rules)["findings"]) == len(lines)


def test_cubic_metres_are_compared_at_their_own_decimals(tmp_path):
    row = {"Model": "Aqua Store 200", "Storage volume (m³)": "0.201"}
    (finding,) = verified(tmp_path, row)["findings"]
    assert (finding["declared"], finding["calculated"]) == ("201", "200")


def test_a_tanks_figures_beside_a_packages_are_checked_too(tmp_path):
    row = {"model": "Combi Set 750", "water_efficiency_pct": 222, "Solar contribution": 139.59}
    findings = verified(tmp_path, row | {"tank_volume_l": 999, "tank_loss_w": 20})["findings"]
    assert [(f["calculated"], "favourable" in f["note"]) for f in findings] == [
        ("750", False),
        ("92", True),
    ]


def test_a_figure_that_the_draft_cannot_compare_is_a_caution(tmp_path):
    row = {"model": "Combi Set 750", "load": "XL", "ηsol,wh (%)": 343, "k (%)": 71}
    row |= {"tank_loss_w": 20}
    review = verified(tmp_path, row, "tsm-2024")
    assert (review["checked"], review["ok"]) == (2, True)
    assert ["loss (W)" in caution["note"] for caution in review["cautions"]] == [True]


def test_eprels_volume_has_only_two_decimals(tmp_path):
    source = sound_sheets(tmp_path, tank={"tank_volume_l": 296})
    for volume, findings in (("0.30", 0), ("0.31", 1)):
        row = {"modelIdentifier": "P", "packageSeasonalSpaceHeatingEfficiency": 99}
        declared = write_rows(tmp_path / "d.csv", [row | {"solarTankVolume": volume}])
        review = generator.verify(source, declared=declared, rules="eu-2013")
        assert (review["checked"], len(review["findings"])) == (2, findings)
