"""A faulty row costs only its own products, and `--model` makes only one product."""

import json
import random
import shutil

import pytest
from cases import folder_of
from helpers import DATE, EXAMPLES, build, one, read_rows, run, snapshot, write, write_rows

import generator
from generator.base.names import slug

RANGE = """
== collectors.csv
supplier,model,gross_area_m2,aperture_area_m2,eta0,a1,a2,iam,wuerzburg_25_kwh,wuerzburg_50_kwh
Nord,HN 230,2.33,2.17,0.79,3.7,0.014,0.94,1650,1050
== heaters.csv
supplier,model,kind,prated_kw,eta_s_pct,load_profile,eta_wh_pct
Thermax,Condens 24,boiler,24,93,XL,84
Thermax,Condens 15,boiler,15,{eta},L,80
== tanks.csv
model,tank_volume_l,tank_loss_w
Aqua 500,480,95
Aqua 800,780,110
== packages.csv
model,collector,count,tank,heater,solar_use,qnonsol_l_kwh,qnonsol_xl_kwh,pump_w,standby_w
Kit 4,HN 230,4,Aqua 500,Condens 24,water,1050,2230,25,1.2
Kit 3,HN 230,3,Aqua 500,Condens 24; Condens 15,water,1270,2600,25,1.2
Kit 5,{collector},5,{tank},Condens 24,water,900,1950,25,1.2
"""
HTML = ("--format", "html,csv")
LAW = ("--rules", "eu-2013")


def the_range(folder, **cells):
    sound = {"tank": "Aqua 800", "collector": "HN 230", "eta": 92}
    return folder_of(folder / "sheets", RANGE.format(**sound | cells))


def kept_going(source, output, *flags, code=4):
    return json.loads(build(source, output, "--keep-going", "--json", *flags, code=code).stdout)


def models(result):
    return {product["model"] for product in result["left_out"]}


def files_of(output, model):
    return {path: sha for path, sha in snapshot(output).items() if f"/{slug(model)}" in path}


def test_without_the_flag_it_stops_and_names_the_flag(tmp_path):
    said = build(the_range(tmp_path, tank="Aqua 350"), tmp_path / "out", *HTML, code=2).stderr
    assert "--keep-going" in said.splitlines()[-1]
    assert not (tmp_path / "out").exists()


@pytest.mark.slow
def test_the_others_are_built_and_each_run_repeats_the_error(tmp_path):
    source, out = the_range(tmp_path, tank="Aqua 350"), tmp_path / "out"
    for _ in range(2):
        result = kept_going(source, out, *HTML)
        assert result["left_out"] == [{"supplier": "Nord", "model": "Kit 5"}]
        (error,) = (each for each in result["warnings"] if each["severity"] == "error")
        assert (error["cell"], error["value"]) == ("D4", "Aqua 350")
        assert error["message"].endswith("Left out: Kit 5.")
    assert result["written"] == 0
    assert {row["kit"] for row in read_rows(out / "ratings.csv")} == {"Kit 3", "Kit 4"}
    assert "Aqua 350" in build(source, out, *HTML, "--keep-going", "--quiet", code=4).stderr
    build(source, out, *HTML, code=2)


@pytest.mark.slow
@pytest.mark.parametrize("rules", ["tsm-2024", "eu-2013"])
@pytest.mark.parametrize("slip", [{"tank": "Aqua 350"}, {"collector": "HN 320"}])
def test_earlier_documents_stay_until_the_row_is_mended(tmp_path, rules, slip):
    """With a mistyped collector, the kit's supplier would be its heater's."""
    out, flags = tmp_path / "out", (*HTML, "--rules", rules)
    build(the_range(tmp_path), out, *flags)
    sound = snapshot(out)
    result = kept_going(the_range(tmp_path, **slip), out, *flags)
    assert (result["removed"], result["moved"]["removed"], models(result)) == (0, [], {"Kit 5"})
    for model in ("Kit 5", "Aqua 800"):
        assert files_of(out, model).items() <= sound.items()
    stale = (out / "index.html").read_text("utf-8").partition('<section class="out-of-date"')[2]
    assert f"{slug('Kit 5')}-label.html" in stale.partition("</section>")[0]

    mended = kept_going(the_range(tmp_path), out, *flags, code=0)
    assert not any(mended["moved"].values())
    assert snapshot(out) == sound
    assert "Out of date" not in (out / "index.html").read_text("utf-8")


