"""A small sound range under today's law, and its documents."""

import json

import pikepdf
from helpers import build, one, sheets, write, write_rows
from pypdf import PdfReader

import generator

COLLECTOR = {"gross_area_m2": 2.5, "aperture_area_m2": 2.32, "parameter_area": "aperture"}
COLLECTOR |= {"eta0": 0.79, "a1": 3.6, "a2": 0.014, "iam": 0.94, "licence": "011-7S0000 F"}
COLLECTOR |= {"wuerzburg_25_kwh": 1720, "wuerzburg_50_kwh": 1080}
TANK = {"supplier": "Maker", "model": "T", "tank_volume_l": 300, "tank_loss_w": 66}
KIT = {"count": 3, "tank": "T", "solar_use": "both", "pump_w": 23, "standby_w": 0.8}
KIT |= {
    "qnonsol_m_kwh": 610,
    "qnonsol_l_kwh": 1180,
    "qnonsol_xl_kwh": 2280,
    "qnonsol_xxl_kwh": 3240,
}
# Space heating: 93 + (1.782 · 6.96 + 0.697 · 0.3) · 0.9 · 0.62 · 0.86 = 99.05 %, class A+.
COMBI = {"kind": "boiler", "prated_kw": 15, "eta_s_pct": 93, "load_profile": "XL", "eta_wh_pct": 82}
SIGNED = '[suppliers.Maker]\naddress = "1 Road"\nsignatory = "Managing Director"\n'


def sound_sheets(folder, collector=None, kit=None, heater=None, tank=None):
    source = sheets(
        folder, COLLECTOR | (collector or {}), KIT | (kit or {}), COMBI | (heater or {})
    )
    write_rows(source / "tanks.csv", [TANK | (tank or {})])
    write(source / "solfiche.toml", SIGNED)
    return source


def documents(source, *flags, engine="plutoprint"):
    """The folder with the PDFs, which has no manifest."""
    output = source.with_name("out")
    build(source, output, "--rules", "eu-2013", "--format", "pdf", "--engine", engine, *flags)
    return one(output, "maker-*")


def cautions(*paths, **options):
    found = generator.verify(list(paths), **options)["cautions"]
    return [f"{each['model']}, {each['kind']}: {each['note']}" for each in found]


def altered(pdf, path):
    """A copy of a tank's fiche with a white box over its standing loss."""
    content = json.loads(PdfReader(pdf).attachments["solfiche.json"][0])
    _, left, _, _, bottom = content["figures"]["standing_loss"][0]
    with pikepdf.open(pdf) as copy:
        page = copy.pages[0]
        page.contents_add(b"q\n", prepend=True)
        page.contents_add(f"\nQ 1 g {left} {float(page.mediabox[3]) - bottom} 30 12 re f".encode())
        copy.save(path)
    return path
