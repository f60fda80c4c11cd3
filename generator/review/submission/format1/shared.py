"""Parts of a fiche's figures as release 1.0.0 printed them under either method."""

from generator.render.context import Context
from generator.render.languages import Language


def marked(text: str, is_assumed: object) -> str:
    """Add a † to a figure that rests on an assumed value."""
    return f"{text}†" if is_assumed else text


def names(context: Context) -> dict[str, str]:
    """Return the printed names of a package, its supplier and its parts."""

    def part(product: Context) -> str:
        return (
            f"{product['model']} ({product['maker']})"
            if product["maker"]
            else str(product["model"])
        )

    texts = {"model": context["model"], "supplier": context["supplier"]}
    texts |= {name: part(context[name]) for name in ("heater", "supplementary") if context[name]}
    if context["collector"]:
        texts["collectors"] = f"{context['count']} × {part(context['collector'])}"
    return texts


def scale_figures(verdict: Context, local: Language) -> dict[str, str]:
    """Return the text of each class's limit, and of the distance to the next class."""
    ladder = verdict["ladder"]
    texts = {f"limit.{step['letter']}": f"≥ {local.brief(step['bound'])} %" for step in ladder[:-1]}
    if ladder:
        texts[f"limit.{ladder[-1]['letter']}"] = f"< {local.brief(ladder[-2]['bound'])} %"
    if verdict["next_grade"]:
        texts["distance"] = marked(local.brief(verdict["distance"]), verdict["grade_assumed"])
    return texts
