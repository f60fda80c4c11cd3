"""`verify`: from paths to findings, and the report that `-o` asks for."""

import json
import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path

from generator.base.problems import MachineError, Problem, first_few, refusal, stop_on_errors
from generator.base.vocabulary import CLIMATES, Climate
from generator.build import workers
from generator.build.identity import digest
from generator.build.outcome import Outcome
from generator.build.plan import Order
from generator.build.run import carry_out
from generator.catalogue.products import Catalogue
from generator.documents.document import DataFile
from generator.methods.loaded import Loaded
from generator.methods.pipeline import FurtherSheet, load_from, read_catalogue
from generator.methods.registry import load_rules, rater_of
from generator.review.declared.columns import CLAIMS
from generator.review.declared.files import DeclaredFile, read_declared
from generator.review.declared.recalculation import Checker
from generator.review.declared.review import review_declared
from generator.review.findings import Caution, Review, Unchecked
from generator.review.report import review_report
from generator.review.rules_used import rules_remarks
from generator.review.second_round import read_earlier, since
from generator.review.submission.arrival import holds_documents
from generator.review.submission.document import Asked, Checked
from generator.review.submission.verdicts import (
    Refused,
    Submitted,
    as_damaged,
    check_submitted,
    review_submission,
)
from generator.review.tested.comparison import Basis, Source, with_tested
from generator.review.tested.from_sheets import cautions_of_sheets, products_in_sheets
from generator.review.tested.sheet import ANY_KIND, read_tested
from generator.rules.ruleset import RuleSet
from generator.settings.options import Options
from generator.sheets.files import find_files, printable
from generator.sheets.options import ReadOptions
from generator.sheets.reader import Opened, OpenedFile, Reading


@dataclass(frozen=True)
class Verified:
    """A finished review, with the rules and the inputs' hashes that its report records."""

    review: Review
    rules: RuleSet
    inputs: dict[str, str] | None = None
    warnings: tuple[Problem, ...] = ()


@dataclass(frozen=True)
class Task:
    """What a reviewer asks for. `report` is the folder for the report, if one is wanted.

    With `own_gty`, the declared tables are checked from their own GTY, and no sheet is read.
    `since` is the record of an earlier review.
    """

    declared: Sequence[Path] = ()
    reports: Sequence[Path] = ()
    measured: Sequence[Path] = ()
    tolerance: float = 0
    climate: str | None = None
    own_gty: bool = False
    since: Path | None = None
    report: Path | None = None


def verify(
    sources: Sequence[Path], task: Task, options: Options, sheets_read: Callable[[], ReadOptions]
) -> Verified:
    """Review a maker's documents, or its sheets against declared or tested figures.

    `sheets_read` says how a maker's sheets are read, which is all that its settings may say.
    """
    earlier = read_earlier(task.since) if task.since else None
    if task.own_gty:
        task = _without_sheets(task, sources)
    files: dict[Source, Sequence[Path]] = {"report": task.reports, "measured": task.measured}
    tested = {source: read_tested(paths, options.read) for source, paths in files.items() if paths}
    readings = [reading for _, reading in tested.values()]
    stop_on_errors(problem for reading in readings for problem in reading.problems)
    if task.declared or (tested and not holds_documents(sources)):
        further_sheets = [
            FurtherSheet(ANY_KIND, path, tested[source][1])
            for source, paths in files.items()
            for path in paths
        ]
        verified, bases = _verify_sheets(
            sources, task, replace(options, read=sheets_read()), options.read, further_sheets
        )
    else:
        verified, bases = _verify_documents(sources, task, options)
    review = verified.review
    for source, (rows, _) in tested.items():
        review = with_tested(review, bases, rows, source, verified.rules)
    unread = [p for reading in readings for p in reading.problems if p.severity == "warning"]
    cautions = (
        Caution("incomplete", f"{problem.place}: {problem.statement}") for problem in unread
    )
    review = replace(review, other_cautions=(*review.other_cautions, *cautions))
    review = review.strictly() if options.strict else review
    if earlier:
        review = since(review, earlier)
        review = review.strictly() if options.strict else review  # It may have added a caution.
    return replace(verified, review=review)


def _without_sheets(task: Task, sources: Sequence[Path]) -> Task:
    """Return the task for --own-gty, which takes the sources for its tables if it has no others."""
    if task.reports or task.measured:
        message = "This reads no sheets, so there is nothing to compare tested figures with."
        raise refusal("--own-gty", message, "Give the collectors' sheets instead.")
    if not (task.declared or sources):
        raise refusal("--own-gty", "There is no table to check.", "Give it as --declared.")
    return replace(task, declared=task.declared or sources)


def _read_declared(
    task: Task, sources: Sequence[Path], read: ReadOptions
) -> tuple[list[DeclaredFile], list[Unchecked]]:
    """Return the files of declared figures, and the files that were named but not read."""
    if task.climate and task.climate not in CLIMATES:
        remedy = f"Use {', '.join(CLIMATES)}."
        raise refusal("--climate", "This is not a climate.", remedy, task.climate)
    if not task.declared:
        return [], []
    climate = Climate(task.climate) if task.climate else None
    if not task.own_gty:
        return read_declared(task.declared, read, climate, sources)
    files, unread = read_declared(task.declared, read, climate, ())
    return files, [*unread, *_left_unread(sources, task.declared)]


def _left_unread(sources: Sequence[Path], declared: Sequence[Path]) -> list[Unchecked]:
    """Return the sources that --own-gty doesn't read, since they aren't among the declared."""
    tables = {path.resolve() for path in declared}
    names = (printable(path.name or str(path)) for path in sources if path.resolve() not in tables)
    reason = "No sheet is read when tables are checked from their own GTY."
    remedy = "If it has look-up tables, give it as --declared."
    return [Unchecked(name, reason, remedy) for name in names]


