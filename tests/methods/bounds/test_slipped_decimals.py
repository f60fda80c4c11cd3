"""A figure that is ten times too large or too small never gives a ready document a better class."""

import random
import shutil

import pytest
from documents.random_range import write_range
from helpers import EXAMPLES, read_rows, write_rows

from generator.base.problems import errors
from generator.base.vocabulary import CLASSES
from generator.methods.pipeline import load
from generator.methods.registry import load_rules
from generator.rating.results import tank_figures
from generator.settings.options import Options

# The columns in which no bound can tell a slip from the truth, each with the reason.
BEYOND_ANY_BOUND = {
    "count": "Ten collectors are as usual as one, on a large tank",
    "prated_kw": "Heaters of 3.6 kW and of 36 kW are both sold",
    "pdesign": "A passive house has a design load of 1.5 kW, and an old one of 15 kW",
    "tank_volume_l": "Ten times a small tank's volume may give class A, as good large tanks have",
    "a2": "Real collectors range from 0.001 to 0.05",
    "pump_w": "A controlled pump may take 3 W on average",
    "standby_w": "Real controls range from 0.05 W to 5 W",
    "qnonsol_kwh": "On a single profile, a large field may cover nine tenths of the load",
}


def numeric_cells(folder):
    """The cells with a figure in which a bound should tell a slip."""
    return [
        (path, number, column)
        for path in sorted(folder.glob("*.csv"))
        for number, row in enumerate(read_rows(path))
        for column, text in row.items()
        if text.replace(".", "", 1).isdigit() and float(text)
        if not column.startswith(tuple(BEYOND_ANY_BOUND))
    ]


def ready_classes(folder, rules):
    """Each class that a ready label or fiche shows, as its place on the scale: lower is better."""
    loaded = load([folder], rules, Options())
    if errors(loaded.problems):
        return {}
    results, classes = loaded.results, {}
    for duty in results.duties:
        if not duty.lacks and duty.kind.role in ("label", "fiche"):
            product = duty.product
            letters = {(r.service, r.climate): r.grade.letter for r in results.ratings_of(product)}
            if product in results.catalogue.tanks:
                letters["tank"] = tank_figures(product, rules)["class"].value
            classes |= {(product.model, k): CLASSES.index(c) for k, c in letters.items() if c}
    return classes


def flattered_by(cell, factor, rules, sound):
    path, number, column = cell
    rows = read_rows(path)
    slipped = rows[number] | {column: f"{float(rows[number][column]) * factor:.6g}"}
    write_rows(path, [*rows[:number], slipped, *rows[number + 1 :]])
    classes = ready_classes(path.parent, rules)
    write_rows(path, rows)
    return [name for name, place in classes.items() if place < sound.get(name, place)]


def assert_none_flatters(folder, cells, name):
    rules = load_rules(name)
    sound = ready_classes(folder, rules)
    assert sound
    assert len(cells) >= 10
    slips = ((cell, factor) for cell in cells for factor in (10, 0.1))
    assert [slip for slip in slips if flattered_by(*slip, rules, sound)] == []


@pytest.mark.parametrize("seed", [1, 2])
@pytest.mark.parametrize("name", ["tsm-2024", "eu-2013"])
def test_in_a_random_range(tmp_path, name, seed):
    write_range(tmp_path, 2, seed)
    assert_none_flatters(tmp_path, random.Random(seed).sample(numeric_cells(tmp_path), 15), name)


@pytest.mark.slow
@pytest.mark.parametrize("name", ["tsm-2024", "eu-2013"])
def test_in_every_cell_of_the_examples(tmp_path, name):
    for path in EXAMPLES.glob("fictional-*.csv"):
        shutil.copy(path, tmp_path)
    assert_none_flatters(tmp_path, numeric_cells(tmp_path), name)
