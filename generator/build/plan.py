"""Decide which files a run must make, and which it can keep."""

import io
import json
import pickle
import zlib
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from datetime import UTC, datetime
from functools import cache
from typing import IO

from generator.base.names import page_name
from generator.base.problems import Problem, refusal
from generator.build.document_paths import Held
from generator.build.folder import OutputFolder
from generator.build.identity import digest, engine_digest, program
from generator.build.manifest import Entry, Manifest
from generator.build.summaries import Summaries, Summary, summary_of
from generator.changes.record import Record
from generator.document_kinds import INDEX
from generator.documents.document import Bundle, DataFile, Document, Listing
from generator.languages.catalogues import file_name
from generator.render.brand import Brand
from generator.render.fonts import ASSETS
from generator.render.label_font import cut_down
from generator.render.pdf import engines
from generator.render.task import PDF_FORMATS, STYLE_SHEET, Link, Task, render, template_for
from generator.render.template_set import TemplateSet
from generator.rules.export import to_tables
from generator.rules.ruleset import RuleSet
from generator.settings.options import Options


@dataclass(frozen=True)
class Archiving:
    """A build's archive: the basis and date of what it has by path, and how to add to it.

    `keep` is called once all files are staged, and before any of the output is replaced.
    """

    dates: Mapping[str, tuple[str, str]]
    keep: Callable[[OutputFolder, Manifest], None]


@dataclass(frozen=True)
class Order:
    """What a command wants in the output folder. `start` is the file to open first."""

    command: str
    rules: RuleSet
    inputs: dict[str, str]
    documents: Iterable[Document | Summary]
    files: Iterable[DataFile] = ()
    start: str = ""
    warnings: tuple[Problem, ...] = ()
    request: str = ""
    unread: Sequence[Problem] = ()  # Of files and tabs among the sources that gave no table.
    record: Record | None = None
    report: Document | None = None  # Of what this build changes. It stays out of the manifest.
    archiving: Archiving | None = None
    summaries: Summaries | None = None  # Those among the documents, to keep for the next build.
    held: Held = field(default_factory=Held)
    bundles: Iterable[Bundle] = ()  # They are asked for after the documents.


@dataclass(frozen=True, slots=True)
class Queued:
    """A task whose content waits on the disk, since a large catalogue's would fill the memory."""

    task: Task
    spool: IO[bytes]
    start: int

    @classmethod
    def of(cls, task: Task, spool: IO[bytes]) -> "Queued":
        """Move a task's context, data and links to the end of a file."""
        start = spool.seek(0, io.SEEK_END)
        context = zlib.compress(task.context_json.encode(), level=1)
        pickle.dump((context, task.data, task.links), spool)
        return cls(replace(task, context_json="", data=None, links=()), spool, start)

    def whole(self) -> Task:
        """Return the task with its content."""
        self.spool.seek(self.start)
        context, data, links = pickle.load(self.spool)
        context_json = zlib.decompress(context).decode()
        return replace(self.task, context_json=context_json, data=data, links=links)


@dataclass
class Plan:
    """The files that a run keeps, and those that it must make.

    `pending` has the entries of the files to be made, still without their hashes.

    `engine` is chosen when the first PDF is planned.
    """

    kept: dict[str, Entry] = field(default_factory=dict)
    pending: dict[str, Entry] = field(default_factory=dict)
    queue: list[Queued] = field(default_factory=list)
    files: list[DataFile] = field(default_factory=list)
    bundles: list[Bundle] = field(default_factory=list)
    engine: str = ""

    @property
    def tasks(self) -> list[Task]:
        """The queued render tasks, without their contexts, which are added later to save memory."""
        return [queued.task for queued in self.queue]


def wanted_formats(document: Document | Summary, formats: tuple[str, ...]) -> tuple[str, ...]:
    """Return the formats to make of a document.

    A label's SVG and the index come with either HTML or PDF.
    """
    has_pages = "html" in formats or "pdf" in formats
    if document.kind.role == "page":
        return document.kind.formats if has_pages else ()
    return tuple(f for f in document.kind.formats if f in formats or (f == "svg" and has_pages))


def make_plan(
    order: Order,
    options: Options,
    folder: OutputFolder,
    spool: IO[bytes],
    begin: Callable[[DataFile, str], bool],
) -> Plan:
    """Compare an order with the folder's last manifest, and plan what must be made.

    The queued tasks wait in `spool`. `begin` is offered each data file that must be made, with
    its date. One that it takes is pending, but not among the plan's `files`.
    """
    planner = _Planner(order, options, folder, spool)
    plan = planner.plan

    def add_files(files: Iterable[DataFile]) -> None:
        for file in files:
            basis = digest(program(), file.basis)
            date = planner.date_for({file.path: basis}) if file.path.endswith(".xlsx") else ""
            if planner.needs(file.path, basis, date) and not begin(file, date):
                plan.files.append(file)

    add_files(order.files)
    for document in order.documents:
        planner.add_document(document if isinstance(document, Summary) else summary_of(document))
    if any(path.endswith((".html", ".svg")) for path in (*plan.kept, *plan.pending)):
        add_files(_assets())
    entries = plan.kept | plan.pending
    for bundle in order.bundles:
        members = [(n, entries[p].basis, entries[p].date) for n, p in bundle.members.items()]
        if planner.needs(bundle.path, digest(members, bundle.extras), ""):
            plan.bundles.append(bundle)
    return plan


