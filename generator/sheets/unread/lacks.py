"""Turn what a method says is missing into questions on the columns that weren't read."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace

from generator.base.problems import Place, Problem
from generator.sheets.tables.layout import Layout
from generator.sheets.unread.questions import IncompleteTable


def asking_for_lacks(
    problems: Sequence[Problem],
    tables: Sequence[IncompleteTable],
    of_documents: Sequence[Problem] = (),
    assumed: Sequence[Problem] = (),
) -> list[Problem]:
    """Return the problems, with the reader's words on unknown columns made to fit what is lacking.

    A figure is lacking if a problem stands at a cell whose column the table doesn't have.
    `of_documents` are the problems that keep documents from being ready. Those in `assumed`
    stand at empty cells whose default would give way to a real figure.
    """
    by_row: dict[Place, list[tuple[IncompleteTable, str]]] = defaultdict(list)
    for table in (table for table in tables if table.layout.unknown):
        for row in table.rows:
            by_row[row.place].append((table, str(row.values.get(table.layout.table.key, ""))))
    if not by_row:
        return list(problems)
    lacks: dict[IncompleteTable, dict[str, dict[str, None]]] = defaultdict(dict)
    holding = set(of_documents)
    for problem in (*problems, *of_documents, *assumed):
        if problem.place.column and problem.topic != "default":
            for table, model in by_row.get(replace(problem.place, column=""), ()):
                for name in _absent(problem.place.column, table.layout):
                    models = lacks[table].setdefault(name, {})
                    if model and (problem.severity == "error" or problem in holding):
                        models[model] = None
    outdated = {problem for table in lacks for problem in table.problems}
    asked = (
        problem
        for table, of_table in lacks.items()
        for problem in table.problems_given({name: [*models] for name, models in of_table.items()})
    )
    return [*(problem for problem in problems if problem not in outdated), *asked]


def _absent(name: str, layout: Layout) -> list[str]:
    """Return a column's name if the table lacks it, with the lacking ones that it follows from."""
    absent = layout.table.by_name.keys() - layout.settled
    sources = layout.table.by_name[name].follows_from if name in absent else ()
    return [each for each in (name, *sources) if each in absent]
