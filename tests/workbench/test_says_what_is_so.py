"""In a browser: a page claims nothing that the folder doesn't bear out."""

import re
import zipfile

import pytest
from helpers import BOILER, one, sheets
from playwright.sync_api import expect

from generator.workbench.wording import in_page_words

pytestmark = pytest.mark.slow
COMBI = "Combi Set 750"
LAW = "Today’s law"
DRAFT = "#tsm-2024-build"


def small_range(bench):
    for file in sheets(bench.folder.parent, heater=BOILER).iterdir():
        bench.write(file.name, file.read_bytes())


def build(bench, panel=DRAFT):
    bench.open("documents").click(f"{panel} button")
    expect(bench.page.locator(panel)).to_contain_text("Wrote")


def test_a_product_speaks_of_errors_only_while_there_are_some(bench):
    bench.add_examples(COMBI)
    page = bench.open_product(COMBI)
    expect(page.locator("iframe")).to_be_visible()
    expect(page.locator("main")).not_to_contain_text("errors")
    settings = bench.read("solfiche.toml")
    bench.write("solfiche.toml", "lang = [")
    expect(page.locator(".problems")).to_contain_text("not valid TOML")
    expect(page.locator("h1")).to_have_text(COMBI)
    expect(page.locator(".lead")).to_contain_text("once these errors are mended")
    bench.write("solfiche.toml", settings)
    expect(page.locator("iframe")).to_be_visible()


def test_outdated_documents_are_known_from_the_folder_alone(bench):
    small_range(bench)
    build(bench)
    bench.restart()
    page = bench.open("documents")
    expect(page.locator(f"{DRAFT} .outcome")).to_have_text("Up to date.")
    assert bench.download("text=Download the zip").suggested_filename == "documents-tsm-2024.zip"

    bench.edit("heaters.csv", ",92,", ",85,")
    bench.restart()
    card = bench.open("documents").locator(".card", has=page.locator(DRAFT))
    expect(card).to_contain_text("Your sheets have changed since these were made: heaters.csv")
    expect(card.locator(".good")).to_have_count(0)
    assert "outdated" in bench.download("text=Download the outdated zip").suggested_filename

    bench.edit("heaters.csv", ",85,", ",92,")
    expect(card).not_to_contain_text("Out of date")
    bench.edit("solfiche.toml", "jobs = 1", 'lang = "de"')
    expect(card).to_contain_text("your settings")


def test_a_file_that_was_removed_or_edited_is_named_instead_of_handed_out(bench):
    small_range(bench)
    build(bench)
    page, output = bench.page, bench.folder / "output"
    label, fiche = one(output, "*-label.html"), one(output, "*-package-fiche.html")
    label.unlink()
    fiche.write_text("Scribble")
    page.click("text=Download the zip")
    expect(page.locator(".stale")).to_contain_text(label.name)
    expect(page.locator(".stale")).to_contain_text(fiche.name)
    page.click("button >> text=Build again")
    with zipfile.ZipFile(bench.download("text=Download the zip").path()) as zipped:
        assert b"Scribble" not in zipped.read(f"{fiche.parent.name}/{fiche.name}")
        assert f"{label.parent.name}/{label.name}" in zipped.namelist()


def test_a_trial_is_asked_what_a_sheet_is_asked(bench):
    bench.add_examples(COMBI)
    bench.edit("packages.csv", ",1490,", ",700,")
    page = bench.open("sheets")
    asked = page.locator(".questions h3").all_inner_texts()
    assert asked

    bench.edit("packages.csv", ",700,", ",1490,")
    settings = bench.read("solfiche.toml")
    bench.open_product(COMBI, "Try a change", LAW).fill("[name=qnonsol]", "700")
    page.click("text=Rate it")
    expect(page.locator("h2")).to_have_text(f"{COMBI} (trial)")
    for question in asked:
        expect(page.locator(".problems")).to_contain_text(question)
    expect(page.locator(".viewer")).to_contain_text("not ready")
    for _ in asked:
        page.click("text=It is right as it stands")
    expect(page.locator(".viewer")).not_to_contain_text("not ready")
    assert bench.read("solfiche.toml") == settings


