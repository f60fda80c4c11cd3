"""The workbench from an installed wheel, in a real browser."""

import os
import signal
import subprocess
import sys
import tomllib
import zipfile

import openpyxl
import pytest
from helpers import DATE, EXAMPLES, faults_by_axe, pdf_text, read_rows, run, snapshot, write
from playwright.sync_api import expect

# Each tab of the empty workbook, by the start of its headers.
THERMOSIPHON = {
    "Collectors": {
        "Supplier": "Helios",
        "Model": "H 25",
        "Gross area": 2.5,
        "Collector aperture": 2.32,
        "Zero-loss": 0.79,
        "First-order": 3.6,
        "Second-order": 0.014,
        "Incidence": 0.94,
    },
    "Solar water heaters": {
        "Model": "Sun 160",
        "Solar collector": "H 25",
        "Number of": 1,
        "Load profile": "M",
        "Annual non-solar heat contribution, Average": 640,
        "Annual non-solar heat contribution, Colder": 790,
        "Annual non-solar heat contribution, Warmer": 330,
        "Sound": 15,
        "Thermostat": 60,
        "Pump": 0,
        "Standby": 0,
        "Storage volume": 160,
    },
}


@pytest.fixture
def opened(tmp_path, wheel_paths, browser):
    """Gives the page of a workbench on this folder, which Ctrl-C ends after the test."""
    folder = tmp_path / "range"
    write(folder / "solfiche.toml", f'# Ours.\nengine = "plutoprint"\ndate = "{DATE}"\njobs = 1\n')
    server = subprocess.Popen(
        [sys.executable, "-S", "-m", "generator", "open", folder, "--no-browser"],
        cwd=tmp_path,
        env=os.environ | {"PYTHONPATH": wheel_paths},
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        text=True,
    )
    context, faults = browser.new_context(), []
    try:
        address = server.stdout.readline().split()[-1]
        page = context.new_page()
        page.on("pageerror", lambda error: faults.append(error))
        page.on("request", lambda r: r.url.startswith(address[:17]) or faults.append(r.url))
        expect.set_options(timeout=60_000)
        page.goto(address)
        assert "token" not in page.evaluate("location.href")
        yield page, folder
        server.send_signal(signal.SIGINT)
        said = server.communicate(timeout=60)[1]
        assert said.endswith("Stopped.\n")
        assert "Traceback" not in said
    finally:
        context.close()
        server.kill()
    assert faults == []


def go(page, name):
    """Each page that is left must have passed axe-core."""
    expect(page.locator("h1")).to_be_visible()
    assert faults_by_axe(page) == []
    page.click(f".side nav >> text={name}")
    expect(page.locator("h1")).to_have_text(name)


def downloaded(page, text):
    with page.expect_download() as download:
        page.click(f"text={text}")
    return download.value.path()


def fill_in(workbook, tabs):
    """As Excel saves: into another file, which then takes the workbook's name."""
    book = openpyxl.load_workbook(workbook)
    for tab, cells in tabs.items():
        sheet = book[tab]
        header = next(row for row in sheet.rows if any(c.value == "Model" for c in row))
        for start, value in cells.items():
            column = next(cell for cell in header if str(cell.value).startswith(start))
            sheet.cell(column.row + 1, column.column, value)
    book.save(workbook.with_name("E4F1A000"))
    workbook.with_name("E4F1A000").replace(workbook)


@pytest.mark.slow
def test_from_an_empty_folder_to_a_zip_of_ready_documents(opened, tmp_path):
    page, folder = opened
    page.click("text=Take the workbook")
    expect(page.locator(".notice").last).to_contain_text("fill in your products")
    write(folder / "~$products.xlsx", b"\x05Excel")
    fill_in(folder / "products.xlsx", THERMOSIPHON)
    expect(page.locator("#grid")).to_contain_text("Helios")
    go(page, "Company")
    page.fill("[name=address]", "1 Sun Street\nHeraklion")
    page.fill("[name=signatory]", "Head of Compliance")
    page.check("[name=lang][value=el]")
    page.click("text=Save >> nth=-1")
    expect(page.locator("[role=status]")).to_contain_text("Saved")
    go(page, "Products")
    expect(page.locator("#eu-2013.good")).to_contain_text("are ready")
    page.click("text=Sun 160")
    expect(page.frame_locator("iframe").locator("[data-figure=model]")).to_have_text("Sun 160")
    go(page, "Documents")
    page.click("#eu-2013-build >> text=Build")
    expect(page.locator("#eu-2013-build .outcome")).to_contain_text("Wrote")
    zipfile.ZipFile(downloaded(page, "Download the zip")).extractall(tmp_path / "zip")
    ready = {row["document"]: row["ready"] for row in read_rows(tmp_path / "zip" / "readiness.csv")}
    assert set(ready.values()) == {"yes"}
    assert {"water-heater-label", "water-heater-fiche", "technical-file"} <= ready.keys()
    assert faults_by_axe(page) == []

    assert (folder / "solfiche.toml").read_text("utf-8").startswith("# Ours.")
    run("build", folder, "--rules", "eu-2013", "-o", tmp_path / "batch")
    batch = {p: digest for p, digest in snapshot(tmp_path / "batch").items() if p[0] != "."}
    assert batch == snapshot(tmp_path / "zip")


