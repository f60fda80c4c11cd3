"""Carry out an order: plan, render, stage, publish."""

import gc
import time
from collections import defaultdict
from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager
from dataclasses import replace
from tempfile import SpooledTemporaryFile

from generator.base import interrupts
from generator.base.problems import Place, Problem, stop_on_errors
from generator.build import workers
from generator.build.cluster import cluster_pool
from generator.build.folder import OutputFolder, open_folder
from generator.build.head_start import HeadStart, head_start
from generator.build.identity import digest
from generator.build.last_record import RECORD, REPORT, kept_record
from generator.build.long_parts import is_long
from generator.build.manifest import Entry, Manifest
from generator.build.outcome import Outcome, Progress, with_engine
from generator.build.plan import Order, Plan, make_plan, single_page, today
from generator.changes.record_file import record_bytes
from generator.documents.zip_file import zipped
from generator.documents.zip_links import relinked
from generator.render.markup import check_syntax
from generator.render.pdf import engines
from generator.render.pdf.interface import INSTALL_PLUTOPRINT
from generator.render.task import Task
from generator.settings.options import Options

_LONG_BUILD_PAGES = 200
_SPOOL_BYTES_IN_MEMORY = 2**21


def carry_out(order: Order, options: Options, progress: Progress | None = None) -> Outcome:
    """Make the files of an order that have changed, and publish them in the output folder."""
    stop_on_errors(check_syntax(options.templates))
    seconds: dict[str, float] = defaultdict(float)
    with (
        open_folder(options.output, order.command) as folder,
        SpooledTemporaryFile(_SPOOL_BYTES_IN_MEMORY) as spool,
        head_start(options) as early,
    ):
        with timed(seconds, "plan"):
            plan = make_plan(order, options, folder, spool, early.begin)
            folder.refuse_to_overwrite(plan.pending)
            folder.refuse_open_files(plan.kept)
            stop_on_errors(_lost_tables(order, plan, folder))
            if order.summaries:
                folder.stage_cache(order.start, order.summaries.take_bytes())
        gc.collect()  # What reading and planning left behind makes room for the manifest.
        made = _make(plan, early, options, folder, seconds, progress or (lambda done, total: None))
        notes = list(_engine_notes(plan, options))
        plan.queue.clear()  # The manifest of a large build needs the room.
        outputs = plan.kept | made
        start = order.start if order.start in outputs else min(outputs, key=_openness, default="")
        rules = {"name": order.rules.name, "sha256": order.rules.hash}
        request = with_engine(order.request, plan.engine)
        manifest = Manifest(
            rules, request, order.inputs, outputs, start, order.warnings, plan.engine
        )
        _stage_record(order, options, folder)
        if order.archiving:
            with timed(seconds, "archive"):
                order.archiving.keep(folder, manifest)
        with timed(seconds, "publish"), interrupts.deferred():
            folder.refuse_open_files(plan.kept)  # One may have been opened meanwhile.
            removed, kept = folder.publish(manifest)
    warnings = (*order.warnings, *kept, *notes)
    counts = (len(made), len(plan.kept), removed)
    outcome = Outcome(*counts, options.output / start, warnings, seconds=dict(seconds))
    return replace(outcome, replaced=_replaced(folder.previous, manifest))


def _replaced(old: Manifest, new: Manifest) -> tuple[str, ...]:
    """Return the earlier files that are gone, or have other bytes."""
    hashes = {path: entry.sha256 for path, entry in new.outputs.items()}
    return tuple(path for path, entry in old.outputs.items() if hashes.get(path) != entry.sha256)


def _stage_record(order: Order, options: Options, folder: OutputFolder) -> None:
    """Stage the build's record for the next one, and its report of changes."""
    if order.record:
        skipped = tuple(map(_mark, order.unread))
        record = replace(order.record, warnings=order.warnings, skipped=skipped)
        folder.stage(RECORD, record_bytes(record))
    if order.report:
        date = options.date or today()
        folder.stage(REPORT, single_page(order.report, date, options.templates))


