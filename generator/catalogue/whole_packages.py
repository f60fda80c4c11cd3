"""A whole package on one row, with its parts' figures, as a fiche or EPREL has it.

Each part becomes a row of its own table, under the package's name unless the row names it.
"""

import re
from collections.abc import Mapping, Sequence
from dataclasses import replace

from generator.base.problems import Answer, Problem
from generator.base.vocabulary import (
    ALL_PROFILES,
    OTHER_CLIMATES,
    Arrangement,
    HeaterKind,
    Service,
)
from generator.catalogue.columns import (
    collector_columns,
    heater_columns,
    package_columns,
    tank_columns,
)
from generator.catalogue.columns.collector_columns import COLLECTORS
from generator.catalogue.columns.common_columns import MODEL, SUPPLIER
from generator.catalogue.columns.heater_columns import (
    EFFICIENCY,
    ETA_S,
    ETA_WH,
    HEATERS,
    KIND,
    PROFILE,
    RATED_OUTPUT,
)
from generator.languages.catalogues import N_
from generator.languages.words import listed_if_any
from generator.sheets.cells.text import any_phrase, name_key, says
from generator.sheets.columns import Caveat, Column, Number, Qualifier, Table, family, headers
from generator.sheets.rows import Row
from generator.sheets.values import split_names

RowsByTable = dict[str, list[Row]]
_AREAS = (collector_columns.APERTURE, collector_columns.GROSS_AREA)
_YIELDS = (*collector_columns.GTY.values(), *collector_columns.GTY_PER_M2.values())
_OF_COLLECTOR = (
    *_AREAS,
    *_YIELDS,
    *collector_columns.YIELD_AT_25.values(),
    *collector_columns.YIELD_AT_50.values(),
    *collector_columns.PARAMETERS,
    collector_columns.ETA0_BEAM,
    collector_columns.KD,
)
_OF_TANK = (tank_columns.TANK_VOLUME, tank_columns.TANK_LOSS)
# III = 294 / (11 P), as the package fiche of Regulation (EU) 811/2013 prints it.
_III_TIMES_KW = 294 / 11
FACTOR_III = Column(
    "math_expr_iii",
    Number("", _III_TIMES_KW / RATED_OUTPUT.number.high, _III_TIMES_KW / RATED_OUTPUT.number.low),
    "Or: III of the package fiche, which gives the first heater's rated output.",
    blanks=("0",),
    lenient=True,
)


def _of_heater(column: Column) -> Column:
    """Adapt a heater's column to this table, where its header could mean the package's figure."""
    if column in (EFFICIENCY[Service.WATER][climate] for climate in OTHER_CLIMATES):
        # EPREL has these names for the package's own efficiency.
        reading = "it is read as the heater's own efficiency, and not as the package's"
        return replace(column, caveats=(Caveat(reading),))
    # 'Type' may just as well be the package's.
    return replace(column, required=False, lenient=True) if column is KIND else column


def _of_supplementary(column: Column, kind: HeaterKind, caption: str) -> Column:
    """Return a heater's column as that of a supplementary heater of this kind."""
    name = f"supplementary_{kind}_{column.name}"
    return replace(
        column,
        name=name,
        help=f"`{column.name}` of a supplementary {kind.replace('_', ' ')}.",
        known_as=column.spellings + (headers("efficiency") if column is ETA_S else ()),
        full_spellings=listed_if_any(f"headers.{name}"),
        caption=(),
        wordings=column.caption[:1],
        qualifiers=(Qualifier((), (caption,), is_needed=True),),
        caveats=(),
    )


# The columns of a supplementary heater, by its kind and by their names in the heaters table.
SUPPLEMENTARY_COLUMNS = {
    kind: {
        column.name: _of_supplementary(column, kind, caption) for column in (ETA_S, RATED_OUTPUT)
    }
    for kind, caption in (
        (HeaterKind.BOILER, N_("Supplementary boiler")),
        (HeaterKind.HEAT_PUMP, N_("Supplementary heat pump")),
    )
}
_OF_SUPPLEMENTARY = [
    column for columns in SUPPLEMENTARY_COLUMNS.values() for column in columns.values()
]
_OF_DEVICE = (
    package_columns.HEATER,
    package_columns.QNONSOL,
    *package_columns.QNONSOL_BY_PROFILE.values(),
    package_columns.QAUX,
)
_NAMED_FOR_PACKAGES = any_phrase("surroundings.packages")