def _assets() -> Iterator[DataFile]:
    for path, source in ASSETS.items():
        yield DataFile(path, path, lambda _, source=source: source.read_bytes())  # type: ignore[misc]


def single_page(document: Document, date: str, templates: TemplateSet) -> bytes:
    """Render a document as one English page that needs no other file, not even the fonts."""
    context = json.dumps(document.context | {"standalone": True})
    task = Task({"html": ""}, document.kind.template, context, "en", date, Brand(), templates)
    return render(task, "html")


def today() -> str:
    """Return the date that a document gets if none is asked for."""
    return datetime.now(UTC).date().isoformat()


class _Planner:
    def __init__(
        self, order: Order, options: Options, folder: OutputFolder, spool: IO[bytes]
    ) -> None:
        self.plan = Plan()
        self._options, self._folder, self._spool = options, folder, spool
        self._today = today()
        self._rules_json = json.dumps(to_tables(order.rules))
        self._start, self._archiving = order.start, order.archiving
        self._rules_digest = digest(self._rules_json)
        self._look = cache(self._look_digest)
        earlier = folder.previous.outputs
        self._held = {path for path in earlier if path in order.held and folder.is_intact(path)}
        self.plan.kept = {path: earlier[path] for path in self._held}

    def _look_digest(self, template: str, language: str, brand: Brand) -> str:
        templates = self._options.templates.digest(template, STYLE_SHEET)
        return digest(
            program(), templates, language, self._options.templates.wording(language), brand
        )

    def _engine(self) -> str:
        if not self.plan.engine:
            self.plan.engine = self._options.engine or engines.default()
        return self.plan.engine

    def date_for(self, bases: dict[str, str]) -> str:
        """Return the date asked for, else the unchanged document's own, else today's.

        With an archive, the document's own comes first. Its PDF says whether it is unchanged.
        """
        if self._archiving and bases:
            path = min(
                bases,
                key=lambda path: (not path.endswith(".pdf"), path.endswith(".svg"), len(path)),
            )
            entry = self._folder.previous.outputs.get(path, Entry("", ""))
            known = (self._archiving.dates.get(path, ("", "")), (entry.basis, entry.date))
            dates = (date for basis, date in known if basis == bases[path])
            return next(dates, self._options.date or self._today)
        entries = ((self._folder.previous.outputs.get(path), b) for path, b in bases.items())
        unchanged = (entry.date for entry, basis in entries if entry and entry.basis == basis)
        return self._options.date or next(filter(None, unchanged), self._today)

    def needs(self, path: str, basis: str, date: str) -> bool:
        """Enter a file in the plan, and say whether it has to be made."""
        if path in self._held:
            return False
        if path in self.plan.kept or path in self.plan.pending:
            remedy = "Change one of the two names a little."
            raise refusal(path, "Two products would get this same file name.", remedy)
        old = self._folder.previous.outputs.get(path)
        is_current = old and (old.basis, old.date) == (basis, date) and not self._options.force
        if old and is_current and self._folder.is_intact(path):
            self.plan.kept[path] = old
            return False
        self.plan.pending[path] = Entry("", basis, date)
        return True

    def _links(self, document: Summary, paths: dict[str, str], language: str) -> Iterator[Link]:
        if document.kind.name != INDEX.name:
            if self._start == "index.html":
                yield "index", page_name("index", language, self._options.languages)
            elif self._start.endswith(".html") and self._start != paths["html"]:
                yield "list", self._start
        if "pdf" in paths:
            yield "pdf", paths["pdf"]
        for listing in document.related:
            if listing.stem != document.stem:
                path = self._path(listing, language, listing.formats[0])
                yield listing.titled_as or listing.kind.name, path

    def _path(self, document: Summary | Listing, language: str, suffix: str) -> str:
        if document.kind.role == "page":
            return page_name(document.stem, language, self._options.languages)
        return file_name(document.stem, language, suffix)

    def add_document(self, document: Summary) -> None:
        """Plan a document's files in each language, and queue those that are stale."""
        options = self._options
        face = options.label_font if document.kind.is_prescribed else None
        content = digest(document.page_hash, face)
        carried = (document.inputs_hash, self._rules_digest) if document.inputs_hash else ""
        brand = options.brand(document.owner.supplier)
        for language in options.languages:
            paths = {
                suffix: self._path(document, language, suffix)
                for suffix in wanted_formats(document, options.formats)
            }
            links = tuple(self._links(document, paths, language)) if "html" in paths else ()
            bases = {
                path: digest(
                    self._look(template_for(document.kind.template, suffix), language, brand),
                    content,
                    (carried, engine_digest(self._engine())) if suffix in PDF_FORMATS else "",
                    links if suffix == "html" else "",
                )
                for suffix, path in paths.items()
            }
            date = self.date_for(bases)
            stale = {s: path for s, path in paths.items() if self.needs(path, bases[path], date)}
            if stale:
                whole = document.whole()
                data = {
                    "document": document.kind.name,
                    "language": language,
                    "inputs": whole.inputs,
                }
                task = Task(
                    paths=stale,
                    template=document.kind.template,
                    context_json=whole.context_json,
                    language=language,
                    date=date,
                    brand=brand,
                    templates=options.templates,
                    data=data if whole.inputs else None,
                    rules_json=self._rules_json if whole.inputs else "",
                    pages=whole.pages,
                    flows=whole.flows,
                    engine=self.plan.engine,
                    links=links,
                    typeface=cut_down(face) if face else None,
                )
                self.plan.queue.append(Queued.of(task, self._spool))
