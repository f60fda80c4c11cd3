"""`build` and `publish`. A run with nothing to do is found out before any heavy library loads."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path

from generator.base.problems import Place, Problem, as_errors, errors, refusal, stop_on_errors
from generator.build.identity import digest, file_digest, program
from generator.build.manifest import PUBLISH
from generator.build.outcome import Outcome, Progress, if_up_to_date
from generator.methods.registry import load_rules
from generator.rules.export import to_tables
from generator.rules.ruleset import RuleSet
from generator.settings.options import Options
from generator.sheets.files import MAX_FILE_BYTES, SheetFile, find_files


def build(sources: Sequence[Path], options: Options, progress: Progress | None = None) -> Outcome:
    """Bring the output folder up to date with the sheets."""
    if any(source.resolve() == options.output.resolve() for source in sources):
        message = "This folder is also a source, so the next build would read its own tables."
        raise refusal(
            "-o", message, "Name another folder; one inside it will do.", str(options.output)
        )
    return _run("build", sources, options, progress)


def publish(sources: Sequence[Path], options: Options, progress: Progress | None = None) -> Outcome:
    """Bring the public site up to date with the sheets."""
    if any(source.resolve().is_relative_to(options.site.resolve()) for source in sources):
        message = "Your sheets are in this folder, and would be uploaded with the site."
        raise refusal("-o", message, "Give the site a folder of its own.", str(options.site))
    outcome = _run(PUBLISH, sources, _for_site(options), progress)
    message = "Left out of the site as private: technical documentation, warnings and data tables."
    note = Problem(Place(), message, severity="note")
    return replace(outcome, warnings=(*outcome.warnings, note))


def _run(
    command: str, sources: Sequence[Path], options: Options, progress: Progress | None
) -> Outcome:
    rules = load_rules(options.rules, options.rules_folder)
    files, problems = find_files(sources)
    request = partial(_request, command, rules, files, options)
    outcome = None
    if files and not (errors(problems) or options.dry_run or options.archive):
        outcome = if_up_to_date(command, request({f.name: _digest(f) for f in files}), options)
    if outcome and options.strict:
        stop_on_errors(as_errors(outcome.warnings))
    if outcome is None:
        from generator.jobs import catalogue_order, site_order  # noqa: PLC0415

        makers = {"build": catalogue_order.build_catalogue, PUBLISH: site_order.publish_catalogue}
        outcome = makers[command](sources, rules, options, request, progress)
    return replace(outcome, warnings=(*problems, *outcome.warnings))


def current_request(command: str, sources: Sequence[Path], options: Options) -> str:
    """Return the hash of all that would decide a run's output now, to compare with its manifest."""
    files, _ = find_files(sources)
    rules = load_rules(options.rules, options.rules_folder)
    options = _for_site(options) if command == PUBLISH else options
    return _request(command, rules, files, options, {file.name: _digest(file) for file in files})


def _request(
    command: str,
    rules: RuleSet,
    files: Sequence[SheetFile],
    options: Options,
    inputs: Mapping[str, str | None],
) -> str:
    return digest(
        program(),
        to_tables(rules),
        [(file.name, inputs.get(file.name)) for file in files],
        (options.templates.digest(), options.label_font),
        [(code, options.templates.wording(code)) for code in options.languages],
        (options.formats, options.modules, options.solcal, options.read, dict(options.brands)),
        (options.models, options.strict and options.keep_going),
        options.strict and command == PUBLISH,  # A site has no record of its warnings.
    )


def _for_site(options: Options) -> Options:
    formats = tuple(dict.fromkeys(("html", *options.formats)))
    return replace(options, output=options.site, formats=formats, archive=None, models=())


def _digest(file: SheetFile) -> str | None:
    """Hash a sheet, unless it is a pipe, which can be read only once, or is too large to read."""
    is_plain = file.path.is_file() and file.path.stat().st_size <= MAX_FILE_BYTES
    return file_digest(file.path) if is_plain else None
