"""Read the files of declared figures: sheets, workbooks and anyone's PDFs."""

import hashlib
import re
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from pathlib import Path

from generator.base.problems import InputError, Place, Problem, errors, refusal, stop_on_errors
from generator.base.vocabulary import Climate
from generator.catalogue.assemble import SHAPES
from generator.catalogue.columns.collector_columns import COLLECTORS
from generator.review.declared.claims import Claim, claims_in
from generator.review.declared.columns import CLAIMS
from generator.review.declared.loads import parse_load
from generator.review.declared.lookup_tables import LookUpTable, cut_out
from generator.review.declared.pdf_tables import TYPE_THEM, PdfTables, tables_of
from generator.review.declared.pdf_text import Piece, pages_of
from generator.review.declared.unread import unread_columns, unread_rows
from generator.review.findings import Finding, Unchecked
from generator.review.submission.pdf_file import ASK_FOR_THE_ORIGINAL
from generator.sheets.answers import columns_in, value_for
from generator.sheets.cells.grid import HEADER_ROWS, Grid
from generator.sheets.columns import Table
from generator.sheets.files import SheetFile, find_files, read_bytes
from generator.sheets.formats.detect import read_grids
from generator.sheets.headers.spelling import Speller
from generator.sheets.options import ReadOptions
from generator.sheets.reader import OpenedFile, Reading, read_sheets
from generator.sheets.tables.shapes import tables_in

_NO_FIGURE = "Add a column such as factor_pct, efficiency_pct or class, or a look-up table's loads."


@dataclass
class DeclaredFile:
    """What a file of declared figures holds.

    `faults` are the columns and cells that can't be read, each with its box if it is a PDF's.
    `unread` are its other parts with figures that were not read, and `plain` a PDF's pages without
    any. `product_grids` are its tables of products, which belong with the sheets.
    """

    path: Path
    name: str
    reading: Reading
    claims: list[Claim] = field(default_factory=list)
    faults: list[tuple[Finding, Piece | None]] = field(default_factory=list)
    unread: list[Unchecked] = field(default_factory=list)
    plain: list[Unchecked] = field(default_factory=list)
    product_grids: list[Grid] = field(default_factory=list)


def read_declared(
    paths: Sequence[Path], options: ReadOptions, climate: Climate | None, sources: Sequence[Path]
) -> tuple[list[DeclaredFile], list[Unchecked]]:
    """Return the files that declare figures, and those that can't be read.

    `climate` is for rows that name none. A file that is among the `sources` too, as each is if
    there are none, may hold the products as well. Raises InputError if no file can be read.
    """
    files, problems = find_files(paths)
    stop_on_errors(problems)
    named = {path.resolve() for path in sources or paths}
    read, refused = [], []
    for file in files:
        try:
            read.append(_read(file, options, climate, named, is_alone=len(files) == 1))
        except InputError as error:
            problems += error.problems
            first = errors(error.problems)[0]
            refused.append(Unchecked(file.name, first.statement, first.remedy))
    if not read:
        stop_on_errors(problems)
        raise refusal(", ".join(map(str, paths)), "This holds no sheet.", "Name the files.")
    return read, refused


def has_lookup_tables(path: Path) -> bool:
    """Return whether a file is for `read_declared`: a PDF, or a sheet with a look-up table."""
    try:
        data = read_bytes(path, path.name)
        return _is_pdf(data) or bool(_cut(read_grids(data, path.name, None)[0], ReadOptions())[0])
    except InputError:
        return False


def _is_pdf(data: bytes) -> bool:
    return b"%PDF-" in data[:1024]


