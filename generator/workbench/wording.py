"""Messages as a page words them: with the user's names for columns, and controls for flags.

The commands' messages name flags and columns' short names, which mean nothing in a browser.
"""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace

from flask import g, has_request_context, url_for

from generator.base.problems import REPEATED_FLAGS, Place, Problem
from generator.catalogue.assemble import SHAPES
from generator.jobs.survey import Survey
from generator.settings.options import FILE_NAME
from generator.sheets.columns import Column

_COLUMNS = {column.name: column for table in reversed(SHAPES) for column in table.columns}


def _caption(column: Column) -> str:
    """Return a column's caption or, for the few that have none, the start of its help."""
    text = ", ".join(column.caption) or re.split(r"[,.] ", column.help.removeprefix("Or: "))[0]
    text = re.sub(r"`(\w+)`", lambda name: _caption(_COLUMNS[name[1]]), text).removesuffix(".")
    return text[:1].upper() + text[1:]


_CAPTIONS = {name: _caption(column) for name, column in _COLUMNS.items()}
_CHOICES = {
    str(choice): words.lower()
    for column in _COLUMNS.values()
    for choice, words in column.choice_words.items()
    if "_" in choice
}
# Not within quotes or a file's name, where it is the user's own text.
_QUOTED = r"(?<!\w)'[^']*'(?!\w)"
_SHORT_NAME = re.compile(
    _QUOTED + r"|(?<![\w.'\"-])(?:[a-z]\w*_\w+|eta0|a1|a2|iam|kd)(?![\w'\"]|\.\w)"
)
_AFTER_ITS_CAPTION = re.compile(r"(?<=') \((\w+)\)")
_FOR_A_TERMINAL = re.compile(r"(?<![\w'\"-])(--[a-z][a-z-]+|-o\b|`solfiche )")
# The flags whose work the controls round a sheet's grid do, with the words of a link to those.
_UNDER_THE_GRID = {
    "--column": "Say what the column is",
    "--fill": "Give one value for its empty cells",
    "--table": "Say what it holds",
    "--decimal": "Choose the file’s decimal mark",
    "--encoding": "If names look wrong, choose its encoding",
}


@dataclass(frozen=True)
class Control:
    """A link to where the page does what a remedy asks for."""

    words: str
    address: str


def column_words(column: Column) -> str:
    """Return a column's caption with its unit, as a list of columns offers it."""
    return _CAPTIONS.get(column.name, column.name) + (f" ({column.unit})" if column.unit else "")


def name_in_words(name: str) -> str:
    """Return the caption of a column or the words for a choice. Any other text stays as it is."""
    return _CHOICES.get(name) or _CAPTIONS.get(name, name)


def in_page_words(text: str) -> str:
    """Return a message without its flags and commands, and with the user's names for columns."""
    sentences = map(_without_terminal, re.split(r"(?<=\.) (?=[A-Z`])", text))
    text = " ".join(filter(None, sentences))
    text = _AFTER_ITS_CAPTION.sub(lambda name: "" if name[1] in _COLUMNS else name[0], text)
    headers = _headers()

    def in_words(short: re.Match[str]) -> str:
        name = short[0]
        title = headers.get(name) or _CAPTIONS.get(name, name)
        return _CHOICES.get(name) or (name if title == name else f"'{title}'")

    return _SHORT_NAME.sub(in_words, text)


def _without_terminal(sentence: str) -> str:
    """Return a sentence up to where it offers a flag or a command as another way."""
    flag = _FOR_A_TERMINAL.search(sentence)
    if flag is None:
        return sentence
    before = re.match(r"(.*)(?:, or |; )", sentence[: flag.start()])
    return f"{before[1]}." if before else ""


def place_words(place: Place) -> str:
    """Return a place with its column named once, as the user knows it. A flag is a setting."""
    if place.file.startswith("--"):
        of_setting = f"The setting “{place.file[2:].replace('-', '_')}”"
        return "Your answers" if place.file in REPEATED_FLAGS else of_setting
    if place.column not in _COLUMNS:
        return str(place)
    header = place.header or _headers(place).get(place.column) or _CAPTIONS[place.column]
    return str(replace(place, column="", header=header))


def value_words(problem: Problem) -> str:
    """Return the value that a problem quotes. One that is an answer has its column in words."""
    return in_page_words(problem.value) if problem.place.file in REPEATED_FLAGS else problem.value


def controls_for(problem: Problem) -> Iterator[Control]:
    """Yield the controls that stand for the flags and settings in a problem's place and remedy."""
    place, remedy = problem.place, problem.remedy
    if problem.question:  # Its other answers have buttons.
        remedy = " ".join(a.words for a in problem.question.answers if not (a.flags or a.asks_for))
    flags = _FOR_A_TERMINAL.findall(remedy)
    if place.file in REPEATED_FLAGS:
        yield Control("See your answers", url_for(".sheets", _anchor="answers"))
    if place.file == "--rules":
        yield Control("Choose the rules", url_for(".company", _anchor="rules"))
    if supplier := place.file == FILE_NAME and re.match(r'suppliers\."(.*)"\.', place.column):
        yield Control("Go to Company", url_for(".company", supplier=supplier[1]))
    if "--solcal" in flags:
        yield Control("Have it estimated by SOLCAL", url_for(".company", _anchor="rules"))
    survey = _survey()
    if survey and any(grid.file == place.file for grid in survey.grids):
        cells = url_for(".sheets", file=place.file, tab=place.tab, _anchor="cells")
        yield from (Control(words, cells) for f, words in _UNDER_THE_GRID.items() if f in flags)
        lacks_column = place.column in _COLUMNS and not (place.letter or problem.question)
        if lacks_column and "" in _headers(place):  # That is the key of a header that wasn't read.
            yield Control("If a column has it, say which", cells)


def _survey() -> Survey | None:
    """Return the survey that the page shows. A page that says only what failed has none."""
    survey: Survey | None = g.get("survey") if has_request_context() else None
    return survey


def _headers(within: Place | None = None) -> Mapping[str, str]:
    """Return the user's header for each column, in one file or tab or else in any."""
    survey = _survey()
    if survey is None:
        return {}
    return survey.headers.get((within.file, within.tab), {}) if within else survey.any_headers
