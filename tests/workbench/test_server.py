"""The workbench's refusals and its care for files, without a browser."""

import io
import os
import re
import socket
import threading
import tomllib
from html import unescape

import pytest
from helpers import BOILER, EXAMPLES, sheets, snapshot, start, write, write_rows

from generator.jobs.survey import survey
from generator.jobs.trial import Trial, tried
from generator.workbench.pages import documents
from generator.workbench.safety import AccessKeys
from generator.workbench.server import application, workbench

ORIGIN = "http://127.0.0.1:8123"
MARKUP = "<img src=x onerror=alert(1)>"


@pytest.fixture
def folder(tmp_path):
    source = sheets(tmp_path, heater=BOILER)
    write(source / "solfiche.toml", '# Kept.\r\nformat = "html"  # Quick.\r\n')
    return source


@pytest.fixture
def keys():
    return AccessKeys(8123)


@pytest.fixture
def app(folder, keys):
    with application(folder, keys) as made:
        made.config["SERVER_NAME"] = ORIGIN.removeprefix("http://")
        made.config["APPLICATION_ROOT"] = keys.root
        yield made


@pytest.fixture
def client(app, keys):
    opened = app.test_client()
    assert opened.get(f"/?token={keys.token}").status_code == 200
    return opened


def settings(folder):
    return tomllib.loads((folder / "solfiche.toml").read_text("utf-8"))


def fill(client, key, value, **options):
    return client.post("/setting", data={"setting": "fill", "key": key, "value": value}, **options)


def drop(client, name, content=b"a,b"):
    return client.post("/drop", data={"files": (io.BytesIO(content), name)})


def company_form(client):
    fields = re.findall('name="was_(\\w+)" value="([^"]*)"', client.get("/company").text)
    return {prefix + name: unescape(text) for name, text in fields for prefix in ("", "was_")}


def finished(client):
    while ">Cancel<" in (page := client.get("/documents").text):
        threading.Event().wait(0.02)
    return page


def test_no_route_answers_without_the_token(app):
    rules = list(app.url_map.iter_rules())
    assert len(rules) > 30
    for rule in rules:
        path, method = re.sub("<[^>]*>", "x", rule.rule), min(rule.methods)
        for query in ("", "?token=wrong", "?token=ä"):
            answer = app.test_client().open(path + query, method=method.replace("OPTIONS", "POST"))
            assert (answer.status_code, answer.headers.get("Set-Cookie")) == (403, None), path


def test_the_cookie_is_strict_and_a_ticket_serves_once(app, keys):
    address = f"/?token={keys.tickets[0]}"
    cookie = app.test_client().get(address).headers["Set-Cookie"]
    assert {"HttpOnly", "SameSite=Strict"} < set(cookie.split("; "))
    assert app.test_client().get(address).status_code == 403


@pytest.mark.parametrize(
    ("headers", "is_for_all_addresses"),
    [
        ({"Sec-Fetch-Site": "none"}, False),
        ({"Accept": "text/html,application/xhtml+xml,*/*;q=0.8"}, False),
        ({"Accept": "*/*"}, True),
        ({}, True),
    ],
)
def test_only_a_scripts_cookie_opens_the_plain_addresses(app, keys, headers, is_for_all_addresses):
    client = app.test_client()
    client.get(f"/?token={keys.token}", base_url=ORIGIN, headers=headers)
    assert client.get(f"{keys.root}/products", base_url=ORIGIN).status_code == 200
    plain = client.get("/products", base_url=ORIGIN)
    assert plain.status_code == (200 if is_for_all_addresses else 403)


@pytest.mark.parametrize("host", ["example.com:8123", "127.0.0.1:8124", "127.0.0.1.example.com"])
def test_another_host_is_refused(client, keys, host):
    assert client.get(f"/?token={keys.token}", headers={"Host": host}).status_code == 403