@pytest.mark.slow
def test_a_manuals_table_is_taken_in_by_clicks(opened, tmp_path):
    page, folder = opened
    table = "Type;Kind;P;Eff. 811\nBrace 24;boiler;24;93\nBrace 32;boiler;31;94\n"
    files = [write(tmp_path / "manual.csv", table), EXAMPLES / "fictional-collectors.csv"]
    files.append(write(tmp_path / "kits.csv", "model,collector,count,heater\nSet,Plano 250,4,*\n"))
    page.set_input_files("[name=files]", files)
    page.click(".tabs >> text=manual.csv")
    page.select_option("form:has([value=tables]) select", "heaters")
    page.click("form:has([value=tables]) >> text=Apply")
    page.click("text=It is Example Solar (fictional)")
    meanings = {"A1": ("Type", "model"), "C1": ("P", "prated_kw"), "D1": ("Eff. 811", "eta_s_pct")}
    for cell, (header, column) in meanings.items():
        page.click(f"#header-{cell} summary")
        page.select_option(f"#header-{cell} select", column)
        page.click(f"#header-{cell} button")
        expect(page.locator(".given")).to_contain_text(f"{header} is read as")
    go(page, "Products")
    expect(page.locator("tbody tr", has_text="Set + Brace 32")).to_contain_text("%")
    assert (folder / "manual.csv").read_text("utf-8") == table
    settings = tomllib.loads((folder / "solfiche.toml").read_text("utf-8"))
    assert settings["columns"]["manual.csv:Eff. 811"] == "eta_s_pct"
    go(page, "Sheets")
    page.click("[aria-label='Take back manual.csv:supplier']")
    expect(page.locator(".questions")).to_contain_text("it has no column")
    assert faults_by_axe(page) == []


@pytest.mark.slow
def test_a_trial_and_a_review_of_its_fiche(opened, tmp_path):
    page, folder = opened
    before = snapshot(folder)
    page.click("text=See the examples")
    page.click("text=Combi Set 750")
    page.click(".switch >> text=Today’s law")
    page.click("text=From the cells to the class")
    page.click(".working a >> nth=0")
    expect(page.locator("#marked")).to_have_text("93")
    page.go_back()
    page.click("text=Try a change")
    page.select_option("[name=heater]", "typed")
    typed = {"supplier": "Fornax", "model": "F 15", "prated_kw": "15", "eta_s_pct": "90,0"}
    for name, text in typed.items():
        page.fill(f"[name=boiler_{name}]", text)
    page.click("text=Rate it")
    # The range's own boiler has 93 % and the same output, and gives 105 %.
    expect(page.locator("#tried")).to_contain_text("102")
    page.click(".viewer >> text=Package fiche")
    fiche = downloaded(page, "Download the PDF")
    assert "Combi Set 750 + F 15" in pdf_text(fiche)
    assert snapshot(folder) == before

    with zipfile.ZipFile(tmp_path / "submission.zip", "w") as submission:
        submission.write(fiche, "fiche.pdf")
    reports = write(
        tmp_path / "reports.csv", "supplier,model,kind,eta_s_pct\nFornax,F 15,boiler,88"
    )
    go(page, "Review")
    page.set_input_files("[name=submission]", tmp_path / "submission.zip")
    page.set_input_files("[name=reports]", reports)
    page.click("button >> text=Review")
    expect(page.locator(".notice.error[role=status]")).to_contain_text("1 overstated")
    expect(page.frame_locator("iframe").locator("body")).to_contain_text("Combi Set 750 + F 15")
    assert "submission.zip" in pdf_text(downloaded(page, "Download the report"))
    assert faults_by_axe(page) == []
