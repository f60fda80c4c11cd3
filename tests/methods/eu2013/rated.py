"""What the tests of the 2013 rules share."""

import pandas as pd
from helpers import sheets

from generator.methods.pipeline import load
from generator.methods.registry import load_rules
from generator.rating.parts import tank_class_2013
from generator.settings.options import Options

RULES = load_rules("eu-2013")
LETTERS = ("A+++", "A++", "A+", "A", "B", "C", "D", "E", "F", "G")
SOLAR = {"aperture_area_m2": 2.25, "eta_col_pct": 61}


def results(source):
    return load([source], RULES, Options()).require()


def table_of(source):
    """The ratings with their working figures."""
    ratings = results(source).ratings
    return pd.DataFrame({name: f.value for name, f in r.figures().items()} for r in ratings)


def tank_class(folder, litres, watts):
    source = sheets(folder, package={"tank_volume_l": litres, "tank_loss_w": watts})
    return tank_class_2013(results(source).catalogue.kits[0].tank, RULES).letter
