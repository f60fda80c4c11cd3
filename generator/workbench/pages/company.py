"""Company: each supplier's particulars, the languages and the rules."""

import contextlib
import tempfile
from collections.abc import Container, Iterator, Mapping
from functools import reduce
from pathlib import Path
from typing import Any

from flask import request
from werkzeug.wrappers import Response

from generator.base.problems import InputError, MachineError, refusal
from generator.base.whole_files import write_whole
from generator.jobs.sheet_files import free_name
from generator.methods.registry import RATING_METHODS, SHIPPED_NAMES, load_rules, rater_of
from generator.render.brand import DEFAULT_ACCENT, LINES
from generator.render.languages import language_names
from generator.settings import checks
from generator.settings.editing import Change, stored
from generator.settings.options import FILE_NAME
from generator.settings.toml_text import TomlValue
from generator.sheets.cells.text import name_key
from generator.workbench import dropped
from generator.workbench.showing import back_to, routes, show, workspace
from generator.workbench.workspace import problems_of

_OF_SUPPLIER = ("address", "url", "accent", "logo", *LINES)
_OF_SEVERAL_LINES = ("address", *LINES)
_KEPT = "kept-"
_DEFAULTS = {"accent": DEFAULT_ACCENT, "lang": "en", "rules": SHIPPED_NAMES[0]}
_UPLOADS = {"logo": (".png", ".jpg", ".jpeg", ".svg"), "rules": (".toml",)}


def _keys_of_fields(written: Mapping[str, Any], supplier: str) -> dict[str, tuple[str, ...]]:
    """Return where each field stands in the settings, which may spell the supplier otherwise."""
    named = (name for name in _table(written, "suppliers") if name_key(name) == name_key(supplier))
    table = ("suppliers", next(named, supplier))
    of_supplier = {field: (*table, field) for field in _OF_SUPPLIER if supplier}
    return of_supplier | {field: (field,) for field in ("lang", "rules", "solcal")}


def _table(content: Mapping[str, Any], key: str) -> Mapping[str, Any]:
    found = content.get(key)
    return found if isinstance(found, Mapping) else {}


def _written_values(written: Mapping[str, Any], supplier: str) -> dict[str, Any]:
    """Return each field's value in the settings, or None where it has none."""
    fields = _keys_of_fields(written, supplier).items()
    return {field: reduce(_table, tables, written).get(key) for field, (*tables, key) in fields}


def _as_shown(field: str, value: Any) -> str:
    """Return what a field sends if the user leaves it alone, however faulty its setting is."""
    value = value or _DEFAULTS.get(field, "")
    items = list(map(str, value)) if isinstance(value, list) else [str(value)]
    if field == "solcal":
        return "True" if value is True else ""
    if field == "lang":
        codes = dict.fromkeys(code.strip().lower() for code in ",".join(items).split(","))
        return "\n".join(code for code in codes if code in language_names())
    if field == "accent":
        with contextlib.suppress(ValueError):
            return checks.colour(value)
        return DEFAULT_ACCENT
    text = _tidy("\n".join(items))
    return text if field in _OF_SEVERAL_LINES else text.replace("\n", "")


def _texts_of_fields(written: Mapping[str, Any], supplier: str) -> dict[str, str]:
    """Return each field's text as the form shows it, with a list as lines."""
    values = _written_values(written, supplier)
    return {field: _as_shown(field, value) for field, value in values.items()}


def _tidy(text: str) -> str:
    return "\n".join(filter(None, map(str.strip, text.splitlines())))


def _page(**context: Any) -> str:
    survey, folder = workspace().survey(), workspace().folder
    try:
        written = stored(folder)
    except InputError:
        return show("company.html", fields=None, faults=survey.faults)
    suppliers = survey.suppliers or list(_table(written, "suppliers"))
    supplier = request.args.get("supplier") or next(iter(suppliers), "")
    files = sorted(path.name for path in folder.glob("*.toml") if path.name != FILE_NAME)
    fields = _texts_of_fields(written, supplier)
    shown = {
        "fields": fields,
        "was": fields,
        "kept": {},
        "faults": survey.faults,
        "suppliers": suppliers,
        "supplier": supplier,
        "languages": language_names(),
        "rule_sets": list(dict.fromkeys([*RATING_METHODS, *files, fields["rules"]])),
    }
    return show("company.html", **shown | context)


@routes.get("/company")
def company() -> str:
    """Show the form for one supplier and for the settings that all share."""
    return _page()


@routes.post("/company")
def save_company() -> Response | tuple[str, int]:
    """Save the fields that the user changed, so that an edit made meanwhile stays."""
    supplier = request.args.get("supplier", "")
    written = stored(workspace().folder)
    now, keys = _texts_of_fields(written, supplier), _keys_of_fields(written, supplier)
    was = {field: _tidy(request.form.get(f"was_{field}", "")) for field in now}
    typed = {field: _tidy("\n".join(request.form.getlist(field))) for field in now}
    if sorted(typed["lang"].split()) == sorted(was["lang"].split()):
        typed["lang"] = was["lang"]
    uploads: dict[str, Path] = {}
    added: list[Path] = []
    try:
        uploads.update(_uploads(now))
        new = dict(typed)
        for field, upload in uploads.items():
            added.append(workspace().folder / free_name(workspace().folder, upload.name))
            write_whole(added[-1], upload.read_bytes())
            new[field] = added[-1].name
        changed = [field for field in now if new[field] != was[field]]
        for field in (field for field in changed if now[field] not in (was[field], new[field])):
            message = f"{field} was changed there while this page was open."
            raise refusal(FILE_NAME, message, "Save again to replace that.", now[field])
        if "rules" in changed:
            rater_of(load_rules(new["rules"], workspace().folder))
        values = _written_values(written, supplier)
        workspace().save_settings(
            [Change(keys[f], _as_setting(f, new[f], values[f])) for f in changed]
        )
    except (InputError, MachineError) as error:
        for path in added:
            path.unlink(missing_ok=True)
        shown = {field: typed[field] if typed[field] != was[field] else now[field] for field in now}
        return _page(fields=shown, was=now, kept=uploads, faults=problems_of(error)), 422
    return back_to(".company", supplier=supplier or None, saved=1)


def _uploads(fields: Container[str]) -> Iterator[tuple[str, Path]]:
    """Yield the logo and the rules file that were chosen, now or before a save that was refused.

    Each waits in a temporary folder of its own, which the form names in `kept_FIELD`.
    """
    scratch = workspace().scratch
    kept = {path.parent.name: path for path in scratch.glob(f"{_KEPT}*/*")}
    for field in (field for field in _UPLOADS if field in fields):
        file = request.files.get(f"{field}_file")
        if file and file.filename:
            name = dropped.name_of(file, _UPLOADS[field])
            name = "rules.toml" if name.lower() == FILE_NAME else name
            path = Path(tempfile.mkdtemp(prefix=_KEPT, dir=scratch), name)
            write_whole(path, dropped.content_of(file))
            yield field, path
        elif earlier := kept.get(request.form.get(f"kept_{field}", "")):
            yield field, earlier


def _as_setting(field: str, text: str, written: object) -> TomlValue:
    """Return a field's text as its setting. Lines that were written as a list stay one."""
    if field == "solcal":
        return bool(text) or None
    stays_a_list = field in _OF_SEVERAL_LINES and isinstance(written, list)
    return (text.splitlines() if field == "lang" or stays_a_list or "\n" in text else text) or None
