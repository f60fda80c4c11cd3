"""`seai`: grant verdicts for a sheet of jobs, and look-up tables for kits."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from generator.base.problems import Problem, stop_on_errors
from generator.build.identity import digest
from generator.build.outcome import Outcome, Progress
from generator.build.plan import Order
from generator.build.run import carry_out
from generator.catalogue.assemble import SHAPES
from generator.catalogue.products import Catalogue
from generator.catalogue.references import Directory
from generator.documents.data_files import data_files
from generator.methods.loaded import Loaded
from generator.methods.pipeline import FurtherSheet, in_sheet_order, read_catalogue
from generator.methods.registry import rules_for
from generator.methods.seai import documents, results, sheet_checks
from generator.methods.seai.columns import JOBS
from generator.methods.seai.installation import Job
from generator.methods.seai.rule_checks import SCHEMA
from generator.methods.seai.tables import tables
from generator.methods.users_words import in_users_words
from generator.render.glyphs import glyph_warnings
from generator.rules.export import to_tables
from generator.rules.ruleset import RuleSet
from generator.settings.options import Options
from generator.sheets.guesses import Trial, read_with_guesses
from generator.sheets.options import ReadOptions
from generator.sheets.reader import Opened, Reading, read_sheets
from generator.sheets.setting_checks import check_settings
from generator.sheets.unread.lacks import asking_for_lacks


@dataclass(frozen=True)
class _Sheets:
    reading: Reading
    products: Loaded | None
    jobs: list[Job]
    problems: list[Problem]


def _read(
    file: Path, products: Sequence[Path], rules: RuleSet, options: ReadOptions, opened: Opened
) -> _Sheets:
    reading = read_sheets([file], [JOBS], options, opened=opened)
    rows = reading.rows[JOBS.name]
    loaded = (
        read_catalogue(products, options, [FurtherSheet(JOBS, file, reading)], opened)
        if products
        else None
    )
    directory = Directory(loaded.catalogue.collectors, "collector") if loaded else None
    jobs, problems = sheet_checks.jobs(rows, directory, rules)
    problems += (*reading.problems, *glyph_warnings(rows))
    problems += loaded.problems if loaded else check_settings(options, [JOBS], reading)
    incomplete = [*reading.incomplete, *(loaded.reading.incomplete if loaded else ())]
    problems = asking_for_lacks(problems, incomplete, assumed=sheet_checks.assumed_cells(rows))
    found_tables = [*reading.found, *(loaded.reading.found if loaded else ())]
    return _Sheets(
        reading, loaded, jobs, list(in_users_words(problems, found_tables, (JOBS, *SHAPES)))
    )


def _judge(sheets: _Sheets, rules: RuleSet) -> Trial:
    """Sum up a reading by its problems and each job's margin, so that guesses can be compared."""
    margins = ((job.name, results.assess(job, rules).steps.margin_kwh) for job in sheets.jobs)
    return Trial(sheets.problems, {(name,): {"margin": float(kwh)} for name, kwh in margins})


def run_seai(
    file: Path,
    products: Sequence[Path],
    rules_name: str | None,
    options: Options,
    progress: Progress | None = None,
) -> tuple[list[results.Assessment], Outcome]:
    """Assess each job for the grant, and write the verdicts and the kits' look-up tables."""
    rules = rules_for(SCHEMA, rules_name)
    opened: Opened = {}
    sheets, _ = read_with_guesses(
        lambda read_options: _read(file, products, rules, read_options, opened),
        lambda attempt: _judge(attempt, rules),
        options.read,
    )
    reading, loaded, jobs, problems = sheets.reading, sheets.products, sheets.jobs, sheets.problems
    stop_on_errors(in_sheet_order(problems))
    problems += rules.questions

    assessed = [results.assess(job, rules) for job in jobs]
    look_ups = _look_ups(loaded.catalogue, rules, problems) if loaded else []
    tidy = tables(assessed, look_ups)
    basis = digest([table.to_numpy().tolist() for table in tidy.values()], to_tables(rules))
    inputs = reading.digests | (loaded.reading.digests if loaded else {})
    order = Order(
        command="seai",
        rules=rules,
        inputs=inputs,
        documents=documents.documents(assessed, look_ups, rules, options.formats),
        files=data_files(tidy, "seai", rules, basis, options.formats),
        start=f"{documents.LIST_STEM}.html",
        warnings=tuple(p for p in in_sheet_order(problems) if p.place.file in inputs or p.remedy),
        unread=loaded.reading.unread if loaded else (),
    )
    return assessed, carry_out(order, options, progress)


def _look_ups(
    catalogue: Catalogue, rules: RuleSet, problems: list[Problem]
) -> list[results.LookUp]:
    look_ups = []
    for kit in catalogue.kits:
        installation = sheet_checks.kit_installation(kit, rules)
        if isinstance(installation, Problem):
            problems.append(installation)
            continue
        collectors, cylinder = installation
        look_ups.append(results.look_up(kit, collectors, cylinder, rules))
        problems += glyph_warnings(part.row for part in (kit, kit.collector) if part)
    return look_ups