@pytest.mark.parametrize(
    "headers",
    [
        {"Origin": "http://example.com"},
        {"Origin": "http://127.0.0.1:8124"},
        {"Origin": "null"},
        {"Sec-Fetch-Site": "same-site"},
    ],
)
def test_a_change_from_another_origin_is_refused(client, folder, headers):
    assert fill(client, "control_class", "VI", headers=headers).status_code == 403
    assert "fill" not in settings(folder)
    assert fill(client, "control_class", "VI", headers={"Origin": ORIGIN}).status_code == 303
    assert settings(folder)["fill"] == {"control_class": "VI"}


def test_it_listens_on_this_machine_alone(folder):
    with workbench(folder, 0) as bench:
        assert bench.server.socket.getsockname() == ("127.0.0.1", bench.keys.port)


@pytest.mark.slow
def test_a_port_that_is_taken(folder):
    with socket.create_server(("127.0.0.1", 0)) as other:
        process = start("open", folder, "--no-browser", "--port", other.getsockname()[1])
        assert "Leave out --port" in process.communicate()[1]
    assert process.returncode == 3


@pytest.mark.slow
def test_no_other_command_loads_it(folder):
    code = "import atexit, sys; atexit.register(lambda: print(sorted(sys.modules)))"
    loaded = start("build", folder, "-o", folder / "out", code=code).communicate()[0]
    assert "'jinja2'" in loaded
    assert not re.search("'(flask|waitress|generator.workbench)'", loaded)


def test_it_serves_only_its_own_output(client, folder, tmp_path):
    secret = write(tmp_path / "secret.html", "secret")
    client.post("/documents/tsm-2024/build")
    assert "Wrote" in finished(client)
    answer = client.get("/output/tsm-2024/build/index.html")
    assert answer.headers["Content-Security-Policy"].startswith("sandbox ")
    assert "allow-scripts" not in answer.headers["Content-Security-Policy"]
    index = folder / "output" / "tsm-2024" / "index.html"
    index.unlink()
    index.symlink_to(secret)
    for path in ("/output/tsm-2024/build/index.html", "/documents/tsm-2024/build.zip"):
        refused = client.get(path)
        assert (refused.status_code, "secret" in refused.text) == (409, False), path
    for path in (
        "/output/tsm-2024/build/../../../secret.html",
        "/output/tsm-2024/build/%2e%2e/%2e%2e/solfiche.toml",
        "/static/../server.py",
        "/assets/..%2fsolfiche.toml",
    ):
        assert client.get(path).status_code == 404, path


@pytest.mark.slow
def test_names_that_hold_markup_stay_text(client, folder):
    named = {"supplier": MARKUP, "model": MARKUP}
    write_rows(folder / "heaters.csv", [named | BOILER | {MARKUP: MARKUP}])
    write_rows(folder / "packages.csv", [named | {"collector": "C", "count": 1, "heater": MARKUP}])
    product = {"kind": "package", "method": "tsm-2024"} | named
    pages = [("/sheets", {"file": "heaters.csv"}), ("/products", {"find": MARKUP})]
    pages += [("/company", named), ("/document", product | {"document": "package-fiche"})]
    pages += [("/product", product | {"view": view}) for view in ("", "steps", "trial")]
    for path, query in pages:
        answer = client.get(path, query_string=query)
        assert answer.status_code == 200, answer.text
        assert "&lt;img src=x" in answer.text
        assert "<img src=x" not in answer.text
        assert "unsafe-inline" not in answer.headers["Content-Security-Policy"].split("style")[0]


@pytest.mark.parametrize("name", ["solfiche.toml", "a.html", ".a.csv", "CON.csv", "a:b:c.csv"])
def test_a_file_that_cannot_be_dropped(client, folder, name):
    before = snapshot(folder)
    assert drop(client, name).status_code == 422
    assert snapshot(folder) == before


