"""Replace a folder's build or site by a new one: look first, and lose nothing on the way."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

from generator.base.problems import Place, Problem, counted, first_few, refusal
from generator.build.document_paths import Held, document_files, path_key
from generator.build.folder import OutputFolder
from generator.build.last_record import REPORT, last_record
from generator.build.manifest import PUBLISH, Manifest
from generator.build.outcome import Outcome, Progress, TooManyChanges
from generator.build.plan import Order
from generator.build.run import carry_out
from generator.changes.as_json import is_changed
from generator.changes.comparison import Changes
from generator.changes.record import Record
from generator.changes.report import MOST_FIGURES, changes_report
from generator.document_kinds import BY_NAME
from generator.documents.document import Listing, Owner
from generator.jobs.left_out import carried_over, held_of, left_out_products, out_of_date
from generator.methods.loaded import Loaded
from generator.methods.registry import method_of
from generator.settings.options import Options

_MOST_NAMED = 4


@dataclass(frozen=True)
class Replacement:
    """What a run would do to its folder, worked out before anything is planned or written.

    `record` has the `held` products as they were. `changes` is None if nothing came before.
    """

    record: Record
    changes: Changes | None
    held: Held
    left_out: tuple[Owner, ...]
    out_of_date: Mapping[Owner, Sequence[Listing]]


def look_first(
    command: str, loaded: Loaded, record: Record, options: Options, issued: Record | None = None
) -> Replacement:
    """Compare a range's record with that of the folder's last run. It only reads the folder.

    A new folder, as CI has each time, is compared with what was last `issued` to an archive.
    """
    folder = OutputFolder(options.output, command)
    before, earlier = last_record(folder) or issued, folder.previous
    if options.models:
        _refuse_other_products(earlier, before or Record(), record, options)
    products = left_out_products(loaded)
    held = held_of(products, before or Record(), record)
    record = carried_over(record, before or Record(), held.owners)
    return Replacement(
        record,
        changes=Changes(before, record) if before else None,
        held=held,
        left_out=tuple(dict.fromkeys(Owner("", p.supplier, p.model) for p in products)),
        out_of_date=out_of_date(products, held, earlier.outputs, record, options.languages[0]),
    )


def _refuse_other_products(
    earlier: Manifest, before: Record, now: Record, options: Options
) -> None:
    """Refuse a folder with documents of other products than these models and their former parts."""
    former = (before.products[owner].parts for owner in now.products if owner in before.products)
    chosen = {path_key(owner) for owners in (now.products, *former) for owner in owners}
    files = document_files(earlier.outputs)
    others = [owner for owner in before.products if path_key(owner) not in chosen]
    if others or any(file.owner not in chosen and file.owner[0] != "supplier" for file in files):
        names = first_few([owner.model for owner in others], _MOST_NAMED)
        message = f"This folder holds other products, which --model would remove. {names}".strip()
        raise refusal("-o", message, "Name a folder of its own.", str(options.output))


def replace_output(
    order: Order,
    replacement: Replacement,
    options: Options,
    progress: Progress | None,
    unrecorded: Sequence[Problem] = (),
) -> Outcome:
    """Carry out an order, unless the run is dry or changes too much, and say what moved.

    A site keeps no report, since it is uploaded whole. For the same reason its warnings are
    `unrecorded`, and not the order's.
    """
    changes = replacement.changes
    dry = Outcome(0, 0, 0, options.output / order.start, (*unrecorded, *order.warnings), changes)
    dry = replace(dry, left_out=replacement.left_out, is_dry=True)
    if changes and options.max_changes is not None:
        _brake(changes, options.max_changes, dry)
    if options.dry_run:
        return dry
    order = replace(order, record=replacement.record, held=replacement.held)
    if changes is not None and is_changed(changes) and order.command != PUBLISH:
        order = replace(order, report=changes_report(changes, MOST_FIGURES))
    outcome = carry_out(order, options, progress)
    notes: list[Problem] = []
    if changes is not None and order.command != PUBLISH:
        if method_of(order.rules).is_law and not changes.is_another_method:
            notes += _new_model_note(changes)
        if outcome.replaced and not options.archive:
            notes += _archive_note(changes.old, outcome.replaced)
    return replace(
        outcome,
        warnings=(*unrecorded, *outcome.warnings, *notes),
        moved=changes,
        report=options.output / REPORT if order.report else None,
        left_out=replacement.left_out,
    )


def _brake(changes: Changes, most: int, dry: Outcome) -> None:
    """Stop the run if more than `most` products would be removed or get other figures."""
    count = len(changes.removed) + len(changes.products)
    if count > most:
        message = f"{counted(count, 'product')} would be removed or get other figures."
        remedy = f"If that is right, run it once with --max-changes {count}."
        raise TooManyChanges(Problem(Place("--max-changes"), message, remedy, str(most)), dry)


def _new_model_note(changes: Changes) -> Iterator[Problem]:
    """Name the products whose ready label or fiche changes, which the law takes for new models."""
    models = {
        each.owner.model: None
        for each in changes.print_again
        if each.reason != "ready"
        and BY_NAME[each.kind].role != "table"
        and changes.old.is_ready(each.owner, each.kind)
    }
    if models:
        message = (
            "The law takes a product whose label or fiche changes for a new model (Regulation "
            f"2017/1369, Article 4(4)): {first_few(list(models), _MOST_NAMED)}."
        )
        yield Problem(Place(), message, "If it was sold, give it a new name.", severity="note")


def _archive_note(before: Record, replaced: Iterable[str]) -> Iterator[Problem]:
    """Recommend an archive if any of the replaced files were ready documents."""
    owners = {path_key(owner): owner for owner in (*before.products, *before.documents)}
    files = (file for file in document_files(replaced) if file.owner in owners)
    if ready := {file.series for file in files if before.is_ready(owners[file.owner], file.kind)}:
        message = f"This build replaced or removed {counted(len(ready), 'ready document')}."
        remedy = "With --archive DIR, every earlier one is kept."
        yield Problem(Place(), message, remedy, severity="note")
