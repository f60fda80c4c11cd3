"""Task 44's figures for one system, period and mode, or the reason why one can't be given."""

from collections.abc import Iterator, Sequence
from functools import partial

from generator.methods.task44 import formulas
from generator.methods.task44.columns import ELECTRICITY, FUELS
from generator.methods.task44.ledger import MADE, Doubt, Figure, Ledger, impossible, open_ledger
from generator.methods.task44.systems import COOLING_FLOWS, Flows, Reading, Sums, System
from generator.rules.ruleset import RuleSet

USEFUL: Flows = ("q_sh", "q_dhw", "q_c")
_DISTRIBUTION: Flows = ("e_dhw_circ", "e_sh", "e_c")
# The electricity within SHP, the boundary of the whole solar and heat pump system.
SHP = tuple(flow for flow in ELECTRICITY if flow not in _DISTRIBUTION)
_SOURCE: Flows = ("e_hp", "e_hs", "e_hp_c", "e_hx")
_HEAT_USED: Flows = ("q_sh", "q_dhw")
_COLLECTOR: Flows = ("q_sc_h",)
_OTHER_HEAT: Flows = ("q_hp_h", "q_bu_h")
_COLLECTOR_SOURCE: Flows = ("e_sc_c", "e_sc")


def figures(
    system: System, readings: Sequence[Reading], rules: RuleSet, *, all_modes: bool = True
) -> list[Figure]:
    """Return every figure but the savings, for some of a system's readings.

    `all_modes` is false if the readings are those of one operating mode only.
    """
    whole = open_ledger(readings, rules, all_modes=all_modes)
    heating = _side([r for r in readings if r.mode != "cooling"], COOLING_FLOWS, whole, rules)
    cooling = _side(
        [r for r in readings if r.mode == "cooling"], (*_HEAT_USED, "q_hp_h"), whole, rules
    )
    return [
        *_inner(system, heating, cooling),
        *_whole_system(system, whole, rules),
        *_solar(system, whole),
    ]


def _side(readings: Sequence[Reading], foreign: Flows, whole: Ledger, rules: RuleSet) -> Ledger:
    """Return the ledger of the heating rows alone, or of the cooling rows.

    `foreign` are the other side's flows. If these rows have any, the heat pump's electricity
    can't be assigned to one side.
    """
    side = open_ledger(readings, rules, all_modes=False)
    doubts = {flow: why for flow, why in whole.doubts.items() if flow not in whole.sums.gaps}
    doubts |= side.doubts
    if any(side.sums.of(flow) for flow in foreign):
        doubts.setdefault("e_hp", Doubt("its electricity isn't split between heating and cooling"))
    return Ledger(side.sums, doubts)


def _inner(system: System, heating: Ledger, cooling: Ledger) -> Iterator[Figure]:
    """Yield the SPF of each boundary inside the whole system, from heating or cooling rows."""
    if cooling.sums.has("q_hp_c") and not heating.sums.has("q_hp_h"):
        yield cooling.spf("spf_hp", ("q_hp_c",), ("e_hp",))
    else:
        yield heating.spf("spf_hp", ("q_hp_h",), ("e_hp",))
    if heating.sums.of(*FUELS) and not heating.sums.of("e_bu"):
        yield Figure("spf_bu", None, "the back-up uses no electricity", "inapplicable")
    else:
        yield heating.spf("spf_bu", ("q_bu_h",), ("e_bu",), ("e_bu",))
    yield heating.spf("spf_sc", ("q_sc_h",), ("e_sc",), ("e_sc",))
    from_collectors: Flows = _COLLECTOR_SOURCE if system.feeds_source else ("e_sc_c",)
    yield heating.spf("spf_hp_hs", ("q_hp_h",), _SOURCE + from_collectors)
    yield heating.spf("spf_bst", MADE, (*_SOURCE, "e_bu", *_COLLECTOR_SOURCE, "e_cu"))
    yield cooling.spf("spf_hp_hr", ("q_hp_c",), ("e_hp", "e_hr", "e_hx"))
    yield cooling.spf(
        "spf_bst_cooling", ("q_hp_c", "q_fc"), ("e_hp", "e_hr", "e_hx", "e_fc", "e_cu")
    )


def useful_energy(system: System, total: Sums) -> float:
    """Return the useful heat and cooling in kWh, with the useful share of trace heating."""
    return total.of(*USEFUL) + system.trace_useful_share * total.of("e_trace")


def _burden(total: Sums, rules: RuleSet, factor: str) -> float:
    """Return the whole system's primary energy if `factor` is 'ced', or its emissions if 'gwp'."""
    final = {"electricity": total.of(*SHP)} | {str(fuel): total.of(fuel) for fuel in FUELS}
    return formulas.weighted(
        final, {name: rules.number(f"carriers.{name}.{factor}") for name in final}
    )


