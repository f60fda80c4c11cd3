"""A report per measured system, and a page that compares several."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from generator import document_kinds as kinds
from generator.base.names import slug
from generator.documents import charts
from generator.documents.document import Document, Footnote, stamp
from generator.documents.paging import even_chunks
from generator.documents.views import footnote
from generator.methods.task44.columns import ELECTRICITY, FLOW_NAMES, FUELS, HEAT, Flow, full_name
from generator.methods.task44.ledger import MADE, Figure
from generator.methods.task44.names import BLIND_TO_FUEL
from generator.methods.task44.results import ALL, Performance
from generator.methods.task44.steps import USEFUL
from generator.methods.task44.systems import Flows, Sums, System
from generator.rules.ruleset import RuleSet, join_keys

COMPARISON_STEM = "performance"
_GROUPS: dict[str, Flows] = {
    "Bought": (*ELECTRICITY, *FUELS),
    "Made": (*MADE, "q_hp_c", "q_fc"),
    "Used": USEFUL,
}
# The figures that may lead a page or have a column, the most telling first.
_LEADING = (
    "spf_shp",
    "spf_bst",
    "spf_hp_hs",
    "spf_hp",
    "spf_shp_plus",
    "per_nre",
    "ewi",
    "f_sol_3",
    "f_ren",
    "f_sav_pe",
)
_BARS_PER_CHART = 30
_SEASON_DAYS = 89


@dataclass(frozen=True)
class Month:
    """A row of a report's monthly table, with its heat and electricity in kWh.

    `heat` is the heat that was used if `is_useful`, and else the heat that was made. A sum is
    None if one of its flows has a gap.
    """

    month: str
    figures: dict[str, float]
    is_useful: bool
    heat: float | None
    electricity: float | None


@dataclass(frozen=True)
class Report:
    """The page of one system's report.

    `figures` are those of the whole period, and `has_value` names the ones that aren't left out.
    `lead` names the figure that heads the page, and `columns` those of the monthly table.
    """

    system: str
    reference: str
    rows: int
    dates: list[str]
    whole_months: bool
    period: str
    is_season: bool
    fuels: list[str]
    figures: dict[str, Figure]
    has_value: list[str]
    boundary_figures: list[str]
    lead: list[str]
    assumed: dict[str, str]
    flows: dict[Flow, str]
    modes: dict[str, dict[str, float]]
    balance: charts.BarChart
    columns: list[str]
    months: list[Month]
    month_charts: list[charts.BarChart]
    warnings: list[str]
    footnote: Footnote


@dataclass(frozen=True)
class ComparedSystem:
    """A system's row in the comparison. `stem` is the path of its report without the suffix."""

    name: str
    stem: str
    figures: dict[str, float]
    fuels: list[str]
    assumed: dict[str, str]


@dataclass(frozen=True)
class Comparison:
    """The page that compares systems, with a column for each leading figure and some charts."""

    columns: list[str]
    systems: list[ComparedSystem]
    charts: dict[str, charts.BarChart]
    footnote: Footnote


def report_stem(name: str) -> str:
    """Return the path of a system's report in the output folder, without its suffix."""
    return f"performance/{slug(name)}"


def _values(figures: Sequence[Figure]) -> dict[str, float]:
    return {figure.name: figure.value for figure in figures if figure.value is not None}


def comparable(figures: Sequence[Figure], performance: Performance) -> dict[str, float]:
    """Return the values that may stand beside another system's, or lead a page.

    For a system that burns fuel, this leaves out the figures that don't count the fuel.
    """
    flattering = BLIND_TO_FUEL if performance.fuels else ()
    return {name: value for name, value in _values(figures).items() if name not in flattering}


def headline(performance: Performance, most: int) -> dict[str, float]:
    """Return up to `most` of a system's leading figures, the most telling first."""
    values = comparable(performance.overall, performance)
    return {name: values[name] for name in _leading([values], bool(performance.fuels), most)}


def _assumed(performance: Performance) -> dict[str, str]:
    """Return the assumed rules that each figure rests on, as text."""
    return {figure: join_keys(keys) for figure, keys in performance.assumed.items()}


def _footnote(performances: Sequence[Performance], rules: RuleSet) -> Footnote:
    return footnote(rules, (k for p in performances for keys in p.assumed.values() for k in keys))


def _leading(rows: Sequence[dict[str, float]], has_fuel: bool, most: int) -> list[str]:
    """Return the names of up to `most` figures that are worth a column in these rows.

    With a fuel, the primary energy ratio comes first.
    """
    order = dict.fromkeys(("per_nre", *_LEADING) if has_fuel else _LEADING)
    return [name for name in order if any(name in row for row in rows)][:most]


def _is_season(system: System) -> bool:
    """Say whether a system's rows cover a season or more.

    Undated rows are taken for a season. A single date says nothing of the period's length, so it
    is not.
    """
    return not system.moments if system.days is None else system.days >= _SEASON_DAYS


