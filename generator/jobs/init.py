"""`init`: a folder with the starter workbook, and example sheets for `seai` and `performance`."""

from collections import defaultdict
from pathlib import Path

from generator.base.folders import EXAMPLES, PACKAGE
from generator.base.problems import Place, Problem, stop_on_errors
from generator.base.vocabulary import Arrangement
from generator.catalogue.assemble import TABLES
from generator.catalogue.columns.package_columns import (
    ARRANGEMENT,
    PACKAGES,
    QNONSOL,
    QNONSOL_BY_PROFILE,
)
from generator.catalogue.columns.tank_columns import TANKS
from generator.catalogue.columns.water_heater_columns import PROFILE, SOLAR_WATER_HEATERS
from generator.documents.starter import Example, starter_workbook
from generator.render.template_set import copies_to_edit
from generator.settings.options import FILE_NAME
from generator.sheets.options import ReadOptions
from generator.sheets.reader import read_sheets
from generator.sheets.rows import Row

WORKBOOK = "products.xlsx"
_SETTINGS = PACKAGE / "settings" / "starter.toml"
_COPIED = ("performance/flows.csv", "seai/jobs.csv")


def init(
    folder: Path, *, templates: bool = False, empty: bool = False, language: str = "en"
) -> list[Path]:
    """Write the examples, an empty workbook or the built-in templates, and overwrite nothing."""
    if templates:
        files = {name: text.encode() for name, text in copies_to_edit().items()}
    else:
        files = empty_workbook(language) if empty else _examples(language)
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


def empty_workbook(language: str) -> dict[str, bytes]:
    """Return an empty workbook, and settings that ask for documents in its language."""
    settings = _SETTINGS.read_text("utf-8").replace(
        '# lang = ["en", "de"]', f'lang = ["{language}"]'
    )
    return {WORKBOOK: starter_workbook({}, language), FILE_NAME: settings.encode()}


def _examples(language: str) -> dict[str, bytes]:
    """Return the starter files, with the fictional range as the workbook's example rows."""
    rows = read_sheets(sorted(EXAMPLES.glob("fictional-*.csv")), TABLES, ReadOptions()).rows
    examples: dict[str, list[Example]] = defaultdict(list)
    for table, table_rows in rows.items():
        for row in table_rows:
            if row.text(ARRANGEMENT) == Arrangement.SOLAR_WATER_HEATER:
                examples[SOLAR_WATER_HEATERS.name].append(_water_heater(row))
            else:
                examples[table].append(_example(table, row))
    return {
        WORKBOOK: starter_workbook(examples, language),
        FILE_NAME: _SETTINGS.read_bytes(),
        **{name: (EXAMPLES / name).read_bytes() for name in _COPIED if (EXAMPLES / name).is_file()},
    }


def _example(table: str, row: Row) -> Example:
    """Return a row's values as an example.

    Tanks and kits take the collectors' supplier, so that ours isn't left in a far column.
    """
    has_default = table in (TANKS.name, PACKAGES.name)
    return {n: value for n, value in row.values.items() if n != "supplier" or not has_default}


def _water_heater(row: Row) -> Example:
    """Return a row for the tab of solar water heaters, with one profile and its Q_nonsol."""
    [(profile, kwh)] = row.numbers(QNONSOL_BY_PROFILE).items()
    return {**_example(PACKAGES.name, row), PROFILE.name: profile, QNONSOL.name: kwh}
