"""One document in one language to its files. This is all that a worker does."""

import hashlib
import json
import re
from dataclasses import dataclass, replace
from functools import lru_cache, partial
from urllib.parse import quote

from generator.languages.catalogues import CMYK
from generator.render.brand import Brand
from generator.render.context import Context
from generator.render.fonts import Typeface, printable
from generator.render.label_font import style_for
from generator.render.logo import for_print
from generator.render.markup import render_markup
from generator.render.pdf.engines import PLUTOPRINT, WEASYPRINT
from generator.render.pdf.writing import Part, Press, make_long_pdf, make_pdf
from generator.render.template_set import TemplateSet

STYLE_SHEET = "style.css"
PDF_FORMATS = ("pdf", CMYK)
_MARK = "unready.html"
_OWN_MARK = 'data-unready=""'  # With its quotes, which a product's name can't bring unescaped.
_SHEETS_PER_PART = {WEASYPRINT: 2, PLUTOPRINT: 12}
_DEFAULTS: Context = {"supplier": "", "first_page": 1, "page_count": None, "tight": False}


Link = tuple[str, str]  # A document's kind (or "list" or "pdf") and its path in the output.


@dataclass(frozen=True)
class Task:
    """`paths` is by format. The context travels as JSON, which is compact and is also hashed."""

    paths: dict[str, str]
    template: str
    context_json: str
    language: str
    date: str
    brand: Brand
    templates: TemplateSet
    data: Context | None = None
    rules_json: str = ""
    pages: int = 1
    flows: bool = False
    engine: str = WEASYPRINT
    links: tuple[Link, ...] = ()
    typeface: Typeface | None = None

    @property
    def makes_pdf(self) -> bool:
        return not self.paths.keys().isdisjoint(PDF_FORMATS)


def template_for(template: str, suffix: str) -> str:
    return template.removesuffix(".html") + ".svg" if suffix == "svg" else template


def markup(task: Task, medium: str, **extra: object) -> str:
    """The document as HTML for the screen ('html') or for print ('pdf'), or as 'svg'."""
    depth = next(iter(task.paths.values())).count("/")
    context = {"medium": medium, "date": task.date, "brand": task.brand, "root": "../" * depth}
    context["navigation"] = [(kind, quote(path)) for kind, path in task.links]
    context |= _DEFAULTS | _context(task.context_json) | extra
    name = template_for(task.template, medium)
    text = render_markup(task.templates, task.language, name, context, task.typeface)
    if task.typeface and medium != "svg":
        text = text.replace("</head>", f"{style_for(task.typeface)}</head>", 1)
    if context.get("unready") and medium != "svg" and _OWN_MARK not in text:
        return _with_mark(text, render_markup(TemplateSet(), task.language, _MARK, context))
    return text


def _with_mark(page: str, mark: str) -> str:
    """The mark is added to the finished page, so that a user's own templates can't lose it."""
    style, end, shown = mark.partition("</style>")
    body = re.search("(</head>\\s*)?<body[^>]*>", page, re.IGNORECASE)
    if body is None:
        return page + mark
    return page[: body.start()] + style + end + body[0] + shown + page[body.end() :]


def render(task: Task, suffix: str) -> bytes:
    if suffix == "pdf":
        return _pdf(task)
    if suffix == CMYK:
        from generator.render.pdf.inks import in_cmyk  # noqa: PLC0415

        return in_cmyk(_pdf(replace(task, data=None)))
    text = markup(task, suffix)
    return (printable(text) if suffix == "svg" else text).encode() + b"\n"


@lru_cache(maxsize=1)
def _context(context_json: str) -> Context:
    context: Context = json.loads(context_json)
    return context


@lru_cache(maxsize=16)
def _style_sheet(templates: TemplateSet, brand: Brand) -> str:
    return render_markup(templates, "en", STYLE_SHEET, {"brand": brand})


@lru_cache(maxsize=256)
def wording_digest(templates: TemplateSet, template: str, language: str) -> str:
    """Changes with any word that a document of this template could have."""
    words = templates.digest(template).encode() + templates.wording(language)
    return hashlib.sha256(words).hexdigest()


def _made_with(task: Task) -> Context:
    own = wording_digest(task.templates, task.template, task.language)
    built_in = wording_digest(TemplateSet(), task.template, task.language)
    return {"wording": own, "own_templates": own != built_in}


def in_parts(task: Task) -> list[Part]:
    """The markup for print. That of a long document is made a few sheets at a time."""
    sheets = _context(task.context_json).get("sheets", [])
    step = _SHEETS_PER_PART[task.engine]
    if len(sheets) <= step:
        return [Part(partial(markup, task, "pdf"), None if task.flows else task.pages)]
    runs = (sheets[at : at + step] for at in range(0, len(sheets), step))
    return [Part(partial(markup, task, "pdf", sheets=run), len(run)) for run in runs]


def _pdf(task: Task) -> bytes:
    task = replace(task, brand=replace(task.brand, logo=for_print(task.brand.logo)))
    css = _style_sheet(task.templates, task.brand)
    press = Press(task.engine, css, task.date)
    data = task.data and task.data | _made_with(task)
    parts = in_parts(task)
    if len(parts) == 1:
        return make_pdf(parts[0], press, data, task.rules_json)
    return make_long_pdf(parts, press, data, task.rules_json)