def _read(
    file: SheetFile,
    options: ReadOptions,
    climate: Climate | None,
    sources: Collection[Path],
    *,
    is_alone: bool,
) -> DeclaredFile:
    """Read one file. A faulty cell stops the review only if that is all it has, and a sheet."""
    data, real = read_bytes(file.path, file.name), file.path.resolve()
    pdf = _pdf_tables(data, file.name, options) if _is_pdf(data) else None
    encoding = value_for(file.name, options.encoding)
    grids, notes = ([pdf.grid], []) if pdf else read_grids(data, file.name, encoding)
    tables, others = _cut(grids, options)
    kinds = SHAPES if real in sources else [COLLECTORS] if tables else []
    products = [] if pdf else [grid for grid in others if _holds_only(kinds, grid, options)]
    lists = [] if pdf else [grid for grid in others if grid not in products]
    grids_read = [*(table.grid for table in tables), *lists]
    if not grids_read:
        raise _nothing_declared(file.name, pdf)

    digest = hashlib.sha256(data).hexdigest()
    options = replace(options, decimal=options.decimal or _decimal_mark(tables))
    opened = {file.path: OpenedFile(digest, grids_read, notes)}
    reading = read_sheets([file.path], [CLAIMS], options, opened=opened)
    reading = replace(reading, digests={file.name: digest})
    claims = list(claims_in(reading, tables, climate))
    if not claims or (is_alone and not pdf):
        stop_on_errors(_on_pages(reading.problems, pdf))
    if not claims:
        raise InputError(*reading.problems, *_nothing_declared(file.name, pdf).problems)

    faults = [*unread_columns(reading, options), *errors(reading.problems)]
    declared = DeclaredFile(file.path, file.name, reading, claims, product_grids=products)
    declared.faults = [_as_finding(fault, file.name, pdf) for fault in faults]
    declared.unread += unread_rows(
        reading, grids_read, tables, options, pdf.on_page if pdf else None
    )
    told = {fault.place for fault in faults}
    reading.problems[:] = _on_pages([p for p in reading.problems if p.place not in told], pdf)
    if pdf:
        declared.claims = list(map(partial(_on_its_page, pdf), claims))
        declared.unread += pdf.unread
        declared.plain = pdf.plain
    if products and real not in sources and real.parent not in sources:
        reason = "Its collectors were not used, since it is not among the sources."
        declared.unread.append(Unchecked(file.name, reason, "Name it there too, to use them."))
        declared.product_grids = []
    return declared


def _speller(table: Table, place: Place, options: ReadOptions) -> Speller:
    return Speller(table, columns_in(place, options.columns))


def _pdf_tables(data: bytes, file: str, options: ReadOptions) -> PdfTables:
    return tables_of(pages_of(data, file), file, _speller(CLAIMS, Place(file), options))


def _cut(grids: Sequence[Grid], options: ReadOptions) -> tuple[list[LookUpTable], list[Grid]]:
    """Return the look-up tables, and the tabs and parts of tabs that may hold other tables."""
    tables, others = [], []
    for grid in grids:
        speller = _speller(CLAIMS, grid.whole, options)
        of_grid, rest = cut_out(grid, speller)
        tables += of_grid
        others += rest if of_grid else [_upright_if_a_list(grid, speller)]
    return tables, others


def _upright_if_a_list(grid: Grid, speller: Speller) -> Grid:
    """Keep a list with a column of loads from being turned, as if those headed a table."""
    for _, cells in grid.lines[:HEADER_ROWS]:
        texts = [cell for cell in cells if cell and isinstance(cell, str) and not parse_load(cell)]
        names = {meaning.column.name for text in texts for meaning in speller.meanings(text)[:1]}
        if "load" in names and len(names) > 2:
            return replace(grid, is_upright=True)
    return grid


def _decimal_mark(tables: Sequence[LookUpTable]) -> str | None:
    """Return the decimal mark that the heads imply, since the point in '≤ 5.000' can't be one."""
    heads = " ".join(str(cell) for table in tables for cell in table.grid.lines[0][1])
    separators = "".join(set(re.findall(r"\d([.,])\d{3}\b", heads)))
    return {".": "comma", ",": "point"}.get(separators)


def _holds_only(kinds: Sequence[Table], grid: Grid, options: ReadOptions) -> bool:
    """Return whether a grid has tables of these kinds of product, and none of declared figures."""
    spellers = [_speller(table, grid.whole, options) for table in (*kinds, CLAIMS)]
    blocks = tables_in(grid, spellers) if kinds else []
    return bool(blocks) and all(block.header.table is not CLAIMS for block in blocks)


def _nothing_declared(file: str, pdf: PdfTables | None) -> InputError:
    if not pdf:
        return refusal(file, "This file declares no figure.", _NO_FIGURE)
    if any(page.remedy == ASK_FOR_THE_ORIGINAL for page in pdf.unread):
        return refusal(file, "This PDF is a scan.", f"{ASK_FOR_THE_ORIGINAL} {TYPE_THEM}")
    message = "No look-up table was found in this PDF. It needs real text, with loads as heads."
    return refusal(file, message, TYPE_THEM)


def _on_pages(problems: Sequence[Problem], pdf: PdfTables | None) -> Iterator[Problem]:
    return (replace(p, place=pdf.on_page(p.place)) if pdf else p for p in problems)


def _on_its_page(pdf: PdfTables, claim: Claim) -> Claim:
    piece = pdf.pieces.get((claim.place.row, claim.place.letter))
    return replace(claim, place=pdf.on_page(claim.place), piece=piece)


def _as_finding(fault: Problem, file: str, pdf: PdfTables | None) -> tuple[Finding, Piece | None]:
    place = replace(fault.place, column="")
    note = fault.message if pdf and not fault.question else f"{fault.message} {fault.remedy}"
    finding = Finding(
        "unmatched", str(pdf.on_page(place) if pdf else place), fault.value, note=note
    )
    return finding, pdf.pieces.get((place.row, place.letter)) if pdf else None