def _fits(names: set[str], title: str) -> bool:
    """Tell whether a table with these columns and this title lists whole packages.

    One column isn't enough: a table of heaters or collectors may have the odd column of a
    package, and the reverse.
    """

    def has(*columns: Column) -> bool:
        return any(column.name in names for column in columns)

    heats_space = has(ETA_S, *heater_columns.AT_DEGREES[ETA_S].values())
    has_yields = has(*_YIELDS, *collector_columns.YIELD_AT_25.values())
    has_heater = heats_space or (has(ETA_WH) and not has_yields)
    if has(package_columns.COLLECTOR) and has_heater and has(KIND):
        return True
    has_efficiency = has(collector_columns.ETA0, collector_columns.ETA_COL)
    if has(*_AREAS) and (has_efficiency or has_yields) and all(map(has, _OF_TANK)):
        return True  # As a thermosiphon's maker prints it.
    if has(*_AREAS) and has_efficiency and not has_yields:
        return has_heater or has(*_OF_DEVICE)
    has_control = has(package_columns.CONTROL_CLASS) and says(_NAMED_FOR_PACKAGES, title)
    has_more = has(*_AREAS, *_OF_SUPPLEMENTARY, package_columns.SUPPLEMENTARY) or has_control
    return (
        has_heater
        and has_more
        and not has(package_columns.COLLECTOR)
        and (has(KIND) or not has(package_columns.HEATER))
    )


# Beside a heater's figures, 'NOx' or 'smart' would be the heater's.
_OF_PACKAGE = [
    c for c in package_columns.PACKAGES.columns if c not in package_columns.OF_SOME_WATER_HEATERS
]
WHOLE_PACKAGES = Table(
    "whole packages",
    (
        # First, so that 'Low-temperature heat pump' is the tick and not the heater's name.
        *map(_of_heater, heater_columns.FIGURES),
        *_OF_PACKAGE,
        *_OF_COLLECTOR,
        *_OF_SUPPLEMENTARY,
        FACTOR_III,
    ),
    key=package_columns.PACKAGES.key,
    telling=package_columns.PACKAGES.telling,
    fits=_fits,
    families=(family(*_AREAS, *_OF_TANK),),
    needless=any_phrase("harmless.packages", "harmless.heaters", "harmless.whole_packages"),
)
_OF_PARTS = WHOLE_PACKAGES.by_name.keys() - package_columns.PACKAGES.by_name.keys()


def taken_apart(rows: Mapping[str, Sequence[Row]], problems: list[Problem]) -> RowsByTable:
    """Return the rows of each table, with each whole package split into a kit and its parts."""
    tables = {name: list(table_rows) for name, table_rows in rows.items()}
    parts = _PartSplitter(tables, problems)
    for row in tables.pop(WHOLE_PACKAGES.name, []):
        if row.has(MODEL):
            references = (
                parts.collector(row)
                | parts.heater(_with_rated_output(row))
                | parts.supplementary(row)
            )
            kit = _by_profile(replace(row, values={**row.values, **references}))
            tables[package_columns.PACKAGES.name].append(kit.without(_OF_PARTS))
    return tables


def _with_rated_output(row: Row) -> Row:
    """Work out the heater's rated output from the fiche's factor III, if the row lacks it.

    EPREL's record of a package has only that factor.
    """
    if not (iii := row.number(FACTOR_III)) or not row.lacks(RATED_OUTPUT):
        return row
    taken = row.taking({RATED_OUTPUT.name: (row, FACTOR_III.name)})
    return replace(taken, values={**taken.values, RATED_OUTPUT.name: _III_TIMES_KW / iii})


def _by_profile(row: Row) -> Row:
    """Move Q_nonsol to the column of the row's load profile, if the row has no heater."""
    general, profile = package_columns.QNONSOL, row.choice(PROFILE, ALL_PROFILES)
    profile_column = package_columns.QNONSOL_BY_PROFILE.get(profile) if profile else None
    if profile_column and row.has(general) and row.lacks(package_columns.HEATER, profile_column):
        return row.taking({profile_column.name: (row, general.name)}).without([general.name])
    return row