def _engine_notes(plan: Plan, options: Options) -> Iterator[Problem]:
    """Tell a user who named no engine that PlutoPrint stepped in, or would save minutes."""
    pages = sum(task.pages for task in plan.tasks if task.makes_pdf)
    if options.engine or not pages:
        return
    if plan.engine == engines.PLUTOPRINT:
        message = (
            "PlutoPrint made the PDFs, since the Pango library that WeasyPrint needs is missing."
        )
        yield Problem(Place(), message, severity="note")
    elif pages >= _LONG_BUILD_PAGES:
        message = f"--engine plutoprint would make these {pages:,} pages several times as fast."
        if not engines.has_plutoprint():
            message += f" It comes with {INSTALL_PLUTOPRINT}."
        yield Problem(Place(), message, severity="note")


def _lost_tables(order: Order, plan: Plan, folder: OutputFolder) -> Iterator[Problem]:
    """Yield an error for each source that newly gives no table, if documents would go."""
    previous = folder.previous
    if order.unread and previous.outputs.keys() - plan.kept.keys() - plan.pending.keys():
        # Each release has its own words for a file without a table, but all have this one.
        skipped_before = {_mark(p) for p in previous.warnings if "skipped" in p.message.lower()}
        if before := kept_record(folder.root):
            skipped_before.update(before.skipped)
        for place in (
            problem.place for problem in order.unread if _mark(problem) not in skipped_before
        ):
            message = "This gives no table, and documents that may be its own would be removed."
            remedy = "Mend it, or pass --table 'FILE=ignore'. `solfiche check` says what is wrong."
            yield Problem(place, message, remedy)


def _mark(skipped: Problem) -> str:
    """Hash a skipped source's place and first cells, since a site must not name the sheets."""
    return digest(skipped.place.file, skipped.place.tab, skipped.value)


def _openness(path: str) -> tuple[bool, bool, int, str]:
    """Rank a file as the one to open first: pages before data, and the top folder first."""
    return path.startswith("assets/"), not path.endswith((".html", ".pdf")), path.count("/"), path


def _make(
    plan: Plan,
    early: HeadStart,
    options: Options,
    folder: OutputFolder,
    seconds: dict[str, float],
    progress: Progress,
) -> dict[str, Entry]:
    """Make and stage each planned file, and return their entries for the manifest."""
    made: dict[str, Entry] = {}

    def stage(path: str, content: bytes) -> None:
        made[path] = replace(plan.pending[path], sha256=folder.stage(path, content))

    def make_data_files() -> None:
        for file in plan.files:
            with timed(seconds, "data files"):
                stage(file.path, file.make(plan.pending[file.path].date))

    def with_earlier_parts(task: Task) -> Task:
        if options.force or not is_long(task):
            return task
        return replace(task, earlier_parts=folder.cached(task.paths["pdf"]))

    # The longest go first, so that no worker is left alone with one at the end.
    queue = sorted(plan.queue, key=lambda queued: workers.cost(queued.task), reverse=True)
    tasks = (with_earlier_parts(queued.whole()) for queued in queue)
    progress(0, len(queue))
    with _pool(plan, options) as pool:
        for done, (task, rendered) in enumerate(workers.results(pool, tasks, make_data_files), 1):
            for suffix, path in task.paths.items():
                stage(path, rendered.files[suffix])
                seconds[suffix] += rendered.seconds[suffix]
            if rendered.parts:
                folder.stage_cache(task.paths["pdf"], rendered.parts)
            progress(done, len(queue))
            del task, rendered  # A long table's would stay beside the next files.
    with timed(seconds, "data files"):
        for path, content in early.finished():
            stage(path, content)
    for bundle in plan.bundles:
        members = {
            name: relinked(name, folder.read(path), bundle.members)
            for name, path in bundle.members.items()
        }
        stage(bundle.path, zipped({**members, **bundle.extras}))
    return made


def _pool(plan: Plan, options: Options) -> AbstractContextManager[workers.Pool]:
    tasks = plan.tasks
    if options.scheduler and tasks:
        return cluster_pool(options.scheduler, plan.engine)
    costs = [workers.cost(task) for task in tasks]
    count = min(workers.worker_count(sum(costs), options.jobs), max(len(tasks), 1))
    has_pdfs = any(task.makes_pdf for task in tasks)
    return workers.local_pool(count, plan.engine if has_pdfs else "", costs)


@contextmanager
def timed(seconds: dict[str, float], stage: str) -> Iterator[None]:
    """Add the time that the block takes to the stage's entry in `seconds`."""
    started = time.perf_counter()
    yield
    seconds[stage] += time.perf_counter() - started
