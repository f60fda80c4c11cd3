"""The options of one run, settled and checked."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path

from generator.base.problems import Problem
from generator.languages.catalogues import CMYK
from generator.render.brand import Brand
from generator.render.fonts import Typeface
from generator.render.template_set import TemplateSet
from generator.sheets.cells.text import name_key
from generator.sheets.options import ReadOptions

FILE_NAME = "solfiche.toml"
DEFAULT_FORMATS = ("html", "pdf", "csv", "xlsx")
FORMATS = (*DEFAULT_FORMATS, CMYK)
# The options that say how to read the sheets.
READING = ("encoding", "columns", "decimal", "fill", "tables", "confirm")
METERS = ("readings", "amounts")
GAPS = ("keep", "skip")


@dataclass(frozen=True)
class Options:
    """The options of one run, from its flags, its settings file and the defaults.

    `remarks` say what was doubtful in the settings, such as an outdated template. `rules`
    is a shipped set, a file in `rules_folder`, or empty for the default. `engine` is empty
    unless the user named one.
    """

    output: Path = Path("output")
    site: Path = Path("site")
    rules: str = ""
    rules_folder: Path = Path()
    formats: tuple[str, ...] = DEFAULT_FORMATS
    languages: tuple[str, ...] = ("en",)
    modules: int = 10
    near: float | None = None
    jobs: int | None = None
    scheduler: str | None = None
    date: str | None = None
    engine: str = ""
    meters: str | None = None
    gaps: str = "keep"
    label_font: Typeface | None = None
    archive: Path | None = None
    max_changes: int | None = None
    models: tuple[str, ...] = ()
    keep_going: bool = False
    dry_run: bool = False
    force: bool = False
    strict: bool = False
    solcal: bool = False
    templates: TemplateSet = field(default_factory=TemplateSet)
    read: ReadOptions = field(default_factory=ReadOptions)
    brands: Mapping[str, Brand] = field(default_factory=dict)
    settings_file: Path | None = None
    remarks: tuple[Problem, ...] = ()

    def brand(self, supplier: str) -> Brand:
        """Return a supplier's brand, or a blank one if the settings have none.

        If no name matches exactly, one that differs only in case or spacing counts.
        """
        exact = self.brands.get(supplier)
        alike = (
            brand for name, brand in self.brands.items() if name_key(name) == name_key(supplier)
        )
        return exact or next(alike, Brand())
