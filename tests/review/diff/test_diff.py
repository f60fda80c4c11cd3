import json

import pytest
from helpers import BOILER, COLLECTOR, rules_file, run, sheets, write_rows

import generator


@pytest.fixture
def source(tmp_path):
    return sheets(tmp_path, package={"tank_class": "D"}, heater=BOILER)


def test_no_change(source):
    assert (
        "0 class changes"
        in run("diff", source, "--from", "tsm-2024", "--to", "tsm-2024", "--exit-code").stdout
    )


def test_coefficients_then_classes_then_figures(source, tmp_path):
    # 1 + 0.7 · 0.28 = 1.196, and 1.196 · 1.05 · 92 = 115.5 reaches E.
    flags = ("--from", "tsm-2024", "--to", rules_file(tmp_path, "[space.average]\nb = 0.7"))
    result = json.loads(run("diff", source, *flags, "--json", "--exit-code", code=1).stdout)
    assert [(v["key"], v["old"], v["new"]) for v in result["values"]] == [
        ("space.average.b", "0.5", "0.7")
    ]
    assert [(m["model"], m["service"], m["old"], m["new"]) for m in result["classes"]] == [
        ("P", "space", "F", "E")
    ]
    assert [result["figures"][0][name] for name in ("figure", "old", "new")] == [
        "efficiency_pct",
        "110",
        "116",
    ]
    assert {move["service"] for move in result["figures"]} == {"space"}
    text = run("diff", source, *flags, "-o", tmp_path / "report").stdout
    assert text.index("coefficient") < text.index("class change") < text.index("figure change")
    assert "space.average.b" in (tmp_path / "report" / "diff.html").read_text("utf-8")


def test_the_same_rules_on_both_sides_are_named_once(source):
    text = run("diff", source, "--since", source).stdout
    assert text.count("tsm-2024") == 1
    assert "coefficient" not in text


def test_only_what_is_printed_moves(source, tmp_path):
    result = generator.diff(
        source, "tsm-2024", rules_file(tmp_path, "[space.average]\nb = 0.5000001")
    )
    assert (len(result["values"]), result["classes"], result["figures"]) == (1, [], [])


def test_a_dash_a_bin_and_a_scale_that_come_or_go(source, tmp_path):
    text = (
        '[water.average]\nmin_pct = 50\n[bins]\nq_h_kwh = [5000, 7000]\n[classes]\nwater = "none"'
    )
    result = generator.diff(source, "tsm-2024", rules_file(tmp_path, text), modules=1)
    moves = {
        (m["load"], m["old"], m["new"])
        for m in result["figures"]
        if (m["model"], m["figure"]) == ("P", "factor_pct")
    }
    # 4XL: x = 0.13477, and -0.22 x² + 3.2116 x + 0.55 = 0.979.
    assert {("4XL", "–", "98"), ("7000", "", "120"), ("10000", "114", "")} <= moves
    assert (result["classes"][0]["old"], result["classes"][0]["new"]) == ("B", "")


def test_two_methods_side_by_side(tmp_path):
    collector = COLLECTOR | {"aperture_area_m2": 2.2, "eta_col_pct": 60}
    source = sheets(
        tmp_path, collector, heater={"kind": "boiler", "prated_kw": 12.5, "eta_s_pct": 92}
    )
    solar = {"collector": "C", "count": 2, "heater": "H", "tank_class_2013": "B"}
    write_rows(
        source / "packages.csv",
        [
            {"model": "Both", "tank_volume_l": 300} | solar,
            {"model": "No volume"} | solar,
            {"model": "No sun", "heater": "H"},
        ],
    )
    result = generator.diff(source, "eu-2013", "tsm-2024")
    both = result["pairs"][0]
    # (294 · 4.4 + 115 · 0.3) / (11 · 12.5) · 0.9 · 0.6 · 0.86 = 4.486; 1.197 · 92 = 110.124.
    assert [
        (both[side]["solar_gain_pct"], both[side]["energy_class"]) for side in ("old", "new")
    ] == [
        (pytest.approx(4.486, abs=0.001), "A"),
        (pytest.approx(18.124), "F"),
    ]
    assert [(u["model"], u["rules"]) for u in result["unrated"]] == [
        ("No volume", "eu-2013"),
        ("No sun", "tsm-2024"),
    ]
    text = run(
        "diff", source, "--from", "eu-2013", "--to", "tsm-2024", "-o", tmp_path / "report"
    ).stdout
    page = (tmp_path / "report" / "diff.html").read_text("utf-8")
    assert all("different class scales" in t and "No volume" in t for t in (text, page))
    assert "<svg" in page


def test_a_comparison_carries_each_methods_warnings(tmp_path):
    source = sheets(tmp_path, heater=BOILER)
    (warning,) = generator.diff(source, "eu-2013", "tsm-2024")["warnings"]
    assert warning.startswith("tsm-2024: packages.csv")
