"""How the time for `check` grows with the catalogue, and with a header that isn't known."""

from collections.abc import Iterator
from functools import partial
from pathlib import Path

from benchmarks.catalogue import write_lawful
from benchmarks.measure import median, solfiche
from benchmarks.targets import Result, at_most


def measure(folder: Path) -> Iterator[Result]:
    """Compare the check of 10,000 packages with that of 1,000, and an unknown header with ours."""
    sources = [write_lawful(folder / f"check-{n}", n) for n in (1000, 10_000)]
    for rules in ("tsm-2024", "eu-2013"):
        small, large = (median(partial(solfiche, "check", s, "--rules", rules)) for s in sources)
        yield at_most(f"check by {rules}, 10,000 against 1,000", large.seconds, small.seconds, 12)
    known, unknown = (
        median(partial(solfiche, "check", _small_files(folder, header), "--rules", "eu-2013"))
        for header in ("control_class", "Steuerung")
    )
    yield at_most("check of 500 files, an unknown header", unknown.seconds, known.seconds, 2)


def _small_files(folder: Path, header: str) -> Path:
    """Write 500 files with a package each, whose control's class stands under this header."""
    source = folder / f"check-{header}"
    source.mkdir(exist_ok=True)
    heaters = "supplier,model,kind,prated_kw,eta_s_pct\nExample,Boiler,boiler,15,92\n"
    (source / "heaters.csv").write_text(heaters, "utf-8")
    for number in range(500):
        text = f"supplier,model,heater,{header}\nExample,Package {number},Boiler,VI\n"
        (source / f"package-{number}.csv").write_text(text, "utf-8")
    return source
