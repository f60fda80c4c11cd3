"""A second round: what is mended, what is still open and what is new."""

import json
import shutil

import pytest
from helpers import ROOT, one, run, write
from review.makers_tables import keymark
from review.submissions import altered

import generator

HEAD = "no. x type;M;L\n"
ONE, TWO = "1 x NS 2004;182;140\n", "2 x NS 2004;287;218\n"
ONE_WRONG, TWO_WRONG = ONE.replace("182", "190"), TWO.replace("218", "230")


def recorded(folder, review):
    return write(folder / "review.json", json.dumps(review))


def outcome(review):
    """The declared figures of the findings, of the mended ones and of those not checked again."""
    return (
        {finding["declared"]: finding["since"] for finding in review["findings"]},
        [finding["declared"] for finding in review["mended"]],
        [finding["declared"] for finding in review["not_rechecked"]],
    )


@pytest.fixture
def rounds(tmp_path):
    """Reviews each round's files since the round before, and returns the last review."""

    def last(*each_round, **options):
        earlier = None
        for number, files in enumerate(each_round):
            paths = [write(tmp_path / str(number) / n, HEAD + text) for n, text in files.items()]
            review = generator.verify(keymark(tmp_path), declared=paths, since=earlier, **options)
            earlier = recorded(tmp_path, review)
        return review

    return last


@pytest.mark.slow
def test_the_report_comes_with_its_record_and_the_next_says_what_became_of_it(tmp_path):
    table, report = tmp_path / "t.csv", tmp_path / "report"
    flags = keymark(tmp_path), "--declared", table, "-o", report, "--format", "html"
    write(table, HEAD + ONE_WRONG + TWO_WRONG)
    first = json.loads(run("verify", *flags, "--json", code=1).stdout)
    assert json.loads((report / "review.json").read_text("utf-8")) == first

    write(table, HEAD + "2 x NS 2004;300;225\n" + ONE)  # The rows have changed places too.
    said = run("verify", *flags, "--since", report / "review.json", code=1).stdout
    second = json.loads((report / "review.json").read_text("utf-8"))
    assert outcome(second) == ({"300": "new", "225": "open"}, ["190"], [])
    for text in (said, (report / "review.html").read_text("utf-8")):
        assert "1 mended, 1 still open, 1 new" in text


@pytest.mark.parametrize(
    ("second", "expected"),
    [
        ({"a2.csv": ONE, "b.csv": TWO}, ({}, ["190"], [])),
        ({"a2.csv": ONE_WRONG, "b.csv": TWO}, ({"190": "open"}, [], [])),
        ({"a.csv": TWO, "b.csv": TWO}, ({}, [], ["190"])),
        ({"a.csv": "1 x NS 2004;;140", "b.csv": TWO}, ({}, [], ["190"])),
        ({"b.csv": ONE + TWO}, ({}, [], ["190"])),
    ],
    ids=["renamed", "renamed and wrong", "product missing", "figure missing", "file missing"],
)
def test_only_what_was_checked_again_is_mended(rounds, second, expected):
    review = rounds({"a.csv": ONE_WRONG, "b.csv": ONE + TWO}, second)
    assert outcome(review) == expected
    assert len(review["cautions"]) == len(expected[2])


def test_what_was_not_checked_again_fails_a_strict_review_and_waits_for_the_third_round(rounds):
    both = {"a.csv": ONE_WRONG + TWO}, {"a.csv": TWO}
    assert not rounds(*both, strict=True)["ok"]
    assert outcome(rounds(*both, {"a.csv": ONE + TWO})) == ({}, ["190"], [])


@pytest.mark.slow
def test_an_altered_document_is_mended_by_itself_and_not_by_another(sound, tmp_path):
    fiche, label = one(sound, "*tank-fiche.pdf"), one(sound, "t-*-label.pdf")
    first = generator.verify([altered(fiche, tmp_path / fiche.name), label])
    record = recorded(tmp_path, first)
    count = len(first["findings"])
    renamed = shutil.copy(label, tmp_path / "new.pdf")
    for files, mended in (([fiche], count), ([label], 0), ([renamed], 0)):
        review = generator.verify(files, since=record)
        assert (len(review["mended"]), len(review["not_rechecked"])) == (mended, count - mended)


@pytest.mark.slow
def test_a_finding_against_a_report_is_not_mended_by_leaving_the_report_out(sound, tmp_path):
    pdf, reports = one(sound, "t-*-label.pdf"), tmp_path / "reports.csv"
    write(reports, "model,tank_loss_w\nT,80")
    record = recorded(tmp_path, generator.verify(pdf, reports=reports))
    assert outcome(generator.verify(pdf, since=record)) == ({}, [], ["66.0"])
    write(reports, "model,tank_loss_w\nT,66")
    assert outcome(generator.verify(pdf, reports=reports, since=record)) == ({}, ["66.0"], [])


def test_the_stored_record_of_format_1_still_opens(tmp_path):
    record, table = ROOT / "tests" / "stored" / "1" / "review.json", tmp_path / "table.csv"
    write(table, HEAD + ONE + TWO_WRONG)
    review = generator.verify(keymark(tmp_path), declared=table, since=record)
    assert outcome(review) == ({"230": "open"}, ["190"], [])


@pytest.mark.parametrize("text", ["", "[]", '{"format_version": 1, "findings": [{"verdict": 3}]}'])
def test_another_file_is_refused(tmp_path, text):
    flags = "--declared", write(tmp_path / "t.csv", HEAD + ONE), "--since"
    said = run("verify", keymark(tmp_path), *flags, write(tmp_path / "r.json", text), code=2)
    assert "not the record of a review" in said.stderr
