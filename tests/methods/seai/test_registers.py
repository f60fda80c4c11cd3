"""Jobs as a register of dwellings exports them."""

import pytest
from helpers import read_rows, run, write

import generator

REGISTER = (
    "job,GroundFloorArea(sq m),WallArea,RoofArea,FloorArea,WindowArea,ApertureArea,eta0,a1,"
    "radiation_kwh_m2,overshading,cylinder_l,dedicated_l,CombinedCylinder,CylinderStat\n"
    "Job,164,131,83,82,27,2.9,0.76,3.9,1021,none,250,100,YES,YES"
)


def verdict(folder, *flags):
    run("seai", folder / "jobs.csv", "-o", folder / "out", "--format", "csv", *flags)
    [row] = read_rows(folder / "out" / "seai.csv")
    return round(float(row["yield_kwh"])), float(row["required_kwh"]), row["complies"]


def test_two_columns_that_could_each_be_the_floor_area(tmp_path):
    """In such a register, 'FloorArea' is only that of the ground floor."""
    with pytest.raises(generator.InputError) as refusal:
        generator.seai(write(tmp_path / "jobs.csv", REGISTER), output=tmp_path / "out")
    [asked] = [p.question for p in refusal.value.problems if p.severity == "error"]
    assert verdict(tmp_path, *asked.answers[0].flags) == (1192, 1640, "no")


def test_a_shading_factor_stands_for_its_category(tmp_path):
    header = (
        "job,floor_area_m2,ApertureArea,ZeroLossCollectorEff,CollectorHeatLossCoEff,"
        "AnnualSolarRadiation,OvershadingFactor,WaterStorageVolume,SolarStorageVolume,"
        "CombinedCylinder,CylinderStat"
    )
    write(tmp_path / "jobs.csv", f"{header}\nJob,112,4.4,0.78,3.7,1072,0.8,280,110,YES,YES")
    assert verdict(tmp_path) == (1268, 1120, "yes")