def _period(system: System) -> str:
    """Return the heading that says over what period a system's figures were measured."""
    days = system.days
    if _is_season(system):
        return "Seasonal performance factors"
    if days is None:
        return "Performance figures"
    name = {1: "Daily", 7: "Weekly", **dict.fromkeys(range(28, 32), "Monthly")}.get(days)
    return f"{name} performance figures" if name else f"Performance figures over {days} days"


def _balance(total: Sums) -> charts.BarChart:
    """Return a bar chart of the energy that was bought, made and used.

    A flow with a gap has no sum to show. Small consumers of electricity share one bar.
    """
    small: list[Flow] = [f for f in ELECTRICITY if f not in ("e_hp", "e_bu")]
    bars: list[tuple[str, list[float | None]]] = []
    series = []
    for number, flows in enumerate(_GROUPS.values()):
        groups = {full_name(flow).capitalize(): [flow] for flow in flows if flow not in small}
        if number == 0:
            groups["Other electricity"] = small
        for name, members in groups.items():
            has_gap = bool(total.gaps & set(members))
            if has_gap or total.of(*members):
                bars.append((f"{name} (gaps)", [None]) if has_gap else (name, [total.of(*members)]))
                series.append(number)
    chart = charts.bar_chart(bars, width=178)
    coloured = [
        replace(group, bars=[replace(bar, series=number) for bar in group.bars])
        for group, number in zip(chart.groups, series, strict=True)
    ]
    return replace(chart, groups=coloured, names=list(_GROUPS))


def report(performance: Performance, rules: RuleSet, warnings: Sequence[str]) -> Document:
    """Return one system's report, with the warnings about its rows."""
    system, moments = performance.system, performance.system.moments
    months = {
        period: comparable(figures, performance)
        for (mode, period), figures in performance.figures.items()
        if mode == ALL and period != ALL
    }
    columns = _leading(list(months.values()), bool(performance.fuels), 6)
    page = Report(
        system=system.name,
        reference=system.reference,
        rows=len(system.readings),
        dates=[moment.date().isoformat() for moment in (*moments[:1], *moments[-1:])],
        whole_months=len(moments) > 1 and all(moment.day == 1 for moment in moments),
        period=_period(system),
        is_season=_is_season(system),
        fuels=performance.fuels,
        figures={figure.name: figure for figure in performance.overall},
        has_value=list(_values(performance.overall)),
        boundary_figures=[f.name for f in performance.overall if f.name.startswith("spf_")],
        lead=list(headline(performance, 1)),
        assumed=_assumed(performance),
        flows=FLOW_NAMES | {"irradiation": "irradiation"},
        modes={
            mode: _values(figures)
            for (mode, period), figures in performance.figures.items()
            if mode != ALL and period == ALL
        },
        balance=_balance(performance.sums[ALL, ALL]),
        columns=columns,
        months=[
            _month(month, values, performance.sums[ALL, month]) for month, values in months.items()
        ],
        month_charts=[
            charts.bar_chart(
                [(month, [months[month].get(columns[0])]) for month in run_of_months], 178, 18
            )
            for run_of_months in even_chunks(list(months), _BARS_PER_CHART)
            if columns and len(months) > 2
        ],
        warnings=list(warnings),
        footnote=_footnote([performance], rules),
    )
    return Document(report_stem(system.name), kinds.PERFORMANCE, page, stamp(rules), flows=True)


def _month(month: str, values: dict[str, float], total: Sums) -> Month:
    heat = USEFUL if total.has(*USEFUL) else tuple(flow for flow in HEAT if flow not in USEFUL)
    sums = (None if total.gaps & set(flows) else total.of(*flows) for flows in (heat, ELECTRICITY))
    return Month(month, values, heat == USEFUL, *sums)


def comparison(performances: Sequence[Performance], rules: RuleSet) -> Document:
    """Return the page that compares several systems' leading figures."""
    values = {p.system.name: comparable(p.overall, p) for p in performances}
    has_fuel = any(p.fuels for p in performances)
    columns = _leading(list(values.values()), has_fuel, 8)
    uncharted = ("f_", "spf_") if has_fuel else ("f_",)
    charted = [name for name in columns if not name.startswith(uncharted)]
    systems = [
        ComparedSystem(name, report_stem(name), figures, p.fuels, _assumed(p))
        for p, (name, figures) in zip(performances, values.items(), strict=True)
    ]
    bars = {
        figure: charts.bar_chart(
            [(name, [by_figure.get(figure)]) for name, by_figure in values.items()], 178
        )
        for figure in charted[: _BARS_PER_CHART // (len(values) + 7)]  # As many as have room.
    }
    page = Comparison(columns, systems, bars, _footnote(performances, rules))
    flows = len(values) > _BARS_PER_CHART
    return Document(COMPARISON_STEM, kinds.SYSTEMS_COMPARED, page, stamp(rules), flows=flows)
