"""The packages whose label is near a better class, and each single change that gets there."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Any, Literal

from generator.base.rounding import SLACK, half_up
from generator.base.vocabulary import CONTROL_CLASSES
from generator.catalogue.products import Control, Kit, Package, Tank
from generator.documents.csv_file import CSV_DECIMALS
from generator.methods.tsm.calculation import device
from generator.methods.tsm.results import TsmRating, TsmResults, rerated, resized
from generator.rating.classes import is_better
from generator.rating.results import on_label
from generator.rules.ruleset import RuleSet
from generator.settings.resolve import MOST_MODULES


@dataclass(frozen=True)
class Way:
    """One change to a package, with the rating that it gives.

    `to` is the new number of collectors, the other tank's name, or the control's class.
    """

    change: Literal["collectors", "tank", "control"]
    to: int | str
    rating: TsmRating

    def to_json(self) -> dict[str, Any]:
        """Return the change as `solfiche size --near --json` prints it."""
        rating = self.rating
        return {
            "change": self.change,
            "to": self.to,
            "efficiency_pct": half_up(rating.efficiency_pct, CSV_DECIMALS),
            "class": rating.grade.letter,
            "assumptions": list(dict.fromkeys(rating.class_assumed)),
        }


@dataclass(frozen=True)
class NearClass:
    """A rating on a label that is `short_pct` points below `next_class`, and the ways there."""

    rating: TsmRating
    next_class: str
    short_pct: float
    ways: Sequence[Way]

    def to_json(self) -> dict[str, Any]:
        """Return the entry as `solfiche size --near --json` prints it."""
        rating = self.rating
        return {
            "supplier": rating.package.supplier,
            "model": rating.package.model,
            "service": str(rating.service),
            "climate": str(rating.climate),
            "efficiency_pct": half_up(rating.efficiency_pct, CSV_DECIMALS),
            "class": rating.grade.letter,
            "next_class": self.next_class,
            "short_pct": half_up(self.short_pct, CSV_DECIMALS),
            "ways": [way.to_json() for way in self.ways],
            "assumptions": list(dict.fromkeys(rating.class_assumed)),
        }


def near_a_class(
    packages: Sequence[Package], results: TsmResults, points: float
) -> list[NearClass]:
    """Return the classes on these packages' labels that are at most `points` below a better one.

    The nearest come first.
    """
    rules, near = results.rules, []
    tanks: dict[str, list[Tank]] = {}
    for tank in results.catalogue.tanks:
        tanks.setdefault(tank.supplier, []).append(tank)
    for package in packages:
        for rating in on_label(results.ratings_of(package)):
            better = rating.next_class(rules)
            if better and better.short_pct <= points + SLACK:
                tried = (
                    *_more_collectors(rating, rules),
                    *_other_tanks(rating, tanks.get(package.supplier, []), rules),
                    *_other_controls(rating, rules),
                )
                ways = [way for way in tried if _is_better_class(way.rating, rating)]
                near.append(NearClass(rating, better.letter, better.short_pct, ways))
    return sorted(near, key=lambda entry: entry.short_pct)


def _is_better_class(changed: TsmRating, rating: TsmRating) -> bool:
    return is_better(changed.grade.letter, rating.grade.letter)


def _more_collectors(rating: TsmRating, rules: RuleSet) -> Iterator[Way]:
    """Yield the fewest collectors that give a better class, unless the factor stops rising."""
    if rating.cell is None:
        return
    for count in range(rating.cell.count + 1, rating.cell.count + MOST_MODULES):
        larger = resized(rating, count, rating.cell.at, rules)
        if _is_better_class(larger, rating):
            yield Way("collectors", count, larger)
            return
        if larger.cell and larger.cell.factor.limit in ("max", "peak"):
            return


def _other_tanks(rating: TsmRating, tanks: Sequence[Tank], rules: RuleSet) -> Iterator[Way]:
    """Yield the rating with each tank that has a higher factor and may replace the kit's.

    A system that was tested as a whole has no tank to swap.
    """
    solar = rating.solar
    if solar.collector.is_whole_system:
        return
    for tank in (tank for tank in tanks if _may_replace(tank, solar.kit)):
        factor = device.tank_factor(tank.figures, rules)
        if factor and factor.factor > solar.rated_tank.factor:
            swapped = replace(rating, solar=replace(solar, tank=factor, rated_tank=factor))
            yield Way("tank", tank.model, rerated(swapped, rules))


def _may_replace(tank: Tank, kit: Kit) -> bool:
    """Tell whether a tank is known to be no smaller than the kit's, and may be a solar tank."""
    if tank.is_solar is False:
        return False
    volume, kit_volume = tank.figures.volume_l, kit.tank.volume_l
    return not kit.has_tank or bool(volume and kit_volume and volume >= kit_volume)


def _other_controls(rating: TsmRating, rules: RuleSet) -> Iterator[Way]:
    """Yield the rating with a control of each class. It matters for space heating only."""
    for name in CONTROL_CLASSES:
        package = replace(rating.package, control=Control(name, None, rating.package.row))
        yield Way("control", name, rerated(replace(rating, package=package), rules))
