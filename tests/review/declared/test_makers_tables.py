"""Other people's look-up tables in spreadsheets, checked from the Solar Keymark yields alone."""

import json

import openpyxl
import pytest
from helpers import EXAMPLES, run, write
from review.makers_tables import KEYMARK, Sheet, differences, keymark, stacked

import generator


@pytest.fixture
def verify(tmp_path):
    def review(text, **options):
        declared = write(tmp_path / "t.csv", text)
        return generator.verify(keymark(tmp_path), declared=declared, **options)

    return review


def test_the_papers_table_3_needs_no_kits_and_gives_no_caution(tmp_path):
    table = Sheet().table_3().with_cell(7, 5, "259%").xlsx(tmp_path / "t3.xlsx")
    review = generator.verify(keymark(tmp_path), declared=table)
    [finding] = review["findings"]
    assert finding["place"].endswith("cell F8")
    assert (differences(review), review["checked"], review["cautions"]) == (
        [("259", "247")],
        48,
        [],
    )


def test_where_the_sheets_have_kits_a_name_that_matches_none_is_a_finding(tmp_path):
    write(keymark(tmp_path) / "kits.csv", "model,collector,count\nK168,NS 2004,1")
    table = write(tmp_path / "t.csv", "name;no. x type;M\nK168;1 x NS 2004;182\nK9;1 x NS 2004;182")
    [finding] = generator.verify(tmp_path / "keymark", declared=table)["findings"]
    assert (finding["verdict"], finding["subject"]) == ("unmatched", "K9: average water M")


def test_two_tables_on_one_tab(tmp_path):
    review = generator.verify(keymark(tmp_path), declared=stacked().xlsx(tmp_path / "t.xlsx"))
    assert differences(review) == [("131", "127"), ("259", "247")]
    assert (review["checked"], review["cautions"]) == (90 + 30, [])


def test_each_table_has_the_climate_of_its_own_caption(tmp_path):
    sheet = Sheet().table_3().table_3(climate="colder").table_2(climate="colder").table_2()
    review = generator.verify(keymark(tmp_path), declared=sheet.xlsx(tmp_path / "t.xlsx"))
    assert (review["checked"], review["findings"], review["cautions"]) == (240, [], [])


@pytest.mark.parametrize(
    "text",
    [
        "no. x type;5000;10000\n2 x NS 2004;122;111\nColder, f sol,sh,1\n2 x NS 2004;125;112",
        ";Average;;Colder;\nno. x type;5000;10000;5000;10000\n2 x NS 2004;122;111;125;112",
        "Average;;;;Colder\nname;M;L;;name;5000;10000\n1 x NS 2004;182;140;;2 x NS 2004;125;112",
        "Nordsol NS 2004\nModules;5000;10000\n2;122;111\nNS 2504\nModules;M;L\n1;205;156",
    ],
    ids=["a caption among the rows", "climates side by side", "tables side by side", "titles"],
)
def test_other_arrangements(verify, text):
    review = verify(text)
    assert (review["checked"], review["findings"], review["cautions"]) == (4, [], [])


@pytest.mark.parametrize(
    ("rows", "right"),
    [
        ("count;1;1\nload;M;L\nfactor_pct;182;999", "156"),
        ("Load profile;M;L\nModules;1;1\nSolar device factor;182;999", "156"),
        ("count;2;2\nload;5000;10000\nfactor_pct;122;999", "113"),
    ],
)
def test_a_list_may_have_a_product_in_each_column(verify, rows, right):
    review = verify(f"model;NS 2004;NS 2504\n{rows}")
    assert (review["checked"], differences(review)) == (2, [("999", right)])


def test_round_figures_in_such_a_list_are_no_loads(verify):
    review = verify(";model;NS 2004;NS 2504\n;GTY;2000;2500\n;count;2;2\n;gross area;4,22;5,04")
    assert differences(review) == [("2000", "2190"), ("2500", "2616")]


def test_declared_may_be_repeated(tmp_path):
    bad, good = (
        write(tmp_path / f"{n}.csv", f"no. x type;M\n1 x NS 2004;{n}%") for n in (250, 182)
    )
    said = run("verify", keymark(tmp_path), "--declared", bad, "--declared", good, "--json", code=1)
    review = json.loads(said.stdout)
    assert (differences(review), review["checked"]) == ([("250", "182")], 2)


@pytest.mark.parametrize("option", ["--reports", "--measured"])
def test_tested_figures_may_come_in_several_files(tmp_path, option):
    write(keymark(tmp_path) / "kits.csv", "model,collector,count\nK,NS 2004,1")
    flags = []
    for name, value in (("wuerzburg_25_kwh", 1300), ("wuerzburg_50_kwh", 900)):
        flags += option, write(tmp_path / f"{name}.csv", f"model,{name}\nNS 2004,{value}")
    review = json.loads(run("verify", tmp_path / "keymark", *flags, "--json", code=1).stdout)
    assert (set(differences(review)), review["checked"] - len(review["findings"])) == (
        {("1370", "1300")},
        1,
    )


def test_a_bad_file_among_several_is_named_and_the_review_goes_on(tmp_path):
    files = [
        write(tmp_path / "empty.csv", ""),
        write(tmp_path / "slip.csv", "no. x type;M;L\n1 x NS 2004;1B2;150"),
    ]
    review = generator.verify(keymark(tmp_path), declared=files)
    assert [file["file"] for file in review["not_checked"]] == ["empty.csv"]
    assert "empty.csv was not checked" in review["cautions"][0]["note"]
    assert [f["place"] for f in review["findings"]] == ["slip.csv, cell C2", "slip.csv, cell B2"]
    run("verify", tmp_path / "keymark", "--declared", files[1], code=2)


