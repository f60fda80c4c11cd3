"""Folders of sheets from a short text, and following the answers to their questions."""

import json
import re

from helpers import read_rows, run, write


def folder_of(path, text):
    """Each line '== NAME' starts a file."""
    _, *parts = re.split(r"(?m)^ *== (.*)\n", text)
    for name, content in zip(parts[::2], parts[1::2], strict=True):
        write(path / name, "".join(f"{line.strip()}\n" for line in content.strip().splitlines()))
    return path


def questions(source, *flags, code=0):
    said = run("check", source, "--rules", "eu-2013", "--json", *flags, code=code).stdout
    return json.loads(said)["questions"]


def built(source, *flags):
    """A function that gives the rows of each table of a build under today's law."""
    output = source.with_name(f"{source.name}-output")
    run("build", source, "-o", output, "--rules", "eu-2013", "--format", "csv", *flags)
    return lambda name: read_rows(output / f"{name}.csv")


def classes(tables):
    """Each rating in the average climate, as the package's name, the service and the result."""
    return {
        (row["model"], row["service"]): (round(float(row["efficiency_pct"]), 1), row["class"])
        for row in tables("ratings")
        if row["climate"] == "average"
    }


def ready_labels(tables):
    rows = tables("readiness")
    return {row["model"] for row in rows if "label" in row["document"] and row["ready"] == "yes"}
