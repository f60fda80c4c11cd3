"""Fill templates with data, to give HTML, SVG and CSS."""

import re
import traceback
from functools import lru_cache, partial
from typing import Any
from urllib.parse import quote

import jinja2
from jinja2.sandbox import SandboxedEnvironment
from markupsafe import Markup, escape

from generator.base.problems import InputError, Place, Problem
from generator.base.version import VERSION
from generator.document_kinds import BY_NAME
from generator.languages.catalogues import file_name
from generator.render import fonts
from generator.render.context import Context
from generator.render.fonts import Typeface
from generator.render.languages import Language, language
from generator.render.outlines import outline
from generator.render.own_catalogues import OWN_TEXT, corrected
from generator.render.qr import qr_code
from generator.render.template_set import TemplateSet


class _Environment(jinja2.Environment):
    def getattr(self, obj: Any, attribute: str) -> Any:
        """Look in a dictionary's keys first, which saves an exception for each figure."""
        if type(obj) is dict and attribute in obj:
            return obj[attribute]
        return super().getattr(obj, attribute)


class _Sandbox(_Environment, SandboxedEnvironment):
    """The environment for a user's templates, which may have come with someone else's sheets."""


class _Loader(jinja2.BaseLoader):
    def __init__(self, templates: TemplateSet) -> None:
        self._sources = templates.sources

    def get_source(self, environment: jinja2.Environment, template: str) -> tuple[str, str, None]:
        if template not in self._sources:
            raise jinja2.TemplateNotFound(template)
        return self._sources[template], template, None


def css_string(text: str) -> Markup:
    """Quote text as a CSS string that can close neither itself nor its style element."""
    escaped = re.sub(r"""[\x00-\x1f"'\\<>&]""", lambda c: f"\\{ord(c[0]):06x} ", _plain(text))
    return Markup(f'"{escaped}"')


def _formula(page_language: Language, working: str) -> Markup:
    """Set a step's working with subscripts, minus signs and the language's decimal mark."""
    text = re.sub(r"(?<=\d)\.(?=\d)", page_language.separators[ord(".")], str(escape(working)))
    text = re.sub(r"_([a-z]+(?:,[a-z]+)?)", r"<sub>\1</sub>", text)
    return Markup(re.sub(r"\^([\d.,]+)", r"<sup>\1</sup>", text).replace("-", "−"))


def _plain(text: str) -> str:
    return text.unescape() if isinstance(text, Markup) else str(text)


def _fit(
    face: Typeface | None, text: str, width: float, height: float, largest: float, weight: int = 400
) -> fonts.Fitted:
    return fonts.fit(_plain(text), width, height, largest, weight, face)


@lru_cache(maxsize=32)
def _environment(
    templates: TemplateSet, code: str, face: Typeface | None = None
) -> jinja2.Environment:
    page_language = language(code)
    environment = (_Sandbox if templates.overrides else _Environment)(
        loader=_Loader(templates),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        extensions=["jinja2.ext.i18n"],
        trim_blocks=True,
        lstrip_blocks=True,
        auto_reload=False,
    )
    words = corrected(code, templates.catalogues)
    environment.install_gettext_translations(words, newstyle=True)  # type: ignore[attr-defined]
    environment.filters.update(
        n=page_language.number,
        brief=page_language.brief,
        exact=page_language.exact,
        day=page_language.day,
        month=page_language.month,
        own_text=partial(words.pgettext, OWN_TEXT),
        css_string=css_string,
        formula=partial(_formula, page_language),
    )
    environment.globals.update(
        lang=code,
        document_titles={name: kind.title_in(words.gettext) for name, kind in BY_NAME.items()},
        version=VERSION,
        fit=partial(_fit, face),
        text_width=partial(fonts.width, face=face),
        outline=partial(outline, face=face),
        qr_code=qr_code,
        href=lambda stem, suffix: quote(file_name(stem, code, suffix)),
    )
    return environment


def render_markup(
    templates: TemplateSet, code: str, name: str, context: Context, face: Typeface | None = None
) -> str:
    """Fill a template in one language, and report a user's mistake by file and line."""
    try:
        return _environment(templates, code, face).get_template(name).render(context)
    except Exception as error:
        mistake = _mistake(error, templates, name)
        if mistake is None:
            raise
        raise InputError(mistake) from None


def check_syntax(templates: TemplateSet) -> list[Problem]:
    """Return a problem for each of a user's templates that can't be compiled."""
    problems: list[Problem] = []
    for name, _ in templates.overrides:
        try:
            _environment(templates, "en").get_template(name)
        except jinja2.TemplateError as error:
            problems += filter(None, [_mistake(error, templates, name)])
    return problems


def _mistake(error: Exception, templates: TemplateSet, name: str) -> Problem | None:
    """Word an error as a problem at a template's line, unless the user has no templates."""
    overrides, sources = dict(templates.overrides), templates.sources
    if not overrides:
        return None
    frames = [(f.filename, f.lineno or 1) for f in traceback.extract_tb(error.__traceback__)]
    in_overrides = [(file, line) for file, line in frames if file in overrides]
    within = in_overrides or [(file, line) for file, line in frames if file in sources]
    file, line = within[-1] if within else (name, 1)
    reason = getattr(error, "message", None) or str(error)
    if isinstance(error, jinja2.TemplateNotFound):
        reason = f"there is no template {reason}"
    return Problem(
        Place(f"{file}, line {line}"),
        f"The template can't be rendered: {reason.rstrip('.')}.",
        "Correct it, or delete it to use the built-in one.",
        "".join(sources[file].splitlines()[line - 1 : line]).strip(),
    )
