"""What the pages share: their routes, the workspace, lists in pages, and problems in groups."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any, Generic, TypeVar
from urllib.parse import urlencode

from flask import Blueprint, g, redirect, render_template, request, url_for
from werkzeug.wrappers import Response

from generator.base.problems import Place, Problem, errors
from generator.documents.document import Owner
from generator.jobs.survey import Survey
from generator.workbench.workspace import Workspace

T = TypeVar("T")
PAGE_LENGTH = 50
_SEVERITIES = ("error", "warning", "note")
_OF_WHOLE_FILES = {"--table", "--decimal", "--encoding"}

routes = Blueprint("folder", __name__)


@dataclass(frozen=True)
class ListPage(Generic[T]):
    """One page of a long list. Pages are counted from 1."""

    items: Sequence[T]
    number: int
    last: int
    total: int


@dataclass(frozen=True)
class Totals:
    """The counts of a folder's questions, errors and products, for the menu."""

    questions: int
    errors: int
    products: int
    lacks_signatory: bool


def workspace() -> Workspace:
    """Return the workspace that this request is for: the user's folder, or the examples."""
    current: Workspace = g.workspace
    return current


def show(template: str, **context: Any) -> str:
    """Render a page, which also gets the folder's `survey` and `totals`."""
    g.survey = survey = workspace().survey()  # Macros and filters get it from `g`.
    return render_template(template, survey=survey, totals=_totals(survey), **context)


def back_to(endpoint: str, **values: Any) -> Response:
    """Send the browser to a page, after a form has been handled."""
    return redirect(url_for(endpoint, **values), 303)


def back_to_sender(endpoint: str, **values: Any) -> Response:
    """Send the browser to where its form's field `back` says, or else to this page."""
    address = request.form.get("back", "")
    if address.startswith(f"{request.script_root}/") and address.isprintable():
        return redirect(address, 303)
    return back_to(endpoint, **values)


def _totals(survey: Survey) -> Totals:
    return Totals(
        questions=len(survey.questions),
        errors=len(errors(survey.pressing)),
        products=max((len(rated.products) for rated in survey.methods.values()), default=0),
        lacks_signatory=any(not survey.options.brand(name).signatory for name in survey.suppliers),
    )


def paged(items: Sequence[T], number: int | None = None) -> ListPage[T]:
    """Return one page of a list: that of `number`, or else the one that the query asks for."""
    last = max(1, -(-len(items) // PAGE_LENGTH))
    number = min(max(number or request.args.get("page", 1, int), 1), last)
    return ListPage(
        items[(number - 1) * PAGE_LENGTH : number * PAGE_LENGTH], number, last, len(items)
    )


def group_alike(problems: Iterable[Problem]) -> list[list[Problem]]:
    """Group the problems that say the same of one column, or that one answer on a file settles.

    Errors come first, and notes last.
    """
    groups: dict[tuple[str, ...], list[Problem]] = {}
    for p in problems:
        key: tuple[str, ...]
        key = (p.severity, p.place.file, p.place.tab, p.place.column, p.message, p.remedy)
        words = [word for a in p.question.answers for word in a.flags] if p.question else []
        if words and set(words[::2]) <= _OF_WHOLE_FILES:
            key = (p.severity, p.place.file, *words)
        groups.setdefault(key, []).append(p)
    return sorted(groups.values(), key=lambda group: _SEVERITIES.index(group[0].severity))


def here(endpoint: str = "", /, **changed: object) -> str:
    """Return this page's address with other values in its query, or that query on `endpoint`."""
    values = {**request.args, **changed}
    query = urlencode({k: v for k, v in values.items() if v is not None and k != "token"})
    return f"{url_for(endpoint) if endpoint else request.script_root + request.path}?{query}"


def cell_address(place: Place) -> str:
    """Return the address of a place on the Sheets page, or nothing if it isn't in a sheet."""
    if not any(grid.file == place.file for grid in g.survey.grids):
        return ""
    where: dict[str, Any] = {"file": place.file, "tab": place.tab, "row": place.row or None}
    anchor = "marked" if place.row else "cells"
    return url_for(".sheets", **where, cell=place.cell or None, _anchor=anchor)


def product_address(owner: Owner, **more: Any) -> str:
    """Return the address of a product's page, with `more` in its query."""
    return url_for(".product", kind=owner.kind, supplier=owner.supplier, model=owner.model, **more)