def _whole_system(system: System, ledger: Ledger, rules: RuleSet) -> Iterator[Figure]:
    """Yield the whole system's SPFs, renewable fraction, primary energy and emission figures."""
    total, inputs = ledger.sums, (*SHP, *FUELS)
    useful, primary = useful_energy(system, total), _burden(total, rules, "ced")

    def spf(electricity: Flows = SHP) -> float:
        return formulas.performance_factor(useful, total.of(*electricity))

    yield ledger.figure("spf_shp", [USEFUL], USEFUL + SHP, spf)
    everything = SHP + _DISTRIBUTION
    yield ledger.figure("spf_shp_plus", [USEFUL], USEFUL + everything, partial(spf, everything))
    if total.of(*FUELS):
        yield Figure("f_ren", None, "it is for all-electric systems only", "inapplicable")
    else:
        yield ledger.figure(
            "f_ren", [USEFUL], USEFUL + inputs, lambda: formulas.renewable_fraction(spf())
        )
    for name, formula in (
        ("per_nre", lambda: formulas.primary_energy_ratio(useful, primary)),
        ("peef", lambda: formulas.per_useful_energy(primary, useful)),
        ("ewi", lambda: formulas.per_useful_energy(_burden(total, rules, "gwp"), useful)),
    ):
        yield ledger.figure(name, [USEFUL, inputs], USEFUL + inputs, formula)


def _solar(system: System, ledger: Ledger) -> Iterator[Figure]:
    """Yield the three solar fractions, and the collectors' utilisation."""
    total = ledger.sums
    solar, other_heat, useful = total.of(*_COLLECTOR), total.of(*_OTHER_HEAT), total.of(*_HEAT_USED)
    yield ledger.figure(
        "f_sol_1",
        [_COLLECTOR, _HEAT_USED],
        _COLLECTOR + _HEAT_USED,
        partial(formulas.solar_fraction_1, solar, useful),
    )
    yield ledger.figure(
        "f_sol_2",
        [MADE, _HEAT_USED],
        _OTHER_HEAT + _HEAT_USED,
        partial(formulas.solar_fraction_2, other_heat, useful),
    )
    yield ledger.figure(
        "f_sol_3", [_COLLECTOR], MADE, partial(formulas.solar_fraction_3, solar, other_heat)
    )
    area, irradiation = system.collector_area_m2, total.of("irradiation")
    if area is None:
        yield Figure("utilisation", None, "no collector area is given", "absent")
    elif solar > area * irradiation > 0 and "irradiation" not in total.gaps:
        doubt = impossible("the collectors give more than falls on them")
        yield Figure("utilisation", None, doubt.reason, doubt.cause)
    else:
        needs: list[Flows] = [_COLLECTOR, ("irradiation",)]
        yield ledger.figure(
            "utilisation",
            needs,
            (*_COLLECTOR, "irradiation"),
            lambda: float(formulas.utilisation(solar, irradiation, area)),
        )


def savings(system: System, reference: System | None, rules: RuleSet) -> Iterator[Figure]:
    """Yield a system's savings of electricity, primary energy and emissions against a reference.

    They are for the whole period. Each system's penalty for comfort not met is added to its
    electricity, for the electricity saved only.
    """
    names = ("f_sav", "f_sav_pe", "f_sav_co2")
    inputs = (*SHP, *FUELS)
    if reference is None:
        yield from (Figure(name, None, "no reference system is named", "absent") for name in names)
        return
    system_ledger, reference_ledger = (
        open_ledger(s.readings, rules, all_modes=True) for s in (system, reference)
    )
    reference_doubts = {
        flow: Doubt(f"in the reference system, {doubt.reason}", doubt.cause)
        for flow, doubt in reference_ledger.doubts.items()
    }
    both = Ledger(system_ledger.sums, reference_doubts | system_ledger.doubts)
    if system_ledger.sums.of(*FUELS) or reference_ledger.sums.of(*FUELS):
        yield Figure("f_sav", None, "it is for all-electric systems only", "inapplicable")
    else:
        electricity = (
            system_ledger.sums.of(*SHP) + system.penalty_kwh,
            reference_ledger.sums.of(*SHP) + reference.penalty_kwh,
        )
        yield both.figure("f_sav", [inputs], inputs, partial(formulas.savings, *electricity))
    for name, factor in (("f_sav_pe", "ced"), ("f_sav_co2", "gwp")):
        burdens = (
            _burden(ledger.sums, rules, factor) for ledger in (system_ledger, reference_ledger)
        )
        yield both.figure(name, [inputs], inputs, partial(formulas.savings, *burdens))
