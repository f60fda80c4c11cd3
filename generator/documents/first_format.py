"""Parts of a fiche's figures as release 1.0.0 printed them under either method."""

from generator.render import Context
from generator.render.languages import Language


def product_name(part: Context) -> str:
    return f"{part['model']} ({part['maker']})" if part["maker"] else str(part["model"])


def scale_figures(verdict: Context, local: Language) -> dict[str, str]:
    """Each class's limit, and the distance to the next class."""
    ladder = verdict["ladder"]
    found = {f"limit.{step['letter']}": f"≥ {local.brief(step['bound'])} %" for step in ladder[:-1]}
    if ladder:
        found[f"limit.{ladder[-1]['letter']}"] = f"< {local.brief(ladder[-2]['bound'])} %"
    if verdict["next_grade"]:
        found["distance"] = local.brief(verdict["distance"])
    return found
