"""Connect a build with its archive."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path

from generator.archive.reading import Archive, check_files, is_archive, read_archive
from generator.archive.register import REGISTER
from generator.archive.sources import refuse_pipes, source_files
from generator.archive.writing import Issuing, keep
from generator.base.problems import refusal
from generator.build.document_paths import Held
from generator.build.manifest import PUBLISH, manifest_name
from generator.build.plan import Archiving, today
from generator.changes.record import Record
from generator.jobs.left_out import carried_over, held_of, left_out_products
from generator.methods.loaded import Loaded
from generator.settings.options import Options


def open_archive(sources: Sequence[Path], options: Options) -> Archive | None:
    """Read and check the archive that the options name, if they name one."""
    if options.archive is None:
        return None
    root, output = options.archive.resolve(), options.output.resolve()
    if root.is_relative_to(output) or output.is_relative_to(root):
        message = "The archive and the output folder lie in one another."
        raise refusal("--archive", message, "Give each a folder of its own.", str(options.archive))
    if any((folder / manifest_name(PUBLISH)).exists() for folder in (root, *root.parents)):
        message = "This would put private files into a public site."
        raise refusal("--archive", message, "Name a folder outside the site.", str(options.archive))
    if not {"html", "pdf"} & set(options.formats):
        message = "An archive keeps documents, and this build makes none."
        raise refusal("--format", message, "Add pdf or html.", ",".join(options.formats))
    refuse_pipes(sources)
    archive = read_archive(options.archive)
    check_files(archive)
    return archive


def refuse_archive_in(site: Path) -> None:
    """Refuse a site's folder that holds an archive, whose private files would be uploaded too."""
    for root in (register.parent for register in site.rglob(REGISTER)):
        if is_archive(root):
            message = "This archive holds private files, and would be uploaded with the site."
            raise refusal(str(root), message, "Move it away, or name another folder with -o.")


def archiving(
    archive: Archive, sources: Sequence[Path], loaded: Loaded, record: Record, options: Options
) -> Archiving:
    """Return how a build with this record adds to the archive.

    What the build leaves out, for an error or for `--model`, stays issued as it is.
    """
    issued, date = archive.record or Record(), options.date or today()
    spared = held_of(left_out_products(loaded), issued, record)
    if options.models:
        others = {*issued.products, *issued.documents} - record.products.keys()
        spared = Held(spared.owners | others, spared.tables)
    dated = replace(options, date=date)
    copies = partial(source_files, sources, loaded.reading.digests, loaded.require().rules, dated)
    whole = carried_over(record, issued, spared.owners)
    issuing = Issuing(archive, whole, spared, copies, date, options.templates)
    return Archiving(archive.dates, partial(keep, issuing))
