"""The figures of a 2013 package fiche, as release 1.0.0 named and printed them."""

from generator.render.context import Context
from generator.render.languages import Language
from generator.review.submission.format1.shared import marked, names, scale_figures


def figures(context: Context, local: Language) -> dict[str, str]:
    """Return the text of each figure on the fiche, by its name."""
    texts = names(context)
    for service, boxes in context["services"].items():
        of_service = (
            _space(context, boxes, local) if service == "space" else _water(context, boxes, local)
        )
        of_service |= _results(
            boxes, local, has_climates=service == "water" or context["figure"] > 2
        )
        texts |= {f"{service}.{name}": text for name, text in of_service.items()}
    return texts


def _term(applies: object, value: float, local: Language) -> str:
    if not applies:
        return "–"
    return f"{'+' if value >= 0 else '−'} {local.number(abs(value), 2)}"


def _space(context: Context, boxes: Context, local: Language) -> dict[str, str]:
    boiler, has_heat_pump = boxes["boiler"], boxes["role"] == "heat_pump"
    has_control = context["control_class"] or boxes["control_pct"]
    texts = {
        "control": _term(has_control, boxes["control_pct"], local),
        "supplementary_boiler": _term(boiler, boiler["term"] if boiler else 0, local),
        "solar": _term(boxes["iii"], boxes["solar_term_pct"], local),
    }
    if context["figure"] == 1:
        texts["supplementary_heat_pump"] = _term(has_heat_pump, boxes["second_term_pct"], local)
        texts["overlap"] = _term(boxes["iii"] and has_heat_pump, -boxes["overlap_pct"], local)
    if has_heat_pump:
        texts["low_temperature"] = marked(
            local.number(boxes["low_temperature_pct"]), boxes["verdict"]["assumed"]
        )
    return texts


def _water(context: Context, boxes: Context, local: Language) -> dict[str, str]:
    texts = {"profile": boxes["load"], "solar": _term(boxes["ii"], boxes["solar_term_pct"], local)}
    if boxes["ii"]:
        texts["qnonsol"] = local.number(context["solar"]["qnonsol_kwh"][boxes["load"]])
        texts["qaux"] = marked(
            local.number(context["solar"]["qaux_kwh"]), context["solar"]["assumed"]["qaux"]
        )
    return texts


def _results(boxes: Context, local: Language, *, has_climates: bool) -> dict[str, str]:
    verdict = boxes["verdict"]
    texts = {
        "heater_efficiency": local.brief(boxes["first_pct"]),
        "average.efficiency": marked(local.number(verdict["efficiency"]), verdict["assumed"]),
    }
    if verdict["ladder"]:
        texts |= {
            "average.heater": marked(verdict["heater_grade"], verdict["heater_assumed"]),
            "average.class": marked(verdict["grade"], verdict["grade_assumed"]),
        }
    if has_climates:
        for climate in ("colder", "warmer"):
            in_climate = boxes["climates"].get(climate)
            text = (
                marked(local.number(in_climate["efficiency"]), in_climate["assumed"])
                if in_climate
                else "–"
            )
            texts[f"{climate}.efficiency"] = text
    return texts | scale_figures(verdict, local)
