"""What `build` puts in the output folder for a catalogue."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import partial
from itertools import groupby
from pathlib import Path
from typing import TypeVar

from generator.base.problems import Place, Problem
from generator.build.folder import read_cache
from generator.build.identity import digest
from generator.build.outcome import Outcome, Progress
from generator.build.plan import Order, wanted_formats
from generator.build.run import timed
from generator.build.summaries import Summaries, Summary
from generator.documents.data_files import data_files
from generator.documents.document import DataFile, Document, Listing, Owner
from generator.documents.index import index
from generator.documents.out_of_date import with_out_of_date
from generator.documents.views import owner_of
from generator.jobs.archiving import archiving, open_archive
from generator.jobs.build_record import build_record
from generator.jobs.kit_by_kit import summarised
from generator.jobs.replacing import look_first, replace_output
from generator.languages.catalogues import CMYK
from generator.methods.loaded import Loaded
from generator.methods.pipeline import load
from generator.methods.registry import method_of, rater_of
from generator.rating.results import Rating, Results
from generator.readiness.table import readiness_table
from generator.render.task import PDF_FORMATS
from generator.rules.export import to_tables
from generator.rules.ruleset import RuleSet
from generator.settings.options import Options

Listings = dict[Owner, tuple[Listing, ...]]
Linked = TypeVar("Linked", bound=Document | Summary)
_START = "index.html"


def build_catalogue(
    sources: Sequence[Path],
    rules: RuleSet,
    options: Options,
    request: Callable[[Mapping[str, str]], str],
    progress: Progress | None,
) -> Outcome:
    """Read and rate the sheets, and write their documents and tables."""
    archive = open_archive(sources, options)
    seconds: dict[str, float] = defaultdict(float)
    with timed(seconds, "read and rate"):
        loaded = load(sources, rules, options)
    results, inputs = loaded.require(), loaded.reading.digests
    if options.models:  # A supplier's table of all kits is no one product's.
        results = replace(results, duties=tuple(d for d in results.duties if d.product.model))
    record = build_record(results)
    issued = archive.record if archive and not options.models else None
    replacement = look_first("build", loaded, record, options, issued)
    warnings = (*loaded.left_out, *loaded.warnings)
    files = [] if options.dry_run else _files(loaded, results, options)
    known = Summaries(b"" if options.force else read_cache(options.output, "build", _START))
    summaries = summarised(results, request({}), known)
    documents = _documents(summaries, results, options, files, warnings, replacement.out_of_date)
    order = Order(
        command="build",
        rules=rules,
        inputs=inputs,
        documents=documents,
        files=files,
        start=_START,
        warnings=(*_notes(loaded, rules, options), *warnings),
        request=request(inputs),
        unread=loaded.reading.unread,
        archiving=archiving(archive, sources, loaded, record, options) if archive else None,
        summaries=known,
    )
    outcome = replace_output(order, replacement, options, progress)
    return replace(outcome, seconds=seconds | outcome.seconds)


def _notes(loaded: Loaded, rules: RuleSet, options: Options) -> Iterator[Problem]:
    """Yield the notes for the manifest, without those on files that are no input."""
    for problem in loaded.problems:
        is_on_input = problem.place.file in loaded.reading.digests
        if problem.severity == "note" and (is_on_input or problem.remedy):
            yield problem
    if CMYK in options.formats and not method_of(rules).is_law:
        message = "Only the prescribed labels come in CMYK, and this build has none."
        yield Problem(Place("--format"), message, "Pass --rules eu-2013.", CMYK, "note")


def _files(loaded: Loaded, results: Results[Rating], options: Options) -> list[DataFile]:
    """Return the CSV files, the workbook and the method's other files."""
    rules, rater = results.rules, rater_of(results.rules)
    rows = {name: [dict(r.values) for r in table] for name, table in loaded.reading.rows.items()}
    duties = [(duty.stem, list(map(str, duty.lacks))) for duty in results.duties]
    of_run = (options.modules, options.solcal, options.languages[0], options.formats)
    basis = digest(rows, to_tables(rules), duties, of_run)
    tables = {**rater.tables(results), "readiness": readiness_table(results.duties, options)}
    files = data_files(
        tables, "results", rules, basis, options.formats, partial(rater.tabs, results)
    )
    return [*files, *rater.files(results)]


def _documents(
    summaries: Iterable[Summary],
    results: Results[Rating],
    options: Options,
    files: Sequence[DataFile],
    warnings: Sequence[Problem],
    out_of_date: Mapping[Owner, Sequence[Listing]],
) -> Iterator[Document | Summary]:
    if not {"html", *PDF_FORMATS} & set(options.formats):
        return
    rater = rater_of(results.rules)
    listings: Listings = {}
    yield from linked(summaries, results, options, listings)
    every = (listing for owner_listings in listings.values() for listing in owner_listings)
    is_law = method_of(results.rules).is_law
    page = index(
        results, rater.area, every, files, options.languages, options.brand, warnings, is_law=is_law
    )
    yield with_out_of_date(page, out_of_date)


def linked(
    documents: Iterable[Linked], results: Results[Rating], options: Options, listings: Listings
) -> Iterator[Linked]:
    """Yield each document with links to its product's and its kit's documents.

    Each is also entered in `listings`.
    """
    kits = {owner_of(package): owner_of(package.kit) for package in results.catalogue.packages}
    for owner, group in groupby(documents, key=lambda document: document.owner):
        owner_documents = list(group)
        of_kit = listings.get(kits.get(owner, Owner()), ())
        listed = tuple(_listing(document, options) for document in owner_documents)
        related = (*listed, *(each for each in of_kit if each.kind.is_public))
        listings[owner] = (*listings.get(owner, ()), *listed)
        yield from (replace(document, related=related) for document in owner_documents)


def _listing(document: Document | Summary, options: Options) -> Listing:
    formats = wanted_formats(document, options.formats)
    return Listing(
        document.owner, document.kind, document.stem, formats, document.is_ready, document.titled_as
    )
