"""A document that a method makes of a product, and whether it is ready."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from generator.base.problems import Problem, first_few
from generator.catalogue.carried import Carried
from generator.catalogue.products import Product
from generator.document_kinds import DocumentKind


@dataclass(frozen=True, slots=True)
class Confirmed:
    """An unusual cell that the user has confirmed. `finding` says what is unusual about it."""

    model: str
    column: str
    value: str
    finding: str


@dataclass(frozen=True, slots=True)
class Duty:
    """A product's document, the cells that it rests on, and what keeps it from being ready.

    `stem` is its path without language or suffix. It rests on the `carried` columns of the products
    that it `shows`, and of their parts. A method gives the `lacks` that only it knows of. The
    shared stage adds the open questions, says which of those products are `doubtful`, and which
    of the cells were `confirmed`.
    """

    product: Product
    kind: DocumentKind
    stem: str
    carried: Carried
    shows: tuple[Product, ...]
    lacks: tuple[Problem, ...] = ()
    doubtful: frozenset[Product] = frozenset()
    confirmed: tuple[Confirmed, ...] = ()


def holding_back(lack: Problem, models: Sequence[str]) -> Problem:
    """Return the problem with the names of the products whose documents it keeps from market."""
    message = f"{lack.message} Not ready for the market: {first_few(models, 3)}."
    question = replace(lack.question, holds_back=tuple(models)) if lack.question else None
    return replace(lack, message=message, question=question)
