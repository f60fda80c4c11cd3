"""Every legible cell of Abrecht, Solarthermie-Symposium Proceedings 1 (2024), as printed.

All are for the average climate.
"""

import pytest
from helpers import EXAMPLES, printed, sheets

import generator

BINS = (5000, 10000, 15000, 20000, 30000, 60000)
PROFILES = ("M", "L", "XL", "XXL", "3XL", "4XL")

# Table 2: space heating factors by the number of ARIS 2004 modules. None is illegible.
TABLE_2 = {
    2: (None, 111, 107, 105, 104, 102),
    3: (None, 116, 111, 108, 105, 103),
    4: (144, 122, 115, 111, 107, 104),
    5: (155, 127, 118, 114, 109, 105),
    6: (166, 133, 122, 116, 111, 105),
    7: (177, 138, 126, 119, 113, 106),
    8: (188, 144, 129, 122, 115, 107),
    9: (199, 149, 133, 125, 116, 108),
    10: (210, 155, 137, 127, 118, 109),
}
# Table 3: water heating factors of Sammler's packages. A dash is a factor under 100 %.
TABLE_3 = {
    "A168": "182 140 114 103 - -",
    "A169": "205 156 125 112 - -",
    "A208": "182 140 114 103 - -",
    "A228": "205 156 125 112 - -",
    "A229": "240 182 143 128 - -",
    "A230": "287 218 170 150 113 -",
    "A308": "287 218 170 150 113 -",
    "A328": "322 247 191 167 123 -",
    "A338": "372 293 225 197 142 106",
}
# Tables 5 to 8: the heater and its efficiency, the load, m² of collectors, and the package's
# efficiency and class. Table 9 gives 537 kWh/m², a tank of class D and no control.
TABLES_5_TO_8 = [
    (5, "boiler", 68, "M", 4, 202, ""),
    (5, "boiler", 79, "XL", 4, 139, ""),
    (5, "boiler", 68, "M", 10, 321, ""),
    (5, "boiler", 76, "L", 10, 325, ""),
    (5, "boiler", 79, "XL", 10, 263, ""),
    (5, "boiler", 79, "XXL", 10, 229, ""),
    (5, "boiler", 68, "M", 14, 321, ""),
    (5, "boiler", 76, "L", 14, 359, ""),
    (5, "boiler", 79, "XL", 14, 335, ""),
    (5, "boiler", 79, "XXL", 14, 292, ""),
    (5, "boiler", 68, "M", 20, 321, ""),
    (5, "boiler", 76, "L", 20, 359, ""),
    (5, "boiler", 79, "XL", 20, 373, ""),
    (5, "boiler", 79, "XXL", 20, 373, ""),
    (6, "boiler", 92, "15000", 10, 114, ""),
    (6, "boiler", 92, "20000", 10, 110, ""),
    (6, "boiler", 92, "7500", 14, 145, ""),
    (6, "boiler", 92, "5000", 20, 200, ""),
    (6, "boiler", 92, "10000", 20, 148, ""),
    (7, "heat_pump", 155, "10000", 10, 206, "B"),
    (7, "heat_pump", 155, "5000", 14, 285, "A"),
    (7, "heat_pump", 155, "7500", 14, 244, "B"),
    (7, "heat_pump", 155, "10000", 14, 224, "B"),
    (7, "heat_pump", 155, "7500", 20, 279, "A"),
    (7, "heat_pump", 155, "10000", 20, 250, "B"),
    (7, "heat_pump", 155, "15000", 20, 221, ""),
    (8, "low_temperature_heat_pump", 220, "5000", 14, 405, ""),
    (8, "low_temperature_heat_pump", 220, "5000", 20, 479, ""),
]
CELLS_2 = [(n, q, f) for n, row in TABLE_2.items() for q, f in zip(BINS, row, strict=True) if f]
CELLS_3 = [
    (m, p, f) for m, row in TABLE_3.items() for p, f in zip(PROFILES, row.split(), strict=True)
]


@pytest.fixture(scope="module")
def sammler():
    factors = generator.evaluate(sorted(EXAMPLES.glob("sammler-*.csv"))).factors
    return factors.set_index(["model", "count", "load"]).sort_index()


def test_all_134_cells_are_here():
    assert len(CELLS_2) + len(CELLS_3) + len(TABLES_5_TO_8) == 134


@pytest.mark.parametrize(("count", "q_h", "expected"), CELLS_2)
def test_abrecht_table_2(sammler, count, q_h, expected):
    assert printed(sammler.loc[("ARIS 2004", count, str(q_h)), "factor_pct"]) == expected


@pytest.mark.parametrize(("model", "profile", "expected"), CELLS_3)
def test_abrecht_table_3(sammler, model, profile, expected):
    cell = sammler.loc[model].xs(profile, level="load").iloc[0]
    assert ("-" if cell["limit"] == "min" else str(printed(cell["factor_pct"]))) == expected


@pytest.mark.parametrize(
    ("table", "kind", "eta", "load", "area", "expected", "letter"), TABLES_5_TO_8
)
def test_abrecht_tables_5_to_8(tmp_path, table, kind, eta, load, area, expected, letter):
    water = table == 5
    source = sheets(
        tmp_path,
        collector={"gross_area_m2": 1, "gty_average_kwh": 537},
        heater={"kind": kind, "prated_kw": 10, "eta_s_pct": eta}
        | ({"load_profile": load, "eta_wh_pct": eta} if water else {}),
        package={"count": area, "tank_class": "D", "annual_demand_kwh": "" if water else load},
    )
    rating = generator.evaluate(source).ratings.set_index("load").loc[load]
    assert printed(rating["efficiency_pct"]) == expected
    assert letter in ("", rating["class"])


@pytest.mark.parametrize(
    ("kind", "eta", "letter"),
    [("boiler", 92, "F"), ("heat_pump", 155, "D"), ("low_temperature_heat_pump", 220, "C")],
)
def test_abrecht_table_9_heaters_alone(tmp_path, kind, eta, letter):
    source = sheets(tmp_path, heater={"kind": kind, "prated_kw": 10, "eta_s_pct": eta})
    assert generator.evaluate(source).ratings["heater_class"].tolist() == [letter]
