"""The prescribed labels, read back from their PDFs. Expected values are typed from the measures
of the EU artwork: millimetres from the top left, and boxes on the stroke's centre line."""

import io
from dataclasses import dataclass, replace
from functools import cache
from itertools import combinations
from xml.etree import ElementTree

import pytest
from fontTools.pens.boundsPen import BoundsPen
from fontTools.svgLib.path import parse_path
from helpers import DATE
from pdfminer.converter import PDFPageAggregator
from pdfminer.layout import LTChar, LTCurve
from pdfminer.pdfinterp import PDFPageInterpreter, PDFResourceManager
from pdfminer.pdfpage import PDFPage
from pypdf import PdfReader

from generator.base.vocabulary import Climate
from generator.document_kinds import PACKAGE_LABEL
from generator.documents.arrows import Arrow, arrow_snippet, arrow_svg
from generator.documents.document import Document, Owner, Stamp
from generator.methods.eu2013.documents.labels import (
    Classes,
    PackageLabel,
    TankLabel,
    WaterHeaterLabel,
    class_colour,
    label_page,
)
from generator.render.brand import Brand
from generator.render.task import Task, markup, render
from generator.render.template_set import TemplateSet
from generator.review.submission.figure_boxes import FigureBoxes
from generator.review.submission.figures import Shown, shown_in
from generator.review.submission.pages import read_page
from generator.review.submission.pdf_file import attached_data, opened

MM = 25.4 / 72
SVG = "{http://www.w3.org/2000/svg}"
CYAN, INK, RED = "00AEEF", "231F20", "ED1C24"
COLOURS = ["00A651", "50B848", "BFD730", "FFF200", "FDB913", "F37021", RED, RED, RED, RED]
PACKAGE_CLASSES = ["A+++", "A++", "A+", "A", "B", "C", "D", "E", "F", "G"]
PRODUCT_CLASSES = ["A+", "A", "B", "C", "D", "E", "F"]
TALL_TIPS = [122.5, 126.6, 130.7, 134.8, 139.1, 143.2, 147.3, 151.4, 155.5, 159.6]
SHORT_TIPS = [120.9, 124.7, 128.4, 132.3, 136.0, 139.8, 143.5, 147.3, 151.1, 154.6]
PRODUCT_TIPS = [35.8, 39.8, 43.8, 47.9, 51.9, 55.9, 59.9]

COMBINATION = PackageLabel(
    "Maker", "Set 750", Classes("A", "A+"), Classes("B", "A++"), "XXL", True, True, True, True
)
SPACE, WATER = replace(COMBINATION, water=None), replace(COMBINATION, space=None)
TANK = TankLabel("Maker", "Store", "B", 68.5, 1500)
KWH = {Climate.COLDER: 1800.4, Climate.AVERAGE: 1234.5, Climate.WARMER: 640}
GJ = {Climate.COLDER: 14, Climate.AVERAGE: 11.6, Climate.WARMER: 7}
SOLAR = WaterHeaterLabel("Maker", "Sun", "3XS", "A", KWH, GJ, 15)
LABELS = {"space": SPACE, "water": WATER, "combination": COMBINATION, "tank": TANK, "solar": SOLAR}
each_label = pytest.mark.parametrize("label", LABELS.values(), ids=LABELS)


def near(expected, within=0.1):
    return pytest.approx(expected, abs=within)


def task(label, unready=False, language="en"):
    rules, owner = Stamp("eu-2013", "0123abcd", False), Owner("", label.supplier, label.model)
    text = Document(
        "x", PACKAGE_LABEL, label_page(label), rules, owner, is_ready=not unready
    ).context_json
    # With data, the PDF records where its figures are.
    return Task(
        {"pdf": "x.pdf"},
        PACKAGE_LABEL.template,
        text,
        language,
        DATE,
        Brand(),
        TemplateSet(),
        {},
        "{}",
    )


def hexadecimal(colour):
    return "".join(f"{round(part * 255):02X}" for part in colour)


