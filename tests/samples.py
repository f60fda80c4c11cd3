"""One document of each template that the examples use, as a task for either engine."""

import json
import re
from dataclasses import replace
from unittest import mock

from helpers import DATE, EXAMPLES, run, write

from generator.build import workers
from generator.render.task import render


def _commands(folder):
    claims = "".join(f"Roof Set 150,M,{1000 + n}\n" for n in range(50))  # For several pages.
    declared = write(folder / "declared.csv", f"model,load,factor_pct\n{claims}")
    yield 0, "build", EXAMPLES, "--rules", "tsm-2024"
    yield 0, "build", EXAMPLES, "--rules", "eu-2013"
    yield 0, "seai", EXAMPLES / "seai" / "jobs.csv", "--products", EXAMPLES
    yield 0, "performance", EXAMPLES / "performance"
    yield 1, "verify", EXAMPLES, "--declared", declared


def fullest_tasks(folder):
    """By a name for the file: for each command and template, the document that holds the most.

    One more bears the mark of a document that isn't ready, which the examples don't.
    """
    tasks = {}
    for number, (code, *command) in enumerate(_commands(folder)):
        for task in sorted(_planned(command, folder / str(number), code), key=_size):
            tasks[f"{number}-{re.sub(r'[^a-z0-9]+', '-', task.template)}"] = task
    plain = tasks["1-eu2013-package-fiche-html"]
    marked = json.dumps(json.loads(plain.context_json) | {"unready": True})
    return tasks | {"unready": replace(plain, context_json=marked, data=None)}


def _planned(command, output, code):
    """The command's tasks, of which none is carried out."""
    tasks = []

    def note(task):
        tasks.append(task)
        return workers.Rendered(dict.fromkeys(task.paths, b""), dict.fromkeys(task.paths, 0))

    flags = ["-o", output, "--format", "pdf", "--date", DATE]
    with mock.patch.object(workers, "run_task", note):
        run(*command, *flags, *([] if command[0] == "verify" else ["--jobs", 1]), code=code)
    return [task for task in tasks if "pdf" in task.paths]


def _size(task):
    return len(task.context_json)


def write_samples(folder, engine):
    for name, task in fullest_tasks(folder / "plans").items():
        write(folder / f"{name}.pdf", render(replace(task, engine=engine), "pdf"))
