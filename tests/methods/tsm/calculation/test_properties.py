import numpy as np
from helpers import printed
from hypothesis import example, given
from hypothesis import strategies as st

from generator.base.rounding import fixed
from generator.base.vocabulary import CLIMATES
from generator.methods.registry import load_rules
from generator.methods.tsm.calculation import device
from generator.methods.tsm.formulas import solar_device_factor
from generator.rating.classes import energy_class

RULES = load_rules("tsm-2024")
climates = st.sampled_from(CLIMATES)
loads = st.sampled_from(device.table_loads(RULES))
yields = st.lists(st.floats(1, 200_000), min_size=2, max_size=40).map(sorted).map(np.array)


def factors(gty, climate, load):
    curve = device.curve(RULES, climate, load.profile)
    return np.array([solar_device_factor(each, load.demand_kwh, curve).value for each in gty])


@given(yields, climates, loads)
@example(np.array([2800.0, 5000.0]), "colder", device.named_load(RULES, "water", "M"))
def test_a_factor_never_falls_as_gty_grows(gty, climate, load):
    assert (np.diff(factors(gty, climate, load)) >= -1e-12).all()


@given(yields, climates, loads)
def test_a_factor_lies_within_its_limits(gty, climate, load):
    values = factors(gty, climate, load)
    assert values.min() >= 1
    assert values.max() <= {"space": 3, "water": 4.5}[load.service]


@given(yields, climates, st.integers(500, 100_000), st.integers(0, 100_000))
def test_a_factor_never_rises_with_the_space_heating_load(gty, climate, load, more):
    small, large = (
        factors(gty, climate, device.Load("space", "", q_h)) for q_h in (load, load + more)
    )
    assert (large <= small + 1e-12).all()


@given(st.sampled_from([260, 200, 165, 140, 115, 90]), st.floats(-1.5, 1.5) | st.just(-0.5))
def test_a_class_agrees_with_the_printed_efficiency(bound, offset):
    shown = int(fixed(bound + offset))
    expected = "ABCDEFG"[sum(shown < limit for limit in (260, 200, 165, 140, 115, 90))]
    assert shown == printed(bound + offset)
    assert energy_class(bound + offset, RULES.scale("space_medium")) == expected