def test_a_dropped_file_stays_in_the_folder_and_within_the_limit(client, folder, monkeypatch):
    drop(client, "../../up.csv")
    assert list(folder.parent.rglob("up.csv")) == [folder / "up.csv"]
    monkeypatch.setattr("generator.sheets.files.MAX_FILE_BYTES", 2)
    assert "larger than the limit" in drop(client, "large.csv").text
    assert not (folder / "large.csv").exists()


@pytest.mark.parametrize("answer", [{}, {"replace": ""}])
def test_it_asks_before_it_replaces_a_file(client, folder, answer):
    before = (folder / "heaters.csv").read_bytes()
    asked = drop(client, "heaters.csv")
    assert (asked.status_code, (folder / "heaters.csv").read_bytes()) == (409, before)
    waiting = re.search('name="waiting" value="([^"]*)"', asked.text)[1]
    client.post("/replace", data={"waiting": waiting} | answer)
    assert (folder / "heaters.csv").read_bytes() == (b"a,b" if answer else before)


def test_an_edit_that_was_made_meanwhile_stays(client, folder):
    form, file = company_form(client), folder / "solfiche.toml"
    edited = file.read_bytes() + b'[suppliers.maker]\r\naddress = "By hand"\r\n'
    write(file, edited)
    assert client.post("/company?supplier=Maker", data=form | {"signatory": "S"}).status_code == 303
    assert file.read_bytes() == edited + b'signatory = "S"\r\n'
    clash = client.post("/company?supplier=Maker", data=form | {"address": "On the page"})
    assert (clash.status_code, "On the page" in clash.text) == (422, True)
    assert settings(folder)["suppliers"]["maker"]["address"] == "By hand"


@pytest.mark.parametrize(
    ("field", "value", "said"),
    [
        ("url", "javascript:alert(1)", "not an http or https address"),
        ("logo_file", (b"<svg><script/></svg>", "logo.svg"), "not a PNG, JPEG or SVG"),
        ("rules_file", (b'extends = "none"', "mine.toml"), "mine.toml"),
    ],
)
def test_a_bad_setting_is_shown_and_not_kept(client, folder, field, value, said):
    before = snapshot(folder)
    value = value if isinstance(value, str) else (io.BytesIO(value[0]), value[1])
    answer = client.post("/company?supplier=Maker", data=company_form(client) | {field: value})
    assert (answer.status_code, said in answer.text) == (422, True)
    assert snapshot(folder) == before


def test_answers_that_were_written_as_flags_are_kept(client, folder):
    write(folder / "solfiche.toml", 'fill = ["tank_class=D"]')
    client.post("/answer", data={"flag": ["--fill", "packages.csv:control_class=VI"]})
    assert settings(folder)["fill"] == ["tank_class=D", "packages.csv:control_class=VI"]


def test_a_write_that_fails_changes_nothing(client, folder, monkeypatch):
    def refuse(*paths):
        raise PermissionError(13, "Permission denied")

    before = snapshot(folder)
    monkeypatch.setattr(os, "replace", refuse)
    assert "It is unchanged" in fill(client, "control_class", "VI").text
    assert snapshot(folder) == before


@pytest.mark.parametrize(
    ("name", "content", "said"),
    [
        ("half.xlsx", b"PK\x03\x04 and no more", "half.xlsx"),
        ("solfiche.toml", b"lang = [", "not valid TOML"),
        ("solfiche.toml", b'rules = "seai-2011"', "rate products"),
        ("collectors.csv", b"supplier,model,gross_area_m2\nM,C,two", "cell C2"),
    ],
)
def test_bad_input_is_shown_and_the_server_goes_on(client, folder, name, content, said):
    before, state = snapshot(folder), client.get("/state").json["state"]
    original = (folder / name).read_bytes() if name in before else None
    write(folder / name, content)
    assert client.get("/state").json["state"] != state
    for page in ("", "sheets", "products", "company", "documents", "review"):
        assert client.get(f"/{page}").status_code == 200, page
    assert said in client.get("/sheets").text
    write(folder / name, original) if original else (folder / name).unlink()
    assert said not in client.get("/sheets").text


