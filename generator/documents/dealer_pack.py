"""A product's zip file for dealers: its documents and its parts', class arrows and a snippet."""

from collections.abc import Iterator, Mapping, Sequence
from html import escape

from generator.base.names import page_stem, readable
from generator.documents.arrows import Arrow, arrow_snippet, arrow_svg, new_tab_link, range_svg
from generator.documents.document import Bundle, Listing, Owner
from generator.languages.catalogues import N_, file_name
from generator.render.fonts import ASSETS
from generator.render.own_catalogues import corrected
from generator.render.template_set import TemplateSet

_FICHE = N_("Product fiche")  # The regulations ask for these very words.


def pack_path(owner: Owner) -> str:
    """Return the path of a product's zip file within the site."""
    return f"{page_stem(owner.supplier, owner.model, owner.kind)}.zip"


def label_among(documents: Sequence[Listing]) -> Listing | None:
    """Return the first label among the documents, if there is one."""
    return next((each for each in documents if each.kind.is_label), None)


def fiche_among(documents: Sequence[Listing]) -> Listing | None:
    """Return the fiche that goes with the label, or else a solar device's."""
    fiches = [each for each in documents if each.kind.role in ("fiche", "device fiche")]
    return min(fiches, key=lambda each: each.kind.role == "device fiche", default=None)


def dealer_pack(
    documents: Sequence[Listing],
    parts: Mapping[str, Sequence[Listing]],
    arrows: Sequence[Arrow],
    languages: Sequence[str],
    templates: TemplateSet,
) -> Bundle:
    """List what goes into a product's zip file.

    The documents of `parts` go into a folder for each role, such as `collector`.
    """
    members = dict(_members(documents, "", languages))
    for role, part_documents in parts.items():
        members |= _members(part_documents, f"{role}/", languages)
    if any(name.endswith(".html") for name in members):
        members |= {path: path for path in ASSETS}
    extras: dict[str, bytes] = {}
    label, fiche = label_among(documents), fiche_among(documents)
    if label and fiche:
        for arrow in arrows:
            extras[_arrow_name(label, arrow, "left")] = arrow_svg(arrow, "left")
            extras[_arrow_name(label, arrow, "right")] = arrow_svg(arrow, "right")
            extras[_arrow_name(label, arrow, "range")] = range_svg(arrow)
        for code in languages:
            name = file_name(_plain(label.owner, "shop-snippet"), code, "html")
            words = corrected(code, templates.catalogues).gettext(_FICHE)
            extras[name] = _snippet(label, fiche, arrows, code, words).encode()
    return Bundle(pack_path(documents[0].owner), members, extras)


def _members(
    documents: Sequence[Listing], folder: str, languages: Sequence[str]
) -> Iterator[tuple[str, str]]:
    """Yield each file's name in the zip with its path in the site."""
    for document in documents:
        # A page needs the fonts beside it, so it stands in only for a PDF that wasn't made.
        suffixes = [s for s in document.formats if s != "html" or "pdf" not in document.formats]
        for code, suffix in ((code, suffix) for code in languages for suffix in suffixes):
            name = file_name(_plain(document.owner, document.kind.name), code, suffix)
            yield folder + name, file_name(document.stem, code, suffix)


def _plain(owner: Owner, what: str) -> str:
    """Return a file name made of the model and of what the file is."""
    return f"{readable(owner.model) or 'product'}-{what}"


def _arrow_name(label: Listing, arrow: Arrow, form: str) -> str:
    service = f"{arrow.service}-" if arrow.service else ""
    return _plain(label.owner, f"arrow-{service}{form}.svg")


def _snippet(label: Listing, fiche: Listing, arrows: Sequence[Arrow], code: str, words: str) -> str:
    def name(document: Listing) -> str:
        suffix = "pdf" if "pdf" in document.formats else "html"
        return file_name(_plain(document.owner, document.kind.name), code, suffix)

    links = [arrow_snippet(a, _arrow_name(label, a, "left"), name(label)) for a in arrows]
    return "".join((*links, new_tab_link(name(fiche), escape(words)), "\n"))
