"""A seeded range of packages with awkward decimals, and a page's figures as exact numbers."""

import random
from decimal import ROUND_HALF_UP, Decimal

from helpers import figures, write_rows

PROFILES = {"M": 5.845, "L": 11.655, "XL": 19.07, "XXL": 24.53}
CONTROLS = ("", "I", "II", "III", "IV", "V", "VI", "VII", "VIII")


def write_range(folder, count, seed):
    """Package Pn is made of collector Cn and heater Hn, and may have Bn and Wn beside it."""
    chance = random.Random(seed)

    def between(low, high, decimals):
        return round(chance.uniform(low, high), decimals)

    collectors, heaters, packages = [], [], []
    for n in range(count):
        aperture = between(1.5, 2.8, 3)
        collector = {"aperture_area_m2": aperture, "gross_area_m2": round(aperture * 1.1, 2)}
        collector |= {"eta_col_pct": between(50, 70, 1)}
        collector |= {
            f"gty_{c}_kwh": between(450, 800, 0) * aperture for c in ("average", "colder", "warmer")
        }
        collectors.append({"supplier": "Maker", "model": f"C{n}"} | collector)

        kind, profile = chance.choice(["boiler", "boiler", "heat_pump"]), chance.choice([*PROFILES])
        own = between(80, 96, 1) if kind == "boiler" else between(110, 170, 1)
        heater = {"kind": kind, "prated_kw": between(5, 40, 1), "eta_s_pct": own}
        heater |= {"load_profile": profile, "eta_wh_pct": between(55, 110, 1)}
        if kind == "heat_pump":
            heater |= {
                "eta_s_colder_pct": between(90, 110, 1),
                "eta_s_warmer_pct": between(170, 200, 1),
            }
            heater |= {
                f"pdesign_{c}_kw": between(4, 20, 1) for c in ("average", "colder", "warmer")
            }
        heaters.append({"supplier": "Maker", "model": f"H{n}"} | heater)
        seconds = {
            f"B{n}": {
                "kind": "boiler",
                "prated_kw": between(5, 30, 1),
                "eta_s_pct": between(75, 96, 0),
            },
            f"W{n}": {
                "kind": "heat_pump",
                "prated_kw": between(3, 12, 1),
                "eta_s_pct": between(115, 170, 0),
            },
        }
        names = [
            name
            for name in seconds
            if chance.random() < 0.4 and (kind == "boiler" or name[0] == "B")
        ]
        heaters += [{"supplier": "Maker", "model": name} | seconds[name] for name in names]

        package = {"model": f"P{n}", "collector": f"C{n}", "count": chance.randint(1, 9)}
        package |= {"heater": f"H{n}", "supplementary_heater": "; ".join(names)}
        package |= {"tank_volume_l": between(200, 900, 1), "tank_loss_w": between(45, 110, 1)}
        package |= {"control_class": chance.choice(CONTROLS)}
        package |= {"pump_w": between(10, 60, 1), "standby_w": between(0.5, 3, 2)}
        package |= {"qnonsol_kwh": round(PROFILES[profile] * between(60, 150, 3), 1)}
        packages.append(package)
    for name, rows in (("collectors", collectors), ("heaters", heaters), ("packages", packages)):
        write_rows(folder / f"{name}.csv", rows)
    return folder


class Page:
    """`page[name]` is a figure as an exact number, and a dash is zero."""

    def __init__(self, path):
        found = figures(path)
        self.texts = {name: text.strip("†▲▼◆ ") for name, text in found.items()}
        self.marks = {name: text[:1] * (text[:1] in "▲▼◆") for name, text in found.items()}

    def __getitem__(self, name):
        text = self.texts[name].replace(",", "").replace("−", "-").strip("≥% ").replace(" ", "")
        return Decimal(0 if text == "–" else text)

    def has(self, name):
        return self.texts.get(name, "–") != "–"

    def shows(self, name, value):
        """Whether the figure is this value, rounded to the decimals that it is printed with."""
        return value.quantize(self[name], ROUND_HALF_UP) == self[name]

    def class_of(self, efficiency, limits):
        """By the limits that the page prints under names that start so."""
        bounds = {n.removeprefix(limits): n for n in self.texts if n.startswith(limits)}
        whole = efficiency.quantize(1, ROUND_HALF_UP)
        met = [
            (self[n], letter) for letter, n in bounds.items() if letter != "G" and whole >= self[n]
        ]
        return max(met)[1] if met else "G"
