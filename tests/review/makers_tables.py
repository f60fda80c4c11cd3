"""Look-up tables as makers lay them out, worked out here from the TSM paper, and their PDFs."""

from dataclasses import dataclass, field
from html import escape

import openpyxl
from helpers import printed, write
from openpyxl.styles import Alignment, Border, Side

KEYMARK = """\
Licence holder;Collector name;Gross area (m²);Würzburg 25 °C;Würzburg 50 °C;Stockholm 25 °C;Stockholm 50 °C
Nordsol;NS 2004;2,11;1370;820;1260;760
Nordsol;NS 2504;2,52;1636;980;1505;908
Nordsol;NS 2904;2,93;2050;1284;1880;1180
"""  # noqa: E501
AREA = {"NS 2004": 2.11, "NS 2504": 2.52, "NS 2904": 2.93}
GTY = {
    "average": {"NS 2004": 1095, "NS 2504": 1308, "NS 2904": 1667},
    "colder": {"NS 2004": 1010, "NS 2504": 1206.5, "NS 2904": 1530},
}
DEMANDS = (5000, 10000, 15000, 20000, 30000, 60000)
HEATING_HOURS = {"average": 2066, "colder": 2465}
# Each load profile's Q_ref and f_profile, and each climate's a, b, c and d in equation 12.
PROFILES = {"M": (5.845, 0), "L": (11.655, 0.92), "XL": (19.07, 1.38), "XXL": (24.53, 1.64)}
PROFILES |= {"3XL": (46.76, 2.43), "4XL": (93.52, 3.56)}
WATER = {"average": (-0.22, 1.93, 0.55, 0.36), "colder": (-0.52, 1.94, 0.6, 0.28)}
KITS = {"K168": (1, "NS 2004"), "K169": (1, "NS 2504"), "K229": (1, "NS 2904")}
KITS |= {"K230": (2, "NS 2004"), "K328": (2, "NS 2504"), "K338": (2, "NS 2904")}


def keymark(folder):
    return write(folder / "keymark" / "collectors.csv", KEYMARK).parent


def factor(gty, load, climate):
    """A factor in whole percent by equations 9, 12 and 13, or None below the minimum."""
    if load in DEMANDS:
        return printed(min(100 + {"average": 50, "colder": 61}[climate] * gty / load, 300))
    (a, b, c, d), (q_ref, f_profile) = WATER[climate], PROFILES[load]
    slope = b + d * f_profile
    x = min(gty / (0.6 * 366 * (q_ref + 1.09)), -slope / (2 * a))
    percent = 100 * (a * x * x + slope * x + c)
    return printed(min(percent, 450)) if percent >= 100 else None


