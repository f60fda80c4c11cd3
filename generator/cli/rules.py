"""The `rules` commands."""

import sys
from collections import Counter
from dataclasses import replace
from itertools import groupby
from pathlib import Path

import click

from generator.base.problems import refusal
from generator.cli import options, terminal
from generator.methods.registry import SHIPPED_NAMES, load_rules, rule_warnings
from generator.rules.export import to_toml


@click.group()
def rules() -> None:
    """List, show and export rule sets."""


@rules.command("list")
def list_() -> None:
    """List the shipped rule sets."""
    sets = map(load_rules, SHIPPED_NAMES)
    rows = ((r.name, r.short_hash, "draft" if r.draft else "", r.title) for r in sets)
    terminal.show_table(("Name", "Hash", "", "Title"), rows)


@rules.command()
@click.argument("name", metavar="NAME|FILE")
def show(name: str) -> None:
    """Show every value of a rule set, with its status and source."""
    loaded = load_rules(name)
    terminal.report(rule_warnings(loaded))
    statuses = Counter(parameter.status for parameter in loaded.parameters.values())
    terminal.show(f"{loaded}: {loaded.title}", bold=True)
    terminal.show(", ".join(f"{count} {status}" for status, count in statuses.items()))
    width = max(map(len, loaded.parameters))
    for source, group in groupby(loaded.parameters.items(), key=lambda item: item[1].source):
        terminal.show(f"\n{source}", dim=True)
        for key, parameter in group:
            terminal.show(f"  {key:{width}}  {parameter.status:9}  {parameter.text}")


@rules.command()
@click.argument("name", metavar="NAME|FILE")
@click.option("-o", "--output", type=options.PATH, metavar="FILE", help="Write to this new file.")
def export(name: str, output: Path | None) -> None:
    """Print a rule set as a complete TOML file, to edit."""
    loaded = load_rules(name)
    if loaded.name in SHIPPED_NAMES:  # Once it is edited, it must not pass for the shipped set.
        loaded = replace(loaded, name=f"my-{loaded.name}")
    content = to_toml(loaded).encode()
    if output is None:
        sys.stdout.buffer.write(content)
    elif output.exists() or not output.parent.is_dir():
        message = "This exists already." if output.exists() else "Its folder doesn't exist."
        raise refusal(str(output), message, "Name a new file in an existing folder.")
    else:
        output.write_bytes(content)
