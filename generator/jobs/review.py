"""`verify` and `diff`: from paths to findings, and the reports that `-o` asks for."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from generator.base.problems import Problem, refusal, stop_on_errors
from generator.base.vocabulary import CLIMATES, Climate
from generator.build import workers
from generator.build.outcome import Outcome
from generator.build.plan import Order
from generator.build.run import carry_out
from generator.documents.document import Document
from generator.methods.pipeline import Beside, load, rate, read_for
from generator.methods.registry import load_rules, rater_of
from generator.review.declared.claims import read_claims, unread_claims
from generator.review.declared.columns import CLAIMS
from generator.review.declared.recalculation import check_claims
from generator.review.diff import reports
from generator.review.diff.between_methods import Comparison, compare
from generator.review.diff.between_rules import Difference, difference
from generator.review.findings import Finding, Review
from generator.review.report import review_report
from generator.review.rules_used import rules_remarks
from generator.review.submission.verdicts import Submitted, review_submission
from generator.rules.ruleset import RuleSet
from generator.settings.options import Options
from generator.sheets.options import ReadOptions


@dataclass(frozen=True)
class Verified:
    review: Review
    rules: RuleSet
    inputs: dict[str, str] | None = None
    warnings: tuple[Problem, ...] = ()


@dataclass(frozen=True)
class Compared:
    result: Difference | Comparison
    old: RuleSet
    new: RuleSet
    inputs: dict[str, str]

    def to_json(self) -> dict[str, Any]:
        sides = {"from": self.old, "to": self.new}
        head = {side: {"name": rules.name, "sha256": rules.hash} for side, rules in sides.items()}
        return head | self.result.to_json()


def verify_declared(
    sources: Sequence[Path],
    declared: Path,
    options: Options,
    sheets_read: ReadOptions,
    tolerance: float,
    climate: str | None,
) -> Verified:
    """A submission's settings may say how its sheets are read (`sheets_read`), and nothing else."""
    if not (math.isfinite(tolerance) and tolerance >= 0):
        raise refusal(
            "--tolerance", "This is not a tolerance.", "Give 0 or more points.", str(tolerance)
        )
    rules = load_rules(options.rules, options.rules_folder)
    if climate and climate not in CLIMATES:
        raise refusal("--climate", "This is not a climate.", f"Use {', '.join(CLIMATES)}.", climate)
    claims, reading = read_claims(declared, options.read, Climate(climate) if climate else None)
    loaded = load(
        sources, rules, replace(options, read=sheets_read), [Beside(CLAIMS, declared, reading)]
    )
    checks = tuple(check_claims(claims, loaded.require(), tolerance))
    note = "This column wasn't understood. Map it with --column, or pass --column 'HEADER=ignore'."
    checks += tuple(
        Finding("unmatched", place, header, note=note)
        for place, header in unread_claims(reading, options.read)
    )
    allowance = f", within a tolerance of {tolerance:g}" if tolerance else ""
    sheets = ", ".join(dict.fromkeys(table.file for table in loaded.reading.found))
    remarks = [f"Recalculated from {sheets}, and compared at the declared precision{allowance}."]
    remarks += rules_remarks(rules)
    if not all(claim.names_climate for claim in claims):
        remarks.append("Where no climate is named, the average is taken; --climate sets another.")
    unread = dict.fromkeys(
        h.header for table in reading.found for h in table.headers if not h.column
    )
    if unread:
        remarks.append(f"These columns were not checked: {', '.join(unread)}.")
    review = Review(declared.name, checks, tuple(remarks))
    return Verified(review, rules, loaded.reading.digests | reading.digests, loaded.warnings)


def verify_paths(paths: Sequence[Path], rules_name: str | None, jobs: int | None) -> Verified:
    """Any mix of folders and PDFs. `rules_name` names the rules that they should have used."""
    required = load_rules(rules_name) if rules_name else None

    def in_workers(check: Callable[[Submitted], Any], pdfs: Sequence[Submitted]) -> list[Any]:
        with workers.local_pool(workers.worker_count(len(pdfs) / 2, jobs), "") as pool:
            return list(pool.executor.map(check, pdfs))

    review = review_submission(paths, required, in_workers)
    used = (rules["shipped"] for product in review.products for rules in product.rules)
    return Verified(review, required or load_rules(next(used, Options().rules)))


def write_review(verified: Verified, options: Options) -> Outcome:
    report = review_report(verified.review, verified.rules)
    return _write("verify", report, verified.rules, verified.inputs or {}, options)


def diff(sources: Sequence[Path], old_name: str, new_name: str, options: Options) -> Compared:
    old, new = load_rules(old_name), load_rules(new_name)
    loaded = read_for(sources, (old, new), options)
    if rater_of(old) is rater_of(new):
        before, after = (rate(loaded, rules, options).require() for rules in (old, new))
        return Compared(difference(before, after), old, new, loaded.reading.digests)
    stop_on_errors(loaded.problems)
    return Compared(compare(loaded, old, new, options), old, new, loaded.reading.digests)


def write_diff(compared: Compared, options: Options) -> Outcome:
    result, old, new = compared.result, compared.old, compared.new
    if isinstance(result, Difference):
        report = reports.difference_report(result, old, new)
    else:
        report = reports.comparison_report(result, old, new)
    return _write("diff", report, new, compared.inputs, options)


def _write(
    command: str, report: Document, rules: RuleSet, inputs: dict[str, str], options: Options
) -> Outcome:
    return carry_out(Order(command, rules, inputs, [report], start=f"{report.stem}.html"), options)
