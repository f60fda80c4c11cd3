"""A further language's words count only in a sheet that is in that language."""

import pytest
from helpers import write

from generator.catalogue.assemble import SHAPES
from generator.catalogue.columns.kinds import heater_kind
from generator.catalogue.from_rows import heater_traits
from generator.languages.of_sheet import reading_in
from generator.sheets.options import ReadOptions
from generator.sheets.reader import read_sheets

COLLECTOR = {"supplier": "M", "model": "C", "gross_area_m2": 2.5, "aperture_area_m2": 2.3}
COLLECTOR |= {"eta0": 0.79, "a1": 3.6}
TANK = {"supplier": "M", "model": "T", "tank_volume_l": 300, "tank_loss_w": 67}
HEATER = {"supplier": "M", "model": "H", "kind": "boiler", "prated_kw": 24, "eta_s_pct": 93}
KIT = {"model": "P", "collector": "C", "count": 2, "tank": "T", "heater": "H"}


def rows_of(tmp_path, text):
    reading = read_sheets([write(tmp_path / "a.csv", text)], SHAPES, ReadOptions())
    return [dict(row.values) for rows in reading.rows.values() for row in rows]


@pytest.mark.parametrize(
    ("headers", "row", "kind"),
    [
        ("Producent;Model;Powierzchnia brutto [m2];Powierzchnia apertury;η0;a1", COLLECTOR, ""),
        ("Producent;Model;Pojemność [l];Straty postojowe [W]", TANK, ""),
        ("Producent;Model;Rodzaj;Moc znamionowa [kW];ηs", HEATER, "kocioł gazowy"),
        ("Zestaw;Kolektor;Liczba kolektorów;Zasobnik;Kocioł", KIT, ""),
        ("Fabricante;Modelo;Área bruta (m²);Área de abertura;Rendimento ótico;a1", COLLECTOR, ""),
        ("Fornecedor;Modelo;Capacidade (l);Perdas permanentes (W)", TANK, ""),
        ("Marca;Modelo;Tipo;Potência nominal;Eficiência sazonal", HEATER, "Caldeira a gás"),
        ("Merk;Model;Bruto oppervlak;Apertuuroppervlak;Optisch rendement;a1", COLLECTOR, ""),
        ("Fabrikant;Model;Inhoud;Warmhoudverlies", TANK, ""),
        ("Merk;Model;Soort;Nominaal vermogen;Seizoensrendement", HEATER, "HR-ketel"),
        ("Pakket;Collector;Aantal;Boiler;Ketel", KIT, ""),
    ],
)
def test_the_trades_headers(tmp_path, headers, row, kind):
    cells = ";".join(map(str, (row | ({"kind": kind} if kind else {})).values()))
    assert rows_of(tmp_path, f"{headers}\n{cells}") == [row]


@pytest.mark.parametrize(
    "headers", ["Package;Collector;Quantity;Boiler", "Paket;Kollektor;Anzahl;Kessel"]
)
def test_stray_words_do_not_change_another_languages_sheet(tmp_path, headers):
    """A Dutch boiler is a tank, and these two are a control's class and a pump's power."""
    (row,) = rows_of(tmp_path, f"{headers};Regelaar;Pompvermogen\nP;C;2;H;VI;30")
    assert row == {"model": "P", "collector": "C", "count": 2, "heater": "H"}


def test_a_word_for_a_choice_counts_only_in_the_sheet_of_its_language(tmp_path):
    cells = "Toestel met warmtekrachtkoppeling;24;93"
    dutch = write(tmp_path / "a.csv", f"Merk;Model;Soort;Nominaal vermogen;ηs\nM;H;{cells}")
    english = write(tmp_path / "b.csv", f"Brand;Model;Kind;Prated;ηs\nM;I;{cells}")
    reading = read_sheets([dutch, english], SHAPES, ReadOptions())
    (error,) = [problem for problem in reading.problems if problem.severity == "error"]
    assert "b.csv" in str(error.place)
    assert error.message.startswith("This is not one of boiler")


@pytest.mark.parametrize(
    ("code", "text", "kind"),
    [
        ("pl", "pompa ciepła niskotemperaturowa", "low_temperature_heat_pump"),
        ("pl", "pompa ciepła do c.w.u.", "water_heater"),
        ("pl", "pompa ciepła c.o. i c.w.u.", "heat_pump"),
        ("pl", "hybrydowa pompa ciepła", None),
        ("pl", "pompa ciepła powietrze-powietrze", None),
        ("pt", "bomba de calor de baixa temperatura", "low_temperature_heat_pump"),
        ("pt", "bomba de calor AQS", "water_heater"),
        ("pt", "bomba de calor ar-ar", None),
        ("nl", "lagetemperatuurwarmtepomp", "low_temperature_heat_pump"),
        ("nl", "tapwaterwarmtepomp", "water_heater"),
        ("nl", "hybride warmtepomp", None),
        ("nl", "lucht-lucht warmtepomp", None),
        ("nl", "HRe-ketel", "cogeneration"),
    ],
)
def test_a_special_heater_is_not_taken_for_a_plain_one(code, text, kind):
    with reading_in(code):
        assert heater_kind(text) == kind


def test_a_phrase_counts_only_in_its_own_language():
    """In Polish, 'c.o.' is central heating."""
    assert heater_kind("CO2 heat pump water heater") == "water_heater"
    assert heater_kind("kocioł") is None


def test_what_a_kind_says_of_the_fuel_is_read_in_the_sheets_language(tmp_path):
    text = "Marca;Modelo;Tipo;Potência nominal;Eficiência sazonal\nM;H;Caldeira a lenha;24;93"
    reading = read_sheets([write(tmp_path / "a.csv", text)], SHAPES, ReadOptions())
    assert [heater_traits(row) for row in reading.rows["heaters"]] == [{"solid_fuel"}]
