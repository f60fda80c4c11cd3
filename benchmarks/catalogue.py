"""A generated, fictional catalogue of any size."""

import csv
import random
from collections.abc import Iterable, Sequence
from pathlib import Path

SUPPLIER = "Benchmark Solar (fictional)"
COLLECTORS = 4


def write_catalogue(folder: Path, packages: int) -> Path:
    """Write sheets whose packages each give two fiches and a label under the draft."""
    chance = random.Random(packages)
    folder.mkdir(parents=True)
    write_csv(
        folder / "collectors.csv",
        "supplier,model,gross_area_m2,gty_average_kwh_m2,gty_colder_kwh_m2,gty_warmer_kwh_m2",
        (
            (SUPPLIER, f"C{n}", 2.1 + n / 4, 520 + 30 * n, 480 + 30 * n, 950)
            for n in range(COLLECTORS)
        ),
    )
    write_csv(
        folder / "heaters.csv",
        "supplier,model,kind,prated_kw,eta_s_pct,eta_s_colder_pct,eta_s_warmer_pct,"
        "load_profile,eta_wh_pct,eta_wh_colder_pct,eta_wh_warmer_pct",
        (
            (SUPPLIER, "Boiler", "boiler", 18, 92, "", "", "L", 76, "", ""),
            (SUPPLIER, "Heat pump", "heat_pump", 7, 155, 130, 190, "L", 130, 110, 155),
        ),
    )
    write_csv(
        folder / "packages.csv",
        "model,collector,count,tank_class,heater,control_class",
        (
            (
                f"Set {n:05}",
                f"C{chance.randrange(COLLECTORS)}",
                chance.randint(1, 8),
                chance.choice("BCDE"),
                chance.choice(("Boiler", "Heat pump")),
                chance.choice(("", "II", "VI")),
            )
            for n in range(packages)
        ),
    )
    return folder


def write_lawful(folder: Path, packages: int) -> Path:
    """Write sheets whose packages have all that both methods ask for."""
    write_catalogue(folder, packages)
    more = {
        "collectors.csv": ("aperture_area_m2,eta0,a1,a2,iam", "2,0.79,3.6,0.014,0.94"),
        "packages.csv": (
            "solar_use,tank_volume_l,tank_loss_w,pump_w,standby_w,"
            "qnonsol_m_kwh,qnonsol_l_kwh,qnonsol_xl_kwh,qnonsol_xxl_kwh",
            "both,400,70,25,1,820,1750,3100,4200",
        ),
    }
    for name, (columns, cells) in more.items():
        header, *rows = (folder / name).read_text().splitlines()
        lines = (f"{header},{columns}", *(f"{row},{cells}" for row in rows))
        (folder / name).write_text("\n".join(lines) + "\n")
    return folder


def write_csv(path: Path, header: str, rows: Iterable[Sequence[object]]) -> None:
    """Write a CSV file. The header is given as one line."""
    with path.open("w", newline="") as stream:
        csv.writer(stream).writerows([header.split(","), *rows])
