"""Each limit is refused by name, before the memory that it would take is spent."""

import zipfile

import pytest
from books import read, with_part, workbook
from helpers import the_problem, write

ROWS = [["supplier", "model", "gross_area_m2", "gty_average_kwh"], ["M", "C", 2, 1000]]
SHEET = "xl/worksheets/sheet1.xml"
ODS = """<o:document-content xmlns:o="urn:oasis:names:tc:opendocument:xmlns:office:1.0"
 xmlns:t="urn:oasis:names:tc:opendocument:xmlns:table:1.0"
 xmlns:x="urn:oasis:names:tc:opendocument:xmlns:text:1.0"><t:table t:name="Data">{}</t:table>
</o:document-content>"""


def with_rows(path, pieces):
    def change(old):
        before, end, after = old.partition(b"</sheetData>")
        return [before, *pieces, end, after]

    return with_part(workbook(path, ROWS), SHEET, change)


def ods(path, more):
    cell = "<t:table-cell><x:p>{}</x:p></t:table-cell>".format
    rows = "".join(f"<t:table-row>{''.join(map(cell, row))}</t:table-row>" for row in ROWS)
    with zipfile.ZipFile(path, "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr("content.xml", ODS.format(rows + more))
    return path


def test_file_size(tmp_path):
    with (tmp_path / "a.csv").open("wb") as stream:
        stream.truncate(50 * 2**20 + 1)
    assert "50 MB" in the_problem(tmp_path / "a.csv").message


@pytest.mark.slow
def test_a_small_workbook_that_unpacks_to_a_huge_one(tmp_path):
    path = with_rows(tmp_path / "a.xlsx", [b" " * 2**20] * 501)
    assert "500 MB" in the_problem(path).message


@pytest.mark.slow
@pytest.mark.parametrize("rows", [200_001, 300_000])
def test_rows_of_a_csv_file(tmp_path, rows):
    path = write(tmp_path / "a.csv", "model,collector\n" + "P,C\n" * rows)
    assert "200,000" in the_problem(path).message


def test_columns_of_a_csv_file(tmp_path):
    assert "500" in the_problem(write(tmp_path / "a.csv", "model,collector" + ",x" * 499)).message


@pytest.mark.parametrize(
    ("extra", "said"),
    [
        (b"<row/>" * 1_000_000, "200,000"),
        (b'<row r="1048576"><c r="A1048576"><v>1</v></c></row>', "200,000"),
        (b'<row r="3"><c r="XFD3"><v>1</v></c></row>', "500"),
    ],
    ids=["a million empty rows", "a far row", "a far column"],
)
def test_a_workbooks_extent(tmp_path, extra, said):
    assert said in the_problem(with_rows(tmp_path / "a.xlsx", [extra])).message


def test_a_merely_declared_extent_costs_nothing(tmp_path):
    path = with_part(
        workbook(tmp_path / "a.xlsx", ROWS),
        SHEET,
        lambda old: [old.replace(b"A1:D2", b"A1:XFD1048576")],
    )
    assert len(read(path)) == 1


def test_repeated_rows_in_ods(tmp_path):
    cell = '<t:table-cell t:number-columns-repeated="400">{}</t:table-cell>'
    row = f'<t:table-row t:number-rows-repeated="1048570">{cell}</t:table-row>'
    assert len(read(ods(tmp_path / "empty.ods", row.format("")))) == 1
    assert "200,000" in the_problem(ods(tmp_path / "full.ods", row.format("<x:p>1</x:p>"))).message


@pytest.mark.slow
def test_too_many_cells(tmp_path):
    row = b"<row>" + b"<c/>" * 10_000 + b"</row>"
    assert "5,000,000" in the_problem(with_rows(tmp_path / "a.xlsx", [row] * 501)).message
    cell = '<t:table-cell t:number-columns-repeated="400"><x:p>1</x:p></t:table-cell>'
    repeated = f'<t:table-row t:number-rows-repeated="199000">{cell}</t:table-row>'
    assert "5,000,000" in the_problem(ods(tmp_path / "a.ods", repeated)).message


def test_one_endless_row(tmp_path):
    text = [b'<row><c t="inlineStr"><is><t>', b"x" * 6 * 2**20, b"</t></is></c></row>"]
    assert "far too long" in the_problem(with_rows(tmp_path / "a.xlsx", text)).message
    assert "far too long" in the_problem(write(tmp_path / "a.csv", "x," * 100_000)).message


def test_the_limit_on_cells_holds_for_all_tabs_together(tmp_path):
    cell = '<t:table-cell t:number-columns-repeated="400"><x:p>1</x:p></t:table-cell>'
    tab = f'</t:table><t:table><t:table-row t:number-rows-repeated="5000">{cell}</t:table-row>'
    assert "5,000,000" in the_problem(ods(tmp_path / "a.ods", tab * 3)).message


def test_a_bad_date_in_an_unused_column_does_no_harm(tmp_path):
    cells = "".join(f"<t:table-cell><x:p>{c}</x:p></t:table-cell>" for c in ("M", "D", 2, 900))
    date = '<t:table-cell o:value-type="date" o:date-value="12345-01-01"/>'
    path = ods(tmp_path / "a.ods", f"<t:table-row>{cells}{date}</t:table-row>")
    assert [row["model"] for row in read(path)] == ["C", "D"]
