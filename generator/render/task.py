"""Render one document in one language to its files. This is all that a worker does."""

import hashlib
import json
import re
from dataclasses import dataclass, replace
from functools import lru_cache, partial
from urllib.parse import quote

from generator.languages.catalogues import CMYK
from generator.render.brand import Brand
from generator.render.context import NOT_FOR_MARKET, Context
from generator.render.fonts import Typeface, printable
from generator.render.label_font import style_for
from generator.render.logo import for_print
from generator.render.markup import render_markup
from generator.render.pdf.engines import PLUTOPRINT, WEASYPRINT
from generator.render.pdf.writing import Part, PrintSettings, Recall, make_long_pdf, make_pdf
from generator.render.template_set import TemplateSet

STYLE_SHEET = "style.css"
PDF_FORMATS = ("pdf", CMYK)
_MARK_TEMPLATE = "unready.html"
_MARK_ATTRIBUTE = 'data-unready=""'  # A product name's quotes are escaped, so none matches.
_SHEETS_PER_PART = {WEASYPRINT: 2, PLUTOPRINT: 6}
_DEFAULTS: Context = {
    "supplier": "",
    "first_page": 1,
    "page_count": None,
    "tight": False,
    "standalone": False,
    "unready_words": NOT_FOR_MARKET,
}


Link = tuple[str, str]  # A document's kind (or "list" or "pdf") and its path in the output.


@dataclass(frozen=True, slots=True)
class Task:
    """All that a worker needs to render one document in one language.

    `paths` is by format. The context travels as JSON, which is compact and is also hashed.
    `data` and `rules_json` are attached to the PDF. The document should take `pages` pages,
    unless it `flows` over as many as it needs. A long PDF may take some of its pages from the
    `earlier_parts` of the last build.
    """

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
    earlier_parts: bytes = b""

    @property
    def makes_pdf(self) -> bool:
        """Whether one of its files is a PDF."""
        return not self.paths.keys().isdisjoint(PDF_FORMATS)


def template_for(template: str, suffix: str) -> str:
    """Return the name of a document's template for one format."""
    return template.removesuffix(".html") + ".svg" if suffix == "svg" else template


def markup(task: Task, medium: str, **extra: object) -> str:
    """Return the document as HTML for the screen ('html') or for print ('pdf'), or as 'svg'."""
    depth = next(iter(task.paths.values())).count("/")
    context = {"medium": medium, "date": task.date, "brand": task.brand, "root": "../" * depth}
    context["navigation"] = [(kind, quote(path)) for kind, path in task.links]
    context |= _DEFAULTS | _context(task.context_json) | extra
    name = template_for(task.template, medium)
    text = render_markup(task.templates, task.language, name, context, task.typeface)
    if task.typeface and medium != "svg":
        text = text.replace("</head>", f"{style_for(task.typeface)}</head>", 1)
    if context.get("unready") and _MARK_ATTRIBUTE not in text:
        return _with_mark(
            text, render_markup(TemplateSet(), task.language, _MARK_TEMPLATE, context)
        )
    return text


def _with_mark(page: str, mark: str) -> str:
    """Add the mark "not ready" to a finished page, so that a user's template can't lose it."""
    style, end, shown = mark.partition("</style>")
    if not end:  # It is that of an SVG file.
        drawing, end, rest = page.rpartition("</svg>")
        return drawing + mark + end + rest
    body = re.search("(</head>\\s*)?<body[^>]*>", page, re.IGNORECASE)
    if body is None:
        return page + mark
    return page[: body.start()] + style + end + body[0] + shown + page[body.end() :]


def render(task: Task, suffix: str, recall: Recall | None = None) -> bytes:
    """Return the bytes of the task's file in one format."""
    if suffix == "pdf":
        return _pdf(task, recall)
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
    """Return a hash that changes with any word that this template's pages could have."""
    words = templates.digest(template).encode() + templates.wording(language)
    return hashlib.sha256(words).hexdigest()


def _made_with(task: Task) -> Context:
    """Return what the attached data says of the templates: their hash, and whose they are."""
    in_use = wording_digest(task.templates, task.template, task.language)
    built_in = wording_digest(TemplateSet(), task.template, task.language)
    return {"wording": in_use, "own_templates": in_use != built_in}


def in_parts(task: Task) -> list[Part]:
    """Split a document's markup for print into parts of a few sheets each."""
    context = _context(task.context_json)
    sheets = context.get("sheets", [])
    step = _SHEETS_PER_PART[task.engine]
    if len(sheets) <= step:
        return [Part(partial(markup, task, "pdf"), None if task.flows else task.pages)]
    parts = []
    for start in range(0, len(sheets), step):
        run = sheets[start : start + step]
        of_part = replace(task, context_json=json.dumps(context | {"sheets": run}))
        basis = hashlib.sha256(of_part.context_json.encode()).hexdigest()
        parts.append(Part(partial(markup, of_part, "pdf"), len(run), basis))
    return parts


def _pdf(task: Task, recall: Recall | None = None) -> bytes:
    task = replace(task, brand=replace(task.brand, logo=for_print(task.brand.logo)))
    css = _style_sheet(task.templates, task.brand)
    settings = PrintSettings(task.engine, css, task.date)
    data = task.data and task.data | _made_with(task)
    parts = in_parts(task)
    if len(parts) == 1:
        return make_pdf(parts[0], settings, data, task.rules_json)
    return make_long_pdf(parts, settings, data, task.rules_json, recall)
