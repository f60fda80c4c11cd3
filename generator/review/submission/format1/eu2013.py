"""The figures of a package fiche as release 1.0.0 named and printed them, to check one by."""

from generator.render.context import Context
from generator.render.languages import Language
from generator.review.submission.format1.shared import marked, names, scale_figures


def figures(context: Context, local: Language) -> dict[str, str]:
    found = names(context)
    for service, boxes in context["services"].items():
        own = _space(context, boxes, local) if service == "space" else _water(context, boxes, local)
        own |= _results(boxes, local, has_climates=service == "water" or context["figure"] > 2)
        found |= {f"{service}.{name}": text for name, text in own.items()}
    return found


def _term(applies: object, value: float, local: Language) -> str:
    if not applies:
        return "–"
    return f"{'+' if value >= 0 else '−'} {local.number(abs(value), 2)}"


def _space(context: Context, boxes: Context, local: Language) -> dict[str, str]:
    boiler, has_heat_pump = boxes["boiler"], boxes["role"] == "heat_pump"
    has_control = context["control_class"] or boxes["control_pct"]
    found = {
        "control": _term(has_control, boxes["control_pct"], local),
        "supplementary_boiler": _term(boiler, boiler["term"] if boiler else 0, local),
        "solar": _term(boxes["iii"], boxes["solar_term_pct"], local),
    }
    if context["figure"] == 1:
        found["supplementary_heat_pump"] = _term(has_heat_pump, boxes["second_term_pct"], local)
        found["overlap"] = _term(boxes["iii"] and has_heat_pump, -boxes["overlap_pct"], local)
    if has_heat_pump:
        found["low_temperature"] = marked(
            local.number(boxes["low_temperature_pct"]), boxes["verdict"]["assumed"]
        )
    return found


def _water(context: Context, boxes: Context, local: Language) -> dict[str, str]:
    found = {"profile": boxes["load"], "solar": _term(boxes["ii"], boxes["solar_term_pct"], local)}
    if boxes["ii"]:
        found["qnonsol"] = local.number(context["solar"]["qnonsol_kwh"][boxes["load"]])
        found["qaux"] = marked(
            local.number(context["solar"]["qaux_kwh"]), context["solar"]["assumed"]["qaux"]
        )
    return found


def _results(boxes: Context, local: Language, *, has_climates: bool) -> dict[str, str]:
    verdict = boxes["verdict"]
    found = {
        "heater_efficiency": local.brief(boxes["first_pct"]),
        "average.efficiency": marked(local.number(verdict["efficiency"]), verdict["assumed"]),
    }
    if verdict["ladder"]:
        found |= {
            "average.heater": marked(verdict["heater_grade"], verdict["heater_assumed"]),
            "average.class": marked(verdict["grade"], verdict["grade_assumed"]),
        }
    if has_climates:
        for climate in ("colder", "warmer"):
            there = boxes["climates"].get(climate)
            text = marked(local.number(there["efficiency"]), there["assumed"]) if there else "–"
            found[f"{climate}.efficiency"] = text
    return found | scale_figures(verdict, local)
