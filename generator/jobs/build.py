"""`build`. A run with nothing to do is found out here, before any heavy library is loaded."""

from collections.abc import Callable, Mapping, Sequence
from pathlib import Path

from generator.build.identity import digest, file_digest, program
from generator.build.outcome import Outcome, if_up_to_date
from generator.documents.languages import catalogue_bytes
from generator.problems import errors
from generator.rules.export import to_tables
from generator.rules.loader import load_rules
from generator.settings import Options
from generator.sheets.files import SheetFile, find_files
from generator.sheets.grid import MAX_FILE_BYTES


def build(
    sources: Sequence[Path], options: Options, progress: Callable[[int, int], None] | None = None
) -> Outcome:
    rules = load_rules(options.rules)
    files, problems = find_files(sources)

    def request(inputs: Mapping[str, str | None]) -> str:
        return digest(
            program(),
            to_tables(rules),
            [(file.name, inputs.get(file.name)) for file in files],
            options.templates.digest(),
            [(code, catalogue_bytes(code)) for code in options.languages],
            (options.formats, options.modules, options.read, dict(options.brands)),
        )

    if files and not errors(problems):
        inputs = {file.name: _digest(file) for file in files}
        if outcome := if_up_to_date("build", request(inputs), options):
            return outcome

    from generator.jobs.catalogue_order import build_catalogue

    return build_catalogue(sources, rules, options, request, progress)


def _digest(file: SheetFile) -> str | None:
    """A pipe can be read only once, and an oversized file is refused unread."""
    is_plain = file.path.is_file() and file.path.stat().st_size <= MAX_FILE_BYTES
    return file_digest(file.path) if is_plain else None
