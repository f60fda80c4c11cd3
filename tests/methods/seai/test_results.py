"""The SEAI check beyond the published cases."""

import pytest
from helpers import one, pdf_text, read_rows, rules_file, sheets
from pytest import approx

HOUSE = {
    "job": "J",
    "floor_area_m2": 162,
    "eta0": 0.762,
    "a1": 3.489,
    "orientation": "South",
    "tilt_deg": "45°",
}
HOUSE |= {"overshading": "None or Very Little", "combined": "Yes", "cylinder_stat": "Yes"}
TWO_PANELS = HOUSE | {"aperture_area_m2": 4.24, "cylinder_l": 200, "dedicated_l": 120}
PANEL = {"aperture_area_m2": 2.12, "eta0": 0.762, "a1": 3.489}
BY_NAME = TWO_PANELS | dict.fromkeys(PANEL, "") | {"collector": "2 x C"}


@pytest.mark.parametrize(
    ("area", "required"),
    [(170, 1700), (200, 1700), (200.1, 1850), (250, 1850), (250.1, 2000)],
)
def test_required_yield_on_both_sides_of_each_step(seai, area, required):
    assert float(seai(TWO_PANELS | {"floor_area_m2": area})["required_kwh"]) == required


@pytest.mark.slow
@pytest.mark.parametrize(
    ("change", "total", "assumed"),
    [
        # Vd = 142.43, L = 3033.8, E = 3463.5, UF = 0.58353, the collector factor 0.72690.
        ({"cylinder_stat": "no"}, 1325.1, "utilisation.no_thermostat"),  # 0.9 · 1472.3
        ({"combined": "no", "cylinder_stat": "n/a"}, 1568.8, ""),  # 1469.1 · (1 + 0.2 ln 1.4042)
        ({"overshading": "heavy"}, 1042.8, ""),  # E = 1731.8, UF = 0.82655
        ({"radiation_kwh_m2": 536, "orientation": "", "tilt_deg": ""}, 1042.8, ""),
        ({"orientation": "south-west", "tilt_deg": 37.5}, 1436.0, ""),  # S = 1005
        ({"tilt_deg": 50}, 1472.3, ""),
        # E = 3408.96, UF = 0.58932, and r = 8 gives 0.6364.
        ({"eta0": "", "a1": "", "type": "plate"}, 1281.3, ""),
    ],
)
def test_other_jobs(seai, change, total, assumed):
    row = seai(TWO_PANELS | change)
    assert (float(row["yield_kwh"]), row["assumptions"]) == (approx(total, abs=0.3), assumed)


@pytest.mark.slow
def test_space_heating_is_never_oversized_and_rules_can_cap_the_storage_factor(seai, tmp_path):
    large = TWO_PANELS | {"aperture_area_m2": 12, "cylinder_l": 500, "dedicated_l": 400}
    assert [seai(large | {"space_heating": word})["oversized"] for word in ("no", "yes")] == [
        "yes",
        "no",
    ]
    rules = rules_file(tmp_path, "[storage]\ncap = 1", extends="seai-2011")
    assert float(seai(TWO_PANELS, "--rules", rules)["yield_kwh"]) == approx(1469.1, abs=0.1)


@pytest.mark.parametrize(
    ("change", "said"),
    [
        ({"a1": 22}, "above 28"),
        ({"eta0": ""}, "(eta0)"),
        ({"dedicated_l": 250}, "larger than the cylinder"),
        ({"orientation": "up"}, "not one of S"),
        ({"cylinder_stat": ""}, "thermostat"),
        ({"collector": "C", "count": 2}, "--products"),
    ],
)
def test_a_faulty_job(seai, tmp_path, change, said):
    assert said in seai(TWO_PANELS | change, code=2)
    assert not (tmp_path / "out").exists()


@pytest.mark.slow
def test_the_page_of_a_failing_job(seai, tmp_path):
    source = sheets(tmp_path, PANEL)
    seai(BY_NAME | {"product_id": "EXAMPLE-1"}, "--products", source, "--format", "pdf,csv")
    text = pdf_text(one(tmp_path / "out", "j-*.pdf"))
    for words in (
        "Does not comply",
        "148 kWh short",
        "3 collectors (6.36 m²)",
        "assumes 4.4 occupants",
        "2011",
    ):
        assert words in text
    form = [
        "tube (m²)",
        "plate (m²)",
        "EXAMPLE-1",
        "Panel type",
        "4.24",
        "1,472",
        "162",
        "9.09",
        "requirement No",
    ]
    declaration = text.partition("Declaration of Works")[2]
    assert sorted(form, key=declaration.index) == form


def test_where_no_field_would_comply(seai, tmp_path):
    # Even an endless field is below 3033.8 · 0.7269 · (1 + 0.2 ln(10.67 / 142.43)) = 1062 kWh.
    seai(
        TWO_PANELS | {"cylinder_l": 20, "dedicated_l": 0, "cylinder_stat": "no"},
        "--format",
        "html,csv",
    )
    page = one(tmp_path / "out", "j-*.html").read_text("utf-8")
    assert "No number of these collectors" in page
    assert "rests on an assumed value" in page


@pytest.mark.slow
def test_a_look_up_table_agrees_with_the_jobs_at_its_edges(seai, tmp_path):
    source = sheets(
        tmp_path, PANEL, {"count": 3, "tank_volume_l": 250, "combined": "yes", "dedicated_l": 140}
    )
    job = BY_NAME | {"collector": "3 x C", "cylinder_l": 250, "dedicated_l": 140}
    seai(job, "--products", source, "--format", "pdf,csv")
    assert "Floor areas that comply" in pdf_text(one(tmp_path / "out", "*seai-lookup.pdf"))
    rows = read_rows(tmp_path / "out" / "seai-lookup.csv")
    spans = [
        r
        for r in rows
        if (r["overshading"], r["orientation"], r["tilt_deg"]) == ("none", "S", "45")
    ]
    assert float(spans[0]["to_m2"]) >= 162
    edges = [(float(r["to_m2"]), 1) for r in spans if r["to_m2"]] + [
        (float(r["from_m2"]), -1) for r in spans[1:]
    ]
    for area, outwards in edges:
        verdicts = [
            seai(job | {"floor_area_m2": a}, "--products", source)["complies"]
            for a in (area, area + outwards)
        ]
        assert verdicts == ["yes", "no"]


def test_a_jobs_type_selects_the_default_for_a_listed_collector(seai, tmp_path):
    source = sheets(tmp_path, {"aperture_area_m2": 2.12})
    row = seai(BY_NAME | {"type": "plate"}, "--products", source)
    assert float(row["yield_kwh"]) == approx(1281.3, abs=0.3)
