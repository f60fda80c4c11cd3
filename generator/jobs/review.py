"""`verify`: from paths to findings, and the report that `-o` asks for."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path

from generator.base.problems import MachineError, Problem, refusal, stop_on_errors
from generator.base.vocabulary import CLIMATES, Climate
from generator.build import workers
from generator.build.outcome import Outcome
from generator.build.plan import Order
from generator.build.run import carry_out
from generator.documents.document import Document
from generator.methods.pipeline import FurtherSheet, load
from generator.methods.registry import load_rules
from generator.review.declared.claims import (
    Claim,
    claim_cautions,
    claim_remarks,
    read_claims,
    unread_claims,
)
from generator.review.declared.columns import CLAIMS
from generator.review.declared.recalculation import check_claims
from generator.review.findings import Caution, Review
from generator.review.report import review_report
from generator.review.rules_used import rules_remarks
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
from generator.sheets.options import ReadOptions
from generator.sheets.reader import Reading


@dataclass(frozen=True)
class Verified:
    """A finished review, with the rules and the inputs' hashes that its report records."""

    review: Review
    rules: RuleSet
    inputs: dict[str, str] | None = None
    warnings: tuple[Problem, ...] = ()


@dataclass(frozen=True)
class Task:
    """What a reviewer asks for. `report` is the folder for the report, if one is wanted."""

    declared: Path | None = None
    reports: Path | None = None
    measured: Path | None = None
    tolerance: float = 0
    climate: str | None = None
    report: Path | None = None


def verify(
    sources: Sequence[Path], task: Task, options: Options, sheets_read: Callable[[], ReadOptions]
) -> Verified:
    """Review a maker's documents, or its sheets against declared or tested figures.

    `sheets_read` says how a maker's sheets are read, which is all that its settings may say.
    """
    files: dict[Source, Path | None] = {"report": task.reports, "measured": task.measured}
    tested = {source: read_tested(file, options.read) for source, file in files.items() if file}
    readings = [reading for _, reading in tested.values()]
    stop_on_errors(problem for reading in readings for problem in reading.problems)
    if task.declared or (tested and not holds_documents(sources)):
        further_sheets = [
            FurtherSheet(ANY_KIND, file, tested[source][1])
            for source, file in files.items()
            if file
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
    cautions = (Caution("incomplete", str(problem)) for problem in unread)
    review = replace(review, other_cautions=(*review.other_cautions, *cautions))
    return replace(verified, review=review.strictly() if options.strict else review)


def _verify_sheets(
    sources: Sequence[Path],
    task: Task,
    options: Options,
    reviewer_read: ReadOptions,
    further_sheets: list[FurtherSheet],
) -> tuple[Verified, list[Basis]]:
    tolerance, climate = task.tolerance, task.climate
    if not (math.isfinite(tolerance) and tolerance >= 0):
        raise refusal(
            "--tolerance", "This is not a tolerance.", "Give 0 or more points.", str(tolerance)
        )
    rules = load_rules(options.rules, options.rules_folder)
    if climate and climate not in CLIMATES:
        raise refusal("--climate", "This is not a climate.", f"Use {', '.join(CLIMATES)}.", climate)
    claims: list[Claim] = []
    reading, has_tests = Reading({}), bool(further_sheets)
    if task.declared:
        claims, reading = read_claims(
            task.declared, reviewer_read, Climate(climate) if climate else None
        )
        further_sheets = [*further_sheets, FurtherSheet(CLAIMS, task.declared, reading)]
    loaded = load(sources, rules, replace(options, strict=False), further_sheets)
    compared, inputs = check_claims(claims, loaded.require(), tolerance)
    checks = (*compared, *unread_claims(reading, reviewer_read))
    cautions = (*cautions_of_sheets(loaded), *claim_cautions(checks, inputs, reading))
    allowance = f", within a tolerance of {tolerance:g}" if tolerance else ""
    sheets = ", ".join(dict.fromkeys(table.file for table in loaded.reading.found))
    remarks = [f"Recalculated from {sheets}, and compared at the declared precision{allowance}."]
    remarks += (*rules_remarks(rules), *claim_remarks(claims, reading))
    subject = task.declared.name if task.declared else ", ".join(map(str, sources))
    bases, products = products_in_sheets(loaded) if has_tests else ([], ())
    review = Review(subject, checks, tuple(remarks), products, other_cautions=cautions)
    return Verified(review, rules, loaded.reading.digests | reading.digests, loaded.warnings), bases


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
        list(filter(None, (task.reports, task.measured, task.report))),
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
    """Write the review's report into the output folder."""
    report = review_report(verified.review, verified.rules)
    return _write("verify", report, verified.rules, verified.inputs or {}, options)


def _write(
    command: str, report: Document, rules: RuleSet, inputs: dict[str, str], options: Options
) -> Outcome:
    return carry_out(Order(command, rules, inputs, [report], start=f"{report.stem}.html"), options)
