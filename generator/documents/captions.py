"""Words for the names that figures and columns have in files and in JSON."""

import re

_FIGURES = {
    "efficiency": "efficiency",
    "heater_efficiency": "heater's efficiency",
    "device_efficiency": "solar device efficiency",
    "factor": "solar device factor",
    "gty": "gross thermal yield",
    "heater_class": "heater's class",
    "eta_col": "collector efficiency",
    "aperture": "aperture area",
    "eta0": "zero-loss efficiency",
    "a1": "first-order coefficient",
    "a2": "second-order coefficient",
    "iam": "incidence angle modifier",
    "pump": "pump power",
    "standby": "standby power",
    "nox": "nitrogen oxides",
    "v40": "mixed water at 40 °C",
    "head": "column head",
    "qaux": "auxiliary electricity",
    "qnonsol": "non-solar heat",
    "aec": "annual electricity",
    "afc": "annual fuel",
    "solar_term": "solar contribution",
    "second_term": "supplementary heater's contribution",
    "overlap": "overlap of sun and heat pump",
    "low_temperature": "efficiency at 35 °C",
    "control": "control's benefit",
    "space": "space heating",
    "water": "water heating",
    "average": "average climate",
    "colder": "colder climate",
    "warmer": "warmer climate",
}
_UNITS = {
    "pct": "%",
    "kwh": "kWh",
    "m2": "m²",
    "gj": "GJ",
    "l": "l",
    "w": "W",
    "kw": "kW",
    "m3": "m³",
}
_NAME = re.compile(r"[a-z0-9_]+(\.[\w+]+)*")


def caption(name: str) -> str:
    """Put a figure's name into words, such as "space heating, colder climate, efficiency".

    Text that is no such name stays as it is.
    """
    figure, of, product = name.partition(" of ")
    if not _NAME.fullmatch(figure):
        return name
    return ", ".join(map(_part, figure.split("."))) + of + product


def _part(name: str) -> str:
    stem, _, ending = name.rpartition("_")
    if ending in _UNITS and stem:
        return f"{_part(stem)} ({_UNITS[ending]})"
    return _FIGURES.get(name, name.replace("_", " "))
