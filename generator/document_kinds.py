"""Every kind of document that solfiche makes, declared once."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Literal

from generator.languages.catalogues import CMYK, N_

# A `fiche` goes with a label. A `page` is one of a folder's or a site's own, such as its index.
Role = Literal["label", "fiche", "device fiche", "table", "report", "page"]
Regulation = Literal["811", "812"]


@dataclass(frozen=True)
class DocumentKind:
    """A kind of document: what it is called, how it is rendered and who may see it.

    `name` ends its files' names, and stands in readiness.csv and in a PDF's attached data. Two
    methods' kinds may share it. `title` is a message, and `regulation` is set where a product has
    this document under each of two regulations.
    """

    name: str
    title: str
    template: str
    role: Role
    formats: tuple[str, ...] = ("html", "pdf")
    is_public: bool = True
    regulation: Regulation | None = None

    @property
    def is_label(self) -> bool:
        """Whether it is an energy label, under any method."""
        return self.role == "label"

    @property
    def is_prescribed(self) -> bool:
        """Whether it is a label whose inks and font the law names."""
        return CMYK in self.formats

    def title_in(self, translate: Callable[[str], str] = str) -> str:
        """Return its whole title, in English unless a function translates it."""
        return " ".join(filter(None, (translate(self.title), self.regulation)))


_LOOK_UP_TABLES = N_("Look-up tables")
_DEVICE_FICHE = N_("Solar device fiche")
_PACKAGE_FICHE = N_("Package fiche")
_PRODUCT_FICHE = N_("Product fiche")
_LABEL = N_("Energy label")
_INDEX = N_("Products and documents")
_HTML = ("html",)

# Under either rating method.
PACKAGE_TABLE = DocumentKind(
    "package-table", N_("Table of packages"), "package-table.html", "table"
)

# Under the draft.
COLLECTOR_LOOKUP = DocumentKind("lookup", _LOOK_UP_TABLES, "tsm/collector-lookup.html", "table")
KITS_LOOKUP = replace(COLLECTOR_LOOKUP, template="tsm/package-lookup.html")
DRAFT_DEVICE_FICHE = DocumentKind(
    "device-fiche", _DEVICE_FICHE, "tsm/device-fiche.html", "device fiche"
)
DRAFT_PACKAGE_FICHE = DocumentKind(
    "package-fiche", _PACKAGE_FICHE, "tsm/package-fiche.html", "fiche"
)
DRAFT_LABEL = DocumentKind("label", _LABEL, "label.html", "label", ("html", "pdf", "svg"))
SIZING = DocumentKind("sizing", "Sizing", "tsm/sizing.html", "table")

# Under today's law.
PACKAGE_LABEL = DocumentKind(
    "label", _LABEL, "eu2013/label.html", "label", ("html", "pdf", "svg", CMYK)
)
TANK_LABEL = replace(PACKAGE_LABEL, name="tank-label")
WATER_HEATER_LABEL = replace(PACKAGE_LABEL, name="water-heater-label")
PACKAGE_FICHE = DocumentKind("package-fiche", _PACKAGE_FICHE, "eu2013/package-fiche.html", "fiche")
TANK_FICHE = DocumentKind("tank-fiche", _PRODUCT_FICHE, "eu2013/tank-fiche.html", "fiche")
WATER_HEATER_FICHE = DocumentKind(
    "water-heater-fiche", _PRODUCT_FICHE, "eu2013/water-heater-fiche.html", "fiche"
)
DEVICE_FICHE_811 = DocumentKind(
    "device-fiche-811", _DEVICE_FICHE, "eu2013/device-fiche.html", "device fiche", regulation="811"
)
DEVICE_FICHE_812 = replace(DEVICE_FICHE_811, name="device-fiche-812", regulation="812")
DEVICE_FICHES = {kind.regulation: kind for kind in (DEVICE_FICHE_811, DEVICE_FICHE_812)}
TECHNICAL_FILE = DocumentKind(
    "technical-file",
    N_("Technical documentation"),
    "eu2013/technical-file.html",
    "report",
    is_public=False,
)

# The pages round the documents, in an output folder and on a site.
INDEX = DocumentKind("index", _INDEX, "index.html", "page", _HTML, is_public=False)
FRONT_PAGE = DocumentKind("index", _INDEX, "site/front.html", "page", _HTML)
PRODUCT_PAGE = DocumentKind("product", "Product page", "site/product.html", "page", _HTML)


def _report(name: str, title: str, template: str, *formats: str) -> DocumentKind:
    return DocumentKind(name, title, template, "report", formats, is_public=False)


# What the other commands write.
REVIEW = _report("review", "Review", "review/review.html", "html", "pdf")
CHANGES = _report("diff", "What changes", "review/diff.html", "html")
METHODS_COMPARED = _report("diff", "Two methods", "review/comparison.html", "html")
ARCHIVE_INDEX = _report("index", "Archive", "archive.html", "html")
SEAI_JOB = _report("seai-job", "Grant check", "seai/job.html", "html", "pdf")
SEAI_LOOKUP = _report("seai-lookup", "Grant table", "seai/lookup.html", "html", "pdf")
SEAI_LIST = _report("seai-list", "List of jobs", "seai/list.html", "html")
PERFORMANCE = _report("performance", "Performance", "performance/report.html", "html", "pdf")
SYSTEMS_COMPARED = _report(
    "comparison", "Systems compared", "performance/comparison.html", "html", "pdf"
)

# The kinds that a product can have. Those that share a name differ only in template and formats.
BY_NAME = {
    kind.name: kind
    for kind in (
        *(COLLECTOR_LOOKUP, DRAFT_DEVICE_FICHE, PACKAGE_TABLE, SIZING),
        *(PACKAGE_LABEL, TANK_LABEL, WATER_HEATER_LABEL),
        *(PACKAGE_FICHE, TANK_FICHE, WATER_HEATER_FICHE),
        *(DEVICE_FICHE_811, DEVICE_FICHE_812, TECHNICAL_FILE),
    )
}
