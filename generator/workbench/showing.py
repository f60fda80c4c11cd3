"""What the pages share: their routes, the workspace, lists in pages, and problems in groups."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any, Generic, TypeVar
from urllib.parse import urlencode

from flask import Blueprint, g, redirect, render_template, request, url_for
from werkzeug.wrappers import Response

from generator.base.problems import Place, Problem
from generator.documents.document import Owner
from generator.jobs.survey import Survey
from generator.workbench.workspace import Workspace

T = TypeVar("T")
PAGE_LENGTH = 50
_SEVERITIES = ("error", "warning", "note")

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
    """The counts of a folder's questions, errors, products and documents, for the menu."""

    questions: int
    errors: int
    products: int
    ready: int
    owed: int
    lacks_signatory: bool


def workspace() -> Workspace:
    """Return the workspace that this request is for: the user's folder, or the examples."""
    current: Workspace = g.workspace
    return current


def show(template: str, **context: Any) -> str:
    """Render a page, which also gets the folder's `survey` and `totals`."""
    survey = workspace().survey()
    return render_template(template, survey=survey, totals=_totals(survey), **context)


def back_to(endpoint: str, **values: Any) -> Response:
    """Send the browser to a page, after a form has been handled."""
    return redirect(url_for(endpoint, **values), 303)


def _totals(survey: Survey) -> Totals:
    return Totals(
        questions=sum(problem.question is not None for problem in survey.problems),
        errors=len(survey.obstacles),
        products=max((len(rated.products) for rated in survey.methods.values()), default=0),
        ready=sum(not duty.lacks for duty in survey.duties),
        owed=len(survey.duties),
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
    """Group the problems that say the same of one column. Errors come first, and notes last."""
    groups: dict[tuple[str, ...], list[Problem]] = {}
    for p in problems:
        key = (p.severity, p.place.file, p.place.tab, p.place.column, p.message, p.remedy)
        groups.setdefault(key, []).append(p)
    return sorted(groups.values(), key=lambda group: _SEVERITIES.index(group[0].severity))


def here(endpoint: str = "", /, **changed: object) -> str:
    """Return this page's address with other values in its query, or that query on `endpoint`."""
    values = {**request.args, **changed}
    query = urlencode({k: v for k, v in values.items() if v is not None and k != "token"})
    return f"{url_for(endpoint) if endpoint else request.path}?{query}"


def cell_address(place: Place) -> str:
    """Return the address of a place on the Sheets page, or nothing if it isn't in a sheet."""
    if not any(grid.file == place.file for grid in workspace().survey().grids):
        return ""
    where: dict[str, Any] = {"file": place.file, "tab": place.tab, "row": place.row or None}
    anchor = "marked" if place.row else "cells"
    return url_for(".sheets", **where, cell=place.cell or None, _anchor=anchor)


def product_address(owner: Owner, **more: Any) -> str:
    """Return the address of a product's page, with `more` in its query."""
    return url_for(".product", kind=owner.kind, supplier=owner.supplier, model=owner.model, **more)
