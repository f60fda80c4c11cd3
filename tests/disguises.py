"""A sound range, and the same with one of its sheets in disguise. Its makers are fictional."""

import random
from collections import Counter
from dataclasses import dataclass

from helpers import write

from generator.base.problems import Answer
from generator.methods.pipeline import load
from generator.methods.registry import load_rules
from generator.settings.options import Options
from generator.sheets.options import ReadOptions

# Each column has its name, its unit, its symbol and its cells.
SOUND = {
    "collectors": """
        supplier;;;Norrsken;Norrsken;Norrsken
        model;;;Plan 21;Plan 25;Rör 30
        gross_area_m2;m²;AG;2.15;2.52;3.4
        aperture_area_m2;m²;Aa;1.95;2.33;2.8
        eta0;;η0;0.77;0.79;0.68
        a1;W/(m²K);a1;3.9;3.6;1.2
        a2;W/(m²K²);a2;0.012;0.014;0.005
        iam;;IAM;0.92;0.94;1.02
        gty_average_kwh;kWh;GTY;1120;1400;2200
        gty_colder_kwh;kWh;GTY;1040;1300;2050
        gty_warmer_kwh;kWh;GTY;2050;2500;3600""",
    "tanks": """
        supplier;;;Kesselhof;Kesselhof;Kesselhof
        model;;;Vorrat S;Vorrat M;Vorrat L
        tank_volume_l;l;V;200;300;480
        tank_loss_w;W;S;57;66;82""",
    "heaters": """
        supplier;;;Flamma;Flamma;Flamma
        model;;;Eco 15;Eco 24;Eco 32
        kind;;;boiler;boiler;boiler
        prated_kw;kW;Prated;15;24;31
        eta_s_pct;%;ηs;92;93;94
        load_profile;;;L;XL;XL
        eta_wh_pct;%;ηwh;81;84;85""",
    "packages": """
        model;;;Home;Family;Villa
        collector;;;Plan 21;Plan 25;Rör 30
        count;;;2;3;2
        tank;;;Vorrat S;Vorrat M;Vorrat L
        heater;;;Eco 15;Eco 24;Eco 32
        solar_use;;;water;both;both
        control_class;;;II;VI;V
        qnonsol_m_kwh;kWh;Qnonsol;760;620;560
        qnonsol_l_kwh;kWh;Qnonsol;1450;1150;1020
        qnonsol_xl_kwh;kWh;Qnonsol;2700;2200;1980
        qnonsol_xxl_kwh;kWh;Qnonsol;3700;3100;2850
        pump_w;W;solpump;25;30;45
        standby_w;W;solstandby;0.9;1.5;1.5""",
}
# Several have figures that could be ours.
UNRELATED = """
    Price;799;949;1290
    Weight [kg];38;44;61
    Colour;grey;black;silver
    Glass thickness;3.2;3.2;4
    Pallet;12;10;8
    Roof pitch;30;45;60
    Emissivity;0.05;0.05;0.06
    Transmittance;0.91;0.92;0.9
    Lead time;2 weeks;on request;on request
    Sold last year;1250;830;410"""
_MOST_ROUNDS = 8


def _lines(text):
    return [line.strip().split(";") for line in text.strip().splitlines()]


def _write_sheet(path, columns, is_turned=False):
    lines = columns if is_turned else zip(*columns, strict=True)
    write(path, "\n".join(";".join(cells) for cells in lines))


def write_sound(folder):
    for name, text in SOUND.items():
        _write_sheet(folder / f"{name}.csv", [[c[0], *c[3:]] for c in _lines(text)])
    return folder


def _made_up(chance):
    def word():
        return "".join(chance.choice("bgjkvxz") + chance.choice("aiouy") for _ in range(3))

    return " ".join(word() for _ in range(chance.randint(1, 2))).capitalize()


def write_disguised(folder, seed):
    """Returns whether each replaced header kept a unit or symbol that no other of them has."""
    chance = random.Random(seed)
    name = chance.choice(list(SOUND))
    columns = _lines(SOUND[name])
    with_hints = [column for column in columns if any(column[1:3])]
    pool = chance.choice((columns, with_hints))
    replaced = chance.sample(pool, chance.randint(1, min(3, len(pool))))
    shared = Counter(hint for column in replaced for hint in column[1:3])
    is_fair = True
    for column in replaced:
        _, unit, symbol, *_ = column
        hint, words = chance.choice([*filter(None, (unit, symbol))] * 3 + [""]), _made_up(chance)
        forms = (f"{words} {hint}", f"{hint} {words}", f"{words} ({hint})")
        column[0] = f"{words} [{unit}]" if hint == unit else chance.choice(forms)
        column[0] = column[0] if hint else words
        is_fair &= bool(hint) and shared[hint] == 1
    columns = [[c[0], *c[3:]] for c in columns]
    columns += chance.sample(_lines(UNRELATED), chance.randint(0, 3))
    chance.shuffle(columns)
    (write_sound(folder) / f"{name}.csv").unlink()
    _write_sheet(folder / "range.csv", columns, is_turned=chance.random() < 0.3)
    return is_fair


def after_first_answers(folder, rules):
    """What the sheets give once every first answer that has flags is taken."""
    flags, rule_set = (), load_rules(rules)
    for _ in range(_MOST_ROUNDS):
        settings = {
            key: tuple(tuple(pair.rsplit("=", 1)) for pair in pairs)
            for key, pairs in Answer("", flags).options.items()
        }
        loaded = load([folder], rule_set, Options(read=ReadOptions(**settings)))
        asked = (problem.question for problem in loaded.problems if problem.question)
        if not (more := sum((question.answers[0].flags for question in asked), ())):
            return loaded
        flags += more
    raise AssertionError(f"The questions don't end: {flags}")


def _with_parts(product, carried):
    yield "", product, (*carried.collectors, *carried.tanks, *carried.packages)
    yield from carried.parts_of(product)


def ready_figures(loaded):
    """The cells that each ready document carries, and its product's ratings."""
    figures = {}
    for duty in loaded.results.duties if loaded.results else ():
        if not duty.lacks:
            for shown in duty.shows:
                cells = {
                    (duty.kind, shown.model, part.model, column.name): part.row.values[column.name]
                    for _, part, columns in _with_parts(shown, duty.carried)
                    for column in columns
                    if part.row.has(column) and column.name != "supplier"
                }
                figures |= cells | {
                    (duty.kind, shown.model, rating.service, rating.climate): rating.efficiency_pct
                    for rating in loaded.results.ratings
                    if rating.package is shown
                }
    return figures


@dataclass(frozen=True)
class Outcome:
    seed: int
    is_fair: bool
    is_complete: bool
    wrong: dict


def outcomes(folder, seeds):
    sound = {
        rules: ready_figures(after_first_answers(write_sound(folder / "sound"), rules))
        for rules in ("eu-2013", "tsm-2024")
    }
    assert all(len(figures) > 100 for figures in sound.values())
    for seed in seeds:
        rules = list(sound)[seed % 2]
        is_fair = write_disguised(folder / str(seed), seed)
        found = ready_figures(after_first_answers(folder / str(seed), rules))
        wrong = {key: value for key, value in found.items() if sound[rules].get(key) != value}
        yield Outcome(seed, is_fair, found == sound[rules], wrong)
