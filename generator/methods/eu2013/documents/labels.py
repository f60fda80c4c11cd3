"""What the five prescribed labels say. Their measures are in templates/eu2013/label/."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Literal

from generator.base.rounding import fixed
from generator.base.vocabulary import CLASSES, CLIMATES, Climate
from generator.documents.colours import step_colour
from generator.documents.views import LabelPage, Rung

LabelScale = Literal["package", "product"]

_LETTERS: dict[LabelScale, tuple[str, ...]] = {
    "package": CLASSES,
    "product": ("A+", "A", "B", "C", "D", "E", "F"),
}
_MISSING = "–"


@dataclass(frozen=True)
class Classes:
    """The heater's class on its own and the package's class, for one service."""

    heater: str
    package: str


@dataclass(frozen=True)
class PackageLabel:
    """What a package's label says.

    Its services decide which of the three package labels it is. The four flags say which parts
    the package includes.
    """

    supplier: str
    model: str
    space: Classes | None
    water: Classes | None
    profile: str
    collector: bool
    tank: bool
    control: bool
    supplementary: bool


@dataclass(frozen=True)
class TankLabel:
    """What a hot water storage tank's label says."""

    supplier: str
    model: str
    energy_class: str
    loss_w: float | None
    volume_l: float | None


@dataclass(frozen=True)
class WaterHeaterLabel:
    """What a solar water heater's label says. The consumptions are annual."""

    supplier: str
    model: str
    profile: str
    energy_class: str
    electricity_kwh: Mapping[Climate, float]
    fuel_gj: Mapping[Climate, float]
    sound_db: float | None


Label = PackageLabel | TankLabel | WaterHeaterLabel


@dataclass(frozen=True)
class Arrow:
    """The arrow that points at a class. `step` is its place on the ladder, from 0 at the top."""

    letter: str
    step: int


@dataclass(frozen=True)
class Panel:
    """The part of a package's label for one service: the heater's class and the package's arrow."""

    heater: str
    grade: Arrow | None


@dataclass(frozen=True)
class PrintedLabel:
    """A label as printed. Each kind has only some of the fields after `ladder`."""

    supplier: str
    model: str
    kind: str
    ladder: list[Rung]
    grade: Arrow | None = None
    profile: str = ""
    space: Panel | None = None
    water: Panel | None = None
    included: dict[str, bool] | None = None
    loss_w: str = ""
    volume_l: str = ""
    electricity_kwh: dict[Climate, str] | None = None
    fuel_gj: dict[Climate, str] | None = None
    sound_db: str = ""


def label_page(label: Label) -> LabelPage:
    """Return the page that prints a label, with its numbers rounded and its gaps as dashes."""
    if isinstance(label, PackageLabel):
        return LabelPage(_package(label))
    grade = _arrow(label.energy_class, "product")
    printed = PrintedLabel(label.supplier, label.model, "tank", ladder("product"), grade)
    if isinstance(label, TankLabel):
        return LabelPage(
            replace(printed, loss_w=_whole(label.loss_w), volume_l=_whole(label.volume_l))
        )
    printed = replace(
        printed,
        kind="water_heater",
        profile=label.profile or _MISSING,
        electricity_kwh={c: _whole(label.electricity_kwh.get(c)) for c in CLIMATES},
        fuel_gj={c: _whole(label.fuel_gj.get(c)) for c in CLIMATES},
        sound_db=_whole(label.sound_db),
    )
    return LabelPage(printed)


def class_colour(letter: str, scale: LabelScale) -> str:
    """Return the colour of a class on the packages' or the products' scale."""
    return step_colour(_step(letter, scale)).lower()


def _step(letter: str, scale: LabelScale) -> int:
    """Return a class's place on the ladder, from 0 at the top.

    G is one step below the end of the products' scale.
    """
    letters = (*_LETTERS[scale], "G")
    if letter not in letters:
        raise ValueError(f"A {scale} label has no class {letter!r}.")
    return letters.index(letter)


def ladder(scale: LabelScale) -> list[Rung]:
    """Return the classes that a label shows, best first, with their colours."""
    return [Rung(letter, class_colour(letter, scale)) for letter in _LETTERS[scale]]


def _arrow(letter: str, scale: LabelScale) -> Arrow | None:
    return Arrow(letter, _step(letter, scale)) if letter else None


def _whole(value: float | None) -> str:
    return _MISSING if value is None else fixed(value)


def _panel(classes: Classes | None) -> Panel | None:
    return (
        Panel(classes.heater or _MISSING, _arrow(classes.package, "package")) if classes else None
    )


def _package(label: PackageLabel) -> PrintedLabel:
    if label.space is None and label.water is None:
        raise ValueError("A package label needs space heating, water heating or both.")
    return PrintedLabel(
        supplier=label.supplier,
        model=label.model,
        kind="package",
        ladder=ladder("package"),
        space=_panel(label.space),
        water=_panel(label.water),
        profile=label.profile or _MISSING,
        included={
            "collector": label.collector,
            "tank": label.tank,
            "control": label.control,
            "supplementary": label.supplementary,
        },
    )