def test_a_typed_non_solar_heat_holds_for_one_heater_tank_and_count(bench):
    bench.add_examples(COMBI)
    page = bench.open_product(COMBI, "Try a change", LAW)
    expect(page.locator("#qnonsol")).to_contain_text("profile XL")
    for change in (
        lambda: page.fill("[name=count]", "5"),
        lambda: page.select_option("[name=tank]", index=1),
        lambda: page.select_option("[name=heater]", "Calor 20 · Example Boilers (fictional)"),
    ):
        page.fill("[name=qnonsol]", "1400")
        change()
        expect(page.locator("[name=qnonsol]")).to_have_value("")
    expect(page.locator("#qnonsol")).to_contain_text("profile L ")


def test_the_sheets_are_green_only_while_nothing_stands_in_the_way(bench):
    bench.add_examples(COMBI)
    page = bench.open("sheets")
    for name, old, new in (
        ("collectors.csv", ",1720,", ",,"),  # An error of the draft alone.
        ("heaters.csv", "prated_kw,", "Zahl,"),
        ("packages.csv", ",520,", ",,"),  # No error, but a fiche isn't ready.
    ):
        expect(page.locator(".notice.good")).to_contain_text("Every table was read")
        sound = bench.read(name)
        bench.edit(name, old, new)
        expect(page.locator(".notice.good")).to_have_count(0)
        bench.write(name, sound)


def test_the_pages_follow_each_file_that_the_settings_name(bench):
    small_range(bench)
    logo = '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {} 1"/>'
    bench.write("rules/ours.toml", 'extends = "base/trade.toml"')
    bench.write("rules/base/trade.toml", 'extends = "tsm-2024"')
    bench.write("art/logo.svg", logo.format(1))
    bench.write("ours/tsm/notes.html", "")
    bench.write(
        "solfiche.toml",
        'rules = "rules/ours.toml"\ntemplates = "ours"\n[suppliers.Maker]\nlogo = "art/logo.svg"',
    )
    page = bench.open("products")
    figure = page.locator("tr", has_text="Package").locator(".rated b").first
    before = figure.inner_text()
    bench.write("rules/base/trade.toml", 'extends = "tsm-2024"\n[space.average]\nb = 1')
    expect(figure).not_to_have_text(before)
    for name, text in (("art/logo.svg", logo.format(22)), ("ours/tsm/notes.html", "Ours")):
        state = page.get_attribute("#page", "data-state")
        bench.write(name, text)
        expect(page.locator("#page")).not_to_have_attribute("data-state", state)


def test_cancelling_one_build_lets_the_other_go_on(bench, builds_may_go_on):
    bench.write("tanks.csv", "supplier,model,tank_volume_l,tank_loss_w\nMaker,T,300,66")
    bench.write("collectors.csv", "supplier,model,gross_area_m2,gty_average_kwh\nMaker,C,2.5,1400")
    page = bench.open("documents")
    page.click("#eu-2013-build button")
    page.click(f"{DRAFT} button")
    expect(page.locator(DRAFT)).to_contain_text("waits for another job")
    page.click("#eu-2013-build >> text=Cancel")
    builds_may_go_on.set()
    expect(page.locator("#eu-2013-build .outcome")).to_contain_text("Cancelled")
    expect(page.locator(f"{DRAFT} .outcome")).to_contain_text("Wrote")


def test_an_unusual_figure_holds_back_both_methods_until_a_click_confirms_it(bench):
    bench.add_examples(COMBI)
    bench.edit("tanks.csv", ",750,92,,D", ",750,9.2,,")
    page = bench.open("products")
    expect(page.locator(".notice.warning")).to_have_count(2)
    expect(page.locator("tr", has_text=COMBI).locator(".tag.warning")).to_have_count(2)
    # The tank has documents only under the law.
    expect(bench.open("sheets").locator(".questions")).to_contain_text(f"{COMBI}, Combi Store 750.")

    bench.open_product(COMBI)
    expect(page.locator(".viewer")).to_contain_text("not ready")
    page.click("text=It is right as it stands")
    expect(page.locator(".viewer")).not_to_contain_text("not ready")
    expect(page.locator("h1")).to_have_text(COMBI)
    assert '[confirm]\n"Combi Store 750:tank_loss_w" = "9.2"\n' in bench.read("solfiche.toml")

    bench.open("sheets").get_by_label(re.compile("Take back Combi Store 750")).click()
    expect(page.locator(".questions")).to_contain_text("9.2")


