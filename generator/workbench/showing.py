"""What the pages share: their routes, the desk, lists in pages, and problems in groups."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any, Generic, TypeVar
from urllib.parse import urlencode

from flask import Blueprint, g, redirect, render_template, request, url_for
from werkzeug.wrappers import Response

from generator.base.problems import Place, Problem
from generator.documents.document import Owner
from generator.jobs.survey import Survey
from generator.workbench.desk import Desk

T = TypeVar("T")
PAGE_LENGTH = 50
_SEVERITIES = ("error", "warning", "note")

routes = Blueprint("own", __name__)


@dataclass(frozen=True)
class Slice(Generic[T]):
    """One page of a list. Pages are counted from 1."""

    items: Sequence[T]
    number: int
    last: int
    total: int


@dataclass(frozen=True)
class Standing:
    """How far the folder is, for the menu and the next step."""

    questions: int
    errors: int
    products: int
    ready: int
    owed: int
    unsigned: bool


def desk() -> Desk:
    own: Desk = g.desk
    return own


def show(template: str, **context: Any) -> str:
    survey = desk().survey()
    return render_template(template, survey=survey, standing=_standing(survey), **context)


def back_to(endpoint: str, **values: Any) -> Response:
    return redirect(url_for(endpoint, **values), 303)


def _standing(survey: Survey) -> Standing:
    return Standing(
        questions=sum(problem.question is not None for problem in survey.problems),
        errors=len(survey.obstacles),
        products=max((len(rated.products) for rated in survey.methods.values()), default=0),
        ready=sum(not duty.lacks for duty in survey.duties),
        owed=len(survey.duties),
        unsigned=any(not survey.options.brand(name).signatory for name in survey.suppliers),
    )


def paged(items: Sequence[T], number: int | None = None) -> Slice[T]:
    last = max(1, -(-len(items) // PAGE_LENGTH))
    number = min(max(number or request.args.get("page", 1, int), 1), last)
    return Slice(items[(number - 1) * PAGE_LENGTH : number * PAGE_LENGTH], number, last, len(items))


def alike(problems: Iterable[Problem]) -> list[list[Problem]]:
    """Those that say the same of one column, together. Errors come first, and notes last."""
    groups: dict[tuple[str, ...], list[Problem]] = {}
    for p in problems:
        key = (p.severity, p.place.file, p.place.tab, p.place.column, p.message, p.remedy)
        groups.setdefault(key, []).append(p)
    return sorted(groups.values(), key=lambda own: _SEVERITIES.index(own[0].severity))


def here(endpoint: str = "", /, **changed: object) -> str:
    """This page's query with other values in it, on this page or on another."""
    values = {**request.args, **changed}
    query = urlencode({k: v for k, v in values.items() if v is not None and k != "token"})
    return f"{url_for(endpoint) if endpoint else request.path}?{query}"


def cell_address(place: Place) -> str:
    """Where the Sheets page shows this place. It is empty for one that isn't in a sheet."""
    if not any(grid.file == place.file for grid in desk().survey().grids):
        return ""
    where: dict[str, Any] = {"file": place.file, "tab": place.tab, "row": place.row or None}
    anchor = "marked" if place.row else "cells"
    return url_for(".sheets", **where, cell=place.cell or None, _anchor=anchor)


def product_address(owner: Owner, **more: Any) -> str:
    return url_for(".product", kind=owner.kind, supplier=owner.supplier, model=owner.model, **more)
