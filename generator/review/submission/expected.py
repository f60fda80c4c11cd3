"""What a document must show, read from the markup that the built-in templates give for it."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from sys import intern
from typing import Literal
from xml.etree import ElementTree
from xml.etree.ElementTree import Element

from generator.document_kinds import KITS_LOOKUP, TECHNICAL_FILE
from generator.documents.document import Document
from generator.render import fonts
from generator.render.attachment import FIGURE_ATTRIBUTE
from generator.render.brand import Brand
from generator.render.context import NOT_FOR_MARKET
from generator.render.languages import language
from generator.render.markup import render_markup
from generator.render.task import Task, in_parts
from generator.render.template_set import TemplateSet

_DATE = "1999-12-31"
# How the names start of the figures that release 1.3.0 added.
_SINCE_1_3 = ("guide.", "kit.tank_", "marks.", "kw.", "by_table.", "tank_volume")
_BLOCKS = ("p", "td", "th", "h1", "h2", "h3", "text")


FigureTexts = Mapping[str, Sequence[str]]  # Each figure is a list of pieces, such as a row's cells.
HeadKind = Literal["column", "row", "form", "section"]


@dataclass(frozen=True, slots=True)
class Head:
    """The words that say what a figure is, among the `rivals` that stand in the same way."""

    kind: HeadKind
    title: str
    rivals: tuple[str, ...]


@dataclass(frozen=True)
class Expected:
    """What a document must show: its figures, their heads, and the other `texts` of each sheet."""

    figures: FigureTexts
    heads: dict[str, list[Head]]
    texts: list[list[str]]


@dataclass(frozen=True)
class Notice:
    """Words that the rules require. One of the `wordings` must be there with all its parts."""

    name: str
    wordings: tuple[tuple[str, ...], ...]
    is_on_every_page: bool


def expected_of(document: Document, code: str, brand: Brand | None = None) -> Expected:
    """Render a document's markup with the built-in templates, and read what it must show."""
    day = language(code).day(_DATE)
    figures: dict[str, list[str]] = defaultdict(list)
    heads: dict[str, list[Head]] = defaultdict(list)
    texts: list[list[str]] = []
    # A long table has the same few figures and words on each page, and holds each once.
    for body in _bodies(document, code, brand or Brand()):
        for name, piece in _pieces(body, ""):
            figures[name].append(intern(piece))
        for sheet in body.findall("section") or [body]:
            texts.append([intern(text.replace(day, "")) for text in _texts(sheet)])
            for name, head in _heads(sheet):
                heads[name].append(head)
    return Expected(dict(figures), dict(heads), texts)


def printings_of(document: Document, code: str) -> FigureTexts:
    """Return each figure's whole text, in each way that the built-in templates can print it."""
    bodies = list(_bodies(document, code, Brand()))
    if document.kind == TECHNICAL_FILE:
        lines = render_markup(TemplateSet(), code, "review/fiche-lines.html", document.context)
        bodies.append(ElementTree.fromstring(fonts.printable(lines).strip()))
    printings: dict[str, list[str]] = defaultdict(list)
    for body in bodies:
        for element in body.iter():
            if name := element.get(FIGURE_ATTRIBUTE):
                pieces = (piece for of, piece in _pieces(element, "") if of == name)
                printings[name].append(" ".join(pieces))
    return dict(printings)


def _bodies(document: Document, code: str, brand: Brand) -> Iterator[Element]:
    """Yield the markup that the built-in templates give for a document, a few pages at a time."""
    template, context = document.kind.template, document.context_json
    for part in in_parts(Task({"pdf": ""}, template, context, code, _DATE, brand, TemplateSet())):
        body = ElementTree.fromstring(fonts.printable(part.html()).strip()).find("body")
        assert body is not None
        yield body


def before_release_1_3(figures: FigureTexts) -> FigureTexts:
    """Return a document's figures without those that release 1.3.0 added to the draft's pages."""
    return {name: pieces for name, pieces in figures.items() if not name.startswith(_SINCE_1_3)}


