"""An archive keeps all that a maker has issued, through a year of changes."""

import hashlib
import json
import re

import pytest
from cases import folder_of
from helpers import one, read_rows, rules_file, run, snapshot, write
from openpyxl import load_workbook

import generator

RANGE = """
== collectors.csv
supplier,model,gross_area_m2,aperture_area_m2,eta_col_pct,gty_average_kwh
Nord,HN,2.5,2.3,60,{gty}
Nord,VR,3,2.6,62,1900
== heaters.csv
supplier,model,kind,prated_kw,eta_s_pct
Thermax,Condens,boiler,12.5,{eta}
== packages.csv
model,collector,count,tank_class,tank_class_2013,tank_volume_l,solar_use,heater
Kit 2,HN,2,D,B,300,space,Condens
Kit 3,VR,{count},D,B,300,space,Condens
{last}
"""
SOUND = {"gty": 1400, "eta": 92, "count": 3, "last": "Kit 4,VR,4,D,B,400,space,Condens"}
COLUMNS = "supplier,model,document,language,revision,issued,reason,ready,file,sha256"


class Maker:
    def __init__(self, folder, *flags):
        self.sheets, self.out, self.archive = (folder / n for n in ("sheets", "out", "archive"))
        self.flags, self.ever_in_output = (*flags, "--modules", 2, "--jobs", 1), set()

    def build(self, date, *flags, code=0, archived=True, **cells):
        folder_of(self.sheets, RANGE.format(**SOUND | cells))
        kept = ("--archive", self.archive) if archived else ()
        flags = ("-o", self.out, "--date", date, *self.flags, *kept, *flags)
        result = run("build", self.sheets, *flags, code=code)
        self.ever_in_output |= {s for p, s in snapshot(self.out).items() if p.endswith(".pdf")}
        return result

    def rows(self, folder=""):
        rows = read_rows(self.archive / "register.csv")
        return [row for row in rows if (row["file"] or row["issued"] + "/").startswith(folder)]

    def reasons(self, folder):
        return {(row["model"], row["document"]): row["reason"] for row in self.rows(f"{folder}/")}


@pytest.fixture
def maker(tmp_path):
    return Maker(tmp_path, "--format", "html,csv")


@pytest.mark.slow
def test_a_makers_year(tmp_path):
    maker = Maker(tmp_path, "--format", "pdf,csv", "--engine", "plutoprint", "--keep-going")
    maker.build("2027-01-15")
    assert (maker.archive / "register.csv").read_text("utf-8").splitlines()[0] == COLUMNS
    assert list(maker.reasons("2027-01-15").values()) == ["new"] * 12
    january = read_rows(maker.out / "ratings.csv")

    maker.build("2027-02-01", count="three", code=4)
    assert list(maker.reasons("2027-02-01")) == [("", "lookup")]

    # x = 2 × 2,000 / 10,000, and (1 + 0.5 x) × 1.05 × 92 % = 116 %: from class F to E.
    maker.build("2027-03-15", gty=2000)
    assert maker.reasons("2027-03-15") == {
        ("", "lookup"): "figures",
        ("HN", "lookup"): "figures",
        ("Kit 2", "device-fiche"): "figures",
        ("Kit 2", "package-fiche"): "class",
        ("Kit 2", "label"): "class",
    }
    march = read_rows(maker.out / "ratings.csv")

    maker.build("2027-06-01", gty=2000, last="")
    withdrawn = [row for row in maker.rows() if row["reason"] == "withdrawn"]
    assert [(r["model"], r["revision"], r["file"]) for r in withdrawn] == [("Kit 4", "2", "")] * 3

    before = (maker.archive / "register.csv").read_bytes()
    rules = rules_file(tmp_path, 'name = "tsm-2027"\n[tank_factor]\nD = 1.06')
    maker.build("2027-11-01", "--rules", rules, gty=2000, last="")
    november = maker.reasons("2027-11-01")
    assert (november["VR", "lookup"], november["Kit 3", "label"]) == ("remade", "figures")
    assert (maker.archive / "register.csv").read_bytes().startswith(before)

    kept = {row["sha256"]: maker.archive / row["file"] for row in maker.rows() if row["file"]}
    assert kept.keys() == maker.ever_in_output
    assert all(hashlib.sha256(path.read_bytes()).hexdigest() == s for s, path in kept.items())
    rules.unlink()
    for date, ratings in (
        ("2027-01-15", january),
        ("2027-03-15", march),
        ("2027-11-01", read_rows(maker.out / "ratings.csv")),
    ):
        run("build", maker.archive / date / "sources", "-o", tmp_path / date, "--jobs", 1)
        assert read_rows(tmp_path / date / "ratings.csv") == ratings
        made_again = set(snapshot(tmp_path / date).values())
        assert {row["sha256"] for row in maker.rows(date)} <= made_again


