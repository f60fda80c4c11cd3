"""The columns of a sheet of SEAI grant jobs."""

from dataclasses import replace

from generator.catalogue.columns.collector_columns import A1, APERTURE, ETA0, GROSS_AREA, TYPE
from generator.catalogue.columns.package_columns import (
    COLLECTOR,
    COLLECTOR_SUPPLIER,
    COMBINED,
    COUNT,
    DEDICATED,
)
from generator.sheets.cells.text import any_phrase
from generator.sheets.columns import YES_NO, Column, Number, Table, choices, family, headers

ORIENTATIONS = choices("orientation", ("S", "SE/SW", "E/W", "NE/NW", "N"))

JOB = Column("job", "text", "The job's name.", required=True)
FLOOR_AREA = Column(
    "floor_area_m2",
    Number("m²", 10, 5000, usual=(40, 500)),
    "The dwelling's total floor area.",
    rivals=any_phrase("surroundings.floor_area"),
    required=True,
)
TOTAL_APERTURE = replace(
    APERTURE,
    help="Of all the collectors together.",
    known_as=headers("aperture_area_m2", "total_aperture"),
    holds=Number("m²", 0.3, 1000, usual=(1.5, 20)),
)
TOTAL_GROSS_AREA = replace(
    GROSS_AREA,
    help="Or, with a default collector: the gross area of all.",
    holds=Number("m²", 0.1, 1000, usual=(1.5, 20)),
)
DEFAULT_TYPE = replace(
    TYPE, help="Selects the default collector where eta0 and a1 are empty.", lenient=False
)
PANEL = replace(
    COLLECTOR,
    help="Or: a model from the sheets given with --products.",
    known_as=headers("panel"),
)
PANELS = replace(COUNT, known_as=headers("count", "panels"))
ORIENTATION = Column("orientation", "choice", "Where the collectors face.", choices=ORIENTATIONS)
TILT = Column("tilt_deg", Number("°", 0, 90, usual=(10, 70)), "From the horizontal.")
RADIATION = Column(
    "radiation_kwh_m2",
    Number("kWh/m²", 100, 2500, usual=(500, 1200)),
    "Radiation on the collectors a year; overrides orientation and tilt.",
)
OVERSHADING = Column(
    "overshading",
    "choice",
    "How much of the sky is blocked.",
    required=True,
    choices=choices("overshading", ("none", "modest", "significant", "heavy")),
)
CYLINDER = Column(
    "cylinder_l",
    Number("l", 10, 100_000, usual=(120, 1000)),
    "The volume of the cylinder that the collectors heat.",
    required=True,
)
IS_COMBINED = replace(
    COMBINED, help="Whether another heater also heats the cylinder.", required=True
)
DEDICATED_VOLUME = replace(
    DEDICATED,
    help="The part of a combined cylinder that only the sun heats; 0 if not known.",
    known_as=headers("dedicated_l", "dedicated_of_cylinder"),
)
THERMOSTAT = Column(
    "cylinder_stat",
    "choice",
    "Whether a cylinder that a boiler heats has a thermostat.",
    choices=choices("answer", ("yes", "no", "n/a")),
)
SPACE_HEATING = Column(
    "space_heating",
    "choice",
    "Whether the sun also heats rooms; no by default.",
    (),
    choices=YES_NO,
)
PRODUCT_ID = Column("product_id", "text", "For the Declaration of Works: the panel's product ID.")
EXISTING_TUBES = Column("existing_tube_m2", Number("m²", 0, 1000), "Existing tube collectors.")
EXISTING_PLATES = Column("existing_plate_m2", Number("m²", 0, 1000), "Existing plate collectors.")

JOBS = Table(
    "jobs",
    (
        JOB,
        FLOOR_AREA,
        TOTAL_APERTURE,
        TOTAL_GROSS_AREA,
        ETA0,
        A1,
        DEFAULT_TYPE,
        PANEL,
        PANELS,
        COLLECTOR_SUPPLIER,
        ORIENTATION,
        TILT,
        RADIATION,
        OVERSHADING,
        CYLINDER,
        IS_COMBINED,
        DEDICATED_VOLUME,
        THERMOSTAT,
        SPACE_HEATING,
        PRODUCT_ID,
        EXISTING_TUBES,
        EXISTING_PLATES,
    ),
    key="job",
    families=(
        family(TOTAL_APERTURE, ETA0, A1),
        family(ORIENTATION, TILT),
        family(IS_COMBINED, DEDICATED_VOLUME, THERMOSTAT),
    ),
)
