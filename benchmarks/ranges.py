"""Kits that are sold with all heaters, against the same packages typed row by row."""

from pathlib import Path

from benchmarks.catalogue import SUPPLIER, write_csv


def write_range(folder: Path, size: int, *, row_by_row: bool) -> Path:
    """Write sheets for `size` kits, each sold with `size` heaters."""
    folder.mkdir(parents=True)
    write_csv(
        folder / "collectors.csv",
        "supplier,model,gross_area_m2,gty_average_kwh_m2,gty_colder_kwh_m2,gty_warmer_kwh_m2",
        [(SUPPLIER, "C", 2.5, 560, 520, 950)],
    )
    write_csv(
        folder / "heaters.csv",
        "supplier,model,kind,prated_kw,eta_s_pct,load_profile,eta_wh_pct",
        ((SUPPLIER, f"H{n}", "boiler", 10 + n / 5, 92, "L", 76) for n in range(size)),
    )
    if row_by_row:
        rows = [(f"K{k} H{h}", 2 + k % 7, f"H{h}") for k in range(size) for h in range(size)]
    else:
        rows = [(f"K{k}", 2 + k % 7, "*") for k in range(size)]
    write_csv(
        folder / "packages.csv",
        "model,count,heater,collector,tank_class",
        ((*row, "C", "D") for row in rows),
    )
    return folder
