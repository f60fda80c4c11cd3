"""Task 44's figures. Expected values are ratios worked out from each test's flows."""

import pytest
from helpers import rules_file
from hypothesis import given
from hypothesis import strategies as st
from methods.task44.flows import ELECTRICITY, HEAT, HEAT_PUMP, kwh
from pytest import approx

from generator import task44


@pytest.mark.slow
def test_every_boundary(performance):
    row = kwh(HEAT | ELECTRICITY, irradiation_kwh_m2=1000, collector_area_m2=10)
    expected = {
        "spf_hp": 7800 / 2000,
        "spf_bu": 1,
        "spf_sc": 3000 / 10,
        "spf_hp_hs": 7800 / 2200,
        "spf_bst": 11000 / 2500,
        "spf_shp": 10000 / 2600,
        "spf_shp_plus": 10000 / 2800,
        "f_sol_1": 0.3,
        "f_sol_2": 0.2,
        "f_sol_3": 3 / 11,
        "f_ren": 0.74,
        "per_nre": 10000 / (2600 * 2.878),
        "peef": 0.26 * 2.878,
        "ewi": 0.26 * 0.521,
        "utilisation": 0.3,
    }
    assert performance([row]).figures() == approx(expected, abs=1e-6)
    feeding = performance([row | {"collector_feeds_source": "yes"}])
    assert feeding.figures()["spf_hp_hs"] == approx(7800 / 2210, abs=1e-6)


@pytest.mark.slow
def test_savings_and_fuel(performance, tmp_path):
    rows = [
        kwh({"q_sh": 10000, "e_hp": 2000, "penalty": 400}, system="Sun", reference="plain"),
        kwh({"q_sh": 10000, "e_hp": 3000}, system="Plain"),
        kwh({"q_sh": 10000, "e_cu": 100, "gas": 11000}, system="Gas", reference="Plain"),
    ]
    result = performance(rows)
    assert [result.figures("Sun")[name] for name in ("f_sav", "f_sav_pe")] == approx(
        [0.2, 1 / 3], abs=1e-6
    )
    gas = result.figures("Gas")
    assert gas["per_nre"] == approx(10000 / 13421.8, abs=1e-6)  # 287.8 + 13134
    assert gas["f_sav_co2"] == approx(1 - 3429.1 / 1563, abs=1e-6)
    assert not {"f_ren", "f_sav"} & set(gas)
    assert "burns fuel" in result.said
    rules = rules_file(tmp_path, "[carriers.electricity]\nced = 2", extends="task44-2013")
    assert performance(rows, "--rules", rules).figures("Plain")["peef"] == 0.6


def test_modes_defrosting_and_trace_heating(performance):
    result = performance(
        [
            kwh({"q_sh": 1000, "q_hp_h": 1100, "e_hp": 200}, mode="Heating"),
            kwh({"q_sh": -100, "q_hp_h": -100, "e_hp": 50}),
            kwh(
                {"q_dhw": 250, "q_hp_h": 400, "e_hp": 100, "e_trace": 100},
                mode="hot water",
                trace_useful_pct=50,
            ),
            kwh(
                {"q_c": 600, "q_hp_c": 500, "q_fc": 160, "e_hp": 100, "e_hr": 25, "e_fc": 40},
                mode="cooling",
            ),
        ]
    )
    assert result.by("mode", "spf_shp") == {
        "all": 1800 / 615,
        "heating": 3.6,
        "hot water": 1.5,
        "cooling": 600 / 165,
    }
    assert result.by("mode", "spf_hp") == {"all": 4, "heating": 4, "hot water": 4, "cooling": 5}
    assert [result.figures()[name] for name in ("spf_hp_hr", "spf_bst_cooling")] == [4, 4]


def test_a_loggers_export_gives_ratios_of_sums(performance):
    text = "Day;el A;el B;heat\n31.01.2024;500,5;499,5;4000\n01.02.2024;1000;2000;6000"
    pairs = ("el A=e_hp_wh", "el B=e_hp_wh", "heat=q_sh_wh", "heat=q_hp_h_wh")
    result = performance(text, *(flag for pair in pairs for flag in ("--column", pair)))
    assert result.by("period", "spf_shp") == {"all": 2.5, "2024-01": 4, "2024-02": 2}


@pytest.mark.slow
@pytest.mark.parametrize(
    "dates",
    [
        ("2024-03-31", "2024-04-01T06:00:00Z"),
        ("31/03/2024", "01/04/2024"),
        ("3/31/24", "4/1/24 6:00 PM"),
        ("31 March 2024", "Mon, Apr 1st 2024"),
        ("März 2024", "avril 2024"),
        ("03/2024", "2024-04"),
        ("20240331", "20240401"),
    ],
)
def test_dates_as_people_type_them(performance, dates):
    result = performance([kwh(HEAT_PUMP, date=date) for date in dates])
    assert list(result.by("period", "spf_hp")) == ["all", "2024-03", "2024-04"]


def test_the_component_formulas():
    assert task44.eta_s(4, 0.03) == approx(1.57)
    assert task44.cop(8, 2) == task44.eer(8, 2) == 4
    assert task44.scop(10000, 4, 500) == task44.seer(10000, 4, 500) == approx(10 / 3)
    assert task44.collector_efficiency(1200, 800, 2.5) == task44.utilisation(1500, 1000, 2.5) == 0.6


@given(st.floats(0, 1e5), st.floats(1, 1e5), st.floats(0, 0.99))
def test_with_storage_losses_the_solar_fractions_keep_their_order(solar, other, lost):
    useful = (solar + other) * (1 - lost)
    third = task44.solar_fraction_3(solar, other)
    assert (
        task44.solar_fraction_2(other, useful) - 1e-12
        <= third
        <= task44.solar_fraction_1(solar, useful) + 1e-12
    )


def test_trace_heating_is_not_credited_to_the_sun(performance):
    flows = {"q_dhw": 1000, "q_sc_h": 100, "q_hp_h": 1000, "e_hp": 300, "e_trace": 500}
    figures = performance([kwh(flows, trace_useful_pct=100)]).figures()
    assert (figures["f_sol_1"], figures["f_sol_2"], figures["spf_shp"]) == (0.1, 0, 1.875)


def test_irradiation_is_summed_over_rows_but_not_over_modes(performance):
    sun = {"collector_area_m2": 10, "date": "2025-06-15"}
    rows = [kwh({"q_sc_h": 4 * n}, irradiation_kwh_m2=n, **sun) for n in (1, 2)]
    rows.append(kwh({"q_sc_h": 3}, irradiation_kwh_m2=3, mode="hot water", **sun))
    assert performance(rows).figures()["utilisation"] == 0.5  # 15 / (3 · 10)