@dataclass
class Sheet:
    pdf: bytes
    width: float
    height: float
    items: list

    def edges(self, item):
        return item.x0 * MM, self.height - item.y1 * MM, item.x1 * MM, self.height - item.y0 * MM

    def box(self, item):
        left, top, right, bottom = self.edges(item)
        return left, top, right - left, bottom - top

    def filled(self, colour):
        curves = (item for item in self.items if isinstance(item, LTCurve) and item.fill)
        return [curve for curve in curves if hexadecimal(curve.non_stroking_color) == colour]

    def has_patch(self, colour, *box, within=0.1):
        return near(box, within) in map(self.box, self.filled(colour))

    def has_box(self, x, y, width, height, points):
        curves = (item for item in self.items if isinstance(item, LTCurve) and item.stroke)
        drawn = [
            (*self.box(curve), curve.linewidth)
            for curve in curves
            if hexadecimal(curve.stroking_color) == CYAN
        ]
        return near((x, y, width, height, points)) in drawn

    def has_arrow(self, colour, tail, tip, top, height, head):
        shoulder = tip - head if tip > tail else tip + head
        bottom = top + height
        corners = [tail, top, shoulder, top, tip, top + height / 2, shoulder, bottom, tail, bottom]
        return near(corners) in (
            [value for x, y in curve.pts[:5] for value in (x * MM, self.height - y * MM)]
            for curve in self.filled(colour)
        )

    def letters(self, left=0, top=0, right=999, bottom=999):
        """Those that start in this area, with their baseline."""
        return [
            item
            for item in self.items
            if isinstance(item, LTChar)
            and item.get_text().strip()
            and left <= item.matrix[4] * MM <= right
            and top <= self.height - item.matrix[5] * MM <= bottom
        ]

    def text(self, *area):
        return "".join(letter.get_text() for letter in self.letters(*area))

    def type_at(self, x, baseline):
        """The letter that starts there, with its size in points and its colour."""
        (letter,) = self.letters(x - 0.15, baseline - 0.15, x + 0.15, baseline + 0.15)
        return letter.get_text(), round(letter.size, 1), hexadecimal(letter.graphicstate.ncolor)

    def figures(self):
        """As `verify` reads them: the letters in each place that the PDF records."""
        with opened(self.pdf, "label") as pdf:
            page, places = read_page(pdf, 0), attached_data(pdf, "label")["figures"]
        on_page = FigureBoxes(places).on_page(1)
        return {name: shown_in(boxes, page, Shown()).text for name, boxes in on_page.items()}


@cache
def _sheet(pdf):
    (page,) = PDFPage.get_pages(io.BytesIO(pdf))
    resources = PDFResourceManager()
    device = PDFPageAggregator(resources)
    PDFPageInterpreter(resources, device).process_page(page)
    layout = device.get_result()
    return Sheet(pdf, layout.width * MM, layout.height * MM, list(layout))


def sheet(label, **options):
    return _sheet(render(task(label, **options), "pdf"))


def path_edges(path):
    pen = BoundsPen(None)
    parse_path(path.get("d"), pen)
    return pen.bounds


@pytest.mark.parametrize(
    ("label", "regulation"), [(SPACE, "811"), (WATER, "812"), (COMBINATION, "811")]
)
def test_what_the_package_labels_share(label, regulation):
    page = sheet(label)
    assert (page.width, page.height) == near((210, 297))
    assert page.has_box(5.7, 5.7, 198.6, 285.6, 6)
    assert page.has_patch("034EA2", 9.5, 9.7, 55.8, 37)
    assert len([star for star in page.filled("FFF200") if page.edges(star)[3] < 46.8]) == 12
    assert page.has_patch(CYAN, 67.1, 9.7, 133.4, 37)
    for x in (151.5, 170):
        assert page.has_patch("FFFFFF", x, 11.4, 16.2, 16.2)
        assert page.has_patch("FFFFFF", x, 29.3, 16.2, 16.2)
    assert page.text(67, 9.6, 200.5, 46.8) == "ENERGенергия·ενεργειαYIJAIEIA"
    assert page.type_at(10, 57.3) == ("M", 22, INK)
    assert page.type_at(108, 57.3) == ("S", 22, INK)
    assert page.has_box(9.5, 67.3, 191, 0, 2)
    assert page.type_at(9.7, 288.4) == ("2", 12, INK)
    assert page.type_at(184, 288.4) == ("8", 12, INK)
    assert page.text(0, 285) == f"2015{regulation}/2013"


