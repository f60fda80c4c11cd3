"""Whatever a fiche prints as a caption reads back as a header, in every language."""

import json
from functools import cache

import pytest
import tinyhtml5
from helpers import DATE, EXAMPLES

from generator.catalogue.assemble import SHAPES
from generator.languages.catalogues import available
from generator.languages.of_sheet import reading_in
from generator.methods.pipeline import load
from generator.methods.registry import load_rules, rater_of
from generator.render.brand import Brand
from generator.render.task import Task, markup
from generator.render.template_set import TemplateSet
from generator.settings.options import Options
from generator.sheets.headers.spelling import Speller

SPACE, WATER = "Seasonal space heating energy efficiency", "Water heating energy efficiency"
HEATERS = ("Boiler", "Heat pump", "Low-temperature heat pump", "Water heater", "Electric element")
PROFILES = ("M", "L", "XL", "XXL")
INPUTS = {
    "collectors": {
        "Supplier’s name or trade mark": "supplier",
        "Supplier’s model identifier": "model",
        "Collector aperture area": "aperture_area_m2",
        "Collector size (m²)": "aperture_area_m2",
        "Collector efficiency": "eta_col_pct",
        "Collector efficiency (%)": "eta_col_pct",
        "Zero-loss efficiency": "eta0",
        "First-order coefficient": "a1",
        "Second-order coefficient": "a2",
        "Incidence angle modifier": "iam",
        "Collector type": "type",
        "Solar Keymark licence": "licence",
        "Gross area (m²)": "gross_area_m2",
        "GTY (kWh)": "gty_average_kwh",
        "Gross thermal yield (kWh)": "gty_average_kwh",
    },
    "tanks": {
        "Energy efficiency class": "tank_class_2013",
        "Standing loss": "tank_loss_w",
        "Storage volume": "tank_volume_l",
        "Storage volume (l)": "tank_volume_l",
    },
    "heaters": {
        "Load profile": "load_profile",
        "Declared load profile": "load_profile",
        f"{WATER} · Average climate": "eta_wh_pct",
        f"{WATER} · Colder climate": "eta_wh_colder_pct",
        f"{WATER} · Warmer climate": "eta_wh_warmer_pct",
        f"{WATER} · Combination heater": "eta_wh_pct",
        f"{SPACE} (%)": "eta_s_pct",
        **{f"{SPACE} · {kind}": "eta_s_pct" for kind in HEATERS},
        **{f"{WATER} · {kind}": "eta_wh_pct" for kind in HEATERS},
    },
    "packages": {
        **dict.fromkeys(HEATERS, "heater"),
        **{
            f"Annual non-solar heat contribution, {p}": f"qnonsol_{p.lower()}_kwh" for p in PROFILES
        },
        "Collectors": "collector",
        "Hot water storage tank": "tank",
        "Energy efficiency class of the tank": "tank_class_2013",
        "Tank rating": "tank_class_2013",
        "Tank class (draft scale)": "tank_class",
        "Tank volume (m³)": "tank_volume_l",
        "Standing loss of the tank": "tank_loss_w",
        "Supplementary heater": "supplementary_heater",
        "Supplementary boiler": "supplementary_heater",
        "Supplementary heat pump": "supplementary_heater",
        "Temperature control": "control_class",
        "Temperature control (%)": "control_benefit_pct",
        "Heating demand": "annual_demand_kwh",
        "Heating demand (kWh)": "annual_demand_kwh",
        "QH (kWh)": "annual_demand_kwh",
        "Annual energy consumption (kWh)": "annual_consumption_kwh",
        "Annual auxiliary electricity consumption": "qaux_kwh",
        "Pump power consumption": "pump_w",
        "Standby power consumption": "standby_w",
        "Thermostat setting": "thermostat_c",
        "Sound power level, indoors": "sound_db",
        "Precautions for assembly, installation and maintenance": "precautions",
    },
}
# What a fiche works out, and the headings of its tables and keys.
NO_INPUTS = {
    "Typical usage: hot water a day",
    *("I", "II", "III", "IV", "V", "VI", "2", "3", "4", "5", "7", "%", "Sum", "Class"),
    *(*PROFILES, "3XL", "4XL", "Average", "Colder", "Warmer"),
    *("Average climate", "Colder climate", "Warmer climate"),
    *("Qwh,sol (kWh)", "fsol,sh (%)", "fsol,wh (%)", "ηsol,sh (%)", "ηsol,wh (%)", "k (%)"),
    *(
        f"Annual {energy} consumption · {climate} climate"
        for energy in ("electricity", "fuel")
        for climate in ("Average", "Colder", "Warmer")
    ),
    *(f"{name}{end} of the package" for name in (SPACE, WATER) for end in ("", " class")),
    f"{WATER} class",
    f"{WATER} (%)",
    "III · Auxiliary electricity",
    "Boiler and supplementary heat pump with low-temperature heat emitters at 35 °C",
    "Class of the package",
    "Efficiency of the hybrid (%)",
    "Efficiency of the package (%)",
    "Efficiency without the solar device (%)",
    "Heater alone",
    "Solar contribution",
    "Solar contribution and heat pump",
    "Solar device efficiency (%)",
    "Solar device factor (%)",
    "Tank factor",
    *("Boiler output Prated (kW)", "Design load Pdesign (kW)", "Heating demand QH (kWh)"),
    *("By the look-up table", "Class on today’s label", "Contribution of the control (%)†"),
    *("Medium-temperature application†", "Low-temperature application†", "Water heating†"),
    *(f"Coefficient {name} (%)" for name in "abc"),
    "Water heating demand (kWh)",
}
MEANT = {text: (table, name) for table, own in INPUTS.items() for text, name in own.items()}


