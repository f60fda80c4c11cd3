"""Submissions as they arrive: in zip files, signed, locked, scanned, or merged with other pages."""

import io
import shutil
import zipfile
from concurrent.futures import ThreadPoolExecutor

import pikepdf
import pytest
from helpers import one, run, write
from PIL import Image
from review.submissions import cautions

import generator
from generator.jobs import review as job
from generator.review.submission import arrival, verdicts


def zipped(members):
    with zipfile.ZipFile(stream := io.BytesIO(), "w") as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return stream.getvalue()


@pytest.fixture
def fiche(sound):
    return one(sound, "*tank-fiche.pdf")


def test_a_zip_file_within_a_zip_file_within_a_folder(sound, tmp_path):
    pdfs = {pdf.name: pdf.read_bytes() for pdf in sound.glob("t-*.pdf")}
    label = one(sound, "t-*-label.pdf").name
    inner = zipped({"../../escaped.pdf": pdfs.pop(label), "__MACOSX/._a.pdf": b"", "a.txt": b""})
    write(tmp_path / "in" / "all.zip", zipped(pdfs | {"more.zip": inner}))
    review = generator.verify(tmp_path / "in", strict=True)
    assert (review["ok"], review["not_checked"]) == (True, [])
    assert "all.zip/more.zip/../../escaped.pdf" in review["products"][0]["documents"]
    assert [path.name for path in tmp_path.rglob("*.*")] == ["all.zip"]


@pytest.mark.parametrize(
    ("limit", "value", "said"),
    [
        ("MOST_NESTING", 1, "was not opened"),
        ("MOST_FILES", 2, "the rest of this one was not read"),
        ("MOST_BYTES", 100, "the rest of this one was not read"),
        ("MAX_FILE_BYTES", 100, "is larger than"),
    ],
)
def test_the_limits_on_zip_files(fiche, tmp_path, monkeypatch, limit, value, said):
    monkeypatch.setattr(arrival, limit, value)
    inner = zipped({"a.pdf": fiche.read_bytes(), "b.pdf": fiche.read_bytes()})
    assert said in " ".join(cautions(fiche, write(tmp_path / "a.zip", zipped({"b.zip": inner}))))


def test_each_bad_file_gets_its_own_remedy_and_the_review_goes_on(fiche, tmp_path):
    shutil.copy(fiche, tmp_path)
    write(tmp_path / "broken.zip", zipped({"a.pdf": b"x" * 100})[:60])
    Image.new("L", (60, 80), 255).save(tmp_path / "scan.pdf")
    with pikepdf.open(fiche) as pdf:
        pdf.save(tmp_path / "locked.pdf", encryption=pikepdf.Encryption(user="a", owner="b"))
    with pikepdf.new() as pdf:
        pdf.add_blank_page()
        pdf.save(tmp_path / "theirs.pdf")
    review = generator.verify(tmp_path)
    said = {each["file"]: f"{each['reason']} {each['remedy']}" for each in review["not_checked"]}
    said |= {each["place"]: each["note"] for each in review["findings"]}
    expected = {"broken.zip": "damaged", "scan.pdf": "a scan", "theirs.pdf": "--declared"}
    expected |= {"locked.pdf": "A password is needed"}
    assert {file: expected[file] in words for file, words in said.items()} == dict.fromkeys(
        expected, True
    )
    assert "damaged" not in said["locked.pdf"]
    assert [product["verdict"] for product in review["products"]] == ["agrees"]


@pytest.mark.parametrize(
    ("box", "code", "said"),
    [
        ([0, 0, 0, 0], 0, "has a digital signature, which was not validated"),
        ([60, 60, 200, 90], 0, "A signature shows on a page"),
        ([0, 500, 590, 800], 1, "Annotations were added"),
    ],
    ids=["invisible", "in the margin", "over the figures"],
)
def test_a_digital_signature(fiche, tmp_path, box, code, said):
    with pikepdf.open(fiche) as pdf:
        value = pikepdf.Dictionary(Type=pikepdf.Name.Sig, Contents=b"0", ByteRange=[0, 1, 2, 3])
        field = pikepdf.Dictionary(
            Subtype=pikepdf.Name.Widget, FT=pikepdf.Name.Sig, Rect=box, V=value
        )
        pdf.pages[0].Annots = [field := pdf.make_indirect(field)]
        pdf.Root.AcroForm = pikepdf.Dictionary(Fields=[field], SigFlags=3)
        pdf.save(tmp_path / "signed.pdf")
    assert said in run("verify", tmp_path / "signed.pdf", code=code).stdout


def test_a_signature_that_is_appended_in_an_output_folder(sound, tmp_path):
    output = shutil.copytree(sound.parent, tmp_path / "out")
    for pdf in output.rglob("[cp]-*.pdf"):
        pdf.unlink()
    fiche = one(output, "*tank-fiche.pdf")
    for ending, expected in ((b"% /ByteRange\n", set()), (b"% more\n", {"changed"})):
        write(fiche, one(sound, fiche.name).read_bytes() + ending)
        verdicts = {f["verdict"] for f in generator.verify(output)["findings"]}
        assert verdicts == {"missing"} | expected


def test_pages_that_were_merged_after_a_fiche(fiche, tmp_path):
    with pikepdf.open(fiche) as pdf:
        for _ in range(499):
            pdf.add_blank_page()
        pdf.save(tmp_path / "catalogue.pdf")
    [finding] = generator.verify(tmp_path / "catalogue.pdf")["findings"]
    assert "It has 500 pages, but had 1" in finding["note"]


def test_four_threads_find_the_same(sound):
    pdfs = sorted(sound.glob("t-*.pdf"))[:4]
    with ThreadPoolExecutor(4) as threads:
        assert list(threads.map(generator.verify, pdfs * 3)) == [*map(generator.verify, pdfs)] * 3


def test_a_file_that_brings_a_worker_down(fiche, tmp_path, monkeypatch):
    def check(submitted):
        if submitted.file == "b.pdf":
            raise generator.MachineError("A worker died.")
        return verdicts.check_submitted(submitted)

    monkeypatch.setattr(job, "check_submitted", check)
    for name in "abc":
        shutil.copy(fiche, tmp_path / f"{name}.pdf")
    review = generator.verify(tmp_path)
    assert [finding["place"] for finding in review["findings"]] == ["b.pdf"]
    assert review["products"][0]["documents"] == ["a.pdf", "c.pdf"]
