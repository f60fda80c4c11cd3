"""Files with an oddity that a spreadsheet program takes in its stride."""

import zipfile

import pytest
import xlwt
from books import read, with_part, workbook
from helpers import problems, the_problem, write

TANK = [["supplier", "model", "tank_volume_l", "tank_loss_w"], ["Maker", "T", 300, 66]]
STYLES, SHEET = "xl/styles.xml", "xl/worksheets/sheet1.xml"
ODDITIES = {
    "a style without a name": (STYLES, b'<cellStyle name="Normal"', b"<cellStyle"),
    "an unknown attribute of a style": (STYLES, b"<cellStyle ", b'<cellStyle xxid="0" '),
    "an empty fill": (STYLES, b"</fills>", b"<fill/></fills>"),
    "a font family out of range": (STYLES, b'<family val="2"', b'<family val="34"'),
    "a short colour": (STYLES, b'<color theme="1"', b'<color rgb="0"'),
    "an empty margin": (SHEET, b'<pageMargins left="0.75"', b'<pageMargins left=""'),
    "a filter on whole rows": (SHEET, b"</sheetData>", b'</sheetData><autoFilter ref="1:2"/>'),
    "a validation of a whole column": (
        SHEET,
        b"</sheetData>",
        b'</sheetData><dataValidations><dataValidation sqref="C:C"/></dataValidations>',
    ),
    "an unknown attribute of a tab": (SHEET, b"<sheetPr>", b'<sheetPr synchVertical="1">'),
    "an unknown attribute of the window": (
        "xl/workbook.xml",
        b"<workbookView ",
        b'<workbookView WindowWidth="1" ',
    ),
}


@pytest.mark.parametrize("name", ODDITIES)
def test_an_oddity_outside_the_cells_does_no_harm(tmp_path, name):
    part, usual, odd = ODDITIES[name]
    path = workbook(tmp_path / "a.xlsx", TANK)
    assert usual in zipfile.ZipFile(path).read(part)
    with_part(path, part, lambda old: [old.replace(usual, odd)])
    assert read(path, "tanks") == [dict(zip(*TANK, strict=True))]


def xls_with_formula(path, formula, country=None):
    book = xlwt.Workbook()
    book.country_code = country
    sheet = book.add_sheet("Tanks")
    for row, cells in enumerate([TANK[0], [*TANK[1][:3], xlwt.Formula(formula)]]):
        for column, cell in enumerate(cells):
            sheet.write(row, column, cell)
    book.save(path)
    return path


def test_an_xls_formula_that_was_never_calculated_is_no_empty_cell(tmp_path):
    problem = the_problem(xls_with_formula(tmp_path / "a.xls", "1.6*1000/24"))
    assert (problem.place.cell, problem.message) == ("D2", "This formula has no stored result.")


def test_an_xls_formula_that_excel_found_to_be_no_text_is_an_empty_cell(tmp_path):
    path = xls_with_formula(tmp_path / "a.xls", 'IF(C2>0;"";1)', country=44)
    assert read(path, "tanks") == [dict(zip(TANK[0][:3], TANK[1], strict=False))]


def test_an_infinite_number_in_ods_is_named(tmp_path):
    cell = "<t:table-cell><x:p>{}</x:p></t:table-cell>".format
    infinite = '<t:table-cell o:value-type="float" o:value="1e999"><x:p>0.79</x:p></t:table-cell>'
    rows = ("".join(map(cell, TANK[0])), "".join(map(cell, TANK[1][:3])) + infinite)
    spaces = " ".join(
        f'xmlns:{short}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"'
        for short, name in (("o", "office"), ("t", "table"), ("x", "text"))
    )
    table = "".join(f"<t:table-row>{row}</t:table-row>" for row in rows)
    with zipfile.ZipFile(tmp_path / "a.ods", "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr("content.xml", f"<o:d {spaces}><t:table>{table}</t:table></o:d>")
    problem = the_problem(tmp_path / "a.ods")
    assert (problem.place.cell, problem.message) == ("D2", "This is not a usable number.")


def test_a_footnote_with_commas_is_not_taken_for_a_wrapped_row(tmp_path):
    text = (
        "Item,Unit,Vessel 3\nSupplier,,Maker\nStorage volume,l,300\nStanding loss,W,66\n"
        '"Tested indoors, in May, at 65 degrees, by our staff",,'
    )
    path = write(tmp_path / "a.csv", text)
    assert read(path, "tanks") == [dict(zip(*TANK, strict=True)) | {"model": "Vessel 3"}]
    assert problems(path, "warning") == []
