"""Each item that an annex lists is in the built document, in its order and with its decimals.

In cases/annex-items.csv, '…' stands for a symbol. The figures are the fictional range's, by hand.
"""

import html
import re
import shutil
from collections import defaultdict
from pathlib import Path

import pytest
from helpers import EXAMPLES, build, one, read_cases, write_rows

import generator

POINT = 25.4 / 72
LISTS = defaultdict(list)
for row in read_cases(Path(__file__).parent.parent / "cases" / "annex-items.csv"):
    LISTS[row["document"], row["source"]].append(row)

# On profile L, Q_tota = 1500 / 0.34 = 4412 kWh. The gas heater's is 640 / 0.67 = 955 kWh.
FILL = ("other_profiles=L", "qnonsol_l_kwh=1500", "off_peak_only=yes", "smart_control=yes")
GAS = {"supplier": "Example Solar (fictional)", "model": "Gas", "kind": "gas water heater"}
GAS |= {"load_profile": "M", "eta_wh_pct": 70, "daily_electricity_kwh": 0, "daily_fuel_kwh": 8.2}
WITH_GAS = {"model": "Gas Heater", "collector": "Plano 250", "count": 1, "heater": "Gas"}
WITH_GAS |= {"load_profile": "M", "qnonsol_kwh": 640, "qaux_kwh": 0, "nox_mg_kwh": 48}


@pytest.fixture(scope="module")
def output(tmp_path_factory):
    source = shutil.copytree(EXAMPLES, tmp_path_factory.mktemp("annexes") / "range")
    write_rows(source / "gas.csv", [GAS])
    write_rows(source / "solar water heaters.csv", [WITH_GAS])
    flags = [part for own in FILL for part in ("--fill", f"Roof Heater 160:{own}")]
    build(source, source / "out", "--rules", "eu-2013", "--format", "html", *flags)
    return source / "out"


def text_of(page):
    body = re.sub("(?s).*<body.*?>|</?(sub|sup|small|span|b)\\b.*?>", "", page.read_text("utf-8"))
    return " ".join(html.unescape(re.sub("<[^>]*>", " ", body)).split())


@pytest.mark.slow
def test_every_item_of_every_list(output):
    for (document, source), items in LISTS.items():
        rest = text_of(one(output, f"{document}.html"))
        for item in items:
            found = re.search(re.escape(item["words"]).replace("…", r"\S+"), rest)
            assert found, f"{document} lacks {source} {item['item']}: {item['words']}"
            rest = rest[found.end() :]


def test_a_tank_over_500_litres_is_under_814_alone(output):
    small, large = (
        one(output, f"*-store-{n}-*-tank-fiche.html").read_text("utf-8") for n in (200, 750)
    )
    assert ("812/2013" in small, "814/2013" in small, "<svg" in small) == (True, False, True)
    assert ("812/2013" in large, "814/2013" in large, "<svg" in large) == (False, True, False)


def test_what_only_the_supplier_can_do_is_one_note_each():
    found = generator.check(EXAMPLES, rules="eu-2013")
    for words in ("heaters' own tables", "owes technical documentation"):
        assert [p.severity for p in found if words in p.message] == ["note"]


# Annex III of each regulation. The strokes of the frame, the rule and the boxes in points; the
# scale's arrows and their gap, and the black arrows, in mm; and the sizes of type in points.
@pytest.mark.parametrize(
    ("label", "strokes", "steps", "arrows", "points"),
    [
        ("aero-hybrid-lt", {6, 2, 3, 4}, (15, 3), {(24, 14), (33, 19)}, {28, 30, 40, 12}),
        ("aqua-set-200", {6, 2, 3, 4}, (15, 3), {(24, 14), (33, 19)}, {22, 28, 30, 40, 12}),
        ("combi-set-750", {6, 2, 3, 4}, (6.5, 1), {(19, 11), (24, 14)}, {16, 23, 28, 22, 12}),
        ("aqua-store-200", {4, 1, 2}, (7, 1), {(22, 12)}, {16, 24, 45, 30, 10}),
        ("roof-heater-160", {4, 1, 2}, (7, 1), {(22, 12)}, {16, 24, 15, 10, 11}),
    ],
)
def test_a_labels_measures(output, label, strokes, steps, arrows, points):
    page = one(output, f"{label}-*label.html").read_text("utf-8")
    cyan = re.findall(r'stroke="#00aeef" stroke-width="([\d.]+)"/>', page)
    assert {round(float(width) / POINT, 1) for width in cyan} == strokes
    assert set(re.findall(r'rx="([\d.]+)" fill="none"', page)) - {"0"} == {"3.5"}
    shapes = re.findall(r'd="M(\S+) (\S+)H\S+L(\S+) \S+L\S+ (\S+)H\S+z" fill="(#\w+)"', page)
    boxes = [(*map(float, shape[:4]), shape[4] == "#231f20") for shape in shapes]
    black = {
        (round(tail - tip, 1), round(low - top, 1))
        for tail, top, tip, low, is_black in boxes
        if is_black
    }
    first, second = [box for box in boxes if not box[4]][:2]
    assert black == arrows
    assert (first[3] - first[1], second[1] - first[3]) == pytest.approx(steps)
    sizes = {round(10 * float(em) / POINT, 1) for em in re.findall(r";font-size:([\d.]+)em", page)}
    assert points <= sizes
