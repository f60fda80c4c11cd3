"""Each page keeps its length in every language."""

import io
from functools import cache

import pytest
from helpers import DATE, EXAMPLES
from pypdf import PdfReader

from generator.languages.catalogues import available
from generator.methods.pipeline import load
from generator.methods.registry import load_rules, rater_of
from generator.render.brand import Brand
from generator.render.task import Task, render
from generator.render.template_set import TemplateSet
from generator.settings.options import Options


@cache
def fullest():
    """Of each template's documents among the examples, the one with the most to show."""
    found = {}
    for rules in map(load_rules, ("eu-2013", "tsm-2024")):
        results = load([EXAMPLES], rules, Options()).require()
        every = sorted(rater_of(rules).documents(results), key=lambda d: len(d.context_json))
        found |= {
            d.kind.template: d for d in every if not (d.flows or d.kind.is_label) and d.pages < 4
        }
    return found


@pytest.mark.parametrize("code", available()[1:])
def test_each_page_keeps_its_length(code):
    assert len(fullest()) >= 9
    for name, document in fullest().items():
        look = (code, DATE, Brand(), TemplateSet())
        more = {"pages": document.pages, "engine": "plutoprint"}
        pdf = render(Task({"pdf": ""}, name, document.context_json, *look, **more), "pdf")
        assert len(PdfReader(io.BytesIO(pdf)).pages) == document.pages, name