def notices_of(document: Document, code: str) -> Iterator[Notice]:
    """Yield the notices that a document must carry, whichever template made it."""
    say = language(code).messages.gettext
    if document.rules.draft:
        in_full = say("DRAFT. Not for placing products on the market.").rstrip(".")
        wordings = ((in_full,), (say("DRAFT"), say(NOT_FOR_MARKET)))
        yield Notice("the DRAFT notice", wordings, is_on_every_page=True)
    if not document.is_ready:
        name = "the mark of a document that isn't ready"
        marks_rows = document.kind == KITS_LOOKUP
        yield Notice(name, ((say(document.mark),),), is_on_every_page=not marks_rows)
    for footnote in filter(None, document.footnotes):
        in_words = render_markup(
            TemplateSet(), code, "review/footnote.html", {"footnote": footnote}
        )
        by_key = tuple(line for lines in footnote.values() for line in lines)  # As in 1.0.0.
        # A page may name further topics before the full stop.
        forms = ((_text(ElementTree.fromstring(in_words)).rstrip("."),), by_key)
        yield Notice("the footnote on assumed values", forms, is_on_every_page=False)


def _text(element: Element) -> str:
    return " ".join("".join(element.itertext()).split())


def _pieces(element: Element, name: str) -> Iterator[tuple[str, str]]:
    """Yield each figure's name and text.

    A row that is a figure has a piece for each cell that isn't a figure of its own.
    """
    name = element.get(FIGURE_ATTRIBUTE, name)
    if name and element.tag != "tr":
        yield name, _text(element)
    else:
        for child in element:
            yield from _pieces(child, name)


def _texts(element: Element) -> Iterator[str]:
    """Yield the text of each paragraph, heading and cell, but for the figures."""
    if element.get(FIGURE_ATTRIBUTE) and element.tag != "tr":
        return
    if element.tag in _BLOCKS and all(child.tag not in _BLOCKS for child in element):
        if text := _text(element):
            yield text
    elif element.tag != "tr" or not element.get(FIGURE_ATTRIBUTE):
        for child in element:
            yield from _texts(child)


def _names(element: Element) -> list[str]:
    return [name for each in element.iter() if (name := each.get(FIGURE_ATTRIBUTE))]


def _heads(sheet: Element) -> Iterator[tuple[str, Head]]:
    """Yield each figure's name with the title of its column, of its row and of its section."""
    for table in sheet.iter("table"):
        yield from _column_heads(table)
        yield from _row_heads("row", [(row, row.find("th")) for row in table.iter("tr")])
    rows = (each for each in sheet.iter("div") if "row" in each.get("class", "").split())
    yield from _row_heads("form", [(row, row.find("div/p")) for row in rows])

    titles = tuple(dict.fromkeys((each.text or "").strip() for each in sheet.iter("h2")))
    title = ""
    for element in sheet.iter():
        if element.tag == "h2":
            title = (element.text or "").strip()
        elif element.tag == "table" and title:
            head = Head("section", title, titles)
            yield from ((name, head) for name in _names(element))


def _row_heads(
    kind: HeadKind, rows: list[tuple[Element, Element | None]]
) -> Iterator[tuple[str, Head]]:
    titled = [(row, _text(title)) for row, title in rows if title is not None and _text(title)]
    rivals = tuple(dict.fromkeys(title for _, title in titled))
    for row, title in titled:
        head = Head(kind, title, rivals)
        yield from ((name, head) for name in _names(row))


def _column_heads(table: Element) -> Iterator[tuple[str, Head]]:
    cells = (placed for row in _columns(table.findall("tbody/tr")) for placed in row)
    figures = [(span, name) for span, cell in cells if (name := cell.get(FIGURE_ATTRIBUTE))]
    for header in _columns(table.findall("thead/tr")):
        titles = [(span, _text(cell)) for span, cell in header if _text(cell)]
        for over, title in titles:
            rivals = dict.fromkeys(t for other, t in titles if len(other) == len(over))
            head = Head("column", title, tuple(rivals))
            for span, name in figures:
                if span.start in over and span[-1] in over:
                    yield name, head


def _columns(rows: list[Element]) -> Iterator[list[tuple[range, Element]]]:
    """Yield each row's cells with the columns that they span."""
    taken_until: dict[int, int] = {}
    for number, row in enumerate(rows):
        placed, column = [], 0
        for cell in row:
            while taken_until.get(column, 0) > number:
                column += 1
            span = range(column, column + int(cell.get("colspan", 1)))
            taken_until |= dict.fromkeys(span, number + int(cell.get("rowspan", 1)))
            placed.append((span, cell))
            column = span.stop
        yield placed
