"""Submissions as they arrive: in zip files, signed, locked, scanned, or merged with other pages."""

import errno
import io
import os
import shutil
import sys
import zipfile
import zlib
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pikepdf
import pytest
from books import workbook
from helpers import build, one, run, sheets, write
from PIL import Image
from review.submissions import cautions

import generator
from generator.jobs import review as job
from generator.review.submission import arrival, verdicts


def zipped(members, compression=zipfile.ZIP_STORED):
    with zipfile.ZipFile(stream := io.BytesIO(), "w", compression) as archive:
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
        ("MOST_FILES", 2, "this one was not read"),
        ("MOST_BYTES", 100, "this one was not read"),
        ("MAX_FILE_BYTES", 100, "is larger than"),
    ],
)
def test_the_limits_on_zip_files(fiche, tmp_path, monkeypatch, limit, value, said):
    monkeypatch.setattr(arrival, limit, value)
    inner = zipped({"a.pdf": fiche.read_bytes(), "b.pdf": fiche.read_bytes()})
    assert said in " ".join(cautions(fiche, write(tmp_path / "a.zip", zipped({"b.zip": inner}))))


def test_too_many_files_are_refused_before_any_is_unpacked(tmp_path, monkeypatch):
    monkeypatch.setattr(arrival, "MOST_FILES", 20)
    path = write(tmp_path / "a.zip", zipped({f"{n}.pdf": b"" for n in range(21)}))
    said = run("verify", path, code=2).stderr
    assert ("over 20 documents" in said, ".pdf" in said) == (True, False)


@pytest.mark.parametrize("name", ["scan.pdf", "scan.JPG", "tables.xlsx"])
def test_a_file_that_was_not_checked_is_a_caution(sound, tmp_path, name):
    Image.new("L", (60, 80), 255).save(scan := io.BytesIO(), "PDF")
    pdfs = {pdf.name: pdf.read_bytes() for pdf in sound.glob("t-*.pdf")}
    path = write(tmp_path / "a.zip", zipped(pdfs | {name: scan.getvalue()}))
    [caution] = cautions(path)
    assert f"a.zip/{name} was not checked" in caution
    run("verify", path, "--strict", code=1)


def test_the_reviewers_own_files_are_no_part_of_the_submission(sound, tmp_path):
    for pdf in sound.glob("t-*.pdf"):
        shutil.copy(pdf, tmp_path)
    reports = workbook(tmp_path / "r.xlsx", [["model", "tank_loss_w"], ["T", 60]])
    write(tmp_path / "report" / "left.png", b"")
    flags = "--reports", reports, "-o", tmp_path / "report", "--format", "html"
    run("verify", tmp_path, "--strict", *flags)


@pytest.mark.parametrize("folder", ["", "out/", "out\\"])
def test_a_zip_file_is_compared_with_its_manifest_as_a_folder_is(tmp_path, folder):
    output = tmp_path / "out"
    build(sheets(tmp_path), output, "--format", "csv,xlsx")
    files = {folder + path.name: path.read_bytes() for path in output.glob("*.*") if path.is_file()}
    whole = generator.verify(write(tmp_path / "a.zip", zipped(files)), strict=True)
    assert (whole["ok"], whole["checked"]) == (True, 4)
    del files[f"{folder}ratings.csv"]
    files[f"{folder}factors.csv"] += b"more"
    findings = generator.verify(write(tmp_path / "a.zip", zipped(files)))["findings"]
    where = "a.zip/out" if folder else "a.zip"
    assert [(f["verdict"], f["place"]) for f in findings] == [
        ("changed", f"{where}, factors.csv"),
        ("missing", f"{where}, ratings.csv"),
    ]


def test_a_full_temporary_folder_is_the_machines_fault(fiche, tmp_path, monkeypatch):
    path = write(tmp_path / "a.zip", zipped({f"{n}.pdf": fiche.read_bytes() for n in range(3)}))
    really_open = Path.open

    def open_until_full(self, mode="r", *others, **options):
        if mode == "wb" and self.name != "1.pdf":
            raise OSError(errno.ENOSPC, os.strerror(errno.ENOSPC))
        return really_open(self, mode, *others, **options)

    monkeypatch.setattr(Path, "open", open_until_full)
    assert "No space left" in run("verify", path, code=3).stderr


@pytest.mark.parametrize("packing", [zipfile.ZIP_LZMA, zipfile.ZIP_BZIP2, zipfile.ZIP_DEFLATED])
def test_a_damaged_member_gets_a_message(fiche, tmp_path, packing):
    data = bytearray(zipped({"a.pdf": fiche.read_bytes()}, packing))
    data[44:90] = b"\xff" * 46
    said = run("verify", write(tmp_path / "a.zip", bytes(data)), code=2).stderr
    assert "a.zip/a.pdf: This can't be unpacked" in said


def test_a_members_name_in_utf_8_without_the_flag(fiche, tmp_path):
    data = zipped({"WXXrme.pdf": fiche.read_bytes()}).replace(b"WXXrme", "Wärme".encode())
    [product] = generator.verify(write(tmp_path / "a.zip", data))["products"]
    assert product["documents"] == ["a.zip/Wärme.pdf"]


@pytest.mark.skipif(sys.platform != "linux", reason="Other systems have no such names")
def test_a_file_name_that_is_not_utf_8(fiche, tmp_path):
    pdf = write(tmp_path / "in" / os.fsdecode(b"W\xe4rme.pdf"), fiche.read_bytes())
    for source in (pdf, pdf.parent):
        run("verify", source, "-o", tmp_path / "report", "--format", "html")
        assert "W?rme.pdf" in (tmp_path / "report" / "review.html").read_text("utf-8")


def test_attached_data_beyond_the_limit_is_not_unpacked(fiche, tmp_path):
    packer = zlib.compressobj(1)
    packed = b"".join(packer.compress(b" " * 2**20) for _ in range(80)) + packer.flush()
    with pikepdf.open(fiche) as pdf:
        stream = pdf.attachments["solfiche.json"].get_file().obj
        stream.write(packed, filter=pikepdf.Name.FlateDecode)
        pdf.save(tmp_path / "a.pdf")
    assert "larger than the limit of 50 MB" in run("verify", tmp_path / "a.pdf", code=2).stderr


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
