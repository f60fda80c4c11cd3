"""In a browser: each page offers a way on, in the user's words, on any machine."""

import mimetypes
import re
import threading
from concurrent.futures import ThreadPoolExecutor
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from urllib.request import ProxyHandler, build_opener

import pytest
from helpers import faults_by_axe, pdf_text
from playwright.sync_api import expect

pytestmark = pytest.mark.slow
COMBI = "Combi Set 750"
TANKS = "supplier,model,tank_volume_l,tank_loss_w\nSol,T,300,66\nLuna,T,200,58\n"


def test_a_damaged_file_can_be_set_aside_and_brought_back(bench):
    bench.write("tanks.csv", TANKS)
    page = bench.open("sheets")
    bench.drop("half.xlsx", "PK\x03\x04 and no more")
    expect(page.locator(".problems")).to_contain_text("half.xlsx")
    assert faults_by_axe(page) == []
    page.click("text=Set the file aside")
    expect(page.locator(".notice.good")).to_be_visible()
    assert bench.read("set-aside/half.xlsx") == "PK\x03\x04 and no more"
    page.click("text=Bring back")
    expect(page.locator(".problems")).to_contain_text("half.xlsx")


def test_the_empty_workbook_can_join_other_sheets_and_changes_none(bench):
    bench.write("tanks.csv", TANKS)
    bench.write("products.xlsx", "Ours")
    settings = bench.read("solfiche.toml")
    page = bench.open()
    page.click("text=Take the workbook")
    expect(page.locator(".notice:visible")).to_contain_text("products-2.xlsx in Excel")
    assert (bench.read("products.xlsx"), bench.read("solfiche.toml")) == ("Ours", settings)


def test_a_pdf_has_the_builds_name_and_does_not_wait_for_a_build(bench, builds_may_go_on):
    bench.write("tanks.csv", TANKS)
    bench.edit("solfiche.toml", "jobs = 1", 'jobs = 1\nlang = ["en", "de"]')
    page = bench.open("documents")
    page.click("#eu-2013-build button")
    names = set()
    for supplier, code in (("Sol", "en"), ("Sol", "de"), ("Luna", "en")):
        bench.open(f"product?kind=tank&supplier={supplier}&model=T&lang={code}")
        download = bench.download("text=Download the PDF")
        assert supplier in pdf_text(download.path())
        names.add(download.suggested_filename)
    builds_may_go_on.set()
    expect(bench.open("documents").locator(".outcome")).to_contain_text("Wrote")
    output = bench.folder / "output" / "eu-2013"
    built = {f"eu-2013-{p.parent.name}-{p.stem}.pdf" for p in output.glob("*/*label*.html")}
    assert len(names) == 3
    assert names < built


def test_previews_at_once(bench):
    bench.add_examples(COMBI)
    product = "document?kind=package&supplier=Example+Solar+(fictional)&model=Combi+Set+750"
    methods = ("eu-2013", "eu-2013", "tsm-2024")
    addresses = [bench.address(f"{product}&document=label&method={name}") for name in methods]
    with ThreadPoolExecutor(3) as pool:
        answers = pool.map(build_opener(ProxyHandler({})).open, addresses)
    assert [COMBI in answer.read().decode() for answer in answers] == [True] * 3


def test_a_fault_of_our_own_is_logged_with_its_cause(bench, monkeypatch, caplog):
    monkeypatch.setattr("generator.workbench.workspace.survey", lambda folder: 1 / 0)
    expect(bench.open("sheets").locator(".problems")).to_contain_text("by a fault of its own")
    assert re.search("(?s)Traceback.*ZeroDivisionError", caplog.text)


def test_messages_have_the_users_words_and_a_control_for_each_flag(bench):
    bench.write(
        "a.csv", "Hersteller;Modell;Volumen;Warmhalteverlust\nSol;Ñandú;1.500;130\n", "cp1252"
    )
    bench.write("heaters.csv", "Supplier,Model,Rated output,Space heating efficiency\nSol,H,9,120")
    bench.write("notes.csv", "Nothing,of,use\n1,2,3")
    bench.edit("solfiche.toml", "jobs = 1", 'fill."gone.csv:tank_loss_w" = "5"')
    page = bench.open("sheets?file=heaters.csv")
    said = [page.inner_text("main")]
    for words in ("It is heat pump in every row", "The file has decimal commas"):
        expect(page.get_by_role("button", name=words)).to_be_visible()
    expect(page.get_by_role("link", name="See your answers")).to_be_visible()
    page.click("text=choose its encoding")
    page.select_option("form:has([value=encoding]) select", label="Western")
    page.click("form:has([value=encoding]) button")
    expect(page.locator(".given")).to_contain_text("a.csv has the encoding cp1252")

    for name in ("a.csv", "notes.csv"):
        (bench.folder / name).unlink()
    bench.write("heaters.csv", "Supplier,Model,Kind,Load profile\nSol,W,Water heater,L")
    bench.write("kits.csv", "Model,Collector,Count,Heater\nSet,C,2,W")
    bench.write("collectors.csv", "Supplier,Model,Gross area,Aperture area\nSol,C,2.5,2.3")
    said += (bench.open(path).inner_text("main") for path in ("sheets", "products"))
    assert "Water heating energy efficiency" in said[1]
    assert re.findall(r"--[a-z]+|`solfiche|\b[a-z]\w*_\w+", "\n".join(said)) == []