@pytest.mark.slow
def test_it_grows_with_the_changes_and_not_with_the_runs(maker):
    maker.build("2027-01-15")
    archive, output = snapshot(maker.archive), snapshot(maker.out)
    assert "Up to date" in maker.build("2027-02-20").stderr
    assert (snapshot(maker.archive), snapshot(maker.out)) == (archive, output)

    maker.build("2027-02-20", gty=1410)
    maker.build("2027-02-20", gty=1420)
    folders = sorted(path.name for path in maker.archive.iterdir() if path.is_dir())
    assert folders == ["2027-01-15", "2027-02-20", "2027-02-20-2"]
    assert {row["model"] for row in maker.rows("2027-02-20")} == {"", "HN", "Kit 2"}
    assert "15 January 2027" in one(maker.out, "kit-3-*device-fiche.html").read_text("utf-8")


def test_a_new_output_folder_goes_on_from_the_archive(maker, tmp_path):
    maker.build("2027-01-15")
    maker.out = tmp_path / "on another machine"
    maker.build("2027-02-20", "--max-changes", 0, last="", code=1)
    maker.build("2027-02-20", "--keep-going", count="?", code=4)
    assert [row["document"] for row in maker.rows() if row["revision"] == "2"] == ["lookup"]


def test_documents_from_before_the_archive_go_in_first(maker):
    maker.build("2026-03-01", archived=False)
    old_label = one(maker.out, "kit-2-*label.html").read_bytes()
    assert "--archive" not in maker.build("2027-01-15", gty=2000, last="").stderr
    labels = [row for row in maker.rows() if row["document"] == "label"]
    assert [(r["model"], r["revision"], r["issued"], r["reason"]) for r in labels] == [
        *((f"Kit {n}", "1", "2026-03-01", "new") for n in (2, 3, 4)),
        ("Kit 2", "2", "2027-01-15", "class"),
        ("Kit 4", "2", "2027-01-15", "withdrawn"),
    ]
    assert (maker.archive / labels[0]["file"]).read_bytes() == old_label
    assert not (maker.archive / "2026-03-01" / "sources").exists()


@pytest.mark.parametrize("lost", [["standing.json"], ["standing.json", "*.csv"]])
def test_an_output_without_a_record_goes_in_whole(maker, lost):
    """Release 1.0.0 kept none."""
    maker.build("2026-03-01", archived=False)
    pages = {sha for path, sha in snapshot(maker.out).items() if re.search("/.*html", path)}
    for path in (path for pattern in lost for path in list(maker.out.rglob(pattern))):
        path.unlink()
    maker.build("2027-01-15", gty=2000)
    assert pages == {row["sha256"] for row in maker.rows("2026-03-01")}
    assert {row["model"] for row in maker.rows()} == {"", "HN", "VR", "Kit 2", "Kit 3", "Kit 4"}
    assert maker.reasons("2027-01-15")["Kit 2", "label"] in ("class", "figures")


def test_one_model_withdraws_no_other(maker, tmp_path):
    maker.build("2027-01-15")
    maker.out = tmp_path / "one"
    maker.build("2027-02-01", "--model", "Kit 2", gty=2000)
    assert {row["model"] for row in maker.rows() if row["revision"] == "2"} == {"HN", "Kit 2"}


def test_without_an_archive_a_note_names_it_when_a_ready_document_goes(maker):
    assert "--archive" not in maker.build("2027-01-15", archived=False).stderr
    more = SOUND["last"] + "\nKit 5,VR,5,D,B,400,space,Condens"
    assert "--archive" in maker.build("2027-01-15", archived=False, last=more, gty=1500).stderr


@pytest.mark.slow
def test_under_the_law_other_figures_make_a_new_model(maker):
    maker.build("2027-01-15", "--rules", "eu-2013")
    assert "new model" not in maker.build("2027-02-01", "--rules", "eu-2013", gty=1500).stderr
    said = maker.build("2027-03-01", "--rules", "eu-2013", count=4).stderr
    assert "new model (Regulation 2017/1369, Article 4(4)): Kit 3." in said


@pytest.mark.slow
def test_the_sources_have_the_settings_the_logo_and_the_templates(maker, tmp_path):
    logo = '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 9 9"><rect width="9"/></svg>'
    write(tmp_path / "art" / "nord.svg", logo)
    write(maker.sheets / "solfiche.toml", '[suppliers.Nord]\nlogo = "../art/nord.svg"')
    own = '{% extends "builtin/base.html" %}{% block screen %}Our own line{% endblock %}'
    write(tmp_path / "own" / "base.html", own)
    flags = ("--templates", tmp_path / "own", "--lang", "de", "--fill", "control_class=VI")
    maker.build("2027-01-15", *flags)
    sources = maker.archive / "2027-01-15" / "sources"
    assert one(sources, "nord.svg").read_text("utf-8") == logo
    run("build", sources, "-o", tmp_path / "again")
    pattern = "kit-2-*package-fiche.de.html"
    assert one(tmp_path / "again", pattern).read_bytes() == one(maker.out, pattern).read_bytes()