def text_of(element):
    return " ".join("".join(element.itertext()).split())


def captions(document, language):
    """Each as it may be copied into a header: alone, and with its line's symbol and unit."""
    context = json.dumps(document.context)
    task = Task(
        {"html": ""}, document.kind.template, context, language, DATE, Brand(), TemplateSet()
    )
    page = tinyhtml5.parse(markup(task, "pdf"), namespace_html_elements=False)
    found = [[text_of(box)] for box in page.iterfind(".//p[@class='caption']")]
    for title in page.iterfind(".//div[@class='title']/p[1]"):
        found.append([text_of(title).lstrip("0123456789")])
    for line in page.iter("tr"):
        cells = [text_of(cell) for cell in line.iter("td")]
        is_list = any("symbol" in cell.get("class", "") for cell in line)
        for caption in map(text_of, line.iter("th")):
            longer = (
                [f"{caption} {cells[0]}", f"{caption} ({cells[0]}) [{cells[-1]}]"]
                if is_list
                else []
            )
            found.append([caption, *longer])
    return [forms for forms in found if forms[0]]


@cache
def fiches():
    """As few of the examples' fiches as show every caption, with their English ones."""
    chosen, seen = [], set()
    for rules in map(load_rules, ("eu-2013", "tsm-2024")):
        results = load([EXAMPLES], rules, Options(modules=1)).require()
        for document in (d for d in rater_of(rules).documents(results) if "fiche" in d.kind.role):
            english = captions(document, "en")
            if new := {form for forms in english for form in forms} - seen:
                chosen.append((document, [forms[0] for forms in english]))
                seen |= new
    return chosen


@pytest.mark.slow
def test_every_caption_is_an_input_or_is_listed_as_none():
    printed = {caption for _, english in fiches() for caption in english}
    assert printed - MEANT.keys() - NO_INPUTS == set()
    assert len(printed & MEANT.keys()) > 50


@pytest.mark.slow
@pytest.mark.parametrize("language", available())
def test_every_caption_reads_back_as_its_column(language):
    misread, spellers = set(), {table.name: Speller(table) for table in SHAPES}
    for document, english in fiches():
        for caption, forms in zip(english, captions(document, language), strict=True):
            if caption in MEANT:
                table, name = MEANT[caption]
                for header in forms:
                    with reading_in(language):
                        meanings = spellers[table].meanings(header)
                    read = [(m.column.name, m.conflict) for m in meanings]
                    if read != [(name, "")]:
                        misread.add((header, name, *read))
    assert misread == set()
