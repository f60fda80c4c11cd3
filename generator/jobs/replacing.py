"""Replace a folder's build or site by a new one, and say what that changes."""

from dataclasses import replace

from generator.build.folder import OutputFolder
from generator.build.last_record import REPORT, last_record
from generator.build.manifest import PUBLISH
from generator.build.outcome import Outcome, Progress
from generator.build.plan import Order
from generator.build.run import carry_out
from generator.changes.as_json import is_changed
from generator.changes.comparison import Changes
from generator.changes.report import changes_report
from generator.settings.options import Options

MOST_FIGURES = 2000  # That a build's report lists one by one.


def replace_output(order: Order, options: Options, progress: Progress | None) -> Outcome:
    """Carry out an order that has a record, and compare that with the folder's last one.

    A site keeps no report, since it is uploaded whole.
    """
    assert order.record
    before = last_record(OutputFolder(options.output, order.command))
    changes = Changes(before, order.record) if before else None
    if changes is not None and is_changed(changes) and order.command != PUBLISH:
        order = replace(order, report=changes_report(changes, MOST_FIGURES))
    outcome = carry_out(order, options, progress)
    return replace(outcome, moved=changes, report=options.output / REPORT if order.report else None)
