"""Match a table's missing figures with its unread columns, so that no column serves twice."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass

from generator.sheets.columns import Table
from generator.sheets.unread.evidence import Candidate

# The points that a figure gets for being wanted: a document lacks it, or its family is begun.
_LACKING, _EXPECTED = 3.0, 1.5
MARGIN = 1.0  # By how many points one reading must lead another to be clearly better.

Wanted = Mapping[str, float]


@dataclass(frozen=True)
class Match:
    """A figure's best column, and the `others` that share its figure or its column, best first."""

    best: Candidate
    others: list[Candidate]
    is_unrivalled: bool

    @property
    def is_clear(self) -> bool:
        """Whether the evidence clearly favours the best."""
        return self.is_unrivalled and self.best.is_telling


def wanted_figures(table: Table, read: Collection[str], lacking: Collection[str]) -> Wanted:
    """Return the points of the figures that are lacking, or that come with one that is there."""
    twins = {twin.name for name in lacking for twin in table.twins(table.by_name[name])}
    present = {*read, *lacking}
    expected = {name for family in table.families if present & set(family) for name in family}
    return {
        name: _LACKING * (name in lacking or name in twins) + _EXPECTED * (name in expected)
        for name in {*lacking, *twins, *expected}
    }


def matches(candidates: Sequence[Candidate], read: Collection[str], wanted: Wanted) -> list[Match]:
    """Return a match for as many figures as can have one, the clear ones first.

    An unrivalled match takes its column and its figure from the others, which may make those clear.
    """
    top_scores = {c.heading.index: c.score for c in sorted(candidates, key=lambda c: c.score)}
    unread = (c for c in candidates if c.column.name not in read and c.score > 0)
    free = in_play = sorted(unread, key=lambda c: _points(c, wanted), reverse=True)

    def is_unrivalled(candidate: Candidate) -> bool:
        # A header may be much more like a figure that nobody wants, or that is there already.
        is_apt = candidate.score + MARGIN > top_scores[candidate.heading.index]
        return is_apt and _leads(candidate, in_play, wanted)

    found = []
    while free:
        firsts = reversed({c.heading.index: c for c in reversed(free)}.values())
        best = next((c for c in firsts if c.is_telling and is_unrivalled(c)), free[0])
        least = _points(best, wanted) - _EXPECTED
        others = [
            c
            for c in in_play
            if c is not best
            and (
                c.column is best.column
                or (c.heading is best.heading and _points(c, wanted) >= least)
            )
        ]
        found.append(Match(best, others, is_unrivalled(best)))
        free = _without(free, best)
        in_play = _without(in_play, best) if found[-1].is_unrivalled else in_play
    return found


def _points(candidate: Candidate, wanted: Wanted) -> float:
    return candidate.score + wanted.get(candidate.column.name, 0)


def _leads(best: Candidate, in_play: Sequence[Candidate], wanted: Wanted) -> bool:
    """Return whether it leads its column's other uses, and the other columns for its figure."""

    def other_uses(candidate: Candidate) -> Iterable[Candidate]:
        return (c for c in in_play if c.heading is candidate.heading and c is not candidate)

    def as_another(candidate: Candidate) -> float:
        uses = (c for c in other_uses(candidate) if c.column.name in wanted)
        return max((_points(c, wanted) for c in uses), default=0)

    points = _points(best, wanted)
    if any(points < _points(other, wanted) + MARGIN for other in other_uses(best)):
        return False
    # Whichever of two columns is this figure, the other may be another that is wanted.
    return all(
        points + as_another(rival) >= _points(rival, wanted) + as_another(best) + MARGIN
        for rival in in_play
        if rival.column is best.column and rival is not best
    )


def _without(candidates: list[Candidate], taken: Candidate) -> list[Candidate]:
    return [
        c for c in candidates if c.heading is not taken.heading and c.column is not taken.column
    ]
