"""`seai`: grant verdicts for a sheet of jobs, and look-up tables for kits."""

from collections.abc import Sequence
from pathlib import Path

from generator.base.problems import Problem, stop_on_errors
from generator.build.identity import digest
from generator.build.outcome import Outcome
from generator.build.plan import Order
from generator.build.run import Progress, carry_out
from generator.catalogue.products import Catalogue
from generator.catalogue.references import Directory
from generator.documents.data_files import data_files
from generator.methods.pipeline import in_sheet_order, read_catalogue
from generator.methods.registry import rules_for
from generator.methods.seai import documents, results, sheet_checks
from generator.methods.seai.columns import JOBS
from generator.methods.seai.rule_checks import SCHEMA
from generator.methods.seai.tables import tables
from generator.render.glyphs import glyph_warnings
from generator.rules.export import to_tables
from generator.rules.ruleset import RuleSet
from generator.settings.options import Options
from generator.sheets.reader import check_mappings, read_sheets


def run_seai(
    file: Path,
    products: Sequence[Path],
    rules_name: str | None,
    options: Options,
    progress: Progress | None = None,
) -> tuple[list[results.Assessment], Outcome]:
    rules = rules_for(SCHEMA, rules_name)
    reading = read_sheets([file], [JOBS], options.read)
    rows = reading.rows[JOBS.name]
    loaded = (
        read_catalogue(products, options.read, [JOBS], reading.found, [file]) if products else None
    )
    directory = Directory(loaded.catalogue.collectors, "collector") if loaded else None
    jobs, problems = sheet_checks.jobs(rows, directory, rules)
    problems += (*reading.problems, *glyph_warnings(rows))
    problems += loaded.problems if loaded else check_mappings(options.read, [JOBS], reading.found)
    stop_on_errors(in_sheet_order(problems))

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
    found = []
    for kit in catalogue.kits:
        installation = sheet_checks.kit_installation(kit, rules)
        if isinstance(installation, Problem):
            problems.append(installation)
            continue
        collectors, cylinder = installation
        found.append(results.look_up(kit, collectors, cylinder, rules))
        problems += glyph_warnings(part.row for part in (kit, kit.collector) if part)
    return found
