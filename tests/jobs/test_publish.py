"""`publish`: what a site holds, and what it never does."""

import json
import re
import shutil
import zipfile
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from posixpath import dirname, normpath
from threading import Thread
from urllib.parse import unquote, urljoin
from xml.etree import ElementTree

import pytest
from helpers import (
    BOILER,
    DATE,
    EXAMPLES,
    PRINT_HEAVY_IMPORTS,
    build,
    faults_by_axe,
    one,
    read_rows,
    run,
    sheets,
    snapshot,
    start,
    write,
    write_rows,
)
from pypdf import PdfReader

import generator
from generator.render.brand import Brand

KEPT = ("Combi Set 750", "Roof Heater 160", "Family Set 300", "Aqua Set 200")
PRIVATE = ("secret-", "Head of Product Compliance", "technical-file", "Unlawful", "Aqua Set 200")


def publish(source, site, *flags, code=0):
    flags = ("--date", DATE, "--jobs", 1, "--engine", "plutoprint", *flags)
    return run("publish", source, "-o", site, *flags, code=code)


def small_range(folder):
    """Some of the examples. One kit has two Q_nonsol exchanged, and one tank is unlawful."""
    tables = {
        name: read_rows(EXAMPLES / f"fictional-{name}.csv")
        for name in ("collectors", "heaters", "packages", "tanks")
    }
    kits = [row | {"equivalent_models": "Dach 160"} for row in tables["packages"]]
    kits = [row for row in kits if row["model"] in KEPT]
    kits[0] |= {"qnonsol_m_kwh": 1180, "qnonsol_l_kwh": 610}
    tanks = [row for row in tables["tanks"] if row["model"] in {kit["tank"] for kit in kits[1:]}]
    kits[0]["tank"] = tanks[0]["model"]
    tanks.append(tanks[0] | {"model": "Unlawful", "tank_loss_w": 200})
    tables |= {"packages": kits, "tanks": tanks, "collectors": tables["collectors"][:1]}
    for name, rows in tables.items():
        write_rows(folder / f"secret-{name}.csv", rows)
    settings = (EXAMPLES / "solfiche.toml").read_text("utf-8")
    write(folder / "solfiche.toml", settings + 'accent = "#e8731a"\n')
    return folder


@pytest.fixture(scope="session")
def sites(made_once):
    def make(folder):
        source = small_range(folder / "sheets")
        done = publish(source, folder / "law", "--rules", "eu-2013")
        write(folder / "said.txt", done.stderr)
        publish(source, folder / "draft", "--format", "html", "--lang", "de,el")

    return made_once("sites", make)


def texts_in(name, file):
    """All that can be read in a file, its attachments and its members."""
    yield name
    if name.endswith(".zip"):
        with zipfile.ZipFile(file) as archive:
            yield from archive.namelist()
            own = (each for each in archive.namelist() if not each.endswith(".pdf"))
            yield from (archive.read(each).decode() for each in own)
    elif name.endswith(".pdf"):
        pdf = PdfReader(file)
        yield from (content.decode() for own in pdf.attachments.values() for content in own)
        yield from (page.extract_text() for page in pdf.pages)
    elif not name.endswith(".ttf"):
        yield file.read_text("utf-8")


def words_of(path):
    body = path.read_text("utf-8").partition("<body")[2]
    return " ".join(re.sub("<[^>]*>", " ", body).split())


def page_of(site, name):
    found = (p for p in site.glob("*/*.html") if re.fullmatch(name + r"\.html", p.name))
    (page,) = found
    return page


def assert_in_order(text, *pieces):
    for piece in pieces:
        assert piece in text
        text = text.partition(piece)[2]


def test_no_file_holds_anything_private_or_unready(sites):
    files = [path for path in (sites / "law").rglob("*") if path.is_file()]
    own = {path.suffix for path in files if path.parent.name not in ("assets", ".solfiche")}
    assert own == {".html", ".pdf", ".svg", ".zip", ".json"}
    for path in files:
        text = " ".join(texts_in(path.name, path))
        for private in (*PRIVATE, "Technical documentation", "Not for placing", 'data-unready=""'):
            assert private not in text, path
    assert json.loads((sites / "law" / "manifest-publish.json").read_bytes())["warnings"] == []
    assert "not ready: Aqua Set 200, Unlawful" in (sites / "said.txt").read_text("utf-8")