@pytest.mark.parametrize("step", range(10), ids=PACKAGE_CLASSES)
@pytest.mark.parametrize("service", ["space", "water"])
def test_a_package_with_one_service(service, step):
    letter, heater = PACKAGE_CLASSES[step], PACKAGE_CLASSES[9 - step]
    page = sheet(replace(LABELS[service], **{service: Classes(heater, letter)}))
    assert page.has_box(9.75, 85.9, 79.3, 41.1, 3)
    assert page.has_box(9.75, 130.7, 79.3, 152.5, 3)
    assert page.has_box(92.7, 85.9, 107.6, 197.2, 3)
    top = 95.9 + 18 * step
    assert page.has_arrow(COLOURS[step], 95.6, TALL_TIPS[step], top, 15, 7.5)
    assert page.type_at(99.3, 106.55 + 18 * step) == (letter[0], 30, "FFFFFF")
    assert page.text(95.6, top, 160, top + 15.1) == letter
    assert page.has_arrow(INK, 197.4, 164.4, top - 2, 19, 9.5)
    assert page.text(164.4, top, 197.4, top + 15.1) == letter
    assert page.has_arrow(INK, 85, 61, 100.45, 14, 6.8)
    assert page.text(61, 100.5, 85, 114.4) == heater


@pytest.mark.parametrize("step", range(10), ids=PACKAGE_CLASSES)
def test_a_combination_package(step):
    first, second = PACKAGE_CLASSES[step], PACKAGE_CLASSES[9 - step]
    page = sheet(replace(COMBINATION, space=Classes(second, first), water=Classes(first, second)))
    assert page.has_box(9.75, 75, 79.3, 48.4, 3)
    assert page.has_box(9.75, 127.1, 79.3, 156.1, 3)
    for box, start, at in ((75, 95.9, step), (180.9, 201.8, 9 - step)):
        top = start + 7.5 * at
        assert page.has_box(92.7, box, 107.6, 102.2, 3)
        assert page.has_arrow(COLOURS[at], 95.6, SHORT_TIPS[at], top, 6.5, 3.2)
        assert page.type_at(99.3, top + 5.1) == (PACKAGE_CLASSES[at][0], 16, "FFFFFF")
        assert page.has_arrow(INK, 197.2, 173.2, top - 3.75, 14, 6.8)
        assert page.text(173.2, top - 3.7, 197.4, top + 10.2) == PACKAGE_CLASSES[at]
    for top, heater in ((83.425, second), (104.025, first)):
        assert page.has_arrow(INK, 57.1, 38.1, top, 11, 5.5)
        assert page.text(38.1, top, 57.7, top + 11.25) == heater


@pytest.mark.parametrize(
    ("label", "x", "tops"),
    [
        (SPACE, 68.2, [149, 184.8, 220.5, 256.2]),
        (WATER, 68.2, [173.9, 232.4]),
        (COMBINATION, 68.9, [145.2, 181, 216.7, 252.4]),
    ],
)
def test_each_part_ticks_its_own_box(label, x, tops):
    nothing = dict.fromkeys(["collector", "tank", "control", "supplementary"], False)
    for part, top in zip(nothing, tops, strict=False):
        page = sheet(replace(label, **nothing | {part: True}))
        assert page.has_box(x, top, 10.6, 10.6, 4)
        ticks = [b for b in map(page.box, page.filled(INK)) if x < b[0] < 89 and b[1] > 131]
        assert ticks == [near((x + 2.05, top + 1.25, 6.5, 8.1))]


@pytest.mark.parametrize("label", [TANK, SOLAR])
def test_what_the_product_labels_share(label):
    page = sheet(label)
    assert (page.width, page.height) == near((105, 200))
    assert page.has_box(5.7, 5.7, 93.6, 188.6, 4)
    assert page.has_patch("034EA2", 9.5, 9.35, 25.1, 17)
    assert page.has_patch(CYAN, 35.4, 9.35, 60.1, 17)
    assert page.has_patch("FFFFFF", 73.4, 10.2, 7.3, 7.3)
    assert page.has_patch("FFFFFF", 81.75, 18.4, 7.3, 7.3)
    assert page.type_at(9.5, 33.6) == ("M", 11, INK)
    assert page.type_at(54, 33.6) == ("S", 11, INK)
    assert page.has_box(9.5, 39.5, 86, 0, 1)
    assert page.type_at(81.7, 191) == ("8", 10, INK)
    assert page.text(0, 188) == "2017812/2013"


@pytest.mark.parametrize("step", range(7), ids=PRODUCT_CLASSES)
@pytest.mark.parametrize("kind", ["tank", "solar"])
def test_a_products_class(kind, step):
    letter, top = PRODUCT_CLASSES[step], 61.6 + 8 * step
    page = sheet(replace(LABELS[kind], energy_class=letter))
    assert page.has_arrow(COLOURS[step], 9.35, PRODUCT_TIPS[step], top, 7, 3.4)
    assert page.type_at(13, 66.9 + 8 * step) == (letter[0], 16, "FFFFFF")
    assert page.has_arrow(INK, 95.5, 73.5, top - 2.5, 12, 5.9)
    assert page.text(73.5, top, 95.6, top + 6.95) == letter


