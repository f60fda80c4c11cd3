"""`init`: a folder with the starter workbook and the example sheets."""

from pathlib import Path

from generator.catalogue.assemble import TABLES
from generator.documents.starter import starter_workbook
from generator.folders import EXAMPLES, PACKAGE
from generator.problems import Place, Problem, stop_on_errors
from generator.render.template_set import built_in
from generator.settings.options import FILE_NAME
from generator.sheets.options import ReadOptions
from generator.sheets.reader import read_sheets

WORKBOOK = "products.xlsx"
# In a checkout, a user's own sheets may lie among the examples.
_COPIED = ("performance/flows.csv", "sammler-*.csv", "seai/jobs.csv")


def init(folder: Path, *, templates: bool = False) -> list[Path]:
    """Write the examples, or the built-in templates, and overwrite nothing."""
    files = {name: text.encode() for name, text in built_in().items()} if templates else _examples()
    targets = {folder / name: content for name, content in files.items()}
    remedy = "Choose another folder, or move this away. Nothing was written."
    taken = [path for path in targets if path.exists() or path.is_symlink()]
    taken += [
        path for path in dict.fromkeys(p for t in targets for p in t.parents) if path.is_file()
    ]
    stop_on_errors(Problem(Place(str(path)), "This exists already.", remedy) for path in taken)
    for path, content in targets.items():
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content)
    return list(targets)


def _examples() -> dict[str, bytes]:
    """The fictional range goes into the workbook as its example rows; the rest is copied."""
    fictional = sorted(EXAMPLES.glob("fictional-*.csv"))
    rows = read_sheets(fictional, TABLES, ReadOptions()).rows
    others = [path for pattern in _COPIED for path in sorted(EXAMPLES.glob(pattern))]
    copies = {path.relative_to(EXAMPLES).as_posix(): path.read_bytes() for path in others}
    settings = (PACKAGE / "settings" / "starter.toml").read_bytes()
    return {WORKBOOK: starter_workbook(TABLES, rows), **copies, FILE_NAME: settings}