def test_under_the_draft_all_is_marked(sites):
    for path in (sites / "draft").rglob("*.*"):
        if path.suffix in (".html", ".svg"):
            assert re.search("ENTWURF|ΣΧΕΔΙΟ|DRAFT", path.read_text("utf-8")), path
    with zipfile.ZipFile(one(sites / "draft", "combi-set*.zip")) as pack:
        own = [name for name in pack.namelist() if "arrow" in name or "snippet" in name]
        assert len(own) == 2 * 3 + 2
        assert all(b"DRAFT" in pack.read(name) for name in own)


def test_every_link_in_a_zip_of_pages_works(sites):
    with zipfile.ZipFile(one(sites / "draft", "family-set-300-calor-20*.zip")) as pack:
        reached = set()
        for name in (name for name in pack.namelist() if name.endswith((".html", ".svg"))):
            links = re.findall(r'(?:href="|src="|url\()([^"#)]+)', pack.read(name).decode())
            reached |= {normpath(f"{dirname(name) or '.'}/{unquote(link)}") for link in links}
        assert reached <= set(pack.namelist())
    assert {"assets/SourceSansPro-Regular.ttf", "kit/family-set-300-device-fiche.el.html"} < reached


def test_the_draft_label_needs_no_font_as_a_picture(sites):
    label = ElementTree.parse(one(sites / "draft", "combi-set*label.de.svg")).getroot()
    assert label.findall(".//{*}text") == []
    drawn = {f"#{path.get('id')}" for path in label.iterfind("{*}defs/{*}path[@d]")}
    used = {use.get("{http://www.w3.org/1999/xlink}href") for use in label.iterfind(".//{*}use")}
    assert used == drawn
    assert len(label.find(".//{*}g[@aria-label='Combi Set 750']")) == len("CombiSet750")


def test_a_page_has_the_order_of_annex_vi_and_what_814_asks(sites):
    """Roof Heater 160 has 2.32 m² of aperture and 160 l, by its sheets."""
    site = sites / "law"
    assert_in_order(
        words_of(page_of(site, r"roof-heater-160-\w+")),
        *("Declared load profile M", "5.845 kWh", "energy efficiency class A", "Average climate"),
        *("Annual electricity consumption", "Sound power level", "Colder climate"),
        *("Warmer climate", "2.32 m²", "160 l", "Product fiche", "814/2013"),
        *("Daily electricity consumption Q elec 6.520", "V40 190 l", "Equivalent models Dach 160"),
        *("Replace the anode every two years", "Separate steel, copper and foam"),
    )
    assert_in_order(
        words_of(page_of(site, r"aqua-store-300-\w+-tank")),
        *("Energy efficiency class", "Standing loss", "300 l", "814/2013", "300.0 l", "disposal"),
    )
    assert_in_order(
        words_of(page_of(site, r"combi-set-750-\w+")),
        *("space heating energy efficiency class", "Water heating energy efficiency class"),
        *("105 %", "Water heating energy efficiency", "Product fiche", "4 × Plano 250"),
        *("Package fiche · Space heating", "Solar contribution", "Package fiche · Water heating"),
    )


def test_a_dealers_zip(sites):
    with zipfile.ZipFile(one(sites / "law", "family-set-300-calor-20*.zip")) as pack:
        own = "family-set-300-calor-20-"
        arrows = [
            f"arrow-{s}-{f}.svg" for s in ("space", "water") for f in ("left", "right", "range")
        ]
        names = ["label.pdf", "label.svg", "package-fiche.pdf", "shop-snippet.html", *arrows]
        assert {n for n in pack.namelist() if "/" not in n} == {own + name for name in names}
        assert {
            "kit/family-set-300-device-fiche-811.pdf",
            "collector/plano-250-device-fiche-812.pdf",
            "tank/aqua-store-300-tank-label.pdf",
        } <= set(pack.namelist())
        label = one(sites / "law", f"{own}*-label.pdf")
        assert pack.read(f"{own}label.pdf") == label.read_bytes()
        snippet = pack.read(f"{own}shop-snippet.html").decode()
        links = re.findall('(?:href|src)="([^"]*)"', snippet)
        assert {f"{own}label.pdf", f"{own}package-fiche.pdf"} < set(links) < set(pack.namelist())
        assert ">Product fiche<" in snippet
        assert (
            ElementTree.fromstring(pack.read(f"{own}arrow-space-range.svg"))[0].text
            == "A (A+++ – G)"
        )