def test_a_faulty_heater_costs_only_the_packages_that_have_it(tmp_path):
    out = tmp_path / "out"
    result = kept_going(the_range(tmp_path, eta="ninety"), out, *HTML)
    assert models(result) == {"Condens 15", "Kit 3 + Condens 15"}
    assert files_of(out, "Kit 3 + Condens 24")
    assert "Condens 15" not in one(out, "*package-table.html").read_text("utf-8")


def test_an_unfinished_collector_that_no_kit_uses_costs_only_itself(tmp_path):
    source = the_range(tmp_path)
    write(source / "new.csv", "supplier,model,gross_area_m2,gty_average_kwh\nNord,HN 260,2.6,")
    assert models(kept_going(source, tmp_path / "out", *HTML)) == {"HN 260"}


def test_two_rows_that_disagree_cost_their_product(tmp_path):
    source = the_range(tmp_path)
    write(source / "more.csv", "model,tank_volume_l,tank_loss_w\nAqua 800,780,90")
    assert models(kept_going(source, tmp_path / "out", *HTML)) == {"Aqua 800", "Kit 5"}


def test_a_product_in_a_column_is_found_too(tmp_path):
    source = the_range(tmp_path)
    text = "model,Aqua 500,Aqua 800\ntank_volume_l,480,780\ntank_loss_w,95,-110"
    write(source / "tanks.csv", text)
    assert models(kept_going(source, tmp_path / "out", *HTML)) == {"Aqua 800", "Kit 5"}


def test_with_strict_a_warning_costs_its_products(tmp_path):
    result = kept_going(the_range(tmp_path, eta=920), tmp_path / "out", *HTML, "--strict")
    assert models(result) == {"Condens 15", "Kit 3 + Condens 15"}


def test_an_error_of_no_product_still_stops_the_run(tmp_path):
    source = the_range(tmp_path, tank="Aqua 350")
    write(source / "more.xlsx", b"PK\x03\x04 and no workbook")
    said = build(source, tmp_path / "out", *HTML, "--keep-going", code=2).stderr
    assert "more.xlsx" in said
    assert "Aqua 350" in said
    assert not (tmp_path / "out").exists()


@pytest.mark.slow
def test_a_site_keeps_the_left_out_products_page_and_zip(tmp_path):
    site, flags = tmp_path / "site", ("--format", "html", "--date", DATE, "--keep-going")
    run("publish", the_range(tmp_path), "-o", site, *flags)
    before = files_of(site, "Kit 5")
    run("publish", the_range(tmp_path, tank="Aqua 350"), "-o", site, *flags, code=4)
    assert files_of(site, "Kit 5") == before
    assert {path.rpartition(".")[2] for path in before} >= {"zip", "html"}
    assert f"{slug('Kit 5')}-label.html" in (site / "index.html").read_text("utf-8")
    assert not any(b"Aqua 350" in path.read_bytes() for path in site.rglob("*") if path.is_file())


@pytest.mark.slow
def test_from_python_and_from_the_settings(tmp_path):
    source = the_range(tmp_path, tank="Aqua 350")
    written = generator.build_documents(
        source, output=tmp_path / "a", format="csv", keep_going=True
    )
    assert written.left_out == [{"supplier": "Nord", "model": "Kit 5"}]
    write(source / "solfiche.toml", "keep_going = true")
    build(source, tmp_path / "b", *HTML, code=4)
    build(source, tmp_path / "b", *HTML, "--no-keep-going", code=2)


