"""What `seai` and `performance` print for programs."""

import json

from helpers import EXAMPLES, read_rows, run, write
from pytest import approx


def performance(tmp_path, *flags):
    log = write(tmp_path / "House.csv", "q_hp_h_kwh,e_hp_kwh\n3107,1000")
    return run("performance", log, "-o", tmp_path / "out", "--format", "csv", *flags).stdout


def test_a_pipe_gets_the_figures_in_words_and_by_key(tmp_path):
    in_words, by_key = performance(tmp_path).splitlines()
    assert "SPF of the heat pump 3.11" in in_words
    assert by_key == "House: spf_hp 3.107, spf_hp_hs 3.107, spf_bst 3.107"


def test_performance_as_json(tmp_path):
    first = json.loads(performance(tmp_path, "--json"))["figures"][0]
    assert first == {
        "system": "House",
        "figure": "spf_hp",
        "value": approx(3.107),
        "assumptions": "",
    }


def test_seai_as_json_has_the_rows_of_its_csv_file(tmp_path):
    flags = ("--products", EXAMPLES, "-o", tmp_path, "--format", "csv", "--json")
    printed = json.loads(run("seai", EXAMPLES / "seai" / "jobs.csv", *flags).stdout)
    rows = read_rows(tmp_path / "seai.csv")
    assert [list(job) for job in printed["jobs"]] == [list(row) for row in rows]
    assert [j["yield_kwh"] for j in printed["jobs"]] == approx(
        [float(r["yield_kwh"]) for r in rows]
    )
    assert printed["written"] == 2
