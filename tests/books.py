"""Workbooks for the reader's tests, and the rows that the reader makes of any sheet."""

import io
import subprocess
import zipfile

import openpyxl
from helpers import program

from generator.base.problems import errors
from generator.catalogue.assemble import SHAPES
from generator.sheets.options import ReadOptions
from generator.sheets.reader import read_sheets


def read(path, table="collectors", **options):
    reading = read_sheets([path], SHAPES, ReadOptions(**options))
    assert errors(reading.problems) == []
    return [dict(row.values) for row in reading.rows[table]]


def workbook(path, rows, formats=None, merged=(), hidden=None):
    book = openpyxl.Workbook()
    sheet = book.active
    sheet.title = "Data"
    for row in rows:
        sheet.append(row)
    for cell, code in (formats or {}).items():
        sheet[cell].number_format = code
    for cells in merged:
        sheet.merge_cells(cells)
    book.create_sheet("Notes").append(["Ask the test lab for the 2027 figures"])
    if hidden:
        old = book.create_sheet("Old")
        old.sheet_state = "hidden"
        for row in hidden:
            old.append(row)
    book.save(path)
    return path


def with_part(path, name, change):
    """Rewrite one part of a zipped workbook. `change` may yield its new content in pieces."""
    with (
        zipfile.ZipFile(io.BytesIO(path.read_bytes())) as old,
        zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as new,
    ):
        for part in old.namelist():
            with new.open(part, "w") as stream:
                for piece in change(old.read(part)) if part == name else [old.read(part)]:
                    stream.write(piece)
    return path


def saved_by_libreoffice(paths, kind, folder):
    profile = f"-env:UserInstallation={(folder.parent / 'libreoffice').as_uri()}"
    command = [
        program("soffice"),
        profile,
        "--headless",
        "--convert-to",
        kind,
        "--outdir",
        folder,
        *paths,
    ]
    subprocess.run(command, check=True, capture_output=True, timeout=120)
    return folder
