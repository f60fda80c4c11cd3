"""A solar hot water installation as the SEAI method sees it, from a job's row or a kit."""

from dataclasses import dataclass
from typing import Literal, get_args

from generator.base.vocabulary import CollectorType
from generator.catalogue.columns.collector_columns import A1, ETA0
from generator.methods.seai import columns
from generator.rules.ruleset import Keys
from generator.sheets.rows import Row

Thermostat = Literal["yes", "no", "n/a"]
Overshading = Literal["none", "modest", "significant", "heavy"]


@dataclass(frozen=True)
class CollectorFigures:
    """The collector figures that a row gives, before any default fills in the rest."""

    row: Row
    type: CollectorType | None
    aperture_m2: float | None
    gross_m2: float | None
    eta0: float | None
    a1: float | None


@dataclass(frozen=True)
class Collectors:
    """An installation's collectors, with their total aperture and their efficiency figures.

    `count` is 0 where only the total aperture is known. `keys` are the rules' defaults that were
    used.
    """

    aperture_m2: float
    eta0: float
    a1: float
    count: int = 0
    name: str = ""
    type: CollectorType | None = None
    keys: Keys = ()


@dataclass(frozen=True)
class Cylinder:
    """The hot water cylinder that the collectors heat.

    It is `combined` if another heater heats it too. `dedicated_l` is the part that only the sun
    heats, or 0 where that isn't known.
    """

    volume_l: float
    combined: bool
    dedicated_l: float
    thermostat: Thermostat = "yes"


@dataclass(frozen=True)
class Job:
    """An installation in one dwelling, to be checked for the grant.

    It has either a radiation of its own, or an orientation and a tilt by which to look one up.
    """

    row: Row
    name: str
    floor_area_m2: float
    collectors: Collectors
    cylinder: Cylinder
    orientation: str | None
    tilt_deg: float | None
    radiation_kwh_m2: float | None
    overshading: Overshading
    heats_space: bool | None
    product_id: str | None
    existing_tube_m2: float | None
    existing_plate_m2: float | None


def read_parameters(row: Row) -> CollectorFigures:
    """Read the collector figures that a job's row gives."""
    return CollectorFigures(
        row=row,
        type=row.choice(columns.DEFAULT_TYPE, CollectorType),
        aperture_m2=row.number(columns.TOTAL_APERTURE),
        gross_m2=row.number(columns.TOTAL_GROSS_AREA),
        eta0=row.number(ETA0),
        a1=row.number(A1),
    )


def read_job(row: Row, collectors: Collectors) -> Job | None:
    """Read a job from its row, or return None if a required cell is missing.

    The reader of the sheet has already reported such a cell.
    """
    area, volume = row.number(columns.FLOOR_AREA), row.number(columns.CYLINDER)
    overshading = row.choice(columns.OVERSHADING, get_args(Overshading))
    if not (area and volume and overshading):
        return None
    cylinder = Cylinder(
        volume_l=volume,
        combined=bool(row.yes_or_no(columns.IS_COMBINED)),
        dedicated_l=row.number(columns.DEDICATED_VOLUME) or 0,
        thermostat=row.choice(columns.THERMOSTAT, get_args(Thermostat)) or "n/a",
    )
    return Job(
        row=row,
        name=row.text(columns.JOB),
        floor_area_m2=area,
        collectors=collectors,
        cylinder=cylinder,
        orientation=row.choice(columns.ORIENTATION, columns.ORIENTATIONS),
        tilt_deg=row.number(columns.TILT),
        radiation_kwh_m2=row.number(columns.RADIATION),
        overshading=overshading,
        heats_space=row.yes_or_no(columns.SPACE_HEATING),
        product_id=row.text(columns.PRODUCT_ID) or None,
        existing_tube_m2=row.number(columns.EXISTING_TUBES),
        existing_plate_m2=row.number(columns.EXISTING_PLATES),
    )
