"""What a maker's own templates can do to a prescribed label, or to a figure."""

import pytest
from helpers import ROOT, one, run, write
from review.submissions import documents, sound_sheets

import generator

LABEL = "eu2013/label/package.svg"
CLASS_ARROW = "grade.step * ladder.pitch,\n        pointer) }}"
SECOND_ARROW = "{{ art.arrow(197, 180, 173, top + 3, 14, art.ink) }}"


def made_with(folder, template, old, new):
    text = (ROOT / "templates" / template).read_text("utf-8")
    assert old in text
    write(folder / "own" / template, text.replace(old, new))
    source = sound_sheets(folder)
    (source / "solfiche.toml").unlink()  # Technical documentation would only take time.
    return documents(source, "--templates", folder / "own")


@pytest.mark.slow
@pytest.mark.parametrize(
    ("template", "old", "new", "figures"),
    [
        (LABEL, CLASS_ARROW, "0 * ladder.pitch, pointer) }}", ["the picture"]),
        (LABEL, CLASS_ARROW, CLASS_ARROW + SECOND_ARROW, ["the picture"]),
        (LABEL, "{% if is_included %}", "{% if true %}", ["the picture"]),
        (LABEL, "label.ladder, top", "label.ladder|reverse, top", ["the picture"]),
        (
            "eu2013/label.html",
            ".face p {",
            '[data-figure="space.class"] sup::after { content: "++" } .face p {',
            ["space.class", "the picture"],
        ),
        ("eu2013/label/parts.svg", "corner=3.5", "corner=2.8", []),
    ],
    ids=["arrows moved", "second arrow", "ticks", "scale", "pluses added", "former corners"],
)
def test_a_label_is_compared_as_a_picture(tmp_path, template, old, new, figures):
    label = one(made_with(tmp_path, template, old, new), "p-*-label.pdf")
    assert [finding["figure"] for finding in generator.verify(label)["findings"]] == figures


@pytest.mark.slow
def test_a_digit_that_touches_a_figure_is_part_of_it(tmp_path):
    style = '[data-figure="space.average.efficiency"]::before { content: "1" }\n.notes {'
    fiche = one(made_with(tmp_path, "style.css", "\n.notes {", f"\n{style}"), "*package-fiche.pdf")
    [finding] = generator.verify(fiche)["findings"]
    assert (finding["verdict"], finding["declared"][:3]) == ("overstated", "199")
    run("verify", fiche, "-o", tmp_path / "report", "--format", "html", code=1)
    assert (tmp_path / "report" / "review.html").read_text("utf-8").count("data:image/jpeg") == 2


def test_a_kits_fiche_from_another_build_than_its_packages(sound, tmp_path):
    other = documents(sound_sheets(tmp_path, kit={"qnonsol_l_kwh": 990}))
    review = generator.verify([one(sound, "p-*-812.pdf"), one(other, "*package-fiche.pdf")])
    assert [finding["figure"] for finding in review["findings"]] == ["qnonsol_l_kwh of P"]