def test_the_tanks_figures_are_centred_in_their_boxes():
    page = sheet(TANK)
    for top, baseline, text in ((122.7, 142.2, "69W"), (156.2, 175.9, "1500L")):
        assert page.has_box(37.65, top, 57.65, 29.9, 2)
        area = (37.65, baseline - 0.1, 95.3, baseline + 0.1)
        first, *_, unit = page.letters(*area)
        assert page.text(*area) == text
        assert (first.size, unit.size, (first.x0 + unit.x1) / 2 * MM) == near((45, 30, 67))


def test_the_solar_water_heaters_figures_and_map():
    page = sheet(SOLAR)
    assert page.has_box(9.6, 122.7, 24.4, 29.9, 2)
    assert page.has_box(37.65, 122.7, 57.65, 63.85, 2)
    assert page.type_at(16.7, 147.5) == ("1", 15, INK)
    zones = []
    for colour, top, baseline, points, kwh, gj in [
        ("1174BB", 125.3, 128.2, 13.3, "1800", "14"),
        ("68BFEB", 133.1, 136.4, 16.6, "1235", "12"),
        ("BBE5F5", 141, 143.9, 13.3, "640", "7"),
    ]:
        for x, text in ((40.4, kwh), (71.6, gj)):
            assert page.has_patch(colour, x, top, 2.7, 2.7)
            assert page.type_at(x + 4.5, baseline) == (text[0], points, INK)
            assert page.text(x, top, x + 24, top + 4) == text
        zones += [edges for edges in map(page.edges, page.filled(colour)) if edges[1] > 150]
    left, top, right, bottom = zip(*zones, strict=True)
    assert (min(left), min(top), max(right), max(bottom)) == near((52.2, 152.4, 80.7, 184.4), 0.3)
    assert page.text(37.65, 149.6, 95.3, 149.8) == "kWh/annumGJ/annum"


@pytest.mark.parametrize("unready", [False, True])
def test_every_variable_text_is_a_named_figure(unready):
    assert sheet(COMBINATION, unready=unready).figures() == {
        "supplier": "Maker",
        "model": "Set750",
        "space.heater_class": "A",
        "space.class": "A+",
        "water.heater_class": "B",
        "water.class": "A++",
        "heater_profile": "XXL",
        "profile": "XXL",
    }
    assert sheet(TANK, unready=unready).figures() == {
        "supplier": "Maker",
        "model": "Store",
        "class": "B",
        "loss_w": "69",
        "volume_l": "1500",
    }


def test_a_missing_figure_is_a_dash_and_a_missing_class_has_no_arrow():
    page = sheet(WaterHeaterLabel("M", "S", "", "", {Climate.AVERAGE: 0}, {}, None))
    figures = page.figures()
    assert [figures.pop(name) for name in ("supplier", "model")] == ["M", "S"]
    assert figures.pop("electricity_kwh.average") == "0"
    assert list(figures.values()) == ["–"] * 7
    assert [curve for curve in page.filled(INK) if curve.x0 * MM > 60] == []
    assert sheet(TankLabel("M", "S", "", None, None)).text(37, 122, 96, 187) == "–W–L"
    assert sheet(replace(SPACE, space=Classes("", ""))).text(0, 70, 92, 285) == "–"


def test_g_points_below_a_products_scale_and_clear_of_the_boxes():
    page = sheet(replace(TANK, energy_class="G"))
    ((_, top, _, bottom),) = [e for e in map(page.edges, page.filled(INK)) if e[0] > 60]
    assert (top + bottom) / 2 > 115
    assert bottom < 122
    assert page.figures()["class"] == "G"


def test_what_no_label_can_show_is_refused():
    with pytest.raises(ValueError, match=r"no class 'A\+\+'"):
        label_page(replace(TANK, energy_class="A++"))
    with pytest.raises(ValueError, match="needs space heating"):
        label_page(replace(SPACE, space=None))


@each_label
def test_only_an_unready_label_is_marked_or_translated(label):
    def words(**options):
        return " ".join(
            PdfReader(io.BytesIO(sheet(label, **options).pdf)).pages[0].extract_text().split()
        )

    assert "Not for placing products on the market" in words(unready=True)
    assert "Nicht für das Inverkehrbringen von Produkten" in words(unready=True, language="de")
    assert "Not for" not in words()
    assert words(language="el") == words()
    assert b"Not for placing" in render(task(label, unready=True), "svg")
    assert b"Not for placing" not in render(task(label), "svg")