def test_a_missing_non_solar_heat_leads_to_the_switch_for_an_estimate(bench):
    bench.add_examples(COMBI)
    bench.edit("packages.csv", "520,860,1490,2150", ",,,")
    page = bench.open_product(COMBI)
    page.click(".switch >> text=Today’s law")
    expect(page.locator("main")).not_to_contain_text("--solcal")
    page.click("text=Have it estimated by SOLCAL")
    expect(page.locator("[name=solcal]")).to_be_in_viewport()


def test_a_kit_with_several_heaters_has_the_steps_of_each_package(bench):
    bench.add_examples("Family Set 300")
    page = bench.open_product("Family Set 300", "From the cells to the class")
    packages = [f"Family Set 300 + Calor {kw}" for kw in (20, 28)]
    expect(page.locator("main h2")).to_have_text(packages)
    expect(page.locator(".working li").first).to_be_visible()


def test_the_way_back_keeps_the_search_and_the_filter(bench):
    bench.add_examples(COMBI)
    bench.edit("packages.csv", ",520,", ",,")
    page = bench.open("products")
    page.check("[name=unready]")
    page.wait_for_url(re.compile("unready"))
    page.fill("#find", "combi")
    page.click("button >> text=Find")
    page.click(f"text={COMBI}")
    page.click("text=Try a change")
    page.click("text=Rate it")
    page.click("text=← Products")
    expect(page.locator("#find")).to_have_value("combi")
    expect(page.locator("[name=unready]")).to_be_checked()
    expect(page.locator("tbody tr")).to_have_count(1)


def test_the_grid_shows_the_dropped_file_and_stays_in_view(bench):
    bench.write("a.csv", TANKS)
    page = bench.open("sheets")
    rows = "".join(f"Sol,M{n},300,bad {n},x\n" for n in range(30))
    bench.drop("z.csv", "supplier,model,tank_volume_l,tank_loss_w,Zahl\n" + rows)
    expect(page.locator("#grid")).to_contain_text("M29")
    page.set_viewport_size({"width": 900, "height": 300})
    page.click("#header-E1 summary")
    page.click("#header-E1 button")
    expect(page.locator(".given")).to_contain_text("Zahl is left out")
    expect(page.locator("#header-E1")).to_be_in_viewport()


@pytest.mark.parametrize("width", [1024, 1200, 1280])
def test_a_preview_shows_every_column_of_a_look_up_table_on_a_laptop(bench, width):
    bench.add_examples(COMBI)
    bench.page.set_viewport_size({"width": width, "height": 800})
    page = bench.open_product("Plano 250")
    tables = page.frame_locator("iframe").locator(".scroll")
    expect(tables.first).to_be_visible()
    hidden_widths = "all => all.map(each => each.scrollWidth - each.clientWidth)"
    assert max(tables.evaluate_all(hidden_widths)) == 0
    expect(page.get_by_role("link", name="Download the PDF")).to_be_in_viewport()


def test_the_script_runs_whatever_type_the_system_gives_it(bench):
    for suffix in (".js", ".css"):
        mimetypes.add_type("text/plain", suffix)
    bench.restart()
    page = bench.open("sheets")
    expect(page.locator("#page")).to_have_css("display", "grid")
    bench.write("tanks.csv", TANKS)
    expect(page.locator("#grid")).to_contain_text("Luna")


def test_another_server_on_this_machine_learns_nothing_that_opens_the_workbench(bench):
    heard = []

    class Listener(BaseHTTPRequestHandler):
        def do_GET(self):
            heard.append(str(self.headers))
            self.send_error(404)

    page = bench.open("sheets")
    with ThreadingHTTPServer(("127.0.0.1", 0), Listener) as other:
        threading.Thread(target=other.serve_forever, args=(0.01,)).start()
        try:
            with page.expect_navigation():
                page.evaluate(f"location = 'http://127.0.0.1:{other.server_port}/sheets'")
        finally:
            other.shutdown()
    assert heard
    for secret in (bench.keys.token, bench.keys.cookie, bench.keys.root):
        assert secret not in "".join(heard)
    page.go_back()
    expect(page.locator("h1")).to_have_text("Sheets")