def test_one_methods_errors_do_not_hide_the_others_results(client):
    page = client.get("/products").text
    assert "Today’s law</b> can’t rate the range" in page
    assert 'class="arrow"' in page


def test_a_second_build_and_a_cancelled_one(client, folder, monkeypatch):
    held, started, build = threading.Event(), [], documents._JOBS["build"]

    def slow(*arguments):
        started.append(held.wait(60))
        return build(*arguments)

    monkeypatch.setitem(documents._JOBS, "build", slow)
    for path in ("/documents/tsm-2024/build", "/documents/tsm-2024/build", "/cancel"):
        client.post(path)
    held.set()
    assert "Cancelled" in finished(client)
    assert len(started) <= 1
    assert not (folder / "output" / "tsm-2024").exists()


def test_a_long_table_is_in_pages_that_keep_its_header(client, folder):
    rows = [{"model": f"P{n}", "collector": "C", "count": 1} for n in range(120)]
    write_rows(folder / "packages.csv", rows)
    page = client.get("/sheets?file=packages.csv&row=110&cell=A110").text
    assert 'id="marked">P108<' in page
    assert 'id="header-A1"' in page
    assert ">P7<" not in page
    assert client.get("/products?page=3").text.count('<th scope="row">') == 21


def test_another_count_voids_the_tested_non_solar_heat(tmp_path):
    for file in EXAMPLES.glob("fictional-*.csv"):
        write(tmp_path / file.name, file.read_bytes())
    rated = survey(tmp_path).methods["eu-2013"]
    aqua = next(p for p in rated.products.values() if p.model == "Aqua Set 200")

    def rated_with(trial):
        outcome = tried(aqua, trial, rated)
        package, results = outcome.package, outcome.results
        (label,) = (d for d in results.duties if d.kind.is_label and d.product is package)
        tested = {profile: heat.value for profile, heat in package.kit.qnonsol_kwh.items()}
        return package.model, tested.get("M"), not label.lacks

    assert rated_with(Trial()) == ("Aqua Set 200", 610, True)
    assert rated_with(Trial(count="3")) == ("Aqua Set 200 (3 × Plano 250)", None, False)
    tested = Trial(count="3", qnonsol="560")
    assert rated_with(tested) == ("Aqua Set 200 (3 × Plano 250)", 560, True)


def test_a_trial_offers_the_load_profiles_of_the_rules(client, folder):
    """On S, 2,800 kWh are past the peak: (0.55 + 1.75² / 0.88) · 30 % = 121 %."""
    lists = 'q_ref_kwh = { S = 2.1, 4XL = "none" }\nf_profile.S = -0.5'
    write(folder / "draft.toml", f'extends = "tsm-2024"\n{lists}')
    write(folder / "solfiche.toml", 'rules = "draft.toml"')
    typed = {"supplier": "Other", "model": "B"} | BOILER | {"load_profile": "S", "eta_wh_pct": 30}
    query = {"kind": "package", "supplier": "Maker", "model": "P", "method": "tsm-2024"}
    query |= {"view": "trial", "heater": "typed"} | {f"boiler_{k}": v for k, v in typed.items()}
    page = client.get("/product", query_string=query).text
    offered = re.findall(r">\s*(\d?X*[SML])\s*</option>", page)
    assert offered == ["S", "M", "L", "XL", "XXL", "3XL"]
    assert re.search(r"\b121\s%", unescape(page))


def test_a_documents_address_without_a_method_means_todays_law(client):
    query = {"kind": "package", "supplier": "Example Solar (fictional)", "model": "Combi Set 750"}
    page = client.get("/examples/document", query_string=query | {"document": "package-fiche"}).text
    assert ("eu-2013" in page, "tsm-2024" in page) == (True, False)