class _PartSplitter:
    """A splitter that moves the parts of whole packages into their own tables.

    Each public method adds a row's part to its table, and returns the cells that refer to it.
    """

    def __init__(self, tables: RowsByTable, problems: list[Problem]) -> None:
        self._tables, self._problems = tables, problems
        self._listed = {
            name: {name_key(row.text(MODEL)) for row in tables[name]}
            for name in (COLLECTORS.name, HEATERS.name)
        }
        self._added: set[tuple[object, ...]] = set()

    def collector(self, row: Row) -> dict[str, str | int]:
        """Add the row's collectors as a single one, which has the area of them all."""
        figures = {column.name: column.name for column in _OF_COLLECTOR}
        if row.lacks(*_OF_COLLECTOR) or self._is_listed(
            row, package_columns.COLLECTOR, _OF_COLLECTOR
        ):
            return {}
        if (row.number(package_columns.COUNT) or 1) > 1:
            message = "It isn't clear whether this row's area is that of one collector or of all."
            remedy = "Give the area of all and no count, or list the collector in its own table."
            self._problems.append(row.problem(package_columns.COUNT, message, remedy))
        name = row.text(package_columns.COLLECTOR) or row.text(MODEL)
        fixed_values = {MODEL.name: name, collector_columns.WHOLE_FIELD: "yes"}
        self._add(COLLECTORS, row, package_columns.COLLECTOR_SUPPLIER, figures, fixed_values)
        return {package_columns.COLLECTOR.name: name, package_columns.COUNT.name: 1}

    def heater(self, row: Row) -> dict[str, str]:
        """Add the row's first heater. Without a kind or space heating figures, it heats water."""
        columns = heater_columns.FIGURES
        telling = [column for column in columns if column is not PROFILE]
        if row.lacks(*telling) or self._is_listed(row, package_columns.HEATER, telling):
            return {}
        fixed_values = {MODEL.name: row.text(package_columns.HEATER) or row.text(MODEL)}
        if row.lacks(KIND, ETA_S, RATED_OUTPUT, *heater_columns.AT_DEGREES[ETA_S].values()):
            fixed_values[KIND.name] = HeaterKind.WATER_HEATER.value
        elif row.lacks(KIND):
            cell, model = row.source(KIND), row.text(MODEL)
            kinds = (cell.fill(f"It is {kind}", kind, model) for kind in KIND.choices)
            self._problems.append(
                replace(cell.question("The kind of heater is missing.", *kinds), severity="error")
            )
        if row.text(package_columns.ARRANGEMENT) == Arrangement.SOLAR_WATER_HEATER and row.has(
            ETA_WH
        ):
            message = "This is read as the efficiency without the sun, not as the fiche's result."
            answers = (
                Answer("If it is the result, delete it"),
                Answer("Else list the heater in its own table"),
            )
            self._problems.append(row.source(ETA_WH).question(message, *answers))
        figures = {column.name: column.name for column in columns}
        self._add(HEATERS, row, package_columns.HEATER_SUPPLIER, figures, fixed_values)
        return {package_columns.HEATER.name: fixed_values[MODEL.name]}

    def supplementary(self, row: Row) -> dict[str, str]:
        """Add the row's supplementary boiler and heat pump, where it has figures for them."""
        if row.lacks(*_OF_SUPPLEMENTARY) or self._is_listed(
            row, package_columns.SUPPLEMENTARY, _OF_SUPPLEMENTARY
        ):
            return {}
        kinds = [
            kind
            for kind, columns in SUPPLEMENTARY_COLUMNS.items()
            if not row.lacks(*columns.values())
        ]
        names = [f"{row.text(MODEL)} ({number})" for number in range(2, len(kinds) + 2)]
        if len(kinds) == 1 and row.has(package_columns.SUPPLEMENTARY):
            names = [row.text(package_columns.SUPPLEMENTARY)]
        for kind, name in zip(kinds, names, strict=True):
            figures = {
                part_column: column.name
                for part_column, column in SUPPLEMENTARY_COLUMNS[kind].items()
            }
            fixed_values = {MODEL.name: name, KIND.name: kind.value}
            self._add(HEATERS, row, package_columns.SUPPLEMENTARY_SUPPLIER, figures, fixed_values)
        return {package_columns.SUPPLEMENTARY.name: "\n".join(names)}

    def _is_listed(self, row: Row, reference: Column, figures: Sequence[Column]) -> bool:
        """Tell whether the part has a row in its own table, and if so ask about its figures here.

        The figures in its own table are the ones that count.
        """
        name = re.sub(r"^\d+ ?[x×X*] ?", "", row.text(reference))
        names = {name_key(part_name) for part_name in (row.text(reference), *split_names(name))}
        is_listed = name == "*" or bool(names & self._listed[reference.refers_to])
        if is_listed:
            message = (
                f"This row's figures for a part in the table of {reference.refers_to} aren't used."
            )
            cells = row.sources(*figures)
            flags = tuple(
                flag for cell in cells for answer in cell.leave_out("") for flag in answer.flags
            )
            answers = (
                Answer("That table is right", flags),
                Answer("Correct that table, and delete these"),
            )
            self._problems += [cell.question(message, *answers) for cell in cells[:1]]
        return is_listed

    def _add(
        self,
        table: Table,
        row: Row,
        maker: Column,
        figures: dict[str, str],
        fixed_values: dict[str, str],
    ) -> None:
        """Add a row for a part to `table`, unless an equal one was added before.

        `figures` maps each of the part's columns to the one that has its value on this row.
        `fixed_values` are set as they are.
        """
        if row.lacks(maker, SUPPLIER):
            message = "A row that has its parts' figures needs a supplier."
            remedy = "Fill it in, or give it with --fill 'FILE:supplier=NAME'."
            self._problems.append(row.problem(SUPPLIER, message, remedy))
        supplier = maker if row.has(maker) else SUPPLIER
        cells = {
            part_column: (row, row_column)
            for part_column, row_column in {**figures, SUPPLIER.name: supplier.name}.items()
        }
        part = replace(row, values={}, faulty=frozenset()).taking(cells)
        part = replace(part, values={**part.values, **fixed_values})
        content = (table, *part.values.items())
        if content not in self._added:
            self._added.add(content)
            self._tables[table.name].append(part)