def test_the_sites_documents_verify(sites):
    review = generator.verify(sorted((sites / "law").glob("*/combi-set*.pdf")))
    assert review["checked"] > 50
    assert review["findings"] == []


def test_the_setting_url_can_point_to_a_page(sites):
    link = Brand(url="{page}").link("Combi Set 750", "Example Solar (fictional)")
    assert "How many" not in words_of(sites / "law" / link)
    assert "Wie viele Kollektoren?" in words_of(sites / "draft" / link)


@pytest.mark.slow
def test_a_second_run_says_what_moved_and_what_went(tmp_path):
    source, site = sheets(tmp_path, heater=BOILER), tmp_path / "site"
    assert generator.publish(source, output=site, format="html").moved is None
    sheets(tmp_path, heater=BOILER | {"eta_s_pct": 80})
    said = publish(source, site, "--format", "html", "--quiet").stderr
    assert "Efficiency of P (Maker), space heating, average climate: from" in said
    sheets(tmp_path, package={"model": "Q"}, heater=BOILER)
    assert (
        "Removed 1 product: P (Maker)."
        in publish(source, site, "--format", "html", "--quiet").stderr
    )


@pytest.mark.slow
def test_a_price_list_stops_no_site_but_a_sheet_that_broke_does(tmp_path):
    source, site = sheets(tmp_path, heater=BOILER), tmp_path / "site"
    head = "supplier,model,gross_area_m2,GTY"
    gone, broken = (write(source / f"{n}.csv", f"{head}\nM,{n},2,1000") for n in ("Old", "New"))
    write(source / "prices.csv", "Supplier,Model,Price\nMaker,C,300")
    publish(source, site, "--format", "html")
    gone.unlink()
    assert "Removed 1 product: Old" in publish(source, site, "--format", "html").stderr
    assert not any(b"prices" in file.read_bytes() for file in site.rglob("*.json"))
    write(broken, "Who,What,Size,Gain\nM,New,2,1000")
    assert "New.csv" in publish(source, site, "--format", "html", code=2).stderr


@pytest.mark.slow
def test_rules_under_which_nothing_is_ready_leave_the_site_as_it_is(tmp_path):
    site, flags = tmp_path / "site", ("--format", "html", "--quiet", "--rules")
    publish(EXAMPLES, site, *flags, "eu-2013")
    before = snapshot(site)
    rules = write(tmp_path / "law.toml", 'extends = "eu-2013"\n[control_pct]\nVI = 5')
    said = run("publish", EXAMPLES, "-o", site, *flags, rules, code=2).stderr
    assert "the site would be empty" in said
    assert "control_pct.VI" in said
    assert snapshot(site) == before


@pytest.mark.slow
def test_a_users_catalogue_wins_in_the_shop_snippet(tmp_path):
    source, site = sheets(tmp_path, heater=BOILER), tmp_path / "site"
    flags = ("--format", "html", "--lang", "de", "--templates", tmp_path / "mine")
    for term in ("Datenblatt", "Produktblatt"):
        write(tmp_path / "mine/de.po", f'msgid "Product fiche"\nmsgstr "{term}"\n')
        publish(source, site, *flags)
        packs = [zipfile.ZipFile(path) for path in site.rglob("*.zip")]
        (snippet,) = [pack.read(n) for pack in packs for n in pack.namelist() if "snippet" in n]
        assert f">{term}<" in snippet.decode()


@pytest.mark.slow
def test_a_second_run_makes_only_what_changed(tmp_path):
    source, site = sheets(tmp_path, heater=BOILER), tmp_path / "site"
    flags = ("--format", "html", "--date", DATE)
    publish(source, site, *flags)
    idle = start("publish", source, "-o", site, *flags, code=PRINT_HEAVY_IMPORTS).communicate()
    assert (idle[0].strip(), "Up to date" in idle[1]) == ("set()", True)
    before = snapshot(site)
    sheets(tmp_path, heater=BOILER | {"eta_s_pct": 94})
    done = generator.publish(source, output=site, format="html", date=DATE)
    assert done.unchanged > 0
    publish(source, tmp_path / "anew", *flags)
    assert snapshot(site) == snapshot(tmp_path / "anew")
    packs = {path: digest for path, digest in before.items() if path.endswith(".zip")}
    assert sorted(snapshot(site)[path] == digest for path, digest in packs.items()) == [False, True]