@pytest.mark.parametrize(
    "name",
    [
        ("Ηλιακός θερμοσίφωνας υψηλής απόδοσης " * 4)[:120],
        ('Слънчев <бойлер> & "Söhne" office ' * 7)[:200],
        "Щ" * 200,
        "Combi Set 750 + Flamma 15",
    ],
    ids=["Greek", "mixed", "one wide word", "just over a line"],
)
@pytest.mark.parametrize(
    ("label", "fields"),
    [
        (SPACE, {"supplier": (9.9, 46.8, 107, 67), "model": (107.9, 46.8, 200.5, 67)}),
        (TANK, {"supplier": (9.4, 26.35, 53.5, 39.3), "model": (53.9, 26.35, 95.5, 39.3)}),
    ],
    ids=["package", "product"],
)
def test_a_long_name_stays_whole_and_in_its_field(label, fields, name):
    label = replace(label, supplier=name, model=name)
    page, drawing = sheet(label), ElementTree.fromstring(render(task(label), "svg"))
    for figure, (left, top, right, bottom) in fields.items():
        assert page.text(left, top, right, bottom) == name.replace(" ", "")
        letters = page.letters(left, top, right, bottom)
        assert max(letter.x1 for letter in letters) * MM <= right
        baselines = {round(letter.matrix[5], 2) for letter in letters}
        assert all(abs(a - b) >= letters[0].size - 0.1 for a, b in combinations(baselines, 2))
        ink = path_edges(drawing.find(f".//*[@data-figure='{figure}']"))
        assert left - 0.2 < ink[0] < ink[2] < right
        assert top < ink[1] < ink[3] < bottom


@each_label
def test_the_svg_needs_no_font_and_has_its_figures_where_the_pdf_has(label):
    page, drawing = sheet(label), ElementTree.fromstring(render(task(label), "svg"))
    assert drawing.get("width") == f"{page.width:.0f}mm"
    assert not {element.tag for element in drawing.iter()} & {SVG + "text", SVG + "style"}
    found = {}
    for path in drawing.iterfind(".//*[@data-figure]"):
        left, top, right, bottom = path_edges(path)
        found[path.get("data-figure")] = page.text(left - 1.5, top, right - 0.5, bottom + 0.1)
    assert found == page.figures()


@each_label
def test_the_page_is_well_formed(label):
    page = ElementTree.fromstring(markup(task(label, unready=True), "pdf").strip())
    assert page.findtext(".//p[@data-figure='supplier']") == "Maker"


@pytest.mark.parametrize(
    ("scale", "letter", "colour"),
    [("package", *pair) for pair in zip(PACKAGE_CLASSES, COLOURS, strict=True)]
    + [("product", *pair) for pair in zip([*PRODUCT_CLASSES, "G"], COLOURS, strict=False)],
)
def test_the_shops_arrow(scale, letter, colour):
    drawn = Arrow(letter, class_colour(letter, scale), ("A+++", "G"))
    right, left = (ElementTree.fromstring(arrow_svg(drawn, p)) for p in ("right", "left"))
    assert right.find(SVG + "polygon").get("points") == "0,0 320,0 391,79 320,158 0,158"
    assert left.find(SVG + "polygon").get("points") == "391,0 71,0 0,79 71,158 391,158"
    for arrow in (right, left):
        title, shape, lettering = arrow
        assert arrow.get("viewBox") == "0 0 391 158"
        assert (title.text, shape.get("fill").upper()) == (letter, f"#{colour}")
        assert lettering.get("fill") == "#fff"
        assert path_edges(lettering)[3] == near(124.6, 2)
    # A letter's ink stands up to 13 inside its width.
    start, _, end, _ = path_edges(right[2])
    assert 38 < start < 53
    assert 339 < path_edges(left[2])[2] < 353
    assert 55 < end - start - 37 * letter.count("+") < 90


def test_the_snippet_opens_the_label():
    arrow = Arrow("A++", "#50b848", ("A+++", "G"))
    link = ElementTree.fromstring(arrow_snippet(arrow, 'a b/"ä"&.svg', "#1 <x>.pdf"))
    assert (link.tag, link.get("target")) == ("a", "_blank")
    assert link.get("href") == "%231%20%3Cx%3E.pdf"
    (image,) = link
    assert (image.get("src"), image.get("alt")) == ("a%20b/%22%C3%A4%22%26.svg", "A++")
