"""A doubtful document under the draft is marked, listed, kept off the site, and verified so."""

import pytest
from cases import folder_of
from helpers import EXAMPLES, build, one, pdf_text, read_rows, rules_file, run, write

import generator

RANGE = """
== collectors.csv
supplier,model,gross_area_m2,gty_average_kwh
Vesta,Plain,2.5,1400
Vesta,Odd,2.0,{odd_kwh}
== heaters.csv
supplier,model,kind,prated_kw,eta_s_pct,load_profile,eta_wh_pct
Vesta,Calor,boiler,15,92,L,78
Vesta,Flamma,boiler,15,{flamma_pct},L,78
== packages.csv
model,collector,count,tank_class,solar_use,heater
Sound,Plain,2,D,both,Calor
Bold,Odd,2,D,both,Calor
Twin,Plain,3,D,both,Calor; Flamma
"""
IN_DOUBT, UNFIT = "Figures in doubt", "Not for placing products on the market"


def the_range(folder, odd_kwh=1200, flamma_pct=93):
    return folder_of(folder / "sheets", RANGE.format(odd_kwh=odd_kwh, flamma_pct=flamma_pct))


def unready(output):
    rows = read_rows(output / "readiness.csv")
    return {(row["model"], row["document"]) for row in rows if row["ready"] == "no"}


@pytest.mark.slow
def test_a_doubt_reaches_just_the_documents_that_rest_on_its_cell(tmp_path):
    build(the_range(tmp_path, odd_kwh=2300), tmp_path / "out", "--format", "csv")
    of_bold = {("Bold", kind) for kind in ("device-fiche", "package-fiche", "label")}
    assert unready(tmp_path / "out") == {("", "lookup"), ("Odd", "lookup"), *of_bold}

    build(the_range(tmp_path, flamma_pct=930), tmp_path / "out", "--format", "csv")
    of_flamma = {("Twin + Flamma", "package-fiche"), ("Twin + Flamma", "label")}
    assert unready(tmp_path / "out") == {("Twin", "package-table"), *of_flamma}


@pytest.mark.slow
def test_readiness_names_each_documents_file(tmp_path):
    build(the_range(tmp_path), tmp_path / "out", "--format", "csv,html")
    listed = {row["file"] for row in read_rows(tmp_path / "out" / "readiness.csv")}
    pages = {p.relative_to(tmp_path / "out").as_posix() for p in tmp_path.glob("out/*/*.html")}
    assert listed == pages


def test_assumed_values_and_missing_climates_hold_nothing_back(tmp_path):
    build(EXAMPLES, tmp_path, "--format", "csv")
    assert "Sammler" in {
        row["supplier"].split()[0] for row in read_rows(tmp_path / "readiness.csv")
    }
    assert unready(tmp_path) == set()


@pytest.mark.parametrize(("draft", "words"), [("true", IN_DOUBT), ("false", UNFIT)])
def test_the_mark_stands_on_doubtful_pages_only(tmp_path, draft, words):
    rules = rules_file(tmp_path, f'name = "next"\ndraft = {draft}')
    out = tmp_path / "out"
    build(the_range(tmp_path, odd_kwh=2300), out, "--format", "html", "--rules", rules)
    for pattern in ("odd-*.html", "bold-*device-fiche.html", "bold-*label.html", "bold-*.svg"):
        assert words in one(out, pattern).read_text("utf-8"), pattern
    for path in (*out.glob("*/plain-*"), *out.glob("*/sound-*")):
        assert IN_DOUBT not in path.read_text("utf-8")
        assert "data-unready" not in path.read_text("utf-8")

    table = one(out, "packages-lookup.html").read_text("utf-8")
    assert table.count('class="doubtful"') == 1
    assert 'data-figure="average.Bold" class="doubtful"' in table
    assert 'class="across"' not in table
    assert "Documents ready: 10 of 15" in (out / "index.html").read_text("utf-8")


@pytest.mark.slow
def test_a_users_own_label_cannot_lose_the_mark(tmp_path):
    write(tmp_path / "own" / "label.svg", '<svg xmlns="http://www.w3.org/2000/svg"></svg>')
    source, out = the_range(tmp_path, odd_kwh=2300), tmp_path / "out"
    build(source, out, "--format", "html", "--templates", tmp_path / "own")
    assert "<path" in one(out, "bold-*.svg").read_text("utf-8")
    assert "<path" not in one(out, "sound-*.svg").read_text("utf-8")


@pytest.mark.parametrize(
    ("slip", "left_out"), [({"odd_kwh": 2300}, "Bold"), ({"flamma_pct": 930}, "Twin + Flamma")]
)
def test_a_site_leaves_out_only_what_is_doubtful(tmp_path, slip, left_out):
    site = tmp_path / "site"
    said = run("publish", the_range(tmp_path, **slip), "-o", site, "--format", "html").stderr
    assert left_out in said.partition("Left out of the site as not ready")[2]
    pages = "".join(path.read_text("utf-8") for path in site.rglob("*.html"))
    assert left_out not in pages
    assert IN_DOUBT not in pages
    assert 'data-figure="average.Sound"' in one(site, "packages-lookup.html").read_text("utf-8")


@pytest.mark.slow
@pytest.mark.parametrize("draft", ["true", "false"])
def test_marked_pdfs_verify_with_a_caution(tmp_path, engine, draft):
    """The PDFs don't carry η0, from which the doubt comes."""
    source, out = the_range(tmp_path), tmp_path / "out"
    text = "supplier,model,gross_area_m2,gty_average_kwh,eta0,iam\nVesta,Odd,2,1700,0.4,0.9"
    write(source / "collectors.csv", f"{text}\nVesta,Plain,2.5,1400,,")
    write(source / "packages.csv", "model,collector,count,heater\nBold,Odd,2,Calor\nKit,Plain,1,")
    rules = rules_file(tmp_path, f'name = "next"\ndraft = {draft}')
    build(source, out, "--format", "pdf", "--engine", engine, "--modules", 1, "--rules", rules)
    for pattern in ("odd-*.pdf", "bold-*label.pdf", "bold-*package-fiche.pdf", "packages-*.pdf"):
        assert (IN_DOUBT if draft == "true" else UNFIT) in pdf_text(one(out, pattern))
    result = generator.verify(out, rules=rules)
    assert result["findings"] == []
    assert {c["model"] for c in result["cautions"] if c["kind"] == "not ready"} == {
        "",
        "Odd",
        "Bold",
    }
