"""Find the tanks' losses, volumes and classes that pass a bound."""

from collections.abc import Iterator

from generator.base.rounding import half_up
from generator.catalogue.columns import tank_columns as columns
from generator.methods.bounds.bound import Breach, ProductRange
from generator.rating.classes import is_better, loss_limit_w
from generator.rating.parts import loss_limits, tank_class_2013


def loss_below_best_class(products: ProductRange, share: float) -> Iterator[Breach]:
    """Find the standing losses that are below this share of the best class's limit."""
    best, constant_w, volume_factor = loss_limits(products.rules)[0]
    exponent = products.rules.number("tank_loss_limit.exponent")
    for tank in products.tanks:
        if tank.volume_l and tank.loss_w:
            limit_w = loss_limit_w(tank.volume_l, constant_w, volume_factor, exponent)
            if tank.loss_w < share * limit_w:
                yield Breach(
                    tank.source(columns.TANK_LOSS),
                    f"This is far below the {limit_w:.0f} W that class {best} allows.",
                )


def large_in_top_classes(products: ProductRange, litres: float, usual: str) -> Iterator[Breach]:
    """Find the tanks above this volume whose loss gives a better class than the `usual` best."""
    for tank in products.tanks:
        if tank.volume_l and tank.loss_w and tank.volume_l > litres and not tank.class_2013:
            rated = tank_class_2013(tank, products.rules)
            if rated and is_better(rated.letter, usual):
                finding = f"With a loss of {tank.loss_w:g} W, this gives class {rated.letter}."
                yield Breach(tank.source(columns.TANK_VOLUME), finding)


def class_beside_loss(products: ProductRange) -> Iterator[Breach]:
    """Find the declared classes that are better than volume and loss allow."""
    for tank in (tank for tank in products.tanks if tank.class_2013):
        used = tank_class_2013(tank, products.rules)
        if used and used.letter != tank.class_2013:
            cell = tank.source(columns.TANK_CLASS_2013)
            yield Breach(
                cell,
                f"The tank's volume and standing loss give class {used.letter}, so that is used.",
                answers=cell.leave_out("Work out every tank's class from those"),
            )


def draft_class_beside_todays(products: ProductRange) -> Iterator[Breach]:
    """Find the kits' top classes on the draft's scale that look like a class on today's."""
    from_b = products.rules.text("tank_class_from_2013.B")
    top_classes = [letter for letter in "ABC" if is_better(letter, from_b)]
    for tank in (kit.tank for kit in products.catalogue.kits if kit.collector):
        is_top = tank.draft_class in top_classes
        today = tank_class_2013(tank, products.rules) if is_top else None
        if today and (is_better("B", today.letter) or today.letter == tank.draft_class):
            cell = tank.source(columns.DRAFT_TANK_CLASS)
            finding = f"On today's scale this tank is {today.letter}, and today's B is only "
            yield Breach(
                cell, f"{finding}{'an' if from_b in 'EF' else 'a'} {from_b} on the draft's."
            )


def volume_beside_profile(products: ProductRange) -> Iterator[Breach]:
    """Find the solar water heaters that hold more than their load profile allows."""
    limits_l = products.rules.group("minimum.most_volume_l")
    for package in (p for p in products.catalogue.packages if p.is_solar_water_heater):
        tank, profile = package.kit.tank, package.heater.profile
        most_l = limits_l.get(profile or "")
        if most_l and tank.volume_l and half_up(tank.volume_l) > most_l:
            finding = f"{package.model} has profile {profile}, which allows at most {most_l:g} l."
            yield Breach(tank.source(columns.TANK_VOLUME), finding)
