"""What the five prescribed labels say. Their measures are in templates/eu2013/label/."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Literal

from generator.base.rounding import fixed
from generator.base.vocabulary import CLASSES, CLIMATES, Climate
from generator.documents.colours import step_colour
from generator.rating.classes import LOWEST_CLASS
from generator.render import Context

LabelScale = Literal["package", "product"]

_TEMPLATE = "eu2013/label.html"
_LETTERS: dict[LabelScale, tuple[str, ...]] = {
    "package": CLASSES,
    "product": ("A+", "A", "B", "C", "D", "E", "F"),
}
_MISSING = "–"


@dataclass(frozen=True)
class Classes:
    """For one service: the heater's class on its own, and the package's."""

    heater: str
    package: str


@dataclass(frozen=True)
class PackageLabel:
    """The services that it has decide which of the three labels it is."""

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
    supplier: str
    model: str
    energy_class: str
    loss_w: float | None
    volume_l: float | None


@dataclass(frozen=True)
class WaterHeaterLabel:
    """A solar water heater's. The consumptions are annual."""

    supplier: str
    model: str
    profile: str
    energy_class: str
    electricity_kwh: Mapping[Climate, float]
    fuel_gj: Mapping[Climate, float]
    sound_db: float | None


Label = PackageLabel | TankLabel | WaterHeaterLabel


def label_page(label: Label) -> tuple[str, Context]:
    """The template and its context, to which the caller adds `rules` and `unready`."""
    if isinstance(label, PackageLabel):
        face = _package(label)
    elif isinstance(label, TankLabel):
        face = _tank(label)
    else:
        face = _water_heater(label)
    return _TEMPLATE, {"label": {"supplier": label.supplier, "model": label.model} | face}


def class_colour(letter: str, scale: LabelScale) -> str:
    return step_colour(_step(letter, scale)).lower()


def _step(letter: str, scale: LabelScale) -> int:
    """Counted from the top. G is one step below the end of the products' scale."""
    letters = (*_LETTERS[scale], LOWEST_CLASS)
    if letter not in letters:
        raise ValueError(f"A {scale} label has no class {letter!r}.")
    return letters.index(letter)


def ladder(scale: LabelScale) -> list[Context]:
    """The classes that a label shows, best first, with their colours."""
    return [{"letter": letter, "colour": class_colour(letter, scale)} for letter in _LETTERS[scale]]


def _grade(letter: str, scale: LabelScale) -> Context | None:
    return {"letter": letter, "step": _step(letter, scale)} if letter else None


def _whole(value: float | None) -> str:
    return _MISSING if value is None else fixed(value)


def _service(classes: Classes | None) -> Context | None:
    if classes is None:
        return None
    return {"heater": classes.heater or _MISSING, "grade": _grade(classes.package, "package")}


def _package(label: PackageLabel) -> Context:
    if label.space is None and label.water is None:
        raise ValueError("A package label needs space heating, water heating or both.")
    return {
        "kind": "package",
        "ladder": ladder("package"),
        "space": _service(label.space),
        "water": _service(label.water),
        "profile": label.profile or _MISSING,
        "included": {
            "collector": label.collector,
            "tank": label.tank,
            "control": label.control,
            "supplementary": label.supplementary,
        },
    }


def _tank(label: TankLabel) -> Context:
    return {
        "kind": "tank",
        "ladder": ladder("product"),
        "grade": _grade(label.energy_class, "product"),
        "loss_w": _whole(label.loss_w),
        "volume_l": _whole(label.volume_l),
    }


def _water_heater(label: WaterHeaterLabel) -> Context:
    return {
        "kind": "water_heater",
        "ladder": ladder("product"),
        "grade": _grade(label.energy_class, "product"),
        "profile": label.profile or _MISSING,
        "electricity_kwh": {c.value: _whole(label.electricity_kwh.get(c)) for c in CLIMATES},
        "fuel_gj": {c.value: _whole(label.fuel_gj.get(c)) for c in CLIMATES},
        "sound_db": _whole(label.sound_db),
    }
