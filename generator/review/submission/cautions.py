"""What a reviewer should know of a product, although its documents agree with their inputs."""

from collections.abc import Iterator, Sequence

from generator import document_kinds as kinds
from generator.base.problems import Problem, first_few
from generator.documents.document import Owner
from generator.documents.views import owner_of
from generator.methods.loaded import Loaded
from generator.methods.registry import method_of
from generator.rating.defaults import is_about_a_default
from generator.review.captions import figure_caption
from generator.review.findings import Caution
from generator.review.rules_used import rules_used
from generator.review.submission.attached import Attached
from generator.rules.compare import changed_values
from generator.rules.ruleset import RuleSet

_OF_A_PACKAGE = (kinds.DRAFT_LABEL.name, kinds.DRAFT_PACKAGE_FICHE.name)


def owed_by(subject: Owner, loaded: Loaded) -> dict[str, tuple[Problem, ...]]:
    """Return each kind of document that a product has, with what it lacks."""
    return {d.kind.name: d.lacks for d in loaded.require().duties if owner_of(d.product) == subject}


def expected_with(attached: Attached, loaded: Loaded) -> tuple[str, ...]:
    """Return the kinds of document that this one's product should have.

    A draft method asks only that a package's label and its fiche come together.
    """
    if method_of(attached.rules).is_law:
        return tuple(owed_by(attached.subject, loaded))
    return _OF_A_PACKAGE if attached.kind in _OF_A_PACKAGE else ()


def of_document(attached: Attached, loaded: Loaded, required: RuleSet | None) -> Iterator[Caution]:
    """Yield the cautions about one document. `loaded` has its inputs as they are rated today."""
    lacks = owed_by(attached.subject, loaded).get(attached.kind, ())
    yield from (Caution("not ready", _said(lack)) for lack in lacks)
    if attached.is_unready and not lacks:
        yield Caution("not ready", "It is marked so, for a doubt in sheets that it doesn't carry.")
    for cell in attached.confirmed:
        said = f"The maker has confirmed {cell.column} = {cell.value} for {cell.model}."
        yield Caution("confirmed", f"{said} {cell.finding}")
    unrecorded = attached.version.unrecorded_defaults
    of_duties = {(p.place, p.remedy) for duty in loaded.require().duties for p in duty.lacks}
    for problem in (p for p in loaded.problems if (p.place, p.remedy) not in of_duties):
        if problem.severity == "warning" and problem.place.column:
            yield Caution("doubtful", _said(problem))
        elif is_about_a_default(problem) and problem.place.column not in unrecorded:
            yield Caution("default", _said(problem))
    if attached.has_own_templates:
        yield Caution("own templates", "It was made with the maker's own templates.")
    keys = [change.key for change in rules_used(attached.rules).differences]
    if keys and (required is None or changed_values(required, attached.rules)):
        yield Caution(
            "own rules", f"Its rules differ from the shipped ones in {first_few(keys, 3)}."
        )


def _said(problem: Problem) -> str:
    """Word a problem without its place, which is in no file that the reviewer has."""
    column = problem.place.column
    title = problem.place.header or figure_caption(column)
    return f"{title}: {problem.statement}" if column and column != "model" else problem.message


def of_absent(owed: Sequence[str], checked: set[str]) -> Iterator[Caution]:
    """Yield a caution for each kind of document that is owed, and was not among those checked."""
    for kind in (kinds.BY_NAME[name] for name in owed if name not in checked):
        title = kind.role if kind.is_label else kind.title.lower()
        regulation = f" under {kind.regulation}/2013" if kind.regulation else ""
        yield Caution("incomplete", f"It has no checked {title}{regulation}.")