def test_the_index_has_each_products_revisions_newest_first(maker):
    maker.build("2027-01-15")
    maker.build("2027-03-15", gty=2000)
    index = (maker.archive / "index.html").read_text("utf-8")
    of_kit = index.partition('data-search="Nord Kit 2"')[2].partition("</tbody>")[0]
    assert of_kit.index("2027-03-15/") < of_kit.index("2027-01-15/")
    assert "Another class" in of_kit
    links = re.findall('href="([^"]+)"', index)
    assert len(links) > len(maker.rows())
    assert all((maker.archive / link).exists() for link in links)
    assert "assets/" not in index


def test_diff_since_a_dated_folder_uses_its_rules(maker, tmp_path):
    maker.build("2027-01-15", "--rules", rules_file(tmp_path, "[tank_factor]\nD = 1.06"))
    dated = maker.archive / "2027-01-15"
    assert not generator.diff(maker.sheets, since=dated, modules=2)["changed"]
    found = generator.diff(maker.sheets, new="tsm-2024", since=dated, modules=2)
    assert [(v["key"], v["old"], v["new"]) for v in found["values"]] == [
        ("tank_factor.D", "1.06", "1.05")
    ]


def test_diff_since_a_dated_folder_takes_no_further_modules_for_changes(maker):
    maker.build("2027-01-15")  # With two modules, where diff would take ten.
    assert not generator.diff(maker.sheets, since=maker.archive / "2027-01-15")["changed"]


def test_diff_since_says_what_it_needs_of_an_archive(maker):
    maker.build("2027-01-15", archived=False)
    maker.build("2027-03-15", gty=2000)
    said = run("diff", maker.sheets, "--since", maker.archive, code=2).stderr
    assert f"such as {maker.archive / '2027-03-15'}." in said
    flags = ("--since", maker.archive / "2027-01-15", "--from", "tsm-2024")
    assert "has no sheets to rate again" in run("diff", maker.sheets, *flags, code=2).stderr


@pytest.mark.parametrize("as_folder", [True, False])
def test_diff_since_earlier_sheets(tmp_path, as_folder):
    then = folder_of(tmp_path / "then", RANGE.format(**SOUND))
    now = folder_of(tmp_path / "now", RANGE.format(**SOUND | {"gty": 2000, "last": ""}))
    if not as_folder:
        whole = "\n\n".join(path.read_text("utf-8") for path in sorted(then.iterdir()))
        then = write(tmp_path / "single" / "range.csv", whole)
    flags = ("--since", then, "--json", "--exit-code", "-o", tmp_path / "report")
    found = json.loads(run("diff", now, *flags, code=1).stdout)
    assert [tuple(cell.values()) for cell in found["cells"]] == [
        ("collectors", "Nord", "HN", "gty_average_kwh", "1400", "2000")
    ]
    assert found["labels"] == {"up": 1, "down": 0, "same": 1}
    assert [product["model"] for product in found["removed"]] == ["Kit 4"]
    assert {(each["model"], each["document"]) for each in found["print_again"]} == {
        *(("", "lookup"), ("HN", "lookup")),
        *(("Kit 2", kind) for kind in ("device-fiche", "package-fiche", "label")),
    }
    book = load_workbook(tmp_path / "report" / "diff.xlsx")
    assert ("Nord", "Kit 2", "space heating", "F", "E", "up") in book["Labels"].values
    assert ("Nord", "HN", "collectors", "gty_average_kwh", 1400, 2000) in book["Cells"].values
    page = (tmp_path / "report" / "diff.html").read_text("utf-8")
    heads = [page.index(f"<h2>{h}</h2>") for h in ("Why", "Labels", "Print again", "In detail")]
    assert heads == sorted(heads)


def test_diff_needs_two_rule_sets_or_earlier_sheets(tmp_path):
    now = folder_of(tmp_path / "now", RANGE.format(**SOUND))
    assert "--since" in run("diff", now, "--from", "tsm-2024", code=2).stderr
    flags = ("--since", now, "--from", "eu-2013", "--to", "tsm-2024")
    assert "another method" in run("diff", now, *flags, code=2).stderr
    assert "no such file" in run("diff", now, "--since", tmp_path / "gone", code=2).stderr
