"""The Review page takes all that the command does, and speaks of neither flags nor folders."""

import io
import re
import time
from html import unescape

import pytest
from helpers import sheets
from review.makers_tables import KEYMARK, stacked

from generator.workbench.safety import AccessKeys
from generator.workbench.server import application

pytestmark = pytest.mark.slow
YIELDS = {"keymark.csv": KEYMARK}


@pytest.fixture
def client(tmp_path):
    keys = AccessKeys(8123)
    with application(sheets(tmp_path), keys) as app:
        app.config["SERVER_NAME"] = "127.0.0.1:8123"
        app.config["APPLICATION_ROOT"] = keys.root
        opened = app.test_client()
        opened.get(f"/?token={keys.token}")
        yield opened


def reviewed(client, **fields):
    """The words of the page and its report. A field's files are given by their names."""
    for name, files in fields.items():
        if isinstance(files, dict):
            contents = (c.encode() if isinstance(c, str) else c for c in files.values())
            fields[name] = list(zip(map(io.BytesIO, contents), files, strict=True))
    assert client.post("/review", data=fields).status_code < 400
    while "<progress" in (page := client.get("/review").text):
        time.sleep(0.05)
    page += client.get("/review/review.html").text if "<iframe" in page else ""
    words = " ".join(unescape(re.sub(r"(?s)<(style|script).*?</\1>|<[^>]+>", " ", page)).split())
    assert not re.findall(r"--[a-z]+|[/\\]given[/\\]", words)
    return words


def test_two_rounds_of_a_makers_tables(client, tmp_path):
    sheet = stacked()
    table = {"t.xlsx": sheet.xlsx(tmp_path / "t.xlsx").read_bytes()}
    assert "118 of 120 agree" in reviewed(client, submission=YIELDS, declared=table)
    record = {"review.json": client.get("/review/review.json").data}
    table = {"t.xlsx": sheet.with_cell(8, 5, "127%").xlsx(tmp_path / "t.xlsx").read_bytes()}
    words = reviewed(client, submission=YIELDS | table, since=record)  # Both in one field.
    assert "1 mended, 1 still open, 0 new" in words


def test_tables_without_sheets(client):
    table = {"t.csv": "name;GTY;M\nK1;1095;182"}
    assert "tick “Check tables from their own GTY”" in reviewed(client, declared=table)
    assert "The GTY itself is unconfirmed" in reviewed(client, declared=table, own_gty="on")


def test_each_remedy_is_a_field_of_the_page(client):
    files = {"submission": YIELDS, "declared": {"t.csv": "no. x type;5000;Gain\n2 x NS 2004;126;9"}}
    assert "list it under “More” to leave it out" in reviewed(client, **files)
    words = reviewed(client, **files, leave_out="Gain", climate="colder", tolerance="1,0")
    assert "1 of 1 agree" in words


@pytest.mark.parametrize(
    ("files", "said"),
    [
        ({"submission": YIELDS}, "sheets together with “Declared figures”"),
        ({"submission": {"a.csv": "x;y\n1;2"}, "reports": YIELDS}, "No header of a table"),
        ({"submission": YIELDS, "declared": {"t.csv": "name;M;L"}}, "t.csv"),
    ],
)
def test_a_refusal_is_in_the_pages_words(client, files, said):
    assert said in reviewed(client, **files)
