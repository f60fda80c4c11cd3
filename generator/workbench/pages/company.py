"""Company: each supplier's particulars, the languages and the rules."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

from flask import request
from werkzeug.wrappers import Response

from generator.base.problems import InputError, refusal
from generator.base.whole_files import write_whole
from generator.methods.registry import RATING_METHODS, SHIPPED_NAMES, load_rules, rater_of
from generator.render.brand import DEFAULT_ACCENT, LINES
from generator.render.languages import language_names
from generator.settings.editing import Change, stored
from generator.settings.options import FILE_NAME
from generator.sheets.cells.text import name_key
from generator.workbench import dropped
from generator.workbench.showing import back_to, routes, show, workspace
from generator.workbench.workspace import problems_of

_OF_SUPPLIER = ("address", "url", "accent", "logo", *LINES)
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


def _texts_of_fields(written: Mapping[str, Any], supplier: str) -> dict[str, str]:
    """Return each field's text as the form shows it, with a list as lines."""
    texts = {}
    for field, (*tables, key) in _keys_of_fields(written, supplier).items():
        holder = written
        for table in tables:
            holder = _table(holder, table)
        value = holder.get(key) or _DEFAULTS.get(field, "")
        value = value.split(",") if field == "lang" and isinstance(value, str) else value
        texts[field] = _tidy("\n".join(map(str, value)) if isinstance(value, list) else str(value))
    return texts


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
    supplier, written = request.args.get("supplier", ""), stored(workspace().folder)
    now, keys = _texts_of_fields(written, supplier), _keys_of_fields(written, supplier)
    was = {field: _tidy(request.form.get(f"was_{field}", "")) for field in now}
    typed = {field: _tidy("\n".join(request.form.getlist(field))) for field in now}
    if sorted(typed["lang"].split()) == sorted(was["lang"].split()):
        typed["lang"] = was["lang"]
    added: list[Path] = []
    try:
        uploads = {field: _save_upload(field, added) for field in _UPLOADS if field in now}
        new = typed | {field: name for field, name in uploads.items() if name}
        changed = [field for field in now if new[field] != was[field]]
        for field in (field for field in changed if now[field] not in (was[field], new[field])):
            message = f"{field} was changed there while this page was open."
            raise refusal(FILE_NAME, message, "Save again to replace that.", now[field])
        if "rules" in changed:
            rater_of(load_rules(new["rules"], workspace().folder))
        workspace().save_settings(
            [Change(keys[field], _as_setting(field, new[field])) for field in changed]
        )
    except InputError as error:
        for path in added:
            path.unlink()
        shown = {field: typed[field] if typed[field] != was[field] else now[field] for field in now}
        return _page(fields=shown, was=now, faults=problems_of(error)), 422
    return back_to(".company", supplier=supplier or None, saved=1)


def _save_upload(field: str, added: list[Path]) -> str:
    """Put an uploaded logo or rules file into the folder under a free name, and return that."""
    file = request.files.get(f"{field}_file")
    if not (file and file.filename):
        return ""
    name = dropped.name_of(file, _UPLOADS[field])
    name = "rules.toml" if name.lower() == FILE_NAME else name
    path = workspace().folder / dropped.free_name(workspace().folder, name)
    write_whole(path, dropped.content_of(file))
    added.append(path)
    return path.name


def _as_setting(field: str, text: str) -> str | bool | list[str] | None:
    if field == "solcal":
        return bool(text) or None
    is_list = field == "lang" or "\n" in text
    return (text.splitlines() if is_list else text) or None
