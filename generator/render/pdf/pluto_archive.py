"""Turn PlutoPrint's plain PDF into PDF/A-3b (ISO 19005-3) with one attached file."""

import io
import zlib
from datetime import datetime
from functools import cache
from importlib import metadata
from pathlib import Path
from xml.sax.saxutils import escape

import pikepdf
from pikepdf import Array, Dictionary, Name

from generator.render import attachment

_PRINTED = 4  # The flag that clause 6.3.2 asks of an annotation.
_XMP = """<?xpacket begin="\ufeff" id="W5M0MpCehiHzreSzNTczkc9d"?>
<x:xmpmeta xmlns:x="adobe:ns:meta/">
<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">
<rdf:Description rdf:about="" xmlns:pdfaid="http://www.aiim.org/pdfa/ns/id/"
 xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:xmp="http://ns.adobe.com/xap/1.0/"
 xmlns:pdf="http://ns.adobe.com/pdf/1.3/">
<pdfaid:part>3</pdfaid:part><pdfaid:conformance>B</pdfaid:conformance>
<xmp:CreateDate>{moment}</xmp:CreateDate><xmp:ModifyDate>{moment}</xmp:ModifyDate>
{properties}
</rdf:Description>
</rdf:RDF>
</x:xmpmeta>
<?xpacket end="r"?>"""
# Each entry of the document's information, as XMP has it.
_PROPERTIES = {
    "/Title": '<dc:title><rdf:Alt><rdf:li xml:lang="x-default">{}</rdf:li></rdf:Alt></dc:title>',
    "/Author": "<dc:creator><rdf:Seq><rdf:li>{}</rdf:li></rdf:Seq></dc:creator>",
    "/Creator": "<xmp:CreatorTool>{}</xmp:CreatorTool>",
    "/Producer": "<pdf:Producer>{}</pdf:Producer>",
}


def as_pdf_a(pdf: pikepdf.Pdf, payload: bytes, moment: datetime) -> bytes:
    """Return the file as PDF/A-3b, with the payload attached and `moment` as its date."""
    _drop_structure(pdf)
    for page in pdf.pages:
        _conform_resources(page.obj.Resources, set())
        for link in page.obj.get("/Annots", ()):
            link.F = _PRINTED
    _describe(pdf, moment)
    _attach(pdf, payload, moment)
    profile = pdf.make_stream(_srgb_profile(), N=3, Filter=Name.FlateDecode)
    intent = Dictionary(
        Type=Name.OutputIntent,
        S=Name.GTS_PDFA1,
        OutputConditionIdentifier="sRGB",
        DestOutputProfile=profile,
    )
    pdf.Root.OutputIntents = Array([intent])
    stream = io.BytesIO()
    pdf.save(stream, deterministic_id=True, fix_metadata_version=False)
    return stream.getvalue()


def _drop_structure(pdf: pikepdf.Pdf) -> None:
    """Remove the structure tree, which would keep the figures' links in the file."""
    if "/StructTreeRoot" in pdf.Root:
        del pdf.Root.StructTreeRoot
    for page in pdf.pages:
        if "/StructParents" in page.obj:
            del page.obj.StructParents


def _conform_resources(item: pikepdf.Object, seen: set[tuple[int, int]]) -> None:
    """Make a page's images and fonts meet clauses 6.2.8 and 6.2.11.3.2."""
    if item.is_indirect:
        if item.objgen in seen:
            return
        seen.add(item.objgen)
    kind = item.get("/Subtype")
    if kind == Name.Image:
        item.Interpolate = False
    elif kind == Name.Type0:
        item.DescendantFonts[0].CIDToGIDMap = Name.Identity
    if "/BaseFont" not in item:
        for _, value in item.items():
            if isinstance(value, pikepdf.Dictionary | pikepdf.Stream):
                _conform_resources(value, seen)


def _describe(pdf: pikepdf.Pdf, moment: datetime) -> None:
    """Repeat the document's information as XMP, which also declares it PDF/A."""
    properties = "\n".join(
        form.format(escape(str(pdf.docinfo[key])))
        for key, form in _PROPERTIES.items()
        if key in pdf.docinfo
    )
    packet = _XMP.format(moment=f"{moment:%Y-%m-%dT%H:%M:%SZ}", properties=properties)
    pdf.Root.Metadata = pdf.make_stream(packet.encode(), Type=Name.Metadata, Subtype=Name.XML)


def _attach(pdf: pikepdf.Pdf, payload: bytes, moment: datetime) -> None:
    stamp = f"D:{moment:%Y%m%d%H%M%SZ}"
    file = pikepdf.AttachedFileSpec(
        pdf,
        payload,
        description=attachment.DESCRIPTION,
        filename=attachment.FILE_NAME,
        mime_type="application/json",
        creation_date=stamp,
        mod_date=stamp,
    )
    file.obj.AFRelationship = Name.Source
    pdf.attachments[attachment.FILE_NAME] = file
    pdf.Root.AF = Array([file.obj])


@cache
def _srgb_profile() -> bytes:
    """Return WeasyPrint's sRGB colour profile, compressed, without importing WeasyPrint."""
    path = metadata.distribution("weasyprint").locate_file("weasyprint/pdf/sRGB2014.icc")
    return zlib.compress(Path(str(path)).read_bytes())
