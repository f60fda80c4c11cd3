"""Work out η0 from η0,b and Kd, which newer Solar Keymark data sheets give in its place."""

from dataclasses import replace

from generator.base.problems import Answer, Problem
from generator.catalogue.columns.collector_columns import ETA0, ETA0_BEAM, KD
from generator.sheets.rows import Row

_DIFFUSE_SHARE = 0.15
_AGREEMENT = 0.01


def hemispherical_efficiency(eta0_beam: float, kd: float) -> float:
    """Return the zero-loss efficiency η0, in light of which 15 % is diffuse.

    `eta0_beam` is η0,b, for direct light, and `kd` the incidence angle modifier for diffuse
    light.
    """
    return eta0_beam * (1 - _DIFFUSE_SHARE + _DIFFUSE_SHARE * kd)


def with_eta0(row: Row, problems: list[Problem]) -> Row:
    """Return a collector's row with η0 worked out from η0,b and Kd, if it declares none.

    A declared η0 counts, but is asked about if it is clearly above what the other two give.
    """
    beam, kd, declared = row.number(ETA0_BEAM), row.number(KD), row.number(ETA0)
    if beam and not kd and row.lacks(ETA0):
        message = "This is for direct light alone, and gives no η0 without Kd."
        problems.append(row.warning(ETA0_BEAM, message, "Give kd or eta0."))
    if not (beam and kd):
        return row
    eta0 = hemispherical_efficiency(beam, kd)
    if row.lacks(ETA0):
        taken = row.taking({ETA0.name: (row, ETA0_BEAM.name)})
        return replace(taken, values={**taken.values, ETA0.name: eta0})
    if declared and declared > eta0 + _AGREEMENT:
        cell = row.source(ETA0)
        answers = (*cell.leave_out("Use η0,b and Kd"), Answer("Correct one of the three"))
        problems.append(cell.question(f"η0,b and Kd give an η0 of {eta0:.3f}.", *answers))
    return row.without([ETA0_BEAM.name, KD.name])
