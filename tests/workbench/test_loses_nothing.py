"""In a browser: what the user wrote, chose or dropped is still there afterwards."""

import tomllib

import pytest
from helpers import run
from playwright.sync_api import expect

pytestmark = pytest.mark.slow
HEADER = "supplier;model;tank_volume_l;tank_loss_w\n"
TANKS = HEADER + "Sol;T300;300;66\nLuna;T200;200;58\n"
LOGO = b'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 4 2"><rect width="4"/></svg>'


def settings(bench):
    return tomllib.loads(bench.read("solfiche.toml"))


def save(page):
    page.click(".save button")
    expect(page.locator("[role=status]")).to_contain_text("Saved in")


def test_a_new_supplier_leaves_dotted_settings_as_they_were(bench):
    bench.write("tanks.csv", TANKS)
    bench.write("solfiche.toml", 'suppliers.Sol.signatory = "Head of Sales"\nrules = "eu-2013"\n')
    page = bench.open("company?supplier=Luna")
    page.fill("[name=address]", "2 Moon Street")
    save(page)
    suppliers = {"Sol": {"signatory": "Head of Sales"}, "Luna": {"address": "2 Moon Street"}}
    assert settings(bench) == {"suppliers": suppliers, "rules": "eu-2013"}
    run("check", bench.folder)


def test_only_the_changed_field_is_written_though_the_settings_have_faults(bench):
    bench.write("tanks.csv", TANKS)
    faulty = 'lnag = "de"\nlang = ["DE", "xx"]\nsolcal = "yes"\n'
    faulty += '[suppliers.Sol]\naccent = "B41"\nlogo = "gone.svg"\n'
    bench.write("solfiche.toml", faulty)
    page = bench.open("company")
    expect(page.locator("[name=accent]")).to_have_value("#bb4411")
    page.fill("[name=signatory]", "Head of Sales")
    save(page)
    assert bench.read("solfiche.toml") == faulty + 'signatory = "Head of Sales"\n'


def test_comments_stay_where_they_were(bench):
    bench.write("tanks.csv", TANKS)
    text = '[suppliers.Luna]\nstandards = [\n  "EN 1",  # In May.\n{}]\n{}\n# Next.\n[fill]\n'
    bench.write("solfiche.toml", text.format("", ""))
    page = bench.open("company")
    page.fill("[name=standards]", "EN 1\nEN 2")
    page.fill("[name=signatory]", "S")
    save(page)
    assert bench.read("solfiche.toml") == text.format('  "EN 2",\n', 'signatory = "S"\n')


def test_a_logo_outlasts_a_refused_save(bench):
    bench.write("tanks.csv", TANKS)
    page = bench.open("company")
    page.set_input_files(
        "[name=logo_file]", {"name": "luna.svg", "mimeType": "image/svg+xml", "buffer": LOGO}
    )
    page.fill("[name=url]", "luna")
    page.click(".save button")
    expect(page.locator("main")).to_contain_text("Save luna.svg, which you chose")
    assert not (bench.folder / "luna.svg").exists()
    page.fill("[name=url]", "https://example.com")
    save(page)
    assert settings(bench)["suppliers"]["Luna"]["logo"] == "luna.svg"
    assert (bench.folder / "luna.svg").read_bytes() == LOGO


def test_the_browser_asks_before_it_leaves_what_was_typed(bench):
    bench.write("tanks.csv", TANKS)
    page, asked = bench.open("company"), []
    page.on("dialog", lambda dialog: (asked.append(dialog.type), dialog.dismiss()))
    page.click(".tabs >> text=Sol")
    page.fill("[name=address]", "1 Sun Street")
    with page.expect_event("dialog"):
        page.click(".tabs >> text=Luna", no_wait_after=True)
    expect(page.locator("[name=address]")).to_have_value("1 Sun Street")
    save(page)
    assert asked == ["beforeunload"]


def test_the_newer_of_two_files_can_be_the_one_that_counts(bench):
    bench.write("tanks.csv", TANKS)
    page = bench.open("sheets")
    bench.drop("tanks_2027.csv", HEADER + "Sol;T300;300;60\nLuna;T200;200;50\n")
    expect(page.locator(".questions > li")).to_have_count(1)
    expect(page.locator("text=tanks.csv counts; leave out tanks_2027.csv")).to_be_visible()
    page.click("text=tanks_2027.csv counts; leave out tanks.csv")
    expect(page.locator(".files")).to_contain_text("tanks.csv is left out")
    assert settings(bench)["tables"] == {"tanks.csv": "ignore"}


def test_a_decimal_mark_holds_only_for_the_file_that_was_asked_about(bench):
    bench.write("a.csv", HEADER + "Sol;A;1.500;130\n")
    bench.write("b.csv", HEADER + "Sol;B;1,200;120\n")
    page = bench.open("sheets")
    page.locator(".questions > li", has_text="a.csv").get_by_text("decimal commas").click()
    expect(page.locator(".questions > li")).to_have_count(1)
    page.locator(".questions > li", has_text="b.csv").get_by_text("decimal points").click()
    expect(page.locator(".notice.good")).to_be_visible()
    assert settings(bench)["decimal"] == {"a.csv": "comma", "b.csv": "point"}


def test_what_replaces_a_file_is_read_afresh(bench):
    bench.write("tanks.csv", "Only notes")
    bench.write("solfiche.toml", 'tables."tanks.csv" = "ignore"\ndecimal."tanks.csv" = "comma"')
    page = bench.open("sheets")
    bench.drop("tanks.csv", TANKS)
    expect(page.locator("main")).to_contain_text("What replaces it will be read")
    page.click("button >> text=Replace")
    expect(page.locator("#grid")).to_contain_text("T300")
    assert not any(settings(bench).values())
