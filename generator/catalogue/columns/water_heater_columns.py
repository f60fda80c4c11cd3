"""The table of solar water heaters: packages that are sold as one, each with its load profile."""

from dataclasses import replace

from generator.catalogue.columns import common_columns as common
from generator.catalogue.columns import heater_columns, tank_columns
from generator.catalogue.columns import package_columns as columns
from generator.languages.catalogues import N_
from generator.languages.translations import in_every_language
from generator.sheets.cells.text import any_phrase, says, squashed
from generator.sheets.columns import Group

_TITLE = N_("Solar water heaters")

PROFILE = replace(heater_columns.PROFILE, help=N_("The load profile that it is declared for."))
DAILY_ELECTRICITY = replace(heater_columns.DAILY_ELECTRICITY, help=N_("From the heater’s test."))
_MODEL = replace(columns.MODEL, help=common.MODEL.help)
_HEATER = replace(
    columns.HEATER,
    help=N_("Leave this empty for an electric element. Else a model from the table of heaters."),
)
_QNONSOL = replace(
    columns.QNONSOL,
    help=N_("Q_nonsol in the average climate, on that load profile."),
    caption=(*columns.QNONSOL.caption, N_("Average climate")),
    wordings=columns.QNONSOL.caption,
)
_FOR_ITS_FICHE = (*columns.OF_SOME_WATER_HEATERS, *columns.QNONSOL_BY_PROFILE.values())
_GROUPS = (
    Group(common.ESSENTIALS, (_MODEL, columns.COLLECTOR, columns.COUNT, columns.TANK, PROFILE)),
    Group(
        common.FOR_TODAY,
        (_QNONSOL, *columns.OF_WATER_HEATER, columns.PUMP, columns.STANDBY, DAILY_ELECTRICITY),
    ),
    Group(N_("A tank that isn’t sold alone"), (tank_columns.TANK_VOLUME, tank_columns.TANK_LOSS)),
    Group(common.FOR_DOCUMENTS, (*common.TEXTS, *common.ECODESIGN_TEXTS)),
    Group(N_("Where needed"), (_HEATER, columns.QAUX, columns.SUPPLIER, *_FOR_ITS_FICHE)),
)
_GROUPED = {column.name for group in _GROUPS for column in group.columns}


def _fits(names: set[str], title: str) -> bool:
    """Tell whether a table with these columns and this title lists solar water heaters.

    Its columns alone could be those of kits, so the tab or the file must be named for it.
    """
    has_our_title = any(
        squashed(translation) in squashed(title) for translation in in_every_language(_TITLE)
    )
    is_named = has_our_title or says(any_phrase("surroundings.solar_water_heaters"), title)
    return PROFILE.name in names and is_named


SOLAR_WATER_HEATERS = replace(
    columns.PACKAGES,
    name="solar water heaters",
    title=_TITLE,
    groups=_GROUPS,
    ungrouped=tuple(c for c in columns.PACKAGES.columns if c.name not in _GROUPED),
    fits=_fits,
)
