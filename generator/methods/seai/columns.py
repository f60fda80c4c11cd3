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
from generator.sheets.columns import YES_NO, Column, Table

ORIENTATIONS = {
    "S": "south",
    "SE/SW": "SE|SW|SW/SE|south-east|south-west|south-east/south-west",
    "E/W": "E|W|W/E|east|west|east/west",
    "NE/NW": "NE|NW|NW/NE|north-east|north-west|north-east/north-west",
    "N": "north",
}

JOB = Column("job", "text", "The job's name.", "job name|job no|name|reference", required=True)
FLOOR_AREA = Column(
    "floor_area_m2",
    "number",
    "The dwelling's total floor area.",
    "TFA|total floor area|total floor area of dwelling|dwelling floor area",
    "m²",
    10,
    5000,
    required=True,
)
TOTAL_APERTURE = replace(
    APERTURE,
    help="Of all the collectors together.",
    spellings=f"{APERTURE.spellings}|collector area|total aperture area",
    low=0.3,
    high=1000,
)
TOTAL_GROSS_AREA = replace(
    GROSS_AREA, help="Or, with a default collector: the gross area of all.", high=1000
)
DEFAULT_TYPE = replace(
    TYPE, help="Selects the default collector where eta0 and a1 are empty.", lenient=False
)
PANEL = replace(
    COLLECTOR,
    help="Or: a model from the sheets given with --products.",
    spellings="collector model|collector name|panel|panel model",
)
PANELS = replace(COUNT, spellings=f"{COUNT.spellings}|panels|no. of panels")
ORIENTATION = Column("orientation", "choice", "Where the collectors face.", choices=ORIENTATIONS)
TILT = Column("tilt_deg", "number", "From the horizontal.", "pitch|roof pitch", "°", 0, 90)
RADIATION = Column(
    "radiation_kwh_m2",
    "number",
    "Radiation on the collectors a year; overrides orientation and tilt.",
    "solar radiation",
    "kWh/m²",
    100,
    2500,
)
OVERSHADING = Column(
    "overshading",
    "choice",
    "How much of the sky is blocked.",
    "shading",
    required=True,
    choices={
        "none": "none or very little|very little",
        "modest": "",
        "significant": "",
        "heavy": "",
    },
)
CYLINDER = Column(
    "cylinder_l",
    "number",
    "The volume of the cylinder that the collectors heat.",
    "cylinder volume|volume of cylinder heated by collector|tank volume",
    "l",
    10,
    100_000,
    required=True,
)
IS_COMBINED = replace(
    COMBINED, help="Whether another heater also heats the cylinder.", required=True
)
DEDICATED_VOLUME = replace(
    DEDICATED,
    help="The part of a combined cylinder that only the sun heats; 0 if not known.",
    spellings=f"{DEDICATED.spellings}|dedicated solar storage volume of the combined cylinder",
)
THERMOSTAT = Column(
    "cylinder_stat",
    "choice",
    "Whether a cylinder that a boiler heats has a thermostat.",
    "cylinder thermostat|thermostat"
    "|if the cylinder is heated by a boiler, is there a cylinder stat",
    choices=YES_NO | {"n/a": "not applicable"},
)
SPACE_HEATING = Column(
    "space_heating",
    "choice",
    "Whether the sun also heats rooms; no by default.",
    choices=YES_NO,
)
PRODUCT_ID = Column("product_id", "text", "For the Declaration of Works: the panel's product ID.")
EXISTING_TUBES = Column(
    "existing_tube_m2", "number", "Existing tube collectors.", "", "m²", 0, 1000
)
EXISTING_PLATES = Column(
    "existing_plate_m2", "number", "Existing plate collectors.", "", "m²", 0, 1000
)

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
)