def _verify_sheets(
    sources: Sequence[Path],
    task: Task,
    options: Options,
    reviewer_read: ReadOptions,
    further_sheets: list[FurtherSheet],
) -> tuple[Verified, list[Basis]]:
    """Review declared or tested figures against the products in a maker's sheets."""
    tolerance = task.tolerance
    if not (math.isfinite(tolerance) and tolerance >= 0):
        remedy = "Give 0 or more points."
        raise refusal("--tolerance", "This is not a tolerance.", remedy, str(tolerance))
    rules = load_rules(options.rules, options.rules_folder)
    files, refused = _read_declared(task, sources, reviewer_read)
    options = replace(options, strict=False)
    if task.own_gty:
        no_results = rater_of(rules).evaluate(Catalogue(), rules, options)
        loaded = Loaded(Reading({}), Catalogue(), (), no_results)
    else:
        loaded = _load_sheets(sources, files, further_sheets, rules, options)
    checker = Checker(loaded.require(), tolerance, uses_own_gty=task.own_gty)
    review = review_declared(files, refused, checker, pictures=bool(task.report))
    allowance = f", within a tolerance of {tolerance:g}" if tolerance else ""
    sheets = ", ".join(dict.fromkeys(table.file for table in loaded.reading.found))
    basis = "each row's own GTY, which is itself unconfirmed" if task.own_gty else sheets
    remark = f"Recalculated from {basis}, and compared at the declared precision{allowance}."
    bases, products = products_in_sheets(loaded) if further_sheets else ([], ())
    names = [path.name for path in task.declared] or list(map(str, sources))
    review = replace(
        review,
        subject=printable(first_few(names, 3)),
        remarks=(remark, *rules_remarks(rules), *review.remarks),
        products=products,
        other_cautions=(*cautions_of_sheets(loaded), *review.other_cautions),
    )
    digests = {name: sha for file in files for name, sha in file.reading.digests.items()}
    warnings = [p for file in files for p in file.reading.problems if p.severity == "warning"]
    inputs = loaded.reading.digests | digests
    return Verified(review, rules, inputs, (*warnings, *loaded.warnings)), bases


def _load_sheets(
    sources: Sequence[Path],
    declared: Sequence[DeclaredFile],
    tested: Sequence[FurtherSheet],
    rules: RuleSet,
    options: Options,
) -> Loaded:
    """Rate the products in the sources. Of a declared file, only its tables of products count."""
    with_products = {file.path.resolve(): file for file in declared if file.product_grids}
    without = {file.path.resolve() for file in declared} - with_products.keys()
    sources = [s for s in sources or [f.path for f in declared] if s.resolve() not in without]
    if not sources:
        remedy = "Name the sheets with the collectors' yields too, or pass --own-gty."
        raise refusal("--declared", "There are no sheets to recalculate from.", remedy)
    opened: Opened = {
        source.path: OpenedFile(file.reading.digests[file.name], file.product_grids, [])
        for source in find_files(sources)[0]
        if (file := with_products.get(source.path.resolve()))
    }
    further = [
        FurtherSheet(CLAIMS, f.path, replace(f.reading, problems=[]), bool(f.product_grids))
        for f in declared
    ]
    read = partial(read_catalogue, sources, further_sheets=[*tested, *further], opened=opened)
    return load_from(read, rules, options)


def _verify_documents(
    paths: Sequence[Path], task: Task, options: Options
) -> tuple[Verified, list[Basis]]:
    """Review any mix of folders, zip files and PDFs."""
    required = load_rules(options.rules) if options.rules else None
    asked = Asked(required, bool(task.report), basis=bool(task.reports or task.measured))
    review, documents = review_submission(
        paths,
        asked,
        partial(_check_all, jobs=options.jobs),
        [*task.reports, *task.measured, *filter(None, [task.report])],
    )
    first_bases = {d.subject: d.basis for d in reversed(documents) if d.basis}
    bases = [
        Basis(product.owner, basis.kit, product.inputs, basis.rules, basis.options)
        for product in review.products
        if (basis := first_bases.get(product.owner))
    ]
    used = (rules["shipped"] for product in review.products for rules in product.rules)
    return Verified(review, required or load_rules(next(used, Options().rules))), bases


def _check_all(pdfs: Sequence[Submitted], jobs: int | None) -> list[Checked | Refused]:
    """Check each PDF, on workers if there are many.

    If a file brings a worker down, the next is tried alone, so that the bad one shows.
    """
    count = workers.worker_count(len(pdfs) / 2, jobs)
    done: list[Checked | Refused] = []
    is_alone = False
    while rest := pdfs[len(done) :]:
        try:
            with workers.local_pool(count, "") as pool:
                for outcome in pool.executor.map(check_submitted, rest[:1] if is_alone else rest):
                    done.append(outcome)  # Those before a failure are kept.
            is_alone = False
        except MachineError:
            done += [as_damaged(rest[0])] if is_alone else []
            is_alone = not is_alone
    return done


def write_review(verified: Verified, options: Options) -> Outcome:
    """Write the review's report into the output folder, with its record for a second round."""
    report = review_report(verified.review, verified.rules)
    text = json.dumps(verified.review.to_json(), indent=1, ensure_ascii=False) + "\n"
    record = DataFile(f"{report.stem}.json", digest(text), lambda date: text.encode())
    inputs, start = verified.inputs or {}, f"{report.stem}.html"
    return carry_out(Order("verify", verified.rules, inputs, [report], [record], start), options)