@pytest.mark.parametrize(
    "heads",
    [
        "≤ 2,4 kW;≤ 4,8 kW",
        "≤ 6,3 kW;≤ 12,5 kW",
        "up to 2.4 kW;4.8 kW",
        "Prated 6,25 kW;Prated 12,5 kW",
    ],
)
def test_columns_headed_in_kw_are_bins(verify, heads):
    review = verify(f"no. x type;gross area;GTY;{heads}\n2 x NS 2004;4,2 m²;2190 kWh;222%;199%")
    assert differences(review) == [("222", "122"), ("199", "111")]


def test_a_power_that_is_no_bin_must_say_which_it_is(verify):
    """3 kW is 6,198 kWh as a design load, and 2,400 kWh as a boiler's output."""
    [finding] = verify("no. x type;≤ 3,0 kW\n2 x NS 2004;118")["findings"]
    assert "Pdesign or Prated" in finding["note"]
    assert verify("no. x type;Pdesign ≤ 3,0 kW;Prated ≤ 3,0 kW\n2 x NS 2004;118;146")["ok"]


def test_a_head_in_kw_that_is_not_its_columns_is_a_finding(tmp_path):
    table = Sheet().table_2().with_cell(2, 5, "≤ 5,8 kW").xlsx(tmp_path / "t.xlsx")
    assert differences(generator.verify(keymark(tmp_path), declared=table)) == [("5.8", "4.8")]


@pytest.mark.parametrize("head", ["Gain", "Tank bonus", ""])
def test_any_column_of_figures_that_is_not_understood_is_a_finding(verify, head):
    text = f"no. x type;M;{head};L;Price;Maker's word\n1 x NS 2004;182;222;140;900;good"
    [finding] = verify(text)["findings"]
    assert (finding["verdict"], "cell C" in finding["place"]) == ("unmatched", True)
    assert not head or verify(text, columns={head: "ignore"})["ok"]


def test_figures_beside_the_tables_are_listed_as_not_checked(verify):
    review = verify("Kit;Summer;Winter\nK1;300;110\n\nno. x type;M;L\n1 x NS 2004;182;140")
    assert review["checked"] == 2
    assert "300, 110" in review["not_checked"][0]["reason"]
    assert "was not checked" in review["cautions"][0]["note"]


@pytest.mark.parametrize(
    ("count", "gty", "agrees"),
    [(1, 1096, False), (6, 6571, True), (6, 6567, True), (6, 6574, False), (10, 10955, True)],
)
def test_a_gty_within_the_rounding_of_keymarks_yields_agrees(verify, count, gty, agrees):
    assert verify(f"no. x type;GTY;60000\n{count} x NS 2004;{gty};")["ok"] == agrees


def test_a_factor_may_follow_from_such_a_gty(verify):
    """3 × 1,667 kWh is 5,001, and 105.001 % at 50,000 kWh. 5,000 kWh gives 105.000 %."""
    assert verify("no. x type;GTY;50000\n3 x NS 2904;5000;105,0000")["ok"]
    assert not verify("no. x type;GTY;50000\n3 x NS 2904;5001;105,0000")["ok"]


def test_one_workbook_may_hold_the_tables_and_the_collectors(tmp_path, monkeypatch):
    book = openpyxl.load_workbook(path := stacked().xlsx(tmp_path / "all.xlsx"))
    tab = book.create_sheet("Keymark")
    for line in KEYMARK.splitlines():
        tab.append(line.split(";"))
    book.save(path)
    monkeypatch.chdir(tmp_path)
    for sources in ([path], [tmp_path], []):
        review = json.loads(run("verify", *sources, "--declared", path, "--json", code=1).stdout)
        assert (differences(review), review["cautions"]) == ([("131", "127"), ("259", "247")], [])
    [caution] = generator.verify(keymark(tmp_path), declared=path)["cautions"]
    assert "Its collectors were not used" in caution["note"]


def test_tables_without_sheets_need_the_flag(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    table = stacked().xlsx(tmp_path / "t.xlsx")
    assert "--own-gty" in run("verify", "--declared", table, code=2).stderr
    for arguments in (["--declared", table], [table]):
        review = json.loads(run("verify", *arguments, "--own-gty", "--json", code=1).stdout)
        assert (differences(review), review["checked"]) == ([("131", "127"), ("259", "247")], 90)
        assert "The GTY itself is unconfirmed" in review["cautions"][0]["note"]


def test_with_its_own_gty_a_source_that_is_not_read_is_a_caution(tmp_path):
    """A shell turns `--declared *.csv` into one declared file, followed by sources."""
    good, bad = (write(tmp_path / f"{n}.csv", f"name;GTY;M\nK1;1095;{n}") for n in (182, 250))
    review = generator.verify([bad, good], declared=good, own_gty=True)
    assert (review["checked"], [file["file"] for file in review["not_checked"]]) == (1, ["250.csv"])
    assert "250.csv was not checked" in review["cautions"][1]["note"]


def test_with_its_own_gty_a_row_needs_one(tmp_path):
    table = write(tmp_path / "t.csv", "name;GTY;M\nK1;1095;182\nK2;;182")
    [finding] = generator.verify(declared=table, own_gty=True)["findings"]
    assert (finding["subject"], finding["note"]) == (
        "K2: average water M",
        "This row has no GTY to check it by.",
    )


@pytest.mark.slow
def test_the_heads_of_our_own_workbook_give_no_caution(tsm_output):
    review = generator.verify(EXAMPLES, declared=tsm_output / "results.xlsx")
    assert (review["findings"], review["cautions"]) == ([], [])