@dataclass
class Sheet:
    """Rows of cells. `spans` has the width of each merged cell, and `factors` their places."""

    rows: list = field(default_factory=list)
    spans: dict = field(default_factory=dict)
    factors: list = field(default_factory=list)

    def add(self, *cells, spans=()):
        self.spans |= {(len(self.rows), column): width for column, width in spans}
        self.rows.append(list(cells))

    def add_row(self, first, count, collector, loads, climate, gap=()):
        gty = count * GTY[climate][collector]
        area = f"{count * AREA[collector]:.{2 if first else 1}f} m²".replace(".", ",")
        cells = [*first, f"{count} x {collector}", area, f"{printed(gty)} kWh", *gap]
        self.factors += [(len(self.rows), len(cells) + n) for n in range(len(loads))]
        values = (factor(gty, load, climate) for load in loads)
        self.add(*cells, *(f"{value}%" if value else "-" for value in values))

    def table_2(self, collector="NS 2004", counts=range(2, 11), climate="average", loads=DEMANDS):
        def kw(hours):
            return [f"≤ {printed(10 * q / hours) / 10} kW".replace(".", ",") for q in loads]

        self.add("Table 2. Solar device factor for space heating")
        words = f"Solar device efficiency factor {climate} climate f sol,sh – load-dependent"
        self.add("Design values", "", "", "", words, spans=[(4, len(loads))])
        self.add("Package and collector data", "", "", "Pdesign", *kw(HEATING_HOURS[climate]))
        self.add("", "", "", "Prated", *kw(800))
        heads = (f"≤ {q:,}".replace(",", ".") for q in loads)
        self.add("no. x type", "gross area", "GTY", "QH [kWh]", *heads)
        for count in counts:
            self.add_row([], count, collector, loads, climate, gap=[""])
        self.add()
        return self

    def table_3(self, kits=KITS, climate="average", loads=tuple(PROFILES)):
        self.add("Table 3. Solar device factor for water heating")
        words = f"Solar device efficiency factor {climate} climate f sol,wh,lp – load-dependent"
        first = "Pre-designed system package and collector data"
        self.add(first, "", "", "", words, spans=[(0, 4), (4, len(loads))])
        self.add("name", "no. x type", "gross area", "GTY", *loads)
        for name, (count, collector) in kits.items():
            self.add_row([name], count, collector, loads, climate)
        self.add()
        return self

    def with_cell(self, row, column, text):
        """A copy with another text in one cell. Both count from 0."""
        rows = [list(cells) for cells in self.rows]
        rows[row][column] = text
        return Sheet(rows, self.spans, self.factors)

    def xlsx(self, path, *, ruled=False, numbers=False, wrap=False):
        """With `numbers`, factors are stored as such, and so stand at the right of their cells."""
        book = openpyxl.Workbook()
        sheet = book.active
        for cells in self.rows:
            sheet.append([cell or None for cell in cells])
        for row, column in self.factors if numbers else ():
            cell = sheet.cell(row + 1, column + 1)
            if cell.value.endswith("%"):
                cell.value, cell.number_format = int(cell.value[:-1]) / 100, "0%"
        for (row, column), width in self.spans.items():
            sheet.merge_cells(None, row + 1, column + 1, row + 1, column + width)
        for row in (row for row, cells in enumerate(self.rows, 1) if len(cells) > 1):
            for cell in sheet[row]:
                cell.border = Border(*[Side("thin" if ruled else None)] * 4)
            sheet.cell(row, 1).alignment = Alignment(wrap_text=wrap)
            if wrap and str(self.rows[row - 1][0]).startswith("Premium"):
                sheet.row_dimensions[row].height = 30
        for letter in "ABCDEFGHIJ":
            sheet.column_dimensions[letter].width = 26 if letter == "A" else 15
        sheet.page_setup.orientation, sheet.page_setup.fitToHeight = "landscape", 0
        sheet.sheet_properties.pageSetUpPr = openpyxl.worksheet.properties.PageSetupProperties(
            fitToPage=True
        )
        book.save(path)
        return path

    def html(self, *, ruled=False, align="left"):
        parts = [
            "<style>body { font: 9pt sans-serif } table { border-collapse: collapse; width: 100% }",
            f"td {{ padding: 2pt 5pt; text-align: {align}; border: {int(ruled)}px solid }}",
            "td:first-child { width: 42mm }</style>",
        ]
        for row, cells in enumerate(self.rows):
            if len(cells) < 2:
                parts.append(f"<h3>{escape(cells[0])}</h3><table>" if cells else "</table>")
                continue
            parts.append("<tr>")
            column = 0
            while column < len(cells):
                width = self.spans.get((row, column), 1)
                parts.append(f'<td colspan="{width}">{escape(cells[column])}</td>')
                column += width
        return "\n".join(parts)


def printed_by_chromium(browser, html, path, **options):
    page = browser.new_page()
    page.set_content(html)
    margin = dict.fromkeys(("top", "right", "bottom", "left"), "15mm")
    page.pdf(path=path, landscape=True, margin=margin, **options)
    page.close()
    return path


def stacked():
    """The paper's two tables on one tab, each with one factor too high."""
    return Sheet().table_2().table_3().with_cell(8, 5, "131%").with_cell(22, 5, "259%")


def differences(review):
    return [(finding["declared"], finding["calculated"]) for finding in review["findings"]]
