"""`diff`: what other rules change, or what has changed since an earlier version of the sheets."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from generator.archive.reading import dated_folders, is_archive
from generator.archive.register import ISSUE_FILE
from generator.archive.sources import SOURCES
from generator.base.problems import Problem, refusal, stop_on_errors
from generator.build.identity import digest
from generator.build.outcome import Outcome
from generator.build.plan import Order
from generator.build.run import carry_out
from generator.changes.as_json import diff_json, is_changed
from generator.changes.comparison import Changes
from generator.changes.record_file import FILE_NAME, read_record
from generator.changes.report import changes_report
from generator.changes.workbook import changes_tabs
from generator.documents.data_files import data_files
from generator.documents.document import Stamp
from generator.documents.workbook import Tab
from generator.jobs.build_record import build_record
from generator.methods.pipeline import load, rate, read_for
from generator.methods.registry import load_rules, rater_of
from generator.review.diff import reports
from generator.review.diff.between_methods import Comparison, compare
from generator.rules.ruleset import RuleSet
from generator.settings.options import READING, Options
from generator.settings.resolve import resolve


@dataclass(frozen=True)
class Compared:
    """What differs between two states of a range. `inputs` are the new sheets' hashes."""

    result: Changes | Comparison
    old: RuleSet
    new: RuleSet
    inputs: dict[str, str]

    @property
    def is_changed(self) -> bool:
        """Whether anything differs. Another method always does."""
        return isinstance(self.result, Comparison) or is_changed(self.result)

    @property
    def stamps(self) -> tuple[Stamp, Stamp]:
        """The names and whole hashes of both sides' rules. A record keeps the hash that it had."""
        if isinstance(self.result, Changes):
            return self.result.old.rules.stamp, self.result.new.rules.stamp
        old, new = (Stamp(rules.name, rules.hash, rules.draft) for rules in (self.old, self.new))
        return old, new

    @property
    def questions(self) -> list[Problem]:
        """The doubts about the values in either rules file."""
        return list(dict.fromkeys(self.old.questions + self.new.questions))

    def to_json(self) -> dict[str, Any]:
        """Return the comparison as `diff --json` prints it."""
        sides = dict(zip(("from", "to"), self.stamps, strict=True))
        head = {side: {"name": rules.name, "sha256": rules.hash} for side, rules in sides.items()}
        result = self.result
        return head | (diff_json(result) if isinstance(result, Changes) else result.to_json())


def diff(
    sources: Sequence[Path],
    old_name: str,
    new_name: str,
    options: Options,
    since: Path | None = None,
) -> Compared:
    """Rate the sheets under two rule sets, of one method or of two, and compare the results.

    With `since`, compare them with those earlier sheets instead.
    """
    if since:
        return _diff_since(sources, since, old_name, new_name, options)
    if not (old_name and new_name):
        remedy = "Pass both --from and --to, or --since EARLIER."
        raise refusal("--to" if old_name else "--from", "No rule set is named.", remedy)
    old, new = load_rules(old_name), load_rules(new_name)
    loaded = read_for(sources, (old, new), options)
    if rater_of(old) is rater_of(new):
        before, after = (build_record(rate(loaded, r, options).require()) for r in (old, new))
        return Compared(Changes(before, after), old, new, loaded.reading.digests)
    stop_on_errors(loaded.problems)
    return Compared(compare(loaded, old, new, options), old, new, loaded.reading.digests)


def _diff_since(
    sources: Sequence[Path], earlier: Path, old_name: str, new_name: str, options: Options
) -> Compared:
    """Compare the sheets with an earlier version of them, or with a dated folder of an archive.

    Each side is read by its own settings. Rules that are named for only one side hold for both.
    Both sides' tables get the same number of modules: that of the issued ones, if there are any.
    """
    is_dated = (earlier / ISSUE_FILE).is_file()
    earlier_sheets = earlier / SOURCES if is_dated else earlier
    if is_archive(earlier):
        remedy = f"Name one of its dated folders, such as {earlier / max(dated_folders(earlier))}."
        raise refusal("--since", "This is a whole archive.", remedy, str(earlier))
    if is_dated and old_name and not earlier_sheets.is_dir():
        message = "This dated folder has no sheets to rate again: it was made before the archive."
        raise refusal("--from", message, "Leave it out, to compare with what was issued.", old_name)
    then = _earlier_options(earlier_sheets, options)
    new = _rules(new_name, options) or _rules(old_name, then) or load_rules()
    issued = read_record(earlier / FILE_NAME) if is_dated and not old_name else None
    old = issued.rules.rule_set if issued else _rules(old_name, then) or new
    if old.method not in ("", new.method):
        message = f"The earlier rules, {old.name}, are of another method than {new.name}."
        raise refusal("--since", message, "Name rules of one method with --from and --to.")
    modules = then.modules if issued else options.modules
    options, then = replace(options, modules=modules), replace(then, modules=modules)
    loaded = load(sources, new, options)
    record = build_record(loaded.require())
    before = issued or build_record(load([earlier_sheets], old, then).require())
    return Compared(Changes(before, record), old, new, loaded.reading.digests)


def _earlier_options(sheets: Path, options: Options) -> Options:
    """Return the options for earlier sheets: their own settings, or else the present ones."""
    unset: dict[str, Any] = dict.fromkeys((*READING, "rules", "solcal", "keep_going", "modules"))
    then = resolve([sheets], **unset)
    if then.settings_file in (None, options.settings_file):
        return replace(options, rules="")
    return then


def _rules(name: str, options: Options) -> RuleSet | None:
    """Load the rules of this name, or else those that the settings name, if they do."""
    if name:
        return load_rules(name)
    return load_rules(options.rules, options.rules_folder) if options.rules else None


def write_diff(compared: Compared, options: Options) -> Outcome:
    """Write the comparison into the output folder, as a page and as a workbook."""
    result, old, new = compared.result, compared.old, compared.new
    if isinstance(result, Changes):
        report = changes_report(result)
    else:
        report = reports.comparison_report(result, old, new)

    def tabs() -> Iterable[Tab]:
        if isinstance(result, Changes):
            return changes_tabs(result)
        return [reports.comparison_tab(result, old, new)]

    basis = digest(report.context_json, new.hash)
    files = data_files({}, report.stem, new, basis, options.formats, tabs)
    order = Order("diff", new, compared.inputs, [report], files, start=f"{report.stem}.html")
    return carry_out(order, options)
