"""A question on any part of a package holds its documents back, under today's law."""

import re

import pytest
from cases import built, folder_of, ready_labels
from helpers import EXAMPLES, build, one, read_rows

from generator.methods.pipeline import load
from generator.methods.registry import load_rules, rater_of
from generator.settings.options import Options

RANGE = """
== collectors.csv
supplier,model,aperture_area_m2,eta_col_pct
Sol,Plano,2.32,60
== tanks.csv
supplier,model,tank_volume_l,tank_loss_w
Sol,Store,300,{loss_w}
== heaters.csv
supplier,model,kind,prated_kw,eta_s_pct
Sol,First,boiler,{first_kw},92
Sol,Other,boiler,15,{other_pct}
Sol,Second,boiler,15,{second_pct}
== packages.csv
model,collector,count,tank,solar_use,heater,supplementary_heater
Set,Plano,2,Store,space,First,Second
Twin,Plano,2,Store,space,First; Other,
"""
SOUND = {"loss_w": 66, "first_kw": 15, "other_pct": 92, "second_pct": 90}
PACKAGES = {"Set", "Twin + First", "Twin + Other"}


def the_range(folder, **cells):
    return folder_of(folder / "sheets", RANGE.format(**SOUND | cells))


@pytest.mark.parametrize(
    ("cells", "held"),
    [
        ({}, set()),
        ({"second_pct": 900}, {"Set"}),
        ({"loss_w": 6.6}, PACKAGES),
        ({"first_kw": 70}, set()),
        ({"first_kw": 70.1}, {"Set", "Twin + First"}),
    ],
)
def test_the_labels_that_are_held_back(tmp_path, cells, held):
    assert PACKAGES - ready_labels(built(the_range(tmp_path, **cells))) == held


@pytest.mark.parametrize(("other_pct", "is_marked"), [(92, False), (920, True)])
def test_a_table_of_packages_is_as_ready_as_all_its_labels(tmp_path, other_pct, is_marked):
    source = the_range(tmp_path, other_pct=other_pct)
    build(source, tmp_path / "out", "--rules", "eu-2013", "--format", "html")
    table = one(tmp_path / "out", "*package-table.html").read_text("utf-8")
    assert ("Not for placing products on the market" in table) == is_marked


@pytest.mark.parametrize("name", ["tsm-2024", "eu-2013"])
def test_each_cell_in_a_ratings_steps_is_one_that_its_label_rests_on(name):
    rules = load_rules(name)
    results = load(sorted(EXAMPLES.glob("fictional-*.csv")), rules, Options()).require()
    labels = [duty for duty in results.duties if duty.kind.is_label]
    for duty in labels:
        derivations = rater_of(rules).derivations(duty.product, results)
        used = {s.column.name for d in derivations for step in d.steps for s in step.sources}
        assert used
        assert used <= duty.carried.deciding, duty.product.model


def test_a_tank_beyond_every_regulation_cites_none_and_has_no_class(tmp_path):
    text = """
        == tanks.csv
        supplier,model,tank_volume_l,tank_loss_w
        Sol,Huge,3000,400
        Sol,Large,2000,180
        == solfiche.toml
        [suppliers.Sol]
        address = "1 Example Street"
        signatory = "Head of Compliance"
    """
    out = tmp_path / "out"
    build(folder_of(tmp_path / "s", text), out, "--rules", "eu-2013", "--format", "html,csv")
    assert {row["ready"] for row in read_rows(out / "readiness.csv")} == {"yes"}
    for kind in ("tank-fiche", "technical-file"):
        huge, large = (
            one(out, f"{name}-*{kind}.html").read_text("utf-8").partition("<body")[2]
            for name in ("huge", "large")
        )
        assert "814/2013" in large
        assert "Energy efficiency class" in large
        assert not re.search("/2013|Energy efficiency class", huge)
