"""The terminal's list of the labels that are near a better class."""

from itertools import groupby

from generator.base.problems import counted
from generator.base.rounding import brief, fixed
from generator.base.vocabulary import Climate
from generator.cli import terminal
from generator.jobs.size import NearList
from generator.methods.tsm.near import NearClass, Way
from generator.methods.tsm.results import TsmRating


def show_near(listed: NearList) -> None:
    """Print each label that is near a class, by supplier, with the changes that get there."""
    within = f"within {_points(listed.points)} of a better class, {terminal.by_rules(listed.rules)}"
    if not listed.entries:
        terminal.show(f"No label is {within}.")
        return
    terminal.show(f"Labels {within}", bold=True)
    by_supplier = sorted(listed.entries, key=_supplier)
    for supplier, entries in groupby(by_supplier, key=_supplier):
        terminal.show(f"\n{supplier}", bold=True)
        for entry in entries:
            _show_entry(entry)
    ratings = (r for e in listed.entries for r in (e.rating, *(way.rating for way in e.ways)))
    mark = "  † Rests on an assumed value." if any(r.class_assumed for r in ratings) else ""
    terminal.show(f"\nEach change gets there by itself.{mark}", dim=True)


def _supplier(entry: NearClass) -> str:
    return entry.rating.package.supplier


def _show_entry(entry: NearClass) -> None:
    rating = entry.rating
    climate = "" if rating.climate == Climate.AVERAGE else f", {rating.climate} climate"
    terminal.show(
        f"  {rating.package.model}, {rating.service} heating{climate}: {_result(rating)}, "
        f"{_points(entry.short_pct)} short of {entry.next_class}"
    )
    changes = [_change(way, rating.package.kit.count) for way in entry.ways]
    for change, way in zip(changes, entry.ways, strict=True):
        terminal.show(f"      {change:{max(map(len, changes))}}  {_result(way.rating)}")
    if not entry.ways:
        terminal.show("      No single change gets there.")


def _change(way: Way, count: int) -> str:
    if isinstance(way.to, int):
        return f"{counted(way.to - count, 'further collector')}, {way.to} in all"
    return f"The tank {way.to}" if way.change == "tank" else f"A control of class {way.to}"


def _result(rating: TsmRating) -> str:
    mark = "†" if rating.class_assumed else ""
    return f"{fixed(rating.efficiency_pct)} % {rating.grade.letter}{mark}"


def _points(points: float) -> str:
    return f"{brief(points)} point{'' if points == 1 else 's'}"
