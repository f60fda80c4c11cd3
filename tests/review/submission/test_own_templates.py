"""Documents from a user's templates, which may be copies of an earlier release's."""

import pytest
from helpers import ROOT, one, write
from review.submissions import documents, sound_sheets

import generator

# As release 1.1.0 began: with the lines of the fiches, which have fewer decimals than today's.
TECHNICAL_FILE = """{% extends "base.html" %}
{% import "eu2013/lines.html" as lines %}
{% block content %}<table class="lines">
{% if solar %}{{ lines.device(solar, regulations, "812" in regulations) }}{% endif %}
{% if tank %}{{ lines.tank(tank) }}MORE{% endif %}
</table>{% endblock %}"""


def technical_file(folder, template, pattern):
    write(folder / "own" / "eu2013" / "technical-file.html", template)
    source = sound_sheets(folder, tank={"tank_loss_w": 66.46})
    return one(documents(source, "--templates", folder / "own"), pattern)


@pytest.mark.slow
def test_a_template_may_print_a_figure_as_the_fiches_do_and_as_often_as_it_likes(tmp_path):
    """66.46 W is 66 W on a fiche, and 66.5 W in today's technical documentation."""
    template = TECHNICAL_FILE.replace("MORE", "{{ lines.tank(tank) }}")
    fiche = technical_file(tmp_path, template, "t-*-technical-file.pdf")
    review = generator.verify(sorted(fiche.parent.glob("*technical-file.pdf")))
    assert (len(review["products"]), review["findings"]) == (3, [])


@pytest.mark.slow
def test_each_printing_of_a_figure_must_be_right(tmp_path):
    lines = ("standing_loss", 67), ("volume_l", 300300)
    more = "".join(f'{{{{ lines.line("{name}", "", "", "{n}", none, "") }}}}' for name, n in lines)
    pdf = technical_file(tmp_path, TECHNICAL_FILE.replace("MORE", more), "t-*-technical-file.pdf")
    findings = generator.verify(pdf)["findings"]
    assert {f["figure"]: f["declared"] for f in findings} == {
        "standing_loss": "66 66 67",
        "volume_l": "300 300 300300",
    }


@pytest.mark.slow
def test_a_figure_in_type_of_less_than_two_points_cannot_be_read(tmp_path):
    lines = (ROOT / "templates" / "eu2013" / "lines.html").read_text("utf-8")
    size = """style="font-size:{{ {'standing_loss': 1.9, 'volume_l': 2.1}.get(key, 9) }}pt" """
    write(
        tmp_path / "own" / "eu2013" / "lines.html",
        lines.replace('data-figure="{{ key }}">', f'{size}data-figure="{{{{ key }}}}">'),
    )
    output = documents(sound_sheets(tmp_path), "--templates", tmp_path / "own")
    [finding] = generator.verify(one(output, "*tank-fiche.pdf"))["findings"]
    assert (finding["figure"], finding["declared"]) == ("standing_loss", "66")
    assert finding["note"].startswith("A reader can't see this figure")
