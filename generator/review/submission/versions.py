"""What differs between the versions of a PDF's attached data.

`version_of` chooses one as the data is read, and the checks ask that for all that depends on it.
`Version` is today's, and each earlier one overrides what its release did in another way.
"""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from math import inf
from typing import Any

from generator.base.problems import Problem
from generator.catalogue.columns.package_columns import SOLAR_USE
from generator.catalogue.columns.tank_columns import TANK_CLASS_2013, TANK_VOLUME
from generator.documents.document import Document
from generator.languages.catalogues import FORMER_PORTUGUESE
from generator.render.attachment import text_digest
from generator.review.submission.expected import FigureTexts, before_release_1_3
from generator.review.submission.format1 import arithmetic, fiches
from generator.review.submission.pages import Page
from generator.rules.ruleset import RuleSet

Inputs = dict[str, list[dict[str, Any]]]  # Each table's rows.


class Version:
    """Today's version of the attached data, and how the release that writes it makes documents."""

    # Whether the page's hash of the rules is the one that the attached rules have today.
    has_todays_rules_hash = True
    # Whether its figures may be other than today's, so that its inputs are rated both ways.
    has_former_arithmetic = False
    # The columns that are left out of the attached inputs if they hold their default.
    unrecorded_defaults: tuple[str, ...] = ()

    def rules_as_then(self, rules: RuleSet, kind: str, inputs: Inputs) -> RuleSet:
        """Return rules under which today's calculation gives this kind of document's figures."""
        return rules

    def excuses(self, lacks: Sequence[Problem]) -> bool:
        """Return whether a document with these lacks needed no mark that it isn't ready."""
        return False

    def figures(
        self, document: Document, method: str, code: str, today: FigureTexts
    ) -> FigureTexts:
        """Return the figures that the built-in templates printed, given those of `today`."""
        return today

    def language(self, code: str) -> str:
        """Return the code under which today's pages have that release's way to write numbers."""
        return code

    def page_digests(self, page: Page) -> Iterator[str]:
        """Yield each hash of a page's text that may rightly be attached."""
        yield text_digest("".join(letter.text for letter in page.letters))

    def remarks(
        self, file: str, then: Document, now: Document, method: str, code: str
    ) -> Iterator[str]:
        """Say how the document would differ `now` from what it had to be `then`."""
        return iter(())


class _WholeInputs(RuleSet):
    def as_declared(self, value: float) -> float:
        return self.as_printed(value)


class _Version3(Version):
    """That of release 1.2.0."""

    has_todays_rules_hash = False  # The rules have gained keys since.

    def rules_as_then(self, rules: RuleSet, kind: str, inputs: Inputs) -> RuleSet:
        """Give a tank of any size its class, but ask no minimum of one that is too large for it."""
        largest = rules.parameters.get("minimum.tank_up_to_l")
        if largest is None or inputs.keys() != {"tanks"}:
            return rules
        if inputs["tanks"][0].get(TANK_VOLUME.name, 0) <= rules.number("minimum.tank_up_to_l"):
            return rules
        as_then = {
            "minimum.tank_up_to_l": replace(largest, value=inf),
            "minimum.tank_class": replace(rules.parameters["minimum.tank_class"], value="G"),
        }
        return replace(rules, parameters={**rules.parameters, **as_then})

    def excuses(self, lacks: Sequence[Problem]) -> bool:
        """Excuse questions. Fewer were asked then, and none held the draft's documents back."""
        return bool(lacks) and all(lack.question for lack in lacks)

    def figures(
        self, document: Document, method: str, code: str, today: FigureTexts
    ) -> FigureTexts:
        """Leave out the figures added since. A solar water heater named itself as its heater."""
        itself = {"heater": [document.owner.model]} if document.titled_as else {}
        return {**itself, **before_release_1_3(today)}

    def language(self, code: str) -> str:
        return FORMER_PORTUGUESE if code == "pt" else code


class _Version2(_Version3):
    """That of release 1.1.0."""

    unrecorded_defaults = (SOLAR_USE.name,)

    def rules_as_then(self, rules: RuleSet, kind: str, inputs: Inputs) -> RuleSet:
        """Make a solar water heater's Q_nonsol and Q_aux whole numbers, which is no fault."""
        if not kind.startswith("water-heater"):
            return super().rules_as_then(rules, kind, inputs)
        return _WholeInputs(rules.name, rules.method, rules.title, rules.draft, rules.parameters)

    def excuses(self, lacks: Sequence[Problem]) -> bool:
        """Excuse questions and notes, which held no document back then."""
        return bool(lacks) and all(lack.question or lack.severity == "note" for lack in lacks)


class _Version1(_Version2):
    """That of release 1.0.0, which marked nothing as not ready."""

    has_former_arithmetic = True

    def rules_as_then(self, rules: RuleSet, kind: str, inputs: Inputs) -> RuleSet:
        has_tank_class = TANK_CLASS_2013.name in inputs["packages"][0]
        return arithmetic.rules_as_then(rules, has_tank_class=has_tank_class)

    def excuses(self, lacks: Sequence[Problem]) -> bool:
        return True

    def figures(
        self, document: Document, method: str, code: str, today: FigureTexts
    ) -> FigureTexts:
        return fiches.figures(document, method, code)

    def page_digests(self, page: Page) -> Iterator[str]:
        yield from super().page_digests(page)
        yield fiches.page_digest(page)

    def remarks(
        self, file: str, then: Document, now: Document, method: str, code: str
    ) -> Iterator[str]:
        return fiches.remarks(file, then, now, method, code)


_EARLIER = {1: _Version1(), 2: _Version2(), 3: _Version3()}


def version_of(content: Mapping[str, Any]) -> Version:
    """Return the version of an attachment's JSON.

    Less is asked of the first, so a file must be of that in more than its number.
    """
    is_first = content["program_version"] == "1.0.0" and "wording" not in content
    return _EARLIER.get(max(int(content["format_version"]), 1 if is_first else 2), Version())
