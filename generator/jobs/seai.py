"""`seai`: grant verdicts for a sheet of jobs, and look-up tables for packages."""

from collections.abc import Sequence
from pathlib import Path

import pandas as pd

from generator.build.identity import digest
from generator.build.outcome import Outcome
from generator.build.plan import Order
from generator.build.run import Progress, carry_out
from generator.catalogue.references import Directory
from generator.documents.data_files import data_files
from generator.methods.seai import documents as pages
from generator.methods.seai import results as seai
from generator.methods.seai.columns import JOBS
from generator.methods.seai.installation import jobs, package_installation
from generator.methods.seai.rule_checks import SCHEMA
from generator.pipeline import in_sheet_order, read_catalogue
from generator.problems import Problem, stop_on_errors
from generator.rating.results import Record
from generator.registry import rules_for
from generator.render.glyphs import glyph_warnings
from generator.rules.export import to_tables
from generator.settings.options import Options
from generator.sheets.reader import check_mappings, read_sheets

_LOOKUP_COLUMNS = [
    "supplier",
    "model",
    "overshading",
    "orientation",
    "tilt_deg",
    "from_m2",
    "to_m2",
    "assumptions",
]


def run_seai(
    file: Path,
    products: Sequence[Path],
    rules_name: str | None,
    options: Options,
    progress: Progress | None = None,
) -> tuple[list[Record], Outcome]:
    rules = rules_for(SCHEMA, rules_name)
    reading = read_sheets([file], [JOBS], options.read)
    loaded = (
        read_catalogue(products, options.read, [JOBS], reading.found, [file]) if products else None
    )
    directory = Directory(loaded.catalogue.collectors, "collector") if loaded else None
    found, problems = jobs(reading.rows[JOBS.name], directory, rules)
    problems += (*reading.problems, *glyph_warnings(reading.rows[JOBS.name]))
    problems += loaded.problems if loaded else check_mappings(options.read, [JOBS], reading.found)
    stop_on_errors(in_sheet_order(problems))

    assessed = [seai.assess(job, rules) for job in found]
    tables = {"seai": seai.job_table(assessed)}
    lookups, spans = [], []
    for package in loaded.catalogue.packages if loaded else ():
        installation = package_installation(package, rules)
        if isinstance(installation, Problem):
            problems.append(installation)
            continue
        cells = seai.lookup(*installation, rules)
        problems += glyph_warnings(part.row for part in (package, *package.parts))
        lookups.append(pages.lookup_page(package, *installation, cells, rules))
        spans += [
            cell
            | {"supplier": package.supplier, "model": package.model, "from_m2": low, "to_m2": high}
            for cell in cells
            for low, high in cell["spans"]
        ]
    if lookups:
        tables["seai-lookup"] = pd.DataFrame(spans, columns=_LOOKUP_COLUMNS).astype(
            {"from_m2": float, "to_m2": float}
        )

    documents = [
        pages.job_page(job, result, rules) for job, result in zip(found, assessed, strict=True)
    ]
    documents += [*lookups, pages.job_list(assessed, lookups, rules, options.formats)]
    files = data_files(
        tables, "seai", rules, digest(assessed, spans, to_tables(rules)), options.formats
    )
    inputs = reading.digests | (loaded.reading.digests if loaded else {})
    warnings = tuple(p for p in in_sheet_order(problems) if p.place.file in inputs or p.remedy)
    order = Order("seai", rules, inputs, documents, files, f"{pages.LIST_STEM}.html", warnings)
    return assessed, carry_out(order, options, progress)
