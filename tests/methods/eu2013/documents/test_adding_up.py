"""A reader who redoes a fiche from its printed figures gets its printed results."""

from decimal import Decimal

import pytest
from documents.random_range import Page, write_range
from helpers import build, one

COUNT = 200
TANK_LIMITS = {"A+": (5.5, 3.16), "A": (8.5, 4.25), "B": (12, 5.93), "C": (16.66, 8.33)}
TANK_RATINGS = {"A+": "0.95", "A": "0.91", "B": "0.86", "C": "0.83"}


@pytest.fixture(scope="module")
def fiches(tmp_path_factory):
    """Each package's own fiche, and its solar device's."""
    folder = tmp_path_factory.mktemp("adding-up")
    source = write_range(folder / "sheets", COUNT, seed=2013)
    build(source, folder / "out", "--rules", "eu-2013", "--format", "html")
    return [
        [Page(one(folder / "out", f"p{n}-*{end}.html")) for end in ("package-fiche", "811")]
        for n in range(COUNT)
    ]


def signed(page, name):
    return -page[name] if page.texts[f"{name}.sign"] == "−" else page[name]


@pytest.mark.slow
def test_every_line_of_the_package_fiche(fiches):
    for page, _ in fiches:
        redo_space(page)
        redo_water(page)
    assert sum(page.has("space.overlap") for page, _ in fiches) > 20
    assert sum(page.has("space.V") for page, _ in fiches) > 20


def redo_space(p):
    first, is_boiler = p["space.heater_efficiency"], "space.overlap" in p.texts
    total = first + p["space.control"]
    for name in ("space.supplementary_boiler", "space.supplementary_heat_pump"):
        if p.has(name):
            weight = p[f"{name}.II"] if p.has(f"{name}.II") else Decimal("0.1")
            term = (p[f"{name}.efficiency"] - p[f"{name}.I"]) * weight
            assert p.shows(name, abs(term))
            assert signed(p, name) * term >= 0
            total += signed(p, name)
    assert p.shows("space.solar.III", 294 / (11 * p["space.rated_kw"]))
    assert p.shows("space.solar.IV", 115 / (11 * p["space.rated_kw"]))
    field = (
        p["space.solar.III"] * p["space.solar.aperture"]
        + p["space.solar.IV"] * p["space.solar.volume"]
    )
    k = Decimal("0.9" if is_boiler else "0.45")
    assert p.shows(
        "space.solar", field * k * p["space.solar.eta_col"] / 100 * p["space.solar.tank_rating"]
    )
    total += p["space.solar"]
    if p.has("space.overlap"):
        assert p.shows(
            "space.overlap", min(p["space.overlap.solar"], p["space.overlap.heat_pump"]) / 2
        )
        total += signed(p, "space.overlap")
        assert p.shows("space.low_temperature", total + 50 * p["space.low_temperature.II"])
    assert p["space.total"] == total
    assert p.shows("space.average.efficiency", total)
    assert p.texts["space.average.class"] == p.class_of(total, "space.limit.")
    assert p.texts[f"space.tick.{p.texts['space.average.class']}"] == "☑"
    if not is_boiler:
        assert p.shows("space.colder.efficiency", p["space.colder.total"] - p["space.V"])
        assert p.shows("space.warmer.efficiency", p["space.warmer.total"] + p["space.VI"])


def redo_water(p):
    first, solar, load = (
        p["water.heater_efficiency"],
        signed(p, "water.solar"),
        220 * p["water.q_ref"],
    )
    assert p.shows("water.solar.II", load / p["water.qnonsol"])
    assert p.shows("water.solar.III", 250 * p["water.qaux"] / load)
    term = (Decimal("1.1") * first - 10) * p["water.solar.II"] - p["water.solar.III"] - first
    assert p.shows("water.solar", abs(term))
    assert p["water.total"] == first + solar
    for climate, share in (("average", 0), ("colder", "-0.2"), ("warmer", "0.4")):
        assert p.shows(f"water.{climate}.efficiency", first + solar + Decimal(share) * solar)
    limits = f"water.limit.{p.texts['water.profile']}."
    assert p.texts["water.average.class"] == p.class_of(first + solar, limits)


def test_the_classes_follow_from_what_the_solar_devices_fiche_prints(fiches):
    for p, device in fiches:
        litres, watts = float(device["volume_l"]), device["standing_loss"]
        # The declared figures, which have a decimal, may give the next class down.
        best, worst = (
            next((c for c, (a, b) in TANK_LIMITS.items() if w < a + b * v**0.4), "D")
            for w, v in ((float(watts), litres), (float(watts) + 0.5, litres - 0.5))
        )
        letter = device.texts["tank_class"].replace("E", "D")
        assert letter in (best, worst)
        assert p["space.solar.tank_rating"] == Decimal(TANK_RATINGS.get(letter, "0.81"))
        for box, line in (
            ("aperture", "aperture"),
            ("volume", "volume_m3"),
            ("eta_col", "eta_col"),
        ):
            assert p[f"space.solar.{box}"] == device[line]

        profile, first = p.texts["water.profile"], p["water.heater_efficiency"]
        load = 220 * p["water.q_ref"]
        water = (Decimal("1.1") * first - 10) * load / device[f"qnonsol.{profile}"]
        water -= 250 * device["qaux"] / load
        assert p.texts["water.average.class"] == p.class_of(water, f"water.limit.{profile}.")