def test_strict_stops_a_site_that_is_up_to_date(tmp_path):
    source = sheets(tmp_path, package={"count": 1}, heater=BOILER | {"prated_kw": 60, "x": "7"})
    assert "warning" in publish(source, tmp_path / "site", "--format", "html").stderr
    publish(source, tmp_path / "site", "--format", "html", "--strict", code=2)


@pytest.mark.slow
def test_a_site_and_a_build_never_share_a_folder(tmp_path):
    source = sheets(tmp_path)
    build(source, tmp_path / "web" / "built", "--format", "csv")
    for folder in (tmp_path / "web", tmp_path / "web" / "built"):
        assert "holds a build" in publish(source, folder, code=2).stderr
    assert "Your sheets are in this folder" in publish(source, tmp_path, code=2).stderr
    write(source / "solfiche.toml", 'output = "../web"\nsite = "../site"\nformat = "html"')
    run("publish", source)
    for folder in (tmp_path / "site", tmp_path / "site" / "inner"):
        assert "into a public site" in build(source, folder, code=2).stderr


def test_a_product_that_stops_being_ready_leaves_the_site(sites, tmp_path):
    folder = shutil.copytree(sites, tmp_path / "copy")
    rows = read_rows(folder / "sheets" / "secret-packages.csv")
    write_rows(folder / "sheets" / "secret-packages.csv", [r | {"sound_db": ""} for r in rows])
    assert list((folder / "law").rglob("roof-heater*"))
    publish(folder / "sheets", folder / "law", "--rules", "eu-2013")
    assert list((folder / "law").rglob("roof-heater*")) == []
    assert "Roof Heater" not in words_of(folder / "law" / "index.html")


def test_every_link_leads_to_a_file_of_the_site(sites):
    for site in (sites / "law", sites / "draft"):
        for page in site.rglob("*.html"):
            links = re.findall(r'(?:href="|src="|url\()([^")]*)', page.read_text("utf-8"))
            assert links
            for link in (link for link in links if not link.startswith(("data:", "#"))):
                target = (page.parent / unquote(link)).resolve()
                assert target.is_file(), (page, link)
                assert target.is_relative_to(site.resolve())


@pytest.fixture
def address(sites):
    """Each site is in a sub-folder of this."""
    server = ThreadingHTTPServer(
        ("127.0.0.1", 0), partial(SimpleHTTPRequestHandler, directory=sites)
    )
    Thread(target=server.serve_forever, args=(0.05,)).start()
    yield f"http://127.0.0.1:{server.server_port}/"
    server.shutdown()
    server.server_close()


@pytest.mark.slow
@pytest.mark.parametrize("width", [375, 1280])
def test_the_site_in_a_browser(sites, browser, address, width):
    page, asked = browser.new_page(viewport={"width": width, "height": 700}), []
    page.on(
        "response", lambda answer: asked.append((answer.url.startswith(address), answer.status))
    )
    page.goto(urljoin(address, "draft/"))
    page.fill("#search", "calor 28")
    assert page.locator(".card:visible a").all_inner_texts() == ["Family Set 300 + Calor 28"]
    page.click(".card:visible")
    page.click("nav summary")
    page.click("nav a[lang=el]")
    page.wait_for_url("**/*.el.html")
    assert page.inner_text("h1") == "Family Set 300 + Calor 28"
    page.click("text=Δελτίο προϊόντος")
    page.wait_for_url("**/*-package-fiche.el.html")
    page.click("nav >> text=Family Set 300 + Calor 28")
    page.click(".back a")
    page.wait_for_url("**/draft/index.el.html")
    pages = [
        sites / "law" / "index.html",
        page_of(sites / "law", r"combi-set-750-\w+"),
        page_of(sites / "law", r"roof-heater-160-\w+"),
        page_of(sites / "draft", r"combi-set-750-\w+"),
    ]
    if width == 375:
        kinds = ("combi*package-fiche", "combi*label", "packages-lookup", "*package-table")
        pages += (one(sites / "draft", f"{kind}.de.html") for kind in kinds)
    for path in pages:
        page.goto(urljoin(address, path.relative_to(sites).as_posix()))
        assert faults_by_axe(page) == [], path
        assert page.evaluate("document.documentElement.scrollWidth") <= width, path
    page.close()
    assert set(asked) <= {(True, 200), (True, 304)}
