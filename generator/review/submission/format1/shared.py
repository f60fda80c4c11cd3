"""Parts of a fiche's figures as release 1.0.0 printed them under either method."""

from generator.render.context import Context
from generator.render.languages import Language


def marked(text: str, is_assumed: object) -> str:
    return f"{text}†" if is_assumed else text


def names(context: Context) -> dict[str, str]:
    """Of a package, its supplier and its parts."""

    def part(own: Context) -> str:
        return f"{own['model']} ({own['maker']})" if own["maker"] else str(own["model"])

    found = {"model": context["model"], "supplier": context["supplier"]}
    found |= {name: part(context[name]) for name in ("heater", "supplementary") if context[name]}
    if context["collector"]:
        found["collectors"] = f"{context['count']} × {part(context['collector'])}"
    return found


def scale_figures(verdict: Context, local: Language) -> dict[str, str]:
    """Each class's limit, and the distance to the next class."""
    ladder = verdict["ladder"]
    found = {f"limit.{step['letter']}": f"≥ {local.brief(step['bound'])} %" for step in ladder[:-1]}
    if ladder:
        found[f"limit.{ladder[-1]['letter']}"] = f"< {local.brief(ladder[-2]['bound'])} %"
    if verdict["next_grade"]:
        found["distance"] = marked(local.brief(verdict["distance"]), verdict["grade_assumed"])
    return found
