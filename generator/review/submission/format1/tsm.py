"""The figures of a TSM package fiche, as release 1.0.0 named and printed them."""

from generator.render.context import Context
from generator.render.languages import Language
from generator.review.submission.format1.shared import marked, names, scale_figures


def figures(context: Context, local: Language) -> dict[str, str]:
    """Return the text of each figure on the fiche, by its name."""
    texts = names(context)
    if not context["uses_consumption"]:
        texts.pop("supplementary", None)
    if (tank := context["tank"]) and not context["whole_system"]:
        texts["tank_class"] = marked(tank["letter"], tank["assumed"])
    for service in context["services"]:
        of_service = scale_figures(service["verdict"], local)
        if service["name"] == "water":
            of_service["profile"] = service["profile"]
        for climate, boxes in service["climates"].items():
            column = _column(context, service, boxes, local)
            of_service |= {f"{climate}.{name}": text for name, text in column.items()}
        texts |= {f"{service['name']}.{name}": text for name, text in of_service.items()}
    return texts


def _column(context: Context, service: Context, boxes: Context, local: Language) -> dict[str, str]:
    def whole(name: str) -> str:
        return marked(local.number(boxes[name]), name in boxes["assumed"])

    def letter(name: str) -> str:
        return marked(boxes[name], name in boxes["assumed"])

    texts = {
        "heater_efficiency": local.brief(boxes["base_pct"], 1),
        "efficiency": whole("efficiency_pct"),
    }
    if service["is_solar"]:
        texts |= {
            "gty": whole("gty_kwh"),
            "demand": whole("demand_kwh"),
            "factor": whole("factor_pct"),
            "tank_factor": marked(local.exact(boxes["tank_factor"], 2), context["tank_assumed"]),
            "device_efficiency": whole("device_efficiency_pct"),
        }
    if service["name"] == "space" and not context["hybrid"]:
        texts["control"] = marked(local.exact(boxes["control_pct"], 1), context["control_assumed"])
    if service["verdict"]["ladder"]:
        alone = f"{local.number(boxes['heater_efficiency_pct'])} % · {letter('heater_class')}"
        texts |= {"class": letter("class"), "heater": alone}
    return texts
