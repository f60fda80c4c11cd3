"""All that made a build, as the files of a folder from which `solfiche build` makes it again."""

import base64
import hashlib
from collections.abc import Mapping, Sequence
from pathlib import Path, PurePath
from typing import Any

import tomlkit

from generator.base.names import slug
from generator.base.problems import MachineError, refusal
from generator.rules.export import to_toml
from generator.rules.ruleset import RuleSet
from generator.settings.editing import stored
from generator.settings.options import FILE_NAME, READING, Options
from generator.settings.resolve import FORMAT_VERSION
from generator.sheets.files import SHEET_SUFFIXES, find_files, read_bytes

SOURCES = "sources"
_RULES, _TEMPLATES = "rules.toml", "templates"


def refuse_pipes(sources: Sequence[Path]) -> None:
    """Refuse a source that can be read only once, and so can't be copied."""
    for file in (file for file in find_files(sources)[0] if not file.path.is_file()):
        raise refusal(file.name, "An archive can't keep a copy of a pipe.", "Save it as a file.")


def source_files(
    sources: Sequence[Path], digests: Mapping[str, str], rules: RuleSet, options: Options
) -> dict[str, bytes]:
    """Return the sheets that were read, the rules, the settings, the logos and the templates.

    The settings are those in force, from flags too, but say nothing of where to write.
    """
    files, renamed = {_RULES: to_toml(rules).encode()}, {}
    for sheet in (sheet for sheet in find_files(sources)[0] if sheet.name in digests):
        content = read_bytes(sheet.path, sheet.name)
        if hashlib.sha256(content).hexdigest() != digests[sheet.name]:
            raise MachineError(f"{sheet.name} was saved during the build. Run it again.")
        renamed[sheet.name] = _readable_name(sheet.name)
        files[renamed[sheet.name]] = content
    templates = {name: text.encode() for name, text in options.templates.overrides}
    templates |= {f"{code}.po": messages for code, messages in options.templates.catalogues}
    files |= {f"{_TEMPLATES}/{name}": content for name, content in templates.items()}

    settings: dict[str, Any] = {"format_version": FORMAT_VERSION, "rules": _RULES}
    settings |= {"format": list(options.formats), "lang": list(options.languages)}
    settings |= {"modules": options.modules, "solcal": options.solcal, "engine": options.engine}
    settings |= {"keep_going": options.keep_going, "model": list(options.models)}
    settings |= {"strict": options.strict and options.keep_going}  # It decides what is left out.
    settings |= {"templates": _TEMPLATES if templates else "", "date": options.date}
    settings |= {name: _setting(getattr(options.read, name), renamed) for name in READING}
    settings["suppliers"] = _suppliers(options, files)
    written = tomlkit.dumps({key: value for key, value in settings.items() if value})
    return files | {FILE_NAME: written.encode()}


def _readable_name(name: str) -> str:
    """Return a name under which a sheet is read in a folder: flat, and with a known suffix."""
    flat = name.replace("/", " - ").lstrip(". ")
    return flat if PurePath(flat).suffix.lower() in SHEET_SUFFIXES else f"{flat}.csv"


def _setting(value: Any, renamed: Mapping[str, str]) -> Any:
    """Return a setting of the reader, in which pairs are a table that names the files as kept."""
    if not isinstance(value, tuple):
        return value
    keys = ((key.partition(":"), item) for key, item in value)
    return {renamed.get(file, file) + colon + rest: item for (file, colon, rest), item in keys}


def _suppliers(options: Options, files: dict[str, bytes]) -> dict[str, Any]:
    """Return the suppliers' settings as they are written, and add their logos to the files."""
    suppliers = (
        stored(options.settings_file.parent).get("suppliers", {}) if options.settings_file else {}
    )
    for name, table in suppliers.items():
        if logo := options.brand(name).logo:
            table["logo"] = f"logos/{slug(name)}/{PurePath(table['logo']).name}"
            files[table["logo"]] = base64.b64decode(logo.partition(",")[2])
    return dict(suppliers)