@pytest.mark.slow
@pytest.mark.parametrize("rules", ["tsm-2024", "eu-2013"])
def test_with_any_one_row_faulty_the_others_have_the_bytes_of_a_sound_build(tmp_path, rules):
    source, flags = tmp_path / "sheets", ("--format", "html", "--rules", rules, "--modules", 2)
    shutil.copytree(EXAMPLES, source, ignore=shutil.ignore_patterns("sammler*", "seai", "perf*"))
    build(source, tmp_path / "sound", *flags)
    sound, chance = snapshot(tmp_path / "sound"), random.Random(33)
    for path in sorted(source.glob("*.csv")):
        rows = read_rows(path)
        for number in chance.sample(range(len(rows)), 3):
            row, out = rows[number], tmp_path / f"{path.stem}-{number}"
            column = chance.choice([name for name in row if row[name].isdigit()])
            write_rows(path, [*rows[:number], row | {column: "?!"}, *rows[number + 1 :]])
            left_out = models(kept_going(source, out, *flags))
            assert row["model"] in left_out
            lists = ("packages-lookup", "package-table")  # They lack the faulty product's row.
            theirs = (*lists, *(f"/{slug(model)}" for model in left_out))
            others = {p for p in sound if p.count("/") == 1 and not any(t in p for t in theirs)}
            built = snapshot(out)
            differing = {p for p in others if p[0] != "." and built.get(p) != sound[p]}
            assert differing == set(), (row["model"], column)
        write_rows(path, rows)


@pytest.mark.slow
@pytest.mark.parametrize("rules", ["tsm-2024", "eu-2013"])
def test_one_model_has_the_bytes_of_a_whole_build_whatever_is_wrong_elsewhere(tmp_path, rules):
    flags = (*HTML, "--rules", rules)
    build(the_range(tmp_path), tmp_path / "whole", *flags)
    source, out = the_range(tmp_path, tank="Aqua 350"), tmp_path / "one"
    write(source / "more.xlsx", b"PK\x03\x04 and no workbook")
    build(source, out, *flags, "--model", "kit 4")
    whole = snapshot(tmp_path / "whole")
    documents = {path: sha for path, sha in snapshot(out).items() if path.startswith("nord")}
    own = [files_of(tmp_path / "whole", name) for name in ("Kit 4", "HN 230", "Aqua 500")]
    assert documents == own[0] | own[1] | own[2]
    assert documents.items() < whole.items()
    assert "Kit 5" not in (out / "index.html").read_text("utf-8")


def test_a_kits_name_means_all_its_packages_and_the_flag_may_be_repeated(tmp_path):
    build(the_range(tmp_path), tmp_path / "out", *HTML, "--model", "Kit 3", "--model", "Kit 5")
    assert {row["model"] for row in read_rows(tmp_path / "out" / "ratings.csv")} == {
        *("Kit 3 + Condens 24", "Kit 3 + Condens 15", "Kit 5")
    }


def test_a_models_own_error_stops_it_and_an_unknown_one_is_refused(tmp_path):
    source, out = the_range(tmp_path, tank="Aqua 350"), tmp_path / "out"
    assert "Aqua 350" in build(source, out, *HTML, "--model", "Kit 5", code=2).stderr
    assert "no such product" in build(source, out, *HTML, "--model", "Kit 6", code=2).stderr


@pytest.mark.slow
def test_a_model_refuses_a_folder_with_other_products(tmp_path):
    source, out = the_range(tmp_path), tmp_path / "out"
    build(source, out, *HTML)
    before = snapshot(out)
    assert "other products" in build(source, out, *HTML, "--model", "Kit 4", code=2).stderr
    assert snapshot(out) == before

    build(source, tmp_path / "one", *HTML, "--model", "Kit 5")
    build(the_range(tmp_path, tank="Aqua 500"), tmp_path / "one", *HTML, "--model", "Kit 5")


@pytest.mark.slow
def test_a_guessed_column_is_judged_as_in_a_sound_range(tmp_path):
    """A control's class under an unknown header only improves a rating: it holds none back."""

    def readiness(output, **cells):
        source = the_range(tmp_path, **cells)
        rows = read_rows(source / "packages.csv")
        write_rows(source / "packages.csv", [row | {"Steuerung": "VI"} for row in rows])
        build(source, output, "--format", "csv", "--keep-going", code=4 if cells else 0)
        return [row for row in read_rows(output / "readiness.csv") if row["model"] == "Kit 4"]

    sound = readiness(tmp_path / "a")
    assert {row["ready"] for row in sound} == {"yes"}
    assert readiness(tmp_path / "b", tank="Aqua 350") == sound