def test_a_faulty_row_costs_only_its_own_product(bench):
    bench.add_examples(COMBI, "Aqua Set 200")
    build(bench)
    label = one(bench.folder / "output", "aqua-set*-label.html")
    bench.edit("packages.csv", "Aqua Store 200", "Aqua Stor 2000")
    bench.edit("heaters.csv", "boiler,15,,,,92", "boiler,15,,,,80")
    page = bench.open("products")
    expect(page.locator("tbody tr").first).to_contain_text("Aqua Set 200")
    expect(page.locator("tbody tr").first.locator(".tag.error")).to_have_text(["Left out"] * 2)
    expect(page.locator("tr", has_text=COMBI)).to_contain_text("%")
    expect(page.locator(".notice.good")).to_have_count(0)
    expect(bench.open_product("Aqua Set 200").locator(".problems")).to_contain_text("Stor 2000")
    expect(page.locator(".switch [aria-current]")).to_have_text("The draft")
    expect(bench.open_product(COMBI).locator("iframe")).to_be_visible()

    bench.open("documents").click(f"{DRAFT} button")
    expect(page.locator(DRAFT)).to_contain_text("Wrote")
    expect(page.locator(DRAFT)).to_contain_text("Left out for errors: Aqua Set 200")
    assert "--keep-going" in page.text_content(f"{DRAFT} code")
    assert label.exists()
    with page.expect_popup() as report:
        page.click("text=All that changed")
    expect(report.value.locator("body")).to_contain_text(COMBI)


def test_a_build_that_the_settings_brake_says_what_would_change(bench):
    small_range(bench)
    bench.edit("solfiche.toml", "jobs = 1", "jobs = 1\nmax_changes = 0")
    build(bench)
    bench.edit("heaters.csv", ",92,", ",70,")
    page = bench.open("documents")
    page.click(f"{DRAFT} button")
    expect(page.locator("form.outcome")).to_contain_text("from 92 to 70")
    expect(page.locator(DRAFT)).to_contain_text("Out of date")
    page.click("text=Build all the same")
    expect(page.locator(DRAFT)).to_contain_text("Wrote")


def test_the_law_does_not_press_a_maker_who_has_chosen_the_draft(bench):
    bench.write("c.csv", "supplier,model,gross_area_m2,gty_average_kwh\nM,C,2.5,1400")
    bench.write("h.csv", "supplier,model,kind,prated_kw,eta_s_pct\nM,H,boiler,15,92")
    bench.write("t.csv", "model,tank_volume_l,tank_loss_w\nT,300,66")
    bench.write("p.csv", "model,collector,count,tank,heater,solar_use\nP,C,2,T,H,space")
    page = bench.open("sheets")
    expect(page.locator("main")).to_contain_text("To look at")
    bench.write("solfiche.toml", 'rules = "tsm-2024"')
    expect(page.locator("#other-method")).to_contain_text("needs the collector's aperture")
    expect(page.locator("main")).not_to_contain_text("To look at")
    page = bench.open("products")
    expect(page.locator("#tsm-2024")).to_contain_text("5 of 5 documents are ready")
    expect(page.locator(".error:visible, .bad")).to_have_count(0)


def test_a_header_in_a_remedy_is_not_put_in_words_again():
    remedy = "Give the collector's 'Coefficient a1 (W/m²K)' (a1) and a2."
    assert in_page_words(remedy) == (
        "Give the collector's 'Coefficient a1 (W/m²K)' and 'Second-order coefficient'."
    )


def test_the_method_of_the_settings_comes_first_and_by_default_the_draft(bench):
    bench.add_examples(COMBI)
    shown = bench.page.locator(".switch [aria-current]")
    expect(bench.open("products").locator(".notice:visible").first).to_contain_text("The draft")
    bench.open_product(COMBI)
    expect(shown).to_have_text("The draft")
    bench.open_product("Combi Store 750")  # A tank has documents only under the law.
    expect(shown).to_have_text(LAW)
    expect(bench.open("documents").locator(DRAFT)).not_to_contain_text("technical documentation")

    bench.write("solfiche.toml", f'rules = "eu-2013"\n{bench.read("solfiche.toml")}')
    expect(bench.open("products").locator(".notice:visible").first).to_contain_text(LAW)
    bench.open_product(COMBI)
    expect(shown).to_have_text(LAW)
